import type { Image } from '@vaxkit/object-format';
import type { Context, ProcessContext, Program } from './context';
import type { Ending } from './outcome';
import type { Routine, Task } from './routine';

/** What the lower layers need of those above them, which they may not import. The top supplies it. */
export interface Wiring {
  /** A promise, if the routine's facility has yet to be fetched. Ask again when it settles. */
  findRoutine(name: string): Routine | Promise<void> | undefined;
  /** The contents of a library's table, such as LIB$AB_UPCASE. */
  findData(name: string): Uint8Array | undefined;
  /** Writes lines that the program did not ask for. */
  showMessage(context: Context, text: string, kind: MessageKind): void;
  /** Opens a file by its name, until the image ends. Fails with RMS's status. */
  openRecordFile(context: Context, name: string, use: FileUse): RecordFile;
  /** Gives an image, or work with no image, its turns beside the others. Throws `ActivationError`. */
  start(process: ProcessContext, work: Image | Work, options: ImageOptions): Started;
}

/** To write is to make a new version. To append makes a file only if there is none. */
export type FileUse = 'read' | 'write' | 'append';

/** A condition's message goes where $PUTMSG would send it. A notice of vaxkit's own goes to the host's standard error. */
export type MessageKind = 'success' | 'failure' | 'notice';

/** Lines that can be read or written in order. Either method may `fail` with RMS's status. */
export interface RecordFile {
  /** Undefined at the end. `context` is the reader's. */
  read?(context: Context, prompt: string): Task<string | undefined>;
  write?(context: Context, text: string): void;
}

/** What a process does in place of an image. It gives the final status. */
export type Work = (context: Context) => Task<number>;

export interface ImageOptions {
  readonly findShareable?: (name: string) => Image | undefined;
  /** What LIB$GET_FOREIGN gives. */
  readonly commandLine?: string;
  readonly command?: Program['command'];
  /** Fills the image's own parts, or a new process's, before it starts. */
  readonly prepare?: (context: Context) => void;
}

export interface Started {
  readonly context: Context;
  /** Set once it has ended and its files are closed. */
  readonly ending?: Ending;
}
