import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '../machine/options';
import {
  DATA,
  MEMORY_BYTES,
  MODIFIED,
  ORIGIN,
  P1,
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
const FPD = 0x08000000;
const Z = 4;
const NEXT_PAGE = DATA + 512;

/** What kernel, executive, supervisor and user mode may do, by protection code, from the architecture's table. */
const ACCESS = '---- ---- W--- R--- WWWW WW-- WR-- RR-- WWW- WWR- WRR- RRR- WWWR WWRR WRRR RRRR'.split(' ');

describe.each(ENGINE_NAMES)('memory management on %s', (engine) => {
  const mapped = (source: string, psl = 0) => new Rig(source, { engine, psl }).enableMapping();

  it.each([
    ['P0', 0],
    ['P1', P1],
    ['system space', SYSTEM],
  ])('translates %s, and sets the modify bit only on a write', (_, region) => {
    const rig = mapped('MOVL (R1),R0\nHALT\nINCL (R1)\nHALT');
    rig.registers[1] = region + DATA + 8;
    rig.mapPage(region + DATA, VALID | USER_WRITE, 0x70);
    rig.store(0x70 * 512 + 8, 1234);
    rig.runToHalt();
    expect([rig.registers[0], rig.load(rig.entryFor(region + DATA)) & MODIFIED]).toEqual([1234, 0]);
    rig.runToHalt();
    expect([rig.load(0x70 * 512 + 8), rig.load(rig.entryFor(region + DATA)) & MODIFIED]).toEqual([
      1235,
      MODIFIED,
    ]);
  });

  it('gives each mode the access that each protection code allows, as PROBE foretells', () => {
    const rig = mapped(`
      READ::  TSTL @#DATA\nBPT
      WRITE:: CLRL @#DATA\nBPT
      PROBE_READ::  PROBER #0,#1,@#DATA\nBPT
      PROBE_WRITE:: PROBEW #0,#1,@#DATA\nBPT`);
    const attempt = (label: string, mode: number) => {
      rig.machine.psl = (mode << 24) | (mode << 22);
      rig.set({ KSP: 0x8000 });
      rig.registers[15] = rig.at(label);
      const { vector, frame } = rig.runToHandler();
      return label.startsWith('PROBE') ? (frame[1] & Z) === 0 : vector !== ACCESS_VIOLATION;
    };
    const observed = (read: string, write: string) =>
      ACCESS.map((_, code) => {
        rig.mapPage(DATA, VALID | protection(code));
        return [0, 1, 2, 3]
          .map((mode) => (attempt(write, mode) ? 'W' : attempt(read, mode) ? 'R' : '-'))
          .join('');
      });
    expect(observed('READ', 'WRITE')).toEqual(ACCESS);
    expect(observed('PROBE_READ', 'PROBE_WRITE')).toEqual(ACCESS);
  });

  it.each([
    ['beyond P0', MEMORY_BYTES],
    ['below P1', P1 - 4],
    ['beyond system space', SYSTEM + MEMORY_BYTES],
    ['in the reserved region', 0xc0000000],
  ])('reports a length violation %s', (_, address) => {
    const rig = mapped('TSTL (R1)');
    rig.registers[1] = address;
    expect(rig.runToHandler()).toMatchObject({ vector: ACCESS_VIOLATION, frame: [1, address, ORIGIN, 0] });
  });

  it.each([
    ['TSTL @#DATA', 0],
    ['CLRL @#DATA', 4],
    ['INCL @#DATA', 4],
    ['BBSS #0,@#DATA,.', 4],
    ['INSV #0,#0,#1,@#DATA', 4],
  ])('reports an invalid page to %s with reason %i', (source, reason) => {
    const rig = mapped(source);
    rig.mapPage(DATA, USER_WRITE);
    expect(rig.runToHandler()).toMatchObject({ vector: NOT_VALID, frame: [reason, DATA, ORIGIN, 0] });
  });

  it('prefers the access violation when a page is also not valid', () => {
    const rig = mapped('TSTL @#DATA', USER_PSL);
    rig.mapPage(DATA, protection(2));
    expect(rig.runToHandler()).toMatchObject({
      vector: ACCESS_VIOLATION,
      frame: [0, DATA, ORIGIN, USER_PSL],
    });
  });

  it("reports a fault on the process's page table with the address that needed it", () => {
    const source = `CLRL @#${P1 + DATA}`;
    const invalid = mapped(source);
    invalid.mapPage(SYSTEM + TABLES.p1, USER_WRITE);
    expect(invalid.runToHandler()).toMatchObject({ vector: NOT_VALID, frame: [6, P1 + DATA, ORIGIN, 0] });

    const beyond = mapped(source);
    beyond.set({ SLR: TABLES.p1 / 512 });
    expect(beyond.runToHandler()).toMatchObject({
      vector: ACCESS_VIOLATION,
      frame: [7, P1 + DATA, ORIGIN, 0],
    });
  });

  it('probes without regard to validity, except that of the page table', () => {
    const rig = mapped(`PROBEW #3,#4,@#${P1 + DATA}\nBPT`);
    const probe = () => {
      rig.set({ KSP: 0x8000 });
      rig.registers[15] = ORIGIN;
      const { vector, frame } = rig.runToHandler();
      return vector === NOT_VALID ? 'fault' : frame[1] & Z ? 'refused' : 'accessible';
    };
    rig.mapPage(P1 + DATA, USER_WRITE);
    expect(probe()).toBe('accessible');
    rig.mapPage(SYSTEM + TABLES.p1, USER_WRITE);
    expect(probe()).toBe('fault');
    rig.mapPage(SYSTEM + TABLES.p1, protection(0));
    expect(probe()).toBe('refused');
  });

  it.each([
    'MOVL #-1,@#DATA+510',
    'MOVQ #-1,@#DATA+508',
    'MOVO #63,@#DATA+500',
    'EDIV #1,#9,@#DATA+508,@#DATA+512',
  ])('writes nothing for %s when the second page refuses', (source) => {
    const rig = mapped(source);
    rig.mapPage(NEXT_PAGE, VALID | protection(15));
    expect(rig.runToHandler().vector).toBe(ACCESS_VIOLATION);
    expect(rig.longwords(DATA + 500, 3)).toEqual([0, 0, 0]);
  });

  it('restarts an instruction whose own bytes run into an invalid page', () => {
    const rig = mapped('BRW START\n.BLKB 512-3-4\nSTART:: ADDL3 (R1)+,#100000,R0\nHALT');
    rig.registers[1] = DATA;
    rig.store(DATA, 5);
    rig.mapPage(ORIGIN + 512, USER_WRITE);
    expect(rig.runToHandler()).toMatchObject({
      vector: NOT_VALID,
      frame: [0, ORIGIN + 512, rig.at('START'), 0],
    });
    rig.mapPage(ORIGIN + 512, VALID | USER_WRITE);
    rig.returnFromHandler(2);
    rig.runToHalt();
    expect([...rig.registers.subarray(0, 2)]).toEqual([100005, DATA + 4]);
  });

  it.each(['MTPR #DATA,#PR_TBIS', 'MTPR #0,#PR_TBIA'])('sees a changed entry after %s', (invalidate) => {
    const rig = mapped(`MOVL @#DATA,R0\nINCL (R2)\n${invalidate}\nMOVL @#DATA,R1\nHALT`);
    rig.registers[2] = rig.entryFor(DATA);
    rig.store(DATA, 11);
    rig.store(NEXT_PAGE, 22);
    rig.runToHalt();
    expect([...rig.registers.subarray(0, 2)]).toEqual([11, 22]);
  });

  it('sets V on a write to TBCHK only for a valid page', () => {
    const rig = mapped('MTPR #DATA,#PR_TBCHK\nMOVPSL R0\nMTPR #DATA+512,#PR_TBCHK\nMOVPSL R1\nHALT');
    rig.mapPage(NEXT_PAGE, USER_WRITE);
    rig.runToHalt();
    expect([...rig.registers.subarray(0, 2)]).toEqual([2, 0]);
  });

  it.each([
    ['MOVC3 #100,@#DATA,@#DATA+500', 2, 88, 88],
    ['MOVC5 #30,@#DATA,#0,#100,@#DATA+500', 2, 18, 88],
    ['MOVTC #30,@#DATA,#0,@#DATA,#100,@#DATA+500', 4, 18, 88],
  ])("suspends %s with the manual's control block", (source, pair, sourceLeft, destinationLeft) => {
    const rig = mapped(source);
    rig.mapPage(NEXT_PAGE, USER_WRITE);
    expect(rig.runToHandler().vector).toBe(NOT_VALID);
    expect([0, 1, pair, pair + 1].map((number) => rig.registers[number])).toEqual([
      sourceLeft,
      DATA + 12,
      destinationLeft,
      NEXT_PAGE,
    ]);
  });

  describe('a string instruction that is suspended at every page', () => {
    const text = Uint8Array.from({ length: 0x1800 }, (_, index) => (index % 0x800) % 251);
    const pages = Array.from({ length: text.length / 512 }, (_, page) => DATA + 512 * page);

    /** Only the three pages that faulted last are valid, so an instruction that started afresh would never end. */
    function runWithFewPages(rig: Rig): number {
      const faults: number[] = [];
      for (const page of pages) rig.mapPage(page, USER_WRITE);
      while (rig.run().reason === 'halt' && rig.registers[15] < ORIGIN && faults.length < 100) {
        const [, address, pc, psl] = rig.longwords(rig.registers[14], 4);
        expect([pc, psl & FPD]).toEqual([ORIGIN, FPD]);
        faults.unshift(address);
        if (faults.length > 3) rig.mapPage(faults[3], USER_WRITE);
        rig.mapPage(address, VALID | USER_WRITE);
        rig.returnFromHandler(2);
      }
      return faults.length;
    }

    it.each([
      'MOVC3 #2000,(R6)+,@#DATA+^X900',
      'MOVC3 #2000,(R6)+,@#DATA+100',
      'MOVC3 #2000,@#DATA+100,(R6)+',
      'MOVC5 #700,(R6)+,#42,#2000,L^^X900(R6)[R7]',
      'MOVTC #1500,(R6)+,#42,@#DATA+^X1603,#2000,@#DATA+^X900',
      'MOVC5 #1500,(R6)+,#42,#2900,@#DATA+700',
      'MOVTC #1500,(R6)+,#42,@#DATA+^X1603,#2900,@#DATA+100',
      'MOVTUC #1500,(R6)+,#255,@#DATA+^X1603,#2000,@#DATA+^X900',
      'CMPC3 #2000,(R6)+,@#DATA+^X803',
      'CMPC5 #1900,(R6)+,#146,#2000,@#DATA+^X803',
      'LOCC #255,#2000,(R6)+',
      'SCANC #2000,(R6)+,@#DATA+^X1600,#0',
      'MATCHC #3,@#DATA+^XFFF,#2000,(R6)+',
      'CRC @#DATA+^X1600,#-1,#2000,(R6)+',
    ])('ends as it would have without the faults: %s', (source) => {
      const [direct, suspended] = [0, 1].map(() => {
        const rig = mapped(`${source}\nHALT`);
        rig.machine.writeMemory(DATA, text);
        rig.registers[6] = DATA + 3;
        return rig;
      });
      direct.runToHalt();
      expect(runWithFewPages(suspended)).toBeGreaterThan(3);
      expect([...suspended.registers, suspended.machine.psl]).toEqual([
        ...direct.registers,
        direct.machine.psl,
      ]);
      expect(suspended.machine.readMemory(DATA, text.length)).toEqual(
        direct.machine.readMemory(DATA, text.length),
      );
    });
  });
});
