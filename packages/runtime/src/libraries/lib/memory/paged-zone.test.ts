import { LIB } from '@vaxkit/starlet';
import { expect, it } from 'vitest';
import { runMacro } from '../../../testing/programs';

/** The program's routines hand out the 8 pages of POOL in turn. Addresses are shown from its start. */
function withZone(initial: number, limit: number, sizes: number[]) {
  const get = (size: number) => `
        MOVL    #${size},SIZE
        MOVAB   POOL,BLOCK
        PUSHAL  ZONE
        PUSHAL  BLOCK
        PUSHAL  SIZE
        CALLS   #3,G^LIB$GET_VM
        SUBL3   #POOL,BLOCK,R2
        SHOW    <!UL at !UL>,R0,R2`;
  return runMacro(`
        .PSECT  PAGES,PAGE
POOL:   .BLKB   8*512
USED:   .LONG   0
ZONE:   .LONG   0
SIZE:   .LONG   0
BLOCK:  .LONG   0
EXTEND: .LONG   2
FIRST:  .LONG   ${initial}
LIMIT:  .LONG   ${limit}
        .ENTRY  GET,^M<>
        SHOW    <get !UL>,@4(AP)
        ASHL    #9,USED,R0
        MOVAB   POOL[R0],@8(AP)
        ADDL    @4(AP),USED
        CLRL    R0
        CMPL    USED,#8
        BGTR    10$
        INCL    R0
10$:    RET
        .ENTRY  FREE,^M<R2>
        SUBL3   #POOL,@8(AP),R2
        SHOW    <free !UL at !UL>,@4(AP),R2
        MOVL    #1,R0
        RET
        .ENTRY  MAIN,^M<R2>
        PUSHAB  FREE
        PUSHAB  GET
        CLRQ    -(SP)
        PUSHAL  LIMIT
        CLRQ    -(SP)
        PUSHAL  FIRST
        PUSHAL  EXTEND
        CLRQ    -(SP)
        CLRL    -(SP)
        PUSHAL  ZONE
        CALLS   #13,G^LIB$CREATE_VM_ZONE${sizes.map(get).join('')}
        PUSHAL  ZONE
        CALLS   #1,G^LIB$DELETE_VM_ZONE
        RET`).lines.join(', ');
}

it("takes a zone's blocks from the pages of the program's routine, and gives those back", () => {
  expect(withZone(0, 0, [1000, 24, 1500])).toBe(
    'get 2, 1 at 0, 1 at 1000, get 3, 1 at 1024, free 2 at 0, free 3 at 1024',
  );
});

it('gets the initial pages at once, and no more than the limit', () => {
  expect(withZone(1, 2, [512, 8, 512])).toBe(
    `get 1, 1 at 0, get 1, 1 at 512, ${LIB.PAGLIMEXC} at 0, free 1 at 0, free 1 at 512`,
  );
});

it('fails when the routine has no more pages', () => {
  expect(withZone(0, 0, [5000])).toBe(`get 10, ${LIB.INSVIRMEM} at 0`);
});
