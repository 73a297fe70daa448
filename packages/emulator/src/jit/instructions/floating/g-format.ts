import { f64, i32, i64, set, when, type Code } from '../../../wasm';
import type { Builder } from '../../emit/builder';
import { checkedBits, compareBits, fromNaturalBits, significand, type Format, type Real } from './format';

const EXPONENT_MASK = 0x7ff0;
const FRACTION_BITS = 52n;
/** Where the exponent lies in the high longword, once the sign is shifted out. */
const EXPONENT_SHIFT = 21;
/** IEEE reads it as infinity or NaN. An operand that has it gives such a result, or zero, and the result is checked. */
const INFINITE_EXPONENT = 2047;
/** What scaling adds to an exponent. */
const SCALE_BITS = 2;
/** A smaller result might have passed through a subnormal. */
const LOWEST_EXPONENT = 4;

/** This much of a sum is far less than its last place, and more than is lost in rounding its error. */
const NUDGE = 2 ** -100;
/** The nudge to a smaller sum would be subnormal. */
const LOWEST_SUM_EXPONENT = 102;

/** G_floating has the precision of f64. Only a tie that IEEE rounded towards zero needs correcting. */
export function gFormat(): Format {
  return {
    exponentMask: EXPONENT_MASK,
    add,
    multiply,
    divide,
    compare: (b, first, second) => compareBits(b, bitsOf(b, first), bitsOf(b, second)),
    toScaled: (b, real) => {
      b.bailIf(i32.eq(i32.and(real.longwords[0], EXPONENT_MASK), EXPONENT_MASK));
      return f64.reinterpret(bitsOf(b, real));
    },
    fromScaled: (b, scaled) => fromNaturalBits(b, i64.reinterpret(scaled)),
  };
}

function bitsOf(b: Builder, real: Real): Code {
  return checkedBits(b, FRACTION_BITS, real);
}

/** Adds `rescaling` to the exponent. `nonZero` tells an underflow from a true zero. */
function pack(b: Builder, given: Code, rescaling: number, lowestExponent: number, nonZero: Code): Real {
  const bits = b.variable('i64');
  const above = i32.sub(i32.shl(i32.wrap(i64.shrU(given, 32n)), 1), lowestExponent << EXPONENT_SHIFT);
  const usualExponents = INFINITE_EXPONENT - Math.max(rescaling, 0) - lowestExponent;
  b.emit(set(bits, rescaling === 0 ? given : i64.add(given, BigInt(rescaling) << FRACTION_BITS)));
  b.bailIfBoth(i32.geU(above, usualExponents << EXPONENT_SHIFT), nonZero, set(bits, 0n));
  return fromNaturalBits(b, bits);
}

/**
 * Knuth's two-sum gives the rounding error exactly, in two parts. Adding it back with a nudge away from zero moves the
 * sum on if it was a tie. It does so too if it was all but one, which bails out.
 */
function add(b: Builder, first: Real, second: Real, negate: boolean): Real {
  const keep = (expression: Code): Code => b.value(expression, 'f64');
  const [x, given] = [first, second].map((real) => keep(f64.reinterpret(bitsOf(b, real))));
  const y = negate ? keep(f64.neg(given)) : given;
  const sum = keep(f64.add(x, y));
  const fromY = keep(f64.sub(sum, x));
  const [errorOfX, errorOfY] = [keep(f64.sub(x, f64.sub(sum, fromY))), keep(f64.sub(y, fromY))];
  const nudged = keep(f64.add(sum, f64.add(errorOfX, f64.add(errorOfY, f64.mul(sum, f64.constant(NUDGE))))));
  const error = keep(f64.add(errorOfX, errorOfY));
  b.bailIf(f64.gt(f64.abs(f64.sub(nudged, sum)), f64.abs(f64.add(error, error))));
  return pack(
    b,
    b.value(i64.reinterpret(nudged), 'i64'),
    0,
    LOWEST_SUM_EXPONENT,
    f64.ne(sum, f64.constant(0)),
  );
}

/**
 * The low bits of the exact product show a tie that went down: an even last place, and then just a half. They end 52 or
 * 53 bits below that place, as the parity of the exponents tells. Ties are few, so a branch keeps this off the result's way.
 */
function multiply(b: Builder, first: Real, second: Real): Real {
  const [x, y] = [bitsOf(b, first), bitsOf(b, second)];
  const bits = b.variable('i64');
  b.emit(set(bits, i64.reinterpret(f64.mul(f64.reinterpret(x), f64.reinterpret(y)))));
  const isShort = i64.and(i64.shrU(i64.xor(i64.xor(x, y), bits), FRACTION_BITS), 1n);
  const exact = i64.mul(significand(x, FRACTION_BITS), significand(y, FRACTION_BITS));
  const fromLastPlace = i64.shl(exact, i64.add(isShort, 62n - FRACTION_BITS));
  b.emit(when(i64.eq(fromLastPlace, 1n << 62n), set(bits, i64.add(bits, 1n))));
  return pack(b, bits, -SCALE_BITS, LOWEST_EXPONENT, i32.and(i64.ne(x, 0n), i64.ne(y, 0n)));
}

/** A quotient is never a tie. */
function divide(b: Builder, dividend: Real, divisor: Real): Real {
  const [x, y] = [bitsOf(b, dividend), bitsOf(b, divisor)];
  const bits = b.value(i64.reinterpret(f64.div(f64.reinterpret(x), f64.reinterpret(y))), 'i64');
  return pack(b, bits, SCALE_BITS, LOWEST_EXPONENT, i32.or(i64.ne(x, 0n), i64.eqz(y)));
}
