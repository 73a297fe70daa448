import { readSync } from 'node:fs';
import { isPipe, statusOfStream } from './disk';
import { errorCode } from './system-error';

const STDIN = 0;
const CHUNK_BYTES = 65536;
/** setTimeout takes no more. */
const LONGEST_WAIT = 2 ** 31 - 1;

/** Reads to the end, or until there is more than `limit`. `readFileSync` fails on a stream that Windows will not describe. */
export function readAllInput(limit: number): Buffer {
  const pieces: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let total = 0; total <= limit;) {
    const length = readPiece(buffer);
    if (length === 0) break;
    pieces.push(Buffer.from(buffer.subarray(0, length)));
    total += length;
  }
  return Buffer.concat(pieces);
}

function readPiece(buffer: Buffer): number {
  try {
    return readSync(STDIN, buffer);
  } catch (error) {
    // So ends a pipe on Windows.
    if (errorCode(error) === 'EOF') return 0;
    throw error;
  }
}

/** Standard input, read without blocking. It is left untouched until the program first asks for it. */
export class StandardInput {
  #stream: NodeJS.ReadStream | undefined;
  #ended = false;
  #wake: (() => void) | undefined;
  readonly #buffer = Buffer.allocUnsafe(CHUNK_BYTES);

  constructor(readonly isTerminal: boolean) {}

  read(): Uint8Array | 'end' | undefined {
    if (this.#ended) return 'end';
    if (!this.#stream && !this.isTerminal && !isPipe(statusOfStream(STDIN))) return this.#readNow();
    const stream = this.#open();
    const chunk: Buffer | null = stream.read();
    if (chunk) return chunk;
    if (stream.readableEnded) return 'end';
    // Opening the stream made the pipe non-blocking, so what is already in it can be had at once.
    return this.isTerminal || process.platform === 'win32' ? undefined : this.#readNow();
  }

  wait(milliseconds: number, forInput: boolean): Promise<void> {
    const ready = forInput && (this.#ended || !this.#stream || this.#stream.readableLength > 0);
    if (milliseconds <= 0 || ready) return new Promise((resolve) => setImmediate(resolve));
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.min(milliseconds, LONGEST_WAIT));
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** Ends a wait early. */
  readonly wake = (): void => this.#wake?.();

  setRaw(raw: boolean): void {
    if (this.isTerminal && (raw || this.#stream)) this.#open().setRawMode(raw);
  }

  /** Lets go of the stream, so that another reader can have it or the process can end. Unread input stays in it. */
  release(): void {
    this.wake();
    if (!this.#stream) return;
    this.setRaw(false);
    this.#stream.off('readable', this.wake).off('end', this.#end).off('error', this.#end).pause();
    // Node stops a pending read of standard input only at this event, which `pause` omits for a stream that never flowed.
    this.#stream.emit('pause');
    this.#stream = undefined;
  }

  readonly #end = (): void => {
    this.#ended = true;
    this.wake();
  };

  #open(): NodeJS.ReadStream {
    return (this.#stream ??= process.stdin
      .on('readable', this.wake)
      .on('end', this.#end)
      .on('error', this.#end));
  }

  #readNow(): Uint8Array | 'end' | undefined {
    try {
      const length = readSync(STDIN, this.#buffer);
      if (length > 0) return Uint8Array.from(this.#buffer.subarray(0, length));
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') return undefined;
    }
    this.#ended = true;
    return 'end';
  }
}
