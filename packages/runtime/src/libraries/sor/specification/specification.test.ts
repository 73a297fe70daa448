import { DSC, RMS, SOR, SS } from '@vaxkit/starlet';
import { describe, expect, it } from 'vitest';
import { runMacro } from '../../../testing/programs';
import { TestProcess } from '../../../testing/routines';

const BY_SECOND = '/FIELD=(NAME=B,POS:2,SIZ:1)\r\n/KEY=B ! \u03b2\r\n';
const utf16 = (text: string) =>
  new Uint8Array(Uint16Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer);
const vms = new TestProcess({
  files: {
    'plain.srt': '/FIELD=(NAME=B,POS:2,SIZ:1)\n/KEY=B\n',
    'wide.srt': utf16(BY_SECOND),
    'in.txt': 'a2\nb1\n',
  },
});
const words = (...values: number[]) => vms.bytes(new Uint8Array(Uint16Array.from(values).buffer));
const quietly = () => vms.longs(SOR.M_NOSIGNAL);

/** The records that come out, or the status with which the sort fails to begin. */
function sorted(specification: string | { file: string }, records: string[], keys = 0) {
  const [context, text] = [vms.space(4), vms.dynamic()];
  const source = typeof specification === 'string' ? [0, specification] : [specification.file, 0];
  let status = vms.call('SOR$SPEC_FILE', ...source, context);
  if (status & 1) status = vms.call('SOR$BEGIN_SORT', keys, words(40), quietly(), 0, 0, 0, 0, 0, context);
  if (status !== SS.NORMAL) return status;
  for (const record of records) vms.call('SOR$RELEASE_REC', record, context);
  vms.call('SOR$SORT_MERGE', context);
  const result: string[] = [];
  while (vms.call('SOR$RETURN_REC', text, 0, context) === SS.NORMAL) result.push(vms.string(text)!);
  vms.call('SOR$END_SORT', context);
  return result;
}

const FIELDS = '/FIELD=(NAME=A,POSITION:1,SIZE:1) /field=(name=b,pos:2,siz:1)\n';
const IS = (name: string, test: string) => `/CONDITION=(NAME=${name},\n  TEST=(${test})) ! A comment\n`;

describe('a specification', () => {
  it('is read from a file, in Unicode too', () => {
    expect(['plain', 'wide', 'none'].map((file) => sorted({ file }, ['a2', 'b1']))).toEqual([
      ['b1', 'a2'],
      ['b1', 'a2'],
      RMS.FNF,
    ]);
  });

  it.each([
    ['/KEY=B /KEY=(A,DESC)', 'c1 a1 b2 a3'],
    [`${IS('X', 'B EQ "3"')}/KEY=(IF X THEN 1 ELSE 2) /KEY=B`, 'a3 a1 c1 b2'],
    [`${IS('X', 'A EQ "a"')}/INCLUDE=(CONDITION=X)`, 'a1 a3'],
    [`${IS('X', 'A EQ %X61')}/OMIT=(CONDITION=X)`, 'b2 c1'],
    [`${IS('X', 'A NE "a" AND B LT "2" OR B GE "3"')}/INCLUDE=(CONDITION=X)`, 'a3 c1'],
    [`${IS('X', 'B LE "1"')}${IS('Y', 'A GT "a"')}/INCLUDE=(CONDITION=Y) /OMIT=(CONDITION=X)`, 'a3 b2 c1'],
    [`${IS('X', 'B LE "1"')}${IS('Y', 'A GT "a"')}/OMIT=(CONDITION=X) /INCLUDE=(CONDITION=Y)`, 'b2'],
    [`${IS('X', 'B EQ "1"')}/OMIT=(CONDITION=X) /INCLUDE=(DATA=B)`, '3 2'],
    ['/DATA=B /DATA="""" /DATA=A', '1"a 3"a 2"b 1"c'],
    [
      `${IS('X', 'B EQ "1"')}/PAD="." /DATA=(IF X THEN "one" ELSE B) /STABLE /WORK_FILES=("A:")`,
      'one 3.. 2.. one',
    ],
  ])('does what %j says', (text, expected) => {
    expect(sorted(FIELDS + text, ['b2', 'a3', 'a1', 'c1'])).toEqual(expected.split(' '));
  });

  it('gives way to the keys of the call', () => {
    expect(sorted(`${FIELDS}/KEY=B /DATA=B`, ['b1', 'a2'], words(1, DSC.K_DTYPE_T, 0, 0, 1))).toEqual([
      '2',
      '1',
    ]);
  });

  it('interleaves records of two formats, and drops those of neither', () => {
    const rules = '/INCLUDE=(CONDITION=X,KEY=B,DATA=B,DATA=C) /INCLUDE=(CONDITION=Y,KEY=C,DATA=C,DATA=B)';
    const text = `${FIELDS}/FIELD=(NAME=C,POS:3,SIZ:1)${IS('X', 'A EQ "x"')}${IS('Y', 'A EQ "y"')}${rules}`;
    expect(sorted(text, ['x3a', 'yb2', 'z00', 'x1c'])).toEqual(['1c', '2b', '3a']);
  });

  it('puts negative amounts in descending order before positive ones', () => {
    const rules = '/INCLUDE=(CONDITION=MINUS,KEY=(B,DESCENDING)) /INCLUDE=(CONDITION=PLUS,KEY=(B,ASCENDING))';
    const text = FIELDS + IS('MINUS', 'A EQ "-"') + IS('PLUS', 'A EQ " "') + rules;
    expect(sorted(text, [' 4', '-2', ' 2', '-5'])).toEqual(['-5', '-2', ' 2', ' 4']);
  });

  // The second of each is the constant, and the first is less.
  it.each([
    ['SIZE:2,BINARY', -2, '\0\x80', '\xfe\xff'],
    ['SIZE:1,BINARY,UNSIGNED', 200, '\x7f', '\xc8'],
    ['F_FLOATING', 100, '\x80\x40\0\0', '\xc8\x43\0\0'],
    ['DIGITS:3,PACKED_DECIMAL', -12, '\x10\x0d', '\x01\x2d'],
    ['DIGITS:2,DECIMAL', -11, '2}', '1J'],
    ['DIGITS:2,DECIMAL,LEADING_SIGN', 15, '{9', 'A5'],
    ['DIGITS:2,DECIMAL,LEADING_SIGN,SEPARATE_SIGN', -7, '-10', '-07'],
    ['DIGITS:2,DECIMAL,SEPARATE_SIGN', 7, '10-', '07+'],
    ['DIGITS:2,DECIMAL,UNSIGNED', 10, '09', '10'],
    ['DIGITS:2,ZONED', -1, '1p', '0q'],
  ])('compares and writes %s', (type, value, less, equal) => {
    const fields = `/FIELD=(NAME=N,POS:1,${type}) /FIELD=(NAME=K,VALUE:${value},${type})`;
    const text = `${fields}${IS('X', `N LT ${value}`)}/KEY=N /DATA=(IF X THEN N ELSE K)`;
    expect(sorted(text, [`${equal}!`, `${less}!`])).toEqual([less, equal]);
  });

  // Each list is in ascending order. Those that are equal keep the order of the input, which is the reverse.
  it.each([
    ['SEQUENCE=("A"-"L","LL","M"-"Z")', 'LZ LLA MA', 'LZ LLA MA'],
    ['SEQUENCE=("Z","A"-"C")', 'Z A?B AC', 'Z A?B AC'],
    ['SEQUENCE=EBCDIC', 'a A 1', 'a A 1'],
    ['SEQUENCE=ASCII,IGNORE=("-","."),FOLD', 'a-b A.B ac', 'A.B a-b ac'],
    ['SEQUENCE=ASCII,FOLD,TIE_BREAK', 'AB ab AC', 'AB ab AC'],
    ['SEQUENCE=ASCII,MODIFICATION=("CH">"C","D"<"A","E"<"A")', 'D E A CZ CHA F', 'D E A CZ CHA F'],
    [`SEQUENCE=ASCII,MODIFICATION=("'"="19")`, "1983 '84 1985", "1983 '84 1985"],
    ['SEQUENCE=MULTINATIONAL', 'ea EA \xe9A eb F', 'ea EA \xe9A eb F'],
    ['SEQUENCE=MULTINATIONAL,NOTIE_BREAK', 'ea \xe9A eb', '\xe9A ea eb'],
  ])('collates by %s', (sequence, records, expected) => {
    expect(sorted(`/COLLATING_SEQUENCE=(${sequence})`, records.split(' ').reverse())).toEqual(
      expected.split(' '),
    );
  });

  it.each([
    ['KEY=A', SOR.SPCIVS],
    ['/C=1', SOR.SPCIVS],
    ['/KEY=NOSUCH', SOR.SPCIVK],
    ['/KEY=(A', SOR.SPCIVK],
    ['/DATA="open', SOR.SPCIVK],
    ['/FIELD=(NAME=C,POS:1,SIZ:32767) /DATA=C /DATA=A', SOR.SPCIVK],
    ['/FIELD=(NAME=A,POS:1,SIZ:1)', SOR.SPCIVF],
    ['/FIELD=(NAME=C,POS:0,SIZ:1)', SOR.SPCIVF],
    ['/FIELD=(NAME=C,VALUE:256,SIZ:1,BINARY)', SOR.SPCIVF],
    ['/FIELD=(NAME=C,POS:1,SIZ:3,BINARY)', SOR.SPCIVD],
    [`/FIELD=(NAME=C,POS:1,SIZ:1,BINARY)${IS('X', 'A EQ C')}`, SOR.SPCIVX],
    ['/OMIT=(KEY=A)', SOR.SPCIVI],
    ['/COLLATING_SEQUENCE=(SEQUENCE=("A","A"))', SOR.SPCIVC],
    ['/COLLATING_SEQUENCE=(FOLD)', SOR.SPCIVC],
    ['/PAD="ab"', SOR.COL_PAD],
    ['/PROCESS=QUICK', SOR.SPCIVP],
    ['/CHECK_SEQUENCE', SOR.SPCSIS],
    ['/CDD_PATH_NAME="staff"', SOR.CDDERROR],
  ])('is refused for %j', (text, status) => expect(sorted(FIELDS + text, [])).toBe(status));

  it('has its fault signalled with the line', () => {
    const { host } = runMacro(
      `\nTEXT: .ASCID <10><10>"/KEY=NOSUCH"\n.ENTRY MAIN,0\nPUSHAQ TEXT\nPUSHL #0\nCALLS #2,G^SOR$SPEC_FILE\nCALLS #0,G^SOR$BEGIN_SORT\nRET`,
    );
    expect(host.errors).toMatch(/^%SORT-F-SPCIVK, invalid key or data specification, at line 3\n/);
  });

  it('chooses the process, which must not be one of pointers if it has data', () => {
    const run = (text: string) => {
      const context = vms.space(4);
      vms.call('SOR$SPEC_FILE', 0, `${FIELDS}/KEY=B ${text}`, context);
      vms.call('SOR$PASS_FILES', 'in.txt', 0, 0, 0, 0, 0, 0, 0, 0, 0, context);
      const [status, record] = [
        vms.call('SOR$BEGIN_SORT', 0, 0, quietly(), 0, 0, 0, 0, 0, context),
        vms.dynamic(),
      ];
      if (status !== SS.NORMAL) return status;
      vms.call('SOR$SORT_MERGE', context);
      vms.call('SOR$RETURN_REC', record, 0, context);
      return vms.string(record);
    };
    // The second record is at byte 3 of block 1.
    expect([run('/PROCESS=INDEX'), run('/PROCESS=INDEX /DATA=A')]).toEqual([
      '\x01\0\0\0\x03\x001',
      SOR.BAD_TYPE,
    ]);
  });
});
