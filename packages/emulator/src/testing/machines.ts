import { Machine, type EngineName, type MachineOptions } from '..';
import { DECODE_AFTER_OFFSET } from '../jit/contract/core-cells';
import { FIRST_INSTRUCTIONS } from '../jit/contract/limits';

const BRANCH_TO_SELF = [0x11, 0xfe];

/** `jit-decoding` is `jit` with each block decoded at first sight, as it is where the profile is flat and it keeps running. */
export type TestEngine = EngineName | 'jit-decoding';

/** A new machine. On the `jit` engine the fast interpreter runs even its first instruction, as it would a later one. */
export function createMachine(options: Omit<MachineOptions, 'engine'> & { engine?: TestEngine }): Machine {
  const engine = options.engine === 'jit-decoding' ? 'jit' : options.engine;
  const machine = new Machine({ ...options, engine });
  if (options.engine === 'jit-decoding') cellsOf(machine)[DECODE_AFTER_OFFSET >> 2] = 1;
  if (engine !== 'jit' || options.kind === 'hosted') return machine;
  const powerOn = machine.snapshot();
  machine.writeMemory(0, BRANCH_TO_SELF);
  machine.run({ maxInstructions: FIRST_INSTRUCTIONS + 1 });
  machine.restore(powerOn);
  return machine;
}

/** The whole of a machine's buffer. */
export function cellsOf(machine: Machine): Int32Array {
  return new Int32Array(machine.registers.buffer);
}
