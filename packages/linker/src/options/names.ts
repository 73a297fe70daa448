import type { Place } from '@vaxkit/diagnostics';
import { OPTION_NAMES } from './read-options';
import { OptionProblem, readStatements, type Token } from './statements';

/** A symbol or a psect, where an options file has it. */
export interface NameInOptions {
  readonly kind: 'symbol' | 'psect';
  /** In upper case. */
  readonly name: string;
  readonly isDefinition: boolean;
  readonly place: Place;
}

/** The symbols and psects that the options name. A faulty statement gives what it can. */
export function namesInOptions(file: string, text: string): NameInOptions[] {
  return [...readStatements(file, text)].flatMap((statement) =>
    statement instanceof OptionProblem ? [] : namesIn(statement),
  );
}

function namesIn([keyword, mark, ...rest]: readonly Token[]): NameInOptions[] {
  if (mark?.text !== '=') return [];
  const values = rest.filter(({ kind }) => kind === 'word');
  const as = (kind: NameInOptions['kind'], tokens: readonly Token[], isDefinition = false): NameInOptions[] =>
    tokens.map(({ text, place }) => ({ kind, name: text.toUpperCase(), isDefinition, place }));
  const [option, rival] = OPTION_NAMES.filter((name) => name.startsWith(keyword.text.toUpperCase()));
  switch (rival === undefined && option) {
    case 'UNIVERSAL':
      return as('symbol', values);
    case 'SYMBOL':
      return as('symbol', values.slice(0, 1), true);
    case 'PSECT_ATTRIBUTE':
      return as('psect', values.slice(0, 1));
    case 'COLLECT':
      return as('psect', values.slice(1));
    default:
      return [];
  }
}
