import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '../../machine/options';
import { DATA, MODIFIED, protection, Rig, STACKS, USER_PSL, VALID } from '../../testing/rig';
import { compareWithInterpreter } from '../testing/programs';

const RESERVED_INSTRUCTION = 0x10;
const SOFTWARE = 0x80;
const INTERVAL_TIMER = 0xc0;
const Z = 4;
const atLevel = (level: number) => level << 16;

/** Enough for the code to be compiled on the default engine. */
const REPEATS = 20_000;

describe('MTPR and MFPR in compiled code', () => {
  it.each([1, 2, 3, 16, 18])('write and read register %i, with no help from the interpreter', (register) => {
    const { statistics } = compareWithInterpreter(`
        MOVL #300,R8
1$:     MULL2 #69069,R9
        INCL R9
        MTPR R9,#${register}
        MOVPSL -(SP)
        MFPR #${register},-(SP)
        MOVPSL -(SP)
        SOBGTR R8,1$
        HALT`);
    expect(statistics.interpreterCalls).toEqual({});
  });

  it('read every register that holds a value, by a constant number and by a variable one', () => {
    const numbers = [0, 1, 2, 3, 4, 8, 9, 10, 11, 12, 13, 16, 17, 18, 19, 21, 56, 61, 62];
    const reads = numbers.map((number) => `MFPR #${number},-(SP)\nMOVL #${number},R0\nMFPR R0,-(SP)`);
    const { machine } = compareWithInterpreter(
      `MTPR #0,#20\nMTPR #21,#20\n${reads.join('\n')}\nMFPR #21,R1\nHALT`,
      {
        mapped: true,
      },
    );
    expect(machine.registers[1]).toBe(1 << 5);
  });
});

describe.each(ENGINE_NAMES)('on %s', (engine) => {
  /** Runs the body many times with R1 as it is at first, and returns the rig ready to run it once more. */
  function warmed(body: string, psl: number, first: number, prepare?: (rig: Rig) => void) {
    const rig = new Rig(`AGAIN:: ${body}\nAFTER:: MOVPSL R7\nSOBGTR R8,AGAIN\nHALT`, { engine, psl });
    prepare?.(rig);
    rig.registers[1] = first;
    rig.registers[8] = REPEATS;
    expect(rig.run({ maxInstructions: 10 * REPEATS }).reason).toBe('halt');
    const again = (value: number) => {
      rig.registers[1] = value;
      rig.registers[8] = 1;
      rig.registers[15] = rig.at('AGAIN');
      return rig;
    };
    return { rig, again };
  }

  it('grants a software interrupt just when MTPR lowers the level below it', () => {
    const { rig, again } = warmed('MTPR R1,#PR_IPL', atLevel(9), 9);
    rig.set({ SIRR: 5 });
    again(5).runToHalt();
    expect(again(4).runToHandler()).toMatchObject({
      vector: SOFTWARE + 20,
      frame: [rig.at('AFTER'), atLevel(4)],
    });
  });

  it('grants one just when MTPR requests it above the level', () => {
    const { rig, again } = warmed('MTPR R1,#PR_SIRR', atLevel(9), 9);
    expect(again(10).runToHandler()).toMatchObject({
      vector: SOFTWARE + 40,
      frame: [rig.at('AFTER'), atLevel(9)],
    });
    expect(rig.get('SISR')).toBe(1 << 9);
  });

  it('grants a device that has been waiting when MTPR lowers the level', () => {
    const startTimer = (rig: Rig) => rig.set({ NICR: -100, ICCS: 0x51 });
    const { rig, again } = warmed('MTPR R1,#PR_IPL', atLevel(31), 24, startTimer);
    expect(again(23).runToHandler()).toMatchObject({
      vector: INTERVAL_TIMER,
      frame: [rig.at('AFTER'), atLevel(23)],
    });
  });

  it.each(['MTPR R1,#PR_IPL', 'MFPR #PR_USP,R1'])(
    'refuses %s to user mode, though the kernel ran it',
    (source) => {
      const { rig, again } = warmed(source, 0, 0);
      rig.machine.psl = USER_PSL;
      rig.set(STACKS);
      expect(again(0).runToHandler()).toMatchObject({
        vector: RESERVED_INSTRUCTION,
        frame: [rig.at('AGAIN'), USER_PSL],
      });
    },
  );

  describe('PROBE of a page that the kernel is using', () => {
    const PROBE = 'CLRB @#DATA\nPROBEW R1,R2,(R3)';
    const prepare = (rig: Rig) => {
      rig.enableMapping().mapPage(DATA, VALID | MODIFIED | protection(14));
      for (const page of [DATA - 512, DATA + 512]) rig.mapPage(page, VALID | protection(15));
      rig.registers.set([4, DATA], 2);
    };

    it.each([
      ['for the kernel', 0, 0, 512, DATA, true],
      ['for the user', 3, 0, 4, DATA, false],
      ['for the kernel, when called from executive mode', 0, 1, 4, DATA, false],
      ['with bits beyond the mode', 4, 0, 4, DATA, true],
      ['that runs into the next', 0, 0, 513, DATA, false],
      ['that starts in the one before', 0, 0, 2, DATA - 1, false],
    ])('%s', (_, mode, previous, length, address, accessible) => {
      const { rig, again } = warmed(PROBE, 0, 0, prepare);
      rig.machine.psl = previous << 22;
      rig.registers.set([length, address], 2);
      again(mode).runToHalt();
      expect(rig.registers[7] & 0xf).toBe(accessible ? 0 : Z);
    });
  });
});
