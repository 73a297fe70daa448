// Sorting and merging where a comparison may have to call the program.
import type { Task } from '../../core/routine';

export interface SortRecord {
  readonly text: string;
  /** These two are known of a record from a disk file. */
  readonly rfa?: number;
  readonly control?: string;
}

export type SlowComparison = (a: SortRecord, b: SortRecord) => Task<number>;

/** How records are ordered. A sort is far quicker if it need never call the program. */
export type Keys = {
  /** A record's keys, one after another. */
  readonly of: (record: string) => string;
} & ({ readonly quick: (a: SortRecord, b: SortRecord) => number } | { readonly slow: SlowComparison });

/** What is left of two records whose keys are equal. */
export type Resolution = (a: SortRecord, b: SortRecord) => Task<SortRecord[]>;

/** Of equal records, those of an earlier run come first. */
export function* mergeRuns(
  runs: readonly (readonly SortRecord[])[],
  compare: SlowComparison,
): Task<readonly SortRecord[]> {
  if (runs.length <= 1) return runs.at(0) ?? [];
  const half = runs.length >> 1;
  const [first, second] = [
    yield* mergeRuns(runs.slice(0, half), compare),
    yield* mergeRuns(runs.slice(half), compare),
  ];
  const merged: SortRecord[] = [];
  let [i, j] = [0, 0];
  while (i < first.length && j < second.length)
    merged.push((yield* compare(first[i], second[j])) <= 0 ? first[i++] : second[j++]);
  return merged.concat(first.slice(i), second.slice(j));
}

export function* isInOrder(run: readonly SortRecord[], compare: SlowComparison): Task<boolean> {
  for (let index = 1; index < run.length; index++)
    if ((yield* compare(run[index - 1], run[index])) > 0) return false;
  return true;
}

export function* resolveEquals(
  records: readonly SortRecord[],
  compare: SlowComparison,
  resolve: Resolution,
): Task<SortRecord[]> {
  const kept: SortRecord[] = [];
  for (const record of records) {
    const previous = kept.at(-1);
    if (previous === undefined || (yield* compare(previous, record)) !== 0) kept.push(record);
    else kept.splice(-1, 1, ...(yield* resolve(previous, record)));
  }
  return kept;
}
