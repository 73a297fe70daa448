import { FSCN, SS } from '@vaxkit/starlet';
import { expect, test } from 'vitest';
import { testProcess } from '../../testing/routines';

const vms = testProcess();

/** The text of each item, or null for one with no address, and then the flags. */
function scan(source: string, codes: number[], ...more: number[]) {
  const [list, flags] = [vms.longs(...codes.flatMap((code) => [code << 16, 1]), 0), vms.space(4)];
  expect(vms.call('SYS$FILESCAN', source, list, flags, ...more)).toBe(SS.NORMAL);
  const fields = codes.map((_, index) => {
    const address = vms.memory.long(list + 8 * index + 4);
    return address === 0 ? null : vms.memory.text(address, vms.memory.word(list + 8 * index));
  });
  return [...fields, vms.memory.long(flags)];
}

test('points to the fields of a specification', () => {
  const codes = [
    FSCN.FILESPEC,
    FSCN.NODE,
    FSCN.DEVICE,
    FSCN.ROOT,
    FSCN.DIRECTORY,
    FSCN.NAME,
    FSCN.TYPE,
    FSCN.VERSION,
  ];
  expect(scan('N::D:[R.][A.B]X;3/LOG', codes)).toEqual([
    'N::D:[R.][A.B]X;3',
    'N::',
    'D:',
    '[R.]',
    '[A.B]',
    'X',
    null,
    ';3',
    0b11011111,
  ]);
  expect(vms.call('SYS$FILESCAN', 'X', vms.longs(99 << 16, 0, 0))).toBe(SS.BADPARAM);
});

test('gives an empty name a place before a type', () => {
  expect(scan('.LIS', [FSCN.NAME])).toEqual(['', FSCN.M_NAME | FSCN.M_TYPE]);
  expect(scan('D:', [FSCN.NAME])).toEqual([null, FSCN.M_DEVICE]);
});

test('takes the nodes apart, and a quoted name after them', () => {
  expect(
    scan('A"me pw"::B::"/x y" z', [FSCN.NODE_PRIMARY, FSCN.NODE_ACS, FSCN.NODE_SECONDARY, FSCN.NAME]),
  ).toEqual(['A', '"me pw"', 'B::', '"/x y"', 0b1110010001]);
});

test("copies to the auxiliary buffer, without the first node's quotes", () => {
  let fields;
  const [, copy] = vms.textOf((length, buffer) => {
    fields = scan('"abc""def"""::X.Y', [FSCN.NODE_PRIMARY, FSCN.TYPE], buffer, length).slice(0, 2);
    return SS.NORMAL;
  });
  expect([copy, fields]).toEqual(['abc"def"::X.Y', ['abc"def"', '.Y']]);
});
