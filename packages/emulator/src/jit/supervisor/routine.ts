import { PC } from '@vaxkit/isa';
import { block, call, i32, Locals, ret, type Code, type Local, type ValueType } from '../../wasm';
import type { AddressSpace } from '../contract/context';
import type { Builder } from '../emit/builder';
import { CellBuilder } from '../emit/cell-builder';
import { storeCodes } from '../emit/condition-codes';
import { longwords } from '../kernels/kernel';
import type { KernelName } from '../module/kernel-library';
import type { ModuleWriter } from '../module/module-writer';
import { examinedRegister } from './cells';

/** Code that calls one of the supervisor's functions. */
export type Routine = (...operands: Code[]) => Code;

/** Adds a function of longwords to the module. `write` takes as many of `locals` as it needs; the parameters are first. */
export function defineRoutine(
  module: ModuleWriter,
  parameters: number,
  results: number,
  write: (locals: Iterable<Local>) => Code,
): Routine {
  const locals = new Locals(longwords(parameters, results));
  function* supply(): Iterable<Local> {
    yield* locals.parameters;
    for (;;) yield locals.add();
  }
  const index = module.addFunction(locals, write(supply()));
  return (...operands) => call(index, ...operands);
}

/** Adds a function that works in two phases, as an instruction does. It gives 1 if it completes, and 0 if it bails out. */
export function defineOperation(module: ModuleWriter, write: (b: Builder) => void): Routine {
  const locals = new Locals(longwords(0));
  const b = new OperationBuilder(module, locals);
  write(b);
  const index = module.addFunction(locals, b.finish());
  return () => call(index);
}

/** The instruction has been examined. If it goes on to the next, its specifiers take effect. */
class OperationBuilder extends CellBuilder {
  readonly cautious = true;
  readonly next = i32.load(examinedRegister(PC));
  readonly space: AddressSpace;

  readonly #module: ModuleWriter;
  readonly #locals: Locals;

  constructor(module: ModuleWriter, locals: Locals) {
    super();
    this.space = module.space;
    this.#module = module;
    this.#locals = locals;
  }

  finish(): Code {
    if (!this.ended) this.proceed();
    return [this.bail ? block(this.bail, this.code) : this.code, 0];
  }

  variable(type: ValueType = 'i32'): Local {
    return this.#locals.add(type);
  }

  kernel(name: KernelName, ...operands: Code[]): Code {
    return this.#module.callKernel(name, operands);
  }

  proceed(): void {
    for (let register = 0; register < PC; register++)
      this.setRegister(register, i32.load(examinedRegister(register)));
    this.leave(this.next);
  }

  jump(address: Code): void {
    this.leave(address);
  }

  call(address: Code): void {
    this.leave(address);
  }

  leave(address: Code): void {
    this.setRegister(PC, address);
    this.effect([storeCodes(this.change), ret(1)]);
    this.ended = true;
  }
}
