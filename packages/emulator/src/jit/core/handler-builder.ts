import { PC, type Opcode } from '@vaxkit/isa';
import { JUMPED_FROM_OFFSET } from '../../state/layout';
import { block, i32, Locals, ret, type Code, type Local, type Signature, type ValueType } from '../../wasm';
import { MISSED_JUMP_OFFSET } from '../contract/cells';
import type { AddressSpace } from '../contract/context';
import { TO_ADDRESS_OFFSET } from '../contract/core-cells';
import { CellBuilder } from '../emit/cell-builder';
import { storeCodes } from '../emit/condition-codes';
import type { KernelName } from '../module/kernel-library';
import type { ModuleWriter } from '../module/module-writer';

/**
 * A handler takes the place in the buffer of its instruction's first byte, and returns that of the next instruction's,
 * or one of these.
 */
export const HANDLER_SIGNATURE: Signature = { parameters: ['i32'], results: ['i32'] };
export const BAILED_OUT = 0;
export const TRANSFERRED = -1;

/** Writes the function that interprets one opcode. */
export class HandlerBuilder extends CellBuilder {
  readonly cautious = true;
  readonly space: AddressSpace;
  readonly #locals = new Locals(HANDLER_SIGNATURE);
  /** The places in the buffer of the instruction, and of the next byte to decode. */
  readonly start = this.#locals.parameters[0];
  readonly stream = this.#locals.add();
  readonly #module: ModuleWriter;
  readonly #opcode: Opcode;

  constructor(module: ModuleWriter, opcode: Opcode) {
    super();
    this.space = module.space;
    this.#module = module;
    this.#opcode = opcode;
  }

  get next(): Code {
    return addressOf(this.stream);
  }

  /** Adds the function to the module, and returns its index. */
  finish(): number {
    return this.#module.addFunction(this.#locals, [
      this.bail ? block(this.bail, this.code) : this.code,
      BAILED_OUT,
    ]);
  }

  variable(type: ValueType = 'i32'): Local {
    return this.#locals.add(type);
  }

  kernel(name: KernelName, ...operands: Code[]): Code {
    return this.#module.callKernel(name, operands);
  }

  /** After a branch the next instruction begins a block, so that it is profiled. */
  proceed(): void {
    if (this.#opcode.operands.at(-1)?.access === 'branch') this.leave(this.next);
    else this.#complete(this.stream);
  }

  jump(address: Code): void {
    const target = this.value(address);
    if (this.#opcode.name === 'JMP') this.effect(i32.store(MISSED_JUMP_OFFSET, target));
    this.leave(target);
  }

  call(address: Code): void {
    this.leave(address);
  }

  leave(address: Code): void {
    this.setRegister(PC, this.value(address));
    this.emit(i32.store(JUMPED_FROM_OFFSET, addressOf(this.start)));
    this.#complete(TRANSFERRED);
  }

  #complete(result: Code): void {
    this.effect([storeCodes(this.change), ret(result)]);
    this.ended = true;
  }
}

function addressOf(place: Code): Code {
  return i32.add(place, i32.load(TO_ADDRESS_OFFSET));
}
