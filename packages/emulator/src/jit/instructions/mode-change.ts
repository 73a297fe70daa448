import { SP } from '@vaxkit/isa';
import { ScbVector } from '../../architecture/exceptions';
import { ProcessorRegister } from '../../architecture/processor-register';
import {
  EXECUTIVE,
  KERNEL,
  MODE_MASK,
  PSL_C,
  PSL_CONDITION_CODES,
  PSL_CURRENT_MODE_SHIFT,
  PSL_IPL,
  PSL_IS,
  PSL_MUST_BE_ZERO,
  PSL_N,
  PSL_PREVIOUS_MODE_SHIFT,
  PSL_V,
  PSL_Z,
  SUPERVISOR,
  USER,
} from '../../architecture/psl';
import { DELTA, WRITE_TAG } from '../../memory/translation-buffer';
import { SERVICE_MASK } from '../../privileged/exception-initiation';
import { AST_DELIVERY_LEVEL, PHYSICAL_LIMIT } from '../../privileged/system-registers';
import { PSL_SINGLE_STEP } from '../../processor/processor';
import { GUEST_MEMORY_OFFSET, PSL_OFFSET } from '../../state/layout';
import { displace, i32, minUnsigned, select } from '../../wasm';
import type { Builder } from '../emit/builder';
import { resultCodes } from '../emit/condition-codes';
import { bailIfMarked, read } from '../emit/memory-access';
import type { Emit, Emitters } from './emitter';
import { wholePsl } from './miscellaneous';
import {
  bailIfInterrupted,
  entryAdmitting,
  loadCell,
  pslField,
  storeCell,
  tableFor,
  levelOf,
  loadPsl,
  modeOf,
  stackOf,
  type InterruptCheck,
} from './privileged-state';

const { ASTLVL, SCBB, SISR } = ProcessorRegister;

/** The operand, PC and the PSL. */
const CHANGE_MODE_FRAME_BYTES = 12;

/** A system service's way in and out, where nothing else is to happen (manual, 9.2.14). */
export function modeChangeEmitters(): Emitters {
  return {
    CHMK: changeMode(KERNEL),
    CHME: changeMode(EXECUTIVE),
    CHMS: changeMode(SUPERVISOR),
    CHMU: changeMode(USER),
    REI: (b) => returnFromException(b, bailIfInterrupted),
  };
}

function changeMode(wanted: number): Emit {
  return (b, [{ value: code }]) => {
    const psl = b.value(wholePsl(b));
    const vector = b.value(i32.add(loadCell(SCBB), ScbVector.changeModeToKernel + 4 * wanted));
    b.bailIf(i32.and(psl, PSL_IS));
    b.bailIf(i32.geU(vector, loadCell(PHYSICAL_LIMIT)));
    const handler = b.value(i32.and(i32.load(vector, GUEST_MEMORY_OFFSET), ~SERVICE_MASK));
    const from = b.value(modeOf(psl));
    const to = b.value(minUnsigned(from, wanted));
    const sp = b.register(SP);
    const frame = b.value(i32.sub(select(i32.eq(to, from), sp, loadCell(to)), CHANGE_MODE_FRAME_BYTES));
    const entry = entryAdmitting(b, tableFor(b, to), frame, CHANGE_MODE_FRAME_BYTES, WRITE_TAG);
    const host = displace(b.value(i32.add(frame, i32.load(entry, DELTA))), GUEST_MEMORY_OFFSET);
    bailIfMarked(b, host, CHANGE_MODE_FRAME_BYTES);

    [code, b.next, psl].forEach((value, index) => b.effect(i32.store(host, value, 4 * index)));
    b.effect(storeCell(from, sp));
    b.setRegister(SP, frame);
    const modes = i32.or(i32.shl(to, PSL_CURRENT_MODE_SHIFT), i32.shl(from, PSL_PREVIOUS_MODE_SHIFT));
    loadPsl(b, i32.or(modes, i32.and(psl, PSL_IPL)), from, to);
    b.setCodes(resultCodes(1));
    b.leave(handler);
  };
}

/** Leaves to the interpreter a return that is refused, is to the interrupt stack, or leads to a trace. */
export function returnFromException(b: Builder, checkInterrupts: InterruptCheck): void {
  const sp = b.register(SP);
  const pc = read(b, sp, 4);
  const psl = read(b, b.value(i32.add(sp, 4)), 4);
  const from = b.value(modeOf());
  const to = b.value(modeOf(psl));
  const level = b.value(levelOf(psl));
  b.bailIf(i32.and(psl, PSL_MUST_BE_ZERO | PSL_SINGLE_STEP | PSL_IS));
  b.bailIf(i32.eq(i32.and(psl, PSL_N | PSL_Z), PSL_N | PSL_Z));
  b.bailIf(i32.ltU(to, from));
  b.bailIf(i32.ltU(pslField(PSL_PREVIOUS_MODE_SHIFT, MODE_MASK, psl), to));
  b.bailIf(i32.gtU(level, select(to, 0, levelOf())));
  const requests = b.value(
    i32.or(loadCell(SISR), i32.shl(i32.geU(to, loadCell(ASTLVL)), AST_DELIVERY_LEVEL)),
  );
  checkInterrupts(b, requests, level);

  b.effect(storeCell(SISR, requests));
  b.effect(storeCell(stackOf(i32.load(PSL_OFFSET)), i32.add(sp, 8)));
  b.setRegister(SP, loadCell(to));
  loadPsl(b, i32.and(psl, ~PSL_CONDITION_CODES), from, to);
  b.setCodes({
    left: select(i32.and(psl, PSL_N), -1, i32.eqz(i32.and(psl, PSL_Z))),
    right: 0,
    overflow: i32.sub(0, i32.and(psl, PSL_V)),
    carry: i32.and(psl, PSL_C),
  });
  b.leave(pc);
}
