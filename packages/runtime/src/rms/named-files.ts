// Files by their VMS names, for TypeScript that runs in a process. Every method fails by throwing `Failure`.
import type { FileDescription } from '@vaxkit/record-files';
import { FAB, RMS, SS } from '@vaxkit/starlet';
import { using } from './files/companions';
import { type InputRecord, load, type LoadOptions, newFile, recordsOf } from './files/conversion';
import { type Entry, findDirectories, findFiles, makeDirectories, searchFiles } from './files/directories';
import { DiskFile, type NewFile } from './files/disk-file';
import { Disks } from './files/disks';
import { attempt, orFail } from './files/file-errors';
import { findOne, type OpenFile, OpenFiles } from './files/open-files';
import { OpenRecords } from './files/open-records';
import { WRITE_ACCESS } from './files/sharing';
import { expandName, type FileName, hasWildcard, isOnDisk, type NameRequest } from './names/file-name';
import { type FileAttributes, TEXT } from './organizations/attributes';
import type { Context } from '../core/context';
import { fail, Failure } from '../core/routine';
import type { FileStatus, HostPath } from '../host/file-system';
import { bytesOf } from '../host/latin1';

/** A name, or a file that a search has found. */
export type FileReference = NameRequest | Entry;

const ACCESS = { read: FAB.M_GET, append: FAB.M_GET | FAB.M_PUT, update: FAB.M_GET | WRITE_ACCESS };
const ALL_SHARING = FAB.M_SHRGET | FAB.M_SHRPUT | FAB.M_SHRUPD | FAB.M_SHRDEL;
const COPY_BYTES = 1 << 20;

export class NamedFiles {
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  /** One name, or several for a search list. `nameFields` and `formatName` spell one. */
  parse(request: NameRequest | FileName[]): FileName[] {
    return Array.isArray(request) ? request : expandName(this.#context, request);
  }

  directoryExists(name: FileName): boolean {
    const found = attempt(() => findDirectories(this.#context.host.files, name));
    return !(found instanceof Failure) && found.length > 0;
  }

  /** In the order of $SEARCH. Fails if the device or the directory does not exist. */
  search(request: NameRequest | FileName[]): Entry[] {
    return orFail(() => searchFiles(this.#context.host.files, this.#onDisk(request)));
  }

  status({ path }: Entry): FileStatus {
    return orFail(() => this.#context.host.files.status(path) ?? fail(RMS.FNF, SS.NOSUCHFILE));
  }

  /** Its organization, record format and keys. */
  describe(file: FileReference): FileDescription {
    return this.#reading(file, FAB.M_GET, (disk) => disk.records.description);
  }

  /** A file or a device. A shared file's records are locked as they are read. */
  open(file: FileReference, mode: keyof typeof ACCESS, isShared = false): OpenRecords {
    const accessor = { access: ACCESS[mode], sharing: isShared ? ALL_SHARING : 0 };
    const target = 'path' in file ? this.find(file) : this.parse(file);
    return this.#connect(() => this.#open.open(target, accessor), mode === 'append');
  }

  /** A new version, which is text unless a description is given. */
  create(request: NameRequest, description?: FileDescription, isShared = false): OpenRecords {
    const accessor = { access: ACCESS.update, sharing: isShared ? ALL_SHARING : 0 };
    const [name] = this.parse(request);
    return this.#connect(() =>
      this.#open.create(name, accessor, description ? newFile(description) : { attributes: TEXT }),
    );
  }

  readBytes(file: FileReference): Uint8Array {
    return this.#reading(file, FAB.M_BIO, ({ data }) => bytesOf(data.read(0, data.size)));
  }

  /** Makes a new version, which appears whole or not at all. */
  writeBytes(request: NameRequest | FileName[], bytes: Uint8Array): Entry {
    return orFail(() => this.#context.part(Disks).publishBytes(this.#newName(request), bytes));
  }

  /** Block for block, with the attributes. With `replaces`, a version that the new name gives may exist. */
  copy(from: FileReference, to: NameRequest, replaces = false): Entry {
    return this.#reading(from, FAB.M_BIO, ({ data, attributes, isGuessed }) => {
      const [name] = this.#onDisk(to);
      if (replaces && Number(name.version) > 0)
        findFiles(this.#context.host.files, name).forEach((old) => this.erase(old));
      return this.#publish(to, (draft) => {
        using(this.#createAt(draft, { attributes, keepsAttributes: !isGuessed }), (copy) => {
          for (let at = 0; at < data.size; at += COPY_BYTES) copy.data.write(at, data.read(at, COPY_BYTES));
        });
        return attributes;
      });
    });
  }

  /**
   * Loads the inputs' records, by `keyNumber` if they are indexed, into a new version of the output. That is like the
   * first input unless it is described. With `merges`, they are added to the file that is there.
   */
  convert(
    inputs: readonly FileReference[],
    output: NameRequest,
    options: LoadOptions & { description?: FileDescription; keyNumber?: number; merges?: boolean },
  ): { entry: Entry; read: number; written: number } {
    const opened: OpenFile[] = [];
    const diskOf = (file: FileReference, access: number): DiskFile => {
      opened.push(this.#open.open(this.find(file), { access, sharing: 0 }));
      return opened.at(-1)?.disk ?? fail(RMS.DEV);
    };
    try {
      return orFail(() => {
        const sources = inputs.map((input) => diskOf(input, FAB.M_GET));
        function* records(): Generator<InputRecord> {
          for (const source of sources) yield* recordsOf(source, options.keyNumber);
        }
        if (options.merges)
          return { entry: this.find(output), ...load(records(), diskOf(output, ACCESS.append), options) };
        const made = newFile(options.description ?? sources[0].records.description);
        let counts = { read: 0, written: 0 };
        const entry = this.#publish(output, (draft) =>
          using(this.#createAt(draft, made), (file) => {
            counts = load(records(), file, options);
            return file.attributes;
          }),
        );
        return { entry, ...counts };
      });
    } finally {
      for (const file of opened) orFail(() => this.#open.close(file));
    }
  }

  erase(file: FileReference): void {
    orFail(() => this.#context.part(Disks).erase(this.find(file)));
  }

  rename(from: FileReference, to: NameRequest): Entry {
    return orFail(() => this.#context.part(Disks).rename(this.find(from), this.#newName(to)));
  }

  /** False if it was there already. */
  makeDirectory(request: NameRequest): boolean {
    return orFail(() => makeDirectories(this.#context.host.files, this.#newName(request)));
  }

  /** Only an empty one can go. */
  removeDirectory({ path }: Entry): void {
    const { files } = this.#context.host;
    orFail(() => {
      if (files.list(path).length > 0) fail(SS.DIRNOTEMPTY);
      if (files.removeDirectory) files.removeDirectory(path);
      else fail(RMS.PRV, SS.NOPRIV);
    });
  }

  get #open(): OpenFiles {
    return this.#context.part(OpenFiles);
  }

  #onDisk(request: NameRequest | FileName[]): FileName[] {
    const names = this.parse(request);
    return isOnDisk(names[0]) ? names : fail(RMS.DEV, SS.NOSUCHDEV);
  }

  #newName(request: NameRequest | FileName[]): FileName {
    const [name] = this.#onDisk(request);
    return hasWildcard(name) ? fail(RMS.WLD) : name;
  }

  /** A version's host name changes as others come and go, so one that was found is looked up afresh. */
  find(file: FileReference): Entry {
    return orFail(() => findOne(this.#context, 'path' in file ? [file.file] : this.#onDisk(file)));
  }

  #reading<T>(reference: FileReference, access: number, work: (disk: DiskFile) => T): T {
    return orFail(() => {
      const file = this.#open.open(this.find(reference), { access, sharing: ALL_SHARING | FAB.M_UPI });
      return using({ close: () => this.#open.close(file) }, () => work(file.disk ?? fail(RMS.DEV)));
    });
  }

  #connect(open: () => OpenFile, atEnd = false): OpenRecords {
    return orFail(() => new OpenRecords(this.#open, open(), atEnd));
  }

  #createAt(path: HostPath, made: NewFile): DiskFile {
    return DiskFile.create(
      this.#context.host.files,
      path,
      { writes: true, cache: this.#context.part(Disks).cache },
      made,
    );
  }

  #publish(request: NameRequest, write: (draft: HostPath) => FileAttributes | undefined): Entry {
    return orFail(() => this.#context.part(Disks).publish(this.#newName(request), write));
  }
}
