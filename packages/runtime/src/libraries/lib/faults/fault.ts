import { CHF, LIB } from '@vaxkit/starlet';
import { Frame, framesFrom, removeFrame, savedRegisterCell } from '../../../core/calls/call-frames';
import { Tasks } from '../../../core/calls/tasks';
import { AP, FP, PC, SP } from '../../../core/registers';
import { type Call, fail } from '../../../core/routine';

/** The machine as it was at an exception, for a routine that is its handler or that its handler has called. */
export class Fault {
  readonly #call: Call;
  readonly #mechanism: number;
  /** Where the signal array has PC, and then PSL. The stack pointer was just beyond those. */
  readonly #savedPc: number;
  /** From the handler's frame inwards. */
  readonly #frames: number[];

  constructor(call: Call, signalArray: number, mechanism: number) {
    const { memory, registers } = call;
    this.#call = call;
    this.#mechanism = mechanism;
    this.#savedPc = signalArray + 4 * (memory.long(signalArray) - 1);
    const frames = [...framesFrom(memory, registers[FP])];
    const handlers = frames.findIndex(
      (frame) => call.part(Tasks).callOf(frame)?.signal?.signalArray === signalArray,
    );
    this.#frames = handlers < 0 ? fail(LIB.BADSTA) : frames.slice(0, handlers + 1).reverse();
  }

  get psl(): number {
    return this.#call.memory.long(this.#savedPc + 4);
  }

  set psl(value: number) {
    this.#call.memory.setLong(this.#savedPc + 4, value);
  }

  /** A copy of R0 to PC. */
  registers(): Uint32Array {
    return Uint32Array.from({ length: PC + 1 }, (_, number) => this.register(number));
  }

  register(number: number): number {
    if (number === SP) return this.#savedPc + 8;
    const cell = this.#cellOf(number);
    return cell === undefined ? this.#call.registers[number] : this.#call.memory.long(cell);
  }

  /** Sets what a register will hold when the handler continues. SP cannot be set. */
  setRegister(number: number, value: number): void {
    const cell = this.#cellOf(number);
    if (cell !== undefined) this.#call.memory.setLong(cell, value);
    else if (number !== SP) this.#call.registers[number] = value;
  }

  /** Forgets the signal and its handlers' calls, and goes on with these registers. The calls lie from `deepest` up. */
  dismiss(registers: Uint32Array, deepest = this.#call.registers[SP]): void {
    this.#call.part(Tasks).abandonBetween(deepest, this.register(SP));
    this.#call.registers.set(registers);
  }

  /** Makes the handler return now, through whatever frames lie between. */
  returnFromHandler(status: number): void {
    const { registers } = this.#call;
    const [handlers] = this.#frames;
    this.#call.part(Tasks).abandonBetween(registers[SP], handlers);
    for (let count = this.#frames.length; count > 0; count--) removeFrame(this.#call);
    registers[0] = status;
  }

  /** The first frame to save a register has its value. One that none has saved is still in the machine. */
  #cellOf(number: number): number | undefined {
    const [handlers] = this.#frames;
    if (number <= 1) return this.#mechanism + CHF.L_MCH_SAVR0 + 4 * number;
    if (number === AP) return handlers + Frame.savedAp;
    if (number === FP) return handlers + Frame.savedFp;
    if (number === PC) return this.#savedPc;
    return this.#frames
      .map((frame) => savedRegisterCell(this.#call.memory, frame, number))
      .find((cell) => cell !== undefined);
  }
}
