import { DATA_SIZES } from '@vaxkit/isa';
import {
  i32,
  i64,
  repeatWhile,
  reverseWords,
  select,
  set,
  when,
  type Code,
  type ValueType,
} from '../../../wasm';
import { increment, type Kernel, type KernelDefinition } from '../kernel';
import { UnpackedH } from './unpacked-h';

export type HKernelName = 'addH' | 'subtractH' | 'multiplyH' | 'divideH' | 'polynomialH' | 'modulusH';

/** The first half of what a kernel returns when it fails: a reserved operand. */
export const NOT_COMPUTED = -1n << 63n;

const EXTENDED_BITS = 8 * DATA_SIZES.H;
const MAX_WHOLE_BITS = 31n;

/** H_floating arithmetic. A number is two i64s: its words in natural order, the high half first. */
export function hKernels(): Record<HKernelName, KernelDefinition> {
  const number: ValueType[] = ['i64', 'i64'];
  const failure = [NOT_COMPUTED, 0n];
  const binary = (operate: (x: UnpackedH, y: UnpackedH, kernel: Kernel) => Code): KernelDefinition => ({
    signature: { parameters: [...number, ...number], results: number },
    failure,
    body: (kernel, halves) => {
      const [x, y] = [new UnpackedH(kernel), new UnpackedH(kernel)];
      const result = kernel.variables(2, 'i64');
      return [x.unpack(halves), y.unpack(halves.slice(2)), operate(x, y, kernel), x.pack(result), result];
    },
  });
  return {
    addH: binary((x, y) => x.add(y)),
    subtractH: binary((x, y) => [y.negate(), x.add(y)]),
    multiplyH: binary((x, y) => x.multiply(y)),
    divideH: binary((x, y, kernel) => [kernel.failIf(y.isZero()), x.divide(y)]),
    polynomialH: {
      signature: { parameters: [...number, 'i32', 'i32'], results: number },
      failure,
      body: polynomial,
    },
    modulusH: {
      signature: { parameters: [...number, ...number, 'i32'], results: [...number, 'i64'] },
      failure: [...failure, 0n],
      body: extendedModulus,
    },
  };
}

/** POLYH, from the argument and the table's address and length in bytes. */
function polynomial(kernel: Kernel, [high, low, table, length]: readonly Code[]): Code {
  const [sum, argument, coefficient] = [new UnpackedH(kernel), new UnpackedH(kernel), new UnpackedH(kernel)];
  const [place, end] = kernel.variables(2);
  const [result, datum] = [kernel.variables(2, 'i64'), kernel.variables(2, 'i64')];
  const takeCoefficient = (into: UnpackedH): Code => [
    datum.map((half, at) => [set(half, i64.load(place, 8 * at)), set(half, reverseWords(half))]),
    into.unpack(datum),
    increment(place, DATA_SIZES.H),
  ];
  return [
    argument.unpack([high, low]),
    kernel.readable(table, length, place),
    set(end, i32.add(place, length)),
    takeCoefficient(sum),
    result.map((half, at) => set(half, datum[at])),
    repeatWhile(i32.ne(place, end), [
      sum.multiply(argument),
      // The product keeps all but one bit.
      set(sum.low, i64.and(sum.low, -2n)),
      sum.normalize(),
      takeCoefficient(coefficient),
      sum.add(coefficient),
      sum.pack(result),
      sum.unpack(result),
    ]),
    result,
  ];
}

/** EMODH, from the multiplier, the multiplicand and the extension word. Gives the fraction, and then the integer. */
function extendedModulus(kernel: Kernel, parameters: readonly Code[]): Code {
  const [product, multiplicand] = [new UnpackedH(kernel), new UnpackedH(kernel)];
  const [integer, wholeBits, ...fraction] = kernel.variables(4, 'i64');
  const extension = i64.extendU(i32.shrU(parameters[4], 1));
  return [
    product.unpack(parameters),
    multiplicand.unpack(parameters.slice(2)),
    set(product.low, select(product.isZero(), 0n, i64.or(product.low, extension))),
    product.multiply(multiplicand, EXTENDED_BITS),
    when(i64.gtS(product.exponent, 0n), [
      set(wholeBits, product.exponent),
      kernel.failIf(i64.gtS(wholeBits, MAX_WHOLE_BITS)),
      set(integer, i64.shrU(product.high, i64.sub(64n, wholeBits))),
      set(integer, select(i64.ltS(product.sign, 0n), i64.sub(0n, integer), integer)),
      product.shiftLeft(wholeBits),
    ]),
    product.pack(fraction),
    [...fraction, integer],
  ];
}
