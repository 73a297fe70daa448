import { LIB, LIB_DATE } from '@vaxkit/starlet';
import { dayOfWeek, TICKS } from './calendar';
import { type Component, type Conventions, MNEMONIC, standardOf } from './date-conventions';
import { fail } from '../../../core/routine';
import { timeFields } from '../../../core/time/vms-time';

/** The mnemonics that stand for a word, less the letter that sets its case. */
const WORDS: Readonly<Record<string, Component | undefined>> = {
  W: 'WEEKDAY_NAME',
  WA: 'WEEKDAY_NAME_ABB',
  MA: 'MONTH_NAME',
  MAA: 'MONTH_NAME_ABB',
  MI: 'MERIDIEM_INDICATOR',
};

export const FRACTION_DIGITS = 7;

/** The output format of the date, of the time of day or of both, as the flags ask. */
export function outputFormat(conventions: Conventions, flags: number | undefined): string {
  const flagOf = (format: string): number =>
    /![DWYZ]|!M[AN]/.test(format) ? LIB_DATE.M_DATE_FIELDS : LIB_DATE.M_TIME_FIELDS;
  const chosen = conventions('OUTPUT_FORMAT');
  // A field that the flags ask for, and that the user has given no format, has the standard one.
  const lacking =
    flags === undefined || chosen.length > 1
      ? []
      : standardOf('OUTPUT_FORMAT').filter((format) => flagOf(format) !== flagOf(chosen[0]));
  return [...chosen, ...lacking]
    .filter((format) => format !== '' && (flags === undefined || flags & flagOf(format)))
    .join(' ');
}

function inCase(word: string, letter: string): string {
  if (letter === 'U') return word.toUpperCase();
  return letter === 'L' ? word.toLowerCase() : word[0] + word.slice(1).toLowerCase();
}

/** In two places, filled with a zero or a blank, or else in as few as it needs. */
function filled(value: number, letter: string): string {
  return String(value).padStart(2, { '0': '0', B: ' ' }[letter] ?? '');
}

export function formatDate(time: bigint, format: string, conventions: Conventions): string {
  if (time < 0n) fail(LIB.ABSTIMREQ);
  const [year, month, day, hour, minute, second] = timeFields(time) ?? fail(LIB.IVTIME);
  return format.replace(MNEMONIC, (_, code: string) => {
    const [stem, last] = [code.slice(0, -1), code.slice(-1)];
    const words = WORDS[stem];
    if (words) {
      const index = stem === 'MI' ? Number(hour >= 12) : (stem[0] === 'W' ? dayOfWeek(time) : month) - 1;
      return conventions(words, (word) => inCase(word, last))[index];
    }
    if (code[0] === 'H') return filled(last === '4' ? hour : hour % 12 || 12, code[1]);
    if (stem === 'Y' || stem === 'Z') return String(year).slice(-Number(last));
    if (stem === 'C')
      return String(time % TICKS.SECOND)
        .padStart(FRACTION_DIGITS, '0')
        .slice(0, Number(last));
    return filled({ D: day, MN: month, M: minute, S: second }[stem] ?? fail(LIB.UNRFORCOD), last);
  });
}

/** The length of the longest text that a format can give. */
export function longestDate(format: string, conventions: Conventions): number {
  const widthOf = (code: string): number => {
    const words = WORDS[code.slice(0, -1)];
    if (words) return Math.max(...conventions(words).map((word) => word.length));
    return /^[YZC]/.test(code) ? Number(code[1]) : code ? 2 : fail(LIB.UNRFORCOD);
  };
  return format.replace(MNEMONIC, (_, code: string) => ' '.repeat(widthOf(code))).length;
}
