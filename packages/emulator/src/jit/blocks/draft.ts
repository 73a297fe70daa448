import { REGISTER_COUNT } from '../../state/layout';
import { displace, i32, Label, Locals, repeatWhile, set, type Code } from '../../wasm';
import { BLOCK_SCRATCH_OFFSET } from '../contract/core-cells';
import { MICRO_ADDRESS, MICRO_ORDINAL, MICRO_SLOTS, microBytes, placeOf, SLOT_BYTES } from './layout';
import { FORM_OPERAND_COUNT, FORM_OPERANDS, MAX_OPERANDS, OPERAND_BYTES } from './repertoire';

/** A quadword for each operand, in which micro-operations leave its address or its value. */
const SCRATCH_CELLS = BLOCK_SCRATCH_OFFSET;
/** The slots of the instruction that is being decoded. */
const SLOTS = SCRATCH_CELLS + MAX_OPERANDS * SLOT_BYTES;
/** A signed byte for each register: how far its specifiers have stepped it. */
export const PENDING_STEPS = SLOTS + MAX_OPERANDS * SLOT_BYTES;
/** The base of a fixed address. Nothing writes it. */
export const ZERO_CELL = PENDING_STEPS + REGISTER_COUNT;

/** Stands for the place of an immediate until its slot has one. */
export const IN_SLOT = -1;

/** The locals of the decoder: the block that it is writing, and the instruction that it has come to. */
export class Draft {
  readonly locals = new Locals({ parameters: ['i32', 'i32', 'i32'], results: ['i32'] });
  /** The place in the buffer of the next byte to decode, and what makes a virtual address of that. */
  readonly stream = this.locals.parameters[0];
  readonly toAddress = this.locals.parameters[1];
  /** Where the next micro-operation goes. */
  readonly out = this.locals.add();
  /** The instruction's ordinal in the block, its place in the buffer, and that of its form. */
  readonly ordinal = this.locals.add();
  readonly start = this.locals.add();
  readonly form = this.locals.add();
  /** The set of its operands that are in memory. */
  readonly inMemory = this.locals.add();
  /** The sets of registers that it steps, and that it uses other than as a base. */
  readonly stepped = this.locals.add();
  readonly named = this.locals.add();
  /** Ends the block before the instruction. */
  readonly refused = new Label();
  /** The operand that `forEachOperand` has come to. */
  readonly number = this.locals.add();

  readonly operand = displace(i32.add(this.form, i32.mul(this.number, OPERAND_BYTES)), FORM_OPERANDS);
  readonly bit = i32.shl(1, this.number);
  readonly slot = displace(i32.mul(this.number, SLOT_BYTES), SLOTS);
  readonly scratchCell = i32.add(i32.mul(this.number, SLOT_BYTES), SCRATCH_CELLS);
  readonly operandCount = i32.load8U(this.form, FORM_OPERAND_COUNT);
  readonly programCounter = i32.add(this.stream, this.toAddress);

  forEachOperand(body: Code): Code {
    const { number } = this;
    return [
      set(number, 0),
      repeatWhile(i32.ltU(number, this.operandCount), [body, set(number, i32.add(number, 1))]),
    ];
  }

  /** Adds a micro-operation for the instruction. Its longwords may use `out`, which is still its start. */
  add(kind: Code, ...longwords: Code[]): Code {
    const micro = placeOf(this.out);
    return [
      i32.store(micro, i32.or(kind, i32.shl(this.ordinal, 8 * MICRO_ORDINAL))),
      i32.store(micro, i32.add(this.start, this.toAddress), MICRO_ADDRESS),
      longwords.map((longword, at) => i32.store(micro, longword, MICRO_SLOTS + 4 * at)),
      this.skip(microBytes(longwords.length)),
    ];
  }

  skip(bytes: number): Code {
    return set(this.out, i32.add(this.out, bytes));
  }
}
