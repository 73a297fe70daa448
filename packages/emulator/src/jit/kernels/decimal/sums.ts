import { MAX_DECIMAL_DIGITS } from '@vaxkit/isa';
import { i32, i64, select, set, when, type Code, type Local } from '../../../wasm';
import type { Kernel, KernelDefinition } from '../kernel';
import {
  bitLength,
  DECIMAL,
  decimalAt,
  DIGIT_BITS,
  FAILED_DECIMAL,
  hasFailed,
  HIGH_DIGITS,
  inEachLane,
  LOST_DIGITS,
  NEGATIVE,
  operandsOf,
  type Decimal,
} from './number';

export type SumKernelName = 'addDecimals' | 'subtractDecimals' | 'compareDecimals' | 'shiftDecimal';

/** What `compareDecimals` gives when it fails. Otherwise it gives -1, 0 or 1. */
export const NOT_COMPARED = 2;

const SIXES = inEachLane(6n, DIGIT_BITS);
const EIGHTS = inEachLane(8n, DIGIT_BITS);

/** What is done on the digits as they are. A shift takes ASHP's count and rounding digit before the number. */
export function sumKernels(): Record<SumKernelName, KernelDefinition> {
  const parameters = [...DECIMAL, ...DECIMAL];
  const sum = (flip: bigint): KernelDefinition => ({
    signature: { parameters, results: DECIMAL },
    failure: FAILED_DECIMAL,
    body: (kernel) => add(kernel, flip),
  });
  return {
    addDecimals: sum(0n),
    subtractDecimals: sum(NEGATIVE),
    compareDecimals: { signature: { parameters, results: ['i32'] }, failure: NOT_COMPARED, body: compare },
    shiftDecimal: {
      signature: { parameters: ['i32', 'i32', ...DECIMAL], results: DECIMAL },
      failure: FAILED_DECIMAL,
      body: shift,
    },
  };
}

/**
 * Adds sixteen digits to `sum`, with a carry in and out. Each digit of the addend is 6 too high, so that it carries
 * as a nibble does, and the 6 is taken back where it did not.
 */
function addRaised(kernel: Kernel, sum: Local, raised: Code, carry: Local): Code {
  const [addend, total, uncarried] = kernel.variables(3, 'i64');
  const carries = i64.or(i64.and(sum, addend), i64.and(i64.or(sum, addend), i64.xor(total, -1n)));
  return [
    set(addend, raised),
    set(total, i64.add(i64.add(sum, carry), addend)),
    set(uncarried, carries),
    set(carry, i64.shrU(uncarried, 63n)),
    set(uncarried, i64.and(i64.xor(uncarried, -1n), EIGHTS)),
    set(sum, i64.sub(total, i64.or(i64.shrU(uncarried, 1n), i64.shrU(uncarried, 2n)))),
  ];
}

/** Adds the smaller magnitude to the larger, or its ten's complement. A digit's nibble, inverted, is that raised by 6. */
function add(kernel: Kernel, flip: bigint): Code {
  const [x, y] = operandsOf(kernel);
  const [sign, opposed, carry, swap] = kernel.variables(4, 'i64');
  const [isSmaller] = kernel.variables(1);
  const halves = ['low', 'high'] as const;
  const raised = (half: Local): Code =>
    i64.add(i64.xor(half, opposed), i64.and(i64.xor(opposed, -1n), SIXES));
  return [
    kernel.failIf(hasFailed(x, y)),
    set(sign, x.high),
    set(opposed, i64.shrS(i64.xor(i64.xor(y.high, flip), sign), 63n)),
    [x, y].map(({ high }) => set(high, i64.and(high, HIGH_DIGITS))),
    set(isSmaller, select(i64.eq(x.high, y.high), i64.ltU(x.low, y.low), i64.ltU(x.high, y.high))),
    halves.map((half) => [
      set(swap, x[half]),
      set(x[half], select(isSmaller, y[half], swap)),
      set(y[half], select(isSmaller, swap, y[half])),
    ]),
    set(sign, i64.and(select(isSmaller, i64.xor(sign, opposed), sign), NEGATIVE)),
    set(carry, i64.shrU(opposed, 63n)),
    halves.map((half) => addRaised(kernel, x[half], raised(y[half]), carry)),
    [x.low, i64.or(x.high, sign)],
  ];
}

/** Digits in nibbles have the order of binary numbers. */
function compare(kernel: Kernel): Code {
  const [x, y] = operandsOf(kernel);
  const [negative] = kernel.variables(1, 'i64');
  const toTwosComplement = ({ low, high }: Decimal): Code => [
    set(negative, i64.shrS(high, 63n)),
    set(
      high,
      i64.add(i64.xor(i64.and(high, HIGH_DIGITS), negative), i64.and(negative, i64.extendU(i64.eqz(low)))),
    ),
    set(low, i64.sub(i64.xor(low, negative), negative)),
  ];
  return [
    kernel.failIf(hasFailed(x, y)),
    [x, y].map(toTwosComplement),
    select(
      i64.eq(x.high, y.high),
      i32.sub(i64.ltU(y.low, x.low), i64.ltU(x.low, y.low)),
      i32.sub(i64.gtS(x.high, y.high), i64.ltS(x.high, y.high)),
    ),
  ];
}

/** Fails for a count beyond the longest string, or a rounding digit above 9. */
function shift(kernel: Kernel, [count, round]: readonly Code[]): Code {
  const number = decimalAt(kernel.locals.parameters, 2);
  const { low, high } = number;
  const [flags, bits, carry] = kernel.variables(3, 'i64');
  const losesDigits = i32.gtU(i32.add(bitLength(number), i32.wrap(bits)), DIGIT_BITS * MAX_DECIMAL_DIGITS);
  const left = [
    set(bits, i64.extendU(i32.mul(count, DIGIT_BITS))),
    set(flags, i64.or(flags, select(losesDigits, LOST_DIGITS, 0n))),
    when(i64.geU(bits, 64n), [set(high, low), set(low, 0n)]),
    set(
      high,
      i64.and(i64.or(i64.shl(high, bits), i64.shrU(i64.shrU(low, 1n), i64.xor(bits, 63n))), HIGH_DIGITS),
    ),
    set(low, i64.shl(low, bits)),
  ];
  const shiftRight = (by: Code): Code => [
    set(low, i64.or(i64.shrU(low, by), i64.shl(i64.shl(high, 1n), i64.xor(by, 63n)))),
    set(high, i64.shrU(high, by)),
  ];
  const right = [
    // The last digit to go decides the rounding.
    set(bits, i64.extendU(i32.mul(i32.xor(count, -1), DIGIT_BITS))),
    when(i64.geU(bits, 64n), [set(low, high), set(high, 0n)]),
    shiftRight(bits),
    set(carry, i64.extendU(i32.gtU(i32.add(i32.and(i32.wrap(low), 0xf), round), 9))),
    shiftRight(BigInt(DIGIT_BITS)),
    [low, high].map((half) => addRaised(kernel, half, SIXES, carry)),
  ];
  return [
    kernel.failIf(i32.gtU(i32.add(count, MAX_DECIMAL_DIGITS), 2 * MAX_DECIMAL_DIGITS)),
    kernel.failIf(i32.or(i32.gtU(round, 9), hasFailed(number))),
    set(flags, i64.and(high, NEGATIVE)),
    set(high, i64.and(high, HIGH_DIGITS)),
    when(i32.ltS(count, 0), right, left),
    [low, i64.or(high, flags)],
  ];
}
