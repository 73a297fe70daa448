import { LIB, SS } from '@vaxkit/starlet';
import { expect, it } from 'vitest';
import { runMacro } from '../../../testing/programs';

/** `action` has the operands' addresses at R2 (to read) and R3 (to write). An outer handler shows what it gets, and ends. */
const run = (statements: string, action: string, definitions = '') =>
  runMacro(`
        $LIBDCFDEF
OWN:    ${definitions}
        .BYTE   -1,-1
WHOM:   .LONG   0
        .ADDRESS ACTION
NEW:    .LONG   1,SS$_BADPARAM
ZERO:   .LONG   0
        .ENTRY  HANDLER,^M<R6>
        MNEGL   #1,R6
        PUSHAB  OWN
        PUSHL   #77
        PUSHAQ  WHOM
        MOVQ    4(AP),-(SP)
        CALLS   #5,G^LIB$DECODE_FAULT
        RET
        .ENTRY  ACTION,^M<R2,R3>
        MOVQ    28(AP),R2
        MOVL    #SS$_CONTINUE,R0
        ${action}
        RET
        .ENTRY  WORK,^M<R6,R7>
        MOVAB   HANDLER,(FP)
        CLRQ    R6
        ${statements}
        SHOW    <!SL !SL>,R6,R7
        RET
        .ENTRY  OUTER,^M<R2>
        MOVL    4(AP),R2
        SHOW    <signal !UL>,4(R2)
        $EXIT_S #1
        .ENTRY  MAIN,^M<>
        MOVAB   OUTER,(FP)
        CALLS   #0,WORK
        MOVL    #1,R0
        RET`).lines;

it('lets an action routine supply the result of a division by zero', () => {
  const action = `
        MOVL    24(AP),R1
        SHOW    <!XL !UL !UL !UL>,@4(AP),@20(AP),8(R1),48(AP)
        ADDF3   @4(R2),@4(R2),@8(R3)
        MOVL    #SS$_CONTINUE,R0`;
  // DIVF3, whose third operand is LIB$K_DCFOPR_WF.
  expect(run('MOVAL ZERO,R7\nDIVF3 (R7)+,#3,R6\nCVTFL R6,R6\nSUBL #ZERO,R7', action)).toEqual([
    '00000047 3 51 77',
    '6 4',
  ]);
});

it('emulates an instruction that the program defines, with an operand on the stack', () => {
  const definition = '.BYTE ^XFC,LIB$K_DCFOPR_RL,LIB$K_DCFOPR_WL,LIB$K_DCFOPR_BB,LIB$K_DCFOPR_END';
  const action = 'MULL3 #2,@(R2),@4(R3)\nMOVL 16(AP),R1\nMOVL 8(R2),60(R1)';
  expect(run('MOVL #21,R7\n.BYTE ^XFC,^X57,^X7E,2\nCLRL R7\nMOVL (SP)+,R6', action, definition)).toEqual([
    '42 21',
  ]);
});

it('restarts with the original registers as the action routine has left them', () => {
  const action = 'MOVL 52(AP),R1\nMOVF #2,28(R1)\nMOVL #LIB$_RESTART,R0';
  expect(run('DIVF3 R7,#8,R6\nCVTFL R6,R6\nCVTFL R7,R7', action)).toEqual(['4 2']);
});

it.each([
  ['resignals', 'DIVF3 R7,#1,R6', 'MOVL #SS$_RESIGNAL,R0', SS.FLTDIV_F],
  ['passes over a trap', 'DIVL3 R7,#1,R6', 'HALT', SS.INTDIV],
  ['signals anew', 'BPT', 'PUSHAL NEW\nPUSHAL 44(AP)\nPUSHAL ZERO\nCALLS #3,@40(AP)\nHALT', SS.BADPARAM],
  [
    "signals anew, in the order of the manual's example",
    'BPT',
    'PUSHL 44(AP)\nPUSHAL NEW\nPUSHAL NEW\nCALLS #3,@40(AP)',
    SS.BADPARAM,
  ],
  ['refuses a literal that is to be written', '.BYTE ^XFC,1', 'MOVL #SS$_RESIGNAL,R0', SS.RADRMOD],
])('%s', (_, statements, action, condition) => {
  expect(run(statements, action, '.BYTE ^XFC,LIB$K_DCFOPR_WL,0')).toEqual([`signal ${condition}`]);
});

it('signals the fault of an operand first, and refuses a bad definition', () => {
  const show = 'MOVL 36(AP),R1\nSHOW <action !UL>,4(R1)\nMOVL #SS$_RESIGNAL,R0';
  expect(run('.BYTE ^XFC,^X67', show, '.BYTE ^XFC,LIB$K_DCFOPR_RL,0')).toEqual([
    `action ${SS.ACCVIO}`,
    `signal ${SS.ACCVIO}`,
  ]);
  expect(run('XFC', show, '.BYTE ^XFC,7,0')).toEqual([`signal ${LIB.INVARG}`]);
});
