import type { Journal } from '@vaxkit/emulator';

/** A journal as it is kept: packed into part of a shared chunk, or, if it holds more than writes, as it came. */
export type StoredJournal =
  | { readonly chunk: Uint32Array; readonly start: number; readonly bytes: number }
  | Journal;

type Write = Extract<Journal['changes'][number], { bytes: Uint8Array }>;

const REGISTERS = 16;
/** The registers, the PSL and the number of writes. */
const HEADER_WORDS = REGISTERS + 2;
/** Before its bytes, a write has its address and its length. */
const WRITE_HEADER_WORDS = 2;
const WORD_BYTES = 4;
const CHUNK_WORDS = 4096;
/** A journal of more words has a chunk to itself, so that little of a shared chunk is left unused. */
const MOST_SHARING_WORDS = CHUNK_WORDS / 16;

/**
 * Packs journals. A run may have millions, and each small typed array costs the heap several times its length.
 * A chunk goes when the last journal in it does.
 */
export class JournalStore {
  #chunk = new Uint32Array(0);
  #used = 0;

  pack(journal: Journal): StoredJournal {
    const writes = journal.changes.filter((change): change is Write => change.kind === 'write');
    if (writes.length < journal.changes.length) return journal;
    const words = writes.reduce((sum, { bytes }) => sum + wordsOfWrite(bytes.length), HEADER_WORDS);
    const { chunk, start } = this.#allocate(words);
    chunk.set(journal.registers, start);
    chunk.set([journal.psl, writes.length], start + REGISTERS);
    let at = start + HEADER_WORDS;
    for (const { address, bytes } of writes) {
      chunk.set([address, bytes.length], at);
      bytesOfWrite(chunk, at).set(bytes);
      at += wordsOfWrite(bytes.length);
    }
    return { chunk, start, bytes: words * WORD_BYTES };
  }

  #allocate(words: number): { chunk: Uint32Array; start: number } {
    if (words > MOST_SHARING_WORDS) return { chunk: new Uint32Array(words), start: 0 };
    if (this.#used + words > this.#chunk.length) {
      this.#chunk = new Uint32Array(CHUNK_WORDS);
      this.#used = 0;
    }
    this.#used += words;
    return { chunk: this.#chunk, start: this.#used - words };
  }
}

export function unpack(stored: StoredJournal): Journal {
  if (!('chunk' in stored)) return stored;
  const { chunk, start, bytes } = stored;
  const [psl, count] = chunk.subarray(start + REGISTERS, start + HEADER_WORDS);
  const changes: Write[] = [];
  for (let at = start + HEADER_WORDS; changes.length < count; at += wordsOfWrite(chunk[at + 1])) {
    changes.push({ kind: 'write', address: chunk[at], bytes: bytesOfWrite(chunk, at) });
  }
  return { changes, registers: chunk.subarray(start, start + REGISTERS), psl, bytes };
}

function wordsOfWrite(length: number): number {
  return WRITE_HEADER_WORDS + Math.ceil(length / WORD_BYTES);
}

function bytesOfWrite(chunk: Uint32Array, at: number): Uint8Array {
  return new Uint8Array(chunk.buffer, (at + WRITE_HEADER_WORDS) * WORD_BYTES, chunk[at + 1]);
}
