import { createLibrary } from '@vaxkit/librarian';
import { writeLibrary } from '@vaxkit/object-format';
import { assembleFiles } from '@vaxkit/toolchain';
import { expect, it } from 'vitest';
import { applyEdits } from '../positions';
import { type Files, where, workspaceOf } from '../testing/workspaces';

async function findings(files: string | Files) {
  const { workspace, file, text } = await workspaceOf(files);
  return workspace.diagnostics(file).map((finding) => {
    const { start, end } = finding.range;
    const marked = text.split('\n')[start.line].slice(start.character, end.character);
    return {
      ...finding,
      at: `${start.line + 1}: ${marked}`,
      fixed: finding.fixes.map(({ edits }) => applyEdits(text, edits)),
    };
  });
}

it('marks a mistake where it is written: in the call, or in the macro', async () => {
  const macros = '.MACRO PUT TO\nMOVL R0,TO\nMOVX TO\n.ENDM\n.MACRO OUTER X\nPUT X\n.ENDM\n';
  const [inCall, inMacro, ...others] = await findings(`${macros}OUTER #12\nPUT R1`);
  expect([inCall.at, inMacro.at, others]).toEqual(['8: #12', '3: MOVX', []]);
  expect(inCall.related.map((note) => `${where(note)} ${note.message}`)).toEqual([
    'main.mar:2:1 the line is MOVL R0,#12',
    'main.mar:6:1 in macro PUT, called here',
    'main.mar:8:1 in macro OUTER, called here',
  ]);
});

it("marks the call of a library's faulty macro, and follows an edit of the library", async () => {
  const { workspace, file } = await workspaceOf({
    'main.mar': '.LIBRARY /LIB/\n M',
    'lib.mar': '.MACRO M\nMOVX\n.ENDM',
  });
  expect(workspace.diagnostics(file)).toMatchObject([
    { range: { start: { line: 1 } }, related: [{ file: 'lib.mar' }, {}] },
  ]);
  workspace.open('lib.mar', '.MACRO M\nNOP\n.ENDM');
  expect(workspace.diagnostics(file)).toEqual([]);
});

it.each([
  ['  pushll r0', '  pushl r0'],
  ['COUNT: .LONG 0\nINCL CUONT', 'COUNT: .LONG 0\nINCL COUNT'],
  ['CALLS #1,G^LIB$PUT_OUPUT', 'CALLS #1,G^LIB$PUT_OUTPUT'],
  ['$EXIT_S COED=#1', '$EXIT_S CODE=#1'],
  ['.PSECT A,NOEXEC', '.PSECT A,NOEXE'],
])('mends the name in %j', async (text, fixed) => {
  expect((await findings(text))[0].fixed).toEqual([fixed]);
});

it.each([
  ['\tbrb\tFAR', '\tbrw\tFAR'],
  ['1$:\tBEQL\tFAR ; why', '1$:\tBNEQ\t2$ ; why\n\tBRW\tFAR\n2$:'],
  ['        BLBC    R0,FAR', '        BLBS    R0,1$\n        BRW     FAR\n1$:'],
  ['\tSOBGTR\tR0,FAR', '\tSOBGTR\tR0,1$\n\tBRB\t2$\n1$:\tBRW\tFAR\n2$:'],
])('lengthens the branch %j', async (line, fixed) => {
  const rest = '\n.BLKB 200\nFAR: RET';
  expect((await findings(line + rest))[0].fixed).toEqual([fixed + rest]);
  expect(await findings(fixed + rest)).toEqual([]);
});

it('reports the symbols that no module defines', async () => {
  const main = '.EXTERNAL DECLARED\n.ADDRESS DECLARED,SHARED,HIDDEN,IN_FORTRAN,SS$_NORMAL,SYS$QIO';
  expect(await findings({ 'main.mar': main, 'sub.mar': 'SHARED:: NOP\nHIDDEN: NOP' })).toMatchObject([
    {
      at: '2: HIDDEN',
      severity: 'warning',
      help: expect.stringContaining('sub.mar defines it with one colon'),
    },
    { at: '2: IN_FORTRAN', severity: 'info' },
  ]);
});

it('takes libraries, prefix files and definitions from the project, and reports a wrong one', async () => {
  const files = {
    'src/main.mar': 'SAY\n.BLKB SIZE+EXTRA',
    'lib.mar': '.MACRO SAY\n.ENDM',
    'defs.mar': 'SIZE = 1',
  };
  expect((await findings(files))[0].help).toContain('lib.mar defines it');
  const project = { libraries: ['lib'], prefix: ['defs.mar'], defines: { extra: 2 } };
  expect(await findings({ ...files, 'vaxkit.json': JSON.stringify(project) })).toEqual([]);
  expect(await findings({ 'main.mar': 'NOP', 'vaxkit.json': '{"prefx": []}' })).toMatchObject([
    { message: 'vaxkit.json: there is no field "prefx"', help: 'did you mean "prefix"?', fixes: [] },
  ]);
});

it("keeps the checker's findings in a long source while it is being edited", async () => {
  const text = `.ENTRY A,0\nCLRL R2\nRET\n${'\n'.repeat(500)}.ENTRY B,0\nCLRL R3\nRET`;
  const { workspace, file } = await workspaceOf(text);
  const lines = (isHurried: boolean) =>
    workspace.diagnostics(file, { isHurried }).map(({ range }) => range.start.line);
  expect([lines(true), lines(false)]).toEqual([[], [1, 504]]);
  workspace.open(file, text.replace('CLRL R2', 'NOP\nCLRL R4'));
  expect([lines(true), lines(false)]).toEqual([[505], [2, 505]]);
});

it("marks the checker's findings, unless a comment silences them", async () => {
  const found = await findings('.ENTRY P,0\nMOVL 10,R0\nTSTL 11 ; nocheck NOHASH\nRET\n.END');
  expect(found.map(({ at, code }) => `${at} ${code}`)).toEqual(['2: 10 CHECK-E-NOHASH']);
});

it('knows the symbols that options files and the libraries of a program define', async () => {
  const { module } = assembleFiles([{ name: 'tool.mar', text: 'TOOL:: RSB\n.END' }]);
  const { library } = createLibrary('object', [{ file: 'tool.obj', modules: [module!] }]);
  const files = {
    'main.mar': '.LONG TOOL,SIZE,ABSENT',
    'a.opt': 'SYMBOL=SIZE,4',
    'a.olb': writeLibrary(library!),
  };
  const undefinedIn = async (given: Files) => (await findings(given)).map(({ at }) => at);
  expect(await undefinedIn(files)).toEqual(['1: TOOL', '1: ABSENT']);
  const project = '{ "programs": { "p": ["main.mar", "a.olb"] } }';
  expect(await undefinedIn({ ...files, 'vaxkit.json': project })).toEqual(['1: SIZE', '1: ABSENT']);
});
