import { renderDiagnostics } from '@vaxkit/diagnostics';
import { expect, it } from 'vitest';
import { macroLibraryOfText } from '../index';
import { assembled, messagesOf } from '../testing/assembling';

const firstOf = (source: string) => assembled(source).diagnostics[0];

it('reports every error of a file in the order of its lines, and makes no module', () => {
  const source = 'BRB 9$|MOVL R0|FROB R1,-|R2|.BYTE 1 2|CLRL #1|NOP';
  expect(messagesOf(source)).toEqual([
    'E-UNDEFSYM 9$',
    'E-NOTENUFOPR',
    'E-UNRECSTMT FROB',
    'E-DATALSTSYN 2',
    'E-ILLMODE #1',
  ]);
  expect(assembled(source).module).toBeUndefined();
});

it('shows the line, a caret and what to do', () => {
  const text = renderDiagnostics(assembled('  BEQL DONE|.BLKB 212|DONE:').diagnostics, { format: 'text' });
  expect(text).toMatch(
    /^test\.mar:1:8: error: branch destination is 212 bytes away; BEQL reaches 127 \[MACRO-E-BRDESTRANG\]\n/,
  );
  expect(text).toMatch(/\| {3}BEQL DONE\n +\| {8}\^\^\^\^\n +help: use BNEQ around a BRW DONE\n/);
});

it('points into the continuation line that has the fault', () => {
  expect(firstOf('MOVL R0,-|   #1').place).toMatchObject({ line: 2, column: 4, length: 2 });
});

it('traces macro calls and repeat blocks, from the innermost', () => {
  const source = '.MACRO INNER X|CLRL X|.ENDM|.MACRO OUTER|.IRP Y,<R1,#2>|INNER Y|.ENDR|.ENDM|OUTER';
  expect(firstOf(source)).toMatchObject({
    place: { line: 2, text: 'CLRL #2' },
    notes: [
      { message: 'in macro INNER, called here', place: { line: 6 } },
      { message: 'in the .IRP block that starts here', place: { line: 5 } },
      { message: 'in macro OUTER, called here', place: { line: 9 } },
    ],
  });
});

it('shortens a long chain of calls', () => {
  const { notes } = firstOf('N=30|.MACRO M|N=N-1|.IIF GT N, M|.IIF EQ N, FROB|N=1|.ENDM|M');
  expect(notes).toHaveLength(9);
  expect(notes?.[4]).toEqual({ message: 'in 22 more expansions' });
});

it.each([
  ['A: NOP|NOP|A: NOP', 1],
  ['NOP|.PSECT P,NOWRT|.PSECT P,WRT', 2],
  ['NOP|.MACRO M|.ENDM|M 1', 2],
  ['BRB 1$|A: NOP|1$: NOP', 3],
])('shows the other place for %s', (source, line) => {
  expect(firstOf(source).notes).toMatchObject([{ place: { line } }]);
});

it.each([
  ['MOVZLB R0,R1', 'did you mean MOVZBL?'],
  ['.ASCIDD /a/', 'did you mean .ASCID?'],
  ['.MACRO PRINT|.ENDM|PRNIT', 'did you mean PRINT?'],
  ['.MACRO M CHANNEL|.ENDM|M 1,CHANEL=2', 'did you mean CHANNEL?'],
  ['LENGTH=1|.BLKB LENGHT', 'did you mean LENGTH?'],
  ['.DISABLE GLOBAL|TOTAL: TSTL TOTL', 'did you mean TOTAL?'],
  ['START: .END STRAT', 'did you mean START?'],
  ['.PSECT P,NOEXEC', 'did you mean NOEXE?'],
  ['AGAIN_AND_AGAIN NOP', 'it needs a colon'],
  ['$PCBDEF', 'give it with --library'],
  ['SETIPL #8', 'LIB.MLB'],
  ['$MMGDEF', 'LIB.MLB'],
  ['.INCLUDE "a.mar"', 'A.MAR+B.MAR'],
  ['.ASCII /a/,<10>', 'no commas'],
  ['.ERROR "no room"', 'follows a semicolon'],
  ['.LONG 0x1F', '^X1F'],
  ['MOVL R0', 'MOVL src, dst'],
  ['BSBB A|.BLKB 200|A:', 'use BSBW'],
  ['MOVL R0,\u2013(SP)', 'a hyphen'],
  ['.ASCII \u201cHello\u201d', 'a straight quotation mark'],
])('helps with %s', (source, help) => {
  expect(assembled(source).diagnostics.map((diagnostic) => diagnostic.help)).toContainEqual(
    expect.stringContaining(help),
  );
});

it('suggests a macro of a library', () => {
  const systemLibrary = macroLibraryOfText('l', '.MACRO $QIOW_S\n.ENDM');
  expect(assembled('$QOIW_S', { systemLibrary }).diagnostics[0].help).toBe('did you mean $QIOW_S?');
});

it.each(['.USE_LINKAGE INPUT=<R1>', 'EVAX_LDQ R0,(R1)'])('says what %s belongs to', (source) => {
  expect(assembled(source).diagnostics).toMatchObject([
    { message: expect.stringContaining('MACRO-32 compiler for Alpha') },
  ]);
});

it.each([
  ['$TPUDEF', 'no manual or public header gives its values', 'STARLET.MLB'],
  ['$CRFFIELD 0,A,B,4', "lacks VMS's macro $CRFFIELD", 'assign the symbols'],
  ['$CAPDEF GLOBAL', 'OpenVMS Alpha', 'selects the VAX code'],
])('says why there is no %s', (source, message, help) => {
  expect(assembled(source).diagnostics).toMatchObject([
    { message: expect.stringContaining(message), help: expect.stringContaining(help) },
  ]);
});

it('names a character that cannot be seen', () => {
  expect(firstOf('NOP\u200b')).toMatchObject({ id: 'ILLCHR', message: expect.stringContaining('U+200B') });
});
