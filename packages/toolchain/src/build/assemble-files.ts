import { assemble, type AssembleOptions, type SourceMap } from '@vaxkit/assembler';
import { type Diagnostic, hasErrors } from '@vaxkit/diagnostics';
import type { ObjectModule } from '@vaxkit/object-format';
import { systemMacroLibrary } from '@vaxkit/starlet';
import { kindOfFile } from '../files/file-kind';
import { type FileTree, type InputFile, memoryFileTree } from '../files/file-tree';
import { asInputFiles, type GivenFile } from '../files/given-file';
import { whyBuildFile } from '../text/not-source';
import { readText, type TextFile } from '../text/read-text';
import { openMacroLibrary, readMacroLibrary } from './macro-libraries';

/** The assembler's options, with files in place of open libraries. */
export interface AssembleFilesOptions extends Omit<
  AssembleOptions,
  'libraries' | 'systemLibrary' | 'openLibrary'
> {
  /** Real .MLB files, or text files of macros. The last is searched first. */
  readonly libraries?: readonly GivenFile[];
  /** Sources to assemble before each module's own. If a module is itself one of them, it gets only those that precede it. */
  readonly prefix?: readonly GivenFile[];
  /** Where to find the files that the inputs name. By default, among the inputs themselves. */
  readonly tree?: FileTree;
}

/** What came of one module's sources. */
export interface Assembly {
  /** The module's own, and then its prefix files. */
  readonly sources: readonly TextFile[];
  /** Absent after errors. */
  readonly module?: ObjectModule;
  readonly listing?: string;
  /** Absent if a file could not be read. */
  readonly sourceMap?: SourceMap;
  readonly diagnostics: readonly Diagnostic[];
}

/** Assembles the files as one module, as `A+B` does, with the system macros. A macro library may be among them. */
export function assembleFiles(given: readonly GivenFile[], options: AssembleFilesOptions = {}): Assembly {
  const files = asInputFiles(given, 'files');
  const named = asInputFiles(options.libraries ?? [], 'libraries');
  const { tree = memoryFileTree([...files, ...named]), ...settings } = options;
  const unreadable: Diagnostic[] = [];
  const isLibrary = (file: InputFile): boolean => ['macros', 'library'].includes(kindOfFile(file));
  const read = (file: InputFile): TextFile | [] => readText(file, unreadable) ?? [];
  const own = files.filter((file) => !isLibrary(file)).flatMap(read);
  const prefix = prefixFor(files, asInputFiles(options.prefix ?? [], 'prefix'), tree).flatMap(read);
  const sources = [...own, ...prefix];
  const libraries = [...named, ...files.filter(isLibrary)].flatMap(
    (file) => readMacroLibrary(file, unreadable) ?? [],
  );
  for (const { name, text } of own) {
    const problem = whyBuildFile(name, text);
    if (problem)
      unreadable.push({ severity: 'error', facility: 'VAXKIT', place: { file: name }, ...problem });
  }
  if (own.length === 0 && unreadable.length === 0) {
    const message = 'there is no source to assemble';
    unreadable.push({
      severity: 'error',
      facility: 'MACRO',
      id: 'NOSOURCE',
      message,
      place: files[0] && { file: files[0].name },
    });
  }
  if (hasErrors(unreadable)) return { sources, diagnostics: unreadable };

  const { module, listing, sourceMap, diagnostics } = assemble([...prefix, ...own], {
    ...settings,
    libraries,
    systemLibrary: systemMacroLibrary,
    openLibrary: (specification, from) => openMacroLibrary(specification, from, tree, unreadable),
  });
  return {
    sources,
    module: hasErrors(unreadable) ? undefined : module,
    listing,
    sourceMap,
    diagnostics: [...unreadable, ...diagnostics],
  };
}

function prefixFor(
  files: readonly InputFile[],
  prefix: readonly InputFile[],
  tree: FileTree,
): readonly InputFile[] {
  const pathOf = ({ name }: InputFile): string => tree.join(tree.folderOf(name), tree.nameOf(name));
  const first = prefix.findIndex((file) => files.some((own) => pathOf(own) === pathOf(file)));
  return first < 0 ? prefix : prefix.slice(0, first);
}
