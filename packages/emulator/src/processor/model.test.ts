import { scalarOpcodes } from '@vaxkit/isa';
import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '../machine/options';
import { DATA, ORIGIN, Rig, STACKS, USER_PSL } from '../testing/rig';

const EMULATED =
  'ADDP4 ADDP6 ASHP CMPP3 CMPP4 CRC CVTLP CVTPL CVTPS CVTPT CVTSP CVTTP DIVP EDITPC MATCHC MOVP MOVTC MOVTUC MULP SUBP4 SUBP6';
const ABSENT =
  'ACBH ADDH2 ADDH3 CLRO CMPH CVTBH CVTDH CVTFH CVTGH CVTHB CVTHD CVTHF CVTHG CVTHL CVTHW CVTLH CVTRHL CVTWH ' +
  'DIVH2 DIVH3 EMODH MNEGH MOVAO MOVH MOVO MULH2 MULH3 POLYH PUSHAO SUBH2 SUBH3 TSTH';
const FPD = 0x08000000;

describe.each(ENGINE_NAMES)('the subset model on %s', (engine) => {
  const subset = (source: string, psl = 0) => new Rig(source, { engine, model: 'subset', psl });

  it('omits what a MicroVAX 3900 omits', () => {
    const rig = subset('NOP');
    const start = rig.machine.snapshot();
    const taking = (vector: number) =>
      scalarOpcodes()
        .filter(({ code, length, operands }) => {
          rig.machine.restore(start);
          rig.registers[0] = DATA;
          rig.machine.writeMemory(ORIGIN, [
            ...[code, code >> 8].slice(0, length),
            ...operands.map(() => 0x60),
          ]);
          rig.run({ maxInstructions: 1 });
          return rig.registers[15] === 0x400 + vector;
        })
        .map(({ name }) => name)
        .sort();
    expect(taking(0xc8)).toEqual(EMULATED.split(' '));
    expect(taking(0x10)).toEqual(`${ABSENT} BUGL BUGW`.split(' ').sort());
  });

  it('gives the emulator the operands, on the current stack and in the current mode', () => {
    const rig = subset('ASHP #-2,#5,(R1)+,#5,#^XFFFF,@#DATA\nNEXT:: NOP', USER_PSL | 0xef);
    rig.registers[1] = 0x5000;
    rig.run({ maxInstructions: 1 });
    expect([rig.registers[15], rig.registers[14], rig.registers[1], rig.machine.psl]).toEqual([
      0x4c8,
      STACKS.USP - 48,
      0x5001,
      USER_PSL,
    ]);
    expect(rig.longwords(STACKS.USP - 48, 12)).toEqual([
      0xf8,
      ORIGIN,
      0xfe,
      5,
      0x5000,
      5,
      0xffff,
      DATA,
      0,
      0,
      rig.at('NEXT'),
      USER_PSL | 0xef,
    ]);
  });

  it('gives a destination as an address, or as the complement of a register number', () => {
    expect(subset('CVTPL #1,(R0),@#DATA').runToHandler().frame[4]).toBe(DATA);
    expect(subset('CVTPL #1,(R0),R7').runToHandler().frame[4]).toBe(0xfffffff8);
  });

  it('takes the suspended emulation fault when first part done is set', () => {
    const rig = subset('MOVP #1,(R1)+,(R2)+', FPD | 5);
    expect(rig.runToHandler()).toEqual({ vector: 0xcc, frame: [ORIGIN, FPD | 5], psl: 0 });
    expect([rig.registers[1], rig.registers[2]]).toEqual([0, 0]);
  });

  it("faults, undoing the operands, if the emulator's frame does not fit", () => {
    const rig = subset('MOVP #1,(R1)+,(R2)+', USER_PSL).enableMapping();
    rig.mapPage(STACKS.USP - 1, 0);
    expect(rig.runToHandler()).toMatchObject({
      vector: 0x20,
      frame: [4, expect.any(Number), ORIGIN, USER_PSL],
    });
    expect([rig.registers[1], rig.get('USP')]).toEqual([0, STACKS.USP]);
  });

  it('refuses to index an immediate, which the full model does', () => {
    const source = 'MOVL #1,R0\n.BYTE ^X9E,^X40,^X8F,0,^X51 ; MOVAB I^#0[R0],R1\nAFTER:: HALT';
    expect(subset(source).runToHandler().vector).toBe(0x1c);
    const full = new Rig(source, { engine });
    full.runToHalt();
    // The immediate byte is followed only by the specifier R1.
    expect(full.registers[1]).toBe(full.at('AFTER') - 1);
  });

  it('has no vector processor', () => {
    expect(subset('VVADDL V0,V1,V2').runToHandler().vector).toBe(0x10);
    expect(subset('MFPR #PR_VPSR,R0').runToHandler().vector).toBe(0x18);
  });

  it('identifies itself as a CVAX, and reads unknown registers as zero', () => {
    const rig = subset('MFPR #PR_SID,R0\nMTPR #1,#5\nMFPR #5,R1\nHALT');
    rig.registers[1] = 9;
    rig.runToHalt();
    expect([rig.registers[0] >>> 24, rig.registers[1]]).toEqual([10, 0]);
  });
});
