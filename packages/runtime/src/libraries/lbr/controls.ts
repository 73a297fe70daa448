import { LBR, LBR_STATUS, RMS, SS } from '@vaxkit/starlet';
import { MAX_OPEN_LIBRARIES } from './limits';
import type { OpenLibrary } from './open-library';
import { Lifecycle } from '../../core/calls/lifecycle';
import type { Context } from '../../core/context';
import { fail, Failure } from '../../core/routine';
import { currentTime } from '../../core/time/system-time';
import { attempt } from '../../rms/files/file-errors';
import { writeBytes } from '../../rms/host-files';
import { NamedFiles } from '../../rms/named-files';

/** What LBR$INI_CONTROL makes. */
export interface Control {
  readonly use: number;
  readonly type: number;
  /** The address of the program's NAM block, or 0. */
  readonly nameBlock: number;
  file?: LibraryFile;
}

/** A library that is open, and the program's place in it. */
export interface LibraryFile {
  /** In full, with its version. */
  readonly name: string;
  readonly library: OpenLibrary;
  readonly longestKey: number;
  index: Map<string, number>;
  isChanged: boolean;
  isTraversed?: boolean;
  reading?: { readonly records: readonly Uint8Array[]; next: number };
  /** The number of the module that has records and no end yet. */
  writing?: number;
  locates?: boolean;
}

/** The libraries that some process is changing. Each is rewritten whole, so two at once would lose one's work. */
class Updates {
  static readonly scope = 'system';
  readonly names = new Set<string>();
}

/** An image's control indexes. What it leaves open is saved when it ends. */
export class Controls {
  /** RMS's secondary status, from the last failure to open. */
  lastDetail = 0;
  readonly #context: Context;
  readonly #byNumber = new Map<number, Control>();

  constructor(context: Context) {
    this.#context = context;
    context.part(Lifecycle).atRundown(() => {
      const results = [...this.#byNumber.keys()].map((number) => attempt(() => this.close(number)));
      return results.find((result) => result instanceof Failure)?.status ?? SS.NORMAL;
    });
  }

  add(control: Control): number {
    for (let number = 1; number <= MAX_OPEN_LIBRARIES; number++) {
      if (this.#byNumber.has(number)) continue;
      this.#byNumber.set(number, control);
      return number;
    }
    return fail(LBR_STATUS.TOOMNYLIB);
  }

  /** The one whose number is at an address. */
  at(address: number): Control {
    return this.#byNumber.get(this.#context.memory.long(address)) ?? fail(LBR_STATUS.ILLCTL);
  }

  attach(control: Control, file: LibraryFile): void {
    const { names } = this.#context.part(Updates);
    if (control.use !== LBR.C_READ) {
      if (names.has(file.name)) fail(RMS.FLK);
      names.add(file.name);
    }
    control.file = file;
  }

  save(file: LibraryFile): void {
    if (!file.isChanged) return;
    const { path } = new NamedFiles(this.#context).find({ primary: file.name });
    writeBytes(this.#context.host.files, path, [file.library.toBytes(currentTime(this.#context))]);
    file.isChanged = false;
  }

  close(number: number): void {
    const { file, use } = this.#byNumber.get(number) ?? fail(LBR_STATUS.ILLCTL);
    this.#byNumber.delete(number);
    if (!file || use === LBR.C_READ) return;
    this.#context.part(Updates).names.delete(file.name);
    this.save(file);
  }
}

export function fileAt(context: Context, address: number): LibraryFile {
  return context.part(Controls).at(address).file ?? fail(LBR_STATUS.LIBNOTOPN);
}

/** As `fileAt`, for a routine that changes the library. */
export function fileToChange(context: Context, address: number): LibraryFile {
  const file = fileAt(context, address);
  if (context.part(Controls).at(address).use === LBR.C_READ) fail(LBR_STATUS.ILLOP);
  file.isChanged = true;
  return file;
}

/** A record's file address is a module's number and an offset of 0. */
export function storeAddress({ memory }: Context, address: number, module: number): void {
  if (address === 0) return;
  memory.setLong(address, module);
  memory.setWord(address + 4, 0);
}
