import { f64, i64, select, set, type Code } from '../../../wasm';
import type { Builder } from '../../emit/builder';
import {
  checked,
  compareBits,
  fromNaturalBits,
  naturalBits,
  SIGN_64,
  significand,
  type Format,
  type Real,
} from './format';

const EXPONENT_MASK = 0x7f80;
const FRACTION_BITS = 55n;
const PRECISION = FRACTION_BITS + 1n;
const BIAS = 128n;
const HIGHEST_EXPONENT = 255n;
const MAGNITUDE = SIGN_64 - 1n;

/** An f64 has three more bits of exponent, and three fewer of fraction. */
const F64_SHIFT = 3n;
const F64_REBIAS = (1023n - 127n) << 52n;

const GUARD_BITS = 6n;
const HALF_BITS = PRECISION / 2n;
/** Low bits are dropped from a product, and a quotient is extended, to leave one bit more than is kept. */
const PRODUCT_DROPPED_BITS = PRECISION - 2n;
const QUOTIENT_BITS = PRECISION + 1n;

/** The value is `fraction * 2 ** (exponent - BIAS - PRECISION)`. Both are i64s. */
interface Magnitude {
  readonly exponent: Code;
  readonly fraction: Code;
}

/** D_floating has 56 bits, too many for an f64, and so is computed in integers. */
export function dFormat(): Format {
  return { exponentMask: EXPONENT_MASK, add, multiply, divide, compare, toScaled, fromScaled };
}

function unpack(b: Builder, bits: Code): Magnitude {
  const exponent = b.value(i64.and(i64.shrU(bits, FRACTION_BITS), HIGHEST_EXPONENT), 'i64');
  const fraction = b.variable('i64');
  b.emit(set(fraction, significand(bits, FRACTION_BITS)));
  b.bailIfBoth(i64.eqz(exponent), i64.ne(bits, 0n), set(fraction, 0n));
  return { exponent, fraction };
}

/** Normalises, and rounds half away from zero, for which the fraction need only have been rounded down. */
function pack(b: Builder, sign: Code, magnitude: Magnitude): Real {
  const fraction = b.value(magnitude.fraction, 'i64');
  const shift = b.value(i64.clz(fraction), 'i64');
  const rounded = i64.shrU(i64.add(i64.shrU(i64.shl(fraction, shift), 63n - PRECISION), 1n), 1n);
  // The hidden bit, and any carry from rounding, are added into the exponent.
  const lowered = b.value(i64.sub(i64.add(magnitude.exponent, 63n - PRECISION), shift), 'i64');
  const bits = b.variable('i64');
  b.emit(set(bits, i64.or(i64.add(i64.shl(lowered, FRACTION_BITS), rounded), i64.and(sign, SIGN_64))));
  b.bailIfBoth(i64.eqz(fraction), 0, set(bits, 0n));
  b.bailIfBoth(i64.geU(lowered, HIGHEST_EXPONENT - 1n), i64.ne(fraction, 0n));
  return fromNaturalBits(b, bits);
}

function add(b: Builder, first: Real, second: Real, negate: boolean): Real {
  const keep = (expression: Code): Code => b.value(expression, 'i64');
  const x = naturalBits(b, first);
  const given = naturalBits(b, second);
  const y = negate ? keep(select(i64.eqz(given), 0n, i64.xor(given, SIGN_64))) : given;
  if (negate) b.bailIf(i64.eq(given, SIGN_64));
  const largerBits = keep(select(i64.ltU(i64.shl(x, 1n), i64.shl(y, 1n)), y, x));
  const difference = keep(i64.xor(x, y));
  const larger = unpack(b, largerBits);
  const smaller = unpack(b, keep(i64.xor(difference, largerBits)));
  const opposed = keep(i64.shrS(difference, 63n));
  const signed = i64.sub(i64.xor(i64.shl(smaller.fraction, GUARD_BITS), opposed), opposed);
  const gap = keep(i64.sub(larger.exponent, smaller.exponent));
  const aligned = i64.shrS(signed, select(i64.ltU(gap, 63n), gap, 63n));
  const fraction = i64.add(i64.shl(larger.fraction, GUARD_BITS), aligned);
  return pack(b, largerBits, { exponent: i64.sub(larger.exponent, GUARD_BITS), fraction });
}

function multiply(b: Builder, first: Real, second: Real): Real {
  const [firstBits, secondBits] = [naturalBits(b, first), naturalBits(b, second)];
  const [x, y] = [unpack(b, firstBits), unpack(b, secondBits)];
  const halves = ({ fraction }: Magnitude): Code[] =>
    [i64.shrU(fraction, HALF_BITS), i64.and(fraction, (1n << HALF_BITS) - 1n)].map((half) =>
      b.value(half, 'i64'),
    );
  const [[xHigh, xLow], [yHigh, yLow]] = [halves(x), halves(y)];
  const middle = i64.add(
    i64.add(i64.mul(xHigh, yLow), i64.mul(xLow, yHigh)),
    i64.shrU(i64.mul(xLow, yLow), HALF_BITS),
  );
  const high = i64.shl(i64.mul(xHigh, yHigh), PRECISION - PRODUCT_DROPPED_BITS);
  return pack(b, i64.xor(firstBits, secondBits), {
    exponent: i64.add(i64.add(x.exponent, y.exponent), PRODUCT_DROPPED_BITS - BIAS - PRECISION),
    fraction: i64.add(high, i64.shrU(middle, PRODUCT_DROPPED_BITS - HALF_BITS)),
  });
}

/** An f64 quotient is wrong by less than 128, so that its remainder fits in an i64 and gives the rest. */
function divide(b: Builder, dividend: Real, divisor: Real): Real {
  const [dividendBits, divisorBits] = [naturalBits(b, dividend), naturalBits(b, divisor)];
  const [x, y] = [unpack(b, dividendBits), unpack(b, divisorBits)];
  b.bailIf(i64.eqz(divisorBits));
  const ratio = f64.div(f64.convertI64(x.fraction), f64.convertI64(y.fraction));
  const estimate = b.value(i64.truncate(f64.mul(ratio, f64.constant(Number(1n << QUOTIENT_BITS)))), 'i64');
  const remainder = b.value(
    i64.sub(i64.shl(x.fraction, QUOTIENT_BITS), i64.mul(estimate, y.fraction)),
    'i64',
  );
  // Complementing a negative remainder, and then its quotient, rounds that down.
  const negative = b.value(i64.shrS(remainder, 63n), 'i64');
  const correction = i64.xor(i64.divU(i64.xor(remainder, negative), y.fraction), negative);
  return pack(b, i64.xor(dividendBits, divisorBits), {
    exponent: i64.add(i64.sub(x.exponent, y.exponent), BIAS + PRECISION - QUOTIENT_BITS),
    fraction: i64.add(estimate, correction),
  });
}

function checkedBits(b: Builder, real: Real): Code {
  return naturalBits(b, checked(b, EXPONENT_MASK, real));
}

function compare(b: Builder, first: Real, second: Real): [Code, Code] {
  return compareBits(b, checkedBits(b, first), checkedBits(b, second));
}

function toScaled(b: Builder, real: Real): Code {
  const bits = checkedBits(b, real);
  const magnitude = i64.add(i64.shrU(i64.and(bits, MAGNITUDE), F64_SHIFT), F64_REBIAS);
  return f64.reinterpret(select(i64.eqz(bits), 0n, i64.or(magnitude, i64.and(bits, SIGN_64))));
}

/** Only integers and F_floating numbers are converted to D_floating, and they all fit. */
function fromScaled(b: Builder, scaled: Code): Real {
  const bits = b.value(i64.reinterpret(scaled), 'i64');
  const magnitude = i64.shl(i64.sub(bits, F64_REBIAS), F64_SHIFT);
  return fromNaturalBits(b, select(i64.eqz(bits), 0n, i64.or(magnitude, i64.and(bits, SIGN_64))));
}
