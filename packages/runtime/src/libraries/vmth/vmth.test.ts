import { MTH, SYSTEM_IMAGES, findLibraryEntry, routineSignature } from '@vaxkit/starlet';
import { describe, expect, it } from 'vitest';
import { vmthFacility } from './facility';
import { bitsOf, floatings, longwordsAt, longwordsOf, numberAt, registersOf } from '../../testing/numbers';
import { runMacro } from '../../testing/programs';
import { testProcess } from '../../testing/routines';

const p = testProcess();
const long = (value: number) => p.longs(value);
const numbers = (address: number, count: number, type: 'F' | 'D' | 'G' = 'F') =>
  Array.from({ length: count }, (_, index) => numberAt(p, address + index * (type === 'F' ? 4 : 8), type));

it('has every vector routine but one, each with a signature', () => {
  const names = SYSTEM_IMAGES.flatMap((image) => image.entries().map(({ name }) => name)).filter((name) =>
    /^(OTS|MTH|BLAS1)\$V/.test(name),
  );
  const provided = vmthFacility().flatMap((table) => Object.keys(table));
  expect([...provided, 'MTH$VRANDOM_R2_V0'].toSorted()).toEqual(names.toSorted());
  expect(names.filter((name) => !routineSignature(name))).toEqual([]);
});

// Images keep these, so a new name may not move them.
it.each([
  ['MTH$VAINT_R0_V1', 0x800, 'jsb'],
  ['OTS$VYPOWGG_R1_V9', 0x800 + 8 * 162, 'call'],
  ['MTH$VGFOLRLN_A_V2', 0x1000 + 8 * 47, 'call'],
  ['BLAS1$VWGROT', 0x1200 + 8 * 61, 'call'],
])('keeps %s in its place', (name, offset, kind) => {
  expect(findLibraryEntry(name)?.entry).toMatchObject({ offset, kind });
});

describe('the vector form of a function', () => {
  /** Gives V0 and V1 afterwards. Their last element is beyond VLR. */
  function apply(name: string, type: 'F' | 'D' | 'G', inputs: number[][], scalar: number[] = []) {
    const { machine } = p.process;
    const state = machine.readVectorRegisters();
    inputs.forEach((values, register) =>
      state.vectors[register].set(values.map((value) => bitsOf(type, value))),
    );
    machine.writeVectorRegisters({ ...state, length: inputs[0].length - 1 });
    p.registers.set(scalar);
    if (findLibraryEntry(name)?.entry.kind === 'jsb') p.jsb(name);
    else p.call(name);
    return machine
      .readVectorRegisters()
      .vectors.slice(0, 2)
      .map((vector) => [...vector.subarray(0, inputs[0].length)]);
  }

  it.each([
    ['MTH$VSQRT_R2_V4', 'F', [[4, 2.25, 9]], [], [[2, 1.5, 9]]],
    ['MTH$VYDLOG10_R0_V5', 'D', [[1000, 1, 9]], [], [[3, 0, 9]]],
    [
      'MTH$VVGATAND2_R4_V9',
      'G',
      [
        [1, -1, 9],
        [1, 0, 9],
      ],
      [],
      [[45, -90, 9]],
    ],
    ['MTH$VDMOD_R7_V6', 'D', [[7, -8, 9]], longwordsOf('D', 3), [[1, -2, 9]]],
    [
      'MTH$VSINCOSD_R4_V6',
      'F',
      [
        [90, 9],
        [9, 9],
      ],
      [],
      [
        [1, 9],
        [0, 9],
      ],
    ],
    [
      'MTH$VCGSQRT_R1_V8',
      'G',
      [
        [3, 9],
        [4, 9],
      ],
      [],
      [
        [2, 9],
        [1, 9],
      ],
    ],
    [
      'OTS$VVDIVC_R1_V6',
      'F',
      [
        [-5, 9],
        [10, 9],
        [1, 9],
        [2, 9],
      ],
      [],
      [
        [3, 9],
        [4, 9],
      ],
    ],
    ['OTS$VPOWDD_R1_V8', 'D', [[4, 9, 9]], longwordsOf('D', 1.5), [[8, 27, 9]]],
    ['OTS$VPOWRJ_R1_V2', 'F', [[2, -4, 9]], [-2], [[0.25, 0.0625, 9]]],
  ] as const)('%s', (name, type, inputs, scalar, results) => {
    const actual = apply(
      name,
      type,
      inputs.map((values) => [...values]),
      [...scalar],
    ).slice(0, results.length);
    expect(actual).toEqual(results.map((values) => values.map((value) => bitsOf(type, value))));
  });

  it('signals underflow only if its name says so', () => {
    expect(apply('MTH$VEXP_R3_V6', 'F', [[-200, 9]])[0][0]).toBe(0n);
    expect(() => apply('MTH$VEXP_E_R3_V6', 'F', [[-200, 9]])).toThrow(/FLOUNDMAT/);
  });

  it('is called from MACRO as the manual shows', () => {
    const { lines } = runMacro(`
DATA:   .F_FLOATING 16,81
        .ENTRY  MAIN,^M<R2>
        MTVLR   #2
        VLDL    DATA,#4,V0
        JSB     G^MTH$VSQRT_R2_V4
        VSTL    V0,DATA,#4
        MSYNC   R0
        CVTFL   DATA+4,R2
        SHOW    <!SL>,R2
        RET`);
    expect(lines).toEqual(['9']);
  });
});

describe('a recurrence', () => {
  it('stores each value', () => {
    const results = floatings(p, 'F', 1, 0, 0, 0);
    p.call(
      'MTH$VFFOLRN_MA_V15',
      long(3),
      floatings(p, 'F', 2, 0, 3, 0, 4),
      long(2),
      floatings(p, 'F', 5),
      long(0),
      results,
      long(1),
    );
    expect(numbers(results, 4)).toEqual([1, 3, -4, 21]);
  });

  it('gives the last', () => {
    const [product, sum] = [long(1), floatings(p, 'G', 0.5)];
    expect([
      p.call('MTH$VJFOLRLP_M_V2', long(3), p.longs(2, -3, 4), long(1), product) | 0,
      p.memory.long(product) | 0,
    ]).toEqual([-24, -24]);
    p.call('MTH$VGFOLRLP_A_V2', long(2), floatings(p, 'G', 1, 2), long(1), sum);
    expect([registersOf(p, 'G'), longwordsAt(p, sum, 2)]).toEqual(Array(2).fill(longwordsOf('G', 3.5)));
  });
});

describe('BLAS1$', () => {
  it('copies backwards, and swaps', () => {
    const [x, y] = [floatings(p, 'F', 1, 2, 3), p.space(12)];
    p.call('BLAS1$VSCOPY', long(3), x, long(1), y, long(-1));
    expect(numbers(y, 3)).toEqual([3, 2, 1]);
    p.call('BLAS1$VSSWAP', long(1), x, long(1), y, long(1));
    expect([numbers(x, 3), numbers(y, 3)]).toEqual([
      [3, 2, 3],
      [1, 2, 1],
    ]);
  });

  it('scales and adds', () => {
    const [x, y] = [floatings(p, 'D', 1, 2, 3, 4), floatings(p, 'D', 10, 20, 30, 40)];
    p.call('BLAS1$VZDSCAL', long(2), floatings(p, 'D', 2, 99), x, long(-1));
    p.call('BLAS1$VZAXPY', long(2), floatings(p, 'D', 0, 1), x, long(1), y, long(1));
    expect(numbers(y, 4, 'D')).toEqual([6, 22, 22, 46]);
  });

  it.each([
    ['BLAS1$VSASUM', 4, 19],
    ['BLAS1$VSNRM2', 3, 13],
    ['BLAS1$VSCNRM2', 2, 13],
    ['BLAS1$VSASUM', -1, 0],
  ])('%s of %i elements', (name, count, result) => {
    p.call(name, long(count), floatings(p, 'F', 3, -12, 4, 0), long(1));
    expect(registersOf(p, 'F')).toEqual(longwordsOf('F', result));
  });

  it('finds the first greatest element', () => {
    const x = floatings(p, 'G', 3, -7, 7, 5);
    const indexOf = (name: string, count: number) => p.call(name, long(count), x, long(1));
    expect([indexOf('BLAS1$VIGAMAX', 4), indexOf('BLAS1$VIWAMAX', 2), indexOf('BLAS1$VIGAMAX', 0)]).toEqual([
      2, 2, 0,
    ]);
  });

  it('gives inner products', () => {
    p.call('BLAS1$VCDOTC', long(1), floatings(p, 'F', 1, 2), long(1), floatings(p, 'F', 3, 4), long(1));
    expect(registersOf(p, 'F', 2)).toEqual(longwordsOf('F', 11, -2));
    const result = p.space(16);
    p.call(
      'BLAS1$VWDOTU',
      result,
      long(1),
      floatings(p, 'G', 1, 2),
      long(1),
      floatings(p, 'G', 3, 4),
      long(1),
    );
    expect(numbers(result, 2, 'G')).toEqual([-5, 10]);
  });

  it('makes a rotation, and applies it', () => {
    const all = floatings(p, 'G', 3, -4, 0, 0);
    p.call('BLAS1$VGROTG', all, all + 8, all + 16, all + 24);
    expect(numbers(all, 4, 'G')).toEqual([-5, -5 / 3, -0.6, 0.8]);
    const pair = floatings(p, 'G', 5, 10);
    p.call('BLAS1$VGROT', long(1), pair, long(1), pair + 8, long(1), all + 16, all + 24);
    expect(numbers(pair, 2, 'G')).toEqual([5, -10]);
    const complex = floatings(p, 'G', 0, 3, 4, 0, 0, 0, 0);
    p.call('BLAS1$VWROTG', complex, complex + 16, complex + 32, complex + 40);
    expect(numbers(complex, 7, 'G')).toEqual([0, 5, 4, 0, 0.6, 0, 0.8]);
  });

  it('refuses a vector beyond its limit', () => {
    expect(p.signalOf('BLAS1$VSASUM', long(2 ** 22 + 1), p.space(4), long(0))).toBe(MTH.INVARGMAT);
  });
});
