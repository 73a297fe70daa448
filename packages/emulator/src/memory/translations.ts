import type { Fault } from '../architecture/exceptions';
import { GUEST_MEMORY_OFFSET, type State } from '../state';
import { PAGE_BYTES, PAGE_OFFSET_MASK } from './page';
import { BLOCK_BYTES, type PhysicalMemory } from './physical-memory';
import { DIRECT_TABLE, tableOf, TranslationBuffer } from './translation-buffer';
import { type Translator, UNMAPPED } from './translator';
import type { Watchpoints } from './watchpoints';

/** A program that uses fewer pages than this would not gain by having others translated. */
const MISSES_BEFORE_READ_AHEAD = 32;

/** Decides what the translation buffer holds. A miss is dear in compiled code, so each admits all that it usefully can. */
export class Translations {
  translator = UNMAPPED;
  /** Whether the table of direct translations may admit a write to a page that has had marks. */
  admitsMarks = false;

  readonly #buffer: TranslationBuffer;
  #missesUntilReadAhead = MISSES_BEFORE_READ_AHEAD;
  readonly #physical: PhysicalMemory;
  readonly #watchpoints: Watchpoints;

  constructor(state: State, physical: PhysicalMemory, watchpoints: Watchpoints) {
    this.#physical = physical;
    this.#watchpoints = watchpoints;
    this.#buffer = new TranslationBuffer(state.cells);
  }

  /** The buffer must be empty. */
  use(translator: Translator): void {
    this.translator = translator;
    this.#buffer.scattered = translator.usesMode;
  }

  /** Serves a miss. Returns the address's offset in the state's buffer, or the fault. */
  translate(address: number, write: boolean, mode: number): number | Fault {
    const { translator } = this;
    const physical = translator.translate(address, write, mode);
    if (typeof physical !== 'number') return physical;
    const page = address & ~PAGE_OFFSET_MASK;
    const delta = (physical - address) | 0;
    const offset = this.#physical.offsetOf((page + delta) | 0, PAGE_BYTES, write) + (address - page);
    if (write) this.#physical.markDirty(physical);
    if (translator.isFreelyWritable) {
      const writable = write || (this.#physical.isDirty(physical) && translator.isFreelyWritable(page, mode));
      this.#admit(tableOf(mode), page, delta, writable);
    } else {
      this.#admitDirect(page, delta, write, mode);
      if (this.#missesUntilReadAhead > 0) this.#missesUntilReadAhead--;
      else this.#admitBlock(address & -BLOCK_BYTES, delta, mode);
    }
    return offset;
  }

  listenTo(page: number): void {
    this.#buffer.listenTo(page);
  }

  refuseDirectWrites(page: number): void {
    if (!this.#buffer.scattered && !this.admitsMarks) this.#buffer.refuseWrites(DIRECT_TABLE, page);
  }

  flushAll(): void {
    this.#buffer.flushAll();
  }

  flushProcess(): void {
    this.#buffer.flushProcess();
  }

  flushPage(address: number): void {
    this.#buffer.flushPage(address);
  }

  #admitBlock(block: number, delta: number, mode: number): void {
    const { translator } = this;
    const physical = this.#physical;
    const frame = (block + delta) | 0;
    if (!translator.allowsNeighbour || !physical.contains(frame, BLOCK_BYTES)) return;
    const isDirty = physical.isDirty(frame);
    for (let at = 0; at < BLOCK_BYTES; at += PAGE_BYTES) {
      const write = isDirty && translator.allowsNeighbour(block + at, true);
      if (write || translator.allowsNeighbour(block + at, false))
        this.#admitDirect(block + at, delta, write, mode);
    }
  }

  /** Admits a page to the table of direct translations too, where there is one and it belongs there. */
  #admitDirect(page: number, delta: number, write: boolean, mode: number): void {
    if (this.#buffer.scattered) return this.#admit(tableOf(mode), page, delta, write);
    this.#admit(tableOf(0), page, delta, write);
    const frame = (page + delta) | 0;
    if (frame !== (page & this.translator.directMask)) return;
    const isRefused = !this.admitsMarks && this.#physical.marks.wereInPage(GUEST_MEMORY_OFFSET + frame);
    this.#buffer.fill(DIRECT_TABLE, page, delta, write && !isRefused);
  }

  #admit(table: number, page: number, delta: number, write: boolean): void {
    if (write && !this.#watchpoints.isEmpty) this.#watchpoints.markPage(page, GUEST_MEMORY_OFFSET + delta);
    this.#buffer.fill(table, page, delta, write);
  }
}
