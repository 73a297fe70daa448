import { type Instruction, type Operand } from './model';

/** How many registers, from R0 up, an instruction sets besides its operands. */
const IMPLICIT_REGISTERS: Readonly<Partial<Record<string, number>>> = {
  LOCC: 2,
  SKPC: 2,
  MOVC3: 6,
  MOVC5: 6,
  MOVTC: 6,
  MOVTUC: 6,
  ADDP6: 6,
  SUBP6: 6,
  MULP: 6,
  DIVP: 6,
  EDITPC: 6,
  POLYF: 4,
  POLYD: 6,
  POLYG: 6,
  POLYH: 6,
};
const USUAL_FOR_STRINGS = 4;
const STRING_DESTINATION = /^(?:dst|sum|dif|prod|quo)addr$/;
const SETS_FIELD = /^(?:INSV|BB[SC][SC]I?)$/;

export function implicitRegisters({ opcode: { name, group } }: Instruction): number {
  const isString = group === 'character' || group === 'decimal' || group === 'crc';
  return IMPLICIT_REGISTERS[name] ?? (isString ? USUAL_FOR_STRINGS : 0);
}

/** Whether an instruction stores in an operand, or at the address that the operand gives. */
export function storesIn(
  { opcode }: Pick<Instruction, 'opcode'>,
  { access, name }: Pick<Operand, 'access' | 'name'>,
): boolean {
  if (access === 'address') return STRING_DESTINATION.test(name);
  return access === 'field' ? SETS_FIELD.test(opcode.name) : access === 'write' || access === 'modify';
}

/** Whether the instruction takes or gives exactly the operand's own bytes. */
export function isScalar({ access }: Operand): boolean {
  return access === 'read' || access === 'write' || access === 'modify';
}
