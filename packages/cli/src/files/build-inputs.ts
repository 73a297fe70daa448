import { type BuildFile, type BuildInput, type BuildOptions, kindOfFile } from '@vaxkit/toolchain';
import { MACRO_LIBRARY_TYPES } from '@vaxkit/toolchain/internal';
import { readMarked, splitList } from '../arguments/file-words';
import { buildTime } from '../build-time';
import { Failure } from '../failure';
import type { HostFiles } from './inputs';
import type { ProjectSettings } from './project';

/** The types to try, in order, for a name that has none. */
export const SOURCE_TYPES = ['.mar'];
export const LINK_TYPES = ['.obj', '.olb', '.opt', '.mar'];
const PROGRAM_TYPES = ['.mar', '.obj', '.olb', '.opt', '.msg'];

/** The values of `ASSEMBLY_OPTIONS`. */
interface AssemblyArguments {
  readonly library?: string[];
  readonly define?: Record<string, number>;
  readonly enable?: string[];
  readonly disable?: string[];
}

export function assemblyOptions(
  args: AssemblyArguments,
  files: HostFiles,
  project?: ProjectSettings,
): BuildOptions {
  const { library = [], define, enable, disable } = args;
  const options = {
    libraries: files.open(library, MACRO_LIBRARY_TYPES),
    defines: define,
    enable,
    disable,
    tree: files,
    time: buildTime(),
  };
  return project?.apply(options) ?? options;
}

/** The inputs of a command that runs a program. As with DCL's RUN, one bare name means the image if there is one. */
export function openProgram(
  words: readonly string[],
  files: HostFiles,
  project?: ProjectSettings,
): BuildInput[] {
  const named = project?.programNamed(words);
  if (named) return named;
  const types = words.length === 1 ? ['.exe', ...PROGRAM_TYPES] : PROGRAM_TYPES;
  return openGroups(words, files, types, ['.olb', '.mlb']).map((group) =>
    group.length === 1 ? group[0] : group,
  );
}

/**
 * For each word such as `a+b`, its files. Each match of a lone `*.mar` counts as a word. Every absent
 * file is reported.
 */
export function openGroups(
  words: readonly string[],
  files: HostFiles,
  types: readonly string[],
  libraryTypes: readonly string[],
): BuildFile[][] {
  const absent: Failure[] = [];
  const groups = words.flatMap((word) => {
    const joined = splitList(word, '+');
    const group = joined.flatMap((text) => {
      try {
        return openQualified(text, files, types, libraryTypes);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        absent.push(error);
        return [];
      }
    });
    return joined.length > 1 ? [group] : group.map((file) => [file]);
  });
  if (absent.length > 0) throw new Failure(absent.flatMap(({ diagnostics }) => diagnostics));
  return groups;
}

function openQualified(
  text: string,
  files: HostFiles,
  types: readonly string[],
  libraryTypes: readonly string[],
): BuildFile[] {
  const { name, qualifiers } = readMarked(text);
  const has = (wanted: string): boolean => qualifiers.has(wanted);
  const include = (qualifiers.get('INCLUDE') || undefined)?.toUpperCase().split(',');
  const isLibrary = has('LIBRARY') || include !== undefined;
  return files.open([name], has('OPTIONS') ? ['.opt'] : isLibrary ? libraryTypes : types).map((file) => ({
    ...file,
    kind: has('OPTIONS') ? 'options' : has('LIBRARY') && kindOfFile(file) === 'source' ? 'macros' : undefined,
    include,
    search: include === undefined || has('LIBRARY'),
    selective: has('SELECTIVE_SEARCH'),
  }));
}
