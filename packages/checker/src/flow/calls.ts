import { AP, SP } from '@vaxkit/isa';
import { routineSignature } from '@vaxkit/starlet';
import { itemAt, LONGWORD, nameOf } from '../program/model';
import { type Callee, returnsToCaller, type Routine, visitsOf } from './routine';
import { isInherited, type Value } from './state';
import type { Step } from './step';

/** Whether control comes back to the instruction after a call. */
export type Return = 'returns' | 'never' | 'unknown';

const NEVER_RETURN = new Set(['SYS$EXIT', 'LIB$STOP']);
/** Programs often end with one of these, though each can return. */
const OFTEN_LAST =
  /^(?:LIB\$(?:SIGNAL|RUN_PROGRAM|DO_COMMAND|SIG_TO_STOP)|SYS\$(?:DELPRC|FORCEX|HIBER|UNWIND|SUSPND))$/;
/** A name such as MTH$SQRT_R3 gives the highest register that the routine uses. */
const HIGHEST_REGISTER = /_R(\d+)$/;
const RESULT_REGISTERS = 2;
const MOST_ARGUMENTS = 0xff;

export function calleeAt(target: Value | undefined): Callee | undefined {
  if (target?.kind === 'address') {
    const entry = itemAt(target);
    return entry && { kind: 'own', name: nameOf(entry) ?? 'the routine', entry };
  }
  const signature = target?.kind === 'external' && target.offset === 0 && routineSignature(target.name);
  return signature ? { kind: 'system', name: signature.name, signature } : undefined;
}

/** The count of a CALLS, if it is known. */
export function argumentCount(count: Value | undefined): number | undefined {
  return count?.kind === 'number' ? count.value & MOST_ARGUMENTS : undefined;
}

/** Gives the state after CALLS or CALLG. `routine` is the callee, if it has been followed. */
export function callProcedure(
  step: Step,
  count: Value | undefined,
  callee: Callee | undefined,
  routine: Routine | undefined,
): Return {
  if (step.instruction.opcode.name === 'CALLS') {
    const pushed = argumentCount(count);
    if (pushed === undefined) step.loseStack();
    else if (step.state.depth !== 'growing') step.adjust(SP, pushed * LONGWORD);
  }
  forgetSlots(step);
  forgetRegisters(step, RESULT_REGISTERS);
  if (callee?.kind === 'system')
    return NEVER_RETURN.has(callee.name) ? 'never' : OFTEN_LAST.test(callee.name) ? 'unknown' : 'returns';
  if (!routine?.procedure) return 'unknown';
  // Some procedures give results in other registers, on purpose or not.
  const returns = [...visitsOf(routine, 'RET')];
  const { mask = 0 } = routine.procedure;
  for (let register = RESULT_REGISTERS; register < AP; register++)
    if (
      !(mask & (1 << register)) &&
      returns.some(({ state }) => !isInherited(state.registers[register], register))
    )
      step.state.registers[register] = undefined;
  if (routine.isOpenEnded || routine.strays.length > 0) return 'unknown';
  return returns.length > 0 && !mayEndBySignal(routine) ? 'returns' : 'unknown';
}

/** Gives the state after JSB, BSBB or BSBW. */
export function callSubroutine(step: Step, callee: Callee | undefined, routine: Routine | undefined): Return {
  const { state } = step;
  step.needFrom(-Infinity);
  forgetSlots(step);
  if (callee?.kind === 'system' && callee.signature.linkage === 'jsb') {
    const highest = Number(HIGHEST_REGISTER.exec(callee.name)?.[1] ?? 1);
    for (let register = 0; register <= highest; register++) step.setRegister(register, undefined);
    return 'returns';
  }

  const exits = routine ? [...visitsOf(routine, 'RSB')] : [];
  if (routine && exits.length === 0 && !routine.isOpenEnded) return 'never';
  const depth = exits.at(0)?.state.depth;
  const isPlain = exits.every((exit) => returnsToCaller(exit) && exit.state.depth === depth);
  if (!routine || routine.isOpenEnded || !isPlain || typeof depth !== 'number') {
    step.loseStack();
    forgetRegisters(step, AP);
    return 'unknown';
  }
  for (let register = 0; register < SP; register++) {
    if (exits.some((exit) => exit.state.changedBy[register])) step.setRegister(register, undefined, true);
    else if (exits.some((exit) => !isInherited(exit.state.registers[register], register)))
      state.registers[register] = undefined;
  }
  step.adjust(SP, depth);
  return mayEndBySignal(routine) ? 'unknown' : 'returns';
}

function mayEndBySignal(routine: Routine): boolean {
  for (const { callee } of visitsOf(routine))
    if (callee?.kind === 'system' && OFTEN_LAST.test(callee.name)) return true;
  return false;
}

function forgetRegisters({ state }: Step, count: number): void {
  state.registers.fill(undefined, 0, count);
}

/** The callee may store through a pointer into the stack, but hardly over a saved register or a return address. */
function forgetSlots({ state }: Step): void {
  for (const [offset, slot] of state.slots) {
    const isKept = slot.value?.kind === 'inherited' || slot.value?.kind === 'return address';
    state.slots.set(offset, { ...slot, value: isKept ? slot.value : undefined, isFresh: false });
  }
}
