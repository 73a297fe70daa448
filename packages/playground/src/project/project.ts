import * as z from 'zod/mini';
import {
  MAX_BREAKPOINTS_IN_FILE,
  MAX_COMMAND_LINE,
  MAX_FILES,
  MAX_NAME_LENGTH,
  MAX_PROJECT_SIZE,
} from '../limits';
import { Refusal } from './refusal';

const nameSchema = z.string().check(z.minLength(1), z.maxLength(MAX_NAME_LENGTH));

const fileSchema = z.object({
  name: nameSchema,
  /** Text with line feeds or, in a binary file, base64. */
  contents: z.string(),
  binary: z.optional(z.boolean()),
  /** It is the command procedure or the description file that builds the project. */
  builds: z.optional(z.literal(true)),
  /** Line numbers, counted from 1. */
  breakpoints: z.optional(z.array(z.int().check(z.positive())).check(z.maxLength(MAX_BREAKPOINTS_IN_FILE))),
});

export const projectSchema = z.object({
  name: nameSchema,
  files: z.array(fileSchema).check(z.minLength(1)),
  /** What LIB$GET_FOREIGN gives. */
  commandLine: z.optional(z.string().check(z.maxLength(MAX_COMMAND_LINE))),
});

export type ProjectFile = Readonly<z.output<typeof fileSchema>>;

/** The files of one program. It is never changed in place. */
export type Project = Readonly<z.output<typeof projectSchema>>;

export interface Sample {
  readonly title: string;
  readonly project: Project;
}

/** As on VMS, two names that differ only in case are the same. */
export function isSameName(a: string, b: string): boolean {
  return a.toUpperCase() === b.toUpperCase();
}

/** True if both lists build the same program. Breakpoints do not count. */
export function haveSameContents(a: readonly ProjectFile[], b: readonly ProjectFile[]): boolean {
  const isSame = ({ name, contents, builds }: ProjectFile, i: number): boolean =>
    name === b[i].name && contents === b[i].contents && builds === b[i].builds;
  return a.length === b.length && a.every(isSame);
}

/** Throws a `Refusal` unless the files can make a project together. */
export function checkFiles(files: readonly ProjectFile[]): void {
  if (files.length > MAX_FILES) throw new Refusal(`A project holds at most ${MAX_FILES} files.`);
  checkSize(files.reduce((sum, { contents }) => sum + contents.length, 0));
  if (files.filter(({ builds }) => builds).length > 1)
    throw new Refusal('Only one file can build a project.');
  files.forEach(({ name }, index) => {
    if (name.length > MAX_NAME_LENGTH || !/^(?!\.+$)[^\p{Cc}/\\:]+$/u.test(name)) {
      throw new Refusal(`A file name has 1 to ${MAX_NAME_LENGTH} characters, and no slash or colon.`);
    }
    if (files.findIndex((other) => isSameName(other.name, name)) < index) {
      throw new Refusal(`There is already a file named ${name}.`);
    }
  });
}

export function checkSize(size: number): void {
  if (size > MAX_PROJECT_SIZE) throw new Refusal(`A project holds at most ${MAX_PROJECT_SIZE >> 20} MiB.`);
}

/** `name`, or else `name 2`, `name 3` and so on. */
export function unusedName(name: string, taken: readonly string[]): string {
  let candidate = name;
  for (let n = 2; taken.includes(candidate); n++) {
    candidate = `${name.slice(0, MAX_NAME_LENGTH - ` ${n}`.length)} ${n}`;
  }
  return candidate;
}

export function newProject(): Project {
  const lines = [
    '\t.TITLE\tMAIN',
    '',
    '\t.PSECT\tDATA,NOEXE,WRT',
    '',
    '\t.PSECT\tCODE,EXE,NOWRT',
    '\t.ENTRY\tMAIN,^M<>',
    '',
    '\tMOVL\t#1,R0\t\t\t; An odd status means success',
    '\tRET',
    '',
    '\t.END\tMAIN',
    '',
  ];
  return { name: 'untitled', files: [{ name: 'main.mar', contents: lines.join('\n') }] };
}
