import { FAB, LNM, NAM, RMS } from '@vaxkit/starlet';
import { describe, expect, test } from 'vitest';
import { type Fields, rmsProcess, type RmsProcess } from '../testing/rms';

const TREE = {
  'b.txt': '',
  'b.txt;1': '',
  'A.TXT': '',
  'c.dat': '',
  'sub/d.txt': 'in sub\n',
  'sub/deep/e.txt': 'deep\n',
  '.git/f.txt': '',
  'DATA:g.txt': 'mounted\n',
};

/** The expanded string, or the status. */
function parse(vms: RmsProcess, name: string, defaults = '', fab: Fields = {}, nam: Fields = {}) {
  const block = vms.nam(nam);
  const status = vms.fab(name, { NAM: block.address, ...fab }, defaults).call('PARSE');
  return status === RMS.NORMAL ? block.text('ESA', 'ESL') : status;
}

/** Each resultant string less its device, and then the last status. */
function search(vms: RmsProcess, name: string) {
  const nam = vms.nam();
  const fab = vms.fab(name, { NAM: nam.address });
  const found: string[] = [];
  if (fab.call('PARSE') & 1)
    while (fab.call('SEARCH') & 1) found.push(nam.text('RSA', 'RSL').replace(/^DKA0:(\[000000])?/, ''));
  return [...found, fab.get('STS')];
}

function define(vms: RmsProcess, name: string, ...values: string[]): void {
  const items = vms.items(...values.map((value): [number, string] => [LNM.STRING, value]));
  vms.call('SYS$CRELNM', 0, 'LNM$PROCESS', name, 0, items.address);
}

describe('$PARSE', () => {
  test.each([
    ['x', '.dat', 'DKA0:[000000]X.DAT;'],
    ['x.', '.dat', 'DKA0:[000000]X.;'],
    ['.lis;2', '[sub]y.dat;1', 'DKA0:[SUB]Y.LIS;2'],
    ['[.deep]', '[sub]', 'DKA0:[SUB.DEEP].;'],
    ['<sub.deep.->x.y.3', '', 'DKA0:[SUB]X.Y;3'],
    ['[000000.sub]', '', 'DKA0:[SUB].;'],
    ['data:x', '', 'DATA:[000000]X.;'],
    ['sys$login:x', '', 'DKA0:[000000]X.;'],
    ['[sub...]*.%;*', '', 'DKA0:[SUB...]*.%;*'],
    ['sub/deep/e.txt', '', 'DKA0:[SUB.DEEP]E.TXT;'],
    ['my ^_notes .tar.gz  ', '', 'DKA0:[000000]MY^_NOTES^.TAR.GZ;'],
    ['[absent]', '', RMS.DNF],
    ['dub0:', '', RMS.DEV],
  ])('of "%s" with the defaults "%s"', (name, defaults, expanded) => {
    expect(parse(rmsProcess(TREE), name, defaults)).toBe(expanded);
  });

  test('can check the syntax alone', () => {
    expect(parse(rmsProcess(), 'dub0:[absent]x', '', {}, { NOP: NAM.M_SYNCHK })).toBe('DUB0:[ABSENT]X.;');
  });

  test('takes the rest from a related file, but for an output file only its name and type', () => {
    const vms = rmsProcess(TREE);
    const related = vms.nam();
    vms.fab('[SUB]D.TXT', { NAM: related.address }).call('OPEN');
    const RLF = related.address;
    expect(parse(vms, '.LIS', '', {}, { RLF })).toBe('DKA0:[SUB]D.LIS;');
    expect(parse(vms, '*.LIS', '', { FOP: FAB.M_OFP }, { RLF })).toBe('DKA0:[000000]D.LIS;');
    expect(parse(vms, 'X', '', {}, { RLF: 4 })).toBe(RMS.RLF);
  });

  test('points to each field, and flags those that were given or are wild', () => {
    const vms = rmsProcess(TREE);
    const nam = vms.nam();
    vms.fab('[SUB.DEEP]*.TXT', { NAM: nam.address }).call('PARSE');
    const fields = ['NODE', 'DEV', 'DIR', 'NAME', 'TYPE', 'VER'].map((field, index) =>
      vms.memory.text(nam.get(field), vms.memory.byte(nam.address + NAM.B_NODE + index)),
    );
    expect(fields).toEqual(['', 'DKA0:', '[SUB.DEEP]', '*', '.TXT', ';']);
    expect(nam.get('FNB')).toBe(
      NAM.M_EXP_DIR |
        NAM.M_EXP_NAME |
        NAM.M_EXP_TYPE |
        NAM.M_WILD_NAME |
        NAM.M_WILDCARD |
        (1 << NAM.V_DIR_LVLS),
    );
  });

  test('needs no NAM block, but room in one that it has', () => {
    const vms = rmsProcess();
    expect([
      vms.fab('X').call('PARSE'),
      parse(vms, 'X', '', {}, { ESS: 5 }),
      parse(vms, 'X', '', {}, { ESA: 4 }),
    ]).toEqual([RMS.NORMAL, RMS.ESS, RMS.ESA]);
  });
});

describe('$SEARCH', () => {
  test.each([
    ['*.TXT', ['A.TXT;1', 'B.TXT;2', RMS.NMF]],
    ['B.*;*', ['B.TXT;2', 'B.TXT;1', RMS.NMF]],
    ['%.D*', ['C.DAT;1', RMS.NMF]],
    ['SUB.*', ['SUB.DIR;1', RMS.NMF]],
    ['[...]*.TXT', ['A.TXT;1', 'B.TXT;2', '[SUB]D.TXT;1', '[SUB.DEEP]E.TXT;1', RMS.NMF]],
    ['[*.*]*.*', ['[SUB.DEEP]E.TXT;1', RMS.NMF]],
    ['DATA:*.*', ['DATA:[000000]G.TXT;1', RMS.NMF]],
    ['*.LIS', [RMS.FNF]],
    ['SYS$OUTPUT', [RMS.DEV]],
  ])('for %s', (name, found) => {
    expect(search(rmsProcess(TREE), name)).toEqual(found);
  });

  test('leaves what it sought as the resultant string when there is no more', () => {
    const vms = rmsProcess();
    const nam = vms.nam();
    const fab = vms.fab('*.LIS', { NAM: nam.address });
    expect([fab.call('SEARCH'), fab.call('PARSE'), fab.call('SEARCH')]).toEqual([
      RMS.ESL,
      RMS.NORMAL,
      RMS.FNF,
    ]);
    expect(nam.text('RSA', 'RSL')).toBe('DKA0:[000000]*.LIS;');
  });

  test('gives names that open, however odd, and hides the attribute files', () => {
    const vms = rmsProcess({
      'a b.c.d': 'x\n',
      "it's (1).txt": 'x\n',
      Makefile: 'x\n',
      'v1.2.3': 'x\n',
      '.Makefile.fdl': 'FORMAT undefined',
    });
    const names = search(vms, '*.*').slice(0, -1);
    expect(names.map((name) => vms.fab(String(name)).call('OPEN'))).toEqual(Array(4).fill(RMS.NORMAL));
  });
});

describe('a logical name', () => {
  test('can stand for a file, a directory, a root or a search list', () => {
    const vms = rmsProcess(TREE);
    define(vms, 'FILE', '[SUB]D');
    define(vms, 'DIRECTORY', 'DKA0:[SUB]');
    define(vms, 'ROOT', 'DKA0:[SUB.]');
    define(vms, 'LIST', 'DKA0:[ABSENT]', 'DIRECTORY:', 'DATA:');
    expect(parse(vms, 'FILE', '.TXT')).toBe('DKA0:[SUB]D.TXT;');
    expect(parse(vms, 'FILE.TXT')).toBe('DKA0:[000000]FILE.TXT;');
    expect(['DIRECTORY:D.TXT', 'ROOT:[DEEP]E.TXT', 'LIST:G.TXT'].flatMap((name) => vms.read(name))).toEqual([
      'in sub',
      'deep',
      'mounted',
    ]);
    expect(search(vms, 'LIST:*.TXT')).toEqual(['[SUB]D.TXT;1', 'DATA:[000000]G.TXT;1', RMS.NMF]);
  });

  test('that leads to itself is an error', () => {
    const vms = rmsProcess();
    define(vms, 'LOOP', 'LOOP:', 'LOOP:', 'LOOP:');
    expect(parse(vms, 'LOOP:X')).toBe(RMS.LNE);
  });
});

test('$SETDDIR moves the default directory', () => {
  const vms = rmsProcess(TREE);
  const change = (name: string) =>
    vms.textOf((length, buffer) => vms.call('SYS$SETDDIR', name, length, buffer));
  expect([change('[.SUB]'), vms.read('D.TXT')]).toEqual([[RMS.NORMAL, '[000000]'], ['in sub']]);
  expect([change('[.DEEP]'), vms.read('[-]D.TXT')]).toEqual([[RMS.NORMAL, '[SUB]'], ['in sub']]);
  expect(['[---]', '[*]', 'X'].map((name) => change(name))).toEqual(Array(3).fill([RMS.DIR, '[SUB.DEEP]']));
});

describe('there is nothing above the top of a device', () => {
  test.each([
    ['[-]X', RMS.DIR],
    ['[--]X', RMS.DIR],
    ['[000000.-]X', RMS.DIR],
    ['[SUB.-.-]X', RMS.DIR],
    ['[...-]X', RMS.DIR],
    ['DATA:[-]X', RMS.DIR],
    ['DKA0:[SUB.][-]X', RMS.DIR],
    ['DKA0:[-.][SUB]X', RMS.DIR],
    ['[^.^.]X', RMS.DIR],
    ['[SUB^/^.^.]X', RMS.DIR],
    ['../X', RMS.DIR],
    ['sub/../../X', RMS.DIR],
    ['/X', RMS.PRV],
    ['^.^.^\\X', RMS.SYN],
    ['..\\X', RMS.SYN],
  ])('for %s, given as a name, as a default or through a logical name', (name, status) => {
    const vms = rmsProcess(TREE);
    define(vms, 'OUT', name);
    const fabs = () => [vms.fab(name), vms.fab('', {}, name), vms.fab('OUT')];
    for (const service of ['OPEN', 'CREATE', 'ERASE'])
      expect(fabs().map((fab) => fab.call(service))).toEqual(Array(3).fill(status));
    expect(vms.files).toEqual(TREE);
  });
});
