import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { corePlugin } from '../../tools/build/core-plugin';

/** Each bundle, and a command line that reaches it. */
const WARM_UPS = {
  main: ['run', 'warm-up.mar', '--engine', 'jit'],
  'plain-run': ['run', 'warm-up.mar'],
};

/** Puts a bundle in the form that the launcher reads, and runs it once to save its bytecode. */
function prepare(name: string, words: readonly string[]): void {
  const code = readFileSync(`dist/${name}.cjs`, 'utf8');
  if (Buffer.byteLength(code) !== code.length) throw new Error('the launcher needs a bundle in ASCII');
  writeFileSync(`dist/${name}.js`, `(function (require, __dirname) {${code}\n})`);
  rmSync(`dist/${name}.cjs`);
  execFileSync(process.execPath, ['dist/vaxkit.cjs', ...words], {
    env: { ...process.env, VAXKIT_SAVE_BYTECODE: '1' },
  });
}

/** Bundles with no dependencies, their launcher, and their bytecode. CommonJS starts faster than a module. */
export default defineConfig({
  entry: ['vaxkit', ...Object.keys(WARM_UPS)].map((name) => `src/${name}.ts`),
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  noExternal: [/./],
  removeNodeProtocol: false,
  minify: true,
  clean: true,
  silent: true,
  esbuildPlugins: [corePlugin()],
  esbuildOptions(options) {
    options.conditions = ['vaxkit-source'];
  },
  async onSuccess() {
    for (const [name, words] of Object.entries(WARM_UPS)) prepare(name, words);
  },
});
