import { assemble } from '@vaxkit/assembler';
import { renderDiagnostics } from '@vaxkit/diagnostics';
import { link } from '@vaxkit/linker';
import { expect } from 'vitest';
import { type Machine, ProcessorRegister, type RunOptions } from '..';
import { createMachine } from './machines';

export const ORIGIN = 0x1000;
export const DATA = 0x4000;
export const STACKS = { KSP: 0x8000, ESP: 0x8400, SSP: 0x8800, USP: 0x8c00, ISP: 0x9000 };
export const MEMORY_BYTES = 0x20000;
export const SYSTEM = 0x80000000;

export const KERNEL_PSL = 0;
export const USER_PSL = 0x03c00000;
export const INTERRUPT_STACK_PSL = 0x041f0000;

/** Each vector leads to a HALT of its own, this far above it. */
const HANDLERS = 0x400;

/** Page table entries, less the frame. */
export const VALID = 0x80000000;
export const MODIFIED = 0x04000000;
export const protection = (code: number) => code << 27;
export const USER_WRITE = protection(4);
export const TABLES = { system: 0x10000, p0: 0x10400, p1: 0x10800 };
const PAGES = MEMORY_BYTES / 512;
/** The lowest address in P1, which maps all of memory too. */
export const P1 = SYSTEM - MEMORY_BYTES;

/** Assembles lines of MACRO for ORIGIN. The processor registers and the rig's addresses are symbols. */
export function assembleProgram(source: string) {
  const defines = Object.fromEntries(
    Object.entries(ProcessorRegister).map(([name, number]) => [`PR_${name}`, number]),
  );
  const text = `.PSECT CODE,EXE,WRT,PAGE\n.ENABLE LOCAL_BLOCK\n${source}\n.END\n`;
  const { module, diagnostics } = assemble([{ name: 'test.mar', text }], { defines: { ...defines, DATA } });
  if (!module) throw new Error(renderDiagnostics(diagnostics));
  const linked = link([{ kind: 'object', file: 'test.obj', modules: [module] }], {
    type: 'system',
    base: ORIGIN,
  });
  if (!linked.memory) throw new Error(renderDiagnostics(linked.diagnostics));
  const at = (label: string) => linked.layout.symbols.find(({ name }) => name === label)!.value;
  return { bytes: linked.memory, at };
}

/** A bare machine with a program at ORIGIN, its five stacks set, and a system control block that halts. */
export class Rig {
  readonly machine: Machine;
  readonly registers: Uint32Array;
  /** The address of a global label. */
  readonly at: (label: string) => number;

  constructor(source: string, options: Parameters<typeof createMachine>[0] & { psl?: number }) {
    const { bytes, at } = assembleProgram(source);
    this.machine = createMachine({ memoryBytes: MEMORY_BYTES, ...options });
    this.registers = this.machine.registers;
    this.at = at;
    for (let vector = 0; vector < 0x200; vector += 4) this.store(vector, HANDLERS + vector);
    this.machine.writeMemory(ORIGIN, bytes);
    this.machine.psl = options.psl ?? KERNEL_PSL;
    this.set(STACKS);
    this.registers[15] = ORIGIN;
  }

  /** Maps P0, P1 and system space each on to all of memory, writable by all, and turns mapping on. */
  enableMapping(): this {
    for (const table of Object.values(TABLES)) {
      for (let page = 0; page < PAGES; page++) this.store(table + 4 * page, VALID | USER_WRITE | page);
    }
    const p1Length = 0x200000 - PAGES;
    this.set({ SBR: TABLES.system, SLR: PAGES, P0BR: SYSTEM + TABLES.p0, P0LR: PAGES });
    this.set({ P1BR: SYSTEM + TABLES.p1 - 4 * p1Length, P1LR: p1Length, MAPEN: 1 });
    return this;
  }

  /** The physical address of the entry that maps a virtual address. */
  entryFor(address: number): number {
    const [table, start] =
      address >= SYSTEM ? [TABLES.system, SYSTEM] : address >= P1 ? [TABLES.p1, P1] : [TABLES.p0, 0];
    return table + 4 * ((address - start) >> 9);
  }

  /** Replaces the flags and protection of a page, and perhaps its frame. */
  mapPage(address: number, flags: number, frame = this.load(this.entryFor(address)) & 0x1fffff): void {
    this.store(this.entryFor(address), flags | frame);
    this.set({ TBIS: address });
  }

  set(values: Partial<Record<keyof typeof ProcessorRegister, number>>): void {
    for (const [name, value] of Object.entries(values)) {
      this.machine.writeProcessorRegister(ProcessorRegister[name as keyof typeof ProcessorRegister], value);
    }
  }

  get(name: keyof typeof ProcessorRegister): number {
    return this.machine.readProcessorRegister(ProcessorRegister[name]);
  }

  /** Stores physical longwords. */
  store(address: number, ...values: number[]): void {
    this.machine.writeMemory(address, new Uint8Array(Uint32Array.from(values).buffer));
  }

  load(address: number): number {
    return this.longwords(address, 1)[0];
  }

  longwords(address: number, count: number): number[] {
    return [...new Uint32Array(this.machine.readMemory(address, 4 * count).buffer)];
  }

  run(options?: RunOptions) {
    return this.machine.run({ maxInstructions: 100_000, ...options });
  }

  /** Runs to a HALT in the program itself. */
  runToHalt(): void {
    expect(this.run().reason).toBe('halt');
    expect(this.registers[15]).toBeGreaterThan(ORIGIN);
  }

  /** Runs to an exception or an interrupt. The frame is all that lies on the handler's stack, top first. */
  runToHandler() {
    expect(this.run().reason).toBe('halt');
    const top = this.registers[14];
    const bottom = Math.min(...Object.values(STACKS).filter((address) => address >= top));
    const frame = this.longwords(top, (bottom - top) / 4);
    return { vector: this.registers[15] - 1 - HANDLERS, frame, psl: this.machine.psl };
  }

  /** Does as a handler that pops its parameters and executes REI. */
  returnFromHandler(parameters: number): void {
    const rei = HANDLERS - 1;
    this.machine.writeMemory(rei, [0x02]);
    this.registers[14] += 4 * parameters;
    this.registers[15] = rei;
  }
}
