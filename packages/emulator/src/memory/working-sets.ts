/** A miss costs about as much as admitting a page this many times. One that is used more often is worth keeping. */
const BREAK_EVEN_TURNS = 16;
/** A page that keeps being wanted gets longer leases. They end, because nothing tells when it falls out of use. */
const FIRST_LEASE_TURNS = 16;
const LEASE_GROWTH = 4;
const LONGEST_LEASE_TURNS = 256;

/** With this many pages and sets on record, all are forgotten. */
const MAX_RECORDS = 1 << 16;

/** What is known of a page that has missed in one mode. */
export interface Lease {
  readonly page: number;
  readonly mode: number;
  /** The last turn in which it is, or was, in the buffer. */
  lastTurn: number;
  /** The length of its next lease. */
  turns: number;
}

/** The pages in use in system space, or in one process. A turn lasts from one flush of that space to the next. */
interface WorkingSet {
  turn: number;
  /** The pages to admit at the start of a turn. */
  readonly leases: Lease[];
  /** By the sum of page and mode. */
  readonly known: Map<number, Lease>;
}

/**
 * Remembers which pages of one kind of space are wanted again after each flush. It holds no translations, only
 * addresses, so a wrong guess costs nothing but time.
 */
export class WorkingSets {
  private readonly sets = new Map<number, WorkingSet>();
  private running: WorkingSet | undefined;
  private records = 0;

  /** Whether the space has been flushed since the last turn began. */
  get isSuspended(): boolean {
    return this.running === undefined;
  }

  suspend(): void {
    this.running = undefined;
  }

  /** Begins a turn of one owner's set, and returns the pages to admit. */
  resume(owner: number): readonly Lease[] {
    const set = this.sets.get(owner) ?? this.addSet(owner);
    const { leases } = set;
    this.running = set;
    set.turn++;
    let kept = 0;
    for (const lease of leases) if (lease.lastTurn >= set.turn) leases[kept++] = lease;
    if (kept < leases.length) leases.length = kept;
    return leases;
  }

  /** A page gets a lease when it misses soon after a flush took it away. */
  noteMiss(page: number, mode: number): void {
    const set = this.running;
    if (!set) return;
    const lease = set.known.get(page + mode);
    if (!lease) {
      set.known.set(page + mode, { page, mode, lastTurn: set.turn, turns: FIRST_LEASE_TURNS });
      this.countRecord();
    } else if (set.turn - lease.lastTurn > BREAK_EVEN_TURNS) {
      lease.lastTurn = set.turn;
      lease.turns = FIRST_LEASE_TURNS;
    } else if (set.turn > lease.lastTurn) {
      lease.lastTurn = set.turn + lease.turns;
      lease.turns = Math.min(lease.turns * LEASE_GROWTH, LONGEST_LEASE_TURNS);
      set.leases.push(lease);
    }
  }

  private addSet(owner: number): WorkingSet {
    this.countRecord();
    const set = { turn: 0, leases: [], known: new Map<number, Lease>() };
    this.sets.set(owner, set);
    return set;
  }

  private countRecord(): void {
    if (++this.records <= MAX_RECORDS) return;
    this.records = 0;
    this.sets.clear();
    this.suspend();
  }
}
