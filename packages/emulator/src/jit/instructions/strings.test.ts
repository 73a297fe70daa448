import { describe, it } from 'vitest';
import { check, RECORD_BYTES, type Fill } from '../testing/records';

describe.each([false, true])('compiled string instructions, with pages apart: %s', (mapped) => {
  /** Two strings at 8 and 56 that mostly agree, their lengths at 0 and 2, and a character at 4. */
  const strings: Fill = (record, random) => {
    record.setUint16(0, random.below(48), true);
    record.setUint16(2, random.below(48), true);
    const common = random.pick([0x20, 0xa0]);
    for (let at = 4; at < RECORD_BYTES; at++) if (random.below(30) > 0) record.setUint8(at, common);
  };

  it.each([
    'MOVC3 (R10),8(R10),56(R10)',
    'MOVC3 (R10),8(R10),11(R10)',
    'MOVC3 (R10),11(R10),8(R10)',
    'MOVC3 #3,8(R10),9(R10); MOVC3 #21,12(R10),14(R10)',
    'MOVC5 (R10),8(R10),#7,2(R10),56(R10)',
    'MULW3 #7,(R10),R6; MOVC3 R6,8(R10),@#^X38000; MOVC3 R6,@#^X38000,@#^X38003; CRC LOOP,R11,#350,@#^X38000',
    'MULW3 #7,(R10),R6; MOVC3 R6,8(R10),@#^X38003; MOVC3 R6,@#^X38003,@#^X38000; CRC LOOP,R11,#350,@#^X38000',
    'MULW3 #7,(R10),R6; MULW3 #9,2(R10),R7; MOVC5 R6,8(R10),4(R10),R7,@#^X38123; CRC LOOP,R11,#450,@#^X38120',
    'MOVTC (R10),8(R10),#7,LOOP,2(R10),56(R10)',
    'MOVTC (R10),8(R10),#7,LOOP,2(R10),10(R10)',
    'MOVTUC (R10),8(R10),LOOP+^X20,LOOP,2(R10),56(R10)',
    'MOVTUC (R10),10(R10),#0,LOOP,2(R10),8(R10)',
    'MOVC5 #700,8(R10),#1,#900,@#^X38123; ADDL2 @#^X38123+680,R11',
    'MATCHC #3,56(R10),(R10),8(R10)',
    'MATCHC 2(R10),56(R10),#600,8(R10)',
    'CRC LOOP,R11,(R10),8(R10)',
    'CMPC3 (R10),8(R10),56(R10)',
    'CMPC5 (R10),8(R10),4(R10),2(R10),56(R10)',
    'CMPC3 #16,8(R10),56(R10); ADDL2 R0,R11; CMPC5 #17,8(R10),4(R10),#5,56(R10)',
    'CMPC5 #1500,8(R10),4(R10),(R10),8(R10)',
    'SPANC #1500,8(R10),LOOP,#255',
    'LOCC 4(R10),(R10),8(R10)',
    'SKPC 4(R10),(R10),8(R10)',
    'LOCC #1,#500,8(R10)',
    'SCANC (R10),8(R10),LOOP,2(R10)',
    'SPANC (R10),8(R10),LOOP,2(R10)',
    'SKPC 4(R10),#16,8(R10); ADDL2 R0,R11; SKPC 4(R10),#17,8(R10)',
    'SPANC #12,8(R10),8-32(R10),#255; ADDL2 R0,R11; SCANC #13,8(R10),8-32(R10),#^X5F',
  ])('%s agrees with the interpreter', (text) => check(text, strings, 0.9, mapped));

  it('searches strings that end at each distance beyond a page', () =>
    check(
      `ROTL #-3,R10,R6; BICL2 #^C15,R6; ADDL2 #^X38200-16,R6; MOVC5 #0,(R10),#32,#16,(R6); MOVB #1,15(R6);
      SKPC #32,#16,(R6); ADDL2 R0,R11; LOCC #1,#16,(R6)`,
      strings,
      0.9,
      mapped,
    ));

  /** Builds at R6 the table for the polynomial in R7. */
  const subroutine = `BRB GO; BUILD: CLRL R0; 1$: MOVL R0,R1; MOVL #4,R2; 2$: ROTL #-1,R1,R1; BBCC #31,R1,3$;
    XORL2 R7,R1; 3$: SOBGTR R2,2$; MOVL R1,(R6)[R0]; AOBLSS #16,R0,1$; RSB; GO:`;
  const table = (address: string, polynomial: string) => `MOVL #^X${address},R6; ${polynomial}; BSBW BUILD`;
  const crc = 'CRC (R6),R11,(R10),8(R10); ADDL2 R0,R11';

  it.each([
    ['one polynomial', `${table('381F0', 'MOVL #^XEDB88320,R7')}; ${crc}`],
    [
      'two by turns',
      `${table('38000', 'MOVL #^XEDB88320,R7')}; ${crc}; ${table('38100', 'MOVZWL #^XA001,R7')}; ${crc}`,
    ],
    ['a table that now and then changes', `${table('38000', 'BICL3 #^X1FFF,R10,R7')}; ${crc}`],
    ['a table that no polynomial has', `${table('38000', 'MOVZWL #^XA001,R7')}; INCL 60(R6); ${crc}`],
  ])('computes CRC as the interpreter does, with %s', (_, text) =>
    check(`${subroutine} ${text}`, strings, 0.9, mapped),
  );

  it.each(['MOVTC (R10),8(R10),#7,-100(R10),2(R10),56(R10)', 'MOVTC (R10),8(R10),#7,60(R10),2(R10),56(R10)'])(
    '%s, which may write to its own table, agrees with the interpreter',
    (text) => check(`MOVC5 #0,(R10),#1,#8,8(R10); MOVW #^XA59E,9(R10); ${text}`, strings, -1, mapped),
  );

  it('writes a string that ends just before compiled code', () =>
    check(
      'BRB OVER; .BLKB 48; OVER: MOVZWL (R10),R6; MNEGL R6,R7; MOVC3 R6,8(R10),OVER[R7]',
      strings,
      0.9,
      mapped,
    ));
});
