// The types of data that a key or a field can have.
import {
  DATA_SIZES,
  decodeFloating,
  decodePacked,
  encodeFloating,
  encodePacked,
  type FloatingType,
  MAX_DECIMAL_DIGITS,
  packedSize,
} from '@vaxkit/isa';
import { DSC, SOR } from '@vaxkit/starlet';
import { integer, type Real, ZERO } from '../common/real';
import { integerText } from '../../core/memory/item-list';
import { fail } from '../../core/routine';
import { bytesOf, textOf } from '../../host/latin1';

export interface DataType {
  readonly bytes: number;
  /** Text has neither of these. */
  readonly numberOf?: (text: string) => Real;
  /** Undefined for a number that does not fit. */
  readonly textOf?: (value: bigint) => string | undefined;
}

const INTEGERS: Readonly<Record<number, readonly [bytes: number, isSigned: boolean] | undefined>> = {
  [DSC.K_DTYPE_B]: [1, true],
  [DSC.K_DTYPE_BU]: [1, false],
  [DSC.K_DTYPE_W]: [2, true],
  [DSC.K_DTYPE_WU]: [2, false],
  [DSC.K_DTYPE_L]: [4, true],
  [DSC.K_DTYPE_LU]: [4, false],
  [DSC.K_DTYPE_Q]: [8, true],
  [DSC.K_DTYPE_QU]: [8, false],
  [DSC.K_DTYPE_O]: [16, true],
  [DSC.K_DTYPE_OU]: [16, false],
};
const FLOATING: Readonly<Record<number, FloatingType | undefined>> = {
  [DSC.K_DTYPE_F]: 'F',
  [DSC.K_DTYPE_D]: 'D',
  [DSC.K_DTYPE_G]: 'G',
  [DSC.K_DTYPE_H]: 'H',
};
/** The characters that stand for a digit and a sign together: first those for +0 to +9, then those for -0 to -9. */
const OVERPUNCHED = '{ABCDEFGHI}JKLMNOPQR';
const ZONED = '0123456789pqrstuvwxy';
/** Which character of a decimal string has the sign, and how it spells that. */
const DECIMALS: Readonly<Record<number, readonly [at: 0 | -1, signs: string] | undefined>> = {
  [DSC.K_DTYPE_NU]: [0, ''],
  [DSC.K_DTYPE_NL]: [0, '+-'],
  [DSC.K_DTYPE_NR]: [-1, '+-'],
  [DSC.K_DTYPE_NLO]: [0, OVERPUNCHED],
  [DSC.K_DTYPE_NRO]: [-1, OVERPUNCHED],
  [DSC.K_DTYPE_NZ]: [-1, ZONED],
};

const unsigned = (text: string): bigint =>
  Array.from(text).reduceRight((sum, byte) => (sum << 8n) | BigInt(byte.charCodeAt(0)), 0n);

/** Anything else in the place of a digit, such as a blank, counts as 0. */
function decimalValue(text: string, at: 0 | -1, signs: string): Real {
  const characters = Array.from(text);
  const index = signs === '' ? -1 : signs.indexOf(characters.at(at) ?? '');
  const half = signs.length / 2;
  if (half === 1) characters.splice(at, 1);
  else if (index >= 0) characters.splice(at, 1, String(index % half));
  const magnitude = BigInt(characters.join('').replace(/\D/g, '0'));
  return integer(index >= half ? -magnitude : magnitude);
}

function packedValue(text: string, digits: number): Real {
  const packed = decodePacked(bytesOf(text), digits);
  return packed ? integer((packed.negative ? -1n : 1n) * BigInt(packed.digits)) : ZERO;
}

/** Undefined if it has more than that many. */
function digitsOf(value: bigint, count: number): string | undefined {
  const digits = String(value < 0n ? -value : value).padStart(count, '0');
  return digits.length > count ? undefined : digits;
}

function decimalText(value: bigint, length: number, at: 0 | -1, signs: string): string | undefined {
  const half = signs.length / 2;
  const digits = digitsOf(value, half === 1 ? length - 1 : length);
  if (digits === undefined || signs === '') return value < 0n ? undefined : digits;
  const characters = Array.from(digits);
  const sign = signs[(value < 0n ? half : 0) + (half === 1 ? 0 : Number(characters.splice(at, 1)[0]))];
  return at === 0 ? sign + characters.join('') : characters.join('') + sign;
}

function integerType(bytes: number, isSigned: boolean): DataType {
  const wrapped = (value: bigint): bigint => (isSigned ? BigInt.asIntN : BigInt.asUintN)(8 * bytes, value);
  return {
    bytes,
    numberOf: (text) => integer(wrapped(unsigned(text))),
    textOf: (value) => (wrapped(value) === value ? integerText(value, bytes) : undefined),
  };
}

function floatingType(type: FloatingType): DataType {
  return {
    bytes: DATA_SIZES[type],
    numberOf: (text) => decodeFloating(unsigned(text), type) ?? ZERO,
    textOf(value) {
      const result = encodeFloating(integer(value), type);
      return result.kind === 'value' ? integerText(result.bits, DATA_SIZES[type]) : undefined;
    },
  };
}

function packedType(length: number): DataType {
  return {
    bytes: packedSize(length),
    numberOf: (text) => packedValue(text, length),
    textOf(value) {
      const digits = digitsOf(value, length);
      return digits && textOf(encodePacked({ negative: value < 0n, digits }));
    },
  };
}

/** By a descriptor's code. `length` counts the digits of packed decimal, and may be 0 for a type that has one size. */
export function dataTypeOf(code: number, length: number): DataType {
  const [binary, floating, decimal] = [INTEGERS[code], FLOATING[code], DECIMALS[code]];
  const sized = binary ? integerType(...binary) : floating && floatingType(floating);
  if (sized) return length === sized.bytes || length === 0 ? sized : fail(SOR.KEY_LEN);
  if (length === 0) fail(SOR.KEY_LEN);
  if (code === DSC.K_DTYPE_T || code === DSC.K_DTYPE_Z) return { bytes: length };
  if (!decimal && code !== DSC.K_DTYPE_P) fail(SOR.BAD_KEY);
  if (length > MAX_DECIMAL_DIGITS + 1) fail(SOR.KEY_LEN);
  if (!decimal) return packedType(length);
  return {
    bytes: length,
    numberOf: (text) => decimalValue(text, ...decimal),
    textOf: (value) => decimalText(value, length, ...decimal),
  };
}
