import {
  FLUSH_LIST_BYTES,
  FLUSH_LISTS_OFFSET,
  TRANSLATION_OFFSET,
  TRANSLATION_TABLE_BYTES,
  TRANSLATION_TABLE_COUNT,
} from '../state/layout';
import { PAGE_BYTES, PAGE_OFFSET_MASK, PAGE_SHIFT } from './page';

/** Byte offsets of an entry's fields. */
export const READ_TAG = 0;
export const WRITE_TAG = 4;
/** Added to a virtual address, gives the physical one. */
export const DELTA = 8;
export const FLAGS = 12;

const READ_CELL = READ_TAG >> 2;
const WRITE_CELL = WRITE_TAG >> 2;
const DELTA_CELL = DELTA >> 2;
const FLAGS_CELL = FLAGS >> 2;

/** The flags say which lists have the entry. */
export const IN_PROCESS_LIST = 1;
const IN_SYSTEM_LIST = 2;
/** In the first table, once slots are scattered: a flush of a page that has this slot must be reported. */
export const LISTENED_TO = 4;

const ENTRY_SHIFT = 4;
export const SLOT_SHIFT = PAGE_SHIFT - ENTRY_SHIFT;
export const SLOT_MASK = TRANSLATION_TABLE_BYTES - (1 << ENTRY_SHIFT);
/** Folds the region bits into the slot, so that low P0 pages do not evict low system pages. */
export const SCATTER_SHIFT = 10;

/** An access of `length` bytes hits when `address - tag`, unsigned, is at most `REACH - length`. */
export const REACH = 2 * PAGE_BYTES;

/** A zero tag admits only the first two pages, so their slots need another value to mean "empty". */
export const LOW_SLOTS_BYTES = 2 << ENTRY_SHIFT;
export const EMPTY_LOW_TAG = REACH * 2;

/**
 * Where the list lies of the entries that a flush must clear, for process space. That for system space follows. Each is
 * a count, and then the index of each entry's first cell.
 */
export const PROCESS_LIST = FLUSH_LISTS_OFFSET;
const SYSTEM_LIST = FLUSH_LISTS_OFFSET + FLUSH_LIST_BYTES;

/** Offset of an address's entry within a table. */
function slotOf(address: number, scattered: boolean): number {
  return ((address >>> SLOT_SHIFT) ^ (scattered ? address >>> SCATTER_SHIFT : 0)) & SLOT_MASK;
}

export function tableOf(mode: number): number {
  return TRANSLATION_OFFSET + mode * TRANSLATION_TABLE_BYTES;
}

/**
 * A space that looks the same from every mode needs only the first table. This one then holds just its direct
 * translations, which code can use without waiting for the delta. At first it admits no write to a page that has had marks, so
 * code that uses it need not look at them.
 */
export const DIRECT_TABLE = TRANSLATION_OFFSET + TRANSLATION_TABLE_BYTES;

/**
 * One-way caches of translations, one for each access mode, which compiled code reads inline.
 *
 * One comparison checks both the page and the page crossing. A tag is normally the address of the
 * page before, so that its reach ends with the page itself. When the next page follows it in
 * physical memory and allows the same access, the tag is the page's own address and reaches both.
 */
export class TranslationBuffer {
  /** Whether slots are scattered. May change only while the buffer is empty. */
  scattered = false;
  readonly #cells: Int32Array;

  /** `cells` is the state's buffer. Within this class, an entry is named by the index of its first cell. */
  constructor(cells: Int32Array) {
    this.#cells = cells;
    for (let mode = 0; mode < TRANSLATION_TABLE_COUNT; mode++) {
      this.#clear(this.#entryOf(tableOf(mode), 0));
      this.#clear(this.#entryOf(tableOf(mode), PAGE_BYTES));
    }
  }

  /** Records that the page of `address` may be read, and perhaps written. The JIT's supervisor does the same. */
  fill(table: number, address: number, delta: number, write: boolean): void {
    const cells = this.#cells;
    const page = address & ~PAGE_OFFSET_MASK;
    const entry = this.#entryOf(table, page);
    if (cells[entry + READ_CELL] !== emptyTagOf(entry) && !this.#holds(entry, READ_CELL, page, delta))
      this.#evict(table, entry);
    cells[entry + DELTA_CELL] = delta;
    this.#list(entry, page);
    const previous = (page - PAGE_BYTES) | 0;
    const next = (page + PAGE_BYTES) | 0;
    cells[entry + READ_CELL] = previous;
    if (write) cells[entry + WRITE_CELL] = previous;
    const after = this.#entryOf(table, next);
    if (cells[after + DELTA_CELL] === delta) this.#join(entry, after, page);
    const before = this.#entryOf(table, previous);
    if (cells[before + DELTA_CELL] === delta) this.#join(before, entry, previous);
  }

  /** Takes back the leave to write a page. */
  refuseWrites(table: number, page: number): void {
    const entry = this.#entryOf(table, page);
    if (!this.#isFor(entry, WRITE_CELL, page)) return;
    this.#cells[entry + WRITE_CELL] = emptyTagOf(entry);
    this.#shorten(table, (page - PAGE_BYTES) | 0, WRITE_CELL);
  }

  listenTo(page: number): void {
    if (this.scattered) this.#cells[this.#entryOf(tableOf(0), page) + FLAGS_CELL] |= LISTENED_TO;
  }

  /** Compiled code does the same for TBIS. */
  flushPage(address: number): void {
    const page = address & ~PAGE_OFFSET_MASK;
    for (let mode = 0; mode < TRANSLATION_TABLE_COUNT; mode++) {
      const table = tableOf(mode);
      const entry = this.#entryOf(table, page);
      if (this.#isFor(entry, READ_CELL, page)) this.#evict(table, entry);
    }
  }

  flushProcess(): void {
    this.#flushListed(PROCESS_LIST >> 2, IN_PROCESS_LIST);
  }

  flushAll(): void {
    this.flushProcess();
    this.#flushListed(SYSTEM_LIST >> 2, IN_SYSTEM_LIST);
  }

  #entryOf(table: number, address: number): number {
    return (table + slotOf(address, this.scattered)) >> 2;
  }

  #isFor(entry: number, tag: number, page: number): boolean {
    return ((page - this.#cells[entry + tag]) & -REACH) === 0;
  }

  #holds(entry: number, tag: number, page: number, delta: number): boolean {
    return this.#isFor(entry, tag, page) && this.#cells[entry + DELTA_CELL] === delta;
  }

  /** Lets a page reach into the next, whose entry has the same delta, for each access that both allow. */
  #join(entry: number, after: number, page: number): void {
    const next = (page + PAGE_BYTES) | 0;
    if ((page ^ next) < 0) return;
    for (let tag = READ_CELL; tag <= WRITE_CELL; tag++)
      if (this.#isFor(entry, tag, page) && this.#isFor(after, tag, next)) this.#cells[entry + tag] = page;
  }

  /** Empties an entry that is in use, and stops the page before it from reaching into its page. */
  #evict(table: number, entry: number): void {
    const reach = this.#cells[entry + READ_CELL];
    const previous = this.#entryOf(table, reach) === entry ? (reach - PAGE_BYTES) | 0 : reach;
    this.#clear(entry);
    for (let tag = READ_CELL; tag <= WRITE_CELL; tag++) this.#shorten(table, previous, tag);
  }

  /** Stops a page from reaching into the next. */
  #shorten(table: number, page: number, tag: number): void {
    const entry = this.#entryOf(table, page);
    if (this.#isFor(entry, tag, page)) this.#cells[entry + tag] = page - PAGE_BYTES;
  }

  #clear(entry: number): void {
    this.#cells[entry + READ_CELL] = this.#cells[entry + WRITE_CELL] = emptyTagOf(entry);
  }

  #list(entry: number, page: number): void {
    const listBit = listBitOf(page);
    if (this.#cells[entry + FLAGS_CELL] & listBit) return;
    this.#cells[entry + FLAGS_CELL] |= listBit;
    const list = (page < 0 ? SYSTEM_LIST : PROCESS_LIST) >> 2;
    this.#cells[list + ++this.#cells[list]] = entry;
  }

  /** No page is joined to one in the other space, so no neighbour is left to mend. */
  #flushListed(list: number, listBit: number): void {
    const cells = this.#cells;
    for (let index = cells[list]; index > 0; index--) {
      const entry = cells[list + index];
      cells[entry + FLAGS_CELL] &= ~listBit;
      // A page of the other space may have taken the entry since it was listed.
      if (listBitOf((cells[entry + READ_CELL] + PAGE_BYTES) | 0) === listBit) this.#clear(entry);
    }
    cells[list] = 0;
  }
}

function listBitOf(page: number): number {
  return page < 0 ? IN_SYSTEM_LIST : IN_PROCESS_LIST;
}

function emptyTagOf(entry: number): number {
  return (((entry << 2) - TRANSLATION_OFFSET) & SLOT_MASK) < LOW_SLOTS_BYTES ? EMPTY_LOW_TAG : 0;
}
