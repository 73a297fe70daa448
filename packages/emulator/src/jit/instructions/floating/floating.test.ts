import { describe, it } from 'vitest';
import { SCRATCH } from '../../testing/programs';
import { check, type Fill } from '../../testing/records';

/** Few fraction bits and near exponents make ties and cancellation common. */
function reals(exponentBits: number, words: number, offsets = [0, 8, 16], spreads = [3, 3, 30, 70]): Fill {
  const fractionBits = BigInt(16 * words - 1 - exponentBits);
  const top = 2 ** exponentBits;
  return (record, random) => {
    for (const offset of offsets) {
      const noise = [0, 1, 2, 3].reduce((bits) => (bits << 32n) | BigInt(random.longword()), 0n);
      const bit = () => 1n << BigInt(random.below(Number(fractionBits)));
      const fraction = random.pick([
        noise,
        noise,
        0n,
        -1n,
        -bit(),
        bit(),
        bit() | bit(),
        noise & -bit(),
        noise & -bit(),
      ]);
      const near = top / 2 + random.below(random.pick(spreads)) - 1;
      const exponent =
        random.below(12) > 0 ? near : random.pick([0, 0, 1, 2, 5, top / 4, (3 * top) / 4, top - 2, top - 1]);
      const head = BigInt(random.below(2) * top + exponent);
      const bits =
        random.below(25) === 0 ? 0n : (head << fractionBits) | BigInt.asUintN(Number(fractionBits), fraction);
      for (let word = 0; word < words; word++) {
        record.setUint16(
          offset + 2 * word,
          Number((bits >> BigInt(16 * (words - 1 - word))) & 0xffffn),
          true,
        );
      }
    }
  };
}

const integers: Fill = (record, random) => {
  for (const offset of [0, 4]) {
    const edge = random.pick([
      0, 1, -1, 0x7f, 0x80, 0x7fff, 0x8000, 0x7fffffff, 0x80000000, 0x1000001, 0x2000003,
    ]);
    record.setUint32(
      offset,
      random.pick([edge, random.longword(), (random.longword() | 0) >> random.below(32)]),
      true,
    );
  }
};

describe.each([
  ['F', reals(8, 2)],
  ['D', reals(8, 4)],
  ['G', reals(11, 4)],
])('compiled %s_floating', (type, fill) => {
  it.each([
    ...['ADD', 'SUB', 'MUL', 'DIV'].map((name) => `${name}x3 (R10),8(R10),24(R10)`),
    'MOVx (R10),R0; ADDx2 8(R10),R0; MULx3 R0,R0,R2; SUBx2 R0,R2; CMPx R2,R0',
    'ADDx3 #1.5,(R10),R0; MOVQ 8(R10),R0; DIVx2 #3,R0',
    'MULx3 #3,(R10),R0; MULx3 #10,8(R10),R2',
    'MOVx (R10),R0; SUBx3 R0,R0,R2; SUBx3 R2,R0,R4; SUBx2 R0,R2; MULx2 #0.5,R2',
    'MULx3 #0,(R10),R0; ADDx3 R0,8(R10),R2; DIVx3 8(R10),#0,R0; SUBx2 R0,R2',
    'CMPx (R10),8(R10)',
    'EMODx (R10),17(R10),8(R10),R0,R2',
    type === 'F' ? 'MOVL 8(R10),4(R10); MOVL 16(R10),8(R10); POLYF (R10),#1,4(R10)' : 'POLYx (R10),#1,8(R10)',
    'BICL3 #^C3,30(R10),R6; POLYx #0.75,R6,(R10)',
    'MNEGx (R10),R2',
    'TSTx (R10)',
    'ACBx (R10),8(R10),16(R10),TAKEN; INCL R0',
    'CVTxL (R10),R0',
    'CVTRxL (R10),R0',
    'CVTxB (R10),R0',
    'CVTxH (R10),R0',
    type === 'F' ? 'CVTFD (R10),R0; CVTFG (R10),R2' : 'CVTxF (R10),R0',
  ])('%s agrees with the interpreter', (text) => check(text.replaceAll('x', type), fill, 0.3));

  it('converts integers as the interpreter does', () =>
    check(`CVTL${type} (R10),R0; CVTW${type} 4(R10),R2`, integers, 0.99));
});

it.each(['F', 'D'])('leaves a sum in %s_floating that rounds up to an overflow to the interpreter', (type) =>
  check(
    `ADD${type}3 (R10),8(R10),R0`,
    (record, random) => {
      // The largest number, and about half of its last place.
      const half = 255 - (type === 'F' ? 24 : 56);
      record.setBigUint64(0, 0xffffffffffff7fffn, true);
      record.setBigUint64(8, BigInt((half - random.below(2)) << 7), true);
    },
    -1,
  ),
);

describe('compiled G_floating sums', () => {
  const fill = reals(11, 4);
  const withExponents =
    (exponents: number[], gaps: number[]): Fill =>
    (record, random) => {
      fill(record, random);
      const exponent = random.pick(exponents);
      [exponent, exponent - random.pick(gaps)].forEach((field, at) =>
        record.setUint16(8 * at, (record.getUint16(8 * at, true) & 0x800f) | (field << 4), true),
      );
    };

  it.each([
    ['an addend is about half of the last place', withExponents([1024], [52, 53, 53, 54, 55])],
    [
      'a tie is near an end of the range',
      withExponents([5, 30, 60, 100, 101, 102, 103, 2045, 2046, 2047], [0, 1, 2]),
    ],
  ])('round as the interpreter does where %s', (_, records) => {
    for (const text of ['ADDG3 (R10),8(R10),R0', 'SUBG3 (R10),8(R10),24(R10)']) check(text, records, 0.15);
  });
});

describe('compiled H_floating', () => {
  const offsets = [0, 16, 32, 48];
  const fill = reals(15, 8, offsets, [3, 3, 3, 20, 70, 140]);

  /** The second number is the first, give or take its sign and one of its words. */
  const neighbours: Fill = (record, random) => {
    fill(record, random);
    for (let at = 0; at < 16; at++) record.setUint8(16 + at, record.getUint8(at));
    record.setUint8(17, record.getUint8(17) ^ random.pick([0, 0x80]));
    const word = 16 + 2 * random.below(8);
    record.setUint16(word, record.getUint16(word, true) + random.below(3) - 1, true);
  };

  const ofTwo = [
    ...['ADD', 'SUB', 'MUL', 'DIV'].map((name) => `${name}H3 (R10),16(R10),64(R10)`),
    'CMPH (R10),16(R10)',
    'ACBH (R10),32(R10),16(R10),TAKEN; INCL R0',
    'POLYH #1,#1,(R10)',
  ];

  it.each([
    ...ofTwo,
    'MOVH (R10),R0; ADDH2 16(R10),R0; MULH3 R0,R0,R4; SUBH2 R4,R0; CMPH R4,R0',
    'MULH3 (R10),16(R10),R0; DIVH2 (R10),R0',
    'ADDH3 #1.5,(R10),R0; DIVH2 #3,R0',
    'MOVAB 32(R10),R4; MULH3 -(R4),-(R4),(R4)+',
    'EMODH (R10),70(R10),16(R10),R4,R0',
    'EMODH (R10),#^XFFFF,#1,R4,64(R10)',
    'BICL3 #^C3,70(R10),R6; POLYH #0.75,R6,(R10)',
    'POLYH (R10),#2,16(R10)',
    'MNEGH (R10),R2',
    'TSTH (R10)',
    ...['CVTHL', 'CVTRHL', 'CVTHW', 'CVTHB', 'CVTHF', 'CVTHD', 'CVTHG'].map((name) => `${name} (R10),R0`),
  ])('%s agrees with the interpreter', (text) => check(text, fill, 0.4));

  it.each(ofTwo)('%s agrees where the numbers all but cancel', (text) => check(text, neighbours, 0.6));

  it('reads a table of coefficients whose pages lie apart', () =>
    check('POLYH (R10),#2,16(R10)', fill, 0.4, true));

  it('leaves a reserved degree to the interpreter', () =>
    check('BICL3 #^C33,70(R10),R6; POLYH #0.75,R6,(R10)', fill, 0.3));

  it.each([
    ['F', 128],
    ['D', 128],
    ['G', 1024],
  ])('rounds to %s_floating at the ends of that range as the interpreter does', (type, bias) => {
    const atTheEnds: Fill = (record, random) => {
      fill(record, random);
      record.setUint16(
        0,
        random.pick([0x4000, 0xc000]) + random.pick([-bias, bias]) + random.below(9) - 4,
        true,
      );
    };
    check(`CVTH${type} (R10),R0`, atTheEnds, 0.25);
  });

  it('converts integers as the interpreter does', () =>
    check('CVTLH (R10),R0; CVTWH 4(R10),64(R10); CVTBH 4(R10),80(R10)', integers, 0.99));
});

it('reads an operand in memory, though its base register holds a number that is unpacked', () =>
  check(
    `CVTLF #0,R2; MOVF #2.5,@#${SCRATCH + 0x20000}; ADDF3 ${SCRATCH + 0x20000}(R2),#1.0,R3`,
    () => undefined,
    0.9,
  ));
