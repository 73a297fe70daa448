import { FAB, RAB, RMS, SS } from '@vaxkit/starlet';
import { describe, expect, test } from 'vitest';
import { rmsProcess } from '../testing/rms';

const THREE = { 'a.txt': 'one\ntwo\nthree\n' };
const FIXED = { RFM: FAB.C_FIX, MRS: 3 };

describe('a text file', () => {
  test.each([
    ['one\n\ntwo\n', ['one', '', 'two']],
    ['one\r\n\r\ntwo\r\n', ['one', '', 'two']],
    ['one\r\rtwo\r', ['one', '', 'two']],
    ['one\ntwo', ['one', 'two']],
    ['caf\xe9\f\t\n', ['caf\xe9\f\t']],
    ['', []],
    ['\x03\0one\0\0\0\x04\0four', ['one', '', 'four']],
  ])('%j has the records %j', (contents, records) => {
    expect(rmsProcess({ 'a.txt': contents }).read('A.TXT')).toEqual(records);
  });

  test.each([FAB.C_VAR, FAB.C_STM, FAB.C_STMLF, FAB.C_STMCR])(
    'of format %i is written as plain lines',
    (RFM) => {
      const vms = rmsProcess();
      vms.write('OUT.TXT', ['one', '', 'two'], { RFM, RAT: FAB.M_CR });
      expect(vms.files).toEqual({ 'OUT.TXT': 'one\n\ntwo\n' });
      const { fab, get } = vms.connect('OPEN', 'OUT.TXT');
      expect([fab.get('RFM'), get(), get(), get(), get()]).toEqual([RFM, 'one', '', 'two', RMS.EOF]);
    },
  );

  test.each([FAB.M_BIO, FAB.M_BRO])('is a stream to a program with block access %i', (access) => {
    const { fab } = rmsProcess(THREE).connect('OPEN', 'A.TXT', { FAC: FAB.M_GET | access });
    expect(fab.get('RFM')).toBe(FAB.C_STMLF);
  });

  test.each(['', 'one\ntwo'])('is still a stream after the blocks %j were written to it', (text) => {
    const vms = rmsProcess();
    const { put, close } = vms.connect('CREATE', 'A.TXT', { FAC: FAB.M_PUT | FAB.M_BIO, RFM: FAB.C_STMLF });
    expect([put(text, {}, 'WRITE'), close()]).toEqual([RMS.NORMAL, RMS.NORMAL]);
    expect(vms.connect('OPEN', 'A.TXT').fab.get('RFM')).toBe(FAB.C_STMLF);
    expect(vms.files).toEqual({ 'A.TXT': text });
  });

  test('is the same after a trip through many buffers', () => {
    const records = Array.from({ length: 1500 }, (_, index) => `${index}`.padEnd(index % 211, '.'));
    const vms = rmsProcess();
    vms.write('BIG.TXT', records);
    expect(vms.files['BIG.TXT']).toBe(`${records.join('\n')}\n`);
    expect(vms.read('BIG.TXT')).toEqual(records);
  });

  test('gives a line that is longer than any record in pieces', () => {
    const lengths = rmsProcess({ 'a.txt': `${'x'.repeat(70_000)}\nend\n` })
      .read('A.TXT')
      .map(({ length }) => length);
    expect(lengths).toEqual([32_767, 32_767, 70_000 - 2 * 32_767, 3]);
  });

  test.each(['one\n', 'one'])('can be appended to when it holds %j', (contents) => {
    const vms = rmsProcess({ 'a.txt': contents });
    const { put, close } = vms.connect('OPEN', 'A.TXT', { FAC: FAB.M_PUT }, { ROP: RAB.M_EOF });
    expect([put('two'), close(), vms.files]).toEqual([RMS.NORMAL, RMS.NORMAL, { 'a.txt': 'one\ntwo\n' }]);
  });

  test('becomes counted records when one cannot be a line, and a later run reads them whole', () => {
    const vms = rmsProcess();
    const records = ['plain', 'a\nb\0', '', 'cr\r'];
    vms.write('A.DAT', records, {});
    expect(vms.files['A.DAT']).toBe('\x05\0plain\0\x04\0a\nb\0\0\0\x03\0cr\r\0');
    expect(rmsProcess(vms.files).read('A.DAT')).toEqual(records);
  });

  test('keeps every record that was put, whatever bytes it holds', () => {
    const bytes = [...Array(33).keys(), 127, 128, 255].map((code) => String.fromCharCode(code));
    const files = bytes.map((byte) => [byte, `a${byte}b`, `${byte}${byte}`]);
    const vms = rmsProcess();
    files.forEach((records, index) => vms.write(`${index}.DAT`, records));
    const later = rmsProcess(vms.files);
    expect(files.map((_, index) => later.read(`${index}.DAT`))).toEqual(files);
  });
});

describe('$GET', () => {
  test('cuts a record that is too big, gives its size, and goes on to the next', () => {
    const { get, rab } = rmsProcess(THREE).connect('OPEN', 'A.TXT', {}, { USZ: 2 });
    expect([get(), rab.text('RBF', 'RSZ'), rab.get('STV')]).toEqual([RMS.RTB, 'on', 3]);
    expect(get({ USZ: 3 })).toBe('two');
  });

  test('stays at the end of the file until $REWIND', () => {
    const { get, rab } = rmsProcess({ 'a.txt': 'one\n' }).connect('OPEN', 'A.TXT');
    expect([get(), get(), get(), rab.pick('STS', 'RSZ')]).toEqual([
      'one',
      RMS.EOF,
      RMS.EOF,
      { STS: RMS.EOF, RSZ: 0 },
    ]);
    expect([rab.call('REWIND'), get()]).toEqual([RMS.NORMAL, 'one']);
  });

  test('goes back to a record by its file address, and on from there', () => {
    const { get, rab } = rmsProcess({ 'a.txt': `${'x'.repeat(600)}\ntwo\nthree\n` }).connect('OPEN', 'A.TXT');
    get();
    get();
    const address = rab.pick('RFA0', 'RFA4');
    expect([address, get()]).toEqual([{ RFA0: 2, RFA4: 601 - 512 }, 'three']);
    expect([get({ RAC: RAB.C_RFA, ...address }), get({ RAC: RAB.C_SEQ })]).toEqual(['two', 'three']);
    expect([0, 9].map((RFA0) => get({ RAC: RAB.C_RFA, RFA0 }))).toEqual([RMS.RFA, RMS.RFA]);
  });

  test('keeps its place in the sequence across a $FIND by address', () => {
    const { rab, get } = rmsProcess({ 'a.txt': 'one\ntwo\nthree\nfour\n' }).connect('OPEN', 'A.TXT');
    get();
    const first = rab.pick('RFA0', 'RFA4');
    get();
    expect([
      rab.call('FIND', { RAC: RAB.C_RFA, ...first }),
      rab.call('FIND', { RAC: RAB.C_SEQ }),
      get(),
    ]).toEqual([RMS.NORMAL, RMS.NORMAL, 'three']);
  });

  test('takes the record that $FIND has found, while a second $FIND skips it', () => {
    const { get, rab } = rmsProcess(THREE).connect('OPEN', 'A.TXT');
    expect([rab.call('FIND'), rab.call('FIND'), get(), get(), rab.call('FIND')]).toEqual([
      RMS.NORMAL,
      RMS.NORMAL,
      'two',
      'three',
      RMS.EOF,
    ]);
  });

  test.each([
    [{ UBF: 0 }, RMS.UBF],
    [{ RAC: 7 }, RMS.RAC],
    [{ ISI: 0 }, RMS.ISI],
    [{ BID: 0 }, RMS.RAB],
    [{ BLN: 4 }, RMS.BLN],
    [{ RAC: RAB.C_KEY, KBF: 0 }, RMS.KBF],
    [{ RAC: RAB.C_KEY, KSZ: 2 }, RMS.KSZ],
  ])('refuses %j', (fields, status) => {
    expect(rmsProcess(THREE).connect('OPEN', 'A.TXT').get(fields)).toBe(status);
  });

  test('finds a count that runs past the end of the file', () => {
    const { get } = rmsProcess({
      'a.dat': '\x02\0ok\x09\0cut',
      '.a.dat.fdl': 'RECORD\n FORMAT variable\n',
    }).connect('OPEN', 'A.DAT');
    expect([get(), get()]).toEqual(['ok', RMS.IRC]);
  });
});

describe('$PUT', () => {
  test('writes only at the end, unless it may truncate', () => {
    const vms = rmsProcess(THREE);
    const { get, put, close } = vms.connect('OPEN', 'A.TXT', { FAC: FAB.M_PUT | FAB.M_TRN });
    expect([get(), put('new'), put('new', { ROP: RAB.M_TPT })]).toEqual(['one', RMS.NEF, RMS.NORMAL]);
    close();
    expect(vms.files).toEqual({ 'a.txt': 'one\nnew\n' });
  });

  test('truncates nothing in a file that was opened without that access', () => {
    const vms = rmsProcess(THREE);
    const { put, close } = vms.connect('OPEN', 'A.TXT', { FAC: FAB.M_PUT });
    expect([put('new', { ROP: RAB.M_TPT }), close(), vms.files]).toEqual([RMS.FAC, RMS.NORMAL, THREE]);
  });

  test('checks the record against the size of the file and its own address', () => {
    const { put } = rmsProcess().connect('CREATE', 'A.TXT', { MRS: 3 });
    expect([put('four'), put('ok', { RBF: 0 }), put('ok')]).toEqual([RMS.RSZ, RMS.RBF, RMS.NORMAL]);
  });

  test('reaches the host at $FLUSH, and at the latest when the process ends', () => {
    const vms = rmsProcess();
    const { put, rab } = vms.connect('CREATE', 'A.TXT');
    expect([put('one'), rab.call('FLUSH'), vms.files]).toEqual([
      RMS.NORMAL,
      RMS.NORMAL,
      { 'A.TXT': 'one\n' },
    ]);
    put('two');
    vms.process.end('interrupt');
    expect(vms.files).toEqual({ 'A.TXT': 'one\ntwo\n' });
  });

  test('keeps the control area of a VFC record apart', () => {
    const vms = rmsProcess();
    const { put, close } = vms.connect('CREATE', 'A.LIS', { RFM: FAB.C_VFC, FSZ: 2 });
    put('abc', { RHB: vms.bytes('\x01\x8d') });
    close();
    const later = rmsProcess(vms.files);
    const header = later.space(2);
    const { get, fab } = later.connect('OPEN', 'A.LIS', {}, { RHB: header });
    expect([get(), later.memory.word(header), fab.pick('RFM', 'FSZ')]).toEqual([
      'abc',
      0x8d01,
      { RFM: FAB.C_VFC, FSZ: 2 },
    ]);
  });
});

describe('fixed-length records', () => {
  test('lie end to end, and a later run knows their size', () => {
    const vms = rmsProcess();
    vms.write('A.DAT', ['a\nb', '\0\0\0'], FIXED);
    expect(vms.files).toEqual({
      'A.DAT': 'a\nb\0\0\0',
      '.A.DAT.fdl': 'RECORD\n\tFORMAT fixed\n\tSIZE 3\n\tCARRIAGE_CONTROL none\n',
    });
    expect(rmsProcess(vms.files).read('A.DAT')).toEqual(['a\nb', '\0\0\0']);
  });

  test('in a file with no recorded attributes have the size that the program expects', () => {
    expect(rmsProcess({ 'a.dat': 'abcdef' }).read('A.DAT', FIXED)).toEqual(['abc', 'def']);
    expect(rmsProcess({ 'a.dat': 'abc\ndef\nghi\n' }).read('A.DAT', FIXED)).toEqual(['abc', 'def', 'ghi']);
  });

  test('of 512 bytes are what other data is read as, even if it starts like counted records', () => {
    const data = `\xff\x7f${'\0'.repeat(32_768)}\xfe\xff`.padEnd(80 * 512, '\x01');
    expect(
      rmsProcess({ 'a.bin': data })
        .read('A.BIN')
        .map(({ length }) => length),
    ).toEqual(Array(80).fill(512));
  });

  test('must have exactly that size', () => {
    const { put } = rmsProcess().connect('CREATE', 'A.DAT', FIXED);
    expect([put('ab'), put('abcd')]).toEqual([RMS.RSZ, RMS.RSZ]);
  });

  test('can be reached by number', () => {
    const vms = rmsProcess();
    const { get, put } = vms.connect(
      'CREATE',
      'A.DAT',
      { ...FIXED, FAC: FAB.M_GET | FAB.M_UPD },
      { RAC: RAB.C_KEY },
    );
    const at = (number: number) => ({ KBF: vms.longs(number) });
    expect([put('ccc', at(3)), put('aaa', at(1)), put('aaa', { ROP: RAB.M_UIF })]).toEqual([
      RMS.NORMAL,
      RMS.NEF,
      RMS.NORMAL,
    ]);
    expect([3, 2, 1, 4, 0].map((number) => get(at(number)))).toEqual([
      'ccc',
      '\0\0\0',
      'aaa',
      RMS.EOF,
      RMS.KEY,
    ]);
  });

  test('are the only ones with numbers', () => {
    const vms = rmsProcess(THREE);
    expect(vms.connect('OPEN', 'A.TXT').get({ RAC: RAB.C_KEY, KBF: vms.longs(1) })).toBe(RMS.RAC);
  });
});

test('$UPDATE replaces the current record by one of the same length', () => {
  const vms = rmsProcess(THREE);
  const { get, put, close } = vms.connect('OPEN', 'A.TXT', { FAC: FAB.M_UPD });
  const update = (text: string) => put(text, {}, 'UPDATE');
  expect([update('ONE'), get(), update('FIRST'), get(), update('TWO'), update('TWO')]).toEqual([
    RMS.CUR,
    'one',
    RMS.RSZ,
    'two',
    RMS.NORMAL,
    RMS.CUR,
  ]);
  expect([get(), close(), vms.files]).toEqual(['three', RMS.NORMAL, { 'a.txt': 'one\nTWO\nthree\n' }]);
});

test('$TRUNCATE removes the current record and all after it', () => {
  const vms = rmsProcess(THREE);
  const { get, put, rab, close } = vms.connect('OPEN', 'A.TXT', { FAC: FAB.M_TRN | FAB.M_PUT });
  expect([rab.call('TRUNCATE'), get(), get(), rab.call('TRUNCATE'), put('end')]).toEqual([
    RMS.CUR,
    'one',
    'two',
    RMS.NORMAL,
    RMS.NORMAL,
  ]);
  close();
  expect(vms.files).toEqual({ 'a.txt': 'one\nend\n' });
});

test.each([
  ['PUT', RMS.FAC],
  ['UPDATE', RMS.FAC],
  ['TRUNCATE', RMS.FAC],
  ['READ', RMS.FAC],
  ['WRITE', RMS.FAC],
  ['DELETE', RMS.IOP],
  ['CONNECT', RMS.CCR],
  ['FREE', RMS.RNL],
  ['RELEASE', RMS.RNL],
  ['WAIT', RMS.NORMAL],
])('$%s of a sequential file that is open for reading gives its status', (service, status) => {
  expect(rmsProcess(THREE).connect('OPEN', 'A.TXT').rab.call(service)).toBe(status);
});

test('$DISCONNECT ends a stream, and a new one starts at the beginning', () => {
  const { get, rab, close } = rmsProcess(THREE).connect('OPEN', 'A.TXT');
  expect([get(), rab.call('DISCONNECT'), get(), rab.call('CONNECT'), get()]).toEqual([
    'one',
    RMS.NORMAL,
    RMS.ISI,
    RMS.NORMAL,
    'one',
  ]);
  expect([close(), get(), rab.call('CONNECT')]).toEqual([RMS.NORMAL, RMS.ISI, RMS.IFI]);
});

test('a stream of a closed file does not reach the file that is opened next', () => {
  const vms = rmsProcess(THREE);
  const old = vms.connect('CREATE', 'OLD.TXT');
  old.close();
  vms.connect('CREATE', 'NEW.TXT');
  expect(old.put('lost')).toBe(RMS.ISI);
});

describe('block I/O', () => {
  const BLOCKS = 'a'.repeat(512) + '\0\n'.repeat(256) + 'tail';

  test('reads by number or in order, and the last block is short', () => {
    const { get, rab } = rmsProcess({ 'a.bin': BLOCKS }).connect(
      'OPEN',
      'A.BIN',
      { FAC: FAB.M_GET | FAB.M_BIO },
      { USZ: 512 },
    );
    const read = (BKT: number) => get({ BKT }, 'READ');
    expect([read(2), read(0), read(0), read(1), get()]).toEqual([
      BLOCKS.slice(512, 1024),
      'tail',
      RMS.EOF,
      BLOCKS.slice(0, 512),
      RMS.IOP,
    ]);
    expect([rab.call('SPACE', { BKT: 1 }), read(0)]).toEqual([RMS.NORMAL, 'tail']);
    expect([rab.call('SPACE', { BKT: -9 }), rab.get('STV'), rab.call('SPACE', { BKT: 9 })]).toEqual([
      RMS.BOF,
      3,
      RMS.EOF,
    ]);
  });

  test('copies any file byte for byte', () => {
    const vms = rmsProcess({ 'a.bin': BLOCKS });
    const from = vms.connect('OPEN', 'A.BIN', { FAC: FAB.M_GET | FAB.M_BIO }, { USZ: 512 });
    const to = vms.connect('CREATE', 'B.BIN', {
      ...from.fab.pick('RFM', 'RAT', 'MRS', 'ALQ'),
      FAC: FAB.M_PUT | FAB.M_BIO,
    });
    for (let block = from.get({}, 'READ'); typeof block === 'string'; block = from.get({}, 'READ'))
      to.put(block, {}, 'WRITE');
    to.close();
    expect(vms.files).toEqual({ 'a.bin': BLOCKS, 'B.BIN': BLOCKS });
  });

  test('fails cleanly when the disk is full', () => {
    const { put, rab } = rmsProcess().connect('CREATE', 'A.BIN', { FAC: FAB.M_BIO });
    expect([put('x', { BKT: 0x7fffffff }, 'WRITE'), rab.get('STV')]).toEqual([RMS.FUL, SS.DEVICEFULL]);
  });
});
