import { ENGINE_NAMES, Machine, type ModelName, type Snapshot } from '@vaxkit/emulator';
import { PC } from '@vaxkit/isa';
import { DECODE_AFTER_OFFSET } from '../../packages/emulator/src/jit/contract/core-cells';
import type { Scenario } from './generator/scenario';
import { LAYOUT, SYSTEM_SPACE } from './layout';

/** A sequence that has not halted by now has lost its way. */
export const INSTRUCTION_LIMIT = 20_000;

/** `jit-decoding` is `jit` with each block decoded at first sight, as only a large program's would be. */
export const SUBJECT_NAMES = [...ENGINE_NAMES, 'jit-decoding'] as const;
export type SubjectName = (typeof SUBJECT_NAMES)[number];

/** One of our engines, on a machine that is used for one scenario after another. */
export class Subject {
  readonly machine: Machine;
  private readonly powerOn: Snapshot;
  private earlierInstructions = 0;

  constructor(
    readonly engine: SubjectName,
    readonly model: ModelName,
    monitor: Uint8Array,
  ) {
    this.machine = new Machine({
      memoryBytes: LAYOUT.END,
      engine: engine === 'jit-decoding' ? 'jit' : engine,
      model,
    });
    if (engine === 'jit-decoding')
      new Int32Array(this.machine.registers.buffer)[DECODE_AFTER_OFFSET >> 2] = 1;
    // The snapshot then holds every block, and restoring it allocates none.
    this.machine.writeMemory(0, new Uint8Array(LAYOUT.END));
    this.machine.writeMemory(LAYOUT.MONITOR, monitor);
    this.machine.registers[PC] = SYSTEM_SPACE + LAYOUT.MONITOR;
    this.powerOn = this.machine.snapshot();
  }

  /** Instructions run in all scenarios so far. */
  get instructions(): number {
    return this.earlierInstructions + this.machine.instructionCount;
  }

  /** Leaves the monitor alone, so that it stays compiled. */
  load({ image }: Scenario): Machine {
    const { machine } = this;
    this.earlierInstructions = this.instructions;
    machine.restore(this.powerOn);
    machine.writeMemory(0, image.subarray(0, LAYOUT.MONITOR));
    machine.writeMemory(LAYOUT.STARTS, image.subarray(LAYOUT.STARTS));
    return machine;
  }
}
