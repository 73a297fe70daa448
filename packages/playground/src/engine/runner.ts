import {
  DebugError,
  Debugger,
  explainCondition,
  explainEnding,
  processTarget,
  type ProgramView,
  type StepOptions,
  type Stop,
  viewOfProcess,
} from '@vaxkit/debugger';
import { type Diagnostic, renderDiagnostics } from '@vaxkit/diagnostics';
import { type Pause, type Process, realClock } from '@vaxkit/runtime';
import { STS } from '@vaxkit/starlet';
import { type Program, startProcess } from '@vaxkit/toolchain';
import type { Project } from '../project/project';
import { deposit, type Unit } from './deposit';
import { Disk } from './disk';
import { Inspection, type SourceLine } from './inspection';
import type { Output } from './outputs';
import { buildProject } from './program';
import { asRefusal } from './refusals';
import { RemoteTerminal, type ScreenSize } from './remote-terminal';
import { type Snapshot, takeSnapshot } from './snapshot';

export type Move = 'go' | 'over' | 'into' | 'out' | 'back' | 'rewind';

export interface Progress {
  readonly instructions: number;
  /** How many of them ran as WebAssembly. */
  readonly compiled: number;
  readonly isWaitingForInput: boolean;
}

/** The page's side of a run. */
export interface Listener {
  /** Resolves once the text is on the screen. */
  show(text: string): Promise<void>;
  progress(progress: Progress): void;
}

const STEPS: Readonly<Record<Exclude<Move, 'go' | 'rewind'>, StepOptions>> = {
  over: { to: 'line' },
  into: { to: 'instruction', into: true },
  out: { to: 'caller' },
  back: { back: true },
};

const PROGRESS_MILLISECONDS = 200;
/** Ctrl-C and Ctrl-Y. */
const INTERRUPTS = ['\x03', '\x19'];

/** One run of a project, under the debugger and on the JIT. */
export class Runner extends Inspection {
  readonly #process: Process;
  readonly #session: Debugger;
  protected readonly view: ProgramView;
  #isPausedAtStart = false;
  /** Why the process last came back during this move. A replay of the past never gets so far. */
  #lastPause: Pause | undefined;
  #moving: Promise<unknown> = Promise.resolve();

  /** Stands before the first instruction, or gives the reasons why the program cannot start. */
  static async start(project: Project, size: ScreenSize, listener: Listener): Promise<Runner | Diagnostic[]> {
    const built = await buildProject(project.files, 'run');
    if (built.log !== '') await listener.show(built.log);
    const { program } = built;
    const clock = realClock();
    const diagnostics = [...program.diagnostics];
    const disk = new Disk(built.disk, clock.now(0));
    const terminal = new RemoteTerminal(size, (text) => listener.show(text));
    const { commandLine } = project;
    const host = { terminal, clock, files: disk.files };
    const process = startProcess(program, { host, commandLine, stopOnUnhandled: true }, diagnostics);
    return process ? new Runner(process, program, terminal, disk, listener) : diagnostics;
  }

  private constructor(
    process: Process,
    private readonly build: Program,
    private readonly terminal: RemoteTerminal,
    private readonly disk: Disk,
    private readonly listener: Listener,
  ) {
    super();
    this.#process = process;
    this.view = viewOfProcess(process, { build });
    this.#session = new Debugger(terminal.pace(processTarget(process)), { build });
    const run = process.run.bind(process);
    process.run = (limits) => (this.#lastPause = run(limits));
    terminal.onWait = () => this.#report();
  }

  /** The machine before its first instruction, for a run that begins with a pause there. */
  pauseAtStart(): Snapshot {
    this.#isPausedAtStart = true;
    return takeSnapshot(this.#session, this.view, { reason: 'step' });
  }

  /** Resolves when the program stands still again, and the screen shows its output. */
  async move(move: Move): Promise<Snapshot> {
    const timer = setInterval(() => this.#report(), PROGRESS_MILLISECONDS);
    const moving = this.#travel(move)
      .catch(asRefusal)
      .finally(() => clearInterval(timer));
    this.#moving = moving;
    const stop = await moving;
    this.#report();
    await this.terminal.shown;
    await this.#explain();
    if (!(stop instanceof DebugError)) return takeSnapshot(this.#session, this.view, stop);
    return { ...takeSnapshot(this.#session, this.view, { reason: 'step' }), message: stop.message };
  }

  /** Changes a register or memory. Gives the machine as it then is, or the reason why not. */
  async deposit(assignment: string, unit?: Unit): Promise<Snapshot | string> {
    const problem = await deposit(this.#session, assignment, unit);
    return problem ?? takeSnapshot(this.#session, this.view, { reason: 'step' });
  }

  /** A line with no instruction stands for the next line that has one. */
  setBreakpoints(lines: readonly SourceLine[]): void {
    const session = this.#session;
    for (const { id } of session.breakpoints) session.remove(id);
    for (const { file, line } of lines) {
      const address = session.addressOfLine(file, line);
      if (address !== undefined) session.setBreakpoint(address);
    }
  }

  pause(): void {
    this.#session.stop();
    this.terminal.wake();
  }

  /** A program that has not taken the keyboard is not looking for Ctrl-C, and has to be told of it. */
  type(keys: string): void {
    if (this.terminal.isRaw || !INTERRUPTS.includes(keys)) return this.terminal.type(keys);
    if (this.#session.isRunning) this.#process.interrupt();
    this.terminal.wake();
  }

  resize(size: ScreenSize): void {
    this.terminal.size = size;
  }

  /** Ends the program wherever it is, with its files closed. */
  async close(): Promise<void> {
    this.pause();
    await this.#moving;
    this.#session.close();
  }

  writtenFiles(): Output[] {
    return this.disk.written();
  }

  async #travel(move: Move): Promise<Stop> {
    const session = this.#session;
    let skipsStart = this.#isPausedAtStart;
    this.#isPausedAtStart = false;
    if (move === 'rewind') return session.go({ back: true });
    if (move !== 'go') return session.step(STEPS[move]);
    for (;;) {
      const stop = await session.go();
      // The first move meets a breakpoint on the first instruction, where the user has already paused.
      const hasStayed =
        skipsStart && stop.reason === 'breakpoint' && session.history.current === session.history.earliest;
      // A lesser condition only prints its message, so there is nothing to stop for.
      const isLesser = stop.reason === 'condition' && (stop.value & STS.M_SEVERITY) < STS.K_SEVERE;
      if (!hasStayed && !isLesser) return stop;
      skipsStart = false;
    }
  }

  /** Shows the line and the likely cause of a crash or an even status. A crash is explained as it stops the program. */
  async #explain(): Promise<void> {
    const [pause, sources] = [this.#lastPause, { build: this.build }];
    this.#lastPause = undefined;
    const isCrash = pause?.reason === 'unhandled' && (pause.condition.value & STS.M_SEVERITY) >= STS.K_SEVERE;
    const isExit = pause?.reason === 'ended' && pause.ending.reason === 'exit';
    const explanation =
      (isCrash && explainCondition(this.#process, pause.condition, sources)) ||
      (isExit && explainEnding(this.#process, pause.ending, sources));
    if (explanation) await this.listener.show(renderDiagnostics([explanation], { colour: true }));
  }

  #report(): void {
    const { instructionCount, statistics } = this.#process.machine;
    this.listener.progress({
      instructions: instructionCount,
      compiled: statistics?.executedInstructions ?? 0,
      isWaitingForInput: this.terminal.isWaitingForInput,
    });
  }
}
