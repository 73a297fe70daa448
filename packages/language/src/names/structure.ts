import { MAX_FOUND_SYMBOLS } from '../limits';
import type { Analysis } from '../modules/analysis';
import type { Catalog } from '../modules/catalog';
import { type Definition, definitionsIn } from '../modules/summary';
import { distinct, type Location, type Range, rangeOf } from '../positions';
import { isNew } from '../seen';
import type { SourceText } from '../syntax/source-text';
import { isLocalLabel } from './subjects';

/** A definition, with the range of its name. */
export interface FoundSymbol extends Location {
  readonly name: string;
  readonly kind: 'entry' | 'label' | 'assigned' | 'macro' | 'psect' | 'message';
  readonly isGlobal: boolean;
}

/** A definition in the outline of a file. */
export interface DocumentSymbol extends Omit<FoundSymbol, 'file'> {
  /** All the lines that belong to it. */
  readonly extent: Range;
  /** A routine's labels. */
  readonly children: readonly DocumentSymbol[];
}

export interface Fold {
  readonly first: number;
  readonly last: number;
  readonly kind: 'comment' | 'code';
}

/** What ends the extent of each kind: a later definition of a rank that is no lower. */
const RANKS: Readonly<Partial<Record<Definition['kind'], number>>> = { label: 1, entry: 2, psect: 3 };

export function documentSymbols(analysis: Analysis): DocumentSymbol[] {
  const { source } = analysis;
  const definitions = writtenDefinitions(analysis);
  const boundaries = [
    ...definitions.map(({ kind, range }) => ({ kind, line: range.start.line })),
    ...sectionChanges(source),
  ];
  const starts = [1, 2, 3].map((rank) =>
    boundaries.flatMap(({ kind, line }) => ((RANKS[kind] ?? 0) >= rank ? line : [])).sort((a, b) => b - a),
  );
  const macros = new Map(source.blocks.map((block) => [block.first, block.last]));

  const symbols: (DocumentSymbol & { children: DocumentSymbol[] })[] = [];
  for (const { name, kind, range, isGlobal } of definitions) {
    const { line } = range.start;
    const later = starts.at((RANKS[kind] ?? Infinity) - 1);
    while (later && (later.at(-1) ?? Infinity) <= line) later.pop();
    const end = kind === 'label' || kind === 'entry' ? (later?.at(-1) ?? source.lines.length) - 1 : line;
    const last = kind === 'macro' ? (macros.get(line) ?? line) : lastCodeLine(source, line, end);
    const extent = {
      start: { line, character: 0 },
      end: { line: last, character: source.lines[last].length },
    };
    const symbol = { name, kind, range, isGlobal, extent, children: [] };
    const routine = symbols.at(-1);
    const isInside =
      routine?.kind === 'entry' && line > routine.range.start.line && last <= routine.extent.end.line;
    (isInside ? routine.children : symbols).push(symbol);
  }
  return symbols;
}

/** Blocks, routines and runs of comments. */
export function folds(analysis: Analysis): Fold[] {
  const { source } = analysis;
  const labels = analysis.derived(documentSymbols).filter(({ kind }) => kind === 'entry' || kind === 'label');
  const all: Fold[] = [
    ...source.blocks.map(({ first, last }) => ({ first, last: last - 1, kind: 'code' as const })),
    ...labels.map(({ extent: { start, end } }) => ({
      first: start.line,
      last: end.line,
      kind: 'code' as const,
    })),
  ];
  const isComment = (line: number): boolean => source.tokensOf(line).tokens.at(0)?.kind === 'comment';
  for (let first = 0, last = 0; first < source.lines.length; first = ++last) {
    if (!isComment(first)) continue;
    while (isComment(last + 1)) last++;
    all.push({ first, last, kind: 'comment' });
  }
  return all.filter(({ first, last }) => last > first).sort((a, b) => a.first - b.first);
}

/** The definitions whose names have the letters of the query in order; those that have them together come first. */
export function findSymbols({ summaries }: Catalog, query: string): FoundSymbol[] {
  const wanted = query.toUpperCase();
  const hasLetters = (name: string): boolean => {
    let at = -1;
    return [...wanted].every((letter) => (at = name.indexOf(letter, at + 1)) >= 0);
  };
  const rank = ({ name }: Definition): number =>
    name === wanted ? 0 : name.startsWith(wanted) ? 1 : name.includes(wanted) ? 2 : 3;
  const found = summaries.flatMap(({ definitions }) =>
    definitions.filter(({ name, kind, isWritten }) => (isWritten || kind === 'message') && hasLetters(name)),
  );
  const best = distinct(found.sort((a, b) => rank(a) - rank(b)).slice(0, MAX_FOUND_SYMBOLS));
  return best.map(({ file, range, name, kind, isGlobal }) => ({ file, range, name, kind, isGlobal }));
}

/** What the assembler met outside macros, and the labels and macros in lines that it did not reach, in order. */
function writtenDefinitions(analysis: Analysis): Definition[] {
  const { source, file } = analysis;
  const isOutside = (line: number): boolean =>
    source.blocksAround(line).every(({ kind, first }) => kind !== 'macro' || first === line);
  const met = analysis
    .derived(definitionsIn)
    .filter(
      (definition) =>
        definition.file === file && definition.isWritten && isOutside(definition.range.start.line),
    );
  const names = new Set(met.map(({ name }) => name));
  const unmet = source.lines.flatMap((text, line) => {
    const { tokens, operator } = source.tokensOf(line);
    return tokens.flatMap((token): Definition[] => {
      const isMacro = token.kind === 'macro' && operator?.name === '.MACRO';
      if (token.kind !== 'label' && !isMacro) return [];
      const word = source.wordOf(line, token);
      if (!isOutside(line) || /^\.$|'/.test(word.name) || isLocalLabel(word.name) || !isNew(names, word.name))
        return [];
      const [, mark = ''] = /^\s*(::?|==?)/.exec(text.slice(token.to)) ?? [];
      const kind = isMacro ? 'macro' : mark === '' ? 'entry' : mark.startsWith(':') ? 'label' : 'assigned';
      return [
        {
          file,
          range: rangeOf(word),
          name: word.name,
          kind,
          isGlobal: !isMacro && mark.length !== 1,
          isWritten: true,
        },
      ];
    });
  });
  return [...met, ...unmet].sort((a, b) => a.range.start.line - b.range.start.line);
}

function sectionChanges(source: SourceText): { kind: 'psect'; line: number }[] {
  return source.lines.flatMap((_, line) =>
    /^\.(?:PSECT|END)$/.test(source.tokensOf(line).operator?.name ?? '') &&
    source.blocksAround(line).length === 0
      ? { kind: 'psect', line }
      : [],
  );
}

/** The comments before the next definition belong to that one. */
function lastCodeLine(source: SourceText, first: number, end: number): number {
  const isAside = (line: number): boolean => {
    const { tokens, operator } = source.tokensOf(line);
    return (
      tokens.every(({ kind }) => kind === 'comment') ||
      /^\.(?:SBTTL|SUBTITLE|PAGE)$/.test(operator?.name ?? '')
    );
  };
  let last = end;
  while (last > first && isAside(last)) last--;
  return last;
}
