import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '../machine/options';
import {
  DATA,
  MODIFIED,
  ORIGIN,
  protection,
  Rig,
  SYSTEM,
  TABLES,
  USER_PSL,
  USER_WRITE,
  VALID,
} from '../testing/rig';

const ACCESS_VIOLATION = 0x20;
const NOT_VALID = 0x24;
const WRITE_INTENT = 4;
const SPARE_FRAME = 0x70;
const PCB = 0xa000;
const TURNS = 5;

/** ADDL2 #amount,R0 and RSB. */
const adding = (amount: number) => 0x055000c0 | (amount << 8);

const FLUSHES = {
  TBIA: 'MTPR #0,#PR_TBIA',
  LDPCTX: 'LDPCTX\nADDL2 #8,SP',
  'a write to P0BR': `MTPR #${SYSTEM + TABLES.p0},#PR_P0BR`,
};

describe.each(ENGINE_NAMES)('on %s', (engine) => {
  describe.each(Object.entries(FLUSHES))('a page that is used after every %s', (_, flush) => {
    /** A turn flushes, uses another page, and adds one to DATA. After a few, DATA's page comes back with the other. */
    function afterTurns() {
      const rig = new Rig(`${flush}\nTSTL @#DATA-512\nADD:: INCL @#DATA\nHALT`, { engine }).enableMapping();
      rig.store(PCB, 0x8000);
      rig.store(PCB + 80, rig.get('P0BR'), 0x04000000 + rig.get('P0LR'), rig.get('P1BR'), rig.get('P1LR'));
      rig.set({ PCBB: PCB });
      const begin = () => {
        rig.registers[15] = ORIGIN;
        return rig;
      };
      for (let turn = 0; turn < TURNS; turn++) begin().runToHalt();
      /** Unlike `mapPage`, it leaves the flush to the program. */
      const setEntry = (entry: number) => rig.store(rig.entryFor(DATA), entry);
      return { rig, begin, setEntry };
    }

    it('moves to a new frame', () => {
      const { rig, begin, setEntry } = afterTurns();
      setEntry(VALID | USER_WRITE | MODIFIED | SPARE_FRAME);
      begin().runToHalt();
      expect([rig.load(DATA), rig.load(SPARE_FRAME * 512)]).toEqual([TURNS, 1]);
    });

    it('faults once it is protected', () => {
      const { begin, setEntry } = afterTurns();
      setEntry(VALID | protection(15) | MODIFIED | (DATA >> 9));
      expect(begin().runToHandler().vector).toBe(ACCESS_VIOLATION);
    });

    it('faults once it is not valid, and needs no flush when it is again', () => {
      const { rig, begin, setEntry } = afterTurns();
      setEntry(USER_WRITE | MODIFIED | (DATA >> 9));
      const { vector, frame } = begin().runToHandler();
      expect([vector, ...frame.slice(0, 3)]).toEqual([NOT_VALID, WRITE_INTENT, DATA, rig.at('ADD')]);
      setEntry(VALID | USER_WRITE | SPARE_FRAME);
      rig.returnFromHandler(2);
      rig.runToHalt();
      expect([rig.load(DATA), rig.load(SPARE_FRAME * 512)]).toEqual([TURNS, 1]);
    });

    it('has its modify bit set again', () => {
      const { rig, begin, setEntry } = afterTurns();
      setEntry(VALID | USER_WRITE | (DATA >> 9));
      begin().runToHalt();
      expect(rig.load(rig.entryFor(DATA)) & MODIFIED).toBe(MODIFIED);
    });

    it('does no harm if it leads out of memory and is not used', () => {
      const { rig, begin, setEntry } = afterTurns();
      setEntry(VALID | USER_WRITE | MODIFIED | 0x1fffff);
      rig.machine.setBreakpoint(rig.at('ADD'));
      expect(begin().run().reason).toBe('breakpoint');
    });

    it('is still watched', () => {
      const { rig, begin } = afterTurns();
      rig.machine.setWatchpoint(DATA, 1);
      expect(begin().run()).toMatchObject({ reason: 'watchpoint', address: DATA });
    });

    it('is taken back by a snapshot', () => {
      const { rig, begin } = afterTurns();
      const snapshot = rig.machine.snapshot();
      begin().runToHalt();
      rig.machine.restore(snapshot);
      expect(rig.load(DATA)).toBe(TURNS);
    });
  });

  it('gives a page that the kernel has been using to no other mode', () => {
    const rig = new Rig('TSTL @#DATA-512\nTSTL @#DATA\nBPT', { engine }).enableMapping();
    rig.mapPage(DATA, VALID | protection(2) | MODIFIED);
    const vectors = [0, 0, 0, 3, 3, 3, 0, 3].map((mode) => {
      rig.machine.psl = (mode << 24) | (mode << 22);
      rig.set({ KSP: 0x8000, TBIA: 0 });
      rig.registers[15] = ORIGIN;
      return rig.runToHandler().vector === ACCESS_VIOLATION ? 'refused' : 'read';
    });
    expect(vectors.join(' ')).toBe('read read read refused refused refused read refused');
  });

  describe.each([
    ['in P0 space', DATA + 512],
    ['in the second page of P0 space', 512],
    ['in system space', SYSTEM + DATA + 512],
  ])('TBIS of a page %s, whose frame by turns follows that of the page before', (_, page) => {
    const ROUNDS = 4000;
    const OWN = (page >>> 9) & 0xff;

    it.each([
      ['the kernel', 0],
      ['the user', USER_PSL],
    ])('is seen by %s, in reads and writes that span the two', (_who, psl) => {
      const rig = new Rig(
        `
1$:     CHMK #0
        ADDL2 -2(R1),R0
        TSTB (R1)
        ADDL2 #^X10000,-2(R1)
        ADDL2 -2(R1),R0
        SOBGTR R2,1$
        BPT
        .ALIGN LONG
MOVE::  XORL2 #${OWN ^ SPARE_FRAME},(R3)
        MTPR R1,#PR_TBIS
        TSTL (SP)+
        REI`,
        { engine, psl },
      ).enableMapping();
      rig.store(0x40, rig.at('MOVE'));
      rig.store(OWN * 512 - 4, 0, 0);
      rig.store(SPARE_FRAME * 512, 7);
      rig.registers.set([0, page, ROUNDS, SYSTEM + rig.entryFor(page)]);
      rig.runToHandler();
      // Each frame is read before and after each of its increments.
      const half = ROUNDS / 2;
      expect([rig.load(OWN * 512), rig.load(SPARE_FRAME * 512)]).toEqual([half, half + 7]);
      expect(rig.registers[0]).toBe(((2 * half * half + 7 * ROUNDS) << 16) >>> 0);
    });
  });

  it('does not resume a routine along with its caller if it has changed or moved', () => {
    const rig = new Rig('MOVL #3000,R1\n1$: JSB (R2)\nSOBGTR R1,1$\nHALT', { engine }).enableMapping();
    // The calls go to two places, so that neither routine is copied into the caller.
    const [first, second] = [0x6000, 0x6200];
    const sumOf = (routine: number) => {
      rig.registers.set([0, 0, routine]);
      rig.registers[15] = ORIGIN;
      rig.runToHalt();
      return rig.registers[0] / 3000;
    };
    const turn = () => {
      rig.set({ TBIA: 0 });
      return [first, second].map(sumOf);
    };
    rig.store(first, adding(1));
    rig.store(second, adding(2));
    for (let count = 0; count < TURNS; count++) expect(turn()).toEqual([1, 2]);
    rig.set({ TBIA: 0 });
    rig.store(second, adding(3));
    for (let count = 0; count < TURNS; count++) expect(turn()).toEqual([1, 3]);
    rig.store(SPARE_FRAME * 512, adding(4));
    rig.store(rig.entryFor(second), VALID | USER_WRITE | SPARE_FRAME);
    expect(turn()).toEqual([1, 4]);
  });

  it('runs other code after TBIS of its page', () => {
    const rig = new Rig('MOVL #20000,R1\n1$: JSB (R2)\nSOBGTR R1,1$\nHALT', { engine }).enableMapping();
    const sums = [1, 2].map((amount) => {
      rig.store((SPARE_FRAME + amount) * 512, adding(amount));
      rig.mapPage(0x6000, VALID | USER_WRITE, SPARE_FRAME + amount);
      rig.registers.set([0, 0, 0x6000]);
      rig.registers[15] = ORIGIN;
      rig.runToHalt();
      return rig.registers[0];
    });
    expect(sums).toEqual([20_000, 40_000]);
  });

  describe('code at one address in three frames', () => {
    const ROUTINE = 0x6000;
    const FRAMES = [0x60, 0x61, 0x62];
    const CALLS = 3000;

    function threeProcesses(amounts: readonly number[]) {
      const rig = new Rig(
        `MOVL #${CALLS},R1\n1$: JSB (R2)\nSOBGTR R1,1$\nHALT\nPATCH:: MOVB R3,1(R4)\nHALT`,
        { engine },
      ).enableMapping();
      FRAMES.forEach((frame, process) => rig.store(frame * 512, adding(amounts[process])));
      const sumOf = (process: number) => {
        rig.store(rig.entryFor(ROUTINE), VALID | USER_WRITE | FRAMES[process]);
        rig.set({ P0LR: rig.get('P0LR') });
        rig.registers.set([0, 0, ROUTINE]);
        rig.registers[15] = ORIGIN;
        rig.runToHalt();
        return rig.registers[0] / CALLS;
      };
      const patch = (process: number, amount: number) => {
        rig.registers.set([amount, SYSTEM + FRAMES[process] * 512], 3);
        rig.registers[15] = rig.at('PATCH');
        rig.runToHalt();
      };
      return { rig, patch, round: () => [0, 1, 2].map(sumOf) };
    }

    it('runs each version, and compiles none twice', () => {
      const { rig, round } = threeProcesses([1, 2, 1]);
      for (let count = 0; count < 3; count++) expect(round()).toEqual([1, 2, 1]);
      const compiled = rig.machine.statistics?.compiledRegions;
      expect(round()).toEqual([1, 2, 1]);
      expect(rig.machine.statistics?.compiledRegions).toBe(compiled);
    });

    it.each([0, 2])('sees a change to copy %i, and to no other', (process) => {
      const { patch, round } = threeProcesses([1, 1, 1]);
      expect([round(), round()].flat()).toEqual(Array(6).fill(1));
      patch(process, 7);
      expect(round()).toEqual([1, 1, 1].with(process, 7));
      patch(1, 9);
      expect(round()).toEqual([1, 9, 1].with(process, 7));
      patch(process, 1);
      expect(round()).toEqual([1, 9, 1]);
    });
  });
});

it('sees a change to the code of a process, after another has run that code in more frames than are remembered', () => {
  const rig = new Rig('JSB (R2)\nHALT', { engine: 'jit-eager' }).enableMapping();
  const sumIn = (table: number, frame: number) => {
    rig.store(table + 4 * (0x6000 >> 9), VALID | USER_WRITE | frame);
    rig.set({ P0BR: SYSTEM + table });
    rig.registers.set([0, 0, 0x6000]);
    rig.registers[15] = ORIGIN;
    rig.runToHalt();
    return rig.registers[0];
  };
  for (let frame = 0x90; frame <= 0xe0; frame++) {
    rig.store(frame * 512, adding(1));
    expect(sumIn(frame === 0x90 ? TABLES.p0 : TABLES.p1, frame)).toBe(1);
    if (frame === 0x90) sumIn(TABLES.p0, frame);
  }
  rig.store(0x90 * 512, adding(2));
  expect(sumIn(TABLES.p0, 0x90)).toBe(2);
});
