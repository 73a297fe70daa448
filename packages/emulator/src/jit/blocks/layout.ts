import { BLOCK_TABLE_BYTES, BLOCK_TABLE_OFFSET, BLOCKS_OFFSET } from '../../state/layout';
import { displace, i32, type Code } from '../../wasm';

// A decoded block is a header and then micro-operations. Each is named by its distance from `BLOCKS_OFFSET`. The block at 0
// is all zeros, so it has no credit and never runs.

/** The byte offsets of the header's fields. Its virtual address, or the complement once its bytes have changed. */
export const BLOCK_ADDRESS = 0;
/** How many more times it may start before its site must be told. */
export const BLOCK_CREDIT = 4;
/** A bit for each byte of the guest's code that it was decoded from. */
export const BLOCK_MASK = 8;
/** Bytes: how long that code is, how many instructions it has, and whether it ends without giving up. */
export const BLOCK_LENGTH = 12;
export const BLOCK_INSTRUCTIONS = 13;
export const BLOCK_IS_WHOLE = 14;
/** An i64: the last epoch in which it was compared with that code. And the physical address that the code then had. */
export const BLOCK_EPOCH = 16;
export const BLOCK_PHYSICAL = 24;
/** It is rare if its credit lasts until this count of instructions. */
export const BLOCK_DEADLINE = 28;
/** A copy of the code. */
export const BLOCK_CODE = 32;
export const BLOCK_CODE_BYTES = 32;
export const BLOCK_HEADER_BYTES = BLOCK_CODE + BLOCK_CODE_BYTES;

/** Blocks start at multiples of 64 bytes, so a site can name one in a word. Lower numbers than the first count runs. */
export const BLOCK_SHIFT = 6;
export const FIRST_BLOCK = 0x40;

/** The fields of a micro-operation. Bytes: its kind, how many instructions of the block precede its own, and that one's length. */
export const MICRO_KIND = 0;
export const MICRO_ORDINAL = 1;
export const MICRO_LENGTH = 2;
/** The virtual address of its instruction. */
export const MICRO_ADDRESS = 4;
/**
 * An instruction's own micro-operation then has a slot of two longwords for each operand:
 *
 * - the place in the buffer of a register, a constant or an operand that has been located; and an immediate
 * - the cell of a base, and a displacement
 * - nothing, and a branch's destination
 *
 * One that transfers control ends with two links: the blocks to which it last jumped, and last went on.
 */
export const MICRO_SLOTS = 8;
export const SLOT_BYTES = 8;
export const LINKS_BYTES = 8;

/** The kinds that are no instruction's own, with their longwords. Those of the instructions follow. */
export const Kind = {
  /** Leaves the rest of the block to be interpreted from the guest's bytes. */
  giveUp: 0,
  /** Address, link. Goes on in the next block, since this one is full. */
  onwards: 1,
  /** Cell, step. An autoincrement or autodecrement, which follows its instruction and so never has to be undone. */
  step: 2,
  /** Base cell, index cell, result cell, shift. */
  index: 3,
  /** Base cell, displacement, result cell. Fetches an operand or a pointer. To this is added the logarithm of its size. */
  read: 4,
  /** Base cell, displacement, slot. Locates an operand that will be written. Likewise. */
  write: 8,
  firstInstruction: 12,
} as const;

export const OPERAND_SIZES = [1, 2, 4, 8];

/** The length of a micro-operation with so many longwords. */
export function microBytes(longwords: number): number {
  return MICRO_SLOTS + 4 * longwords;
}

/** Where a block or a micro-operation lies in the buffer. */
export function placeOf(name: Code): Code {
  return displace(name, BLOCKS_OFFSET);
}

/** Where the block that last had an address is noted. */
export function tableEntryOf(address: Code): Code {
  return displace(i32.and(i32.shl(address, 1), BLOCK_TABLE_BYTES - 4), BLOCK_TABLE_OFFSET);
}
