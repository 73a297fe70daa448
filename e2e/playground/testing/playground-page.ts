import { readFileSync } from 'node:fs';
import type { BrowserContext, Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { fragmentOf } from './links';

const BLANK = fragmentOf('{"version":1,"name":"(blank)","files":[{"name":"a","contents":""}]}');

const squeeze = (text: string) => text.replace(/\s+/g, ' ').trim();

/** The playground as a user sees it. Whatever reads the page is polled, so no test waits for a time. */
export class PlaygroundPage {
  constructor(readonly page: Page) {}

  static async open(context: BrowserContext, url: string) {
    const opened = new PlaygroundPage(await context.newPage());
    await opened.page.goto(url);
    await opened.#loaded();
    return opened;
  }

  /** Forgets all that was saved, and opens a fragment, without loading the page again. */
  async startOver(fragment: string) {
    await this.press('Escape');
    await this.page.evaluate(
      async ([blank, wanted]) => {
        // By way of a project with another name, since only the title shows that one has been opened.
        for (const address of [blank, wanted]) {
          location.hash = address;
          while (document.title.startsWith('(blank)') !== (address === blank)) {
            [...document.querySelectorAll('button')]
              .find(({ innerText }) => innerText === 'Discard')
              ?.click();
            await new Promise(requestAnimationFrame);
          }
          if (address === blank) localStorage.clear();
        }
        (document.activeElement as HTMLElement).blur();
      },
      [BLANK, fragment],
    );
    await this.#loaded();
  }

  async reload() {
    await this.page.reload();
    await this.#loaded();
  }

  /** Expects the text of each element that is found, with single blanks. */
  texts(target: string | Locator) {
    const locator = typeof target === 'string' ? this.page.locator(target) : target;
    return expect.poll(async () => (await locator.allInnerTexts()).map(squeeze));
  }

  /** As `texts`, with all of them joined. */
  text(target: string | Locator) {
    const locator = typeof target === 'string' ? this.page.locator(target) : target;
    return expect.poll(async () => squeeze((await locator.allInnerTexts()).join(' ')));
  }

  get status() {
    return this.text(this.page.getByRole('status'));
  }

  get terminal() {
    return this.text('.xterm-rows');
  }

  get source() {
    return this.text('.cm-content');
  }

  get alert() {
    return this.text(this.page.getByRole('alert'));
  }

  register(name: string) {
    return this.text(`[data-register="${name}"] .value`);
  }

  click(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true }).click();
  }

  tab(name: string | RegExp) {
    return this.page.getByRole('tab', { name, exact: true }).click();
  }

  async choose(menu: string | RegExp, item: string) {
    await this.click(menu);
    await this.page.getByRole('menu').getByText(item, { exact: true }).click();
  }

  /** Answers the dialog that is open. */
  async answer(text: string) {
    await this.page.getByRole('dialog').getByRole('textbox').fill(text);
    await this.press('Enter');
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Puts the cursor at the end of a line. */
  async goToLine(line: number) {
    await this.page.locator('.cm-content').focus();
    await this.press('Control+Home', ...Array(line - 1).fill('ArrowDown'), 'End');
  }

  async replaceLine(line: number, text: string) {
    await this.goToLine(line);
    await this.press('Shift+Home');
    await this.page.keyboard.insertText(text);
  }

  clickLineNumber(line: number) {
    return this.page.locator('.cm-lineNumbers').getByText(String(line), { exact: true }).last().click();
  }

  async download(name: string) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.choose('Download', name)]);
    expect(download.suggestedFilename()).toBe(name);
    return readFileSync(await download.path());
  }

  async upload(menu: string | RegExp, item: string, files: Record<string, string | Uint8Array>) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.choose(menu, item)]);
    const mimeType = 'application/octet-stream';
    await chooser.setFiles(
      Object.entries(files).map(([name, contents]) => ({ name, mimeType, buffer: Buffer.from(contents) })),
    );
  }

  /** The saved projects, exactly as they are stored. */
  saved() {
    return this.page.evaluate(() =>
      Object.entries(localStorage)
        .filter(([key]) => key.includes('.project.'))
        .sort(),
    );
  }

  #loaded() {
    return this.status.toMatch(/^(?:Ready|\d+ errors?)$/);
  }
}
