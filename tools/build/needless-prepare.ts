import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';

/** Whether npm runs the `prepare` of the workspace in `root` at a time when nothing will use what it builds. */
export function isNeedlessPrepare(env: NodeJS.ProcessEnv, root: string): boolean {
  if (env.npm_lifecycle_event !== 'prepare') return false;
  // npm 10 runs it before it packs, even when told to ignore scripts.
  if (env.npm_command === 'pack') return env.npm_config_ignore_scripts === 'true';
  // `npx vaxkit` in a checkout links the checkout into its cache.
  if (env.npm_command === 'exec') return existsSync(join(root, 'packages', 'cli', 'dist', 'vaxkit.cjs'));
  // For a git URL, a second npm installs the clone's dependencies and runs it. Then the first runs it again.
  const project = env.npm_config_local_prefix;
  return env._PACOTE_NO_PREPARE_ !== undefined && project !== undefined && relative(project, root) === '';
}
