import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '../machine/options';
import { DATA, INTERRUPT_STACK_PSL, ORIGIN, Rig, STACKS, USER_PSL } from '../testing/rig';

const RESERVED_OPERAND = 0x18;
const SUPERVISOR_PSL = 0x02c00000;
const atLevel = (level: number) => level << 16;

describe.each(ENGINE_NAMES)('on %s', (engine) => {
  describe('REI', () => {
    function returnTo(to: number, from: number) {
      const rig = new Rig('PUSHL R0\nPUSHAB THERE\nRETURN:: REI\nTHERE:: BPT', { engine, psl: from });
      rig.registers[0] = to;
      return rig;
    }

    it('moves to the stack of the new mode', () => {
      const rig = returnTo(SUPERVISOR_PSL | 0xef, INTERRUPT_STACK_PSL);
      rig.run({ maxInstructions: 3 });
      expect([rig.machine.psl, rig.registers[14], rig.registers[15]]).toEqual([
        SUPERVISOR_PSL | 0xef,
        STACKS.SSP,
        rig.at('THERE'),
      ]);
      expect(rig.get('ISP')).toBe(STACKS.ISP);
    });

    it.each([
      ['a more privileged mode', SUPERVISOR_PSL, USER_PSL],
      ['a previous mode more privileged than the current', 0x03000000, 0],
      ['a higher priority level', atLevel(3), atLevel(2)],
      ['a raised priority level outside kernel mode', USER_PSL | atLevel(1), atLevel(2)],
      ['the interrupt stack from another', 0x04010000, atLevel(2)],
      ['the interrupt stack at level 0', 0x04000000, INTERRUPT_STACK_PSL],
      ['bits that must be zero', 0x00200000, 0],
      ['compatibility mode, which this processor lacks', 0x83c00000, 0],
    ])('refuses %s', (_, to, from) => {
      const rig = returnTo(to, from);
      const { vector, frame } = rig.runToHandler();
      expect([vector, frame[0]]).toEqual([RESERVED_OPERAND, rig.at('RETURN')]);
    });

    it.each([
      [2, 0x88],
      [3, 0x2c],
    ])('to supervisor mode with ASTLVL %i leads to vector %i', (level, vector) => {
      const rig = returnTo(SUPERVISOR_PSL, 0);
      rig.set({ ASTLVL: level });
      expect(rig.runToHandler()).toMatchObject({ vector, frame: [rig.at('THERE'), SUPERVISOR_PSL] });
    });
  });

  describe('software interrupts', () => {
    it('wait for the priority level to fall, and come highest first', () => {
      const source = 'MTPR #3,#PR_SIRR\nMTPR #7,#PR_SIRR\nMFPR #PR_SISR,R0\nMTPR #1,#PR_IPL\nNEXT:: HALT';
      const rig = new Rig(source, { engine, psl: 0x00c00000 | atLevel(7) });
      const frame = [rig.at('NEXT'), 0x00c00000 | atLevel(1)];
      expect(rig.runToHandler()).toEqual({ vector: 0x80 + 4 * 7, frame, psl: atLevel(7) });
      expect([rig.registers[0], rig.get('SISR')]).toEqual([0x88, 0x08]);
      rig.returnFromHandler(0);
      expect(rig.runToHandler()).toEqual({ vector: 0x80 + 4 * 3, frame, psl: atLevel(3) });
    });

    it('can be served on the interrupt stack, at their own level', () => {
      const rig = new Rig('MTPR #5,#PR_SIRR\nNEXT:: HALT', { engine });
      rig.store(0x94, 0x494 | 1);
      expect(rig.runToHandler()).toEqual({
        vector: 0x94,
        frame: [rig.at('NEXT'), 0],
        psl: 0x04000000 | atLevel(5),
      });
      expect(rig.registers[14]).toBe(STACKS.ISP - 8);
    });
  });

  describe('MTPR and MFPR', () => {
    it('set N and Z from the value, and keep C', () => {
      const rig = new Rig('MTPR #-4,#PR_USP\nMOVPSL R0\nMFPR #PR_SISR,R1\nHALT', { engine, psl: 0b0011 });
      rig.runToHalt();
      expect([rig.registers[0], rig.machine.psl, rig.get('USP')]).toEqual([0b1001, 0b0101, 0xfffffffc]);
    });

    it('reach SP for the stack in use', () => {
      const rig = new Rig('MTPR #^X7000,#PR_KSP\nPUSHL #0\nMFPR #PR_KSP,R0\nHALT', { engine });
      rig.runToHalt();
      expect([rig.registers[0], rig.registers[14]]).toEqual([0x6ffc, 0x6ffc]);
    });

    it.each([
      'MFPR #5,R0',
      'MTPR #0,#1000',
      'MFPR #PR_SIRR,R0',
      'MFPR #PR_TBIA,R0',
      'MTPR #0,#PR_SID',
      'MTPR #5,#PR_ASTLVL',
    ])('refuse %s', (source) => {
      expect(new Rig(source, { engine }).runToHandler()).toMatchObject({
        vector: RESERVED_OPERAND,
        frame: [ORIGIN, 0],
      });
    });
  });

  describe('the process context', () => {
    const general = Array.from({ length: 14 }, (_, number) => 100 + number);

    it('is loaded by LDPCTX, ready for REI', () => {
      const rig = new Rig('LDPCTX\nREI', { engine, psl: INTERRUPT_STACK_PSL });
      rig.store(DATA, 0x5000, 0x5100, 0x5200, 0x5300, ...general, 0x1234, USER_PSL);
      rig.store(DATA + 80, 0x80001000, 0x04000020, 0x7f900000, 0x801ffff0);
      rig.set({ PCBB: DATA, ASTLVL: 0 });
      rig.run({ maxInstructions: 2 });
      expect([...rig.registers, rig.machine.psl]).toEqual([...general, 0x5300, 0x1234, USER_PSL]);
      const names = ['KSP', 'ESP', 'SSP', 'ISP', 'P0BR', 'P0LR', 'ASTLVL', 'P1BR', 'P1LR', 'PME'] as const;
      expect(names.map((name) => rig.get(name))).toEqual([
        0x5000,
        0x5100,
        0x5200,
        STACKS.ISP,
        0x80001000,
        0x20,
        4,
        0x7f900000,
        0x1ffff0,
        1,
      ]);
    });

    it('is saved by SVPCTX, which moves to the interrupt stack', () => {
      const rig = new Rig('PUSHL #^X03C00000\nPUSHL #^X1234\nSVPCTX\nHALT', { engine });
      rig.registers.set(general);
      rig.set({ PCBB: DATA });
      rig.runToHalt();
      const { KSP, ESP, SSP, USP, ISP } = STACKS;
      expect(rig.longwords(DATA, 21)).toEqual([KSP, ESP, SSP, USP, ...general, 0x1234, USER_PSL, 0]);
      expect([rig.registers[14], rig.machine.psl]).toEqual([ISP, 0x04000000 | atLevel(1)]);
    });
  });
});
