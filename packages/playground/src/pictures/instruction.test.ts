import { hex } from '@vaxkit/object-format';
import { expect, it } from 'vitest';
import { Checker } from '../engine/checker';
import { lineOf, projectOf } from '../testing/projects';

/** The parts of an instruction that stands at 202, just after the entry mask. */
async function partsOf(instruction: string) {
  const checker = new Checker();
  expect((await checker.check(projectOf(instruction).files)).diagnostics).toEqual([]);
  return checker.instructionsOf(lineOf(2))[0].parts.map(({ fields, mode, meaning }) => ({
    fields: fields
      .map(({ bytes, caption }) => `${bytes.map((byte) => hex(byte, 2)).join(' ')} (${caption})`)
      .join(' '),
    words: `${mode}: ${meaning}`,
  }));
}

// The encodings are those of chapter 8 of the MACRO manual.
it.each([
  ['#5', '05 (literal)', 'Short literal: the specifier holds the value'],
  ['#^X1234', '8F (mode 8, PC) 34 12 (value)', 'Immediate: the value follows the specifier'],
  ['R3', '53 (mode 5, R3)', 'Register: in R3'],
  ['(R3)', '63 (mode 6, R3)', 'Register deferred: at the address in R3'],
  ['-(SP)', '7E (mode 7, SP)', 'Autodecrement: at the address in SP, which first loses 2'],
  ['(R3)+', '83 (mode 8, R3)', 'Autoincrement: at the address in R3, which then gains 2'],
  ['@(R3)+', '93 (mode 9, R3)', 'Autoincrement deferred: R3 points to its address, and then gains 4'],
  ['@#^X1234', '9F (mode 9, PC) 34 12 00 00 (address)', 'Absolute: at 00001234'],
  ['-4(FP)', 'AD (mode A, FP) FC (−4)', 'Byte displacement: at FP−4'],
  ['@300(R1)', 'D1 (mode D, R1) 2C 01 (+300)', 'Word displacement deferred: its address is at R1+300'],
  ['MAIN', 'AF (mode A, PC) FB (−5)', 'Byte relative: at PC−5 = 00000200'],
  [
    '8(AP)[R2]',
    '42 (mode 4, R2) AC (mode A, AP) 08 (+8)',
    'Byte displacement, indexed: at AP+8; the index adds 2 × R2',
  ],
])('labels the operand %s', async (operand, fields, words) => {
  expect((await partsOf(`TSTW ${operand}`))[1]).toEqual({ fields, words });
});

it('labels a branch, which has no mode byte', async () => {
  expect((await partsOf('10$: BRW 10$'))[1]).toEqual({
    fields: 'FD FF (−3)',
    words: 'Word branch displacement: to PC−3 = 00000202',
  });
});

it('labels an opcode of two bytes, and the control word of a vector instruction', async () => {
  expect((await partsOf('VVADDL V1,V2,V3')).map(({ fields }) => fields)).toEqual([
    'FD 80 (opcode)',
    '8F (mode 8, PC) 23 01 (value)',
  ]);
});
