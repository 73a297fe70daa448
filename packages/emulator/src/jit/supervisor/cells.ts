import { REGISTER_COUNT, SUPERVISOR_CELLS_OFFSET } from '../../state/layout';
import { i32, when, type Code } from '../../wasm';

/** What has come of the translations for the current instruction: an `Outcome`. */
export const OUTCOME_OFFSET = SUPERVISOR_CELLS_OFFSET;
/** For a fault: its vector, and its parameters. */
export const FAULT_VECTOR_OFFSET = SUPERVISOR_CELLS_OFFSET + 4;
export const FAULT_REASON_OFFSET = SUPERVISOR_CELLS_OFFSET + 8;
export const FAULT_ADDRESS_OFFSET = SUPERVISOR_CELLS_OFFSET + 12;

/** Counts the slow paths since one was reported. */
export const SLOW_PATHS_OFFSET = SUPERVISOR_CELLS_OFFSET + 16;
/** Counts those that have each come soon after the last. */
export const STREAK_OFFSET = SUPERVISOR_CELLS_OFFSET + 20;

const REGISTERS = SUPERVISOR_CELLS_OFFSET + 24;
/** By operand: its value, if it is read and no longer than a longword; or its address, if that is what it is. */
export const VALUES_OFFSET = REGISTERS + 4 * REGISTER_COUNT;

/** Either of the last two is final: no page is translated after it. */
export const Outcome = {
  /** The buffer had them all. */
  unchanged: 0,
  /** The buffer or the entry table has gained something. */
  admitted: 1,
  fault: 2,
  /** Only the reference interpreter can tell. */
  unknown: 3,
} as const;

/** Where a register is as the operand specifiers leave it. */
export function examinedRegister(register: Code): Code {
  return i32.add(i32.shl(register, 2), REGISTERS);
}

export function hasOutcome(outcome: number): Code {
  return i32.eq(i32.load(OUTCOME_OFFSET), outcome);
}

export function isOutcomeFinal(): Code {
  return i32.geU(i32.load(OUTCOME_OFFSET), Outcome.fault);
}

export function noteOutcome(outcome: number): Code {
  return when(i32.eqz(isOutcomeFinal()), i32.store(OUTCOME_OFFSET, outcome));
}
