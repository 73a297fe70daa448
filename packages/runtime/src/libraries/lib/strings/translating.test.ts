import { LIB, SYSTEM_IMAGES } from '@vaxkit/starlet';
import { expect, it } from 'vitest';
import { libraryTables } from '../../common/character-tables';
import { runMacro } from '../../../testing/programs';
import { testProcess } from '../../../testing/routines';

const p = testProcess();
const upcase = p.longs(0x010e0100, p.addressOf('LIB$AB_UPCASE'));

it('turns a code into a string and back', () => {
  const result = p.descriptor(2);
  expect([p.call('LIB$CHAR', result, p.bytes([65])), p.string(result)]).toEqual([1, 'A ']);
  expect([p.call('LIB$ICHAR', 'AB'), p.call('LIB$ICHAR', '')]).toEqual([65, 0]);
});

it('moves through a table, with a fill or up to a stop', () => {
  const result = p.descriptor(5);
  expect([p.call('LIB$MOVTC', 'abc', '*', upcase, result), p.string(result)]).toEqual([1, 'ABC**']);
  expect(p.call('LIB$MOVTC', 'abcdef', '*', upcase, result)).toBe(LIB.STRTRU);
  expect([p.call('LIB$MOVTUC', 'xyz', 'Z', upcase, result), p.string(result)]).toEqual([3, 'XYCDE']);
  expect([p.call('LIB$MOVTUC', 'xy', 'Z', upcase, result, '.'), p.string(result)]).toEqual([0, 'XY...']);
});

it('goes to EBCDIC and back', () => {
  const result = p.dynamic();
  expect([p.call('LIB$TRA_ASC_EBC', 'Az 9', result), p.string(result)]).toEqual([1, '\xc1\xa9\x40\xf9']);
  expect([p.call('LIB$TRA_EBC_ASC', result, result), p.string(result)]).toEqual([1, 'Az 9']);
  expect(p.call('LIB$TRA_ASC_EBC', '\xe9', result)).toBe(LIB.INVCHA);
  expect(p.call('LIB$TRA_ASC_EBC', 'ABC', p.descriptor(2))).toBe(LIB.INVARG);
});

it('has every table that a program can link with', () => {
  const tables = SYSTEM_IMAGES.flatMap((image) => image.entries()).filter(({ kind }) => kind === 'data');
  expect(tables.map(({ name }) => libraryTables(name)?.length)).toEqual(new Array(14).fill(256));
  expect(
    ['A', '\xc9', '['].map((letter) => libraryTables('LIB$AB_LOWERCASE')![letter.charCodeAt(0)]),
  ).toEqual([0x61, 0xe9, 0x5b]);
});

it.each([
  ['O', '12L', -123],
  ['Z', '12s', -123],
  ['U', '123', 123],
])('has tables with which CVTPT and CVTTP write and read the trailing sign %s', (kind, text, value) => {
  const { lines } = runMacro(`
NUMBER: .PACKED -123
TEXT:   .ASCID  /.../
        .ENTRY  MAIN,0
        CVTPT   #3,NUMBER,G^LIB$AB_CVTPT_${kind},#3,TEXT+8
        CVTTP   #3,TEXT+8,G^LIB$AB_CVTTP_${kind},#3,NUMBER
        CVTPL   #3,NUMBER,R6
        SHOW    <!AS !SL>,#TEXT,R6
        MOVL    #1,R0
        RET`);
  expect(lines).toEqual([`${text} ${value}`]);
});

it('has the reversible EBCDIC tables, and those for overpunched digits, as the manual prints them', () => {
  const entries = (name: string, ...codes: number[]) =>
    codes.map((code) => libraryTables(`LIB$AB_${name}`)![code]);
  expect(entries('ASC_EBC_REV', 0x41, 0x80, 0x9f, 0xa0, 0xb0, 0xc3, 0xe8, 0xff)).toEqual([
    0xc1, 0x20, 0xe1, 0x41, 0x58, 0x80, 0xca, 0xff,
  ]);
  expect(entries('EBC_ASC_REV', 0x04, 0x15, 0x3e, 0xda, 0xfa)).toEqual([0x9c, 0x85, 0x9e, 0xee, 0xfa]);
  expect(entries('CVT_O_U', 0x21, 0x49, 0x4a, 0x53, 0x7d)).toEqual([0x30, 0x39, 0x31, 0x53, 0x30]);
  expect(entries('CVT_U_O', 0, 9, 10, 19)).toEqual([0x7b, 0x49, 0x7d, 0x52]);
});
