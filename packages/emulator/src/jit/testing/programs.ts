import { assemble } from '@vaxkit/assembler';
import { link } from '@vaxkit/linker';
import { expect } from 'vitest';
import type { JitStatistics, Machine } from '../..';
import { ProcessorRegister } from '../../architecture/processor-register';
import { createMachine, type TestEngine } from '../../testing/machines';

export const ORIGIN = 0x1000;
export const MEMORY_BYTES = 0x40000;
/** Programs may use the memory from here to the stack as they like. */
export const SCRATCH = 0x10000;
const PAGE = 512;
export const PAGE_TABLE = SCRATCH - 0x800;
const STACK = MEMORY_BYTES - 0x100;
/** Every exception leads to the HALT at this address plus its vector. */
export const HANDLERS = 0x400;

export interface Program {
  readonly bytes: Uint8Array;
  /** The value of a global symbol. */
  symbol(name: string): number;
}

export function build(text: string): Program {
  const { module, diagnostics } = assemble(
    [{ name: 'test.mar', text: `\t.PSECT CODE,QUAD\n${text}\n\t.END\n` }],
    {},
  );
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  const { memory, layout } = link([{ kind: 'object', file: 'test.obj', modules: [module!] }], {
    type: 'system',
    base: ORIGIN,
  });
  return { bytes: memory!, symbol: (name) => layout.symbols.find((symbol) => symbol.name === name)!.value };
}

/** A bare machine that is about to run the program from its first byte. */
export function boot({ bytes }: Program, engine: TestEngine, data?: Uint8Array, mapped = false): Machine {
  const machine = createMachine({ memoryBytes: MEMORY_BYTES, engine });
  const vectors = Uint32Array.from({ length: 128 }, (_, index) => HANDLERS + 4 * index);
  machine.writeMemory(0, new Uint8Array(vectors.buffer));
  machine.writeMemory(ORIGIN, bytes);
  const frameOf = (page: number) => (mapped && page >= SCRATCH / PAGE ? page ^ 1 : page);
  for (let at = 0; data && at < data.length; at += PAGE)
    machine.writeMemory(frameOf((SCRATCH + at) / PAGE) * PAGE, data.subarray(at, at + PAGE));
  if (mapped) enableMapping(machine, frameOf);
  machine.psl = 0x001f0000;
  machine.registers[14] = STACK;
  machine.registers[15] = ORIGIN;
  return machine;
}

function enableMapping(machine: Machine, frameOf: (page: number) => number): void {
  const pages = MEMORY_BYTES / PAGE;
  const entries = Uint32Array.from({ length: pages }, (_, page) => 0xa4000000 + frameOf(page));
  machine.writeMemory(PAGE_TABLE, new Uint8Array(entries.buffer));
  const { SBR, SLR, P0BR, P0LR, MAPEN } = ProcessorRegister;
  for (const [register, value] of [
    [SBR, PAGE_TABLE],
    [SLR, pages],
    [P0BR, 0x80000000 + PAGE_TABLE],
    [P0LR, pages],
    [MAPEN, 1],
  ])
    machine.writeProcessorRegister(register, value);
}

function processorState(machine: Machine) {
  return { registers: [...machine.registers], psl: machine.psl, count: machine.instructionCount };
}

function expectSameMemory(machine: Machine, reference: Machine): void {
  const [ours, theirs] = [machine, reference].map((each) => each.readMemory(0, MEMORY_BYTES));
  const address = Buffer.compare(ours, theirs) === 0 ? -1 : ours.findIndex((byte, at) => byte !== theirs[at]);
  expect(address < 0 ? 'the same' : `different at ${address.toString(16)}`).toBe('the same');
}

export interface Comparison {
  /** By default `jit-eager`, with `jit` beside it for the sake of the fast interpreter. */
  readonly engine?: TestEngine;
  /** Loaded at `SCRATCH`. */
  readonly data?: Uint8Array;
  /** Turns memory management on, with no two pages from `SCRATCH` upwards contiguous. */
  readonly mapped?: boolean;
  /** The instruction limit of each run; the two machines are compared after every one. */
  readonly slice?: () => number;
  /** The program need not halt if this is given. */
  readonly instructions?: number;
  /** Whether the host will refuse WebAssembly. A fault in the core looks the same, and must not pass for it. */
  readonly refused?: boolean;
}

/** Runs a program on the JIT and on the interpreter, and expects them to agree. Returns the machine of `engine`. */
export function compareWithInterpreter(
  text: string,
  options: Comparison = {},
): { machine: Machine; statistics: JitStatistics } {
  const { engine, data, mapped, slice = () => 100_000, instructions, refused = false } = options;
  const program = build(text);
  const reference = boot(program, 'interpreter', data, mapped);
  const engines: TestEngine[] = engine ? [engine] : ['jit-eager', 'jit'];
  const machines = engines.map((each) => boot(program, each, data, mapped));
  for (let reason = 'limit'; reason === 'limit' && reference.instructionCount < (instructions ?? Infinity);) {
    const maxInstructions = slice();
    const expected = reference.run({ maxInstructions });
    machines.forEach((machine, index) =>
      expect([machine.run({ maxInstructions }), processorState(machine)], engines[index]).toEqual([
        expected,
        processorState(reference),
      ]),
    );
    if (reference.instructionCount > 20_000_000) throw new Error('The program should halt');
    ({ reason } = expected);
  }
  for (const machine of machines) expectSameMemory(machine, reference);
  expect(machines.map(({ statistics }) => statistics!.refused)).not.toContain(!refused);
  return { machine: machines[0], statistics: machines[0].statistics! };
}
