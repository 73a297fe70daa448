import { MODE_MASK, PSL_CURRENT_MODE_SHIFT } from '../../architecture/psl';
import { REACH } from '../../memory/translation-buffer';
import { DEVICE_REQUESTS, TABLE_SELECTOR } from '../../privileged/system-registers';
import { PSL_OFFSET, SYSTEM_REGISTERS_OFFSET, TRANSLATION_TABLE_BYTES } from '../../state/layout';
import { i32, type Code } from '../../wasm';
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

/** Only the interpreter can end the slice, for the machine's loop to grant the request. */
export function bailIfInterrupted(b: Builder, softwareRequests: Code, level: Code): void {
  b.bailIf(i32.gtU(i32.shrU(i32.or(softwareRequests, loadCell(DEVICE_REQUESTS)), level), 1));
}

/** The number of a mode's translation table. */
export function tableNumber(mode: Code): Code {
  return i32.and(mode, loadCell(TABLE_SELECTOR));
}

/** What must be added to a slot, as `slotCode` gives it, to reach the entry of another mode. */
export function tableFor(b: Builder, mode: Code): Code {
  const tables = i32.sub(tableNumber(mode), tableNumber(pslField(PSL_CURRENT_MODE_SHIFT, MODE_MASK)));
  return b.value(i32.add(i32.mul(tables, TRANSLATION_TABLE_BYTES), b.space.table));
}

/** Where an address's entry in such a table lies in the buffer. Bails out unless it admits the access. */
export function entryAdmitting(b: Builder, table: Code, address: Code, length: number, tag: number): Code {
  const entry = b.value(i32.add(slotCode(b.space, address), table));
  b.bailIf(i32.gtU(i32.sub(address, i32.load(entry, tag)), REACH - length));
  return entry;
}
