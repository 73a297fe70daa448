import { type Diagnostic, nearestName } from '@vaxkit/diagnostics';
import { isSystemName } from '../help/system';
import { MAX_COMPARED_NAMES, MAX_UNDEFINED_SYMBOLS } from '../limits';
import type { Analysis } from '../modules/analysis';
import type { Catalog } from '../modules/catalog';
import { placeOfName } from '../modules/summary';

/**
 * The assembler assumes that a name which it does not know is another module's, so only the linker would complain.
 * That module may be in another language, so this is a warning only where something suggests a slip.
 */
export function undefinedSymbols(analysis: Analysis, catalog: Catalog): Diagnostic[] {
  const { outline, file } = analysis;
  const isCutShort = analysis.assembly.diagnostics.some(({ severity }) => severity === 'fatal');
  if (isCutShort || !catalog.isWhole) return [];
  const isPeer = catalog.peersOf(file);
  const { symbols } = outline;
  const linked = catalog.linkFiles.definedFor(file);
  const missing = new Set(
    symbols
      .filter(
        ({ name, isAssumedExternal }) =>
          isAssumedExternal &&
          !isSystemName(name) &&
          !linked.has(name) &&
          catalog.homesOf(name, file, isPeer).length === 0,
      )
      .slice(0, MAX_UNDEFINED_SYMBOLS)
      .map(({ name }) => name),
  );
  if (missing.size === 0) return [];

  let compared = 0;
  function* candidates(name: string): Generator<string> {
    const all = [
      symbols.filter(({ role }) => role !== 'external'),
      name.includes('$') ? Array.from(catalog.systemNames, (own) => ({ name: own })) : [],
      catalog.globalsFor(file),
    ];
    for (const group of all)
      for (const candidate of group) {
        if (++compared > MAX_COMPARED_NAMES) return;
        yield candidate.name;
      }
  }
  function helpFor(name: string): string | undefined {
    const near = compared < MAX_COMPARED_NAMES ? nearestName(name, candidates(name)) : undefined;
    if (near) return `did you mean ${near}?`;
    const isBeside = (other: string): boolean =>
      catalog.files.folderOf(other) === catalog.files.folderOf(file);
    const local = catalog
      .definitionsNamed(name)
      .find(({ kind, owner }) => kind === 'label' && isPeer(owner) && isBeside(owner));
    return local && `${catalog.files.nameOf(local.file)} defines it with one colon; two would make it global`;
  }

  return [...outline.firstMentions(false)].flatMap(({ kind, name, sites }): Diagnostic[] => {
    const found =
      kind === 'symbol' &&
      missing.has(name) &&
      placeOfName(
        analysis,
        name,
        sites.filter((site) => site.file === file),
      );
    if (!found) return [];
    const { start, end } = found.range;
    const place = {
      file,
      line: start.line + 1,
      column: start.character + 1,
      length: end.character - start.character,
      text: analysis.source.lines[start.line],
    };
    const help = helpFor(name);
    return [
      {
        severity: help ? 'warning' : 'info',
        facility: 'LINK',
        id: 'UNDEFSYM',
        message: `no module here defines ${name}`,
        place,
        help,
      },
    ];
  });
}
