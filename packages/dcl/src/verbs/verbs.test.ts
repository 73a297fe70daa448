import { createLibrary } from '@vaxkit/librarian';
import { writeLibrary } from '@vaxkit/object-format';
import { describe, expect, it } from 'vitest';
import { builtInVerbs } from '../start';
import { dcl, said } from '../testing/session';

const files = { 'a.txt': 'one\ntwo\n', 'b.txt': 'three\n', 'sub/c.txt': 'four\n' };
const check = async (text: string, result: string) => expect(await said(text, { files })).toBe(result);

describe('records', () => {
  it.each([
    ['open f a.txt | l: read/end=e f x | say x | goto l | e: say $status | close f', 'one|two|%X0001827A'],
    [
      'open/write f n | write f 1,"+",2 | close f | open/append f n | write f 3 | close f | type n.dat',
      '1+2|3',
    ],
    ['open/read/write f a.txt | read f x | write/update f "ONE" | close f | type a.txt', 'ONE|two'],
    ['open/error=e f none | say 1 | e: say $status', '%X00018292'],
    ['open f none | say 1', '<E-OPENIN>'],
    ['open f b.txt | read f x | read f x | say 1', '<E-EOF>'],
    ['close/nolog f | close f | write f 1', '<W-UNDFIL W-UNDFIL>'],
    ['define out sys$output | write out: 1 | close out', '1'],
    ['open/write f n.txt | write f 1 | copy b.txt f | write f 2 | close f | type n.txt', '1|three|2'],
  ])('%s', check);

  it('INQUIRE reads the terminal, and not the data lines', async () => {
    const input = ' a  "b" \n';
    expect(await said('inquire x "Well" | inquire/nopunct y | say x,"/",y,"/"', { input })).toBe(
      'Well: |Y|A b//',
    );
  });
});

describe('logical names and the default directory', () => {
  it.each([
    ['define x [.sub] | type x:c.txt | deassign x | say "/",f$trnlnm("x")', 'four|/'],
    ['assign [],[.sub] x: | type x:c.txt | say f$trnlnm("X",,1)', 'four|[.SUB]'],
    [
      'define x 1 | define x 2 | define/nolog x 3',
      '%DCL-I-SUPERSEDE, previous value of X has been superseded',
    ],
    [
      'define x y | define/job y z | show logical x',
      '   "X" = "Y" (LNM$PROCESS_TABLE)|1  "Y" = "Z" (LNM$JOB_80000000)',
    ],
    ['define x [.sub],[] | type/nohead x:c.txt,b.txt', 'four|three'],
    ['define/user x 1 | say f$trnlnm("x") | type nl: | say "/",f$trnlnm("x")', '1|/'],
    ['define/trans=conc r dka0:[sub.] | type r:[000000]c.txt', 'four'],
    ['define/process/table=lnm$job x 1 | say f$trnlnm("x","lnm$job")', '1'],
    [
      'create/dir [.sub.a],[.sub.b] | define/trans=conc r dka0:[sub.] | set default r:[a] | create x.y | set default [b] | show default | say f$directory(),f$search("[-.a]x.y")',
      '  R:[B]|[B]DKA0:[SUB.A]X.Y;1',
    ],
    [
      'define both [sub],[000000] | set default both | here = f$env("default") | set default dka0:[sub] | set default &here | type/nohead c.txt,b.txt',
      'four|three',
    ],
    ['set process/privileges=(notmpmbx,sysprv) | type nl: | say f$privilege("notmpmbx,nosysprv")', 'TRUE'],
    ['deassign x | say 1', '<F-NOLOGNAM>'],
    ['set default [.sub] | show default | type c.txt,[-]b.txt/nohead', '  DKA0:[SUB]|four|three'],
    ['set default [-] | say 1', '<F-INVDEF>'],
    ['type [-]a.txt | type "../a.txt" | type "/etc/passwd"', '<W-SEARCHFAIL W-SEARCHFAIL W-SEARCHFAIL>'],
    ['define sys$output log | say 1 | type b.txt | deassign sys$output | say 2 | type log.log', '2|1|three'],
    ['define/user sys$output o.txt | say 1 | type b.txt | say 2 | type o.txt', '1|2|three'],
    ['call/output=o s | type o | s: subroutine | say 1 | endsubroutine', '1'],
    [
      'set protection=(s:rwed,w)/default | set file/prot=w:re a.txt | set term/width=80 | define/key pf1 "x"/term',
      '',
    ],
  ])('%s', check);
});

describe('files', () => {
  it.each([
    ['copy a.txt,b n | type n.txt', 'one|two|three'],
    ['append b.txt a | type a.txt', 'one|two|three'],
    ['append a.txt a.txt', '<E-SAMEFILE>'],
    ['create n.txt\nx | create n.txt\ny | type n.txt;1 | type n.txt', 'x|y'],
    ['copy none x | say 1', '<E-OPENIN>'],
    ['delete a.txt', '<E-DELVER>'],
    ['delete/log a.txt;', '%DELETE-I-FILDEL, DKA0:[000000]A.TXT;1 deleted (1 block)'],
    ['dir/grand_total/size *.txt', '|Grand total of 1 directory, 2 files, 2 blocks.'],
    ['dir *.txt', '|Directory DKA0:[000000]||A.TXT;1             B.TXT;1||Total of 2 files.'],
    ['dir/nohead/notrail/size [...]c', 'DKA0:[SUB]C.TXT;1         1'],
    ['dir none', '<W-NOFILES>'],
    ['search a.txt TW | search/nowarn a.txt x | say $status', 'two|%X08D78053'],
    ['search/window=0 *.txt e', 'DKA0:[000000]A.TXT;1|DKA0:[000000]B.TXT;1'],
    ['search/window=(1,0) sys$input x\n1\n2\nx\nx\n3\n4\nx\n5', '2|x|x|***************|4|x'],
    ['search/window=3 sys$input x\n1\n2\nx\n3\n4', '2|x|3'],
    ['delete sub.dir;1', '<W-FILNOTDEL>'],
    ['pipe type a.txt ; type b.txt > o && type o.log || say 1', 'one|two|three'],
  ])('%s', check);

  it.each([
    ['copy *.txt *.old', 'a.old a.txt b.old b.txt sub'],
    ['copy [.sub]c.txt []', 'a.txt b.txt c.txt sub'],
    ['copy a.txt b.txt | copy a.txt b.txt', 'a.txt b.txt b.txt;1 b.txt;2 sub'],
    ['copy a.txt b.txt | copy a.txt b.txt | purge/keep=2', 'a.txt b.txt b.txt;2 sub'],
    ['copy a.txt b.txt | purge b.txt', 'a.txt b.txt sub'],
    ['copy a.txt b.txt | delete *.txt;*/exclude=a', 'a.txt sub'],
    ['delete a.txt;*,b;*', 'sub'],
    ['copy a.txt b.txt;7 | copy a.txt b.txt | delete b.txt;*', 'a.txt sub'],
    ['delete/before=1-jan-1980 *.txt;*', 'a.txt b.txt sub'],
    ['delete [.sub]*.*;*,[]sub.dir;1', 'a.txt b.txt'],
    ['rename *.txt .new', 'a.new b.new sub'],
    ['create/dir [.x.y] | rename a.txt [.x.y]', 'b.txt sub x'],
  ])('`%s` leaves %s', async (text, names) => {
    const result = await dcl(text, { files });
    expect([result.errors, result.names().join(' ')]).toEqual(['', names]);
  });

  it('RENAME keeps the order of versions', () =>
    check('copy a.txt b.txt | rename b.txt;* c | type c.txt;1 | type c.txt', 'three|one|two'));

  it('PURGE keeps the newest', () => check('copy a.txt b.txt | purge | type b.txt', 'one|two'));

  it('a pipeline passes lines on', async () => {
    expect(
      (await dcl(undefined, { files, commands: ['pipe type a.txt | search sys$pipe one'] })).lines,
    ).toEqual(['one']);
  });
});

describe('CONVERT', () => {
  const fdl = 'FILE; ORGANIZATION indexed\nRECORD; FORMAT fixed; SIZE 5\nKEY 0; SEG0_LENGTH 3';
  const load = `convert/fdl=sys$input/pad="." a.txt,b.txt k.dat\n${fdl}`;
  it.each([
    [`${load} | type k.dat | say f$file("k.dat","org")`, 'one..|three|two..|IDX'],
    [
      `${load} | open/read/write k k | read/key="tw"/delete k x | read/key="p"/match=gt k y | close k | say x,y | type k.dat`,
      'two..three|one..|three',
    ],
    [`${load} | convert/merge/pad a.txt k.dat`, '<W-DUP>'],
    [`create/fdl=sys$input k\n${fdl} | say f$file("k.dat","nok")`, '1'],
    ['create/fdl=sys$input k\nFILE; ORGAN sideways', '<E-UNQUAKW>'],
  ])('%j', check);
});

describe('subprocesses', () => {
  it.each([
    ['x = 1 | define n v | spawn say x,f$trnlnm("n"),f$process() | spawn x = 2 | say x', '1VUSER_1|1'],
    ['x = 1 | spawn/nosymbols write sys$output x', '<W-UNDSYM>'],
    ['spawn define/job n v | spawn define m w | say f$trnlnm("n"),f$trnlnm("m")', 'V'],
    [
      'create c.com | deck\n$ say 1\n$ exit 3 | eod | spawn/input=c/output=o | say $status | type o.log',
      '%X00000003|1',
    ],
    [
      'create c.com | deck\n$ wait ::2\n$ say 2 | eod | spawn/nowait/nolog @c | say 1 | wait ::3 | say 3',
      '1|2|3',
    ],
    [
      'create c.com | deck\n$ say 1\n$ attach user\n$ say 3 | eod | spawn/process=two @c | say 2 | attach two | say 4',
      '1|2|3|4',
    ],
    ['spawn/nowait/nolog/process=two wait ::5 | attach two', '<E-REFUSED>'],
    ['create c.com | deck\n$ spawn @c | eod | @c', '<F-EXQUOTA>'],
  ])('%j', check);
});

describe('SET COMMAND', () => {
  const two = 'create one.cld\ndefine verb one ! a comment | create two.cld\ndefine verb two';
  // A verb that is known goes as far as to look for its image.
  it.each([
    ['set command sys$input\ndefine verb one | one', '<E-IMAGEFNF>'],
    [`${two} | set command * | set command/delete=one | one | two`, '<W-IVVERB E-IMAGEFNF>'],
    [
      `${two} | set command/output=t one | one | set command/table=t two | set noon | one | two`,
      '<W-IVVERB E-IMAGEFNF E-IMAGEFNF>',
    ],
    [
      `${two} | set command/out=t one | set command/table=t/out=u/delete=type | set noon | spawn/table=u one | spawn/table=u type`,
      '<E-IMAGEFNF W-IVVERB>',
    ],
    [
      `${two} | set command/table=sys$share:dcltables/out=sys$share:dcltables one | one`,
      "%CDU-I-PROCESS, there is no system's table here, so this process's has been changed|<E-IMAGEFNF>",
    ],
    ['set command/table=a.txt', '<E-INVTABLE>'],
  ])('%j', check);
});

it('has sound definitions for every verb', () => {
  for (const verb of builtInVerbs().verbs) expect(verb.parameters?.at(0)?.name ?? 'P1', verb.name).toBe('P1');
});

describe('HELP', () => {
  const { library } = createLibrary('help', [{ file: 'h.hlp', text: '1 Tea\n Hot.\n2 Milk\n Cold.\n' }]);
  const withLibrary = { files: { 'h.hlb': writeLibrary(library!) } };

  it.each([
    ['help/library=h tea m', '|TEA||  Milk||     Cold.'],
    ['define hlp$library h | help/output=o.txt t m | type o.txt', '|TEA||  Milk||     Cold.'],
    ['help tea', '<E-OPENIN>'],
  ])('%s', async (text, result) => expect(await said(text, withLibrary)).toBe(result));
});

describe('DIFFERENCES', () => {
  const made = (name: string, lines: string) => `create ${name}\n${lines.replaceAll(',', '\n')}`;
  const counts = (sections: number, records: number) =>
    `Number of difference sections found: ${sections}|Number of difference records found: ${records}`;

  it('lists an insertion, with the line after it, against the version before', () =>
    check(
      `${made('f.', 'a,b,c')} | ${made('f.', 'a,x,y,b,c')} | diff f. | say $status`,
      '************|File DKA0:[000000]F.;2|    2   x|    3   y|    4   b|******|File DKA0:[000000]F.;1|    2   b|' +
        `************||${counts(1, 2)}|%X006C8013`,
    ));

  it.each([
    ['a,b,c,d', 'x,b,c,y', '', 1, 4],
    ['a,b,c,d', 'x,b,c,y', '/match=2', 2, 2],
    ['a,b,c,d,e', 'x,b,c,d', '', 2, 2],
    ['a  b ,,C', 'a b,c', '/ignore=(spacing,trailing,blank,case)', 0, 0],
    ['a  b ,,C', 'a b,c', '/ignore=(spacing,trailing,blank)', 1, 1],
  ])('%s and %s %s', (first, second, qualifiers, sections, records) =>
    check(
      `${made('f.a', first)} | ${made('f.b', second)} | diff${qualifiers}/output f.a .b | say $severity | type/tail=2 f.dif`,
      `${sections ? 3 : 1}|${counts(sections, records)}`,
    ),
  );

  it.each([
    ['diff a.txt', '<F-NOLOWVER>'],
    ['diff a.txt none', '<E-OPENIN>'],
    ['diff *.txt b', '<E-OPENIN>'],
    ['diff/match=0 a.txt b', '<F-BADVALUE>'],
  ])('%s', check);
});
