import { ENTRY_TABLE_BYTES, ENTRY_TABLE_OFFSET } from '../../state/layout';

// A slot of the entry table tells how to start a region at one address. These are the byte offsets of its fields.

export const SLOT_ADDRESS = 0;
/** A number that no other region has had, or 0 in an empty slot. While it is there, the region is right. */
export const SLOT_SERIAL = 4;
/** The other fields are words. */
export const SLOT_CONTEXT = 8;
export const SLOT_FUNCTION = 10;
export const SLOT_ROUTE = 12;
export const SLOT_REACH = 14;

export const SLOT_BYTES_SHIFT = 4;
export const ENTRY_SLOT_MASK = ENTRY_TABLE_BYTES - (1 << SLOT_BYTES_SHIFT);
/** An address may also be in the slot whose offset differs by this bit. */
export const SECOND_CHOICE = 1 << SLOT_BYTES_SHIFT;

/** Where the slot that is tried first for an address lies in the state's buffer. */
export function firstChoice(address: number): number {
  return ENTRY_TABLE_OFFSET + ((address << SLOT_BYTES_SHIFT) & ENTRY_SLOT_MASK);
}
