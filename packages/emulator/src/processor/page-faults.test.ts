import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '../machine/options';
import { DATA, MEMORY_BYTES, ORIGIN, Rig, STACKS, USER_PSL, USER_WRITE } from '../testing/rig';

const NOT_VALID = 0x24;
const ABSENT = DATA + 512;
/** The user's PSL, with N, C and the integer overflow trap enabled. */
const PSL = USER_PSL | 0x29;

describe.each(ENGINE_NAMES)('a page fault on %s', (engine) => {
  // R1 and FP point into an absent page, R2 into one that was written, and R3 into one that never was.
  it.each([
    ['MOVL (R1)+,(R2)+', 0, ABSENT],
    ['MOVL (R1)+,(R3)+', 0, ABSENT],
    ['ADDL2 (R1)+,(R3)+', 0, ABSENT],
    ['MOVL @(R1)+,-(R2)', 0, ABSENT],
    ['MOVL (R1)+,R4', 0, ABSENT],
    ['MOVL (R2)+,(R1)+', 4, ABSENT],
    ['CMPL (R1)+,512(R1)', 0, ABSENT],
    ['DIVL3 #0,(R2)+,(R1)', 4, ABSENT],
    ['EDIV #1,R4,R6,(R1)', 4, ABSENT],
    ['EMODF #1,#0,#1,(R1),R6', 4, ABSENT],
    ['EXTZV #0,#8,(R1),(R2)', 0, ABSENT],
    ['BBCS #0,(R1),.+20', 4, ABSENT],
    ['AOBLSS (R1),R4,.', 0, ABSENT],
    ['CALLS #0,(R1)', 0, ABSENT],
    ['RET', 0, ABSENT + 4],
    ['REMQUE (R1),(R2)', 0, ABSENT],
    ['MOVC3 (R1),(R2),(R3)', 0, ABSENT],
    ['CHMK (R1)', 0, ABSENT],
    // MOVL (R1)+ to a literal, which is a reserved addressing mode.
    ['.BYTE ^XD0,^X81,0', 0, ABSENT],
  ])('in %s changes nothing, and is the one reported', (source, reason, address) => {
    const rig = new Rig(`CLRB (R2)\nHERE:: ${source}`, { engine, psl: PSL }).enableMapping();
    for (const page of [ABSENT, ABSENT + 512]) rig.mapPage(page, USER_WRITE);
    rig.store(DATA, 0x1100, 0x22);
    rig.registers.set([10, ABSENT, DATA, DATA - 512, 14, 0, 16, 17, 18, 19, 20, 21, 22, ABSENT]);
    rig.run({ maxInstructions: 1 });
    rig.machine.psl = PSL;
    // Entering the handler writes the kernel's stack, and so marks its page as modified.
    const stackEntry = rig.entryFor(STACKS.KSP - 4);
    const state = () => {
      const memory = rig.machine.readMemory(0, MEMORY_BYTES);
      memory.fill(0, STACKS.KSP - 16, STACKS.KSP).fill(0, stackEntry, stackEntry + 4);
      return [...rig.registers.subarray(0, 14), rig.get('USP'), Buffer.from(memory).toString('hex')];
    };
    const before = state();
    expect(rig.runToHandler()).toMatchObject({
      vector: NOT_VALID,
      frame: [reason, address, rig.at('HERE'), PSL],
    });
    expect(state()).toEqual(before);
  });

  it.each(['PUSHL R0', 'BSBB .+20', 'CALLS #0,@#DATA'])(
    'in %s leaves the stack pointer as it was',
    (source) => {
      const rig = new Rig(source, { engine, psl: PSL }).enableMapping();
      rig.mapPage(STACKS.USP - 4, USER_WRITE);
      const { vector, frame } = rig.runToHandler();
      expect([vector, frame[2], frame[3]]).toEqual([NOT_VALID, ORIGIN, PSL]);
      expect([rig.registers[12], rig.registers[13], rig.get('USP')]).toEqual([0, 0, STACKS.USP]);
    },
  );
});
