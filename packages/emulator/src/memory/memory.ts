import type { Fault } from '../architecture/exceptions';
import { GUEST_MEMORY_OFFSET, type State } from '../state';
import { COMPILED, WATCHED } from './marks';
import { bytesLeftInPage, PAGE_OFFSET_MASK } from './page';
import { PhysicalMemory, type PhysicalSnapshot } from './physical-memory';
import {
  DELTA,
  REACH,
  READ_TAG,
  SCATTER_SHIFT,
  SLOT_MASK,
  SLOT_SHIFT,
  tableOf,
  WRITE_TAG,
} from './translation-buffer';
import { Translations } from './translations';
import { NO_ADDRESS, type Translator } from './translator';
import { Watchpoints } from './watchpoints';

/** What memory reports to the processor. */
export interface MemoryEvents {
  /** An access beyond physical memory. Must throw. */
  nonexistent(physical: number, write: boolean): never;
  /** A read, a write or a check is refused. Must throw the fault, or else `Memory.refusal` will hold it. */
  refused(fault: Fault): void;
  /** A watched byte is about to be written. */
  watchpoint(address: number): void;
}

/** Is told which translations may have changed: one page's, or all of process space, or all. */
export type MappingListener = (scope: number | 'process' | 'all') => void;

/** The context of an address space that looks the same from every mode. Otherwise the context is the mode. */
export const MODELESS_CONTEXT = 4;

/**
 * Memory as instructions see it: by virtual address (signed or unsigned), in the current access mode.
 * A refused access throws its fault or reports it, and writes nothing.
 */
export class Memory {
  readonly physical: PhysicalMemory;
  /** The state's buffer, into which the span methods point. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** Names the translation table in use. Code is compiled for one context. */
  context = MODELESS_CONTEXT;
  /** Where that table lies; and -1 if its slots are scattered, or else 0. */
  table = tableOf(0);
  scatterMask = 0;
  onMappingChange: MappingListener | undefined;
  /** How often a translation was not in the buffer. */
  misses = 0;
  /** A fault that was not thrown. Until it is cleared, reads give anything and nothing is written. */
  refusal: Fault | undefined;

  readonly #cells: Int32Array;
  readonly #marksDistance: number;
  readonly #translations: Translations;
  readonly #watchpoints: Watchpoints;
  #mode = 0;
  readonly #events: MemoryEvents;

  constructor(state: State, events: MemoryEvents) {
    this.#events = events;
    this.bytes = state.bytes;
    this.view = state.view;
    this.#cells = state.cells;
    this.#marksDistance = state.marksDistance;
    this.physical = new PhysicalMemory(state, (physical, write) => events.nonexistent(physical, write));
    this.#watchpoints = new Watchpoints(this.physical.marks);
    this.#translations = new Translations(state, this.physical, this.#watchpoints);
  }

  /** See `Translator.directMask`. */
  get directMask(): number {
    return this.#translations.translator.directMask;
  }

  /** Until `admitMarksToDirectTable`, code that uses that table need not look at marks. */
  get directTableAdmitsMarks(): boolean {
    return this.#translations.admitsMarks;
  }

  get hasWatchpoints(): boolean {
    return !this.#watchpoints.isEmpty;
  }

  /** Unsigned. */
  read8(address: number): number {
    const offset = this.#lookUp(address, 1, READ_TAG);
    return offset >= 0 ? this.bytes[offset] : this.#readSlowly(address, 1);
  }

  /** Unsigned. */
  read16(address: number): number {
    const offset = this.#lookUp(address, 2, READ_TAG);
    return offset >= 0 ? this.view.getUint16(offset, true) : this.#readSlowly(address, 2);
  }

  /** Signed. */
  read32(address: number): number {
    const offset = this.#lookUp(address, 4, READ_TAG);
    return offset >= 0 ? this.view.getInt32(offset, true) : this.#readSlowly(address, 4);
  }

  write8(address: number, value: number): void {
    const offset = this.#lookUpForWrite(address, 1);
    if (offset >= 0 && this.bytes[offset + this.#marksDistance] === 0) this.bytes[offset] = value;
    else this.#writeSlowly(address, 1, value);
  }

  write16(address: number, value: number): void {
    const offset = this.#lookUpForWrite(address, 2);
    if (offset >= 0 && this.view.getInt16(offset + this.#marksDistance, true) === 0) {
      this.view.setInt16(offset, value, true);
    } else this.#writeSlowly(address, 2, value);
  }

  write32(address: number, value: number): void {
    const offset = this.#lookUpForWrite(address, 4);
    if (offset >= 0 && this.view.getInt32(offset + this.#marksDistance, true) === 0) {
      this.view.setInt32(offset, value, true);
    } else this.#writeSlowly(address, 4, value);
  }

  /** Faults unless all of these bytes can be read. */
  checkRead(address: number, length: number): void {
    if (this.#lookUp(address, length, READ_TAG) < 0) this.#translateAll(address, length, false);
  }

  /** Faults unless all of these bytes can be written. Writes nothing, but sets modify bits. */
  checkWrite(address: number, length: number): void {
    if (this.#lookUp(address, length, WRITE_TAG) < 0) this.#translateAll(address, length, true);
  }

  /** The offset in `bytes` of `address`, good for reading to the end of its page. */
  readSpan(address: number): number {
    const offset = this.#lookUp(address, 1, READ_TAG);
    return offset >= 0 ? offset : this.#translateOrThrow(address, false);
  }

  /** The offset in `bytes` at which the caller will now write `length` bytes, all in one page. */
  writeSpan(address: number, length: number): number {
    let offset = this.#lookUpForWrite(address, 1);
    if (offset < 0) offset = this.#translateOrThrow(address, true);
    this.#announceWrite(address, offset, length, this.physical.marks.of(offset, length));
    return offset;
  }

  /** The offset in `bytes` of bytes that are known to be readable in one piece, else negative. Never faults. */
  tryReadSpan(address: number, length: number): number {
    return this.#lookUp(address, length, READ_TAG);
  }

  /** The offset in `bytes` of bytes that can be written in one piece with no more ado, else negative. Never faults. */
  tryWriteSpan(address: number, length: number): number {
    const offset = this.#lookUpForWrite(address, length);
    return offset >= 0 && this.physical.marks.of(offset, length) === 0 ? offset : NO_ADDRESS;
  }

  /** The offset in `bytes` of `address`, or negative where a read would fault. Has no side effect. */
  peek(address: number): number {
    const offset = this.#lookUp(address, 1, READ_TAG);
    if (offset >= 0) return offset;
    const physical = this.#translations.translator.peek(address, this.#mode);
    return this.physical.contains(physical | PAGE_OFFSET_MASK, 1)
      ? GUEST_MEMORY_OFFSET + physical
      : NO_ADDRESS;
  }

  /** Negative where a read would fault. Has no side effect. */
  peekByte(address: number): number {
    const offset = this.peek(address);
    return offset === NO_ADDRESS ? offset : this.bytes[offset];
  }

  /** Whether the buffer holds a translation that allows a mode this access. */
  admits(address: number, write: boolean, mode: number): boolean {
    return this.#lookUpIn(tableOf(mode & this.scatterMask), address, 1, write ? WRITE_TAG : READ_TAG) >= 0;
  }

  /** Costs no flush: each mode has a table of its own. */
  setMode(mode: number): void {
    this.#mode = mode;
    this.context = this.scatterMask ? mode : MODELESS_CONTEXT;
    this.table = tableOf(mode & this.scatterMask);
  }

  setTranslator(translator: Translator): void {
    this.flushAll();
    this.#translations.use(translator);
    this.scatterMask = translator.usesMode ? -1 : 0;
    this.setMode(this.#mode);
  }

  flushAll(): void {
    this.#translations.flushAll();
    this.onMappingChange?.('all');
  }

  /** Forgets the translations of P0 and P1 space. */
  flushProcess(): void {
    this.#translations.flushProcess();
    this.onMappingChange?.('process');
  }

  flushPage(address: number): void {
    this.#translations.flushPage(address);
    this.onMappingChange?.(address);
  }

  /** Compiled code may flush a page by itself, unless `onMappingChange` has been said to care about it. */
  listenToPage(page: number): void {
    this.#translations.listenTo(page);
  }

  /** For a program that keeps data beside its code. No code that ignores marks may be left. */
  admitMarksToDirectTable(): void {
    this.#translations.admitsMarks = true;
    if (!this.scatterMask) this.#translations.flushAll();
  }

  /** To be called when a page, which lies at this offset in `bytes`, has been given marks. */
  noteMarked(page: number, offset: number): void {
    this.#translations.refuseDirectWrites(page);
    this.#translations.refuseDirectWrites(offset - GUEST_MEMORY_OFFSET);
  }

  addWatchpoint(address: number, length: number): void {
    this.#watchpoints.add(address, length);
    this.#translations.flushAll();
  }

  removeWatchpoint(address: number, length: number): void {
    this.#watchpoints.remove(address, length);
    this.#translations.flushAll();
  }

  snapshot(): PhysicalSnapshot {
    // The next write to each page must miss, so that it marks the page dirty.
    this.#translations.flushAll();
    return this.physical.snapshot();
  }

  restore(snapshot: PhysicalSnapshot): void {
    this.physical.restore(snapshot);
    this.flushAll();
  }

  #lookUp(address: number, length: number, tag: number): number {
    return this.#lookUpIn(this.table, address, length, tag);
  }

  /** The fast path. Compiled code does the same inline. */
  #lookUpIn(table: number, address: number, length: number, tag: number): number {
    const slot = ((address >>> SLOT_SHIFT) ^ ((address >>> SCATTER_SHIFT) & this.scatterMask)) & SLOT_MASK;
    const entry = table + slot;
    const distance = (address - this.#cells[(entry + tag) >> 2]) | 0;
    if (distance < 0 || distance > REACH - length) return NO_ADDRESS;
    return (GUEST_MEMORY_OFFSET + address + this.#cells[(entry + DELTA) >> 2]) | 0;
  }

  #lookUpForWrite(address: number, length: number): number {
    return this.refusal === undefined ? this.#lookUp(address, length, WRITE_TAG) : NO_ADDRESS;
  }

  #miss(address: number, write: boolean): number | Fault {
    this.misses++;
    return this.refusal ?? this.#translations.translate(address | 0, write, this.#mode);
  }

  #translateOrThrow(address: number, write: boolean): number {
    const result = this.#miss(address, write);
    if (typeof result === 'number') return result;
    throw result;
  }

  /** The offset in `bytes` of one byte. It is negative if the access is refused and the fault is not thrown. */
  #locate(address: number, write: boolean): number {
    const known = this.#lookUp(address, 1, write ? WRITE_TAG : READ_TAG);
    const result = known >= 0 ? known : this.#miss(address, write);
    if (typeof result === 'number') return result;
    if (this.refusal === undefined) this.#events.refused(result);
    this.refusal = result;
    return NO_ADDRESS;
  }

  #translateAll(address: number, length: number, write: boolean): void {
    for (let done = 0; done < length; done += bytesLeftInPage(address + done))
      this.#locate((address + done) | 0, write);
  }

  #readSlowly(address: number, length: number): number {
    let value = 0;
    for (let index = 0; index < length; index++) {
      const offset = this.#locate((address + index) | 0, false);
      if (offset < 0) break;
      if (index === 0 && length === 4 && bytesLeftInPage(address) >= 4)
        return this.view.getInt32(offset, true);
      value |= this.bytes[offset] << (8 * index);
    }
    return value;
  }

  #writeSlowly(address: number, length: number, value: number): void {
    this.#translateAll(address, length, true);
    const whole = length === 4 ? this.tryWriteSpan(address, length) : NO_ADDRESS;
    if (whole >= 0) return this.view.setInt32(whole, value, true);
    for (let index = 0; index < length; index++) {
      const at = (address + index) | 0;
      const offset = this.#locate(at, true);
      if (this.refusal !== undefined) return;
      const byte = (value >> (8 * index)) & 0xff;
      const marks = this.physical.marks.of(offset, 1);
      // Compiled code is none the worse for a byte that is written with the value that it had.
      this.#announceWrite(at, offset, 1, this.bytes[offset] === byte ? marks & ~COMPILED : marks);
      this.bytes[offset] = byte;
    }
  }

  #announceWrite(address: number, offset: number, length: number, marks: number): void {
    if (marks & COMPILED) this.physical.onCodeWrite?.(offset, length, 'program');
    const watched = marks & WATCHED ? this.#watchpoints.find(address, length) : undefined;
    if (watched !== undefined) this.#events.watchpoint(watched);
  }
}
