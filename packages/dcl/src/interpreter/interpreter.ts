import type { Verb } from '@vaxkit/cld';
import type { HostPath } from '@vaxkit/runtime';
import {
  bytesOf,
  clockTime,
  ExplainedFailure,
  type Context,
  fail,
  Failure,
  LogicalNames,
  type NameRequest,
  putOutput,
  readLine,
  shareTime,
  type StandardFile,
  Symbols,
  type Task,
  TerminalInput,
} from '@vaxkit/runtime/internal';
import { CLI_STATUS, SS, STS } from '@vaxkit/starlet';
import { Complaint, dclComplaint } from '../complaint';
import type { LexicalFunction, Scope } from '../language/expressions';
import { splitLabel, structureWord, withoutDollar } from '../language/statement';
import { scanLine } from '../language/substitution';
import { hexLongword, type SymbolValue, withinLimit } from '../language/values';
import { MAX_NESTING } from '../limits';
import { dispatch } from './dispatch';
import { eachRecord } from './file-lists';
import { Files } from './files';
import type { Explain } from './images';
import { Gravity, Level } from './level';
import { Messenger, type Report } from './messages';
import { Streams } from './streams';
import { type Outcome, UNCHANGED, type VerbRoutine } from './verb';
import { type BuiltInVerbs, ProcessVerbs } from './verb-table';

/** What all the interpreters of a run have in common. */
export interface Equipment {
  readonly builtIn: BuiltInVerbs;
  readonly lexical: (name: string, dcl: Interpreter) => LexicalFunction;
  readonly report?: Report;
  /** The date that the tools give their files, in place of the clock's. */
  readonly time?: Date;
  readonly showPath?: (path: HostPath) => string;
  readonly runsImages?: boolean;
  readonly explain?: Explain;
}

/** The status of work that Ctrl-C or Ctrl-Y has ended. */
export const INTERRUPTED = SS.ABORT | STS.M_INHIB_MSG | (CLI_STATUS.FACILITY << STS.V_FAC_NO);
/** A second interrupt within this many milliseconds is not given to ON CONTROL_Y. */
const INSISTENCE = 2000;

/** One process's command interpreter. */
export class Interpreter {
  readonly context: Context;
  readonly equipment: Equipment;
  readonly symbols: Symbols;
  readonly files: Files;
  readonly streams: Streams;
  readonly messenger: Messenger;
  readonly scope: Scope;
  /** From the outermost, which is always there. */
  readonly levels = [new Level()];
  verifiesCommands = false;
  verifiesImages = false;
  prompt = '$ ';
  /** Its commands are being typed. */
  isInteractive = false;
  /** What the last image asked, by LIB$DO_COMMAND, to have done next. */
  chained?: string;
  /** Hears of each verb that vaxkit lacks. If it gives true, the command fails with no message. */
  excusesAbsence?: (verb: string) => boolean;
  #status: number = SS.NORMAL;
  /** The failing status that is not to be shown again, although it lacks STS$M_INHIB_MSG. */
  #shown?: number;
  #nesting = 0;
  #isInterrupted = false;
  #lastInterrupt = -Infinity;

  constructor(context: Context, equipment: Equipment) {
    this.context = context;
    this.equipment = equipment;
    this.symbols = context.part(Symbols);
    this.files = new Files(context, equipment.showPath);
    this.streams = new Streams(context, this.files);
    this.messenger = new Messenger(context, equipment.report);
    this.scope = {
      symbol: (name) =>
        this.symbols.find(name)?.symbol.value ??
        (name.startsWith('$') ? this.symbols.global.find(name)?.value : undefined),
      lexical: (name) => equipment.lexical(name, this),
    };
    context.part(TerminalInput).onInterrupt = () => this.interrupt();
    this.symbols.global.set({ name: '$RESTART', value: 'FALSE' });
    this.status = SS.NORMAL;
  }

  get level(): Level {
    return this.levels[this.levels.length - 1];
  }

  get isAtPrompt(): boolean {
    return this.isInteractive && this.levels.length === 1;
  }

  get isInterrupted(): boolean {
    return this.#isInterrupted;
  }

  get status(): number {
    return this.#status;
  }

  set status(status: number) {
    this.#status = status >>> 0;
    this.symbols.global.set({ name: '$STATUS', value: `%X${hexLongword(status)}` });
    this.symbols.global.set({ name: '$SEVERITY', value: String(status & STS.M_SEVERITY) });
  }

  get verbs(): readonly Verb[] {
    return this.context.part(ProcessVerbs).among(this.equipment.builtIn.verbs);
  }

  routineNamed(name: string): VerbRoutine {
    const routine = this.equipment.builtIn.routines.get(name);
    if (!routine) throw new Error(`no routine for the verb ${name}`);
    return routine;
  }

  /** What a symbol makes of a command's first word. */
  verbSymbol(word: string): string | undefined {
    const value = word === '' ? undefined : this.symbols.find(word, 'verb')?.symbol.value;
    return value === undefined ? undefined : String(value);
  }

  /** An asterisk in the name marks how far it may be shortened. */
  setSymbol(marked: string, value: SymbolValue, isGlobal = false): void {
    const name = marked.replace('*', '');
    if (!/^[A-Z_$][\w$]{0,254}$/.test(name)) throw dclComplaint('IVSYMB', name);
    const shortest = marked.includes('*') ? marked.indexOf('*') : undefined;
    if (isGlobal && !this.symbols.level.general.seesGlobal) throw dclComplaint('GBLNDF', name);
    const table = isGlobal ? this.symbols.global : this.symbols.level.table;
    if (!table.set({ name, shortest, value: withinLimit(value) })) throw dclComplaint('SYMOVF', name);
  }

  /** Writes a line to SYS$OUTPUT, as a command within the interpreter does. */
  say(text: string): void {
    this.streams.put(text, 'SYS$OUTPUT');
  }

  /** The same for a verb that would be a program on VMS. */
  print(text: string): void {
    const status = putOutput(this.context, text);
    if (!(status & 1)) fail(status);
  }

  /** Undefined at the end of the input. */
  *ask(from: StandardFile, prompt: string): Task<string | undefined> {
    const { text, status } = yield* readLine(this.context, from, prompt);
    return status & 1 ? text : undefined;
  }

  /** All the lines of a device, as a tool's input. Data lines keep the numbers that they have in their procedure. */
  *readText(request: NameRequest): Task<{ name: string; contents: Uint8Array }> {
    const { level } = this;
    const first = level.nextData;
    const lines: string[] = [];
    yield* eachRecord(this, request, (line) => lines.push(line));
    const file = level.nextData > first ? level.procedure?.file : undefined;
    const text = '\n'.repeat(file === undefined ? 0 : first) + lines.map((line) => `${line}\n`).join('');
    return { name: file ?? request.primary, contents: bytesOf(text) };
  }

  /** A logical name's first equivalence. */
  translate(name: string): string | undefined {
    return this.context.part(LogicalNames).translate(name);
  }

  /** Shows a message, and gives its status. */
  complain(complaint: Complaint): number {
    this.messenger.complain(complaint, this.level.place);
    return this.shown(complaint.status);
  }

  /** Notes that a status needs no message. */
  shown(status: number): number {
    return (this.#shown = status);
  }

  /** Acts as Ctrl-Y, when the present command is over. */
  interrupt(): void {
    this.#isInterrupted = true;
  }

  /** Ends every procedure. */
  stop(): void {
    for (const level of this.levels.slice(1)) level.isOver = true;
  }

  /** Carries out a line that comes from no procedure. */
  *executeLine(line: string): Task {
    if (this.level.passesOver(structureWord(splitLabel(withoutDollar(line)).rest))) return;
    yield* this.execute(() => scanLine(line, this.scope).command);
  }

  /** Carries out one line, sets $STATUS, and does what ON has asked for. */
  *execute(substitute: () => string): Task {
    yield* this.#perform(() => splitLabel(withoutDollar(substitute())).rest);
    while (this.chained !== undefined && !this.#isInterrupted) {
      const line = this.chained;
      this.chained = undefined;
      yield* shareTime();
      yield* this.#perform(() => withoutDollar(scanLine(line, this.scope).command));
    }
    yield* shareTime();
    if (this.#isInterrupted) yield* this.#answerInterrupt();
  }

  /** Carries out a command that is part of another, as after THEN. */
  *nested(command: string): Task<Outcome> {
    try {
      if (++this.#nesting > MAX_NESTING) throw dclComplaint('COMPLX');
      return yield* dispatch(this, withoutDollar(command));
    } finally {
      this.#nesting--;
    }
  }

  /** Whatever the work throws becomes a message and a status. */
  *attempt(work: () => Task<Outcome>): Task<Outcome> {
    try {
      return yield* work();
    } catch (thrown) {
      if (!(thrown instanceof Complaint || thrown instanceof Failure)) throw thrown;
      this.level.expectsData = true;
      return this.complain(thrown instanceof Complaint ? thrown : this.#complaintOf(thrown));
    }
  }

  /** Makes an outcome $STATUS, with a message if it is a failure that has had none. */
  conclude(outcome: Exclude<Outcome, typeof UNCHANGED>): number {
    const status = outcome ?? CLI_STATUS.NORMAL;
    const isNew = !(status & (1 | STS.M_INHIB_MSG)) && status !== this.#shown;
    if (isNew) this.messenger.show(this.messenger.textOf(status), status);
    this.#shown = undefined;
    return (this.status = status);
  }

  #complaintOf(failure: Failure): Complaint {
    const { status } = failure;
    const [, facility = 'DCL', id = 'FAILED', text = ''] =
      /^%([\w$]+)-.-([\w$]+), (.*)/.exec(this.messenger.fullText(status)) ?? [];
    return new Complaint(status, facility, id, failure instanceof ExplainedFailure ? failure.reason : text);
  }

  *#perform(command: () => string): Task {
    const { level } = this;
    const outcome = yield* this.attempt(() => dispatch(this, command()));
    if (outcome === UNCHANGED) return;
    const status = this.conclude(outcome);
    if (status & 1 || !level.procedure || !level.checksErrors || level.isOver || this.#isInterrupted) return;
    const action = level.onFailure;
    if (Math.min((status & STS.M_SEVERITY) >> 1, Gravity.severe) < (action?.gravity ?? Gravity.error)) return;
    level.onFailure = undefined;
    if (action) yield* this.#perform(() => withoutDollar(action.command));
    else level.isOver = true;
  }

  /** The innermost ON CONTROL_Y is carried out. With none, every procedure ends. */
  *#answerInterrupt(): Task {
    const { level } = this;
    const now = clockTime(this.context);
    const action = now - this.#lastInterrupt < INSISTENCE ? undefined : level.onInterrupt;
    this.chained = undefined;
    if (action === undefined) {
      this.status = INTERRUPTED;
      level.isOver = !this.isAtPrompt;
      this.#isInterrupted = level.procedure !== undefined;
      return;
    }
    [this.#isInterrupted, this.#lastInterrupt] = [false, now];
    yield* this.#perform(() => withoutDollar(action));
  }
}
