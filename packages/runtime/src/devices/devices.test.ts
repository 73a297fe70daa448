import { BRK, DC, DVS, IO, LIB, MSG, SS } from '@vaxkit/starlet';
import { describe, expect, test } from 'vitest';
import { IoProcess } from '../testing/io';
import { runMacro } from '../testing/programs';

const [NOW, PROCESS_ID] = [IO.M_NOW, 0x101];

describe('a channel', () => {
  test.each([
    ['SYS$INPUT', SS.NORMAL],
    ['sys$output:', SS.NORMAL],
    ['TT', SS.NORMAL],
    ['_TTA0:[ANY]THING', SS.NORMAL],
    ['_VAXKIT$TTA0:', SS.NORMAL],
    ['NL:', SS.NORMAL],
    ['SYS$DISK', SS.NORMAL],
    ['MTA0:', SS.NOSUCHDEV],
    ['NO_DEVICE', SS.IVDEVNAM],
    ['', SS.IVLOGNAM],
    [0, SS.IVDEVNAM],
    [4, SS.ACCVIO],
  ])('to %j is assigned, or not', (name, status) => {
    const vms = new IoProcess();
    expect(vms.call('SYS$ASSIGN', name, vms.space(2))).toBe(status);
  });

  test('can be used until it is deassigned, and its number is then free', () => {
    const vms = new IoProcess();
    const [first, second] = [vms.assign('TT'), vms.assign('TT')];
    expect([second - first, vms.call('SYS$DASSGN', first)]).toEqual([16, SS.NORMAL]);
    expect([
      vms.call('SYS$DASSGN', first),
      vms.call('SYS$CANCEL', first),
      vms.queue(first, IO.READVBLK).status,
    ]).toEqual(Array(3).fill(SS.NOPRIV));
    expect([vms.call('SYS$DASSGN', 0), vms.assign('NL:')]).toEqual([SS.IVCHAN, first]);
  });

  test('refuses a function that its device lacks, a bad status block and a bad event flag', () => {
    const vms = new IoProcess();
    const channel = vms.assign('TT');
    expect(['TT', 'NL:', 'SYS$DISK'].map((name) => vms.queue(vms.assign(name), IO.REWIND).status)).toEqual(
      Array(3).fill(SS.ILLIOFUNC),
    );
    expect(vms.call('SYS$QIO', 0, channel, IO.WRITEVBLK, 4)).toBe(SS.ACCVIO);
    expect([64, 200].map((efn) => vms.queue(channel, IO.WRITEVBLK, [], { efn }).status)).toEqual([
      SS.UNASEFC,
      SS.ILLEFC,
    ]);
  });

  test('to the null device writes all and reads nothing', () => {
    const vms = new IoProcess();
    const channel = vms.assign('NLA0:');
    expect([
      vms.write(channel, IO.WRITEVBLK, 'abc').iosb(),
      vms.read(channel, IO.READVBLK, 3).iosb(),
    ]).toEqual([
      [SS.NORMAL, 3, 0, 0],
      [SS.ENDOFFILE, 0, 0, 0],
    ]);
  });
});

describe('a mailbox', () => {
  test('keeps messages in order, and a writer waits for its reader unless it says not to', () => {
    const vms = new IoProcess();
    const channel = vms.mailbox();
    const [quick, patient] = [
      vms.write(channel, IO.WRITEVBLK | NOW, 'one'),
      vms.write(channel, IO.WRITEVBLK, 'two'),
    ];
    vms.queue(channel, IO.WRITEOF | NOW);
    expect([quick.iosb(), patient.iosb()[0], vms.queue(channel, IO.SENSEMODE).iosb()[1]]).toEqual([
      [SS.NORMAL, 3, 0, 0],
      0,
      3,
    ]);
    const reads = [9, 2, 9, 9].map((size) => vms.read(channel, IO.READVBLK | NOW, size));
    expect(reads.map((read) => [read.iosb()[0], read.text(), read.iosb()[2]])).toEqual([
      [SS.NORMAL, 'one', PROCESS_ID],
      [SS.BUFFEROVF, 'tw', PROCESS_ID],
      [SS.ENDOFFILE, '', PROCESS_ID],
      [SS.ENDOFFILE, '', 0],
    ]);
    expect(patient.iosb()).toEqual([SS.NORMAL, 3, PROCESS_ID, 0]);
  });

  test('has a largest message and a quota', () => {
    const vms = new IoProcess();
    const channel = vms.mailbox({ size: 4, quota: 6 });
    const statuses = ['large', 'four', 'four', 'ok'].map(
      (text) => vms.write(channel, IO.WRITEVBLK | NOW, text).status,
    );
    expect(statuses).toEqual([SS.MBTOOSML, SS.NORMAL, SS.MBFULL, SS.NORMAL]);
  });

  test('is found by its logical name, and both go with the last channel', () => {
    const vms = new IoProcess();
    const channels = [vms.mailbox({ name: 'BOX' }), vms.mailbox({ name: 'BOX' }), vms.assign('BOX')];
    const read = vms.read(channels[2], IO.READVBLK, 9);
    vms.write(channels[1], IO.WRITEVBLK, 'hello');
    expect(read.text()).toBe('hello');
    for (const channel of channels) vms.call('SYS$DASSGN', channel);
    expect(['BOX', 'MBA1'].map((name) => vms.call('SYS$ASSIGN', name, vms.space(2)))).toEqual([
      SS.NOSUCHDEV,
      SS.NOSUCHDEV,
    ]);
  });

  test('that is permanent stays until $DELMBX', () => {
    const vms = new IoProcess();
    vms.call('SYS$DASSGN', vms.mailbox({ name: 'BOX', permanent: 1 }));
    const channel = vms.assign('BOX');
    expect([vms.call('SYS$DELMBX', channel), vms.call('SYS$DELMBX', vms.assign('TT'))]).toEqual([
      SS.NORMAL,
      SS.DEVNOTMBX,
    ]);
    vms.call('SYS$DASSGN', channel);
    expect(vms.call('SYS$ASSIGN', 'BOX', vms.space(2))).toBe(SS.NOSUCHDEV);
  });

  test('aborts the requests of a channel that is cancelled, and takes their messages back', () => {
    const vms = new IoProcess();
    const channel = vms.mailbox();
    const statuses = [
      () => vms.read(channel, IO.READVBLK, 9),
      () => vms.write(channel, IO.WRITEVBLK, 'x'),
    ].map((start) => {
      const request = start();
      vms.call('SYS$CANCEL', channel);
      return request.iosb()[0];
    });
    expect([statuses, vms.read(channel, IO.READVBLK | NOW, 9).iosb()[0]]).toEqual([
      [SS.ABORT, SS.ABORT],
      SS.ENDOFFILE,
    ]);
  });

  test('calls an attention AST once, and a read that nothing can end is a deadlock', () => {
    const { lines, reason } = runMacro(`
CHAN:   .LONG   0
        .ENTRY  AST,0
        SHOW    <attention !UL>,4(AP)
        RET
        .ENTRY  MAIN,0
        $CREMBX_S CHAN=CHAN
        $QIOW_S CHAN=CHAN,FUNC=#IO$_SETMODE!IO$M_WRTATTN,P1=AST,P2=#1
        $QIOW_S CHAN=CHAN,FUNC=#IO$_SETMODE!IO$M_READATTN,P1=AST,P2=#2
        $QIOW_S CHAN=CHAN,FUNC=#IO$_WRITEOF!IO$M_NOW
        $QIOW_S CHAN=CHAN,FUNC=#IO$_WRITEOF!IO$M_NOW
10$:    $QIOW_S CHAN=CHAN,FUNC=#IO$_READVBLK
        SAY     <read>
        BRB     10$`);
    expect([lines, reason]).toEqual([['attention 1', 'read', 'read', 'attention 2'], 'deadlock']);
  });

  test.each(['SYS$ASSIGN', 'LIB$ASN_WTH_MBX'])(
    'hears of keys that no read is waiting for, after %s',
    (how) => {
      const vms = new IoProcess({ interactive: true });
      let mailbox = vms.space(2);
      if (how === 'SYS$ASSIGN') {
        mailbox = vms.mailbox({ name: 'BOX' });
        vms.assign('TT', 'BOX');
      } else {
        expect(vms.call(how, 'TT', vms.longs(0), vms.longs(0), vms.space(2), mailbox)).toBe(SS.NORMAL);
        mailbox = vms.memory.word(mailbox);
      }
      const read = vms.read(mailbox, IO.READVBLK, 40);
      vms.type('x');
      expect([vms.memory.word(read.buffer), vms.memory.countedText(read.buffer + 4)]).toEqual([
        MSG.TRMUNSOLIC,
        'TTA',
      ]);
    },
  );

  test('is refused bad arguments', () => {
    const vms = new IoProcess();
    expect(vms.call('SYS$ASSIGN', 'TT', vms.space(2), 0, 'TT')).toBe(SS.DEVNOTMBX);
    expect([
      vms.call('SYS$CREMBX', 0, 4),
      vms.call('SYS$CREMBX', 0, vms.space(2), 70_000),
      vms.call('SYS$CREMBX', 0, vms.space(2), 0, 0, 0, 0, ''),
    ]).toEqual([SS.ACCVIO, SS.BADPARAM, SS.IVLOGNAM]);
  });
});

test('a broadcast reaches the terminal, if it is for this user', () => {
  const vms = new IoProcess();
  const send = (text: string, to: string, type: number) => {
    const iosb = vms.space(8);
    return [vms.call('SYS$BRKTHRUW', 0, text, to, type, iosb, 0x20), vms.memory.word(iosb + 2)];
  };
  expect([
    send('one', 'TT', BRK.C_DEVICE),
    send('lost', 'OTHER', BRK.C_USERNAME),
    send('lost', 'NL:', BRK.C_DEVICE),
  ]).toEqual([
    [SS.NORMAL, 1],
    [SS.NORMAL, 0],
    [SS.NOSUCHDEV, 0],
  ]);
  vms.call('SYS$BRDCST', 'two', 0, 0, 0x20);
  expect(vms.host.output).toBe('one\ntwo\n');
});

test('only the terminal can be allocated', () => {
  const vms = new IoProcess();
  expect(vms.textOf((length, buffer) => vms.call('SYS$ALLOC', 'TT', length, buffer))).toEqual([
    SS.NORMAL,
    '_TTA0:',
  ]);
  expect(['TT', 'SYS$DISK', 'MTA0'].map((name) => vms.call('SYS$ALLOC', name))).toEqual([
    SS.DEVALRALLOC,
    SS.DEVMOUNT,
    SS.NOSUCHDEV,
  ]);
  expect([vms.call('SYS$DALLOC', 'TT'), vms.call('SYS$DALLOC', 'TT')]).toEqual([SS.NORMAL, SS.DEVNOTALLOC]);
});

test('$DEVICE_SCAN gives the devices of a name and a class, one at a time', () => {
  const vms = new IoProcess({ files: { 'DATA:': '' } });
  const [context, disks] = [vms.space(8), vms.items([DVS.DEVCLASS, String.fromCharCode(DC.DISK)]).address];
  const next = (pattern: string, items: number, at: number) =>
    vms.textOf((length, buffer) => vms.call('SYS$DEVICE_SCAN', buffer, length, pattern, items, at));
  expect([1, 2, 3].map(() => next('*', disks, context))).toEqual([
    [SS.NORMAL, '_DKA0:'],
    [SS.NORMAL, '_DATA:'],
    [SS.NOMOREDEV, ''],
  ]);
  expect([next('tt*', 0, 0), next('M*', 0, 0)]).toEqual([
    [SS.NORMAL, '_TTA0:'],
    [SS.NOSUCHDEV, ''],
  ]);
});

test('$DEVICE_SCAN takes no notice of the length of its buffer', () => {
  const vms = new IoProcess();
  const name = vms.longs(0x010e0000, vms.space(64));
  expect([vms.call('SYS$DEVICE_SCAN', name, name, 'TT*'), vms.string(name)]).toEqual([SS.NORMAL, '_TTA0:']);
});

test('a screen position needs both a line and a column', () => {
  expect(new IoProcess().call('SCR$SET_CURSOR', 1, 0)).toBe(LIB.INVSCRPOS);
});
