import { SP } from '@vaxkit/isa';
import { implicitRegisters, storesIn } from '../program/instruction-facts';
import { LONGWORD, number } from '../program/model';
import { plus, type Value } from './state';
import type { Location, Step } from './step';

/** An operand as one pass over its instruction found it. */
export interface Evaluated {
  readonly location: Location;
  /** Its first longword, or the address if that is what the instruction takes. */
  readonly value: Value | undefined;
}

const ALL_REGISTERS = 0xffff;
const MOVE = /^MOV[LQOFDGH]$/;
const CLEAR = /^CLR[LQO]$/;
const ADD_OR_SUBTRACT = /^(ADD|SUB)L[23]$/;

/** Does to the registers and the stack all that an instruction does, except what belongs to a call or a return. */
export function execute(step: Step): Evaluated[] {
  const { instruction } = step;
  const { name } = instruction.opcode;
  const operands = instruction.operands.map((operand): Evaluated => {
    const location = step.locate(operand);
    const { access, size } = operand;
    if (access === 'address' || access === 'branch') return { location, value: step.addressOf(location) };
    if (access === 'write') return { location, value: undefined };
    const [value] = Array.from({ length: longwordsIn(size) }, (_, longword) => step.read(location, longword));
    return { location, value: size >= LONGWORD || location.kind === 'literal' ? value : undefined };
  });
  const [first, second] = operands;

  if (name === 'PUSHL' || name.startsWith('PUSHA')) step.push(first.value);
  else if (name.startsWith('MOVA') || name === 'MOVZBL' || name === 'MOVZWL')
    step.write(second.location, name.startsWith('MOVA') ? first.value : zeroExtended(step, first.value));
  else if (MOVE.test(name)) move(step, first.location, second.location);
  else if (name === 'PUSHR' || name === 'POPR') moveRegisters(step, first.value);
  else storeResults(step, operands);

  for (let register = 0; register < implicitRegisters(instruction); register++)
    step.setRegister(register, undefined);
  return operands;
}

function longwordsIn(size: number): number {
  return Math.ceil(size / LONGWORD);
}

function zeroExtended({ instruction }: Step, value: Value | undefined): Value | undefined {
  const bits = 8 * instruction.operands[0].size;
  return value?.kind === 'number' ? number(value.value & (2 ** bits - 1)) : undefined;
}

function move(step: Step, from: Location, to: Location): void {
  const length = longwordsIn(step.instruction.operands[0].size);
  const values = Array.from({ length }, (_, longword) => step.read(from, longword));
  for (const [longword, value] of values.entries()) step.write(to, value, longword, from.kind === 'memory');
}

function moveRegisters(step: Step, mask: Value | undefined): void {
  if (mask?.kind !== 'number') {
    // Any register may have been saved, or restored.
    step.state.stashed = ALL_REGISTERS;
    step.state.changedBy.length = 0;
    return step.loseStack();
  }
  const registers = Array.from({ length: SP + 1 }, (_, register) => register).filter(
    (register) => mask.value & (1 << register),
  );
  if (step.instruction.opcode.name === 'PUSHR')
    for (const register of registers.toReversed()) step.push(step.before.register(register));
  else for (const register of registers) step.setRegister(register, step.pop(), true);
}

function storeResults(step: Step, operands: readonly Evaluated[]): void {
  const { instruction } = step;
  const result = resultOf(instruction.opcode.name, operands);
  for (const [index, operand] of instruction.operands.entries()) {
    if (!storesIn(instruction, operand) || operand.access === 'address') continue;
    for (let longword = 0; longword < longwordsIn(operand.size); longword++)
      step.write(operands[index].location, result, longword);
  }
}

function resultOf(name: string, [first, second]: readonly Evaluated[]): Value | undefined {
  if (CLEAR.test(name)) return number(0);
  const operation = ADD_OR_SUBTRACT.exec(name)?.[1];
  if (!operation || first.value?.kind !== 'number') return undefined;
  return plus(second.value, operation === 'ADD' ? first.value.value : -first.value.value);
}
