import { TRANSLATION_TABLE_COUNT } from '../state/layout';

/** A miss costs about as much as admitting a page this many times. One that is used more often is worth keeping. */
const BREAK_EVEN_TURNS = 16;
/** A page that keeps being wanted gets longer leases. They end, because nothing tells when it falls out of use. */
const FIRST_LEASE_TURNS = 16;
const LEASE_GROWTH = 4;
const LONGEST_LEASE_TURNS = 256;

/** With this many pages and sets on record, all are forgotten. */
const MAX_RECORDS = 1 << 16;

/** What is known of a page that has missed. */
export interface Lease {
  readonly page: number;
  /** The last turn in which it is, or was, in the buffer. */
  lastTurn: number;
  /** The length of its next lease. */
  turns: number;
}

/** The pages that one mode uses in one space. It has a turn from one flush of that space to the next. */
export interface WorkingSet {
  turn: number;
  /** The pages to admit at the start of this turn. */
  readonly leases: Lease[];
  readonly byPage: Map<number, Lease>;
}

/**
 * Remembers which pages are wanted again after each flush. It holds no translations, only addresses, so a wrong
 * guess costs nothing but time.
 */
export class WorkingSets {
  /** By mode, for process space and then for system space: the sets that are having a turn. */
  private readonly running = Array<WorkingSet | undefined>(2 * TRANSLATION_TABLE_COUNT).fill(undefined);
  /** Likewise, and then by process. */
  private readonly sets = this.running.map(() => new Map<number, WorkingSet>());
  private records = 0;

  /** The set that a page belongs to, unless its space has been flushed since it was last resumed. */
  current(page: number, mode: number): WorkingSet | undefined {
    return this.running[indexOf(page, mode)];
  }

  /** Begins a turn of the set that a page belongs to. */
  resume(page: number, mode: number, process: number): WorkingSet {
    const index = indexOf(page, mode);
    const owner = page < 0 ? 0 : process;
    const set = this.sets[index].get(owner) ?? this.addSet(index, owner);
    const { leases } = set;
    set.turn++;
    let kept = 0;
    for (const lease of leases) if (lease.lastTurn >= set.turn) leases[kept++] = lease;
    if (kept < leases.length) leases.length = kept;
    return (this.running[index] = set);
  }

  /** A page gets a lease when it misses soon after a flush took it away. */
  noteMiss(set: WorkingSet, page: number): void {
    const lease = set.byPage.get(page);
    if (!lease) {
      this.countRecord();
      set.byPage.set(page, { page, lastTurn: set.turn, turns: FIRST_LEASE_TURNS });
    } else if (set.turn - lease.lastTurn > BREAK_EVEN_TURNS) {
      lease.lastTurn = set.turn;
      lease.turns = FIRST_LEASE_TURNS;
    } else if (set.turn > lease.lastTurn) {
      lease.lastTurn = set.turn + lease.turns;
      lease.turns = Math.min(lease.turns * LEASE_GROWTH, LONGEST_LEASE_TURNS);
      set.leases.push(lease);
    }
  }

  suspendProcess(): void {
    for (let mode = 0; mode < TRANSLATION_TABLE_COUNT; mode++) this.running[mode] = undefined;
  }

  suspendAll(): void {
    this.running.fill(undefined);
  }

  private addSet(index: number, owner: number): WorkingSet {
    this.countRecord();
    const set = { turn: 0, leases: [], byPage: new Map<number, Lease>() };
    this.sets[index].set(owner, set);
    return set;
  }

  private countRecord(): void {
    if (++this.records <= MAX_RECORDS) return;
    this.records = 0;
    for (const sets of this.sets) sets.clear();
    this.suspendAll();
  }
}

function indexOf(page: number, mode: number): number {
  return page < 0 ? TRANSLATION_TABLE_COUNT + mode : mode;
}
