import { Key } from './keys';

const ARROWS: Readonly<Record<string, 'up' | 'down' | 'right' | 'left' | undefined>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
};

/** The line being typed, and its echo. It moves the cursor with backspaces alone, so it suits any terminal. */
export class LineEditor {
  readonly #echo: (text: string) => void;
  readonly #prompt: string;
  /** The lines that the up arrow brings back, the latest last. */
  readonly #history: readonly string[];
  #beforeCursor = '';
  #afterCursor = '';
  /** How far back in the history the line is from. */
  #age = 0;

  constructor(echo: (text: string) => void, prompt: string, history: readonly string[]) {
    this.#echo = echo;
    this.#prompt = prompt;
    this.#history = history;
  }

  get text(): string {
    return this.#beforeCursor + this.#afterCursor;
  }

  get length(): number {
    return this.#beforeCursor.length + this.#afterCursor.length;
  }

  /** Control characters are stored, but of them only a tab is echoed. */
  insert(text: string): void {
    this.#beforeCursor += text;
    this.#echo(text.replace(/[^\t -~\xa0-\xff]/g, ''));
    this.#redrawTail(0);
  }

  /** Acts on a control key or an escape sequence. False if it is data. */
  edit(key: string): boolean {
    const cursor = this.#beforeCursor.length;
    const arrow = key.startsWith(Key.escape) ? ARROWS[key.slice(-1)] : undefined;
    if (key === Key.delete || key === Key.backspace) this.#erase(Math.min(1, cursor));
    else if (key === Key.eraseLine) this.#erase(cursor);
    else if (key === Key.redisplay) this.#redisplay();
    else if (key === Key.left || arrow === 'left') this.#moveTo(Math.max(0, cursor - 1));
    else if (key === Key.right || arrow === 'right') this.#moveTo(cursor + 1);
    else if (key === Key.end) this.#moveTo(this.length);
    else if (arrow) this.#recall(arrow === 'up' ? 1 : -1);
    else return key.length > 1;
    return true;
  }

  #erase(count: number): void {
    this.#moveTo(this.#beforeCursor.length - count);
    this.#afterCursor = this.#afterCursor.slice(count);
    this.#redrawTail(count);
  }

  #recall(step: number): void {
    this.#age = Math.max(0, Math.min(this.#age + step, this.#history.length));
    const text = this.#history[this.#history.length - this.#age] ?? '';
    this.#moveTo(this.length);
    this.#erase(this.length);
    this.insert(text);
  }

  #moveTo(column: number): void {
    const { text } = this;
    const cursor = this.#beforeCursor.length;
    this.#echo(column < cursor ? '\b'.repeat(cursor - column) : text.slice(cursor, column));
    this.#beforeCursor = text.slice(0, column);
    this.#afterCursor = text.slice(column);
  }

  #redisplay(): void {
    this.#echo(`\n${this.#prompt.replace(/^[\r\n]+/, '')}${this.#beforeCursor}`);
    this.#redrawTail(0);
  }

  /** Shows what lies right of the cursor, blanks the columns that it has vacated, and comes back. */
  #redrawTail(vacated: number): void {
    this.#echo(this.#afterCursor + ' '.repeat(vacated) + '\b'.repeat(this.#afterCursor.length + vacated));
  }
}
