import type { DataType } from '@vaxkit/isa';
import { PSL_IV } from '../../architecture/psl';
import { brIf, i32, Label, NOTHING, set, when, type Code, type Local, type ValueType } from '../../wasm';
import type { AddressSpace } from '../contract/context';
import type { KernelName } from '../module/kernel-library';
import type { CodeValues } from './condition-codes';

/** An autoincrement or autodecrement that waits for the instruction's second phase. */
interface Advance {
  readonly register: number;
  readonly value: Code;
  readonly earlier: Advance | undefined;
}

/**
 * Writes the code of one instruction, which has two phases. In the first it reads and checks, and may
 * bail out, leaving the machine as it was for the interpreter to run the instruction instead. Its first
 * effect begins the second, in which nothing can fail.
 *
 * The same emitters write a template for regions, for which some things are known, and a handler of the fast
 * interpreter, which knows only its opcode.
 */
export abstract class Builder {
  /** Whether control has been sent somewhere. */
  ended = false;

  protected code: Code[] = [];
  protected advances: Advance | undefined;
  protected bail: Label | undefined;
  /** The condition codes that the instruction has set so far. */
  protected change: Partial<CodeValues> = {};
  /** Locals that are set only once. */
  protected readonly values: Code[] = [];
  protected committed = false;

  abstract get space(): AddressSpace;
  /** The address after the instruction's last operand. */
  abstract get next(): Code;
  /** The trap enables in the PSW as the instruction begins. */
  abstract get enables(): Code;
  /** Whether the code may presume nothing of alignment or of frames. */
  abstract get cautious(): boolean;
  /** Whether this very instruction has often failed its fast path. */
  abstract get awkward(): boolean;

  abstract variable(type?: ValueType): Local;
  /** The register's value at this point. */
  abstract register(register: number): Code;
  /** For one use in the second phase, where a load from the cell is cheaper than keeping the register in a local. */
  abstract peekRegister(register: number): Code;
  abstract setRegister(register: number, value: Code): void;
  /** Notes a floating number that was just written to registers, in the form that arithmetic takes. */
  abstract noteUnpackedRegister(register: number, type: DataType, value: Code): void;
  /** To be called when registers have been set in their cells. */
  abstract forgetRegisters(): void;
  /** The condition codes as the instruction begins, of which the caller will use only these parts. */
  abstract codes(parts: number): CodeValues;
  abstract kernel(name: KernelName, ...operands: Code[]): Code;

  // Each of these completes the instruction.

  /** Goes to the next. */
  abstract proceed(): void;
  /** Goes to an address in the same routine. */
  abstract jump(address: Code): void;
  /** Goes to a routine, which is likely to return to the next instruction. */
  abstract call(address: Code): void;
  /** Goes to any address, in any context. */
  abstract leave(address: Code): void;

  /** Adds code that changes nothing but temporaries. */
  emit(code: Code): void {
    this.code.push(code);
  }

  /** Evaluates an expression now, for use any number of times, also in the condition codes. */
  value(expression: Code, type: ValueType = 'i32'): Code {
    if (typeof expression !== 'object' || this.values.includes(expression)) return expression;
    const local = this.variable(type);
    this.values.push(local);
    this.emit(set(local, expression));
    return local;
  }

  bailIf(condition: Code): void {
    if (condition !== 0) this.emit(brIf(this.bailLabel(), condition));
  }

  /** Tests the second condition only if the first, which should be rare, holds. `recover` runs if the second does not. */
  bailIfBoth(rare: Code, condition: Code, recover: Code = NOTHING): void {
    if (rare !== 0)
      this.emit(when(rare, condition === 0 ? recover : [brIf(this.bailLabel(), condition), recover]));
  }

  /** Leaves an integer overflow to the interpreter if it traps. `overflow` has the form of V. */
  bailIfTrapping(overflow: Code): void {
    const traps = i32.and(this.enables, PSL_IV);
    if (traps !== 0 && overflow !== 0) this.bailIfBoth(traps, i32.ltS(overflow, 0));
  }

  /** For code that no mark protects: bails out if a store of up to `length` bytes could change it. */
  bailIfRunning?(host: Code, length: number): void;

  /** A branch to this bails out. */
  bailLabel(): Label {
    if (this.committed) throw new Error('An instruction bails out after an effect');
    return (this.bail ??= new Label());
  }

  /** Adds code that changes the machine. */
  effect(code: Code): void {
    this.commit();
    this.emit(code);
  }

  /** Changes a register in the first phase, to a value. Later operands see the change, and a bail-out undoes it. */
  advanceRegister(register: number, value: Code): void {
    this.advances = { register, value, earlier: this.advances };
  }

  /** The expressions may refer only to constants and to results of `value`. */
  setCodes({ left, right, overflow, carry }: Partial<CodeValues>): void {
    const { change } = this;
    this.change = {
      left: left ?? change.left,
      right: right ?? change.right,
      overflow: overflow ?? change.overflow,
      carry: carry ?? change.carry,
    };
  }

  /** Calls a kernel that gives several results of one type. */
  kernelResults(count: number, name: KernelName, operands: readonly Code[], type: ValueType = 'i32'): Code[] {
    const results = Array.from({ length: count }, () => this.variable(type));
    this.values.push(...results);
    this.emit([this.kernel(name, ...operands), results.toReversed().map((result) => set(result, NOTHING))]);
    return results;
  }

  /** Writes the code for one outcome of a test. That code must send control somewhere. */
  fork(condition: Code, write: () => void): void {
    this.emit(when(condition, this.arm(write)));
  }

  /** Returns the code for one outcome, and then goes on from the state before it. */
  arm(write: () => void): Code {
    const { code, change, advances, committed } = this;
    const arm: Code[] = [];
    this.code = arm;
    write();
    this.code = code;
    this.change = change;
    this.advances = advances;
    this.committed = committed;
    this.ended = false;
    return arm;
  }

  protected advancedValue(register: number): Code | undefined {
    let advance = this.advances;
    while (advance && advance.register !== register) advance = advance.earlier;
    return advance?.value;
  }

  protected commit(): void {
    let { advances } = this;
    this.advances = undefined;
    this.committed = true;
    for (let done = 0; advances; advances = advances.earlier) {
      if (!(done & (1 << advances.register))) this.setRegister(advances.register, advances.value);
      done |= 1 << advances.register;
    }
  }
}
