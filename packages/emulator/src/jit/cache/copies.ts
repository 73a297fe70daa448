import { PAGE_SHIFT } from '../../memory';
import type { Frames } from './footprint';
import { Multimap } from './multimap';
import type { Copy, Region } from './region';

/** How many processes may have a region's code in frames of their own before the oldest copy is forgotten. */
const MAX_COPIES = 64;

/** Keeps track of the places in physical memory where regions' bytes have been found, and marks them. */
export class Copies {
  readonly #byBufferPage = new Multimap<Copy>();
  readonly #onRemove: (region: Region) => void;

  /** `onRemove` is told of a region that has lost a copy, in which a write would no longer be noticed. */
  constructor(onRemove: (region: Region) => void) {
    this.#onRemove = onRemove;
  }

  /** The region's copy in just these frames. */
  find({ copies }: Region, frames: Frames): Copy | undefined {
    for (const copy of copies) if (areSame(copy.frames, frames)) return copy;
    return undefined;
  }

  /** The copies that have any of these bytes of the state's buffer. */
  overlapping(offset: number, length: number): Set<Copy> {
    const found = new Set<Copy>();
    for (let page = offset >>> PAGE_SHIFT; page << PAGE_SHIFT < offset + length; page++) {
      for (const copy of this.#byBufferPage.get(page))
        if (copy.region.footprint.overlaps(copy.frames, offset, length)) found.add(copy);
    }
    return found;
  }

  add(region: Region, frames: Frames): Copy {
    if (region.copies.length === MAX_COPIES) this.remove(region.copies[0]);
    const copy = { region, frames: [...frames], writer: undefined };
    region.copies.push(copy);
    for (const frame of frames) this.#byBufferPage.add(frame >>> PAGE_SHIFT, copy);
    this.trust(copy);
    return copy;
  }

  /** Notes that a copy's bytes are as they should be. */
  trust(copy: Copy): void {
    copy.writer = undefined;
    copy.region.footprint.mark(copy.frames);
  }

  /** Other copies may share its bytes, and keep their marks. */
  remove(copy: Copy): void {
    const { copies, footprint } = copy.region;
    const pages = copy.frames.map((frame) => frame >>> PAGE_SHIFT);
    copies.splice(copies.indexOf(copy), 1);
    this.#onRemove(copy.region);
    footprint.unmark(copy.frames);
    for (const page of pages) this.#byBufferPage.delete(page, copy);
    const neighbours = new Set(pages.flatMap((page) => this.#byBufferPage.get(page)));
    for (const { region, frames, writer } of neighbours) if (!writer) region.footprint.mark(frames);
  }
}

function areSame(first: Frames, second: Frames): boolean {
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}
