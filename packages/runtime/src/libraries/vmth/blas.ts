// BLAS1$: the basic linear algebra subroutines. A real element is handled as a complex one with no imaginary part.
// A sum over a vector is rounded only at the end; other results are rounded after each product and sum.
import { rounded } from './arrays';
import { Arguments, ElementType } from './blas-arguments';
import { complexRotation, realRotation } from './rotations';
import { mathRoutine } from '../common/floating';
import { absolute, add, compare, exactSum, negate, type Real, sign, squareRoot, ZERO } from '../common/real';
import { type Complex, conjugate, product } from '../mth/complex';
import type { Call, Result, Routine, RoutineTable } from '../../core/routine';

type Body = (call: Call, type: ElementType, args: Arguments) => Result;

const BYTES_IN_R0_AND_R1 = 8;

const sizeOf = ([a, b]: Complex): Real => exactSum(absolute(a), absolute(b));

const copy: Body = ({ memory }, { bytes }, args) => {
  const [count, x, y] = [args.count(), args.vector(), args.vector()];
  for (let index = 0; index < count; index++) memory.setBytes(y(index), memory.bytes(x(index), bytes));
};

const swap: Body = ({ memory }, { bytes }, args) => {
  const [count, x, y] = [args.count(), args.vector(), args.vector()];
  for (let index = 0; index < count; index++) {
    const old = memory.bytes(y(index), bytes);
    memory.setBytes(y(index), memory.bytes(x(index), bytes));
    memory.setBytes(x(index), old);
  }
};

function scale(isByReal: boolean): Body {
  return (call, type, args) => {
    const [count, a, x] = [args.count(), args.number(isByReal ? type.real : type), args.onlyVector()];
    for (let index = 0; index < count; index++)
      type.write(call, x(index), type.times(a, type.read(call, x(index))));
  };
}

const addMultiple: Body = (call, type, args) => {
  const [count, a, x, y] = [args.count(), args.number(type), args.vector(), args.vector()];
  if (sign(sizeOf(a)) === 0) return;
  for (let index = 0; index < count; index++)
    type.write(
      call,
      y(index),
      type.plus(type.read(call, y(index)), type.times(a, type.read(call, x(index)))),
    );
};

const indexOfGreatest: Body = (call, type, args) => {
  const [count, x] = [args.count(), args.onlyVector()];
  let [position, greatest] = [Math.min(count, 1), ZERO];
  for (let index = 0; index < count; index++) {
    const size = rounded(sizeOf(type.read(call, x(index))), type.part);
    if (compare(size, greatest) > 0) [position, greatest] = [index + 1, size];
  }
  return position;
};

function norm(term: (element: Complex) => Real, finish = (sum: Real): Real => sum): Body {
  return (call, type, args) => {
    const [count, x] = [args.count(), args.onlyVector()];
    let sum = ZERO;
    for (let index = 0; index < count; index++) sum = add(sum, term(type.read(call, x(index))));
    type.real.load(call, [finish(sum), ZERO]);
  };
}

/** A result that R0 and R1 cannot hold goes to the first argument. */
function innerProduct(isConjugated: boolean): Body {
  return (call, type, args) => {
    const result = type.bytes > BYTES_IN_R0_AND_R1 ? args.address() : undefined;
    const [count, x, y] = [args.count(), args.vector(), args.vector()];
    let sum: Complex = [ZERO, ZERO];
    for (let index = 0; index < count; index++) {
      const first = type.read(call, x(index));
      const term = product(isConjugated ? conjugate(first) : first, type.read(call, y(index)));
      sum = [add(sum[0], term[0]), add(sum[1], term[1])];
    }
    if (result === undefined) type.load(call, sum);
    else type.write(call, result, sum);
  };
}

const rotate: Body = (call, type, args) => {
  const [count, x, y] = [args.count(), args.vector(), args.vector()];
  const [cosine, sine] = [args.number(type.real), args.number(type.real)];
  for (let index = 0; index < count; index++) {
    const [a, b] = [type.read(call, x(index)), type.read(call, y(index))];
    type.write(call, x(index), type.plus(type.times(cosine, a), type.times(sine, b)));
    type.write(call, y(index), type.plus(type.times(cosine, b), type.times([negate(sine[0]), ZERO], a)));
  }
};

const makeRotation: Body = (call, type, args) => {
  const [a, b, c, s] = [args.address(), args.address(), args.address(), args.address()];
  const rotation = (type.isComplex ? complexRotation : realRotation)(type.read(call, a), type.read(call, b));
  type.write(call, a, rotation.rotated);
  type.write(call, b, rotation.reconstruction);
  type.real.write(call, c, [rotation.cosine, ZERO]);
  type.write(call, s, rotation.sine);
};

export function blasRoutines(): RoutineTable {
  const routines: Record<string, Routine> = {};
  const define = (type: ElementType, bodies: Record<string, Body>): void => {
    for (const [name, body] of Object.entries(bodies))
      routines[`BLAS1$V${name}`] = mathRoutine('call', (call) => body(call, type, new Arguments(call, type)));
  };
  const sum = norm(sizeOf);
  const euclidean = norm((element) => product(element, conjugate(element))[0], squareRoot);
  const letters = [
    ['F', 'S', 'C'],
    ['D', 'D', 'Z'],
    ['G', 'G', 'W'],
  ] as const;
  for (const [part, real, complex] of letters) {
    const forBoth = (letter: string): Record<string, Body> => ({
      // D_floating's routines move G_floating data too.
      ...(part !== 'G' && { [`${letter}COPY`]: copy, [`${letter}SWAP`]: swap }),
      [`${letter}SCAL`]: scale(false),
      [`${letter}AXPY`]: addMultiple,
      [`${letter}ROTG`]: makeRotation,
      [`I${letter}AMAX`]: indexOfGreatest,
    });
    define(new ElementType(part, false), {
      ...forBoth(real),
      [`${real}ASUM`]: sum,
      [`${real}NRM2`]: euclidean,
      [`${real}DOT`]: innerProduct(false),
      [`${real}ROT`]: rotate,
    });
    define(new ElementType(part, true), {
      ...forBoth(complex),
      [`${complex}${real}SCAL`]: scale(true),
      [`${real}${complex}ASUM`]: sum,
      [`${real}${complex}NRM2`]: euclidean,
      [`${complex}DOTU`]: innerProduct(false),
      [`${complex}DOTC`]: innerProduct(true),
      [`${complex}${real}ROT`]: rotate,
    });
  }
  return routines;
}
