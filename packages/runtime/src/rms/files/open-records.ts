import { FAB, RMS } from '@vaxkit/starlet';
import { getFromDevice, putToDevice } from './device-records';
import { attempt, orFail, orUndo } from './file-errors';
import type { OpenFile, OpenFiles } from './open-files';
import { takesLocks } from './sharing';
import { byKey, NEXT_RECORD, type RecordAddress } from '../organizations/organization';
import { AUTOMATIC, type RecordStream } from '../organizations/record-stream';
import type { Context } from '../../core/context';
import { fail, Failure, type Task } from '../../core/routine';
import type { RecordFile } from '../../core/wiring';
import { lineOf, lineOptions } from '../../devices/terminal-records';

/** A file or a device that TypeScript has open. Records are without their control areas. Failures are `Failure`s. */
export class OpenRecords implements RecordFile {
  readonly #files: OpenFiles;
  readonly #stream?: RecordStream;
  readonly #controlSize: number;
  #isOpen = true;

  constructor(
    files: OpenFiles,
    readonly file: OpenFile,
    atEnd: boolean,
  ) {
    this.#files = files;
    const { disk, accessor, closers } = file;
    this.#controlSize = disk?.attributes.controlSize ?? 0;
    const connect = (): RecordStream | undefined => {
      const stream = disk?.connect(takesLocks(accessor));
      if (atEnd) stream?.moveTo('end');
      return stream;
    };
    this.#stream = orUndo(connect, () => files.abandon(file));
    closers.add(() => {
      this.#isOpen = false;
      this.#stream?.close();
    });
  }

  /** The next record, or undefined at the end. */
  *read(context: Context, prompt: string): Task<string | undefined> {
    if (this.#stream) return this.get();
    return lineOf(yield* getFromDevice(context, this.file, lineOptions(prompt)));
  }

  /** Of a disk file: the address and the control area of the record that was read last. */
  get current(): { rfa: number; control: string } | undefined {
    const record = this.#stream?.current;
    return record && { rfa: record.rfa, control: record.text.slice(0, this.#controlSize) };
  }

  /** In an indexed file, records may come in any order. */
  write(context: Context, text: string, control = ''): void {
    if (!this.#stream) return putToDevice(context, this.file, text);
    const address = this.file.attributes.organization === 'indexed' ? byKey('') : NEXT_RECORD;
    const area = control.padEnd(this.#controlSize, '\0').slice(0, this.#controlSize);
    orFail(() => this.#records(FAB.M_PUT).put(area + text, address));
  }

  /** Of a disk file: undefined at the end, and RMS$_RNF for a key that no record has. */
  get(address: RecordAddress = NEXT_RECORD, locks = true): string | undefined {
    const wanted = lineOptions('').size;
    const options = locks ? { wanted, lock: AUTOMATIC } : { wanted, regardless: RMS.OK_RRL };
    const record = attempt(() => this.#records(FAB.M_GET).get(address, options));
    if (!(record instanceof Failure)) return record.text.slice(this.#controlSize);
    if (record.status === RMS.EOF) return undefined;
    throw record;
  }

  /** Goes to the start, in the order of a key if the file is indexed. */
  rewind(keyNumber = 0): void {
    orFail(() => this.#records(FAB.M_GET).moveTo('start', keyNumber));
  }

  /** Replaces the record that was read last. */
  update(text: string): void {
    const records = this.#records(FAB.M_UPD);
    orFail(() => records.update((records.current?.text.slice(0, this.#controlSize) ?? '') + text));
  }

  delete(): void {
    orFail(() => this.#records(FAB.M_DEL).delete());
  }

  flush(): void {
    orFail(() => this.file.disk?.flush());
  }

  /** With `deletes`, the file goes. It may be called again, to no effect. */
  close(deletes = false): void {
    if (this.#isOpen) orFail(() => this.#files.close(this.file, deletes ? FAB.M_DLT : 0));
  }

  #records(access: number): RecordStream {
    if (!this.#isOpen) fail(RMS.ISI);
    return this.file.accessor.access & access ? (this.#stream ?? fail(RMS.IOP)) : fail(RMS.FAC);
  }
}
