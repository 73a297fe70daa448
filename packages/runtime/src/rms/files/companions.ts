// The hidden files beside a file, and the changes that must keep the set in step however they are cut short.
// A file is never rewritten where it lies. A draft is made beside it, with its own attributes, and renaming the
// draft is the one step that counts. If a draft's attributes are found without the draft, they are the file's.
import type { JournalPlace } from '@vaxkit/record-files';
import { MAX_FDL_LENGTH, recover } from '@vaxkit/record-files/internal';
import { RMS, SS } from '@vaxkit/starlet';
import { attempt, orUndo } from './file-errors';
import { childOf, lastName, parentOf } from './paths';
import { fail } from '../../core/routine';
import type { FileClaim, FileSystem, HostFile, HostPath } from '../../host/file-system';
import { bytesOf, textOf } from '../../host/latin1';

export const WRITERS: readonly FileClaim[] = ['write', 'shared-write'];
export const ANYONE: readonly FileClaim[] = ['read', ...WRITERS];

export function beside(path: HostPath, suffix: string): HostPath {
  return childOf(parentOf(path), `.${lastName(path)}.${suffix}`);
}

export function attributePath(path: HostPath): HostPath {
  return beside(path, 'fdl');
}

function journalPath(path: HostPath): HostPath {
  return beside(path, 'vaxkit-journal');
}

export function draftPath(path: HostPath): HostPath {
  return beside(path, 'vaxkit-new');
}

/** Where a file that has no directory entry lies. */
export function unnamedPath(directory: HostPath, number: number): HostPath {
  return childOf(directory, `.${number}.vaxkit-unnamed`);
}

/** True for the names that RMS keeps for itself, and hides. */
export function isOwnName(name: string): boolean {
  return /^\..+\.(fdl|vaxkit-[a-z]+)$/is.test(name);
}

/** Fails if another vaxkit has made one of the claims in `unless`. */
export function claim(file: HostFile, own: FileClaim | undefined, unless: readonly FileClaim[]): void {
  if (file.claim?.(own, unless) === false) fail(RMS.FLK, SS.ACCONFLICT);
}

export function using<File extends { close(): void }, T>(file: File, work: (file: File) => T): T {
  try {
    return work(file);
  } finally {
    file.close();
  }
}

export function readFdlText(files: FileSystem, path: HostPath): string | undefined {
  if (files.status(path)?.kind !== 'file') return undefined;
  return using(files.open(path, 'read'), (file) =>
    textOf(file.read(0, Math.min(file.size(), MAX_FDL_LENGTH + 1))),
  );
}

/** Undefined if the file has no recorded attributes. */
export function readAttributeText(files: FileSystem, path: HostPath): string | undefined {
  const drafted = readFdlText(files, attributePath(draftPath(path)));
  if (drafted === undefined || files.status(draftPath(path))) return readFdlText(files, attributePath(path));
  return drafted || undefined;
}

export function writeAttributeText(files: FileSystem, path: HostPath, text: string): void {
  using(files.open(attributePath(path), 'create'), (file) => file.write(0, bytesOf(text)));
}

function removeIfThere(files: FileSystem, path: HostPath): void {
  if (files.status(path)) files.remove(path);
}

function replace(files: FileSystem, from: HostPath, to: HostPath): void {
  if (!files.status(to)) return files.rename(from, to);
  if (files.replace) return files.replace(from, to);
  const old = beside(to, 'vaxkit-old');
  removeIfThere(files, old);
  files.rename(to, old);
  orUndo(
    () => files.rename(from, to),
    () => files.rename(old, to),
  );
  attempt(() => files.remove(old));
}

/** Fails if another vaxkit is using the file. One that cannot be opened is left to what comes next. */
export function requireUnused(files: FileSystem, path: HostPath): void {
  const file = attempt(() => files.open(path, 'read'));
  if ('close' in file) using(file, () => claim(file, undefined, ANYONE));
}

/** Completes the installation of a draft that got as far as its renaming, and throws away any other. */
export function settleDraft(files: FileSystem, path: HostPath): void {
  const draft = draftPath(path);
  if (!files.status(draft)) return adoptAttributes(files, path);
  requireUnused(files, draft);
  removeFile(files, draft, 'attributes first');
}

function adoptAttributes(files: FileSystem, path: HostPath): void {
  const drafted = attributePath(draftPath(path));
  const status = files.status(drafted);
  if (!status) return;
  if (status.size > 0) return replace(files, drafted, attributePath(path));
  removeIfThere(files, attributePath(path));
  files.remove(drafted);
}

/** Makes the draft the file. Unless `replaces`, there must be none yet. */
export function installDraft(files: FileSystem, path: HostPath, replaces: boolean): void {
  const draft = draftPath(path);
  settleDraft(files, draft);
  // Empty attributes say that the old ones no longer hold.
  if (!files.status(attributePath(draft)) && files.status(attributePath(path)))
    writeAttributeText(files, draft, '');
  if (replaces) replace(files, draft, path);
  else files.rename(draft, path);
  attempt(() => adoptAttributes(files, path));
}

/** A user's file goes before its attributes, and a draft after them. */
export function removeFile(files: FileSystem, path: HostPath, order?: 'attributes first'): void {
  settleDraft(files, path);
  if (order) removeIfThere(files, attributePath(path));
  files.remove(path);
  removeIfThere(files, attributePath(path));
  removeIfThere(files, journalPath(path));
}

/** Clears what a file that had this name has left. */
export function clearPlace(files: FileSystem, path: HostPath): void {
  if (files.status(path)) fail(RMS.FEX, SS.DUPFILENAME);
  settleDraft(files, path);
  removeIfThere(files, attributePath(path));
}

/** Gives a file another name, by `step`. Its attributes are there before it is. */
export function giveName(files: FileSystem, from: HostPath, to: HostPath, step: () => void): void {
  const text = readAttributeText(files, from);
  clearPlace(files, to);
  const work = (): void => {
    if (text !== undefined) writeAttributeText(files, to, text);
    step();
  };
  orUndo(work, () => removeIfThere(files, attributePath(to)));
}

export function moveFile(files: FileSystem, from: HostPath, to: HostPath): void {
  settleDraft(files, from);
  giveName(files, from, to, () => files.rename(from, to));
  attempt(() => removeIfThere(files, attributePath(from)));
}

/** The journal of a relative or indexed file, which follows the file if that is renamed. */
export class JournalFile implements JournalPlace {
  readonly #files: FileSystem;
  readonly #owner: { readonly path: HostPath };
  #file?: HostFile;
  #isMade = false;

  constructor(files: FileSystem, owner: { readonly path: HostPath }) {
    this.#files = files;
    this.#owner = owner;
  }

  find(): HostFile | undefined {
    const path = journalPath(this.#owner.path);
    return (this.#file ??= this.#files.status(path) && this.#files.open(path, 'read'));
  }

  make(): HostFile {
    if (this.#file && this.#isMade) return this.#file;
    this.remove();
    this.#file = this.#files.open(journalPath(this.#owner.path), 'create');
    this.#isMade = true;
    return this.#file;
  }

  /** One that stays does no harm, since it counts only while its file has the mark. */
  remove(): void {
    this.close();
    attempt(() => removeIfThere(this.#files, journalPath(this.#owner.path)));
  }

  close(): void {
    const file = this.#file;
    [this.#file, this.#isMade] = [undefined, false];
    file?.close();
  }
}

/** Undoes a change that a crash cut short, so that the file is whole without its journal. */
export function recoverFile(files: FileSystem, path: HostPath): void {
  if (!files.status(journalPath(path))) return;
  const journal = new JournalFile(files, { path });
  using(files.open(path, 'update'), (data) => {
    claim(data, 'write', ANYONE);
    orUndo(
      () => recover({ data, journal, writable: true }),
      () => journal.close(),
    );
  });
}
