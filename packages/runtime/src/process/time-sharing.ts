import type { RunningImage } from './running-image';
import type { Step, Stop } from './scheduler';
import type { Finish } from '../core/calls/lifecycle';
import type { SystemContext } from '../core/context';
import { Processes } from '../core/processes/processes';
import { ProcessorTime } from '../core/time/processor-time';
import { SystemClock } from '../core/time/system-time';

/** A repeating timer can keep a virtual clock skipping while no instruction runs, and so no limit is reached. */
const MAX_SKIPS_WITHOUT_PROGRESS = 100_000;

const STEPS_BETWEEN_LOOKS_AT_CLOCK = 256;

export interface RunLimits {
  /** As the machine counts them. */
  readonly maxInstructions?: number;
  /** Of real time. It is looked at only between services, whose work takes no instructions. */
  readonly maxMilliseconds?: number;
}

/**
 * Gives every image and command interpreter of a system its turn, in the order in which they started. The first is the
 * one that the host runs: only its pauses reach the host, and the others end with it. Turns depend on counts of
 * instructions alone, so a run on a virtual clock repeats.
 */
export class TimeSharing {
  static readonly scope = 'system';
  readonly #system: SystemContext;
  readonly #clock: SystemClock;
  #images: RunningImage[] = [];
  #turn = 0;
  #idleInARow = 0;
  #instructionsOfEnded = 0;
  #skips = { count: 0, atInstruction: 0 };

  constructor(system: SystemContext) {
    this.#system = system;
    this.#clock = system.part(SystemClock);
  }

  /** The programs' own instructions, of all processes. */
  get instructions(): number {
    return this.#images.reduce(
      (sum, { scheduler }) => sum + scheduler.instructions,
      this.#instructionsOfEnded,
    );
  }

  add(image: RunningImage): void {
    this.#images.push(image);
  }

  run({ maxInstructions = Infinity, maxMilliseconds }: RunLimits): Stop {
    const limit = this.#clock.instructions + maxInstructions;
    const deadline = maxMilliseconds === undefined ? Infinity : performance.now() + maxMilliseconds;
    this.#processorTime.start();
    for (let steps = 1; ; steps++) {
      const image = this.#images[this.#turn];
      const budget = limit === Infinity ? limit : limit - this.#clock.instructions;
      const step = image.scheduler.step(budget, image.execute, this.#images.length > 1);
      this.#idleInARow = step === 'idle' ? this.#idleInARow + 1 : 0;
      if (step !== 'ran') {
        const stop = this.#idleInARow === this.#images.length ? this.#waitOrSkip() : this.#after(step, image);
        if (stop) return stop;
      }
      // One turn of a command interpreter may be a whole assembly.
      const isTimeToLook = steps % STEPS_BETWEEN_LOOKS_AT_CLOCK === 0 || image.context.program.isInterpreter;
      if (isTimeToLook && performance.now() > deadline) return { reason: 'limit' };
    }
  }

  /** Ends all but the first, the newest first. */
  endOthers(): void {
    for (const image of this.#images.slice(1).reverse()) this.#retire(image, image.cutShort('interrupt'));
  }

  get #processorTime(): ProcessorTime {
    return this.#images[this.#turn].context.part(ProcessorTime);
  }

  #after(step: Exclude<Step, 'ran'>, image: RunningImage): Stop | undefined {
    if (step === 'waiting-on-host') return { reason: 'waiting', forInput: false, milliseconds: 1 };
    if (step === 'idle' || step === 'turn-over') this.#passTo(this.#turn + 1);
    else if (image === this.#images[0]) return step;
    else if (step.reason === 'exited') this.#retire(image, step.ending);
    else if (step.reason !== 'interrupt') return step;
    else if (image.isExiting) this.#retire(image, image.cutShort('interrupt'));
    else image.exitAfterInterrupt();
    return undefined;
  }

  #passTo(turn: number, change?: () => void): void {
    this.#processorTime.stop();
    change?.();
    this.#system.part(Processes).betweenTurns?.();
    this.#turn = turn % this.#images.length;
    this.#processorTime.start();
  }

  #retire(image: RunningImage, finish: Finish): void {
    image.runDown(finish);
    this.#instructionsOfEnded += image.scheduler.instructions;
    this.#passTo(this.#turn, () => (this.#images = this.#images.filter((other) => other !== image)));
  }

  /** Everybody waits. Gives nothing if a virtual clock has brought that to an end. */
  #waitOrSkip(): Stop | undefined {
    const { clock } = this.#system.host;
    this.#idleInARow = 0;
    const due = Math.min(...this.#images.map(({ scheduler }) => scheduler.due ?? Infinity));
    const forInput = this.#images.some(({ scheduler }) => scheduler.isListening);
    if (due === Infinity && !forInput) return { reason: 'deadlock' };
    this.#processorTime.stop();
    if (due === Infinity) return { reason: 'waiting', forInput };
    const milliseconds = Math.max(0, due - this.#clock.now());
    if (!clock.skip) return { reason: 'waiting', forInput, milliseconds };
    const { instructions } = this.#clock;
    if (this.#skips.atInstruction !== instructions) this.#skips = { count: 0, atInstruction: instructions };
    if (++this.#skips.count > MAX_SKIPS_WITHOUT_PROGRESS) return { reason: 'deadlock' };
    clock.skip(milliseconds);
    this.#processorTime.start();
    return undefined;
  }
}
