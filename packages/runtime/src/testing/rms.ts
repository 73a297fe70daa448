import { FAB, NAM, RAB, RMS } from '@vaxkit/starlet';
import { TestProcess } from './routines';
import { textOf } from '../host/latin1';
import type { FileContents } from '../host/memory-file-system';
import type { MemoryHostOptions } from '../host/memory-host';

type Table = Readonly<Record<string, number>>;
/** Fields by the end of their symbols: `FAC` for FAB$B_FAC. */
export type Fields = Readonly<Record<string, number>>;

/** A control block in a test's process. */
export class TestBlock {
  readonly address: number;
  readonly #vms: TestProcess;
  readonly #table: Table;

  constructor(vms: TestProcess, table: Table, length: number, fields: Fields) {
    this.#vms = vms;
    this.#table = table;
    this.address = vms.space(length);
    this.set({ BLN: length, ...fields });
  }

  get(name: string): number {
    const [size, at] = this.#field(name);
    const { memory } = this.#vms;
    return size === 'B' ? memory.byte(at) : size === 'W' ? memory.word(at) : memory.long(at);
  }

  pick(...names: string[]): Fields {
    return Object.fromEntries(names.map((name) => [name, this.get(name)]));
  }

  set(fields: Fields): this {
    const { memory } = this.#vms;
    for (const [name, value] of Object.entries(fields)) {
      const [size, at] = this.#field(name);
      memory[size === 'B' ? 'setByte' : size === 'W' ? 'setWord' : 'setLong'](at, value);
    }
    return this;
  }

  /** The text that an address field and a length field describe. */
  text(address: string, length: string): string {
    return this.#vms.memory.text(this.get(address), this.get(length));
  }

  /** Calls a service, such as `OPEN`, with this block. */
  call(service: string, fields: Fields = {}, ...more: number[]): number {
    return this.#vms.call(`SYS$${service}`, this.set(fields).address, ...more);
  }

  #field(name: string): [size: string, address: number] {
    const size = ['L', 'W', 'B'].find((letter) => `${letter}_${name}` in this.#table)!;
    return [size, this.address + this.#table[`${size}_${name}`]];
  }
}

/** A process in which a test calls RMS. */
export class RmsProcess extends TestProcess {
  /** With the defaults of the $FAB macro. */
  fab(name: string, fields: Fields = {}, defaults = ''): TestBlock {
    const names = {
      FNA: this.bytes(name),
      FNS: name.length,
      DNA: this.bytes(defaults),
      DNS: defaults.length,
    };
    return new TestBlock(this, FAB, FAB.C_BLN, { BID: FAB.C_BID, RFM: FAB.C_VAR, ...names, ...fields });
  }

  rab(fab: TestBlock, fields: Fields = {}): TestBlock {
    const buffer = { UBF: this.process.allocate(40_000)!, USZ: 40_000 };
    return new TestBlock(this, RAB, RAB.C_BLN, { BID: RAB.C_BID, FAB: fab.address, ...buffer, ...fields });
  }

  nam(fields: Fields = {}): TestBlock {
    const buffers = { ESA: this.space(255), ESS: 255, RSA: this.space(255), RSS: 255 };
    return new TestBlock(this, NAM, NAM.C_BLN, { BID: NAM.C_BID, ...buffers, ...fields });
  }

  /** Opens or creates a file and connects a stream, both of which must succeed. */
  connect(service: 'OPEN' | 'CREATE', name: string, fabFields: Fields = {}, rabFields: Fields = {}) {
    const fab = this.fab(name, fabFields);
    const rab = this.rab(fab, rabFields);
    for (const status of [fab.call(service), rab.call('CONNECT')])
      if (!(status & 1)) throw new Error(this.process.messageText(status));
    /** Gives the record, or the status if that is not plain success. */
    const get = (fields: Fields = {}, how = 'GET'): string | number => {
      const status = rab.call(how, fields);
      return status === RMS.NORMAL ? rab.text('RBF', 'RSZ') : status;
    };
    const put = (text: string, fields: Fields = {}, how = 'PUT'): number =>
      rab.call(how, { RBF: this.bytes(text), RSZ: text.length, ...fields });
    return { fab, rab, get, put, close: () => fab.call('CLOSE') };
  }

  /** Creates a file with these records, and closes it. */
  write(name: string, records: string[], fields: Fields = { RAT: FAB.M_CR }): void {
    const { put, close } = this.connect('CREATE', name, fields);
    const statuses = [...records.map((record) => put(record)), close()];
    if (statuses.some((status) => status !== RMS.NORMAL))
      throw new Error(`Writing ${name} gave ${statuses.join()}`);
  }

  /** All the records of a file. */
  read(name: string, fields: Fields = {}): string[] {
    const { get, close } = this.connect('OPEN', name, fields);
    const records: string[] = [];
    for (let record = get(); record !== RMS.EOF; record = get()) {
      if (typeof record === 'number') throw new Error(this.process.messageText(record));
      records.push(record);
    }
    close();
    return records;
  }

  /** The host's files as they are now. */
  get files(): Record<string, string> {
    return Object.fromEntries(
      Object.entries(this.host.files.contents()).map(([name, bytes]) => [name, textOf(bytes)]),
    );
  }
}

export function rmsProcess(files: FileContents = {}, options: MemoryHostOptions = {}): RmsProcess {
  return new RmsProcess({ files, ...options });
}
