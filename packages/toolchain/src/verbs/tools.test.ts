import { describe, expect, it } from 'vitest';
import { runDcl } from '..';

const main = (body: string) => `.TITLE MAIN\n.ENTRY MAIN,^M<>\n${body}\nRET\n.END MAIN\n`;
const files = {
  'main.mar': main('CALLS #0,G^VALUE'),
  'src/value.mar': '.TITLE VALUE\n.ENTRY VALUE,^M<>\nRESULT\nRET\n.END\n',
  'macros.mar': '.MACRO RESULT\nMOVL #41,R0\n.ENDM\n',
  'VECTOR.MAR': '.TITLE VECTOR\n.TRANSFER VALUE\n.MASK VALUE\nJMP L^VALUE+2\n.END\n',
  'bad.mar': 'MOVL R0\n',
  'errors.msg': '.FACILITY APP,1\nBAD <it is bad>/ERROR\n',
  'fail.mar': main('MOVL #APP_BAD,R0'),
};

async function built(text: string, more = {}, options = {}) {
  const all = { ...files, ...more, 'b.com': `$ ${text.replaceAll(' | ', '\n$ ')}\n` };
  const result = await runDcl({ files: all, procedure: { file: 'b' }, ...options });
  const made = Object.keys(result.files.contents()).filter((name) => !(name in all));
  return { ...result, status: result.ending.status, made: made.sort().join(' ') };
}

const VALUE = 'macro/obj=value macros+[.src]value | macro main';

describe('a procedure builds and runs a program', () => {
  it.each([
    [`${VALUE} | link main,value`, 'main.exe main.obj value.obj'],
    [
      'lib/cre/mac m macros | macro/lis [.src]value+m/lib,main/nolist | link/map/exe=[.src] main,value | set def [.src]',
      'm.mlb main.map main.obj src/main.exe value.lis value.obj',
    ],
    [`${VALUE} | library/create v | lib v value | link main,v/lib | delete *.obj;*`, 'main.exe v.olb'],
    [
      `${VALUE} | set message/notext/noid/nofac/nosev | lib v value | link main,v/lib`,
      'main.exe main.obj v.olb value.obj',
    ],
    [`${VALUE} | lib/cre v value,main | link/exe=main v/inc=main/lib`, 'main.exe main.obj v.olb value.obj'],
    [`${VALUE} | lib/cre/noglobals v value | link main,v/include=value`, 'main.exe main.obj v.olb value.obj'],
    [
      `${VALUE} | link main,value,sys$system:sys.stb/sel,sys$system:dcldef.stb`,
      'main.exe main.obj value.obj',
    ],
    [
      'create main.mar\n.ENTRY M,0\nMOVL #VAX+ADDRESSBITS+8,R0\nRET\n.END M | macro sys$library:arch_defs+main | link main',
      'main.exe main.mar;1 main.obj',
    ],
    [`${VALUE} | lib/cre v value | define lnk$library v | link main`, 'main.exe main.obj v.olb value.obj'],
    [
      `${VALUE} | link/exe=main sys$input/opt,sys$library:starlet/lib\nmain,-\nvalue`,
      'main.exe main.obj value.obj',
    ],
    [
      `${VALUE},vector | link/share=[.src]v vector,value | define vshr [.src]v | link main,sys$input/opt\nvshr/share | define v vshr`,
      'VECTOR.OBJ main.exe main.obj src/v.exe value.obj',
    ],
  ])('%j', async (text, made) => {
    expect(await built(`${text} | run main`)).toMatchObject({ errors: '', status: 41, made });
  });
});

it('a second build makes new versions, and a library changes in place', async () => {
  const { made, output } = await built(
    `${VALUE} | lib/cre v value | ${VALUE} | lib/log v value,main | lib/del=value/log v`,
  );
  expect(made).toBe('main.obj main.obj;1 v.olb value.obj value.obj;1');
  expect(output.match(/-S-\w+, module \w+/g)).toEqual([
    '-S-INSERTED, module MAIN',
    '-S-REPLACED, module VALUE',
    '-S-DELETED, module VALUE',
  ]);
});

it("a program's failure is shown with its own message, and is the final status", async () => {
  const result = await built(
    'message errors | macro fail | link fail,errors | run fail | write sys$output "no"',
  );
  expect(result).toMatchObject({ errors: '%APP-E-BAD, it is bad\n', output: '', status: 0x1801800a });
});

it.each([
  ['macro bad', /^bad\.mar:1:\d+: error: .*\[MACRO-E-/, ''],
  ['@*.com', /invalid wildcard operation/, ''],
  [`${VALUE} | link main,value | run *.exe`, /image file not found/, 'main.exe main.obj value.obj'],
  ['macro none', /^b\.com:1: error: error opening DKA0:\[000000\]NONE\.MAR; as input: file not found/, ''],
  ['macro [-]main', /--root DIR/, ''],
  ['macro/obj=[.none] main', /OPENOUT/, ''],
  ['macro main | link/map main', /VALUE.*\[LINK-E-/, 'main.map main.obj'],
  ['macro main | link main,sys$input/opt\n!\nnonsense=1', /^b\.com:4:/, 'main.obj'],
  [`${VALUE} | lib/cre/noglobals v value | link main,v/lib`, /VALUE.*\[LINK-E-/, 'main.obj v.olb value.obj'],
  [
    `${VALUE} | lib/cre v value | lib/remove=v* v | link main,v/lib`,
    /VALUE.*\[LINK-E-/,
    'main.obj v.olb value.obj',
  ],
  ['lib/cre v | lib/remove=x v', /no symbol X/, 'v.olb'],
  ['macro/rsx main', /no \/RSX11/, ''],
  ['macro/update main', /no \/UPDATE/, ''],
  ['library/insert none main', /OPENIN/, ''],
])('%j ends the procedure', async (text, errors, made) => {
  const result = await built(`${text} | write sys$output "no"`);
  expect(result).toMatchObject({ errors: expect.stringMatching(errors), output: '', made });
  expect(result.status & 7).toBe(2);
});

it('an undefined symbol is only a warning, if that is allowed', async () => {
  const result = await built(
    'macro main | link main | write sys$output $severity',
    {},
    { allowUndefined: true },
  );
  expect(result).toMatchObject({ output: '0\n', made: 'main.exe main.obj' });
});

it('a file on a disk that is not here is sought in the default directory', async () => {
  const more = { 'x.mar': `.LIBRARY /OLD:[A]M/\n${main('RESULT')}` };
  const result = await built('lib/cre/mac m macros | macro dua1:[joe]x | link x | run x', more);
  expect(result).toMatchObject({
    status: 41,
    output: expect.stringContaining('x.mar stands for DUA1:[JOE]X'),
  });
});

it('MMS keeps the modules of a library up to date', async () => {
  const description =
    'main.exe : main.obj v.olb(value=[.src]value.obj)\n link main,v/lib\n[.src]value.obj : macros.mar [.src]value.mar\n macro/obj=$@ macros+[.src]value';
  const { output, status } = await built('mms | mms | copy macros.mar macros.mar | mms | run main', {
    'descrip.mms': description,
  });
  const verbs = output.split('\n').map((line) => /^%?\w+/.exec(line)?.[0]);
  expect([verbs.join(' '), status]).toEqual(['MACRO macro LIBRARY link %MMS macro LIBRARY link ', 41]);
});

it('a procedure in another folder is told where its source is', async () => {
  expect((await built('@[.src]go', { 'src/go.com': '$ macro value' })).errors).toContain(
    'help: there is src/value.mar: start',
  );
});

it('SET MESSAGE gives the interpreter the messages of a file', async () => {
  const show = 'write sys$output f$message(%X0801800A)';
  const { output } = await built(
    `message errors | link/share errors | set message errors | ${show} | set message/delete | ${show}`,
  );
  expect(output).toBe('%APP-E-BAD, it is bad\n%NONAME-E-NOMSG, Message number 0801800A\n');
});

it("MMS/REVISE_DATE makes a library's module up to date without building it", async () => {
  const { output } = await built(
    `${VALUE} | lib/cre v value | wait ::1 | copy value.obj value.obj | wait ::1 | mms/revise | mms`,
    {
      'descrip.mms': 'v.olb : v.olb(value)',
    },
  );
  expect(output.match(/-I-\w+/g)).toEqual(['-I-REVISED', '-I-NOUPDATE']);
});
