import { expect, it } from 'vitest';
import { Checker } from '../engine/checker';

async function pictureOf(...sources: string[][]) {
  const files = sources.map((lines, index) => ({
    name: `m${index}.mar`,
    contents: [`.TITLE M${index}`, ...lines].join('\n'),
  }));
  return (await new Checker().check(files)).image!;
}

const MAIN = ['.PSECT CODE,EXE,NOWRT', '.ENTRY MAIN,0', 'RET', '.END MAIN'];

it('puts the modules of a concatenated psect one after another, and those of an overlaid one together', async () => {
  const data = (bytes: number) => [
    '.PSECT A,NOEXE,CON',
    `.BLKB ${bytes}`,
    '.PSECT B,NOEXE,OVR,GBL',
    `.BLKB ${bytes}`,
  ];
  const { sections, modules } = await pictureOf([...data(4), ...MAIN], [...data(6), '.END']);
  const part = (module: string, address: number, size: number) => ({ module, address, size });
  expect(modules).toEqual(['M0', 'M1']);
  expect(sections.slice(0, 2)).toMatchObject([
    {
      kind: 'writable',
      psects: [
        { name: 'A', size: 10, isOverlaid: false, parts: [part('M0', 0x200, 4), part('M1', 0x204, 6)] },
        { name: 'B', size: 6, isOverlaid: true, parts: [part('M0', 0x20a, 4), part('M1', 0x20a, 6)] },
      ],
    },
    { kind: 'code', address: 0x400, size: 512, psects: [{ name: 'CODE', size: 3 }] },
  ]);
});

it('draws a psect once, although it needs more pages than one section holds', async () => {
  const { sections } = await pictureOf(['.PSECT BIG,NOEXE', '.BLKB 70000*512', ...MAIN]);
  expect(sections.filter(({ kind }) => kind === 'writable')).toMatchObject([
    { address: 0x200, size: 70_000 * 512, psects: [{ name: 'BIG' }] },
  ]);
});
