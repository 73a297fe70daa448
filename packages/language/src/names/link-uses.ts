import type { Catalog } from '../modules/catalog';
import { type Location, rangeOf } from '../positions';
import type { Subject } from './subjects';

/** What the files of a link, other than its sources, do with a name. */
export interface LinkUses {
  /** Where options files and command definitions have it. */
  readonly written: readonly Location[];
  /** Why those are not all that a renaming must change. */
  readonly obstacle?: string;
}

/** `modules` are the sources that share the name. */
export function linkUsesOf(catalog: Catalog, modules: readonly string[], { kind, name }: Subject): LinkUses {
  const { files, linkFiles } = catalog;
  const definitions = catalog
    .definitionsNamed(name)
    .filter((definition) => (kind === 'psect' ? definition.kind === 'psect' : definition.isGlobal));
  if (!definitions.some(({ owner }) => modules.includes(owner))) return { written: [] };

  const written: Location[] = [];
  for (const file of new Set(modules.flatMap((module) => linkFiles.linkedWith(module)))) {
    const uses = linkFiles.namesIn(file).filter((use) => use.kind === kind && use.name === name);
    const rival = definitions.find(
      ({ owner }) => !modules.includes(owner) && linkFiles.linkedWith(owner).includes(file),
    );
    for (const { place } of uses) {
      if (!place) return { written, obstacle: `${files.nameOf(file)} has ${name} too, and is no text` };
      if (rival) {
        const obstacle = `${files.nameOf(file)} may mean the ${name} of ${files.nameOf(rival.owner)}; list each program in vaxkit.json`;
        return { written, obstacle };
      }
      const { line = 1, column = 1, length = name.length } = place;
      written.push({ file, range: rangeOf({ line: line - 1, from: column - 1, to: column - 1 + length }) });
    }
  }
  return { written };
}
