import { renderDiagnostics } from '@vaxkit/diagnostics';
import { describe, expect, it } from 'vitest';
import { check } from './index';
import { checked, itFinds } from './testing/checking';

it('points at the operand, and gives a remedy and the comment that silences it', () => {
  expect(renderDiagnostics(checked('.ENTRY P,0|L: ADDL3 #^A/,/, 10 ,R0 ; sum|RET|.END P'))).toBe(
    `m1.mar:2:18: error: with no #, this reads memory at address 10 [CHECK-E-NOHASH]
    2 | L: ADDL3 #^A/,/, 10 ,R0 ; sum
      |                  ^^
  help: write #10 for the number itself (to silence: ; nocheck NOHASH)
`,
  );
});

it("shows a mistake in a macro once, with the macro's call", () => {
  const findings = checked('.MACRO M|TSTL 5|.ENDM|.ENTRY P,0|M|M|RET|.END P');
  expect(findings).toMatchObject([{ place: { line: 2 }, notes: [{ place: { line: 5 } }] }]);
});

it('passes over a module that did not assemble', () => {
  expect(check([{ sources: [] }])).toEqual([]);
});

it('follows a chain of subroutines that is deeper than its limit', () => {
  const chain = Array.from({ length: 250 }, (_, n) => `S${n}: BSBB S${n + 1}|RSB`).join('|');
  expect(checked(`${chain}|S250: PUSHL #1|RSB|.END`).map(({ id }) => id)).toEqual(['UNBALANCED']);
});

describe('a comment silences', () => {
  const main = (body: string) => `.ENTRY P,0|${body}|RET|.END P`;
  itFinds({
    'its own line, and no other': main('TSTL 1 ; nocheck nohash, NOWRT: a probe|TSTL 2 ;!NOHASH'),
    'the next line, if it stands alone': main('; nocheck NOHASH|TSTL 1|TSTL 2 ;!NOHASH'),
    'a whole file': main('TSTL 1|; nocheck-file NOHASH|CLRL R0|TSTL 2'),
    'only what it names': main('TSTL 1 ; nocheck NOWRT ;!NOHASH'),
    "a procedure's registers from its mask": '.ENTRY P,0 ; nocheck UNSAVEDREG|CLRL R2|RET|.END',
    'nothing with no name': main('CLRL R0 ; nocheck ;!NOSUCHID|CLRL R0 ; nochecks follow'),
    'nothing with a wrong name': main('CLRL R0 ; nocheck NOHSAH ;!NOSUCHID'),
  });
});
