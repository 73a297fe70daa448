import { v128, type Code, operation, simd } from '../../../wasm';

const SIMD_PREFIX = 0xfd;
const V128_CONST = 0x0c;
const SHUFFLE = 0x0d;
const SWIZZLE = 0x0e;

const unary =
  (opcode: number) =>
  (operand: Code): Code =>
    simd(opcode, operand);
const binary =
  (opcode: number) =>
  (left: Code, right: Code): Code =>
    simd(opcode, left, right);
const bytesOf = (array: Int32Array | Float32Array | Float64Array): number[] => [
  ...new Uint8Array(array.buffer),
];

/** Four longwords at once. A test gives a lane of ones where it holds. */
export function lanesOf(...values: number[]): Code {
  return operation([SIMD_PREFIX, V128_CONST, ...bytesOf(Int32Array.from(values))]);
}

export function splat(value: Code): Code {
  return typeof value === 'number' ? lanesOf(value, value, value, value) : simd(0x11, value);
}

export function splatSingle(value: number): Code {
  return operation([SIMD_PREFIX, V128_CONST, ...bytesOf(new Float32Array(4).fill(value))]);
}

export function splatDouble(value: number): Code {
  return operation([SIMD_PREFIX, V128_CONST, ...bytesOf(Float64Array.of(value, value))]);
}

/** Picks eight words out of the sixteen in two operands. */
export function shuffleWords(first: Code, second: Code, words: readonly number[]): Code {
  return operation(
    [SIMD_PREFIX, SHUFFLE, ...words.flatMap((word) => [2 * word, 2 * word + 1])],
    first,
    second,
  );
}

/** Swaps the words of each lane. A swizzle by a constant is one host instruction, where a shuffle is two. */
export function swapWords(data: Code): Code {
  return simd(SWIZZLE, data, lanesOf(0x01000302, 0x05040706, 0x09080b0a, 0x0d0c0f0e));
}

/** `ifSet` where the mask has ones, and `ifClear` elsewhere. */
export function blend(mask: Code, ifSet: Code, ifClear: Code): Code {
  return simd(0x52, ifSet, ifClear, mask);
}

export const lanes = {
  equal: binary(0x37),
  less: binary(0x39),
  greater: binary(0x3b),
  and: binary(0x4e),
  /** The left operand without the bits of the right. */
  clear: binary(0x4f),
  or: binary(0x50),
  xor: binary(0x51),
  /** An i32: whether any bit is set. */
  any: unary(0x53),
  /** The count is an i32. */
  shiftLeft: binary(0xab),
  shiftRight: binary(0xad),
  add: binary(0xae),
  subtract: binary(0xb1),
  multiply: binary(0xb5),
  /** Unsigned. */
  maximum: binary(0xb9),
};

/** Four f32s at once. */
export const singles = {
  equal: binary(0x41),
  negate: unary(0xe1),
  add: binary(0xe4),
  subtract: binary(0xe5),
  multiply: binary(0xe6),
  divide: binary(0xe7),
};

/** Two f64s at once. */
export const doubles = {
  /** From the two low f32 lanes. */
  promote: unary(0x5f),
  /** To the two low f32 lanes. */
  demote: unary(0x5e),
  multiply: v128.multiplyDoubles,
};
