import { LIB, LIB_DATE, SS } from '@vaxkit/starlet';
import { expect, it } from 'vitest';
import { testProcess } from '../../../testing/routines';

it('LIB$FORMAT_DATE_TIME follows LIB$DT_FORMAT', () => {
  const p = testProcess();
  const text = p.dynamic();
  const format = (flags = 0) => [
    p.call('LIB$FORMAT_DATE_TIME', text, p.quad(0n), 0, 0, flags),
    p.string(text),
  ];
  p.call('LIB$SET_LOGICAL', 'LIB$DT_FORMAT', 'LIB$DATE_FORMAT_501');
  expect(format()).toEqual([LIB.DEFFORUSE, '17-NOV-1858 00:00:00.00']);
  p.call('LIB$SET_LOGICAL', 'LIB$DATE_FORMAT_501', '!Y4/!MN0/!D0');
  expect(format()).toEqual([SS.NORMAL, '1858/11/17']);
  expect(format(p.longs(LIB_DATE.M_TIME_FIELDS))).toEqual([SS.NORMAL, '00:00:00.00']);
});
