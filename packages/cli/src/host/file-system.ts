import fs from 'node:fs';
import path from 'node:path';
import {
  type FileClaim,
  FileError,
  type FileErrorKind,
  type FileStatus,
  type FileSystem,
  type HostFile,
  type HostPath,
  localTime,
  type OpenMode,
} from '@vaxkit/runtime';
import { Claimant, isClaimDirectory } from './file-claims';

const ERROR_KINDS: Readonly<Record<string, FileErrorKind | undefined>> = {
  ENOENT: 'not-found',
  ENOTDIR: 'not-found',
  ENAMETOOLONG: 'not-found',
  EEXIST: 'exists',
  EACCES: 'denied',
  EPERM: 'denied',
  EROFS: 'denied',
  ELOOP: 'denied',
  ENOSPC: 'full',
  EDQUOT: 'full',
  EFBIG: 'full',
};

const { O_RDONLY, O_RDWR, O_CREAT, O_EXCL, O_NOFOLLOW = 0, O_NONBLOCK = 0 } = fs.constants;
/** O_EXCL also refuses a dangling link, through which a file could be made anywhere. */
const OPEN_FLAGS: Readonly<Record<OpenMode, number>> = {
  read: O_RDONLY,
  update: O_RDWR,
  create: O_RDWR | O_CREAT | O_EXCL,
};

/**
 * The working directory and the mounts, and nothing beyond them. A symbolic link is followed only if
 * it leads to a place within one of them. Only plain files open, never a device or a pipe.
 */
export class NodeFileSystem implements FileSystem {
  readonly mounts: readonly string[];
  readonly #roots = new Map<string | undefined, string>();

  /** Throws Node's error if a directory does not exist. */
  constructor(workingDirectory: string, mounts: Readonly<Record<string, string>> = {}) {
    this.#roots.set(undefined, fs.realpathSync.native(workingDirectory));
    for (const [name, directory] of Object.entries(mounts)) {
      this.#roots.set(name.toUpperCase(), fs.realpathSync.native(path.resolve(workingDirectory, directory)));
    }
    this.mounts = [...this.#roots.keys()].filter((name) => name !== undefined);
  }

  list(directory: HostPath): string[] {
    const names = translated(() => fs.readdirSync(this.#target(directory)));
    return names.filter((name) => !isClaimDirectory(name)).map(asBytes);
  }

  status(file: HostPath): FileStatus | undefined {
    try {
      // Most files that are asked about do not exist, and an exception is slow to make.
      const own =
        file.segments.length > 0 &&
        translated(() => fs.lstatSync(this.#entry(file), { throwIfNoEntry: false }));
      if (own === undefined) return undefined;
      const stats = own && !own.isSymbolicLink() ? own : translated(() => fs.statSync(this.#target(file)));
      const modified = localTime(stats.mtime);
      const created = stats.birthtimeMs > 0 ? Math.min(localTime(stats.birthtime), modified) : modified;
      return { kind: stats.isDirectory() ? 'directory' : 'file', size: stats.size, created, modified };
    } catch (error) {
      if (error instanceof FileError && error.kind === 'not-found') return undefined;
      throw error;
    }
  }

  open(file: HostPath, mode: OpenMode): HostFile {
    return translated(() => {
      const entry = file.segments.length > 0 ? this.#entry(file) : this.#target(file);
      const isPlain = mode === 'create' || fs.lstatSync(entry).isFile();
      const target = isPlain ? entry : this.#target(file);
      if (!isPlain && !fs.statSync(target).isFile()) throw new FileError('denied');
      return new NodeFile(target, fs.openSync(target, OPEN_FLAGS[mode] | O_NOFOLLOW | O_NONBLOCK));
    });
  }

  makeDirectory(directory: HostPath): void {
    translated(() => fs.mkdirSync(this.#entry(directory)));
  }

  remove(file: HostPath): void {
    translated(() => fs.unlinkSync(this.#entry(file)));
  }

  removeDirectory(directory: HostPath): void {
    translated(() => fs.rmdirSync(this.#entry(directory)));
  }

  rename(from: HostPath, to: HostPath): void {
    translated(() => {
      const destination = this.#entry(to);
      if (fs.lstatSync(destination, { throwIfNoEntry: false })) throw new FileError('exists');
      fs.renameSync(this.#entry(from), destination);
    });
  }

  /** If `to` is a symbolic link, it is the file that it leads to that is replaced. */
  replace(from: HostPath, to: HostPath): void {
    translated(() => {
      const [source, destination] = [this.#entry(from), this.#target(to)];
      const stats = fs.statSync(destination);
      if (!stats.isFile()) throw new FileError('denied');
      fs.chmodSync(source, stats.mode);
      fs.renameSync(source, destination);
    });
  }

  setModified(file: HostPath, time: number): void {
    const date = new Date(time - (localTime(new Date(time)) - time));
    translated(() => fs.utimesSync(this.#target(file), new Date(), date));
  }

  link(from: HostPath, to: HostPath): void {
    translated(() => fs.linkSync(this.#target(from), this.#entry(to)));
  }

  /** Where a path leads, once every link has been followed. */
  #target({ mount, segments }: HostPath): string {
    const root = this.#roots.get(mount);
    if (root === undefined) throw new FileError('not-found');
    // Checking each step keeps a link from telling even what exists outside.
    return segments.reduce((directory, segment) => {
      const step = inside(directory, segment);
      if (!fs.lstatSync(step).isSymbolicLink()) return step;
      const real = fs.realpathSync.native(step);
      if (![...this.#roots.values()].some((allowed) => isWithin(allowed, real)))
        throw new FileError('denied');
      return real;
    }, root);
  }

  /** The directory entry itself, which may be a link or may not exist. */
  #entry({ mount, segments }: HostPath): string {
    return inside(this.#target({ mount, segments: segments.slice(0, -1) }), segments.at(-1) ?? '');
  }
}

class NodeFile implements HostFile {
  #claimant?: Claimant;

  constructor(
    private readonly file: string,
    private readonly descriptor: number,
  ) {}

  size(): number {
    return translated(() => fs.fstatSync(this.descriptor).size);
  }

  read(position: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, this.readInto(position, bytes));
  }

  readInto(position: number, bytes: Uint8Array): number {
    const { length } = bytes;
    let done = 0;
    for (let count = -1; count !== 0 && done < length; done += count) {
      count = translated(() => fs.readSync(this.descriptor, bytes, done, length - done, position + done));
    }
    return done;
  }

  write(position: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      done += translated(() =>
        fs.writeSync(this.descriptor, bytes, done, bytes.length - done, position + done),
      );
    }
  }

  truncate(length: number): void {
    translated(() => fs.ftruncateSync(this.descriptor, length));
  }

  claim(claim: FileClaim | undefined, unless: readonly FileClaim[]): boolean {
    return translated(() =>
      (this.#claimant ??= new Claimant(this.file, this.descriptor)).claim(claim, unless),
    );
  }

  close(): void {
    this.#claimant?.claim(undefined, []);
    translated(() => fs.closeSync(this.descriptor));
  }
}

const isAscii = (name: string): boolean => /^[ -~]*$/.test(name);

/** The program's names are bytes; the host's are Unicode, which the program sees as UTF-8. */
function asBytes(name: string): string {
  return isAscii(name) ? name : Buffer.from(name, 'utf8').toString('latin1');
}

/** Refuses what is not one plain name on every host: Windows takes `a:b` for a stream and `NUL.TXT` for a device. */
function hostName(segment: string): string {
  const special =
    process.platform === 'win32' && /:|^(CON|PRN|AUX|NUL|COM\d|LPT\d)(\.|$)|[. ]$/i.test(segment);
  if (special || /^\.{0,2}$|[/\\\0]/.test(segment)) throw new FileError('denied');
  if (isAscii(segment)) return segment;
  const decoded = Buffer.from(segment, 'latin1').toString('utf8');
  return asBytes(decoded) === segment ? decoded : segment;
}

/** `path.join` would go through the whole path again. */
function inside(directory: string, segment: string): string {
  return directory + (directory.endsWith(path.sep) ? '' : path.sep) + hostName(segment);
}

function isWithin(directory: string, file: string): boolean {
  const route = path.relative(directory, file);
  return route !== '..' && !route.startsWith(`..${path.sep}`) && !path.isAbsolute(route);
}

function translated<T>(operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    throw new FileError(ERROR_KINDS[String(error.code)] ?? 'failed');
  }
}
