import type { Diagnostic } from '@vaxkit/diagnostics';
import {
  createLibrary,
  deleteModules,
  extractModules,
  insertModules,
  listLibrary,
  replaceModules,
  type UpdateResult,
} from '@vaxkit/librarian';
import { type Library, readLibrary, writeLibrary } from '@vaxkit/object-format';
import { derivedFileName, parseFileName, readBinary } from '@vaxkit/toolchain';
import { DCL_NAME } from '../../arguments/file-words';
import { buildTime } from '../../build-time';
import { Failure, UsageError } from '../../failure';
import { deliver } from '../../files/deliver';
import { isDevice } from '../../files/devices';
import { HostFiles } from '../../files/inputs';
import { updateLocked } from '../../files/lock';
import { outputPath } from '../../files/output-names';
import type { ProjectSettings } from '../../files/project';
import { findProject } from '../../files/project-search';
import { report } from '../../reporting';
import type { ArgumentsOf } from '../command';
import { idleOptions } from '../idle-options';
import type { libraryCommand } from './command';
import { filePerModule } from './file-per-module';
import { readSources } from './sources';

type Arguments = ArgumentsOf<typeof libraryCommand>;

const FILE_TYPES = { object: '.olb', shareable: '.olb', macro: '.mlb', help: '.hlb', text: '.tlb' } as const;
const TEXT_TYPES = ['macro', 'help', 'text'] as const;

/** The options that each action has no use for. */
const IDLE_OPTIONS = {
  create: ['output', 'full', 'names'],
  insert: ['output', 'full', 'names'],
  replace: ['output', 'full', 'names'],
  delete: ['output', 'full', 'names', 'selective'],
  extract: ['full', 'names', 'selective'],
  list: ['selective'],
} as const;

export default function manageLibrary(args: Arguments): number | Promise<number> {
  const { action, items = [] } = args;
  report(idleOptions(args, IDLE_OPTIONS[action], `with ${action}`), args);
  if (action === 'create') return create(args, items);
  if (action === 'list') return list(args, items);
  if (items.length === 0 && action !== 'extract') {
    throw new UsageError(`name the ${action === 'delete' ? 'modules' : 'files'} to ${action}`);
  }
  return action === 'extract' ? extract(args, items.length > 0 ? items : ['*']) : update(args, items);
}

async function create(args: Arguments, items: readonly string[]): Promise<number> {
  const fileType = parseFileName(args.library).type.toLowerCase();
  const type = args.type ?? TEXT_TYPES.find((kind) => FILE_TYPES[kind] === fileType) ?? 'object';
  const files = new HostFiles(args.mount);
  const file = outputPath(args.library + DCL_NAME, args.library, FILE_TYPES[type], files);
  if (/^\.(mar|obj|exe|msg|opt|hlp)$/.test(fileType)) {
    throw new UsageError(
      `the library is named first, and ${args.library} would be overwritten: try ${derivedFileName(file, FILE_TYPES[type])}`,
    );
  }
  const time = buildTime();
  const { sources, diagnostics } = readSources(items, type, files, await projectOf(items, files));
  const created = createLibrary(type, sources, { file, time, selective: args.selective });
  const save = saving(file, created, diagnostics, files, args);
  // An update that is under way would otherwise put the old modules back.
  return files.isFile(file) && !isDevice(file) ? updateLocked(file, () => save) : save();
}

/** Two builds may update one library at once, and neither must lose the other's modules. */
async function update(args: Arguments, items: readonly string[]): Promise<number> {
  const project = args.action === 'delete' ? undefined : await projectOf(items, new HostFiles(args.mount));
  return updateLocked(locate(args, new HostFiles(args.mount)), () => {
    const { file, library } = open(args, new HostFiles(args.mount));
    const files = new HostFiles(args.mount);
    const options = { file, time: buildTime(), selective: args.selective };
    if (args.action === 'delete')
      return saving(file, deleteModules(library, items, options), [], files, args);
    const { sources, diagnostics } = readSources(items, library.type, files, project);
    const add = args.action === 'insert' ? insertModules : replaceModules;
    return saving(file, add(library, sources, options), diagnostics, files, args);
  });
}

/** Objects and texts need no project, so a fault in one must not keep them out of a library. */
async function projectOf(items: readonly string[], files: HostFiles): Promise<ProjectSettings | undefined> {
  const sources = items.filter((item) => ['.mar', ''].includes(parseFileName(item).type.toLowerCase()));
  return sources.length > 0 ? findProject(sources, files) : undefined;
}

function list(args: Arguments, only: readonly string[]): number {
  const files = new HostFiles(args.mount);
  const { file, library } = open(args, files);
  const { text, diagnostics } = listLibrary(library, { file, only, full: args.full, symbols: args.names });
  return deliver(
    [{ path: args.output && outputPath(args.output, file, '.lis', files), contents: text }],
    diagnostics,
    files,
    args,
  );
}

function extract(args: Arguments, patterns: readonly string[]): number {
  const files = new HostFiles(args.mount);
  const { file, library } = open(args, files);
  const { bytes, fileType, names, diagnostics } = extractModules(library, patterns, { file });
  const products = args.output
    ? [{ path: outputPath(args.output, file, fileType, files), contents: bytes }]
    : filePerModule(library, names, files);
  return deliver(products, diagnostics, files, args);
}

function locate(args: Arguments, files: HostFiles): string {
  return files.locateOne(
    args.library,
    args.type ? [FILE_TYPES[args.type]] : ['.olb', '.mlb', '.tlb', '.hlb'],
  );
}

function open(args: Arguments, files: HostFiles): { file: string; library: Library } {
  const file = locate(args, files);
  const unreadable: Diagnostic[] = [];
  const library = readBinary({ name: file, contents: files.read(file) }, readLibrary, unreadable);
  if (!library) throw new Failure(unreadable);
  return { file, library };
}

/** Gives the function that reports and writes. */
function saving(
  path: string,
  result: UpdateResult,
  earlier: readonly Diagnostic[],
  files: HostFiles,
  args: Arguments,
): () => number {
  const contents = result.library && writeLibrary(result.library);
  return () => deliver([{ path, contents }], [...earlier, ...result.diagnostics], files, args);
}
