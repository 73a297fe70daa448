import { IO, SS } from '@vaxkit/starlet';
import type { DiskFile } from './disk-file';
import { attempt } from './file-errors';
import { type OpenFile, OpenFiles } from './open-files';
import { writes } from './sharing';
import type { Context } from '../../core/context';
import { PAGE_BYTES } from '../../core/memory/regions';
import { fail, Failure } from '../../core/routine';
import { Channels } from '../../devices/channels';
import type { Device, DeviceTraits, IoRequest } from '../../devices/device';

/** A disk file after a user file open or IO$_ACCESS: its blocks are read and written by $QIO, or mapped by $CRMPSC. */
export class FileChannel implements Device {
  readonly name: string;
  readonly #context: Context;
  readonly #file: OpenFile;
  /** The channel, and each section that maps the file. */
  #users = 1;

  constructor(
    context: Context,
    file: OpenFile,
    readonly disk: DiskFile,
  ) {
    this.#context = context;
    this.#file = file;
    this.name = file.device.name;
  }

  get isWritable(): boolean {
    return writes(this.#file.accessor);
  }

  describe(): DeviceTraits {
    return this.#file.device.describe();
  }

  queue(io: IoRequest): void {
    if (io.code === IO.DEACCESS) this.#deaccess(io);
    else if (io.code === IO.ACCESS && io.modifiers & IO.M_ACCESS) io.request.complete(SS.FILALRACC);
    else this.#transfer(io);
  }

  /** The channel is then one to the disk. */
  #deaccess({ channel, request }: IoRequest): void {
    this.#context.part(Channels).replace(channel, this.#file.device);
    const result = attempt(() => this.release());
    request.complete(result instanceof Failure ? result.status : SS.NORMAL);
  }

  #transfer({ code, parameters: [buffer, size, block], request }: IoRequest): void {
    const { memory } = this.#context;
    const { data } = this.disk;
    const [position, length] = [(block - 1) * PAGE_BYTES, size & 0xffff];
    if (code !== IO.READVBLK && code !== IO.WRITEVBLK) fail(SS.ILLIOFUNC);
    if (code === IO.WRITEVBLK && !this.isWritable) fail(SS.NOPRIV);
    if (block === 0) fail(SS.BADPARAM);
    const count = attempt(() => {
      if (code === IO.WRITEVBLK) {
        data.write(position, memory.text(buffer, length));
        return length;
      }
      // The last block is whole, though the host's file ends within it.
      const text = data.read(position, length);
      const blocks = text.padEnd(Math.ceil(text.length / PAGE_BYTES) * PAGE_BYTES, '\0').slice(0, length);
      memory.setText(buffer, blocks);
      return blocks.length;
    });
    if (count instanceof Failure) request.complete(count.detail);
    else request.complete(count < length ? SS.ENDOFFILE : SS.NORMAL, count);
  }

  retain(): this {
    this.#users++;
    return this;
  }

  /** The image is ending, and the file is to stay open for this many sections that other images have mapped. */
  outliveImage(sections: number): void {
    this.#users = sections;
    this.#context.part(OpenFiles).disown(this.#file);
  }

  release(): void {
    const result = --this.#users === 0 && attempt(() => this.#context.part(OpenFiles).close(this.#file));
    if (result instanceof Failure) fail(result.detail);
  }
}
