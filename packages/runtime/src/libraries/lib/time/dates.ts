import { LIB, LIB_DATE, SS } from '@vaxkit/starlet';
import { dayOfWeek, TICKS } from './calendar';
import { type Conventions, conventionsAt, usersFormats } from './date-conventions';
import { describeInputFormat, parseDate } from './date-input';
import { formatDate, longestDate, outputFormat } from './date-output';
import { magnitude, optionalAt } from '../../common/arguments';
import { libraryString, returnString } from '../../common/strings';
import { stringSpan } from '../../../core/memory/descriptors';
import { type Call, fail, type RoutineTable } from '../../../core/routine';
import { currentTime, timeAt } from '../../../core/time/system-time';
import { formatTime, type TimeFields, timeOfFields } from '../../../core/time/vms-time';

const TICKS_PER_HUNDREDTH = TICKS.SECOND / 100n;

/** Seven words, as $NUMTIM stores them; zeros if the address is 0. */
function fieldsAt({ memory }: Call, vector: number): TimeFields {
  const field = (index: number): number => (vector === 0 ? 0 : memory.word(vector + 2 * index));
  return [field(0), field(1), field(2), field(3), field(4), field(5), field(6)];
}

/** The spellings of other languages would come from tables that a system manager loads. */
function languageStatus(conventions: Conventions): number {
  return conventions('LANGUAGE')[0].toUpperCase() === 'ENGLISH' ? SS.NORMAL : LIB.ENGLUSED;
}

/** So would the numbered formats. */
function outputStatus(call: Call, context: number, conventions: Conventions): number {
  const lacksFormat = optionalAt(call, context, 0) === 0 && usersFormats(call) === false;
  return lacksFormat ? LIB.DEFFORUSE : languageStatus(conventions);
}

export const dateRoutines: RoutineTable = {
  LIB$DATE_TIME: (call, result) =>
    returnString(call, result, formatTime(currentTime(call)) ?? fail(LIB.IVTIME)),
  LIB$DAY(call, days, timeAddress, hundredths) {
    const time = timeAt(call, timeAddress);
    call.memory.setLong(days, Number(time / TICKS.DAY));
    if (hundredths !== 0)
      call.memory.setLong(hundredths, Number((magnitude(time) % TICKS.DAY) / TICKS_PER_HUNDREDTH));
    return SS.NORMAL;
  },
  LIB$DAY_OF_WEEK(call, time, result) {
    call.memory.setLong(result, dayOfWeek(timeAt(call, time)));
    return SS.NORMAL;
  },
  LIB$CVT_VECTIM(call, vector, result) {
    if (call.args.length !== 2) return LIB.WRONUMARG;
    const fields = fieldsAt(call, vector);
    call.memory.setQuad(result, (fields[6] < 100 ? timeOfFields(fields) : undefined) ?? fail(LIB.IVTIME));
    return LIB.NORMAL;
  },

  LIB$FORMAT_DATE_TIME(call, result, time, context, length, flags) {
    const conventions = conventionsAt(call, context);
    const format = outputFormat(conventions, optionalAt(call, flags, undefined));
    const text = formatDate(timeAt(call, time), format, conventions);
    const status = returnString(call, result, text);
    const stored = Math.min(text.length, stringSpan(call.memory, result)?.length ?? 0);
    if (length !== 0) call.memory.setLong(length, stored);
    return status === SS.NORMAL ? outputStatus(call, context, conventions) : status;
  },
  LIB$GET_MAXIMUM_DATE_LENGTH(call, result, context, flags) {
    const conventions = conventionsAt(call, context);
    const format = outputFormat(conventions, optionalAt(call, flags, undefined));
    call.memory.setLong(result, longestDate(format, conventions));
    return outputStatus(call, context, conventions);
  },
  LIB$GET_DATE_FORMAT: (call, result, context) =>
    result === 0 ? LIB.INVARG : returnString(call, result, describeInputFormat(conventionsAt(call, context))),
  LIB$CONVERT_DATE_STRING(call, string, result, context, flags, defaults, defaulted) {
    if (call.args.length < 2) return LIB.WRONUMARG;
    if (string === 0 || result === 0) return LIB.INVARG;
    const timeOfDay = LIB_DATE.M_HOUR | LIB_DATE.M_MINUTE | LIB_DATE.M_SECOND | LIB_DATE.M_HUNDREDTHS;
    const omissions = { allowed: optionalAt(call, flags, timeOfDay), defaults: fieldsAt(call, defaults) };
    const text = libraryString(call, string);
    const conventions = conventionsAt(call, context);
    const { time, omitted } = parseDate(text, currentTime(call), conventions, omissions);
    call.memory.setQuad(result, time);
    if (defaulted !== 0) call.memory.setLong(defaulted, omitted);
    return languageStatus(conventions);
  },
};
