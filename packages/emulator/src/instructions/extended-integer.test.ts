import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '../machine/options';
import { Rig } from '../testing/rig';

const NEGATIVE = 0b1000;

describe.each(ENGINE_NAMES)('on %s', (engine) => {
  // SIMH 3.8.1 reports an overflow for these, so the differential tester cannot vouch for them.
  it.each([
    [1n, 0n],
    [0x7fffffffn, -0x7ff40000n],
  ])('EDIV by %i gives the most negative longword with no overflow', (divisor, remainder) => {
    const dividend = BigInt.asUintN(64, -(2n ** 31n) * divisor + remainder);
    const rig = new Rig('NOP\nEDIV R0,R2,R4,R5\nHALT', { engine });
    rig.registers.set([Number(divisor), 0, Number(dividend & 0xffffffffn), Number(dividend >> 32n)]);
    rig.runToHalt();
    expect([rig.registers[4], rig.registers[5] | 0]).toEqual([2 ** 31, Number(remainder)]);
    expect(rig.machine.psl & 0xf).toBe(NEGATIVE);
  });
});
