// Where a prompt and what is typed after it show.
import { SMG_STATUS } from '@vaxkit/starlet';
import { type Cell, isControl } from '../model/cell';
import type { Display } from '../model/display';
import type { Position } from '../model/grid';
import { plainText, putCharacters } from '../model/writing';
import type { Context } from '../../../core/context';
import { fail } from '../../../core/routine';
import { NO_CONTROL } from '../../../devices/carriage-control';
import { TerminalOutput } from '../../../devices/terminal-output';

export interface Echo {
  /** How many characters can show after the prompt. */
  readonly room: number;
  /** Replaces what showed before. `cursor` is the number of characters to its left. */
  show(text: string, cursor: number): void;
  /** The read is over. With `newLine`, the cursor goes to the start of the next. */
  finish(newLine: boolean): void;
}

/** For a file. */
export const NO_ECHO: Echo = { room: Infinity, show: () => undefined, finish: () => undefined };

/** At a display's cursor. */
export class DisplayEcho implements Echo {
  readonly room: number;
  readonly #display: Display;
  readonly #style: Cell;
  readonly #changed: () => void;
  readonly #start: Position;
  #length = 0;

  constructor(display: Display, prompt: string, style: Cell, changed: () => void) {
    this.#display = display;
    this.#style = style;
    this.#changed = changed;
    display.settle('up');
    putCharacters(display, plainText(prompt, style));
    this.#start = display.pen;
    this.room = display.grid.columns - this.#start.column + 1;
    changed();
  }

  show(text: string, cursor: number): void {
    const display = this.#display;
    const { row, column } = this.#start;
    display.erase({ top: row, bottom: row, left: column, right: column + this.#length - 1 });
    display.moveTo({ row: Math.min(row, display.grid.rows), column });
    putCharacters(display, plainText(printable(text).slice(0, this.room), this.#style));
    display.moveTo({ row: display.pen.row, column: column + cursor });
    this.#length = text.length;
    this.#changed();
  }

  finish(newLine: boolean): void {
    if (newLine) this.#display.advance(1, 'up');
    this.#changed();
  }
}

/** At the physical cursor. Like the terminal driver, it does not echo a pipe, and moves with backspaces alone. */
export class TerminalEcho implements Echo {
  readonly room = Infinity;
  readonly #prompt: string;
  readonly #output: TerminalOutput;
  readonly #isTyped: boolean;
  #shown = '';
  #cursor = 0;

  constructor(context: Context, prompt: string) {
    this.#prompt = prompt;
    this.#output = context.part(TerminalOutput);
    this.#isTyped = context.host.terminal.inputIsTerminal;
    if (prompt === '') return;
    if (!/^[\r\n]/.test(prompt)) this.#output.leaveRecord();
    this.#output.write(prompt, NO_CONTROL);
  }

  show(typed: string, cursor: number): void {
    if (!this.#isTyped) return;
    const [old, text] = [this.#shown, printable(typed)];
    let start = 0;
    while (start < this.#cursor && text[start] === old[start]) start++;
    const rest = text.padEnd(old.length).slice(start);
    this.#output.unformatted(
      '\b'.repeat(this.#cursor - start) + rest + '\b'.repeat(start + rest.length - cursor),
    );
    [this.#shown, this.#cursor] = [text, cursor];
  }

  finish(newLine: boolean): void {
    if (this.#isTyped ? newLine : this.#prompt !== '') this.#output.endTypedLine();
  }
}

/** Fails a read that has nowhere to show. */
export function needRoom(echo: Echo): number {
  return echo.room > 0 ? echo.room : fail(SMG_STATUS.INVCOL);
}

/** Each character keeps its one column. */
function printable(text: string): string {
  return Array.from(text, (character) => (isControl(character.charCodeAt(0)) ? ' ' : character)).join('');
}
