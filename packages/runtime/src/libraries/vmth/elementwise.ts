// The vector forms of MTH$ and OTS$ routines. Each does to the elements that VLR counts what its scalar form does to one.
import { SYSTEM_IMAGES } from '@vaxkit/starlet';
import { encode } from './arrays';
import { decode, joinLongwords, mathRoutine } from '../common/floating';
import { exactProduct, type Real } from '../common/real';
import * as complex from '../mth/complex';
import { COMPLEX_FUNCTIONS, letterOf, type PartType } from '../mth/complex-routines';
import { sineAndCosine, sineAndCosineOfDegrees } from '../mth/elementary';
import { mathFunctions } from '../mth/functions';
import { integerPower, realPower, repeatedProduct } from '../ots/powers';
import type { Routine, RoutineTable } from '../../core/routine';

/** What is done for one element. `input` gives that element of a vector register, and the results go to V0 and V1. */
type Operation = (
  input: (register: number) => bigint,
  scalar: Uint32Array,
  signalsUnderflow: boolean,
) => bigint[];

const ELEMENTS = 64;

/** An operation on floating numbers. A longword lies in the low half of its element. */
function onNumbers(
  type: PartType,
  evaluate: (input: (register: number) => Real, scalar: Uint32Array) => readonly Real[],
  resultType = type,
): Operation {
  const numberIn = (bits: bigint): Real => decode(type === 'F' ? BigInt.asUintN(32, bits) : bits, type);
  return (input, scalar, signalsUnderflow) =>
    evaluate((register) => numberIn(input(register)), scalar).map((value) =>
      encode(value, resultType, signalsUnderflow),
    );
}

/** By the names of the scalar forms, less their prefixes. */
function operationsOf(type: PartType): Record<string, Operation> {
  const letter = letterOf(type);
  const inR0 = (scalar: Uint32Array): Real => decode(joinLongwords(scalar, 0, type), type);
  const operations: Record<string, Operation> = {
    [`${letter}SINCOS`]: onNumbers(type, (v) => sineAndCosine(v(0))),
    [`${letter}SINCOSD`]: onNumbers(type, (v) => sineAndCosineOfDegrees(v(0))),
    [`${letter}PROD`]: onNumbers('F', (v) => [exactProduct(v(0), v(1))], type),
    [`C${letter}ABS`]: onNumbers(type, (v) => [complex.modulus([v(0), v(1)])]),
    [`MULC${letter}`]: onNumbers(type, (v) => complex.product([v(0), v(1)], [v(2), v(3)])),
    [`DIVC${letter}`]: onNumbers(type, (v) => complex.quotient([v(0), v(1)], [v(2), v(3)])),
    [`POW${letter || 'R'}J`]: onNumbers(type, (v, scalar) => [repeatedProduct(v(0), scalar[0] | 0, type)]),
    [`POW${(letter || 'R').repeat(2)}`]: onNumbers(type, (v, scalar) => [realPower(v(0), inR0(scalar))]),
  };
  for (const [stem, evaluate] of Object.entries(COMPLEX_FUNCTIONS))
    operations[`C${letter}${stem}`] = onNumbers(type, (v) => evaluate([v(0), v(1)]));
  for (const { name, singleName = name, arity, evaluate } of mathFunctions())
    operations[type === 'F' ? singleName : letter + name] = onNumbers(type, (v, scalar) => [
      arity === 1 ? evaluate(v(0)) : evaluate(v(0), name === 'MOD' ? inR0(scalar) : v(1)),
    ]);
  return operations;
}

const longwordPower: Operation = (input, scalar) => [
  BigInt(integerPower(Number(BigInt.asUintN(32, input(0))), scalar[0], 4) >>> 0),
];

/** After a condition, the registers are as they were. */
function vectorRoutine(operation: Operation, linkage: 'call' | 'jsb', signalsUnderflow: boolean): Routine {
  return mathRoutine(linkage, ({ machine, registers }) => {
    const state = machine.readVectorRegisters();
    for (let element = 0; element < Math.min(state.length, ELEMENTS); element++) {
      const results = operation((register) => state.vectors[register][element], registers, signalsUnderflow);
      results.forEach((bits, register) => (state.vectors[register][element] = bits));
    }
    machine.writeVectorRegisters(state);
  });
}

/** A second V means two vector arguments, Y a quicker and rougher routine, and _E that underflow is signalled. */
const VECTOR_NAME = /^\w+\$VV?Y?(\w+?)(_E)?_R\d_V\d+$/;

export function elementwiseRoutines(): RoutineTable {
  const operations: Partial<Record<string, Operation>> = {
    ...operationsOf('F'),
    ...operationsOf('D'),
    ...operationsOf('G'),
    POWJJ: longwordPower,
  };
  const routines: Record<string, Routine> = {};
  for (const { name, kind } of SYSTEM_IMAGES.find((image) => image.name === 'VAXKITSHR2')?.entries() ?? []) {
    const [, scalarName = '', underflow] = VECTOR_NAME.exec(name) ?? [];
    const operation = operations[scalarName];
    if (operation && kind !== 'data')
      routines[name] = vectorRoutine(operation, kind, underflow !== undefined);
  }
  return routines;
}
