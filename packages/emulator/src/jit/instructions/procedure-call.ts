import { AP, FP, SP } from '@vaxkit/isa';
import {
  ENTRY_MASK_BYTES,
  ENTRY_MASK_DV,
  ENTRY_MASK_IV,
  ENTRY_MASK_MUST_BE_ZERO,
  ENTRY_MASK_REGISTERS,
  FRAME_AP,
  FRAME_FP,
  FRAME_HANDLER,
  FRAME_PC,
  FRAME_REGISTERS,
  FRAME_STATUS,
  STATUS_ALIGNMENT_SHIFT,
  STATUS_CALLS,
  STATUS_MASK_SHIFT,
} from '../../architecture/call-frame';
import { PSL_DV, PSL_IV, PSW_MASK } from '../../architecture/psl';
import { PSL_OFFSET } from '../../state/layout';
import { i32, select, set, when, type Code } from '../../wasm';
import { FRAME_MASK_OFFSET } from '../contract/core-cells';
import { MASK_IS_KNOWN } from '../contract/site';
import { TRAP_ENABLES } from '../contract/trap-enables';
import type { Builder } from '../emit/builder';
import { resultCodes } from '../emit/condition-codes';
import { hostCode, missCode, read, readable, slotCode, writable } from '../emit/memory-access';
import type { Operand } from '../emit/operands';
import { locateSpan, type Span } from '../emit/stack-span';
import type { Emit, Emitters, Known } from './emitter';
import { restoreRegisters, saveRegisters } from './saved-registers';

const STATUS_ALIGNMENT = 3 << STATUS_ALIGNMENT_SHIFT;
const STATUS_REGISTERS = ENTRY_MASK_REGISTERS << STATUS_MASK_SHIFT;
/** A saved PSW with any of these is left to the interpreter. */
const UNUSUAL_PSW = PSW_MASK & ~TRAP_ENABLES;

/** The procedure call instructions (manual, 9.2.5). */
export function procedureCallEmitters(): Emitters {
  return { CALLS: call(STATUS_CALLS), CALLG: call(0), RET: returnFromProcedure };
}

function call(kind: number): Emit {
  return (b, [{ value: argument }, { value: procedure }], known) => {
    const entryMask = known.mask ?? readEntryMask(b, procedure);
    b.bailIf(i32.and(entryMask, ENTRY_MASK_MUST_BE_ZERO));
    const mask = b.value(i32.and(entryMask, ENTRY_MASK_REGISTERS));
    const countBytes = kind === STATUS_CALLS ? 4 : 0;
    const top = b.value(i32.sub(b.register(SP), countBytes));
    if (!b.cautious) b.bailIf(i32.and(top, 3));
    const misalignment = b.cautious ? b.value(i32.and(top, 3)) : 0;
    const length = b.value(frameBytes(mask));
    const bottom = b.value(i32.sub(i32.sub(top, misalignment), length));
    // On an aligned stack the count adjoins the frame, and one check serves for both.
    const frame = locateSpan(b, bottom, b.cautious ? length : b.value(i32.add(length, countBytes)), true);

    if (countBytes > 0) b.effect(i32.store(b.cautious ? writable(b, top, 4) : frame.at(length), argument));
    const status = i32.or(i32.shl(mask, STATUS_MASK_SHIFT), i32.or(b.enables, kind));
    b.effect(i32.store(frame.at(FRAME_HANDLER), 0));
    b.effect(
      i32.store(frame.at(FRAME_STATUS), i32.or(status, i32.shl(misalignment, STATUS_ALIGNMENT_SHIFT))),
    );
    b.effect(i32.store(frame.at(FRAME_AP), b.peekRegister(AP)));
    b.effect(i32.store(frame.at(FRAME_FP), b.peekRegister(FP)));
    b.effect(i32.store(frame.at(FRAME_PC), b.next));
    saveRegisters(b, mask, frame, FRAME_REGISTERS);

    b.setRegister(AP, kind === STATUS_CALLS ? top : argument);
    b.setRegister(FP, bottom);
    b.setRegister(SP, bottom);
    const enable = (maskBit: number, pslBit: number): Code => select(i32.and(entryMask, maskBit), pslBit, 0);
    setPsw(b, i32.or(enable(ENTRY_MASK_IV, PSL_IV), enable(ENTRY_MASK_DV, PSL_DV)));
    b.call(i32.add(procedure, ENTRY_MASK_BYTES));
  };
}

/** Under page tables it may lie in two pages that are apart. */
function readEntryMask(b: Builder, procedure: Code): Code {
  const { space } = b;
  if (space.scatterMask !== -1) return read(b, procedure, ENTRY_MASK_BYTES);
  const mask = b.variable();
  const slot = b.value(slotCode(space, procedure));
  const byBytes = b.arm(() => {
    const [low, high] = [0, 1].map((at) => read(b, b.value(i32.add(procedure, at)), 1));
    b.emit(set(mask, i32.or(i32.and(low, 0xff), i32.shl(high, 8))));
  });
  const atOnce = set(mask, i32.load16S(hostCode(space, slot, procedure)));
  b.emit(when(missCode(space, slot, procedure, ENTRY_MASK_BYTES, false), byBytes, atOnce));
  return mask;
}

/** A frame with the expected mask is unwound by straight-line code. Cautious code can unwind any other too. */
function returnFromProcedure(b: Builder, _: readonly Operand[], { mask: expected }: Known): void {
  const bottom = b.register(FP);
  if (expected !== undefined && !b.cautious) return returnAsPresumed(b, bottom, expected);
  const status = read(b, b.value(i32.add(bottom, FRAME_STATUS)), 4);
  b.bailIf(i32.and(status, UNUSUAL_PSW));
  const found = b.value(i32.and(i32.shrU(status, STATUS_MASK_SHIFT), ENTRY_MASK_REGISTERS));
  const returnWith = (mask: Code): void => {
    const length = b.value(frameBytes(mask));
    const frame = locateSpan(b, bottom, length, false);
    const top = b.value(i32.add(i32.add(bottom, length), i32.shrU(status, STATUS_ALIGNMENT_SHIFT)));
    const count = readable(b, top, 1);
    if (expected === undefined) b.effect(i32.store(FRAME_MASK_OFFSET, i32.or(mask, MASK_IS_KNOWN)));
    unwind(b, frame, mask, status, top, count);
  };
  if (expected !== undefined) b.fork(i32.eq(found, expected), () => returnWith(expected));
  returnWith(found);
}

function returnAsPresumed(b: Builder, bottom: Code, mask: number): void {
  const length = frameBytes(mask);
  const frame = locateSpan(b, bottom, i32.add(length, 1), false);
  const status = b.value(i32.load(frame.at(FRAME_STATUS)));
  const presumed = STATUS_ALIGNMENT | STATUS_REGISTERS | UNUSUAL_PSW;
  b.bailIf(i32.ne(i32.and(status, presumed), mask << STATUS_MASK_SHIFT));
  unwind(b, frame, mask, status, i32.add(bottom, length), frame.at(length));
}

/** `top` is where CALLS would have left the argument count, and `count` is where that lies in the state's buffer. */
function unwind(b: Builder, frame: Span, mask: Code, status: Code, top: Code, count: Code): void {
  const listBytes = i32.add(i32.shl(i32.load8U(count), 2), 4);
  b.setRegister(SP, i32.add(top, select(i32.and(status, STATUS_CALLS), listBytes, 0)));
  b.setRegister(AP, i32.load(frame.at(FRAME_AP)));
  b.setRegister(FP, i32.load(frame.at(FRAME_FP)));
  restoreRegisters(b, mask, frame, FRAME_REGISTERS);
  setPsw(b, i32.and(status, TRAP_ENABLES));
  b.leave(i32.load(frame.at(FRAME_PC)));
}

/** Clears the condition codes. In compiled code the PSW has no bits but the trap enables. */
function setPsw(b: Builder, enables: Code): void {
  if (enables !== b.enables) b.effect(i32.store8(PSL_OFFSET, enables));
  b.setCodes(resultCodes(1));
}

function frameBytes(mask: Code): Code {
  return i32.add(i32.shl(i32.popcnt(mask), 2), FRAME_REGISTERS);
}
