import { RMS } from '@vaxkit/starlet';
import { MAX_RECORD_SIZE } from './attributes';
import {
  type Located,
  NEXT_RECORD,
  type Place,
  type PutOptions,
  type ReadOptions,
  type Written,
} from './organization';
import type { Lock, RecordLocks } from './record-locks';
import { fail } from '../../core/routine';

export interface GetOptions extends ReadOptions {
  /** With none, the record is read only if no other stream has it to itself. */
  readonly lock?: Lock;
  /** If the lock is refused, the record is read without it, and this is the status. */
  readonly regardless?: number;
}

export const AUTOMATIC: Lock = { mode: 'exclusive', isManual: false };
const USUAL: GetOptions = { wanted: MAX_RECORD_SIZE, lock: AUTOMATIC };

/** Records of a file of any organization: which is the current one, and which are locked. */
export class RecordStream {
  readonly #place: Place;
  readonly #onClose: () => void;
  /** The record that $UPDATE, $DELETE and $TRUNCATE act on. */
  #current?: Located;
  /** It came from $FIND, so a sequential $GET takes it and not the next. */
  #isFound = false;
  #automatic?: number;

  /** There are no `locks` unless the file may be both shared and changed. */
  constructor(
    place: Place,
    readonly locks: RecordLocks | undefined,
    onClose: () => void,
  ) {
    this.#place = place;
    this.#onClose = onClose;
  }

  get current(): Located | undefined {
    return this.#current;
  }

  get canAdd(): boolean {
    return this.#place.canAdd;
  }

  get(address = NEXT_RECORD, options = USUAL): Located {
    const found = this.#isFound && address.by === 'sequence' ? this.#current : undefined;
    if (!found) this.#leave();
    try {
      const record = found ? this.#place.again(found, options) : this.#place.locate(address, options);
      return this.#take(record, options, false, found !== undefined);
    } catch (thrown) {
      this.#leave();
      throw thrown;
    }
  }

  find(address = NEXT_RECORD, options = USUAL): Located {
    this.#leave();
    const record = this.#take(
      this.#place.locate(address, options),
      options,
      address.by !== 'sequence',
      false,
    );
    this.#isFound = true;
    return record;
  }

  /** With `keepsLock`, the new record stays locked. */
  put(text: string, address = NEXT_RECORD, options: PutOptions = {}, keepsLock = false): Written {
    this.#leave();
    const result = this.#place.put(text, address, options, this.#claim);
    if (keepsLock) this.locks?.take(this, result.rfa, { mode: 'exclusive', isManual: true });
    return result;
  }

  update(text: string): Written {
    return this.#change((record) => this.#place.update(record, text));
  }

  delete(): void {
    this.#change((record) => this.#place.delete(record));
  }

  truncate(): void {
    this.#change((record) => this.#place.truncate(record));
  }

  moveTo(end: 'start' | 'end', keyNumber = 0): void {
    this.#leave();
    this.#place.moveTo(end, keyNumber);
  }

  /** Unlocks one record or, with no address, all. False if none was locked. */
  unlock(rfa?: number): boolean {
    if (rfa === undefined || rfa === this.#automatic) this.#automatic = undefined;
    return this.locks?.release(this, rfa) ?? false;
  }

  close(): void {
    this.unlock();
    this.#place.close();
    this.#onClose();
  }

  readonly #claim = (rfa: number): void => {
    if (this.locks?.answer(this, rfa, 'exclusive') === RMS.RLK) fail(RMS.RLK);
  };

  /** A record that is refused leaves the stream where it was. */
  #take(record: Located, options: GetOptions, onlyLooks: boolean, wasFound: boolean): Located {
    const status = this.locks ? this.#lock(this.locks, record.rfa, options, wasFound) : RMS.NORMAL;
    this.#place.pass(record, onlyLooks);
    this.#current = record;
    this.#isFound = false;
    return status === RMS.NORMAL || record.status ? record : { ...record, status };
  }

  #lock(locks: RecordLocks, rfa: number, { lock, regardless }: GetOptions, wasFound: boolean): number {
    const status = locks.answer(this, rfa, lock?.mode);
    if (status === RMS.RLK) return regardless ?? fail(status);
    if (!lock) {
      if (this.#automatic === rfa) this.unlock(rfa);
      return status;
    }
    const wasManual = locks.held(this, rfa)?.isManual ?? false;
    const isManual = wasManual || lock.isManual;
    locks.take(this, rfa, { mode: lock.mode, isManual });
    this.#automatic = isManual ? undefined : rfa;
    return wasManual && !wasFound ? RMS.OK_ALK : status;
  }

  #change<T>(change: (record: Located) => T): T {
    const record = this.#current ?? fail(RMS.CUR);
    try {
      if (this.locks && (this.locks.held(this, record.rfa)?.mode ?? 'read') === 'read') fail(RMS.RNL);
      return change(record);
    } finally {
      this.#leave();
    }
  }

  #leave(): void {
    this.#current = undefined;
    this.#isFound = false;
    if (this.#automatic !== undefined) this.unlock(this.#automatic);
  }
}
