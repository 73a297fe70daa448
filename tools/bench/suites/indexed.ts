import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureNode } from '../measure';
import type { Session, Suite } from '../suite';
import { VAXKIT, vaxkit } from '../timing';

const SIZES = [100_000, 1_000_000];
const RECORD_BYTES = 80;
const MEGABYTE = 1 << 20;
/** Record n has the primary key n times this, modulo 2 to the 32nd: 1 is in order, and a large odd number scatters. */
const ORDERS = { 'in order': 1, scattered: 0x9e3779b1 };

export const indexedSuite: Suite = {
  name: 'indexed',
  description: '$PUT and keyed $GET on an indexed file with two keys',
  run: (session) => {
    const idle = measure(session, 'idle', source('MOVL #1,R0', 1, 1)).milliseconds;
    const rows = Object.entries(ORDERS).flatMap(([order, step]) => {
      const [small, large] = SIZES.map((records) => measureFile(session, records, step));
      return large.map(({ name, milliseconds, megabytes, fileMegabytes }, index) => [
        `${name}, ${order}`,
        (SIZES[1] / (milliseconds - idle)).toFixed(0),
        ((milliseconds - idle) / (small[index].milliseconds - idle)).toFixed(1),
        megabytes.toFixed(0),
        fileMegabytes.toFixed(0),
      ]);
    });
    const columns = [
      `A million records of ${RECORD_BYTES} bytes`,
      'Thousand a second',
      'Time over that of a tenth',
      'Peak MB',
      'File MB',
    ];
    return [{ title: 'Indexed files', columns, rows }];
  },
};

interface Measurement {
  readonly milliseconds: number;
  readonly megabytes: number;
}

function measureFile(
  session: Session,
  records: number,
  step: number,
): (Measurement & { name: string; fileMegabytes: number })[] {
  const { folder } = session;
  const clear = (): void =>
    readdirSync(folder)
      .filter((name) => name.includes('data.idx'))
      .forEach((name) => rmSync(join(folder, name)));
  const get = (key: number, at: string, size: number): string => `
        $RAB_STORE RAB=RAB,KRF=#${key},KBF=${at},KSZ=#${size}`;
  const check = (at: number, size: number): string => `$GET RAB
        BLBC    R0,DONE
        CMPC3   #${size},RECORD+${at},FOUND+${at}
        BNEQ    WRONG
        MOVL    #1,R0`;
  const results = [
    { name: '$PUT', ...measure(session, 'put', source('$PUT RAB', records, step, '$CREATE'), clear) },
    {
      name: '$GET by key 0',
      ...measure(session, 'get', source(check(0, RECORD_BYTES), records, step, '$OPEN', get(0, 'RECORD', 8))),
    },
    {
      name: '$GET by key 1',
      ...measure(session, 'get', source(check(8, 4), records, step, '$OPEN', get(1, 'RECORD+8', 4))),
    },
  ];
  if (!vaxkit(folder, 'analyze', 'data.idx', '--json').includes(`"records": ${records},`))
    throw new Error('Records were lost');
  return results.map((result) => ({
    ...result,
    fileMegabytes: statSync(join(folder, 'data.idx')).size / MEGABYTE,
  }));
}

function measure({ folder, runs }: Session, name: string, text: string, prepare?: () => void): Measurement {
  writeFileSync(join(folder, `${name}.mar`), text);
  vaxkit(folder, 'macro', `${name}.mar`);
  vaxkit(folder, 'link', `${name}.obj`);
  const { time, peak } = measureNode(folder, runs, [VAXKIT, 'run', `${name}.exe`], prepare);
  return { milliseconds: time, megabytes: peak };
}

/** The primary key is eight hex digits. The alternate key is a number that about four records share. */
function source(operation: string, records: number, step: number, open?: string, setUp = ''): string {
  return `
        .PSECT  DATA,NOEXE,LONG
FAB:    $FAB    FNM=<data.idx>,ORG=IDX,MRS=${RECORD_BYTES},XAB=KEY0
KEY0:   $XABKEY REF=0,POS=0,SIZ=8,NXT=KEY1
KEY1:   $XABKEY REF=1,POS=8,SIZ=4,DTP=BN4,FLG=DUP
RAB:    $RAB    FAB=FAB,RAC=KEY,RBF=RECORD,RSZ=${RECORD_BYTES},UBF=FOUND,USZ=${RECORD_BYTES}
RECORD: .BLKB   12
        .ASCII  /${'A line of the ledger, and then blanks'.padEnd(RECORD_BYTES - 12)}/
FOUND:  .BLKB   ${RECORD_BYTES}
DIGITS: .ASCII  /0123456789ABCDEF/
        .PSECT  CODE,NOWRT
        .ENTRY  MAIN,^M<R2,R3,R4,R5,R6,R7>
        ${open ? `${open} FAB\n$CONNECT RAB${setUp}` : ''}
        CLRL    R6
AGAIN:  MULL3   #${step},R6,R7
        MOVL    #7,R2
DIGIT:  ASHL    #2,R2,R3
        EXTZV   R3,#4,R7,R4
        SUBL3   R2,#7,R3
        MOVB    DIGITS[R4],RECORD[R3]
        SOBGEQ  R2,DIGIT
        DIVL3   #4,R6,R7
        MULL3   #${step},R7,RECORD+8
        ${operation}
        BLBC    R0,DONE
        ACBL    #${records - 1},#1,R6,AGAIN
        ${open ? '$CLOSE FAB' : ''}
DONE:   RET
WRONG:  CLRL    R0
        RET
        .END    MAIN
`;
}
