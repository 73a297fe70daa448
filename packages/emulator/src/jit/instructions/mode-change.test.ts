import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DATA, MODIFIED, ORIGIN, protection, Rig, STACKS, USER_PSL, VALID } from '../../testing/rig';

const ACCESS_VIOLATION = 0x20;
const CHANGE_MODE_TO_KERNEL = 0x40;
const STACK_NAMES = Object.keys(STACKS) as (keyof typeof STACKS)[];
/** Kernel write, executive write and supervisor write: each stack is closed to the modes beyond its own. */
const STACK_PROTECTIONS = { KSP: 2, ESP: 5, SSP: 8 };

const pslOf = (mode: number, previous: number, level: number, flags: number) =>
  (mode << 24) | (previous << 22) | (level << 16) | flags;
const mode = fc.nat(3);
const level = fc.constantFrom(0, 0, 0, 1, 2, 3, 31);
const psw = fc.nat(0xff).map((bits) => bits & ~0x10);
/** Mostly none; or T, IS, FPD, TP, or a bit that must be zero. */
const oddBit = fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 0x10, 1 << 26, 1 << 27, 1 << 30, 1 << 8, 1 << 21);
const from = fc.oneof(
  fc.tuple(mode, psw).map(([each, flags]) => pslOf(each, 3, 0, flags)),
  fc
    .tuple(mode, level, fc.constantFrom(0, 1 << 26))
    .map(([previous, at, flags]) => pslOf(0, previous, at, flags)),
);
const to = fc
  .tuple(mode, mode, level, psw, oddBit)
  .map(([a, b, at, flags, odd]) => pslOf(a, Math.max(b, a - 1), at, flags | odd));

describe.each(['jit', 'jit-eager'] as const)('on %s', (engine) => {
  describe.each([false, true])('with memory management %s', (mapped) => {
    it.each(['PUSHL R0\nPUSHAB 1$\nREI\n1$: BPT', 'CHMK R0', 'CHME (SP)+', 'CHMS #-2', 'CHMU -(SP)'])(
      'agrees with the interpreter on %j',
      (source) => {
        const rigs = (['interpreter', engine] as const).map((each) => {
          const rig = new Rig(`${source}\nWARM:: SOBGTR R0,WARM\nHALT`, { engine: each });
          if (mapped) rig.enableMapping();
          for (const [name, code] of Object.entries(mapped ? STACK_PROTECTIONS : {}))
            rig.mapPage(STACKS[name as keyof typeof STACKS] - 4, VALID | protection(code));
          rig.registers[0] = 2000;
          rig.registers[15] = rig.at('WARM');
          rig.runToHalt();
          return rig;
        });
        const depth = fc.constantFrom(16, 16, 18, 508);
        fc.assert(
          fc.property(
            from,
            to,
            fc.constantFrom(4, 4, 4, 2),
            fc.constantFrom(0, 0, 4),
            depth,
            (psl, r0, ASTLVL, SISR, used) => {
              const [expected, actual] = rigs.map((rig) => {
                rig.machine.psl = psl;
                for (const name of STACK_NAMES) rig.set({ [name]: STACKS[name] - used });
                rig.set({ ASTLVL, SISR });
                rig.registers[0] = r0;
                rig.registers[15] = ORIGIN;
                const result = rig.run({ maxInstructions: 500 });
                const stacks = Buffer.from(rig.machine.readMemory(STACKS.KSP - 0x400, 0x1400)).toString(
                  'hex',
                );
                const pointers = STACK_NAMES.map((name) => rig.get(name));
                return [result, [...rig.registers], rig.machine.psl, pointers, rig.get('SISR'), stacks];
              });
              expect(actual).toEqual(expected);
            },
          ),
          { numRuns: 400, seed: 1 },
        );
      },
    );
  });

  it('does not run for the user what it compiled for the kernel', () => {
    const rig = new Rig(
      `
1$:     PUSHL R2
        PUSHAB LOOK
        REI
LOOK::  TSTL @#DATA
        SOBGTR R1,1$
        MOVL #${USER_PSL},R2
        BRB 1$`,
      { engine },
    ).enableMapping();
    rig.mapPage(DATA, VALID | protection(2));
    rig.registers[1] = 15_000;
    expect(rig.runToHandler()).toMatchObject({
      vector: ACCESS_VIOLATION,
      frame: [0, DATA, rig.at('LOOK'), USER_PSL],
    });
    expect(rig.registers[1]).toBe(0);
  });

  it("serves calls without the interpreter, and keeps the kernel's page from the user", () => {
    const rig = new Rig(
      `
1$:     CHMK #3
        SOBGTR R1,1$
LOOK::  TSTL @#DATA
        .ALIGN LONG
SERVE:: ADDL2 (SP)+,@#DATA
        REI`,
      { engine, psl: USER_PSL },
    ).enableMapping();
    rig.mapPage(DATA, VALID | MODIFIED | protection(2));
    rig.store(CHANGE_MODE_TO_KERNEL, rig.at('SERVE'));
    rig.registers[1] = 20_000;
    const { vector, frame } = rig.runToHandler();
    expect([vector, frame[2], rig.load(DATA)]).toEqual([ACCESS_VIOLATION, rig.at('LOOK'), 60_000]);
    const { executedInstructions, interpretedInstructions } = rig.machine.statistics!;
    expect(executedInstructions + interpretedInstructions).toBeGreaterThan(78_000);
  });
});
