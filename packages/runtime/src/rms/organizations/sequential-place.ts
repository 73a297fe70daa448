import { FAB, RMS } from '@vaxkit/starlet';
import { MAX_RECORD_SIZE } from './attributes';
import {
  type Located,
  type Place,
  type PutOptions,
  type ReadOptions,
  type RecordAddress,
  recordNumber,
  RFA_SCALE,
  type Written,
} from './organization';
import type { SequentialFile } from './sequential-file';
import { PAGE_BYTES } from '../../core/memory/regions';
import { fail } from '../../core/routine';

interface SequentialRecord extends Located {
  readonly start: number;
  readonly end: number;
}

/** The address of a position is its block, counted from 1, and its offset there. */
export function rfaOf(position: number): number {
  return (Math.floor(position / PAGE_BYTES) + 1) * RFA_SCALE + (position % PAGE_BYTES);
}

export class SequentialPlace implements Place<SequentialRecord> {
  readonly #file: SequentialFile;
  #next = 0;
  /** The stream is at the end on purpose, so it may add a record even if another has done so since. */
  #isAppending = false;

  constructor(file: SequentialFile) {
    this.#file = file;
  }

  get canAdd(): boolean {
    return this.#isAppending || this.#next >= this.#file.end;
  }

  /** A sequential file has no way to tell a missing record from its end. */
  locate(address: RecordAddress, { wanted }: ReadOptions): SequentialRecord {
    return this.#read(this.#positionOf(address), wanted, address.by === 'rfa' ? RMS.RFA : RMS.EOF);
  }

  again({ start }: SequentialRecord, { wanted }: ReadOptions): SequentialRecord {
    return this.#read(start, wanted, RMS.RFA);
  }

  pass({ end }: SequentialRecord, onlyLooks: boolean): void {
    this.#isAppending = false;
    if (!onlyLooks) this.#next = end;
  }

  put(
    text: string,
    address: RecordAddress,
    { truncate, replace }: PutOptions,
    claim: (rfa: number) => void,
  ): Written {
    const file = this.#file;
    this.#checkSize(text);
    if (address.by === 'rfa') fail(RMS.RAC);
    const position = this.#positionOf(address);
    const isByNumber = address.by === 'key';
    if (position < file.end && truncate && (isByNumber || !this.#isAppending)) file.truncate(position);
    if (isByNumber) {
      if (position < file.end && !replace) fail(RMS.NEF);
      claim(rfaOf(position));
      file.replace(position, text);
      return { rfa: rfaOf(position) };
    }
    if (!this.canAdd) fail(RMS.NEF);
    const start = file.append(text);
    this.moveTo('end');
    return { rfa: rfaOf(start) };
  }

  update(record: SequentialRecord, text: string): Written {
    if (text.length !== record.text.length) fail(RMS.RSZ);
    if (record.start >= this.#file.end) fail(RMS.CUR);
    return this.#file.replace(record.start, text) ? { rfa: record.rfa } : fail(RMS.RBF);
  }

  delete(): void {
    fail(RMS.IOP);
  }

  truncate({ start }: SequentialRecord): void {
    if (start < this.#file.end) this.#file.truncate(start);
    this.moveTo('end');
  }

  moveTo(end: 'start' | 'end'): void {
    this.#isAppending = end === 'end';
    this.#next = this.#isAppending ? this.#file.end : 0;
  }

  close(): void {
    // The file knows nothing of its places.
  }

  #read(position: number, wanted: number, ifNone: number): SequentialRecord {
    const { text, start, end } = this.#file.read(position, wanted) ?? fail(ifNone);
    return { text, start, end, rfa: rfaOf(start) };
  }

  #positionOf(address: RecordAddress): number {
    if (address.by === 'sequence') return this.#next;
    if (address.by === 'rfa') {
      const block = Math.floor(address.rfa / RFA_SCALE);
      return block > 0 ? (block - 1) * PAGE_BYTES + (address.rfa % RFA_SCALE) : fail(RMS.RFA);
    }
    const number = recordNumber(address);
    const { format, recordSize } = this.#file.host.attributes;
    return format === FAB.C_FIX ? (number - 1) * recordSize : fail(RMS.RAC);
  }

  #checkSize(text: string): void {
    const { format, recordSize, controlSize } = this.#file.host.attributes;
    const length = text.length - controlSize;
    const fits =
      format === FAB.C_FIX ? length === recordSize : length <= (recordSize || MAX_RECORD_SIZE - controlSize);
    if (!fits && format !== FAB.C_UDF) fail(RMS.RSZ, length);
  }
}
