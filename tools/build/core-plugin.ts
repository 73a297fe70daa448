import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'esbuild';
import { buildCompiler } from './compiler';
import { evaluate } from './evaluate';

/** The emulator's source files that every build replaces, since they would do at each start what can be done once. */
export const PREBUILT_MODULES = /[\\/]emulator[\\/]src[\\/]jit[\\/](core[\\/]module|start-compiler)\.ts$/;

/** By name: how to make each file of bytes that the replacements use. */
const FILES = {
  'core.wasm': () => resultOf('core/module', 'coreModule'),
  'compiler.wasm': buildCompiler,
  'stock.bin': () => resultOf('templates/stock-writer', 'writeStock'),
};

export type PrebuiltFile = keyof typeof FILES;

export async function makeFile(name: PrebuiltFile): Promise<Uint8Array> {
  const folder = process.env.VAXKIT_PREBUILT;
  return folder ? readFileSync(join(folder, name)) : FILES[name]();
}

/** Makes each file once, for all the builds that `work` does or starts. */
export async function withPrebuiltFiles(work: () => Promise<unknown>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'vaxkit-'));
  try {
    await Promise.all(
      Object.entries(FILES).map(async ([name, make]) => writeFileSync(join(folder, name), await make())),
    );
    process.env.VAXKIT_PREBUILT = folder;
    await work();
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** What replaces one of those source files, and the files that it uses. `read` gives the expression for a file's bytes. */
export function replacementOf(
  path: string,
  read: (file: PrebuiltFile) => string,
): { code: string; files: PrebuiltFile[] } {
  if (path.endsWith('module.ts'))
    return {
      code: `let bytes; export const coreModule = () => (bytes ??= ${read('core.wasm')});`,
      files: ['core.wasm'],
    };
  return {
    code: `import { startBuiltCompiler } from './built-compiler';
      export const startCompiler = (state, host) => startBuiltCompiler(${read('compiler.wasm')}, ${read('stock.bin')}, state, host);`,
    files: ['compiler.wasm', 'stock.bin'],
  };
}

/** Bundles the bytes of those files with the emulator. */
export function corePlugin(): Plugin {
  const namespace = 'prebuilt';
  const nameOf = (file: PrebuiltFile): string => file.replace('.', '_');
  return {
    name: 'core',
    setup(bundler) {
      bundler.onLoad({ filter: PREBUILT_MODULES, namespace: 'file' }, ({ path }) => {
        const { code, files } = replacementOf(path, nameOf);
        return {
          contents:
            files.map((file) => `import ${nameOf(file)} from '${namespace}:${file}';`).join('') + code,
        };
      });
      bundler.onResolve({ filter: new RegExp(`^${namespace}:`) }, ({ path }) => ({
        path: path.split(':')[1],
        namespace,
      }));
      bundler.onLoad({ filter: /./, namespace }, async ({ path }) => ({
        contents: await makeFile(path as PrebuiltFile),
        loader: 'binary',
      }));
    },
  };
}

/** Calls a function of the JIT's source. */
async function resultOf(module: string, name: string): Promise<Uint8Array> {
  const path = fileURLToPath(new URL(`../../packages/emulator/src/jit/${module}.ts`, import.meta.url));
  return (await evaluate<Record<string, () => Uint8Array>>(path))[name]();
}
