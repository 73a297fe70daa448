import { DATA_SIZES, decodeFloating, type ExactNumber, type FloatingType, parseFloating } from '@vaxkit/isa';
import { OTS, SS } from '@vaxkit/starlet';
import { fieldText } from './integer-text';
import { magnitude, readInteger, writeInteger } from '../common/arguments';
import {
  type DecimalField,
  exponentForm,
  fillField,
  parseField,
  signedExponent,
} from '../common/number-text';
import { bufferOf } from '../../core/memory/descriptors';
import type { Routine, RoutineTable } from '../../core/routine';

// The flags of OTS$CVT_T_x that concern the result.
const UNDERFLOW_IS_ERROR = 1 << 2;
const TRUNCATE = 1 << 3;

/** The bits of a number's extension, and the bytes that hold them at their top. */
const EXTENSIONS = { F: [8, 1], D: [8, 1], G: [11, 2], H: [15, 2] } as const;

/** The next `count` bits of a number after those that its truncated form has. */
function extensionOf({ digits, exponent }: DecimalField, truncated: ExactNumber, count: number): bigint {
  if (truncated.significand === 0n) return 0n;
  const shift = BigInt(count - truncated.exponent);
  const ten = 10n ** BigInt(Math.abs(exponent));
  const scaled = exponent < 0 ? (BigInt(digits) << shift) / ten : (BigInt(digits) * ten) << shift;
  return scaled - (magnitude(truncated.significand) << BigInt(count));
}

function fromText(type: FloatingType): Routine {
  return (call, field, result, fractionDigits, scale, flags, extension) => {
    const number = parseField(fieldText(call, field, flags), flags, fractionDigits | 0, scale | 0);
    const rounding = flags & TRUNCATE || extension !== 0 ? 'truncate' : 'nearest';
    const parsed =
      number && parseFloating(`${number.sign}${number.digits}E${number.exponent}`, type, rounding);
    const bits = parsed?.kind === 'value' ? parsed.bits : 0n;
    writeInteger(call, result, DATA_SIZES[type], bits);
    const isValid =
      parsed?.kind === 'value' || (parsed?.kind === 'underflow' && !(flags & UNDERFLOW_IS_ERROR));
    const value = decodeFloating(bits, type);
    if (extension !== 0) {
      const [count, size] = EXTENSIONS[type];
      const more = number && value ? extensionOf(number, value, count) : 0n;
      writeInteger(call, extension, size, more << BigInt(8 * size - count));
    }
    return isValid ? SS.NORMAL : OTS.INPCONERR;
  };
}

/** An exponent of three digits takes the place of the E, and a fourth digit that of the last of the fraction. */
function toText(type: FloatingType): Routine {
  return (call, address, field, count) => {
    const value = decodeFloating(readInteger(call, address, DATA_SIZES[type]), type);
    if (!value) return SS.ROPRAND;
    const { length } = bufferOf(call.memory, field);
    if (call.args.length < 3 || count > length) return fillField(call, field, undefined);
    const isHuge = Math.abs(exponentForm(value, count)[2]) > 999;
    const [sign, fraction, exponent] = exponentForm(value, isHuge ? Math.max(count - 1, 0) : count);
    const tail = `.${fraction}${Math.abs(exponent) > 99 ? '' : 'E'}${signedExponent(exponent, 2)}`;
    return fillField(call, field, sign + (sign.length + tail.length < length ? '0' : '') + tail);
  };
}

export const floatingTextRoutines: RoutineTable = {
  OTS$CVT_T_F: fromText('F'),
  OTS$CVT_T_D: fromText('D'),
  OTS$CVT_T_G: fromText('G'),
  OTS$CVT_T_H: fromText('H'),
  OTS$CNVOUT: toText('D'),
  OTS$CNVOUT_G: toText('G'),
  OTS$CNVOUT_H: toText('H'),
};
