import {
  BLOCK,
  BR,
  BR_IF,
  BR_TABLE,
  CALL,
  IF,
  LOCAL_GET,
  LOCAL_SET,
  LOOP,
  RETURN,
  UNREACHABLE,
} from './opcodes';

/**
 * WebAssembly code as a tree. A number is an i32 constant and a bigint an i64 constant. An array is a
 * sequence, and may be filled in after it has been placed.
 */
export type Code = number | bigint | Operation | Structure | Branch | readonly Code[];

export type ValueType = 'i32' | 'i64' | 'f32' | 'f64' | 'v128';

/** Its operands, its own bytes, and perhaps a number. The compiler makes many, so each is one object. */
export interface Operation {
  readonly kind: 'operation';
  readonly first: Code | undefined;
  readonly second: Code | undefined;
  readonly bytes: readonly number[];
  /** An index or an offset; negative if there is none. */
  readonly immediate: number;
}

/** Reads the local whose index is its immediate. */
export type Local = Operation;

/** Names a block or a loop for the branches within it. */
export class Label {
  /** How deeply its structure is nested; known while that is being encoded. */
  depth = -1;
}

export interface Structure {
  readonly kind: 'structure';
  readonly opcode: number;
  readonly condition: Code;
  readonly label: Label | undefined;
  readonly body: Code;
  readonly otherwise: Code | undefined;
}

export interface Branch {
  readonly kind: 'branch';
  readonly opcode: number;
  readonly operand: Code;
  readonly labels: readonly Label[];
}

export const NO_IMMEDIATE = -1;
export const NOTHING: Code = [];

const SELECT = [0x1b];

/** An instruction of up to two operands. */
export function instruction(
  bytes: readonly number[],
  immediate: number,
  first?: Code,
  second?: Code,
): Operation {
  return { kind: 'operation', first, second, bytes, immediate };
}

/** Any instruction, by its encoding. */
export function operation(bytes: readonly number[], ...operands: Code[]): Operation {
  return instruction(bytes, NO_IMMEDIATE, operands);
}

export function isOperation(code: Code): code is Operation {
  return typeof code === 'object' && !isSequence(code) && code.kind === 'operation';
}

export function isSequence(code: Code): code is readonly Code[] {
  return Array.isArray(code);
}

/** The unsigned LEB128 encoding. */
export function unsigned(value: number): number[] {
  const bytes = [];
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

export function local(index: number): Local {
  return instruction([LOCAL_GET], index);
}

export function set(target: Local, value: Code): Code {
  return instruction([LOCAL_SET], target.immediate, value);
}

export function block(label: Label, body: Code): Code {
  return { kind: 'structure', opcode: BLOCK, condition: NOTHING, label, body, otherwise: undefined };
}

export function loop(label: Label, body: Code): Code {
  return { kind: 'structure', opcode: LOOP, condition: NOTHING, label, body, otherwise: undefined };
}

export function when(condition: Code, body: Code, otherwise?: Code): Code {
  if (typeof condition === 'number') return condition ? body : (otherwise ?? []);
  return { kind: 'structure', opcode: IF, condition, label: undefined, body, otherwise };
}

/** Runs `body` for as long as `condition` holds, testing first. */
export function repeatWhile(condition: Code, body: Code): Code {
  const again = new Label();
  return loop(again, when(condition, [body, br(again)]));
}

export function br(label: Label): Code {
  return { kind: 'branch', opcode: BR, operand: NOTHING, labels: [label] };
}

export function brIf(label: Label, condition: Code): Code {
  return { kind: 'branch', opcode: BR_IF, operand: condition, labels: [label] };
}

/** Runs the arm that `index` chooses, or the last if it is out of range. No arm may run off its end. */
export function choose(index: Code, choices: readonly Code[]): Code {
  const labels = new Map<Code, Label>();
  const targets = choices.map((arm) => {
    const label = labels.get(arm) ?? new Label();
    labels.set(arm, label);
    return label;
  });
  let code: Code = { kind: 'branch', opcode: BR_TABLE, operand: index, labels: targets };
  labels.forEach((label, arm) => (code = [block(label, code), arm]));
  return code;
}

export function select(condition: Code, ifTrue: Code, ifFalse: Code): Code {
  if (typeof condition === 'number') return condition ? ifTrue : ifFalse;
  return instruction(SELECT, NO_IMMEDIATE, [ifTrue, ifFalse], condition);
}

export function call(functionIndex: number, ...operands: Code[]): Code {
  return instruction([CALL], functionIndex, operands);
}

/** Calls through the table; the last operand is the index in it. */
export function callIndirect(typeIndex: number, ...operands: Code[]): Code {
  return operation([0x11, ...unsigned(typeIndex), 0], ...operands);
}

export function ret(...values: Code[]): Code {
  return operation([RETURN], ...values);
}

export function drop(value: Code): Code {
  return operation([0x1a], value);
}

export function unreachable(): Code {
  return operation([UNREACHABLE]);
}

export function copyMemory(destination: Code, source: Code, length: Code): Code {
  return operation([0xfc, 10, 0, 0], destination, source, length);
}

export function fillMemory(destination: Code, byte: Code, length: Code): Code {
  return operation([0xfc, 11, 0], destination, byte, length);
}
