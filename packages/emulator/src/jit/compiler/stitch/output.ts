import { OUTPUT_BYTES, OUTPUT_OFFSET, REGISTER_COUNT } from '../../../state/layout';
import { BR_TABLE, EMPTY_BLOCK_TYPE, END, I32_CONST, I32_TYPE, NOP } from '../../../wasm/opcodes';
import { INPUTS } from '../../contract/exchange';
import {
  INPUT,
  INPUT_NUMBER,
  JUMP_TARGET,
  TEMPORARIES_OF_A_TYPE,
  TEMPORARY,
  TYPE_COUNT,
} from '../../contract/template';
import { zeros } from '../base/address-table';
import type { Workspace } from '../base/workspace';

/** One bank of temporaries for each part of the condition codes to hold on to, and one for the next instruction. */
const BANKS = 4;

/** The types of local, by their numbers. Their codes in WebAssembly count down. */
export const I32 = 0;
export const I64 = 1;
export const V128 = 4;

/** A local is named by its kind, of which each bank has one for each type, and by its ordinal or its register. */
const REGISTER_KIND = BANKS * TYPE_COUNT;
const ANCHOR_KIND = REGISTER_KIND + TYPE_COUNT;
const KINDS = 32;

/** More than the longest template comes to. */
const SPARE_BYTES = 0x10000;

/** Where the inputs of a fragment lie that has only one. */
const LONE_INPUT = INPUTS;

/** Writes one function after another. All numbers are in the signed encoding, which suits indexes too. */
export class Output {
  /** Where the next byte goes in the buffer. */
  at: number = OUTPUT_OFFSET;
  /** How many structures are open. */
  depth = 0;

  readonly #cells: Int32Array;
  readonly #bytes: Uint8Array;
  /** The types of the locals after the parameters. */
  readonly #types: number[] = [];
  /** By name: the index of a local, or 0 until it is declared. */
  readonly #indexes: number[] = zeros(KINDS * REGISTER_COUNT);
  #inputsEnd = 0;

  constructor(workspace: Workspace) {
    this.#cells = workspace.cells;
    this.#bytes = workspace.bytes;
  }

  beginFunction(): void {
    this.at = OUTPUT_OFFSET;
    this.#types.length = 0;
    this.#types.push(I32);
    this.#indexes.fill(0);
  }

  /** The local that holds a register, or its unpacked form of another type. */
  register(register: number, type: number): number {
    return this.#local(REGISTER_KIND + type, register, type);
  }

  /** The local that holds the physical address of a register's window. */
  anchor(register: number): number {
    return this.#local(ANCHOR_KIND, register, I32);
  }

  /** The local for the hole of a temporary. */
  temporary(bank: number, hole: number): number {
    const type = ((hole - TEMPORARY) / TEMPORARIES_OF_A_TYPE) | 0;
    return this.#local(bank * TYPE_COUNT + type, hole % TEMPORARIES_OF_A_TYPE, type);
  }

  /** Writes the declarations of the function's locals. */
  declareLocals(): void {
    const types = this.#types;
    this.#signed(types.length);
    for (let at = 0; at < types.length; at++) {
      this.byte(1);
      this.byte(I32_TYPE - types[at]);
    }
  }

  byte(value: number): void {
    this.#bytes[this.at++] = value;
  }

  /** Writes an opcode and its immediate. */
  op(opcode: number, immediate: number): void {
    this.byte(opcode);
    this.#signed(immediate);
  }

  /** Writes a load or a store, which presumes no alignment. */
  access(opcode: number, offset: number): void {
    this.byte(opcode);
    this.byte(0);
    this.#signed(offset);
  }

  /** Opens a structure, and returns its label. */
  open(opcode: number): number {
    if (this.at > OUTPUT_OFFSET + OUTPUT_BYTES / 2 - SPARE_BYTES) throw new Error('A region is too large');
    this.byte(opcode);
    this.byte(EMPTY_BLOCK_TYPE);
    return ++this.depth;
  }

  /** Takes back the innermost structure, which was opened at this place, and to which nothing has branched. */
  cancel(at: number): void {
    this.#bytes[at] = NOP;
    this.#bytes[at + 1] = NOP;
    this.depth--;
  }

  close(): void {
    this.byte(END);
    this.depth--;
  }

  branch(opcode: number, label: number): void {
    this.op(opcode, this.depth - label);
  }

  /** Branches to the label that the value on the stack chooses, or to the last if it is out of range. */
  branchTable(labels: readonly number[]): void {
    this.op(BR_TABLE, labels.length - 1);
    for (let at = 0; at < labels.length; at++) this.#signed(this.depth - labels[at]);
  }

  /** Writes again bytes that it has written. */
  repeat(start: number, end: number): void {
    this.#bytes.copyWithin(this.at, start, end);
    this.at += end - start;
  }

  /** Forgets all lists of inputs. */
  dropInputs(): void {
    this.#inputsEnd = LONE_INPUT + 3;
  }

  /** Begins a list of inputs, and returns its place. */
  beginInputs(bank: number): number {
    this.#cells[this.#inputsEnd] = bank;
    return this.#inputsEnd++;
  }

  addInput(opcode: number, immediate: number): void {
    this.#cells[this.#inputsEnd++] = opcode;
    this.#cells[this.#inputsEnd++] = immediate;
  }

  addConstant(value: number): void {
    this.addInput(I32_CONST, value);
  }

  expand(fragment: number, inputs: number): void {
    const cells = this.#cells;
    const last = fragment + cells[fragment];
    for (let place = fragment + 1; place <= last; place++) {
      const item = cells[place];
      if (item < INPUT) this.byte(item);
      else if (item >= TEMPORARY) this.#signed(this.temporary(cells[inputs], item));
      else if (item >= INPUT_NUMBER) this.#signed(cells[inputs + item - INPUT_NUMBER]);
      else this.op(cells[inputs + item - INPUT], cells[inputs + item - INPUT + 1]);
    }
  }

  /** Expands a fragment with the newest list of inputs, and forgets that. */
  expandOnce(fragment: number, inputs: number): void {
    this.expand(fragment, inputs);
    this.#inputsEnd = inputs;
  }

  /** Expands a fragment that has one input. */
  expandWith(fragment: number, opcode: number, immediate: number): void {
    this.#cells[LONE_INPUT + 1] = opcode;
    this.#cells[LONE_INPUT + 2] = immediate;
    this.expand(fragment, LONE_INPUT);
  }

  #signed(value: number): void {
    const bytes = this.#bytes;
    let at = this.at;
    let rest = value;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) bytes[at++] = rest | 0x80;
    bytes[at] = rest & 0x7f;
    this.at = at + 1;
  }

  #local(kind: number, ordinal: number, type: number): number {
    const name = ordinal * KINDS + kind;
    if (name >= this.#indexes.length || this.#indexes[name] === 0) this.#declare(name, type);
    return this.#indexes[name];
  }

  #declare(name: number, type: number): void {
    while (this.#indexes.length <= name) this.#indexes.push(0);
    this.#indexes[name] = JUMP_TARGET + this.#types.push(type) - 1;
  }
}
