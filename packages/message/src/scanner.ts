import type { Place } from '@vaxkit/diagnostics';
import { MAX_WORD_LENGTH } from './limits';

/** Abandons the current statement. */
export class StatementError extends Error {
  constructor(
    readonly id: string,
    message: string,
    readonly place: Place,
    readonly help?: string,
  ) {
    super(message);
  }
}

/** A word of the source in upper case, and where it stands. */
export interface Name {
  readonly text: string;
  readonly place: Place;
}

export const LINE_END = /\r\n?|\n/;
const BLANKS = /[ \t\f\v\0]*/y;
const NAME = /[A-Za-z0-9_$]+/y;
const END_OF_LINE = /!|$/y;
const COMMENT_LINE = /^\s*!/;
const CONTINUATION = /-[ \t]*(?:!|$)/y;

/** Reads statements. An exclamation mark starts a comment, and a final hyphen continues the line. */
export class Scanner {
  private readonly lines: readonly string[];
  private row = -1;
  private column = 0;

  constructor(
    private readonly file: string,
    text: string,
  ) {
    this.lines = text.split(LINE_END);
  }

  /** Moves to the next line, if there is one. */
  nextLine(): boolean {
    this.column = 0;
    return ++this.row < this.lines.length;
  }

  /** Passes over the rest of a statement that has an error, with its continuation lines. */
  skipStatement(): void {
    while (this.line.trimEnd().endsWith('-') && this.continueLine());
  }

  atEnd(): boolean {
    this.skipBlanks();
    return this.test(END_OF_LINE) !== undefined;
  }

  /** The place of what comes next. */
  here(): Place {
    this.skipBlanks();
    return { file: this.file, line: this.row + 1, column: this.column + 1, text: this.line };
  }

  /** Takes what a sticky pattern matches next, if it does. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    this.skipBlanks();
    const match = this.test(pattern);
    this.column += match?.[0].length ?? 0;
    return match;
  }

  accept(character: string): boolean {
    this.skipBlanks();
    if (this.line[this.column] !== character) return false;
    this.column++;
    return true;
  }

  name(what: string): Name {
    const place = this.here();
    const text = this.take(NAME)?.[0].toUpperCase() ?? this.expected(what);
    if (text.length > MAX_WORD_LENGTH) {
      throw new StatementError('TOOLONG', `a word may have ${MAX_WORD_LENGTH} characters`, place);
    }
    return { text, place: { ...place, length: text.length } };
  }

  expected(what: string): never {
    throw new StatementError('SYNTAX', `expected ${what}`, this.here());
  }

  private get line(): string {
    return this.lines[this.row] ?? '';
  }

  private skipBlanks(): void {
    do this.column += this.test(BLANKS)?.[0].length ?? 0;
    while (this.test(CONTINUATION) && this.continueLine());
  }

  /** Moves to the next line that is more than a comment. */
  private continueLine(): boolean {
    if (this.row + 1 >= this.lines.length) return false;
    do this.nextLine();
    while (COMMENT_LINE.test(this.line) && this.row + 1 < this.lines.length);
    return true;
  }

  private test(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.column;
    return pattern.exec(this.line) ?? undefined;
  }
}

/** The keyword that a word spells or abbreviates. */
export function expandKeyword<Keyword extends string>(
  word: Name,
  keywords: readonly Keyword[],
  what: string,
): Keyword {
  const candidates = keywords.filter((keyword) => keyword.startsWith(word.text));
  if (candidates.length === 1) return candidates[0];
  const problem = candidates.length ? `is an ambiguous ${what}` : `is not a ${what}`;
  const help = `use one of ${(candidates.length ? candidates : keywords).join(', ')}`;
  throw new StatementError('SYNTAX', `${word.text} ${problem}`, word.place, help);
}
