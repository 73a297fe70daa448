import { SP } from '@vaxkit/isa';
import { ProcessorRegister } from '../architecture/processor-register';
import { currentMode, PSL_IS } from '../architecture/psl';
import type { Processor } from '../processor/processor';
import type { State } from '../state';
import { SYSTEM_REGISTERS_OFFSET } from '../state/layout';

/** The stacks are numbered by mode, with the interrupt stack after them. */
export const INTERRUPT_STACK = 4;
/** The AST level at which no AST is pending. */
export const NO_AST = 4;
/** The level of the software interrupt that REI requests for an AST. */
export const AST_DELIVERY_LEVEL = 2;

/**
 * The privileged registers that only hold a value, by their numbers. The stack pointers are therefore indexed by stack,
 * and that of the stack in use is stale: SP holds it. They lie in the state's buffer, for compiled code to reach.
 */
export type SystemRegisters = Int32Array;

/** The cells that follow them. This one has a bit for the level of each device that was requesting as the slice began. */
export const DEVICE_REQUESTS = 64;
/** `MODE_MASK` while each mode has a translation table of its own, and otherwise 0. */
export const TABLE_SELECTOR = 65;
/** The size of physical memory, for code that reads the processor's own tables. It is 0 where the host takes the exceptions. */
export const PHYSICAL_LIMIT = 66;
const CELL_COUNT = 67;

export function createSystemRegisters(state: State, hosted: boolean): SystemRegisters {
  const system = new Int32Array(state.buffer, SYSTEM_REGISTERS_OFFSET, CELL_COUNT);
  system[ProcessorRegister.ASTLVL] = NO_AST;
  system[PHYSICAL_LIMIT] = hosted ? 0 : state.memoryBytes;
  return system;
}

/** The number of the stack that a PSL uses. */
export function stackOf(psl: number): number {
  return psl & PSL_IS ? INTERRUPT_STACK : currentMode(psl);
}

export function readStackPointer(cpu: Processor, stack: number): number {
  return stack === stackOf(cpu.psl) ? cpu.registers[SP] : cpu.system[stack];
}

export function writeStackPointer(cpu: Processor, stack: number, value: number): void {
  if (stack === stackOf(cpu.psl)) cpu.registers[SP] = value;
  else cpu.system[stack] = value | 0;
}

/** Loads a PSL and moves to its stack. */
export function switchPsl(cpu: Processor, psl: number): void {
  const { registers, system } = cpu;
  system[stackOf(cpu.psl)] = registers[SP];
  registers[SP] = system[stackOf(psl)];
  cpu.loadPsl(psl);
}
