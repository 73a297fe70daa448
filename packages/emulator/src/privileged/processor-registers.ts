import { reservedOperandFault } from '../architecture/exceptions';
import { ProcessorRegister } from '../architecture/processor-register';
import { HIGHEST_IPL, MODE_MASK, priorityLevel, PSL_IPL, PSL_IPL_SHIFT } from '../architecture/psl';
import {
  isVectorProcessorRegister,
  readVectorProcessorRegister,
  writeVectorProcessorRegister,
} from '../instructions/vector';
import { UNMAPPED } from '../memory';
import type { Processor } from '../processor/processor';
import { isInterruptDue } from './interrupts';
import {
  INTERRUPT_STACK,
  NO_AST,
  readStackPointer,
  TABLE_SELECTOR,
  writeStackPointer,
} from './system-registers';

const { P0BR, P0LR, P1BR, P1LR, SBR, SLR, PCBB, SCBB, ASTLVL, SISR, MAPEN, PME } = ProcessorRegister;

export const VIRTUAL_BASE_MASK = ~3;
export const PAGE_TABLE_LENGTH_MASK = 0x3fffff;
export const PHYSICAL_BASE_MASK = 0x3ffffffc;
export const SOFTWARE_LEVELS = 0xfffe;
export const SOFTWARE_LEVEL_MASK = 0xf;

/** Those that read as their cells in `SystemRegisters`, whatever the stack. */
export const HELD_REGISTERS: readonly number[] = [
  P0BR,
  P0LR,
  P1BR,
  P1LR,
  SBR,
  SLR,
  PCBB,
  SCBB,
  ASTLVL,
  SISR,
  MAPEN,
  PME,
];

/** As MFPR: a register that does not exist, or cannot be read, is a reserved operand. */
export function readProcessorRegister(cpu: Processor, register: number): number {
  if (register >>> 0 <= INTERRUPT_STACK) return readStackPointer(cpu, register);
  if (HELD_REGISTERS.includes(register)) return cpu.system[register];
  if (isInVectorProcessor(cpu, register)) return readVectorProcessorRegister(cpu.state, register);
  switch (register) {
    case ProcessorRegister.IPL:
      return priorityLevel(cpu.psl);
    case ProcessorRegister.SID:
      return cpu.model.systemIdentification;
    default:
      return readDeviceRegister(cpu, register) | 0;
  }
}

/** As MTPR: a register that does not exist, or cannot be written, is a reserved operand. */
export function writeProcessorRegister(cpu: Processor, register: number, value: number): void {
  const { system } = cpu;
  if (register >>> 0 <= INTERRUPT_STACK) return writeStackPointer(cpu, register, value);
  if (isInVectorProcessor(cpu, register)) return writeVectorProcessorRegister(cpu.state, register, value);
  switch (register) {
    case PCBB:
      system[PCBB] = value & PHYSICAL_BASE_MASK;
      return;
    case SCBB:
      system[SCBB] = value & PHYSICAL_BASE_MASK;
      return;
    case ProcessorRegister.IPL:
      return cpu.loadPsl((cpu.psl & ~PSL_IPL) | ((value & HIGHEST_IPL) << PSL_IPL_SHIFT));
    case ASTLVL:
      if (value >>> 0 > NO_AST) throw reservedOperandFault();
      system[ASTLVL] = value;
      return;
    case ProcessorRegister.SIRR:
      return setSoftwareInterrupts(cpu, system[SISR] | (1 << (value & SOFTWARE_LEVEL_MASK)));
    case SISR:
      return setSoftwareInterrupts(cpu, value);
    case PME:
      system[PME] = value & 1;
      return;
    default:
      return writeMappingRegister(cpu, register, value);
  }
}

/** Makes memory use the page tables or not, as MAPEN says. */
export function selectTranslator(cpu: Processor): void {
  if (cpu.hostedSpace) return;
  const { memory, system } = cpu;
  system[TABLE_SELECTOR] = system[MAPEN] ? MODE_MASK : 0;
  memory.setTranslator(system[MAPEN] ? cpu.pageTables : UNMAPPED);
}

function isInVectorProcessor(cpu: Processor, register: number): boolean {
  return cpu.model.hasVectorProcessor && isVectorProcessorRegister(register);
}

function setSoftwareInterrupts(cpu: Processor, levels: number): void {
  cpu.system[SISR] = levels & SOFTWARE_LEVELS;
  if (isInterruptDue(cpu)) cpu.endSlice();
}

function writeMappingRegister(cpu: Processor, register: number, value: number): void {
  const { memory, system } = cpu;
  switch (register) {
    case P0BR:
      system[P0BR] = value & VIRTUAL_BASE_MASK;
      return memory.flushProcess();
    case P0LR:
      system[P0LR] = value & PAGE_TABLE_LENGTH_MASK;
      return memory.flushProcess();
    case P1BR:
      system[P1BR] = value & VIRTUAL_BASE_MASK;
      return memory.flushProcess();
    case P1LR:
      system[P1LR] = value & PAGE_TABLE_LENGTH_MASK;
      return memory.flushProcess();
    case SBR:
      system[SBR] = value & PHYSICAL_BASE_MASK;
      return memory.flushAll();
    case SLR:
      system[SLR] = value & PAGE_TABLE_LENGTH_MASK;
      return memory.flushAll();
    case MAPEN:
      system[MAPEN] = value & 1;
      return selectTranslator(cpu);
    case ProcessorRegister.TBIA:
      return memory.flushAll();
    case ProcessorRegister.TBIS:
      return memory.flushPage(value);
    case ProcessorRegister.TBCHK:
      // MTPR gives the answer, in V.
      return;
    default:
      return writeDeviceRegister(cpu, register, value);
  }
}

function readDeviceRegister(cpu: Processor, register: number): number {
  const { instructionCount: now, terminal, timer } = cpu;
  switch (register) {
    case ProcessorRegister.ICCS:
      return timer.readControl(now);
    case ProcessorRegister.ICR:
      return timer.readCount(now);
    case ProcessorRegister.TODR:
      return timer.readTimeOfDay(now);
    case ProcessorRegister.RXCS:
      if (terminal.state.receiveInterrupts) cpu.endSlice();
      return terminal.readReceiveStatus();
    case ProcessorRegister.RXDB:
      if (terminal.state.receiveInterrupts) cpu.endSlice();
      return terminal.readReceiveData(now);
    case ProcessorRegister.TXCS:
      return terminal.readTransmitStatus();
    case ProcessorRegister.NICR:
      return timer.state.nextCount;
    default:
      if (cpu.model.isInertRegister(register)) return 0;
      throw reservedOperandFault();
  }
}

function writeDeviceRegister(cpu: Processor, register: number, value: number): void {
  const { instructionCount: now, terminal, timer } = cpu;
  if (register === ProcessorRegister.ICCS) return writeTimerControl(cpu, value);
  // The write may raise an interrupt, or bring a device's next event into this slice.
  cpu.endSlice();
  switch (register) {
    case ProcessorRegister.NICR:
      return timer.writeNextCount(value, now);
    case ProcessorRegister.TODR:
      return timer.writeTimeOfDay(value, now);
    case ProcessorRegister.RXCS:
      return terminal.writeReceiveStatus(value);
    case ProcessorRegister.TXCS:
      return terminal.writeTransmitStatus(value);
    case ProcessorRegister.TXDB:
      return terminal.writeTransmitData(value);
    default:
      if (!cpu.model.isInertRegister(register)) throw reservedOperandFault();
  }
}

/** A kernel does this at every tick, and that changes neither the requests nor the time of the next. */
function writeTimerControl(cpu: Processor, value: number): void {
  const { instructionCount: now, timer } = cpu;
  const wasRequesting = timer.state.requesting;
  timer.writeControl(value, now);
  if (wasRequesting || timer.state.requesting || timer.nextEvent < now + cpu.budget) cpu.endSlice();
}
