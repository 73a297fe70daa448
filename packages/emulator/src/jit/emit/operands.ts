import { SP, type DataType } from '@vaxkit/isa';
import { i32, i64, type Code } from '../../wasm';
import type { Builder } from './builder';
import { store, writable } from './memory-access';

/** An operand whose specifier has been evaluated, and whose access has been checked. */
export interface Operand {
  readonly size: number;
  /** What was read, sign-extended; or the address, for an address or a field in memory. */
  readonly value: Code;
  /** All of what was read, low longword first. */
  readonly longwords: readonly Code[];
  /** Present in register mode, for an operand that is written or is a field. Only the builder knows its meaning. */
  readonly register?: number;
  readonly type?: DataType;
  /** For a floating number that an earlier instruction left in registers: the form that its format computes with. */
  readonly unpacked?: Code;
  /**
   * Where it lies in the state's buffer, if it will be written in memory. A handler, which cannot know `register`,
   * gives the register's cell here, for a field too.
   */
  readonly host?: Code;
}

/** The destination of a push. */
export function pushOperand(b: Builder): Operand {
  const address = b.value(i32.sub(b.register(SP), 4));
  b.advanceRegister(SP, address);
  return inMemory(4, address, [], writable(b, address, 4));
}

/** Stores a result, low longword first. */
export function write(b: Builder, { size, register, host }: Operand, ...longwords: readonly Code[]): void {
  for (let index = 0; index < longwords.length; index++) {
    const value = longwords[index];
    if (host !== undefined) b.effect(store(host, size, value, 4 * index));
    else if (register === undefined) throw new Error('The operand was not evaluated for writing');
    else if (size >= 4) b.setRegister(register + index, value);
    else
      b.setRegister(
        register,
        i32.or(i32.and(b.register(register), ~sizeMask(size)), zeroExtend(value, size)),
      );
  }
}

export function unsignedValue({ value, size }: Operand): Code {
  return zeroExtend(value, size);
}

export function quadwordValue({ longwords: [low, high] }: Operand): Code {
  return joinLongwords(low, high);
}

export function joinLongwords(low: Code, high: Code): Code {
  return i64.or(i64.shl(i64.extendU(high), 32n), i64.extendU(low));
}

/** The low and high longwords of an i64. */
export function splitQuadword(b: Builder, expression: Code): Code[] {
  const quadword = b.value(expression, 'i64');
  return [b.value(i32.wrap(quadword)), b.value(i32.wrap(i64.shrU(quadword, 32n)))];
}

export function signExtend(value: Code, size: number): Code {
  return size === 1 ? i32.extend8S(value) : size === 2 ? i32.extend16S(value) : value;
}

export function zeroExtend(value: Code, size: number): Code {
  return i32.and(value, sizeMask(size));
}

function sizeMask(size: number): number {
  return size >= 4 ? -1 : (1 << (8 * size)) - 1;
}

export function inMemory(
  size: number,
  value: Code,
  longwords: readonly Code[],
  host: Code | undefined,
): Operand {
  return { size, value, longwords, register: undefined, type: undefined, unpacked: undefined, host };
}
