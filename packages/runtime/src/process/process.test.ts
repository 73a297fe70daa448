import { writeImage } from '@vaxkit/object-format';
import { CLI, LIB, SS } from '@vaxkit/starlet';
import { build } from '@vaxkit/toolchain';
import { describe, expect, test } from 'vitest';
import { Process } from './process';
import { runToEnd } from './run-to-end';
import { ActivationError } from '../core/images/activation';
import { MemoryHost } from '../host/memory-host';
import { imageOf, processOf, runMacro } from '../testing/programs';
import { testProcess } from '../testing/routines';

describe('an image', () => {
  test('is called with six arguments, the first being its slot in the transfer array', () => {
    const { lines } = runMacro('\n.ENTRY MAIN,0\nSUBL3 #MAIN,@4(AP),R0\nSHOW <!UL !UL>,(AP),R0\nRET');
    expect(lines).toEqual(['6 0']);
  });

  test('runs its LIB$INITIALIZE routines first', () => {
    const { lines } = runMacro(`
        .EXTERNAL LIB$INITIALIZE
        .ENTRY  FIRST,0
        SAY     <first>
        RET
        .ENTRY  MAIN,0
        SAY     <main>
        RET
        .PSECT  LIB$INITIALIZE,NOPIC,USR,CON,REL,GBL,NOSHR,NOEXE,RD,NOWRT,LONG
        .ADDRESS FIRST`);
    expect(lines).toEqual(['first', 'main']);
  });

  test('counts only its own instructions', () => {
    expect(runMacro('\n.ENTRY MAIN,^M<R2>\nNOP\nMOVL #1,R0\nRET').instructions).toBe(3);
  });

  test('starts with the traps that its entry mask enables', () => {
    expect(runMacro('\n.ENTRY MAIN,^M<IV,DV>\nMOVPSL R1\nRET').registers[1]).toBe(0x03c000a0);
  });

  test('cannot write to its read-only psects', () => {
    expect(runMacro('\n.PSECT RO,NOWRT\n.ENTRY MAIN,0\nCLRB MAIN').condition?.args[0]).toBe(4);
  });

  test('ends with the registers as the main routine returned them, whatever exit handlers do', () => {
    const { registers, status, reason } = runMacro(`
BLOCK:  .LONG   0,CLOBBER,0,0
        .ENTRY  CLOBBER,0
        CLRQ    R0
        RET
        .ENTRY  MAIN,0
        $DCLEXH_S BLOCK
        MOVL    #3,R0
        MNEGL   #1,R1
        MOVL    #11,R11
        RET`);
    expect([reason, status, registers[0], registers[1], registers[11]]).toEqual([
      'exit',
      3,
      3,
      0xffffffff,
      11,
    ]);
  });

  test('shows the message of a failing status, unless that is inhibited', () => {
    expect(runMacro('\n.ENTRY MAIN,0\n$EXIT_S #SS$_ABORT').errors).toBe('%SYSTEM-F-ABORT, abort\n');
    expect(runMacro('\n.ENTRY MAIN,0\n$EXIT_S #^X1000002C').errors).toBe('');
  });
});

describe('a shareable image', () => {
  const shareable = (file: string, code: string) => {
    const sources = [
      {
        name: 'shared.mar',
        contents: `.TITLE SHARED\n.PSECT CODE,PIC,SHR,NOWRT\n.ENTRY WORK,0\n${code}\nRET\n.END\n`,
      },
      { name: 'shared.opt', contents: 'UNIVERSAL=WORK\nGSMATCH=LEQUAL,1,0\n' },
    ];
    return build(sources, { type: 'shareable', file }).image!;
  };
  const client = (file: string, code: string) => {
    const image = shareable(file, code);
    const main = imageOf(
      '\n.ENTRY MAIN,0\nSAY <started>\nCALLS #0,G^WORK\nRET',
      {},
      { [file]: writeImage(image) },
    );
    return { image, main };
  };

  test('is found by name, and shows in a traceback', () => {
    const { image, main } = client('mine.exe', 'HALT');
    const host = new MemoryHost();
    new Process(main, { host, findShareable: (name) => (name === 'MINE' ? image : undefined) }).run();
    expect(host.errors).toMatch(/\nSHARED +WORK +4 +00000002 /);
  });

  test('that is not found keeps the program from starting', () => {
    const { main } = client('mine.exe', '');
    expect(() => new Process(main, { host: new MemoryHost() })).toThrow(ActivationError);
  });

  test("of VMS's that vaxkit lacks fails only when it is called", () => {
    const { main } = client('smgshr.exe', '');
    const host = new MemoryHost();
    expect(new Process(main, { host }).run()).toMatchObject({ ending: { reason: 'condition' } });
    expect([host.output, host.errors]).toEqual([
      'started\n',
      expect.stringMatching(/^.*called SMGSHR\+00000000/),
    ]);
  });
});

describe('a routine that vaxkit lacks', () => {
  test('is named once, and as a service returns a failure', () => {
    const p = testProcess();
    expect([p.call('SYS$SNDOPR', 'x'), p.call('SYS$SNDOPR', 'x')]).toEqual([SS.UNSUPPORTED, SS.UNSUPPORTED]);
    expect(p.host.errors).toBe(
      '%VAXKIT-E-NOTIMPL, the program called SYS$SNDOPR, which vaxkit does not have\n',
    );
  });

  test('as a library routine returns one too, unless it would be taken for a value', () => {
    const p = testProcess();
    expect([p.call('TPU$TPU'), p.signalOf('LIB$CVTDF')]).toEqual([SS.UNSUPPORTED, (SS.UNSUPPORTED & ~7) | 4]);
    expect(p.host.errors).toContain('TPU$TPU');
  });
});

test.each([
  ['LIB$SPAWN', LIB.NOCLI],
  ['LIB$DO_COMMAND', LIB.NOCLI],
  ['LIB$RUN_PROGRAM', LIB.NOCLI],
  ['LIB$ATTACH', LIB.NOCLI],
  ['SYS$CREPRC', SS.NOPRIV],
  ['SYS$CMKRNL', SS.NOPRIV],
  ['SYS$CMEXEC', SS.NOPRIV],
  ['SYS$SETIME', SS.NOPRIV],
  ['SYS$SETSWM', SS.NOPRIV],
])('%s is refused', (name, status) => {
  expect(testProcess().call(name, 'ls')).toBe(status);
});

describe('exit handlers', () => {
  const program = (end: string, inSecond = '') => `
WHY:    .LONG   0
ONE:    .LONG   0,FIRST,2,WHY,41
TWO:    .LONG   0,SECOND,1,WHY
        .ENTRY  FIRST,0
        SHOW    <first !XL !UL>,@4(AP),8(AP)
        RET
        .ENTRY  SECOND,0
        SAY     <second>
        ${inSecond}
        RET
        .ENTRY  MAIN,0
        $DCLEXH_S ONE
        $DCLEXH_S TWO
        ${end}
        RET`;

  test.each([
    ['MOVL #3,R0', '', ['second', 'first 00000003 41']],
    ['$EXIT_S #5', '', ['second', 'first 00000005 41']],
    ['$FORCEX_S CODE=#7', '', ['second', 'first 00000007 41']],
    [
      '$SETAST_S #0\n$FORCEX_S CODE=#7\nSAY <held>\n$SETAST_S #1\nSAY <late>',
      '',
      ['held', 'second', 'first 00000007 41'],
    ],
    ['HALT', '', ['second', 'first 1000043C 41']],
    ['CLRL SP\nHALT', '', ['second', 'first 1000043C 41']],
    ['', '$EXIT_S #9', ['second', 'first 00000009 41']],
    ['$CANEXH_S TWO', '', ['first 00000001 41']],
    ['$CANEXH_S', '', []],
    ['$DELPRC_S', '', []],
  ])('run last first, each once, after %s %s', (end, inSecond, lines) => {
    expect(runMacro(program(end, inSecond)).lines).toEqual(lines);
  });

  test('must exist', () => {
    const p = testProcess();
    expect([p.call('SYS$DCLEXH', 0), p.call('SYS$CANEXH', 8), p.call('SYS$DCLEXH', 8)]).toEqual([
      SS.NOHANDLER,
      SS.NOHANDLER,
      SS.ACCVIO,
    ]);
  });
});

describe('runToEnd', () => {
  const ENDLESS = '\n.ENTRY MAIN,0\nSAY <begun>\n10$: BRB 10$';

  test('stops at exactly the instruction limit, with the output written', async () => {
    const { process, host } = processOf(ENDLESS);
    expect(await runToEnd(process, { maxInstructions: 100_001 })).toMatchObject({
      reason: 'limit',
      instructions: 100_001,
    });
    expect(host.output).toBe('begun\n');
  });

  test('lets the host interrupt or abort a busy program', async () => {
    const { process } = processOf(ENDLESS);
    setTimeout(() => process.interrupt());
    expect((await runToEnd(process)).reason).toBe('interrupt');
    expect((await runToEnd(processOf(ENDLESS).process, { signal: AbortSignal.timeout(1) })).reason).toBe(
      'interrupt',
    );
  });

  test('ends quietly when nobody reads the output', async () => {
    const { process, host } = processOf('\n.ENTRY MAIN,0\n10$: SAY <y>\nBRB 10$');
    host.terminal.write = () => false;
    expect(await runToEnd(process)).toMatchObject({ reason: 'closed', status: SS.NORMAL });
  });

  test('shows a wait that cannot end at the call of the service', async () => {
    const { process } = processOf('\n.ENTRY MAIN,0\n$HIBER_S\nRET');
    const { reason, registers } = await runToEnd(process);
    expect([reason, registers[15] - process.transferAddress!]).toEqual(['deadlock', 9]);
  });
});

test('a run gives the same result however it is cut into slices', () => {
  const source = `
SOON:   .LONG   -300000,-1
        .ENTRY  AST,0
        $EXIT_S R6
        .ENTRY  MAIN,0
        $SETIMR_S DAYTIM=SOON,ASTADR=AST
10$:    AOBLSS  #1000000,R6,10$`;
  const statusWith = (maxInstructions: number) => {
    const { process } = processOf(source);
    for (;;) {
      const pause = process.run({ maxInstructions });
      if (pause.reason === 'ended') return pause.ending.status;
    }
  };
  expect([statusWith(7), statusWith(9999)]).toEqual([statusWith(Infinity), statusWith(Infinity)]);
});

test('routines can be called one after another in a process that has not started', () => {
  const { process } = processOf('\n.ENTRY MAIN,0\nADDL3 4(AP),8(AP),R0\nRET\nMULL R2,R0\nRSB', {
    start: false,
  });
  const { registers } = process.machine;
  process.call(0x400, [20, 22]);
  expect([process.run().reason, registers[0]]).toEqual(['returned', 42]);
  registers[2] = 2;
  process.jumpToSubroutine(0x409);
  expect([process.run().reason, registers[0]]).toEqual(['returned', 84]);
});

test("the runtime's own code has names", () => {
  const p = testProcess();
  const names = [0x7ffede02, 0x80000168, p.addressOf('LIB$GET_VM') + 3, 0x200].map((address) =>
    p.process.nameOfAddress(address),
  );
  expect(names).toEqual(['SYS$QIOW', 'SYS$IMGSTA', 'LIB$GET_VM', undefined]);
  expect([p.process.isRuntimeCode(0x80000014), p.process.isRuntimeCode(0x200)]).toEqual([true, false]);
});

test('LIB$CALLG passes a list as it is', () => {
  const p = testProcess();
  p.call('LIB$CALLG', p.longs(1, p.descriptor('hello')), p.addressOf('LIB$PUT_OUTPUT'));
  expect(p.host.output).toBe('hello\n');
});

test("the command interpreter's callback gives the command line", () => {
  const p = testProcess({ commandLine: 'a b' });
  const block = p.longs(CLI.K_GETCMD, 0, 0, 0, 0, 0, 0);
  expect([p.call('SYS$CLI', block), p.string(block + CLI.Q_RQDESC)]).toEqual([SS.NORMAL, 'a b']);
});

test('switches read back as they were set', () => {
  const p = testProcess();
  const old = p.space(4);
  expect([p.call('SYS$SETRWM', 1), p.call('SYS$SETRWM', 0)]).toEqual([SS.WASCLR, SS.WASSET]);
  p.call('LIB$DISABLE_CTRL', p.longs(1 << 25), old);
  expect(p.memory.long(old)).toBe(1 << 25);
  p.call('LIB$ENABLE_CTRL', p.longs(1 << 20), old);
  expect(p.memory.long(old)).toBe(0);
});

test("the count of instructions is the program's own, whatever it calls", () => {
  const { instructions } = runMacro(
    '\n.ENTRY MAIN,0\nPUSHAQ TEST_LINE\nCALLS #1,G^LIB$PUT_OUTPUT\nCALLS #0,G^SYS$RESCHED\nRET',
  );
  expect(instructions).toBe(4);
});

test('after $SETSFM a service signals an error, but not a warning', () => {
  const { lines } = runMacro(`
        .ENTRY  H,0
        MOVL    4(AP),R1
        SHOW    <!XW !XW>,4(R1),8(R1)
        MOVL    #SS$_CONTINUE,R0
        RET
NAME:   .ASCID  /MTA0/
        .ENTRY  MAIN,0
        MOVAB   H,(FP)
        $SETEF_S #200
        $SETSFM_S #1
        $ASSIGN_S NAME,NAME
        $SETEF_S #200
        SHOW    <returned !XW>,R0
        $EXIT_S`);
  expect(lines).toEqual(['045C 00EC', 'returned 00EC']);
});

test('$SUSPND goes on only after a $RESUME, which no other process can give', () => {
  const { lines, reason } = runMacro('\n.ENTRY MAIN,0\n$RESUME_S\n10$: $SUSPND_S\nSAY <resumed>\nBRB 10$');
  expect([lines, reason]).toEqual([['resumed'], 'deadlock']);
});

test('calls back into the program cannot nest without end', () => {
  const { status, errors } = runMacro('\nLIST: .LONG 2,LIST,MAIN\n.ENTRY MAIN,0\nCALLG LIST,G^LIB$CALLG');
  expect([status, errors]).toEqual([SS.INSFMEM, expect.stringMatching(/^%VAXKIT-E-LIMIT, .* 100000 deep\n/)]);
});

test('memory that the host has freed is used again', () => {
  const { process } = testProcess();
  const first = process.allocate(40)!;
  process.free(first);
  expect([process.allocate(40), process.allocate(40) === first]).toEqual([first, false]);
});

test('a run that spends its time in services can be limited by the clock', () => {
  const { process } = processOf('\n.ENTRY MAIN,0\n10$: $SETEF_S #1\nBRB 10$');
  expect(process.run({ maxMilliseconds: 1 })).toEqual({ reason: 'limit' });
});

test('after an interrupt the exit handlers can run, and the program has still ended where it was', () => {
  const { process, host } = processOf(`
BLOCK:  .LONG   0,HANDLER,1,BLOCK
        .ENTRY  HANDLER,0
        SHOW    <status !XW>,@4(AP)
        $EXIT_S
        .ENTRY  MAIN,0
        $DCLEXH_S BLOCK
        MOVL    #7,R0
10$:    BRB     10$`);
  process.run({ maxInstructions: 100 });
  process.exitAfterInterrupt();
  expect(process.run()).toMatchObject({
    ending: { reason: 'interrupt', status: SS.ABORT, registers: expect.objectContaining({ 0: 7 }) },
  });
  expect(host.output).toBe('status 002C\n');
});

test('a process can start with logical names', () => {
  const source = '\n.ENTRY MAIN,0\nPUSHAQ TEST_LINE\nCALLS #1,G^LIB$GET_INPUT\nSHOW <!AS>,#TEST_LINE\nRET';
  const options = { files: { 'DATA:in.txt': 'first\n' }, logicalNames: { sys$input: 'DATA:IN.TXT' } };
  expect(runMacro(source, options).lines).toEqual(['first']);
});
