import {
  DATA_SIZES,
  decodeFloating,
  decodePacked,
  encodePacked,
  encodeQuotient,
  type ExactNumber,
  type FloatingType,
  MAX_DECIMAL_DIGITS,
  packedSize,
} from '@vaxkit/isa';
import { DSC, LIB, SS } from '@vaxkit/starlet';
import {
  formatNumericString,
  type NumericString,
  numericStringOf,
  parseNumericString,
} from './numeric-strings';
import { fitsSigned, fitsUnsigned, magnitude, readInteger, writeInteger } from '../../common/arguments';
import { exponentForm, parseField, signedExponent } from '../../common/number-text';
import { libraryString, returnString } from '../../common/strings';
import { type Descriptor, readDescriptor, readString, stringSpan } from '../../../core/memory/descriptors';
import { type Call, fail, type RoutineTable } from '../../../core/routine';

type DataType =
  | { readonly kind: 'integer'; readonly size: number; readonly isSigned: boolean }
  | { readonly kind: 'floating'; readonly type: FloatingType }
  | { readonly kind: 'numeric'; readonly form: NumericString }
  | { readonly kind: 'packed' | 'text' };

/** A descriptor, at `address`, of a datum that stands for itself times ten to the power `scale`. */
interface Operand extends Descriptor {
  readonly address: number;
  readonly dataType: DataType;
  readonly scale: number;
}

/** The number `binary` times ten to the power `power`, exactly. */
interface Value {
  readonly binary: ExactNumber;
  readonly power: number;
}

/** A power of ten beyond this is out of every type's range. */
const MAX_POWER = 5000;

const OVERFLOWS: readonly number[] = [LIB.INTOVF, LIB.DECOVF, LIB.FLTOVF];

/** The digits of a floating type's fraction and exponent as text. */
const TEXT_DIGITS = { F: [7, 2], D: [16, 2], G: [15, 3], H: [33, 4] } as const;

function dataTypeOf(code: number): DataType {
  for (const [letter, size] of Object.entries({ B: 1, W: 2, L: 4, Q: 8, O: 16 })) {
    if (code === DSC[`K_DTYPE_${letter as 'B'}`]) return { kind: 'integer', size, isSigned: true };
    if (code === DSC[`K_DTYPE_${letter as 'B'}U`]) return { kind: 'integer', size, isSigned: false };
  }
  const type = (['F', 'D', 'G', 'H'] as const).find((letter) => code === DSC[`K_DTYPE_${letter}`]);
  if (type) return { kind: 'floating', type };
  const form = numericStringOf(code);
  if (form) return { kind: 'numeric', form };
  if (code === DSC.K_DTYPE_P) return { kind: 'packed' };
  return code === DSC.K_DTYPE_T || code === DSC.K_DTYPE_VT ? { kind: 'text' } : fail(LIB.INVDTYDSC);
}

function operandAt({ memory }: Call, address: number): Operand {
  const descriptor = readDescriptor(memory, address);
  const { class: kind, type } = descriptor;
  const scalars: number[] = [DSC.K_CLASS_S, DSC.K_CLASS_SD];
  const strings: number[] = [DSC.K_CLASS_D, DSC.K_CLASS_A, DSC.K_CLASS_NCA, DSC.K_CLASS_VS];
  if (!scalars.includes(kind) && !strings.includes(kind)) fail(LIB.INVCLADSC);
  const isArray = kind === DSC.K_CLASS_A || kind === DSC.K_CLASS_NCA;
  // An array of bytes is a string.
  const dataType = isArray && type === DSC.K_DTYPE_BU ? ({ kind: 'text' } as const) : dataTypeOf(type);
  if (scalars.includes(kind) ? type === DSC.K_DTYPE_VT : dataType.kind !== 'text') fail(LIB.INVCLADTY);
  if (
    isArray &&
    (memory.byte(address + DSC.B_DIMCT) > 1 || descriptor.length !== 1 || !stringSpan(memory, address))
  )
    fail(LIB.INVNBDS);
  const scale = kind === DSC.K_CLASS_SD ? (memory.byte(address + DSC.B_SCALE) << 24) >> 24 : 0;
  return { ...descriptor, address, dataType, scale };
}

function read(call: Call, { dataType, pointer, length, address, scale }: Operand): Value {
  const whole = (significand: bigint, power = 0): Value => ({
    binary: { significand, exponent: 0 },
    power: scale + power,
  });
  switch (dataType.kind) {
    case 'integer': {
      const bits = readInteger(call, pointer, dataType.size);
      return whole(dataType.isSigned ? BigInt.asIntN(8 * dataType.size, bits) : bits);
    }
    case 'floating': {
      const bits = readInteger(call, pointer, DATA_SIZES[dataType.type]);
      return { binary: decodeFloating(bits, dataType.type) ?? fail(LIB.ROPRAND), power: scale };
    }
    case 'packed': {
      const bytes = call.memory.bytes(pointer, packedSize(Math.min(length, MAX_DECIMAL_DIGITS)));
      const { negative, digits } = decodePacked(bytes, length) ?? fail(LIB.ROPRAND);
      return whole(BigInt(`${negative ? '-' : ''}0${digits}`));
    }
    case 'numeric':
      return whole(parseNumericString(call.memory.text(pointer, length), dataType.form) ?? fail(LIB.ROPRAND));
    case 'text': {
      const field = parseField(libraryString(call, address).replace(/[ \t]/g, ''));
      if (!field || Math.abs(field.exponent) > MAX_POWER) return fail(LIB.INVNBDS);
      return whole(BigInt(field.sign + field.digits), field.exponent);
    }
  }
}

/** A value as a dividend and a divisor. */
function ratioOf({ binary, power }: Value): [ExactNumber, ExactNumber] {
  const ten = 10n ** BigInt(Math.abs(power));
  const dividend = { ...binary, significand: binary.significand * (power > 0 ? ten : 1n) };
  return [dividend, { significand: power < 0 ? ten : 1n, exponent: 0 }];
}

/** Rounds a half away from zero. */
function nearestInteger(value: Value): bigint {
  const [{ significand, exponent }, { significand: divisor }] = ratioOf(value);
  const rounded = ((magnitude(significand) << BigInt(exponent + 1)) / divisor + 1n) / 2n;
  return significand < 0n ? -rounded : rounded;
}

function plainText({ binary: { significand }, power }: Value): string {
  const digits = magnitude(significand)
    .toString()
    .padStart(1 - Math.min(power, 0), '0');
  const text = power < 0 ? `${digits.slice(0, power)}.${digits.slice(power)}` : digits + '0'.repeat(power);
  return (significand < 0n ? '-' : '') + text;
}

/** In a field that is too narrow for them all, digits of the fraction give way. */
function floatingText({ binary, power }: Value, type: FloatingType, room: number): string {
  const [most, exponentDigits] = TEXT_DIGITS[type];
  const count = Math.max(1, Math.min(most, room - '-0.E+'.length - exponentDigits));
  const [sign, fraction, exponent] = exponentForm(binary, count);
  return `${sign}0.${fraction}E${signedExponent(binary.significand ? exponent + power : 0, exponentDigits)}`;
}

function writeText(call: Call, from: Operand, to: Operand, lengthAddress: number): number {
  if (from.dataType.kind === 'text') {
    const status = returnString(call, to.address, libraryString(call, from.address), lengthAddress);
    return status === LIB.STRTRU ? LIB.OUTSTRTRU : status;
  }
  const value = read(call, from);
  const fixedLength =
    to.class === DSC.K_CLASS_VS ? to.length : (readString(call.memory, to.address)?.length ?? 0);
  const room = to.class === DSC.K_CLASS_D ? Infinity : fixedLength;
  const text =
    from.dataType.kind === 'floating' ? floatingText(value, from.dataType.type, room) : plainText(value);
  const status = returnString(call, to.address, text, text.length <= room ? lengthAddress : 0);
  return status === LIB.STRTRU ? LIB.DESSTROVF : status;
}

function writeNumber(call: Call, value: Value, { dataType, pointer, length }: Operand): number {
  if (dataType.kind === 'floating') {
    const result = encodeQuotient(...ratioOf(value), dataType.type);
    if (result.kind !== 'value') return result.kind === 'overflow' ? LIB.FLTOVF : LIB.FLTUND;
    writeInteger(call, pointer, DATA_SIZES[dataType.type], result.bits);
    return SS.NORMAL;
  }
  const integer = nearestInteger(value);
  if (dataType.kind === 'integer') {
    if (!dataType.isSigned && integer < 0n) return LIB.INVCVT;
    writeInteger(call, pointer, dataType.size, integer);
    return (dataType.isSigned ? fitsSigned : fitsUnsigned)(integer, dataType.size) ? SS.NORMAL : LIB.INTOVF;
  }
  if (dataType.kind === 'numeric') {
    if (!dataType.form.end && integer < 0n) return LIB.INVCVT;
    call.memory.setText(pointer, formatNumericString(integer, length, dataType.form) ?? fail(LIB.DECOVF));
    return SS.NORMAL;
  }
  if (length > MAX_DECIMAL_DIGITS) return LIB.ROPRAND;
  const digits = (integer === 0n ? '' : magnitude(integer).toString()).padStart(length, '0');
  if (digits.length > length) return LIB.DECOVF;
  call.memory.setBytes(pointer, encodePacked({ negative: integer < 0n, digits }));
  return SS.NORMAL;
}

export const anyDescriptorRoutines: RoutineTable = {
  LIB$CVT_DX_DX(call, source, destination, lengthAddress) {
    const [from, to] = [operandAt(call, source), operandAt(call, destination)];
    if (to.dataType.kind === 'text') return writeText(call, from, to, lengthAddress);
    const { binary, power } = read(call, from);
    const status = writeNumber(call, { binary, power: power - to.scale }, to);
    if (status === SS.NORMAL && lengthAddress !== 0) call.memory.setWord(lengthAddress, 0);
    return from.dataType.kind === 'text' && OVERFLOWS.includes(status) ? LIB.INVNBDS : status;
  },
};
