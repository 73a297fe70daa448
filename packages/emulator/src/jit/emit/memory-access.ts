import {
  DELTA,
  REACH,
  READ_TAG,
  SCATTER_SHIFT,
  SLOT_MASK,
  SLOT_SHIFT,
  WRITE_TAG,
} from '../../memory/translation-buffer';
import { GUEST_MEMORY_OFFSET } from '../../state';
import { displace, i32, i64, v128, VECTOR_BYTES, type Code } from '../../wasm';
import type { AddressSpace } from '../contract/context';
import type { Builder } from './builder';

/** The offset of an address's entry within the translation table. */
export function slotCode({ scatterMask, tableOffset }: AddressSpace, address: Code): Code {
  const scatter = scatterMask === 0 ? 0 : i32.and(i32.shrU(address, SCATTER_SHIFT), scatterMask);
  return i32.add(i32.and(i32.xor(i32.shrU(address, SLOT_SHIFT), scatter), SLOT_MASK), tableOffset);
}

/** How far an address lies past its entry's tag. */
export function distanceCode({ table }: AddressSpace, slot: Code, address: Code, tag: number): Code {
  return i32.sub(address, i32.load(slot, table + tag));
}

/** Where an address lies in the state's buffer, given that its entry admits it. */
export function hostCode(space: AddressSpace, slot: Code, address: Code): Code {
  return displace(physicalCode(space, slot, address), GUEST_MEMORY_OFFSET);
}

/** Where these guest bytes lie in the buffer. Bails out unless they can be read in one piece. */
export function readable(b: Builder, address: Code, length: Code): Code {
  return translate(b, address, length, false);
}

/** Likewise for writing. A length that is not constant must be from 1 to 8. */
export function writable(b: Builder, address: Code, length: Code): Code {
  const host = translate(b, address, length, true);
  bailIfMarked(b, host, length);
  return host;
}

/** Leaves a write to compiled or watched bytes to the interpreter. */
export function bailIfMarked(b: Builder, host: Code, length: Code): void {
  if (b.space.needsMarks) b.bailIf(markedCode(b.space, host, length));
  b.bailIfRunning?.(host, typeof length === 'number' ? length : 8);
}

/** Whether any of these bytes is compiled or watched. A length that is not constant must be from 1 to 8. */
export function markedCode(space: AddressSpace, host: Code, length: Code): Code {
  const first = marksCode(space, host);
  if (length === 1 || length === 2 || length === 4) return loadUnsigned(first, length);
  if (typeof length === 'number' && length > 2 * VECTOR_BYTES) {
    let vectors = v128.load(first);
    for (let at = VECTOR_BYTES; at < length; at += VECTOR_BYTES)
      vectors = v128.or(vectors, v128.load(first, Math.min(at, length - VECTOR_BYTES)));
    return v128.anyTrue(vectors);
  }
  let marks = i64.load(first);
  if (typeof length === 'number' && length >= 8) {
    for (let at = 8; at < length; at += 8) marks = i64.or(marks, i64.load(first, Math.min(at, length - 8)));
  } else marks = i64.shl(marks, i64.extendU(i32.sub(64, i32.shl(length, 3))));
  return i64.ne(marks, 0n);
}

/** Where the marks of a guest byte lie. */
export function marksCode({ marksDistance }: AddressSpace, host: Code): Code {
  return typeof marksDistance === 'number' ? displace(host, marksDistance) : i32.add(host, marksDistance);
}

/** Reads a guest byte, word or longword, sign-extended. */
export function read(b: Builder, address: Code, size: number): Code {
  return b.value(loadSigned(readable(b, address, size), size));
}

export function loadSigned(host: Code, size: number, offset = 0): Code {
  return (size === 1 ? i32.load8S : size === 2 ? i32.load16S : i32.load)(host, offset);
}

export function loadUnsigned(host: Code, size: number, offset = 0): Code {
  return (size === 1 ? i32.load8U : size === 2 ? i32.load16U : i32.load)(host, offset);
}

export function store(host: Code, size: number, value: Code, offset = 0): Code {
  return (size === 1 ? i32.store8 : size === 2 ? i32.store16 : i32.store)(host, value, offset);
}

export function physicalCode({ table, directMask }: AddressSpace, slot: Code, address: Code): Code {
  return directMask === undefined
    ? i32.add(address, i32.load(slot, table + DELTA))
    : i32.and(address, directMask);
}

export function missCode(
  space: AddressSpace,
  slot: Code,
  address: Code,
  length: Code,
  writes: boolean,
): Code {
  return i32.gtU(offsetCode(space, slot, address, writes), i32.sub(reachOf(space, writes), length));
}

/** An access hits if it lies within `reachOf` bytes from some place. This is how far from there it starts. */
export function offsetCode(space: AddressSpace, slot: Code, address: Code, writes: boolean): Code {
  if (writes) return distanceCode(space, slot, address, WRITE_TAG);
  return space.flatBytes === undefined ? distanceCode(space, slot, address, READ_TAG) : address;
}

export function reachOf({ flatBytes }: AddressSpace, writes: boolean): number {
  return writes ? REACH : (flatBytes ?? REACH);
}

/** `address` must be a constant or a result of `Builder.value`. A caller that writes must also call `bailIfMarked`. */
export function translate(b: Builder, address: Code, length: Code, writes: boolean): Code {
  const computed = slotCode(b.space, address);
  // A direct translation needs its slot only for the check.
  const slot = b.space.directMask === undefined ? b.value(computed) : computed;
  b.bailIf(missCode(b.space, slot, address, length, writes));
  return displace(b.value(physicalCode(b.space, slot, address)), GUEST_MEMORY_OFFSET);
}
