import { MAX_NAME_LENGTH } from '@vaxkit/object-format';
import { Analysis } from '../modules/analysis';
import type { Catalog } from '../modules/catalog';
import { differenceBetween } from '../modules/comparison';
import { pace } from '../modules/pace';
import { applyEdits, distinct, type TextEdit } from '../positions';
import { directiveNames, isInstruction, isRegister } from '../syntax/tokens';
import { linkUsesOf } from './link-uses';
import { modulesSharing, type Occurrence } from './occurrences';
import { isLocalLabel, type Subject } from './subjects';

/** The edits for each file, or why there can be none. */
export type Renamed =
  | { readonly edits: ReadonlyMap<string, readonly TextEdit[]>; readonly refusal?: undefined }
  | { readonly edits?: undefined; readonly refusal: string };

/**
 * Renames in every module that shares the name. A macro may build the name from pieces, or store it as text too. Only
 * assembling shows that, so each module is assembled again and compared.
 */
export async function rename(
  catalog: Catalog,
  start: Analysis,
  subjects: readonly Subject[],
  written: string,
  signal?: AbortSignal,
): Promise<Renamed> {
  const [subject] = subjects;
  const renaming = { kind: subject.kind, from: subject.name, to: written.toUpperCase() };
  const unsuitable = whyUnsuitable(subject, renaming.to);
  if (unsuitable) return { refusal: unsuitable };

  const modules: string[] = [];
  const found: (readonly Occurrence[])[] = [];
  for await (const { analysis, occurrences } of modulesSharing(catalog, start, subjects, signal)) {
    if (renaming.to !== renaming.from && isTaken(catalog, analysis, subject, renaming.to))
      return { refusal: `${renaming.to} is already a name in ${catalog.files.nameOf(analysis.file)}` };
    modules.push(analysis.file);
    found.push(occurrences);
  }
  const all = distinct(found.flat());
  if (!all.some(({ isDefinition }) => isDefinition))
    return { refusal: `no source here has a definition of ${subject.name} that can be edited` };

  const linkUses = linkUsesOf(catalog, modules, subject);
  if (linkUses.obstacle) return { refusal: linkUses.obstacle };

  const edits = new Map<string, TextEdit[]>();
  for (const { file, range } of [...all, ...linkUses.written]) {
    const inFile = edits.get(file) ?? [];
    inFile.push({ range, newText: written });
    edits.set(file, inFile);
  }
  const { files } = catalog;
  const texts = new Map(
    Array.from(edits, ([file, some]) => [file, applyEdits(files.sourceOf(file)?.text ?? '', some)]),
  );
  const rest = pace(signal);
  for (const file of modules) {
    const difference = differenceBetween(
      catalog.analysisOf(file),
      new Analysis(files, file, texts),
      renaming,
    );
    if (difference)
      return { refusal: `in ${files.nameOf(file)}, renaming ${subject.name} would ${difference}` };
    await rest();
  }
  return { edits };
}

function whyUnsuitable({ kind }: Subject, name: string): string | undefined {
  if (kind === 'local label')
    return isLocalLabel(name) ? undefined : 'a local label is a number and a dollar sign';
  if (!/^[A-Z_$.][\w$.]*$/.test(name) || name === '.')
    return 'a name has letters, digits, _, $ and ., and does not start with a digit';
  if (name.length > MAX_NAME_LENGTH) return `a name has at most ${MAX_NAME_LENGTH} characters`;
  if (kind === 'symbol' && isRegister(name)) return `${name} is a register`;
  return kind === 'macro' && (directiveNames().includes(name) || isInstruction(name))
    ? `the macro would hide ${name}`
    : undefined;
}

function isTaken(catalog: Catalog, analysis: Analysis, subject: Subject, name: string): boolean {
  const { outline, file } = analysis;
  switch (subject.kind) {
    case 'symbol': {
      const isGlobal = outline.symbol(subject.name)?.isGlobal ?? false;
      return outline.symbol(name) !== undefined || (isGlobal && catalog.homesOf(name, file).length > 0);
    }
    case 'macro':
      return outline.macroNames.has(name);
    case 'psect':
      return outline.psect(name) !== undefined;
    case 'formal': {
      // A formal argument is replaced in strings too. It matters even in a macro that nothing calls yet.
      const source = subject.block && analysis.sourceOf(subject.block.file);
      const block = source?.blocks.find(({ first }) => first === subject.block?.line);
      return (
        source?.wordsNamed(name, block?.first, block?.last).some(({ kind }) => kind !== 'comment') ?? false
      );
    }
    default:
      return false;
  }
}
