import { check } from '@vaxkit/checker';
import type { Diagnostic } from '@vaxkit/diagnostics';
import type { Analysis } from '../modules/analysis';
import type { Catalog } from '../modules/catalog';
import { isNew } from '../seen';
import { type Finding, markedText, place } from './finding';
import { fixesFor } from './fixes';
import { undefinedSymbols } from './undefined-symbols';

/** What the project file, the assembler and the other modules have to say. This is quick enough for each keystroke. */
export function buildFindings(catalog: Catalog, analysis: Analysis): Finding[] {
  return findingsOf(analysis, [
    ...catalog.files.projectOf(analysis.file).diagnostics,
    ...analysis.assembly.diagnostics.map((diagnostic) => withMacroAdvice(diagnostic, catalog)),
    ...undefinedSymbols(analysis, catalog),
  ]);
}

/** Given one module, the checker knows less about undefined symbols than the catalog does. */
export function checkerFindings(analysis: Analysis): Finding[] {
  return findingsOf(
    analysis,
    check([analysis.assembly]).filter(({ id }) => id !== 'UNDEFSYM'),
  );
}

/** The findings of an earlier text that lie above or below all that has changed since, moved to their new lines. */
export function carriedOver(
  findings: readonly Finding[],
  before: readonly string[],
  after: readonly string[],
): Finding[] {
  const shift = after.length - before.length;
  const first = before.findIndex((text, line) => text !== after[line]);
  const last = before.findLastIndex((text, line) => text !== after[line + shift]);
  return findings.flatMap((finding) => {
    const { start, end } = finding.range;
    const isAbove = first < 0 || end.line < first;
    if (!isAbove && start.line <= last) return [];
    const by = isAbove ? 0 : shift;
    const range = { start: { ...start, line: start.line + by }, end: { ...end, line: end.line + by } };
    return { ...finding, range, related: [], fixes: [] };
  });
}

function findingsOf(analysis: Analysis, diagnostics: readonly Diagnostic[]): Finding[] {
  const seen = new Set<string>();
  return diagnostics.flatMap((diagnostic) => {
    const placed = place(analysis, diagnostic);
    // Each call of a faulty macro repeats its mistake.
    if (!placed || !isNew(seen, JSON.stringify([placed.range, placed.message]))) return [];
    return { ...placed, fixes: fixesFor(analysis, placed) };
  });
}

/** Old builds join a file of macros to each source, which nothing in the source shows. */
function withMacroAdvice(diagnostic: Diagnostic, catalog: Catalog): Diagnostic {
  const { id, place: at } = diagnostic;
  const named = id === 'UNRECSTMT' && at ? catalog.definitionsNamed(markedText(at).toUpperCase()) : [];
  const macro = named.find(({ kind, file }) => kind === 'macro' && file !== at?.file);
  if (!macro || diagnostic.help?.startsWith('did you mean')) return diagnostic;
  const help = `${catalog.files.nameOf(macro.file)} defines it; name that file under "libraries" or "prefix" in vaxkit.json`;
  return { ...diagnostic, help };
}
