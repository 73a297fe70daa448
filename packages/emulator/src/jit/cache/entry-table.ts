import type { Context } from '../contract/context';
import {
  firstChoice,
  SECOND_CHOICE,
  SLOT_ADDRESS,
  SLOT_CONTEXT,
  SLOT_ROUTE,
  SLOT_SERIAL,
} from '../contract/entry-slot';
import type { Entry, Region } from './region';

/** The dispatcher's cache of entry points, by address and context. */
export class EntryTable {
  readonly #cells: Int32Array;
  #seed = 0;

  constructor(cells: Int32Array) {
    this.#cells = cells;
  }

  /** Returns where its slot lies in the buffer. */
  publish({ address, context, route, reach, region }: Entry): number {
    const cells = this.#cells;
    const slot = this.#choose(address, context);
    cells[(slot + SLOT_ADDRESS) >> 2] = address;
    cells[(slot + SLOT_SERIAL) >> 2] = region.serial;
    cells[(slot + SLOT_CONTEXT) >> 2] = context | (region.functionIndex << 16);
    cells[(slot + SLOT_ROUTE) >> 2] = route | (reach << 16);
    return slot;
  }

  has({ address, context }: Entry): boolean {
    const first = firstChoice(address);
    return this.#holds(first, address, context) || this.#holds(first ^ SECOND_CHOICE, address, context);
  }

  withdraw({ entries, serial }: Region): void {
    for (const { address } of entries) {
      this.clear(firstChoice(address), serial);
      this.clear(firstChoice(address) ^ SECOND_CHOICE, serial);
    }
  }

  /** Leaves the slot alone if another region has taken it. */
  clear(slot: number, serial: number): void {
    const cells = this.#cells;
    if (cells[(slot + SLOT_SERIAL) >> 2] === serial)
      cells[(slot + SLOT_SERIAL) >> 2] = cells[(slot + SLOT_CONTEXT) >> 2] = 0;
  }

  #choose(address: number, context: Context): number {
    const first = firstChoice(address);
    const second = first ^ SECOND_CHOICE;
    if (this.#holds(first, address, context)) return first;
    if (this.#holds(second, address, context)) return second;
    if (this.#cells[(first + SLOT_SERIAL) >> 2] === 0) return first;
    if (this.#cells[(second + SLOT_SERIAL) >> 2] === 0) return second;
    // If it were always the same one, or each in turn, two busy entries could evict each other for ever.
    this.#seed = (Math.imul(this.#seed, 69069) + 1) | 0;
    return this.#seed < 0 ? first : second;
  }

  #holds(slot: number, address: number, context: Context): boolean {
    const cells = this.#cells;
    return (
      cells[(slot + SLOT_ADDRESS) >> 2] === address &&
      (cells[(slot + SLOT_CONTEXT) >> 2] & 0xffff) === context
    );
  }
}
