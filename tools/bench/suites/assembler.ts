import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureNode } from '../measure';
import type { Session, Suite, Table } from '../suite';
import { VAXKIT } from '../timing';

/** Twenty lines of everyday code, with names of their own. */
function routine(n: number): string {
  return `; Routine ${n}: sums a table
SIZE_${n} = ${n % 500}+4
\t.ENTRY\tSUM_${n}, ^M<R2,R3,R4>
\tMOVL\t4(AP), R2\t\t; the table
\tMOVZWL\t#SIZE_${n}, R3
\tCLRL\tR0
10$:\tADDL2\t(R2)+, R0\t\t; the next item
\tBVS\t20$
\tSOBGTR\tR3, 10$
\tMOVL\tR0, TOTAL_${n}[R4]
\tPUSHAQ\tTEXT_${n}
\tCALLS\t#1, G^LIB$PUT_OUTPUT
\tCMPB\t#^A/Y/, @8(AP)
\tBICL3\t#^C^XFF, -4(FP), -(SP)
20$:\tRET

TOTAL_${n}:
\t.LONG\t0, SIZE_${n}*4, 1@3
\t.WORD\tTEXT_${n}-TOTAL_${n}
TEXT_${n}: .ASCID\t/Table summed/
`;
}
const ROUTINE_LINES = 20;

const MACRO = `\t.MACRO\tCOPY FROM, TO, SIZE=L, ?SKIP
\tTST'SIZE\tFROM
\tBEQL\tSKIP
\t.IF\tNOT_BLANK <TO>
\tMOV'SIZE\tFROM, TO
\t.ENDC
SKIP:
\t.ENDM
`;

interface Case {
  readonly name: string;
  readonly lines: number;
  readonly source: (lines: number) => string;
  readonly flags?: readonly string[];
}

const repeated = (count: number, make: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => make(n)).join('');
const plain = (lines: number): string => repeated(lines / ROUTINE_LINES, routine);
const calls = (lines: number): string =>
  MACRO + repeated(lines, (n) => `AT_${n}:\tCOPY\t${n % 200}(R1), R2, SIZE=W\n`);

const CASES: readonly Case[] = [
  { name: 'plain', lines: 100_000, source: plain },
  { name: 'plain', lines: 1_000_000, source: plain },
  { name: 'listed', lines: 100_000, source: plain, flags: ['--list'] },
  { name: 'macro calls', lines: 100_000, source: calls },
];

function measure(
  { folder, runs }: Session,
  source: string,
  flags: readonly string[] = [],
): { time: number; memory: number } {
  writeFileSync(join(folder, 'source.mar'), source);
  const { time, peak } = measureNode(folder, runs, [VAXKIT, 'macro', 'source.mar', ...flags]);
  if (statSync(join(folder, 'source.obj')).size === 0) throw new Error('the object file is empty');
  return { time, memory: peak };
}

export const assemblerSuite: Suite = {
  name: 'assembler',
  description: 'source lines a second through `vaxkit macro`, and how time and memory grow',
  run(session): Table[] {
    const empty = measure(session, '');
    const chosen = CASES.filter(({ name }) => session.only.length === 0 || session.only.includes(name));
    const results = chosen.map(({ name, lines, source, flags }) => {
      const { time, memory } = measure(session, source(lines), flags);
      return { name, lines, time: time - empty.time, memory: memory - empty.memory };
    });
    const rows = results.map(({ name, lines, time, memory }) => {
      const tenth = results.find((other) => other.name === name && other.lines * 10 === lines);
      return [
        name,
        lines.toLocaleString('en-US'),
        time.toFixed(0),
        (Math.round(lines / time) * 1000).toLocaleString('en-US'),
        memory.toFixed(0),
        tenth ? `${(time / tenth.time).toFixed(1)}, ${(memory / tenth.memory).toFixed(1)}` : '',
      ];
    });
    return [
      {
        title: 'vaxkit macro, less the time and memory of an empty source',
        columns: ['source', 'lines', 'ms', 'lines a second', 'MB', 'growth of time, memory'],
        rows,
      },
    ];
  },
};
