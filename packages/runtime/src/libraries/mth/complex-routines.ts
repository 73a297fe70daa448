import { DATA_SIZES } from '@vaxkit/isa';
import { subroutineEntries } from './subroutine-entries';
import * as complex from './complex';
import type { Complex } from './complex';
import {
  decode,
  joinLongwords,
  loadRegisters,
  longwordsIn,
  mathRoutine,
  operand,
  readFloating,
  writeFloating,
} from '../common/floating';
import type { Real } from '../common/real';
import type { Call, Routine, RoutineTable } from '../../core/routine';

export type PartType = 'F' | 'D' | 'G';

export const COMPLEX_FUNCTIONS = {
  SQRT: complex.root,
  EXP: complex.exponential,
  LOG: complex.logarithm,
  SIN: complex.sine,
  COS: complex.cosine,
};

export const letterOf = (type: PartType): string => (type === 'F' ? '' : type);

/** Gives its results in registers from R0. */
export function inRegisters(
  type: PartType,
  evaluate: (call: Call) => readonly Real[],
  overflow?: number,
  linkage: 'call' | 'jsb' = 'call',
): Routine {
  return mathRoutine(linkage, (call, round) => {
    const results = evaluate(call).map((part) => round(part, type, overflow));
    results.forEach((bits, index) => loadRegisters(call, index * longwordsIn(type), type, bits));
  });
}

/** The MTH$ functions take arguments by reference. A result too big for R0 and R1 goes to the first argument. */
function functionsOf(type: PartType): Record<string, Routine> {
  const size = DATA_SIZES[type];
  const read = (call: Call, address: number): Complex => [
    readFloating(call, address, type),
    readFloating(call, address + size, type),
  ];
  const toReal = (evaluate: (z: Complex) => Real): Routine =>
    inRegisters(type, (call) => [evaluate(read(call, operand(call, 0)))]);
  const toComplex = (evaluate: (call: Call, firstArgument: number) => Complex): Routine =>
    type === 'F'
      ? inRegisters(type, (call) => evaluate(call, 0))
      : mathRoutine('call', (call, round) => {
          const results = evaluate(call, 1).map((part) => round(part, type));
          results.forEach((bits, index) => writeFloating(call, call.args[0] + index * size, type, bits));
        });
  const unary = (evaluate: (z: Complex) => Complex): Routine =>
    toComplex((call, first) => evaluate(read(call, operand(call, first))));

  const letter = letterOf(type);
  return {
    [`MTH$C${letter}ABS`]: toReal(complex.modulus),
    [`MTH$${letter}REAL`]: toReal(([real]) => real),
    [`MTH$${letter || 'A'}IMAG`]: toReal(([, imaginary]) => imaginary),
    [`MTH$${letter}CMPLX`]: toComplex((call, first) => [
      readFloating(call, operand(call, first), type),
      readFloating(call, operand(call, first + 1), type),
    ]),
    [`MTH$${letter}CONJG`]: unary(complex.conjugate),
    ...Object.fromEntries(
      Object.entries(COMPLEX_FUNCTIONS).map(([stem, evaluate]) => [`MTH$C${letter}${stem}`, unary(evaluate)]),
    ),
  };
}

/** A JSB entry has its argument, and its result, in registers from R0. */
function subroutinesOf(type: PartType): RoutineTable {
  const part = ({ registers }: Call, index: number): Real =>
    decode(joinLongwords(registers, index * longwordsIn(type), type), type);
  const functions = { ...COMPLEX_FUNCTIONS, ABS: (z: Complex) => [complex.modulus(z)] };
  return subroutineEntries(
    new Map(
      Object.entries(functions).map(([stem, evaluate]) => [
        `MTH$C${letterOf(type)}${stem}`,
        inRegisters(type, (call) => evaluate([part(call, 0), part(call, 1)]), undefined, 'jsb'),
      ]),
    ),
  );
}

export function complexRoutines(): RoutineTable {
  const tables = (['F', 'D', 'G'] as const).flatMap((type) => [functionsOf(type), subroutinesOf(type)]);
  return Object.fromEntries(tables.flatMap((table) => Object.entries(table)));
}
