import { PC, SP } from '@vaxkit/isa';
import { ScbVector } from '../../architecture/exceptions';
import { ProcessorRegister } from '../../architecture/processor-register';
import { KERNEL, PSL_IPL, PSL_IPL_SHIFT, PSL_IS, PSL_PREVIOUS_MODE_SHIFT } from '../../architecture/psl';
import { ON_INTERRUPT_STACK, SERVICE_MASK } from '../../privileged/exception-initiation';
import { i32, select, type Code } from '../../wasm';
import type { Builder } from '../emit/builder';
import { resultCodes } from '../emit/condition-codes';
import { bailIfMarked } from '../emit/memory-access';
import { wholePsl } from '../instructions/miscellaneous';
import { loadCell, loadPsl, modeOf, stackOf, storeCell } from '../instructions/privileged-state';
import type { ModuleWriter } from '../module/module-writer';
import {
  FAULT_ADDRESS_OFFSET,
  FAULT_REASON_OFFSET,
  FAULT_VECTOR_OFFSET,
  isOutcomeFinal,
  Outcome,
  OUTCOME_OFFSET,
} from './cells';
import { isBeyondMemory, loadPhysical } from './page-tables';
import type { Paging } from './paging';
import { defineOperation, type Routine } from './routine';

const { SCBB, SISR } = ProcessorRegister;

/** Enters the handler of the fault that was found. */
export function defineTakeFault(module: ModuleWriter, paging: Paging): Routine {
  return defineOperation(module, (b) => {
    const parameters = [FAULT_REASON_OFFSET, FAULT_ADDRESS_OFFSET].map((cell) => b.value(i32.load(cell)));
    const handler = enterKernel(
      b,
      paging,
      i32.load(FAULT_VECTOR_OFFSET),
      parameters,
      (from, onInterruptStack) =>
        i32.or(
          i32.shl(modeOf(from), PSL_PREVIOUS_MODE_SHIFT),
          select(onInterruptStack, PSL_IS | PSL_IPL, i32.and(from, PSL_IS | PSL_IPL)),
        ),
    );
    b.leave(handler);
  });
}

/** Grants the most urgent software request. */
export function defineTakeInterrupt(module: ModuleWriter, paging: Paging): Routine {
  return defineOperation(module, (b) => {
    const level = b.value(i32.sub(31, i32.clz(loadCell(SISR))));
    const handler = enterKernel(
      b,
      paging,
      i32.add(i32.shl(level, 2), ScbVector.software),
      [],
      (from, onInterruptStack) =>
        i32.or(i32.shl(level, PSL_IPL_SHIFT), select(onInterruptStack, PSL_IS, i32.and(from, PSL_IS))),
    );
    b.effect(storeCell(SISR, i32.xor(loadCell(SISR), i32.shl(1, level))));
    b.leave(handler);
  });
}

/** Where some bytes of a kernel's stack lie. Bails out unless they can be written in one piece. */
export function writableByKernel(b: Builder, { demand }: Paging, bottom: Code, bytes: number): Code {
  b.emit(i32.store(OUTCOME_OFFSET, Outcome.unchanged));
  const top = b.value(demand(i32.add(bottom, bytes - 1), KERNEL, 1));
  const host = b.value(demand(bottom, KERNEL, 1));
  b.bailIf(i32.or(isOutcomeFinal(), i32.ne(i32.sub(top, host), bytes - 1)));
  bailIfMarked(b, host, bytes);
  return host;
}

/** As the reference interpreter's function of this name. Returns the handler's address. */
function enterKernel(
  b: Builder,
  paging: Paging,
  vector: Code,
  parameters: readonly Code[],
  pslOfHandler: (from: Code, onInterruptStack: Code) => Code,
): Code {
  const place = b.value(i32.add(loadCell(SCBB), vector));
  b.bailIf(isBeyondMemory(place));
  const handler = b.value(loadPhysical(place));
  const service = i32.and(handler, SERVICE_MASK);
  b.bailIf(i32.gtU(service, ON_INTERRUPT_STACK));
  const from = b.value(wholePsl(b));
  const to = b.value(pslOfHandler(from, service));
  const sp = b.register(SP);
  const frame = [...parameters, b.register(PC), from];
  const top = select(i32.eq(stackOf(from), stackOf(to)), sp, loadCell(stackOf(to)));
  const bottom = b.value(i32.sub(top, 4 * frame.length));
  const host = writableByKernel(b, paging, bottom, 4 * frame.length);

  frame.forEach((value, index) => b.effect(i32.store(host, value, 4 * index)));
  b.effect(storeCell(stackOf(from), sp));
  b.setRegister(SP, bottom);
  loadPsl(b, to, modeOf(from), KERNEL);
  b.setCodes(resultCodes(1));
  return i32.and(handler, ~SERVICE_MASK);
}
