import { expect, it } from 'vitest';
import { scratch } from '../testing/cli';
import { GREETING, HELLO, main } from '../testing/programs';
import type { Visitor } from './testing/browser';
import { fragmentOf, linkTo } from './testing/links';
import { PlaygroundPage } from './testing/playground-page';

const greet = (user: PlaygroundPage, text: string) => user.replaceLine(8, `.ASCID\t/${text}/`);

export function keeping({ open, openApart }: Visitor) {
  it('keeps text and breakpoints over a reload, and apart from the sample that they came from', async () => {
    const user = await open();
    await greet(user, 'Kept');
    await user.clickLineNumber(14);
    await user.reload();
    await user.click('Run');
    await user.status.toBe('Breakpoint at hello.mar, line 14');
    await user.terminal.toBe('Kept');

    const fresh = await PlaygroundPage.open(user.page.context(), user.page.url().replace(/#.*/, ''));
    await fresh.source.toContain('/Kept/');
    await fresh.choose('Samples', 'hello');
    await fresh.source.toContain('/Hello, world!/');
    await greet(fresh, 'Second');
    await fresh.click('Project: hello 2');
    await fresh.page.getByRole('menuitemcheckbox', { name: 'hello', exact: true }).click();
    await fresh.source.toContain('/Kept/');

    await fresh.choose(/^Project/, 'Delete project…');
    await fresh.click('Delete');
    await fresh.source.toContain('/Second/');
    await user.alert.toContain('This project is not saved');
    await user.source.toContain('/Kept/');
  });

  it('follows changes that another tab makes', async () => {
    const user = await open();
    await greet(user, 'One');
    await user.page.waitForURL(/#project=/);
    const other = await PlaygroundPage.open(user.page.context(), user.page.url());
    await greet(other, 'Two');
    await user.source.toContain('/Two/');
  });

  it('shares by a link that runs nothing by itself, and leaves the work of its reader alone', async () => {
    const author = await open();
    await greet(author, 'Shared café');
    await author.click('Share');
    const link = await author.page.getByRole('dialog').getByRole('textbox').inputValue();

    const reader = await open();
    await greet(reader, 'Mine');
    const saved = await reader.saved();
    await reader.page.goto(link);
    await reader.reload();
    await reader.source.toContain('/Shared café/');
    await reader.text(reader.page.getByRole('note')).toContain('nothing has run');
    await reader.texts('.key dt').toContain('PUSHAQ');
    expect(reader.page.workers()).toHaveLength(1);
    await reader.terminal.toBe('');
    expect(await reader.saved()).toEqual(saved);

    await reader.click('Run');
    await reader.terminal.toBe('Shared café');
    await greet(reader, 'Changed');
    expect(await reader.saved()).toEqual(
      expect.arrayContaining([...saved, [expect.any(String), expect.stringContaining('Changed')]]),
    );
  });

  it('refuses a damaged or huge link, and keeps the work that was open', async () => {
    const user = await open();
    await greet(user, 'Mine');
    const saved = await user.saved();
    expect(saved).toHaveLength(1);
    const home = user.page.url();
    const cases = [
      [linkTo(HELLO).slice(0, -8), 'damaged or was cut short'],
      [fragmentOf(new Uint8Array(100 << 20)), 'unpacks to more than 4 MiB'],
      [`#share=${'A'.repeat(300_000)}`, 'longer than 256 KiB'],
      [fragmentOf('{"version":1,"files":7}'), 'does not hold a project'],
      ['#project=unknown', 'not saved in this browser'],
    ];
    for (const [fragment, reason] of cases) {
      await user.page.goto(new URL(fragment, home).href);
      await user.alert.toContain(reason);
      await user.source.toContain('/Mine/');
    }
    const arriving = await PlaygroundPage.open(user.page.context(), new URL(cases[0][0], home).href);
    await arriving.alert.toMatch(/^This shared link cannot be opened. .* Your own work is unchanged.$/);
    await arriving.source.toContain('/Mine/');
    expect(await user.saved()).toEqual(saved);
  });

  it('says so when it cannot save, and asks before the changes are left behind', async () => {
    const before = () =>
      Object.defineProperty(window, 'localStorage', {
        get() {
          throw new DOMException('denied', 'SecurityError');
        },
      });
    const user = await openApart('', before);
    await greet(user, 'Unsaved');
    await user.alert.toContain('This project is not saved');
    await user.choose('Samples', 'hanoi');
    await user.click('Cancel');
    expect(String(await user.download('hello.mar'))).toContain('/Unsaved/');
  });

  it('downloads an object file, an image and a listing that the command line accepts', async () => {
    const user = await open();
    const { vaxkit } = scratch({
      'a.obj': await user.download('hello.obj'),
      'b.exe': await user.download('hello.exe'),
    });
    expect(vaxkit('run a.obj')).toMatchObject({ code: 0, stdout: GREETING });
    expect(vaxkit('run b.exe')).toMatchObject({ code: 0, stdout: GREETING });
    expect(String(await user.download('hello.lis'))).toMatch(/00000000'GF +01 +FB +0008 +13 \tCALLS/);
  });

  it('opens local sources, objects and images, and says why another file will not do', async () => {
    const folder = scratch({ 'sub.mar': 'ANSWER:: MOVL #41,R0\n\tRSB\n\t.END\n', 'hello.mar': HELLO });
    for (const command of ['macro sub.mar', 'macro hello.mar', 'link hello.obj'])
      expect(folder.vaxkit(command).code).toBe(0);
    const user = await open();
    const openFiles = (files: Record<string, Uint8Array>) => user.upload(/^Project/, 'Open files…', files);

    const source = main('JSB ANSWER ; café', 'RET').replaceAll('\n', '\r\n');
    await openFiles({ 'sub.obj': folder.bytes('sub.obj'), 'OLD.MAR;3': Buffer.from(source, 'latin1') });
    await user.texts('.files [role=tab]').toEqual(['OLD.MAR', 'sub.obj']);
    await user.source.toContain('; café');
    await user.reload();
    await user.click('Run');
    await user.status.toBe('Finished with status 00000029');

    await user.upload('More for files', 'Add files from disk…', { 'old.mar': main('MOVL #3,R0', 'RET') });
    await user.click('Replace');
    await user.source.toContain('MOVL #3,R0');
    await openFiles({ 'wrong.mar': folder.bytes('hello.exe') });
    await user.alert.toMatch(/^wrong.mar: the file is .*image.*, not text/);

    await openFiles({ 'hello.exe': folder.bytes('hello.exe') });
    await user.texts('.files [role=tab]').toEqual(['hello.exe']);
    await user.click('Step into');
    await user.texts('.key dt').toContain('PUSHAQ');
    await user.click('Continue');
    await user.terminal.toBe('Hello, world!');
  });
}
