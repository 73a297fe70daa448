import { DATA_SIZES, FLOATING_FORMATS } from '@vaxkit/isa';
import { i32, i64, repeatWhile, select, set, type Code } from '../../../wasm';
import type { Builder } from '../../emit/builder';
import { resultCodes } from '../../emit/condition-codes';
import { readable } from '../../emit/memory-access';
import { unsignedValue, write, type Operand } from '../../emit/operands';
import { setLowRegisters, type Emit, type Emitters } from '../emitter';
import { fromNaturalBits, naturalBits, SIGN_64, signOf, type Real } from './format';

const MAX_DEGREE = 31;
const LOW_HALF = 0xffffffffn;
/** Lower than that of any number or product, so that a zero is always the smaller addend. */
const EXPONENT_OF_ZERO = -(1n << 20n);

type Type = 'F' | 'D' | 'G';

/** `0.fraction` times two to the power `exponent`, with the top bit of `sign`. All three are i64s. */
interface Wide {
  readonly sign: Code;
  readonly exponent: Code;
  readonly fraction: Code;
}

/** POLY and EMOD keep more bits than their type has, and so are computed in integers. */
export function extendedEmitters(type: Type): Emitters {
  return { [`POLY${type}`]: polynomial(type), [`EMOD${type}`]: extendedModulus(type) };
}

/** The bytes of POLY's coefficients. Bails out for a degree that is reserved. */
export function tableLength(b: Builder, degree: Operand, size: number): Code {
  b.bailIf(i32.gtU(unsignedValue(degree), MAX_DEGREE));
  return i32.mul(i32.add(unsignedValue(degree), 1), size);
}

function polynomial(type: Type): Emit {
  const size = DATA_SIZES[type];
  const keptBits = 8 * size - 1;
  return (b, [argument, degree, table]) => {
    const end = b.value(i32.add(table.value, tableLength(b, degree, size)));
    const x = unpack(b, type, bitsOf(b, argument));
    const [address, result] = [b.variable(), b.variable('i64')];
    const takeCoefficient = (): Code => {
      const host = readable(b, address, size);
      const bits = bitsOf(b, {
        longwords: size === 4 ? [i32.load(host)] : [i32.load(host), i32.load(host, 4)],
      });
      b.emit(set(address, i32.add(address, size)));
      return bits;
    };
    b.emit(set(address, table.value));
    const first = takeCoefficient();
    unpack(b, type, first);
    b.emit(set(result, first));
    const step = b.arm(() => {
      const product = normalize(b, multiply(b, unpack(b, type, result), x, keptBits));
      b.emit(set(result, pack(b, type, add(b, product, unpack(b, type, takeCoefficient()), keptBits))));
    });
    b.emit(repeatWhile(i32.ne(address, end), step));
    const real = fromNaturalBits(b, result);
    setLowRegisters(b, ...real.longwords, 0, end, ...(size === 4 ? [] : [0, 0]));
    b.setCodes(resultCodes(signOf(real)));
  };
}

function extendedModulus(type: Type): Emit {
  const size = DATA_SIZES[type];
  // G takes its extension from the top of a word.
  const unusedBits = -FLOATING_FORMATS[type].exponentBits & 7;
  return (b, [multiplier, extension, multiplicand, integerPart, fractionPart]) => {
    const x = unpack(b, type, bitsOf(b, multiplier));
    const extra = i64.shl(i64.extendU(i32.shrU(unsignedValue(extension), unusedBits)), BigInt(64 - 8 * size));
    const extended = { ...x, fraction: keep(b, select(i64.eqz(x.fraction), 0n, i64.or(x.fraction, extra))) };
    const { sign, exponent, fraction } = multiply(
      b,
      extended,
      unpack(b, type, bitsOf(b, multiplicand)),
      8 * size,
    );
    b.bailIf(i64.gtS(exponent, 31n));
    const wholeBits = keep(b, select(i64.gtS(exponent, 0n), exponent, 0n));
    const magnitude = b.value(i32.wrap(i64.shrU(i64.shrU(fraction, 1n), i64.sub(63n, wholeBits))));
    const rest = {
      sign,
      exponent: i64.sub(exponent, wholeBits),
      fraction: keep(b, i64.shl(fraction, wholeBits)),
    };
    const real = fromNaturalBits(b, pack(b, type, rest));
    write(b, integerPart, select(i64.ltS(sign, 0n), i32.sub(0, magnitude), magnitude));
    write(b, fractionPart, ...real.longwords.slice(0, size / 4));
    b.setCodes(resultCodes(signOf(real)));
  };
}

function keep(b: Builder, expression: Code): Code {
  return b.value(expression, 'i64');
}

/** F_floating is taken as the first half of D_floating. */
function bitsOf(b: Builder, { longwords: [low, high = 0] }: Real): Code {
  return naturalBits(b, { longwords: [low, high] });
}

/** Bails out for a reserved operand, and for a zero with fraction bits. */
function unpack(b: Builder, type: Type, bits: Code): Wide {
  const { exponentBits, bias } = FLOATING_FORMATS[type];
  const field = keep(b, i64.shrU(i64.shl(bits, 1n), BigInt(64 - exponentBits)));
  const isZero = b.value(i64.eqz(field));
  b.bailIfBoth(isZero, i64.ne(bits, 0n));
  return {
    sign: bits,
    exponent: keep(b, select(isZero, EXPONENT_OF_ZERO, i64.sub(field, BigInt(bias)))),
    fraction: keep(b, select(isZero, 0n, i64.or(i64.shl(bits, BigInt(exponentBits)), SIGN_64))),
  };
}

/** Rounds half away from zero. Bails out near either end of the range. */
function pack(b: Builder, type: Type, wide: Wide): Code {
  const { exponentBits, precision, bias } = FLOATING_FORMATS[type];
  const { sign, exponent, fraction } = normalize(b, wide);
  const rounded = i64.shrU(i64.add(i64.shrU(fraction, BigInt(63 - precision)), 1n), 1n);
  // The hidden bit, and any carry from rounding, are added into the exponent.
  const lowered = keep(b, i64.add(exponent, BigInt(bias - 1)));
  b.bailIfBoth(i64.geU(lowered, BigInt((1 << exponentBits) - 2)), i64.ne(fraction, 0n));
  const magnitude = i64.add(
    i64.shl(lowered, BigInt(63 - exponentBits)),
    i64.shl(rounded, BigInt(64 - exponentBits - precision)),
  );
  return keep(b, select(i64.eqz(fraction), 0n, i64.or(magnitude, i64.and(sign, SIGN_64))));
}

function normalize(b: Builder, { sign, exponent, fraction }: Wide): Wide {
  const shift = keep(b, i64.clz(fraction));
  return { sign, exponent: keep(b, i64.sub(exponent, shift)), fraction: keep(b, i64.shl(fraction, shift)) };
}

function truncate(b: Builder, fraction: Code, keptBits: number): Code {
  return keep(b, i64.and(fraction, -1n << BigInt(64 - keptBits)));
}

/** The result is not normalised. */
function multiply(b: Builder, x: Wide, y: Wide, keptBits: number): Wide {
  const [xHigh, yHigh] = [i64.shrU(x.fraction, 32n), i64.shrU(y.fraction, 32n)];
  let product = i64.mul(xHigh, yHigh);
  if (keptBits > 32) {
    const [xLow, yLow] = [i64.and(x.fraction, LOW_HALF), i64.and(y.fraction, LOW_HALF)];
    const first = keep(b, i64.add(i64.mul(xHigh, yLow), i64.shrU(i64.mul(xLow, yLow), 32n)));
    const second = i64.add(i64.mul(xLow, yHigh), i64.and(first, LOW_HALF));
    product = i64.add(product, i64.add(i64.shrU(first, 32n), i64.shrU(second, 32n)));
  }
  return {
    sign: keep(b, i64.xor(x.sign, y.sign)),
    exponent: keep(b, i64.add(x.exponent, y.exponent)),
    fraction: truncate(b, product, keptBits),
  };
}

/** For two normalised numbers of up to 63 bits. The result is the exact one cut short, and is not normalised. */
function add(b: Builder, x: Wide, y: Wide, keptBits: number): Wide {
  const yIsLarger = b.value(
    select(i64.eq(x.exponent, y.exponent), i64.ltU(x.fraction, y.fraction), i64.ltS(x.exponent, y.exponent)),
  );
  const pick = (ifY: Code, ifX: Code): Code => keep(b, select(yIsLarger, ifY, ifX));
  const exponent = pick(y.exponent, x.exponent);
  const gap = keep(b, i64.sub(exponent, pick(x.exponent, y.exponent)));
  const opposed = keep(b, i64.shrS(i64.xor(x.sign, y.sign), 63n));
  const smaller = i64.sub(i64.xor(i64.shrU(pick(x.fraction, y.fraction), 1n), opposed), opposed);
  const aligned = i64.shrS(smaller, select(i64.ltU(gap, 63n), gap, 63n));
  const sum = keep(b, i64.add(i64.shrU(pick(y.fraction, x.fraction), 1n), aligned));
  const carry = keep(b, i64.shrU(sum, 63n));
  return {
    sign: pick(y.sign, x.sign),
    exponent: i64.add(exponent, carry),
    fraction: truncate(b, i64.shl(sum, i64.xor(carry, 1n)), keptBits),
  };
}
