import { expect, it } from 'vitest';
import { readDefinitions } from '../definitions/read';
import { Command } from './command';
import { parseCommand } from './parse';
import { parseWithPrompts } from './prompting';

const { verbs } = readDefinitions({
  name: 't.cld',
  text: `
  define verb print synonym type routine print
    parameter p1, label=files, prompt="File", value(required, list, type=$file)
    parameter p2, prompt="To", value(default="LP")
    qualifier copies, placement=positional, value(default="1", type=$number)
    qualifier burst, placement=local
    qualifier log, default
    qualifier logo, nonnegatable
    qualifier note, value(type=$quoted_string)
    qualifier name, value(required)
    qualifier pages, value(list, type=range)
    qualifier form, default, value(list, type=forms)
    qualifier screen, syntax=screen
    disallow logo and neg log
    disallow any2(name, note, pages.last)
    disallow burst and copies
  define type range keyword first, value(required, type=$number) keyword last, value(default="99")
  define type forms keyword plain, default keyword wide, negatable
  define syntax screen routine screen qualifier log qualifier rows, value
  define verb prune parameter p1, value(required, type=what)
  define type what keyword tree, syntax=tree
  define syntax tree routine tree parameter p1, value(required) parameter p2, value(type=$rest_of_line)`,
}).table!;

function parse(line: string): Command {
  const command = parseCommand(line, verbs);
  if (command instanceof Command) return command;
  throw new Error(command.id);
}
const listed = (line: string, path: string) =>
  parse(line)
    .values(path)
    .map(({ text, separator = '' }) => text + separator)
    .join('');

it.each([
  ['print a', 'LOG', 'defaulted'],
  ['print/log a', 'LOG', 'present'],
  ['print/log a/nolog', 'LOG', 'negated'],
  ['print a', 'COPIES', 'absent'],
  ['print a', 'P2', 'defaulted'],
  ['print/note a', 'NOTE', 'present'],
  ['print/nonote a', 'NOTE', 'negated'],
  ['print/copiez a', 'COPIES', 'present'],
  ['print/pages=(fir:2) a', 'PAGES.FIRST', 'present'],
  ['print/pages=first=2 a', 'FIRST', 'present'],
  ['print/pages=first=2 a', 'LAST', 'absent'],
  ['print a', 'FORM.PLAIN', 'defaulted'],
  ['print/form=nowide a', 'FORM.PLAIN', 'absent'],
  ['print/form=nowide a', 'FORM.WIDE', 'negated'],
  ['print/noform a', 'FORM.PLAIN', 'absent'],
  ['print a', 'UNHEARD', undefined],
])('`%s` has %s %s', (line, path, presence) => {
  expect(parse(line).presence(path)).toBe(presence);
});

it.each([
  ['pri a , b+ [1,2]c.d;3 ! comment', 'FILES', 'A,B+[1,2]C.D;3'],
  ['type "a b""c"d', 'FILES', 'a b"cD'],
  ['print a', 'P2', 'LP'],
  ['print/copies a', 'COPIES', '1'],
  ['print/copies = %x1F a', 'COPIES', '31'],
  ['print a', 'COPIES', ''],
  ['print/note="a ! b"c a', 'NOTE', '"a ! b"C'],
  ['print/name=(x) a', 'NAME', 'X'],
  ['print/pages=(f=2, la) a', 'PAGES', 'FIRST=2,LAST'],
  ['print/pages=(f=2, la) a', 'PAGES.LAST', '99'],
  ['prune tr  a/b   "c  d" e', 'P2', 'A/B "c  d" E'],
])('`%s` gives %s as %j', (line, path, values) => {
  expect(listed(line, path)).toBe(values);
});

it('keeps the line in upper case, with its numbers in decimal', () => {
  expect(parse('print/copies=%x1F   "a" ! b').line).toBe('PRINT/COPIES=31 "a"');
});

it.each([
  ['  ! nothing', 'NOCOMD', ''],
  ['pr a', 'ABVERB', 'PR'],
  ['plot a', 'IVVERB', 'PLOT'],
  ['print', 'INSFPRM', ''],
  ['print a b c', 'MAXPARM', 'C'],
  ['print a b,c', 'NOLIST', 'B,'],
  ['print a b+c', 'NOCCAT', 'B+'],
  ['print a,', 'NULFIL', ''],
  ['print/lo a', 'ABKEYW', 'LO'],
  ['print/zip a', 'IVQUAL', 'ZIP'],
  ['print/nologo a', 'NOTNEG', 'NOLOGO'],
  ['print/log=1 a', 'NOVALU', 'LOG='],
  ['print/nocopies=1 a', 'NOVALU', 'NOCOPIES='],
  ['print/name a', 'VALREQ', 'NAME'],
  ['print/name=(x,y) a', 'ONEVAL', 'NAME'],
  ['print/pages=(last a', 'NOPAREN', 'A'],
  ['print/pages=middle a', 'IVKEYW', 'MIDDLE'],
  ['print/copies=two a', 'NUMBER', 'TWO'],
  ['print/burst a', 'IVQLOC', 'BURST'],
  ['print/logo/nolog a', 'CONFLICT', 'LOG'],
  ['print/name=x/pages=last a', 'CONFLICT', 'PAGES.LAST'],
  ['print a,b/burst/copies', 'CONFLICT', 'COPIES'],
  ['print/screen/copies a', 'IVQUAL', 'COPIES'],
])('refuses `%s` with %s', (line, id, segment) => {
  expect(parseCommand(line, verbs)).toMatchObject({ id, segment });
});

it('keeps a positional qualifier with the value that it follows', () => {
  const command = parse('print/copies=2 a/copies=3,b,c/nocopies,d/nocopies/burst');
  const at = command
    .values('FILES')
    .map((file) => [command.presence('COPIES', file), command.value('COPIES', file)?.text]);
  expect(at.slice(0, 3)).toEqual([
    ['locally present', '3'],
    ['present', '2'],
    ['locally negated', undefined],
  ]);
});

it('changes syntax from left to right, and drops the qualifiers that the new one lacks', () => {
  const command = parse('print/nolog/copies/screen/rows=5 Mixed');
  expect([command.syntax.routine, command.ignored, command.presence('LOG')]).toEqual([
    'SCREEN',
    ['COPIES'],
    'negated',
  ]);
  expect(command.value('FILES')).toMatchObject({ text: 'MIXED', spelling: 'Mixed' });
});

it.each([
  [['', 'a,-', 'b', 'x'], ['_File: ', '_File: ', '_', '_To: '], { line: 'PRINT A,B X' }],
  [['a', ''], ['_File: ', '_To: '], { line: 'PRINT A' }],
  [['a'], ['_File: ', '_To: '], { line: 'PRINT A' }],
  [[], ['_File: '], { id: 'NOCOMD' }],
])('prompts, given the answers %j', (answers, prompts, result) => {
  const left = [...answers];
  const parsing = parseWithPrompts('print', verbs, function* (prompt) {
    yield prompt;
    return left.shift();
  });
  const shown = [];
  let step = parsing.next();
  for (; !step.done; step = parsing.next()) shown.push(step.value);
  expect(shown).toEqual(prompts);
  expect(step.value).toMatchObject(result);
});
