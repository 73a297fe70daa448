import { type Finding, type Fold, Workspace } from '@vaxkit/language';
import { type FileTree, memoryFileTree } from '@vaxkit/toolchain';
import { buildInputsOf, roleOf, typeOf } from '../project/file-roles';
import type { ProjectFile } from '../project/project';

/** What the editor shows in one source without being asked. */
export interface Annotations {
  readonly findings: readonly Finding[];
  readonly folds: readonly Fold[];
}

/** Answers the editor's questions about the project's files, as `update` last gave them. */
export class Editing extends Workspace {
  readonly #stored: { tree: FileTree };
  #files: readonly ProjectFile[] = [];

  constructor() {
    const stored = { tree: memoryFileTree([]) };
    const { folderOf, nameOf, join } = stored.tree;
    const list = (folder: string): readonly string[] => stored.tree.list(folder);
    const isFile = (path: string): boolean => stored.tree.isFile(path);
    super({ folderOf, nameOf, join, list, isFile, read: (path) => stored.tree.read(path) }, ['.']);
    this.#stored = stored;
  }

  async update(files: readonly ProjectFile[]): Promise<void> {
    const earlier = this.#files;
    this.#files = files;
    // Here every macro library serves every module, which a project file says for us.
    const libraries = files.filter((file) => typeOf(file) === '.mlb').map(({ name }) => name);
    this.#stored.tree = memoryFileTree([
      ...buildInputsOf(files),
      { name: 'vaxkit.json', contents: JSON.stringify({ libraries }) },
    ]);

    const isIn = (all: readonly ProjectFile[], { name }: ProjectFile): boolean =>
      all.some((other) => other.name === name);
    for (const { name } of earlier.filter((file) => !isIn(files, file))) this.close(name);
    for (const file of [...earlier, ...files]) {
      const isKept = isIn(earlier, file) && isIn(files, file);
      if (!isKept || !isSource(file)) this.changed(file.name, !isKept);
    }
    for (const { name, contents } of files.filter(isSource)) this.open(name, contents);
    await this.index();
  }

  annotations({ withoutErrors = false } = {}): Map<string, Annotations> {
    const findingsOf = (name: string): Finding[] =>
      this.diagnostics(name).filter(({ severity }) => !withoutErrors || severity !== 'error');
    return new Map(
      this.#files
        .filter(isSource)
        .map(({ name }) => [name, { findings: findingsOf(name), folds: this.folds(name) }]),
    );
  }
}

function isSource(file: ProjectFile): boolean {
  return roleOf(file) === 'macro' && !file.binary;
}
