import type { FloatingType } from '../operands/data-type';
import { FLOATING_FORMATS } from './format';

/** The number `significand` times two to the power `exponent`, exactly. */
export interface ExactNumber {
  readonly significand: bigint;
  readonly exponent: number;
}

/** `bits` is the datum as it lies in memory, read as one little-endian integer. */
export type FloatingResult =
  | { readonly kind: 'value'; readonly bits: bigint }
  | { readonly kind: 'overflow' | 'underflow' };

/** The processor rounds to the nearest, and a tie away from zero. MACRO can also truncate. */
export type Rounding = 'nearest' | 'truncate';

/** The value of a floating datum, or undefined for a reserved operand. */
export function decodeFloating(bits: bigint, type: FloatingType): ExactNumber | undefined {
  const { words, exponentBits, precision, bias } = FLOATING_FORMATS[type];
  const ordered = reverseWords(bits, words);
  const hidden = 1n << BigInt(precision - 1);
  const head = Number(ordered >> BigInt(precision - 1));
  const negative = head >> exponentBits !== 0;
  const field = head & ((1 << exponentBits) - 1);
  if (field === 0) return negative ? undefined : { significand: 0n, exponent: 0 };
  const magnitude = hidden | (ordered & (hidden - 1n));
  return { significand: negative ? -magnitude : magnitude, exponent: field - bias - precision };
}

/** Rounds an exact number to a floating type. The range is checked after rounding. */
export function encodeFloating(
  value: ExactNumber,
  type: FloatingType,
  rounding: Rounding = 'nearest',
): FloatingResult {
  if (value.significand === 0n) return { kind: 'value', bits: 0n };
  const { words, exponentBits, precision, bias } = FLOATING_FORMATS[type];
  const negative = value.significand < 0n;
  const magnitude = negative ? -value.significand : value.significand;
  const length = bitLength(magnitude);
  const withGuardBit = magnitude >> BigInt(length - precision - 1);
  const rounded = (rounding === 'nearest' ? withGuardBit + 1n : withGuardBit) >> 1n;
  // A carry out of the significand leaves a fraction of zeros, and only raises the exponent.
  const field = value.exponent + length + bias + Number(rounded >> BigInt(precision));
  if (field < 1) return { kind: 'underflow' };
  if (field >= 1 << exponentBits) return { kind: 'overflow' };
  const head = BigInt((negative ? 1 << exponentBits : 0) | field);
  const ordered = (head << BigInt(precision - 1)) | BigInt.asUintN(precision - 1, rounded);
  return { kind: 'value', bits: reverseWords(ordered, words) };
}

/** Rounds the quotient of two exact numbers to a floating type. The divisor must not be zero. */
export function encodeQuotient(
  dividend: ExactNumber,
  divisor: ExactNumber,
  type: FloatingType,
  rounding: Rounding = 'nearest',
): FloatingResult {
  // Ties round away from zero, so one true bit past the precision decides and the remainder never does.
  const wanted = FLOATING_FORMATS[type].precision + 1;
  const shift = Math.max(0, wanted + bitLength(divisor.significand) - bitLength(dividend.significand));
  const significand = (dividend.significand << BigInt(shift)) / divisor.significand;
  return encodeFloating(
    { significand, exponent: dividend.exponent - divisor.exponent - shift },
    type,
    rounding,
  );
}

/** Bits in an integer's magnitude. */
export function bitLength(value: bigint): number {
  const digits = (value < 0n ? -value : value).toString(16);
  return (digits.length - 1) * 4 + 32 - Math.clz32(parseInt(digits[0], 16));
}

function reverseWords(bits: bigint, words: number): bigint {
  let reversed = 0n;
  for (let rest = bits, left = words; left > 0; left--, rest >>= 16n) {
    reversed = (reversed << 16n) | (rest & 0xffffn);
  }
  return reversed;
}
