import { describe, expect, it } from 'vitest';
import type { Machine } from '../..';
import { ProcessorRegister } from '../../architecture/processor-register';
import {
  BLOCK_TABLE_BYTES,
  BLOCK_TABLE_OFFSET,
  BLOCKS_BYTES,
  BLOCKS_OFFSET,
  SITE_HEADS_BYTES,
  SITE_HEADS_OFFSET,
  SITES_OFFSET,
} from '../../state/layout';
import { backgroundMemory, CASE_MEMORY_BYTES, loadCases, runCase } from '../../testing/cpu-cases';
import { cellsOf, createMachine } from '../../testing/machines';
import { BLOCKS_USED_OFFSET, SITES_USED_OFFSET } from '../contract/core-cells';
import { FLAT_PROFILE_SITES, HOT_RUNS } from '../contract/limits';
import { SITE_BLOCK, SITE_BYTES } from '../contract/site';
import {
  boot,
  build,
  compareWithInterpreter,
  MEMORY_BYTES,
  ORIGIN,
  PAGE_TABLE,
  SCRATCH,
  type Comparison,
} from '../testing/programs';
import { Random } from '../testing/random';
import { tangle } from '../testing/tangle';
import { BLOCK_IS_WHOLE, BLOCK_SHIFT, FIRST_BLOCK } from './layout';
import { decodedOpcodes } from './repertoire';

/** The first use of a page is left to the reference interpreter. */
const WARM_UP = `MOVL #${SCRATCH},R1\n ADDB2 #0,(R1)\n CLRL (SP)\n BRB BEGIN\nBEGIN:`;

function decode(text: string, options: Comparison = {}) {
  return compareWithInterpreter(text, { engine: 'jit-decoding', ...options });
}

/** Expects every block to be decoded to its end, but for the HALT. */
function expectDecoded(statements: readonly string[], rest = '') {
  const { machine } = decode(`
        MOVL #4,R11
TURN:   ${statements.join('\n')}
        ACBL #1,#-1,R11,TURN
        HALT
        ${rest}`);
  const bytes = new Uint8Array(machine.registers.buffer);
  const unfinished = blocksOf(machine).filter(
    ({ address, block }) => address > ORIGIN && bytes[BLOCKS_OFFSET + block + BLOCK_IS_WHOLE] === 0,
  );
  expect(unfinished.map(({ address }) => address)).toEqual([machine.registers[15] - 1]);
}

/** The address of each site, and the block that it names. */
function blocksOf(machine: Machine) {
  const view = new DataView(machine.registers.buffer);
  return Array.from({ length: view.getInt32(SITES_USED_OFFSET, true) / SITE_BYTES }, (_, at) => ({
    address: view.getInt32(SITES_OFFSET + at * SITE_BYTES, true),
    block: view.getUint16(SITES_OFFSET + at * SITE_BYTES + SITE_BLOCK, true) << BLOCK_SHIFT,
  }));
}

describe('decoded blocks', () => {
  it('agree with the recorded cases', () => {
    const names = new Set(decodedOpcodes().map(({ name }) => name));
    const machine = createMachine({ memoryBytes: CASE_MEMORY_BYTES, engine: 'jit-decoding' });
    const cells = cellsOf(machine);
    const background = backgroundMemory();
    const failures = loadCases()
      .filter(({ op }) => names.has(op))
      .filter((testCase) => {
        // With no profile, the case's block is decoded afresh.
        cells.fill(0, SITE_HEADS_OFFSET >> 2, (SITE_HEADS_OFFSET + SITE_HEADS_BYTES) >> 2);
        cells.fill(0, SITES_OFFSET >> 2, (SITES_OFFSET + cells[SITES_USED_OFFSET >> 2]) >> 2);
        cells[SITES_USED_OFFSET >> 2] = 0;
        return runCase(machine, background, testCase).length > 0;
      });
    expect(failures.slice(0, 3)).toEqual([]);
    expect(cells[BLOCKS_USED_OFFSET >> 2]).toBeGreaterThan(0);
  });

  it.each(['B', 'W', 'L', 'Q'])('have every addressing mode of size %s', (size) => {
    const places = ['(R8)', '-(R8)', '(R8)+', '@(R9)+', 'B^-4(R8)', 'W^4(R8)', 'L^8(R8)', '@B^4(R9)'];
    places.push('@W^8(R9)', '@L^12(R9)', '@#CELL', 'W^CELL', 'L^CELL', '@W^POINTERS', '@L^POINTERS');
    const moves = [...places, ...places.map((place) => `${place}[R10]`)].flatMap((specifier, index) => [
      `MOV${size} ${specifier},R0`,
      `XORL2 #${index * 1000},R0`,
      `MOV${size} R0,${specifier}`,
      `MOVA${size} ${specifier},R1`,
      'ADDL2 R1,R7',
    ]);
    expectDecoded(
      ['MOVAB CELL,R8', 'MOVAB POINTERS,R9', 'BICL3 #^C3,R11,R10', `MOV${size} #33,(R8)`, ...moves],
      `POINTERS: .ADDRESS ${Array<string>(10).fill('CELL').join()}\n .BLKB 100\nCELL: .BLKB 200`,
    );
  });

  it('let later operands see the steps of earlier ones', () => {
    expectDecoded([
      `MOVL #${SCRATCH + 100},R1`,
      'MOVL R11,(R1)+',
      'MNEGL R11,(R1)+',
      'MULL3 -(R1),-(R1),(R1)+',
      'ADDB3 (R1)+,-2(R1),-(R1)',
      'MOVAB -8(R1),(R1)',
      'ADDL3 @(R1)+,#1,@-4(R1)',
      'MOVQ -(R1),-(R1)',
      'ADDL2 (R1),R7',
    ]);
  });

  it.each([
    'ADDL3 R1,(R1)+,R2',
    'ADDL3 (R1)+,R1,R2',
    'MOVL (R1)+,R1',
    'MOVQ (R1)+,R0',
    'EXTZV #20,#20,R0,(R1)+',
    'ADDL3 (R1)+,(R3)[R1],R2',
    'PUSHL (SP)+',
    'PUSHAL -(SP)',
    'PUSHL #5\n MOVW #2,(R1)\n POPR (R1)+',
    'BLBS (R1)+,1$\n1$:',
    'PUSHAB 1$\n JMP @(SP)+\n1$:',
    'EDIV #3,R2,(R1),4(R1)',
    'MOVQ #^X123456789,R2',
  ])('keep the order of the effects of %s', (statement) => {
    const data = Uint8Array.from({ length: 64 }, (_, at) => at);
    decode(`${WARM_UP} ${statement}\n HALT`, { data });
  });

  it('leave no step behind when an instruction faults', () => {
    const { machine } = decode(`${WARM_UP} INCL R0\n ADDL3 (R1)+,(R1)+,@#${MEMORY_BYTES}`);
    expect([...machine.registers.subarray(0, 2)]).toEqual([1, SCRATCH]);
  });

  it('agree with the interpreter on tangled programs, wherever a run is cut short', () => {
    for (let seed = 1; seed <= 24; seed++) {
      const random = new Random(seed);
      const slice = () => 1 + random.below(random.pick([30, 1000]));
      decode(tangle(random), { slice, instructions: 4000, mapped: seed % 2 === 0 });
    }
  });

  it.each([
    'MOVB R11,NEXT+1',
    'INCB NEXT+1',
    'MOVAB NEXT+1,R1\n INSV R11,#0,#6,(R1)',
    'MOVAB NEXT+4,SP\n MOVL NEXT,R1\n INSV R11,#8,#6,R1\n BRB 1$\n1$: PUSHL R1',
    'MOVAB NEXT+4,SP\n MOVL NEXT,R1\n INSV R11,#8,#6,R1\n BRB 1$\n1$: PUSHR #2',
    'MOVQ NEXT-6,R2\n INSV R11,#24,#6,R3\n BRB 1$\n1$: MOVQ R2,B^NEXT-6',
    'MOVB R11,NEXT+1\n BRB NEXT',
    `MOVB R11,NEXT+1\n BRB 1$\n1$: ${'NOP\n'.repeat(28)}`,
  ])('see the change that %j makes to the next instruction', (statements) => {
    const { machine } = decode(`
        MOVL #20,R11
TURN:   ${statements}
NEXT:   ADDL2 #20,R0
        SOBGTR R11,TURN
        HALT`);
    expect(machine.registers[0]).toBe(statements.startsWith('INCB') ? 20 * 20 + 210 : 210);
  });

  it('see a change to their last byte, by a store that goes on beyond it', () => {
    const { machine } = decode(`
        MOVL #20,R11
        MOVW LAST+2,R2
TURN:   BICB3 #^C1,R11,R3
        ADDB3 #^X50,R3,R2       ; R0 or R1
        BRB 1$
1$:     MOVW R2,B^LAST+2
        .REPEAT 25
        NOP
        .ENDR
LAST:   ADDL2 #1,R0
        SOBGTR R11,TURN
        HALT`);
    expect([...machine.registers.subarray(0, 2)]).toEqual([10, 10]);
  });

  it.each([
    'MOVB R11,OTHER+1',
    'MOVAB OTHER+4,SP\n MOVL OTHER,R1\n INSV R11,#8,#6,R1\n PUSHL R1',
    'MOVC3 #1,COUNT,OTHER+1',
  ])('see the change that %j makes to a block that has just run, before or after their own', (statements) => {
    const other = `.BLKB 40\nOTHER: ADDL2 #0,R7\n JMP (R10)\n .BLKB 40`;
    for (const [before, after] of [
      [other, ''],
      ['', other],
    ]) {
      const { machine } = decode(`
        BRW START
        ${before}
START:  MOVL #20,R11
TURN:   MOVAB 1$,R10
        JMP OTHER
1$:     MOVB R11,COUNT
        ${statements}
        MOVAB 2$,R10
        JMP OTHER
2$:     SOBGTR R11,TURN
        HALT
        ${after}
        .BLKB 40
COUNT:  .BYTE 0`);
      expect(machine.registers[7]).toBe(2 * 210 - 1);
    }
  });

  it('read no code beyond a page that the next does not follow', () => {
    // INCL R0 three times, then ADDL2 I^#^X01020304,R0 and RSB, at each distance from the end of a page.
    const code = [0xd6, 0x50, 0xd6, 0x50, 0xd6, 0x50, 0xc0, 0x8f, 4, 3, 2, 1, 0x50, 0x05];
    const data = new Uint8Array(0x2000);
    for (let page = 1; page <= 14; page++) data.set(code, 511 * page);
    const { machine } = decode(
      `
        MOVL #3,R3
1$:     MOVL #14,R1
2$:     MULL3 #511,R1,R2
        JSB ${SCRATCH}(R2)
        SOBGTR R1,2$
        SOBGTR R3,1$
        HALT`,
      { data, mapped: true },
    );
    expect(machine.registers[0]).toBe(42 * 0x01020307);
  });

  it('follow the second of their pages to another frame', () => {
    const { machine } = decode(
      `
START:  MOVL #6,R11
        CMPB SPLIT,SPLIT+2
1$:     BSBW SPLIT
        CMPL R11,#4
        BNEQ 2$
        INCL @#${PAGE_TABLE}+<${ORIGIN + 512}/128>
        MTPR #${ORIGIN + 512},#${ProcessorRegister.TBIS}
2$:     SOBGTR R11,1$
        HALT
        .BLKB 510-<.-START>
SPLIT:  INCL R0
        INCL R1
        RSB
        .BLKB 509
        INCL R2
        RSB`,
      { mapped: true },
    );
    expect([...machine.registers.subarray(0, 3)]).toEqual([6, 3, 3]);
  });

  it('start afresh when there is no more room', () => {
    // INCL R0, and BRB over a byte. Each takes 128 bytes when decoded.
    const block = [0xd6, 0x50, 0x11, 1, 0];
    const blocks = BLOCKS_BYTES / 128 + 1000;
    const machine = createMachine({ memoryBytes: 1 << 20, engine: 'jit-decoding' });
    machine.writeMemory(
      0,
      Uint8Array.from({ length: blocks * block.length }, (_, at) => block[at % block.length]),
    );
    const cells = cellsOf(machine);
    // What is left of earlier blocks may be anything.
    cells.fill(
      -1,
      (BLOCKS_OFFSET + (FIRST_BLOCK << BLOCK_SHIFT) + 128) >> 2,
      (BLOCKS_OFFSET + BLOCKS_BYTES) >> 2,
    );
    for (let turn = 1; turn <= 2; turn++) {
      machine.registers[15] = 0;
      expect(machine.run()).toEqual({ reason: 'halt', instructions: 2 * blocks + 1 });
      expect(machine.registers[0]).toBe(turn * blocks);
    }
    const end = (FIRST_BLOCK << BLOCK_SHIFT) + cells[BLOCKS_USED_OFFSET >> 2];
    const table = cells.subarray(BLOCK_TABLE_OFFSET >> 2, (BLOCK_TABLE_OFFSET + BLOCK_TABLE_BYTES) >> 2);
    expect(end).toBeLessThan(BLOCKS_BYTES / 2);
    expect([...table, ...blocksOf(machine).map(({ block }) => block)].some((block) => block >= end)).toBe(
      false,
    );
  });

  it('serve a program with a flat profile, and the short leaf that it keeps calling', () => {
    const [turns, calls] = [2 * HOT_RUNS, FLAT_PROFILE_SITES + 100];
    const program = build(`
        MOVL #${turns},R11
TURN:   .REPEAT ${calls}
        BSBW LEAF
        .ENDR
        BSBW LATE
        ACBL #1,#-1,R11,TURN
        HALT
LATE:   CMPL R11,#200           ; Near the end, this loop is hot
        BGTR 2$
        MOVL #50,R1
1$:     SOBGTR R1,1$
2$:     RSB
LEAF:   ADDL2 R11,R0
        RSB`);
    const machine = boot(program, 'jit');
    expect(machine.run()).toEqual({ reason: 'halt', instructions: turns * (3 * calls + 5) + 200 * 51 + 2 });
    expect(machine.registers[0]).toBe(((calls * turns * (turns + 1)) / 2) >>> 0);
    const { compiledInstructions, executedInstructions, interpretedInstructions } = machine.statistics!;
    expect(compiledInstructions).toBeLessThan(10);
    expect(executedInstructions).toBeLessThan(interpretedInstructions / 10);
  });
});
