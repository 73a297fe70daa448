import { PC, SP } from '@vaxkit/isa';
import { Fault, ScbVector } from '../architecture/exceptions';
import { ProcessorRegister } from '../architecture/processor-register';
import {
  currentMode,
  KERNEL,
  modeFields,
  PSL_FPD,
  PSL_IPL,
  PSL_IPL_SHIFT,
  PSL_IS,
  PSL_TP,
  PSW_MASK,
} from '../architecture/psl';
import type { Processor } from '../processor/processor';
import type { ErrorHalt } from '../processor/stop';
import { readStackPointer, stackOf, switchPsl } from './system-registers';

/** The low two bits of a vector say where its event is served. Codes 2 and 3 need a writable control store. */
export const SERVICE_MASK = 3;
export const ON_INTERRUPT_STACK = 1;

/** The level given for an exception. */
const NO_INTERRUPT = 0;

/**
 * Enters the guest's handler for an exception. Change mode and emulation exceptions are part of their
 * instructions, so they throw a `Fault` if their stack is not writable. The others never throw.
 */
export function initiateException(cpu: Processor, vector: number, parameters: readonly number[]): void {
  if (vector >= ScbVector.changeModeToKernel && vector <= ScbVector.changeModeToUser) {
    changeMode(cpu, vector, parameters);
  } else if (vector === ScbVector.emulation || vector === ScbVector.suspendedEmulation) {
    enterEmulator(cpu, vector, parameters);
  } else {
    enterKernel(cpu, vector, parameters, NO_INTERRUPT);
  }
}

export function initiateInterrupt(cpu: Processor, vector: number, level: number): void {
  enterKernel(cpu, vector, [], level);
}

function enterKernel(cpu: Processor, vector: number, parameters: readonly number[], level: number): void {
  const handler = readVector(cpu, vector);
  if (handler === undefined) return;
  const service = handler & SERVICE_MASK;
  if (service > ON_INTERRUPT_STACK) return halt(cpu, vector, 'invalid vector in the system control block');
  const psl = kernelPsl(cpu.psl, vector, level, service === ON_INTERRUPT_STACK);
  try {
    enterHandler(cpu, handler, psl, parameters);
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    cpu.memory.setMode(currentMode(cpu.psl));
    if (psl & PSL_IS) halt(cpu, vector, 'interrupt stack not valid');
    else if (thrown.vector === ScbVector.machineCheck)
      initiateException(cpu, thrown.vector, thrown.parameters);
    else initiateException(cpu, ScbVector.kernelStackNotValid, []);
  }
}

/** The PSL with which the handler of an interrupt or an exception starts. */
function kernelPsl(from: number, vector: number, level: number, onInterruptStack: boolean): number {
  if (level !== NO_INTERRUPT) return (onInterruptStack ? PSL_IS : from & PSL_IS) | (level << PSL_IPL_SHIFT);
  const serious = vector === ScbVector.machineCheck || vector === ScbVector.kernelStackNotValid;
  const stackAndLevel = serious || onInterruptStack ? PSL_IS | PSL_IPL : from & (PSL_IS | PSL_IPL);
  return modeFields(KERNEL, currentMode(from)) | stackAndLevel;
}

function changeMode(cpu: Processor, vector: number, parameters: readonly number[]): void {
  if (cpu.psl & PSL_IS) return halt(cpu, vector, 'change mode on the interrupt stack');
  const handler = readVector(cpu, vector);
  if (handler === undefined) return;
  const from = currentMode(cpu.psl);
  const to = Math.min(from, (vector - ScbVector.changeModeToKernel) >> 2);
  enterHandler(cpu, handler, modeFields(to, from) | (cpu.psl & PSL_IPL), parameters);
}

/** The emulator runs in the mode, and on the stack, of the instruction that it stands in for. */
function enterEmulator(cpu: Processor, vector: number, parameters: readonly number[]): void {
  const handler = readVector(cpu, vector);
  if (handler !== undefined) enterHandler(cpu, handler, cpu.psl & ~(PSL_TP | PSL_FPD | PSW_MASK), parameters);
}

/** Pushes a frame on the stack of `psl` and continues at `handler`. A fault changes no register. */
function enterHandler(cpu: Processor, handler: number, psl: number, parameters: readonly number[]): void {
  const { memory, registers } = cpu;
  const top = readStackPointer(cpu, stackOf(psl));
  const frame = (top - 8 - 4 * parameters.length) | 0;
  memory.setMode(currentMode(psl));
  const bytes = (top - frame) | 0;
  const span = memory.tryWriteSpan(frame, bytes);
  if (span < 0) {
    memory.checkWrite((top - 1) | 0, 1);
    memory.checkWrite(frame, 1);
  }
  const count = parameters.length;
  for (let index = 0; index < count + 2; index++) {
    const value = index < count ? parameters[index] | 0 : index === count ? registers[PC] : cpu.psl;
    if (span >= 0) memory.view.setInt32(span + 4 * index, value, true);
    else memory.write32((frame + 4 * index) | 0, value);
  }
  switchPsl(cpu, psl);
  registers[SP] = frame;
  registers[PC] = handler & ~SERVICE_MASK;
}

function readVector(cpu: Processor, vector: number): number | undefined {
  const address = cpu.system[ProcessorRegister.SCBB] + vector;
  if (cpu.memory.physical.contains(address, 4)) return cpu.memory.physical.read32(address);
  halt(cpu, vector, 'system control block not in memory');
  return undefined;
}

function halt(cpu: Processor, vector: number, cause: ErrorHalt): void {
  cpu.requestStop({ reason: 'error-halt', cause, vector });
}
