import type { Region } from './cache/region';
import { MAX_PROFILED_ADDRESSES } from './contract/limits';
import type { SiteTable } from './site-table';

/** A change to more of a region than this is new code rather than a patch, if it includes an opcode. */
const MAX_PATCH_BYTES = 16;
const MAX_PATCH_SHARE = 1 / 4;

/** An instruction that is this far towards having its region compiled again should not cause that a second time. */
const AWKWARD_SHARE = 1 / 8;

/** What has been learnt of the program's habits, for the compiler to rely on. Addresses are virtual. */
export class Profile {
  /** The instructions that have often failed their fast path. */
  readonly awkward = new Set<number>();
  /** Those of them that have gone on failing as often again. */
  readonly stubborn = new Set<number>();
  /** The bytes that the program has patched. */
  readonly volatileBytes = new Set<number>();
  readonly #slowPaths = new Map<number, number>();
  readonly #patience: number;

  /** `patience` is how often an instruction's fast path may fail before its regions are compiled again. */
  constructor(
    readonly sites: SiteTable,
    patience: number,
  ) {
    this.#patience = patience;
  }

  /** Notes that an instruction's fast path failed. Returns whether its regions should now be compiled again. */
  noteSlowPath(address: number): boolean {
    const count = (this.#slowPaths.get(address) ?? 0) + 1;
    if (count > 2 * this.#patience) return false;
    if (this.#slowPaths.size >= MAX_PROFILED_ADDRESSES) this.forgetSlowPaths();
    this.#slowPaths.set(address, count);
    if (count > this.#patience * AWKWARD_SHARE) this.awkward.add(address);
    if (count === 2 * this.#patience) this.stubborn.add(address);
    return count % this.#patience === 0;
  }

  /**
   * The awkward instructions whose regions have yet to be compiled again. Neighbours often fail for one reason, and
   * taking them together keeps the bounds between their regions.
   */
  takeAwkward(): number[] {
    const taken = [...this.awkward].filter((address) => (this.#slowPaths.get(address) ?? 0) < this.#patience);
    for (const address of taken) this.#slowPaths.set(address, this.#patience);
    return taken;
  }

  /** Notes that the program changed these bytes of a region. Later regions will not depend on patched bytes. */
  noteRewrite({ addresses, footprint }: Region, changed: readonly number[]): void {
    const isLarge = changed.length > Math.max(MAX_PATCH_BYTES, footprint.length * MAX_PATCH_SHARE);
    if (isLarge && changed.some((address) => addresses.includes(address))) return;
    if (this.volatileBytes.size >= MAX_PROFILED_ADDRESSES) this.forgetPatches();
    for (const address of changed) this.volatileBytes.add(address);
  }

  forgetSlowPaths(): void {
    this.#slowPaths.clear();
    this.awkward.clear();
    this.stubborn.clear();
  }

  forgetPatches(): void {
    this.volatileBytes.clear();
  }
}
