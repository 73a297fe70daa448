import { createLibrary } from '@vaxkit/librarian';
import { writeLibrary, writeObjectFile } from '@vaxkit/object-format';
import { assembleFiles } from '@vaxkit/toolchain';
import { describe, expect, it } from 'vitest';
import { type Files, renamed, where, workspaceOf } from '../testing/workspaces';

async function definitions(files: string | Files) {
  const { workspace, file, position } = await workspaceOf(files);
  return (await workspace.definitions(file, position)).map(where);
}

async function references(files: string | Files) {
  const { workspace, file, position } = await workspaceOf(files);
  return (await workspace.references(file, position)).map(where).sort();
}

const MACROS = '; Shared\n.MACRO BUMP WHAT,BY=#1\nADDL2 BY,WHAT\n.ENDM BUMP\n';

describe('a definition', () => {
  it.each([
    ['a label', 'A: NOP\nBRB ‸a', ['main.mar:1:1']],
    ['a local label, in its own block', 'A: NOP\n10$: NOP\nB: BRB ‸10$\n10$: NOP', ['main.mar:4:1']],
    ['one in a block that is held open', '.ENABLE LSB\n10$: NOP\nB: BRB ‸10$', ['main.mar:2:1']],
    [
      'one in a false conditional',
      '.IF NE 0\nA: BRB ‸10$\n10$: NOP\nB: NOP\n10$: NOP\n.ENDC',
      ['main.mar:3:1'],
    ],
    ['a psect, beside a label of its name', '.PSECT D\nD: NOP\n.PSECT ‸D', ['main.mar:1:8']],
    ['a name that a macro defines', '.MACRO M N\nN: .LONG\n.ENDM\nM  X\nTSTL ‸X', ['main.mar:4:4']],
    ['a name that a macro builds', ".MACRO M N\nN'_S = 1\n.ENDM\n M X\n.LONG ‸X_S", ['main.mar:4:2']],
    ['a system symbol', 'NOP\n$SSDEF\n.LONG ‸SS$_NORMAL', ['main.mar:2:1']],
    ['a formal argument', 'N = 1\n.MACRO M N\n.ASCII /‸N/\n.ENDM', ['main.mar:2:10']],
    ['a keyword', `${MACROS}BUMP R0,‸BY=#2`, ['main.mar:2:18']],
    ['a label after a runaway macro', '.MACRO M\nM\n.ENDM\nBRB ‸A\nM\nA: NOP', ['main.mar:6:1']],
    ['nothing for text', 'GET: NOP\nF: $FAB FAC=‸GET', []],
  ])('is found for %s', async (_, text, expected) => {
    expect(await definitions(text)).toEqual(expected);
  });

  it('is found in the nearest module, or in that of the same program', async () => {
    const files = {
      'a/main.mar': 'JSB ‸SUB',
      'a/sub.mar': 'SUB:: RSB',
      'b/sub.mar': 'NOP\nSUB:: RSB',
      'a/own.mar': 'SUB: RSB',
    };
    expect(await definitions(files)).toEqual(['a/sub.mar:1:1']);
    const project = JSON.stringify({ programs: { p: ['a/main.mar', 'b/sub.mar'] } });
    expect(await definitions({ ...files, 'vaxkit.json': project })).toEqual(['b/sub.mar:2:1']);
  });

  it('is found in a message file', async () => {
    const messages = '.FACILITY APP,1/PREFIX=APP_\n.SEVERITY ERROR\n  NOFILE <no file>\n';
    expect(await definitions({ 'main.mar': 'PUSHL #‸APP_NOFILE', 'app.msg': messages })).toEqual([
      'app.msg:3:3',
    ]);
  });

  it('is found in a library of text, and extracted from a binary one', async () => {
    const main = '.LIBRARY /LIB/\n‸BUMP R0';
    expect(await definitions({ 'main.mar': main, 'lib.mar': MACROS })).toEqual(['lib.mar:2:8']);
    const { library } = createLibrary('macro', [{ file: 'm.mar', text: MACROS }]);
    const { workspace, file, position } = await workspaceOf({
      'main.mar': main,
      'lib.mlb': writeLibrary(library!),
    });
    expect(await workspace.definitions(file, position)).toMatchObject([
      { file: 'lib.mlb', extract: { name: 'BUMP', text: expect.stringContaining('ADDL2') } },
    ]);
  });
});

describe('references', () => {
  it('cross modules, and leave out the namesakes that are local', async () => {
    const files = {
      'a.mar': '‸SUB:: RSB',
      'b.mar': '.EXTERNAL SUB\nJSB G^SUB ; SUB',
      'c.mar': 'SUB: BRB SUB',
    };
    expect(await references(files)).toEqual(['a.mar:1:1', 'b.mar:1:11', 'b.mar:2:7']);
    expect(await references({ ...files, 'a.mar': 'SUB:: RSB', 'c.mar': '‸SUB: BRB SUB' })).toEqual([
      'c.mar:1:1',
      'c.mar:1:10',
    ]);
  });

  it('reach macro arguments, continuation lines, and lines that are not assembled', async () => {
    const text = '‸CHAN: .WORD 0\n$QIOW_S EFN=#1,-\n CHAN=CHAN,FUNC=#0\n.IF DF NO\nTSTW CHAN\n.ENDC';
    expect(await references(text)).toEqual(['main.mar:1:1', 'main.mar:3:7', 'main.mar:5:6']);
  });

  it('follow a prefix file into each module', async () => {
    const files = { 'defs.mar': '‸MAX = 9', 'a.mar': '.LONG MAX', 'b.mar': '.BYTE MAX' };
    expect(await references(files)).toEqual(['defs.mar:1:1']);
    expect(await references({ ...files, 'vaxkit.json': '{"prefix": ["defs.mar"]}' })).toEqual([
      'a.mar:1:7',
      'b.mar:1:7',
      'defs.mar:1:1',
    ]);
  });
});

describe('renaming', () => {
  it('changes a global in each module, from a use', async () => {
    const files = {
      'a.mar': 'CALLS #0,‸sub',
      'b.mar': '.ENTRY SUB,0\n.ASCII /SUB/\n.END SUB',
      'c.mar': '.ADDRESS SUB',
    };
    expect(await renamed(files, 'Work')).toEqual({
      'a.mar': 'CALLS #0,Work',
      'b.mar': '.ENTRY Work,0\n.ASCII /SUB/\n.END Work',
      'c.mar': '.ADDRESS Work',
    });
  });

  it('changes a local label in its block alone', async () => {
    expect(await renamed('A: BRB 1$\n‸1$: NOP\nB: BRB 1$\n1$: NOP', '5$')).toEqual({
      'main.mar': 'A: BRB 5$\n5$: NOP\nB: BRB 1$\n1$: NOP',
    });
  });

  it("changes a library's macro and its keyword in the modules that call it", async () => {
    const user = '.LIBRARY /LIB/\nBUMP R0,BY=#2';
    expect(
      await renamed({ 'lib.mar': MACROS.replace('BUMP', '‸BUMP'), 'a.mar': user, 'b.mar': MACROS }, 'UP'),
    ).toEqual({
      'lib.mar': MACROS.replaceAll('BUMP', 'UP'),
      'a.mar': user.replace('BUMP', 'UP'),
    });
    expect(await renamed({ 'lib.mar': MACROS, 'a.mar': user.replace('BY', '‸BY') }, 'STEP')).toEqual({
      'lib.mar': MACROS.replaceAll('BY', 'STEP'),
      'a.mar': user.replace('BY', 'STEP'),
    });
  });

  it.each([
    ['‸A: NOP', 'R3', 'R3 is a register'],
    ['‸A: NOP', '1A', 'does not start with a digit'],
    ['‸A: NOP\nB: NOP', 'b', 'B is already a name in main.mar'],
    ['‸1$: NOP\n2$: NOP', '2$', '2$ is already defined'],
    ['.MACRO ‸M\n.ENDM', 'MOVL', 'would hide MOVL'],
    ['.MACRO M ‸A\nTSTL A,B\n.ENDM', 'B', 'B is already a name'],
    ['JSB ‸LIB$WAIT', 'X', 'no source here has a definition'],
    [".MACRO M N\nBRB N'_X\n.ENDM\nM A\n‸A_X: NOP", 'B_X', 'would change the symbol A_X'],
    ['.MACRO M N\nN: .ASCII /N/\n.ENDM\nM ‸AB', 'CD', 'would change the code or the data'],
  ])('refuses %j to %s', async (text, name, reason) => {
    expect(await renamed(text, name)).toContain(reason);
  });
});

describe('the structure of a file', () => {
  const TEXT = `; One
; Two
MAX = 3
.MACRO M
INNER: NOP
.ENDM
.PSECT CODE
.ENTRY GO,0
LOOP: NOP
1$: BRB LOOP

; The next
.ENTRY STOP,0
.IF NE 0
UNMET:: RET
.ENDC
.END GO`;

  it('nests labels in their routines', async () => {
    const { workspace, file } = await workspaceOf(TEXT);
    const brief = (symbols) =>
      symbols.flatMap(({ name, kind, extent, children }) => [
        `${kind} ${name} ${extent.start.line + 1}-${extent.end.line + 1}`,
        ...(children.length > 0 ? [brief(children)] : []),
      ]);
    expect(brief(workspace.documentSymbols(file))).toEqual([
      'assigned MAX 3-3',
      'macro M 4-6',
      'psect CODE 7-7',
      'entry GO 8-10',
      ['label LOOP 9-10'],
      'entry STOP 13-16',
      ['label UNMET 15-16'],
    ]);
    expect(workspace.folds(file).map(({ first, last }) => `${first + 1}-${last + 1}`)).toEqual([
      '1-2',
      '4-5',
      '8-10',
      '13-16',
      '14-15',
    ]);
    expect((await workspace.findSymbols('op')).map(({ name }) => name)).toEqual(['LOOP', 'STOP']);
  });

  it('colours a name by what it is', async () => {
    const { workspace, file, text } = await workspaceOf(
      'N = 1\n.MACRO NOP A\nCALLS #N,A\n.ENDM\n.ENTRY E,0\nNOP E\nJSB LIB$X',
    );
    const lines = text.split('\n');
    const names = workspace
      .classify(file)
      .filter(({ kind }) => !/opcode|directive|number|modifier/.test(kind));
    expect(names.map(({ line, from, to, kind }) => `${lines[line].slice(from, to)} ${kind}`)).toEqual([
      'N constant',
      'NOP macro',
      'A formal',
      'N constant',
      'A formal',
      'E entry',
      'NOP macro',
      'E entry',
      'LIB$X external',
    ]);
  });
});

describe('the other files of a link', () => {
  const SORT = '.PSECT WORK\n.ENTRY ‸SORT,0\nRET\n';
  const OPTIONS = 'SORT\nUNIV=OTHER,-\n sort ! SORT\nPSECT_ATTR=WORK,NOWRT\nCOLLECT=WORK,WORK\n';
  const VERBS = 'DEFINE VERB SORT ! ROUTINE SORT\n ROUTINE SORT\n';

  it('are renamed with a global symbol, except in file names, verbs and comments', async () => {
    expect(await renamed({ 'sort.mar': SORT, 'a.opt': OPTIONS, 'a.cld': VERBS }, 'Order')).toEqual({
      'sort.mar': '.PSECT WORK\n.ENTRY Order,0\nRET\n',
      'a.opt': OPTIONS.replace('sort', 'Order'),
      'a.cld': 'DEFINE VERB SORT ! ROUTINE SORT\n ROUTINE Order\n',
    });
  });

  it('are among the references to a psect, but not to a symbol that is local', async () => {
    expect(await references({ 'a.mar': '.PSECT ‸WORK', 'a.opt': OPTIONS })).toEqual([
      'a.mar:1:8',
      'a.opt:4:12',
      'a.opt:5:14',
    ]);
    expect(await references({ 'a.mar': '‸SORT: RSB', 'a.opt': OPTIONS })).toEqual(['a.mar:1:1']);
  });

  it('prevent a renaming if they may mean another module, or cannot be edited', async () => {
    const rivals = { 'sort.mar': SORT, 'old.mar': 'SORT:: RSB', 'a.opt': OPTIONS };
    expect(await renamed(rivals, 'X')).toMatch(/^a\.opt may mean the SORT of old\.mar/);
    const { module } = assembleFiles([{ name: 'user.mar', text: 'JSB SORT\n.END' }]);
    const linked = {
      'sort.mar': SORT,
      'user.obj': writeObjectFile([module!]),
      'vaxkit.json': '{ "programs": { "p": ["sort.mar", "user.obj"] } }',
    };
    expect(await renamed(linked, 'X')).toBe('user.obj has SORT too, and is no text');
  });
});

it('forgets the sources of a folder that is removed', async () => {
  const { workspace } = await workspaceOf({
    'a/open.mar': 'X1:: RSB',
    'a/near.mar': 'X2:: RSB',
    'b/far.mar': 'X3:: RSB',
  });
  const found = async () => (await workspace.findSymbols('X')).map(({ name }) => name).sort();
  expect(await found()).toEqual(['X1', 'X2', 'X3']);
  workspace.removeFolder('.');
  expect(await found()).toEqual(['X1', 'X2']);
});
