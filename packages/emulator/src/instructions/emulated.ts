import { type Opcode, PC } from '@vaxkit/isa';
import { ScbVector } from '../architecture/exceptions';
import { PSL_FPD, PSL_TP } from '../architecture/psl';
import { IN_MEMORY, type Operands } from '../processor/operands';
import type { Processor } from '../processor/processor';
import type { Execute } from './family';

const OPERAND_SLOTS = 8;

/**
 * An instruction that a subset processor leaves to software (manual, E.4.3). The processor evaluates the
 * operands, and the handler finds them on the current stack after the opcode and the instruction's address.
 */
export function emulatedInstruction(opcode: Opcode): Execute {
  return (cpu, operands) => {
    const parameters = [opcode.code, cpu.instructionStart >>> 0];
    for (let index = 0; index < OPERAND_SLOTS; index++)
      parameters.push(operandSlot(opcode, operands, index) >>> 0);
    cpu.takeException(ScbVector.emulation, parameters);
  };
}

/** Software suspended the instruction, so software must resume it. */
export function resumeEmulation(cpu: Processor): void {
  cpu.registers[PC] = cpu.instructionStart;
  cpu.psl = (cpu.psl | PSL_FPD) & ~PSL_TP;
  cpu.takeException(ScbVector.suspendedEmulation, []);
}

function operandSlot(opcode: Opcode, operands: Operands, index: number): number {
  switch (opcode.operands.at(index)?.access) {
    case undefined:
      return 0;
    case 'read':
      return operands.unsigned(index);
    case 'write':
      // A register is given as the complement of its number, which is in reserved address space.
      return operands.register(index) === IN_MEMORY ? operands.address(index) : ~operands.register(index);
    default:
      return operands.value(index);
  }
}
