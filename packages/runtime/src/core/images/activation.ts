import {
  type BuiltInImage,
  type FoundImage,
  type LoadedImage,
  type LoadedProgram,
  type LoadFailure,
  loadImage,
} from '@vaxkit/loader';
import type { Image } from '@vaxkit/object-format';
import { findService, RMS, SS, SYSTEM_IMAGES } from '@vaxkit/starlet';
import { failureForCompilersLibrary, warnOfCompilersLibraries } from './compilers-libraries';
import { callWithList } from '../calls/call-back';
import { push } from '../calls/call-frames';
import { EntryPoints } from '../calls/entry-points';
import { Lifecycle } from '../calls/lifecycle';
import { signalVectorException } from '../conditions/exceptions';
import type { Context } from '../context';
import { PAGE_BYTES, Regions } from '../memory/regions';
import { notifyOnce } from '../notices';
import { SP } from '../registers';
import type { Task } from '../routine';

/** A program cannot start. */
export class ActivationError extends Error {
  override readonly name = 'ActivationError';

  /** `diagnostic` has the shape of the other tools' messages. */
  constructor(readonly diagnostic: LoadFailure) {
    super(diagnostic.message);
  }
}

export interface ActivationOptions {
  /** Finds a shareable image by its name. VMS's own libraries are built in. */
  readonly findShareable?: (name: string) => Image | undefined;
  /** With `false` the image is not started and needs no transfer address: it is there for `call` and `jumpToSubroutine`. */
  readonly start?: boolean;
}

/** An empty entry mask and RET, as a longword. */
const EMPTY_ROUTINE = 0x00040000;

/** Shareable images that come with VMS or its languages. A program that names one starts, and fails only if it calls what is missing. */
const OTHER_VMS_IMAGES =
  /^(VMSRTL|(UV|V)MTHRTL|(FOR|BAS|COB|PAS|PLI|RPG|ADA|VAXC)RTLG?2?|DECC\$SHR|DECW\$\w+|(SMG|SCR|LBR|FDL|DCX|CONV|SORT|EDT|TPU|NCS|MAIL|SECURE|MOUNT|DISMNT|PPLRTL|DTK|ENCRYP|CRF|SMBSRV|TRACE|DEBUG|CMA\$TIS_)(SHRP?)?)$/;

function finder(
  findShareable: ActivationOptions['findShareable'],
): (name: string) => FoundImage | BuiltInImage | undefined {
  return (name) => {
    const own = SYSTEM_IMAGES.find((candidate) => candidate.name === name);
    const isOther = OTHER_VMS_IMAGES.test(name);
    // The libraries that the runtime has whole stand in for every version, since offsets never change.
    const found = own && !isOther ? undefined : findShareable?.(name);
    if (found) return { kind: 'file', image: found };
    return own || isOther ? { kind: 'built-in', size: (own?.pages ?? 1) * PAGE_BYTES } : undefined;
  };
}

/** Finds and fixes up a program's images. Throws `ActivationError`. */
export function loadProgram(
  image: Image,
  { findShareable, start = true }: ActivationOptions = {},
): LoadedProgram {
  const { program, failure } = loadImage(image, {
    findShareable: finder(findShareable),
    needsTransfer: start,
  });
  if (failure) throw new ActivationError(failure);
  const hopeless = start ? failureForCompilersLibrary(program) : undefined;
  if (hopeless) throw new ActivationError(hopeless);
  return program;
}

/** The images in a process's memory. */
export class Images {
  readonly #context: Context;
  readonly #all: LoadedImage[] = [];

  constructor(context: Context) {
    this.#context = context;
  }

  /** Maps images and the runtime's stubs for them. */
  add({ segments, images, end }: Pick<LoadedProgram, 'segments' | 'images' | 'end'>): void {
    const context = this.#context;
    for (const { address, length, bytes, writable } of segments) {
      context.machine.virtual.map(address, length, writable ? 'write' : 'read');
      if (bytes) context.machine.virtual.poke(address, bytes);
    }
    const entryPoints = context.part(EntryPoints);
    for (const { name, base, start, end: limit, image, imports } of images) {
      if (image) context.program.images.push({ name, base, image });
      else entryPoints.addImage({ name, base: start, size: limit - start, imports });
    }
    this.#all.push(...images);
    const regions = context.part(Regions);
    regions.programEnd = Math.max(regions.programEnd, end);
  }

  /**
   * Brings a shareable image into the running process, unless it is there: the one `given`, or else one that is found as the
   * program's own were. Gives it, or the status of the failure.
   */
  *activate(name: string, given?: Image): Task<LoadedImage | number> {
    const present = this.#all.slice(1).find((image) => image.name === name);
    if (present) return present;
    const findShareable = finder(this.#context.program.findShareable);
    const found = finder(given ? () => given : this.#context.program.findShareable)(name);
    if (!found) return RMS.FNF;
    const firstFree = this.#context.part(Regions).programEnd;
    if (found.kind === 'built-in') {
      const image = { name, base: firstFree, start: firstFree, end: firstFree + found.size, imports: [] };
      this.add({ segments: [], images: [image], end: image.end });
      return image;
    }
    const into = { firstFree, activated: this.#all };
    const { program, failure } = loadImage(found.image, { findShareable, needsTransfer: false, into });
    if (failure) {
      notifyOnce(this.#context, 'ACTIMAGE', failure.message);
      return SS.BADIMGHDR;
    }
    const [first, ...others] = program.images;
    const image = { ...first, name };
    this.add({ ...program, images: [image, ...others] });
    if (program.transfers.length > 0) yield* initialize(this.#context, program);
    return image;
  }
}

/** Each LIB$INITIALIZE dispatcher calls the next transfer address, so the last must be one that only returns. */
function* initialize(context: Context, program: LoadedProgram): Task {
  const sp = context.machine.registers[SP];
  const last = push(context, [EMPTY_ROUTINE]);
  yield* transfer(context, { ...program, transfers: [...program.transfers, last] });
  context.machine.registers[SP] = sp;
}

/** Calls the first transfer address with the six arguments that DCL passes. */
function transfer(context: Context, { transfers, linkFlags }: LoadedProgram): Task<number> {
  // A page of zeros stands for the image header and for its file descriptor.
  const blank = push(context, new Array<number>(PAGE_BYTES / 4).fill(0));
  const args = [
    push(context, [...transfers, 0]),
    findService('SYS$CLI')?.address ?? 0,
    blank,
    blank,
    linkFlags,
    0,
  ];
  return callWithList(context, transfers[0], push(context, [args.length, ...args]));
}

/** Runs the main image, and exits with its result. */
export function* runProgram(context: Context, program: LoadedProgram): Task {
  warnOfCompilersLibraries(context, program);
  const status = yield* transfer(context, program);
  yield* signalVectorException(context);
  yield* context.part(Lifecycle).exit(status);
}
