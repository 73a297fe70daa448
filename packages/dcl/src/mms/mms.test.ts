import { describe, expect, it } from 'vitest';
import { dcl } from '../testing/session';

const SAY = 'SAY = @ write sys$output\n';

async function made(description: string, command = 'mmk', files = {}) {
  const { lines, ids } = await dcl(undefined, {
    commands: [command],
    files: { 'descrip.mms': SAY + description, ...files },
  });
  return [...lines, ...(ids ? [`<${ids}>`] : [])].join('|');
}

// The functions' values are those of the examples in MMK's manual.
describe('macros', () => {
  it.each([
    ['A = 1\nB = $(A)$(C)\nA = 2\nC = 3', '$(a)$(B)', '213'],
    ['A = 1\nB = ${A}\nA = $(A)2', '$(B)', '12'],
    ['A = 1, # one -\n 2 ! two -\nB = 3', '$(A)/$(B)', '1, 2/3'],
    ['A = 1\nA += ,2\nA ?= 3\nB ?= 4 ! five', '$(A)$(B)$(NONE)', '1,24'],
    ['A = a.c, -\n  b.cc,c.C', '$(A:.c=.obj)', 'a.obj,  b.cc,c.obj'],
    ['A = Xyz xYz xyZ', '$(A::YZ =YZ,)', 'XYZ,xYZ,xyZ'],
    ['N = X\nAX = 7', '$(A$(N))', '7'],
    ['A |= write sys$output 6*7', '$(A)', '42'],
    ['L = CAT, DOG', '$(ADDPREFIX TOP ,$(L))', 'TOP CAT, TOP DOG'],
    ['', '$(PATSUBST *.*,*.%,FIRST.OBJ SECOND.OBJ)', 'FIRST.O SECOND.O'],
    ['', '$(FILTER *.C *.S,FOO.C BAZ.S UGH.H)/$(FILTER-OUT *.C,A.C B.H)', 'FOO.C BAZ.S/B.H'],
    [
      '',
      '$(JOIN A , 1 2 3 4)/$(WORDLIST 2, 3, FOO BAR BAZ)/$(WORDS a b)/$(SORT b a b)',
      'A1 2 3 4/BAR BAZ/2/a b',
    ],
    [
      'R = ${2} ${1}',
      '$(CALL R,A,B)/$(FOREACH L,A B,A$(L))/$(IF $(NONE),x,y)$(AND a,b)$(OR ,c)',
      'B A/AA AB/ybc',
    ],
    ['', '$(WILDCARD *.mms) $(ORIGIN CC) $(ORIGIN SAY) $(MMSARCH_NAME)', 'DESCRIP.MMS DEFAULT FILE VAX'],
    ['.IFDEF __VAX__\n.IFNDEF SAY\nA = 1\n.ELSE\nA = 2\n.ENDIF\n.ELSE\nA = 3\n.ENDIF', '$(A)', '2'],
    [
      'B = x\n.IF "$(B)" .EQ "y" .OR NONE\nA = 1\n.ELSIF B .AND .NOT ($(B) NEQ X)\nA = 2\n.ELSE\nA = 3\n.ENDIF',
      '$(A)',
      '2',
    ],
    ['ifeq ($(strip  ),)\nA = 1\nendif', '$(A)', '1'],
    ['A = ${B}\nB = ${A}', '$(A)', '<F-CIRCMACRO>'],
  ])('%j gives %s', async (definitions, text, result) => {
    expect(await made(`${definitions}\nall :\n\t$(SAY) "${text}"`)).toBe(result);
  });

  it('come from the command, then the files, then the symbols', async () => {
    const files = {
      'descrip.mms': `${SAY}.INCLUDE more\nall :\n $(SAY) "$(A)$(B)$(C)$(D)"`,
      'more.mms': 'A = 1\nB = 2',
    };
    const { lines } = await dcl('b = 8 | c = 3 | mms/macro=(a=x,d) | mms/override', { files });
    expect(lines).toEqual(['x231', '183']);
  });
});

describe('actions', () => {
  it.each([
    ['t : a b\n $(SAY) "$@ $< $+ $*"\na b :\n $(SAY) "$(MMS$TARGET)"', 'a|b|t a a,b t'],
    ['.FIRST\n @ x = 1\n.LAST :\n $(SAY) "end"\nt :\n write sys$output x', 'write sys$output x|1|end'],
    ['t :\n -@ type none\n @ type none\n $(SAY) 1', '<W-SEARCHFAIL W-SEARCHFAIL F-ERRUPD>'],
    ['.IGNORE\n.SILENT\nt :\n cc x\n write sys$output 1', '1|<E-ABSENT>'],
    ['t :: a\n $(SAY) 1\nt :: \n $(SAY) 2\na :', '1|2'],
    ['t :\n @ if 0\n @ then\n $(SAY) 1\n @ else\n $(SAY) 2\n @ endif', '2'],
    ['.DEFAULT\n $(SAY) "$@"\nt : x.y\n @ !', 'x.y'],
    [
      '.ACTION_STATUS c .MASK %xF0 .ERROR 2 .SUCCESS OTHERS\nt :\n @?c @e %X10000014\n $(SAY) 1\n ?c@ @e %X21',
      '1|<F-ERRUPD>',
    ],
    ['t :\n ?c x', '<F-NOSTATUS>'],
    ['a*.x : b', '<F-BADWILD>'],
    ['t : x.y', '<F-CANTUPD>'],
    ['t.x : descrip.mms', '<F-NOACTION>'],
    ['a : b\nb : a', '<F-CIRCDEP>'],
    ['a :\n x\na :\n y', '<F-MULACTION>'],
    ['a:b', '<F-PARSERR>'],
    ['.IFDEF X', '<F-NOENDIF>'],
    ['.INCLUDE descrip', '<F-INCDEPTH>'],
  ])('%j', async (description, result) =>
    expect(await made(description, 'mmk', { 'e.com': '$ exit f$integer(p1)' })).toBe(result),
  );

  it('that fail are named by their line', async () => {
    const { errors } = await dcl(undefined, {
      commands: ['mms'],
      files: { 'descrip.mms': 'p.obj : p.c', 'p.c': '' },
    });
    expect(errors).toMatch(/^descrip\.mms:1: error: vaxkit has no CC compiler/);
  });

  it('leave the symbols and the default directory of the caller alone', async () => {
    const files = { 'descrip.mms': 't :\n @ x == 2\n @ set default [.sub]', 'sub/a': '' };
    expect((await dcl('x == 1 | mms | write sys$output x,f$directory()', { files })).lines).toEqual([
      '1[000000]',
    ]);
  });
});

describe('rules', () => {
  const files = { 'p.mar': '', 'q.msg': '', 'src/r.mar': '', 'defs.mar': '' };
  it.each([
    [
      'p.exe : p.obj q.obj\n link $+',
      'MACRO/NOLIST/OBJECT=p.OBJ p.mar|MESSAGE/NOLIST/OBJECT=q.OBJ q.msg|link p.obj,q.obj',
    ],
    ['MFLAGS = /X\np.obj : defs.mar', 'MACRO/X p.mar'],
    ['MFLAGS =\n{[.src]}.mar{[.o]}.obj :\nt : [.o]r.obj', 'MACRO [.src]r.mar'],
    ['.mar.obj :\n < one\n two\n > three\np.obj : p.mar\n own', 'one|own|three'],
    ['[.o]*.x : [.src]*.mar defs.mar\n make $@ $+\nt : [.o]r.x', 'make [.o]r.x [.src]r.mar,defs.mar'],
    ['.SUFFIXES\nt : p.obj', '<F-CANTUPD>'],
    ['MFLAGS =\nt : p.exe', 'MACRO p.mar|LINK/EXEC=p.exe p.obj'],
    [
      '.obj.olb :\n put $@ $(MMS$TARGET_MODULE) $<\nMFLAGS =\nl.olb : l(p, x=[.src]r.obj)',
      'MACRO p.MAR|put l.OLB p p.OBJ|MACRO [.src]r.mar|put l.OLB x [.src]r.obj',
    ],
  ])('%j', async (description, result) =>
    expect(await made(description, 'mmk/noaction', files)).toBe(result),
  );
});

it('builds only what is out of date', async () => {
  const description = '.SUFFIXES : .out .mid .in\n.in.mid :\n copy $< $@\nall.out : a.mid b.mid\n copy $? $@';
  const { host, lines } = await dcl(undefined, {
    commands: ['mms'],
    files: { 'descrip.mms': description, 'a.in': '', 'b.in': '' },
  });
  const again = async (...commands: string[]) =>
    (await dcl(undefined, { host, commands: ['wait ::1', ...commands] })).lines;
  expect(lines).toEqual(['copy a.in a.mid', 'copy b.in b.mid', 'copy a.mid,b.mid all.out']);
  expect(await again('mms')).toEqual(['%MMS-I-NOUPDATE, target all.out is up-to-date']);
  expect(await again('create b.in', 'mms/check', 'write sys$output mms$status')).toContain('0');
  expect(await again('mms')).toEqual(['copy b.in b.mid', 'copy b.mid all.out']);
  expect(await again('delete a.mid;*', 'mms/skip')).toEqual([
    '%MMS-I-NOUPDATE, target all.out is up-to-date',
  ]);
  expect(await again('mms/from_sources')).toEqual(lines);
  expect(await again('create a.in', 'mms/changed=b.in')).toEqual(['copy b.in b.mid', 'copy b.mid all.out']);
  expect(await again('mms/revise/noverify', 'mms')).toEqual([
    '%MMS-I-NOUPDATE, target all.out is up-to-date',
  ]);
});

describe('the command', () => {
  const failing = 't :\n @ type none\n @ copy none x\n $(SAY) 1';
  it.each([
    [failing, 'mmk/ignore', '1|<W-SEARCHFAIL E-OPENIN>'],
    [failing, 'mms/ignore', '<W-SEARCHFAIL E-OPENIN F-ERRUPD>'],
    [
      failing,
      'pipe mmk/ignore ; write sys$output mms$status .and. 7, mms$severest_status .and. 7',
      '1|12|<W-SEARCHFAIL E-OPENIN>',
    ],
    ['t :\n $(SAY) 1', 'mms/cms', '<E-ABSENT>'],
    ['t :\n @ !', 'mms/list', '     1  SAY = @ write sys$output|     2  t :|     3   @ !'],
  ])('%j by %s', async (description, command, result) =>
    expect(await made(description, command)).toBe(result),
  );

  it('shows what it has read, or only says what it is', async () => {
    expect(await made('t : a, b\n x\na b :', 'mmk/dump/noaction')).toMatch(/\|MFLAGS = .*\|t : a, b\|\tx\|/);
    expect(await made('t :\n x', 'mmk/ident')).toMatch(/^%MMK-I-IDENT, [^|]*$/);
  });

  it("finds a file by the target's name, and otherwise names the one that is there", async () => {
    const files = { 'prog.mms': 't :\n @ write sys$output 1' };
    const { lines, errors } = await dcl(undefined, { commands: ['mms prog', 'mms'], files });
    expect(lines).toEqual(['1']);
    expect(errors).toContain('try: vaxkit mms -f prog.mms');
  });
});

describe('a target that needs a verb which is absent', () => {
  const files = {
    'descrip.mms': 'all : a.out p.mem b.out q.mem\na.out b.out : x.in\n @ copy $< $@',
    'x.in': '',
    'p.mem': '',
    'p.rno': '',
    'q.rno': '',
  };
  const after = (...commands: string[]) => dcl(undefined, { files, commands });

  it('is kept if it is only moments older than its source', async () => {
    const { status, output, errors } = await after('wait ::1', 'create p.rno', 'mms p.mem');
    expect([status & 1, errors]).toEqual([1, '']);
    expect(output).toContain('%MMS-I-KEPT, vaxkit has no RUNOFF, so p.mem is kept');
  });

  it('otherwise ends the build, which says what can be built', async () => {
    const { ids, errors, names } = await after('wait :1', 'create p.rno', 'mms');
    expect([ids, names().includes('b.out')]).toEqual(['E-ABSENT F-ERRUPD', false]);
    expect(errors).toContain('a.out has been built; to build only what vaxkit can: vaxkit mms a.out b.out\n');
  });
});
