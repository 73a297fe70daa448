import type { BucketCache, FileDescription, Storage } from '@vaxkit/record-files';
import { FAB, RMS, SS } from '@vaxkit/starlet';
import {
  ANYONE,
  claim,
  clearPlace,
  draftPath,
  installDraft,
  JournalFile,
  recoverFile,
  settleDraft,
  writeAttributeText,
  WRITERS,
} from './companions';
import { attempt, orUndo } from './file-errors';
import { identify } from './identification';
import { type FileAttributes, formatAttributes } from '../organizations/attributes';
import { BucketFile, initialize } from '../organizations/bucket-files';
import { BufferedFile } from '../organizations/buffered-file';
import { guessAttributes } from '../organizations/guessing';
import type { Records } from '../organizations/organization';
import { RecordLocks } from '../organizations/record-locks';
import { RecordStream } from '../organizations/record-stream';
import { SequentialFile, type SequentialHost } from '../organizations/sequential-file';
import { fail, Failure } from '../../core/routine';
import type { FileClaim, FileSystem, HostFile, HostPath } from '../../host/file-system';

/** What a file is opened for. */
export interface Use {
  readonly writes: boolean;
  /** Another vaxkit may read a sequential file while this one writes it, or write it while this one reads. */
  readonly isTolerant?: boolean;
  /** Its records need not make sense. */
  readonly isForBlocks?: boolean;
  readonly cache?: BucketCache;
}

export interface NewFile {
  readonly attributes: FileAttributes;
  /** Of a relative or an indexed file, once planned. With none, the program will write the prologue as blocks. */
  readonly description?: FileDescription;
  /** False if nothing need be recorded beside it. */
  readonly keepsAttributes?: boolean;
}

/** An open host file and its records. All in one run who have it open share this. */
export class DiskFile implements SequentialHost {
  attributes!: FileAttributes;
  /** Nothing but its contents tells its attributes. */
  isGuessed = false;
  /** The date that the host's file is to have once it is closed. */
  modified?: number;
  readonly #files: FileSystem;
  readonly #blocks: BufferedFile;
  readonly #journal: JournalFile;
  readonly #locks = new RecordLocks();
  #handle: HostFile;
  #use: Use;
  #records?: Records;
  #streams = 0;

  private constructor(
    files: FileSystem,
    public path: HostPath,
    handle: HostFile,
    use: Use,
  ) {
    this.#files = files;
    this.#handle = handle;
    this.#use = use;
    this.#blocks = new BufferedFile(handle);
    this.#journal = new JournalFile(files, this);
  }

  /** `expected` are the attributes in the program's FAB, and `known` those with which this run made a text file. */
  static open(
    files: FileSystem,
    path: HostPath,
    use: Use,
    expected?: FileAttributes,
    known?: FileAttributes,
  ): DiskFile {
    if (use.isForBlocks) attempt(() => recoverFile(files, path));
    const handle = files.open(path, use.writes ? 'update' : 'read');
    const open = (): DiskFile => {
      claim(handle, ...claimsFor(use, true));
      const file = new DiskFile(files, path, handle, use);
      orUndo(
        () => file.#identify(expected, known),
        () => file.#journal.close(),
      );
      return file;
    };
    return orUndo(open, () => handle.close());
  }

  static create(files: FileSystem, path: HostPath, use: Use, made: NewFile): DiskFile {
    const { attributes, description, keepsAttributes = true } = made;
    clearPlace(files, path);
    const handle =
      keepsAttributes && !attributes.isText
        ? draft(files, path, attributes, false, (file) => description && initialize(file, description))
        : files.open(path, 'create');
    const open = (): DiskFile => {
      const file = new DiskFile(files, path, handle, use);
      file.#adopt(attributes);
      return file;
    };
    return orUndo(open, () => handle.close());
  }

  /** The file's bytes, with all that has been done to its records. */
  get data(): BufferedFile {
    if (this.#records instanceof BucketFile) {
      this.#records.flush();
      this.#blocks.use(this.#handle);
    }
    return this.#blocks;
  }

  get records(): Records {
    if (this.#records) return this.#records;
    if (this.attributes.organization === 'sequential') return (this.#records = new SequentialFile(this));
    this.#blocks.flush();
    return (this.#records = new BucketFile(this.#storage(), this.attributes, this.#use.cache));
  }

  /** The records, unless only the blocks of a relative or an indexed file are in use. */
  get openRecords(): Records | undefined {
    return this.attributes.organization === 'sequential' ? this.records : this.#records;
  }

  connect(takesLocks = false): RecordStream {
    const place = this.records.connect();
    this.#streams++;
    return new RecordStream(place, takesLocks ? this.#locks : undefined, () => this.#streams--);
  }

  /** Opens the file for one more user. */
  share(use: Use): void {
    const old = this.#handle;
    if (use.writes && !this.#use.writes) {
      const handle = this.#files.open(this.path, 'update');
      const isSequential = this.attributes.organization === 'sequential';
      claim(old, undefined, []);
      const undo = (): void => {
        handle.close();
        claim(old, claimsFor(this.#use, isSequential)[0], []);
      };
      orUndo(() => claim(handle, ...claimsFor(use, isSequential)), undo);
      this.#use = use;
      this.#switchTo(handle);
    }
    if (!use.isForBlocks) void this.records;
  }

  /** Reads and writes the records of a sequential file in another format, until it is closed. */
  reinterpret(attributes: FileAttributes): void {
    if (this.#streams > 0 || this.attributes.organization !== 'sequential') fail(RMS.IOP);
    this.attributes = attributes;
    this.#records = undefined;
  }

  rewrite(attributes: FileAttributes, write: (output: BufferedFile) => void): void {
    this.#blocks.flush();
    const fill = (file: HostFile): void => {
      const output = new BufferedFile(file);
      write(output);
      output.flush();
    };
    this.#switchTo(draft(this.#files, this.path, attributes, true, fill));
    this.isGuessed = false;
    this.attributes = attributes;
  }

  flush(): void {
    this.#records?.flush();
    this.#blocks.flush();
  }

  /** Call this before the file is renamed. */
  settle(): void {
    if (this.#records instanceof BucketFile) this.#records.settle();
  }

  close(): void {
    try {
      this.#records?.close();
      this.#blocks.flush();
    } finally {
      this.#journal.close();
      this.#handle.close();
    }
    const { modified } = this;
    if (modified !== undefined) attempt(() => this.#files.setModified?.(this.path, modified));
  }

  #identify(expected?: FileAttributes, known?: FileAttributes): void {
    const { isForBlocks } = this.#use;
    const found = attempt(() => identify(this.#files, this.path, this.#storage(), expected));
    if (found instanceof Failure && !isForBlocks) throw found;
    const size = expected?.format === FAB.C_FIX ? expected.recordSize : 0;
    const recorded = (found instanceof Failure ? undefined : found) ?? known;
    this.isGuessed = !recorded;
    this.#adopt(recorded ?? guessAttributes(this.#blocks, size));
    if (isForBlocks || this.attributes.organization === 'sequential') return;
    this.attributes = { ...this.attributes, bucketSize: this.records.description.bucketSize };
  }

  #adopt(attributes: FileAttributes): void {
    const isSequential = attributes.organization === 'sequential';
    this.attributes = attributes;
    if (this.#use.writes || !isSequential) claim(this.#handle, ...claimsFor(this.#use, isSequential));
    if (!isSequential) this.#blocks.beforeChange = () => this.#closeRecords();
  }

  /** Buckets that are in memory would not know of a change to the blocks. */
  #closeRecords(): void {
    if (this.#streams > 0) fail(RMS.FLK, SS.ACCONFLICT);
    const records = this.#records;
    this.#records = undefined;
    records?.close();
  }

  #switchTo(handle: HostFile): void {
    const old = this.#handle;
    this.#handle = handle;
    this.#blocks.use(handle);
    attempt(() => old.close());
  }

  #storage(): Storage {
    const use = (): Use => this.#use;
    return {
      data: {
        size: () => this.#handle.size(),
        read: (position, length) => this.#handle.read(position, length),
        readInto:
          this.#handle.readInto && ((position, bytes) => this.#handle.readInto?.(position, bytes) ?? 0),
        write: (position, bytes) => this.#handle.write(position, bytes),
        truncate: (length) => this.#handle.truncate(length),
      },
      journal: this.#journal,
      get writable(): boolean {
        return use().writes;
      },
    };
  }
}

/** What to claim, and what others must not have claimed. Reading a sequential file leaves no trace. */
function claimsFor(
  { writes, isTolerant }: Use,
  isSequential: boolean,
): [FileClaim | undefined, readonly FileClaim[]] {
  if (writes) return [isSequential && isTolerant ? 'shared-write' : 'write', ANYONE];
  return isSequential ? [undefined, isTolerant ? ['write'] : WRITERS] : ['read', WRITERS];
}

/** Makes a whole file out of sight, and then puts it at `path`. Gives it open. */
function draft(
  files: FileSystem,
  path: HostPath,
  attributes: FileAttributes,
  replaces: boolean,
  fill: (file: HostFile) => void,
): HostFile {
  settleDraft(files, path);
  const file = files.open(draftPath(path), 'create');
  const finish = (): HostFile => {
    claim(file, 'write', ANYONE);
    fill(file);
    writeAttributeText(files, draftPath(path), formatAttributes(attributes));
    installDraft(files, path, replaces);
    return file;
  };
  return orUndo(finish, () => {
    file.close();
    settleDraft(files, path);
  });
}
