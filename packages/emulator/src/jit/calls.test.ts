import { describe, expect, it } from 'vitest';
import { compareWithInterpreter, SCRATCH } from './testing/programs';

/** Runs a program until it is compiled in batches, whose regions call one another directly. */
function run(text: string, mapped = false) {
  const { machine, statistics } = compareWithInterpreter(text, { engine: 'jit', mapped });
  expect(statistics.executedInstructions).toBeGreaterThan(10_000);
  return machine.registers;
}

describe('calls in compiled code', () => {
  it('nest more deeply than the host could', () => {
    const registers = run(`
        MOVL #3,R3
1$:     MOVL #30000,R1
        BSBB DOWN
        SOBGTR R3,1$
        HALT
DOWN:   DECL R1
        BEQL 1$
        BSBB DOWN
1$:     INCL R0
        RSB`);
    expect(registers[0]).toBe(90_000);
  });

  it('return where the stack says, past several callers', () => {
    const registers = run(`
        MOVL #20000,R1
1$:     BSBB OUTER
        INCL R2
        SOBGTR R1,1$
        HALT
OUTER:  BSBB INNER
        INCL R3
        RSB
INNER:  BLBC R1,1$
        ADDL2 #4,SP
1$:     RSB`);
    expect([registers[2], registers[3]]).toEqual([20_000, 10_000]);
  });

  it('read an entry mask that lies in two pages that are apart', () => {
    const registers = run(
      `
        MOVL #${SCRATCH + 511},R6
        MOVW #^M<R7,R8>,(R6)
        MOVL #^X58D657D6,2(R6)  ; INCL R7 and INCL R8
        MOVL #^X0450D6,6(R6)    ; INCL R0 and RET
        MOVL #30000,R1
1$:     CALLS #0,(R6)
        SOBGTR R1,1$
        HALT`,
      true,
    );
    expect([registers[0], registers[7], registers[8]]).toEqual([30_000, 0, 0]);
  });

  it('go to the new code of a routine that has been changed', () => {
    const registers = run(`
        MOVL #40000,R1
1$:     BSBW STEP
        CMPL R1,#5001
        BNEQ 2$
        INCB STEP               ; From INCL to DECL
2$:     SOBGTR R1,1$
        HALT
STEP:   INCL R0
        RSB`);
    expect(registers[0]).toBe(35_000 - 5000);
  });

  it('trap after a return to the next instruction with other trap enables', () => {
    const registers = run(`
        MOVL #30000,R1
1$:     CALLS #0,PROC
        ADDL3 #^X7FFFFFFF,#1,R0
        SOBGTR R1,1$
        HALT
        .ENTRY PROC,^M<>
        CMPL R1,#100
        BNEQ 1$
        BISB2 #^X20,4(FP)
1$:     RET`);
    expect(registers[1]).toBe(100);
  });

  it('fault after a return to the next instruction in another mode', () => {
    const registers = run(
      `
        MOVL #30000,R1
        MOVL #^X001F0000,R2
        MTPR #^X20000,#3
        MTPR #4,#19
        BICB2 #^X78,@#^XF800+<4*^X90>+3
        BISB2 #^X10,@#^XF800+<4*^X90>+3   ; Only the kernel may use this page
1$:     BSBB LEAVE
        TSTL @#^X90*512
        CMPL R1,#101
        BNEQ 2$
        MOVL #^X03C00000,R2
2$:     SOBGTR R1,1$
        HALT
LEAVE:  PUSHL (SP)
        MOVL R2,4(SP)
        REI`,
      true,
    );
    expect(registers[1]).toBe(100);
  });
});
