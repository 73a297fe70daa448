import { RMS, SS } from '@vaxkit/starlet';
import { expect, it } from 'vitest';
import { testProcess } from '../../../testing/routines';

it('LIB$GET_ACCNAM gives a table that the routines for protections take', () => {
  const p = testProcess({ files: { 'a.dat': 'x' } });
  const [table, text] = [p.space(4), p.dynamic()];
  const nameAt = (bit: number) => p.string(p.memory.long(table) + 8 * bit);
  expect([p.call('LIB$GET_ACCNAM', 0, 'A.DAT', table), ...[2, 4, 5, 31].map(nameAt)]).toEqual([
    SS.NORMAL,
    'EXECUTE',
    'CONTROL',
    '',
    '',
  ]);
  p.call('LIB$GET_ACCNAM', 'DEVICE', 0, table);
  p.call('LIB$FORMAT_SOGW_PROT', p.longs(0xff30), p.memory.long(table), 0, 0, 0, text);
  expect(p.string(text)).toBe('System: RWPL, Owner: PL, Group, World');
  expect([p.call('LIB$GET_ACCNAM', 'SPOON', 0, table), p.call('LIB$GET_ACCNAM', 0, 'B.DAT', table)]).toEqual([
    SS.NOCLASS,
    RMS.FNF,
  ]);
});
