import { runInThisContext } from 'node:vm';
import { build } from 'esbuild';
import { afterEach, expect, it, vi } from 'vitest';
import { Machine } from '@vaxkit/emulator';
import { build as assemble, ORIGIN, SCRATCH } from '../../packages/emulator/src/jit/testing/programs';
import { Random } from '../../packages/emulator/src/jit/testing/random';
import { tangle } from '../../packages/emulator/src/jit/testing/tangle';
import { corePlugin } from './core-plugin';
import { SOURCE_CONDITION } from './workspace';

afterEach(() => {
  vi.unstubAllGlobals();
});

/** The modules of regions that a kind of machine writes for some tangled programs, without those that a build makes. */
function regionsOf(Kind: typeof Machine, host: typeof WebAssembly): string[] {
  const { Instance, Memory, Module, Table } = host;
  const modules: string[] = [];
  const recording = function (bytes: Uint8Array<ArrayBuffer>) {
    const module = new Module(bytes);
    if (Module.imports(module).some(({ name }) => name === 'nestedDispatch'))
      modules.push(Buffer.from(bytes).toString('hex'));
    return module;
  };
  vi.stubGlobal('WebAssembly', { Instance, Memory, Table, Module: recording });
  for (let seed = 1; seed <= 6; seed++) {
    const machine = new Kind({ engine: seed % 2 === 0 ? 'jit' : 'jit-eager' });
    machine.writeMemory(ORIGIN, assemble(tangle(new Random(seed))).bytes);
    machine.registers.set([2 * SCRATCH, ORIGIN], 14);
    machine.run({ maxInstructions: seed % 2 === 0 ? 300_000 : 3000 });
  }
  return modules;
}

it('makes a compiler and a stock that write the very bytes that the source does', async () => {
  const { outputFiles } = await build({
    entryPoints: ['packages/emulator/src/index.ts'],
    bundle: true,
    globalName: 'built',
    target: 'es2023',
    conditions: [SOURCE_CONDITION],
    plugins: [corePlugin()],
    write: false,
  });
  expect(outputFiles[0].text).not.toContain('TreeWriter');
  const built = runInThisContext(`(() => { ${outputFiles[0].text}; return built; })()`);
  const host = WebAssembly;
  const expected = regionsOf(Machine, host);
  expect(expected.length).toBeGreaterThan(10);
  expect(regionsOf(built.Machine, host)).toEqual(expected);
});
