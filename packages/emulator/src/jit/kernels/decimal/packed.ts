import { i32, i64, type Code, type Local } from '../../../wasm';
import type { Kernel } from '../kernel';
import { DIGIT_BITS, inEachLane, negativeIf, type Decimal } from './number';

// A packed string's bytes, once reversed, are 32 nibbles: the sign lowest, and then the digits.

const PLUS = 0xcn;
/** A bit for each sign nibble that means minus. */
const MINUSES = (1 << 0xb) | (1 << 0xd);
const NIBBLE = BigInt(DIGIT_BITS);

export function packedBytes(length: Code): Code {
  return i32.add(i32.shrU(length, 1), 1);
}

/** 1 or 0, from the last byte of a packed string. */
export function hasMinus(lastByte: Code): Code {
  return i32.and(i32.shrU(MINUSES, i32.and(lastByte, 0xf)), 1);
}

/** Gives the number. Fails unless the sign is the only nibble above 9. */
export function fromPackedNibbles(kernel: Kernel, { low, high }: Decimal): Code {
  return [
    kernel.failIf(i64.ne(i64.or(i64.xor(nonDigits(low), 8n), nonDigits(high)), 0n)),
    i64.or(i64.shrU(low, NIBBLE), i64.shl(high, 64n - NIBBLE)),
    i64.or(i64.shrU(high, NIBBLE), negativeIf(hasMinus(i32.wrap(low)))),
  ];
}

/** The low and the high half, from the digits and 1 for minus. */
export function toPackedNibbles(low: Code, high: Code, negative: Code): [Code, Code] {
  return [
    i64.or(i64.shl(low, NIBBLE), i64.or(i64.extendU(negative), PLUS)),
    i64.or(i64.shl(high, NIBBLE), i64.shrU(low, 64n - NIBBLE)),
  ];
}

/** Bit 3 of each nibble that is above 9. */
function nonDigits(nibbles: Local): Code {
  return i64.and(
    i64.and(nibbles, i64.or(i64.shl(nibbles, 1n), i64.shl(nibbles, 2n))),
    inEachLane(8n, DIGIT_BITS),
  );
}
