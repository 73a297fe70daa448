import { DC, FAB, RMS, SS } from '@vaxkit/starlet';
import { isOwnName } from './companions';
import { type Entry, findFiles, searchFiles } from './directories';
import type { DiskFile, NewFile } from './disk-file';
import { Disks } from './disks';
import { attempt } from './file-errors';
import { FileIds } from './file-ids';
import { lastName } from './paths';
import type { Accessor } from './sharing';
import type { Slot } from './versions';
import { type FileName, hasWildcard, isOnDisk } from '../names/file-name';
import { type FileAttributes, TEXT } from '../organizations/attributes';
import { Lifecycle } from '../../core/calls/lifecycle';
import type { Context } from '../../core/context';
import { QUOTA } from '../../core/limits';
import { PAGE_BYTES } from '../../core/memory/regions';
import { fail, Failure } from '../../core/routine';
import type { Device } from '../../devices/device';

/** A file or a device that the program has open. */
export interface OpenFile {
  /** Its internal file identifier. */
  readonly id: number;
  readonly name: FileName;
  readonly device: Device;
  readonly accessor: Accessor;
  /** Absent for a terminal, a mailbox or the null device. */
  readonly disk?: DiskFile;
  /** The attributes that a device was opened with. A disk file has its own. */
  readonly attributes: FileAttributes;
  /** Where a new file went. */
  readonly slot?: Slot;
  /** One for each of its streams. */
  readonly closers: Set<() => void>;
}

/** A file by its names, of which there are several in a search list, or one that has been found. */
export type Target = readonly FileName[] | Entry;

/** The first file that a name leads to, through a search list if there is one. */
export function findOne(context: Context, target: Target): Entry {
  if ('path' in target) return target;
  if (target.some(hasWildcard)) fail(RMS.WLD);
  return searchFiles(context.host.files, target).at(0) ?? fail(RMS.FNF, SS.NOSUCHFILE);
}

function deviceAttributes({ device }: FileName): FileAttributes {
  return device?.describe().class === DC.TERM ? TEXT : { ...TEXT, recordAttributes: 0 };
}

/** An image's open files. Those that are still open when it ends are closed then. */
export class OpenFiles {
  readonly #context: Context;
  readonly #disks: Disks;
  readonly #files = new Map<number, OpenFile>();
  /** The identifications of files that this image has left with no directory entry, which nothing could reach later. */
  readonly #unnamed: number[] = [];

  constructor(context: Context) {
    this.#context = context;
    this.#disks = context.part(Disks);
    context.part(Lifecycle).atRundown(() => {
      const status = this.closeAll();
      for (const entry of this.#unnamed.map((id) => context.part(FileIds).entryOf(id)))
        if (entry && isOwnName(lastName(entry.path))) attempt(() => this.#disks.erase(entry));
      return status;
    });
  }

  get(id: number): OpenFile | undefined {
    return this.#files.get(id);
  }

  /** `expected` are the attributes in the program's FAB, which count for a file that has none recorded. */
  open(target: Target, accessor: Accessor, expected?: FileAttributes): OpenFile {
    const id = this.#freeId();
    if (!('path' in target) && !isOnDisk(target[0]))
      return this.#add({ id, name: target[0], accessor, attributes: deviceAttributes(target[0]) });
    const entry = findOne(this.#context, target);
    const disk = this.#disks.open(entry, accessor, expected);
    return this.#add({ id, name: entry.file, accessor, attributes: disk.attributes, disk });
  }

  /** With `supersede`, a version that the name gives and that exists is replaced. */
  create(name: FileName, accessor: Accessor, made: NewFile, supersede = false): OpenFile {
    const [id, { attributes }] = [this.#freeId(), made];
    if (!isOnDisk(name)) return this.#add({ id, name, accessor, attributes });
    if (hasWildcard(name)) fail(RMS.WLD);
    if (supersede) for (const old of findFiles(this.#context.host.files, name)) this.#disks.erase(old);
    // Blocks that are copied as they are look the same afterwards, unless they are records of some other fixed size.
    const isTelling =
      attributes.organization !== 'sequential' ||
      (attributes.format === FAB.C_FIX && attributes.recordSize !== PAGE_BYTES);
    const isStream = attributes.format >= FAB.C_STM;
    const keepsAttributes = isTelling || isStream || !(accessor.access & FAB.M_BIO);
    const isUnnamed = ((accessor.options ?? 0) & (FAB.M_TMP | FAB.M_TMD)) !== 0;
    const { file, slot } = this.#disks.create(name, accessor, { ...made, keepsAttributes }, isUnnamed);
    if (isUnnamed) this.#unnamed.push(this.#context.part(FileIds).identify(slot));
    return this.#add({ id, name: slot.file, accessor, attributes, disk: file, slot });
  }

  /** Takes a file's directory entry away. Unless it gets another, it goes when the image ends. */
  unname(entry: Entry): void {
    this.#unnamed.push(this.#context.part(FileIds).identify(this.#disks.unname(entry)));
  }

  /** `options` add to those of the opening. As on VMS with no queue, a file to be printed or submitted is kept. */
  close({ id, disk, accessor, closers }: OpenFile, options = 0): void {
    const all = options | (accessor.options ?? 0);
    this.#files.delete(id);
    for (const closer of closers) closer();
    const deletes = all & FAB.M_TMD || (all & FAB.M_DLT && !(all & (FAB.M_SPL | FAB.M_SCF)));
    if (disk) this.#disks.close(disk, accessor, Boolean(deletes));
  }

  /** Closes a file that never reached the program. A new one goes, and any other stays whatever its options were. */
  abandon({ id, disk, accessor, slot }: OpenFile): void {
    this.#files.delete(id);
    if (disk) this.#disks.close(disk, accessor, slot !== undefined);
  }

  /** Leaves a file open when the image ends, for whoever still uses it to close. */
  disown({ id }: OpenFile): void {
    this.#files.delete(id);
  }

  /** Gives the status of the first that fails. */
  closeAll(): number {
    const results = [...this.#files.values()].map((file) => attempt(() => this.close(file)));
    return results.find((result) => result instanceof Failure)?.status ?? RMS.NORMAL;
  }

  #freeId(): number {
    let id = 1;
    while (this.#files.has(id)) id++;
    return id <= QUOTA ? id : fail(RMS.DME);
  }

  #add(parts: Omit<OpenFile, 'device' | 'closers'>): OpenFile {
    const file = {
      ...parts,
      device: parts.name.device ?? fail(RMS.DEV, SS.NOSUCHDEV),
      closers: new Set<() => void>(),
    };
    this.#files.set(file.id, file);
    return file;
  }
}
