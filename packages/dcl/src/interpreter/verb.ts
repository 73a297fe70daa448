import type { Command } from '@vaxkit/cld';
import type { Task } from '@vaxkit/runtime/internal';
import type { Interpreter } from './interpreter';

/** Leaves $STATUS as it was, as GOTO and IF do. */
export const UNCHANGED = Symbol('unchanged');

/** A status, or nothing for plain success. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- so that a verb needs no `return`
export type Outcome = number | typeof UNCHANGED | void;

/** Carries out a command. It may throw a `Complaint`, or fail as a routine of the runtime does. */
export type VerbRoutine = (command: Command, dcl: Interpreter) => Outcome | Task<Outcome>;

/**
 * Some verbs. In their definitions, ROUTINE names what runs within the interpreter, and IMAGE what would be a program
 * on VMS: it owns the data lines that follow it, and ends the life of user-mode logical names.
 */
export interface VerbSet {
  /** In the language of .CLD files, with each verb's synonyms straight after its name. */
  readonly definitions: string;
  readonly routines: Readonly<Record<string, VerbRoutine>>;
}

export function* resultOf(result: Outcome | Task<Outcome>): Task<Outcome> {
  return typeof result === 'object' ? yield* result : result;
}
