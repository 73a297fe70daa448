// DCL is loaded only when it is wanted, so that it costs other runs nothing.
import {
  type Ending,
  MemoryHost,
  type MemoryHostOptions,
  type Process,
  type ProcessOptions,
  runToEnd,
  type RunToEndOptions,
} from '@vaxkit/runtime';
import { waitOnHost } from '@vaxkit/runtime/internal';
import type { RecordedBuild, RecordedBuildOptions } from '../verbs/recorded-build';
import type { StartDclOptions } from '../verbs/session';
import type { RunResult } from './run';

type Interpreter = NonNullable<ProcessOptions['interpreter']>;

/** A process that runs DCL, with the tools among its verbs. Give it to `runToEnd`. */
export async function startDcl(options: StartDclOptions): Promise<Process> {
  return (await import('../verbs/session')).startWithTools(options);
}

export interface RunDclOptions
  extends Omit<StartDclOptions, 'host'>, RunToEndOptions, Omit<MemoryHostOptions, 'interactive'> {}

export interface RunDclResult extends Pick<RunResult, 'output' | 'errors' | 'files'> {
  /** Its status is the final $STATUS. */
  readonly ending: Ending;
}

/** Runs commands or a procedure to the end. The terminal, the clock and the files are in memory. */
export async function runDcl(options: RunDclOptions): Promise<RunDclResult> {
  const host = new MemoryHost(options);
  const ending = await runToEnd(await startDcl({ ...options, host }), options);
  return { ending, output: host.output, errors: host.errors, files: host.files };
}

/** Carries out a build's commands, and keeps what its assemblies and its link knew. */
export async function recordBuild(options: RecordedBuildOptions): Promise<RecordedBuild> {
  return (await import('../verbs/recorded-build')).recordBuild(options);
}

/** For a program's LIB$SPAWN and its kin. */
export function interpreterOnDemand(): Interpreter {
  let interpreter: Interpreter | undefined;
  return function* (...given) {
    interpreter ??= (yield* waitOnHost(import('../verbs/session'))).interpreterWithTools();
    return yield* interpreter(...given);
  };
}
