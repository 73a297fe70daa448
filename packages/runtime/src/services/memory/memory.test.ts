import { FAB, IO, PRT, SEC, SS } from '@vaxkit/starlet';
import { describe, expect, test, vi } from 'vitest';
import { MAX_ADDED_BYTES } from '../../core/limits';
import { runMacro } from '../../testing/programs';
import { rmsProcess, type RmsProcess } from '../../testing/rms';
import { testProcess, type TestProcess } from '../../testing/routines';

const PAGE = 512;
const FREE = 0x100000 * 16;
const NONE = [0xffffffff, 0xffffffff];

/** Calls a service whose second argument returns a range, and gives the status and the range. */
function ranged(vms: TestProcess, service: string, first: number | number[], ...more: (number | string)[]) {
  const retadr = vms.space(8);
  const status = vms.call(service, Array.isArray(first) ? vms.longs(...first) : first, retadr, ...more);
  return [status, vms.memory.long(retadr), vms.memory.long(retadr + 4)];
}

describe('$EXPREG', () => {
  test('adds zero pages at the end of P0, which $CNTREG takes back', () => {
    const vms = testProcess();
    const [status, first, last] = ranged(vms, 'SYS$EXPREG', 3);
    expect([
      status,
      first % PAGE,
      last - first + 1,
      vms.memory.long(last - 3),
      vms.memory.canRead(last + 1, 1),
    ]).toEqual([SS.NORMAL, 0, 3 * PAGE, 0, false]);
    expect([ranged(vms, 'SYS$CNTREG', 1)[0], vms.memory.canRead(last, 1)]).toEqual([SS.NORMAL, false]);
    expect(ranged(vms, 'SYS$EXPREG', 1)).toEqual([SS.NORMAL, last + 1 - PAGE, last]);
  });

  test('grows P1 downwards, and gives the highest address first', () => {
    const vms = testProcess();
    const [, high, low] = ranged(vms, 'SYS$EXPREG', 2, 0, 1);
    expect([high - low + 1, low >>> 30, vms.memory.canWrite(low, 2 * PAGE)]).toEqual([2 * PAGE, 1, true]);
    expect(ranged(vms, 'SYS$EXPREG', 1, 0, 1)[1]).toBe(low - 1);
  });

  test('has a quota, to which deleted pages return', () => {
    const vms = testProcess();
    const half = MAX_ADDED_BYTES / PAGE / 2;
    const [, first, last] = ranged(vms, 'SYS$EXPREG', half);
    expect([half, 0x7fffffff, 0, -1].map((pages) => ranged(vms, 'SYS$EXPREG', pages))).toEqual(
      [SS.EXQUOTA, SS.ILLPAGCNT, SS.ILLPAGCNT, SS.ILLPAGCNT].map((status) => [status, ...NONE]),
    );
    vms.call('SYS$DELTVA', vms.longs(first, last));
    expect(ranged(vms, 'SYS$EXPREG', half)).toEqual([SS.NORMAL, first, last]);
  });
});

test('$CRETVA makes whole zero pages in place of any that were there, and $DELTVA removes them', () => {
  const vms = testProcess();
  expect(ranged(vms, 'SYS$CRETVA', [FREE + 5, FREE + PAGE])).toEqual([SS.NORMAL, FREE, FREE + 2 * PAGE - 1]);
  vms.memory.setLong(FREE, 7);
  expect([ranged(vms, 'SYS$CRETVA', [FREE + PAGE, FREE]), vms.memory.long(FREE)]).toEqual([
    [SS.NORMAL, FREE + 2 * PAGE - 1, FREE],
    0,
  ]);
  expect(ranged(vms, 'SYS$DELTVA', [FREE, FREE])).toEqual([SS.NORMAL, FREE, FREE + PAGE - 1]);
  expect([FREE, FREE + PAGE].map((address) => vms.memory.canRead(address, 1))).toEqual([false, true]);
});

test.each(['SYS$CRETVA', 'SYS$DELTVA', 'SYS$SETPRT', 'SYS$LKWSET'])(
  "%s leaves the system's pages alone",
  (service) => {
    const vms = testProcess();
    const on = (address: number) => ranged(vms, service, [address, address], 0, PRT.C_UW);
    expect([on(0x80000000), on(0x7ffede00), vms.call(service, 4)]).toEqual([
      [SS.NOPRIV, ...NONE],
      [SS.PAGOWNVIO, ...NONE],
      SS.ACCVIO,
    ]);
  },
);

describe('$SETPRT', () => {
  test("changes the program's rights, and gives the protection that was", () => {
    const vms = testProcess();
    const previous = vms.space(1);
    vms.call('SYS$CRETVA', vms.longs(FREE, FREE));
    const change = (code: number) => {
      const [status] = ranged(vms, 'SYS$SETPRT', [FREE, FREE], 0, code, previous);
      return [status, vms.memory.byte(previous), vms.memory.canRead(FREE, 1), vms.memory.canWrite(FREE, 1)];
    };
    expect([PRT.C_URKW, PRT.C_SW, PRT.C_UW].map(change)).toEqual([
      [SS.NORMAL, PRT.C_UW, true, false],
      [SS.NORMAL, PRT.C_URKW, false, false],
      [SS.NORMAL, PRT.C_SW, true, true],
    ]);
    expect([
      change(1)[0],
      change(16)[0],
      ranged(vms, 'SYS$SETPRT', [2 * FREE, 2 * FREE], 0, PRT.C_UR)[0],
    ]).toEqual([SS.IVPROTECT, SS.IVPROTECT, SS.LENVIO]);
  });

  test.each(['interpreter', 'jit-eager'] as const)(
    'stops a store that has worked before, on %s',
    (engine) => {
      const { lines, condition } = runMacro(
        `
RANGE:  .QUAD   0
        .ENTRY  MAIN,0
        $EXPREG_S #1,RANGE
10$:    INCL    @RANGE
        SAY     <stored>
        $SETPRT_S INADR=RANGE,PROT=#15
        BRB     10$`,
        { engine },
      );
      expect([lines, condition?.value, condition?.args[0]]).toEqual([['stored'], SS.ACCVIO, 4]);
    },
  );
});

test.each([
  ['SYS$LKWSET', 'SYS$ULWSET'],
  ['SYS$LCKPAG', 'SYS$ULKPAG'],
])('%s and %s tell what the pages were', (lock, unlock) => {
  const vms = testProcess();
  const range = vms.longs(0x200, 0x200);
  expect([lock, lock, unlock, unlock].map((service) => vms.call(service, range))).toEqual([
    SS.WASCLR,
    SS.WASSET,
    SS.WASSET,
    SS.WASCLR,
  ]);
});

test('the working set is fixed', () => {
  const vms = testProcess();
  const [before, after] = [vms.space(4), vms.space(4)];
  expect([
    vms.call('SYS$ADJWSL', 0, before),
    vms.call('SYS$ADJWSL', 50, after),
    vms.call('SYS$PURGWS', vms.longs(0, 0)),
    vms.call('SYS$PURGWS', 4),
  ]).toEqual([SS.NORMAL, SS.NORMAL, SS.NORMAL, SS.ACCVIO]);
  expect([vms.memory.long(before), vms.memory.long(after)]).toEqual([16_384, 16_384]);
});

describe('a section', () => {
  const CONTENTS = `${'a'.repeat(PAGE)}tail`;

  function channelTo(vms: RmsProcess, FAC: number): number {
    const fab = vms.fab('A.DAT', { FOP: FAB.M_UFO, FAC });
    fab.call('OPEN');
    return fab.get('STV');
  }
  const map = (
    vms: TestProcess,
    flags: number,
    channel: number,
    name: string | 0 = 0,
    pages = 0,
    block = 0,
  ) => ranged(vms, 'SYS$CRMPSC', [0, 0], 0, flags | SEC.M_EXPREG, name, 0, 0, channel, pages, block);

  test("shows a file's blocks, read-only unless it asks", () => {
    const vms = rmsProcess({ 'a.dat': CONTENTS });
    const channel = channelTo(vms, FAB.M_GET);
    const [status, first, last] = map(vms, 0, channel);
    expect([status, vms.memory.text(first, last - first + 1), vms.memory.canWrite(first, 1)]).toEqual([
      SS.CREATED,
      CONTENTS.padEnd(2 * PAGE, '\0'),
      false,
    ]);
    expect(vms.memory.text(map(vms, 0, channel, 0, 1, 2)[1], 4)).toBe('tail');
    expect([map(vms, SEC.M_WRT, channel), map(vms, 0, channel, 0, 0, 3)[0]]).toEqual([
      [SS.NOWRT, ...NONE],
      SS.ENDOFFILE,
    ]);
  });

  test.each(['SYS$UPDSECW', 'SYS$DELTVA', 'the end'])('puts its changes in the file by %s', (when) => {
    const vms = rmsProcess({ 'a.dat': CONTENTS });
    const channel = channelTo(vms, FAB.M_GET | FAB.M_PUT);
    const [, first, last] = map(vms, SEC.M_WRT, channel);
    expect(vms.call('SYS$UPDSEC', vms.longs(first, last))).toBe(SS.NOTMODIFIED);
    vms.call('SYS$DASSGN', channel);
    vms.memory.setText(first + PAGE, 'T');
    if (when === 'the end') vms.process.end('interrupt');
    else expect(vms.call(when, vms.longs(first, last))).toBe(SS.NORMAL);
    expect(vms.files).toEqual({ 'a.dat': CONTENTS.replace('tail', 'Tail') });
  });

  test('is written at the end of the image before its file is closed', () => {
    const vms = rmsProcess({ 'a.dat': CONTENTS });
    // Even if a section was mapped before any file was opened.
    map(vms, SEC.M_GBL | SEC.M_PAGFIL, 0, 'FIRST', 1);
    const events: string[] = [];
    const open = vms.host.files.open.bind(vms.host.files);
    vi.spyOn(vms.host.files, 'open').mockImplementation((...args) => {
      const file = open(...args);
      const [write, close] = [file.write.bind(file), file.close.bind(file)];
      file.write = (...data) => (events.push('write'), write(...data));
      file.close = () => (events.push('close'), close());
      return file;
    });
    vms.memory.setText(map(vms, SEC.M_WRT, channelTo(vms, FAB.M_GET | FAB.M_PUT))[1], 'A');
    events.length = 0;
    vms.process.end('interrupt');
    expect([events, vms.files['a.dat'][0]]).toEqual([['write', 'close'], 'A']);
  });

  test('can refuse to cover pages that exist', () => {
    const vms = rmsProcess({ 'a.dat': CONTENTS });
    const channel = channelTo(vms, FAB.M_GET);
    const [, first, last] = map(vms, 0, channel);
    expect(ranged(vms, 'SYS$CRMPSC', [first, last], 0, SEC.M_NO_OVERMAP, 0, 0, 0, channel)[0]).toBe(
      SS.VA_IN_USE,
    );
  });

  test('that is copied on reference leaves the file as it was', () => {
    const vms = rmsProcess({ 'a.dat': CONTENTS });
    vms.memory.setText(map(vms, SEC.M_WRT | SEC.M_CRF, channelTo(vms, FAB.M_GET))[1], 'changed');
    vms.process.end('interrupt');
    expect(vms.files).toEqual({ 'a.dat': CONTENTS });
  });

  test('that is global has a name until $DGBLSC, but one image cannot map its pages twice', () => {
    const vms = rmsProcess();
    const again = () => ranged(vms, 'SYS$MGBLSC', [0, 0], 0, SEC.M_EXPREG, 'SHARED')[0];
    const [status, first, last] = map(vms, SEC.M_GBL | SEC.M_PAGFIL | SEC.M_WRT, 0, 'SHARED', 4);
    expect([status, last - first + 1, again()]).toEqual([SS.CREATED, 4 * PAGE, SS.UNSUPPORTED]);
    expect([vms.call('SYS$DGBLSC', 0, 'SHARED'), vms.call('SYS$DGBLSC', 0, 'SHARED'), again()]).toEqual([
      SS.NORMAL,
      SS.NOSUCHSEC,
      SS.NOSUCHSEC,
    ]);
  });

  // As OpenVMS 7.3 answers.
  test.each([
    [SEC.M_GBL | SEC.M_PAGFIL, 0, SS.ENDOFFILE],
    [SEC.M_GBL | SEC.M_PAGFIL | SEC.M_CRF, 4, SS.IVSECFLG],
    [SEC.M_PAGFIL, 4, SS.IVSECFLG],
    [SEC.M_GBL, 4, SS.IVCHAN],
    [SEC.M_PERM, 4, SS.IVSECFLG],
  ])('with the flags %i and %i pages is refused', (flags, pages, status) => {
    expect(map(rmsProcess(), flags, 0, 'NAME', pages)).toEqual([status, ...NONE]);
  });

  test('is not the only use of a file channel: $QIO reads and writes its blocks', () => {
    const vms = rmsProcess({ 'a.dat': CONTENTS });
    const [channel, iosb, buffer] = [
      channelTo(vms, FAB.M_GET | FAB.M_PUT),
      vms.space(8),
      vms.space(2 * PAGE),
    ];
    const transfer = (func: number, address: number, length: number, block: number) => {
      vms.call('SYS$QIOW', 0, channel, func, iosb, 0, 0, address, length, block);
      return [vms.memory.word(iosb), vms.memory.word(iosb + 2)];
    };
    expect([transfer(IO.READVBLK, buffer, 2 * PAGE, 2), vms.memory.text(buffer, 5)]).toEqual([
      [SS.ENDOFFILE, PAGE],
      'tail\0',
    ]);
    expect(transfer(IO.WRITEVBLK, vms.bytes('TA'), 2, 2)).toEqual([SS.NORMAL, 2]);
    vms.call('SYS$DASSGN', channel);
    expect(vms.files).toEqual({ 'a.dat': CONTENTS.replace('tail', 'TAil') });
  });
});
