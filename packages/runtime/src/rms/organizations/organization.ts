// What sequential, relative and indexed files all do. Records are text, with any fixed control area first.
import type { FileDescription, KeyMatch } from '@vaxkit/record-files';
import { RMS } from '@vaxkit/starlet';
import { fail } from '../../core/routine';

/** A record's file address is one number here: its longword times this, plus its word. */
export const RFA_SCALE = 0x10000;
const NUMBER_BYTES = 4;

/** A key or a record number. Only the file knows how long it must be, so it is read on demand. */
export interface KeyValue {
  /** 0 leaves it to the file. */
  readonly size: number;
  read(length: number): string;
}

export interface KeyAddress extends KeyValue {
  readonly by: 'key';
  readonly keyNumber: number;
  /** Undefined if the program's options contradict each other. */
  readonly match: KeyMatch | undefined;
}

/** Which record an operation is for. */
export type RecordAddress =
  | { readonly by: 'sequence' }
  | { readonly by: 'rfa'; readonly rfa: number }
  | KeyAddress;

export const NEXT_RECORD: RecordAddress = { by: 'sequence' };

export function byKey(value: string, keyNumber = 0, match: KeyMatch = 'equal'): KeyAddress {
  return {
    by: 'key',
    keyNumber,
    match,
    size: value.length,
    read: (length) => (length === value.length ? value : fail(RMS.KSZ)),
  };
}

export function recordNumber(key: KeyValue): number {
  if (key.size !== 0 && key.size !== NUMBER_BYTES) fail(RMS.KSZ);
  const number = [...key.read(NUMBER_BYTES)].reduceRight((sum, byte) => (sum << 8) | byte.charCodeAt(0), 0);
  return number > 0 ? number : fail(RMS.KEY);
}

export interface Located {
  readonly text: string;
  readonly rfa: number;
  /** A success other than the plain one. */
  readonly status?: number;
}

export interface ReadOptions {
  /** The size of the reader's buffer, which is what a file with no records gives. */
  readonly wanted: number;
  /** A relative file's cell is read even if it has no record. */
  readonly evenIfAbsent?: boolean;
  /** In an indexed file, the status says whether the key differs from this, or else whether the next record shares it. */
  readonly limit?: KeyValue;
  readonly seeksDuplicate?: boolean;
}

export interface PutOptions {
  /** The end of a sequential file is made to be here. */
  readonly truncate?: boolean;
  /** A record that is there is replaced. */
  readonly replace?: boolean;
  /** Buckets are filled only as far as the keys say. */
  readonly isLoad?: boolean;
}

export type Written = Omit<Located, 'text'>;

/** One stream's place in a file. */
export interface Place<Record extends Located = Located> {
  /** False where a record could be added only by truncating. */
  readonly canAdd: boolean;
  /** Finds a record, and does not move. */
  locate(address: RecordAddress, options: ReadOptions): Record;
  /** The same record as it is now. */
  again(record: Record, options: ReadOptions): Record;
  /** The record has been taken. A find that is not by sequence only looks at it. */
  pass(record: Record, onlyLooks: boolean): void;
  /** `claim` is told the address that is about to be overwritten, and may fail. */
  put(text: string, address: RecordAddress, options: PutOptions, claim: (rfa: number) => void): Written;
  update(record: Record, text: string): Written;
  delete(record: Record): void;
  /** The record and all that follow it go. */
  truncate(record: Record): void;
  moveTo(end: 'start' | 'end', keyNumber: number): void;
  close(): void;
}

/** An open file's records. */
export interface Records {
  readonly description: FileDescription;
  connect(): Place;
  /** Sets blocks aside. */
  extend(blocks: number, area: number): void;
  flush(): void;
  /** Flushes, and lets go of all that is beside the file, so that it can be renamed. */
  settle(): void;
  close(): void;
}
