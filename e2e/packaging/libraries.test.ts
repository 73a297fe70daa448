import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { execute, ROOT } from '../testing/cli';
import { LIBRARIES, npm, pack } from '../testing/npm';

const consumer = mkdtempSync(join(tmpdir(), 'vaxkit-'));
const installed = (name: string) => join(ROOT, 'node_modules', name);

/** The first TypeScript example of the README that was installed. */
function exampleOf(name: string): string {
  const readme = readFileSync(join(consumer, 'node_modules', '@vaxkit', name, 'README.md'), 'utf8');
  return /^```ts\n([^]*?)^```/m.exec(readme)![1];
}

/** What the libraries need besides each other. These are packed too, so that the install needs no network. */
function otherDependencies(): string[] {
  const names = LIBRARIES.flatMap((name) =>
    Object.keys(
      JSON.parse(readFileSync(join(ROOT, 'packages', name, 'package.json'), 'utf8')).dependencies ?? {},
    ),
  );
  return [...new Set(names)].filter((name) => !name.startsWith('@vaxkit/'));
}

let typeCheck: ReturnType<typeof execute>;

beforeAll(() => {
  const compilerOptions = {
    strict: true,
    skipLibCheck: false,
    module: 'NodeNext',
    target: 'ES2022',
    types: ['node'],
    typeRoots: [installed('@types')],
  };
  writeFileSync(join(consumer, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  writeFileSync(join(consumer, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const folders = [
    ...LIBRARIES.map((name) => join(ROOT, 'packages', name)),
    ...otherDependencies().map(installed),
  ];
  npm(['install', '--offline', ...pack(folders, consumer)], consumer);
  for (const name of LIBRARIES) writeFileSync(join(consumer, `${name}.ts`), exampleOf(name));
  typeCheck = execute(process.execPath, [join(installed('typescript'), 'bin', 'tsc')], { cwd: consumer });
});

afterAll(() => rmSync(consumer, { recursive: true, force: true }));

it("type-checks in a consumer's strict project", () => {
  expect(typeCheck).toEqual({ code: 0, stdout: '', stderr: '' });
});

it.each(LIBRARIES)("prints what the example in %s's README says", (name) => {
  const promised = [...exampleOf(name).matchAll(/\/\/ => ?(.*)/g)].map((match) => match[1]);
  const { stdout, stderr } = execute(process.execPath, [`${name}.js`], { cwd: consumer });
  expect(stderr).toBe('');
  expect(promised).not.toEqual([]);
  expect(stdout.trimEnd().split('\n')).toEqual(promised);
});

it('has the WebAssembly core that the build wrote into the emulator', () => {
  const program = `
    import { Machine } from '@vaxkit/emulator';
    const machine = new Machine();
    machine.writeMemory(0, [0x11, 0xfe]); // BRB to itself
    machine.run({ maxInstructions: 10_000 });
    console.log(machine.statistics.interpretedInstructions);`;
  const { stdout } = execute(process.execPath, ['--input-type=module', '-e', program], { cwd: consumer });
  expect(Number(stdout)).toBeGreaterThan(5000);
});
