// MTH$VxFOLR: first-order linear recurrences. Each step is rounded as the loop that it replaces would be.
import { DATA_SIZES } from '@vaxkit/isa';
import { countAt, type Elements, elementsFrom, encode } from './arrays';
import { readInteger, signedAt, writeInteger } from '../common/arguments';
import { decode, mathRoutine, operand } from '../common/floating';
import { exactProduct, exactSum, negate } from '../common/real';
import type { PartType } from '../mth/complex-routines';
import type { Routine, RoutineTable } from '../../core/routine';

/** Arithmetic on data as they lie in memory. */
interface Arithmetic {
  readonly bytes: number;
  readonly negate: (a: bigint) => bigint;
  readonly multiply: (a: bigint, b: bigint) => bigint;
  readonly add: (a: bigint, b: bigint) => bigint;
}

const low = (value: bigint): bigint => BigInt.asUintN(32, value);
const LONGWORDS: Arithmetic = {
  bytes: 4,
  negate: (a) => low(-a),
  multiply: (a, b) => low(a * b),
  add: (a, b) => low(a + b),
};

function floating(type: PartType): Arithmetic {
  return {
    bytes: DATA_SIZES[type],
    negate: (a) => encode(negate(decode(a, type)), type),
    multiply: (a, b) => encode(exactProduct(decode(a, type), decode(b, type)), type),
    add: (a, b) => encode(exactSum(decode(a, type), decode(b, type)), type),
  };
}

interface Form {
  /** Each has an array and its increment among the arguments. */
  readonly operations: readonly ('multiply' | 'add')[];
  readonly negates: boolean;
  /** The result is one variable, and not an array. */
  readonly keepsLast: boolean;
}

function recurrence(arithmetic: Arithmetic, { operations, negates, keepsLast }: Form): Routine {
  const { bytes } = arithmetic;
  return mathRoutine('call', (call) => {
    const arrayAt = (argument: number): Elements =>
      elementsFrom(operand(call, argument), bytes * signedAt(call, operand(call, argument + 1)));
    const count = countAt(call, operand(call, 0));
    const inputs = operations.map((_, index) => arrayAt(1 + 2 * index));
    const last = 1 + 2 * operations.length;
    const results = keepsLast ? elementsFrom(operand(call, last), 0) : arrayAt(last);
    let value = readInteger(call, results(0), bytes);
    for (let step = 0; step < count; step++) {
      value = operations.reduce(
        (soFar, operation, index) =>
          arithmetic[operation](soFar, readInteger(call, inputs[index](step), bytes)),
        negates ? arithmetic.negate(value) : value,
      );
      writeInteger(call, results(step + 1), bytes, value);
    }
    if (!keepsLast) return undefined;
    return bytes === 4 ? Number(value) : [Number(low(value)), Number(value >> 32n)];
  });
}

/** The end of a name, for a routine that keeps every value and for one that keeps the last. */
const FAMILIES = [
  { operations: ['multiply', 'add'], every: 'MA_V15', last: 'MA_V5' },
  { operations: ['multiply'], every: 'M_V8', last: 'M_V2' },
  { operations: ['add'], every: 'A_V8', last: 'A_V2' },
] as const;

export function recurrenceRoutines(): RoutineTable {
  const routines: Record<string, Routine> = {};
  const types = { J: LONGWORDS, F: floating('F'), D: floating('D'), G: floating('G') };
  for (const [letter, arithmetic] of Object.entries(types))
    for (const [sign, negates] of Object.entries({ P: false, N: true }))
      for (const { operations, every, last } of FAMILIES) {
        const form = { operations, negates };
        routines[`MTH$V${letter}FOLR${sign}_${every}`] = recurrence(arithmetic, {
          ...form,
          keepsLast: false,
        });
        routines[`MTH$V${letter}FOLRL${sign}_${last}`] = recurrence(arithmetic, { ...form, keepsLast: true });
      }
  return routines;
}
