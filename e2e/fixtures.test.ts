import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vmsFileSchema } from '@vaxkit/object-format';
import { describe, expect, it } from 'vitest';
import { ROOT, scratch } from './testing/cli';

const FIXTURES = join(ROOT, 'e2e', 'fixtures');
const FILES = ['main.obj', 'main.exe', 'greet.exe', 'tools.olb', 'print.mlb'];
const RUNS = {
  code: 0,
  stdout: 'from the program\nfrom the shareable image\nfrom the object library\n',
  stderr: '',
};
const SAYS = {
  code: 0,
  stdout: '',
  stderr: '%STOCK-I-LOW, only 3 left\n%STOCK-I-ODD, a text of odd length!\n',
};

describe.each(readdirSync(FIXTURES).filter((name) => /^\d/.test(name)))(
  'the files of version %s',
  (version) => {
    const copy = (...names: string[]) =>
      scratch(Object.fromEntries(names.map((name) => [name, readFileSync(join(FIXTURES, version, name))])));

    it('run', () => {
      const { vaxkit, text } = copy('main.exe', 'greet.exe');
      expect(vaxkit('run main.exe --report report.json')).toEqual(RUNS);
      expect(JSON.parse(text('report.json')).status).toBe(42 * 2 + 1);
    });

    it('link, and lend their macros', () => {
      const { vaxkit } = copy(...FILES, 'source/main.mar');
      expect(vaxkit('run main.obj tools.olb greet.exe')).toEqual(RUNS);
      expect(vaxkit('run source/main.mar print.mlb tools.olb greet.exe')).toEqual(RUNS);
    });

    it('give their messages', () => {
      const { vaxkit } = copy('say.exe', 'texts.obj', 'source/say.mar');
      expect(vaxkit('run say.exe')).toEqual(SAYS);
      expect(vaxkit('run source/say.mar texts.obj')).toEqual(SAYS);
    });

    it.runIf(version !== '0.1')('follow a message pointer, and lend their symbols', () => {
      const { vaxkit, write } = copy('point.exe', 'point.stb', 'pointer.obj', 'texts.exe', 'source/say.mar');
      expect(vaxkit('run point.exe')).toEqual(SAYS);
      expect(vaxkit('run source/say.mar pointer.obj')).toEqual(SAYS);
      write('use.mar', '.ENTRY USE,0\nMOVL #SAY+1,R0\nRET\n.END USE\n');
      expect(JSON.parse(vaxkit('run use.mar point.stb --report -').stdout).status).toBe(0x201);
    });

    it.runIf(version !== '0.1')('parse a command by their table', () => {
      const { vaxkit } = copy('verbs.obj', 'source/verbs.mar');
      expect(vaxkit('run source/verbs.mar verbs.obj')).toEqual({ code: 0, stdout: 'WORLD\n', stderr: '' });
    });

    it.runIf(version !== '0.1')('give DCL the verbs of their table file', () => {
      const { stderr } = copy('table.exe').vaxkit([
        'dcl',
        '-c',
        'set command/table=table',
        '-c',
        'greet/whom=(a,b)',
      ]);
      expect(stderr).toContain('ONEVAL');
    });

    it('give their records', () => {
      const names = readdirSync(join(FIXTURES, version, 'data'));
      const { vaxkit } = copy(...names.map((name) => `data/${name}`));
      const inOrder = 'one\n\\x00\\x0A\\xFF\nsix\n';
      const expected: Record<string, string> = { 'indexed.dat': 'six\none\n\\x00\\x0A\\xFF\n' };
      for (const name of names.filter((name) => name.endsWith('.dat')))
        expect(vaxkit(`convert data/${name} --escape`).stdout, name).toBe(expected[name] ?? inOrder);
    });

    it('are read whole', () => {
      const { vaxkit } = copy(...FILES);
      expect(
        FILES.map((name) => vmsFileSchema.parse(JSON.parse(vaxkit(`analyze ${name} --json`).stdout))),
      ).toMatchObject([
        { modules: [{ name: 'MAIN', ident: 'V1', transfer: { offset: 0 } }] },
        { image: { type: 'executable', name: 'MAIN' }, fixups: { images: ['', 'GREET', 'LIBRTL'] } },
        {
          image: {
            match: { control: 'LEQUAL', major: 1, minor: 2 },
            symbolTable: { symbols: [{ name: 'GREET', entryMask: 4 }] },
          },
        },
        { library: { modules: [{ name: 'SHOUT', ident: 'V3', symbols: ['LIMIT', 'SHOUT'] }] } },
        { library: { type: 'macro', modules: [{ name: 'PRINT' }] } },
      ]);
      expect(vaxkit('analyze main.exe').stdout).toMatch(/Source: +source\/main\.mar[^]*STATUS +label/);
    });
  },
);
