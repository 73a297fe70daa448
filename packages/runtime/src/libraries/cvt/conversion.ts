import { CVT, CVT_STATUS } from '@vaxkit/starlet';
import { FORMATS, loadDatum, storeDatum } from './formats';
import { decodeNumber, encodeNumber, roundingOf } from './numbers';
import { fail, type RoutineTable } from '../../core/routine';

export const conversionRoutines: RoutineTable = {
  CVT$CONVERT_FLOAT({ memory }, source, sourceType, result, resultType, options) {
    const from = FORMATS[sourceType] ?? fail(CVT_STATUS.INVINPTYP);
    const to = FORMATS[resultType] ?? fail(CVT_STATUS.INVOUTTYP);
    const rounding =
      roundingOf(options & ~(CVT.M_BIG_ENDIAN | CVT.M_ERR_UNDERFLOW), to) ?? fail(CVT_STATUS.INVOPT);
    const isBigEndian = (options & CVT.M_BIG_ENDIAN) !== 0;
    const value = decodeNumber(loadDatum(memory, source, from, isBigEndian), from);
    const { bits, outOfRange } = encodeNumber(value, to, rounding);
    storeDatum(memory, result, to, isBigEndian, bits);
    if (value.kind === 'invalid') return CVT_STATUS.INVVAL;
    if (value.kind === 'infinite') return value.negative ? CVT_STATUS.NEGINF : CVT_STATUS.POSINF;
    if (outOfRange === 'overflow') return CVT_STATUS.OVERFLOW;
    return outOfRange && options & CVT.M_ERR_UNDERFLOW ? CVT_STATUS.UNDERFLOW : CVT_STATUS.NORMAL;
  },
};
