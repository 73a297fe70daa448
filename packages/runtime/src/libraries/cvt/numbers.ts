import { CVT } from '@vaxkit/starlet';
import { type Format, fractionBitsOf, precisionOf } from './formats';
import { order, type Real, sign, ZERO } from '../common/real';

/** What a datum of any format stands for. Zero has a sign. */
export type Value =
  | { readonly kind: 'finite'; readonly negative: boolean; readonly size: Real }
  | { readonly kind: 'infinite' | 'invalid'; readonly negative: boolean };

/** `even` and `away` go to the nearest, and say where a tie goes. */
export type Rounding = 'even' | 'away' | 'zero' | 'up' | 'down';

const ROUNDINGS: Readonly<Record<number, Rounding | undefined>> = {
  [CVT.M_ROUND_TO_NEAREST]: 'even',
  [CVT.M_VAX_ROUNDING]: 'away',
  [CVT.M_TRUNCATE]: 'zero',
  [CVT.M_ROUND_TO_POS]: 'up',
  [CVT.M_ROUND_TO_NEG]: 'down',
};

/** Undefined for two roundings at once, or for any other option. */
export function roundingOf(option: number, { family }: Format): Rounding | undefined {
  if (option === 0) return family === 'ieee' ? 'even' : 'away';
  return ROUNDINGS[option];
}

export interface Encoded {
  /** The sign is the top bit. */
  readonly bits: bigint;
  readonly outOfRange?: 'overflow' | 'underflow';
}

export function fieldsOf(
  bits: bigint,
  format: Format,
): { negative: boolean; field: number; fraction: bigint } {
  const fractionBits = fractionBitsOf(format);
  const head = Number(bits >> BigInt(fractionBits));
  const limit = 2 ** format.exponentBits;
  return { negative: head >= limit, field: head % limit, fraction: BigInt.asUintN(fractionBits, bits) };
}

export function decodeNumber(bits: bigint, format: Format): Value {
  const { family, bias, digitBits, hidesBit, leastField, greatestField } = format;
  const fractionBits = fractionBitsOf(format);
  const { negative, field, fraction } = fieldsOf(bits, format);
  if (field > greatestField)
    return { kind: family === 'ieee' && fraction === 0n ? 'infinite' : 'invalid', negative };
  if (family === 'vax' && field === 0)
    return negative ? { kind: 'invalid', negative: false } : { kind: 'finite', negative, size: ZERO };
  const isDenormal = family === 'ieee' && field === 0;
  const significand = hidesBit && !isDenormal ? fraction | (1n << BigInt(fractionBits)) : fraction;
  const exponent = digitBits * ((isDenormal ? leastField : field) - bias) - precisionOf(format);
  return { kind: 'finite', negative, size: { significand, exponent } };
}

export function encodeNumber(value: Value, format: Format, rounding: Rounding): Encoded {
  const { family, bias, digitBits, leastField, greatestField } = format;
  const { negative } = value;
  if (value.kind !== 'finite') return { bits: special(format, value.kind, negative) };
  if (sign(value.size) === 0) return { bits: zero(format, negative) };

  const precision = precisionOf(format);
  const normalField = Math.ceil(order(value.size) / digitBits) + bias;
  const field = format.isGradual ? Math.max(normalField, leastField) : normalField;
  const lastPlace = digitBits * (field - bias) - precision;
  const rounded = inUnits(value.size, lastPlace, rounding, negative);
  const carries = rounded >> BigInt(precision) !== 0n;
  const [significand, finalField] = carries ? [rounded >> BigInt(digitBits), field + 1] : [rounded, field];
  if (finalField < leastField || significand === 0n)
    return { bits: zero(format, negative), outOfRange: 'underflow' };
  if (finalField > greatestField) {
    const isFinite = isTowardsZero(rounding, negative);
    return {
      bits: isFinite ? greatest(format, negative) : special(format, 'infinite', negative),
      outOfRange: 'overflow',
    };
  }
  const isDenormal = family === 'ieee' && significand >> BigInt(precision - 1) === 0n;
  return { bits: pack(format, negative, isDenormal ? 0 : finalField, significand) };
}

function isTowardsZero(rounding: Rounding, negative: boolean): boolean {
  return rounding === 'zero' || rounding === (negative ? 'up' : 'down');
}

/** How many times two to the power `place` goes into a size. */
function inUnits(
  { significand, exponent }: Real,
  place: number,
  rounding: Rounding,
  negative: boolean,
): bigint {
  const dropped = BigInt(place - exponent);
  const whole = significand >> dropped;
  if (dropped <= 0n || isTowardsZero(rounding, negative)) return whole;
  const [rest, half] = [significand - (whole << dropped), 1n << (dropped - 1n)];
  if (rounding !== 'even' && rounding !== 'away') return rest === 0n ? whole : whole + 1n;
  const tieGoesUp = rounding === 'away' || whole % 2n === 1n;
  return rest > half || (rest === half && tieGoesUp) ? whole + 1n : whole;
}

function pack(format: Format, negative: boolean, field: number, significand: bigint): bigint {
  const fractionBits = fractionBitsOf(format);
  const head = BigInt(field + (negative ? 2 ** format.exponentBits : 0));
  return (head << BigInt(fractionBits)) | BigInt.asUintN(fractionBits, significand);
}

export function zero(format: Format, negative: boolean): bigint {
  return pack(format, negative && format.family === 'ieee', 0, 0n);
}

export function greatest(format: Format, negative: boolean): bigint {
  return pack(format, negative, format.greatestField, -1n);
}

/** The nearest that a format has to an infinity or a NaN. For the VAX, that is a reserved operand. */
function special(format: Format, kind: 'infinite' | 'invalid', negative: boolean): bigint {
  if (format.family === 'vax') return pack(format, true, 0, 0n);
  if (format.family !== 'ieee') return kind === 'invalid' ? 0n : greatest(format, negative);
  const quietBit = 1n << BigInt(fractionBitsOf(format) - 1);
  return pack(format, negative, format.greatestField + 1, kind === 'invalid' ? quietBit : 0n);
}
