import { SITE_HEADS_OFFSET, SITES_OFFSET } from '../../../state/layout';
import { DECODE_AFTER_OFFSET, SITES_USED_OFFSET } from '../../contract/core-cells';
import { LACKS_PROFILE, REQUEST_COMPILED } from '../../contract/exchange';
import {
  INSTRUCTIONS_PER_WARM_RUN,
  MAX_EXPECTED_JUMPS,
  MAX_WARM_RUNS,
  MIN_LIKELY_RUNS,
  WARM_RUNS,
} from '../../contract/limits';
import {
  HEAD_MASK,
  HEAD_SHIFT,
  LEAF_ENTRY,
  MASK_IS_KNOWN,
  PLAIN_ENTRY,
  SITE_ADDRESS,
  SITE_BASE,
  SITE_BYTES,
  SITE_CONTEXT,
  SITE_FRAME_MASK,
  SITE_HAD_ENTRY,
  SITE_IS_JUMP_TARGET,
  SITE_LAST_RUN,
  SITE_LIMIT,
  SITE_NEXT,
  SITE_RELUCTANCE,
  SITE_RUNS,
} from '../../contract/site';
import { UNKNOWN_MASK } from '../../contract/template';
import { orderOf } from '../base/order';
import type { Workspace } from '../base/workspace';

/** How far apart a computed jump and the targets that are expected of it may be. */
const JUMP_NEIGHBOURHOOD = 0x4000;

/** The profile that the fast interpreter keeps. A site is named by where it lies in the buffer. */
export class Profile {
  readonly #workspace: Workspace;
  readonly #cells: Int32Array;
  readonly #bytes: Uint8Array;
  readonly #warmRuns: number;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#cells = workspace.cells;
    this.#bytes = workspace.bytes;
    const runs = (workspace.cells[REQUEST_COMPILED] / INSTRUCTIONS_PER_WARM_RUN) | 0;
    const isFlat = workspace.cells[DECODE_AFTER_OFFSET >> 2] !== 0;
    this.#warmRuns = isFlat ? MAX_WARM_RUNS : Math.min(Math.max(WARM_RUNS, runs), MAX_WARM_RUNS);
  }

  /** Sites lie from `SITES_OFFSET` to here as they were first reached, so a routine comes before its loops. */
  get end(): number {
    return SITES_OFFSET + this.#cells[SITES_USED_OFFSET >> 2];
  }

  /** Gives 0 if the address has no site. */
  find(address: number): number {
    const cells = this.#cells;
    let site = cells[(SITE_HEADS_OFFSET + ((address << HEAD_SHIFT) & HEAD_MASK)) >> 2];
    while (site !== 0 && this.addressOf(site) !== address) site = cells[(site + SITE_NEXT) >> 2];
    return site;
  }

  addressOf(site: number): number {
    return this.#cells[(site + SITE_ADDRESS) >> 2];
  }

  contextOf(site: number): number {
    return this.#bytes[site + SITE_CONTEXT];
  }

  /** Whether compiling it has been in vain before. */
  isReluctant(site: number): boolean {
    return this.#bytes[site + SITE_RELUCTANCE] !== 0;
  }

  /** Whether it has run often enough to be compiled, and has run since this reading of the clock. */
  isWarm(site: number, since: number): boolean {
    const cells = this.#cells;
    const heat = (cells[(site + SITE_RUNS) >> 2] - cells[(site + SITE_BASE) >> 2]) | 0;
    return (
      heat >> this.#bytes[site + SITE_RELUCTANCE] >= this.#warmRuns &&
      cells[(site + SITE_LAST_RUN) >> 2] >= since
    );
  }

  /** Whether blocks have begun at an address: after a transfer of control, or a branch that was not taken. */
  isLikely(address: number): boolean {
    if (this.#workspace.has(LACKS_PROFILE)) return true;
    const site = this.find(address);
    return site !== 0 && this.#cells[(site + SITE_RUNS) >> 2] >= MIN_LIKELY_RUNS;
  }

  /** For a block that ends in RET: the register mask that its frame last had. */
  frameMaskAt(address: number): number {
    const site = this.find(address);
    const mask = site === 0 ? 0 : this.#cells[(site + SITE_FRAME_MASK) >> 2] & 0xffff;
    return mask & MASK_IS_KNOWN ? mask - MASK_IS_KNOWN : UNKNOWN_MASK;
  }

  /** The size of the region that can be entered at an address; 0 if there is none. */
  regionSizeAt(address: number, enables: number): number {
    const site = this.find(address);
    return site !== 0 && this.#bytes[site + SITE_HAD_ENTRY] !== 0
      ? this.#workspace.host.regionSizeAt(address, enables)
      : 0;
  }

  /** Where computed jumps have gone, nearest first. */
  jumpTargetsNear(address: number): number[] {
    const near: number[] = [];
    const distances: number[] = [];
    for (let site: number = SITES_OFFSET; site < this.end; site += SITE_BYTES) {
      const distance = (this.addressOf(site) - address) | 0;
      if (
        this.#bytes[site + SITE_IS_JUMP_TARGET] === 0 ||
        distance <= -JUMP_NEIGHBOURHOOD ||
        distance >= JUMP_NEIGHBOURHOOD
      )
        continue;
      near.push(this.addressOf(site));
      distances.push(Math.max(distance, -distance));
    }
    const order = orderOf(distances);
    const nearest: number[] = [];
    for (let at = 0; at < Math.min(order.length, MAX_EXPECTED_JUMPS); at++) nearest.push(near[order[at]]);
    return nearest;
  }

  /** Takes back the heat of a site, if the address has one. */
  cool(address: number): void {
    const site = this.find(address);
    if (site !== 0) this.#cells[(site + SITE_BASE) >> 2] = this.#cells[(site + SITE_RUNS) >> 2];
  }

  /** Makes the fast interpreter stop at an address, where a region now starts. */
  noteEntry(address: number, isShortLeaf: boolean): void {
    const known = this.find(address);
    const site = known === 0 ? this.#workspace.host.addSite(address) : known;
    this.#cells[(site + SITE_LIMIT) >> 2] = this.#cells[(site + SITE_RUNS) >> 2];
    this.#bytes[site + SITE_HAD_ENTRY] = isShortLeaf ? LEAF_ENTRY : PLAIN_ENTRY;
  }
}
