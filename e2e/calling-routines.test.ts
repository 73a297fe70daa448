import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { execute, ROOT, scratch } from './testing/cli';

/** The project takes the built packages as they are, as it would if they were installed and not linked. */
const CONFIG = String.raw`export default { cacheDir: '.cache', test: { server: { deps: { external: [/[\\/]dist[\\/]/] } } } };`;

it("passes the tests on its page, in a project's own vitest", () => {
  const page = readFileSync(join(ROOT, 'docs', 'calling-routines.md'), 'utf8');
  const files = Array.from(page.matchAll(/`([\w.]+)`:\n\n```\w+\n([^]*?)^```/gm), ([, name, text]) => [
    name,
    text,
  ]);
  const project = scratch({ ...Object.fromEntries(files), 'vitest.config.mjs': CONFIG });
  symlinkSync(join(ROOT, 'node_modules'), project.path('node_modules'), 'junction');
  const vitest = join(ROOT, 'node_modules', 'vitest', 'vitest.mjs');
  const { code, stdout, stderr } = execute(process.execPath, [vitest, 'run'], { cwd: project.folder });
  expect(code, stdout + stderr).toBe(0);
  expect(stdout).toContain(`Tests  ${page.match(/^test\(/gm)?.length} passed`);
});
