import type { Cursor, IndexedFile, IndexedRecord, KeyDefinition } from '@vaxkit/record-files';
import { RMS } from '@vaxkit/starlet';
import type {
  KeyValue,
  Located,
  Place,
  PutOptions,
  ReadOptions,
  RecordAddress,
  Written,
} from './organization';
import { RecordBytes } from './record-bytes';
import { fail } from '../../core/routine';
import { bytesOf, textOf } from '../../host/latin1';

interface KeyedRecord extends Located {
  /** Absent if it was read again, and so the cursor is on it already. */
  readonly found?: IndexedRecord;
}

function written(rfa: number, isDuplicate: boolean): Written {
  return { rfa, status: isDuplicate ? RMS.OK_DUP : undefined };
}

export class IndexedPlace implements Place<KeyedRecord> {
  readonly canAdd = true;
  readonly #file: IndexedFile;
  readonly #bytes = new RecordBytes();
  readonly #keys: readonly KeyDefinition[];
  /** Absent at the end of the file. */
  #cursor?: Cursor;
  /** The primary key below which a record cannot be put in sequence. */
  #lastPut?: Uint8Array;
  /** After a connection at the end, that holds for the first record however it is put. */
  #isAppending = false;

  constructor(file: IndexedFile) {
    this.#file = file;
    this.#keys = file.description.keys;
    this.#cursor = file.cursor();
  }

  locate(address: RecordAddress, options: ReadOptions): KeyedRecord {
    const found = this.#find(address);
    const { limit, seeksDuplicate } = options;
    const isPastLimit =
      limit && address.by === 'sequence' && !this.#matches(found, this.#value(found.keyNumber, limit));
    const status = isPastLimit
      ? RMS.OK_LIM
      : seeksDuplicate && this.#hasDuplicate(found)
        ? RMS.OK_DUP
        : undefined;
    return { text: textOf(found.bytes), rfa: found.rfa, status, found };
  }

  again({ rfa, status }: KeyedRecord): KeyedRecord {
    return { text: textOf(this.#file.at(rfa).bytes), rfa, status };
  }

  pass({ found }: KeyedRecord): void {
    if (found) (this.#cursor ??= this.#file.cursor()).moveTo(found);
  }

  put(
    text: string,
    address: RecordAddress,
    { replace, isLoad }: PutOptions,
    claim: (rfa: number) => void,
  ): Written {
    const file = this.#file;
    if (address.by === 'rfa') fail(RMS.RAC);
    const record = this.#bytes.of(text);
    const isInSequence = address.by === 'sequence';
    const key = isInSequence || replace || this.#isAppending ? file.keyOf(0, record) : undefined;
    const mustFollow = isInSequence || this.#isAppending ? this.#lastPut : undefined;
    if (key && mustFollow && file.compare(0, key, mustFollow) < 0) fail(RMS.SEQ);
    const old = key && replace && !this.#keys[0].duplicates ? file.find(0, key) : undefined;
    if (old) claim(old.rfa);
    const { rfa, isDuplicate } = old ? { ...old, ...file.update(old.rfa, record) } : file.put(record, isLoad);
    if (isInSequence) this.#lastPut = key;
    this.#isAppending = false;
    return written(rfa, isDuplicate);
  }

  update({ rfa }: KeyedRecord, text: string): Written {
    return written(rfa, this.#file.update(rfa, this.#bytes.of(text)).isDuplicate);
  }

  delete({ rfa }: KeyedRecord): void {
    this.#file.delete(rfa);
  }

  truncate(): void {
    fail(RMS.IOP);
  }

  moveTo(end: 'start' | 'end', keyNumber: number): void {
    if (keyNumber >= this.#keys.length) fail(RMS.KRF);
    this.#isAppending = end === 'end';
    this.#lastPut = this.#isAppending ? this.#file.last()?.key : undefined;
    this.close();
    this.#cursor = this.#isAppending ? undefined : this.#file.cursor(keyNumber);
  }

  close(): void {
    this.#cursor?.close();
  }

  #find(address: RecordAddress): IndexedRecord {
    if (address.by === 'sequence') return this.#cursor?.peek() ?? fail(RMS.EOF);
    if (address.by === 'rfa') return this.#file.at(address.rfa);
    const { keyNumber, match = fail(RMS.ROP) } = address;
    return this.#file.find(keyNumber, this.#value(keyNumber, address), match) ?? fail(RMS.RNF);
  }

  /** A string may be shorter than its key. A number has its key's size, which the program need not give. */
  #value(keyNumber: number, value: KeyValue): Uint8Array {
    const { type, segments } = this.#keys.at(keyNumber) ?? fail(RMS.KRF);
    const whole = segments.reduce((sum, { length }) => sum + length, 0);
    const size = type === 'string' ? value.size : value.size || whole;
    if (size > whole || size < (type === 'string' ? 1 : whole)) fail(RMS.KSZ);
    return bytesOf(value.read(size));
  }

  #matches({ keyNumber, key }: IndexedRecord, value: Uint8Array): boolean {
    return this.#file.compare(keyNumber, key, value) === 0;
  }

  #hasDuplicate(record: IndexedRecord): boolean {
    const cursor = this.#file.cursor();
    try {
      cursor.moveTo(record);
      const next = cursor.peek();
      return next !== undefined && this.#matches(next, record.key);
    } finally {
      cursor.close();
    }
  }
}
