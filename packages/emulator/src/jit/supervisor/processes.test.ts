import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { TestEngine } from '../../testing/machines';
import {
  DATA,
  MEMORY_BYTES,
  MODIFIED,
  ORIGIN,
  Rig,
  STACKS,
  SYSTEM,
  USER_PSL,
  USER_WRITE,
  VALID,
} from '../../testing/rig';
import { Random } from '../testing/random';

const STACK_NAMES = Object.keys(STACKS) as (keyof typeof STACKS)[];
const REGISTER_NAMES = [
  ...STACK_NAMES,
  'P0BR',
  'P0LR',
  'P1BR',
  'P1LR',
  'ASTLVL',
  'SISR',
  'PME',
  'PCBB',
] as const;
const PCBS = 0xa000;

function stateOf(rig: Rig, start: number, end: number) {
  return {
    registers: [...rig.registers, rig.machine.psl, ...REGISTER_NAMES.map((name) => rig.get(name))],
    memory: Buffer.from(rig.machine.readMemory(start, end - start)).toString('latin1'),
  };
}

describe('in one instruction, the supervisor', () => {
  const psl = fc
    .tuple(
      fc.constantFrom(0, 0, 0, 0, USER_PSL, 0x00c00000, 0x04010000),
      fc.constantFrom(0, 0, 2, 8),
      fc.constantFrom(0, 1, 6, 0x28),
    )
    .map(([mode, level, codes]) => mode | (mode === USER_PSL ? 0 : level << 16) | codes);

  it.each(['LDPCTX', 'SVPCTX', 'REI', 'MTPR (R1)+,#PR_SIRR', 'MTPR -(R1),R2'])(
    'agrees with the interpreter on %s',
    (source) => {
      const rigs = (['interpreter', 'jit'] as const).map((engine) =>
        new Rig(`${source}\nNEXT:: NOP\nNOP`, { engine }).enableMapping(),
      );
      const settings = fc.record({
        from: psl,
        to: psl,
        level: fc.nat(9),
        ASTLVL: fc.constantFrom(4, 4, 3, 0),
        SISR: fc.constantFrom(0, 0, 2, 0x104),
        PCBB: fc.constantFrom(PCBS, PCBS, PCBS, PCBS, MEMORY_BYTES - 92),
        depth: fc.constantFrom(16, 16, 18, 508),
        service: fc.constantFrom(0, 0, 1, 2),
        maxInstructions: fc.integer({ min: 1, max: 2 }),
      });
      fc.assert(
        fc.property(settings, ({ from, to, level, depth, service, maxInstructions, ...registers }) => {
          const [expected, actual] = rigs.map((rig) => {
            rig.machine.psl = from;
            rig.set({
              ...registers,
              SISR: registers.SISR & ((2 << ((from >> 16) & 31)) - 1),
              P0LR: 256,
              P1LR: 0x1fff00,
            });
            for (const name of STACK_NAMES) {
              rig.set({ [name]: STACKS[name] - depth });
              rig.store(STACKS[name] - depth, rig.at('NEXT'), to);
            }
            for (let vector = 0x84; vector < 0xc0; vector += 4) rig.store(vector, 0x400 + vector + service);
            rig.store(DATA - 4, level, level);
            rig.store(
              PCBS,
              STACKS.KSP - 2 * depth + 508,
              ...Array.from({ length: 19 }, (_, at) => 0x8100 + 8 * at),
            );
            rig.store(
              PCBS + 80,
              rig.get('P0BR') + 1,
              0xfa0000f0,
              rig.get('P1BR') + 2,
              0x801fff10 + level * 2 ** 28,
            );
            rig.registers.set([level, DATA, level % 2 ? 18 : 20, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]);
            rig.registers[15] = ORIGIN;
            return [rig.run({ maxInstructions }), stateOf(rig, STACKS.KSP - 0x400, PCBS + 96)];
          });
          expect(actual).toEqual(expected);
        }),
        { numRuns: 200, seed: 1 },
      );
      expect(rigs[1].machine.statistics!.executedInstructions).toBeGreaterThan(5);
    },
  );

  it("lets a device's request in before a software one", () => {
    const rig = new Rig(
      'MTPR #-2,#PR_NICR\nMTPR #^X51,#PR_ICCS\nMTPR #3,#PR_SIRR\nNOP\nNOP\nMTPR #0,#PR_IPL\nNEXT:: HALT',
      { engine: 'jit', psl: 0x1f0000 },
    ).enableMapping();
    rig.machine.writeMemory(STACKS.KSP - 4, [0]);
    rig.run({ maxInstructions: 5 });
    rig.set({ NICR: 0, ICCS: 0x51 });
    expect(rig.runToHandler()).toMatchObject({ vector: 0xc0, frame: [rig.at('NEXT'), 4] });
  });

  it('notices a context that is saved over compiled code', () => {
    const rig = new Rig('MOVL #20000,R1\n1$: JSB (R2)\nSOBGTR R1,1$\nHALT\nSAVE:: CLRQ -(SP)\nSVPCTX\nHALT', {
      engine: 'jit',
    }).enableMapping();
    const run = (pc: number) => {
      rig.registers[15] = pc;
      rig.run();
      return rig.registers[15];
    };
    // NOP and RSB, where R0 will be. That is 0, or HALT.
    rig.store(PCBS + 16, 0x0501);
    rig.set({ PCBB: PCBS });
    rig.registers[2] = PCBS + 16;
    expect(run(ORIGIN)).toBe(rig.at('SAVE'));
    run(rig.at('SAVE'));
    expect(run(ORIGIN)).toBe(PCBS + 17);
  });

  it('lets a snapshot take back a saved context', () => {
    const rig = new Rig('MOVL #7,R0\nCLRQ -(SP)\nSVPCTX\nHALT', { engine: 'jit' }).enableMapping();
    rig.set({ PCBB: PCBS });
    const snapshot = rig.machine.snapshot();
    rig.runToHalt();
    rig.machine.restore(snapshot);
    expect(rig.load(PCBS + 16)).toBe(0);
  });
});

/**
 * Each process has two pages of code, two of data and one of stack. All have one loop at address 0, and a routine in the
 * next page that differs. At each switch the kernel now and then harms the process that it leaves, in one of four ways.
 */
const KERNEL = `
SERVE::   TSTL (SP)+
          MTPR #3,#PR_SIRR
          REI
          .ALIGN LONG
SWITCH::  SVPCTX
          MFPR #PR_PCBB,R0
          BISL2 #${SYSTEM},R0
          MOVL 80(R0),R1
          MULL2 #69069,SEED
          INCL SEED
          CASEB SEED+3,#0,#3
1$:       .WORD 2$-1$,3$-1$,4$-1$,5$-1$
          BRB 9$
2$:       BICL2 #${VALID | MODIFIED},8(R1)      ; Takes a page of data away
          BRB 9$
3$:       BICL2 #${VALID},4(R1)                 ; Takes the routine away
          BRB 9$
4$:       XORL2 #1,4(R1)                        ; Moves the routine to a frame with another
          BRB 9$
5$:       BITB #7,SEED+2
          BNEQ 9$
          EXTZV #0,#21,4(R1),R2                 ; Patches the routine
          ASHL #9,R2,R2
          XORB2 #7,${SYSTEM + 1}(R2)
9$:       MTPR 96(R0),#PR_PCBB
RESUME::  LDPCTX
          REI
          .ALIGN LONG
FAULT::   PUSHR #3
          MFPR #PR_P0BR,R1
          EXTZV #9,#21,12(SP),R0
          BISL2 #${VALID},(R1)[R0]
          POPR #3
          ADDL2 #8,SP
          REI
          .ALIGN LONG
TICK::    MTPR #^X800000C1,#PR_ICCS
          MTPR #3,#PR_SIRR
          REI
SEED:     .LONG 1
LOOP::    MOVL #5,R1
11$:      JSB @#512
          ADDL2 R0,@#1024
          ADDL2 @#1532,R0
          XORL2 R0,@#1536
          SOBGTR R1,11$
          CHMK #0
          BRB LOOP`;

const CONTROL_BLOCKS = 0x11000;
const PROCESS_TABLES = 0x15700;
const PROCESS_FRAMES = 0x16000;
const FRAME_SETS = 6;

function timesharing(engine: TestEngine, processes: number): Rig {
  const rig = new Rig(KERNEL, { engine }).enableMapping();
  for (const [vector, label] of [
    [0x24, 'FAULT'],
    [0x40, 'SERVE'],
    [0x8c, 'SWITCH'],
    [0xc0, 'TICK'],
  ] as const)
    rig.store(vector, SYSTEM + rig.at(label) + (label === 'TICK' ? 1 : 0));
  for (let process = 0; process < processes; process++) {
    const frames = PROCESS_FRAMES + 0x1000 * (process % FRAME_SETS);
    const table = PROCESS_TABLES + 32 * process;
    const pcb = CONTROL_BLOCKS + 256 * process;
    const stack = 5 * 512 - 8 * Math.floor(process / FRAME_SETS);
    rig.machine.writeMemory(frames, rig.machine.readMemory(rig.at('LOOP'), 64));
    // ADDL2 #n,R0 and RSB.
    for (const frame of [2, 3]) rig.store(frames + 512 * frame, 0x055000c0 | (((process % 3) + frame) << 8));
    rig.store(table, ...[0, 2, 4, 6, 7].map((frame) => VALID | USER_WRITE | ((frames >> 9) + frame)));
    rig.store(pcb, SYSTEM + pcb + 256, 0, 0, stack);
    rig.store(
      pcb + 72,
      0,
      USER_PSL,
      SYSTEM + table,
      0x04000005,
      SYSTEM,
      0x200000,
      CONTROL_BLOCKS + 256 * ((process + 1) % processes),
    );
  }
  rig.machine.psl = 0x041f0000;
  rig.set({ ISP: SYSTEM + STACKS.ISP, PCBB: CONTROL_BLOCKS, NICR: -3001, ICCS: 0x51 });
  rig.registers[15] = SYSTEM + rig.at('RESUME');
  return rig;
}

describe('under a kernel that moves, patches and takes away pages', () => {
  it.each([
    ['jit', 3, 400_000, 0.97],
    ['jit', 70, 300_000, 0.97],
    ['jit-decoding', 3, 50_000, 0.95],
    ['jit-eager', 70, 50_000, 0.6],
  ] as const)('%s runs %i processes as the interpreter does', (engine, processes, instructions, share) => {
    const rigs = [timesharing('interpreter', processes), timesharing(engine, processes)];
    const random = new Random(processes);
    while (rigs[0].machine.instructionCount < instructions) {
      const maxInstructions = 1 + random.below(random.pick([100, 30_000]));
      const [expected, actual] = rigs.map((rig) => [
        rig.run({ maxInstructions }),
        stateOf(rig, 0, MEMORY_BYTES),
      ]);
      expect(expected[0]).toMatchObject({ reason: 'limit' });
      expect(actual).toEqual(expected);
    }
    const { executedInstructions, interpretedInstructions } = rigs[1].machine.statistics!;
    expect(executedInstructions + interpretedInstructions).toBeGreaterThan(
      share * rigs[1].machine.instructionCount,
    );
  });
});
