import type { Memory } from '../../memory';
import type { Context } from '../contract/context';
import type { Compilation } from './compilation';
import { Footprint, type Frames } from './footprint';

/** A place at which the dispatcher can start a region. */
export interface Entry {
  readonly address: number;
  /** The first argument of the region's function. */
  readonly route: number;
  /** The least fuel with which it may be started. */
  readonly reach: number;
  readonly context: Context;
  readonly region: Region;
  /** Whether it is among its region's `usedEntries`. */
  used: boolean;
}

/** A place in physical memory where a region's bytes were found. Each process may have its own. */
export interface Copy {
  readonly region: Region;
  readonly frames: Frames;
  /** Who has written to its bytes since they were last compared. */
  writer: 'program' | 'host' | undefined;
}

/** The host frees a module only with the last of its regions. */
export interface ModuleUse {
  readonly bytes: number;
  regions: number;
}

/** Compiled code in the cache. */
export class Region {
  readonly serial: number;
  readonly entries: Entry[] = [];
  readonly footprint: Footprint;
  /** Where its instructions start. */
  readonly addresses: Int32Array;
  readonly inProcessSpace: boolean;
  /** Oldest first. */
  readonly copies: Copy[] = [];
  /** The copy that its addresses led to when it was last published. */
  lastCopy: Copy | undefined;
  /** The entries that control has been seen to arrive at. */
  readonly usedEntries: Entry[] = [];

  constructor(
    memory: Memory,
    { serial, enables, entries, addresses, ranges }: Compilation,
    readonly space: Context,
    readonly module: ModuleUse,
    readonly functionIndex: number,
  ) {
    this.serial = serial;
    for (let at = 0; at < entries.length; at += 3) {
      this.entries.push({
        address: entries[at],
        route: entries[at + 1],
        reach: entries[at + 2],
        context: space | enables,
        region: this,
        used: false,
      });
    }
    this.footprint = new Footprint(memory, ranges);
    this.addresses = addresses;
    this.inProcessSpace = this.footprint.pages.some((page) => page >= 0);
  }
}
