import { DC, DEV, DIB, DVI, IO, JPI, LIB, PRV, SS, SYI } from '@vaxkit/starlet';
import { describe, expect, test } from 'vitest';
import { IoProcess } from '../../testing/io';
import { testProcess, type TestProcess } from '../../testing/routines';

function ask(vms: TestProcess, service: string, id: number, name: string | 0, ...wanted: [number, number][]) {
  const [items, iosb] = [vms.items(...wanted), vms.space(8)];
  const status = vms.call(service, 5, id, name, items.address, iosb);
  return { ...items, status, final: vms.memory.word(iosb) };
}

describe('$GETJPI', () => {
  test.each(['SYS$GETJPI', 'SYS$GETJPIW'])(
    'as %s fills each item, the status block and the event flag',
    (service) => {
      const vms = testProcess();
      vms.call('SYS$SETPRN', 'Renamed');
      const answer = ask(
        vms,
        service,
        0,
        0,
        [JPI.USERNAME, 20],
        [JPI.PRCNAM, 3],
        [JPI.MODE, 4],
        [JPI.CURPRIV, 8],
        [JPI.IMAGNAME, 99],
        [JPI.PAGEFLTS, 4],
      );
      expect([answer.status, answer.final, vms.call('SYS$CLREF', 5)]).toEqual([
        SS.NORMAL,
        SS.NORMAL,
        SS.WASSET,
      ]);
      expect([answer.text(0), answer.text(1), answer.long(2), answer.text(4), answer.long(5)]).toEqual([
        'USER        ',
        'Ren',
        JPI.K_INTERACTIVE,
        'DKA0:[000000]TEST.EXE;1',
        0,
      ]);
      expect([answer.text(3).length, answer.long(3) & (PRV.M_TMPMBX | PRV.M_CMKRNL)]).toEqual([
        8,
        PRV.M_TMPMBX,
      ]);
    },
  );

  test('knows only this process, by its id, its name or a wildcard', () => {
    const vms = testProcess();
    const [own, wild] = [vms.longs(0), vms.longs(-1)];
    const status = (id: number, name: string | 0) => ask(vms, 'SYS$GETJPIW', id, name).status;
    expect([
      ask(vms, 'SYS$GETJPIW', own, 0, [JPI.PID, 4]).long(0),
      status(own, 0),
      status(0, 'USER'),
    ]).toEqual([vms.memory.long(own), SS.NORMAL, SS.NORMAL]);
    expect([
      status(vms.longs(7), 0),
      status(0, 'OTHER'),
      status(0, ''),
      status(wild, 0),
      status(wild, 0),
    ]).toEqual([SS.NONEXPR, SS.NONEXPR, SS.IVLOGNAM, SS.NORMAL, SS.NOMOREPROC]);
  });

  test('counts running as processor time, and waiting not', () => {
    const vms = testProcess();
    vms.call('LIB$WAIT', vms.longs(0x4080));
    // 50,000 turns of SOBGTR R0,. and RET: a microsecond each on the virtual clock.
    vms.registers[0] = 50_000;
    vms.process.call(vms.bytes([0, 0, 0xf5, 0x50, 0xfd, 0x04]), []);
    vms.finish();
    expect(ask(vms, 'SYS$GETJPIW', 0, 0, [JPI.CPUTIM, 4]).long(0)).toBe(5);
  });

  test('refuses an unknown item and a bad list', () => {
    const vms = testProcess();
    expect(ask(vms, 'SYS$GETJPIW', 0, 0, [0x7777, 4])).toMatchObject({
      status: SS.BADPARAM,
      final: SS.BADPARAM,
    });
    expect(
      [4, vms.longs((JPI.PID << 16) | 4, 4, 0, 0)].map((list) => vms.call('SYS$GETJPIW', 0, 0, 0, list)),
    ).toEqual([SS.ACCVIO, SS.ACCVIO]);
  });
});

test('$GETSYI describes one VAX node', () => {
  const vms = testProcess();
  const answer = ask(
    vms,
    'SYS$GETSYIW',
    0,
    0,
    [SYI.VERSION, 8],
    [SYI.NODENAME, 15],
    [SYI.PAGE_SIZE, 4],
    [SYI.ARCH_NAME, 15],
  );
  expect([answer.text(0), answer.text(1), answer.long(2), answer.text(3)]).toEqual([
    'V7.3    ',
    'VAXKIT',
    512,
    'VAX',
  ]);
  const wild = vms.longs(-1);
  const statuses = [
    ask(vms, 'SYS$GETSYI', 0, 'OTHER'),
    ask(vms, 'SYS$GETSYI', wild, 0),
    ask(vms, 'SYS$GETSYI', wild, 0),
    ask(vms, 'SYS$GETSYI', 0, 0, [0x7777, 4]),
  ];
  expect(statuses.map(({ status }) => status)).toEqual([
    SS.NOSUCHNODE,
    SS.NORMAL,
    SS.NOMORENODE,
    SS.BADPARAM,
  ]);
});

describe('$GETDVI', () => {
  test.each([
    ['SYS$OUTPUT', '_TTA0:', DC.TERM, [1, 0, 0, 1]],
    ['SYS$LOGIN', '_DKA0:', DC.DISK, [0, 1, 0, 0]],
    ['DATA:', '_DATA:', DC.DISK, [0, 1, 0, 0]],
    ['NL:', '_NLA0:', DC.MAILBOX, [0, 0, 1, 0]],
  ])('describes %s', (name, physical, kind, bits) => {
    const items = [DVI.DEVCLASS, DVI.TRM, DVI.FOD, DVI.MBX, DVI.TT_ANSICRT].map((code): [number, number] => [
      code,
      4,
    ]);
    const answer = ask(testProcess({ files: { 'DATA:': '' } }), 'SYS$GETDVIW', 0, name, ...items, [
      DVI.DEVNAM,
      64,
    ]);
    expect([answer.text(5), ...[0, 1, 2, 3, 4].map(answer.long)]).toEqual([physical, kind, ...bits]);
  });

  test("counts a mailbox's messages and channels", () => {
    const vms = new IoProcess();
    const channel = vms.mailbox({ name: 'BOX', size: 64 });
    vms.write(vms.assign('BOX'), IO.WRITEVBLK | IO.M_NOW, 'x');
    const answer = ask(
      vms,
      'SYS$GETDVI',
      channel,
      0,
      [DVI.DEVDEPEND, 4],
      [DVI.REFCNT, 4],
      [DVI.DEVBUFSIZ, 4],
      [DVI.UNIT, 4],
    );
    expect([0, 1, 2, 3].map(answer.long)).toEqual([1, 2, 64, 1]);
  });

  test('refuses what is no device', () => {
    const vms = testProcess();
    const answers = [
      ask(vms, 'SYS$GETDVIW', 0, 'MTA0'),
      ask(vms, 'SYS$GETDVIW', 0, 0),
      ask(vms, 'SYS$GETDVIW', 0x100, 0),
      ask(vms, 'SYS$GETDVIW', 0, 'TT', [0x7776, 4]),
    ];
    expect(answers.map(({ status }) => status)).toEqual([SS.NOSUCHDEV, SS.IVDEVNAM, SS.IVCHAN, SS.BADPARAM]);
  });
});

test('$GETCHN and $GETDEV give the old device information block', () => {
  const vms = new IoProcess();
  const [status, text] = vms.textOf((length, buffer) =>
    vms.call('SYS$GETCHN', vms.assign('TT'), length, buffer),
  );
  const block = vms.bytes(text);
  const { memory } = vms;
  expect([
    status,
    text.length,
    memory.long(block) & DEV.M_TRM,
    memory.byte(block + DIB.B_DEVCLASS),
    memory.word(block + DIB.W_DEVBUFSIZ),
  ]).toEqual([SS.NORMAL, DIB.K_LENGTH, DEV.M_TRM, DC.TERM, 80]);
  expect(memory.countedText(block + memory.word(block + DIB.W_DEVNAMOFF))).toBe('TTA');
  expect(vms.textOf((length, buffer) => vms.call('SYS$GETDEV', 'TT', length, buffer), 12)).toEqual([
    SS.BUFFEROVF,
    text.slice(0, 12),
  ]);
});

test('the library gives one item as a number, as text, or both', () => {
  const vms = testProcess();
  const [value, text] = [vms.space(8), vms.dynamic()];
  const process = (code: number) => [
    vms.call('LIB$GETJPI', vms.longs(code), 0, 0, value, text),
    vms.string(text),
  ];
  expect([process(JPI.PID), vms.memory.long(value)]).toEqual([[SS.NORMAL, '00000101'], 0x101]);
  expect([JPI.UIC, JPI.LOGINTIM, JPI.PRIB].map((code) => process(code)[1])).toEqual([
    '[USER]',
    ' 1-JAN-2000 12:00:00.00',
    '4',
  ]);
  expect([vms.call('LIB$GETSYI', vms.longs(SYI.NODENAME), 0, text), vms.string(text)]).toEqual([
    SS.NORMAL,
    'VAXKIT',
  ]);
  expect([vms.call('LIB$GETDVI', vms.longs(DVI.TT_PAGE), 0, 'TT', value), vms.memory.long(value)]).toEqual([
    SS.NORMAL,
    24,
  ]);
  expect(
    [DVI.TRM, DVI.TT_NOECHO, DVI.DEVCLASS].map(
      (code) => (vms.call('LIB$GETDVI', vms.longs(code), 0, 'TT', 0, text), vms.string(text)),
    ),
  ).toEqual(['TRUE', 'FALSE', '66']);
  expect([process(0x7777)[0], vms.call('LIB$GETSYI', vms.longs(SYI.NODENAME), value)]).toEqual([
    SS.BADPARAM,
    LIB.INVARG,
  ]);
});

test('a process can lower its priority and drop a privilege, but gain neither', () => {
  const vms = testProcess();
  const previous = vms.space(8);
  const priorities = [2, 30, 0].map(
    (wanted) => (vms.call('SYS$SETPRI', 0, 0, wanted, previous), vms.memory.long(previous)),
  );
  expect([priorities, vms.call('SYS$SETPRI', 0, 'OTHER', 1)]).toEqual([[4, 2, 4], SS.NONEXPR]);
  const change = (enable: number, mask: number) => [
    vms.call('SYS$SETPRV', enable, vms.longs(mask, 0), 0, previous),
    vms.memory.long(previous) & (PRV.M_TMPMBX | PRV.M_CMKRNL),
  ];
  expect([change(0, PRV.M_TMPMBX), change(1, PRV.M_TMPMBX | PRV.M_CMKRNL), change(1, 0)]).toEqual([
    [SS.NORMAL, PRV.M_TMPMBX],
    [SS.NOTALLPRIV, 0],
    [SS.NORMAL, PRV.M_TMPMBX],
  ]);
});

test.each([
  ['SYS$GETDVIW', 'TT', DVI.MEDIA_NAME, ''],
  ['SYS$GETDVIW', 'TT', DVI.LOGVOLNAM, ''],
  ['SYS$GETDVIW', 'SYS$DISK', DVI.ACPTYPE, '\x02\0\0\0'],
  ['SYS$GETJPIW', 0, JPI.MAXJOBS, '\0\0'],
  ['SYS$GETJPIW', 0, JPI.PROCESS_RIGHTS, '\x01\0\x80\0\0\0\0\0'],
  ['SYS$GETJPIW', 0, JPI.CPU_ID, '\xff\xff\xff\xff'],
  ['SYS$GETSYIW', 0, SYI.H_FLOAT_EMULATED, '\0'],
  ['SYS$GETSYIW', 0, SYI.HW_MODEL, '\x01\0'],
  ['SYS$GETSYIW', 0, SYI.NODE_HWVERS, '\0'.repeat(12)],
])('%s of %s gives item %i the type and size that the manual does', (service, name, code, bytes) => {
  const vms = testProcess();
  const items = vms.items([code, 64]);
  vms.call(service, 0, 0, name, items.address);
  expect(items.text(0)).toBe(bytes);
});

test('$SETPRV changes the permanent privileges only when it is asked to', () => {
  const vms = testProcess();
  vms.call('SYS$SETPRV', 0, vms.quad(BigInt(PRV.M_NETMBX)), 0);
  vms.call('SYS$SETPRV', 0, vms.quad(BigInt(PRV.M_TMPMBX)), 1);
  const items = vms.items([JPI.CURPRIV, 8], [JPI.PROCPRIV, 8]);
  vms.call('SYS$GETJPIW', 0, 0, 0, items.address);
  expect([0, 1].map((index) => items.long(index) & (PRV.M_NETMBX | PRV.M_TMPMBX))).toEqual([0, PRV.M_NETMBX]);
  expect(vms.call('SYS$SETPRV', 2)).toBe(SS.IVSTSFLG);
});

test.each([
  [SYI.G_FLOAT_EMULATED, 'FALSE'],
  [SYI.CLUSTER_MEMBER, 'FALSE'],
  [SYI.NODE_CSID, '00000000'],
  [SYI.NODE_SYSTEMID, '000000000000'],
  [SYI.HW_MODEL, '1'],
])('LIB$GETSYI shows item %i as %s', (code, shown) => {
  const vms = testProcess();
  const text = vms.dynamic();
  vms.call('LIB$GETSYI', vms.longs(code), 0, text);
  expect(vms.string(text)).toBe(shown);
});
