import type { DataType, Opcode, Operand as OperandType } from '@vaxkit/isa';
import { GUEST_MEMORY_OFFSET } from '../../state';
import { call, displace, isOperation, set, type Code, type Local, type ValueType } from '../../wasm';
import type { AddressSpace } from '../contract/context';
import { H_TYPE } from '../contract/form';
import {
  ALL_CODES,
  CALL_KERNEL,
  CALL_ROUTINE,
  CHANGE_CARRY,
  CHANGE_LEFT,
  CHANGE_OVERFLOW,
  CHANGE_RIGHT,
  COMMIT,
  FORGET_REGISTERS,
  FORK,
  GET_CODE,
  GET_REGISTER,
  JOIN,
  JUMP,
  JUMP_BY_TABLE,
  LEAVE,
  OF_OPERAND,
  OPERAND_SHIFT,
  PEEK_REGISTER,
  PROCEED,
  SET_REGISTER,
  SET_UNPACKED,
  UNPACKED_TYPE_SHIFT,
} from '../contract/template';
import { Builder } from '../emit/builder';
import { partsOf, type CodeValues } from '../emit/condition-codes';
import { inMemory, type Operand } from '../emit/operands';
import type { Emit, Known } from '../instructions/emitter';
import { constantFor } from '../kernels/kernel';
import { allKernels, type KernelName } from '../module/kernel-library';
import { changeRecord } from './change';
import { FLOATING_TYPES } from './forms';
import { FIRST_ACTION, input, piecesOf, temporary } from './fragment';
import type { Items } from './record';

/** All that a template depends on, but for the address space. Sets of operands are masks. */
export interface Shape {
  readonly opcode: Opcode;
  readonly constants: Known['constants'];
  readonly mask: Known['mask'];
  readonly hasTable: boolean;
  /** The operands that are written in registers, or are fields there. */
  readonly inRegisters: number;
  /** The operands that come unpacked. */
  readonly unpacked: number;
  readonly enables: number;
  readonly cautious: boolean;
  readonly awkward: boolean;
}

interface Action {
  readonly action: number;
  readonly argument: number | Items;
  readonly change: Items | undefined;
}

/** Makes a template of what an emitter writes. */
export class Recorder extends Builder {
  readonly next = input(0);
  readonly enables: number;
  /** Whether the emitter has asked about the address space, or about being cautious or awkward. */
  isParticular = false;

  readonly #shape: Shape;
  readonly #space: AddressSpace;
  readonly #actions: Action[] = [];
  readonly #temporaries = { i32: 0, i64: 0, f32: 0, f64: 0, v128: 0 };
  #inputs = 1;
  #observes = 0;
  #sets = ALL_CODES;

  constructor(shape: Shape, space: AddressSpace) {
    super();
    this.#shape = shape;
    this.#space = space;
    this.enables = shape.enables;
    this.values.push(this.next);
  }

  get space(): AddressSpace {
    this.isParticular = true;
    return this.#space;
  }

  get cautious(): boolean {
    this.isParticular = true;
    return this.#shape.cautious;
  }

  get awkward(): boolean {
    this.isParticular = true;
    return this.#shape.awkward;
  }

  record(emit: Emit): Items {
    const { opcode, constants, mask, hasTable } = this.#shape;
    const operands = opcode.operands.map((operand, at) => this.#operand(operand, at));
    const jumpByTable = hasTable ? (entry: Code) => this.#complete(JUMP_BY_TABLE, entry) : undefined;
    emit(this, operands, { constants, mask, jumpByTable });
    if (!this.ended) this.proceed();
    const parts = piecesOf(this.code, this.bail).map(({ fragment, action: number, depth }) => {
      const { action, argument, change } = this.#actions[number];
      return [fragment, action, argument, depth, change];
    });
    const callsKernels = this.#actions.some(({ action }) => action === CALL_KERNEL);
    return [
      Number(this.bail !== undefined),
      this.#observes,
      this.#sets,
      this.#temporaries.i32,
      Number(callsKernels),
      parts,
    ];
  }

  variable(type: ValueType = 'i32'): Local {
    return temporary(type, this.#temporaries[type]++);
  }

  register(register: number): Code {
    return this.advancedValue(register) ?? this.value(this.#act(GET_REGISTER, register));
  }

  peekRegister(register: number): Code {
    return this.advancedValue(register) ?? this.#act(PEEK_REGISTER, register);
  }

  setRegister(register: number, value: Code): void {
    this.effect([value, this.#act(SET_REGISTER, register)]);
  }

  noteUnpackedRegister(register: number, type: DataType, value: Code): void {
    const number = FLOATING_TYPES.indexOf(type) + 1;
    if (number !== H_TYPE)
      this.emit([value, this.#act(SET_UNPACKED, register | (number << UNPACKED_TYPE_SHIFT))]);
  }

  forgetRegisters(): void {
    this.emit(this.#act(FORGET_REGISTERS, 0));
  }

  codes(parts: number): CodeValues {
    this.#observes |= parts;
    const [left, right, overflow, carry] = [CHANGE_LEFT, CHANGE_RIGHT, CHANGE_OVERFLOW, CHANGE_CARRY].map(
      (item) => this.#act(GET_CODE, item),
    );
    return { left, right, overflow, carry };
  }

  /** The record of a kernel is its place in the library, and then the constant that it is specialised on, if any. */
  kernel(name: KernelName, ...operands: Code[]): Code {
    const library = allKernels();
    const constant = constantFor(library[name], operands);
    const kernel = [Object.keys(library).indexOf(name), ...(constant === undefined ? [] : [constant])];
    return [operands, this.#act(CALL_KERNEL, kernel)];
  }

  proceed(): void {
    this.#complete(PROCEED, this.next);
  }

  jump(address: Code): void {
    this.#complete(JUMP, address);
  }

  call(address: Code): void {
    this.#complete(CALL_ROUTINE, address);
  }

  leave(address: Code): void {
    this.#complete(LEAVE, address);
  }

  override fork(condition: Code, write: () => void): void {
    super.fork(condition, () => {
      this.emit(this.#act(FORK, 0));
      write();
      this.emit(this.#act(JOIN, 0));
    });
  }

  protected override commit(): void {
    if (!this.committed) this.emit(this.#act(COMMIT, 0));
    super.commit();
  }

  #operand({ access, size, type }: OperandType, at: number): Operand {
    const { constants, inRegisters, unpacked: unpackedOperands } = this.#shape;
    const register = inRegisters & (1 << at) ? OF_OPERAND + (at << OPERAND_SHIFT) : undefined;
    const isRead = access === 'read' || access === 'modify';
    const count = isRead ? Math.ceil(size / 4) : Number(register === undefined);
    const longwords: Code[] = Array.from({ length: count }, () => this.#input());
    const constant = constants[at];
    if (constant !== undefined) longwords[0] = constant;
    if (register === undefined && (access === 'write' || access === 'modify'))
      return inMemory(size, longwords[0], longwords, displace(this.#input(), GUEST_MEMORY_OFFSET));
    // The local that holds it may be set before its last use.
    const unpacked =
      unpackedOperands & (1 << at)
        ? this.value(input(this.#inputs++), type === 'F' ? 'v128' : 'i64')
        : undefined;
    return { size, value: longwords[0] ?? 0, longwords, register, type, unpacked, host: undefined };
  }

  #input(): Local {
    const local = input(this.#inputs++);
    this.values.push(local);
    return local;
  }

  #complete(action: number, operand: Code): void {
    const { change } = this;
    let local = this.value(operand);
    if (!isOperation(local)) this.emit(set((local = this.variable()), operand));
    if (this.advances) this.commit();
    this.#sets &= partsOf(change);
    if (action === LEAVE) this.#observes |= ALL_CODES & ~partsOf(change);
    this.emit(this.#act(action, local.immediate, partsOf(change) === 0 ? undefined : changeRecord(change)));
    this.ended = true;
  }

  #act(action: number, argument: number | Items, change?: Items): Code {
    return call(FIRST_ACTION + this.#actions.push({ action, argument, change }) - 1);
  }
}
