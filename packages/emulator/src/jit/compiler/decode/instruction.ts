import {
  CASE,
  FORM_CODE,
  FORM_OPERANDS,
  FORM_SUMMARY,
  OPERAND_COUNT_SHIFT,
  PLAIN_JUMP,
  PROCEDURE_CALL,
  PUSHES,
  SUBROUTINE_CALL,
  TRANSFER_MASK,
  WANTS_ADDRESSES,
} from '../../contract/form';
import { UNKNOWN_MASK } from '../../contract/template';

export const NO_REGISTER = -1;

/** The kinds of specifier. A constant is a short literal, an immediate, or a branch's destination. */
export const CONSTANT = 0;
export const IN_REGISTER = 1;
export const IN_MEMORY = 2;

/** What the compiler knows of an opcode. */
export class Form {
  readonly code: number;
  readonly transfer: number;
  readonly pushes: boolean;
  readonly wantsAddresses: boolean;
  readonly operands: number[] = [];

  constructor(cells: Int32Array, place: number) {
    const summary = cells[place + FORM_SUMMARY];
    this.code = cells[place + FORM_CODE];
    this.transfer = summary & TRANSFER_MASK;
    this.pushes = (summary & PUSHES) !== 0;
    this.wantsAddresses = (summary & WANTS_ADDRESSES) !== 0;
    for (let at = 0; at < summary >> OPERAND_COUNT_SHIFT; at++)
      this.operands.push(cells[place + FORM_OPERANDS + at]);
  }
}

export class Specifier {
  /** The next operand's. */
  next: Specifier | undefined = undefined;
  /** Added to the base register: before its use if negative, after if positive. */
  step = 0;
  index: number = NO_REGISTER;
  /** Where its immediate or its displacement lies, and how long that is. */
  fieldAddress = 0;
  fieldLength = 0;
  /** Whether that field is read at run time, as it is where the program changes it. */
  isLive = false;
  isImmediate = false;
  deferred = false;

  constructor(
    /** As its form describes it. */
    readonly operand: number,
    readonly kind: number,
    /** The register that holds the operand, or its base. One that is relative to the PC has the PC in its `value`. */
    readonly register: number,
    /** The displacement, or a constant's first longword. */
    readonly value: number,
  ) {}

  /** Whether a live displacement is to be added to `value`. A live immediate is just an operand at its own address. */
  get hasLiveDisplacement(): boolean {
    return this.isLive && !this.isImmediate;
  }

  /** Whether it is a constant, or an address that does not vary. */
  get isFixed(): boolean {
    return (
      this.register === NO_REGISTER &&
      this.index === NO_REGISTER &&
      !this.deferred &&
      !this.hasLiveDisplacement
    );
  }
}

/** An instruction decoded once, ahead of its execution. Addresses are signed. */
export class Instruction {
  /** The address after its last operand. */
  next = 0;
  /** The first of them. */
  specifiers: Specifier | undefined = undefined;
  /** Where it may jump, if that is known. For CASE they are the table's entries, and then the address past it. */
  targets: number[] | undefined = undefined;
  /** For a call to a fixed address: the first instruction there, and the entry mask if it is a procedure. */
  callee = 0;
  entryMask: number = UNKNOWN_MASK;
  hasCallee = false;
  /** It has a reserved or unpredictable addressing mode, so only the reference interpreter may run it. */
  irregular = false;
  /** Its fast path has often failed, so its code should presume less. */
  awkward = false;
  /** Its fast path fails too often to leave the region each time. It calls the interpreter and carries on. */
  retriesInPlace = false;
  /** Whether control may come to the next instruction, at once or after a call. */
  continues = false;

  constructor(
    readonly address: number,
    /** As `Opcode.code`. */
    readonly code: number,
    readonly form: Form,
  ) {}

  get isCall(): boolean {
    return this.form.transfer === PROCEDURE_CALL || this.form.transfer === SUBROUTINE_CALL;
  }

  get isComputedJump(): boolean {
    const transfer = this.form.transfer;
    return (transfer === PLAIN_JUMP || transfer === CASE) && !this.targets && !this.irregular;
  }
}
