import { directiveWords } from '@vaxkit/assembler/internal';
import { opcodeByName, REGISTER_NAMES, scalarMnemonics, vectorMnemonics } from '@vaxkit/isa';
import { MAX_COMPLETIONS, MAX_LINE_STUDIED } from '../limits';
import type { Analysis } from '../modules/analysis';
import type { Catalog } from '../modules/catalog';
import { localLabelLines } from '../names/subjects';
import { type Position, type Range, rangeOf } from '../positions';
import { isNew } from '../seen';
import { argumentsOf, keywordOf } from '../syntax/arguments';
import { directiveNames, isOperatorPosition, tokenizeLine } from '../syntax/tokens';
import type { Help } from './help';
import { helpOnKeyword, helpOnSubject } from './hover';
import { helpOnDirective, helpOnInstruction } from './operators';
import { macroSignature } from './own-names';
import { helpOnRegister } from './system';

export interface Completion {
  /** In the case in which the word was begun. A macro's keyword ends in `=`. */
  readonly label: string;
  readonly kind:
    | 'instruction'
    | 'directive'
    | 'macro'
    | 'keyword'
    | 'formal'
    | 'register'
    | 'symbol'
    | 'psect'
    | 'system';
  /** For a keyword, its macro. */
  readonly owner?: string;
}

/** The names that begin with the word before the cursor, the likeliest first. */
export interface Completions {
  /** That word. */
  readonly range: Range;
  readonly items: readonly Completion[];
  /** There were too many to give them all. */
  readonly isCut: boolean;
}

type Group = readonly [kind: Completion['kind'], names: Iterable<string>, owner?: string];

export function completions(
  catalog: Catalog,
  analysis: Analysis,
  position: Position,
): Completions | undefined {
  const { source } = analysis;
  const { line, character } = position;
  const before = source.lines.at(line)?.slice(0, character);
  if (before === undefined || before.length > MAX_LINE_STUDIED) return undefined;
  const word = /[\w$.]*$/.exec(before)?.[0] ?? '';
  const continued = source.tokensOf(line - 1).continues;
  const last = tokenizeLine(before, continued).tokens.at(-1);
  const isInText = last?.to === before.length && (last.kind === 'comment' || last.kind === 'string');
  if (isInText || /\^$/.test(before.slice(0, before.length - word.length).replace(/[BWLGSI]\^$/i, '')))
    return undefined;

  const formals: Group = [
    'formal',
    source.blocksAround(line).flatMap((block) => block.formals.map(({ name }) => name)),
  ];
  const isOperator = !continued && isOperatorPosition(before.slice(0, before.length - word.length));
  const groups = isOperator ? operators(analysis) : operands(catalog, analysis, position, word);
  const start = word.toUpperCase();
  const isLowerCase = word !== start && word === word.toLowerCase();
  const seen = new Set<string>();
  const items = [formals, ...groups].flatMap(([kind, names, owner]) =>
    [...names]
      .filter((name) => name.startsWith(start) && isNew(seen, name))
      .sort()
      .map((name) => ({ label: isLowerCase ? name.toLowerCase() : name, kind, owner })),
  );
  items.sort((a, b) => Number(b.label.length === word.length) - Number(a.label.length === word.length));
  const range = rangeOf({ line, from: before.length - word.length, to: before.length });
  return { range, items: items.slice(0, MAX_COMPLETIONS), isCut: items.length > MAX_COMPLETIONS };
}

export function helpOnCompletion(
  catalog: Catalog,
  analysis: Analysis,
  { label, kind, owner }: Completion,
): Help | undefined {
  const name = label.toUpperCase();
  switch (kind) {
    case 'instruction':
      return helpOnInstruction(name);
    case 'directive':
      return helpOnDirective(name);
    case 'register':
      return helpOnRegister(name);
    case 'keyword':
      return owner === undefined ? undefined : helpOnKeyword(analysis, owner, name.slice(0, -1));
    case 'formal':
      return undefined;
    default:
      return helpOnSubject(catalog, analysis, { kind: kind === 'system' ? 'symbol' : kind, name });
  }
}

function operators({ outline, source }: Analysis): Group[] {
  // ADDL assembles, but only as a short spelling of ADDL2.
  const isFull = (name: string): boolean => opcodeByName(name)?.name.slice(0, -1) !== name;
  return [
    ['macro', source.blocks.flatMap(({ name }) => name?.name ?? [])],
    ['instruction', scalarMnemonics().filter(isFull)],
    ['directive', directiveNames()],
    ['macro', outline.macroNames],
    ['instruction', vectorMnemonics().map(({ name }) => name)],
  ];
}

function operands(catalog: Catalog, analysis: Analysis, position: Position, word: string): Group[] {
  const { source, outline, file } = analysis;
  const operator = source.statementAt(position.line).operator;
  const typed = argumentsOf(source, position.line, position);
  const isFirstWord = typed.at(-1)?.text === word;
  const name = operator?.name ?? '';
  if (name === '.PSECT' && typed.length === 1)
    return [['psect', outline.psectNames.filter((own) => own !== word.toUpperCase())]];
  if (/^\.(?:MCALL|MDELETE)$/.test(name)) return [['macro', outline.macroNames]];
  const isCondition = name === '.IF' || name === '.IIF';
  const words = directiveWords(name);
  if (words && (!isCondition || (typed.length === 1 && /^\s*\w*$/.test(textAfter(analysis, position)))))
    return [['keyword', words]];

  const given = new Set(argumentsOf(source, position.line).map(keywordOf));
  const formals =
    operator?.kind === 'macro' && isFirstWord ? (macroSignature(analysis, name)?.parameters ?? []) : [];
  const keywords = formals.flatMap(({ name: formal, label }) =>
    formal === '' || label.startsWith('?') || given.has(formal.toUpperCase())
      ? []
      : `${formal.toUpperCase()}=`,
  );
  const [first, last] = localLabelLines(source, position.line);
  const labels = Array.from(
    { length: last - first + 1 },
    (_, index) => /^\s*(\d+\$)\s*:/.exec(source.lines[first + index])?.[1] ?? [],
  );
  // The word that is being typed is an external symbol of the module for now.
  const own = outline.symbols.filter(
    ({ role, name: symbol }) =>
      !symbol.startsWith('$$') && (role !== 'external' || symbol !== word.toUpperCase()),
  );
  return [
    ['keyword', keywords, name],
    ['symbol', labels.flat()],
    ['symbol', own.filter(({ name: symbol }) => !symbol.includes('$')).map((symbol) => symbol.name)],
    ['register', REGISTER_NAMES],
    ['symbol', Array.from(catalog.globalsFor(file), (definition) => definition.name)],
    ['system', catalog.systemNames],
    ['symbol', own.map((symbol) => symbol.name)],
  ];
}

/** What stands between the operator and a position on its line. */
function textAfter({ source }: Analysis, { line, character }: Position): string {
  return source.lines[line].slice(source.tokensOf(line).operator?.to, character);
}
