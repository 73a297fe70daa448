import {
  allows,
  FRAME_MASK,
  MODIFIED,
  P0_REGION,
  P1_REGION,
  PAGE_NUMBER_MASK,
  PROTECTION_SHIFT,
  REGION_SHIFT,
  SYSTEM_REGION,
} from '../../architecture/page-table-entry';
import { ProcessorRegister } from '../../architecture/processor-register';
import { KERNEL, MODE_MASK } from '../../architecture/psl';
import { NO_ADDRESS, PAGE_OFFSET_MASK, PAGE_SHIFT } from '../../memory';
import { BLOCK_SHIFT } from '../../memory/physical-memory';
import { PHYSICAL_LIMIT } from '../../privileged/system-registers';
import { DIRTY_BLOCKS_OFFSET, GUEST_MEMORY_OFFSET } from '../../state/layout';
import { i32, i64, ret, select, set, when, type Code } from '../../wasm';
import { loadCell } from '../instructions/privileged-state';
import type { ModuleWriter } from '../module/module-writer';
import { defineRoutine, type Routine } from './routine';

const { P0BR, P0LR, P1BR, P1LR, SBR, SLR } = ProcessorRegister;

const PROTECTION_CODES = 16;
const MODES = MODE_MASK + 1;

/**
 * As `PageTables` does: from a virtual address to the physical one of its page table entry. It gives `NO_ADDRESS` for any
 * fault on the way, and for an entry that is not in memory.
 */
export function defineLocateEntry(module: ModuleWriter): Routine {
  return defineRoutine(module, 1, 1, ([address, place, entry]) => {
    const failIf = (condition: Code): Code => when(condition, ret(NO_ADDRESS));
    const isIn = (region: number): Code => i32.eq(i32.shrU(address, REGION_SHIFT), region);
    const page = i32.and(i32.shrU(address, PAGE_SHIFT), PAGE_NUMBER_MASK);
    const inSystemTable = [
      failIf(i32.or(i32.eqz(isIn(SYSTEM_REGION)), i32.geU(page, loadCell(SLR)))),
      set(place, i32.add(loadCell(SBR), i32.shl(page, 2))),
      failIf(isBeyondMemory(place)),
    ];
    return [
      when(i32.ltS(address, 0), [inSystemTable, ret(place)]),
      failIf(select(isIn(P0_REGION), i32.geU(page, loadCell(P0LR)), i32.ltU(page, loadCell(P1LR)))),
      set(address, i32.add(select(isIn(P1_REGION), loadCell(P1BR), loadCell(P0BR)), i32.shl(page, 2))),
      inSystemTable,
      set(entry, loadPhysical(place)),
      failIf(i32.eqz(i32.and(isValid(entry), allowsAccess(entry, 0, KERNEL)))),
      set(place, i32.or(frameOf(entry), i32.and(address, PAGE_OFFSET_MASK))),
      select(isBeyondMemory(place), NO_ADDRESS, place),
    ];
  });
}

export function loadPhysical(address: Code, offset = 0): Code {
  return i32.load(address, GUEST_MEMORY_OFFSET + offset);
}

export function isBeyondMemory(physical: Code): Code {
  return i32.geU(physical, loadCell(PHYSICAL_LIMIT));
}

/** 1 if a write here need not be noticed for the next snapshot, and otherwise 0. */
export function isDirty(physical: Code): Code {
  return i32.load8U(i32.shrU(physical, BLOCK_SHIFT), DIRTY_BLOCKS_OFFSET);
}

export function isValid(entry: Code): Code {
  return i32.ltS(entry, 0);
}

export function isModified(entry: Code): Code {
  return i32.ne(i32.and(entry, MODIFIED), 0);
}

export function frameOf(entry: Code): Code {
  return i32.shl(i32.and(entry, FRAME_MASK), PAGE_SHIFT);
}

/** 1 or 0. */
export function allowsAccess(entry: Code, writes: Code, mode: Code): Code {
  const bit = i32.add(i32.mul(i32.and(i32.shrU(entry, PROTECTION_SHIFT), PROTECTION_CODES - 1), MODES), mode);
  return i32.and(
    i32.wrap(i64.shrU(select(writes, permissions(true), permissions(false)), i64.extendU(bit))),
    1,
  );
}

/** A bit for each mode under each protection code. */
function permissions(write: boolean): bigint {
  let bits = 0n;
  for (let bit = 0; bit < PROTECTION_CODES * MODES; bit++)
    if (allows(Math.floor(bit / MODES) << PROTECTION_SHIFT, write, bit % MODES)) bits |= 1n << BigInt(bit);
  return BigInt.asIntN(64, bits);
}
