import { expect, it } from 'vitest';
import { program } from '../testing/programs';
import type { Visitor } from './testing/browser';
import { linkTo } from './testing/links';

// The variables are the image's first page, at 200, and the code is its second, at 400.
const SUM = `\t.PSECT\tDATA,NOEXE,WRT
TOTAL:\t.LONG\t0
\t.PSECT\tCODE,EXE,NOWRT
\t.ENTRY\tMAIN,^M<R2>
\tMOVL\t#2,R2
10$:\tPUSHL\tR2
\tCALLS\t#1,ADD_UP
\tSOBGTR\tR2,10$
\tMOVL\t#1,R0
\tRET
\t.ENTRY\tADD_UP,^M<R2>
\tMOVL\t4(AP),R2
\tADDL2\tR2,TOTAL
\tRET
\t.END\tMAIN
`;

export function debugging({ open }: Visitor) {
  it('breaks, steps and steps back, and marks what changed', async () => {
    const user = await open(linkTo(SUM));
    const changed = () => user.texts('.register.changed .name');
    await user.clickLineNumber(8);
    await user.click('Run');
    await user.status.toBe('Breakpoint at main.mar, line 8');
    await user.click('Continue');
    await user.register('R2').toBe('00000001');
    await user.text('.next-line').toBe('SOBGTR R2,10$');

    await user.click('Step over');
    await user.status.toBe('Paused at main.mar, line 9');
    await user.register('R2').toBe('00000000');
    await changed().toEqual(['R2', 'PC']);
    await user.texts('.flag.set.changed').toEqual(['Z']);

    await user.click('Step back');
    await user.status.toBe('Paused at main.mar, line 8 (in the past)');
    await user.register('R2').toBe('00000001');
    await user.texts('.flag.set').toEqual([]);
    await user.click('Run backwards');
    await user.register('R2').toBe('00000002');

    await user.clickLineNumber(8);
    await user.click('Continue');
    await user.status.toBe('Finished with status 00000001');
    await user.click('Step back');
    await user.status.toBe('Paused at main.mar, line 10 (in the past)');
  });

  it('shows call frames, memory and the listing', async () => {
    const user = await open(linkTo(SUM));
    await user.clickLineNumber(11);
    await user.click('Run');
    await user.status.toBe('Breakpoint at main.mar, line 12');
    await user
      .texts('.frame summary')
      .toEqual(['ADD_UP CALLS main.mar:12', expect.stringMatching(/^MAIN CALL. main.mar:7$/)]);
    const names = [
      'handler',
      'mask, PSW',
      'saved AP',
      'saved FP',
      'return PC',
      'saved R2',
      'arg count',
      '4(AP)',
    ];
    await user.texts('.frame[open] th').toEqual(names);
    await user.texts('.frame[open] .argument .value').toEqual(['00000001', '00000002']);

    await user.tab('Memory');
    await user.text('.memory tr:first-child').toMatch(/^00000200 0{16} .* TOTAL$/);
    await user.click('Step out');
    await user.status.toBe('Paused at main.mar, line 8');
    await user.texts('.memory .changed').toEqual(['02']);
    await user.page.getByLabel('Address', { exact: true }).fill('NOWHERE');
    await user.press('Enter');
    await user.text('.memory .empty').toContain('NOWHERE');

    await user.tab('Listing');
    await user.text('.report .next-line').toMatch(/52 F5 .* 8 SOBGTR R2,10\$$/);
  });

  it('keeps a breakpoint with its line, and starts afresh after an edit', async () => {
    const user = await open(linkTo(SUM));
    await user.clickLineNumber(9);
    await user.click('Run');
    await user.status.toBe('Breakpoint at main.mar, line 9');
    await user.replaceLine(5, 'MOVL\t#7,R5\n\tMOVL\t#1,R2');
    await user.texts('.next-line').toEqual([]);
    await user.click('Run');
    await user.status.toBe('Breakpoint at main.mar, line 10');
    await user.register('R5').toBe('00000007');
  });

  it('labels the bytes of the instruction at the cursor, and of each instruction of a macro', async () => {
    const user = await open(linkTo(SUM.replace('\tMOVL\t#1,R0', '\t$EXIT_S\tR7')));
    await user.goToLine(12);
    await user
      .texts('.byte-strip .part')
      .toEqual(['opcode D0', 'src.rl AC mode A, AP 04 +4', 'dst.wl 52 mode 5, R2']);
    await user.text('.key').toContain('Byte displacement: at AP+4');
    await user.goToLine(9);
    await user.texts('.key dt').toEqual(['PUSHL', 'R7']);
    await user.click('Next instruction of the line');
    await user.text('.key dt').toMatch(/^CALLS #1 .*SYS\$EXIT$/);
  });

  it('draws the psects by address, module and protection', async () => {
    const { 'main.mar': first, ...others } = program('tally');
    const user = await open(linkTo({ 'main.mar': first, ...others }));
    await user
      .texts('.image-section header')
      .toEqual([
        '00000200 Read only 1 page',
        '00000400 Read and write 1 page',
        '00000600 Read only, code 1 page',
        '00000800 Read only, fixups 1 page',
      ]);
    await user.texts('.psect').toContain('00000200 NAMES_M CON,NOEXE,NOWRT 12 bytes TALLY COUNT SHOW');
    await user.page.locator('.psect', { hasText: 'COMMON' }).getByRole('button').click();
    await user.text('.memory tr:first-child').toMatch(/^00000400 /);
  });

  it('is worked by the keyboard alone', async () => {
    const user = await open(linkTo(SUM));
    const focused = () =>
      expect.poll(() =>
        user.page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent),
      );
    await user.press('F6');
    await focused().toBe('Project: demo');
    await user.press('Tab', 'Enter');
    await focused().toMatch(/^hello/);
    await user.press('ArrowDown', 'Escape');
    await focused().toBe('Samples');

    await user.press('F6');
    await focused().toBe('Source of main.mar');
    await user.press(...Array(6).fill('ArrowDown'), 'F9', 'Control+Enter');
    await user.status.toBe('Breakpoint at main.mar, line 7');
    for (const [key, line] of [
      ['F11', 12],
      ['F10', 13],
      ['F7', 12],
      ['Shift+F11', 8],
    ] as const) {
      await user.press(key);
      await user.status.toContain(`main.mar, line ${line}`);
    }
    await user.press('Shift+F8');
    await user.status.toBe('Stopped');

    await user.press('Escape', 'Tab');
    await focused().toBe('Height of the terminal');
    await user.press('Tab', 'Tab');
    await focused().toBe('Terminal input');
    await user.press('Tab');
    await focused().toBe("Width of the machine's panes");
  });
}
