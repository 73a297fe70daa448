import { afterEach, describe, expect, it, vi } from 'vitest';
import { Machine } from '..';
import { FIRST_BATCH_INSTRUCTIONS, HOT_RUNS, MAX_CACHED_BYTES, MAX_CACHED_REGIONS } from './contract/limits';
import { boot, build, compareWithInterpreter, ORIGIN, SCRATCH } from './testing/programs';
import { Random } from './testing/random';
import { TemplateStore } from './template-store';

const COUNT_TO_100000 = `
        MOVL #100000,R1
LOOP::  INCL R0
MIDDLE:: MOVL R0,COUNT
        INCL OTHER
        SOBGTR R1,LOOP
        HALT
COUNT:: .LONG 0
OTHER:: .LONG 0`;

describe('tiering', () => {
  it('compiles nothing for a short program', () => {
    const { statistics } = compareWithInterpreter('MOVL #500,R1\n1$: SOBGTR R1,1$\nHALT', { engine: 'jit' });
    expect(statistics.compiledRegions).toBe(0);
  });

  it('soon runs a hot loop at full speed, though it writes the data beside its code', () => {
    const { machine, statistics } = compareWithInterpreter(COUNT_TO_100000, { engine: 'jit' });
    expect(statistics).toMatchObject({ compiledRegions: 2, revisedRegions: 1, rewrittenRegions: 0 });
    expect(statistics.exits.slowPath).toBeLessThan(200);
    expect(statistics.executedInstructions / machine.instructionCount).toBeGreaterThan(0.8);
  });

  it('compiles each instruction of a large, flat program about once', () => {
    const routine = (number: number) => `
        .ENTRY P${number},^M<R2>
        MOVL #3,R2
1$:     ADDL2 #${number},R0
        SOBGTR R2,1$
        XORL2 R0,R1
        ROTL #1,R1,R1
        INCL R1
        RET`;
    const numbers = Array.from({ length: 60 }, (_, number) => number);
    const { statistics } = compareWithInterpreter(
      `
        MOVL #${2 * HOT_RUNS},R3
TURN:   ${numbers.map((number) => `CALLS #0,P${number}`).join('\n')}
        ACBL #1,#-1,R3,TURN
        HALT
${numbers.map(routine).join('')}`,
      { engine: 'jit' },
    );
    expect(statistics.executedInstructions).toBeGreaterThan(0.8 * HOT_RUNS * 60 * 12);
    expect(statistics.compiledInstructions).toBeLessThan(1.2 * 60 * 8);
  });

  it('waits with the first batch until enough instructions have run to pay for it', () => {
    const machine = boot(build('1$: INCL R0\nBRB 1$'), 'jit');
    machine.run({ maxInstructions: 0.9 * FIRST_BATCH_INSTRUCTIONS });
    expect(machine.statistics!.compiledInstructions).toBe(0);
    machine.run({ maxInstructions: 0.2 * FIRST_BATCH_INSTRUCTIONS });
    expect(machine.statistics!.compiledInstructions).toBe(2);
  });

  it('compiles long code again only once, when all its regions fail on a record in two pages', () => {
    const { statistics } = compareWithInterpreter(
      `
        MOVL #${SCRATCH + 508},R10
        MOVL #${3 * HOT_RUNS},R11
        .MACRO STEP,?ODD
        ADDL2 (R10),R0
        ADDL2 4(R10),R0
        ROTL #1,R0,R0
        XORL2 R0,R2
        INCL R0
        BLBS R11,ODD
        INCL R1
ODD:
        .ENDM
TURN:   .REPEAT 120
        STEP
        .ENDR
        ACBL #1,#-1,R11,TURN
        HALT`,
      { engine: 'jit', mapped: true },
    );
    expect(statistics.revisedRegions).toBeGreaterThan(0);
    // What follows each failing instruction may be compiled once more in between.
    expect(statistics.compiledInstructions).toBeLessThan(3 * 120 * 7);
  });

  it('asks once for the template of instructions that have one shape', () => {
    const addTemplate = vi.spyOn(TemplateStore.prototype, 'addTemplate');
    compareWithInterpreter(
      'ADDL2 R1,R2\n ADDL2 R3,R4\n ASHL #2,R1,R1\n ASHL #3,R1,R1\n ASHL #2,R5,R6\n HALT',
      {
        engine: 'jit-eager',
      },
    );
    expect(addTemplate).toHaveBeenCalledTimes(3);
    addTemplate.mockRestore();
  });

  it('compiles threaded code once, wherever a run stops', () => {
    const random = new Random(1);
    const words = ['INCL R0', 'ADDL2 R0,R1', 'XORL2 R1,R2', 'ROTL #1,R2,R2', 'MOVAB THREAD,R11'];
    const { statistics } = compareWithInterpreter(
      `
        MOVAB THREAD,R11
        JMP @(R11)+
        ${words.map((word, at) => `W${at}: ${word}\n JMP @(R11)+`).join('\n')}
THREAD: .ADDRESS ${words.map((_, at) => `W${at}`).join()}`,
      { engine: 'jit', instructions: 400_000, slice: () => 1 + random.below(5000) },
    );
    expect(statistics.compiledRegions).toBe(1);
    expect(statistics.executedInstructions).toBeGreaterThan(300_000);
  });

  it('says which instructions it left to the interpreter', () => {
    const { statistics } = compareWithInterpreter('MOVL #50,R8\n1$: PUSHR #0\nSOBGTR R8,1$\nHALT');
    expect(statistics.interpreterCalls).toEqual({ PUSHR: 50 });
  });

  it('drops regions that are few, when their code is more than the cache holds', () => {
    const { statistics } = compareWithInterpreter(
      `MOVD #1,R0
        .REPEAT 36000
        EMODD R0,#0,R0,R2,R4
        .ENDR
        HALT`,
      { engine: 'jit-eager' },
    );
    expect(statistics.compiledBytes).toBeGreaterThan(MAX_CACHED_BYTES);
    expect(statistics.compiledRegions).toBeLessThan(MAX_CACHED_REGIONS);
    expect(statistics.evictedRegions).toBeGreaterThan(0);
  });

  it('drops the oldest regions when the cache is full', () => {
    const routines = MAX_CACHED_REGIONS + 50;
    const { machine, statistics } = compareWithInterpreter(`
        MOVAB FIRST,R2
        MOVL #${routines},R1
1$:     JSB (R2)
        ADDL2 #3,R2
        SOBGTR R1,1$
        JSB FIRST
        HALT
FIRST:  .REPEAT ${routines}
        INCL R0
        RSB
        .ENDR`);
    expect(machine.registers[0]).toBe(routines + 1);
    const { compiledRegions, evictedRegions, revisedRegions } = statistics;
    expect(compiledRegions - evictedRegions - revisedRegions).toBe(MAX_CACHED_REGIONS);
  });
});

describe('a process', () => {
  it.each([
    ['have frames of their own', 0x7fe00000, 0],
    ['want the same frame', 0x1020000, 1],
  ])('keeps apart two pages that %s', (_, other, revisedRegions) => {
    const { bytes } = build(`
        MOVL #100000,R1
1$:     INCL @#^X20000
        ADDL2 #2,@#${other}
        SOBGTR R1,1$
        MOVL @#^X20000,R2
        MOVL @#${other},R3
        BPT`);
    const machine = new Machine({ kind: 'hosted', memoryBytes: 1 << 24 });
    for (const address of [ORIGIN, 0x20000, other]) machine.virtual.map(address, 512, 'write');
    machine.virtual.write(ORIGIN, bytes);
    machine.registers[15] = ORIGIN;
    machine.run();
    expect([machine.registers[2], machine.registers[3]]).toEqual([100_000, 200_000]);
    expect(machine.statistics).toMatchObject({ revisedRegions });
    expect(machine.statistics!.executedInstructions).toBeGreaterThan(200_000);
  });
});

describe('without WebAssembly', () => {
  afterEach(() => {
    vi.unstubAllGlobals();
  });

  const refuse = function () {
    throw new Error('Refused by policy');
  };

  const { Module } = WebAssembly;
  let modules = 0;
  const firstOnly = function (bytes: Uint8Array<ArrayBuffer>) {
    if (modules++ > 0) throw new RangeError('No room');
    return new Module(bytes);
  };

  it.each([
    ['altogether', undefined],
    ['for code', { Memory: WebAssembly.Memory, Table: WebAssembly.Table, Instance: refuse, Module: refuse }],
    [
      'after the core',
      {
        Memory: WebAssembly.Memory,
        Table: WebAssembly.Table,
        Instance: WebAssembly.Instance,
        Module: firstOnly,
      },
    ],
  ])('interprets, where WebAssembly is refused %s', (_, replacement) => {
    vi.stubGlobal('WebAssembly', replacement);
    const { machine, statistics } = compareWithInterpreter(COUNT_TO_100000, { refused: true });
    expect(machine.registers[0]).toBe(100_000);
    expect(statistics).toMatchObject({ refused: true, compiledRegions: 0 });
  });
});

describe('a fault in the WebAssembly that we write', () => {
  afterEach(() => {
    vi.unstubAllGlobals();
  });

  it.each([
    ['the core', 0],
    ['a region', 1],
  ])('is thrown, and does not pass for a refusal, when it is in %s', (_, faulty) => {
    const { Instance, Memory, Module, Table } = WebAssembly;
    let modules = 0;
    const damaging = function (bytes: Uint8Array<ArrayBuffer>) {
      return new Module(modules++ === faulty ? bytes.slice(0, -1) : bytes);
    };
    const machine = boot(build('INCL R0\nHALT'), 'jit-eager');
    const { CompileError } = WebAssembly;
    vi.stubGlobal('WebAssembly', { Instance, Memory, Table, Module: damaging });
    expect(() => machine.run()).toThrow(CompileError);
    expect(machine.statistics!.refused).toBe(false);
  });
});

describe('code that changes', () => {
  it('sees a change to the very next instruction', () => {
    const { machine } = compareWithInterpreter(`
        MOVL #300,R1
1$:     XORB2 #1,2$             ; INCL and DECL by turns
2$:     INCL R0
        ADDL2 R0,R2
        SOBGTR R1,1$
        HALT`);
    expect(machine.registers[2] | 0).toBe(-150);
  });

  it('reads a patched immediate or displacement at run time', () => {
    const { machine, statistics } = compareWithInterpreter(`
        MOVL #1000,R1
1$:     MOVL R1,2$+2
        MOVW R1,3$+2
2$:     ADDL2 I^#0,R0
3$:     MOVAB W^0(R2),R2
        SOBGTR R1,1$
        HALT`);
    expect([machine.registers[0], machine.registers[2]]).toEqual([500_500, 500_500]);
    expect(statistics.exits.slowPath).toBeLessThan(10);
    expect(statistics.interpreterCalls).toEqual({});
  });

  it('takes a change to most of a routine for a patch, if its opcodes stay', () => {
    const { machine, statistics } = compareWithInterpreter(`
        MOVL #100,R1
1$:     MULL3 #^X01010101,R1,R2
        MOVAB SUM+2,R3
        MOVL #8,R4
2$:     MOVL R2,(R3)
        ADDL2 #7,R3
        SOBGTR R4,2$
        MOVAB SUM,R3
        JSB (R3)
        SOBGTR R1,1$
        HALT
SUM:    ${'ADDL2 I^#0,R0\n'.repeat(8)}
        RSB`);
    expect(machine.registers[0] | 0).toBe(Math.imul(8 * 5050, 0x01010101));
    expect(statistics.rewrittenRegions).toBe(1);
  });

  it('leaves a patched opcode to the fast interpreter, and compiles it once the patching has stopped', () => {
    const { machine, statistics } = compareWithInterpreter(
      `
        MOVL #100000,R1
1$:     XORB2 #1,STEP           ; INCL and DECL by turns
        BSBB STEP
        SOBGTR R1,1$
        MOVL #1500000,R1
2$:     BSBB STEP
        SOBGTR R1,2$
        HALT
STEP:   INCL R0
        RSB`,
      { engine: 'jit' },
    );
    expect(machine.registers[0]).toBe(1_500_000);
    const { executedInstructions, interpretedInstructions } = statistics;
    expect(machine.instructionCount - executedInstructions - interpretedInstructions).toBeLessThan(1000);
    expect(executedInstructions).toBeGreaterThan(2 * interpretedInstructions);
  });

  it('sees changes to an entry mask, to a CASE table, and by a string instruction', () => {
    const { machine } = compareWithInterpreter(`
        MOVL #40,R8
1$:     CALLS #0,PROC
        CASEB #0,#0,#0
2$:     .WORD 3$-2$
3$:     INCL R7
4$:     INCL R9
        CMPL R8,#21
        BNEQ 5$
        MOVW #^M<R6>,PROC
        MOVW #4$-2$,2$
        MOVC5 #0,(SP),#1,#2,4$  ; NOP
5$:     SOBGTR R8,1$
        HALT
        .ENTRY PROC,^M<>
        INCL R6
        RET`);
    expect([6, 7, 9].map((register) => machine.registers[register])).toEqual([20, 20, 20]);
  });

  it('discards code that the host overwrites or a snapshot takes back', () => {
    const machine = boot(build('MOVL #5,R0\nHALT'), 'jit-eager');
    const result = () => {
      machine.registers[15] = ORIGIN;
      machine.run();
      return machine.registers[0];
    };
    const snapshot = machine.snapshot();
    expect(result()).toBe(5);
    machine.writeMemory(ORIGIN + 1, Uint8Array.of(9));
    expect(result()).toBe(9);
    machine.restore(snapshot);
    expect(result()).toBe(5);
  });

  it('sees a change to any byte of a region whose blocks were found out of order', () => {
    const machine = boot(build('BRB 2$\n1$: INCL R0\n2$: BRB 1$'), 'jit-eager');
    machine.run({ maxInstructions: 1 + 2 * 50 });
    machine.writeMemory(ORIGIN + 2, [0xd7]); // DECL
    machine.run({ maxInstructions: 2 * 20 });
    expect(machine.registers[0]).toBe(30);
  });

  it('keeps a region for each of two pages that take turns at one address', () => {
    const table = SCRATCH;
    const { machine, statistics } = compareWithInterpreter(`
        CLRL R0
1$:     BISL3 #^XA0000000,R0,@#${table}[R0]
        AOBLSS #512,R0,1$
        MTPR #${table},#12
        MTPR #512,#13
        MTPR #^X80000000+${table},#8
        MTPR #512,#9
        MTPR #1,#56
        MOVL #^X000556D6,@#^X20000    ; INCL R6, RSB
        MOVL #^X000557D6,@#^X20200    ; INCL R7, RSB
        MOVL #^X20400,R2
        MOVL #100,R1
2$:     BICL3 #^C1,R1,R0
        ADDL3 #^XA0000100,R0,@#${table + 4 * 0x102}
        MTPR R2,#58
        JSB (R2)
        SOBGTR R1,2$
        HALT`);
    expect([machine.registers[6], machine.registers[7]]).toEqual([50, 50]);
    expect(statistics.compiledRegions).toBeLessThan(20);
  });
});

describe('debugging compiled code', () => {
  const program = () => build(COUNT_TO_100000);

  it('stops at a breakpoint that is set in a compiled loop, and runs on once it is cleared', () => {
    const { symbol } = program();
    const machine = boot(program(), 'jit-eager');
    machine.run({ maxInstructions: 1 + 4 * 1000 });
    machine.setBreakpoint(symbol('MIDDLE'));
    expect(machine.run()).toEqual({ reason: 'breakpoint', instructions: 1 });
    expect(machine.run({ resume: true })).toEqual({ reason: 'breakpoint', instructions: 4 });
    expect(machine.registers[15]).toBe(symbol('MIDDLE'));
    machine.clearBreakpoint(symbol('MIDDLE'));
    expect(machine.run().reason).toBe('halt');
    expect(machine.registers[0]).toBe(100_000);
  });

  it('stops after a write to a watched byte, and is not slowed by writes beside it', () => {
    const { symbol } = program();
    const machine = boot(program(), 'jit-eager');
    machine.run({ maxInstructions: 1 + 4 * 1000 });
    machine.setWatchpoint(symbol('OTHER') + 3, 1);
    expect(machine.run()).toEqual({ reason: 'watchpoint', address: symbol('OTHER') + 3, instructions: 3 });
    machine.clearWatchpoint(symbol('OTHER') + 3, 1);
    machine.setWatchpoint(symbol('OTHER') + 4, 4);
    expect(machine.run().reason).toBe('halt');
    expect(machine.statistics!.exits.slowPath).toBeLessThan(20);
  });
});
