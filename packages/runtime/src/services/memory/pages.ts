import type { Protection } from '@vaxkit/emulator';
import { PRT, SS } from '@vaxkit/starlet';
import { GlobalSections } from './global-sections';
import { CONTROL_REGION, PAGE_BYTES, Regions, STACK_TOP, SYSTEM_REGION } from '../../core/memory/regions';
import { type Call, fail, type RoutineTable } from '../../core/routine';

/** Whole pages, and whether the program named the highest first. */
export interface PageRange {
  readonly address: number;
  readonly bytes: number;
  readonly descending: boolean;
}

const NO_ADDRESS = 0xffffffff;
export const WORKING_SET_PAGES = 16_384;

/** What the machine cannot remember of a page: the exact protection code, and whether it is locked. */
class PageNotes {
  readonly protections = new Map<number, number>();
  readonly lockedInWorkingSet = new Set<number>();
  readonly lockedInMemory = new Set<number>();
}

/** The pages that an `inadr` argument names. The return range says "none" until the service has done its work. */
export function pagesAt(call: Call, inadr: number, retadr: number): PageRange {
  const [first, last] = [inadr, inadr + 4].map((at) => (call.memory.long(at) & -PAGE_BYTES) >>> 0);
  returnNoPages(call, retadr);
  const [low, high] = first <= last ? [first, last] : [last, first];
  if (high >= SYSTEM_REGION) fail(SS.NOPRIV);
  if (high >= STACK_TOP) fail(SS.PAGOWNVIO);
  if (low < CONTROL_REGION !== high < CONTROL_REGION) fail(SS.VASFULL);
  return { address: low, bytes: high - low + PAGE_BYTES, descending: first > last };
}

/** Adds pages to P0 or P1, as $EXPREG does. */
export function expandRegion(call: Call, inControlRegion: boolean, bytes: number): PageRange {
  const address = call.part(Regions).expand(inControlRegion ? 'control' : 'program', bytes);
  return { address: address ?? fail(SS.EXQUOTA), bytes, descending: inControlRegion };
}

export function returnPages(call: Call, retadr: number, { address, bytes, descending }: PageRange): number {
  if (retadr !== 0) {
    call.memory.setLong(retadr + (descending ? 4 : 0), address);
    call.memory.setLong(retadr + (descending ? 0 : 4), address + bytes - 1);
  }
  return SS.NORMAL;
}

export function returnNoPages(call: Call, retadr: number): void {
  if (retadr !== 0) for (const at of [retadr, retadr + 4]) call.memory.setLong(at, NO_ADDRESS);
}

/** The address of each page, in the program's order. Fails unless they all exist. */
function existingPages(
  call: Call,
  { address, bytes, descending }: PageRange,
  ifBeyondRegion: number,
): number[] {
  const regions = call.part(Regions);
  const pages = [];
  regions.growStackTo(address);
  for (let page = address; page < address + bytes; page += PAGE_BYTES) {
    if (!call.machine.virtual.protectionAt(page))
      fail(regions.isBeyondLength(page) ? ifBeyondRegion : SS.ACCVIO);
    pages.push(page);
  }
  return descending ? pages.reverse() : pages;
}

function userAccess(code: number): Protection {
  return code === PRT.C_UW ? 'write' : code >= PRT.C_URSW ? 'read' : 'none';
}

function protectionCode(call: Call, page: number): number {
  const access = call.machine.virtual.protectionAt(page) ?? 'none';
  const noted = call.part(PageNotes).protections.get(page);
  if (noted !== undefined && userAccess(noted) === access) return noted;
  return { none: PRT.C_NA, read: PRT.C_UR, write: PRT.C_UW }[access];
}

/** Nothing is ever paged out, so a lock has no effect but on the status of the next such call. */
function changeLocks(call: Call, inadr: number, retadr: number, locked: Set<number>, lock: boolean): number {
  const range = pagesAt(call, inadr, retadr);
  const pages = existingPages(call, range, SS.ACCVIO);
  const wasSet = lock ? pages.some((page) => locked.has(page)) : pages.every((page) => locked.has(page));
  for (const page of pages) locked[lock ? 'add' : 'delete'](page);
  returnPages(call, retadr, range);
  return wasSet ? SS.WASSET : SS.WASCLR;
}

export const memoryServices: RoutineTable = {
  SYS$EXPREG(call, pagcnt, retadr, _acmode, region) {
    returnNoPages(call, retadr);
    if (pagcnt === 0 || pagcnt * PAGE_BYTES > CONTROL_REGION) fail(SS.ILLPAGCNT);
    return returnPages(call, retadr, expandRegion(call, (region & 1) !== 0, pagcnt * PAGE_BYTES));
  },

  SYS$CNTREG(call, pagcnt, retadr, _acmode, region) {
    const regions = call.part(Regions);
    const bytes = pagcnt * PAGE_BYTES;
    const inControlRegion = (region & 1) !== 0;
    const address = inControlRegion ? regions.controlStart : regions.programEnd - bytes;
    returnNoPages(call, retadr);
    if (bytes === 0 || address < 0 || address + bytes > STACK_TOP) fail(SS.ILLPAGCNT);
    regions.delete(address, bytes);
    return returnPages(call, retadr, { address, bytes, descending: !inControlRegion });
  },

  SYS$CRETVA(call, inadr, retadr) {
    const range = pagesAt(call, inadr, retadr);
    const regions = call.part(Regions);
    regions.growStackTo(range.address);
    if (!regions.create(range.address, range.bytes)) fail(SS.EXQUOTA);
    return returnPages(call, retadr, range);
  },

  SYS$DELTVA(call, inadr, retadr) {
    const range = pagesAt(call, inadr, retadr);
    call.part(Regions).delete(range.address, range.bytes);
    return returnPages(call, retadr, range);
  },

  SYS$SETPRT(call, inadr, retadr, _acmode, prot, prvprt) {
    const range = pagesAt(call, inadr, retadr);
    if (prot === PRT.C_RESERVED || prot > PRT.C_UR) fail(SS.IVPROTECT);
    // The manual: a protection of 0 means the default, which lets only the kernel read.
    const code = prot === PRT.C_NA ? PRT.C_KR : prot;
    const pages = existingPages(call, range, SS.LENVIO);
    const sections = call.part(GlobalSections).mappedIn(call.machine.virtual, range.address, range.bytes);
    if (sections.some(({ traits }) => traits.changes !== 'private')) fail(SS.NOPRIV);
    if (prvprt !== 0) call.memory.setByte(prvprt, protectionCode(call, pages[pages.length - 1]));
    returnPages(call, retadr, range);
    for (const page of pages) call.part(PageNotes).protections.set(page, code);
    call.machine.virtual.protect(range.address, range.bytes, userAccess(code));
    return SS.NORMAL;
  },

  SYS$LKWSET: (call, inadr, retadr) =>
    changeLocks(call, inadr, retadr, call.part(PageNotes).lockedInWorkingSet, true),
  SYS$ULWSET: (call, inadr, retadr) =>
    changeLocks(call, inadr, retadr, call.part(PageNotes).lockedInWorkingSet, false),
  SYS$LCKPAG: (call, inadr, retadr) =>
    changeLocks(call, inadr, retadr, call.part(PageNotes).lockedInMemory, true),
  SYS$ULKPAG: (call, inadr, retadr) =>
    changeLocks(call, inadr, retadr, call.part(PageNotes).lockedInMemory, false),

  /** Purging a working set changes nothing that a program can see. */
  SYS$PURGWS: (call, inadr) =>
    Math.max(call.memory.long(inadr), call.memory.long(inadr + 4)) < SYSTEM_REGION ? SS.NORMAL : SS.NOPRIV,

  /** The working set limit is fixed, as when the quota and the minimum are equal. */
  SYS$ADJWSL(call, _pagcnt, wsetlm) {
    if (wsetlm !== 0) call.memory.setLong(wsetlm, WORKING_SET_PAGES);
    return SS.NORMAL;
  },
};
