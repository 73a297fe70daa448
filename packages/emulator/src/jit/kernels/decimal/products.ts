import { i32, i64, magnitude64, select, set, when, type Code, type Local } from '../../../wasm';
import type { Kernel, KernelDefinition } from '../kernel';
import { decode, encodeLimb, LIMB_RANGE } from './binary';
import {
  DECIMAL,
  decimalAt,
  FAILED_DECIMAL,
  HALF_DIGITS,
  NEGATIVE,
  operandsOf,
  type Decimal,
} from './number';

export type ProductKernelName =
  | 'multiplyDecimals'
  | 'divideDecimals'
  | 'decimalOfInteger'
  | 'integerOfDecimal';

/** What `integerOfDecimal` gives for more than sixteen digits, or when it fails. */
const NO_INTEGER = -1n << 63n;
const MAX_PRODUCT_DIGITS = 18;

/** What is done in binary, in one i64. Each fails for an operand of over sixteen digits. */
export function productKernels(): Record<ProductKernelName, KernelDefinition> {
  const signature = { parameters: [...DECIMAL, ...DECIMAL], results: DECIMAL };
  return {
    multiplyDecimals: { signature, failure: FAILED_DECIMAL, body: multiply },
    divideDecimals: { signature, failure: FAILED_DECIMAL, body: divide },
    decimalOfInteger: {
      signature: { parameters: ['i64'], results: DECIMAL },
      failure: FAILED_DECIMAL,
      body: decimalOfInteger,
    },
    integerOfDecimal: {
      signature: { parameters: DECIMAL, results: ['i64'] },
      failure: NO_INTEGER,
      body: (kernel) => {
        const { low, high } = decimalAt(kernel.locals.parameters);
        return [kernel.failIf(isLongOrFailed(high)), decode(low), withSign(high, low)];
      },
    },
  };
}

function isLongOrFailed(high: Code): Code {
  return i64.ne(i64.shl(high, 1n), 0n);
}

function withSign(high: Code, magnitude: Local): Code {
  return select(i64.ltS(high, 0n), i64.sub(0n, magnitude), magnitude);
}

function multiply(kernel: Kernel): Code {
  const [x, y] = operandsOf(kernel);
  const leadingZeros = i64.add(i64.shrU(i64.clz(x.low), 2n), i64.shrU(i64.clz(y.low), 2n));
  return [
    kernel.failIf(isLongOrFailed(i64.or(x.high, y.high))),
    kernel.failIf(i64.ltU(leadingZeros, BigInt(2 * HALF_DIGITS - MAX_PRODUCT_DIGITS))),
    inBinary(kernel, x, y, i64.mul),
  ];
}

function divide(kernel: Kernel): Code {
  const [x, y] = operandsOf(kernel);
  return [
    kernel.failIf(i32.or(isLongOrFailed(i64.or(x.high, y.high)), i64.eqz(y.low))),
    inBinary(kernel, x, y, i64.divU),
  ];
}

function inBinary(kernel: Kernel, x: Decimal, y: Decimal, operate: (x: Code, y: Code) => Code): Code {
  return [
    [decode(x.low), decode(y.low)],
    set(x.low, operate(x.low, y.low)),
    kernel.call('decimalOfInteger', withSign(i64.xor(x.high, y.high), x.low)),
  ];
}

function decimalOfInteger(kernel: Kernel, [integer]: readonly Code[]): Code {
  const [low, middle, high] = kernel.variables(3, 'i64');
  const carry = (from: Local, to: Local, then: Code): Code =>
    when(i64.geU(from, LIMB_RANGE), [
      set(to, i64.divU(from, LIMB_RANGE)),
      set(from, i64.sub(from, i64.mul(to, LIMB_RANGE))),
      then,
    ]);
  return [
    set(low, magnitude64(integer)),
    carry(low, middle, [carry(middle, high, encodeLimb(high)), encodeLimb(middle)]),
    encodeLimb(low),
    [i64.or(low, i64.shl(middle, 32n)), i64.or(high, i64.and(integer, NEGATIVE))],
  ];
}
