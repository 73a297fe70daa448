import { writeObjectFile } from '@vaxkit/object-format';
import { Analysis } from '../modules/analysis';
import { differenceBetween } from '../modules/comparison';
import type { Files } from '../modules/files';
import { applyEdits, rangeOf, type TextEdit } from '../positions';
import { layOut, usesTabs } from './layout';

export interface FormatOptions {
  /** By default, as most of the file's lines are. */
  readonly withTabs?: boolean;
  /** The lines to format; all by default. */
  readonly lines?: { readonly first: number; readonly last: number };
}

/** Assemblies that may be spent on finding the lines that must stay as they are. */
const MAX_TRIALS = 40;

/** An edit for each line that is not in the usual columns. One that would change the module is left out. */
export function format(files: Files, before: Analysis, { withTabs, lines }: FormatOptions): TextEdit[] {
  const { source, file } = before;
  const edits = layOut(source, withTabs ?? usesTabs(source)).flatMap((newText, line) => {
    const old = source.lines[line];
    const isWanted = !lines || (lines.first <= line && line <= lines.last);
    return isWanted && newText !== old ? { range: rangeOf({ line, from: 0, to: old.length }), newText } : [];
  });

  return harmless(edits, (some) => {
    const text = applyEdits(source.text, some);
    return isSame(before, new Analysis(files, file, new Map([[file, text]])));
  });
}

/** Tries all the edits at once, and halves each batch that does harm until the guilty ones stand alone. */
function harmless(edits: readonly TextEdit[], areHarmless: (some: TextEdit[]) => boolean): TextEdit[] {
  let kept: TextEdit[] = [];
  const batches = edits.length > 0 ? [edits] : [];
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    const batch = batches.pop();
    if (!batch) break;
    const tried = [...kept, ...batch];
    const half = batch.length >> 1;
    if (areHarmless(tried)) kept = tried;
    else if (half > 0) batches.push(batch.slice(half), batch.slice(0, half));
  }
  return kept;
}

function isSame(before: Analysis, after: Analysis): boolean {
  const [old, now] = [before, after].map(({ assembly: { module } }) =>
    module ? writeObjectFile([module]) : [],
  );
  const hasSameObject = old.length === now.length && old.every((byte, index) => byte === now[index]);
  return hasSameObject && differenceBetween(before, after) === undefined;
}
