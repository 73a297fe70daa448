import { SMG } from '@vaxkit/starlet';
import { Screen, type Size } from './screen';
import { MAX_PASTEBOARD_COLUMNS, MAX_PASTEBOARD_ROWS } from '../limits';

/**
 * A pasteboard on a file, which gets only the snapshots that the program asks for, or on a pipe. A program that was
 * written for a screen asks for none, so a pipe also gets one whenever a person would have had time to look.
 */
export class PlainScreen extends Screen {
  readonly type = this.file.isTerminal ? SMG.K_HARDCOPY : SMG.K_UNKNOWN;
  readonly largest = { rows: MAX_PASTEBOARD_ROWS, columns: MAX_PASTEBOARD_COLUMNS };
  #lastWritten = '';
  /** Something was added since then. Taking a picture apart is not worth a snapshot of each step. */
  #hasNews = false;

  /** Writes every row, without its trailing blanks. In a file, VMS leaves two of a blank row's. */
  snapshot(formFeed: boolean): void {
    if (formFeed) this.file.write('\f');
    const blankRow = this.file.isTerminal ? '' : '  ';
    for (const line of this.pasteboard.lines()) this.file.write(line.trimEnd() || blankRow);
    this.#lastWritten = this.#picture();
    this.#hasNews = false;
  }

  refresh(): void {
    if (this.pasteboard.takeOutdated()) this.#hasNews = true;
  }

  removing(removal: () => void): void {
    this.leave();
    removal();
    this.pasteboard.takeOutdated();
  }

  beforeInput(): void {
    if (!this.file.isTerminal) return;
    const picture = this.#picture();
    if (picture !== this.#lastWritten && picture !== '')
      for (const line of picture.split('\n')) this.file.write(line);
    this.#lastWritten = picture;
    this.#hasNews = false;
  }

  erase(): void {
    this.leave();
  }

  leave(): void {
    if (this.#hasNews) this.beforeInput();
  }

  resize({ rows, columns }: Size): void {
    this.pasteboard.resize(rows, columns);
  }

  #picture(): string {
    const lines = this.pasteboard.lines().map((line) => line.trimEnd());
    return lines.join('\n').trimEnd();
  }
}
