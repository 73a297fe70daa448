import type { CommandTable } from '@vaxkit/cld';
import type { EngineName, Machine } from '@vaxkit/emulator';
import type { Image } from '@vaxkit/object-format';
import { PSL, STS } from '@vaxkit/starlet';
import { type OutsideReason, RunningImage } from './running-image';
import type { Execute } from './scheduler';
import { type RunLimits, TimeSharing } from './time-sharing';
import { makeWiring } from './wiring';
import { callBack } from '../core/calls/call-back';
import { push } from '../core/calls/call-frames';
import { EntryPoints } from '../core/calls/entry-points';
import type { Finish } from '../core/calls/lifecycle';
import { RESUME } from '../core/calls/stubs';
import { Tasks } from '../core/calls/tasks';
import { isSuccess } from '../core/condition-value';
import { Messages } from '../core/conditions/messages';
import type { ActivatedImage, CommandInterpreter, Context } from '../core/context';
import type { ActivationOptions } from '../core/images/activation';
import { Dispatcher } from '../core/images/dispatcher';
import type { GuestMemory } from '../core/memory/guest-memory';
import { Heap } from '../core/memory/heap';
import { STACK_TOP } from '../core/memory/regions';
import { LogicalNames, PROCESS_TABLE } from '../core/names/logical-names';
import type { Ending, Pause } from '../core/outcome';
import { USER } from '../core/processes/identity';
import { Processes } from '../core/processes/processes';
import { processContext, systemContext } from '../core/processes/scopes';
import { AP, FP, PC, SP, USER_PSL } from '../core/registers';
import type { Task } from '../core/routine';
import type { Started, Work } from '../core/wiring';
import { Keyboard } from '../devices/keyboard';
import { Key } from '../devices/keys';
import { holdOutputFiles } from '../devices/permanent-files';
import { TerminalOutput } from '../devices/terminal-output';
import type { Host } from '../host/host';
import { upcase } from '../host/latin1';

export interface ProcessOptions extends ActivationOptions {
  readonly host: Host;
  /** `jit` by default. */
  readonly engine?: EngineName;
  /** What LIB$GET_FOREIGN gives, one character for each byte. */
  readonly commandLine?: string;
  /** Command definitions, by whose verb CLI$PRESENT and CLI$GET_VALUE are to see `commandLine`. */
  readonly command?: CommandTable;
  /** Process logical names, as after DCL's DEFINE. The names are made upper case. */
  readonly logicalNames?: Readonly<Record<string, string>>;
  /** What LIB$SPAWN and its kin run their commands in. Without one they are refused. */
  readonly interpreter?: CommandInterpreter;
  /** Makes `run` come back before an unhandled condition is reported. */
  readonly stopOnUnhandled?: boolean;
}

/** A wait with no timer is cut into pieces this long, in milliseconds, so that an interrupt is noticed. */
const LONGEST_WAIT = 100;

/** A VMS process that runs one program. It never blocks: see `run`, and `runToEnd`. */
export class Process {
  readonly machine: Machine;
  readonly memory: GuestMemory;
  /** The main image, then the shareable images that were read from files. LIB$FIND_IMAGE_SYMBOL can add to them. */
  readonly images: readonly ActivatedImage[];
  /** The main routine, if the image has one. */
  readonly transferAddress: number | undefined;
  /** Every instruction is run through this. The process changes the machine only between two of its calls. */
  execute: Execute = (options) => this.machine.run(options);
  readonly #image: RunningImage;
  readonly #context: Context;
  #ending?: Ending;

  /** Throws `ActivationError` if the program cannot start. */
  constructor(image: Image, options: ProcessOptions);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- this one is left out of the published types
  constructor(work: Work, options: ProcessOptions);
  /** @internal */
  constructor(ended: RunningImage);
  constructor(work: Image | Work | RunningImage, options?: ProcessOptions) {
    this.#image = work instanceof RunningImage ? work : firstImage(work, options as ProcessOptions);
    this.#image.execute = (runOptions) => this.execute(runOptions);
    this.#ending = this.#image.ending;
    this.#context = this.#image.context;
    if (options?.logicalNames && !this.#context.program.isInterpreter) holdOutputFiles(this.#context);
    this.machine = this.#context.machine;
    this.memory = this.#context.memory;
    this.images = this.#context.program.images;
    this.transferAddress = this.#image.transferAddress;
  }

  /**
   * How many of the program's own instructions have run, with those of any programs that it has started. The machine's
   * count also has one for each routine that it has called.
   */
  get instructions(): number {
    return this.#context.part(TimeSharing).instructions;
  }

  /** Makes `run` come back whenever a condition is signalled, before any handler is sought. */
  get stopOnSignal(): boolean {
    return this.#context.program.stopOnSignal ?? false;
  }

  set stopOnSignal(stops: boolean) {
    this.#context.program.stopOnSignal = stops;
  }

  /** Runs until the program ends, waits, or reaches a limit. Its output so far has then been written. */
  run(limits: RunLimits = {}): Pause {
    if (this.#ending) return { reason: 'ended', ending: this.#ending };
    const stop = this.#context.part(TimeSharing).run(limits);
    this.flushOutput();
    switch (stop.reason) {
      case 'exited':
        return { reason: 'ended', ending: this.#runDown(stop.ending) };
      case 'closed':
      case 'deadlock':
        return { reason: 'ended', ending: this.end(stop.reason) };
      default:
        return stop;
    }
  }

  /** Resolves when it is worth calling `run` again after this pause. It lets the host's events run in any case. */
  wait(pause: Pause): Promise<void> {
    const { terminal } = this.#context.host;
    if (pause.reason !== 'waiting') return terminal.wait(0, false);
    return terminal.wait(Math.min(pause.milliseconds ?? Infinity, LONGEST_WAIT), pause.forInput);
  }

  /** Acts as Ctrl-C. Unless the program has an AST for it, the next `run` gives `interrupt`. */
  interrupt(): void {
    this.#context.part(Keyboard).listeners.at(-1)?.interrupt(Key.cancel);
  }

  /** After `unhandled` or `signalled`, forgets the condition: the next `run` goes on from the machine's registers. */
  dismissCondition(): void {
    this.#context.part(Tasks).dropPaused();
  }

  /** Ends the process where it is, with no exit handlers. Its files are closed and its output is written. */
  end(reason: OutsideReason): Ending {
    return this.#ending ?? this.#runDown(this.#image.cutShort(reason));
  }

  /** After `interrupt`, does what DCL's EXIT does then: the next `run` calls the exit handlers, and ends as `interrupt`. */
  exitAfterInterrupt(): void {
    if (!this.#ending) this.#image.exitAfterInterrupt();
  }

  /** Writes the output that is buffered, which `run` does by itself before it returns. */
  flushOutput(): void {
    this.#context.part(TerminalOutput).flush();
  }

  /** Gives the terminal back to the host, at the start of a line. The program takes it again when it next reads. */
  releaseTerminal(): void {
    const output = this.#context.part(TerminalOutput);
    if (this.#context.host.terminal.outputIsTerminal) output.freshLine();
    output.flush();
    this.#context.part(Keyboard).setRaw(false);
  }

  /** Begins a call of a routine, on an empty stack. `run` gives `returned` when it is over. */
  call(address: number, args: readonly number[]): void {
    this.#begin(callBack(this.#context, address, args));
  }

  /** As `call`, for a routine that is entered by JSB and takes its arguments in `machine.registers`. */
  jumpToSubroutine(address: number): void {
    this.#begin(jumpToSubroutine(this.#context, address));
  }

  /** Memory from the program's heap, or undefined if there is no more. */
  allocate(bytes: number): number | undefined {
    return this.#context.part(Heap).allocate(bytes);
  }

  /** Gives back memory from `allocate`, or that of a dynamic string. Any other address is ignored. */
  free(address: number): void {
    this.#context.part(Heap).free(address);
  }

  /** True for the addresses of system services, built-in libraries and the code that calls handlers and ASTs. */
  isRuntimeCode(address: number): boolean {
    return this.#context.part(EntryPoints).isOwn(address);
  }

  /** The service or library routine, such as `SYS$QIOW`, whose few bytes of code hold an address. */
  nameOfAddress(address: number): string | undefined {
    return this.#context.part(EntryPoints).containing(address)?.name;
  }

  /** A condition value's message, as $GETMSG gives it. The program's own messages are included. */
  messageText(value: number): string {
    return this.#context.part(Messages).text(value);
  }

  #begin(call: Task<unknown>): void {
    const { registers } = this.machine;
    this.#context.part(Tasks).abandonAll();
    [registers[AP], registers[FP], registers[SP]] = [0, 0, STACK_TOP];
    this.machine.psl = USER_PSL;
    this.#context.part(Dispatcher).start(reportReturn(call));
  }

  /** As DCL does, shows the message of a failure that has not been shown. A file that cannot be closed is one. */
  #runDown(finish: Finish): Ending {
    this.#context.part(TimeSharing).endOthers();
    const { ending, failure } = this.#image.runDown(finish);
    const unshown =
      finish.reason === 'exit' && !isSuccess(finish.status) && !(finish.status & STS.M_INHIB_MSG);
    for (const status of [...(unshown ? [finish.status] : []), ...(failure === undefined ? [] : [failure])]) {
      this.#context.part(TerminalOutput).errorText(`${this.messageText(status)}\n`);
    }
    this.releaseTerminal();
    this.#ending = { ...ending, instructions: this.instructions };
    return this.#ending;
  }
}

function firstImage(work: Image | Work, options: ProcessOptions): RunningImage {
  const { host, engine, interpreter, logicalNames = {} } = options;
  const process = processContext(systemContext(host, makeWiring()), { engine, interpreter });
  process.part(Processes).add(process, USER.name);
  for (const [name, value] of Object.entries(logicalNames))
    process.part(LogicalNames).define(upcase(name), [value], PROCESS_TABLE, PSL.C_SUPER);
  const image = new RunningImage(process, work, options);
  process.part(TimeSharing).add(image);
  return image;
}

/** An image that a command interpreter has run to its end, for a debugger to look at. */
export function processOfImage(ended: Started): Process {
  return new Process(ended as RunningImage);
}

/** A process whose first work is a command interpreter's, and not an image. */
export function interpreterProcess(work: Work, options: ProcessOptions): Process {
  return new Process(work, options);
}

function* jumpToSubroutine(context: Context, address: number): Task {
  const { registers } = context.machine;
  const sp = registers[SP];
  push(context, [RESUME]);
  registers[PC] = address;
  yield { kind: 'call', sp };
}

function* reportReturn(call: Task<unknown>): Task {
  yield* call;
  for (;;) yield { kind: 'pause', pause: { reason: 'returned' } };
}
