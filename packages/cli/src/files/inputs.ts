import * as fs from 'node:fs';
import * as path from 'node:path';
import { type Diagnostic, nearestName } from '@vaxkit/diagnostics';
import { type FileTree, type InputFile, locateFile, parseFileName } from '@vaxkit/toolchain';
import { expandWildcards } from '@vaxkit/toolchain/internal';
import { Failure, failure, UsageError } from '../failure';
import { namesIn, statusOf } from '../host/disk';
import { readAllInput } from '../host/standard-input';
import { reasonFor } from '../host/system-error';
import { inputDevice, NULL_DEVICE, STANDARD_INPUT } from './devices';
import { refusePackaged } from './packaged';

/** No file that any tool accepts is this large, so a larger one is refused unread. */
const MAX_FILE_BYTES = 512 * 1024 * 1024;

export interface HostInput extends InputFile {
  readonly contents: Uint8Array;
}

/** The host's files as the toolchain sees them. It remembers what it read, so that no output replaces it. */
export class HostFiles implements FileTree {
  readonly pathsRead = new Set<string>();
  /** Folders that were named for outputs, as `out/` is, and are to be made when an output goes there. */
  readonly foldersToMake = new Set<string>();
  readonly #listings = new Map<string, { readonly stamp: string; readonly names: readonly string[] }>();

  constructor(private readonly mounts: Readonly<Record<string, string>> = {}) {}

  /**
   * The paths of files that the user named, perhaps with wildcards, which not every shell expands. `types` are
   * tried when a name has none. Every absent file is reported.
   */
  locate(names: readonly string[], types: readonly string[]): string[] {
    const found = names.map((name) => {
      const file = inputDevice(name) ?? locateFile(this, name, { types });
      return file === undefined ? (expandWildcards(this, name, { types }) ?? []) : [file];
    });
    const absent = names.filter((_, i) => found[i].length === 0);
    if (absent.length > 0) throw new Failure(absent.map((name) => this.notFound(name, types)));
    return found.flat();
  }

  /** Where only one file will do. */
  locateOne(name: string, types: readonly string[]): string {
    const [file, ...others] = this.locate([name], types);
    if (others.length === 0) return file;
    throw new UsageError(`${name} matches ${others.length + 1} files, such as ${file}; name one`);
  }

  open(names: readonly string[], types: readonly string[]): HostInput[] {
    return this.locate(names, types).map((name) => ({ name, contents: this.read(name) }));
  }

  openOne(name: string, types: readonly string[]): HostInput {
    const file = this.locateOne(name, types);
    return { name: file, contents: this.read(file) };
  }

  folderOf(file: string): string {
    return path.dirname(file);
  }

  nameOf(file: string): string {
    return path.basename(file);
  }

  join(folder: string, name: string): string {
    return path.isAbsolute(name) ? name : path.join(folder, name);
  }

  /** A folder is read again only when it has changed, or naming each of its files would take quadratic time. */
  list(folder: string): readonly string[] {
    const status = statusOf(folder);
    const stamp = `${status?.mtimeMs} ${status?.size}`;
    const known = this.#listings.get(folder);
    if (known?.stamp === stamp) return known.names;
    const names = Object.freeze(namesIn(folder));
    this.#listings.set(folder, { stamp, names });
    return names;
  }

  /** A pipe counts, so that `/dev/stdin` and process substitution work. */
  isFile(file: string): boolean {
    const status = statusOf(file);
    return status !== undefined && (status.isFile() || status.isFIFO());
  }

  read(file: string): Uint8Array {
    if (file === NULL_DEVICE) return new Uint8Array();
    if ((statusOf(file)?.size ?? 0) > MAX_FILE_BYTES) {
      refusePackaged(file, startOf(file));
      throw tooBig(file);
    }
    let bytes: Uint8Array;
    try {
      this.pathsRead.add(file);
      bytes = file === STANDARD_INPUT ? readAllInput(MAX_FILE_BYTES) : fs.readFileSync(file);
    } catch (error) {
      throw failure('OPENIN', `cannot read ${file}: ${reasonFor(error)}`);
    }
    if (bytes.length > MAX_FILE_BYTES) throw tooBig(file);
    return bytes;
  }

  mountedFolder(name: string): string | undefined {
    return this.mounts[name];
  }

  private notFound(name: string, types: readonly string[]): Diagnostic {
    const entry = this.nameOf(name) + (parseFileName(name).type === '' ? (types[0] ?? '') : '');
    const near = nearestName(entry, this.list(this.folderOf(name)));
    return {
      severity: 'error',
      facility: 'VAXKIT',
      id: 'OPENIN',
      message: `cannot read ${name}: ${statusOf(name)?.isDirectory() ? 'it is a folder' : 'no such file'}`,
      help: near && `did you mean ${this.join(this.folderOf(name), near)}?`,
    };
  }
}

/** Enough of a file to tell a disk or a tape by. */
export function startOf(file: string): Uint8Array {
  const start = new Uint8Array(1 << 17);
  try {
    const descriptor = fs.openSync(file, 'r');
    fs.readSync(descriptor, start);
    fs.closeSync(descriptor);
  } catch {
    // Whoever goes on to read the file will say why it cannot.
  }
  return start;
}

function tooBig(file: string): Failure {
  return failure('FILETOOBIG', `${file} is larger than ${MAX_FILE_BYTES >> 20} MiB, the limit for any input`);
}
