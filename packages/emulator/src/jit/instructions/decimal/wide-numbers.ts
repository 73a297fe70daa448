import { MAX_DECIMAL_DIGITS } from '@vaxkit/isa';
import { PSL_DV } from '../../../architecture/psl';
import { i32, i64, select, type Code } from '../../../wasm';
import type { Builder } from '../../emit/builder';
import { overflowIf, resultCodes } from '../../emit/condition-codes';
import { unsignedValue } from '../../emit/operands';
import { NOT_LOADED, powerOfTen } from '../../kernels/decimal-kernels';
import type { KernelName } from '../../kernels/library';
import { LIMB_DIGITS, LIMBS } from '../../kernels/wide-decimal-kernels';
import type { Numbers } from './numbers';

/** Limbs, as the wide kernels describe them. */
type Wide = readonly Code[];

/** Values of any length, with overflow where it does not trap. */
export function wideNumbers(): Numbers<Wide> {
  return {
    load: (b, [length, address], type) =>
      callForNumber(b, `loadWide${type}`, [unsignedValue(length), address.value]),
    store: (b, value, [length, address], type) => {
      const traps = i32.ne(i32.and(b.enables, PSL_DV), 0);
      const [sign, overflow] = b.kernelResults(2, `storeWide${type}`, [
        unsignedValue(length),
        address.value,
        traps,
        ...value,
      ]);
      b.bailIf(i32.ltS(overflow, 0));
      return { ...resultCodes(sign), overflow: overflowIf(overflow) };
    },
    fromLongword: (longword) => eachLimb((at) => (at === 0 ? i64.extendS(longword) : 0n)),
    add: (_, augend, addend) => eachLimb((at) => i64.add(augend[at], addend[at])),
    subtract,
    multiply,
    divide,
    shift,
    compare: (b, first, second) => [b.value(b.kernel('signOfWide', ...subtract(b, first, second))), 0],
  };
}

function eachLimb(limb: (at: number) => Code): Wide {
  return Array.from({ length: LIMBS }, (_, at) => limb(at));
}

function callForNumber(b: Builder, kernel: KernelName, operands: readonly Code[]): Wide {
  const limbs = b.kernelResults(LIMBS, kernel, operands, 'i64');
  b.bailIf(i64.eq(limbs[0], NOT_LOADED));
  return limbs;
}

function subtract(_: Builder, minuend: Wide, subtrahend: Wide): Wide {
  return eachLimb((at) => i64.sub(minuend[at], subtrahend[at]));
}

/** For numbers as they were loaded, whose limbs agree in sign and are below 10^9. Bails out if a fifth limb is needed. */
function multiply(b: Builder, x: Wide, y: Wide): Wide {
  const column = (place: number): Code =>
    x.reduce((sum, limb, at) => (place - at in y ? i64.add(sum, i64.mul(limb, y[place - at])) : sum), 0n);
  for (let place = LIMBS; place < 2 * LIMBS - 1; place++) b.bailIf(i64.ne(column(place), 0n));
  return eachLimb(column);
}

function divide(b: Builder, dividend: Wide, divisor: Wide): Wide {
  return callForNumber(b, 'divideWide', [...dividend, ...divisor]);
}

function shift(b: Builder, value: Wide, count: Code, round: Code): Wide {
  b.bailIf(i32.gtU(i32.add(count, MAX_DECIMAL_DIGITS), 2 * MAX_DECIMAL_DIGITS));
  const left = b.value(select(i32.gtS(count, 0), count, 0));
  const right = b.value(i32.sub(left, count));
  const scaled = left === 0 ? value : multiply(b, value, power(b, left));
  if (right === 0) return scaled;
  const negative = i64.ltS(
    value.reduce((all, limb) => i64.or(all, limb)),
    0n,
  );
  const digit = b.value(i64.extendS(select(negative, i32.sub(0, round), round)), 'i64');
  const tenth = power(b, i32.sub(right, 1));
  return divide(
    b,
    eachLimb((at) => i64.add(scaled[at], i64.mul(digit, tenth[at]))),
    power(b, right),
  );
}

/** A power of ten; zero for a negative exponent. */
function power(b: Builder, exponent: Code): Wide {
  return eachLimb((at) => {
    const within = i32.sub(exponent, at * LIMB_DIGITS);
    return b.value(
      select(i32.ltU(within, LIMB_DIGITS), powerOfTen(i32.and(within, LIMB_DIGITS - 1)), 0n),
      'i64',
    );
  });
}
