import { SOR } from '@vaxkit/starlet';
import { fail } from '../../../core/routine';

export const MAX_SPECIFICATION_LENGTH = 0xffff;

/** Blanks or a comment; a string; a number in a radix; a name or a decimal number; anything else. */
const TOKEN = /(\s+|!.*)|"(?:[^"\n]|"")*"|%[DOX][0-9A-F]+|[\w$]+|[^]/gi;
const RADIX_PREFIXES: Readonly<Record<string, string>> = { D: '', O: '0o', X: '0x' };
const NUMBER = /^(?:\d+|%D\d+|%O[0-7]+|%X[0-9A-F]+)$/i;

/** The words of a specification. A fault has the status of the qualifier that is being read, and its line. */
export class Tokens {
  status: number = SOR.SPCIVS;
  readonly #tokens: { readonly text: string; readonly line: number }[] = [];
  #next = 0;

  constructor(text: string) {
    let line = 1;
    for (const [token, blank] of text.matchAll(TOKEN)) {
      if (blank) line += blank.split('\n').length - 1;
      else this.#tokens.push({ text: token, line });
    }
  }

  get atEnd(): boolean {
    return this.#next >= this.#tokens.length;
  }

  /** The next token, in upper case. */
  get ahead(): string {
    return this.#tokens.at(this.#next)?.text.toUpperCase() ?? '';
  }

  /** At the line of the token that was taken last. */
  fail(status = this.status): never {
    return fail(status, this.#tokens.at(Math.max(this.#next - 1, 0))?.line);
  }

  take(): string {
    return this.atEnd ? this.fail() : this.#tokens[this.#next++].text;
  }

  accept(...texts: string[]): boolean {
    const isThere = texts.includes(this.ahead);
    if (isThere) this.#next++;
    return isThere;
  }

  expect(...texts: string[]): void {
    if (!texts.includes(this.take().toUpperCase())) this.fail();
  }

  /** What stands between a keyword and its value. */
  equals(): void {
    this.expect('=', ':');
  }

  name(): string {
    const name = this.take().toUpperCase();
    return /^[A-Z][\w$]{0,30}$/.test(name) ? name : this.fail();
  }

  /** Any beginning of one of them will do, if it begins no other. */
  keyword<const Keyword extends string>(keywords: readonly Keyword[]): Keyword {
    const word = this.name();
    const found = keywords.filter((keyword) => keyword.startsWith(word));
    return found.length === 1 ? found[0] : this.fail();
  }

  /** A string or a number, if one is next. */
  constant(): string | bigint | undefined {
    if (/^".*"$/s.test(this.ahead)) return this.take().slice(1, -1).replaceAll('""', '"');
    const isNegative = this.accept('-');
    if (!NUMBER.test(this.ahead)) return isNegative ? this.fail() : undefined;
    const value = BigInt(
      this.take().replace(/^%(.)/, (_, radix: string) => RADIX_PREFIXES[radix.toUpperCase()]),
    );
    return isNegative ? -value : value;
  }

  number(least: number, most: number): number {
    const value = this.constant();
    return typeof value === 'bigint' && value >= least && value <= most ? Number(value) : this.fail();
  }

  /** One character by its code, or a string of at most `most`. */
  characters(most: number): string {
    if (!this.ahead.startsWith('"')) return String.fromCharCode(this.number(0, 0xff));
    const text = this.constant();
    return typeof text === 'string' && text !== '' && text.length <= most ? text : this.fail();
  }

  /** Items in parentheses, with commas between them, or one item alone. */
  list(item: () => void): void {
    if (!this.accept('(')) return item();
    do item();
    while (this.accept(','));
    this.expect(')');
  }
}
