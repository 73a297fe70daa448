import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { isNeedlessPrepare } from './needless-prepare';

const installing = { npm_lifecycle_event: 'prepare', npm_command: 'install' };
const forGit = { ...installing, _PACOTE_NO_PREPARE_: 'git+file:///vaxkit' };

it.each([
  ['an install in a checkout', { ...installing, npm_config_local_prefix: '/clone' }, false],
  ["the install of a git clone's dependencies", { ...forGit, npm_config_local_prefix: '/clone' }, true],
  ['a git install for a project', { ...installing, npm_config_local_prefix: '/project' }, false],
  ['a git install for another git dependency', { ...forGit, npm_config_local_prefix: '/other' }, false],
  ['packing', { ...installing, npm_command: 'pack' }, false],
  [
    'packing without scripts',
    { ...installing, npm_command: 'pack', npm_config_ignore_scripts: 'true' },
    true,
  ],
  ['npm run build', { ...forGit, npm_lifecycle_event: 'build', npm_config_local_prefix: '/clone' }, false],
])('knows whether a build is needless in %s', (_, env, expected) => {
  expect(isNeedlessPrepare(env, '/clone/')).toBe(expected);
});

it('builds for npx only if there is no command yet', () => {
  const root = mkdtempSync(join(tmpdir(), 'vaxkit-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const env = { ...installing, npm_command: 'exec' };
  expect(isNeedlessPrepare(env, root)).toBe(false);
  mkdirSync(join(root, 'packages/cli/dist'), { recursive: true });
  writeFileSync(join(root, 'packages/cli/dist/vaxkit.cjs'), '');
  expect(isNeedlessPrepare(env, root)).toBe(true);
});
