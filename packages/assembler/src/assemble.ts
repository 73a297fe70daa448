import type { Diagnostic } from '@vaxkit/diagnostics';
import type { ObjectModule } from '@vaxkit/object-format';
import { checkList, nameOf, textOf } from '@vaxkit/object-format/internal';
import { Assembly } from './assembly';
import { runFirstPass } from './first-pass';
import { writeListing } from './listing/listing';
import { buildModule } from './object/module';
import type { AssembleOptions, SourceFile } from './options';
import { LimitError, PlacesNeeded } from './reporting/errors';
import { findTransferAddress, runSecondPass } from './second-pass';
import { buildSourceMap, EMPTY_SOURCE_MAP, lazySourceMap, type SourceMap } from './source-map';

/** What an assembly made. */
export interface AssembleResult {
  /** Absent after an error. */
  readonly module?: ObjectModule;
  /** If one was asked for; even after errors, unless a limit stopped the assembly. */
  readonly listing?: string;
  readonly diagnostics: readonly Diagnostic[];
  /** Reading it may assemble the sources again. */
  readonly sourceMap: SourceMap;
}

/** A source with `contents` in place of `text`: a string, or a file's bytes in any usual encoding. */
export type SourceContents = Omit<SourceFile, 'text'> & { readonly contents: Uint8Array | string };

/** Assembles sources, one after another, into one object module. Throws a TypeError if a source has a wrong field. */
export function assemble(
  given: readonly (SourceFile | SourceContents)[],
  options: AssembleOptions = {},
): AssembleResult {
  checkList(given, 'sources');
  const sources = given.map((source, index) => {
    const path = `sources[${index}]`;
    return { ...source, name: nameOf(source, path), text: textOf(source, path) };
  });
  const settled = { ...options, openLibrary: options.openLibrary && openingOnce(options.openLibrary) };
  const needsPlaces =
    options.listing ||
    options.crossReference ||
    options.debug ||
    options.readsSourceMap ||
    options.observer !== undefined;
  const quick = needsPlaces ? undefined : assembleQuickly(sources, settled);
  if (!quick) return assembleWithPlaces(sources, settled);
  return { ...quick, sourceMap: lazySourceMap(() => assembleWithPlaces(sources, settled).sourceMap) };
}

/**
 * Most assemblies draw no complaint, and nobody reads their source map. Keeping the place of every statement, symbol
 * and field would take a third of their time, so they keep none. Undefined if places turn out to be needed.
 */
function assembleQuickly(
  sources: readonly SourceFile[],
  options: AssembleOptions,
): AssembleResult | undefined {
  try {
    return attempt(new Assembly(options, false), sources);
  } catch (error) {
    if (error instanceof PlacesNeeded) return undefined;
    throw error;
  }
}

/** Reads every statement by DEC's rules, and then again any that those make errors of. */
function assembleWithPlaces(sources: readonly SourceFile[], options: AssembleOptions): AssembleResult {
  const strict = new Assembly(options, true);
  const result = attempt(strict, sources);
  const { refusals } = strict.leniency;
  if (refusals.size === 0) return result;

  const loose = new Assembly(options, true, refusals);
  const looseResult = attempt(loose, sources);
  // A statement that is wrong either way gets the errors of DEC's reading.
  const forgiven = new Map([...refusals].filter(([place]) => !loose.leniency.refusals.has(place)));
  if (forgiven.size === refusals.size) return looseResult;
  return forgiven.size === 0 ? result : attempt(new Assembly(options, true, forgiven), sources);
}

/** However often the sources are read, they see the same libraries. */
function openingOnce(open: Required<AssembleOptions>['openLibrary']): typeof open {
  const opened = new Map<string, ReturnType<typeof open>>();
  return (specification, fromFile) => {
    const key = `${specification}\n${fromFile}`;
    if (!opened.has(key)) opened.set(key, open(specification, fromFile));
    return opened.get(key);
  };
}

function attempt(assembly: Assembly, sources: readonly SourceFile[]): AssembleResult {
  try {
    return runPasses(assembly, sources);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const { line } = assembly.scanner;
    const { span = line.number > 0 ? { line, start: 0, end: line.text.length } : undefined, help } =
      error.details;
    assembly.reporter.listener = undefined;
    assembly.reporter.report('fatal', error.id, error.message, span, { help });
    return { diagnostics: assembly.reporter.diagnostics, sourceMap: EMPTY_SOURCE_MAP };
  }
}

function runPasses(assembly: Assembly, sources: readonly SourceFile[]): AssembleResult {
  const { log } = assembly.reporter;
  const time = assembly.options.time ?? new Date();

  runFirstPass(assembly, sources);
  assembly.listing?.endFirstPass();
  const psects = assembly.psects.number();
  runSecondPass(assembly);
  const parts = { sources, psects, time, transfer: findTransferAddress(assembly) };

  return {
    ...(!log.hasErrors && { module: buildModule(assembly, parts) }),
    ...(assembly.listing && { listing: writeListing(assembly, assembly.listing, parts) }),
    diagnostics: assembly.reporter.diagnostics,
    // Even a map that nobody keeps would hold the whole assembly until V8's next full collection.
    sourceMap: assembly.keepsPlaces ? buildSourceMap(assembly) : EMPTY_SOURCE_MAP,
  };
}
