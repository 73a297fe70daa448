import { LIB, LIB_VM } from '@vaxkit/starlet';
import type { Context } from '../../../core/context';
import { Heap } from '../../../core/memory/heap';
import { PAGE_BYTES } from '../../../core/memory/regions';
import { fail } from '../../../core/routine';

export interface ZoneSettings {
  readonly name: string;
  /** These four would tune VMS's allocator. Most zones keep them only to be shown. */
  readonly algorithm: number;
  readonly lookasideLists?: number;
  readonly initialPages: number;
  readonly extendPages: number;
  /** Bits of $LIBVMDEF. */
  readonly flags: number;
  /** Sizes are rounded up to a multiple of this. */
  readonly grain: number;
  readonly alignment: number;
  /** The one size that a zone of fixed-size blocks gives out. */
  readonly fixedSize?: number;
  readonly byteLimit?: number;
  /** A program may give back part of a block, or neighbours together. */
  readonly freesAnyRange: boolean;
}

export const DEFAULT_ZONE: ZoneSettings = {
  name: 'DEFAULT_ZONE',
  algorithm: LIB_VM.K_VM_FIRST_FIT,
  initialPages: 124,
  extendPages: 128,
  flags: LIB_VM.M_VM_EXTEND_AREA,
  grain: 8,
  alignment: 8,
  freesAnyRange: true,
};
export const PAGE_POOL: ZoneSettings = { ...DEFAULT_ZONE, grain: PAGE_BYTES, alignment: PAGE_BYTES };

/** Blocks of the heap that are counted, and can be freed, together. */
export class Zone {
  allocations = 0;
  releases = 0;
  bytesInUse = 0;
  readonly #context: Context;
  readonly #heap: Heap;
  readonly #sizes = new Map<number, number>();

  constructor(
    context: Context,
    readonly settings: ZoneSettings,
    heap = context.part(Heap),
  ) {
    this.#context = context;
    this.#heap = heap;
  }

  allocate(bytes: number): number {
    const { alignment, byteLimit = Infinity } = this.settings;
    const size = this.rounded(bytes);
    if (this.bytesInUse + size > byteLimit) fail(LIB.PAGLIMEXC);
    const address = this.#heap.allocate(size, alignment) ?? fail(LIB.INSVIRMEM);
    this.#sizes.set(address, size);
    this.allocations++;
    this.bytesInUse += size;
    this.#fill(address, size, LIB_VM.M_VM_GET_FILL0, LIB_VM.M_VM_GET_FILL1);
    return address;
  }

  sizeOf(address: number): number | undefined {
    return this.#sizes.get(address);
  }

  /** With no `bytes`, the whole block goes back. */
  free(address: number, bytes?: number): void {
    const size =
      bytes === undefined ? (this.#sizes.get(address) ?? fail(LIB.BADBLOADR)) : this.rounded(bytes);
    if (size === this.#sizes.get(address)) this.#release(address, size);
    else this.#freeRange(address, address + size);
    this.releases++;
  }

  reset(): void {
    for (const address of this.#sizes.keys()) this.free(address);
  }

  /** The size of the block that a request gets. */
  rounded(bytes: number): number {
    const { grain, fixedSize } = this.settings;
    const size = Math.ceil((fixedSize ?? bytes) / grain) * grain;
    return bytes <= 0 || bytes > size ? fail(LIB.BADBLOSIZ) : size;
  }

  #freeRange(start: number, end: number): void {
    const { freesAnyRange, alignment } = this.settings;
    const first = this.#sizes.has(start) ? start : this.#blockAround(start);
    if (first === undefined || start % alignment !== 0 || (first !== start && !freesAnyRange))
      fail(LIB.BADBLOADR);
    if (!freesAnyRange) fail(LIB.BADBLOSIZ);
    const blocks = [];
    for (let at = first; at < end; at += this.#sizes.get(at) ?? fail(LIB.BADBLOSIZ)) blocks.push(at);
    this.#split(blocks[blocks.length - 1], end);
    this.#split(first, start);
    for (const block of [start, ...blocks.slice(1)]) this.#release(block, this.#sizes.get(block) ?? 0);
  }

  #blockAround(address: number): number | undefined {
    for (const [block, size] of this.#sizes) if (block < address && address < block + size) return block;
    return undefined;
  }

  /** Ends a block at `address`, if that is inside it, and makes another of the rest. */
  #split(block: number, address: number): void {
    const rest = block + (this.#sizes.get(block) ?? 0) - address;
    if (address === block || rest <= 0) return;
    this.#heap.split(block, address - block);
    this.#sizes.set(block, address - block).set(address, rest);
  }

  #release(address: number, size: number): void {
    this.#fill(address, size, LIB_VM.M_VM_FREE_FILL0, LIB_VM.M_VM_FREE_FILL1);
    this.#heap.free(address);
    this.#sizes.delete(address);
    this.bytesInUse -= size;
  }

  #fill(address: number, size: number, withZeros: number, withOnes: number): void {
    const { flags } = this.settings;
    if (!(flags & (withZeros | withOnes))) return;
    this.#context.memory.setBytes(address, new Uint8Array(size).fill(flags & withOnes ? 0xff : 0));
  }
}
