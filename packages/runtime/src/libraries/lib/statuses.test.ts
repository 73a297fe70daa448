// Arguments that the manual lets a program leave out, or says are refused.
import { LIB, LIB_DATE, SS } from '@vaxkit/starlet';
import { expect, test } from 'vitest';
import { testProcess } from '../../testing/routines';

const p = testProcess();
const out = () => p.space(16);
const RESERVED_OPERAND = 0x8000;
/** 1.0 as an IEEE single. */
const ONE_SECOND = 0x3f800000;

test.each<[string, (number | string)[], number]>([
  ['ASN_WTH_MBX', ['TT', 0, 0, out(), out()], SS.NORMAL],
  ['CONVERT_DATE_STRING', [0, out()], LIB.INVARG],
  ['CREATE_DIR', [0], LIB.INVARG],
  ['CREATE_VM_ZONE', [out(), p.longs(2), p.longs(129)], LIB.INVARG],
  ['CVT_DX_DX', [p.longs(0x04020001, p.bytes('12'), 0x01000000, 2), p.longs(0x01080004, out())], SS.NORMAL],
  ['DELETE_FILE', ['X'.repeat(256)], LIB.INVFILSPE],
  ['EMODF', [p.longs(RESERVED_OPERAND), out(), out(), out(), out()], SS.ROPRAND],
  ['ENABLE_CTRL', [p.longs(1)], LIB.INVARG],
  ['FREE_TIMER', [0], LIB.INVARG],
  ['GET_DATE_FORMAT', [0], LIB.INVARG],
  ['INIT_DATE_TIME_CONTEXT', [out(), p.longs(LIB_DATE.K_MERIDIEM_INDICATOR), '|A|B|C|'], LIB.NUMELEMENTS],
  ['LOOKUP_KEY', ['A', p.longs(2, p.bytes('\x03ABC'), 0), 0, p.descriptor(2)], LIB.STRTRU],
  ['MATCH_COND', [p.longs(SS.ABORT), 0, p.longs(SS.ABORT)], 2],
  ['MOVC5', [out(), out(), 0, p.longs(2), out()], SS.NORMAL],
  ['POLYF', [out(), p.longs(32), p.space(200), out()], SS.ROPRAND],
  ['RENAME_FILE', ['A', 'B', 0, 0, p.longs(8)], LIB.INVARG],
  ['SFREE1_DD', [p.longs(0x020e0001, 0x200)], LIB.FATERRLIB],
  ['WAIT', [p.longs(ONE_SECOND), 0, p.longs(4)], SS.NORMAL],
])('LIB$%s', (name, args, status) => {
  expect(p.call(`LIB$${name}`, ...args)).toBe(status);
});

test('LIB$DT_INPUT_FORMAT chooses the form of dates that are read', () => {
  const vms = testProcess();
  const result = vms.dynamic();
  vms.call('LIB$SET_LOGICAL', 'LIB$DT_INPUT_FORMAT', '!MAAU !D0, !Y2 !H02:!M0:!S0.!C4 !MIU');
  vms.call('LIB$GET_DATE_FORMAT', result);
  expect(vms.string(result)).toBe('MONTH DD, YYYY2 HH:MM:SS.CC4 AM/PM');
});
