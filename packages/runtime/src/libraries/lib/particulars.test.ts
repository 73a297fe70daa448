// What the manual's entries say of the routines' less usual arguments and statuses.
import { DSC, FAB, JPI, LIB, LIB_DATE, NAM, PRV, RMS, SS } from '@vaxkit/starlet';
import { expect, test } from 'vitest';
import { rmsProcess } from '../../testing/rms';
import { testProcess } from '../../testing/routines';

test.each([
  [{ 'out.lis': 'old\n' }, 'old\nnew\n'],
  [{}, 'new\n'],
])('redirected output is added to its file, or makes it: %o', (files, expected) => {
  const vms = rmsProcess(files);
  vms.call('LIB$SET_LOGICAL', 'SYS$OUTPUT', 'out.lis');
  expect(vms.call('LIB$PUT_OUTPUT', 'new')).toBe(SS.NORMAL);
  vms.call('SYS$RMSRUNDWN', vms.descriptor(80), 0);
  expect(vms.files).toEqual({ 'out.lis': expected });
});

test('the routines of dates say when they fall back on English or on the default format', () => {
  const vms = testProcess();
  const language = vms.dynamic();
  const ask = () => [vms.call('LIB$GET_USERS_LANGUAGE', language), vms.string(language)];
  const statuses = () => [
    vms.call('LIB$CONVERT_DATE_STRING', '1-JAN-1990', vms.space(8)),
    vms.call('LIB$GET_MAXIMUM_DATE_LENGTH', vms.space(4)),
  ];
  expect([ask(), statuses()]).toEqual([
    [LIB.ENGLUSED, 'ENGLISH'],
    [SS.NORMAL, SS.NORMAL],
  ]);
  vms.call('LIB$SET_LOGICAL', 'SYS$LANGUAGE', 'FRENCH');
  expect([ask(), statuses()]).toEqual([
    [SS.NORMAL, 'FRENCH'],
    [LIB.ENGLUSED, LIB.ENGLUSED],
  ]);
  vms.call('LIB$SET_LOGICAL', 'LIB$DT_FORMAT', 'UNDEFINED');
  expect(statuses()[1]).toBe(LIB.DEFFORUSE);
});

test('LIB$INIT_DATE_TIME_CONTEXT refuses a format with an unknown code', () => {
  const vms = testProcess();
  const init = (code: number, text: string) =>
    vms.call('LIB$INIT_DATE_TIME_CONTEXT', vms.space(4), vms.longs(code), text);
  expect([
    init(LIB_DATE.K_OUTPUT_FORMAT, '|!DB|!Q1|'),
    init(LIB_DATE.K_MERIDIEM_INDICATOR, '|!A|!P|'),
  ]).toEqual([LIB.UNRFORCOD, SS.NORMAL]);
});

test('LIB$CVT_DX_DX refuses text that is out of range, and an array of longer elements', () => {
  const vms = testProcess();
  const head = (kind: number, type: number, length: number) => (kind << 24) | (type << 16) | length;
  const byte = vms.longs(head(DSC.K_CLASS_S, DSC.K_DTYPE_B, 1), vms.space(1));
  const array = (length: number) =>
    vms.longs(head(DSC.K_CLASS_A, DSC.K_DTYPE_T, length), vms.bytes(Buffer.from('12')), 1 << 24, 2);
  expect(['127', '128', array(1), array(2)].map((source) => vms.call('LIB$CVT_DX_DX', source, byte))).toEqual(
    [SS.NORMAL, LIB.INVNBDS, SS.NORMAL, LIB.INVNBDS],
  );
});

test("a symbol's name may begin with a digit or a hyphen", () => {
  const vms = testProcess();
  expect(['1A', '-A', '*A'].map((name) => vms.call('LIB$SET_SYMBOL', name, 'X'))).toEqual([
    SS.NORMAL,
    SS.NORMAL,
    LIB.INVSYMNAM,
  ]);
});

test('LIB$GET_LOGICAL takes bit 0 for case-blind, and gives a length with no string', () => {
  const vms = testProcess();
  const length = vms.space(4);
  vms.call('LIB$SET_LOGICAL', 'NAME', 'VALUE');
  expect(
    [0, 1].map((flags) => vms.call('LIB$GET_LOGICAL', 'name', 0, length, 0, 0, 0, 0, vms.longs(flags))),
  ).toEqual([SS.NOLOGNAM, SS.NORMAL]);
  expect(vms.memory.long(length)).toBe(5);
});

test('LIB$DELETE_LOGICAL needs the privilege for the system table', () => {
  const vms = testProcess();
  vms.call('SYS$SETPRV', 0, vms.longs(PRV.M_SYSNAM, 0));
  expect(vms.call('LIB$DELETE_LOGICAL', 'SYS$SYSTEM', 'LNM$SYSTEM')).toBe(SS.NOPRIV);
});

test('LIB$FIND_FILE takes no related name with sticky defaults, and LIB$FID_TO_NAME needs a disk', () => {
  const vms = rmsProcess({ 'a.txt': 'a' });
  const context = vms.space(4);
  const find = (context: number, flags: number) =>
    vms.call('LIB$FIND_FILE', 'A', vms.dynamic(), context, 0, 'X.TXT', 0, vms.longs(flags));
  expect([find(context, 0), find(vms.space(4), 2)]).toEqual([RMS.NORMAL, RMS.FNF]);
  const id = vms.memory.long(vms.memory.long(context) + FAB.L_NAM) + NAM.W_FID;
  expect(
    ['SYS$DISK', 0, 'D'.repeat(65), 'NLA0:'].map((device) =>
      vms.call('LIB$FID_TO_NAME', device, id, vms.dynamic()),
    ),
  ).toEqual([LIB.NORMAL, LIB.INVARG, LIB.INVARG, LIB.INVFILSPE]);
});

test("a file's access names serve for another class", () => {
  const vms = testProcess();
  const names = vms.longs(
    ...['READ', 'WRITE', 'PHYSICAL', 'LOGICAL'].flatMap((name) => {
      const descriptor = vms.descriptor(name);
      return [vms.memory.long(descriptor), vms.memory.long(descriptor + 4)];
    }),
  );
  const mask = vms.space(4);
  expect([
    vms.call('LIB$PARSE_ACCESS_CODE', 'PD', names, vms.longs(0xf0), mask),
    vms.memory.word(mask),
  ]).toEqual([SS.NORMAL, 0xc0]);
});

test('LIB$GETJPI shows the event flags in unsigned decimal', () => {
  const vms = testProcess();
  const [value, text] = [vms.space(4), vms.dynamic()];
  vms.call('SYS$SETEF', 63);
  vms.call('LIB$GETJPI', vms.longs(JPI.EFCU), 0, 0, value, text);
  expect(vms.string(text)).toBe(String(2 ** 31));
});

test('LIB$GET_HOSTNAME refuses a flag that it does not have', () => {
  const vms = testProcess();
  expect(vms.call('LIB$GET_HOSTNAME', vms.dynamic(), 0, 2)).toBe(LIB.INVARG);
});

test("LIB$LOCC does not check its character's length", () => {
  const vms = testProcess();
  const character = vms.descriptor('D');
  vms.memory.setWord(character, 0);
  expect(vms.call('LIB$LOCC', character, 'ONE DAY')).toBe(5);
});

test('OTS$CNVOUT returns SS$_ROPRAND', () => {
  const vms = testProcess();
  expect(vms.call('OTS$CNVOUT', vms.longs(0x8000, 0), vms.descriptor(12), 3)).toBe(SS.ROPRAND);
});
