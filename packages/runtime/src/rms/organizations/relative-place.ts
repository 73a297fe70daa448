import type { RelativeFile } from '@vaxkit/record-files';
import { RMS } from '@vaxkit/starlet';
import {
  type KeyAddress,
  type Located,
  type Place,
  type PutOptions,
  type ReadOptions,
  type RecordAddress,
  recordNumber,
  RFA_SCALE,
  type Written,
} from './organization';
import { RecordBytes } from './record-bytes';
import { fail } from '../../core/routine';
import { textOf } from '../../host/latin1';

/** A record's address is its number, and a word of zero. */
function numberOf({ rfa }: { readonly rfa: number }): number {
  return Math.floor(rfa / RFA_SCALE);
}

export class RelativePlace implements Place {
  readonly canAdd = true;
  readonly #file: RelativeFile;
  readonly #bytes = new RecordBytes();
  #next = 1;

  constructor(file: RelativeFile) {
    this.#file = file;
  }

  locate(address: RecordAddress, options: ReadOptions): Located {
    if (address.by === 'sequence') return this.#read(this.#file.next(this.#next - 1) ?? fail(RMS.EOF), false);
    if (address.by === 'key') return this.#read(this.#matching(address), options.evenIfAbsent);
    return numberOf(address) > 0 ? this.again(address, options) : fail(RMS.RFA);
  }

  again(record: { readonly rfa: number }, { evenIfAbsent }: ReadOptions): Located {
    return this.#read(numberOf(record), evenIfAbsent, RMS.DEL);
  }

  pass(record: Located, onlyLooks: boolean): void {
    if (!onlyLooks) this.#next = numberOf(record) + 1;
  }

  put(text: string, address: RecordAddress, { replace }: PutOptions, claim: (rfa: number) => void): Written {
    const number =
      address.by === 'sequence' ? this.#next : address.by === 'key' ? recordNumber(address) : fail(RMS.RAC);
    claim(number * RFA_SCALE);
    this.#file.put(number, this.#bytes.of(text), replace);
    if (address.by === 'sequence') this.#next++;
    return { rfa: number * RFA_SCALE };
  }

  update(record: Located, text: string): Written {
    this.#file.put(numberOf(record), this.#bytes.of(text), true);
    return { rfa: record.rfa };
  }

  delete(record: Located): void {
    this.#file.delete(numberOf(record));
  }

  truncate(): void {
    fail(RMS.IOP);
  }

  moveTo(end: 'start' | 'end'): void {
    this.#next = end === 'start' ? 1 : (this.#file.last() ?? 0) + 1;
  }

  close(): void {
    // The file knows nothing of its places.
  }

  #matching(address: KeyAddress): number {
    const [number, { match }] = [recordNumber(address), address];
    if (match === 'equal') return number;
    if (match !== 'after' && match !== 'equal-or-after') fail(RMS.ROP);
    return this.#file.next(match === 'after' ? number : number - 1) ?? fail(RMS.RNF);
  }

  #read(number: number, evenIfAbsent = false, ifDeleted: number = RMS.RNF): Located {
    const { state, bytes } = this.#file.get(number);
    const record = { text: textOf(bytes), rfa: number * RFA_SCALE };
    if (state === 'present') return record;
    if (!evenIfAbsent) fail(state === 'deleted' ? ifDeleted : RMS.RNF);
    return { ...record, status: state === 'deleted' ? RMS.OK_DEL : RMS.OK_RNF };
  }
}
