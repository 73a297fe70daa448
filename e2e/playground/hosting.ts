import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import type { Visitor } from './testing/browser';

const PAGE = { 'index.html': 'text/html', 'playground.js': 'text/javascript', 'playground.css': 'text/css' };

export function hosting({ open, openApart, folder }: Visitor) {
  it('works from a sub-path of a plain host, and needs no network once it has loaded', async () => {
    const strays: string[] = [];
    const host = createServer(({ url = '' }, response) => {
      const [name, type] = Object.entries(PAGE).find(([file]) => url === `/some/where/${file}`) ?? [];
      if (!name) strays.push(url);
      response
        .writeHead(200, { 'Content-Type': type ?? 'text/plain' })
        .end(name && readFileSync(join(folder(), name)));
    });
    onTestFinished(() => void host.close());
    await once(host.listen(0, '127.0.0.1'), 'listening');
    const user = await openApart(
      `http://127.0.0.1:${(host.address() as AddressInfo).port}/some/where/index.html`,
    );
    expect(await user.page.evaluate(() => crossOriginIsolated)).toBe(false);

    await user.page.context().setOffline(true);
    await user.choose('Samples', 'hanoi');
    await user.click('Run');
    await user.terminal.toContain('Move disk 3 from A to C');
    expect(strays).toEqual([]);
  });

  it('works when it is opened from the disk', async () => {
    const user = await openApart(pathToFileURL(join(folder(), 'index.html')).href);
    await user.click('Run');
    await user.terminal.toBe('Hello, world!');
  });

  it("follows the system's theme until one is chosen", async () => {
    const user = await open();
    await user.page.emulateMedia({ colorScheme: 'dark' });
    const red = () =>
      user.page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await red()).toBeLessThan(64);
    await user.choose('Appearance', 'Light');
    await user.reload();
    expect(await red()).toBeGreaterThan(192);
  });

  it('keeps its toolbar and status bar within the window, from a laptop to a phone', async () => {
    const user = await open('#sample=condition-handler');
    for (const [width, height] of [
      [1280, 720],
      [1180, 600],
      [1024, 600],
      [880, 600],
      [740, 900],
      [480, 800],
      [375, 667],
    ]) {
      await user.page.setViewportSize({ width, height });
      const outside = () =>
        user.page.evaluate(() =>
          [...document.querySelectorAll('.toolbar button, .status-bar, .document')]
            .filter((element) => {
              const { left, right, bottom } = element.getBoundingClientRect();
              return left < 0 || right > innerWidth || bottom > innerHeight;
            })
            .map((element) => element.ariaLabel ?? element.className),
        );
      await expect.poll(outside, { message: `${width} by ${height}` }).toEqual([]);
    }
  });
}
