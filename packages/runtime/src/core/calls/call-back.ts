import { enterRoutine, push } from './call-frames';
import { ESCAPE_STUB_BYTES, escapeStub, RESUME } from './stubs';
import type { ActiveSignal } from '../active-signal';
import type { Context } from '../context';
import { PC, SP } from '../registers';
import type { Task } from '../routine';

/** Calls a routine of the program as CALLG does, and gives its R0. */
export function* callWithList(
  context: Context,
  routine: number,
  list: number,
  signal?: ActiveSignal,
): Task<number> {
  const { registers } = context.machine;
  const { [PC]: pc, [SP]: sp } = registers;
  // SP is this task's mark, so it must differ from that of a task which this one has interrupted.
  const mark = push(context, [routine]);
  registers[PC] = RESUME;
  enterRoutine(context, routine, list);
  yield { kind: 'call', sp: mark, from: pc, signal };
  registers[PC] = pc;
  registers[SP] = sp;
  return registers[0];
}

/** Calls a routine of the program with these arguments, and gives its R0. */
export function* callBack(context: Context, routine: number, args: readonly number[]): Task<number> {
  const { registers } = context.machine;
  const sp = registers[SP];
  const result = yield* callWithList(context, routine, push(context, [args.length, ...args]));
  registers[SP] = sp;
  return result;
}

/** What a routine returned; or, if it called the escape procedure instead, the argument list of that call. */
export type Outcome = { readonly result: number } | { readonly escapeList: number };

/**
 * As `callBack`, for a routine that is given the address of a procedure which does not return to it. The stack is left as
 * it is, and after an escape so are the registers.
 */
export function* callBackWithEscape(
  context: Context,
  routine: number,
  argumentsWith: (escape: number) => readonly number[],
): Task<Outcome> {
  const { machine, memory } = context;
  const cell = push(context, [0]);
  const escape = (machine.registers[SP] -= ESCAPE_STUB_BYTES);
  const args = argumentsWith(escape);
  const list = push(context, [args.length, ...args]);
  // The mark that `callWithList` is about to push.
  memory.setBytes(escape, escapeStub(cell, list - 4));
  const result = yield* callWithList(context, routine, list);
  return memory.long(cell) === 0 ? { result } : { escapeList: memory.long(cell) };
}

/** Lends `work` some bytes of the stack, for data that it passes to the program by reference. */
export function* withStackSpace<T>(
  context: Context,
  bytes: number,
  work: (address: number) => Task<T>,
): Task<T> {
  const { registers } = context.machine;
  const sp = registers[SP];
  registers[SP] = (sp - bytes) & ~3;
  const result = yield* work(registers[SP]);
  registers[SP] = sp;
  return result;
}
