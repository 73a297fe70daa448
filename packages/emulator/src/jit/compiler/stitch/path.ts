import { REGISTERS_OFFSET } from '../../../state/layout';
import { I32_CONST, I32_LOAD, I32_STORE, LOCAL_GET, LOCAL_SET, LOCAL_TEE } from '../../../wasm/opcodes';
import { F_TYPE } from '../../contract/form';
import { V128, I32, I64, type Output } from './output';
import type { PendingCodes } from './pending-codes';
import { Bearing, type Window } from './windows';

const TYPE_BITS = 2;
const TYPE_MASK = 3;

/** An autoincrement or autodecrement that waits for the instruction's second phase. */
class Advance {
  constructor(
    readonly register: number,
    /** The local that holds the new value. */
    readonly local: number,
    readonly earlier: Advance | undefined,
  ) {}
}

/**
 * What is known at one point on the way from the root of a tree. Registers are read from locals and written through to
 * their cells, so that leaving stores none of them. Sets of registers are masks.
 */
export class Path {
  /** Instructions completed since the fuel was last brought up to date. */
  executed = 0;
  /** How many branches lie between the root and here. */
  forks = 0;
  codes: PendingCodes;

  readonly #out: Output;
  /** The registers that are in their locals. */
  #loaded: number;
  /** Newest first. */
  #advances: Advance | undefined = undefined;
  /** For each register, the type of a floating number that is also in a local, checked and unpacked; or 0. */
  #unpacked = 0;
  /** The registers that have a window, and where each stands in it, newest first. */
  #windowed = 0;
  #bearings: Bearing | undefined = undefined;

  constructor(out: Output, codes: PendingCodes, loaded: number) {
    this.codes = codes;
    this.#out = out;
    this.#loaded = loaded;
  }

  get hasUnpacked(): boolean {
    return this.#unpacked !== 0;
  }

  copy(): Path {
    const copy = new Path(this.#out, this.codes, this.#loaded);
    copy.executed = this.executed;
    copy.forks = this.forks;
    copy.#advances = this.#advances;
    copy.#unpacked = this.#unpacked;
    copy.#windowed = this.#windowed;
    copy.#bearings = this.#bearings;
    return copy;
  }

  /** Pushes a register. `keeps` leaves it in its local for later use. */
  get(register: number, keeps: boolean): void {
    const out = this.#out;
    let advance = this.#advances;
    while (advance && advance.register !== register) advance = advance.earlier;
    if (advance) out.op(LOCAL_GET, advance.local);
    else if (this.#loaded & (1 << register)) out.op(LOCAL_GET, out.register(register, I32));
    else {
      out.op(I32_CONST, REGISTERS_OFFSET + 4 * register);
      out.access(I32_LOAD, 0);
      if (!keeps) return;
      out.op(LOCAL_TEE, out.register(register, I32));
      this.#loaded |= 1 << register;
    }
  }

  /** Pops a register. */
  set(register: number): void {
    this.#store(register);
    this.#windowed &= ~(1 << register);
  }

  /** Steps a register, for the later operands, to the value in a local. A bail-out leaves it as it was. */
  advance(register: number, step: number, local: number): void {
    const bearing = this.bearingOf(register);
    this.#advances = new Advance(register, local, this.#advances);
    if (bearing) this.setBearing(register, bearing.window, bearing.distance + step);
  }

  /** Makes the steps of the operands take effect. */
  commit(): void {
    let done = 0;
    for (let advance = this.#advances; advance; advance = advance.earlier) {
      if (done & (1 << advance.register)) continue;
      done |= 1 << advance.register;
      this.#out.op(LOCAL_GET, advance.local);
      this.#store(advance.register);
    }
    this.#advances = undefined;
  }

  /** Brings these registers into their locals. */
  load(registers: number): void {
    for (let rest = registers & ~this.#loaded; rest !== 0; rest &= rest - 1) {
      const register = 31 - Math.clz32(rest & -rest);
      this.get(register, false);
      this.#out.op(LOCAL_SET, this.#out.register(register, I32));
    }
    this.#loaded |= registers;
  }

  /** Makes later code load the registers from their cells, and translate addresses afresh. */
  forget(): void {
    this.#loaded = 0;
    this.#unpacked = 0;
    this.#windowed = 0;
  }

  bearingOf(register: number): Bearing | undefined {
    if ((this.#windowed & (1 << register)) === 0) return undefined;
    let bearing = this.#bearings;
    while (bearing && bearing.register !== register) bearing = bearing.earlier;
    return bearing;
  }

  setBearing(register: number, window: Window, distance: number): void {
    this.#bearings = new Bearing(register, window, distance, this.#bearings);
    this.#windowed |= 1 << register;
  }

  /** The type of the number that a register holds unpacked, or 0. */
  unpackedType(register: number): number {
    return (this.#unpacked >> (TYPE_BITS * register)) & TYPE_MASK;
  }

  unpackedLocal(register: number, type: number): number {
    return this.#out.register(register, type === F_TYPE ? V128 : I64);
  }

  /** Pops the unpacked form of a number that was just written to registers. */
  setUnpacked(register: number, type: number): void {
    this.#out.op(LOCAL_SET, this.unpackedLocal(register, type));
    this.#unpacked |= type << (TYPE_BITS * register);
  }

  #store(register: number): void {
    const out = this.#out;
    const local = out.register(register, I32);
    out.op(LOCAL_SET, local);
    out.op(I32_CONST, REGISTERS_OFFSET + 4 * register);
    out.op(LOCAL_GET, local);
    out.access(I32_STORE, 0);
    this.#loaded |= 1 << register;
    this.#unpacked &= ~(TYPE_MASK << (TYPE_BITS * register));
    // A longer number takes the next register too.
    if (register > 0 && this.unpackedType(register - 1) !== F_TYPE)
      this.#unpacked &= ~(TYPE_MASK << (TYPE_BITS * (register - 1)));
  }
}
