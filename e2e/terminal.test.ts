import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CLI, onPosix, sample, scratch } from './testing/cli';
import { converse, findTerminalTool } from './testing/conversation';

/** Leaves a record in a file's buffer, declares an exit handler, prints a line, and then does `rest`. */
const unfinished = (rest: string) => `
        .PSECT  DATA,NOEXE,LONG
FAB:    $FAB    FNM=<log.txt>
RAB:    $RAB    FAB=FAB,RBF=READY+8,RSZ=5
BLOCK:  .LONG   0,HANDLER,1,BLOCK
LINE:   .LONG   ^X020E0000,0
READY:  .ASCID  /ready/
LAST:   .ASCID  /handler/
        .PSECT  CODE
        .ENTRY  HANDLER,0
        PUSHAQ  LAST
        CALLS   #1,G^LIB$PUT_OUTPUT
        RET
        .ENTRY  MAIN,0
        $CREATE FAB
        $CONNECT RAB
        $PUT    RAB
        $DCLEXH_S BLOCK
AGAIN:  PUSHAQ  READY
        CALLS   #1,G^LIB$PUT_OUTPUT
        ${rest}
        .END    MAIN
`;
const BUSY = '10$: BRB 10$';
const READ = 'PUSHAQ LINE\nCALLS #1,G^LIB$GET_INPUT';

describe('what is buffered is written', () => {
  it.each([
    ['RET', 0, 'ready\nhandler\n'],
    ['HALT', 1, 'ready\nhandler\n'],
    ['$DELPRC_S', 0, 'ready\n'],
    ['$HIBER_S', 1, 'ready\n'],
    [BUSY, 1, 'ready\n'],
  ])('when the program ends by %s', (rest, code, stdout) => {
    const { vaxkit, text } = scratch({ 'a.mar': unfinished(rest) });
    expect(vaxkit('run a.mar --max-instructions 10000')).toMatchObject({ code, stdout });
    expect(text('log.txt')).toBe('ready\n');
  });

  it.runIf(onPosix).each([
    ['SIGINT', BUSY, 'handler\n'],
    ['SIGINT', READ, 'handler\n'],
    ['SIGTERM', BUSY, ''],
    ['SIGHUP', READ, ''],
  ] as const)('at %s during %j', async (signal, rest, last) => {
    const { folder, text } = scratch({ 'a.mar': unfinished(rest) });
    const run = converse(['run', 'a.mar'], folder);
    await run.until('ready\n');
    run.signal(signal);
    if (last) await run.until(last);
    expect([await run.exited, text('log.txt')]).toEqual([1, 'ready\n']);
  });

  it('when the reader of the output goes away, which ends the run quietly', async () => {
    const { folder, text } = scratch({ 'a.mar': unfinished('BRB AGAIN') });
    const child = spawn(process.execPath, [CLI, 'run', 'a.mar'], { cwd: folder });
    let errors = '';
    child.stderr.on('data', (data) => (errors += data));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([(await once(child, 'close'))[0], errors, text('log.txt')]).toEqual([0, '', 'ready\n']);
  });

  it.runIf(onPosix && existsSync('/dev/full'))('when the output has no room', () => {
    const { vaxkit, text } = scratch({ 'a.mar': unfinished('BRB AGAIN') });
    const { code, stderr } = vaxkit('run a.mar', { stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'] });
    expect([code, stderr, text('log.txt')]).toEqual([
      1,
      expect.stringContaining('cannot write the output'),
      'ready\n',
    ]);
  });
});

it('a program answers each line of a pipe before the next has come', async () => {
  const run = converse(
    ['run', 'calculator.mar'],
    scratch({ 'calculator.mar': sample('calculator.mar') }).folder,
  );
  for (const [line, answer] of [
    ['+6\n', '= 6\n'],
    ['*7\n', '= 42\n'],
  ]) {
    await run.until('Calc> ');
    run.type(line);
    await run.until(answer);
  }
  run.type('\n');
  expect(await run.exited).toBe(0);
});

const tool = findTerminalTool();

describe.skipIf(!tool)('at a terminal', () => {
  const start = (source: string) => converse(['run', 'a.mar'], scratch({ 'a.mar': source }).folder, tool);

  it('a line is echoed once and can be edited, and Ctrl-Z is the end of the input', async () => {
    const run = start(sample('calculator.mar'));
    await run.until('Calc> ');
    run.type('+19\x7f2\r');
    expect(await run.until('Calc> ')).toBe('+19\b \b2\n= 12\nCalc> ');
    run.type('\x1a');
    expect([await run.until('\n'), await run.exited]).toEqual(['*EXIT*\n', 0]);
  });

  it('a game takes single keys with no echo', async () => {
    const run = start(sample('nim.mar'));
    await run.until('(13)\n');
    run.type('x2');
    expect(await run.until('(8)\n')).toBe('You took 2.\nI took 3.\n|||||||| (8)\n');
    run.type('q');
    expect(await run.exited).toBe(0);
  });

  it.each([BUSY, READ])('Ctrl-C ends a program during %j', async (rest) => {
    const run = start(unfinished(rest));
    await run.until('ready\n');
    run.type('\x03');
    expect(await run.until('interrupted')).toContain('handler\n');
    expect(await run.exited).toBe(1);
  });
});
