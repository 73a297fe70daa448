import {
  allows,
  FRAME_MASK,
  MODIFIED,
  P0_REGION,
  PAGE_NUMBER_MASK,
  PROTECTION_SHIFT,
  REGION_SHIFT,
  SYSTEM_REGION,
} from '../../architecture/page-table-entry';
import { ProcessorRegister } from '../../architecture/processor-register';
import { KERNEL, MODE_MASK } from '../../architecture/psl';
import { PAGE_OFFSET_MASK, PAGE_SHIFT } from '../../memory';
import { BLOCK_SHIFT } from '../../memory/physical-memory';
import { PHYSICAL_LIMIT } from '../../privileged/system-registers';
import { DIRTY_BLOCKS_OFFSET, GUEST_MEMORY_OFFSET } from '../../state/layout';
import { block, brIf, i32, i64, Label, select, set, when, type Code, type Local } from '../../wasm';
import { loadCell } from '../instructions/privileged-state';

const { P0BR, P0LR, P1BR, P1LR, SBR, SLR } = ProcessorRegister;

const PROTECTION_CODES = 16;
const MODES = MODE_MASK + 1;

/**
 * As `PageTables` does: sets `place` to the physical address of the page table entry for a virtual address. It runs `fail`,
 * which must not come back, for any fault on the way and for an entry that is not in memory. It uses `spare`.
 */
export function locateEntry(address: Local, place: Local, spare: Local, fail: Code): Code {
  const isIn = (region: number, at: Code): Code => i32.eq(i32.shrU(at, REGION_SHIFT), region);
  const pageOf = (at: Code): Code => i32.and(i32.shrU(at, PAGE_SHIFT), PAGE_NUMBER_MASK);
  const entryIn = (base: number, at: Code): Code => i32.add(loadCell(base), i32.shl(pageOf(at), 2));
  const failed = new Label();
  const located = new Label();
  const inSystemTable = (at: Code): Code => [
    brIf(failed, i32.eqz(isIn(SYSTEM_REGION, at))),
    brIf(failed, i32.geU(pageOf(at), loadCell(SLR))),
    set(place, entryIn(SBR, at)),
  ];
  const inProcessTable = [
    when(
      isIn(P0_REGION, address),
      [brIf(failed, i32.geU(pageOf(address), loadCell(P0LR))), set(spare, entryIn(P0BR, address))],
      [brIf(failed, i32.ltU(pageOf(address), loadCell(P1LR))), set(spare, entryIn(P1BR, address))],
    ),
    inSystemTable(spare),
    brIf(failed, isBeyondMemory(place)),
    set(place, loadPhysical(place)),
    brIf(failed, i32.eqz(isValid(place))),
    brIf(failed, i32.eqz(allowsAccess(place, 0, KERNEL))),
    set(place, i32.or(frameOf(place), i32.and(spare, PAGE_OFFSET_MASK))),
  ];
  return block(located, [
    block(failed, [
      when(i32.ltS(address, 0), inSystemTable(address), inProcessTable),
      brIf(located, i32.eqz(isBeyondMemory(place))),
    ]),
    fail,
  ]);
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

export function markDirty(physical: Code): Code {
  return i32.store8(i32.shrU(physical, BLOCK_SHIFT), 1, DIRTY_BLOCKS_OFFSET);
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
