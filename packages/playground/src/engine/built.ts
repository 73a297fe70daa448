import type { Program } from '@vaxkit/toolchain';

/** `check` is the build that follows each edit. */
export type Purpose = 'check' | 'download' | 'run';

/** A project, built. */
export interface Built {
  readonly program: Program;
  /** The project's files, and those that the build has made. */
  readonly disk: Readonly<Record<string, Uint8Array>>;
  /** What a procedure wrote to its terminal. */
  readonly log: string;
}
