// How a routine or a command interpreter starts images and processes.
import type { Image } from '@vaxkit/object-format';
import { SS } from '@vaxkit/starlet';
import { Processes } from './processes';
import { processContext } from './scopes';
import { Lifecycle } from '../calls/lifecycle';
import type { Context } from '../context';
import type { Ending } from '../outcome';
import { type Task, waitUntil } from '../routine';
import type { ImageOptions, Started, Work } from '../wiring';

/**
 * Runs an image in the caller's own process, and waits for it. Its failing status is not shown: that is for the
 * command interpreter. Throws `ActivationError`.
 */
export function* runImage(
  context: Context,
  image: Image,
  options: ImageOptions = {},
): Task<Ending & { readonly started: Started }> {
  const started = context.wiring.start(context.process, image, options);
  try {
    return { ...(yield* waitForEnd(started)), started };
  } finally {
    // The caller itself may have been ended meanwhile.
    started.context.part(Lifecycle).cutShort(SS.ABORT);
  }
}

export function* waitForEnd(started: Started): Task<Ending> {
  while (!started.ending) yield* waitUntil(() => started.ending !== undefined);
  return started.ending;
}

export interface NewProcess extends ImageOptions {
  /** None by default. */
  readonly name?: string;
  /** It has a job of its own, and outlives its maker. */
  readonly isDetached?: boolean;
  /** Its maker does not wait for it, so Ctrl-C and Ctrl-Y do not reach it. */
  readonly isBackground?: boolean;
}

/**
 * Makes a process, which first runs after the caller's turn and is deleted when its work ends. It has the standard
 * logical names and the top directory: use `prepare` to give it more of the caller's. Fails the current service if
 * the name is taken or there are too many, and throws `ActivationError`.
 */
export function startProcess(context: Context, work: Image | Work, options: NewProcess = {}): Started {
  const { system, settings } = context.process;
  const process = processContext(system, {
    ...settings,
    owner: options.isDetached ? undefined : context.process,
    isBackground: settings.isBackground || options.isBackground,
  });
  context.part(Processes).add(process, options.name ?? '');
  try {
    return context.wiring.start(process, work, options);
  } catch (error) {
    context.part(Processes).remove(process);
    throw error;
  }
}
