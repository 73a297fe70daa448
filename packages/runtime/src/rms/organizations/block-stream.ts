import { RMS } from '@vaxkit/starlet';
import type { BufferedFile } from './buffered-file';
import { PAGE_BYTES } from '../../core/memory/regions';
import { fail } from '../../core/routine';

/** A stream's place among a file's blocks. A block number of 0 means the next. */
export class BlockStream {
  readonly #file: { readonly data: BufferedFile };
  /** From 0. */
  #next = 0;

  constructor(file: { readonly data: BufferedFile }) {
    this.#file = file;
  }

  moveTo(end: 'start' | 'end'): void {
    this.#next = end === 'start' ? 0 : Math.ceil(this.#file.data.size / PAGE_BYTES);
  }

  /** Gives the text and the position that it came from. */
  read(block: number, length: number): { text: string; position: number } {
    const [{ data }, position] = [this.#file, this.#position(block)];
    if (position >= data.size) fail(RMS.EOF);
    const text = data.read(position, length);
    this.#next = Math.ceil((position + text.length) / PAGE_BYTES);
    return { text, position };
  }

  write(block: number, text: string, truncate: boolean): number {
    const [{ data }, position] = [this.#file, this.#position(block)];
    data.write(position, text);
    if (truncate) data.truncate(position + text.length);
    this.#next = Math.ceil((position + text.length) / PAGE_BYTES);
    return position;
  }

  /** Gives the number of blocks by which it could move. */
  space(blocks: number): number {
    const from = this.#next;
    this.#next = Math.max(0, Math.min(from + blocks, Math.ceil(this.#file.data.size / PAGE_BYTES)));
    return Math.abs(this.#next - from);
  }

  #position(block: number): number {
    return (block === 0 ? this.#next : block - 1) * PAGE_BYTES;
  }
}
