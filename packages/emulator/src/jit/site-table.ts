import type { State } from '../state';
import { SITES_OFFSET } from '../state/layout';
import type { Context } from './contract/context';
import {
  BUSY_SITES_OFFSET,
  CLOCK_OFFSET,
  DECODE_AFTER_OFFSET,
  SITES_USED_OFFSET,
} from './contract/core-cells';
import { HOT_RUNS, RUNS_BEFORE_DECODING } from './contract/limits';
import {
  SITE_ADDRESS,
  SITE_BASE,
  SITE_BYTES,
  SITE_CONTEXT,
  SITE_IS_JUMP_TARGET,
  SITE_LAST_RUN,
  SITE_LIMIT,
  SITE_RELUCTANCE,
  SITE_RUNS,
} from './contract/site';
import type { Core } from './core';

const MAX_RELUCTANCE = 16;

/** The profile that the fast interpreter keeps, by virtual address. */
export class SiteTable {
  readonly #cells: Int32Array;
  readonly #bytes: Uint8Array;
  readonly #core: Core;

  constructor(state: State, core: Core) {
    this.#cells = state.cells;
    this.#bytes = state.bytes;
    this.#core = core;
    this.tick(1);
  }

  /** What sites are stamped with as they run. */
  get clock(): number {
    return this.#cells[CLOCK_OFFSET >> 2];
  }

  /** Sets the clock. Returns how many familiar sites ran at the last reading, if that was another; or else 0. */
  tick(reading: number): number {
    const cells = this.#cells;
    if (cells[CLOCK_OFFSET >> 2] === (reading | 0)) return 0;
    const busy = cells[BUSY_SITES_OFFSET >> 2];
    cells[BUSY_SITES_OFFSET >> 2] = 0;
    cells[CLOCK_OFFSET >> 2] = reading;
    return busy;
  }

  /** From now on the fast interpreter decodes the blocks that keep running. */
  beginDecoding(): void {
    this.#cells[DECODE_AFTER_OFFSET >> 2] ||= RUNS_BEFORE_DECODING;
  }

  /** Where the record for an address lies in the buffer. It is added if there is none. */
  siteAt(address: number): number {
    return this.#core.siteAt(address);
  }

  /** How many more blocks must start at an address for it to be hot. */
  runsUntilHot(address: number): number {
    const site = this.siteAt(address);
    const heat = (this.#cells[(site + SITE_RUNS) >> 2] - this.#cells[(site + SITE_BASE) >> 2]) | 0;
    return Math.max(0, (HOT_RUNS << this.#bytes[site + SITE_RELUCTANCE]) - heat);
  }

  /** Lets this many more blocks start at an address before the engine is asked again. */
  setCredit(address: number, runs: number): void {
    const site = this.siteAt(address);
    this.#cells[(site + SITE_LIMIT) >> 2] = this.#cells[(site + SITE_RUNS) >> 2] + runs;
  }

  /** Counts a block that the reference interpreter is about to run as so many, unless the site has no credit. */
  spendCredit(address: number, context: Context, runs: number): boolean {
    const cells = this.#cells;
    const site = this.siteAt(address);
    const credit = (cells[(site + SITE_LIMIT) >> 2] - cells[(site + SITE_RUNS) >> 2]) | 0;
    cells[(site + SITE_RUNS) >> 2] += Math.min(credit, runs);
    this.#stamp(site, context);
    return credit > 0;
  }

  /** Notes that control is at an address now. */
  stamp(address: number, context: Context): void {
    this.#stamp(this.siteAt(address), context);
  }

  /** Makes an address hot, as it is known to be, once so many more blocks have started there. */
  preheat(address: number, runs: number): void {
    const site = this.siteAt(address);
    this.#cells[(site + SITE_BASE) >> 2] =
      this.#cells[(site + SITE_RUNS) >> 2] - (HOT_RUNS << this.#bytes[site + SITE_RELUCTANCE]);
    this.setCredit(address, runs);
  }

  /** Makes an address wait twice as long, after compiling it was in vain. Returns how often that has been so. */
  discourage(address: number): number {
    const at = this.siteAt(address) + SITE_RELUCTANCE;
    return (this.#bytes[at] = Math.min(this.#bytes[at] + 1, MAX_RELUCTANCE));
  }

  noteJumpTo(address: number): void {
    this.#bytes[this.siteAt(address) + SITE_IS_JUMP_TARGET] = 1;
  }

  /** Whether the address of any site passes a test. */
  some(test: (address: number) => boolean): boolean {
    const cells = this.#cells;
    const end = SITES_OFFSET + cells[SITES_USED_OFFSET >> 2];
    for (let site = SITES_OFFSET; site < end; site += SITE_BYTES)
      if (test(cells[(site + SITE_ADDRESS) >> 2])) return true;
    return false;
  }

  #stamp(site: number, context: Context): void {
    this.#cells[(site + SITE_LAST_RUN) >> 2] = this.clock;
    this.#bytes[site + SITE_CONTEXT] = context;
  }
}
