import { memoryFileTree } from '@vaxkit/toolchain';
import { describe, expect, test } from 'vitest';
import { findTests } from '../suite/discover';
import { isOutdated } from './result';
import { runTest, type TestOptions } from './run-test';

/** The first line of `code` is line 2. */
const main = (code: string, data = '') => `.ENTRY MAIN,0\n${code}\nRET\n${data}\n.END MAIN\n`;
const print = (name: string) => `PUSHAQ ${name}\nCALLS #1,G^LIB$PUT_OUTPUT`;
const HELLO = main(print('TEXT'), 'TEXT: .ASCID /hello/');
const LINE = 'LINE: .LONG ^X020E0000,0';

function run(
  source: string,
  manifest: object = {},
  others: Record<string, string | Uint8Array> = {},
  options?: TestOptions,
) {
  const files = {
    't/a.mar': source,
    't/a.test.json': JSON.stringify(manifest),
    't/a.expected': '',
    ...others,
  };
  const tree = memoryFileTree(Object.entries(files).map(([name, contents]) => ({ name, contents })));
  return runTest(findTests(tree, ['t/a']).tests[0], tree, options);
}

const passes = async (...args: Parameters<typeof run>) =>
  expect(await run(...args)).toMatchObject({ outcome: 'passed', problems: [] });
const problemsOf = async (...args: Parameters<typeof run>) => (await run(...args)).problems;
const prints = (text: string) => ({ 't/a.expected': text });

describe('each way of failing is told apart', () => {
  test('wrong output gives a diff', async () => {
    expect(await problemsOf(HELLO, {}, prints('bye\n'))).toEqual([
      {
        kind: 'difference',
        message: expect.stringContaining('differs from t/a.expected'),
        detail: '@@ -1,1 +1,1 @@\n-bye\n+hello',
      },
    ]);
  });

  test('an endless loop meets the limit, and its line is named', async () => {
    const source = main('NOP\n10$: BRB 10$');
    const problem = (count: string) => ({
      kind: 'limit',
      message: expect.stringContaining(`within ${count} instructions`),
      detail: 'at t/a.mar:3: 10$: BRB 10$',
    });
    expect(await problemsOf(source, {}, {}, { maxInstructions: 2000 })).toEqual([problem('2,000')]);
    expect(
      await problemsOf(source, { limits: { instructions: 5000 } }, {}, { maxInstructions: 2000 }),
    ).toEqual([problem('5,000')]);
  });

  test('endless output and an endless wait are cut short', async () => {
    const flood = main(`10$: ${print('TEXT')}\nBRB 10$`, 'TEXT: .ASCID /hello/');
    expect(await problemsOf(flood, { limits: { outputBytes: 100 } })).toMatchObject([
      { kind: 'limit', message: expect.stringContaining('more than 100 bytes') },
    ]);
    expect(await problemsOf(main('$HIBER_S'))).toMatchObject([
      { message: 'waits for something that cannot happen', detail: 'at t/a.mar:2: $HIBER_S' },
    ]);
  });

  test('a program that ignores the end of its input is told so', async () => {
    expect(await problemsOf(main('10$: PUSHAQ LINE\nCALLS #1,G^LIB$GET_INPUT\nBRB 10$', LINE))).toMatchObject(
      [{ kind: 'limit', message: expect.stringContaining('after the end of its input') }],
    );
  });

  test('a crash gives its condition and traceback, even if the output is right', async () => {
    const [problem, ...rest] = await problemsOf(main('TSTL @#0'));
    expect([problem.kind, rest]).toEqual(['crash', []]);
    expect(problem.message).toMatch(/^crashed: %SYSTEM-F-ACCVIO/);
    expect(problem.detail).toMatch(/TRACEBACK[^]* MAIN +2 /);
  });

  test('a failure status is named', async () => {
    expect(await problemsOf(main('MOVL #SS$_BADPARAM,R0'))).toMatchObject([
      { kind: 'status', message: expect.stringContaining('%X00000014 (%SYSTEM-F-BADPARAM') },
    ]);
  });

  test('a source that does not build gives its diagnostics', async () => {
    expect(await problemsOf(main('MOVE R0,R1'))).toMatchObject([
      { kind: 'build', detail: expect.stringMatching(/^t\/a.mar:2:1: error/) },
    ]);
  });

  test.each([
    [{ modules: ['lost.mar'] }, 'there is no file t/lost.mar'],
    [{ files: { '../up': 'a.mar' } }, '"../up" is not a name in the scratch directory'],
    [{ status: 'SS$_NOSUCH' }, 'there is no such symbol'],
    [{ module: [] }, 'did you mean "modules"?'],
  ])('a manifest with %j is refused', async (manifest, message) => {
    const [problem] = await problemsOf(HELLO, manifest);
    expect([problem.kind, `${problem.message} ${problem.detail}`]).toEqual([
      'setup',
      expect.stringContaining(message),
    ]);
  });
});

describe('a manifest', () => {
  test.each([20, 'ss$_badparam', 'failure'])('expects the status %s', async (status) => {
    await passes(main('MOVL #SS$_BADPARAM,R0'), { status });
    expect(await problemsOf(main('MOVL #1,R0'), { status })).toMatchObject([{ kind: 'status' }]);
  });

  test('expects a crash, and what it writes to standard error', async () => {
    const manifest = { status: 'SS$_ACCVIO', expectedErrors: 'a.errors' };
    const { updates } = await run(main('TSTL @#0'), manifest, {}, { update: true });
    const errors = Buffer.from(updates[0].contents).toString();
    expect([updates[0].path, errors]).toEqual(['t/a.errors', expect.stringContaining('ACCVIO')]);
    await passes(main('TSTL @#0'), manifest, { 't/a.errors': errors });
  });

  test('adds modules, macro libraries and symbols', async () => {
    await passes(
      main('CALL PART'),
      { modules: ['../src/part'], libraries: ['macros.mar'], defines: { CODE: 5 }, status: 5 },
      {
        'src/part.mar': '.ENTRY PART,0\nMOVL #CODE,R0\nRET\n.END',
        't/macros.mar': '.MACRO CALL NAME\nCALLS #0,NAME\n.ENDM',
      },
    );
  });

  test('gives a command line, and NAME.input gives the input', async () => {
    const echo = (routine: string) => `PUSHAQ LINE\nCALLS #1,G^${routine}\n${print('LINE')}`;
    const source = main(`${echo('LIB$GET_FOREIGN')}\n${echo('LIB$GET_INPUT')}`, LINE);
    await passes(source, { arguments: ['A', 'B'] }, { 't/a.input': 'typed\r\n', ...prints('A B\ntyped\n') });
  });

  test('sets the clock, which is otherwise at noon on 1 January 2000', async () => {
    const source = main(`$ASCTIM_S TIMBUF=TEXT\n${print('TEXT')}`, 'TEXT: .ASCID /DD-MMM-YYYY HH:MM/');
    await passes(source, {}, prints(' 1-JAN-2000 12:00\n'));
    await passes(source, { time: '1977-10-25T09:30:00' }, prints('25-OCT-1977 09:30\n'));
  });

  test('skips a test without building it', async () => {
    expect(await run('nonsense', { skip: 'later' })).toMatchObject({
      outcome: 'skipped',
      note: 'later',
      problems: [],
    });
  });
});

describe('the scratch directory', () => {
  const RENAME = main(
    'PUSHAQ NEW\nPUSHAQ OLD\nCALLS #2,G^LIB$RENAME_FILE',
    'OLD: .ASCID /IN.DAT/\nNEW: .ASCID /OUT.DAT/',
  );
  const manifest = { files: { 'IN.DAT': 'data.txt' }, expectedFiles: { 'OUT.DAT': 'out.txt' } };

  test('starts with the given files, and what is left in it is compared', async () => {
    await passes(RENAME, manifest, { 't/data.txt': 'x\n', 't/out.txt': 'x\n' });
    expect(await problemsOf(RENAME, manifest, { 't/data.txt': 'x\n', 't/out.txt': 'y\n' })).toMatchObject([
      { message: expect.stringContaining('OUT.DAT differs from t/out.txt') },
    ]);
  });

  test("holds none of the test's own files", async () => {
    expect(await problemsOf(RENAME, {}, { 't/IN.DAT': 'x\n' })).toMatchObject([
      { message: expect.stringContaining('RMS-E-FNF') },
    ]);
  });

  describe('of a test with no manifest', () => {
    const find = (name: string) =>
      main(
        `PUSHAL CONTEXT\nPUSHAQ LINE\nPUSHAQ NAME\nCALLS #3,G^LIB$FIND_FILE\nBLBC R0,9$\n${print('LINE')}\n9$:`,
        `${LINE}\nCONTEXT: .LONG 0\nNAME: .ASCID /${name}/`,
      );
    const outcome = async (source: string, expected: string) => {
      const files = { 't/a.mar': source, 't/a.expected': expected, 't/a.dat': 'x\n', 't/0.dat': 'y\n' };
      const tree = memoryFileTree(Object.entries(files).map(([name, contents]) => ({ name, contents })));
      return (await runTest(findTests(tree, ['t/a']).tests[0], tree)).outcome;
    };

    test('gets the files of its own name if the program ends for want of a file', async () => {
      expect(await outcome(find('*.MAR'), 'DKA0:[000000]A.MAR;1\n')).toBe('passed');
      expect(await outcome(find('*.DAT'), 'DKA0:[000000]A.DAT;1\n')).toBe('passed');
      expect(await outcome(find('*.EXPECTED'), 'DKA0:[000000]A.EXPECTED;1\n')).toBe('failed');
    });

    test('is empty for a program that can do without', async () => {
      expect(await outcome(find('*.*').replace('9$:', '9$: MOVL #1,R0'), '')).toBe('passed');
    });
  });

  test('a file that was not made cannot be mended by an update', async () => {
    const result = await run(HELLO, { expectedFiles: manifest.expectedFiles }, {}, { update: true });
    expect([result.outcome, result.updates, result.problems.at(-1)?.message]).toEqual([
      'failed',
      [],
      'the program left no file OUT.DAT',
    ]);
  });
});

test('an update records new output, but never that of a crash', async () => {
  expect(await run(HELLO, {}, {}, { update: true })).toMatchObject({
    ...{ outcome: 'updated', problems: [] },
    updates: [{ path: 't/a.expected', contents: new TextEncoder().encode('hello\n') }],
  });
  expect(await run(main('TSTL @#0'), {}, prints('x\n'), { update: true })).toMatchObject({
    outcome: 'failed',
    updates: [],
  });
});

test('a test is outdated by a change to any file that it read, and by no other', async () => {
  const result = await run(main('MOVL #1,R0'), { modules: ['b.mar'] }, { 't/b.mar': '.END' });
  const outdates = (changed: string) => isOutdated(result.test, result, (path) => path === changed);
  expect(['t/a.mar', 't/b.mar', 't/a.expected', 't/c.mar'].map(outdates)).toEqual([true, true, true, false]);
});

describe('files that a Windows editor saved', () => {
  const ECHO = main(
    `PUSHAQ LINE\nCALLS #1,G^LIB$GET_INPUT\n${print('LINE')}\n${print('TEXT')}`,
    `${LINE}\nTEXT: .ASCID /é/`,
  );
  const SAVED = {
    'UTF-8 with a mark': (text: string) => Buffer.from(`\ufeff${text}`),
    'UTF-16': (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'big-endian UTF-16': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  };

  test.each(Object.entries(SAVED))('are read as their text: %s', async (_, save) => {
    await passes(ECHO, {}, { 't/a.input': save('où\n'), 't/a.expected': save('où\né\n') });
    const [problem] = await problemsOf(HELLO, {}, { 't/a.expected': save('bye\n') });
    expect(problem.detail).toMatch(/\n-bye.*\n\+hello$/);
  });
});
