import { bytesOfText } from '@vaxkit/object-format';
import { type InputFile, parseFileName } from '@vaxkit/toolchain';
import { fromBase64 } from './base64';
import { isSameName, type ProjectFile } from './project';

/**
 * `macro` is MACRO text, `directions` a command, message or options file, and `built` an object file, a library or an
 * image: all go into the build. `data` is for the program to read.
 */
export type FileRole = 'macro' | 'directions' | 'built' | 'data';

const ROLES: ReadonlyMap<string, FileRole> = new Map([
  ['.mar', 'macro'],
  ['.mlb', 'macro'],
  ['.cld', 'directions'],
  ['.msg', 'directions'],
  ['.opt', 'directions'],
  ['.obj', 'built'],
  ['.olb', 'built'],
  ['.stb', 'built'],
  ['.exe', 'built'],
]);

type Named = Pick<ProjectFile, 'name'>;

/** With its dot, in lower case. */
export function typeOf({ name }: Named): string {
  return parseFileName(name).type.toLowerCase();
}

export function roleOf(file: Named): FileRole {
  return ROLES.get(typeOf(file)) ?? 'data';
}

export function isDescriptionFile(file: Named): boolean {
  return ['.mms', '.mmk'].includes(typeOf(file));
}

/** True for a command procedure and for an MMS description file. */
export function canBuild(file: Named): boolean {
  return typeOf(file) === '.com' || isDescriptionFile(file);
}

/** The same files, to be built by the one of this name, or else by their types. */
export function builtBy(files: readonly ProjectFile[], name: string | undefined): ProjectFile[] {
  return files.map((file) => ({ ...file, builds: file.name === name || undefined }));
}

/** The file that VMS's users would expect to build the rest. */
export function usualProcedure(files: readonly ProjectFile[]): ProjectFile | undefined {
  return ['BUILD.COM', 'DESCRIP.MMS']
    .flatMap((usual) => files.filter(({ name }) => isSameName(name, usual)))
    .at(0);
}

export function contentsOf({ contents, binary }: ProjectFile): string | Uint8Array {
  return binary ? fromBase64(contents) : contents;
}

export function buildInputsOf(files: readonly ProjectFile[]): InputFile[] {
  return files
    .filter((file) => roleOf(file) !== 'data')
    .map((file) => ({ name: file.name, contents: contentsOf(file) }));
}

/** A file as the program reads it: one byte a character. */
export function bytesOfFile({ contents, binary }: ProjectFile): Uint8Array {
  return binary ? fromBase64(contents) : bytesOfText(contents);
}

export function diskOf(files: readonly ProjectFile[]): Record<string, Uint8Array> {
  return Object.fromEntries(files.map((file) => [file.name, bytesOfFile(file)]));
}
