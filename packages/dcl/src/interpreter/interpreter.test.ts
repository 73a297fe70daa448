import { MemoryHost, runToEnd } from '@vaxkit/runtime';
import { describe, expect, it } from 'vitest';
import { startInterpreter } from '../start';
import { dcl, said } from '../testing/session';

describe('symbols', () => {
  it.each([
    ['a :=  two   Words "Kept  So" ! no | say a', 'TWO WORDS Kept  So'],
    ['a := packrat | a[0,4] := musk | b[4,3] := rat | say a,"/",b', 'MUSKRAT/    RAT'],
    ['bell = 7 | bell[5,1] = 1 | c[8,8] = 66 | c[0,8] = 65 | say bell,c', '39AB'],
    ['zo*om = "write sys$output 1" | zoo | z', '1|<W-IVVERB>'],
    [
      'n = 13 | g == "x" | show symbol n | show symbol g',
      '  N = 13   Hex = 0000000D  Octal = 00000000015|  G == "x"',
    ],
    ['a = 1 | a == 2 | say a | delete/symbol a | say a | delete/global/symbol a | say a', '1|2|<W-UNDSYM>'],
    ['a == 1 | set symbol/scope=noglobal | say "[",f$type(a),"]"', '[]'],
    ['a == 1 | set symbol/scope=noglobal | b == 2', '<W-GBLNDF>'],
    [
      'a == 1 | say == "bad" | delete/symbol say | set symbol/verb/scope=noglobal | write sys$output a | say',
      '1|<W-IVVERB>',
    ],
    ['delete/symbol/global $status | delete/symbol/global/all | say $severity', '1|<W-PERMSYM>'],
    [`x = "a b" | define y 'x' | define y &x | say f$trnlnm("y")`, 'a b|<W-MAXPARM>'],
    ['x = "a b" | call s &x c | s: subroutine | say p1,p2 | endsubroutine', 'a bC'],
    [`n = 1 | p1 = "q" | q = 7 | if &p'n' .eq. 7 then say &p1 + 1, f$type(&p1)`, '8INTEGER'],
    ['x = "&x" | say &x', '<W-EXPSYN>'],
    ['cc = "!" | cc foo | say "on"', 'on'],
    ['s = "x" | l: s = s + s | if $status then goto l | say f$length(s)', '16384|<W-BUFOVF>'],
    ['say "a", -  ! more\n "b"', 'ab'],
    [`say "a''f$fao("!UL", -\n 2)'b"`, 'a2b'],
    ['say "---- | say "next"', '----|next'],
  ])('%s', async (text, result) => expect(await said(text)).toBe(result));
});

describe('control', () => {
  it.each([
    ['i = 0 | 10$: i = i + 1 | if i .lt. 3 then goto 10$ | say i', '3'],
    ['if "yes" then $ if 2 then say "no" | if 3 then if 1 then say "both"', 'both'],
    ['if 0 | then | if 1 | then say 1 | else say 2 | endif | else say 3 | say 4 | endif | say 5', '3|4|5'],
    ['if 1 | then | say 1 | else | if 1 | then | say 2 | endif | say 3 | endif', '1'],
    ['if nosuch | then say 1 | else say 2 | endif | say 3', '3|<W-UNDSYM>'],
    ['if 0 | then | say 1', '<E-INVIFNEST>'],
    ['if 0 then | say 1 | if 1 then', '1|<W-INSFPRM>'],
    ['say "a\rb"', 'a\rb'],
    ['if 1 say 2', '<W-NOTHEN>'],
    ['gosub a | say $status | exit | a: say 1 | gosub b | return 3 | b: say 2 | return', '1|2|%X00000003'],
    ['a: gosub a', '<W-GOSUBMAX>'],
    ['return', '<W-BADRET>'],
    ['goto nowhere | say 1', '<W-USGOTO>'],
    ['goto l | l: say 1 | goto m | l: say 2 | exit | m : say 3 | goto l', '1|3|2'],
    [
      'x = 1 | call s a "b c" | say x,y | exit | s: subroutine | say p1,p2,x | x = 2 | y == 3 | endsubroutine',
      'Ab c1|13',
    ],
    ['s: | subroutine | l: say 1 | endsubroutine | call s | goto l', '1|<W-USGOTO>'],
    ['call s | s: say 1', '1|<W-USCALL>'],
    ['s: subroutine | call s | endsubroutine | call s', '<W-STKOVF>'],
  ])('%s', async (text, result) => expect(await said(text)).toBe(result));

  it('passes parameters down, and global symbols and a status up', async () => {
    const files = { 'sub/in.com': '$ r == p1 + p2 + p3 + f$string(f$environment("depth"))\n$ exit 3' };
    expect(await said('@[.sub]in a "b ""c""" d"e" | s = $status | say r,s', { files })).toBe(
      'Ab "c"D"e"2%X00000003',
    );
  });

  it('ends every procedure at STOP', async () => {
    expect(await said('@in | say 2', { files: { 'in.com': '$ say 1\n$ stop' } })).toBe('1');
  });
});

describe('failures', () => {
  const sub = (status: number) => `call s ${status}`;
  const SUB = ' | exit 1 | s: subroutine | exit p1 + %X10000000 | endsubroutine';
  it.each([
    [`${sub(0)} | say 1 | ${sub(2)} | say 2`, '1'],
    [`on warning then say "w" | ${sub(0)} | ${sub(0)} | say 1 | ${sub(4)} | say 2`, 'w|1'],
    [`on severe_error then goto e | ${sub(2)} | say 1 | ${sub(4)} | say 2 | e: say $status`, '1|%X10000004'],
    [`set noon | ${sub(4)} | say $severity | set on | ${sub(2)} | say 2`, '4'],
  ])('%s', async (text, result) => expect(await said(text + SUB)).toBe(result));

  it('give their line, and an absent compiler ends the procedure', async () => {
    const { errors, status, lines } = await dcl('write sys$output 1 | fort/list x | write sys$output 2');
    expect(errors).toMatch(
      /^t\.com:2: error: vaxkit has no FORTRAN compiler \[DCL-E-ABSENT\]\n +2 \| \$ fort\/list x/,
    );
    expect([lines, status & 7]).toEqual([['1'], 2]);
  });

  it("have VMS's form outside a procedure, and a status is shown once", async () => {
    const { errors } = await dcl(undefined, {
      commands: ['frob', '@a'],
      files: { 'a.com': '$ @b', 'b.com': '$ exit 44' },
    });
    expect(errors).toBe(
      '%DCL-W-IVVERB, unrecognized command verb - check validity and spelling\n \\FROB\\\n%SYSTEM-F-ABORT, abort\n',
    );
  });

  it.each([
    'set message/nofac/noid/nosev/notext | delete x.y;*',
    'define/user sys$output nl: | define/user sys$error nl: | delete x.y;*',
  ])('are silenced by `%s`', async (text) => expect(await said(`${text} | say $severity`)).toBe('0'));
});

describe('data lines', () => {
  it.each([
    ["type sys$input\n a 'b'\n\n! c | say 1", " a 'b'||! c|1"],
    ['type sys$input | deck\n$ a | eod | say 1', '$ a|1'],
    ['type sys$input | deck/dollars="$$"\n$ eod\n$$ | say 1', '$ eod|1'],
    ['read sys$input x\none\ntwo | say x', 'one|<W-SKPDAT>'],
    ['goto l | type sys$input | deck\n$ l: say 1 | eod | l: say 2', '2'],
    ['if 0 then type sys$input\nsay 1 | say 2', '2|<W-SKPDAT>'],
    ['say 1\nsay 2', '1|2'],
  ])('%j', async (text, result) => expect(await said(text)).toBe(result));

  it('and commands are shown by SET VERIFY, after substitution', async () => {
    const text = "x = 5 | set verify | y = 'x' - ! c\n+ 1 | create nl:\ndata | ! 'f$verify(0)' | say y";
    expect(await said(text)).toBe('$ y = 5 - ! c|+ 1|$ create nl:|data|6');
  });
});

describe('the prompt', () => {
  it('takes continuations and blocks from a pipe, and goes on after an error', async () => {
    const input =
      'x = 1 + -\n2\ntype none\n$ if x .eq. 2\nthen\nwrite sys$output "no"\nelse\nwrite sys$output x\nendif\n';
    expect(await dcl(undefined, { input })).toMatchObject({ lines: ['3'], ids: 'W-SEARCHFAIL' });
  });

  it('asks for what is missing, and recalls earlier lines', async () => {
    const up = '\x1b[A';
    const input = `n = 1\rn = n * 10\rn = n + 1\r${up}${up}\rshow\rsymbol n\rlogout\r`;
    const { output } = await dcl(undefined, { input, interactive: true });
    expect(output).toMatch(/_What: symbol n\s+N = 110 /);
  });
});

describe('an endless procedure', () => {
  function interrupted(text: string, times: number) {
    const host = new MemoryHost({ files: { 't.com': text, 'in.com': '$ l: goto l' } });
    const vms = startInterpreter({ host, procedure: { file: 't' } });
    for (let count = 0; count < times; count++) {
      expect(vms.run({ maxMilliseconds: 5 }).reason).toBe('limit');
      while (vms.instructions < 2000 * (count + 1)) vms.run({ maxMilliseconds: 0 });
      vms.interrupt();
    }
    return runToEnd(vms, { maxInstructions: 1e5 }).then(({ reason, status }) => [
      reason,
      status & 7,
      host.output,
    ]);
  }

  it.each([
    ['$ set nocontrol=y\n$ l: goto l', 1, 4, ''],
    ['$ spawn @in\n$ write sys$output "no"', 1, 4, ''],
    ['$ on control_y then goto e\n$ @in\n$ e: write sys$output "clean"', 1, 1, 'clean\n'],
    ['$ on control_y then exit 1\n$ set nocontrol=y\n$ set control=y\n$ l: goto l', 1, 4, ''],
    ['$ on control_y then goto l\n$ l: goto l', 2, 4, ''],
  ])('%j ends at Ctrl-C', async (text, times, severity, output) => {
    expect(await interrupted(text, times)).toEqual(['exit', severity, output]);
  });

  it('ends if it insists on an answer that cannot come', async () => {
    expect(await dcl('set noon | l: inquire a | if a .eqs. "" then goto l')).toMatchObject({
      ids: 'F-NOANSWER',
      reason: 'exit',
    });
  });

  it('ends at the limit on instructions', async () => {
    const host = new MemoryHost({ files: { 't.com': '$ l: goto l' } });
    expect(
      (await runToEnd(startInterpreter({ host, procedure: { file: 't' } }), { maxInstructions: 1e4 })).reason,
    ).toBe('limit');
  });
});

it.each([
  ['CR LF and a byte order mark', Buffer.from('\ufeff$ write sys$output "é"\r\n')],
  ['UTF-16', Buffer.from('\ufeff$ write sys$output "é"\n', 'utf16le')],
  ['counted records', Buffer.from('\x17\0$ write sys$output "é"\0')],
])('reads a procedure with %s', async (_, contents) => {
  const { output } = await dcl(undefined, { commands: ['@p'], files: { 'p.com': contents } });
  expect(Buffer.from(output, 'latin1').toString()).toBe('é\n');
});
