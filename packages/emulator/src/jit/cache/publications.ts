import { GUEST_MEMORY_OFFSET } from '../../state';
import { modeOfSpace } from '../contract/context';
import { SLOT_SERIAL } from '../contract/entry-slot';
import {
  MAX_PUBLICATIONS_BYTES,
  PAGE_FRAME,
  PAGE_RECORD_BYTES,
  PROCESS_SPACE,
  PUBLICATION_END,
  PUBLICATION_PAGES,
  PUBLICATION_SLOTS,
  PUBLICATION_STAMP,
  PUBLICATION_STAMP_PLACE,
  PUBLICATION_TURNS,
  PUBLICATIONS,
  PUBLICATIONS_LENGTH,
  SLOT_CONTENTS,
  SLOT_RECORD_BYTES,
  SPACE_CURRENT,
  SPACE_RESIDENTS,
  STAMPS,
  SYSTEM_SPACE,
} from '../contract/residents';
import { EntryTable } from './entry-table';
import type { Copy, Entry, Region } from './region';

/**
 * Fills the entry table, and lists each slot with the current resident. The list is the only record of what a flush must
 * withdraw, so the supervisor can switch process by itself.
 */
export class Publications {
  readonly #cells: Int32Array;
  readonly #table: EntryTable;

  constructor(cells: Int32Array) {
    this.#cells = cells;
    this.#table = new EntryTable(cells);
  }

  has(entry: Entry): boolean {
    return this.#table.has(entry);
  }

  /** Publishes entries of a copy that is in place. They will come back by themselves after this many flushes. */
  add({ region, frames }: Copy, entries: readonly Entry[], turns: number): void {
    const cells = this.#cells;
    const { pages } = region.footprint;
    const slots = PUBLICATION_PAGES + PAGE_RECORD_BYTES * pages.length;
    const end = slots + SLOT_RECORD_BYTES * entries.length;
    const start = this.#reserve(region.inProcessSpace ? PROCESS_SPACE : SYSTEM_SPACE, end);
    cells[(start + PUBLICATION_STAMP_PLACE) >> 2] = stampOf(region);
    cells[(start + PUBLICATION_STAMP) >> 2] = cells[stampOf(region) >> 2];
    cells[(start + PUBLICATION_TURNS) >> 2] = turns;
    cells[(start + PUBLICATION_SLOTS) >> 2] = slots;
    cells[(start + PUBLICATION_END) >> 2] = end;
    let at = start + PUBLICATION_PAGES;
    for (let index = 0; index < pages.length; index++, at += PAGE_RECORD_BYTES) {
      cells[at >> 2] = pages[index] + modeOfSpace(region.space);
      cells[(at + PAGE_FRAME) >> 2] = frames[index] - GUEST_MEMORY_OFFSET;
    }
    for (let index = 0; index < entries.length; index++, at += SLOT_RECORD_BYTES) {
      const slot = (cells[at >> 2] = this.#table.publish(entries[index]));
      cells.copyWithin((at + SLOT_CONTENTS) >> 2, slot >> 2, (slot + SLOT_RECORD_BYTES - SLOT_CONTENTS) >> 2);
    }
  }

  /** For a page that may have moved. A process that has the region where it was may still get it back. */
  withdraw(region: Region): void {
    this.#table.withdraw(region);
  }

  /** Withdraws a region so that no process gets it back. */
  revoke(region: Region): void {
    this.#cells[stampOf(region) >> 2]++;
    this.withdraw(region);
  }

  /** For a flush of one kind of space. The supervisor does the same. */
  suspend(space: number): void {
    this.#withdrawAll(this.#current(space));
    this.#cells[(space + SPACE_CURRENT) >> 2] = 0;
    this.#cells[(this.#current(space) + PUBLICATIONS_LENGTH) >> 2] = 0;
  }

  #current(space: number): number {
    return space + SPACE_RESIDENTS + this.#cells[(space + SPACE_CURRENT) >> 2];
  }

  /** Where a publication of this many bytes goes. A list that is full starts afresh. */
  #reserve(space: number, bytes: number): number {
    const cells = this.#cells;
    const resident = this.#current(space);
    const length = (resident + PUBLICATIONS_LENGTH) >> 2;
    if (cells[length] + bytes > MAX_PUBLICATIONS_BYTES) {
      this.#withdrawAll(resident);
      cells[length] = 0;
    }
    cells[length] += bytes;
    return resident + PUBLICATIONS + cells[length] - bytes;
  }

  #withdrawAll(resident: number): void {
    const cells = this.#cells;
    const limit = resident + PUBLICATIONS + cells[(resident + PUBLICATIONS_LENGTH) >> 2];
    for (let start = resident + PUBLICATIONS; start < limit;) {
      const end = start + cells[(start + PUBLICATION_END) >> 2];
      for (let at = start + cells[(start + PUBLICATION_SLOTS) >> 2]; at < end; at += SLOT_RECORD_BYTES)
        this.#table.clear(cells[at >> 2], cells[(at + SLOT_CONTENTS + SLOT_SERIAL) >> 2]);
      start = end;
    }
  }
}

function stampOf({ functionIndex }: Region): number {
  return STAMPS + 4 * functionIndex;
}
