import { identifyFile } from '@vaxkit/object-format';
import { parseFileName } from './file-name';
import { asInputFile, type GivenFile } from './given-file';

/** What a file is for. `macros` is a text file of macro definitions. */
export type FileKind =
  | 'source'
  | 'macros'
  | 'messages'
  | 'commands'
  | 'options'
  | 'object'
  | 'library'
  | 'image';

const KINDS_BY_TYPE: Readonly<Partial<Record<string, FileKind>>> = {
  '.mlb': 'macros',
  '.cld': 'commands',
  '.msg': 'messages',
  '.opt': 'options',
  '.obj': 'object',
  '.stb': 'object',
  '.olb': 'library',
  '.exe': 'image',
};

/** A binary file is known by its contents whatever its name, and any other by its type. */
export function kindOfFile(file: GivenFile): FileKind {
  const { name, contents, kind } = asInputFile(file, 'file');
  const binary = typeof contents === 'string' ? undefined : identifyFile(contents);
  return binary?.kind ?? kind ?? KINDS_BY_TYPE[parseFileName(name).type.toLowerCase()] ?? 'source';
}
