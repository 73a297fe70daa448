// What a command is, as far as its first words tell.
import { upcase } from '@vaxkit/cld/internal';

/** A blank may stand before the colon, except where a time follows, as in `WAIT ::5`. */
const LABEL = /^\s*([\w$]+)(?:\s+:(?![:\d])|:)(?!\s*=)/;
const ASSIGNMENT = /^([A-Za-z_$][\w$]*(?:\*[\w$]*)?)(?:\[(.*?)\])?\s*(:\s*)?=(=?)(.*)$/s;

/** The words that shape a procedure, and how short each may be. */
const STRUCTURE = { THEN: 2, ELSE: 2, ENDIF: 4, SUBROUTINE: 4, ENDSUBROUTINE: 4, DECK: 3 } as const;
export type StructureWord = keyof typeof STRUCTURE;

const STRUCTURE_WORDS = Object.keys(STRUCTURE) as StructureWord[];

/** Takes away the dollar sign that starts a command. */
export function withoutDollar(command: string): string {
  return command.replace(/^\s*\$?\s*/, '');
}

export function splitLabel(command: string): { label?: string; rest: string } {
  const match = command.includes(':') && LABEL.exec(command);
  if (!match) return { rest: command.trim() };
  return { label: upcase(match[1]), rest: withoutDollar(command.slice(match[0].length)).trim() };
}

export interface Assignment {
  /** With its asterisk, if it may be shortened. */
  readonly name: string;
  /** What stands between the brackets of `NAME[OFFSET,SIZE]`. */
  readonly field?: string;
  /** `:=`, whose right side is a text and no expression. */
  readonly isText: boolean;
  readonly isGlobal: boolean;
  readonly right: string;
}

export function readAssignment(command: string): Assignment | undefined {
  const match = command.includes('=') && ASSIGNMENT.exec(command);
  if (!match) return undefined;
  const [, name, field, colon, second, right] = match;
  return { name: upcase(name), field, isText: colon !== undefined, isGlobal: second !== '', right };
}

export function firstWord(command: string): string {
  return upcase(/^[\w$]*/.exec(command)?.[0] ?? '');
}

/** While DCL passes over commands it substitutes nothing, so it knows these words only as they are written. */
export function structureWord(command: string): StructureWord | undefined {
  const word = firstWord(command);
  const found = STRUCTURE_WORDS.find((name) => word.length >= STRUCTURE[name] && name.startsWith(word));
  return found && !readAssignment(command) ? found : undefined;
}
