import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sample } from '../src/project/project';

/** What a first visit opens. */
const FIRST = 'hello';
/** The samples are single files, so these programs are added to show several modules. The main file comes first. */
const PROGRAMS = {
  cards: ['cards.mar', 'store.mar', 'command.cld', 'cards.hlp', 'build.com'],
  tally: ['main.mar', 'count.mar', 'show.mar'],
};

/** The programs that the end-to-end tests run, each captioned by its .TITLE. */
export function readSamples(e2e: string): Sample[] {
  const folder = join(e2e, 'samples');
  const samples = readdirSync(folder)
    .filter((file) => file.endsWith('.mar'))
    .map((file) => sampleOf(file.slice(0, -'.mar'.length), folder, [file]));
  for (const [name, files] of Object.entries(PROGRAMS))
    samples.push(sampleOf(name, join(e2e, 'programs', name), files));
  const keyOf = ({ project: { name } }: Sample): string => (name === FIRST ? '' : name);
  return samples.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

function sampleOf(name: string, folder: string, names: readonly string[]): Sample {
  const files = names.map((file) => ({
    name: file,
    contents: readFileSync(join(folder, file), 'utf8').replaceAll('\r', ''),
    builds: file === 'build.com' || undefined,
  }));
  const title = /^\s*\.TITLE[ \t]+\S+[ \t]+(.+)/im.exec(files[0].contents)?.[1] ?? '';
  return { title, project: { name, files: files } };
}
