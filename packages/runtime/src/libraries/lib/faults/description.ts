import { decodeFloating, floatingFromShortLiteral, isFloatingType, type Specifier } from '@vaxkit/isa';
import { SS } from '@vaxkit/starlet';
import { codeOfOperand, MAX_OPERANDS } from './definitions';
import { type Place, placeOf } from './operands';
import { writeInteger } from '../../common/arguments';
import { accessViolation } from '../../../core/conditions/exceptions';
import { PC } from '../../../core/registers';
import type { Call } from '../../../core/routine';

const REGISTERS = PC + 1;
/** An octaword. */
const LONGEST_OPERAND = 16;
/** In the reason mask of an access violation. */
const WRITE_INTENT = 4;

/** What LIB$DECODE_FAULT shows its action routine, with the longwords of each. */
const FIELDS = {
  opcode: 1,
  pc: 1,
  psl: 1,
  registers: REGISTERS,
  count: 1,
  types: MAX_OPERANDS,
  reads: MAX_OPERANDS,
  writes: MAX_OPERANDS,
  originals: REGISTERS,
  /** Of the operands that are read from literals and registers. */
  copies: (MAX_OPERANDS * LONGEST_OPERAND) / 4,
};
type Field = keyof typeof FIELDS;

/** A faulting instruction, laid out in the program's memory. */
export class Description {
  static readonly bytes = 4 * Object.values(FIELDS).reduce((sum, longwords) => sum + longwords);
  readonly at: Readonly<Record<Field, number>>;
  readonly #call: Call;

  constructor(call: Call, address: number) {
    this.#call = call;
    let next = address;
    const places = Object.entries(FIELDS).map(([field, longwords]) => [
      field,
      (next += 4 * longwords) - 4 * longwords,
    ]);
    this.at = Object.fromEntries(places) as Record<Field, number>;
  }

  get psl(): number {
    return this.#call.memory.long(this.at.psl);
  }

  registers(field: 'registers' | 'originals'): Uint32Array {
    return Uint32Array.from({ length: REGISTERS }, (_, number) =>
      this.#call.memory.long(this.at[field] + 4 * number),
    );
  }

  set(field: Field, values: Iterable<number>, first = 0): void {
    [...values].forEach((value, index) =>
      this.#call.memory.setLong(this.at[field] + 4 * (first + index), value),
    );
  }

  /**
   * Evaluates one operand, which may step one of `registers`. Gives the fault that the operand would cause, unless that is
   * the `original` condition.
   */
  addOperand(
    index: number,
    specifier: Specifier,
    registers: Uint32Array,
    original: number,
  ): number[] | undefined {
    const place = placeOf(this.#call, specifier, registers);
    const { access, type } = specifier.operand;
    const home = place.register === undefined ? (place.address ?? 0) : this.at.registers + 4 * place.register;
    const isRead = access === 'read' || access === 'modify';
    const source = isRead ? (place.address ?? this.#copy(index, specifier, registers)) : home;
    this.set('types', [codeOfOperand(specifier.operand)], index);
    this.set(
      'reads',
      [specifier.mode === 'branch' ? specifier.target : access === 'write' ? 0 : source],
      index,
    );
    this.set('writes', [access === 'read' || access === 'inline' ? 0 : home], index);
    const refusal = this.#refusal(place);
    if (refusal) return original === SS.ACCVIO ? undefined : refusal;
    // The sign and the exponent are in the first word.
    const isReserved =
      isRead && isFloatingType(type) && !decodeFloating(BigInt(this.#call.memory.word(source)), type);
    return isReserved && original !== SS.ROPRAND ? [SS.ROPRAND] : undefined;
  }

  #copy(index: number, specifier: Specifier, registers: Uint32Array): number {
    const { type, size } = specifier.operand;
    const longwords = LONGEST_OPERAND / 4;
    const address = this.at.copies + LONGEST_OPERAND * index;
    if (specifier.mode === 'register')
      this.set(
        'copies',
        registers.subarray(specifier.register, specifier.register + longwords),
        longwords * index,
      );
    else if (specifier.mode === 'literal') {
      const { value } = specifier;
      writeInteger(
        this.#call,
        address,
        size,
        isFloatingType(type) ? floatingFromShortLiteral(Number(value), type) : value,
      );
    }
    return address;
  }

  #refusal({ address, operand: { access, size } }: Place): number[] | undefined {
    const { memory } = this.#call;
    if (address === undefined) return undefined;
    if (access === 'read' && !memory.canRead(address, size)) return accessViolation(this.#call, 0, address);
    const isWritten = access === 'write' || access === 'modify';
    return isWritten && !memory.canWrite(address, size)
      ? accessViolation(this.#call, WRITE_INTENT, address)
      : undefined;
  }
}
