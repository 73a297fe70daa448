// Makes the changes between two commits all or nothing. Before a block is overwritten, the journal gets what it held,
// and block 1 gets a mark. Taking the mark away is the commit. So a journal is never applied to a file that has
// been put in the place of its own, and a file that has lost its journal is known.
import type { Storage, Store } from './store';
import { BLOCK_BYTES, long, setLong } from '../format/bytes';
import { refuse } from '../format/errors';
import { MAX_BUCKET_BLOCKS } from '../format/limits';

/** `VAXKITJ1`, in a part of the prologue that VMS does not use. */
const MARK = [0x56, 0x41, 0x58, 0x4b, 0x49, 0x54, 0x4a, 0x31];
const MARK_AT = 0x1f0;

/** An entry is these longwords and then the blocks. The first entry is block 1. */
const ENTRY = { checksum: 0, vbn: 4, blocks: 8, fileBlocks: 12, end: 16 } as const;

function checksum(entry: Uint8Array): number {
  let sum = 1;
  for (let at = ENTRY.vbn; at < entry.length; at += 4) sum = (Math.imul(sum, 31) + long(entry, at)) | 0;
  return sum >>> 0;
}

function bytesUnderMark(firstBlock: Uint8Array): Uint8Array {
  return firstBlock.slice(MARK_AT, MARK_AT + MARK.length);
}

/** What has happened since the last commit. */
interface Transaction {
  readonly store: Store;
  end: number;
  /** A bit for each block at which an entry starts. */
  readonly saved: Uint8Array;
  readonly underMark: Uint8Array;
  mark: 'absent' | 'present' | 'uncertain';
}

/** The writing of one file's journal. */
export class Journal {
  /** Absent until the first change after a commit. */
  #transaction?: Transaction;
  #buffer = new Uint8Array();

  constructor(
    private readonly storage: Storage,
    private fileBlocks: number,
  ) {}

  /** Call this before the first change to the blocks at `vbn`, with what they hold. */
  save(vbn: number, bytes: Uint8Array): void {
    const transaction = this.#begin();
    const { store, saved } = transaction;
    const bit = 1 << (vbn & 7);
    if (vbn === 1 || vbn > this.fileBlocks || saved[vbn >>> 3] & bit) return;
    const entry = this.#entry(vbn, bytes);
    store.write(transaction.end, entry);
    transaction.end += entry.length;
    saved[vbn >>> 3] |= bit;
  }

  /** Writes blocks to the file. It may change `bytes`. */
  write(vbn: number, bytes: Uint8Array): void {
    const transaction = this.#begin();
    if (transaction.mark !== 'present') this.#setMark(transaction, 'present');
    if (vbn === 1) bytes.set(MARK, MARK_AT);
    this.storage.data.write((vbn - 1) * BLOCK_BYTES, bytes);
  }

  /** All changes have been written, and the file now has this many blocks. */
  commit(fileBlocks: number): void {
    if (this.#transaction && this.#transaction.mark !== 'absent') this.#setMark(this.#transaction, 'absent');
    this.#transaction = undefined;
    this.fileBlocks = fileBlocks;
  }

  #begin(): Transaction {
    if (this.#transaction) return this.#transaction;
    const store = this.storage.journal.make();
    const firstBlock = this.storage.data.read(0, BLOCK_BYTES);
    const first = this.#entry(1, firstBlock);
    store.truncate(0);
    store.write(0, first);
    const saved = new Uint8Array((this.fileBlocks >>> 3) + 1);
    this.#transaction = {
      store,
      end: first.length,
      saved,
      underMark: bytesUnderMark(firstBlock),
      mark: 'absent',
    };
    return this.#transaction;
  }

  #setMark(transaction: Transaction, mark: 'absent' | 'present'): void {
    transaction.mark = 'uncertain';
    this.storage.data.write(MARK_AT, mark === 'present' ? Uint8Array.from(MARK) : transaction.underMark);
    transaction.mark = mark;
  }

  #entry(vbn: number, bytes: Uint8Array): Uint8Array {
    if (this.#buffer.length !== ENTRY.end + bytes.length)
      this.#buffer = new Uint8Array(ENTRY.end + bytes.length);
    const entry = this.#buffer;
    setLong(entry, ENTRY.vbn, vbn);
    setLong(entry, ENTRY.blocks, bytes.length / BLOCK_BYTES);
    setLong(entry, ENTRY.fileBlocks, this.fileBlocks);
    entry.set(bytes, ENTRY.end);
    setLong(entry, ENTRY.checksum, checksum(entry));
    return entry;
  }
}

/** The file as it was at its last commit. */
interface Past {
  readonly journal: Store;
  readonly fileBlocks: number;
  /** Where the journal has each block that has changed since. */
  readonly places: ReadonlyMap<number, number>;
  readonly underMark: Uint8Array;
}

/** The entries up to the first that was not written whole, whose blocks cannot have been overwritten. */
function* entriesOf(journal: Store): Generator<{ entry: Uint8Array; position: number }> {
  for (let position = 0; ;) {
    const blocks = long(journal.read(position, ENTRY.end), ENTRY.blocks);
    if (blocks < 1 || blocks > MAX_BUCKET_BLOCKS) return;
    const entry = journal.read(position, ENTRY.end + blocks * BLOCK_BYTES);
    if (entry.length < ENTRY.end + blocks * BLOCK_BYTES || checksum(entry) !== long(entry, ENTRY.checksum))
      return;
    yield { entry, position };
    position += entry.length;
  }
}

/** Undefined unless a change was cut short. */
function findPast({ data, journal: place }: Storage): Past | undefined {
  const found = data.read(MARK_AT, MARK.length);
  const journal = place.find();
  const [first] = journal ? entriesOf(journal) : [];
  if (!journal || !first || long(first.entry, ENTRY.vbn) !== 1) {
    if (MARK.every((byte, index) => found[index] === byte))
      refuse('PLG', 'a change to the file was cut short, and the journal that would undo it is missing');
    return undefined;
  }
  const underMark = bytesUnderMark(first.entry.subarray(ENTRY.end));
  // The mark itself may have been written or removed only in part.
  const isOurs = MARK.every((byte, index) => found[index] === byte || found[index] === underMark[index]);
  if (!isOurs || underMark.every((byte, index) => found[index] === byte)) return undefined;
  const places = new Map<number, number>();
  for (const { entry, position } of entriesOf(journal)) {
    const vbn = long(entry, ENTRY.vbn);
    for (let block = 0; block < long(entry, ENTRY.blocks); block++)
      if (!places.has(vbn + block)) places.set(vbn + block, position + ENTRY.end + block * BLOCK_BYTES);
  }
  return { journal, fileBlocks: long(first.entry, ENTRY.fileBlocks), places, underMark };
}

/** Undoes a change that was cut short, if there is one, and removes the journal. It can itself be cut short. */
export function recover(storage: Storage): void {
  const { data } = storage;
  const past = findPast(storage);
  if (past) {
    data.write(MARK_AT, Uint8Array.from(MARK));
    for (const [vbn, position] of past.places) {
      const block = past.journal.read(position, BLOCK_BYTES);
      if (vbn === 1) block.set(MARK, MARK_AT);
      if (vbn >= 1 && vbn <= past.fileBlocks) data.write((vbn - 1) * BLOCK_BYTES, block);
    }
    data.truncate(Math.min(data.size(), past.fileBlocks * BLOCK_BYTES));
    data.write(MARK_AT, past.underMark);
  }
  storage.journal.remove();
}

/** Reads whole blocks as they were at the last commit, and writes nothing. */
export function committedView(storage: Storage): Pick<Store, 'size' | 'read' | 'readInto'> {
  const past = findPast(storage);
  if (!past) return storage.data;
  return {
    size: () => Math.min(storage.data.size(), past.fileBlocks * BLOCK_BYTES),
    read(position, length) {
      const bytes = storage.data.read(position, length);
      for (let at = 0; at + BLOCK_BYTES <= bytes.length; at += BLOCK_BYTES) {
        const place = past.places.get((position + at) / BLOCK_BYTES + 1);
        if (place !== undefined) bytes.set(past.journal.read(place, BLOCK_BYTES), at);
      }
      return bytes;
    },
  };
}
