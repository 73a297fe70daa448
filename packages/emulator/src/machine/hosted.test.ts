import { describe, expect, it } from 'vitest';
import { type EngineName, Machine, MemoryAccessError, ProcessorRegister } from '..';
import { ENGINE_NAMES } from './options';
import { assembleProgram, DATA, ORIGIN, USER_PSL } from '../testing/rig';

const STACK_TOP = 0x7ffe0000;

function hosted(source: string, engine: EngineName = 'interpreter', memoryBytes?: number) {
  const { bytes, at } = assembleProgram(source);
  const machine = new Machine({ kind: 'hosted', engine, memoryBytes });
  machine.virtual.map(ORIGIN, bytes.length, 'read');
  machine.virtual.poke(ORIGIN, bytes);
  machine.virtual.map(DATA, 512, 'write');
  machine.virtual.map(STACK_TOP - 512, 512, 'write');
  machine.registers.set([STACK_TOP, ORIGIN], 14);
  return { machine, at };
}

describe.each(ENGINE_NAMES)('a hosted machine on %s', (engine) => {
  it('hands a fault to the host, uncounted and with nothing pushed, and goes on where the host says', () => {
    const { machine, at } = hosted('MOVL #3,R0\nSERVICE:: XFC\nINCL R0\nBPT', engine);
    const stop = {
      reason: 'exception',
      vector: 0x14,
      parameters: [],
      pc: at('SERVICE'),
      psl: USER_PSL,
      instructions: 1,
    };
    expect(machine.run()).toEqual(stop);
    expect([machine.registers[14], machine.registers[15]]).toEqual([STACK_TOP, at('SERVICE')]);
    machine.registers[15]++;
    expect(machine.run()).toMatchObject({ vector: 0x2c, instructions: 1 });
    expect(machine.registers[0]).toBe(4);
  });

  it.each([
    ['DIVL2 #0,R0', 0x34, [2]],
    ['CHMK #-1', 0x40, [0xffffffff]],
  ])('hands over the trap from %s after counting it', (source, vector, parameters) => {
    const { machine, at } = hosted(`${source}\nNEXT:: NOP`, engine);
    expect(machine.run()).toMatchObject({ vector, parameters, pc: at('NEXT'), instructions: 1 });
  });

  it.each([
    ['TSTB @#3', [1, 3]],
    ['CLRB @#^X1000', [4, ORIGIN]],
    ['CLRL @#DATA+510', [5, DATA + 512]],
    ['JMP @#^X80000000', [1, 0x80000000]],
  ])('reports an access violation for %s', (source, parameters) => {
    expect(hosted(source, engine).machine.run()).toMatchObject({ vector: 0x20, parameters });
  });

  it('resumes a string instruction once the host has mapped the page', () => {
    const { machine } = hosted('MOVC5 #0,(SP),#7,#1000,@#DATA\nBPT', engine);
    expect(machine.run()).toMatchObject({ vector: 0x20, parameters: [5, DATA + 512], pc: ORIGIN });
    machine.virtual.map(DATA + 512, 512, 'write');
    expect(machine.run()).toMatchObject({ vector: 0x2c });
    expect(machine.virtual.read(DATA, 1001)).toEqual(new Uint8Array(1001).fill(7, 0, 1000));
  });

  it("probes the host's mappings", () => {
    const { machine } = hosted(
      'PROBER #0,#4,.\nMOVPSL R0\nPROBEW #0,#4,.\nMOVPSL R1\nPROBER #0,#513,@#DATA\nBPT',
      engine,
    );
    machine.run();
    expect([machine.registers[0], machine.registers[1], machine.psl].map((psl) => psl & 4)).toEqual([
      0, 4, 4,
    ]);
  });

  it('reports an invalid page when physical memory runs out', () => {
    const { machine } = hosted('MOVL #^X100000,R0\n1$: INCL (R0)\nADDL2 #512,R0\nBRB 1$', engine, 1 << 20);
    machine.virtual.map(0x100000, 1 << 28, 'write');
    expect(machine.run()).toMatchObject({ reason: 'exception', vector: 0x24 });
  });

  it('reports a watched write before the trap of the same instruction', () => {
    const { machine } = hosted('DIVL2 #0,@#DATA', engine);
    machine.setWatchpoint(DATA, 4);
    expect(machine.run()).toMatchObject({ reason: 'watchpoint', instructions: 1 });
    expect(machine.run()).toMatchObject({ reason: 'exception', vector: 0x34, instructions: 0 });
  });
});

describe("the host's access to virtual memory", () => {
  it('is little-endian and unsigned', () => {
    const { virtual } = hosted('NOP').machine;
    virtual.writeLongword(DATA, -2);
    virtual.writeWord(DATA + 4, 0x18283);
    virtual.writeByte(DATA + 6, -1);
    expect([...virtual.read(DATA, 8)]).toEqual([0xfe, 0xff, 0xff, 0xff, 0x83, 0x82, 0xff, 0]);
    expect([virtual.readLongword(DATA), virtual.readWord(DATA + 4), virtual.readByte(DATA + 6)]).toEqual([
      0xfffffffe, 0x8283, 0xff,
    ]);
  });

  it("is refused where the program's would be, and then writes nothing", () => {
    const { virtual } = hosted('NOP').machine;
    expect(() => virtual.write(DATA + 510, Uint8Array.of(1, 2, 3))).toThrow(
      new MemoryAccessError(DATA + 512, 5),
    );
    expect(() => virtual.poke(DATA + 510, Uint8Array.of(1, 2, 3))).toThrow(
      'Cannot write virtual address 00004200',
    );
    expect(virtual.readWord(DATA + 510)).toBe(0);
    expect(() => virtual.writeByte(ORIGIN, 0)).toThrow(MemoryAccessError);
    expect(() => virtual.read(DATA, 2 ** 32)).toThrow('Cannot read virtual address 00004200');
  });

  it('carries Latin-1 text across pages, or none of it', () => {
    const { virtual } = new Machine({ kind: 'hosted', memoryBytes: 0x10000 });
    virtual.map(0x200, 0x400, 'write');
    virtual.writeText(0x3fe, 'caf\xe9');
    expect([...virtual.read(0x3fe, 4)]).toEqual([0x63, 0x61, 0x66, 0xe9]);
    expect(virtual.readText(0x3ff, 4)).toBe('af\xe9\0');
    expect(() => virtual.writeText(0x5ff, 'ab')).toThrow('Cannot write virtual address 00000600');
    expect(() => virtual.readText(0x5ff, 2)).toThrow('Cannot read virtual address 00000600');
    expect(virtual.readText(0x5ff, 1)).toBe('\0');
  });

  it('fires no watchpoint', () => {
    const { machine } = hosted('BPT');
    machine.setWatchpoint(DATA, 4);
    machine.virtual.writeLongword(DATA, 1);
    expect(machine.run().reason).toBe('exception');
  });
});

describe('a journal', () => {
  it('does again all that the host did', () => {
    const { machine } = hosted('BPT');
    const { virtual } = machine;
    const observe = () => ({
      registers: [...machine.registers, machine.psl, machine.readProcessorRegister(ProcessorRegister.ASTLVL)],
      pages: [0x9000, 0x9200, DATA].map((address) => virtual.protectionAt(address)),
      bytes: virtual.peek(0x91fe, 4),
      vectorLength: machine.readVectorRegisters().length,
    });
    const before = machine.snapshot();
    machine.startJournal();
    virtual.map(0x9000, 1024, 'write');
    virtual.writeLongword(0x91fe, 0x04030201);
    virtual.protect(0x9200, 1, 'none');
    virtual.unmap(DATA, 512);
    machine.writeProcessorRegister(ProcessorRegister.ASTLVL, 3);
    machine.writeVectorRegisters({ ...machine.readVectorRegisters(), length: 9 });
    machine.registers[3] = 33;
    machine.psl |= 1;
    const journal = machine.takeJournal();
    const after = observe();
    expect(after).toMatchObject({
      pages: ['write', 'none', undefined],
      bytes: Uint8Array.of(1, 2, 3, 4),
      vectorLength: 9,
    });

    machine.restore(before);
    expect(observe()).toMatchObject({ pages: [undefined, undefined, 'write'], vectorLength: 0 });
    machine.applyJournal(journal);
    expect(observe()).toEqual(after);
  });
});
