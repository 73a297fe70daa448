import { cpSync, existsSync, readdirSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { onPosix, ROOT, scratch } from './testing/cli';
import { converse, findTerminalTool } from './testing/conversation';
import { followPage } from './testing/manual';

function unpacked() {
  const folder = scratch({ 'tally/two words.txt': 'one\nthree\n' });
  cpSync(join(ROOT, 'e2e', 'old-project'), folder.folder, { recursive: true });
  const inside = (args: string | string[]) => folder.vaxkit(args, { cwd: folder.path('tally') });
  return { ...folder, inside };
}

it('does what the page on old projects says', () => {
  expect(followPage('old-projects.md').list()).toContain('greet.exe');
});

it('builds a project by its procedure, and runs it by its verb', () => {
  const { vaxkit, inside, path } = unpacked();
  expect(vaxkit('dcl tally/build test')).toEqual({
    code: 0,
    stdout: 'MAR     TALLY\nMSG     TALLYMSG\nPOEM: 2\nPOEM: 18\nLast: POEM: 18\n',
    stderr: '',
  });
  expect(readdirSync(path('tally/obj')).sort().join(' ')).toBe(
    'count.obj tally.map tally.obj tallymsg.obj tools.olb',
  );
  expect(inside(['run', 'tally.exe', 'tally.cld', '--', 'build.com,none', '/unit=lines'])).toMatchObject({
    code: 1,
    stderr: '%TALLY-E-NOFILE, a file cannot be read\n',
  });
  expect(
    inside(['run', 'tally.exe', 'tally.cld', '--', 'two^_words', '/then=show symbol tally_last']).stdout,
  ).toBe('TWO^_WORDS: 2\n  TALLY_LAST = "TWO^_WORDS: 2"\n');
});

it('builds it by its description file, and then only what has changed', () => {
  const { inside, path } = unpacked();
  const verbs = (args: string) =>
    inside(args)
      .stdout.match(/^%?\w+/gm)
      ?.join(' ');
  expect(inside('mms')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('macros.mar does not exist'),
  });
  expect(verbs('mms --root ..')).toBe('LIBRARY MACRO MESSAGE MACRO LIBRARY LINK');
  expect(verbs('mms --root ..')).toBe('%MMS');
  const later = new Date(Date.now() + 5000);
  utimesSync(path('tally/src/tally.mar'), later, later);
  expect(verbs('mms -D LIST --root ..')).toBe('MACRO LINK');
  expect(existsSync(path('tally/tally.lis'))).toBe(true);
});

it("assembles with vaxkit.json's settings, and explains a crash", () => {
  const { vaxkit } = scratch({
    'vaxkit.json': '{ "prefix": ["defs.mar"], "defines": { "PLACE": 4 } }',
    'defs.mar': '.MACRO WIPE\nCLRL @#PLACE\n.ENDM\n',
    'a.mar': '.ENTRY A,^M<>\nWIPE\nRET\n.END A\n',
    'b.com': '$ macro a\n$ link a\n$ run a\n',
  });
  const { code, stderr } = vaxkit('dcl b');
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/ACCVIO.*address=00000004.*\na\.mar:2:.*\[VAXKIT-E-CRASH\]/s),
  ]);
});

describe.runIf(onPosix)('a procedure', () => {
  it('reaches nothing outside its disk', () => {
    const { vaxkit, path, list, text } = scratch({
      'secret.mar': '.END\n',
      'in/a.mar': '.END\n',
      'in/t.com': [
        'set noon',
        ...['[-]secret.mar', '"../secret.mar"', 'link.mar', '[.up]secret.mar'].flatMap((name) => [
          `type ${name}`,
          `macro/object=got ${name}`,
          `copy a.mar ${name}`,
          `link/exe=got sys$input/options\n${name.replaceAll('"', '')}`,
        ]),
        'delete [.up]*.*;*',
        'macro/list=[-] a',
        'spawn sh -c "echo > mark"',
        'mcr "/bin/sh"',
      ]
        .map((line) => `$ ${line}\n`)
        .join(''),
    });
    symlinkSync('../secret.mar', path('in/link.mar'));
    symlinkSync('..', path('in/up'));
    const { code, stdout } = vaxkit('dcl t', { cwd: path('in') });
    expect([code, stdout, list(), text('secret.mar')]).toEqual([1, '', ['in', 'secret.mar'], '.END\n']);
    expect(readdirSync(path('in')).filter((name) => /got|mark/.test(name))).toEqual([]);
  });

  it('that never ends is ended by SIGINT', async () => {
    const { folder } = scratch({ 't.com': '$ write sys$output "begun"\n$ again: goto again\n' });
    const session = converse(['dcl', 't'], folder);
    await session.until('begun');
    session.signal('SIGINT');
    expect(await session.exited).toBe(1);
  });

  const tool = findTerminalTool();
  it.runIf(tool)('gives way to the prompt at Ctrl-C, which recalls lines', async () => {
    const { folder } = scratch({ 't.com': '$ write sys$output "be", "gun"\n$ again: goto again\n' });
    const session = converse(['dcl'], folder, tool);
    await session.until('$ ');
    session.type('write sys$output 6*7\r@t\r');
    await session.until('begun');
    session.type('\x03');
    await session.until('$ ');
    session.type('\x1b[A\x1b[A\r');
    await session.until('42');
    session.type('logout\r');
    expect(await session.exited).toBe(0);
  });
});
