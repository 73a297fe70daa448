import {
  FileError,
  type FileStatus,
  type FileSystem,
  type HostFile,
  type HostPath,
  type OpenMode,
} from './file-system';
import { bytesOf } from './latin1';
import { MAX_MEMORY_FILE_BYTES } from './limits';

/** Keyed by `notes.txt`, `sub/notes.txt` or, on a mount, `DATA:sub/notes.txt`. Strings are Latin-1. */
export type FileContents = Readonly<Record<string, string | Uint8Array>>;

/** In milliseconds: far less than a VAX's clock shows. */
const MOMENT = 2 ** -10;

/** Files that live in memory. A directory exists as long as the file system does, once a key has named it. */
export class MemoryFileSystem implements FileSystem {
  readonly mounts: readonly string[];
  readonly #files = new Map<string, MemoryFile>();
  readonly #directories = new Set<string>(['']);
  readonly #time: number;
  readonly #now?: () => number;
  #lastChange: number;

  /**
   * A key that ends in `/` or `:` names an empty directory. These files bear the date `time`, and so do later ones
   * unless `now` is given.
   */
  constructor(contents: FileContents = {}, time = 0, now?: () => number) {
    this.#time = this.#lastChange = time;
    this.#now = now;
    for (const [key, content] of Object.entries(contents)) {
      for (const { index } of key.matchAll(/[:/]/g)) this.#directories.add(key.slice(0, index + 1));
      if (this.#directories.has(key)) continue;
      this.#files.set(key, new MemoryFile(typeof content === 'string' ? bytesOf(content) : content.slice()));
    }
    this.mounts = [...this.#directories].filter((key) => key.endsWith(':')).map((key) => key.slice(0, -1));
  }

  /** Every file as it is now, keyed as in the constructor. */
  contents(): Record<string, Uint8Array> {
    return Object.fromEntries([...this.#files].map(([key, file]) => [key, file.read(0, file.size())]));
  }

  list(directory: HostPath): string[] {
    const prefix = directoryKey(directory);
    if (!this.#directories.has(prefix)) throw new FileError('not-found');
    return [...this.#files.keys(), ...this.#directories]
      .filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length).replace(/\/$/, ''))
      .filter((name) => /^[^:/]+$/.test(name));
  }

  status(path: HostPath): FileStatus | undefined {
    const file = this.#files.get(fileKey(path));
    if (!file && !this.#directories.has(directoryKey(path))) return undefined;
    const dates = { created: file?.created ?? this.#time, modified: file?.modified ?? this.#time };
    return { kind: file ? 'file' : 'directory', size: file?.size() ?? 0, ...dates };
  }

  open(path: HostPath, mode: OpenMode): HostFile {
    if (mode === 'create') this.#add(path, new MemoryFile(new Uint8Array()));
    const file = this.#find(path);
    if (mode !== 'read' && this.#now) {
      // A virtual clock may stand still, and MMS must yet see which of two files is the newer.
      file.modified = this.#lastChange = Math.max(this.#now(), this.#lastChange + MOMENT);
      if (mode === 'create') file.created = file.modified;
    }
    return file;
  }

  makeDirectory(path: HostPath): void {
    this.#requireFree(path);
    this.#directories.add(directoryKey(path));
  }

  remove(path: HostPath): void {
    if (!this.#files.delete(fileKey(path))) throw new FileError('not-found');
  }

  removeDirectory(path: HostPath): void {
    if (this.list(path).length > 0) throw new FileError('denied');
    this.#directories.delete(directoryKey(path));
  }

  rename(from: HostPath, to: HostPath): void {
    this.#add(to, this.#find(from));
    this.remove(from);
  }

  replace(from: HostPath, to: HostPath): void {
    this.#files.set(fileKey(to), this.#find(from));
    this.remove(from);
  }

  link(from: HostPath, to: HostPath): void {
    this.#add(to, this.#find(from));
  }

  #find(path: HostPath): MemoryFile {
    const file = this.#files.get(fileKey(path));
    if (!file) throw new FileError('not-found');
    return file;
  }

  #add(path: HostPath, file: MemoryFile): void {
    this.#requireFree(path);
    this.#files.set(fileKey(path), file);
  }

  #requireFree(path: HostPath): void {
    if (this.status(path)) throw new FileError('exists');
    const parent = directoryKey({ ...path, segments: path.segments.slice(0, -1) });
    if (!this.#directories.has(parent)) throw new FileError('not-found');
  }
}

function fileKey({ mount, segments }: HostPath): string {
  return (mount === undefined ? '' : `${mount}:`) + segments.join('/');
}

function directoryKey(path: HostPath): string {
  return fileKey(path) + (path.segments.length > 0 ? '/' : '');
}

class MemoryFile implements HostFile {
  created?: number;
  modified?: number;
  #bytes: Uint8Array;
  #size: number;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#size = bytes.length;
  }

  size(): number {
    return this.#size;
  }

  read(position: number, length: number): Uint8Array {
    return this.#bytes.slice(position, Math.min(position + length, this.#size));
  }

  write(position: number, bytes: Uint8Array): void {
    this.truncate(Math.max(this.#size, position + bytes.length));
    this.#bytes.set(bytes, position);
  }

  truncate(length: number): void {
    if (length > MAX_MEMORY_FILE_BYTES) throw new FileError('full');
    if (length > this.#bytes.length) {
      const larger = new Uint8Array(Math.min(2 * length, MAX_MEMORY_FILE_BYTES));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes.fill(0, length, this.#size);
    this.#size = length;
  }

  close(): void {
    // Nothing is held open.
  }
}
