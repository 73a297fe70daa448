import { type Browser, type BrowserContext, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { servePlayground } from '../../testing/playground-server';
import { findBrowser } from './find-browser';
import { PlaygroundPage } from './playground-page';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chromium's own address bar is a web page, which it would load for each profile.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI,SpareRendererForSitePerProcess',
];
/** No test measures speed: this only ends a wait for something that will never happen. */
const PATIENCE = 120_000;
const WINDOW = { width: 1280, height: 720 };

export interface Visitor {
  /** Opens a fragment of the served page, with nothing saved. To load the page is dear, so the tests share one tab. */
  open(fragment?: string): Promise<PlaygroundPage>;
  /** Loads an address in a browser profile of its own. `before` runs in the page, ahead of its scripts. */
  openApart(address: string, before?: () => void): Promise<PlaygroundPage>;
  /** The folder of the built page. */
  folder(): string;
}

/** Tests that share a server and a browser. Each fails if its page throws, or breaks its security policy. */
export function inBrowser(topics: Record<string, (visitor: Visitor) => void>): void {
  const executablePath = findBrowser();
  const faults: string[] = [];
  let server: Awaited<ReturnType<typeof servePlayground>>;
  let browser: Browser;
  let shared: PlaygroundPage | undefined;

  async function newProfile(): Promise<BrowserContext> {
    const context = await browser.newContext({ viewport: WINDOW });
    context.setDefaultTimeout(PATIENCE);
    context.on('weberror', (error) => faults.push(String(error.error())));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    return context;
  }

  const visitor: Visitor = {
    folder: () => server.folder,
    async open(fragment = '#sample=hello') {
      const user = (shared ??= await PlaygroundPage.open(await newProfile(), server.url));
      const { page } = user;
      onTestFinished(async ({ task }) => {
        // A failure may have left the tab in any state.
        if (task.result?.state === 'fail') shared = undefined;
        for (const other of page.context().pages()) if (other !== shared?.page) await other.close();
        expect(faults.splice(0)).toEqual([]);
      });
      await page.setViewportSize(WINDOW);
      await user.startOver(fragment);
      return user;
    },
    async openApart(address, before) {
      const context = await newProfile();
      onTestFinished(async () => {
        await context.close();
        expect(faults.splice(0)).toEqual([]);
      });
      if (before) await context.addInitScript(before);
      return PlaygroundPage.open(context, new URL(address, server.url).href);
    },
  };

  describe.skipIf(!executablePath)('the playground', () => {
    beforeAll(async () => {
      [server, browser] = await Promise.all([
        servePlayground(),
        chromium.launch({ executablePath, args: QUIET, timeout: PATIENCE }),
      ]);
    });
    afterAll(() => Promise.all([browser?.close(), server?.stop()]));
    for (const [title, tests] of Object.entries(topics)) describe(title, () => tests(visitor));
  });
}
