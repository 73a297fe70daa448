import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '..';
import { build, ORIGIN } from '../jit/testing/programs';
import { createMachine, type TestEngine } from '../testing/machines';

const STACK = 0x20000;
const NOWHERE = 0x50000;

/** The statements run many times with R2 pointing to good code, and then once with `target`. */
function crash(engine: TestEngine, statements: string, target: string, turns: number) {
  const { bytes, symbol } = build(`
        MOVL #${turns},R3
TURN:   MOVAB GOOD,R2
        DECL R3
        BNEQ 1$
        MOVAB ${target},R2
1$:     ${statements.replaceAll('; ', '\n ')}
GOOD:   MOVL #${STACK},SP
        BRW TURN
ZERO:   .BYTE 0
RESERVED: .BYTE ^X57`);
  const machine = createMachine({ kind: 'hosted', engine, memoryBytes: 1 << 20 });
  machine.virtual.map(ORIGIN, STACK - ORIGIN, 'write');
  machine.virtual.write(ORIGIN, bytes);
  machine.registers.set([STACK, ORIGIN], 14);
  expect(machine.run().reason).toBe('exception');
  return { machine, symbol };
}

// The default engine ends in the fast interpreter after 1,000 turns, and in compiled code after 80,000.
const RUNS: [TestEngine, number][] = [
  ...ENGINE_NAMES.map((engine): [TestEngine, number] => [engine, 1000]),
  ['jit', 80_000],
  ['jit-decoding', 1000],
];

describe.each(RUNS)('a wild jump on %s, after %i turns', (engine, turns) => {
  it.each([
    ['JUMP:: JMP (R2)', `@#${NOWHERE}`],
    ['JUMP:: JSB (R2)', 'ZERO'],
    ['PUSHL R2; JUMP:: RSB', 'RESERVED'],
    ['CALLS #0,2$; 2$: .WORD 0; MOVL R2,16(FP); JUMP:: RET', `@#${NOWHERE}`],
    ['TSTL R3; JUMP:: BEQL ZERO', 'ZERO'],
    ['JUMP:: CASEL R3,#0,#0; 2$: .WORD ZERO-2$', 'ZERO'],
  ])('is traced to %s', (statements, target) => {
    const { machine, symbol } = crash(engine, statements, target, turns);
    expect(machine.wildJump).toBe(symbol('JUMP'));
  });

  it.each(['TSTL R3; BNEQ GOOD; .BYTE 0', 'TSTL R3; BNEQ GOOD; NOP; .BYTE 0', 'BRB 2$; NOP; 2$: TSTL (R2)'])(
    'is not seen in %s',
    (statements) => expect(crash(engine, statements, `@#${NOWHERE}`, turns).machine.wildJump).toBeUndefined(),
  );
});

it('blames no instruction for a PC that the host set, and a snapshot keeps the blame', () => {
  const { machine, symbol } = crash('jit', 'JUMP:: JMP (R2)', `@#${NOWHERE}`, 1);
  const snapshot = machine.snapshot();
  machine.registers[15] = NOWHERE + 4;
  machine.run();
  expect(machine.wildJump).toBeUndefined();
  machine.restore(snapshot);
  expect(machine.wildJump).toBe(symbol('JUMP'));
});
