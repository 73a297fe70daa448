import { describe, expect, it } from 'vitest';
import type { ProjectFile } from '../project/project';
import { started } from '../testing/projects';
import { Checker } from './checker';

const SOURCES = {
  'sizes.mar': 'ANSWER = 41\n',
  'main.mar': '.ENTRY MAIN,0\nJSB GIVE\nRET\n.END MAIN\n',
  'give.mar': 'GIVE:: MOVL #ANSWER,R0\nRSB\n.END\n',
  'other.mar': '.ENTRY MAIN,0\nRET\n.END MAIN\n',
};
const BUILD = [
  'MACRO MAIN',
  'MACRO/OBJECT=GIVE SIZES+GIVE',
  'LIBRARY/CREATE PARTS GIVE',
  'LINK/NOTRACEBACK MAIN,PARTS/LIBRARY',
];

function filesOf(name: string, contents: string, sources: Record<string, string> = {}): ProjectFile[] {
  const files = Object.entries({ ...SOURCES, ...sources }).map(([name, contents]) => ({ name, contents }));
  return [...files, { name, contents, builds: true }];
}

const withProcedure = (lines: string[], sources?: Record<string, string>) =>
  filesOf('build.com', lines.map((line) => `$ ${line}\n`).join(''), sources);

const problemsOf = async (files: ProjectFile[]) =>
  (await new Checker().check(files)).diagnostics.map(
    ({ severity, id, place }) => `${severity} ${id} ${place?.file}:${place?.line}`,
  );

describe('a project that a procedure builds', () => {
  it('runs what that linked, and stops at a line of a module that came from a library', async () => {
    const files = withProcedure(['WRITE SYS$OUTPUT "Building"', ...BUILD]);
    const { runner, screen } = await started({ name: 'demo', files });
    expect(screen.text).toBe('Building\n');
    const source = { file: 'give.mar', line: 2 };
    runner.setBreakpoints([source]);
    expect(await runner.move('go')).toMatchObject({ reason: 'breakpoint', next: { source } });
    expect(await runner.move('go')).toMatchObject({ status: 41 });
    expect(runner.writtenFiles()).toEqual([]);
  });

  it('can be built by a description file', async () => {
    const rules =
      'MAIN.EXE : MAIN.OBJ, GIVE.OBJ\n\tLINK MAIN,GIVE\nGIVE.OBJ : GIVE.MAR\n\tMACRO/OBJ=GIVE SIZES+GIVE\n';
    const { runner } = await started({ name: 'demo', files: filesOf('descrip.mms', rules) });
    expect(await runner.move('go')).toMatchObject({ status: 41 });
  });

  it('offers the files that it made, with the listings and the map', async () => {
    const outputs = await new Checker().outputs(withProcedure(BUILD));
    expect(
      outputs
        .map(({ name }) => name.toLowerCase())
        .sort()
        .join(' '),
    ).toBe('give.obj main.exe main.lis main.map main.obj parts.olb sizes.lis');
  });

  it.each([
    ['nothing wrong', BUILD, {}, []],
    ['a fault in a source', BUILD, { 'main.mar': 'NOP\nMOVX R0\n.END\n' }, ['error UNRECSTMT main.mar:2']],
    ['a missing file', ['MACRO MAIN', 'MACRO NOSUCH', ...BUILD], {}, ['error OPENIN build.com:2']],
    ['an error that it passes', ['SET NOON', 'MACRO NOSUCH', ...BUILD], {}, ['warning OPENIN build.com:2']],
    ['no link', ['MACRO MAIN'], {}, ['error NOIMAGE build.com:undefined']],
    ['no end', ['AGAIN: GOTO AGAIN'], {}, ['error UNFINISHED build.com:undefined']],
    ['a run at its end', [...BUILD, 'RUN MAIN'], {}, []],
  ])('is checked with %s', async (_, lines, sources, expected) => {
    expect(await problemsOf(withProcedure(lines, sources))).toEqual(expected);
  });

  it('runs a program on the way only when it is to be run itself', async () => {
    const maker =
      '.ENTRY MAKER,0\nPUSHAQ TEXT\nCALLS #1,G^LIB$PUT_OUTPUT\nRET\nTEXT: .ASCID /ANSWER=7/\n.END MAKER';
    const make = ['MACRO MAKER', 'LINK MAKER', 'DEFINE/USER SYS$OUTPUT SIZES.MAR', 'RUN MAKER'];
    const files = withProcedure([...make, ...BUILD], { 'maker.mar': maker });
    const checked = await new Checker().check(files);
    expect([...checked.codeLines.keys()]).toEqual(['maker.mar']);
    expect(await (await started({ name: 'demo', files })).runner.move('go')).toMatchObject({ status: 7 });
  });
});

it('takes a procedure that was not chosen as data', async () => {
  const files = [
    { name: 'other.mar', contents: SOURCES['other.mar'] },
    { name: 'build.com', contents: '$ NONSENSE\n' },
  ];
  expect(await problemsOf(files)).toEqual([]);
});
