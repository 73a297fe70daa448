// Makes WebAssembly of the JIT's compiler. That is TypeScript, in the subset that AssemblyScript shares once some words are changed.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMPILER_HEAP_OFFSET } from '../../packages/emulator/src/state/layout';
import { runNode } from './node';

const SOURCE = fileURLToPath(new URL('../../packages/emulator/src', import.meta.url));
const PRELUDE = fileURLToPath(new URL('compiler/prelude.as', import.meta.url));
const ASC = fileURLToPath(new URL('compiler/asc.js', import.meta.url));
const ENTRY = 'entry.ts';

const OPTIONS = [
  ...[
    '--runtime',
    'stub',
    '--importMemory',
    '--memoryBase',
    String(COMPILER_HEAP_OFFSET),
    '--noExportMemory',
  ],
  ...['--optimizeLevel', '3', '--noAssert', '--uncheckedBehavior', 'always', '--use', 'abort='],
  // One of `WORDS` also says that a link is not null where that is known.
  ...['--disableWarning', '210'],
];

/** From TypeScript's words to AssemblyScript's. Every number is a 32-bit integer. */
const WORDS: readonly (readonly [RegExp, string])[] = [
  [/\/\*[^]*?\*\/|\/\/.*/g, ''],
  [/\btype (?=\{|[A-Z]\w*\s*[,}])/g, ''],
  [/\breadonly (?=\w+\[\])/g, ''],
  [/\bnumber\b/g, 'i32'],
  [/\bboolean\b/g, 'bool'],
  [/\bundefined\b/g, 'null'],
  [/\bInt32Array\b/g, 'Cells'],
  [/\bUint8Array\b/g, 'Bytes'],
  [/\bMath\./g, 'Math_'],
  [/#(?=\w)/g, '$$'],
  // In the last clause of a loop along a list, it forgets that the link has been tested.
  [/; (\w+) = \1\.(?=\w+\))/g, '; $1 = $1!.'],
  // A field must state its type.
  [/^( {2}[$\w]+) = 0;/gm, '$1: i32 = 0;'],
  [/^( {2}[$\w]+) = false;/gm, '$1: bool = false;'],
];

/** The module's bytes. They are kept from one build to the next, for as long as the source is the same. */
export async function buildCompiler(): Promise<Uint8Array<ArrayBuffer>> {
  const files = new Map([[ENTRY, readFileSync(PRELUDE, 'utf8')]]);
  for (const [path, text] of files) {
    for (const [, name] of text.matchAll(/ from '(.*)';/g)) {
      const imported = `${posix.join(posix.dirname(path), name)}.ts`;
      if (!files.has(imported)) files.set(imported, translate(readFileSync(join(SOURCE, imported), 'utf8')));
    }
  }
  const manifest = createRequire(import.meta.url).resolve('assemblyscript/package.json');
  const hash = createHash('sha256')
    .update(JSON.stringify([readFileSync(manifest, 'utf8'), OPTIONS, ...files]))
    .digest('hex');
  const kept = join(dirname(manifest), '..', '.cache', 'vaxkit', `compiler-${hash}.wasm`);
  if (!existsSync(kept)) {
    mkdirSync(dirname(kept), { recursive: true });
    // Builds run side by side.
    writeFileSync(`${kept}.${process.pid}`, await compile(files));
    renameSync(`${kept}.${process.pid}`, kept);
  }
  return new Uint8Array(readFileSync(kept));
}

function translate(source: string): string {
  const text = WORDS.reduce(
    (changed, [pattern, replacement]) => changed.replace(pattern, replacement),
    source,
  );
  return text.replace(/export interface Host \{([^}]*)\}/, (_, methods: string) => importedHost(methods));
}

/** Makes each method of the host an import. */
function importedHost(methods: string): string {
  const all = [...methods.matchAll(/(\w+)(\(.*\)): i32;/g)];
  const imports = all.map(
    ([, name, parameters]) => `@external('env', '${name}') declare function host_${name}${parameters}: i32;`,
  );
  const members = all.map(
    ([, name, parameters]) =>
      `@inline ${name}${parameters}: i32 { return host_${name}${parameters.replaceAll(': i32', '')}; }`,
  );
  return `${imports.join('\n')}\n@final export class Host {\n${members.join('\n')}\n}`;
}

async function compile(files: ReadonlyMap<string, string>): Promise<Uint8Array> {
  const folder = mkdtempSync(join(tmpdir(), 'vaxkit-'));
  try {
    for (const [path, text] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    // The run is too short to gain by optimising AssemblyScript's own WebAssembly.
    await runNode(['--liftoff-only', ASC, ENTRY, '--outFile', 'compiler.wasm', ...OPTIONS], folder);
    return readFileSync(join(folder, 'compiler.wasm'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
