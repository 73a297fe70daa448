import { type Task, waitUntil } from '../routine';

/** A wake-up is remembered until the process next hibernates, but wake-ups are not counted. */
export class Wakeup {
  static readonly scope = 'process';
  pending = false;
  /** The same for a $RESUME that comes before its $SUSPND. */
  resumed = false;
  /** The process gets no turns, not even for ASTs. */
  suspended = false;
  hibernating = false;

  *hibernate(): Task {
    this.hibernating = true;
    try {
      yield* waitUntil(() => this.pending);
    } finally {
      this.hibernating = false;
    }
    this.pending = false;
  }
}
