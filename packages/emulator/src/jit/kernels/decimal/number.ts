import { i32, i64, select, type Code, type Local, type ValueType } from '../../../wasm';
import type { Kernel } from '../kernel';

/**
 * A decimal number as kernels pass it: 31 digits, a nibble each, in two i64s, with flags in the top nibble. Only
 * products and quotients need the digits in binary.
 */
export interface Decimal {
  readonly low: Local;
  readonly high: Local;
}

export const DECIMAL: readonly ValueType[] = ['i64', 'i64'];
export const DIGIT_BITS = 4;
export const HALF_DIGITS = 16;

/** A zero may have it. */
export const NEGATIVE = -1n << 63n;
/** A kernel failed, and each that is given the result fails in turn. Compiled code need check only the last. */
export const FAILED = 1n << 61n;
/** There were more digits than these. It is where a sum's carry falls. */
export const LOST_DIGITS = 1n << 60n;
export const HIGH_DIGITS = LOST_DIGITS - 1n;

export const FAILED_DECIMAL: Code = [0n, FAILED];

/** The number in two locals, from this one on. */
export function decimalAt(locals: readonly Local[], at = 0): Decimal {
  return { low: locals[at], high: locals[at + 1] };
}

/** The parameters of a kernel that takes two numbers. */
export function operandsOf({ locals }: Kernel): Decimal[] {
  return [decimalAt(locals.parameters), decimalAt(locals.parameters, 2)];
}

export function hasFailed(...numbers: readonly Decimal[]): Code {
  const flags = numbers.map(({ high }): Code => high).reduce((all, each) => i64.or(all, each));
  return i64.ne(i64.and(flags, FAILED), 0n);
}

/** The flag for a condition that is 1 or 0. */
export function negativeIf(condition: Code): Code {
  return i64.shl(i64.extendU(condition), 63n);
}

/** How many of the 128 bits are significant, as an i32. */
export function bitLength({ low, high }: Decimal): Code {
  return i32.sub(128, i32.wrap(select(i64.eqz(high), i64.add(i64.clz(low), 64n), i64.clz(high))));
}

/** A pattern repeated in each lane of an i64. */
export function inEachLane(pattern: bigint, laneBits: number): bigint {
  return BigInt.asIntN(64, (pattern * ((1n << 64n) - 1n)) / ((1n << BigInt(laneBits)) - 1n));
}
