import { DiagnosticLog } from '@vaxkit/diagnostics';
import { compareNames, type Library, type LibraryModule, vmsTimeOfDate } from '@vaxkit/object-format';
import { asSources } from './given-files';
import { modulesOfSource, type NewModule } from './new-modules';
import type { LibraryFile, UpdateOptions, UpdateResult } from './request';
import { matches, selectModules } from './select';

export const FACILITY = 'LIBRAR';
const LIBRARIAN_NAME = 'vaxkit Librarian';

/** A new library that holds the modules of these files, if any. */
export function createLibrary(
  type: Library['type'],
  sources: readonly LibraryFile[] = [],
  options: UpdateOptions = {},
): UpdateResult {
  const { time = new Date() } = options;
  const now = vmsTimeOfDate(time);
  const empty: Library = { type, librarian: LIBRARIAN_NAME, created: now, updated: now, modules: [] };
  return insertModules(empty, sources, { ...options, time });
}

/** Adds the modules of these files. It is an error if the library has one of them already. */
export function insertModules(
  library: Library,
  sources: readonly LibraryFile[],
  options: UpdateOptions = {},
): UpdateResult {
  return addModules(library, sources, options, false);
}

/** Adds the modules of these files, in place of any of the same name. */
export function replaceModules(
  library: Library,
  sources: readonly LibraryFile[],
  options: UpdateOptions = {},
): UpdateResult {
  return addModules(library, sources, options, true);
}

/** Removes modules and their symbols. In a name, `*` stands for any characters and `%` for one. */
export function deleteModules(
  library: Library,
  names: readonly string[],
  options: UpdateOptions = {},
): UpdateResult {
  const log = new DiagnosticLog(FACILITY);
  const doomed = new Set(selectModules(library, names, options.file, log));
  const modules = library.modules.filter((module) => !doomed.has(module));
  return finish({ ...library, updated: vmsTimeOfDate(options.time ?? new Date()), modules }, log);
}

/** Takes symbols out of the index, and leaves their modules. A name may have wildcards, as for `deleteModules`. */
export function removeSymbols(
  library: Library,
  names: readonly string[],
  options: UpdateOptions = {},
): UpdateResult {
  const log = new DiagnosticLog(FACILITY);
  const { file, time = new Date() } = options;
  let { modules } = library;
  for (const name of names) {
    const isNamed = (symbol: string): boolean => matches(name.toUpperCase(), symbol.toUpperCase());
    if (!library.modules.some(({ symbols }) => symbols.some(isNamed)))
      log.error(
        'NOSUCHSYM',
        `the library has no symbol ${name}`,
        file === undefined ? {} : { place: { file } },
      );
    modules = modules.map((module) =>
      module.symbols.some(isNamed)
        ? { ...module, symbols: module.symbols.filter((symbol) => !isNamed(symbol)) }
        : module,
    );
  }
  return finish({ ...library, updated: vmsTimeOfDate(time), modules }, log);
}

function addModules(
  library: Library,
  sources: readonly LibraryFile[],
  options: UpdateOptions,
  mayReplace: boolean,
): UpdateResult {
  const log = new DiagnosticLog(FACILITY);
  const inserted = vmsTimeOfDate(options.time ?? new Date());
  const kept = new Map(library.modules.map((module) => [module.name, module]));
  const added = new Map<string, NewModule>();
  for (const module of asSources(sources, library.type).flatMap((source) =>
    modulesOfSource(source, library.type, log),
  )) {
    const { name, place } = module;
    const earlier = added.get(name);
    if (earlier) {
      const notes = [{ message: 'the other is here', place: earlier.place }];
      // A later definition of a macro replaces an earlier one, as it would in a source file.
      if (library.type === 'macro')
        log.warning('DUPMODULE', `macro ${name} is defined again, and this definition is kept`, {
          place,
          notes,
        });
      else
        log.error('DUPMODULE', `two modules are named ${name}`, {
          place,
          notes,
          help: 'a module takes its name from .TITLE',
        });
    } else if (kept.has(name) && !mayReplace) {
      log.error('DUPMODULE', `the library already has a module ${name}`, { place, help: 'use replace' });
    }
    kept.delete(name);
    added.set(name, options.globals === false ? { ...module, symbols: [] } : module);
  }
  checkSymbols([...kept.values()], [...added.values()], log);

  const selective = options.selective ?? false;
  const fresh = [...added.values()].map(({ name, ident, symbols, records }) => ({
    name,
    inserted,
    ident,
    selective,
    symbols,
    records,
  }));
  const modules = [...kept.values(), ...fresh].sort((a, b) => compareNames(a.name, b.name));
  return finish({ ...library, updated: inserted, modules }, log);
}

/** The index leads from a symbol to one module only. */
function checkSymbols(kept: readonly LibraryModule[], added: readonly NewModule[], log: DiagnosticLog): void {
  const owners = new Map(kept.flatMap(({ name, symbols }) => symbols.map((symbol) => [symbol, name])));
  for (const { name, symbols, place } of added) {
    for (const symbol of symbols) {
      const owner = owners.get(symbol);
      if (owner === undefined) owners.set(symbol, name);
      else
        log.error('DUPGLOBAL', `symbol ${symbol} is defined in both module ${owner} and module ${name}`, {
          place,
        });
    }
  }
}

function finish(library: Library, log: DiagnosticLog): UpdateResult {
  return { ...(!log.hasErrors && { library }), diagnostics: log.entries };
}
