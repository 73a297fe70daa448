import { PC } from '@vaxkit/isa';
import type { Fault } from '../architecture/exceptions';
import type { Operands } from './operands';

/**
 * A throw costs many times what the rest of a page fault does. Where it can, the instruction runs on to its end
 * instead. Memory ignores its writes, and the registers are then put back as they stood at the fault.
 */
export class FaultPostponer {
  /** Whether all that the instruction may yet change is registers, the PSL and memory. */
  allowed = false;

  private readonly saved = new Int32Array(PC);

  constructor(
    private readonly registers: Int32Array,
    private readonly operands: Operands,
  ) {}

  postponeOrThrow(fault: Fault): void {
    if (!this.allowed) throw fault;
    const { registers, saved } = this;
    this.operands.undo();
    for (let register = 0; register < PC; register++) saved[register] = registers[register];
  }

  restoreRegisters(): void {
    const { registers, saved } = this;
    this.operands.commit();
    for (let register = 0; register < PC; register++) registers[register] = saved[register];
  }
}
