import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import * as path from 'node:path';
import type { FileTree } from '@vaxkit/toolchain';

/** A larger file is taken to be empty: no source or library that the assembler accepts is this large. */
const MAX_FILE_BYTES = 128 << 20;
/** The types of the files that the workspace finds by itself, without their dots. */
export const INPUT_TYPES = ['mar', 'msg', 'mlb', 'opt', 'cld'];
/** The entries whose coming and going can change an answer. A name with no type may be a folder. */
const RELEVANT = new RegExp(`\\.(?:${INPUT_TYPES.join('|')})(?:;\\d+)?$|^vaxkit\\.json$|^[^.]*$`, 'i');

/** The disk's files. It remembers how each was when it was read, since not every editor says when one changes. */
export class Disk implements FileTree {
  readonly #stamps = new Map<string, string>();
  readonly #listings = new Map<string, { readonly stamp: string; readonly relevant: string }>();

  folderOf(file: string): string {
    return path.dirname(file);
  }

  nameOf(file: string): string {
    return path.basename(file);
  }

  join(folder: string, name: string): string {
    return path.resolve(folder, name);
  }

  isFile(file: string): boolean {
    return statusOf(file)?.isFile() ?? false;
  }

  list(folder: string): string[] {
    const stamp = stampOf(folder);
    const names = namesIn(folder);
    this.#listings.set(folder, { stamp, relevant: relevantAmong(names) });
    return names;
  }

  read(file: string): Uint8Array {
    this.#stamps.set(file, stampOf(file));
    const status = statusOf(file);
    try {
      return status?.isFile() && status.size <= MAX_FILE_BYTES ? readFileSync(file) : new Uint8Array();
    } catch {
      return new Uint8Array();
    }
  }

  /** What has changed since it was read or listed, each once. `isMoved` is for a folder whose entries differ. */
  changes(): { readonly path: string; readonly isMoved: boolean }[] {
    const files = [...this.#stamps].filter(([file, stamp]) => stamp !== stampOf(file)).map(([file]) => file);
    for (const file of files) this.#stamps.delete(file);
    const folders = [...this.#listings]
      .filter(
        ([folder, { stamp, relevant }]) =>
          stamp !== stampOf(folder) && relevant !== relevantAmong(this.list(folder)),
      )
      .map(([folder]) => folder);
    return [
      ...files.map((file) => ({ path: file, isMoved: false })),
      ...folders.map((folder) => ({ path: folder, isMoved: true })),
    ];
  }
}

/** A link to a folder is left out, since it may lead in a circle. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isSymbolicLink() || statusOf(path.join(folder, entry.name))?.isFile())
      .map(({ name }) => name)
      .sort();
  } catch {
    return [];
  }
}

function relevantAmong(names: readonly string[]): string {
  return names.filter((name) => RELEVANT.test(name)).join('/');
}

function stampOf(file: string): string {
  const status = statusOf(file);
  return `${status?.mtimeMs} ${status?.size} ${status?.ino}`;
}

function statusOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
