import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '../machine/options';
import {
  DATA,
  INTERRUPT_STACK_PSL,
  MEMORY_BYTES,
  ORIGIN,
  Rig,
  STACKS,
  USER_PSL,
  USER_WRITE,
} from '../testing/rig';

// Vectors, frames and codes are those of the manual's appendix E, written out so that a wrong constant shows.

const T = 0x10;
const IV = 0x20;
const FU = 0x40;
const DV = 0x80;
const TP = 0x40000000;
const KERNEL_FROM_USER = 0x00c00000;

describe.each(ENGINE_NAMES)('on %s', (engine) => {
  const inUserMode = (source: string, psw = 0) => new Rig(source, { engine, psl: USER_PSL | psw });

  describe('a fault', () => {
    it.each([
      ['a reserved opcode', 0x10, '.BYTE ^X57'],
      ['a reserved two-byte opcode', 0x10, '.WORD ^XFFFF'],
      ['BUGW', 0x10, '.WORD ^XFEFF, 7'],
      ['BUGL', 0x10, '.WORD ^XFDFF, 7, 0'],
      ['HALT in user mode', 0x10, 'HALT'],
      ['MTPR in user mode', 0x10, 'MTPR #0,#PR_IPL'],
      ['MFPR in user mode', 0x10, 'MFPR #PR_IPL,R0'],
      ['LDPCTX in user mode', 0x10, 'LDPCTX'],
      ['SVPCTX in user mode', 0x10, 'SVPCTX'],
      ['XFC', 0x14, 'XFC'],
      ['a field wider than a longword', 0x18, 'EXTZV #0,#33,R0,R1'],
      ['a bit beyond its register', 0x18, 'BBS #32,R0,.'],
      ['reserved bits of the PSW', 0x18, 'BISPSW #^X100'],
      ['reserved bits of an entry mask', 0x18, 'CALLS #0,1$\n1$: .WORD ^X1000'],
      ['an unaligned ADAWI', 0x18, 'ADAWI #1,@#DATA+1'],
      ['an unaligned queue entry', 0x18, 'INSQHI @#DATA+4,@#DATA+16'],
      ['a floating reserved operand', 0x18, 'MOVF 1$,R0\n1$: .LONG ^X8000'],
      ['a decimal string that is too long', 0x18, 'CVTLP #1,#32,@#DATA'],
      ['a literal as destination', 0x1c, '.BYTE ^XD4, 1'],
      ['a literal as the destination of MOVH', 0x1c, '.BYTE ^XFD, ^X70, ^X50, 1'],
      ['the address of a register', 0x1c, '.BYTE ^XDF, ^X50'],
      ['an indexed register', 0x1c, '.BYTE ^XD5, ^X41, ^X50'],
      ['an indexed index', 0x1c, '.BYTE ^XD5, ^X41, ^X42, ^X60'],
      ['PC as an index', 0x1c, '.BYTE ^XD5, ^X4F, ^X60'],
      ['BPT', 0x2c, 'BPT'],
    ])('from %s takes vector %i, with the address of the instruction', (_, vector, source) => {
      const rig = inUserMode(source);
      expect(rig.runToHandler()).toEqual({ vector, frame: [ORIGIN, USER_PSL], psl: KERNEL_FROM_USER });
      expect(rig.get('USP')).toBe(STACKS.USP);
    });

    it.each([
      ['overflow', 8, 0, 'MULF3 #1E30,#1E30,R0'],
      ['division by zero', 9, 0, 'DIVF3 R1,#1,R0'],
      ['underflow', 10, FU, 'MULF3 #1E-30,#1E-30,R0'],
    ])('from floating %s has code %i, and stores nothing', (_, code, psw, source) => {
      const rig = inUserMode(source, psw);
      rig.registers[0] = 77;
      expect(rig.runToHandler()).toMatchObject({ vector: 0x34, frame: [code, ORIGIN, USER_PSL | psw] });
      expect(rig.registers[0]).toBe(77);
    });

    it('undoes every autoincrement and autodecrement', () => {
      const rig = inUserMode('.BYTE ^XC1, ^X81, ^X91, ^X01 ; ADDL3 (R1)+,@(R1)+,#1');
      rig.registers[1] = DATA;
      expect(rig.runToHandler().vector).toBe(0x1c);
      expect(rig.registers[1]).toBe(DATA);

      const onStack = inUserMode('EXTV -(SP),#33,-(R2),-(SP)');
      onStack.registers[2] = DATA;
      expect(onStack.runToHandler().vector).toBe(0x18);
      expect([onStack.registers[2], onStack.get('USP')]).toEqual([DATA, STACKS.USP]);
    });

    it('from RET with a damaged frame changes no register', () => {
      const rig = inUserMode('CALLS #0,1$\n1$: .WORD ^M<R2>\nINCL R2\nBISW2 #^X100,4(FP)\nBAD:: RET');
      expect(rig.runToHandler()).toMatchObject({ vector: 0x18, frame: [rig.at('BAD'), USER_PSL] });
      expect(rig.registers[2]).toBe(1);
    });
  });

  describe('a trap', () => {
    it.each([
      ['integer overflow', 1, IV, 'ADDL3 #1,#^X7FFFFFFF,R0', 0x80000000, 0b1010],
      ['overflow in a conversion', 1, IV, 'CVTLB #^X17F,R0', 0x7f, 0b0010],
      ['integer division by zero', 2, IV, 'DIVL3 #0,#5,R0', 5, 0b0010],
      ['EDIV by zero', 2, 0, 'EDIV #0,#5,R0,R1', 5, 0b0010],
      ['decimal overflow', 6, DV, 'CVTLP #123,#1,@#DATA', 0, 0b0010],
      ['a subscript out of range', 7, 0, 'INDEX #11,#1,#10,#4,#0,R0', 44, 0b0000],
    ])('from %s has code %i, and follows the instruction', (_, code, psw, source, result, codes) => {
      const rig = inUserMode(`${source}\nNEXT:: NOP`, psw);
      expect(rig.runToHandler()).toMatchObject({
        vector: 0x34,
        frame: [code, rig.at('NEXT'), USER_PSL | psw | codes],
      });
      expect(rig.registers[0]).toBe(result);
    });

    it('from decimal division by zero has code 4', () => {
      const rig = inUserMode('DIVP #1,1$,#1,1$,#1,@#DATA\nNEXT:: NOP\n1$: .PACKED 0');
      expect(rig.runToHandler().frame.slice(0, 2)).toEqual([4, rig.at('NEXT')]);
    });

    it('from a loop instruction saves the destination of the branch', () => {
      const rig = inUserMode('AOBLEQ #0,R0,THERE\nNOP\nTHERE:: NOP', IV);
      rig.registers[0] = 0x7fffffff;
      expect(rig.runToHandler().frame.slice(0, 2)).toEqual([1, rig.at('THERE')]);
    });

    it('from overflow is not taken unless it is enabled', () => {
      const rig = new Rig('ADDL3 #1,#^X7FFFFFFF,R0\nHALT', { engine });
      rig.runToHalt();
      expect(rig.machine.psl).toBe(0b1010);
    });
  });

  describe('change mode', () => {
    it.each([
      ['CHMK', 0x40, 0, STACKS.KSP],
      ['CHME', 0x44, 1, STACKS.ESP],
      ['CHMS', 0x48, 2, STACKS.SSP],
      ['CHMU', 0x4c, 3, STACKS.USP],
    ])('by %s enters its mode with the sign-extended code', (name, vector, mode, stack) => {
      const rig = inUserMode(`${name} #-2\nNEXT:: NOP`, IV | 0xf);
      rig.run({ maxInstructions: 1 });
      expect([rig.registers[15], rig.registers[14]]).toEqual([0x400 + vector, stack - 12]);
      expect(rig.machine.psl).toBe((mode << 24) | KERNEL_FROM_USER);
      expect(rig.longwords(stack - 12, 3)).toEqual([0xfffffffe, rig.at('NEXT'), USER_PSL | IV | 0xf]);
    });

    it('never lowers privilege, and keeps the priority level', () => {
      const rig = new Rig('CHMU #1', { engine, psl: 0x00080000 });
      expect(rig.runToHandler()).toEqual({
        vector: 0x4c,
        frame: [1, ORIGIN + 2, 0x00080000],
        psl: 0x00080000,
      });
    });

    it('faults if the new stack is not valid', () => {
      const rig = inUserMode('CHME #1').enableMapping();
      rig.mapPage(STACKS.ESP - 1, USER_WRITE);
      const { vector, frame } = rig.runToHandler();
      expect([vector, frame[0], frame[1] >> 9, ...frame.slice(2)]).toEqual([
        0x24,
        4,
        (STACKS.ESP - 1) >> 9,
        ORIGIN,
        USER_PSL,
      ]);
      expect(rig.get('ESP')).toBe(STACKS.ESP);
    });

    it('halts on the interrupt stack', () => {
      const rig = new Rig('CHMK #1', { engine, psl: INTERRUPT_STACK_PSL });
      expect(rig.run()).toMatchObject({ reason: 'error-halt', cause: 'change mode on the interrupt stack' });
    });
  });

  describe('tracing', () => {
    it('begins with the second instruction after BISPSW, and then follows each one', () => {
      const rig = inUserMode('BISPSW #^X10\nNOP\nFIRST:: NOP\nSECOND:: NOP');
      expect(rig.runToHandler()).toEqual({
        vector: 0x28,
        frame: [rig.at('FIRST'), USER_PSL | T],
        psl: KERNEL_FROM_USER,
      });
      rig.returnFromHandler(0);
      expect(rig.runToHandler().frame).toEqual([rig.at('SECOND'), USER_PSL | T]);
    });

    it('waits for an arithmetic trap, which saves TP', () => {
      const rig = inUserMode('DIVL2 #0,R0\nNEXT:: NOP', T);
      expect(rig.runToHandler().frame).toEqual([2, rig.at('NEXT'), USER_PSL | TP | T | 0b0110]);
      rig.returnFromHandler(1);
      expect(rig.runToHandler()).toMatchObject({
        vector: 0x28,
        frame: [rig.at('NEXT'), USER_PSL | T | 0b0110],
      });
    });

    it('is not left pending by a fault', () => {
      expect(inUserMode('BPT', T).runToHandler()).toMatchObject({
        vector: 0x2c,
        frame: [ORIGIN, USER_PSL | T],
      });
    });

    it.each(['BPT', 'XFC'])('is not left pending by %s, which is a fault too', (source) => {
      const rig = new Rig(source, { engine, psl: 0x10 });
      expect(rig.runToHandler().frame).toEqual([ORIGIN, 0x10]);
    });

    it('is left pending by change mode', () => {
      expect(inUserMode('CHMK #0', T).runToHandler().frame).toEqual([0, ORIGIN + 2, USER_PSL | TP | T]);
    });

    it('goes on in a called procedure, whose frame has T clear', () => {
      const rig = inUserMode('CALLS #0,1$\n1$: .WORD 0\nBODY:: RET', T);
      expect(rig.runToHandler().frame).toEqual([rig.at('BODY'), USER_PSL | T]);
      expect(rig.load(rig.registers[13] + 4)).toBe(0x20000000);
    });

    it('begins when RET restores a T that was set in the frame', () => {
      const rig = inUserMode('CALLS #0,1$\nNOP\nNEXT:: NOP\n1$: .WORD 0\nBISB2 #^X10,4(FP)\nRET');
      expect(rig.runToHandler()).toMatchObject({ vector: 0x28, frame: [rig.at('NEXT'), USER_PSL | T] });
    });
  });

  describe('a serious failure', () => {
    it('is served on the interrupt stack at IPL 31, as is any exception whose vector has bit 0 set', () => {
      const rig = inUserMode('BPT');
      rig.store(0x2c, 0x42c | 1);
      expect(rig.runToHandler().psl).toBe(INTERRUPT_STACK_PSL | KERNEL_FROM_USER);
      expect([rig.registers[14], rig.get('KSP')]).toEqual([STACKS.ISP - 8, STACKS.KSP]);
    });

    it('of the kernel stack keeps only the PC and PSL of the first exception', () => {
      const rig = inUserMode('DIVL2 #0,R0\nNEXT:: NOP').enableMapping();
      rig.mapPage(STACKS.KSP - 1, USER_WRITE);
      expect(rig.runToHandler()).toEqual({
        vector: 0x08,
        frame: [rig.at('NEXT'), USER_PSL | 0b0110],
        psl: INTERRUPT_STACK_PSL | KERNEL_FROM_USER,
      });
    });

    it('of the interrupt stack halts, leaving PC and the PSL', () => {
      const rig = new Rig('BPT', { engine, psl: INTERRUPT_STACK_PSL }).enableMapping();
      rig.mapPage(STACKS.ISP - 1, USER_WRITE);
      expect(rig.run()).toMatchObject({ reason: 'error-halt', cause: 'interrupt stack not valid' });
      expect([rig.registers[15], rig.machine.psl]).toEqual([ORIGIN, INTERRUPT_STACK_PSL]);
    });

    it.each([
      ['full', 40],
      ['subset', 16],
    ] as const)('of memory is a machine check, whose report on the %s model has %i bytes', (model, count) => {
      const rig = new Rig(`TSTL @#${MEMORY_BYTES}`, { engine, model });
      const { vector, frame, psl } = rig.runToHandler();
      expect([vector, psl, frame[0], frame[2]]).toEqual([0x04, INTERRUPT_STACK_PSL, count, MEMORY_BYTES]);
      expect(frame.slice(1 + count / 4)).toEqual([ORIGIN, 0]);
    });

    it('of the system control block halts', () => {
      const badCode = inUserMode('BPT');
      badCode.store(0x2c, 0x42c | 3);
      expect(badCode.run()).toMatchObject({ cause: 'invalid vector in the system control block' });

      const absent = inUserMode('BPT');
      absent.set({ SCBB: MEMORY_BYTES });
      expect(absent.run()).toMatchObject({ cause: 'system control block not in memory' });
    });

    it('in a handler that faults at once still reaches the instruction limit', () => {
      const rig = new Rig('BPT', { engine });
      rig.store(0x2c, ORIGIN);
      expect(rig.run({ maxInstructions: 50 })).toEqual({ reason: 'limit', instructions: 50 });
    });
  });
});
