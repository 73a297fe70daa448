// Builds the command into dist: a launcher, chunks of CommonJS that depend on no package, and their bytecode.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, type OutputChunk, type Plugin } from 'rolldown';
import { makeFile, PREBUILT_MODULES, replacementOf } from '../../../tools/build/core-plugin';
import { evaluate } from '../../../tools/build/evaluate';
import { deferImports, FACILITIES_MODULE } from '../../../tools/build/facilities-plugin';
import { SOURCE_CONDITION } from '../../../tools/build/workspace';
import { CHUNK_GROUPS, FIRST_CHUNKS } from './chunk-groups';

const PACKAGE = fileURLToPath(new URL('..', import.meta.url));
const DIST = join(PACKAGE, 'dist');
const CHUNKS = join(DIST, 'chunks');
const LAUNCHER = join(DIST, 'vaxkit.cjs');
const PLAYGROUND = join(PACKAGE, '..', 'playground', 'dist');
const WARM_UP = join(PACKAGE, 'build', 'warm-up.mar');

/** Each adds the functions that it calls to the bytecode of the chunks that it loads. */
const WARM_UPS = [
  ['run', WARM_UP, '--engine', 'jit'],
  ['run', join(PACKAGE, 'build', 'warm-up-libraries.mar')],
  ['macro', WARM_UP],
  ['link', 'warm-up.obj'],
  ['dcl', join(PACKAGE, 'build', 'warm-up.com')],
];

const SHARED = {
  cwd: PACKAGE,
  platform: 'node',
  resolve: { conditionNames: [SOURCE_CONDITION] },
  transform: { target: 'node20' },
  checks: { pluginTimings: false, ineffectiveDynamicImport: false },
} satisfies BuildOptions;

/** A file of its own is read faster than base64 is decoded, and only by a command that runs code. */
const coreFile: Plugin = {
  name: 'core',
  load: {
    filter: { id: PREBUILT_MODULES },
    async handler(path) {
      const { code, files } = replacementOf(path, (file) => `readPrebuilt('${file}')`);
      for (const file of files) writeFileSync(join(CHUNKS, file), await makeFile(file));
      return `import { readPrebuilt } from ${JSON.stringify(join(PACKAGE, 'src', 'host', 'prebuilt.ts'))}; ${code}`;
    },
  },
};

/** Each of the runtime's facilities is a chunk, which the launcher's `require` reads when a program first calls it. */
const facilityChunks: Plugin = {
  name: 'facilities',
  resolveId: { filter: { id: /^\.\/facility-/ }, handler: (id) => ({ id, external: 'absolute' }) },
  load: {
    filter: { id: FACILITIES_MODULE },
    handler(path) {
      return deferImports(path, (id, name) => {
        const fileName = `facility-${basename(dirname(id))}-${basename(id, '.ts')}.js`;
        this.emitFile({ type: 'chunk', id, fileName });
        return `require('./${fileName}').${name}`;
      });
    },
  },
};

/**
 * starlet's constants, ready made: V8 copies a literal far faster than a table is filled. Each is a module of its
 * own, so that it goes in the chunk of the code that reads it.
 */
function constantLiterals(): Plugin {
  const PREFIX = '\0constants-';
  let tables: Record<string, object> = {};
  return {
    name: 'constants',
    resolveId: {
      filter: { id: new RegExp(`^${PREFIX}`) },
      handler: (id) => ({ id, moduleSideEffects: false }),
    },
    load: {
      filter: { id: [/[\\/]starlet[\\/]src[\\/]constants\.ts$/, new RegExp(`^${PREFIX}`)] },
      async handler(id) {
        if (id.startsWith(PREFIX))
          return `export default ${JSON.stringify(tables[id.slice(PREFIX.length)])};`;
        tables = await evaluate(id);
        return Object.keys(tables)
          .map((name) => `export { default as ${name} } from ${JSON.stringify(PREFIX + name)};`)
          .join('\n');
      },
    },
  };
}

/**
 * The bundler exports through getters, which V8 does not inline: every use of another chunk's constant would be a call.
 * No module changes an export, so only one that has no value yet needs its getter.
 */
function withPlainExports(code: string): string {
  return code.replace(
    /Object\.defineProperty\(exports,["`]([\w$]+)["`],\{enumerable:!0,get:function\(\)\{return ([\w$]+)\}\}\)/g,
    (getter, name: string, variable: string) =>
      `(${variable}===void 0?${getter}:exports.${name}=${variable})`,
  );
}

/** The form that the launcher reads: one expression, all in ASCII, with a function under each chunk's name. */
function writeChunks(fileName: string, chunks: readonly OutputChunk[]): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const members = chunks.map(
    (chunk) =>
      `'./${chunk.fileName}': (function (exports, require, __dirname, __filename) {${withPlainExports(chunk.code)}\n})`,
  );
  writeFileSync(join(CHUNKS, fileName), `({${members.join(',\n')}})`.replace(/[^\0-\x7f]/g, escape));
}

/** Every dynamic import begins a chunk, so a command runs only the code that it can reach. */
async function buildChunks(): Promise<void> {
  const { output } = await build({
    ...SHARED,
    input: 'src/main.ts',
    plugins: [coreFile, facilityChunks, constantLiterals()],
    preserveEntrySignatures: 'allow-extension',
    write: false,
    transform: {
      ...SHARED.transform,
      inject: { 'performance.now': [join(PACKAGE, 'src', 'host', 'uptime.ts'), 'uptimeMilliseconds'] },
    },
    output: {
      format: 'cjs',
      minify: true,
      exports: 'named',
      chunkFileNames: '[name].js',
      codeSplitting: { groups: CHUNK_GROUPS },
    },
  });
  const chunks = output.filter((chunk) => chunk.type === 'chunk');
  const first = chunks.filter(({ fileName }) => FIRST_CHUNKS.includes(fileName));
  writeChunks('main.js', first);
  for (const chunk of chunks) if (!first.includes(chunk)) writeChunks(chunk.fileName, [chunk]);
}

function saveBytecode(): void {
  const cwd = mkdtempSync(join(tmpdir(), 'vaxkit-'));
  const env = { ...process.env, VAXKIT_SAVE_BYTECODE: '1' };
  try {
    for (const words of WARM_UPS) execFileSync(process.execPath, [LAUNCHER, ...words], { cwd, env });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

rmSync(DIST, { recursive: true, force: true });
mkdirSync(CHUNKS, { recursive: true });
await buildChunks();
const launcher = await build({ ...SHARED, input: 'src/vaxkit.ts', write: false, output: { format: 'cjs' } });
writeFileSync(LAUNCHER, launcher.output[0].code, { mode: 0o755 });
saveBytecode();
if (existsSync(PLAYGROUND)) cpSync(PLAYGROUND, DIST, { recursive: true });
