import { instruction, isOperation, NO_IMMEDIATE, operation, select, unsigned, type Code } from './code';

type Unary = (operand: Code) => Code;
type Binary = (left: Code, right: Code) => Code;
type Load = (address: Code, offset?: number) => Code;
type Store = (address: Code, value: Code, offset?: number) => Code;

const SIMD_PREFIX = 0xfd;
const BYTE_ALIGNED = 0;
const ADD = [0x6a];
const SUBTRACT = [0x6b];
/** The same instruction as `ADD`, told apart because the sum is known not to wrap. */
const DISPLACE = [0x6a];

function unary(opcode: number, fold?: (operand: number) => number | bigint): Unary {
  const bytes = [opcode];
  return (operand) =>
    fold && typeof operand === 'number' ? fold(operand) : instruction(bytes, NO_IMMEDIATE, operand);
}

/** `identity` is the right operand that leaves the left one as it is. */
function binary(
  opcode: number,
  fold?: (left: number, right: number) => number | boolean,
  identity?: number,
): Binary {
  const bytes = [opcode];
  return (left, right) => {
    if (fold && typeof left === 'number' && typeof right === 'number')
      return Number(fold(left | 0, right | 0)) | 0;
    return right === identity ? left : instruction(bytes, NO_IMMEDIATE, left, right);
  };
}

function load(...opcode: number[]): Load {
  const access = memoryAccess(opcode);
  return (address, offset = 0) => access(address, undefined, offset);
}

function store(...opcode: number[]): Store {
  const access = memoryAccess(opcode);
  return (address, value, offset = 0) => access(address, value, offset);
}

function memoryAccess(opcode: number[]): (address: Code, value: Code | undefined, offset: number) => Code {
  const bytes = [...opcode, BYTE_ALIGNED];
  return (address, value, offset) =>
    isOperation(address) && address.bytes === DISPLACE
      ? instruction(bytes, offset + Number(address.second), address.first, value)
      : instruction(bytes, offset, address, value);
}

/** Adds to an address a distance that is not negative, which a load or a store takes into its own offset. */
export function displace(address: Code, distance: number): Code {
  return isOperation(address) && address.bytes === DISPLACE
    ? instruction(DISPLACE, NO_IMMEDIATE, address.first, distance + Number(address.second))
    : instruction(DISPLACE, NO_IMMEDIATE, address, distance);
}

/** An expression plus a constant. */
interface ConstantSum {
  readonly first: Code;
  readonly second: number;
}

function isConstantSum(code: Code): code is Code & ConstantSum {
  return isOperation(code) && code.bytes === ADD && typeof code.second === 'number';
}

function add(left: Code, right: Code): Code {
  if (typeof right !== 'number') return instruction(ADD, NO_IMMEDIATE, left, right);
  if (typeof left === 'number') return (left + right) | 0;
  if (isConstantSum(left)) return add(left.first, (left.second + right) | 0);
  return right === 0 ? left : instruction(ADD, NO_IMMEDIATE, left, right);
}

function subtract(left: Code, right: Code): Code {
  return typeof right === 'number' ? add(left, -right | 0) : instruction(SUBTRACT, NO_IMMEDIATE, left, right);
}

/** Any SIMD instruction without immediates, by the number that follows its prefix. */
export function simd(opcode: number, ...operands: Code[]): Code {
  return operation([SIMD_PREFIX, ...unsigned(opcode)], ...operands);
}

/** Operations on constants give constants, so that one emitter serves for fixed and variable operands. */
export const i32 = {
  load: load(0x28),
  load8S: load(0x2c),
  load8U: load(0x2d),
  load16S: load(0x2e),
  load16U: load(0x2f),
  store: store(0x36),
  store8: store(0x3a),
  store16: store(0x3b),
  eqz: unary(0x45, (a) => Number(a === 0)),
  eq: binary(0x46, (a, b) => a === b),
  ne: binary(0x47, (a, b) => a !== b),
  ltS: binary(0x48, (a, b) => a < b),
  ltU: binary(0x49, (a, b) => a >>> 0 < b >>> 0),
  gtS: binary(0x4a, (a, b) => a > b),
  gtU: binary(0x4b, (a, b) => a >>> 0 > b >>> 0),
  leS: binary(0x4c, (a, b) => a <= b),
  leU: binary(0x4d, (a, b) => a >>> 0 <= b >>> 0),
  geS: binary(0x4e, (a, b) => a >= b),
  geU: binary(0x4f, (a, b) => a >>> 0 >= b >>> 0),
  clz: unary(0x67),
  ctz: unary(0x68),
  popcnt: unary(0x69, (a) => (a >>> 0).toString(2).replaceAll('0', '').length),
  add,
  sub: subtract,
  mul: binary(0x6c, Math.imul, 1),
  divS: binary(0x6d),
  divU: binary(0x6e),
  and: binary(0x71, (a, b) => a & b, -1),
  or: binary(0x72, (a, b) => a | b, 0),
  xor: binary(0x73, (a, b) => a ^ b, 0),
  shl: binary(0x74, (a, b) => a << b, 0),
  shrS: binary(0x75, (a, b) => a >> b, 0),
  shrU: binary(0x76, (a, b) => a >>> b, 0),
  rotl: binary(0x77, (a, b) => (a << b) | (a >>> -b), 0),
  wrap: unary(0xa7),
  reinterpret: unary(0xbc),
  extend8S: unary(0xc0, (a) => (a << 24) >> 24),
  extend16S: unary(0xc1, (a) => (a << 16) >> 16),
};

export const i64 = {
  load: load(0x29),
  store: store(0x37),
  eqz: unary(0x50),
  eq: binary(0x51),
  ne: binary(0x52),
  ltS: binary(0x53),
  ltU: binary(0x54),
  gtS: binary(0x55),
  geU: binary(0x5a),
  clz: unary(0x79),
  add: binary(0x7c),
  sub: binary(0x7d),
  mul: binary(0x7e),
  divS: binary(0x7f),
  divU: binary(0x80),
  and: binary(0x83),
  or: binary(0x84),
  xor: binary(0x85),
  shl: binary(0x86),
  shrS: binary(0x87),
  shrU: binary(0x88),
  rotl: binary(0x89),
  extendS: unary(0xac, (a) => BigInt(a | 0)),
  extendU: unary(0xad, (a) => BigInt(a >>> 0)),
  /** Traps unless the f64 is in range. */
  truncate: unary(0xb0),
  reinterpret: unary(0xbd),
};

export const f32 = {
  demote: unary(0xb6),
  reinterpret: unary(0xbe),
};

export const f64 = {
  constant: (value: number): Code => operation([0x44, ...new Uint8Array(Float64Array.of(value).buffer)]),
  ne: binary(0x62),
  gt: binary(0x64),
  abs: unary(0x99),
  neg: unary(0x9a),
  add: binary(0xa0),
  sub: binary(0xa1),
  mul: binary(0xa2),
  div: binary(0xa3),
  convertI32: unary(0xb7),
  convertI64: unary(0xb9),
  promote: unary(0xbb),
  reinterpret: unary(0xbf),
};

export const VECTOR_BYTES = 16;

export const v128 = {
  load: load(SIMD_PREFIX, 0x00),
  store: store(SIMD_PREFIX, 0x0b),
  splatBytes: (byte: Code): Code => simd(0x0f, byte),
  equalBytes: (left: Code, right: Code): Code => simd(0x23, left, right),
  /** An i32 of the top bit of each byte. */
  byteSigns: (vector: Code): Code => simd(0x64, vector),
  constant: (bytes: readonly number[]): Code => operation([SIMD_PREFIX, 0x0c, ...bytes]),
  /** The bytes that `lanes` name, and zero for a lane above 15. */
  swizzle: (vector: Code, lanes: Code): Code => simd(0x0e, vector, lanes),
  splatQuadwords: (quadword: Code): Code => simd(0x12, quadword),
  quadword: (vector: Code, lane: 0 | 1): Code => operation([SIMD_PREFIX, 0x1d, lane], vector),
  ofQuadwords: (low: Code, high: Code): Code => operation([SIMD_PREFIX, 0x1e, 1], simd(0x12, low), high),
  addQuadwords: (left: Code, right: Code): Code => simd(0xce, left, right),
  splatDoubles: (double: Code): Code => simd(0x14, double),
  firstDouble: (vector: Code): Code => operation([SIMD_PREFIX, 0x21, 0], vector),
  addDoubles: (left: Code, right: Code): Code => simd(0xf0, left, right),
  subtractDoubles: (left: Code, right: Code): Code => simd(0xf1, left, right),
  multiplyDoubles: (left: Code, right: Code): Code => simd(0xf2, left, right),
  divideDoubles: (left: Code, right: Code): Code => simd(0xf3, left, right),
  /** The bits of the first where the mask has ones, and otherwise those of the second. */
  blend: (first: Code, second: Code, mask: Code): Code => simd(0x52, first, second, mask),
  /** Signed. */
  lessBytes: (left: Code, right: Code): Code => simd(0x25, left, right),
  and: (left: Code, right: Code): Code => simd(0x4e, left, right),
  or: (left: Code, right: Code): Code => simd(0x50, left, right),
  xor: (left: Code, right: Code): Code => simd(0x51, left, right),
  anyTrue: (vector: Code): Code => simd(0x53, vector),
  /** The words of two vectors as bytes. They must fit. */
  narrowWords: (low: Code, high: Code): Code => simd(0x66, low, high),
  subtractBytes: (left: Code, right: Code): Code => simd(0x71, left, right),
  /** Unsigned differences, and zero where the right byte is the larger. */
  excessBytes: (left: Code, right: Code): Code => simd(0x73, left, right),
  /** The low eight bytes as words. */
  widenBytes: (vector: Code): Code => simd(0x89, vector),
  shlWords: (vector: Code, count: Code): Code => simd(0x8b, vector, count),
  shrWords: (vector: Code, count: Code): Code => simd(0x8d, vector, count),
};

/** Evaluates each operand twice. */
export function minUnsigned(first: Code, second: Code): Code {
  return select(i32.ltU(first, second), first, second);
}

/** The magnitude of an i64. Evaluates its operand more than once. */
export function magnitude64(value: Code): Code {
  return select(i64.ltS(value, 0n), i64.sub(0n, value), value);
}

/** The four words of an i64 in reverse order. Evaluates its operand twice. */
export function reverseWords(quadword: Code): Code {
  const evenWords = 0x0000ffff0000ffffn;
  return i64.or(i64.rotl(i64.and(quadword, evenWords), 48n), i64.and(i64.rotl(quadword, 16n), evenWords));
}
