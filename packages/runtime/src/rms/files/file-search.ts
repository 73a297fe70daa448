import { RMS, SS } from '@vaxkit/starlet';
import { type Entry, searchFiles } from './directories';
import { FileIds } from './file-ids';
import { type FileName, formatName, hasWildcard, isOnDisk } from '../names/file-name';
import type { Context } from '../../core/context';
import { fail } from '../../core/routine';

/** The files that a name matches, one at a time. They are listed at the first call, so that new files do not prolong it. */
export class FileSearch {
  readonly #context: Context;
  /** Those still to come, last first. Their identifications follow them as other versions come and go. */
  #rest?: { readonly id: number; readonly file: FileName }[];

  constructor(
    context: Context,
    readonly names: readonly FileName[],
  ) {
    this.#context = context;
  }

  /** Fails with RMS$_FNF if nothing matches at all, and with RMS$_NMF after the last. */
  next(): Entry {
    if (this.#rest) return this.#take() ?? fail(RMS.NMF, SS.NOMOREFILES);
    this.#rest = [];
    if (!isOnDisk(this.names[0])) fail(RMS.DEV, SS.NOSUCHDEV);
    const entries = searchFiles(this.#context.host.files, this.names);
    // Without a wildcard, a search list is only a list of places to try.
    const found = this.names.some(hasWildcard) ? entries : entries.slice(0, 1);
    this.#rest = found
      .map((entry) => ({ id: this.#context.part(FileIds).identify(entry), file: entry.file }))
      .reverse();
    return this.#take() ?? fail(RMS.FNF, SS.NOSUCHFILE);
  }

  /** Passes over those that have been deleted or renamed since. */
  #take(): Entry | undefined {
    for (let next; (next = this.#rest?.pop());) {
      const entry = this.#context.part(FileIds).entryOf(next.id);
      if (entry && formatName(entry.file) === formatName(next.file))
        return { path: entry.path, file: next.file };
    }
    return undefined;
  }
}
