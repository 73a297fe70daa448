import { GUEST_MEMORY_OFFSET, type State } from '../state';
import { DIRTY_BLOCKS_OFFSET } from '../state/layout';
import { COMPILED, Marks } from './marks';

export const BLOCK_SHIFT = 12;
/** The unit in which changes are recorded. */
export const BLOCK_BYTES = 1 << BLOCK_SHIFT;

/** The contents of physical memory at one time. Snapshots share the blocks that did not change. */
export interface PhysicalSnapshot {
  /** By block number; an absent block is all zeros. */
  readonly blocks: ReadonlyMap<number, Uint8Array>;
  /** What this snapshot holds that the one before it did not. */
  readonly bytes: number;
}

/** Guest memory by physical address, with a record of what changed since the last snapshot. */
export class PhysicalMemory {
  readonly size: number;
  readonly marks: Marks;
  /** Called before compiled bytes are overwritten, with their offset in the state's buffer. */
  onCodeWrite: ((offset: number, length: number, writer: 'program' | 'host') => void) | undefined;

  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #cells: Int32Array;
  /** By block number: 1 if it may have changed since the last snapshot. The JIT's supervisor marks them too. */
  readonly #dirty: Uint8Array;
  /** What the blocks that are not dirty hold. */
  #cleanBlocks: ReadonlyMap<number, Uint8Array> = new Map();
  readonly #nonexistent: (physical: number, write: boolean) => never;

  constructor(state: State, nonexistent: (physical: number, write: boolean) => never) {
    this.#nonexistent = nonexistent;
    this.size = state.memoryBytes;
    this.#bytes = state.bytes;
    this.#view = state.view;
    this.#cells = state.cells;
    this.marks = new Marks(state);
    this.#dirty = new Uint8Array(state.buffer, DIRTY_BLOCKS_OFFSET, Math.ceil(this.size / BLOCK_BYTES));
  }

  contains(physical: number, length: number): boolean {
    return physical >= 0 && physical + length <= this.size;
  }

  read32(physical: number): number {
    return this.#view.getInt32(this.offsetOf(physical, 4, false), true);
  }

  /** As `read32` for an aligned longword, but gives 0 where there is no memory. */
  peek32(physical: number): number {
    return physical >= 0 && physical < this.size ? this.#cells[(GUEST_MEMORY_OFFSET + physical) >> 2] : 0;
  }

  write32(physical: number, value: number): void {
    this.#view.setInt32(this.#prepareWrite(physical, 4), value, true);
  }

  /** Returns a copy. */
  read(physical: number, length: number): Uint8Array {
    const offset = this.offsetOf(physical, length, false);
    return this.#bytes.slice(offset, offset + length);
  }

  write(physical: number, bytes: Uint8Array): void {
    this.#bytes.set(bytes, this.#prepareWrite(physical, bytes.length));
  }

  /** Zeroes bytes within one block, without touching a block that was never written. */
  erase(physical: number, length: number): void {
    const block = physical >>> BLOCK_SHIFT;
    if (!this.isDirty(physical) && !this.#cleanBlocks.has(block)) {
      this.#discardCode(GUEST_MEMORY_OFFSET + physical, length);
      return;
    }
    const offset = this.#prepareWrite(physical, length);
    this.#bytes.fill(0, offset, offset + length);
  }

  /** Where these bytes lie in the state's buffer. */
  offsetOf(physical: number, length: number, write: boolean): number {
    if (!this.contains(physical, length)) this.#nonexistent(physical, write);
    return GUEST_MEMORY_OFFSET + physical;
  }

  markDirty(physical: number): void {
    this.#dirty[physical >>> BLOCK_SHIFT] = 1;
  }

  /** Whether the next snapshot will copy this byte's block, so that a write to it need not be noticed. */
  isDirty(physical: number): boolean {
    return this.#dirty[physical >>> BLOCK_SHIFT] !== 0;
  }

  snapshot(): PhysicalSnapshot {
    const blocks = new Map(this.#cleanBlocks);
    const dirtyBlocks = this.#takeDirtyBlocks();
    for (const block of dirtyBlocks) {
      const offset = GUEST_MEMORY_OFFSET + block * BLOCK_BYTES;
      blocks.set(block, this.#bytes.slice(offset, offset + BLOCK_BYTES));
    }
    this.#cleanBlocks = blocks;
    return { blocks, bytes: dirtyBlocks.length * BLOCK_BYTES };
  }

  restore({ blocks }: PhysicalSnapshot): void {
    const stale = new Set(this.#takeDirtyBlocks());
    for (const [block, contents] of this.#cleanBlocks) if (blocks.get(block) !== contents) stale.add(block);
    for (const block of blocks.keys()) if (!this.#cleanBlocks.has(block)) stale.add(block);
    for (const block of stale) this.#restoreBlock(block, blocks.get(block) ?? new Uint8Array(BLOCK_BYTES));
    this.#cleanBlocks = blocks;
  }

  /** Leaves them marked as clean. */
  #takeDirtyBlocks(): number[] {
    const dirty = this.#dirty;
    const blocks = [];
    for (let block = dirty.indexOf(1); block >= 0; block = dirty.indexOf(1, block)) {
      blocks.push(block);
      dirty[block] = 0;
    }
    return blocks;
  }

  /** Code that lies beside the changed data stays compiled. */
  #restoreBlock(block: number, contents: Uint8Array): void {
    const offset = GUEST_MEMORY_OFFSET + block * BLOCK_BYTES;
    if (this.marks.of(offset, BLOCK_BYTES) & COMPILED) {
      contents.forEach((byte, index) => {
        if (byte !== this.#bytes[offset + index]) this.#discardCode(offset + index, 1);
      });
    }
    this.#bytes.set(contents, offset);
  }

  #prepareWrite(physical: number, length: number): number {
    const offset = this.offsetOf(physical, length, true);
    const end = physical + length;
    for (let at = physical & -BLOCK_BYTES; at < end; at += BLOCK_BYTES) this.markDirty(at);
    this.#discardCode(offset, length);
    return offset;
  }

  #discardCode(offset: number, length: number): void {
    if (this.onCodeWrite && this.marks.of(offset, length) & COMPILED)
      this.onCodeWrite(offset, length, 'host');
  }
}
