import { SP } from '@vaxkit/isa';
import {
  AST_LEVEL_MASK,
  AST_LEVEL_SHIFT,
  PCB_LONGWORDS,
  PCB_P0_BASE,
  PCB_P0_LENGTH,
  PCB_P1_BASE,
  PCB_P1_LENGTH,
  PCB_PC,
  PCB_PSL,
  PCB_REGISTERS,
  PCB_STACK_POINTERS,
} from '../../architecture/process-control-block';
import { ProcessorRegister } from '../../architecture/processor-register';
import { EXECUTIVE, KERNEL, PSL_IPL, PSL_IPL_SHIFT, PSL_IS, USER } from '../../architecture/psl';
import { PAGE_OFFSET_MASK } from '../../memory';
import { PAGE_TABLE_LENGTH_MASK, VIRTUAL_BASE_MASK } from '../../privileged/processor-registers';
import { INTERRUPT_STACK } from '../../privileged/system-registers';
import { GUEST_MEMORY_OFFSET, PSL_OFFSET } from '../../state/layout';
import { displace, i32, select, type Code } from '../../wasm';
import type { Builder } from '../emit/builder';
import { bailIfMarked, readable } from '../emit/memory-access';
import { loadCell, modeOf, stackOf, storeCell } from '../instructions/privileged-state';
import { writableByKernel } from './exceptions';
import { isBeyondMemory, loadPhysical, markDirty } from './page-tables';
import type { Paging } from './paging';

const { ASTLVL, P0BR, P0LR, P1BR, P1LR, PCBB, PME } = ProcessorRegister;

const PCB_BYTES = 4 * PCB_LONGWORDS;

/** LDPCTX. It changes the mappings before it may bail out, since the reference interpreter will only do the same again. */
export function loadProcessContext(b: Builder, paging: Paging): void {
  const pcb = locateControlBlock(b);
  const field = (index: number): Code => loadPhysical(pcb, 4 * index);
  b.emit([
    storeCell(P0BR, i32.and(field(PCB_P0_BASE), VIRTUAL_BASE_MASK)),
    storeCell(P0LR, i32.and(field(PCB_P0_LENGTH), PAGE_TABLE_LENGTH_MASK)),
    storeCell(ASTLVL, i32.and(i32.shrU(field(PCB_P0_LENGTH), AST_LEVEL_SHIFT), AST_LEVEL_MASK)),
    storeCell(P1BR, i32.and(field(PCB_P1_BASE), VIRTUAL_BASE_MASK)),
    storeCell(P1LR, i32.and(field(PCB_P1_LENGTH), PAGE_TABLE_LENGTH_MASK)),
    storeCell(PME, i32.shrU(field(PCB_P1_LENGTH), 31)),
    paging.flushProcess,
  ]);
  const bottom = b.value(i32.sub(field(PCB_STACK_POINTERS + KERNEL), 8));
  // The reference interpreter takes two pages in the other order, which shows in the modify bits if one faults.
  b.bailIf(i32.gtU(i32.and(bottom, PAGE_OFFSET_MASK), PAGE_OFFSET_MASK - 7));
  const host = writableByKernel(b, paging, bottom, 8);
  const frame = [PCB_PC, PCB_PSL].map((index) => b.value(field(index)));
  const psl = b.value(i32.load(PSL_OFFSET));

  b.effect(
    storeCell(INTERRUPT_STACK, select(i32.and(psl, PSL_IS), b.register(SP), loadCell(INTERRUPT_STACK))),
  );
  for (let register = 0; register < SP; register++) b.setRegister(register, field(PCB_REGISTERS + register));
  for (let mode = EXECUTIVE; mode <= USER; mode++)
    b.effect(storeCell(mode, field(PCB_STACK_POINTERS + mode)));
  frame.forEach((value, index) => b.effect(i32.store(host, value, 4 * index)));
  b.setRegister(SP, bottom);
  b.effect(i32.store(PSL_OFFSET, i32.and(psl, ~PSL_IS)));
  b.leave(b.next);
}

/** SVPCTX. */
export function saveProcessContext(b: Builder): void {
  const pcb = locateControlBlock(b);
  const host = displace(pcb, GUEST_MEMORY_OFFSET);
  const save = (index: number, value: Code): void => b.effect(i32.store(host, value, 4 * index));
  bailIfMarked(b, host, PCB_BYTES);
  const sp = b.register(SP);
  const frame = readable(b, sp, 8);
  const [savedPc, savedPsl] = [0, 4].map((offset) => b.value(i32.load(frame, offset)));
  const psl = b.value(i32.load(PSL_OFFSET));

  b.effect([pcb, i32.add(pcb, 4 * PCB_PSL)].map(markDirty));
  save(PCB_PC, savedPc);
  save(PCB_PSL, savedPsl);
  b.effect(storeCell(stackOf(psl), i32.add(sp, 8)));
  b.setRegister(SP, loadCell(INTERRUPT_STACK));
  b.effect(
    i32.store(PSL_OFFSET, i32.or(psl, select(i32.and(psl, PSL_IPL), PSL_IS, PSL_IS | (1 << PSL_IPL_SHIFT)))),
  );
  for (let register = 0; register < SP; register++) save(PCB_REGISTERS + register, b.peekRegister(register));
  for (let mode = KERNEL; mode <= USER; mode++) save(PCB_STACK_POINTERS + mode, loadCell(mode));
  b.leave(b.next);
}

/** Its physical address. Bails out unless it is all in memory, and outside kernel mode. */
function locateControlBlock(b: Builder): Code {
  const pcb = b.value(loadCell(PCBB));
  b.bailIf(i32.or(modeOf(), isBeyondMemory(i32.add(pcb, PCB_BYTES - 1))));
  return pcb;
}
