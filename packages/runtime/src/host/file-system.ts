/** A file or directory below the working directory or a mount. */
export interface HostPath {
  /** One of `FileSystem.mounts`; absent for the working directory. */
  readonly mount?: string;
  /** Plain names, in their exact case. A file system refuses `.`, `..` and names with separators. */
  readonly segments: readonly string[];
}

export interface FileStatus {
  readonly kind: 'file' | 'directory';
  readonly size: number;
  /** On the scale of `Clock`. */
  readonly created: number;
  readonly modified: number;
}

/** `create` makes a new, empty file for reading and writing, and fails if the name is taken. */
export type OpenMode = 'read' | 'update' | 'create';

/** What a process is doing with a file. With `shared-write` it lets others read meanwhile. */
export type FileClaim = 'read' | 'write' | 'shared-write';

export interface HostFile {
  size(): number;
  /** Gives fewer bytes only at the end of the file. */
  read(position: number, length: number): Uint8Array;
  /** As `read`, into the caller's buffer. Gives the number of bytes. */
  readInto?(position: number, bytes: Uint8Array): number;
  write(position: number, bytes: Uint8Array): void;
  truncate(length: number): void;
  close(): void;
  /**
   * Tells other processes what this opening is for, in place of what it told them before, until it is closed.
   * False, with nothing changed, if another has made one of the claims in `unless`.
   */
  claim?(claim: FileClaim | undefined, unless: readonly FileClaim[]): boolean;
}

/** The files that a process may reach. Every method, and those of `HostFile`, fails by throwing `FileError`. */
export interface FileSystem {
  /** In upper case. The program sees each as a disk, such as `DATA:[SUB]FILE.TXT`. */
  readonly mounts: readonly string[];
  /** The names in a directory, in any order. */
  list(directory: HostPath): string[];
  /** Undefined if there is nothing of that name. */
  status(path: HostPath): FileStatus | undefined;
  open(path: HostPath, mode: OpenMode): HostFile;
  /** Fails if the name is taken. */
  makeDirectory(path: HostPath): void;
  remove(path: HostPath): void;
  /** Fails unless it is empty. */
  removeDirectory?(path: HostPath): void;
  /** Fails if `to` exists. */
  rename(from: HostPath, to: HostPath): void;
  /** Puts one file in the place of another in a single step, with the other's permissions. */
  replace?(from: HostPath, to: HostPath): void;
  /** Sets the date that `status` gives as `modified`. */
  setModified?(path: HostPath, time: number): void;
  /** Gives a file a second name. Fails if `to` exists. */
  link?(from: HostPath, to: HostPath): void;
}

export type FileErrorKind = 'not-found' | 'exists' | 'denied' | 'full' | 'failed';

export class FileError extends Error {
  override readonly name = 'FileError';

  constructor(readonly kind: FileErrorKind) {
    super(`file operation: ${kind}`);
  }
}
