import { SMG, SMG_STATUS, SS } from '@vaxkit/starlet';
import { codeOfKey } from './key-codes';
import { RecallBuffer } from './recall-buffer';
import type { RecordFile } from '../record-file';
import { Vt100 } from '../terminal/vt100';
import type { Context } from '../../../core/context';
import { fail, type Task, waitUntil } from '../../../core/routine';
import { clockTime } from '../../../core/time/system-time';
import { Keyboard } from '../../../devices/keyboard';
import { Key } from '../../../devices/keys';
import { TerminalInput } from '../../../devices/terminal-input';
import { TerminalOutput } from '../../../devices/terminal-output';
import type { ReadResult } from '../../../devices/terminal-read';

export interface Keystroke {
  /** SS$_NORMAL, or why no key came. */
  readonly status: number;
  readonly code: number;
  /** The characters that the key sent. */
  readonly sequence: string;
}

function endOfFile(): Keystroke {
  return { status: SMG_STATUS.EOF, code: SMG.K_TRM_CTRLZ, sequence: Key.exit };
}

const MILLISECONDS_PER_SECOND = 1000;
const TERMINATOR_MASK_BYTES = 32;

/** A source of keystrokes: the terminal, or a file, whose records each end with Return. */
export class VirtualKeyboard {
  readonly recall: RecallBuffer;
  /** Ctrl-Z ended a line that had text, so the next read finds the end of file. */
  endIsPending = false;
  readonly #context: Context;
  #isReading = false;
  /** Of a file's current record. */
  #unread = '';

  /** `channel` tells its reads from all others. */
  constructor(
    context: Context,
    readonly file: RecordFile,
    readonly channel: number,
    recallSize: number,
  ) {
    this.#context = context;
    this.recall = new RecallBuffer(recallSize);
    this.setKeypad(true);
    // From now on keys wait unseen for a read, where the host would echo them over the screen.
    if (file.isTerminal) context.part(Keyboard).setRaw(true);
  }

  setKeypad(application: boolean): void {
    this.setMode(application ? Vt100.applicationKeypad : Vt100.numericKeypad);
  }

  /** Tells the terminal what its keys are to send. */
  setMode(sequence: string): void {
    const { inputIsTerminal, outputIsTerminal } = this.#context.host.terminal;
    if (this.file.isTerminal && inputIsTerminal && outputIsTerminal)
      this.#context.part(TerminalOutput).setMode(sequence);
  }

  /** The time by which a read must end, if it has this many seconds. */
  deadline(seconds: number | undefined): number | undefined {
    return seconds === undefined ? undefined : clockTime(this.#context) + seconds * MILLISECONDS_PER_SECOND;
  }

  /** Does one of the routines that read, of which there can be only one at a time. */
  *exclusively<T>(work: () => Task<T>): Task<T> {
    if (this.#isReading) fail(SMG_STATUS.KBDIN_USE);
    this.#isReading = true;
    try {
      return yield* work();
    } finally {
      this.#isReading = false;
    }
  }

  *next(deadline: number | undefined): Task<Keystroke> {
    if (this.endIsPending) {
      this.endIsPending = false;
      return endOfFile();
    }
    return yield* this.file.isTerminal ? this.#fromTerminal(deadline) : this.#fromFile();
  }

  /** For a read of one key, which takes a whole record of a file and gives its first character. */
  *keystroke(deadline: number | undefined): Task<Keystroke> {
    const key = yield* this.next(deadline);
    this.#unread = '';
    return key;
  }

  purge(): void {
    if (!this.file.isTerminal) return;
    const keyboard = this.#context.part(Keyboard);
    while (keyboard.isRaw && keyboard.receive());
    keyboard.purge();
  }

  cancel(): void {
    if (this.file.isTerminal) this.#context.part(TerminalInput).cancel(this.channel);
  }

  close(): void {
    this.cancel();
    this.setKeypad(false);
    this.file.close();
  }

  *#fromFile(): Task<Keystroke> {
    if (this.#unread === '') {
      const record = yield* this.file.read();
      if (record === undefined) return endOfFile();
      this.#unread = record + Key.return;
    }
    const sequence = this.#unread[0];
    this.#unread = this.#unread.slice(1);
    return { status: SS.NORMAL, code: codeOfKey(sequence), sequence };
  }

  *#fromTerminal(deadline: number | undefined): Task<Keystroke> {
    const context = this.#context;
    // As with a file on VMS, a read of a pipe waits for its data or its end, and never times out.
    const isTimed = deadline !== undefined && context.host.terminal.inputIsTerminal;
    const results: ReadResult[] = [];
    const options = {
      size: 1,
      terminators: new Uint8Array(TERMINATOR_MASK_BYTES).fill(0xff),
      escapes: true,
      noEcho: true,
      noEditing: true,
      timeout: isTimed ? Math.max(deadline - clockTime(context), 0) : undefined,
    };
    context.part(TerminalInput).queueRead(this.channel, options, (result) => results.push(result));
    yield* waitUntil(() => results.length > 0);
    const [{ status, terminator: sequence }] = results;
    if (status === SS.ENDOFFILE) return endOfFile();
    if (status === SS.NORMAL) return { status, code: codeOfKey(sequence), sequence };
    return { status, code: status === SS.TIMEOUT ? SMG.K_TRM_TIMEOUT : SMG.K_TRM_CANCELLED, sequence };
  }
}
