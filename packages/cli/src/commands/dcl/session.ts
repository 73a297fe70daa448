import { realpathSync, statSync } from 'node:fs';
import * as path from 'node:path';
import type { Diagnostic, Place } from '@vaxkit/diagnostics';
import type { HostPath } from '@vaxkit/runtime';
import { decodeText, startDcl, type StartDclOptions } from '@vaxkit/toolchain';
import { buildTime } from '../../build-time';
import { EXIT_FAILURE, EXIT_SUCCESS, UsageError } from '../../failure';
import { HostFiles } from '../../files/inputs';
import { findProject } from '../../files/project-search';
import { isFolder } from '../../host/disk';
import { ListingCache } from '../../host/listing-cache';
import { nodeHost } from '../../host/node-host';
import { report } from '../../reporting';
import type { ArgumentsOf } from '../command';
import { whyCutShort } from '../final-state';
import { runInterruptibly } from '../run/interruptible';
import type { dclCommand } from './command';
import type { SESSION_OPTIONS } from './options';

type SessionArguments = Pick<
  ArgumentsOf<typeof dclCommand>,
  | Exclude<keyof typeof SESSION_OPTIONS, `${string}-${string}`>
  | 'allowUndefined'
  | 'maxInstructions'
  | 'diagnostics'
>;

/** DCL's texts have a character for each byte, as the names of the host's files do there. */
export const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

/** The other way, for a text that may already be whole, as the tools' messages are. */
function asText(text: string): string {
  return /[^\0-\xff]/.test(text) || !/[\x80-\xff]/.test(text)
    ? text
    : decodeText(Buffer.from(text, 'latin1'));
}

function readable(diagnostic: Diagnostic): Diagnostic {
  const { message, place } = diagnostic;
  const shown: Place | undefined = place && {
    ...place,
    file: asText(place.file),
    text: place.text && asText(place.text),
  };
  return { ...diagnostic, message: asText(message), place: shown };
}

/** DCL on the host's files and terminal. */
export class DclSession {
  readonly #args: SessionArguments;
  readonly #root: string;
  readonly #directory: string[];

  constructor(args: SessionArguments) {
    const { root = '.' } = args;
    if (!isFolder(root)) throw new UsageError(`--root ${root}: there is no such folder`);
    this.#args = args;
    this.#root = realpathSync.native(root);
    const directory = this.#stepsTo('.');
    if (!directory) throw new UsageError(`--root ${root} must be the working folder or one above it`);
    this.#directory = directory;
  }

  /** The VMS name of a plain file on the disk. Undefined for any other. */
  specificationOf(file: string): string | undefined {
    const steps = statSync(file, { throwIfNoEntry: false })?.isFile() ? this.#stepsTo(file) : undefined;
    if (!steps) return undefined;
    const escaped = (name: string, also = ''): string =>
      name.replace(new RegExp(`[^\\w$\\x80-\\xff${also}-]`, 'g'), (mark) => `^${mark === ' ' ? '_' : mark}`);
    const name = escaped(steps.pop() ?? '', '.;');
    return `SYS$DISK:[${['000000', ...steps.map((step) => escaped(step))].join('.')}]${name.includes('.') ? name : `${name}.`}`;
  }

  async run(work: Pick<StartDclOptions, 'commands' | 'procedure'>): Promise<number> {
    const args = this.#args;
    const host = nodeHost(args.mount, this.#root, ListingCache);
    const files = new HostFiles(args.mount);
    const { libraries, prefix, defines } = (await findProject([], files))?.apply({}) ?? {};
    const vms = await startDcl({
      ...work,
      commands: [
        ...(args.command ?? []).flatMap((text) => asBytes(text).split('\n')),
        ...(work.commands ?? []),
      ],
      host,
      engine: args.engine,
      logicalNames: args.logical,
      allowUndefined: args.allowUndefined,
      assembly: { libraries, prefix, defines },
      explain: async (failed, ending, image) =>
        (await import('./explain')).explainImage(failed, ending, asText(image), args.mount),
      directory: this.#directory,
      time: process.env.SOURCE_DATE_EPOCH ? buildTime() : undefined,
      showPath: (file) => this.#show(file),
      report: (diagnostics) => report(diagnostics.map(readable), args),
    });
    const ending = await runInterruptibly(vms, host.terminal, args.maxInstructions);
    report(whyCutShort(ending), args);
    return ending.status & 1 ? EXIT_SUCCESS : EXIT_FAILURE;
  }

  #stepsTo(target: string): string[] | undefined {
    const relative = path.relative(this.#root, realpathSync.native(target));
    const steps = relative.split(path.sep).filter((step) => step !== '');
    return steps[0] === '..' || path.isAbsolute(relative) ? undefined : steps.map(asBytes);
  }

  /** As the user would name it from the working folder. */
  #show({ mount, segments }: HostPath): string {
    if (mount !== undefined) return path.join(asBytes(this.#args.mount?.[mount] ?? mount), ...segments);
    return this.#directory.length === 0
      ? segments.join(path.sep)
      : path.relative(path.join('/', ...this.#directory), path.join('/', ...segments));
  }
}
