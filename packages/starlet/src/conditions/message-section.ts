// How an image carries its own messages.
//
// The linker gathers the psects of message modules into one vector section. It begins with a
// privileged library vector, then a list, ended by zero, of self-relative pointers to message sections:
//
//   header      B type 0, B 0, W check word, L size, L offsets of the index, the facilities and the records
//   index       W size, B check byte, 5 zeros; then L condition id, L offset of its record, in order of id.
//               An odd offset leads to another index.
//   records     W size, B type, B flags, B level, B FAO count, B user value, B language, B 0,
//               counted ident, counted text; each starts on a word
//   facilities  W size of the rest; then W number, counted name, in order of number
//
// A section may instead point to a file of messages: B type 1, B 0, W check word, L size, counted file name.

import { STS } from '../definitions/calling-standard';
import { facilityNumberOf, type Message } from './messages';

const VECTOR_TYPE_MESSAGES = 2;
const VECTOR_SIZE = 16;
const SECTION_TYPE = { MESSAGES: 0, POINTER: 1 };
const SECTION_SANITY = 1234;
const HEADER = { SANITY: 2, SIZE: 4, FILE_NAME: 8, INDEX: 8, FACILITIES: 12, RECORDS: 16, LENGTH: 40 };
const INDEX_SANITY = 123;
const INDEX = { SANITY: 2, ENTRIES: 8, ENTRY_LENGTH: 8 };
const RECORD = { FAO_COUNT: 5, USER_VALUE: 6 };
const MAX_INDEX_DEPTH = 3;

/** Where a record has the count of its ident, and the size of the count of its text. */
interface RecordLayout {
  readonly identAt: number;
  readonly textCountBytes: number;
}

/** By the section's check word. The second is that of vaxkit 0.1. */
const RECORD_LAYOUTS: Readonly<Partial<Record<number, RecordLayout>>> = {
  [SECTION_SANITY]: { identAt: 9, textCountBytes: 1 },
  65: { identAt: 8, textCountBytes: 2 },
};
const LONGEST_COUNTED_TEXT = 255;

/** The most messages whose index still has a size that fits a word. */
export const MAX_SECTION_MESSAGES = 8000;

/** The messages and facility names that a program defines. */
export interface MessageSet {
  /** By condition id: the condition value less its severity and control bits. */
  readonly messages: ReadonlyMap<number, Message>;
  /** By facility number, which includes the customer bit. */
  readonly facilities: ReadonlyMap<number, string>;
  /** The files that hold further messages, as MESSAGE/FILE_NAME named them. Absent if there are none. */
  readonly files?: readonly string[];
}

/** The start of the vector section: its type, version, and the offset of `JSB (R5)` after two NOPs. */
export function encodeMessageVector(): Uint8Array {
  return Uint8Array.of(VECTOR_TYPE_MESSAGES, 0, 0, 0, 0, 0, 0, 0, 6, 0, 0, 0, 0x01, 0x01, 0x16, 0x65);
}

/** One message section. Texts are Latin-1, of up to 255 characters, and there are at most `MAX_SECTION_MESSAGES` of them. */
export function encodeMessageSection({ messages, facilities }: MessageSet): Uint8Array {
  const indexSize = INDEX.ENTRIES + messages.size * INDEX.ENTRY_LENGTH;
  const recordsAt = HEADER.LENGTH + indexSize;
  const index = [...word(indexSize), INDEX_SANITY, 0, 0, 0, 0, 0];
  const records: number[] = [];
  for (const [id, message] of [...messages].sort(([a], [b]) => a - b)) {
    index.push(...longword(id), ...longword(recordsAt + records.length));
    records.push(...encodeRecord(message));
  }
  const names = [...facilities]
    .sort(([a], [b]) => a - b)
    .flatMap(([number, name]) => [...word(number), ...counted(name)]);
  const facilitiesAt = recordsAt + records.length;
  const size = facilitiesAt + 2 + names.length;

  const section = new Uint8Array(size);
  section.set([SECTION_TYPE.MESSAGES, 0, ...word(SECTION_SANITY)]);
  section.set([size, HEADER.LENGTH, facilitiesAt, recordsAt].flatMap(longword), HEADER.SIZE);
  section.set(index, HEADER.LENGTH);
  section.set(records, recordsAt);
  section.set([...word(names.length), ...names], facilitiesAt);
  return section;
}

/** A section that only names the image in which the messages are. */
export function encodeMessagePointer(file: string): Uint8Array {
  const name = counted(file);
  return Uint8Array.of(
    SECTION_TYPE.POINTER,
    0,
    ...word(SECTION_SANITY),
    ...longword(HEADER.FILE_NAME + name.length),
    ...name,
  );
}

function encodeRecord({ ident, text, faoCount, userValue }: Message): number[] {
  const body = [0, 0, 0, faoCount, userValue, 0, 0, ...counted(ident), ...counted(text)];
  if (body.length % 2) body.push(0);
  return [...word(body.length + 2), ...body];
}

const word = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
const longword = (value: number): number[] => [...word(value), ...word(value >>> 16)];

function counted(text: string): number[] {
  const codes = Array.from(text.slice(0, LONGEST_COUNTED_TEXT), (character) => character.charCodeAt(0));
  return [codes.length, ...codes];
}

/** A `MessageSet` while it is being read. */
interface Gathered {
  readonly messages: Map<number, Message>;
  readonly facilities: Map<number, string>;
  files?: string[];
}

/**
 * The messages in the bytes of an image's vector section. A section of another kind has none, and a
 * damaged one has those that come before the damage.
 */
export function readMessageVector(bytes: Uint8Array): MessageSet {
  const set: Gathered = { messages: new Map(), facilities: new Map() };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const seen = new Set<number>();
  try {
    if (view.getUint32(0, true) !== VECTOR_TYPE_MESSAGES) return set;
    for (let at = VECTOR_SIZE; view.getInt32(at, true) !== 0; at += 4) {
      const start = at + view.getInt32(at, true);
      if (start < 0 || seen.has(start)) break;
      seen.add(start);
      new SectionReader(bytes.subarray(start), set).read();
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return set;
}

class SectionReader {
  readonly #view: DataView;
  readonly #seenIndexes = new Set<number>();
  readonly #bytes: Uint8Array;
  readonly #set: Gathered;

  constructor(bytes: Uint8Array, set: Gathered) {
    this.#bytes = bytes;
    this.#set = set;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  read(): void {
    const type = this.#view.getUint8(0);
    const layout = RECORD_LAYOUTS[this.#view.getUint16(HEADER.SANITY, true)];
    if (!layout) return;
    if (type === SECTION_TYPE.POINTER) (this.#set.files ??= []).push(this.#counted(HEADER.FILE_NAME));
    if (type !== SECTION_TYPE.MESSAGES) return;
    this.#readFacilities(this.#view.getUint32(HEADER.FACILITIES, true));
    this.#readIndex(this.#view.getUint32(HEADER.INDEX, true), layout, 1);
  }

  #readFacilities(start: number): void {
    const end = start + 2 + this.#view.getUint16(start, true);
    for (let at = start + 2; at + 3 <= end;) {
      const name = this.#counted(at + 2);
      this.#set.facilities.set(this.#view.getUint16(at, true), name);
      at += 3 + name.length;
    }
  }

  #readIndex(start: number, layout: RecordLayout, depth: number): void {
    if (depth > MAX_INDEX_DEPTH || this.#seenIndexes.has(start)) return;
    this.#seenIndexes.add(start);
    if (this.#view.getUint8(start + INDEX.SANITY) !== INDEX_SANITY) return;
    const end = start + this.#view.getUint16(start, true);
    for (let at = start + INDEX.ENTRIES; at < end; at += INDEX.ENTRY_LENGTH) {
      const id = this.#view.getUint32(at, true) & STS.M_COND_ID;
      const offset = this.#view.getUint32(at + 4, true);
      if (offset % 2) this.#readIndex(offset - 1, layout, depth + 1);
      else if (!this.#set.messages.has(id)) this.#set.messages.set(id, this.#readRecord(offset, layout, id));
    }
  }

  #readRecord(start: number, { identAt, textCountBytes }: RecordLayout, id: number): Message {
    const ident = this.#counted(start + identAt);
    return {
      facility: this.#set.facilities.get(facilityNumberOf(id)) ?? 'NONAME',
      ident,
      text: this.#counted(start + identAt + 1 + ident.length, textCountBytes),
      faoCount: this.#view.getUint8(start + RECORD.FAO_COUNT),
      userValue: this.#view.getUint8(start + RECORD.USER_VALUE),
    };
  }

  /** No text is longer than 255, so the low byte of a count is all of it. */
  #counted(at: number, countBytes = 1): string {
    const start = at + countBytes;
    return String.fromCharCode(...this.#bytes.subarray(start, start + this.#view.getUint8(at)));
  }
}
