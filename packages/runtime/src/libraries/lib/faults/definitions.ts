// The operand definition codes of LIB$DECODE_FAULT: an access type, and above it a data type.
import { FIRST_ESCAPE_BYTE, opcodeByCode, type Operand, operandOfNotation } from '@vaxkit/isa';
import { LIB } from '@vaxkit/starlet';
import type { GuestMemory } from '../../../core/memory/guest-memory';
import { stop } from '../../../core/routine';

/** The manual's letters, each at the place of its code. */
const ACCESS_LETTERS = ' rmwavb';
const TYPE_LETTERS = ' bwlqofdgh';
const ACCESS_BITS = 3;
const END_OF_DEFINITIONS = 0xffff;
export const MAX_OPERANDS = 16;

function operandOfCode(code: number): Operand | undefined {
  const letters = ACCESS_LETTERS.charAt(code % 2 ** ACCESS_BITS) + TYPE_LETTERS.charAt(code >> ACCESS_BITS);
  return /^\w\w$/.test(letters) ? operandOfNotation(`operand.${letters}`) : undefined;
}

/** An operand that follows its opcode with no specifier counts as one that is read. */
export function codeOfOperand({ access, type }: Operand): number {
  const wanted = access === 'inline' ? 'read' : access;
  return Array.from({ length: TYPE_LETTERS.length << ACCESS_BITS }, (_, code) =>
    operandOfCode(code),
  ).findIndex((operand) => operand?.access === wanted && operand.type === type);
}

/** The escape byte of a two-byte opcode is the low one. */
export function opcodeAt(memory: GuestMemory, address: number): { code: number; length: number } {
  const first = memory.byte(address);
  return first < FIRST_ESCAPE_BYTE ? { code: first, length: 1 } : { code: memory.word(address), length: 2 };
}

/** An opcode's operands by the program's list of definitions, whose address may be 0, or else by the architecture. */
export function operandsOf(
  memory: GuestMemory,
  wanted: number,
  definitions: number,
): readonly Operand[] | undefined {
  for (let at = definitions; at !== 0 && memory.word(at) !== END_OF_DEFINITIONS; at++) {
    const { code, length } = opcodeAt(memory, at);
    const operands: Operand[] = [];
    for (at += length; memory.byte(at) !== 0; at++)
      if (operands.push(operandOfCode(memory.byte(at)) ?? stop(LIB.INVARG)) > MAX_OPERANDS) stop(LIB.INVARG);
    if (code === wanted) return operands;
  }
  return opcodeByCode(wanted)?.operands;
}
