// CVT$FTOF, whose status is a mask of conditions, and whose options can replace special results.
import { CVT } from '@vaxkit/starlet';
import { type Format, FORMATS, fractionBitsOf, loadDatum, storeDatum } from './formats';
import {
  decodeNumber,
  type Encoded,
  encodeNumber,
  fieldsOf,
  greatest,
  roundingOf,
  type Value,
  zero,
} from './numbers';
import { compare } from '../common/real';
import { fail, type RoutineTable } from '../../core/routine';

/** For each big-endian type code, that of the same format in the other order. */
const BIG_ENDIAN: Readonly<Record<number, number | undefined>> = {
  [CVT.K_BIG_ENDIAN_IEEE_S]: CVT.K_IEEE_S,
  [CVT.K_BIG_ENDIAN_IEEE_T]: CVT.K_IEEE_T,
  [CVT.K_BIG_ENDIAN_IEEE_X]: CVT.K_IEEE_X,
};

/** The options that a result of each family may be given. */
const FORCES: Readonly<Record<Format['family'], number>> = {
  ieee: CVT.M_FORCE_DENORM_TO_ZERO | CVT.M_FORCE_INF_TO_MAX_FLOAT | CVT.M_FORCE_INVALID_TO_ZERO,
  vax: CVT.M_FORCE_INVALID_TO_ZERO,
  ibm: 0,
  cray: 0,
};

/** The options that apply when either side is of that family. */
const ALLOWANCES: Readonly<Record<Format['family'], number>> = {
  ieee: 0,
  vax: 0,
  ibm: CVT.M_ALLOW_UNNORMALIZED_VALUES,
  cray: CVT.M_ALLOW_OVRFLW_RANGE_VALUES | CVT.M_ALLOW_UDRFLW_RANGE_VALUES,
};

function widened(format: Format, options: number): Format {
  const allowed = options & ALLOWANCES[format.family];
  return {
    ...format,
    ...(allowed & CVT.M_ALLOW_UNNORMALIZED_VALUES && { isGradual: true }),
    ...(allowed & CVT.M_ALLOW_OVRFLW_RANGE_VALUES && { greatestField: 2 ** format.exponentBits - 1 }),
    ...(allowed & CVT.M_ALLOW_UDRFLW_RANGE_VALUES && { leastField: 0 }),
  };
}

/** The condition for a number that lies outside the ordinary ones of its format, or 0. */
function abnormality(bits: bigint, format: Format): number {
  const { field, fraction } = fieldsOf(bits, format);
  if (fraction === 0n || format.family === 'vax') return 0;
  if (format.family === 'ieee') return field === 0 ? CVT.M_RESULT_DENORMALIZED : 0;
  if (format.family === 'ibm')
    return fraction >> BigInt(fractionBitsOf(format) - format.digitBits) === 0n
      ? CVT.M_RESULT_UNNORMALIZED
      : 0;
  if (field > format.greatestField) return CVT.M_RESULT_OVERFLOW_RANGE;
  return field < format.leastField ? CVT.M_RESULT_UNDERFLOW_RANGE : 0;
}

/** An IBM or Cray number that only an option allows is invalid without it. */
function inputValue(bits: bigint, format: Format, options: number): Value {
  const wide = widened(format, options);
  const isRefused = !wide.isGradual && abnormality(bits, wide) !== 0;
  return isRefused ? { kind: 'invalid', negative: false } : decodeNumber(bits, wide);
}

function forced(encoded: Encoded, format: Format, forces: number): Encoded {
  const { kind, negative } = decodeNumber(encoded.bits, format);
  if (kind === 'invalid' && forces & CVT.M_FORCE_INVALID_TO_ZERO)
    return { ...encoded, bits: zero(format, false) };
  if (kind === 'infinite' && forces & CVT.M_FORCE_INF_TO_MAX_FLOAT)
    return { ...encoded, bits: greatest(format, negative) };
  const losesDenormal = forces & CVT.M_FORCE_DENORM_TO_ZERO && abnormality(encoded.bits, format);
  return losesDenormal ? { bits: zero(format, negative), outOfRange: 'underflow' } : encoded;
}

function conditionsOf(input: Value, { bits, outOfRange }: Encoded, format: Format, options: number): number {
  const result = decodeNumber(bits, widened(format, options));
  let conditions = abnormality(bits, format);
  if (input.kind === 'invalid' || result.kind === 'invalid') conditions |= CVT.M_RESULT_INVALID;
  if (result.kind === 'infinite') conditions |= CVT.M_RESULT_INFINITE;
  else if (input.kind === 'infinite') conditions |= CVT.M_RESULT_OVERFLOW;
  if (outOfRange) conditions |= outOfRange === 'overflow' ? CVT.M_RESULT_OVERFLOW : CVT.M_RESULT_UNDERFLOW;
  if (input.kind === 'finite' && (result.kind !== 'finite' || compare(input.size, result.size) !== 0))
    conditions |= CVT.M_RESULT_INEXACT;
  return conditions;
}

export const portableConversionRoutines: RoutineTable = {
  CVT$FTOF({ memory }, source, sourceType, result, resultType, options) {
    const from = FORMATS[BIG_ENDIAN[sourceType] ?? sourceType] ?? fail(CVT.M_INVALID_INPUT_TYPE);
    const to = FORMATS[BIG_ENDIAN[resultType] ?? resultType] ?? fail(CVT.M_INVALID_OUTPUT_TYPE);
    const applicable = FORCES[to.family] | ALLOWANCES[from.family] | ALLOWANCES[to.family];
    const others = options & ~(applicable | CVT.M_REPORT_ALL | CVT.M_FORCE_ALL_SPECIAL_VALUES);
    const rounding = roundingOf(others, to) ?? fail(CVT.M_INVALID_OPTION);
    const input = inputValue(loadDatum(memory, source, from, sourceType in BIG_ENDIAN), from, options);
    const forces = options & CVT.M_FORCE_ALL_SPECIAL_VALUES ? FORCES[to.family] : options;
    const output = forced(encodeNumber(input, widened(to, options), rounding), to, forces);
    storeDatum(memory, result, to, resultType in BIG_ENDIAN, output.bits);
    return (options & CVT.M_REPORT_ALL && conditionsOf(input, output, to, options)) || CVT.K_NORMAL;
  },
};
