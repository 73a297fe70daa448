import { PAGE_BYTES, Regions } from './regions';
import type { Context } from '../context';

/** LIB$GET_VM's blocks are quadword aligned. */
const GRAIN = 8;
/** LIB$GET_VM's default zone grows by this much at a time. */
const EXTEND_BYTES = 128 * PAGE_BYTES;
/** Freed blocks up to this size wait in lists by size, and are merged only when memory runs short. */
const LARGEST_SMALL_BLOCK = 1024;

interface Extent {
  address: number;
  size: number;
}

/**
 * The memory behind LIB$GET_VM and dynamic strings, in the program region. Its books are kept outside
 * the program's memory, where a stray store cannot damage them.
 */
export class Heap {
  readonly #regions?: Regions;
  readonly #inUse = new Map<number, number>();
  readonly #small = new Map<number, number[]>();
  /** In order of address, with no two adjacent. */
  #extents: Extent[] = [];

  /** With no context, it has only the memory that `add` gives it. */
  constructor(context?: Context) {
    this.#regions = context?.part(Regions);
  }

  add(address: number, size: number): void {
    this.#addExtent({ address, size });
  }

  /** Undefined if memory has run out. `alignment` is a power of two. A block that was used before is not cleared. */
  allocate(bytes: number, alignment = GRAIN): number | undefined {
    const size = roundUp(Math.max(bytes, 1), GRAIN);
    const reused = alignment <= GRAIN ? this.#small.get(size)?.pop() : undefined;
    const address = reused ?? this.#carve(size, alignment) ?? this.#growAndCarve(size, alignment);
    if (address !== undefined) this.#inUse.set(address, size);
    return address;
  }

  /** The size of the block in use at `address`, rounded up to a multiple of 8. */
  sizeOf(address: number): number | undefined {
    return this.#inUse.get(address);
  }

  /** False if no block is in use at `address`. */
  free(address: number): boolean {
    const size = this.#inUse.get(address);
    if (size === undefined) return false;
    this.#inUse.delete(address);
    if (size > LARGEST_SMALL_BLOCK) this.#addExtent({ address, size });
    else if (!this.#small.get(size)?.push(address)) this.#small.set(size, [address]);
    return true;
  }

  /** Makes two blocks in use of the one at `address`. `bytes`, the size of the first, is a multiple of 8. */
  split(address: number, bytes: number): void {
    const size = this.#inUse.get(address) ?? bytes;
    if (bytes >= size) return;
    this.#inUse.set(address, bytes);
    this.#inUse.set(address + bytes, size - bytes);
  }

  #carve(size: number, alignment: number): number | undefined {
    const index = this.#extents.findIndex(
      (extent) => roundUp(extent.address, alignment) + size <= extent.address + extent.size,
    );
    if (index < 0) return undefined;
    const extent = this.#extents[index];
    const address = roundUp(extent.address, alignment);
    const before = { address: extent.address, size: address - extent.address };
    extent.address = address + size;
    extent.size -= before.size + size;
    if (extent.size === 0) this.#extents.splice(index, 1);
    if (before.size > 0) this.#addExtent(before);
    return address;
  }

  #growAndCarve(size: number, alignment: number): number | undefined {
    const bytes = roundUp(size + alignment, EXTEND_BYTES);
    const address = this.#regions?.expand('program', bytes);
    if (address === undefined) this.#mergeSmallBlocks();
    else this.#addExtent({ address, size: bytes });
    return this.#carve(size, alignment);
  }

  #mergeSmallBlocks(): void {
    const blocks = [...this.#small].flatMap(([size, addresses]) =>
      addresses.map((address) => ({ address, size })),
    );
    const all = this.#extents.concat(blocks).sort((a, b) => a.address - b.address);
    this.#small.clear();
    this.#extents = [];
    for (const extent of all) this.#addExtent(extent);
  }

  #addExtent(extent: Extent): void {
    const extents = this.#extents;
    const index = extents.findLastIndex((other) => other.address < extent.address) + 1;
    extents.splice(index, 0, extent);
    this.#joinWithNext(index);
    if (index > 0) this.#joinWithNext(index - 1);
  }

  #joinWithNext(index: number): void {
    const extent = this.#extents[index];
    const next = this.#extents.at(index + 1);
    if (next?.address !== extent.address + extent.size) return;
    extent.size += next.size;
    this.#extents.splice(index + 1, 1);
  }
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
