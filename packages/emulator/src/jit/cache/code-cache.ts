import { PAGE_SHIFT, type Memory } from '../../memory';
import { COMPILED } from '../../memory/marks';
import type { Context } from '../contract/context';
import { MAX_CACHED_BYTES, MAX_CACHED_REGIONS, MAX_VERSIONS } from '../contract/limits';
import { PROCESS_SPACE, SYSTEM_SPACE } from '../contract/residents';
import type { Counters } from '../statistics';
import type { Compilation } from './compilation';
import { Copies } from './copies';
import { Multimap } from './multimap';
import { Publications } from './publications';
import { Region, type Copy, type Entry } from './region';

/** Control that has to ask for an entry pays about as much as publishing it again after this many flushes does. */
const TURNS_IN_USE = 2048;

/**
 * Keeps compiled regions right as the program writes to memory and changes its mappings.
 *
 * Neither event discards a region. It is only withdrawn, and is checked when control next arrives: most
 * often the same bytes are still there, as after a context switch.
 */
export class CodeCache {
  /** Grows whenever a region may have been withdrawn. */
  generation = 0;
  /** How many guest instructions its regions have between them. */
  instructionCount = 0;
  /** Told of a region that is discarded because the program changed these bytes. */
  onRewrite: ((region: Region, changed: readonly number[]) => void) | undefined;

  /** Oldest first. */
  readonly #regions = new Set<Region>();
  readonly #entries = new Multimap<Entry>();
  readonly #byVirtualPage = new Multimap<Region>();
  readonly #copies = new Copies((region) => this.#revoke(region));
  readonly #publications: Publications;
  readonly #freeIndexes: number[] = [];
  #codeBytes = 0;
  readonly #memory: Memory;
  readonly #functions: WebAssembly.Table;
  readonly #counters: Counters;

  constructor(memory: Memory, functions: WebAssembly.Table, counters: Counters) {
    this.#memory = memory;
    this.#functions = functions;
    this.#counters = counters;
    this.#publications = new Publications(new Int32Array(memory.bytes.buffer));
    memory.physical.onCodeWrite = (offset, length, writer) => this.#noteWrite(offset, length, writer);
    memory.onMappingChange = (scope) => this.#noteMappingChange(scope);
  }

  /** A way into code that is right for the current memory. */
  find(address: number, context: Context): Entry | undefined {
    const entries = this.#entries.get(address);
    if (entries.length === 0) return undefined;
    // The second way costs more, and processes may have a version each.
    for (const entry of entries) if (entry.context === context && this.#resume(entry.region)) return entry;
    for (const entry of entries) if (entry.context === context && this.#revive(entry.region)) return entry;
    return undefined;
  }

  /** Lets the dispatcher find an entry that `find` has just given, and any others of its region that are likely to follow. */
  publish(entry: Entry): void {
    const { region } = entry;
    const { lastCopy, usedEntries } = region;
    if (!entry.used) usedEntries.push(entry);
    entry.used = true;
    const others = this.#publications.has(usedEntries[0]) ? [] : usedEntries.filter((each) => each !== entry);
    if (lastCopy) this.#publications.add(lastCopy, [...others, entry], TURNS_IN_USE);
  }

  /** Takes in the regions of a module of this many bytes. */
  add(
    compilations: readonly Compilation[],
    space: Context,
    functions: WebAssembly.Exports,
    bytes: number,
  ): void {
    const module = { bytes, regions: compilations.length };
    this.#codeBytes += bytes;
    for (const region of this.#regions) {
      if (this.#regions.size + module.regions <= MAX_CACHED_REGIONS && this.#codeBytes <= MAX_CACHED_BYTES)
        break;
      this.#evict(region);
    }
    for (const compilation of compilations) {
      this.#evictOldVersions(compilation.entries[0]);
      const index = this.#freeIndexes.pop() ?? this.#regions.size;
      if (index >= this.#functions.length) this.#functions.grow(this.#functions.length);
      this.#functions.set(index, functions[compilation.serial]);
      this.#admit(new Region(this.#memory, compilation, space, module, index));
    }
  }

  /** Discards the regions that have an instruction at an address. */
  discardAt(address: number): void {
    this.discardIf(({ addresses }) => addresses.includes(address));
  }

  /** Returns the regions that it discarded. */
  discardIf(isUnwanted: (region: Region) => boolean): Region[] {
    const unwanted = [...this.#regions].filter(isUnwanted);
    for (const region of unwanted) this.#discard(region);
    return unwanted;
  }

  #admit(region: Region): void {
    this.#regions.add(region);
    this.instructionCount += region.addresses.length;
    for (const entry of region.entries) this.#entries.add(entry.address, entry);
    for (const page of region.footprint.pages) {
      this.#byVirtualPage.add(page >>> PAGE_SHIFT, region);
      this.#memory.listenToPage(page);
    }
    region.lastCopy = this.#copies.add(region, region.footprint.locate());
    this.#publications.add(region.lastCopy, region.entries, 0);
  }

  #evictOldVersions(address: number): void {
    const versions = this.#entries.get(address).filter(({ region }) => !this.#resume(region));
    for (const { region } of versions.slice(MAX_VERSIONS - 1)) this.#evict(region);
  }

  #evict(region: Region): void {
    if (this.#regions.has(region)) this.#counters.evictedRegions++;
    this.#discard(region);
  }

  #discard(region: Region): void {
    if (!this.#regions.delete(region)) return;
    this.#revoke(region);
    for (const copy of [...region.copies]) this.#copies.remove(copy);
    for (const entry of region.entries) this.#entries.delete(entry.address, entry);
    for (const page of region.footprint.pages) this.#byVirtualPage.delete(page >>> PAGE_SHIFT, region);
    this.#functions.set(region.functionIndex, null);
    this.#freeIndexes.push(region.functionIndex);
    this.instructionCount -= region.addresses.length;
    if (--region.module.regions === 0) this.#codeBytes -= region.module.bytes;
  }

  /** Whether a region's addresses lead to a copy that nothing has written to. */
  #resume(region: Region): boolean {
    const copy = this.#copies.find(region, region.footprint.locate());
    if (!copy || copy.writer) return false;
    region.lastCopy = copy;
    return true;
  }

  /** Whether its addresses lead to the right bytes. */
  #revive(region: Region): boolean {
    if (!this.#regions.has(region)) return false;
    const frames = region.footprint.locate();
    const copy = this.#copies.find(region, frames);
    if (!region.footprint.matches(frames)) {
      // If the mappings differ, the region may belong to another process, which will run again.
      if (copy) this.#discardRewritten(copy);
      return false;
    }
    if (copy) this.#copies.trust(copy);
    region.lastCopy = copy ?? this.#copies.add(region, frames);
    return true;
  }

  #discardRewritten(copy: Copy): void {
    const { region, frames, writer } = copy;
    if (region.copies.length > 1) return this.#copies.remove(copy);
    if (writer === 'program') this.onRewrite?.(region, region.footprint.changedAddresses(frames));
    this.#discard(region);
    this.#counters.rewrittenRegions++;
  }

  /** Withdraws a region from every process. */
  #revoke(region: Region): void {
    this.#publications.revoke(region);
    this.generation++;
  }

  #noteWrite(offset: number, length: number, writer: Copy['writer']): void {
    for (const copy of this.#copies.overlapping(offset, length)) {
      if (!copy.writer) this.#revoke(copy.region);
      copy.writer = writer;
      // Most likely its process has ended, and the frame has another use.
      if (copy !== copy.region.lastCopy) this.#copies.remove(copy);
    }
    this.#memory.physical.marks.clear(offset, length, COMPILED);
  }

  #noteMappingChange(scope: number | 'process' | 'all'): void {
    if (typeof scope === 'number') {
      for (const region of this.#byVirtualPage.get(scope >>> PAGE_SHIFT)) {
        this.#publications.withdraw(region);
        this.generation++;
      }
      return;
    }
    this.#publications.suspend(PROCESS_SPACE);
    if (scope === 'all') this.#publications.suspend(SYSTEM_SPACE);
    this.generation++;
  }
}
