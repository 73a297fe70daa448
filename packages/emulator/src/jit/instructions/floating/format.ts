import { i32, i64, type Code } from '../../../wasm';
import type { Builder } from '../../emit/builder';
import { joinLongwords, splitQuadword, type Operand } from '../../emit/operands';

/** A floating operand or result. */
export type Real = Pick<Operand, 'longwords' | 'unpacked'>;

/**
 * The arithmetic of one floating type, for ordinary values. Everything bails out for a reserved operand, a
 * zero with fraction bits, and a value at or beyond either end of the range.
 *
 * A VAX number's bits, with the words in natural order, read as IEEE's give four times its value. "Scaled"
 * numbers are left so.
 */
export interface Format {
  /** The exponent's bits in the first word. */
  readonly exponentMask: number;
  /** The sum, or with `negate` the first less the second. */
  add(b: Builder, first: Real, second: Real, negate: boolean): Real;
  multiply(b: Builder, first: Real, second: Real): Real;
  divide(b: Builder, dividend: Real, divisor: Real): Real;
  /** Two longwords whose signed order is that of the two numbers. */
  compare(b: Builder, first: Real, second: Real): [Code, Code];
  /** As a scaled f64, truncated if it has more bits. */
  toScaled(b: Builder, real: Real): Code;
  fromScaled(b: Builder, scaled: Code): Real;
}

export const SCALE = 4;
export const SIGN_64 = 1n << 63n;

/** The first word holds the sign, and is zero only for zero. */
export function signOf({ longwords }: Real): Code {
  return i32.extend16S(longwords[0]);
}

/** Bails out for a reserved operand, and for a zero with fraction bits. */
export function checked(b: Builder, exponentMask: number, real: Real): Real {
  const { longwords, unpacked } = real;
  const anyBit = longwords.reduce((all, each) => i32.or(all, each));
  if (unpacked === undefined) b.bailIfBoth(i32.eqz(i32.and(longwords[0], exponentMask)), anyBit);
  return real;
}

/** Likewise for a format that stores this many bits of fraction in a quadword. Gives the natural bits. */
export function checkedBits(b: Builder, storedBits: bigint, real: Real): Code {
  const bits = naturalBits(b, real);
  // With the sign moved to the bottom, these are the patterns between zero and the lowest exponent.
  if (real.unpacked === undefined)
    b.bailIf(i64.ltU(i64.sub(i64.rotl(bits, 1n), 1n), (2n << storedBits) - 1n));
  return bits;
}

/** As `Format.compare`, for the natural bits of two numbers that have been checked. */
export function compareBits(b: Builder, first: Code, second: Code): [Code, Code] {
  const [x, y] = [first, second].map((bits) =>
    b.value(i64.xor(bits, i64.shrU(i64.shrS(bits, 63n), 1n)), 'i64'),
  );
  return [i64.gtS(x, y), i64.ltS(x, y)];
}

export function swapWords(longword: Code): Code {
  return i32.rotl(longword, 16);
}

/** Sign, exponent and fraction from the top of an i64 down. */
export function naturalBits(b: Builder, { longwords: [low, high], unpacked }: Real): Code {
  return unpacked ?? b.value(joinLongwords(swapWords(high), swapWords(low)), 'i64');
}

/** For bits that would pass the checks on an operand. */
export function fromNaturalBits(b: Builder, expression: Code): Real {
  const bits = b.value(expression, 'i64');
  return {
    unpacked: bits,
    longwords: splitQuadword(b, bits)
      .reverse()
      .map((longword) => b.value(swapWords(longword))),
  };
}

/** The fraction with its hidden bit, for a format that stores this many bits of it. */
export function significand(bits: Code, storedBits: bigint): Code {
  return i64.or(i64.and(bits, (1n << storedBits) - 1n), 1n << storedBits);
}
