import { describe, expect, it } from 'vitest';
import { compileMessages } from './compile';

const time = new Date(Date.UTC(2001, 1, 13, 4, 5, 6));
const linesOf = (...texts: string[]) =>
  compileMessages(
    texts.map((text, index) => ({ name: `m${index}.msg`, text })),
    { time, listing: true },
  ).listing!.split('\n');

describe('the listing', () => {
  // The columns are those of a listing made on VMS.
  it('gives the facility number and each condition value beside its line', () => {
    expect(linesOf('.TITLE APP\n.FACILITY APP,1\n.SEVERITY ERROR\nONE -\n <a>\nTWO <b>\n')).toEqual([
      '\fAPP                             Message definitions          13-FEB-2001 04:05:06  vaxkit Message                          Page   1',
      '                                                             m0.msg',
      '',
      '                                      1 .TITLE APP',
      '                         00000801     2 .FACILITY APP,1',
      '                                      3 .SEVERITY ERROR',
      '                         0801800A     4 ONE -',
      '                                      5  <a>',
      '                         08018012     6 TWO <b>',
      '',
      'There were 0 errors, 0 warnings, and 0 informational messages issued.',
      '',
    ]);
  });

  it('shows an error under its line, in the right file', () => {
    const lines = linesOf('.LITERAL A=-1', 'B <b>').map((line) => line.trim());
    expect(lines.slice(3, 4)).toEqual(['FFFFFFFF     1 .LITERAL A=-1']);
    expect(lines.slice(5)).toEqual([
      'm1.msg',
      '',
      '1 B <b>',
      '%MESSAGE-E-NOFACIL, no facility is being defined',
      '',
      'There were 1 errors, 0 warnings, and 0 informational messages issued.',
      '',
    ]);
  });

  it('starts a page after 57 lines', () => {
    const headings = (count: number) => linesOf('!\n'.repeat(count)).filter((line) => line.startsWith('\f'));
    expect([headings(57).length, headings(58).length]).toEqual([1, 2]);
  });

  it('is made only on request', () => {
    expect(compileMessages({ name: 'a.msg', text: '' })).not.toHaveProperty('listing');
  });
});
