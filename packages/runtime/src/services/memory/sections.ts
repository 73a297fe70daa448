import { DC, SEC, SS } from '@vaxkit/starlet';
import { GlobalSections, sectionId } from './global-sections';
import { Mappings } from './mappings';
import { expandRegion, type PageRange, pagesAt, returnNoPages, returnPages } from './pages';
import { Section, type SectionTraits } from './section';
import { Request } from '../../core/events/request';
import { CONTROL_REGION, PAGE_BYTES, Regions } from '../../core/memory/regions';
import { type Call, fail, Failure, type Routine, type RoutineTable } from '../../core/routine';
import { Channels } from '../../devices/channels';
import { FileChannel } from '../../rms/files/file-channel';
import { attempt } from '../../rms/files/file-errors';

/** The flags that a program may give. The other bits are reserved. */
const KNOWN_FLAGS =
  SEC.M_GBL |
  SEC.M_CRF |
  SEC.M_DZRO |
  SEC.M_WRT |
  SEC.M_WRTMOD |
  SEC.M_PERM |
  SEC.M_SYSGBL |
  SEC.M_PFNMAP |
  SEC.M_EXPREG |
  SEC.M_PROTECT |
  SEC.M_PAGFIL |
  SEC.M_EXECUTE |
  SEC.M_NO_OVERMAP;

/** The flag of $UPDSEC. */
const ONLY_MODIFIED = 1;

/** The arguments that say where a section is to go, and which of its pages is the first there. */
interface Placing {
  readonly inadr: number;
  readonly retadr: number;
  readonly flags: number;
  readonly relpag: number;
}

function fileOn(call: Call, chan: number, writeBack: boolean): FileChannel {
  const device = call.part(Channels).device(chan);
  if (!(device instanceof FileChannel))
    fail(device.describe().class === DC.DISK ? SS.IVCHNLSEC : SS.NOTFILEDEV);
  return writeBack && !device.isWritable ? fail(SS.NOWRT) : device;
}

function hasAnyPage({ machine }: Call, { address, bytes }: PageRange): boolean {
  for (let page = address; page < address + bytes; page += PAGE_BYTES)
    if (machine.virtual.protectionAt(page)) return true;
  return false;
}

/** At the end of the region that `inadr` lies in, or over the pages that it names, as many as there is need for. */
function placeSection(call: Call, section: Section, { inadr, flags, relpag }: Placing): PageRange {
  const { pageCount, changes } = section.traits;
  if (relpag >= pageCount) fail(SS.ENDOFFILE);
  const asked = flags & SEC.M_EXPREG ? undefined : pagesAt(call, inadr, 0);
  const bytes = Math.min(asked?.bytes ?? Infinity, (pageCount - relpag) * PAGE_BYTES);
  const replaced = { address: asked?.address ?? 0, bytes: asked ? bytes : 0 };
  // Two copies in one machine could not be kept alike from one instruction to the next.
  if (changes === 'shared' && call.part(Mappings).has(section, relpag, bytes / PAGE_BYTES, replaced))
    fail(SS.UNSUPPORTED);
  if (!asked)
    return expandRegion(call, inadr !== 0 && (call.memory.long(inadr) & CONTROL_REGION) !== 0, bytes);
  const range = { ...asked, bytes };
  if (flags & SEC.M_NO_OVERMAP && hasAnyPage(call, range)) fail(SS.VA_IN_USE);
  return call.part(Regions).create(range.address, bytes) ? range : fail(SS.EXQUOTA);
}

function mapSection(call: Call, section: Section, placing: Placing): number {
  const writes = (placing.flags & SEC.M_WRT) !== 0;
  if (writes && section.traits.changes === 'refused') fail(SS.NOPRIV);
  const range = call.part(Mappings).map(section, placing.relpag, () => placeSection(call, section, placing));
  if (!writes) call.machine.virtual.protect(range.address, range.bytes, 'read');
  return returnPages(call, placing.retadr, { ...range, descending: false });
}

function newTraits(call: Call, flags: number, chan: number, pagcnt: number, vbn: number): SectionTraits {
  const changes = flags & SEC.M_CRF ? 'private' : flags & SEC.M_WRT ? 'shared' : 'refused';
  const channel = flags & SEC.M_PAGFIL ? undefined : fileOn(call, chan, changes === 'shared');
  const firstBlock = Math.max(vbn, 1) - 1;
  const available = channel ? Math.ceil(channel.disk.data.size / PAGE_BYTES) - firstBlock : pagcnt;
  return {
    pageCount: available > 0 ? Math.min(pagcnt || available, available) : fail(SS.ENDOFFILE),
    file: channel && { channel, position: firstBlock * PAGE_BYTES },
    startsAsZeros: (flags & SEC.M_DZRO) !== 0,
    changes,
    isGlobal: (flags & SEC.M_GBL) !== 0,
  };
}

/** A global section that exists already is only mapped. */
const createAndMap: Routine = (
  call,
  inadr,
  retadr,
  _acmode,
  given,
  gsdnam,
  ident,
  relpag,
  chan,
  pagcnt,
  vbn,
) => {
  const flags = given & SEC.M_PAGFIL ? given | SEC.M_WRT : given;
  const id = flags & SEC.M_GBL ? sectionId(call, gsdnam, ident) : undefined;
  if (retadr !== inadr) returnNoPages(call, retadr);
  if (flags & ~KNOWN_FLAGS) fail(SS.IVSECFLG);
  if (flags & (SEC.M_PAGFIL | SEC.M_SYSGBL | SEC.M_PERM) && !id) fail(SS.IVSECFLG);
  if (flags & SEC.M_PAGFIL && flags & SEC.M_CRF) fail(SS.IVSECFLG);
  if ((pagcnt | 0) < 0) fail(SS.ILLPAGCNT);
  if (flags & (SEC.M_PFNMAP | SEC.M_SYSGBL | SEC.M_PERM)) fail(SS.NOPRIV);
  const globals = call.part(GlobalSections);
  const placing = { inadr, retadr, flags, relpag: id ? relpag : 0 };
  const existing = id && globals.has(id.name) && globals.find(id);
  if (existing) return mapSection(call, existing, placing);

  const traits = newTraits(call, flags, chan, pagcnt, vbn);
  if (id && traits.pageCount > globals.freePages) fail(SS.GPTFULL);
  const section = new Section(traits);
  if (id) {
    globals.add(section, id);
    call.part(Mappings).made.add(section);
  }
  mapSection(call, section, placing);
  return SS.CREATED;
};

/** $CRMPSC makes no section for the whole system, so there is none to find. */
function existingSection(call: Call, flags: number, gsdnam: number, ident: number): Section {
  if (flags & ~KNOWN_FLAGS) fail(SS.IVSECFLG);
  const section = call.part(GlobalSections).find(sectionId(call, gsdnam, ident));
  return section && !(flags & SEC.M_SYSGBL) ? section : fail(SS.NOSUCHSEC);
}

const updateSection: Routine = (call, inadr, retadr, _acmode, updflg, efn, iosb, astadr, astprm) => {
  const range = pagesAt(call, inadr, retadr);
  if ((updflg & 0xff) > ONLY_MODIFIED) fail(SS.IVSECFLG);
  const request = new Request(call, { efn, iosb, astadr, astprm });
  // Another process may have changed a global section, so by default it counts as modified.
  const isDue =
    !(updflg & ONLY_MODIFIED) &&
    call
      .part(GlobalSections)
      .mappedIn(call.machine.virtual, range.address, range.bytes)
      .some(({ traits }) => traits.file && traits.changes === 'shared');
  const written = attempt(() => call.part(Mappings).update(range.address, range.bytes));
  if (!written && !isDue) {
    request.conclude(SS.NOTMODIFIED);
    return SS.NOTMODIFIED;
  }
  // The status block ends with the first page that was not written.
  if (written instanceof Failure) request.complete(written.detail, 0, range.address);
  else
    request.complete(
      SS.NORMAL,
      0,
      range.descending ? range.address - PAGE_BYTES : range.address + range.bytes,
    );
  return returnPages(call, retadr, range);
};

export const sectionServices: RoutineTable = {
  SYS$CRMPSC: createAndMap,
  SYS$UPDSEC: updateSection,
  SYS$UPDSECW: updateSection,

  SYS$MGBLSC(call, inadr, retadr, _acmode, flags, gsdnam, ident, relpag) {
    if (retadr !== inadr) returnNoPages(call, retadr);
    return mapSection(call, existingSection(call, flags, gsdnam, ident), { inadr, retadr, flags, relpag });
  },

  /** The name goes at once, and the pages when the last image lets go of them. */
  SYS$DGBLSC(call, flags, gsdnam, ident) {
    call.part(GlobalSections).unname(existingSection(call, flags, gsdnam, ident));
    return SS.NORMAL;
  },
};
