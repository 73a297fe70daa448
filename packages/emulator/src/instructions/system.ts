import { PC, SP } from '@vaxkit/isa';
import { reservedInstructionFault, reservedOperandFault, ScbVector } from '../architecture/exceptions';
import { ProcessorRegister } from '../architecture/processor-register';
import {
  currentMode,
  KERNEL,
  MODE_MASK,
  previousMode,
  priorityLevel,
  PSL_IS,
  PSL_MUST_BE_ZERO,
  PSL_TP,
  PSL_V,
  PSL_Z,
  signCodes,
} from '../architecture/psl';
import { NO_ADDRESS } from '../memory';
import { loadProcessContext, saveProcessContext } from '../privileged/process-context';
import { readProcessorRegister, writeProcessorRegister } from '../privileged/processor-registers';
import { AST_DELIVERY_LEVEL, switchPsl } from '../privileged/system-registers';
import type { Operands } from '../processor/operands';
import type { Processor } from '../processor/processor';
import type { Execute, Family } from './family';

const { ASTLVL, SISR, MAPEN } = ProcessorRegister;

/** The instructions that an operating system uses (manual, 9.2.14). */
export function systemInstructions(): Family {
  return {
    CHMK: changeMode(ScbVector.changeModeToKernel),
    CHME: changeMode(ScbVector.changeModeToExecutive),
    CHMS: changeMode(ScbVector.changeModeToSupervisor),
    CHMU: changeMode(ScbVector.changeModeToUser),
    REI: returnFromException,
    PROBER: probe(false),
    PROBEW: probe(true),
    HALT: privileged((cpu) => cpu.requestStop({ reason: 'halt' })),
    LDPCTX: privileged(loadProcessContext),
    SVPCTX: privileged(saveProcessContext),
    MTPR: privileged(moveToProcessorRegister),
    MFPR: privileged(moveFromProcessorRegister),
  };
}

function privileged(execute: Execute): Execute {
  return (cpu, operands) => {
    if (currentMode(cpu.psl) !== KERNEL) throw reservedInstructionFault();
    execute(cpu, operands);
  };
}

function changeMode(vector: number): Execute {
  return (cpu, operands) => cpu.takeException(vector, [operands.value(0) >>> 0]);
}

function returnFromException(cpu: Processor): void {
  const { memory, registers, system } = cpu;
  const pc = memory.read32(registers[SP]);
  const psl = memory.read32((registers[SP] + 4) | 0);
  if (!mayReturn(cpu.psl, psl)) throw reservedOperandFault();
  registers[SP] += 8;
  registers[PC] = pc;
  if (!(psl & PSL_IS) && currentMode(psl) >= system[ASTLVL]) {
    system[SISR] |= 1 << AST_DELIVERY_LEVEL;
  }
  switchPsl(cpu, psl | (cpu.psl & PSL_TP));
}

/** REI can never gain privilege, nor load a PSL that makes no sense. */
function mayReturn(from: number, to: number): boolean {
  const mode = currentMode(to);
  const level = priorityLevel(to);
  if (to & PSL_MUST_BE_ZERO || mode < currentMode(from) || previousMode(to) < mode) return false;
  if (level > priorityLevel(from) || (level > 0 && mode !== KERNEL)) return false;
  return !(to & PSL_IS) || ((from & PSL_IS) !== 0 && level > 0);
}

function probe(write: boolean): Execute {
  return (cpu, operands) => {
    const mode = Math.max(operands.value(0) & MODE_MASK, previousMode(cpu.psl));
    const first = operands.value(2);
    const last = (first + operands.unsigned(1) - 1) | 0;
    const accessible = isAccessible(cpu, first, write, mode) && isAccessible(cpu, last, write, mode);
    cpu.setLogicalCodes(accessible ? 0 : PSL_Z);
  };
}

function isAccessible(cpu: Processor, address: number, write: boolean, mode: number): boolean {
  // As on a real processor, a translation in the buffer is answer enough. Compiled code relies on this.
  if (cpu.memory.admits(address, write, mode)) return true;
  if (!cpu.hostedSpace) return !cpu.system[MAPEN] || cpu.pageTables.isAccessible(address, write, mode);
  const protection = cpu.hostedSpace.protectionAt(address);
  return protection === 'write' || (protection === 'read' && !write);
}

function moveToProcessorRegister(cpu: Processor, operands: Operands): void {
  const value = operands.value(0);
  const register = operands.value(1);
  writeProcessorRegister(cpu, register, value);
  const found = register === ProcessorRegister.TBCHK && isTranslated(cpu, value);
  cpu.setLogicalCodes(signCodes(value) | (found ? PSL_V : 0));
}

/** TBCHK answers as if the translation buffer held every valid page, since what it really holds depends on the engine. */
function isTranslated({ pageTables, system }: Processor, address: number): boolean {
  return system[MAPEN] !== 0 && pageTables.peek(address, KERNEL) !== NO_ADDRESS;
}

function moveFromProcessorRegister(cpu: Processor, operands: Operands): void {
  // Reading the console's data register consumes a byte, so it must not happen twice.
  operands.checkWrite(1);
  const value = readProcessorRegister(cpu, operands.value(0));
  operands.store(1, value);
  cpu.setLogicalCodes(signCodes(value));
}
