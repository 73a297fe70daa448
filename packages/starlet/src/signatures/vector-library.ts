// The routines for the vector processor are so regular that a name tells its row.
import { readRows, type Row } from './notation';

/** By the letter in a BLAS1$ name. */
const BLAS_TYPES: Readonly<Record<string, string>> = { S: 'f', D: 'd', G: 'g', C: 'fc', Z: 'dc', W: 'gc' };

/** `%` is the type of the elements, `&` that of their parts, and `@` that of a scale. */
const BLAS_ROWS: Readonly<Record<string, string>> = {
  COPY: 'n.rl x.rz incx.rl y.wz incy.rl -> - | Copies a vector.',
  SWAP: 'n.rl x.mz incx.rl y.mz incy.rl -> - | Exchanges two vectors.',
  SCAL: 'n.rl a.r@ x.mz incx.rl -> - | Multiplies a vector by a number.',
  AXPY: 'n.rl a.r% x.rz incx.rl y.mz incy.rl -> - | Adds a multiple of x to y.',
  AMAX: 'n.rl x.rz incx.rl -> l | Gives the index of the first element of the greatest size, from 1.',
  ASUM: 'n.rl x.rz incx.rl -> & | Gives the sum of the sizes of the elements.',
  NRM2: 'n.rl x.rz incx.rl -> & | Gives the Euclidean norm.',
  DOT: 'n.rl x.rz incx.rl y.rz incy.rl -> % | Gives the inner product.',
  ROTG: 'a.m% b.m% c.w& s.w% -> - | Makes the plane rotation that takes b to zero.',
  ROT: 'n.rl x.mz incx.rl y.mz incy.rl c.r& s.r& -> - | Applies a plane rotation to two vectors.',
};

function blasRow(name: string): string | undefined {
  const [, letters, family] =
    /^BLAS1\$VI?(\w\w??)(COPY|SWAP|SCAL|AXPY|AMAX|ASUM|NRM2|DOT|ROTG?)[UC]?$/.exec(name) ?? [];
  if (!family) return undefined;
  const type = BLAS_TYPES[letters[0]];
  const row = BLAS_ROWS[family]
    .replace('@', BLAS_TYPES[letters.slice(-1)])
    .replaceAll('%', type)
    .replaceAll('&', type[0]);
  // A result that R0 and R1 cannot hold goes to the first argument.
  return row.replace(/^(.*) -> ([dg]c)/, 'result.w$2 $1 -> -');
}

function recurrenceRow(name: string): string | undefined {
  const [, letter, last, operations] = /^MTH\$V(\w)FOLR(L?)[PN]_(MA|M|A)_/.exec(name) ?? [];
  if (!letter) return undefined;
  const type = letter === 'J' ? 'l' : letter.toLowerCase();
  const inputs = operations === 'MA' ? 'n.rl a.rz inca.rl b.rz incb.rl' : 'n.rl a.rz inca.rl';
  return last
    ? `${inputs} t.m${type} -> ${type} | Gives the last value of a first-order linear recurrence.`
    : `${inputs} results.mz increment.rl -> - | Stores each value of a first-order linear recurrence.`;
}

function elementwiseRow(name: string): string | undefined {
  const [, facility, scalar] = /^(\w+\$)VV?Y?(\w+?)(?:_E)?_R\d_V\d+$/.exec(name) ?? [];
  if (!scalar) return undefined;
  const second = /MOD|POW/.test(scalar) ? ', with the second operand in R0' : '';
  return `-> - | Does what ${facility}${scalar} does to each element of the vector registers from V0${second}.`;
}

export function vectorRow(name: string): Row | undefined {
  const row = blasRow(name) ?? recurrenceRow(name) ?? elementwiseRow(name);
  return row === undefined ? undefined : readRows(`${name} ${row}`)[0];
}
