import { expect, it } from 'vitest';
import { sample } from '../testing/cli';
import { main } from '../testing/programs';
import type { Visitor } from './testing/browser';
import { linkTo } from './testing/links';

const PRINT_TEXT = ['PUSHAQ\tTEXT', 'CALLS\t#1,G^LIB$PUT_OUTPUT'];

export function running({ open }: Visitor) {
  it('reads lines from the terminal, with editing and an end of file', async () => {
    const user = await open('#sample=calculator');
    await user.click('Run');
    await user.status.toBe('Waiting for input');
    await user.page.keyboard.type('+13');
    await user.press('Backspace');
    await user.page.keyboard.type('2\n');
    await user.terminal.toBe('Calc> +12 = 12 Calc>');
    await user.page.keyboard.type('*7\n');
    await user.terminal.toContain('= 84 Calc>');
    await user.press('Control+z');
    await user.status.toBe('Finished with status 00000001');
  });

  it('runs a full-screen program that its procedure has built, with its menu, its file and its help', async () => {
    const user = await open('#sample=cards');
    await user.click(/^Project/);
    await user.texts(user.page.getByRole('menuitemcheckbox', { checked: true })).toEqual(['build.com']);
    await user.press('Escape');
    await user.click('Run');
    await user.terminal.toContain('│ Remove');
    expect(await user.page.locator('.xterm-rows > div').count()).toBeGreaterThanOrEqual(24);
    await user.press('ArrowDown');
    await user.page.keyboard.type('\nAda\n555\n');
    await user.terminal.toContain('│Ada 555');
    await user.press('F2');
    await user.terminal.toContain('ADD Asks for a name');
  });

  it('builds opened files by their BUILD.COM, until it is told not to', async () => {
    const user = await open();
    await user.upload(/^Project/, 'Open files…', {
      'main.mar': main('MOVL #ANSWER,R0', 'RET'),
      'sizes.inc': 'ANSWER = 41\n',
      'BUILD.COM': '$ MACRO/OBJECT=MAIN SIZES.INC+MAIN.MAR\n$ LINK MAIN\n',
    });
    await user.source.toContain('#ANSWER');
    await user.status.toBe('Ready');
    await user.click('Run');
    await user.status.toBe('Finished with status 00000029');
    await user.choose(/^Project/, 'The types of its files');
    await user.status.toBe('1 error');
  });

  it('runs an endless loop on the JIT, stays usable meanwhile, and stops it', async () => {
    const user = await open(linkTo(main('10$: INCL R2', 'BRB 10$')));
    await user.click('Run');
    await user.text('.count').toMatch(/^[\d,]{9,} instructions, (?:9\d|100)% compiled$/);
    await user.click('Pause');
    await user.status.toMatch(/^Paused at main.mar, line [23]$/);
    await user.click('Continue');
    await user.status.toBe('Running');

    await user.replaceLine(3, 'BRB 20$');
    await user.texts('.badge').toEqual(['1']);
    await user.status.toBe('Running');
    await user.press('Control+z');
    await user.click('Stop');
    await user.status.toBe('Stopped');
    await expect.poll(() => user.page.workers().length).toBe(1);
  });

  it('holds back a flood of output, and takes Ctrl-C in the middle of it', async () => {
    const user = await open(
      linkTo(main(`10$: ${PRINT_TEXT[0]}`, PRINT_TEXT[1], 'BRB 10$', 'TEXT: .ASCID /again/')),
    );
    await user.click('Run');
    await user.terminal.toContain('again again');
    await user.page.locator('.xterm').click();
    await user.press('Control+c');
    await user.status.toMatch(/^Paused at main.mar/);
    await user.click('Step back');
    await user.status.toMatch(/in the past/);

    await user.replaceLine(4, 'RET');
    await user.click('Run');
    await user.status.toMatch(/^Finished/);
    await user.terminal.toBe('again');
  });

  it('stops at the line of an exception, and then lets VMS report it', async () => {
    const user = await open(linkTo(main('MOVL #5,R2', 'MOVL (R2),R3', 'RET')));
    await user.click('Run');
    await user.status.toMatch(/^Exception at main.mar, line 3: %SYSTEM-F-ACCVIO/);
    await user.text('.next-line.fault').toBe('MOVL (R2),R3');
    await user.register('R2').toBe('00000005');
    await user.click('Continue');
    await user.status.toMatch(/^Failed with status 1000000C/);
    await user.terminal.toContain('%SYSTEM-F-ACCVIO');
  });

  it('gives the program its command line', async () => {
    const get = ['PUSHAQ\tTEXT', 'CALLS\t#1,G^LIB$GET_FOREIGN'];
    const data = ['.PSECT DATA,WRT', 'TEXT: .LONG ^X020E0000,0'];
    const user = await open(linkTo(main(...get, ...PRINT_TEXT, 'RET', ...data)));
    await user.choose(/^Project/, 'Command line…');
    await user.answer('ONE TWO');
    await user.click('Run');
    await user.terminal.toBe('ONE TWO');
  });

  it('offers the files that the program wrote', async () => {
    const user = await open('#sample=copy-file');
    await user.click('Run');
    await user.status.toBe('Waiting for input');
    await user.page.keyboard.type(sample('copy-file.input'));
    await user.press('Control+z');
    await user.status.toMatch(/^Finished/);
    await user.click('Download');
    const written = user.page.getByRole('group', { name: 'Written by the program' }).getByRole('menuitem');
    await user.text(written).toMatch(/^NOTES.TXT$/i);
    const name = await written.innerText();
    await user.press('Escape');
    expect(String(await user.download(name))).toBe(sample('copy-file.input'));
  });
}
