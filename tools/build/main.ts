// Builds the whole workspace, or only the libraries that the arguments name.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { withPrebuiltFiles } from './core-plugin';
import { isNeedlessPrepare } from './needless-prepare';
import { runNode } from './node';
import { buildScripts } from './scripts';
import { buildSubpaths } from './subpaths';
import { libraries, type Library, ROOT } from './workspace';

/** These have builds of their own, from their siblings' source. The command takes in the playground's page. */
const APPLICATIONS = ['playground', 'cli'];

/** The declarations need none of the prebuilt files, so another process writes them meanwhile. */
async function build(chosen: readonly Library[], applications: readonly string[]): Promise<void> {
  for (const { folder } of chosen) rmSync(join(folder, 'dist'), { recursive: true, force: true });
  await Promise.all([
    runNode([...process.execArgv, 'tools/build/declare.ts', ...chosen.map(({ name }) => name)], ROOT),
    withPrebuiltFiles(() => Promise.all([buildApplications(applications), ...chosen.map(buildScripts)])),
  ]);
}

async function buildApplications(names: readonly string[]): Promise<void> {
  for (const name of names)
    await runNode([...process.execArgv, 'build/main.ts'], join(ROOT, 'packages', name));
}

if (isNeedlessPrepare(process.env, ROOT)) process.exit();

const names = process.argv.slice(2);
const all = libraries();
if (names.length > 0) {
  const unknown = names.filter((name) => !all.some((library) => library.name === name));
  if (unknown.length > 0) throw new Error(`no library is named ${unknown.join(' or ')}`);
  await build(
    all.filter(({ name }) => names.includes(name)),
    [],
  );
} else {
  await build(all, APPLICATIONS);
  buildSubpaths(all);
}
