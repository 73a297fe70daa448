import { DATA_SIZES, FLOATING_FORMATS } from '@vaxkit/isa';
import { f64, i32, i64, select, type Code } from '../../../wasm';
import type { Builder } from '../../emit/builder';
import { resultCodes } from '../../emit/condition-codes';
import { unsignedValue, write } from '../../emit/operands';
import { NOT_COMPUTED, type HKernelName } from '../../kernels/floating/h-kernels';
import { setLowRegisters, type Emitters } from '../emitter';
import { tableLength } from './extended';
import { checked, fromNaturalBits, naturalBits, SIGN_64, signOf, type Format, type Real } from './format';

type NarrowType = 'F' | 'D' | 'G';

const { exponentBits: EXPONENT_BITS, bias: BIAS } = FLOATING_FORMATS.H;
const EXPONENT_MASK = 0x7fff;
/** How much of the fraction is in the high half. */
const HIGH_FRACTION_BITS = BigInt(63 - EXPONENT_BITS);
const MAGNITUDE = SIGN_64 - 1n;

/** H_floating has 113 bits. Its arithmetic is long, and so is done by kernels, on pairs of i64s. */
export function hFormat(): Format {
  const operate = (b: Builder, kernel: HKernelName, first: Real, second: Real): Real =>
    resultOf(b, b.kernelResults(2, kernel, [...halvesOf(b, first), ...halvesOf(b, second)], 'i64'));
  return {
    exponentMask: EXPONENT_MASK,
    add: (b, first, second, negate) => operate(b, negate ? 'subtractH' : 'addH', first, second),
    multiply: (b, first, second) => operate(b, 'multiplyH', first, second),
    divide: (b, dividend, divisor) => operate(b, 'divideH', dividend, divisor),
    compare,
    // A scaled f64 has the bits of G_floating.
    toScaled: (b, real) => f64.reinterpret(narrowBits(b, 'G', real, false)),
    fromScaled: (b, scaled) => widenBits(b, 'G', b.value(i64.reinterpret(scaled), 'i64')),
  };
}

export function extendedHEmitters(): Emitters {
  return {
    POLYH: (b, [argument, degree, table]) => {
      const length = tableLength(b, degree, DATA_SIZES.H);
      const operands = [...halvesOf(b, argument), table.value, length];
      const real = resultOf(b, b.kernelResults(2, 'polynomialH', operands, 'i64'));
      setLowRegisters(b, ...real.longwords, 0, i32.add(table.value, length));
      b.setCodes(resultCodes(signOf(real)));
    },
    EMODH: (b, [multiplier, extension, multiplicand, integerPart, fractionPart]) => {
      const operands = [...halvesOf(b, multiplier), ...halvesOf(b, multiplicand), unsignedValue(extension)];
      const [high, low, integer] = b.kernelResults(3, 'modulusH', operands, 'i64');
      const real = resultOf(b, [high, low]);
      write(b, integerPart, i32.wrap(integer));
      write(b, fractionPart, ...real.longwords);
      b.setCodes(resultCodes(signOf(real)));
    },
  };
}

/** For a number that has been checked. */
export function widenToH(b: Builder, type: NarrowType, { longwords: [low, high = 0] }: Real): Real {
  return widenBits(b, type, naturalBits(b, { longwords: [low, high] }));
}

export function roundFromH(b: Builder, type: NarrowType, real: Real): Real {
  const rounded = fromNaturalBits(b, narrowBits(b, type, real, true));
  return { longwords: rounded.longwords.slice(0, DATA_SIZES[type] / 4) };
}

/** The words in natural order, as the high and the low i64. */
function halvesOf(b: Builder, { longwords }: Real): Code[] {
  return [0, 2].map((at) => naturalBits(b, { longwords: longwords.slice(at, at + 2) }));
}

function fromHalves(b: Builder, halves: readonly Code[]): Real {
  return { longwords: halves.flatMap((half) => fromNaturalBits(b, half).longwords) };
}

function resultOf(b: Builder, halves: readonly Code[]): Real {
  b.bailIf(i64.eq(halves[0], NOT_COMPUTED));
  return fromHalves(b, halves);
}

function compare(b: Builder, first: Real, second: Real): [Code, Code] {
  const [x, y] = [first, second].map((real) => {
    const [high, low] = halvesOf(b, checked(b, EXPONENT_MASK, real));
    const negative = b.value(i64.shrS(high, 63n), 'i64');
    return [i64.xor(high, i64.shrU(negative, 1n)), i64.xor(low, negative)].map((half) =>
      b.value(half, 'i64'),
    );
  });
  const isLess = ([high, low]: Code[], [otherHigh, otherLow]: Code[]): Code =>
    select(i64.eq(high, otherHigh), i64.ltU(low, otherLow), i64.ltS(high, otherHigh));
  return [isLess(y, x), isLess(x, y)];
}

/** How many more bits of exponent H_floating has than a type, and the difference of their biases, in its place. */
function differenceFrom(type: NarrowType): { shift: bigint; rebias: bigint } {
  const { exponentBits, bias } = FLOATING_FORMATS[type];
  return { shift: BigInt(EXPONENT_BITS - exponentBits), rebias: BigInt(BIAS - bias) << HIGH_FRACTION_BITS };
}

function widenBits(b: Builder, type: NarrowType, bits: Code): Real {
  const { shift, rebias } = differenceFrom(type);
  const magnitude = i64.add(i64.shrU(i64.and(bits, MAGNITUDE), shift), rebias);
  const high = select(i64.eqz(bits), 0n, i64.or(magnitude, i64.and(bits, SIGN_64)));
  return fromHalves(b, [high, i64.shl(bits, 64n - shift)]);
}

/** The natural bits of a narrower type. Bails out near either end of its range. */
function narrowBits(b: Builder, type: NarrowType, real: Real, rounds: boolean): Code {
  const { shift, rebias } = differenceFrom(type);
  const [high, low] = halvesOf(b, real);
  const rebiased = b.value(i64.sub(i64.and(high, MAGNITUDE), rebias), 'i64');
  const isZero = b.value(i64.eqz(i64.or(high, low)));
  const usualFields = (1n << BigInt(FLOATING_FORMATS[type].exponentBits)) - 2n;
  b.bailIfBoth(i64.geU(i64.sub(i64.shrU(rebiased, HIGH_FRACTION_BITS), 1n), usualFields), i32.eqz(isZero));
  // With the sign's place to spare, this has one bit more than D_floating or G_floating.
  const doubled = i64.or(i64.shl(rebiased, shift + 1n), i64.shrU(low, 63n - shift));
  const half = rounds ? 1n << BigInt(64 - 8 * DATA_SIZES[type]) : 0n;
  return select(isZero, 0n, i64.or(i64.shrU(i64.add(doubled, half), 1n), i64.and(high, SIGN_64)));
}
