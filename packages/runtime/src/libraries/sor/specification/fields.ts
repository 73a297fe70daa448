import { DSC, SOR } from '@vaxkit/starlet';
import type { Field } from './specification';
import type { Tokens } from './tokens';
import { type DataType, dataTypeOf } from '../data-types';
import { Failure } from '../../../core/routine';
import { attempt } from '../../../rms/files/file-errors';

export const MAX_RECORD_LENGTH = 32767;
const MAX_DIGITS = 31;

const TYPES = [
  'CHARACTER',
  'BINARY',
  'DECIMAL',
  'PACKED_DECIMAL',
  'ZONED',
  'D_FLOATING',
  'F_FLOATING',
  'G_FLOATING',
  'H_FLOATING',
] as const;
const SIGNS = [
  'SIGNED',
  'UNSIGNED',
  'LEADING_SIGN',
  'TRAILING_SIGN',
  'SEPARATE_SIGN',
  'OVERPUNCHED_SIGN',
] as const;
const VALUED = ['NAME', 'POSITION', 'SIZE', 'DIGITS', 'VALUE'] as const;
type Word = (typeof TYPES)[number] | (typeof SIGNS)[number];

/** By size: the codes of a signed integer and of an unsigned one. */
const BINARY: Readonly<Record<number, readonly [number, number] | undefined>> = {
  1: [DSC.K_DTYPE_B, DSC.K_DTYPE_BU],
  2: [DSC.K_DTYPE_W, DSC.K_DTYPE_WU],
  4: [DSC.K_DTYPE_L, DSC.K_DTYPE_LU],
  8: [DSC.K_DTYPE_Q, DSC.K_DTYPE_QU],
  16: [DSC.K_DTYPE_O, DSC.K_DTYPE_OU],
};
const SIMPLE: Partial<Record<Word, number>> = {
  CHARACTER: DSC.K_DTYPE_T,
  PACKED_DECIMAL: DSC.K_DTYPE_P,
  ZONED: DSC.K_DTYPE_NZ,
  D_FLOATING: DSC.K_DTYPE_D,
  F_FLOATING: DSC.K_DTYPE_F,
  G_FLOATING: DSC.K_DTYPE_G,
  H_FLOATING: DSC.K_DTYPE_H,
};

/** A descriptor's code and length. Undefined if the words and the size make no type. */
export function typeCodeOf(
  words: ReadonlySet<string>,
  size: number,
  digits: number,
): { code: number; length: number } | undefined {
  const [type = 'CHARACTER', other] = TYPES.filter((word) => words.has(word));
  const [isUnsigned, isLeading] = [words.has('UNSIGNED'), words.has('LEADING_SIGN')];
  let [code, length] = [SIMPLE[type], digits || size];
  if (type === 'BINARY') code = BINARY[size]?.[isUnsigned ? 1 : 0];
  else if (type !== 'DECIMAL') code = SIGNS.some((word) => words.has(word)) ? undefined : code;
  else if (isUnsigned) code = DSC.K_DTYPE_NU;
  else if (!words.has('SEPARATE_SIGN')) code = isLeading ? DSC.K_DTYPE_NLO : DSC.K_DTYPE_NRO;
  else [code, length] = [isLeading ? DSC.K_DTYPE_NL : DSC.K_DTYPE_NR, digits ? digits + 1 : size];
  return code === undefined || other ? undefined : { code, length };
}

function typeOf(words: ReadonlySet<Word>, size: number, digits: number): DataType | undefined {
  const type = typeCodeOf(words, size, digits);
  const result = type && attempt(() => dataTypeOf(type.code, type.length));
  return result instanceof Failure ? undefined : result;
}

/** A constant as data of a type. A number stands for a character's code where text is wanted. */
export function constantOf(value: string | bigint, type: DataType): Field | undefined {
  if (typeof value === 'string')
    return type.numberOf && value.length !== type.bytes ? undefined : { type, constant: value };
  const constant = (type.textOf ?? dataTypeOf(DSC.K_DTYPE_BU, 1).textOf)?.(value);
  return constant === undefined ? undefined : { type, constant };
}

/** (NAME=name, POSITION:n or VALUE:constant, SIZE:n or DIGITS:n, type) */
export function readField(tokens: Tokens): [name: string, Field] {
  const given: { name?: string; position?: number; value?: string | bigint; size: number; digits: number } = {
    size: 0,
    digits: 0,
  };
  const words = new Set<Word>();
  tokens.list(() => {
    const keyword = tokens.keyword([...VALUED, ...TYPES, ...SIGNS]);
    if (VALUED.some((valued) => valued === keyword)) tokens.equals();
    if (keyword === 'NAME') given.name = tokens.name();
    else if (keyword === 'POSITION') given.position = tokens.number(1, MAX_RECORD_LENGTH);
    else if (keyword === 'SIZE') given.size = tokens.number(0, MAX_RECORD_LENGTH);
    else if (keyword === 'DIGITS') given.digits = tokens.number(1, MAX_DIGITS);
    else if (keyword === 'VALUE') given.value = tokens.constant() ?? tokens.fail();
    else words.add(keyword);
  });
  const { name = tokens.fail(), position, value, size, digits } = given;
  const type = typeOf(words, size, digits) ?? tokens.fail(SOR.SPCIVD);
  if (value === undefined) return [name, { type, offset: (position ?? tokens.fail()) - 1 }];
  if (position !== undefined || (typeof value === 'string' && value.length > type.bytes)) tokens.fail();
  return [name, constantOf(value, type) ?? tokens.fail()];
}
