import { writeImage } from '@vaxkit/object-format';
import { build } from '@vaxkit/toolchain';
import { describe, expect, test } from 'vitest';
import { MemoryHost } from '../../host/memory-host';
import { Process } from '../../process/process';
import { imageOf } from '../../testing/programs';

const library = build(
  [
    {
      name: 'c.mar',
      contents: '.PSECT CODE,PIC,SHR,NOWRT\n.ENTRY WORK,0\nMOVL #41,R0\nRET\nBEGIN:: RSB\n.END\n',
    },
    { name: 'c.opt', contents: 'UNIVERSAL=WORK,BEGIN\n' },
  ],
  { type: 'shareable', file: 'vaxcrtl.exe' },
).image!;

const WORK = 'CALLS #0,G^WORK';
const programOf = (...lines: string[]) =>
  imageOf(`\n.ENTRY MAIN,^M<R2>\n${lines.join('\n')}\nRET`, {}, { 'vaxcrtl.exe': writeImage(library) });

describe("a program that needs a compiler's library", () => {
  test.each([
    ['a subroutine of it first', ['JSB G^BEGIN']],
    ['it after a loop', ['MOVL #9,R2', '10$: SOBGTR R2,10$', WORK]],
    ['it on both branches', ['BLBC R0,10$', WORK, 'RET', '10$: JSB G^BEGIN']],
    ['it in every case', ['CASEL R0,#0,#1', '1$: .WORD 2$-1$,3$-1$', 'NOP', '2$: NOP', '3$:', WORK]],
    ['it from a routine of its own', ['CALLS #0,INNER', 'RET', '.ENTRY INNER,0', WORK]],
    ['it after a recursion', ['BSBB INNER', WORK, 'RET', 'INNER: BLBC R0,1$', 'BSBB INNER', '1$: RSB']],
    ['it after a computation', ['CALLS #0,G^MTH$RANDOM', WORK]],
  ])('does not start if it calls %s', (_, lines) => {
    expect(() => new Process(programOf(...lines), { host: new MemoryHost() })).toThrow(
      /^the program begins by calling VAXCRTL, a compiler's run-time library/,
    );
  });

  test.each([
    ['may return', ['MOVL #1,R0', 'BLBS R0,10$', WORK, '10$:'], 'exit'],
    ['may return in one case', ['CASEL #1,#0,#1', '1$: .WORD 2$-1$,3$-1$', '2$:', WORK, '3$:'], 'exit'],
    ['may call a service', ['$EXIT_S', WORK], 'exit'],
    ['may return from within a subroutine', ['BSBB INNER', WORK, 'INNER:'], 'exit'],
    ['jumps where it has worked out', ['MOVAB 10$,R2', 'JMP (R2)', WORK, '10$:'], 'exit'],
    [
      'calls through a variable',
      ['MOVAB G^SYS$EXIT,CELL', 'CALLS #0,@CELL', '.PSECT D', 'CELL: .ADDRESS WORK'],
      'exit',
    ],
    ['prints first', ['SAY <started>', WORK], 'condition'],
  ])('starts, with a warning, if it %s', (_, lines, reason) => {
    const host = new MemoryHost();
    expect(new Process(programOf(...lines), { host }).run()).toMatchObject({ ending: { reason } });
    expect(host.errors).toMatch(/^%VAXKIT-.-NOTIMPL, the program refers to VAXCRTL/);
  });

  test('runs when it is given that library', () => {
    const host = new MemoryHost();
    const process = new Process(programOf(WORK), { host, findShareable: () => library });
    expect([process.run(), host.errors]).toMatchObject([{ ending: { status: 41 } }, '']);
  });
});
