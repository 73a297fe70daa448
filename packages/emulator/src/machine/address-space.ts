import { Fault, MemoryFaultReason, ScbVector } from '../architecture/exceptions';
import { ProcessorRegister } from '../architecture/processor-register';
import { KERNEL } from '../architecture/psl';
import { bytesLeftInPage, PAGE_BYTES, type Protection, type SparseSpace, UNMAPPED } from '../memory';
import type { Processor } from '../processor/processor';
import type { JournalWriter } from './journal';

/** The host asked for a virtual address that the program could not have used. Nothing was written. */
export class MemoryAccessError extends Error {
  override readonly name = 'MemoryAccessError';

  constructor(
    /** The first address that was refused. */
    readonly address: number,
    /** The `MemoryFaultReason` bits that the program's own fault would have had. */
    readonly reasonMask: number,
    /** The `ScbVector` of that fault. */
    readonly vector: number = ScbVector.accessViolation,
  ) {
    const verb = reasonMask & MemoryFaultReason.writeIntent ? 'write' : 'read';
    super(`Cannot ${verb} virtual address ${address.toString(16).toUpperCase().padStart(8, '0')}`);
  }
}

/**
 * Virtual memory, for the host. Reads and writes are checked as the program's own are, in its current mode, and
 * throw a `MemoryAccessError`; `peek` and `poke` are for debuggers. The host's writes fire no watchpoint.
 */
export class AddressSpace {
  readonly #cpu: Processor;
  readonly #journal: JournalWriter;
  /** An array of each length that `readText` has needed. */
  readonly #codes: (number[] | undefined)[] = [];

  /** @internal */
  constructor(cpu: Processor, journal: JournalWriter) {
    this.#cpu = cpu;
    this.#journal = journal;
  }

  /** Unsigned, as are the other two sizes. */
  readByte(address: number): number {
    return this.#load(address, 1);
  }

  readWord(address: number): number {
    return this.#load(address, 2);
  }

  readLongword(address: number): number {
    return this.#load(address, 4) >>> 0;
  }

  /** Returns a copy. */
  read(address: number, length: number): Uint8Array {
    const { memory } = this.#cpu;
    this.#checked(address, () => memory.checkRead(address, length));
    const bytes = new Uint8Array(length);
    forEachPage(address, length, (at, done, count) => {
      const offset = memory.readSpan(at);
      bytes.set(memory.bytes.subarray(offset, offset + count), done);
    });
    return bytes;
  }

  /** As `read`, with a Latin-1 character for each byte. Faster for short strings, since it makes no typed array. */
  readText(address: number, length: number): string {
    const { memory } = this.#cpu;
    const offset = length <= PAGE_BYTES ? memory.tryReadSpan(address, length) : -1;
    if (offset >= 0) return this.#textAt(offset, length);
    this.#checked(address, () => memory.checkRead(address, length));
    let text = '';
    forEachPage(address, length, (at, _, count) => (text += this.#textAt(memory.readSpan(at), count)));
    return text;
  }

  writeByte(address: number, value: number): void {
    this.#store(address, 1, value);
  }

  writeWord(address: number, value: number): void {
    this.#store(address, 2, value);
  }

  writeLongword(address: number, value: number): void {
    this.#store(address, 4, value);
  }

  write(address: number, bytes: Uint8Array): void {
    const { memory } = this.#cpu;
    this.#checked(address, () => memory.checkWrite(address, bytes.length));
    forEachPage(address, bytes.length, (at, done, count) => {
      memory.bytes.set(bytes.subarray(done, done + count), memory.writeSpan(at, count));
    });
    this.#finishWrite(address, bytes.length);
  }

  /** As `write`, with the low byte of each character. */
  writeText(address: number, text: string): void {
    const { memory } = this.#cpu;
    const offset = memory.tryWriteSpan(address, text.length);
    if (offset >= 0) copyText(text, memory.bytes, offset);
    else {
      this.#checked(address, () => memory.checkWrite(address, text.length));
      forEachPage(address, text.length, (at, done, count) =>
        copyText(text.slice(done, done + count), memory.bytes, memory.writeSpan(at, count)),
      );
    }
    this.#finishWrite(address, text.length);
  }

  /** Reads whatever the protection, with no side effect. Undefined unless all of the bytes are mapped. */
  peek(address: number, length: number): Uint8Array | undefined {
    if (this.#firstUnmapped(address, length) !== undefined) return undefined;
    const bytes = new Uint8Array(length);
    forEachPage(address, length, (at, done, count) => {
      bytes.set(this.#cpu.memory.physical.read(this.physicalAddress(at), count), done);
    });
    return bytes;
  }

  /** Writes whatever the protection. Throws unless all of the bytes are mapped. */
  poke(address: number, bytes: Uint8Array): void {
    const unmapped = this.#firstUnmapped(address, bytes.length);
    if (unmapped !== undefined) throw new MemoryAccessError(unmapped, MemoryFaultReason.writeIntent);
    forEachPage(address, bytes.length, (at, done, count) => {
      this.#cpu.memory.physical.write(this.physicalAddress(at), bytes.subarray(done, done + count));
    });
    this.#finishWrite(address, bytes.length);
  }

  /** Negative where nothing is mapped. */
  physicalAddress(address: number): number {
    const { hostedSpace, pageTables, system } = this.#cpu;
    if (hostedSpace) return hostedSpace.physicalAddress(address >>> 0);
    return (system[ProcessorRegister.MAPEN] ? pageTables : UNMAPPED).peek(address >>> 0, KERNEL);
  }

  /** Hosted only: makes zero pages, replacing any that were there. Ranges are widened to whole pages. */
  map(address: number, length: number, protection: Protection): void {
    this.#hostedSpace.map(address, length, protection);
    this.#journal.changes?.push({ kind: 'map', address: address >>> 0, length, protection });
  }

  /** Hosted only. */
  unmap(address: number, length: number): void {
    this.#hostedSpace.unmap(address, length);
    this.#journal.changes?.push({ kind: 'unmap', address: address >>> 0, length });
  }

  /** Hosted only: changes the protection of those pages in the range that are mapped. */
  protect(address: number, length: number, protection: Protection): void {
    this.#hostedSpace.protect(address, length, protection);
    this.#journal.changes?.push({ kind: 'protect', address: address >>> 0, length, protection });
  }

  /** Hosted only: undefined where nothing is mapped. */
  protectionAt(address: number): Protection | undefined {
    return this.#hostedSpace.protectionAt(address);
  }

  get #hostedSpace(): SparseSpace {
    if (!this.#cpu.hostedSpace)
      throw new TypeError("A bare machine's pages are mapped by its own page tables");
    return this.#cpu.hostedSpace;
  }

  #textAt(offset: number, length: number): string {
    const { bytes } = this.#cpu.memory;
    const codes = (this.#codes[length] ??= Array.from({ length }, () => 0));
    for (let index = 0; index < length; index++) codes[index] = bytes[offset + index];
    return String.fromCharCode(...codes);
  }

  #checked(address: number, check: () => void): void {
    try {
      check();
    } catch (thrown) {
      throw asAccessError(thrown, address);
    }
  }

  /** This and `#store` make no closure, since a system service calls them dozens of times. */
  #load(address: number, size: 1 | 2 | 4): number {
    const { memory } = this.#cpu;
    try {
      return size === 1
        ? memory.read8(address)
        : size === 2
          ? memory.read16(address)
          : memory.read32(address);
    } catch (thrown) {
      throw asAccessError(thrown, address);
    }
  }

  #store(address: number, size: 1 | 2 | 4, value: number): void {
    const { memory } = this.#cpu;
    try {
      if (size === 1) memory.write8(address, value);
      else if (size === 2) memory.write16(address, value);
      else memory.write32(address, value);
    } catch (thrown) {
      throw asAccessError(thrown, address);
    }
    this.#finishWrite(address, size);
  }

  #finishWrite(address: number, length: number): void {
    this.#cpu.watchedWrite = undefined;
    const bytes = this.#journal.changes && this.peek(address, length);
    if (bytes) this.#journal.changes?.push({ kind: 'write', address: address >>> 0, bytes });
  }

  #firstUnmapped(address: number, length: number): number | undefined {
    for (let done = 0; done < length; done += bytesLeftInPage(address + done)) {
      if (!this.#cpu.memory.physical.contains(this.physicalAddress(address + done), 1))
        return (address + done) >>> 0;
    }
    return undefined;
  }
}

/** Anything but a fault is given back. */
function asAccessError(thrown: unknown, address: number): unknown {
  if (!(thrown instanceof Fault)) return thrown;
  const { vector, parameters } = thrown;
  if (vector === ScbVector.machineCheck) return new MemoryAccessError(address >>> 0, 0, vector);
  return new MemoryAccessError(parameters[1], parameters[0], vector);
}

function copyText(text: string, bytes: Uint8Array, offset: number): void {
  for (let index = 0; index < text.length; index++) bytes[offset + index] = text.charCodeAt(index);
}

function forEachPage(
  address: number,
  length: number,
  visit: (at: number, done: number, count: number) => void,
): void {
  for (let done = 0; done < length;) {
    const count = Math.min(length - done, bytesLeftInPage(address + done));
    visit((address + done) | 0, done, count);
    done += count;
  }
}
