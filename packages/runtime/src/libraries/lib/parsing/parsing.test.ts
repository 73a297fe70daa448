import { LIB, TPA } from '@vaxkit/starlet';
import { describe, expect, it } from 'vitest';
import { runMacro } from '../../../testing/programs';
import { testProcess } from '../../../testing/routines';

/** Parses each text with the table. A result is the status, the longword VALUE and the string TOKEN. */
function parse(table: string, texts: string[], { options = 0, routine = 'LIB$TPARSE' } = {}) {
  const { lines } = runMacro(`
        $INIT_STATE STATES,KEYS
        ${table}
        $END_STATE
BLOCK:  .LONG   TPA$K_COUNT0,${options}
        .BLKB   TPA$K_LENGTH0-8
VALUE:  .LONG   0
TOKEN:  .QUAD   0
${texts.map((text, index) => `T${index}: .ASCID |${text}|`).join('\n')}
        .ENTRY  BELOW,0                 ; accepts a number below the parameter
        CMPL    TPA$L_NUMBER(AP),TPA$L_PARAM(AP)
        BLSS    10$
        CLRL    R0
10$:    RET
        .ENTRY  REFUSE,0
        MOVL    #44,R0
        RET
        .ENTRY  BLANKS,0
        BISL    #TPA$M_BLANKS,TPA$L_OPTIONS(AP)
        RET
        .ENTRY  BY_BLOCK,0
        MOVL    4(AP),R1
        MOVL    TPA$L_TOKENCNT(R1),VALUE
        RET
TRY:    MOVQ    (R0),BLOCK+TPA$L_STRINGCNT
        CLRL    VALUE
        CLRQ    TOKEN
        PUSHAL  KEYS
        PUSHAL  STATES
        PUSHAL  BLOCK
        CALLS   #3,G^${routine}
        BLBS    R0,10$
        MOVQ    BLOCK+TPA$L_TOKENCNT,TOKEN
10$:    SHOW    <!UL|!SL|!AF>,R0,VALUE,TOKEN,TOKEN+4
        RSB
        .ENTRY  MAIN,0
${texts.map((_, index) => `MOVAQ T${index},R0\nJSB TRY`).join('\n')}
        RET`);
  return lines
    .map((line) => line.split('|'))
    .map(([status, value, token]) => [Number(status), Number(value), token]);
}

const WRONG = LIB.SYNTAXERR;

describe('LIB$TPARSE', () => {
  it('follows keywords, characters and numbers, and points at what it cannot take', () => {
    const table = `
        $STATE  START
        $TRAN   'SET',,,1,VALUE
        $TRAN   'X*',TPA$_EXIT,,8,VALUE
        $TRAN   'QUIT',TPA$_FAIL
        $STATE
        $TRAN   TPA$_SYMBOL,,,,TOKEN
        $STATE  MORE
        $TRAN   <','>,MORE,,2,VALUE
        $TRAN   <';'>,START,,4,VALUE
        $TRAN   '='
        $TRAN   TPA$_EOS,TPA$_EXIT
        $STATE
        $TRAN   TPA$_DECIMAL,TPA$_EXIT,,,VALUE`;
    expect(parse(table, [' SET A$1 , ', 'SET B=120', 'SET C;X', 'SET D=TEN', 'SETTLE', 'QUIT'])).toEqual([
      [1, 3, 'A$1'],
      [1, 120, 'B'],
      [1, 13, 'C'],
      [WRONG, 1, 'TEN'],
      [WRONG, 0, 'SETTLE'],
      [WRONG, 0, 'QUIT'],
    ]);
  });

  // prettier-ignore
  it.each<[string, 'VALUE' | 'TOKEN', string, number | string, string]>([
    ['TPA$_ANY', 'VALUE', '?', 63, ''],
    ['TPA$_ALPHA', 'VALUE', 'ab', 97, '1'],
    ['TPA$_DIGIT', 'VALUE', '12', 49, 'A'],
    ['<^A/+/>', 'VALUE', '+', 43, '-'],
    ["<'/'>", 'VALUE', '/', 47, '-'],
    ["<'!'>", 'VALUE', '!', 33, '-'],
    ['TPA$_OCTAL', 'VALUE', '178', 15, '8'],
    ['TPA$_HEX', 'VALUE', 'fFG', 255, 'G'],
    ['TPA$_DECIMAL', 'VALUE', '4294967295', -1, '4294967296'],
    ['TPA$_UIC', 'VALUE', '[1,10]', 0x10008, '[1,8]'],
    ['TPA$_IDENT', 'VALUE', '%X1F', 31, '%Y'],
    ['TPA$_STRING', 'TOKEN', 'AB1_C', 'AB1', '_'],
    ['TPA$_FILESPEC', 'TOKEN', 'DISK:[A.B]C.D;1/LOG', 'DISK:[A.B]C.D;1', '/'],
    ['TPA$_NODE', 'TOKEN', 'VAX"ME"::A', 'VAX"ME"::', 'VAX'],
  ])('matches %s', (type, where, text, stored, other) => {
    const [match, mismatch] = parse(`$STATE\n$TRAN ${type},TPA$_EXIT,,,${where}`, [text, other]);
    expect([match, mismatch[0]]).toEqual([where === 'VALUE' ? [1, stored, ''] : [1, 0, stored], WRONG]);
  });

  it('lets an action refuse a transition, with or without a status of its own', () => {
    const table = `
        $STATE
        $TRAN   TPA$_DECIMAL,TPA$_EXIT,BELOW,1,VALUE,10
        $TRAN   TPA$_DECIMAL,TPA$_EXIT,BELOW,2,VALUE,100
        $TRAN   TPA$_ALPHA,TPA$_EXIT,REFUSE`;
    expect(parse(table, ['9', '10', '100', 'A'])).toEqual([
      [1, 1, ''],
      [1, 2, ''],
      [WRONG, 0, '100'],
      [44, 0, 'A'],
    ]);
  });

  it('backs out of a subexpression that fails, and nests them', () => {
    const table = `
        $STATE
        $TRAN   !NEST,TPA$_EXIT,,,TOKEN
        $TRAN   '(',TPA$_EXIT,,1,VALUE
        $STATE  NEST
        $TRAN   TPA$_ALPHA,TPA$_EXIT
        $TRAN   '('
        $STATE
        $TRAN   !NEST
        $STATE
        $TRAN   ')',TPA$_EXIT`;
    expect(parse(table, ['((A))B', '((A)'])).toEqual([
      [1, 0, '((A))'],
      [1, 1, ''],
    ]);
  });

  it('sees blanks once an action asks it to', () => {
    const table = `$STATE\n$TRAN 'A',,BLANKS\n$STATE\n$TRAN TPA$_BLANK,TPA$_EXIT,,,TOKEN\n$TRAN TPA$_LAMBDA,TPA$_EXIT,,1,VALUE`;
    expect(parse(table, ['A  B', 'AB'])).toEqual([
      [1, 0, '  '],
      [1, 1, ''],
    ]);
  });

  it.each([
    [0, [0, 0, 0]],
    [TPA.M_ABBREV, [0, 2, 1]],
    [TPA.M_ABBRFM, [1, 2, 1]],
    [4 << 24, [0, 0, 1]],
    [(4 << 24) | TPA.M_ABBREV, [0, 2, 1]],
  ])('takes abbreviations as the options %i allow', (options, values) => {
    const table = `$STATE\n$TRAN 'DEASSIGN',TPA$_EXIT,,1,VALUE\n$TRAN 'DEFINE',TPA$_EXIT,,2,VALUE`;
    expect(parse(table, ['DE', 'DEF', 'DEAS'], { options }).map(([, value]) => value)).toEqual(values);
  });

  it.each(['$TRAN TPA$_LAMBDA,LOOP', '$TRAN !LOOP,TPA$_EXIT'])('ends the endless table %s', (transition) => {
    expect(parse(`$STATE LOOP\n${transition}`, ['A'])[0][0]).toBe(LIB.PUSSTAOVE);
  });

  it('refuses a state that runs on through empty memory', () => {
    const table = '.SAVE\n.PSECT _LIB$STATE$\n.BLKB 4000\n.RESTORE\n$STATE\n$TRAN TPA$_ANY,TPA$_EXIT';
    expect(parse(table, ['A'])[0][0]).toBe(LIB.INVTYPE);
  });

  it('refuses a type that it does not know', () => {
    expect(parse('$STATE\n$TRAN ^X1FF,TPA$_EXIT', ['A'])[0][0]).toBe(LIB.INVTYPE);
  });

  it('as LIB$TABLE_PARSE gives an action the address of the block', () => {
    const table = '$STATE\n$TRAN TPA$_STRING,TPA$_EXIT,BY_BLOCK';
    expect(parse(table, ['ABC'], { routine: 'LIB$TABLE_PARSE' })).toEqual([[1, 3, '']]);
  });
});

it.each([
  ['SH', 1, 'SHOW', 30],
  ['SET', 1, 'SET', 20],
  ['SE', LIB.AMBKEY, 'SETUP', 10],
  ['X', LIB.UNRKEY, '', 0],
])('LIB$LOOKUP_KEY looks up %s', (word, status, keyword, value) => {
  const p = testProcess();
  const [table, found] = [
    p.longs(6, p.bytes('\x05SETUP'), 10, p.bytes('\x03SET'), 20, p.bytes('\x04SHOW'), 30),
    p.space(4),
  ];
  const result = p.textOf((length, text) => p.call('LIB$LOOKUP_KEY', word, table, found, text, length));
  expect([...result, p.memory.long(found)]).toEqual([status, keyword, value]);
});

it('takes no blanks for TPA$_LAMBDA, so that the token of a subexpression ends with its last word', () => {
  const table = `$STATE
        $TRAN !NUMBER,TPA$_EXIT,,,TOKEN
        $STATE NUMBER
        $TRAN TPA$_DECIMAL
        $STATE
        $TRAN TPA$_LAMBDA,TPA$_EXIT`;
  expect(parse(table, ['12 X'])).toEqual([[1, 0, '12']]);
});
