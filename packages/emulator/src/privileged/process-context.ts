import { SP } from '@vaxkit/isa';
import {
  AST_LEVEL_MASK,
  AST_LEVEL_SHIFT,
  PCB_P0_BASE,
  PCB_P0_LENGTH,
  PCB_P1_BASE,
  PCB_P1_LENGTH,
  PCB_PC,
  PCB_PSL,
  PCB_REGISTERS,
  PCB_STACK_POINTERS,
} from '../architecture/process-control-block';
import { ProcessorRegister } from '../architecture/processor-register';
import { KERNEL, PSL_IPL, PSL_IPL_SHIFT, PSL_IS, USER } from '../architecture/psl';
import type { Processor } from '../processor/processor';
import { PAGE_TABLE_LENGTH_MASK, VIRTUAL_BASE_MASK } from './processor-registers';
import { switchPsl, writeStackPointer } from './system-registers';

const { P0BR, P0LR, P1BR, P1LR, PCBB, ASTLVL, PME } = ProcessorRegister;

/** LDPCTX: moves to the process's kernel stack, and leaves its PC and PSL there for REI. */
export function loadProcessContext(cpu: Processor): void {
  const { memory, registers, system } = cpu;
  const read = (index: number): number => memory.physical.read32(system[PCBB] + 4 * index);
  const p1Length = read(PCB_P1_LENGTH);
  system[P1LR] = p1Length & PAGE_TABLE_LENGTH_MASK;
  system[PME] = p1Length >>> 31;
  system[P1BR] = read(PCB_P1_BASE) & VIRTUAL_BASE_MASK;
  system[P0LR] = read(PCB_P0_LENGTH) & PAGE_TABLE_LENGTH_MASK;
  system[ASTLVL] = (read(PCB_P0_LENGTH) >> AST_LEVEL_SHIFT) & AST_LEVEL_MASK;
  system[P0BR] = read(PCB_P0_BASE) & VIRTUAL_BASE_MASK;
  memory.flushProcess();
  memory.checkWrite((read(PCB_STACK_POINTERS + KERNEL) - 8) | 0, 8);

  for (let register = 0; register < SP; register++) registers[register] = read(PCB_REGISTERS + register);
  for (let mode = KERNEL; mode <= USER; mode++) writeStackPointer(cpu, mode, read(PCB_STACK_POINTERS + mode));
  switchPsl(cpu, cpu.psl & ~PSL_IS);
  const pc = read(PCB_PC);
  cpu.push(read(PCB_PSL));
  cpu.push(pc);
}

/** SVPCTX: pops the process's PC and PSL, and moves to the interrupt stack. The mapping registers are not saved. */
export function saveProcessContext(cpu: Processor): void {
  const { memory, registers, system } = cpu;
  const write = (index: number, value: number): void =>
    memory.physical.write32(system[PCBB] + 4 * index, value);
  const pc = memory.read32(registers[SP]);
  write(PCB_PSL, memory.read32((registers[SP] + 4) | 0));
  write(PCB_PC, pc);

  registers[SP] += 8;
  switchPsl(cpu, cpu.psl | PSL_IS | (cpu.psl & PSL_IPL ? 0 : 1 << PSL_IPL_SHIFT));
  for (let register = 0; register < SP; register++) write(PCB_REGISTERS + register, registers[register]);
  for (let mode = KERNEL; mode <= USER; mode++) write(PCB_STACK_POINTERS + mode, system[mode]);
}
