import type { Opcode } from '@vaxkit/isa';
import {
  br,
  brIf,
  displace,
  i32,
  set,
  type Code,
  type Label,
  type Local,
  type Locals,
  type ValueType,
} from '../../wasm';
import { MISSED_JUMP_OFFSET } from '../contract/cells';
import type { AddressSpace } from '../contract/context';
import { CellBuilder } from '../emit/cell-builder';
import { storeCodes } from '../emit/condition-codes';
import { touchesSpan } from './freshness';
import { MICRO_ADDRESS, MICRO_LENGTH, MICRO_SLOTS, placeOf, tableEntryOf } from './layout';
import { transfers } from './repertoire';

/** What the arms of the executor share. */
export interface Frame {
  readonly space: AddressSpace;
  readonly locals: Locals;
  /** No arm leaves anything in a temporary, so all use the same ones. */
  readonly temporaries: Partial<Record<ValueType, Local[]>>;
  /** The current micro-operation. */
  readonly micro: Local;
  /** Where control is to go, and the place in the buffer of a link that may name the block there. */
  readonly target: Local;
  readonly link: Local;
  /** Runs `micro`. */
  readonly dispatch: Label;
  /** Goes to `target`. */
  readonly follow: Label;
  /** Runs it again, once its store would no longer reach code that is taken to be as it was decoded. */
  readonly narrow: Label;
  /** Gives up at the instruction of `micro`. */
  readonly giveUp: Label;
}

/** Writes the executor's arm for one kind of micro-operation. */
export class MicroBuilder extends CellBuilder {
  readonly cautious = false;
  readonly space: AddressSpace;
  readonly #frame: Frame;
  readonly #bytes: number;
  readonly #opcode: Opcode | undefined;
  readonly #taken: Partial<Record<ValueType, number>> = {};

  /** `bytes` is its length without any links. It has an opcode if it is an instruction's own. */
  constructor(frame: Frame, bytes: number, opcode?: Opcode) {
    super();
    this.space = frame.space;
    this.bail = frame.giveUp;
    this.#frame = frame;
    this.#bytes = bytes;
    this.#opcode = opcode;
  }

  get next(): Code {
    const micro = placeOf(this.#frame.micro);
    return i32.add(i32.load(micro, MICRO_ADDRESS), i32.load8U(micro, MICRO_LENGTH));
  }

  get #transfers(): boolean {
    return this.#opcode !== undefined && transfers(this.#opcode);
  }

  /** One of those that follow its instruction's address. */
  longword(ordinal: number): Code {
    return i32.load(placeOf(this.#frame.micro), MICRO_SLOTS + 4 * ordinal);
  }

  /** The address that a base cell and the displacement after it give. */
  based(ordinal: number): Code {
    return this.value(i32.add(i32.load(this.longword(ordinal)), this.longword(ordinal + 1)));
  }

  finish(): Code {
    if (!this.ended) this.proceed();
    return this.code;
  }

  variable(type: ValueType = 'i32'): Local {
    const { locals, temporaries } = this.#frame;
    const ordinal = this.#taken[type] ?? 0;
    this.#taken[type] = ordinal + 1;
    return ((temporaries[type] ??= [])[ordinal] ??= locals.add(type));
  }

  override bailIfRunning(host: Code, length: number): void {
    this.emit(brIf(this.#frame.narrow, touchesSpan(host, length)));
  }

  kernel(): Code {
    throw new Error('A call would make the host keep the locals of the executor in memory');
  }

  proceed(): void {
    const { dispatch, micro } = this.#frame;
    if (this.#transfers) this.#follow(this.next, 4);
    else this.#complete([set(micro, i32.add(micro, this.#bytes)), br(dispatch)]);
  }

  jump(address: Code): void {
    const target = this.value(address);
    if (this.#opcode?.name === 'JMP') this.effect(i32.store(MISSED_JUMP_OFFSET, target));
    if (this.#opcode?.operands.at(-1)?.access === 'branch') this.#follow(target, 0);
    else this.leave(target);
  }

  call(address: Code): void {
    this.#follow(address, 0);
  }

  leave(address: Code): void {
    const { follow, link, target } = this.#frame;
    this.#complete([set(target, address), set(link, tableEntryOf(target)), br(follow)]);
  }

  #follow(address: Code, linkOffset: number): void {
    const { follow, link, micro, target } = this.#frame;
    this.#complete([
      set(target, address),
      set(link, displace(placeOf(micro), this.#bytes + linkOffset)),
      br(follow),
    ]);
  }

  #complete(onwards: Code): void {
    this.effect([storeCodes(this.change), onwards]);
    this.ended = true;
  }
}
