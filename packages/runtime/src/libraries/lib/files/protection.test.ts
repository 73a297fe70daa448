import { LIB, SS } from '@vaxkit/starlet';
import { expect, test } from 'vitest';
import { testProcess } from '../../../testing/routines';

const vms = testProcess();

test('LIB$FORMAT_SOGW_PROT shows what a mask grants', () => {
  const format = (mask: number, ...separators: (string | 0)[]) =>
    vms.textOf((length, text) =>
      vms.call('LIB$FORMAT_SOGW_PROT', vms.longs(mask), 0, 0, ...separators, text, length),
    )[1];
  expect(format(0xec00, 0, 0)).toBe('System: RWED, Owner: RWED, Group: RW, World: R');
  expect(format(0xfa70, '=', ',')).toBe('System=RWED,Owner=D,Group=RE,World');
});

test.each([
  ['SYSTEM=RWED,OWNER:RWED,GROUP,WORLD:R', [SS.NORMAL, 0xef00, 0xffff, 36]],
  ['g : re', [SS.NORMAL, 0x0a00, 0x0f00, 6]],
  ['O:R,W:RX', [LIB.INVARG, 0, 0, 7]],
  ['O:R,ALL', [LIB.INVARG, 0, 0, 4]],
])('LIB$PARSE_SOGW_PROT reads %s', (text, expected) => {
  const words = [vms.space(2), vms.space(2), vms.space(2)];
  expect([
    vms.call('LIB$PARSE_SOGW_PROT', text, 0, ...words),
    ...words.map((at) => vms.memory.word(at)),
  ]).toEqual(expected);
});

test('LIB$PARSE_ACCESS_CODE sets the bits that are granted, in the categories asked for', () => {
  const mask = vms.space(2);
  expect([
    vms.call('LIB$PARSE_ACCESS_CODE', 'RWD', 0, vms.longs(0x00f0), mask),
    vms.memory.word(mask),
  ]).toEqual([SS.NORMAL, 0xb0]);
});
