import { GUEST_MEMORY_OFFSET, type State } from '../state';
import { PAGE_BYTES, PAGE_SHIFT } from './page';

/** The byte is part of a compiled instruction. */
export const COMPILED = 1;
/** A watchpoint may cover the byte. */
export const WATCHED = 2;

/**
 * One byte of flags beside each byte of guest memory. A store to a marked byte leaves the fast path,
 * so data that shares a page with code or with a watched variable is written at full speed.
 */
export class Marks {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #distance: number;
  /** By physical page: 1 if it has ever had a mark. */
  readonly #pages: Uint8Array;

  constructor(state: State) {
    this.#bytes = state.bytes;
    this.#view = state.view;
    this.#distance = state.marksDistance;
    this.#pages = new Uint8Array(Math.ceil(state.memoryBytes / (1 << PAGE_SHIFT)));
  }

  /** The bytes must lie in one page. */
  set(offset: number, length: number, mark: number): void {
    this.#pages[(offset - GUEST_MEMORY_OFFSET) >> PAGE_SHIFT] = 1;
    const start = offset + this.#distance;
    for (let at = start; at < start + length; at++) this.#bytes[at] |= mark;
  }

  /** Whether the page at this offset in the state's buffer has ever had a mark. */
  wereInPage(offset: number): boolean {
    return this.#pages[(offset - GUEST_MEMORY_OFFSET) >> PAGE_SHIFT] === 1;
  }

  clear(offset: number, length: number, mark: number): void {
    const start = offset + this.#distance;
    for (let at = start; at < start + length; at++) if (this.#bytes[at] & mark) this.#bytes[at] &= ~mark;
  }

  /** All the marks that the bytes at this offset in the state's buffer have between them. */
  of(offset: number, length: number): number {
    // The host would have to find room for marks that were only read.
    if (length <= PAGE_BYTES && !this.wereInPage(offset) && !this.wereInPage(offset + length - 1)) return 0;
    let at = offset + this.#distance;
    const end = at + length;
    let marks = 0;
    for (; at + 4 <= end; at += 4) marks |= this.#view.getInt32(at, true);
    for (; at < end; at++) marks |= this.#bytes[at];
    marks |= marks >>> 16;
    return (marks | (marks >>> 8)) & 0xff;
  }
}
