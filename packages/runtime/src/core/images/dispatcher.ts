import { MemoryAccessError, ScbVector } from '@vaxkit/emulator';
import { findService, SS } from '@vaxkit/starlet';
import { missingRoutine } from './missing-routine';
import { type EntryPoint, EntryPoints } from '../calls/entry-points';
import { Tasks } from '../calls/tasks';
import { isError } from '../condition-value';
import { accessViolation, memoryExhausted } from '../conditions/exceptions';
import { FailureMode, signal } from '../conditions/signal';
import { forceExit } from '../conditions/unhandled';
import type { Context } from '../context';
import { AP, PC } from '../registers';
import {
  type Call,
  Failure,
  FatalCondition,
  isTask,
  type Result,
  type Routine,
  type Task,
  waitOnHost,
} from '../routine';

/** A stub's routine, ready to call. */
interface Binding {
  readonly routine: Routine;
  readonly kind: EntryPoint['kind'];
  /** A service refuses a shorter argument list. */
  readonly fewestArguments: number;
  /** How many the routine declares. */
  readonly parameters: number;
}

/** Takes the program from a stub into the routine that it stands for, and the routine's result back. */
export class Dispatcher {
  readonly #context: Context;
  readonly #tasks: Tasks;
  readonly #failureMode: FailureMode;
  readonly #bindings = new Map<number, Binding>();

  constructor(context: Context) {
    this.#context = context;
    this.#tasks = context.part(Tasks);
    this.#failureMode = context.part(FailureMode);
  }

  /** Runs the routine whose trap is at `pc`. False if that is no stub. */
  enter(pc: number): boolean {
    const binding = this.#bindings.get(pc) ?? this.#bind(pc);
    if (!binding) return false;
    if (binding instanceof Promise) {
      // PC stays at the trap, so the program comes here again.
      this.start(waitOnHost(binding));
      return true;
    }
    this.#context.machine.registers[PC] = pc + 1;
    try {
      const result = this.#invoke(binding);
      if (isTask(result)) this.#tasks.advance(this.#guarded(this.#finish(result, binding)));
      else if (this.#mustSignal(binding, result)) this.start(this.#returnFailure(result, binding));
      else this.#setResult(result);
    } catch (thrown) {
      this.start(this.#recover(thrown, binding));
    }
    return true;
  }

  /** True at the RET or RSB that ends a stub. */
  isStubReturn(pc: number): boolean {
    return this.#bindings.has(pc - 1);
  }

  /** Starts work that no routine asked for: an exception, an AST, the image itself. */
  start(task: Task): void {
    this.#tasks.advance(this.#guarded(task));
  }

  #bind(pc: number): Binding | Promise<void> | undefined {
    const entry = this.#context.part(EntryPoints).containing(pc);
    if (!entry) return undefined;
    const routine = [entry.name, ...entry.aliases]
      .map(this.#context.wiring.findRoutine)
      .find((found) => found);
    if (routine instanceof Promise) return routine;
    const required =
      routine && findService(entry.name)?.arguments.map(({ presence }) => presence === 'required');
    const binding = {
      routine: routine ?? missingRoutine(entry),
      kind: required ? 'service' : entry.kind,
      fewestArguments: required ? required.lastIndexOf(true) + 1 : 0,
      parameters: (routine?.length ?? 1) - 1,
    } as const;
    this.#bindings.set(pc, binding);
    return binding;
  }

  #invoke({ routine, kind, fewestArguments, parameters }: Binding): Result | Task<Result> {
    const { machine, memory, host, process, program, wiring, part } = this.#context;
    const { registers } = machine;
    const list = registers[AP];
    const count = kind === 'jsb' || kind === 'unknown' ? 0 : memory.byte(list);
    if (count < fewestArguments) return SS.INSFARG;
    const args = new Array<number>(count);
    for (let index = 0; index < count; index++) args[index] = memory.long(list + 4 + 4 * index);
    const call: Call = { machine, memory, host, process, program, wiring, part, registers, args };
    if (count >= parameters) return routine(call, ...args);
    const padded = new Array<number>(parameters);
    for (let index = 0; index < parameters; index++) padded[index] = index < count ? args[index] : 0;
    return routine(call, ...padded);
  }

  *#finish(task: Task<Result>, binding: Binding): Task {
    try {
      const result = yield* task;
      if (this.#mustSignal(binding, result)) yield* this.#returnFailure(result, binding);
      else this.#setResult(result);
    } catch (thrown) {
      yield* this.#recover(thrown, binding);
    }
  }

  /** Ends a routine that has failed or touched a bad address. */
  *#recover(thrown: unknown, binding: Binding): Task {
    if (thrown instanceof Failure) yield* this.#returnFailure(thrown.status, binding);
    else if (thrown instanceof FatalCondition) yield* signal(this.#context, thrown.signal, 'stop');
    else if (!(thrown instanceof MemoryAccessError)) throw thrown;
    else if (binding.kind === 'service') yield* this.#returnFailure(SS.ACCVIO, binding);
    else {
      // There is no instruction to try again, so a handler that continues makes the routine fail.
      yield* signal(this.#context, this.#conditionOf(thrown), 'fault');
      this.#setResult(SS.ACCVIO);
    }
  }

  /** True for a service's error or severe error, once the program has asked for those to be signalled. */
  #mustSignal({ kind }: Binding, result: Result): result is number {
    return this.#failureMode.signals && kind === 'service' && typeof result === 'number' && isError(result);
  }

  *#returnFailure(status: number, binding: Binding): Task {
    this.#setResult(status);
    if (this.#mustSignal(binding, status)) yield* signal(this.#context, [SS.SSFAIL, status], 'trap');
  }

  /** If even delivering a signal or an AST meets a bad address, the stack or a frame is ruined. */
  *#guarded(task: Task): Task {
    try {
      yield* task;
    } catch (thrown) {
      if (!(thrown instanceof MemoryAccessError)) throw thrown;
      yield* this.#guarded(forceExit(this.#context, this.#conditionOf(thrown), { kind: 'fault' }));
    }
  }

  #conditionOf({ vector, reasonMask, address }: MemoryAccessError): number[] {
    return vector === ScbVector.accessViolation
      ? accessViolation(this.#context, reasonMask, address)
      : memoryExhausted(this.#context);
  }

  #setResult(result: Result): void {
    const { registers } = this.#context.machine;
    if (typeof result === 'number') registers[0] = result;
    else if (result) [registers[0], registers[1]] = result;
  }
}
