import { LIB, STR } from '@vaxkit/starlet';
import { expect, it } from 'vitest';
import { longwordsAt } from '../../testing/numbers';
import { testProcess } from '../../testing/routines';

const p = testProcess();

it.each([
  ['STR$POSITION', 'KITTEN', 'TEN', 4],
  ['STR$POSITION', 'KITTEN', 'ten', 0],
  ['STR$POSITION', '', 'A', 0],
  ['STR$FIND_FIRST_IN_SET', 'ABCDEFGHIJK', 'XYZC', 3],
  ['STR$FIND_FIRST_IN_SET', 'ABC', '', 0],
  ['STR$FIND_FIRST_NOT_IN_SET', 'ABCD', 'BAD', 3],
  ['STR$FIND_FIRST_NOT_IN_SET', 'ABBA', 'AB', 0],
  ['STR$FIND_FIRST_NOT_IN_SET', '', 'AB', 1],
  ['STR$FIND_FIRST_NOT_IN_SET', 'AB', '', 0],
  ['LIB$INDEX', 'KITTEN', 'TT', 3],
  ['LIB$MATCHC', 'TT', 'KITTEN', 3],
  ['LIB$MATCHC', 'TTT', 'KITTEN', 0],
  ['LIB$LOCC', 'T', 'KITTEN', 3],
  ['LIB$LOCC', 'X', 'KITTEN', 0],
  ['LIB$SKPC', ' ', '  A', 3],
  ['LIB$SKPC', ' ', '   ', 0],
  ['STR$COMPARE', 'ABC', 'ABC  ', 0],
  ['STR$COMPARE', 'ABC', 'BCD', -1],
  ['STR$COMPARE', 'A', 'A\t', 1],
  ['STR$COMPARE_EQL', 'ABC', 'ABC', 0],
  ['STR$COMPARE_EQL', 'ABC', 'ABC ', 1],
  ['STR$CASE_BLIND_COMPARE', 'caf\xe9', 'CAF\xc9 ', 0],
  ['STR$CASE_BLIND_COMPARE', 'a', 'B', -1],
  ['STR$CASE_BLIND_COMPARE', 'a', 'A\t', 1],
  ['STR$COMPARE_MULTI', '\xe9a', 'eb', -1],
  ['STR$COMPARE_MULTI', 'abc', 'ABC', -1],
  ['STR$MATCH_WILD', 'LOGIN.COM', '*G%N*.*', STR.MATCH],
  ['STR$MATCH_WILD', 'AAB', '*AB', STR.MATCH],
  ['STR$MATCH_WILD', '', '**', STR.MATCH],
  ['STR$MATCH_WILD', 'AB', '%', STR.NOMATCH],
  ['STR$MATCH_WILD', 'ab', 'AB', STR.NOMATCH],
])('%s of %j and %j is %i', (name, first, second, result) => {
  expect(p.call(name, first, second) | 0).toBe(result);
});

it('searches from a position, and finds an empty string there or at the end', () => {
  expect(p.call('STR$POSITION', 'ABAB', 'AB', p.longs(2))).toBe(3);
  expect(p.call('STR$POSITION', 'ABAB', '', p.longs(9))).toBe(5);
  expect(p.jsb('STR$POSITION_R6', p.descriptor('ABAB'), p.descriptor('B'), 3)).toBe(4);
});

it('finds the substring that comes first', () => {
  const found = p.space(8);
  const search = (...parts: string[]) => [
    p.call('STR$FIND_FIRST_SUBSTRING', 'ONE TWO', found, found + 4, ...parts),
    ...longwordsAt(p, found, 2),
  ];
  expect(search('TWO', 'NE', 'N')).toEqual([1, 2, 2]);
  expect(search('ONE', '')).toEqual([1, 1, 2]);
  expect(search('SIX')).toEqual([0, 0, 0]);
  expect(testProcess().signalOf('STR$FIND_FIRST_SUBSTRING', 'A', 0, 0)).toBe(STR.WRONUMARG);
});

it('collates by language, with or without case', () => {
  const [swedish, german] = [3, 4];
  expect(p.call('STR$COMPARE_MULTI', 'e', 'E', 1)).toBe(0);
  expect(
    [swedish, german].map((language) => p.call('STR$COMPARE_MULTI', '\xc4', 'B', 0, language) | 0),
  ).toEqual([1, -1]);
  expect(testProcess().signalOf('STR$COMPARE_MULTI', 'A', 'B', 0, 7)).toBe(LIB.INVARG);
});

it('scans and spans by a table', () => {
  const digits = p.bytes(Array.from({ length: 256 }, (_, code) => (code >= 0x30 && code <= 0x39 ? 6 : 1)));
  expect(p.call('LIB$SCANC', 'AB12', digits, p.bytes([2]))).toBe(3);
  expect(p.call('LIB$SPANC', '123A', digits, p.bytes([2]))).toBe(4);
  expect(p.call('LIB$SCANC', 'AB12', digits, p.bytes([8]))).toBe(0);
});
