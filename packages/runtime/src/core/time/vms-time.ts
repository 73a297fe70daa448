// A VMS time is a signed quadword that counts 100 ns: from 17-NOV-1858, or if negative, a delta time.
import { upcase } from '../../host/latin1';

export const TICKS_PER_MILLISECOND = 10_000n;
const MILLISECONDS_PER_DAY = 86_400_000;
/** From 17-NOV-1858 to 1-JAN-1970. */
const UNIX_EPOCH = 40_587 * MILLISECONDS_PER_DAY;
const MAX_DELTA_DAYS = 9999;
const MAX_YEAR = 9999;
const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];

/** The seven words of $NUMTIM. A delta time has year and month 0. */
export type TimeFields = readonly [
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
  hundredths: number,
];

/** From the scale of `Clock`. A VAX's clock ticks a hundred times a second. */
export function vmsTimeOf(clockTime: number): bigint {
  return BigInt(Math.floor((clockTime + UNIX_EPOCH) / 10) * 10) * TICKS_PER_MILLISECOND;
}

/** When an absolute or delta time falls due, on the scale of `Clock`. */
export function dueTime(time: bigint, now: number): number {
  const milliseconds = Number(time) / Number(TICKS_PER_MILLISECOND);
  return time < 0n ? now - milliseconds : Number(time / TICKS_PER_MILLISECOND) - UNIX_EPOCH;
}

/** Undefined for a delta of 10,000 days or more. */
export function timeFields(time: bigint): TimeFields | undefined {
  const milliseconds = Number((time < 0n ? -time : time) / TICKS_PER_MILLISECOND);
  const date = new Date(milliseconds - UNIX_EPOCH);
  const ofDay = [
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
    Math.floor(date.getUTCMilliseconds() / 10),
  ] as const;
  if (time >= 0n) return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), ...ofDay];
  const days = Math.floor(milliseconds / MILLISECONDS_PER_DAY);
  return days > MAX_DELTA_DAYS ? undefined : [0, 0, days, ...ofDay];
}

/** Undefined if a field is out of range. */
export function timeOfFields([year, month, day, hour, minute, second, hundredths]: TimeFields):
  | bigint
  | undefined {
  if (hour > 23 || minute > 59 || second > 59 || hundredths > 100) return undefined;
  const ofDay = ((hour * 60 + minute) * 60 + second) * 1000 + hundredths * 10;
  if (year === 0 && month === 0) {
    if (day > MAX_DELTA_DAYS) return undefined;
    return -BigInt(day * MILLISECONDS_PER_DAY + ofDay) * TICKS_PER_MILLISECOND;
  }
  const midnight = Date.UTC(year, month - 1, day);
  const date = new Date(midnight);
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1;
  if (!exists || year > MAX_YEAR || midnight < -UNIX_EPOCH) return undefined;
  return BigInt(midnight + UNIX_EPOCH + ofDay) * TICKS_PER_MILLISECOND;
}

/** As $ASCTIM writes it: ` 1-JAN-2000 12:00:00.00`, or `   3 04:05:06.07` for a delta. */
export function formatTime(time: bigint, timeOfDayOnly = false): string | undefined {
  const fields = timeFields(time);
  if (!fields) return undefined;
  const [year, month, day, ...ofDay] = fields;
  const [hour, minute, second, hundredths] = ofDay.map((field) => String(field).padStart(2, '0'));
  const clock = `${hour}:${minute}:${second}.${hundredths}`;
  if (timeOfDayOnly) return clock;
  if (time < 0n) return `${String(day).padStart(4)} ${clock}`;
  return year > MAX_YEAR ? undefined : `${String(day).padStart(2)}-${MONTHS[month - 1]}-${year} ${clock}`;
}

const ABSOLUTE_DATE = /^(\d*)-(?:([A-Z]*)(?:-(\d*))?)?(?:[ \t]+|:|$)(.*)$/;
const DELTA_DAYS = /^(\d+)(?:[ \t]+|$)(.*)$/;
const TIME_OF_DAY = /^(\d*)(?::(\d*)(?::(\d*)(?:\.(\d*))?)?)?$/;

/** As $BINTIM reads it. Fields left out are those of `now` in an absolute time, and 0 in a delta. */
export function parseTime(text: string, now: bigint): bigint | undefined {
  const trimmed = upcase(text).trim();
  const absolute = ABSOLUTE_DATE.exec(trimmed);
  const delta = DELTA_DAYS.exec(trimmed);
  const clock = TIME_OF_DAY.exec(absolute?.[4] ?? delta?.[2] ?? trimmed);
  const defaults = absolute ? timeFields(now) : ([0, 0, 0, 0, 0, 0, 0] as const);
  if (!clock || !defaults || trimmed === '') return undefined;

  const field = (digits: string | undefined, index: number): number =>
    digits ? Number(digits) : defaults[index];
  const month = absolute?.[2] ? MONTHS.indexOf(absolute[2]) + 1 : defaults[1];
  const year = field(absolute?.[3], 0);
  if (absolute && (month === 0 || year === 0)) return undefined;
  // The hundredths are a true fraction, rounded on the third digit.
  const hundredths = clock[4] ? Math.round(Number(clock[4].padEnd(3, '0').slice(0, 3)) / 10) : defaults[6];
  const day = field(absolute?.[1] ?? delta?.[1], 2);
  return timeOfFields([
    year,
    month,
    day,
    field(clock[1], 3),
    field(clock[2], 4),
    field(clock[3], 5),
    hundredths,
  ]);
}
