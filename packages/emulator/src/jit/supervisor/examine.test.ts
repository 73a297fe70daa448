import { scalarOpcodes } from '@vaxkit/isa';
import { describe, expect, it } from 'vitest';
import {
  DATA,
  MODIFIED,
  ORIGIN,
  protection,
  Rig,
  STACKS,
  SYSTEM,
  TABLES,
  USER_PSL,
  USER_WRITE,
  VALID,
} from '../../testing/rig';
import { Random } from '../testing/random';

const [ACCESS_VIOLATION, NOT_VALID] = [0x20, 0x24];
const PAGES = 4;
/** The second page of code, and then those of the data. */
const CHANGING_PAGES = [ORIGIN + 512, ...Array.from({ length: PAGES }, (_, page) => DATA + 512 * page)];
const FRAMES = 0xc000;
const READ_ONLY = protection(15);
const STATES = [
  VALID | USER_WRITE | MODIFIED,
  VALID | USER_WRITE | MODIFIED,
  VALID | USER_WRITE,
  VALID | USER_WRITE,
  USER_WRITE,
  VALID | READ_ONLY | MODIFIED,
  READ_ONLY,
  VALID | protection(2) | MODIFIED,
];
/** The moves and probes have more to them, and come more often. */
const OPCODES = scalarOpcodes()
  .filter(({ length, group, name }) => length === 1 && (group !== 'system' || name.startsWith('PROBE')))
  .flatMap((opcode) => Array.from({ length: /MOVC|PROBE/.test(opcode.name) ? 15 : 1 }, () => opcode));

const bytesOf = (longword: number) => [0, 8, 16, 24].map((shift) => (longword >> shift) & 0xff);

/** Often at either side of the end of a page. */
function pointer(random: Random): number {
  return DATA + 512 * (1 + random.below(PAGES - 1)) + random.pick([-8, -4, -3, -1, 0, 1, 4, 100]);
}

function specifier(random: Random, size: number): number[] {
  const register = random.pick([0, 1, 2, 3, 14]);
  return random.pick([
    [random.below(8)],
    [0x56],
    [0x50 | random.below(16)],
    ...[0x60, 0x70, 0x80, 0x90].map((mode) => [mode | register]),
    [0xa0 | register, random.pick([2, 0xfc])],
    [0xb0 | register, random.pick([4, 0xfc])],
    [0xc0 | register, 0xfe, 0xff],
    [0xe0 | register, ...bytesOf(-3)],
    [0x9f, ...bytesOf(pointer(random))],
    [0xcf, 0xf0, 0x2f],
    [0x8f, ...Array<number>(size).fill(1)],
    [0x46, random.pick([0x60, 0x70, 0x80, 0x90]) | register],
    random.pick([[0x6f], [0x7f], [0x4f, 0x60], [0x46, 0x50], [0x46, 0x8f], [0x41, 0x81]]),
  ]);
}

describe('the supervisor', () => {
  it('takes the faults, and sets the modify bits, that the interpreter does', () => {
    const rigs = (['interpreter', 'jit'] as const).map((engine) =>
      new Rig('HALT', { engine }).enableMapping(),
    );
    const random = new Random(1);
    let faults = 0;
    let faultsInWebAssembly = 0;
    for (let round = 0; round < 12 * OPCODES.length; round++) {
      const { code, name, operands } = OPCODES[round % OPCODES.length];
      const bytes = [
        code,
        ...operands.flatMap(({ access, size }) =>
          access === 'branch' ? [2, 0].slice(0, size) : specifier(random, size),
        ),
      ];
      const start = ORIGIN + 512 - random.pick([1, 2, 3, 5, 100, 100, 100, 100]);
      const stride = random.pick([1, 2]);
      const entries = CHANGING_PAGES.map(
        (page, at) => random.pick(STATES) | (at === 0 ? page >> 9 : (FRAMES >> 9) + stride * at),
      );
      const registers = [...Array.from({ length: 15 }, () => pointer(random)), start].with(
        6,
        random.below(3),
      );
      const contents = new Uint8Array(
        Uint32Array.from({ length: 128 * 2 * (PAGES + 1) }).fill(pointer(random)).buffer,
      );
      const psl = USER_PSL | random.pick([0, 1, 2, 4, 9]);
      const service = random.pick([0, 0, 0, 1]);
      const kernelStack = STACKS.KSP + random.pick([0, 0, 0, 2, 8]);
      const before = rigs[1].machine.statistics!.executedInstructions;
      const [expected, actual] = rigs.map((rig) => {
        const { machine } = rig;
        machine.psl = psl;
        machine.writeMemory(start, bytes);
        machine.writeMemory(FRAMES, contents);
        rig.store(STACKS.KSP - 64, ...Array<number>(18).fill(0));
        rig.store(ACCESS_VIOLATION, 0x420 + service, 0x424 + service);
        rig.store(TABLES.p0 + 4 * (STACKS.KSP / 512 - 1), VALID | USER_WRITE | (STACKS.KSP / 512 - 1));
        rig.store(rig.entryFor(STACKS.KSP), VALID | USER_WRITE | (STACKS.KSP / 512 + stride - 1));
        CHANGING_PAGES.forEach((page, at) => rig.store(rig.entryFor(page), entries[at]));
        rig.set({ KSP: kernelStack, ISP: STACKS.KSP - 32, TBIA: 0 });
        rig.registers.set(registers);
        const memory = (address: number, length: number) =>
          Buffer.from(machine.readMemory(address, length)).toString('latin1');
        return {
          instruction: `${name} ${Buffer.from(bytes).toString('hex')}`,
          result: rig.run({ maxInstructions: 1 }),
          registers: [...rig.registers, machine.psl, rig.get('KSP'), rig.get('USP'), rig.get('ISP')],
          memory: memory(TABLES.p0, 512) + memory(FRAMES, contents.length) + memory(STACKS.KSP - 64, 72),
        };
      });
      expect(actual).toEqual(expected);
      if (![0x420, 0x424].includes(expected.registers[15])) continue;
      faults++;
      faultsInWebAssembly += rigs[1].machine.statistics!.executedInstructions - before;
    }
    expect(faults).toBeGreaterThan(700);
    expect(faultsInWebAssembly).toBeGreaterThan(0.6 * faults);
  });

  describe.each([
    ['beyond P0LR', 0x20000, {}, ACCESS_VIOLATION, 1],
    ['below P1LR', SYSTEM - 0x20004, {}, ACCESS_VIOLATION, 1],
    ['beyond SLR', SYSTEM + 0x20000, {}, ACCESS_VIOLATION, 1],
    ['in the reserved region', 0xc0004000, {}, ACCESS_VIOLATION, 1],
    ['whose table is not valid', SYSTEM - 4, { table: USER_WRITE }, NOT_VALID, 2],
    ['whose table is protected', SYSTEM - 4, { table: VALID }, ACCESS_VIOLATION, 2],
  ])('for an address %s', (_, address, { table }: { table?: number }, vector, reason) => {
    it('admits nothing', () => {
      const rig = new Rig('MOVAB (R1),R2\nTSTL (R1)\nHALT', { engine: 'jit' }).enableMapping();
      if (table !== undefined) rig.mapPage(SYSTEM + rig.entryFor(address), table);
      rig.store(TABLES.p0 + 4 * 256, VALID | USER_WRITE);
      rig.registers[1] = address;
      const { vector: taken, frame } = rig.runToHandler();
      expect([taken, frame[0], frame[1]]).toEqual([vector, reason, address]);
    });
  });

  it.each([
    ['forwards, as far as a page that is not valid', DATA + 2048, [1, 0, 0]],
    ['backwards, as far as a page that is not valid', DATA - 8, [0, 0, 1]],
  ])('sets the modify bits for a move %s', (_, source, modified) => {
    const rig = new Rig('MOVC3 #1536,(R6),@#DATA', { engine: 'jit' }).enableMapping();
    rig.mapPage(DATA + 512, USER_WRITE);
    rig.registers[6] = source;
    expect(rig.runToHandler().vector).toBe(NOT_VALID);
    expect([0, 512, 1024].map((at) => Number((rig.load(rig.entryFor(DATA + at)) & MODIFIED) !== 0))).toEqual(
      modified,
    );
  });

  it('leaves the first of two results alone if the second cannot be written', () => {
    const rig = new Rig('EDIV #3,#7,@#DATA,@#DATA+512', { engine: 'jit' }).enableMapping();
    rig.mapPage(DATA + 512, USER_WRITE);
    expect(rig.runToHandler().frame.slice(0, 2)).toEqual([4, DATA + 512]);
    expect(rig.load(rig.entryFor(DATA)) & MODIFIED).toBe(0);
  });

  it('probes pages that are not in the buffer without the interpreter', () => {
    const probes = [
      'R #0,#4,@#DATA',
      'W #0,#4,@#DATA',
      'R #3,#4,@#DATA',
      'W #0,#513,@#DATA-512',
      'W #0,#512,@#DATA-512',
    ];
    const rig = new Rig(probes.map((text, at) => `PROBE${text}\nMOVPSL R${at}`).join('\n'), {
      engine: 'jit',
    }).enableMapping();
    // Kernel read, and not valid.
    rig.mapPage(DATA, protection(3));
    const inWebAssembly = () =>
      rig.machine.statistics!.executedInstructions + rig.machine.statistics!.interpretedInstructions;
    const before = inWebAssembly();
    rig.run({ maxInstructions: 10 });
    expect([...rig.registers.slice(0, 5), inWebAssembly() - before]).toEqual([0, 4, 4, 4, 0, 10]);
  });

  it('notices a frame that a fault pushes over compiled code', () => {
    const rig = new Rig('JSB (R2)\nHALT\nFAULT:: TSTL @#DATA', { engine: 'jit-eager' }).enableMapping();
    const routine = STACKS.KSP - 0x100;
    const run = (pc: number, sp: number) => {
      rig.registers.set([sp, pc], 14);
      rig.run();
      return rig.registers[15];
    };
    // NOP and RSB, where the reason for the fault will be. That is 0, or HALT.
    rig.store(routine, 0x0501);
    rig.mapPage(DATA, USER_WRITE);
    rig.registers[2] = routine;
    expect(run(ORIGIN, STACKS.KSP)).toBe(rig.at('FAULT'));
    run(rig.at('FAULT'), routine + 16);
    expect(run(ORIGIN, STACKS.KSP)).toBe(routine + 1);
  });

  it('serves a first write to a block without the interpreter', () => {
    const rig = new Rig('INCL @#DATA\nINCL @#DATA+4096', { engine: 'jit' }).enableMapping();
    const before = rig.machine.statistics!.interpretedInstructions;
    rig.run({ maxInstructions: 2 });
    expect(rig.machine.statistics!.interpretedInstructions - before).toBe(2);
  });

  it('lets a snapshot take back a modify bit, and a write to a page that it admitted for reading', () => {
    const rig = new Rig(
      'TSTL @#DATA\nINCL @#DATA\nTSTL @#DATA+4096\nINCL @#DATA+4096\nINCL @#DATA+512\nHALT',
      { engine: 'jit' },
    ).enableMapping();
    rig.mapPage(DATA, VALID | USER_WRITE | MODIFIED);
    rig.mapPage(DATA + 4096, VALID | USER_WRITE | MODIFIED);
    const snapshot = rig.machine.snapshot();
    rig.runToHalt();
    rig.machine.restore(snapshot);
    expect([rig.load(DATA), rig.load(DATA + 4096), rig.load(rig.entryFor(DATA + 512)) & MODIFIED]).toEqual([
      0, 0, 0,
    ]);
  });
});
