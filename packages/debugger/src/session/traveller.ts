import { examine } from '../data/examine';
import { DebugError } from '../error';
import type { Timeline } from '../history/timeline';
import type { Inspector } from '../state/inspector';
import { type Hit, Lookout, type WatchHit } from './lookout';
import { Pacer } from './pacer';
import type { Breakpoint, Points, Watchpoint } from './points';
import type { Stop, WatchStop } from './stop';

/** Where a trip forward is meant to end. */
export interface Goal {
  /** It is tested at these. */
  readonly addresses: readonly number[];
  /** It is also tested after every instruction. */
  readonly isStepwise?: boolean;
  readonly isReached: () => boolean;
  /** A breakpoint at the goal is not met: the trip will go back from there, or has met it already. */
  readonly overshoots?: boolean;
}

/** A deposit or a fault takes time and yet leaves the program where it was, as the user sees it. */
interface Position {
  readonly instructions: number;
  readonly pc: number;
}

/** The latest reason to stop that a search of the past has found. */
type Find = { readonly time: number } & (
  | { readonly breakpoint: Hit<Breakpoint> }
  | { readonly watch: WatchHit }
);

/** Every hit in a stretch of the past is tested to find the last, so the search begins with short ones. */
const FIRST_STRETCH = 500;
const STRETCH_GROWTH = 4;

/**
 * Carries out one command's moves through time, minding breakpoints and watchpoints. Each move gives the
 * reason why it was cut short, or nothing if it got where it was going.
 */
export class Traveller {
  readonly #pacer = new Pacer();

  constructor(
    readonly inspector: Inspector,
    readonly timeline: Timeline,
    private readonly points: Points,
    private readonly signal: AbortSignal,
  ) {}

  get isInProgram(): boolean {
    return !this.inspector.target.isRuntimeCode(this.inspector.pc);
  }

  /** Lets other tasks have their turn if it is due, and tells whether one of them asked to stop. */
  async rest(): Promise<Stop | undefined> {
    if (this.#pacer.isDue) await this.#pacer.rest();
    return this.signal.aborted ? { reason: 'interrupt' } : undefined;
  }

  /** Runs to the next instruction of the program's own. */
  forwardOne(): Promise<Stop | undefined> {
    const origin = this.#position;
    const addresses = this.inspector.target.handlerAddresses();
    return this.forward({
      addresses,
      isStepwise: true,
      isReached: () => this.isInProgram && !this.#isAt(origin),
    });
  }

  async forward(goal: Goal): Promise<Stop | undefined> {
    const { timeline } = this;
    const lookout = new Lookout(this.inspector, this.points, goal);
    for (;;) {
      const interruption = await this.rest();
      if (interruption) return interruption;
      const origin = this.#position;
      const duration = goal.isStepwise || lookout.watchesRegister ? 1 : Infinity;
      const { written, outcome } = timeline.advance(duration, lookout.triggers);
      if (outcome?.reason === 'waiting') await outcome.wait();
      else if (outcome) return outcome;

      const watch = this.#watchpointMet(lookout, written);
      if (watch && this.points.watchpoints.hit(watch.point)) return this.#stopAfterWrite(watch);
      const isReached = goal.isReached();
      const stop =
        this.#isAt(origin) || (isReached && goal.overshoots) ? undefined : this.breakpointStop(lookout);
      if (stop || isReached) return stop;
    }
  }

  /** Meets the breakpoint at the PC, if there is one. */
  breakpointStop(lookout = new Lookout(this.inspector, this.points, {})): Stop | undefined {
    const hit = lookout.breakpointHere();
    if (!hit || !this.points.breakpoints.hit(hit.point)) return undefined;
    hit.point.trace?.();
    return hit.point.trace
      ? undefined
      : { reason: 'breakpoint', breakpoint: hit.point, problem: hit.problem };
  }

  /** Goes back to the previous instruction of the program's own. */
  backOne(): Stop | undefined {
    const { timeline } = this;
    const origin = this.#position;
    const originTime = timeline.time;
    for (let time = originTime - 1; time >= timeline.earliest; time--) {
      timeline.seek(time);
      if (timeline.time !== time || !this.isInProgram || this.#isAt(origin)) continue;
      if (this.inspector.target.kind === 'bare') this.#redoHandlerEntries(origin, originTime);
      else this.#undoRetriedFaults();
      return undefined;
    }
    return { reason: 'beginning' };
  }

  /** Goes back to the latest breakpoint or watched write. The goal is a write to `sought`. */
  async backward(sought?: Watchpoint): Promise<Stop | undefined> {
    const { timeline, signal } = this;
    const lookout = new Lookout(this.inspector, this.points, { watchpoint: sought });
    const { addresses, writes } = lookout.triggers;
    const hasPoints = addresses.size > 0 || writes.length > 0 || lookout.watchesRegister;
    const origin = this.#position;
    let stretch = FIRST_STRETCH;
    for (let end = timeline.time; hasPoints && end > timeline.earliest; stretch *= STRETCH_GROWTH) {
      const start = Math.max(timeline.checkpointBefore(end), end - stretch);
      const find = await this.#search(start, end, lookout, origin);
      if (signal.aborted) {
        timeline.seek(end);
        return { reason: 'interrupt' };
      }
      if (find) return this.#returnTo(find, lookout, sought);
      end = start;
    }
    timeline.seek(timeline.earliest);
    return { reason: 'beginning' };
  }

  /** An instruction may fault and be tried again, as when the stack grows. Before it means before its first try. */
  #undoRetriedFaults(): void {
    const { timeline } = this;
    const here = this.#position;
    while (timeline.lastEventKind === 'answer' && timeline.time > timeline.earliest) {
      const { time } = timeline;
      timeline.seek(time - 1);
      if (timeline.time === time || !this.#isAt(here)) return timeline.seek(time);
    }
  }

  /** A bare machine enters a handler in no time, so a place to stop may lie between here and the next moment. */
  #redoHandlerEntries(origin: Position, originTime: number): void {
    const { timeline } = this;
    const { time } = timeline;
    const triggers = {
      addresses: new Set([origin.pc, ...this.inspector.target.handlerAddresses()]),
      writes: [],
    };
    let moves = 0;
    for (; !this.#isAt(origin) && timeline.time <= originTime; moves++) timeline.advance(1, triggers);
    timeline.seek(time);
    while (--moves > 0) timeline.advance(1, triggers);
  }

  /** The user's own deposits change watched values too, but are not the program's doing. */
  #watchpointMet(lookout: Lookout, written: number | undefined): WatchHit | undefined {
    const hit = lookout.watchpointMet(written);
    return this.timeline.lastEventKind === 'deposit' ? undefined : hit;
  }

  /** Runs a stretch of the past again, for the last reason to stop in it. */
  async #search(start: number, end: number, lookout: Lookout, origin: Position): Promise<Find | undefined> {
    const { timeline, signal } = this;
    let find: Find | undefined;
    timeline.seek(start);
    lookout.refresh();
    while (timeline.time < end && !signal.aborted) {
      const breakpoint = this.#isAt(origin) ? undefined : lookout.breakpointHere();
      if (breakpoint && !breakpoint.point.trace && stopsGoingBack(breakpoint))
        find = { time: timeline.time, breakpoint };
      const { written } = timeline.advance(
        lookout.watchesRegister ? 1 : end - timeline.time,
        lookout.triggers,
      );
      const watch = this.#watchpointMet(lookout, written);
      if (watch && stopsGoingBack(watch)) find = { time: timeline.time, watch };
      await this.rest();
    }
    return find;
  }

  #returnTo(find: Find, lookout: Lookout, sought: Watchpoint | undefined): Stop | undefined {
    this.timeline.seek(find.time);
    if ('watch' in find)
      return find.watch.point === sought ? this.backOne() : this.#backOverWrite(find.watch);
    const { point, problem } = find.breakpoint;
    // A bare machine takes an interrupt in no time, so the start of a service routine is a little further on.
    if (!lookout.breakpointHere()) this.timeline.advance(1, lookout.triggers);
    return { reason: 'breakpoint', breakpoint: point, problem };
  }

  async #stopAfterWrite(hit: WatchHit): Promise<Stop> {
    const { time } = this.timeline;
    const stop = this.#backOverWrite(hit);
    this.timeline.seek(time);
    const interruption = this.isInProgram ? undefined : await this.forwardOne();
    return interruption?.reason === 'exit' || interruption?.reason === 'condition' ? interruption : stop;
  }

  #backOverWrite({ point, element, problem }: WatchHit): WatchStop {
    const { inspector } = this;
    const value = (): string => {
      try {
        return examine(inspector, element, point.radix).text;
      } catch (error) {
        if (!(error instanceof DebugError)) throw error;
        return `(${error.message})`;
      }
    };
    const after = value();
    this.backOne();
    const writer = inspector.placeAt(inspector.pc);
    const name = inspector.nameOf(element);
    return { reason: 'watchpoint', watchpoint: point, name, writer, before: value(), after, problem };
  }

  get #position(): Position {
    return { instructions: this.inspector.target.machine.instructionCount, pc: this.inspector.pc };
  }

  #isAt({ instructions, pc }: Position): boolean {
    return instructions === this.inspector.target.machine.instructionCount && pc === this.inspector.pc;
  }
}

function stopsGoingBack({ point }: Hit<Breakpoint | Watchpoint>): boolean {
  return point.decide?.(false) ?? true;
}
