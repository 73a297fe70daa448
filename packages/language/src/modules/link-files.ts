import { parseFileName } from '@vaxkit/toolchain';
import { type LinkedName, linkedNames } from '@vaxkit/toolchain/internal';
import type { Files } from './files';
import { filesLinkedWith } from './plan';

/** Without a project, an object beside a source is more likely to have been made from it than to be linked with it. */
const TEXT_TYPES = ['.opt', '.cld'];
const BINARY_TYPES = ['.obj', '.olb', '.exe', '.stb'];

/** The inputs of a link that are not assembled: options files, command definitions, objects, libraries and images. */
export class LinkFiles {
  readonly #names = new Map<string, readonly LinkedName[]>();

  constructor(private readonly files: Files) {}

  /** Those of a source's programs or, if no project lists one, the texts in its folder. */
  linkedWith(source: string): string[] {
    const { files } = this;
    const listed = filesLinkedWith(files.projectOf(source).project, source);
    if (listed) return [...listed].filter((file) => hasType(file, [...TEXT_TYPES, ...BINARY_TYPES]));
    const folder = files.folderOf(source);
    return files
      .list(folder)
      .filter((name) => hasType(name, TEXT_TYPES))
      .map((name) => files.join(folder, name));
  }

  namesIn(file: string): readonly LinkedName[] {
    const names = this.#names.get(file) ?? linkedNames({ name: file, contents: this.files.read(file) });
    this.#names.set(file, names);
    return names;
  }

  /** The symbols that a source gets from these files. */
  definedFor(source: string): Set<string> {
    const names = this.linkedWith(source).flatMap((file) => this.namesIn(file));
    return new Set(names.filter(({ isDefinition }) => isDefinition).map(({ name }) => name));
  }

  forget(file: string): void {
    this.#names.delete(file);
  }
}

function hasType(file: string, types: readonly string[]): boolean {
  return types.includes(parseFileName(file).type.toLowerCase());
}
