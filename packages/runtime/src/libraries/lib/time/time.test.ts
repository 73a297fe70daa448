import { LIB, LIB_DATE } from '@vaxkit/starlet';
import { describe, expect, it } from 'vitest';
import { floatings, longwordsAt, numberAt } from '../../../testing/numbers';
import { runMacro } from '../../../testing/programs';
import { testProcess, type TestProcess } from '../../../testing/routines';

// The clock of a test process stands at noon on 1-JAN-2000.
const at = (iso: string): bigint => BigInt(Date.parse(`${iso}Z`) - Date.UTC(1858, 10, 17)) * 10_000n;
const seconds = (count: number): bigint => BigInt(-count * 1e7);
const timeAt = (p: TestProcess, address: number): bigint => BigInt.asIntN(64, p.memory.quad(address));
const FRIDAY = at('1996-03-01T15:04:05.670');

describe('time arithmetic', () => {
  const p = testProcess();
  const result = p.space(8);
  const outcome = (status: number) => (status === LIB.NORMAL ? timeAt(p, result) : status);

  it.each([
    ['ADD', at('1999-12-31T23:59:30'), seconds(90), at('2000-01-01T00:01:00')],
    ['ADD', seconds(1), seconds(2), seconds(3)],
    ['ADD', FRIDAY, FRIDAY, LIB.ONEDELTIM],
    ['SUB', at('1996-03-01T00:00:00'), at('1996-02-28T00:00:00'), seconds(2 * 86_400)],
    ['SUB', FRIDAY, seconds(5), at('1996-03-01T15:04:00.670')],
    ['SUB', seconds(5), seconds(2), seconds(3)],
    ['SUB', FRIDAY, FRIDAY, -1n],
    ['SUB', seconds(2), seconds(5), LIB.NEGTIM],
    ['SUB', seconds(2), FRIDAY, LIB.INVARGORD],
  ])('LIB$%s_TIMES of %s and %s', (name, first, second, expected) => {
    expect(outcome(p.call(`LIB$${name}_TIMES`, p.quad(first), p.quad(second), result))).toBe(expected);
  });

  it('multiplies a delta time, and nothing else', () => {
    p.memory.setQuad(result, seconds(10));
    expect(outcome(p.call('LIB$MULT_DELTA_TIME', p.longs(3), result))).toBe(seconds(30));
    expect(outcome(p.call('LIB$MULTF_DELTA_TIME', floatings(p, 'F', 0.25), result))).toBe(seconds(7.5));
    expect(p.call('LIB$MULT_DELTA_TIME', p.longs(3), p.quad(FRIDAY))).toBe(LIB.IVTIME);
    expect(p.call('LIB$ADD_TIMES', result)).toBe(LIB.WRONUMARG);
  });

  it.each<[keyof typeof LIB_DATE, bigint, number]>([
    ['K_MONTH_OF_YEAR', FRIDAY, 3],
    ['K_DAY_OF_YEAR', FRIDAY, 31 + 29 + 1],
    ['K_HOUR_OF_YEAR', FRIDAY, 60 * 24 + 15 + 1],
    ['K_DAY_OF_MONTH', FRIDAY, 1],
    ['K_DAY_OF_WEEK', FRIDAY, 5],
    ['K_HOUR_OF_WEEK', FRIDAY, 4 * 24 + 15 + 1],
    ['K_MINUTE_OF_DAY', FRIDAY, 15 * 60 + 4],
    ['K_SECOND_OF_MINUTE', FRIDAY, 5],
    ['K_JULIAN_DATE', at('2000-01-01T00:00:00'), 51_544],
    ['K_DELTA_HOURS', seconds(7300), 2],
  ])('answers LIB$%s', (operation, time, expected) => {
    const status = p.call('LIB$CVT_FROM_INTERNAL_TIME', p.longs(LIB_DATE[operation]), result, p.quad(time));
    expect([status, p.memory.long(result)]).toEqual([LIB.NORMAL, expected]);
  });

  it('converts to and from units', () => {
    const [days, hours] = [p.longs(LIB_DATE.K_DELTA_DAYS), p.longs(LIB_DATE.K_DELTA_HOURS_F)];
    expect(outcome(p.call('LIB$CVT_TO_INTERNAL_TIME', days, p.longs(2), result))).toBe(seconds(172_800));
    expect(outcome(p.call('LIB$CVTF_TO_INTERNAL_TIME', hours, floatings(p, 'F', 1.5), result))).toBe(
      seconds(5400),
    );
    p.call('LIB$CVTF_FROM_INTERNAL_TIME', hours, result, p.quad(seconds(900)));
    expect(numberAt(p, result, 'F')).toBe(0.25);
    expect(p.call('LIB$CVT_TO_INTERNAL_TIME', hours, p.longs(2), result)).toBe(LIB.INVOPER);
    expect(p.call('LIB$CVT_TO_INTERNAL_TIME', days, p.longs(0), result)).toBe(LIB.IVTIME);
    expect(p.call('LIB$CVT_FROM_INTERNAL_TIME', p.longs(0), result)).toBe(LIB.DELTIMREQ);
    expect(p.call('LIB$CVT_FROM_INTERNAL_TIME', hours, result, p.quad(seconds(1)))).toBe(LIB.INVOPER);
    expect(p.call('LIB$CVT_FROM_INTERNAL_TIME', days, result, p.quad(FRIDAY))).toBe(LIB.DELTIMREQ);
    expect(p.call('LIB$CVT_FROM_INTERNAL_TIME', p.longs(1), result, p.quad(seconds(1)))).toBe(LIB.ABSTIMREQ);
  });

  it('tells the day, and makes a time from its fields', () => {
    p.call('LIB$DAY', result, 0, result + 4);
    expect(longwordsAt(p, result, 2)).toEqual([51_544, 12 * 360_000]);
    expect([p.call('LIB$DAY_OF_WEEK', p.quad(FRIDAY), result), p.memory.long(result)]).toEqual([1, 5]);
    const fields = (...words: number[]) => p.bytes(new Uint8Array(Uint16Array.from(words).buffer));
    expect(outcome(p.call('LIB$CVT_VECTIM', fields(1996, 3, 1, 15, 4, 5, 67), result))).toBe(FRIDAY);
    expect(p.call('LIB$CVT_VECTIM', fields(1900, 2, 29, 0, 0, 0, 0), result)).toBe(LIB.IVTIME);
  });
});

describe('a date as text', () => {
  const p = testProcess();
  const text = p.dynamic();
  function context(components: Partial<Record<keyof typeof LIB_DATE, string>>): number {
    const cell = p.space(4);
    for (const [name, value] of Object.entries(components)) {
      expect(p.call('LIB$INIT_DATE_TIME_CONTEXT', cell, p.longs(LIB_DATE[name as 'K_LANGUAGE']), value)).toBe(
        1,
      );
    }
    return cell;
  }

  it('has the standard form, whole or in part', () => {
    const length = p.longs(-1);
    expect([p.call('LIB$DATE_TIME', text), p.string(text)]).toEqual([1, ' 1-JAN-2000 12:00:00.00']);
    const format = (flags: number) => [
      p.call('LIB$FORMAT_DATE_TIME', text, p.quad(FRIDAY), 0, length, flags && p.longs(flags)),
      p.string(text),
      p.memory.long(length),
    ];
    expect([0, 1, 2].map(format)).toEqual([
      [1, ' 1-MAR-1996 15:04:05.67', 23],
      [1, '15:04:05.67', 11],
      [1, ' 1-MAR-1996', 11],
    ]);
    expect([format(4), p.call('LIB$FORMAT_DATE_TIME', text, p.quad(-1n))]).toEqual([
      [1, '', 0],
      LIB.ABSTIMREQ,
    ]);
  });

  it.each([
    ['|!WC, !DD !MAC !Y4|!HH2:!M0 !MIU|', 'Friday, 1 March 1996 3:04 PM', 37],
    ['/!Y2.!MN0.!D0/!HB2h!MMm!SBs.!C3/', '96.03.01  3h4m 5s.670', 22],
    ['|!WAL !MAAL||', 'fri mar', 7],
  ])('follows the output format %s', (format, expected, longest) => {
    const [cell, length] = [context({ K_OUTPUT_FORMAT: format }), p.space(4)];
    p.call('LIB$FORMAT_DATE_TIME', text, p.quad(FRIDAY), cell);
    p.call('LIB$GET_MAXIMUM_DATE_LENGTH', length, cell);
    expect([p.string(text), p.memory.long(length)]).toEqual([expected, longest]);
  });

  it('uses the spellings of a context until that is freed', () => {
    const cell = context({ K_MONTH_NAME_ABB: '|a|b|mrt|d|e|f|g|h|i|j|k|l|' });
    const format = () =>
      p.call('LIB$FORMAT_DATE_TIME', text, p.quad(FRIDAY), cell) && p.string(text)!.slice(3, 6);
    expect([format(), p.call('LIB$FREE_DATE_TIME_CONTEXT', cell), p.memory.long(cell), format()]).toEqual([
      'mrt',
      1,
      0,
      'MAR',
    ]);
  });

  it('tells the date from the time by their mnemonics, in either order', () => {
    const cell = context({ K_OUTPUT_FORMAT: '|!H04:!M0|!DD-!MAAU|' });
    const format = (flags: number) =>
      p.call('LIB$FORMAT_DATE_TIME', text, p.quad(FRIDAY), cell, 0, p.longs(flags)) && p.string(text);
    expect([1, 2, 3].map(format)).toEqual(['15:04', '1-MAR', '15:04 1-MAR']);
  });

  it('is in English, with a warning, if another language is asked for', () => {
    const status = p.call('LIB$FORMAT_DATE_TIME', text, p.quad(FRIDAY), context({ K_LANGUAGE: '|FRENCH|' }));
    expect([status, p.string(text)]).toEqual([LIB.ENGLUSED, ' 1-MAR-1996 15:04:05.67']);
  });

  it('shows its input format for a prompt', () => {
    p.call('LIB$GET_DATE_FORMAT', text, context({ K_INPUT_FORMAT: '|!MAU !DD, !Y2 !H02:!M0 !MIU|' }));
    expect(p.string(text)).toBe('MONTH DD, YYYY2 HH:MM AM/PM');
  });

  it('refuses a bad component or format', () => {
    const set = (code: number, value: string) =>
      p.call('LIB$INIT_DATE_TIME_CONTEXT', p.space(4), p.longs(code), value);
    expect([set(5, '|a|'), set(12, '|AM|PM'), set(12, '|AM|')]).toEqual([
      LIB.ILLCOMPONENT,
      LIB.ILLINISTR,
      LIB.NUMELEMENTS,
    ]);
    const other = testProcess();
    other.call('LIB$SET_LOGICAL', 'LIB$DT_FORMAT', 'BAD');
    other.call('LIB$SET_LOGICAL', 'BAD', '!Q');
    expect(other.call('LIB$FORMAT_DATE_TIME', other.dynamic())).toBe(LIB.UNRFORCOD);
  });

  it.each<[string, bigint | number, string?]>([
    [' 1-mar-1996 15:04:05.67', FRIDAY],
    ['1-MARCH-1996:15', at('1996-03-01T15:00:00')],
    ['tomorrow', at('2000-01-02T00:00:00')],
    ['1-MAR', LIB.INCDATTIM],
    ['30-FEB-1996', LIB.IVTIME],
    ['1-MOR-1996', LIB.AMBDATTIM],
    ['JUNE 15, 1993 08:45:06:50 PM', at('1993-06-15T20:45:06.500'), '|!MAU !DD, !Y4 !H02:!M0:!S0:!C2 !MIU|'],
    ['960301', at('1996-03-01T00:00:00'), '|!Z2!MN0!D0|'],
  ])('is read from %j', (string, expected, format) => {
    const result = p.space(8);
    const status = p.call(
      'LIB$CONVERT_DATE_STRING',
      string,
      result,
      format ? context({ K_INPUT_FORMAT: format }) : 0,
    );
    expect(status === 1 ? timeAt(p, result) : status).toBe(expected);
  });

  it('takes defaults for the fields that may be left out, and says which were', () => {
    const [result, omitted] = [p.space(8), p.space(4)];
    p.call(
      'LIB$CONVERT_DATE_STRING',
      '5-- 10',
      result,
      0,
      p.longs(0x7f),
      p.longs(7 << 16, 0, 30, 0),
      omitted,
    );
    expect([timeAt(p, result), p.memory.long(omitted)]).toEqual([at('2000-07-05T10:30:00'), 0b1110011]);
  });
});

describe('a timer', () => {
  it('measures from its start until it is freed', () => {
    const p = testProcess();
    const [handle, elapsed] = [p.space(4), p.space(8)];
    p.call('LIB$INIT_TIMER', handle);
    p.host.clock.skip!(2500);
    expect([p.call('LIB$STAT_TIMER', p.longs(1), elapsed, handle), timeAt(p, elapsed)]).toEqual([
      1,
      seconds(2.5),
    ]);
    expect([p.call('LIB$STAT_TIMER', p.longs(6), elapsed, handle), p.call('LIB$SHOW_TIMER')]).toEqual([
      LIB.INVARG,
      LIB.INVARG,
    ]);
    expect([p.call('LIB$FREE_TIMER', handle), p.call('LIB$FREE_TIMER', handle)]).toEqual([1, LIB.INVARG]);
  });

  it('is shown on the terminal, or to an action routine', () => {
    const { lines } = runMacro(`
CODE:   .LONG   1
        .ENTRY  ACTION,0
        SHOW    <!AS, !UL>,4(AP),8(AP)
        RET
        .ENTRY  MAIN,0
        CALLS   #0,G^LIB$INIT_TIMER
        PUSHL   #^F3.0
        PUSHL   SP
        CALLS   #1,G^LIB$WAIT
        CALLS   #0,G^LIB$SHOW_TIMER
        PUSHL   #7
        PUSHAB  ACTION
        PUSHAL  CODE
        PUSHL   #0
        CALLS   #4,G^LIB$SHOW_TIMER
        RET`);
    expect(lines).toEqual([
      ' ELAPSED:    0 00:00:03.00  CPU: 0:00:00.00  BUFIO: 0  DIRIO: 0  FAULTS: 0 ',
      ' ELAPSED TIME =    0 00:00:03.00, 7',
    ]);
  });
});
