import type { Analysis } from '../modules/analysis';
import type { Catalog } from '../modules/catalog';
import { pace } from '../modules/pace';
import { filesLinkedWith } from '../modules/plan';
import type { Summary } from '../modules/summary';
import { type Location, rangeOf } from '../positions';
import { isNew } from '../seen';
import { keyOf, meaningOf, type Subject } from './subjects';

export interface Occurrence extends Location {
  readonly isDefinition: boolean;
}

/** Where subjects of one name are written in a module's files, or in `files`. */
export function occurrencesIn(
  analysis: Analysis,
  subjects: readonly Subject[],
  files = analysis.reads,
): Occurrence[] {
  const candidates = files.flatMap((file) =>
    (analysis.sourceOf(file)?.wordsNamed(subjects[0].name) ?? []).flatMap((word) => {
      const meaning = meaningOf(analysis, file, word);
      return meaning
        ? { file, word, isDefinition: meaning.isDefinition, keys: meaning.subjects.map(keyOf) }
        : [];
    }),
  );
  // A word of a macro joins the local labels of all its expansions.
  const wanted = new Set(subjects.map(keyOf));
  const isWanted = ({ keys }: (typeof candidates)[number]): boolean => keys.some((key) => wanted.has(key));
  for (const { keys } of candidates.filter(isWanted)) keys.forEach((key) => wanted.add(key));
  return candidates
    .filter(isWanted)
    .map(({ file, word, isDefinition }) => ({ file, range: rangeOf(word), isDefinition }));
}

/**
 * Each module in which the subjects are known, beginning with `start`. Modules share a name if the linker joins it,
 * or if it is written in a prefix file or a library that they both read.
 */
export async function* modulesSharing(
  catalog: Catalog,
  start: Analysis,
  subjects: readonly Subject[],
  signal?: AbortSignal,
): AsyncGenerator<{ readonly analysis: Analysis; readonly occurrences: readonly Occurrence[] }> {
  const [subject] = subjects;
  const isLocal = subject.kind === 'local label';
  if (!isLocal) await catalog.index();
  const rest = pace(signal);
  const others = isLocal
    ? []
    : catalog.summaries.filter(({ file, words }) => file !== start.file && words.has(subject.name));
  const unlinked = new Set(others);
  const found = new Set<string>();
  /** The files in which the name has been seen written. */
  const written = new Set<string>();
  const queue = [{ file: start.file, isLinked: true }];
  for (const { file, isLinked } of queue) {
    await rest();
    if (found.has(file)) continue;
    const analysis = file === start.file ? start : catalog.analysisOf(file);
    const occurrences = occurrencesIn(analysis, subjects);
    if (!isLinked && !occurrences.some((occurrence) => written.has(occurrence.file))) continue;
    found.add(file);
    yield { analysis, occurrences };

    const links = linkage(catalog, analysis, subject);
    for (const other of unlinked)
      if (links(other) && unlinked.delete(other)) queue.push({ file: other.file, isLinked: true });
    for (const { file: place } of occurrences) {
      if (!isNew(written, place)) continue;
      for (const other of unlinked)
        if (other.reads.includes(place)) queue.push({ file: other.file, isLinked: false });
    }
  }
}

/** Tells whether the linker would join the name in a module with the same name in another. */
function linkage(
  catalog: Catalog,
  { file, outline }: Analysis,
  { kind, name }: Subject,
): (other: Summary) => boolean {
  const isPeer = catalog.peersOf(file);
  if (kind === 'psect') {
    const isDeclared = filesLinkedWith(catalog.files.projectOf(file).project, file) !== undefined;
    const isJoined = isDeclared || (outline.psect(name)?.attributes.includes('OVR') ?? false);
    return (other) => isJoined && isPeer(other.file);
  }
  const symbol = kind === 'symbol' ? outline.symbol(name) : undefined;
  if (symbol?.role === 'external') {
    const homes = catalog.homesOf(name, file, isPeer).map(({ owner }) => owner);
    return (other) =>
      homes.includes(other.file) || (homes.length === 0 && other.externals.has(name) && isPeer(other.file));
  }
  const uses = (other: Summary): boolean =>
    catalog.homesOf(name, other.file).some(({ owner }) => owner === file);
  return (other) => symbol?.isGlobal === true && other.externals.has(name) && uses(other);
}
