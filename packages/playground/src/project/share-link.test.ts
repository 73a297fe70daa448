import { deflateSync, inflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { bytesOfFile } from './file-roles';
import { Refusal } from './refusal';
import { packProject, unpackProject } from './share-link';

const PROJECT = {
  name: 'first',
  commandLine: 'A B',
  files: [
    { name: 'a.mar', contents: '; é\n\tRET\n', breakpoints: [2] },
    { name: 'b.dat', contents: 'AP8', binary: true },
  ],
};
/** PROJECT in version 1 of the format, packed by Python's zlib. Every later version must read it. */
const VERSION_1 =
  'eJyrVipLLSrOzM9TslIw1FFQykvMTQUyldIyi4pLlIACyfm5uYl5KT6ZeWBxRwUnkGhaZk5qMZAfXQ3XkaiXm1gE0ZFXkppXApJWslY4vDImL6YkyDUkJg8kmVSUmphdkJ8JkY82iq3VUUCYkaSXkliCboZjgAVYZ2ZeYlElUKCkqDS1NrYWALDyOUg';
const VERSION_2 =
  'eJyrVipLLSrOzM9TsjLSUcpLzE1VslIqTk3Oz0tR0lFKy8xJLVayiq6GySTpJefnAiWA8iWpeSVAOSUVBdcIz5CYPKBoUmlmTgpQrKSoNLU2thYAYdsd6g';

const linkOf = (value: unknown) => deflateSync(JSON.stringify(value)).toString('base64url');
const withFiles = (...files: object[]) => linkOf({ version: 1, name: 'x', files });
const file = (name: string, contents = '') => ({ name, contents });

describe('a shared link', () => {
  it('of version 1 opens whole', async () => {
    const project = await unpackProject(VERSION_1);
    expect(project).toEqual(PROJECT);
    expect([...bytesOfFile(project.files[1])]).toEqual([0, 255]);
  });

  it('of version 2 opens whole, and only a project that a procedure builds is written so', async () => {
    const project = {
      name: 'second',
      files: [{ name: 'b.com', contents: '$ EXIT\n', builds: true as const }],
    };
    expect(await unpackProject(VERSION_2)).toEqual(project);
    const json = inflateSync(Buffer.from(await packProject(project), 'base64url'));
    expect(JSON.parse(String(json))).toEqual({ version: 2, ...project });
  });

  it('is JSON in zlib and base64url', async () => {
    const json = inflateSync(Buffer.from(await packProject(PROJECT), 'base64url'));
    expect(JSON.parse(String(json))).toEqual({ version: 1, ...PROJECT });
  });

  it('is refused wherever it is cut short', async () => {
    for (let length = 0; length < VERSION_1.length; length++) {
      await expect(unpackProject(VERSION_1.slice(0, length)), `at ${length}`).rejects.toThrow(Refusal);
    }
  });

  it('never opens as another project after a change of one character', async () => {
    for (let at = 0; at < VERSION_1.length; at++) {
      const changed = VERSION_1.slice(0, at) + (VERSION_1[at] === 'k' ? 'Q' : 'k') + VERSION_1.slice(at + 1);
      const outcome = await unpackProject(changed).catch((error) => error);
      expect([expect.any(Refusal), PROJECT], `at ${at}`).toContainEqual(outcome);
    }
  });

  it.each([
    ['a later version', linkOf({ version: 3 }), /later version/],
    ['no project', linkOf(null), /does not hold a project/],
    ['no files', withFiles(), /does not hold a project/],
    ['a breakpoint on no line', withFiles({ ...file('a.mar'), breakpoints: [0] }), /does not hold a project/],
    ['a path for a name', withFiles(file('../a.mar')), /no slash/],
    ['one name twice', withFiles(file('a.mar'), file('A.MAR')), /already a file named A.MAR/],
    ['a damaged binary file', withFiles({ ...file('a.obj', '!'), binary: true }), /a.obj is damaged/],
    ['too many files', withFiles(...Array.from({ length: 101 }, (_, i) => file(`${i}.mar`))), /100 files/],
    ['too much text', withFiles(file('a.mar', ' '.repeat((4 << 20) + 1))), /4 MiB/],
    ['other characters', `${VERSION_1}%20`, /damaged/],
  ])('is refused if it holds %s', async (_, link, reason) => {
    await expect(unpackProject(link)).rejects.toThrow(reason);
  });

  it('is not made if it would be too long to open', async () => {
    let seed = 1;
    const noise = Array.from({ length: 100_000 }, () =>
      (seed = (seed * 48271) % 0x7fffffff).toString(36),
    ).join('');
    await expect(packProject({ name: 'x', files: [file('a.dat', noise)] })).rejects.toThrow(
      /too large for a link/,
    );
  });
});
