// The values of parameters, qualifiers and keywords, by their types.
import type { Entity, ValueClause } from '../definitions/model';
import { MAX_PATH_LENGTH } from '../limits';
import { normalizeLine, outsideQuotes, parseInteger, unquote, upcase } from '../text';
import type { Use, Value } from './command';
import type { Cursor } from './cursor';
import { findEntity, type Named } from './names';
import { CommandProblem } from './problem';

/** The types whose meaning lies outside the parser. Each gives undefined for a text that is not of its type. */
export interface Conversions {
  /** For `$DATETIME`: the time with every field filled in. */
  readonly absoluteTime?: (text: string) => string | undefined;
  readonly deltaTime?: (text: string) => string | undefined;
  readonly expression?: (text: string) => string | undefined;
}

const REWRITTEN_TYPES: readonly (string | undefined)[] = ['$NUMBER', '$DATETIME'];
const BLANKS = ' \t';
/** `=` and `:` mean the same, but only the first may have a blank before it. */
const ASSIGNMENT = /[ \t]*=|:/y;

export class ValueReader {
  readonly #cursor: Cursor;
  readonly #options: Conversions;
  readonly #onKeyword: (keyword: Use) => void;
  /** The numbers and times so far, each with what it has come to. */
  readonly #converted: { readonly start: number; readonly end: number; readonly text: string }[] = [];

  constructor(cursor: Cursor, options: Conversions, onKeyword: (keyword: Use) => void) {
    this.#cursor = cursor;
    this.#options = options;
    this.#onKeyword = onKeyword;
  }

  /** The command as DCL keeps it, with its numbers in decimal and its times in full. */
  get line(): string {
    const { text } = this.#cursor;
    const pieces = this.#converted.map(
      (value, index) => text.slice(this.#converted[index - 1]?.end ?? 0, value.start) + value.text,
    );
    return normalizeLine(pieces.join('') + text.slice(this.#converted.at(-1)?.end ?? 0));
  }

  /** What follows the name of a qualifier or a keyword: nothing, `=value`, or `=(value,...)`. */
  use({ entity, negated }: Named, depth: number, inList: boolean): Use {
    const cursor = this.#cursor;
    const clause = entity.value;
    const word = (negated ? 'NO' : '') + entity.name;
    if (cursor.match(ASSIGNMENT) === undefined) {
      if (clause?.required && !negated) throw new CommandProblem('VALREQ', word);
      return { entity, negated, values: [] };
    }
    // SET NOCONTROL=Y shows that a negated keyword may have a value.
    if (!clause || (negated && depth === 0)) throw new CommandProblem('NOVALU', `${word}=`);
    const keepsParentheses = ['$PARENTHESIZED_VALUE', '$ACL', '$EXPRESSION'].includes(clause.type ?? '');
    const opensList =
      cursor.peek() === '(' && (!keepsParentheses || /^\(\s*\(/.test(cursor.text.slice(cursor.at)));
    if (opensList) return { entity, negated, values: this.#list(entity, clause, depth) };
    const value = this.value(clause, depth, inList ? 'list' : 'qualifier');
    if (!value) throw new CommandProblem('VALREQ', word);
    return { entity, negated, values: [value] };
  }

  #list(entity: Entity, clause: ValueClause, depth: number): Value[] {
    const cursor = this.#cursor;
    const values: Value[] = [];
    cursor.accept('(');
    for (;;) {
      const value = this.value(clause, depth, 'list');
      if (!value) throw new CommandProblem(cursor.peek() === '' ? 'NOPAREN' : 'VALREQ', entity.name);
      if (cursor.accept(')')) return [...values, value];
      const separator = cursor.peek();
      if (separator !== ',' && separator !== '+') throw new CommandProblem('NOPAREN', cursor.segment());
      if (!clause.list) throw new CommandProblem('ONEVAL', entity.name);
      cursor.accept(separator);
      values.push({ ...value, separator });
    }
  }

  /** Undefined if nothing stands here. */
  value(clause: ValueClause, depth: number, within: 'parameter' | 'qualifier' | 'list'): Value | undefined {
    const cursor = this.#cursor;
    if (cursor.peek() === '') return undefined;
    if (clause.keywords) return this.#keyword(clause.keywords, depth, within === 'list');
    const start = cursor.at;
    const written = clause.type === '$REST_OF_LINE' ? cursor.rest() : this.#word(clause, within);
    if (written === '') return undefined;
    const spelling = clause.type === '$REST_OF_LINE' ? written : unquote(written);
    const text = this.#convert(written, clause.type);
    // A colon may stand for the blank in a time, which then stays one word.
    if (REWRITTEN_TYPES.includes(clause.type))
      this.#converted.push({ start, end: cursor.at, text: text.trim().replace(' ', ':') });
    return { text, spelling, qualifiers: [] };
  }

  #word({ type }: ValueClause, within: 'parameter' | 'qualifier' | 'list'): string {
    const cursor = this.#cursor;
    if (type === '$INSYM' || type === '$OUTSYM') return cursor.match(/[\w$-]+:?/y) ?? '';
    const takesPlus = ['$DATETIME', '$EXPRESSION'].includes(type ?? '');
    const stops = `${BLANKS}/,${takesPlus ? '' : '+'}${within === 'list' ? ')' : ''}`;
    return (type === '$NUMBER' ? (cursor.match(/\+/y) ?? '') : '') + cursor.until(stops);
  }

  #keyword(keywords: readonly Entity[], depth: number, inList: boolean): Value | undefined {
    const cursor = this.#cursor;
    if (depth >= MAX_PATH_LENGTH) throw new CommandProblem('COMPLX', cursor.segment());
    const word = cursor.name();
    if (word === '' && ',)/'.includes(cursor.peek())) return undefined;
    const named = findEntity(word || cursor.segment(), keywords, 'IVKEYW', false);
    const start = cursor.at;
    const keyword = this.use(named, depth + 1, inList);
    const rest = normalizeLine(cursor.text.slice(start, cursor.at));
    this.#onKeyword(keyword);
    const text = (named.negated ? 'NO' : '') + named.entity.name + rest;
    return { text, spelling: text, keyword, qualifiers: [] };
  }

  #convert(written: string, type: string | undefined): string {
    const quoted = outsideQuotes(written, upcase);
    const text = unquote(quoted);
    const checked = (
      id: CommandProblem['id'],
      convert?: (text: string) => string | undefined,
      from = text,
    ): string => {
      const converted = convert ? convert(from) : from;
      if (converted === undefined) throw new CommandProblem(id, text);
      return converted;
    };
    switch (type) {
      case '$REST_OF_LINE':
        return normalizeLine(written);
      case '$QUOTED_STRING':
      case '$ACL':
        return quoted;
      case '$PARENTHESIZED_VALUE':
        return checked('NOPAREN', (value) => (/^\(.*\)$/s.test(value) ? value : undefined), quoted);
      case '$NUMBER':
        return checked('NUMBER', (value) => parseInteger(value)?.toString());
      case '$DATETIME':
        return checked('IVATIME', this.#options.absoluteTime);
      case '$DELTATIME':
        return checked('IVDTIME', this.#options.deltaTime);
      case '$EXPRESSION':
        return checked('IVVALU', this.#options.expression, quoted);
      default:
        return text;
    }
  }
}
