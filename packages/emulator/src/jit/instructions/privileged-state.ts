import {
  HIGHEST_IPL,
  MODE_MASK,
  PSL_CURRENT_MODE_SHIFT,
  PSL_IPL_SHIFT,
  PSL_IS,
} from '../../architecture/psl';
import { REACH } from '../../memory/translation-buffer';
import { DEVICE_REQUESTS, INTERRUPT_STACK, TABLE_SELECTOR } from '../../privileged/system-registers';
import { PSL_OFFSET, SYSTEM_REGISTERS_OFFSET, TRANSLATION_TABLE_BYTES } from '../../state/layout';
import { i32, select, type Code } from '../../wasm';
import { SPACE_OFFSET, TABLE_OFFSET } from '../contract/core-cells';
import type { Builder } from '../emit/builder';
import { slotCode } from '../emit/memory-access';

/** One field of a PSL, by default the processor's. */
export function pslField(shift: number, mask: number, psl: Code = i32.load(PSL_OFFSET)): Code {
  return i32.and(i32.shrU(psl, shift), mask);
}

/** A cell of `SystemRegisters`. */
export function loadCell(index: Code): Code {
  return i32.load(i32.shl(index, 2), SYSTEM_REGISTERS_OFFSET);
}

export function storeCell(index: Code, value: Code): Code {
  return i32.store(i32.shl(index, 2), value, SYSTEM_REGISTERS_OFFSET);
}

/** Bails out if an instruction may not complete with these software requests at this priority level. */
export type InterruptCheck = (b: Builder, softwareRequests: Code, level: Code) => void;

/** A region or a handler must not run on, since the request is granted before the next instruction. */
export function bailIfInterrupted(b: Builder, softwareRequests: Code, level: Code): void {
  b.bailIf(hasRequestAbove(i32.or(softwareRequests, loadCell(DEVICE_REQUESTS)), level));
}

export function hasRequestAbove(requests: Code, level: Code): Code {
  return i32.gtU(i32.shrU(requests, level), 1);
}

/** The number of the stack that a PSL uses. */
export function stackOf(psl: Code): Code {
  return select(i32.and(psl, PSL_IS), INTERRUPT_STACK, modeOf(psl));
}

export function modeOf(psl: Code = i32.load(PSL_OFFSET)): Code {
  return pslField(PSL_CURRENT_MODE_SHIFT, MODE_MASK, psl);
}

export function levelOf(psl: Code = i32.load(PSL_OFFSET)): Code {
  return pslField(PSL_IPL_SHIFT, HIGHEST_IPL, psl);
}

/** Also tells the dispatcher and the fast interpreter of the new mode. Contexts are numbered as tables are. */
export function loadPsl(b: Builder, psl: Code, from: Code, to: Code): void {
  b.effect([
    i32.store(PSL_OFFSET, psl),
    i32.store(TABLE_OFFSET, i32.mul(tableNumber(to), TRANSLATION_TABLE_BYTES)),
    i32.store(SPACE_OFFSET, i32.add(i32.load(SPACE_OFFSET), i32.sub(tableNumber(to), tableNumber(from)))),
  ]);
}

/** The number of a mode's translation table. */
function tableNumber(mode: Code): Code {
  return i32.and(mode, loadCell(TABLE_SELECTOR));
}

/** What must be added to a slot, as `slotCode` gives it, to reach the entry of another mode. */
export function tableFor(b: Builder, mode: Code): Code {
  const tables = i32.sub(tableNumber(mode), tableNumber(modeOf()));
  return b.value(i32.add(i32.mul(tables, TRANSLATION_TABLE_BYTES), b.space.table));
}

/** Where an address's entry in such a table lies in the buffer. Bails out unless it admits the access. */
export function entryAdmitting(b: Builder, table: Code, address: Code, length: number, tag: number): Code {
  const entry = b.value(i32.add(slotCode(b.space, address), table));
  b.bailIf(i32.gtU(i32.sub(address, i32.load(entry, tag)), REACH - length));
  return entry;
}
