// Which process of a job has the terminal.
import type { Context, ProcessContext } from '../../core/context';
import { masterOf } from '../../core/processes/processes';
import { type Task, waitUntil } from '../../core/routine';

class Attachment {
  static readonly scope = 'process';
  /** It has handed the terminal on, by SPAWN or ATTACH, and waits to have it back. */
  isWaiting = false;
}

/** Waits until a process attaches to this one, or a subprocess that had the terminal ends. */
export function* waitForTerminal(context: Context): Task {
  const own = context.part(Attachment);
  own.isWaiting = true;
  try {
    while (own.isWaiting) yield* waitUntil(() => !own.isWaiting);
  } finally {
    own.isWaiting = false;
  }
}

/** Hands the terminal over, and waits to have it back. False unless the other is of the same job and waits for it. */
export function* attach(context: Context, target: ProcessContext): Task<boolean> {
  const other = target.part(Attachment);
  if (!other.isWaiting || masterOf(target) !== masterOf(context.process)) return false;
  other.isWaiting = false;
  yield* waitForTerminal(context);
  return true;
}

/** For a subprocess that ends, and that its owner began by waiting for. */
export function returnTerminal(from: ProcessContext, owner: ProcessContext): void {
  if (!from.part(Attachment).isWaiting) owner.part(Attachment).isWaiting = false;
}
