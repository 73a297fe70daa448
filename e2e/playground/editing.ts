import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SAMPLES } from '../testing/cli';
import { main } from '../testing/programs';
import type { Visitor } from './testing/browser';
import { linkTo } from './testing/links';

export function editing({ open }: Visitor) {
  it('shows an error as it is typed, refuses to run it, and runs once it is fixed', async () => {
    const user = await open();
    await user.replaceLine(12, 'PUSHAK\tGREETING');
    await user.status.toBe('1 error');
    await user.texts('.cm-lintRange-error').toEqual(['PUSHAK']);

    await user.click('Run');
    await user.status.toBe('The program cannot start');
    await user.text('.problems li').toMatch(/^hello.mar:12 .*PUSHAK.*MACRO-E-UNRECSTMT/);
    await user.goToLine(1);
    await user.click('hello.mar:12');
    await user.text('.status-bar').toContain('Line 12, column 2');

    await user.replaceLine(12, 'PUSHAQ\tGREETING');
    await user.status.toBe('Ready');
    await user.texts('.cm-lintRange-error').toEqual([]);
    await user.click('Run');
    await user.terminal.toBe('Hello, world!');
    await user.status.toBe('Finished with status 00000001');
  });

  it('colours the source, and explains opcodes, directives and symbols', async () => {
    const user = await open();
    await user.texts('.token-opcode').toEqual(['PUSHAQ', 'CALLS', 'RET']);
    await user.page.locator('.token-opcode', { hasText: 'CALLS' }).hover();
    await user.text('.help-card').toMatch(/^CALLS numarg.rl, dst.ab .* opcode FB bytes FB 01 .*/);
    await user.page.locator('.token-directive', { hasText: '.ASCID' }).hover();
    await user.text('.help-card').toMatch(/^\.ASCID .*descriptor/);

    await user.page.mouse.move(0, 0);
    await user.goToLine(7);
    await user.press('Home', 'ArrowRight', 'F1');
    await user.text('.help-card').toMatch(/^GREETING: .* address 00000200 at the start .Hello, world!.$/);
  });

  it('completes operators and operands, and leaves Enter alone after a whole name', async () => {
    const user = await open(linkTo(main('NOP', 'RET', 'COUNTER: .LONG 0')));
    const offered = () => user.texts('.cm-completionLabel');
    await user.replaceLine(2, 'MOVZ');
    await offered().toEqual(['MOVZBL', 'MOVZBW', 'MOVZWL']);
    await user.page.getByRole('option', { name: 'MOVZWL' }).click();
    await user.page.keyboard.type('\tcoun');
    await offered().toEqual(['counter']);
    await user.page.getByRole('option').click();
    await user.page.keyboard.type(',R1');
    await offered().toEqual(['R1', 'R10', 'R11']);
    await user.page.keyboard.type('\n$QIOW_');
    await offered().toEqual(['$QIOW_G', '$QIOW_S']);
    await user.texts('.cm-line').toContain('MOVZWL counter,R1');
  });

  it('mends, finds, renames and formats across files', async () => {
    const user = await open(
      linkTo({ 'main.mar': main('JSB\tANSWRE', 'RET'), 'sub.mar': 'NOP\nANSWER::   RSB' }),
    );
    await user.texts('.cm-lintRange-error').toEqual(['ANSWRE']);
    await user.goToLine(2);
    await user.press('Control+.');
    await user.status.toBe('Ready');

    await user.press('End', 'F2');
    await user.answer('REPLY');
    await user.source.toContain('JSB REPLY');
    await user.goToLine(2);
    await user.press('Control+b');
    await user.source.toContain('REPLY:: RSB');
    await user.text('.status-bar').toMatch(/Line 2, column 1(?!\d)/);
    await user.page.locator('.cm-content').focus();
    await user.press('Shift+Alt+F');
    await expect
      .poll(() => user.page.locator('.cm-line').allTextContents())
      .toEqual(['        NOP', 'REPLY:: RSB']);

    await user.replaceLine(1, 'MOVC3\t#1');
    await user.page.keyboard.type(',');
    await user.text('.help-card').toContain('srcaddr.ab: byte, by address');
  });

  it('links several files, each with its own problems and its own undo', async () => {
    const user = await open(linkTo(main('JSB\tANSWER', 'RET')));
    await user.status.toBe('1 error');
    await user.click('New file');
    await user.answer('MAIN.MAR');
    await user.alert.toBe('There is already a file named MAIN.MAR.');
    await user.answer('answer');
    await user.replaceLine(2, 'ANSWER:: MOVL #41,R0\n\tRSB');
    await user.status.toBe('Ready');
    await user.click('Run');
    await user.status.toBe('Finished with status 00000029');

    await user.tab('main.mar');
    await user.source.toContain('JSB ANSWER');
    await user.tab('answer.mar');
    await user.goToLine(1);
    await user.press('Control+z');
    await user.source.toBe('.TITLE ANSWER .END');

    await user.choose('More for files', 'Rename answer.mar…');
    await user.answer('other.mar');
    await user.texts('.files [role=tab]').toEqual(['main.mar', 'other.mar']);
    await user.choose('More for files', 'Delete other.mar…');
    await user.click('Delete');
    await user.texts('.files [role=tab]').toEqual(['main.mar']);
  });

  it('offers every sample, and opens one', async () => {
    const user = await open();
    const names = readdirSync(SAMPLES).flatMap((file) => /^(.+)\.mar$/.exec(file)?.[1] ?? []);
    await user.click('Samples');
    await user.texts('[role=menuitem] > :first-child').toEqual(expect.arrayContaining(names));
    await user.page.getByRole('menuitem', { name: 'tally' }).click();
    await user.texts('.files [role=tab]').toEqual(['main.mar', 'count.mar', 'show.mar']);
    await user.click('Run');
    await user.terminal.toBe('main count show total 7');
  });

  it('keeps markup in names, sources, messages and output as text', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const print = ['PUSHAQ\tTEXT', 'CALLS\t#1,G^LIB$PUT_OUTPUT', 'RET', `TEXT: .ASCID "${markup}"`];
    const user = await open(linkTo({ [`${markup}.mar`]: main(...print, `.WARN ;${markup}`) }));
    await user.texts('.files [role=tab]').toEqual([`${markup}.mar`]);
    await user.click('Run');
    await user.terminal.toBe(markup);
    await user.tab(/Problems/);
    await user.text('.problems').toMatch(/<img.*\.mar:6 .*<img src=x/);
    await user.tab('Listing');
    await user.text('.report').toContain(markup);
    expect(await user.page.locator('img:not(h1 img)').count()).toBe(0);
  });
}
