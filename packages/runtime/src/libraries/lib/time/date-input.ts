import { LIB } from '@vaxkit/starlet';
import { TICKS } from './calendar';
import { type Component, type Conventions, MNEMONIC } from './date-conventions';
import { FRACTION_DIGITS } from './date-output';
import { multinationalUpcase } from '../../common/character-tables';
import { fail } from '../../../core/routine';
import { timeFields, type TimeFields, timeOfFields } from '../../../core/time/vms-time';

/** The fields in the order of `TimeFields`, by how their mnemonics begin. The last is the fraction, in ticks. */
const FIELDS = [/^[YZ]/, /^M[AN]/, /^D/, /^H/, /^M[0MB]/, /^S/, /^C/];
const [YEAR, MONTH, HOUR, FRACTION] = [0, 1, 3, 6];
const TICKS_PER_HUNDREDTH = 100_000;
/** With !Z2, years from this one on are of the twentieth century. */
const TRANSITION_YEAR = 57;

/** What LIB$CONVERT_DATE_STRING may do about the fields that a text leaves out. */
export interface Omissions {
  /** A bit for each field that may be left out. */
  readonly allowed: number;
  /** A zero in the date stands for the current one. */
  readonly defaults: TimeFields;
}

const indexIn = (conventions: Conventions, component: Component, word: string): number =>
  conventions(component).map(multinationalUpcase).indexOf(word);

/** The text of each field by its mnemonic. Any punctuation may part fields, and one is left out by writing none. */
function splitFields(text: string, format: string): Map<string, string> {
  const [, ...codesAndSeparators] = format.split(MNEMONIC);
  const found = new Map<string, string>();
  let rest = text;
  for (let index = 0; index < codesAndSeparators.length; index += 2) {
    const [code, separator] = codesAndSeparators.slice(index, index + 2);
    if (code === '') fail(LIB.UNRFORCOD);
    const digits = code[0] === 'C' ? FRACTION_DIGITS : /^[YZ]/.test(code) ? code[1] : 2;
    const value = /^(W|MA|MI)/.test(code) ? '[A-Z\\xc0-\\xff]*' : `\\d{0,${digits}}`;
    const gap = `\\s*[^\\w\\s\\xc0-\\xff]${separator.includes(' ') ? '\\s*' : ''}|\\s*`;
    const [whole, field] = new RegExp(`^(${value})(?:${gap})`).exec(rest) ?? ['', ''];
    if (field) found.set(code, field);
    rest = rest.slice(whole.length);
  }
  return rest === '' ? found : fail(LIB.AMBDATTIM);
}

/** A short year is in the current century or decade, unless its mnemonic is !Z2. */
function yearOf(code: string, value: number, currentYear: number): number {
  if (code === 'Z2') return value + (value < TRANSITION_YEAR ? 2000 : 1900);
  return currentYear - (currentYear % 10 ** Number(code[1])) + value;
}

function givenFields(
  found: Map<string, string>,
  conventions: Conventions,
  year: number,
): (number | undefined)[] {
  const given = new Array<number | undefined>(FIELDS.length).fill(undefined);
  let half = -1;
  for (const [code, text] of found) {
    const field = FIELDS.findIndex((pattern) => pattern.test(code));
    if (code.startsWith('MA')) {
      const index = Math.max(
        indexIn(conventions, 'MONTH_NAME', text),
        indexIn(conventions, 'MONTH_NAME_ABB', text),
      );
      given[MONTH] = index + 1 || fail(LIB.AMBDATTIM);
    } else if (code.startsWith('MI')) {
      half = indexIn(conventions, 'MERIDIEM_INDICATOR', text);
      if (half < 0) fail(LIB.AMBDATTIM);
    } else if (field === YEAR) given[YEAR] = yearOf(code, Number(text), year);
    else if (field >= 0) given[field] = Number(field === FRACTION ? text.padEnd(FRACTION_DIGITS, '0') : text);
  }
  const hour = given[HOUR];
  if (half >= 0 && hour !== undefined) given[HOUR] = hour > 12 ? fail(LIB.IVTIME) : (hour % 12) + 12 * half;
  return given;
}

/** The input format as a prompt shows it, such as `DD-MONTH-YYYY4`. */
export function describeInputFormat(conventions: Conventions): string {
  const words = conventions('FORMAT_MNEMONICS');
  const [meridiem, monthName] = words.slice(FIELDS.length);
  return conventions('INPUT_FORMAT')[0].replace(MNEMONIC, (_, code: string) => {
    if (/^M[AI]/.test(code)) return code[1] === 'A' ? monthName : meridiem;
    const word = words[FIELDS.findIndex((pattern) => pattern.test(code))] ?? fail(LIB.UNRFORCOD);
    return /^[YZC]/.test(code) ? word + code[1] : word;
  });
}

/** An absolute time, and a bit for each field that took its default. */
export function parseDate(
  text: string,
  now: bigint,
  conventions: Conventions,
  { allowed, defaults }: Omissions,
): { time: bigint; omitted: number } {
  const upper = multinationalUpcase(text).trim();
  const relative = indexIn(conventions, 'RELATIVE_DAY_NAME', upper);
  if (relative >= 0) return { time: (now / TICKS.DAY + BigInt(relative - 1)) * TICKS.DAY, omitted: 0 };

  const current = timeFields(now) ?? fail(LIB.IVTIME);
  const given = givenFields(splitFields(upper, conventions('INPUT_FORMAT')[0]), conventions, current[YEAR]);
  const omitted = given.reduce<number>(
    (bits, value, field) => (value === undefined ? bits | (1 << field) : bits),
    0,
  );
  if (omitted & ~allowed) fail(LIB.INCDATTIM);

  const [year, month, day, hour, minute, second] = given.map(
    (value, field) => value ?? (defaults[field] || (field < HOUR ? current[field] : 0)),
  );
  const whole =
    (year > 0 ? timeOfFields([year, month, day, hour, minute, second, 0]) : undefined) ?? fail(LIB.IVTIME);
  return { time: whole + BigInt(given[FRACTION] ?? defaults[FRACTION] * TICKS_PER_HUNDREDTH), omitted };
}
