import { systemSymbolNames } from '@vaxkit/starlet';
import { parseFileName } from '@vaxkit/toolchain';
import { MAX_FOLDER_DEPTH, MAX_FOLDER_ENTRIES, MAX_INDEXED_FILES } from '../limits';
import { Analysis } from './analysis';
import type { Files } from './files';
import { LinkFiles } from './link-files';
import { pace } from './pace';
import { filesLinkedWith } from './plan';
import { type Definition, summarize, summarizeMessages, type Summary } from './summary';

const SKIPPED_FOLDERS = /^(?:\.|node_modules$)/;

/** A definition, and the file whose module has it. */
export interface Owned extends Definition {
  readonly owner: string;
}

/** The modules of a workspace: the open ones assembled, and a summary of each. */
export class Catalog {
  readonly linkFiles: LinkFiles;
  readonly #analyses = new Map<string, Analysis>();
  readonly #summaries = new Map<string, Summary>();
  readonly #byName = new Map<string, Owned[]>();
  /** Each folder that has been met, with how many levels below it are wanted. */
  readonly #folders = new Map<string, number>();
  readonly #unlisted = new Set<string>();
  readonly #unread = new Set<string>();
  /** Their summaries serve until new ones are made. */
  readonly #stale = new Set<string>();
  /** How many entries of folders have been looked at. */
  #entries = 0;
  #systemNames: ReadonlySet<string> | undefined;
  #indexing: Promise<void> | undefined;

  constructor(readonly files: Files) {
    this.linkFiles = new LinkFiles(files);
  }

  /** Whether every source has been summarized, though some may have changed since. */
  get isWhole(): boolean {
    return this.#unlisted.size + this.#unread.size === 0;
  }

  /** The names that the linker finds by itself. Listing them takes longer than a keystroke may. */
  get systemNames(): ReadonlySet<string> {
    return (this.#systemNames ??= systemSymbolNames());
  }

  get summaries(): Summary[] {
    return [...this.#summaries.values()];
  }

  /** Only an open file's analysis is kept. */
  analysisOf(file: string): Analysis {
    const analysis = this.#analyses.get(file) ?? new Analysis(this.files, file);
    if (this.files.isOpen(file)) this.#analyses.set(file, analysis);
    return analysis;
  }

  addFolder(folder: string, levels = MAX_FOLDER_DEPTH): void {
    if ((this.#folders.get(folder) ?? -1) >= levels) return;
    this.#folders.set(folder, levels);
    this.#unlisted.add(folder);
  }

  /** Keeps only the open sources, and the folders that they are in. */
  clear(): void {
    for (const file of this.#summaries.keys()) if (!this.files.isOpen(file)) this.#forget(file);
    for (const waiting of [this.#unread, this.#stale])
      for (const file of waiting) if (!this.files.isOpen(file)) waiting.delete(file);
    this.#folders.clear();
    this.#unlisted.clear();
    this.#entries = 0;
    for (const file of [...this.#summaries.keys(), ...this.#unread])
      this.addFolder(this.files.folderOf(file), 0);
  }

  /** A file's text has changed, or the file has come or gone. */
  change(file: string): void {
    this.linkFiles.forget(file);
    for (const [name, analysis] of this.#analyses)
      if (analysis.reads.includes(file)) this.#analyses.delete(name);
    for (const summary of this.#summaries.values())
      if (summary.reads.includes(file)) this.#stale.add(summary.file);
    if (this.files.isOpen(file) || isIndexed(file)) this.#add(file);
  }

  /** Any module may now be assembled otherwise. */
  changeAll(): void {
    this.files.forgetFolders();
    this.#analyses.clear();
    this.#entries = 0;
    for (const file of this.#summaries.keys()) this.#stale.add(file);
    for (const folder of this.#folders.keys()) this.#unlisted.add(folder);
  }

  /** Brings every summary up to date, a little at a time. */
  index(): Promise<void> {
    return (this.#indexing ??= this.#work().finally(() => (this.#indexing = undefined)));
  }

  /** Tells whether a file may be linked with this one: any may, unless its project lists its program. */
  peersOf(file: string): (other: string) => boolean {
    const linked = filesLinkedWith(this.files.projectOf(file).project, file);
    return (other) => other !== file && (linked?.has(other) ?? true);
  }

  /** What other modules define under a name, local or global. */
  definitionsNamed(name: string): readonly Owned[] {
    return this.#byName.get(name) ?? [];
  }

  /** The global definitions that a module's external symbol may mean: those in the nearest folders. */
  homesOf(name: string, file: string, isPeer = this.peersOf(file)): Owned[] {
    const all = this.definitionsNamed(name).filter(({ isGlobal, owner }) => isGlobal && isPeer(owner));
    if (all.length <= 1) return all;
    const around = this.#foldersAround(file);
    const distances = all.map(({ owner }) => {
      const folders = this.#foldersAround(owner);
      const shared = folders.findIndex((folder) => around.includes(folder));
      return shared < 0 ? Infinity : around.indexOf(folders[shared]) * MAX_FOLDER_DEPTH + shared;
    });
    const least = distances.reduce((a, b) => Math.min(a, b));
    return all.filter((_, index) => distances[index] === least);
  }

  /** The global symbols of the modules that may be linked with a file. */
  *globalsFor(file: string): Generator<Definition> {
    const isPeer = this.peersOf(file);
    for (const summary of this.#summaries.values())
      if (isPeer(summary.file)) yield* summary.definitions.filter(({ isGlobal }) => isGlobal);
  }

  async #work(): Promise<void> {
    const rest = pace();
    // An edit that is made in the same turn as the request is taken in too.
    await Promise.resolve();
    for (; ; await rest()) {
      const [folder] = this.#unlisted;
      const [file] = this.#unread.size > 0 ? this.#unread : this.#stale;
      if (folder !== undefined) this.#list(folder);
      else if (file !== undefined) this.#summarize(file);
      else return;
    }
  }

  #list(folder: string): void {
    const levels = this.#folders.get(folder) ?? 0;
    this.#unlisted.delete(folder);
    for (const name of this.files.list(folder)) {
      if (++this.#entries > MAX_FOLDER_ENTRIES) return;
      const path = this.files.join(folder, name);
      if (isIndexed(name)) this.#add(path);
      else if (levels > 0 && !SKIPPED_FOLDERS.test(name) && !this.files.isFile(path))
        this.addFolder(path, levels - 1);
    }
  }

  #add(file: string): void {
    const isFull = this.#summaries.size + this.#unread.size >= MAX_INDEXED_FILES;
    if (!this.#summaries.has(file) && !isFull) this.#unread.add(file);
  }

  #summarize(file: string): void {
    this.#unread.delete(file);
    this.#stale.delete(file);
    this.#forget(file);
    if (!this.files.isFile(file) || !(this.files.isOpen(file) || isIndexed(file))) return;

    const messages = typeOf(file) === '.msg' && this.files.sourceOf(file);
    const summary = messages ? summarizeMessages(file, messages) : summarize(this.analysisOf(file));
    this.#summaries.set(file, summary);
    for (const definition of summary.definitions) {
      const namesakes = this.#byName.get(definition.name) ?? [];
      namesakes.push({ ...definition, owner: file });
      this.#byName.set(definition.name, namesakes);
    }
  }

  #forget(file: string): void {
    for (const name of new Set(this.#summaries.get(file)?.definitions.map((definition) => definition.name))) {
      const others = this.definitionsNamed(name).filter(({ owner }) => owner !== file);
      if (others.length > 0) this.#byName.set(name, others);
      else this.#byName.delete(name);
    }
    this.#summaries.delete(file);
  }

  #foldersAround(file: string): string[] {
    const folders = [this.files.folderOf(file)];
    while (folders.length < MAX_FOLDER_DEPTH) folders.push(this.files.folderOf(folders[folders.length - 1]));
    return folders;
  }
}

function typeOf(file: string): string {
  return parseFileName(file).type.toLowerCase();
}

function isIndexed(file: string): boolean {
  return ['.mar', '.msg'].includes(typeOf(file));
}
