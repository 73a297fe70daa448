// A whole sort or merge of files, for a caller that is not a program: DCL's SORT and MERGE.
import { SOR } from '@vaxkit/starlet';
import type { SequenceName } from './collation';
import { Operation } from './operation';
import { settingsOf } from './settings';
import type { OutputFile } from './sort-files';
import { typeCodeOf } from './specification/fields';
import { MAX_SPECIFICATION_LENGTH } from './specification/tokens';
import type { Context } from '../../core/context';
import { fail, type Task } from '../../core/routine';

export interface JobKey {
  /** From 1. */
  readonly position: number;
  /** Digits, without a separate sign, for a decimal type. Bytes for any other, or 0 if the type has only one size. */
  readonly size: number;
  /** In full, as a specification has them: DESCENDING, BINARY, UNSIGNED and so on. */
  readonly words: ReadonlySet<string>;
}

export interface SortJob {
  readonly kind: 'sort' | 'merge';
  readonly inputs: readonly string[];
  readonly output: OutputFile;
  readonly keys: readonly JobKey[];
  /** SOR$M_NODUPS and its kin. */
  readonly options: number;
  readonly sequence?: SequenceName;
  readonly process?: number;
  readonly specification?: string;
}

/** Fails with SOR$'s status, or RMS's. */
export function* runSortJob(context: Context, job: SortJob): Task<Operation['counts']> {
  const operation = new Operation(context);
  if ((job.specification?.length ?? 0) > MAX_SPECIFICATION_LENGTH) fail(SOR.SRTIWA);
  operation.specification = job.specification;
  operation.files.output = job.output;
  for (const input of job.inputs) operation.files.addInput(input);
  const keys = job.keys.map(({ position, size, words }) => ({
    ...(typeCodeOf(words, size, size) ?? fail(SOR.BAD_KEY)),
    offset: position - 1,
    isDescending: words.has('DESCENDING'),
  }));
  operation.settings = settingsOf(operation, { ...job, keys, longest: 0 });
  yield* job.kind === 'sort' ? operation.sort() : operation.merge();
  return operation.counts;
}
