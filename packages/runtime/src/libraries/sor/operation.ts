import { SOR } from '@vaxkit/starlet';
import {
  isInOrder,
  type Keys,
  mergeRuns,
  type Resolution,
  resolveEquals,
  type SlowComparison,
  type SortRecord,
} from './ordering';
import { longestOf, SortFiles } from './sort-files';
import type { Selection } from './specification/selection';
import type { Context } from '../../core/context';
import { integerText } from '../../core/memory/item-list';
import { fail, type Task } from '../../core/routine';
import { RFA_SCALE } from '../../rms/organizations/organization';

/** All the records are held in memory. */
const MAX_BYTES = 256 << 20;
const RECORD_OVERHEAD = 32;

export interface Settings {
  readonly options: number;
  readonly longest: number;
  readonly keys: Keys;
  /** SOR$GK_RECORD, or one of its kin. */
  readonly process: number;
  /** What a specification keeps of the records. */
  readonly selection?: Selection;
  /** The program's routine for records whose keys are equal. */
  readonly equal?: Resolution;
}

/** The next record of one of a merge's inputs, or undefined at its end. */
export type Stream = () => Task<string | undefined>;

/** A result that needs no call of the program. */
// eslint-disable-next-line require-yield
function* atOnce<T>(value: T): Task<T> {
  return value;
}

export const givesPointers = (process: number): boolean =>
  process === SOR.GK_ADDRESS || process === SOR.GK_INDEX;

/** What an address or index sort gives for a record: its address as a RAB holds it, and then the keys. */
function pointerTo({ rfa = fail(SOR.BAD_TYPE) }: SortRecord, keys: string): SortRecord {
  return { text: integerText(Math.floor(rfa / RFA_SCALE), 4) + integerText(rfa % RFA_SCALE, 2) + keys };
}

/** One sort or merge, from its files and keys to its last record. */
export class Operation {
  readonly files: SortFiles;
  /** The text of a specification. */
  specification?: string;
  /** The routine that compares each type that the program has defined. */
  readonly ownTypes: number[] = [];
  settings?: Settings;
  /** Set once the records are in order. */
  result?: readonly SortRecord[];
  readonly counts = { input: 0, sorted: 0, output: 0, longest: 0, longestOutput: 0, runs: 0 };
  readonly #released: SortRecord[] = [];
  #bytes = 0;

  constructor(context: Context) {
    this.files = new SortFiles(context);
  }

  /** Fails unless it has begun, and has yet to put its records in order. */
  get pending(): Settings {
    return this.settings && !this.result ? this.settings : fail(SOR.SORT_ON);
  }

  release(record: string): void {
    if (this.files.inputs.length > 0) fail(SOR.SORT_ON);
    if (record.length > this.pending.longest) fail(SOR.BAD_LRL);
    this.#take(this.#released, { text: record });
  }

  *sort(): Task {
    const { keys } = this.pending;
    const records = [this.#released, ...(yield* this.#readFiles())].flat();
    const sorted =
      'quick' in keys
        ? records.sort(keys.quick)
        : yield* mergeRuns(
            records.map((record) => [record]),
            this.#compare,
          );
    yield* this.#finish(sorted);
  }

  /** Its input is its files, or else the program's streams. */
  *merge(streams: readonly Stream[] = []): Task {
    const { options } = this.pending;
    const runs = yield* this.#readFiles();
    for (const next of streams) {
      const run: SortRecord[] = [];
      for (let record; (record = yield* next()) !== undefined;) this.#take(run, { text: record });
      runs.push(run);
    }
    this.counts.runs = runs.length;
    let isSound = true;
    if (options & SOR.M_SEQ_CHECK) for (const run of runs) isSound &&= yield* isInOrder(run, this.#compare);
    yield* this.#finish(yield* mergeRuns(runs, this.#compare));
    if (!isSound) fail(SOR.BAD_ORDER);
  }

  #take(run: SortRecord[], record: SortRecord): void {
    this.#bytes += record.text.length + RECORD_OVERHEAD;
    if (this.#bytes > MAX_BYTES) fail(SOR.VM_FAIL);
    this.counts.input++;
    this.counts.longest = Math.max(this.counts.longest, record.text.length);
    if (this.pending.selection?.keeps(record.text) === false) return;
    this.counts.sorted++;
    run.push(record);
  }

  *#readFiles(): Task<SortRecord[][]> {
    const runs = this.files.inputs.map((): SortRecord[] => []);
    for (const [index, name] of this.files.inputs.entries())
      yield* this.files.read(name, (record) => this.#take(runs[index], record));
    return runs;
  }

  get #compare(): SlowComparison {
    const { keys } = this.pending;
    return 'slow' in keys ? keys.slow : (a, b) => atOnce(keys.quick(a, b));
  }

  #reformatted(records: readonly SortRecord[], selection: Selection): SortRecord[] {
    let bytes = 0;
    return records.map((record) => {
      const text = selection.outputOf(record.text);
      return (bytes += text.length) > MAX_BYTES ? fail(SOR.VM_FAIL) : { ...record, text };
    });
  }

  *#finish(records: readonly SortRecord[]): Task {
    const { options, equal, process, keys, selection } = this.pending;
    const keepFirst: Resolution | undefined = options & SOR.M_NODUPS ? (a) => atOnce([a]) : undefined;
    const resolve = equal ?? keepFirst;
    const kept = resolve ? yield* resolveEquals(records, this.#compare, resolve) : records;
    const isPointers = givesPointers(process);
    if (process === SOR.GK_INDEX && kept.length * keys.of('').length > MAX_BYTES) fail(SOR.VM_FAIL);
    this.result = isPointers
      ? kept.map((record) => pointerTo(record, process === SOR.GK_INDEX ? keys.of(record.text) : ''))
      : selection
        ? this.#reformatted(kept, selection)
        : kept;
    this.counts.longestOutput = longestOf(this.result);
    if (!this.files.output) return;
    this.files.write(this.files.output, this.result, isPointers);
    this.counts.output = this.result.length;
  }
}
