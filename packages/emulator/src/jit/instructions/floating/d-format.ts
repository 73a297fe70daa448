import { block, br, brIf, f64, i32, i64, Label, select, set, when, type Code } from '../../../wasm';
import type { Builder } from '../../emit/builder';
import {
  checkedBits,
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

/** A product is made of the top 32 bits of each significand, and the rest. */
const LOW_BITS = PRECISION - 32n;
/** A quotient is extended to leave one bit more than is kept. */
const QUOTIENT_BITS = PRECISION + 1n;

/** D_floating has 56 bits, too many for an f64, and so is computed in integers. */
export function dFormat(): Format {
  return { exponentMask: EXPONENT_MASK, add, multiply, divide, compare, toScaled, fromScaled };
}

/** The sign and the exponent together. */
function headOf(bits: Code): Code {
  return i64.shrU(bits, FRACTION_BITS);
}

function exponentOf(bits: Code): Code {
  return i64.and(headOf(bits), HIGHEST_EXPONENT);
}

/** Bails out for a reserved operand, and for a zero with fraction bits. */
function check(b: Builder, bits: Code): void {
  b.bailIfBoth(i64.eqz(exponentOf(bits)), i64.ne(bits, 0n));
}

/**
 * Keeps zeros out of the way of the usual case, which must find no exponent of zero among `operands`. Each case gives the
 * bits of the result.
 */
function withZerosApart(
  b: Builder,
  operands: readonly Code[],
  usually: () => Code,
  withZero: () => Code,
): Real {
  const bits = b.variable('i64');
  const [done, zero] = [new Label(), new Label()];
  const [usual, unusual] = [usually, withZero].map((write) => b.arm(() => b.emit(set(bits, write()))));
  const tests = operands.map((operand) => brIf(zero, i64.eqz(exponentOf(operand))));
  b.emit(block(done, [block(zero, [tests, usual, br(done)]), unusual]));
  return fromNaturalBits(b, bits);
}

/**
 * Normalises, and rounds half away from zero, for which the digits need only have been rounded down. If their top bit
 * were the hidden one, the exponent would be one more than `exponent`. `head` is that with the sign above it.
 */
function pack(b: Builder, head: Code, exponent: Code, digits: Code): Code {
  const shift = b.value(i64.clz(digits), 'i64');
  b.bailIf(i64.geU(i64.sub(exponent, shift), HIGHEST_EXPONENT - 1n));
  const rounded = i64.shrU(i64.add(i64.shrU(i64.shl(digits, shift), 63n - PRECISION), 1n), 1n);
  // The hidden bit, and any carry from rounding, are added into the exponent.
  return i64.add(i64.shl(i64.sub(head, shift), FRACTION_BITS), rounded);
}

function add(b: Builder, first: Real, second: Real, negate: boolean): Real {
  const keep = (expression: Code): Code => b.value(expression, 'i64');
  const x = naturalBits(b, first);
  const given = naturalBits(b, second);
  const y = negate ? keep(select(i64.eqz(given), 0n, i64.xor(given, SIGN_64))) : given;
  if (negate) b.bailIf(i64.eq(given, SIGN_64));
  const difference = keep(i64.xor(x, y));
  const larger = keep(select(i64.ltU(i64.shl(x, 1n), i64.shl(y, 1n)), y, x));
  const smaller = keep(i64.xor(difference, larger));
  // The hidden bit is put in at the bottom and turned to just below the top, which is left for a carry.
  const widened = (bits: Code): Code => i64.rotl(i64.or(i64.shl(bits, 64n - FRACTION_BITS), 1n), 62n);
  const usually = (): Code => {
    const opposed = keep(i64.shrS(difference, 63n));
    const gap = keep(i64.sub(exponentOf(larger), exponentOf(smaller)));
    const signed = i64.sub(i64.xor(widened(smaller), opposed), opposed);
    const sum = keep(i64.add(widened(larger), i64.shrS(signed, select(i64.ltU(gap, 63n), gap, 63n))));
    const bits = b.variable('i64');
    const packed = b.arm(() => b.emit(set(bits, pack(b, headOf(larger), exponentOf(larger), sum))));
    b.emit(when(i64.ne(sum, 0n), packed, set(bits, 0n)));
    return bits;
  };
  return withZerosApart(b, [smaller], usually, () => {
    b.bailIf(i64.ne(smaller, 0n));
    check(b, larger);
    return larger;
  });
}

function multiply(b: Builder, first: Real, second: Real): Real {
  const keep = (expression: Code): Code => b.value(expression, 'i64');
  const [x, y] = [naturalBits(b, first), naturalBits(b, second)];
  const usually = (): Code => {
    const [[xHigh, xLow], [yHigh, yLow]] = [x, y].map((bits) => [
      keep(i64.extendU(i32.or(i32.wrap(i64.shrU(bits, LOW_BITS)), 1 << 31))),
      keep(i64.and(bits, (1n << LOW_BITS) - 1n)),
    ]);
    const middle = i64.add(
      i64.add(i64.mul(xHigh, yLow), i64.mul(xLow, yHigh)),
      i64.shrU(i64.mul(xLow, yLow), LOW_BITS),
    );
    // The signs add up as they should, since their carry is shifted out.
    const [head, exponent] = [headOf, exponentOf].map((of) => i64.sub(i64.add(of(x), of(y)), BIAS + 1n));
    return pack(b, head, exponent, keep(i64.add(i64.mul(xHigh, yHigh), i64.shrU(middle, LOW_BITS))));
  };
  return withZerosApart(b, [x, y], usually, () => {
    for (const bits of [x, y]) check(b, bits);
    return 0n;
  });
}

/** An f64 quotient is wrong by less than 128, so that its remainder fits in an i64 and gives the rest. */
function divide(b: Builder, dividend: Real, divisor: Real): Real {
  const keep = (expression: Code): Code => b.value(expression, 'i64');
  const [x, y] = [naturalBits(b, dividend), naturalBits(b, divisor)];
  b.bailIf(i64.eqz(exponentOf(y)));
  const usually = (): Code => {
    const [numerator, denominator] = [x, y].map((bits) => keep(significand(bits, FRACTION_BITS)));
    const ratio = f64.div(f64.convertI64(numerator), f64.convertI64(denominator));
    const estimate = keep(i64.truncate(f64.mul(ratio, f64.constant(Number(1n << QUOTIENT_BITS)))));
    const remainder = keep(i64.sub(i64.shl(numerator, QUOTIENT_BITS), i64.mul(estimate, denominator)));
    // Complementing a negative remainder, and then its quotient, rounds that down.
    const negative = keep(i64.shrS(remainder, 63n));
    const correction = i64.xor(i64.divU(i64.xor(remainder, negative), denominator), negative);
    const [head, exponent] = [headOf, exponentOf].map((of) =>
      i64.add(i64.sub(of(x), of(y)), BIAS + 63n - QUOTIENT_BITS),
    );
    return pack(b, head, exponent, keep(i64.add(estimate, correction)));
  };
  return withZerosApart(b, [x], usually, () => {
    b.bailIf(i64.ne(x, 0n));
    return 0n;
  });
}

function compare(b: Builder, first: Real, second: Real): [Code, Code] {
  return compareBits(b, checkedBits(b, FRACTION_BITS, first), checkedBits(b, FRACTION_BITS, second));
}

function toScaled(b: Builder, real: Real): Code {
  const bits = checkedBits(b, FRACTION_BITS, real);
  const magnitude = i64.add(i64.shrU(i64.and(bits, MAGNITUDE), F64_SHIFT), F64_REBIAS);
  return f64.reinterpret(select(i64.eqz(bits), 0n, i64.or(magnitude, i64.and(bits, SIGN_64))));
}

/** Only integers and F_floating numbers are converted to D_floating, and they all fit. */
function fromScaled(b: Builder, scaled: Code): Real {
  const bits = b.value(i64.reinterpret(scaled), 'i64');
  const magnitude = i64.shl(i64.sub(bits, F64_REBIAS), F64_SHIFT);
  return fromNaturalBits(b, select(i64.eqz(bits), 0n, i64.or(magnitude, i64.and(bits, SIGN_64))));
}
