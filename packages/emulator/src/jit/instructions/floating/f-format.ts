import { f32, f64, i32, set, v128, type Code } from '../../../wasm';
import type { Builder } from '../../emit/builder';
import { swapWords, type Format, type Real } from './format';

/** An f64 has this many more bits of fraction. */
const EXTRA_BITS = 29n;
const F64_FRACTION_BITS = 52n;
/** What scaling adds to an exponent. */
const SCALE_BITS = 2n;
const EXPONENT_MASK = 0x7f80;
const EXPONENT_SHIFT = 24;
/** IEEE gives 0 and 255 other meanings. A result of exponent 1 might have been rounded up from a subnormal. */
const LOWEST_OPERAND_EXPONENT = 1;
const LOWEST_RESULT_EXPONENT = 2;
const INFINITE_EXPONENT = 255;

/**
 * F_floating is computed in f64, where no sum, product or quotient of its numbers is taken for a tie unless it is one.
 * A number is unpacked in both lanes of a vector, so that it can be rounded as an integer without changing registers.
 */
export function fFormat(): Format {
  return {
    exponentMask: EXPONENT_MASK,
    add,
    multiply: (b, first, second) =>
      round(b, v128.multiplyDoubles(unpack(b, first), unpack(b, second)), -SCALE_BITS),
    divide: (b, dividend, divisor) =>
      round(b, v128.divideDoubles(unpack(b, dividend), unpack(b, divisor)), SCALE_BITS),
    compare: (b, first, second) => [orderOf(b, first), orderOf(b, second)],
    toScaled: (b, real) => v128.firstDouble(unpack(b, real)),
    fromScaled: (b, scaled) => round(b, v128.splatDoubles(scaled), 0n),
  };
}

/** Whether bits other than those of a clean zero have an exponent below this. */
function isTooSmall(bits: Code, lowestExponent: number): Code {
  return i32.ltU(i32.sub(i32.rotl(bits, 1), 1), (lowestExponent << EXPONENT_SHIFT) - 1);
}

function bailIfOutOfRange(b: Builder, bits: Code, lowestExponent: number): void {
  b.bailIf(isTooSmall(bits, lowestExponent));
  b.bailIf(i32.geU(i32.rotl(bits, 1), INFINITE_EXPONENT << EXPONENT_SHIFT));
}

function unpack(b: Builder, { longwords, unpacked }: Real): Code {
  if (unpacked !== undefined) return unpacked;
  const bits = b.value(swapWords(longwords[0]));
  bailIfOutOfRange(b, bits, LOWEST_OPERAND_EXPONENT);
  return b.value(v128.splatDoubles(f64.promote(f32.reinterpret(bits))), 'v128');
}

/** An integer in the order of the numbers. It serves for the largest too, which programs use to stand for infinity. */
function orderOf(b: Builder, { longwords, unpacked }: Real): Code {
  const bits = b.value(swapWords(longwords[0]));
  if (unpacked === undefined) b.bailIf(isTooSmall(bits, LOWEST_OPERAND_EXPONENT));
  return b.value(i32.xor(bits, i32.shrU(i32.shrS(bits, 31), 1)));
}

/** Rounds half away from zero, and adds to the exponent. */
function rounded(exact: Code, rescaling: bigint): Code {
  const addend = (1n << (EXTRA_BITS - 1n)) + (rescaling << F64_FRACTION_BITS);
  return v128.and(
    v128.addQuadwords(exact, v128.splatQuadwords(addend)),
    v128.splatQuadwords(-1n << EXTRA_BITS),
  );
}

function singleBits(unpacked: Code): Code {
  return i32.reinterpret(f32.demote(v128.firstDouble(unpacked)));
}

/** A sum has the bits of zero only if it is zero, and is never minus zero. */
function add(b: Builder, first: Real, second: Real, negate: boolean): Real {
  const exact = (negate ? v128.subtractDoubles : v128.addDoubles)(unpack(b, first), unpack(b, second));
  const unpacked = b.value(rounded(exact, 0n), 'v128');
  const bits = b.value(singleBits(unpacked));
  bailIfOutOfRange(b, bits, LOWEST_RESULT_EXPONENT);
  return { longwords: [b.value(swapWords(bits))], unpacked };
}

function round(b: Builder, expression: Code, rescaling: bigint): Real {
  const exact = b.value(expression, 'v128');
  const unpacked = b.variable('v128');
  const bits = b.variable();
  b.emit([set(unpacked, rounded(exact, rescaling)), set(bits, singleBits(unpacked))]);
  const above = i32.sub(i32.shl(bits, 1), LOWEST_RESULT_EXPONENT << EXPONENT_SHIFT);
  b.bailIfBoth(
    i32.geU(above, (INFINITE_EXPONENT - LOWEST_RESULT_EXPONENT) << EXPONENT_SHIFT),
    f64.ne(v128.firstDouble(exact), f64.constant(0)),
    [set(bits, 0), set(unpacked, v128.splatBytes(0))],
  );
  return { longwords: [b.value(swapWords(bits))], unpacked };
}
