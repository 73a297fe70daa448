import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '../machine/options';
import { Rig, STACKS } from '../testing/rig';

const COUNT_FOREVER = '1$: INCL R0\nBRB 1$';

function terminal(input = '') {
  const pending = [...Buffer.from(input)];
  const written: number[] = [];
  const console = { read: () => pending.shift(), write: (byte: number) => void written.push(byte) };
  return { console, pending, output: () => Buffer.from(written).toString() };
}

describe.each(ENGINE_NAMES)('on %s', (engine) => {
  describe('the interval timer', () => {
    const start = (interval: number, control: number) =>
      `MTPR #-${interval},#PR_NICR\nMTPR #${control},#PR_ICCS`;

    it('interrupts at IPL 24 after exactly its interval, again and again', () => {
      const rig = new Rig(`${start(1000, 0x51)}\n${COUNT_FOREVER}`, { engine });
      expect(rig.runToHandler()).toMatchObject({ vector: 0xc0, psl: 24 << 16 });
      expect(rig.registers[0]).toBe(500);
      rig.set({ ICCS: 0xc1 });
      rig.returnFromHandler(0);
      rig.runToHandler();
      // The handler's HALT and REI came out of the second interval.
      expect(rig.registers[0]).toBe(999);
    });

    it('counts one for each instruction', () => {
      const rig = new Rig(`${start(1000, 0x11)}\nMOVL #100,R1\n1$: SOBGTR R1,1$\nMFPR #PR_ICR,R0\nHALT`, {
        engine,
      });
      rig.runToHalt();
      expect(rig.registers[0] | 0).toBe(-1000 + 102);
    });

    it('sets its error bit on a second overflow, and clears its status bits when ones are written', () => {
      const rig = new Rig(`${start(100, 0x11)}\n${COUNT_FOREVER}`, { engine });
      const statusAfter = (maxInstructions: number) => rig.run({ maxInstructions }) && rig.get('ICCS');
      expect([statusAfter(101), statusAfter(1), statusAfter(100)]).toEqual([0x01, 0x81, 0x80000081]);
      rig.set({ ICCS: 0x80000080 });
      expect(statusAfter(500)).toBe(0);
    });

    it('steps by one while it is stopped', () => {
      const rig = new Rig(
        `${start(2, 0x10)}\nMTPR #^X20,#PR_ICCS\nMFPR #PR_ICR,R0\nMTPR #^X60,#PR_ICCS\nHALT`,
        { engine },
      );
      expect(rig.runToHandler().vector).toBe(0xc0);
      expect([rig.registers[0] | 0, rig.get('ICR') | 0]).toEqual([-1, -2]);
    });

    it('holds its request while the priority level is too high', () => {
      const source = `${start(10, 0x51)}\nMOVL #50,R1\n1$: SOBGTR R1,1$\nMTPR #23,#PR_IPL\nNEXT:: HALT`;
      const rig = new Rig(source, { engine, psl: 24 << 16 });
      expect(rig.runToHandler()).toMatchObject({ vector: 0xc0, frame: [rig.at('NEXT'), 23 << 16] });
    });

    it('on the subset model ticks every 10,000 instructions at IPL 22, with no acknowledgement', () => {
      const rig = new Rig(`${start(10, 0x51)}\n${COUNT_FOREVER}`, { engine, model: 'subset' });
      expect(rig.runToHandler()).toMatchObject({ vector: 0xc0, psl: 22 << 16 });
      expect([rig.machine.instructionCount, rig.get('ICCS')]).toEqual([10_001, 0x40]);
      rig.returnFromHandler(0);
      rig.runToHandler();
      expect(rig.machine.instructionCount).toBe(20_001);
    });

    it('keeps the time of day in hundredths of a second', () => {
      const rig = new Rig(`MTPR #500,#PR_TODR\n${COUNT_FOREVER}`, { engine });
      rig.run({ maxInstructions: 30_000 });
      expect(rig.get('TODR')).toBe(503);
    });
  });

  describe('the console', () => {
    it('echoes by polling, and takes no byte that the program has not asked for', () => {
      const { console, pending, output } = terminal('hi.rest');
      const source = `
        1$: MFPR #PR_RXCS,R0\nBBC #7,R0,1$\nMFPR #PR_RXDB,R1
        2$: MFPR #PR_TXCS,R0\nBBC #7,R0,2$\nMTPR R1,#PR_TXDB
        CMPB R1,#^A/./\nBNEQ 1$\nHALT`;
      new Rig(source, { engine, console }).runToHalt();
      expect([output(), pending.length]).toEqual(['hi.', 4]);
    });

    it('interrupts at IPL 20 for each byte that arrives', () => {
      const { console, pending } = terminal();
      const rig = new Rig(`MTPR #^X40,#PR_RXCS\n${COUNT_FOREVER}`, { engine, console });
      expect(rig.run().reason).toBe('limit');
      pending.push(65, 66);
      for (const byte of [65, 66]) {
        expect(rig.runToHandler()).toMatchObject({ vector: 0xf8, psl: 20 << 16 });
        expect([rig.get('RXCS'), rig.get('RXDB')]).toEqual([0xc0, byte]);
        rig.returnFromHandler(0);
      }
      expect(rig.run().reason).toBe('limit');
    });

    it('interrupts when it can send, once for each byte', () => {
      const { console, output } = terminal();
      const source = `
        MOVAB SEND,@#^XFC\nMOVAB TEXT,R1\nMTPR #^X40,#PR_TXCS\nHALT
        .ALIGN LONG
        SEND: INCL R2\nMOVZBL (R1)+,R0\nBEQL 1$\nMTPR R0,#PR_TXDB\n1$: REI
        TEXT: .ASCIZ /abc/`;
      const rig = new Rig(source, { engine, console });
      rig.runToHalt();
      expect([output(), rig.registers[2], rig.registers[14]]).toEqual(['abc', 4, STACKS.KSP]);
    });
  });
});
