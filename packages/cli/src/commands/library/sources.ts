import type { Diagnostic } from '@vaxkit/diagnostics';
import type { LibrarySource } from '@vaxkit/librarian';
import type { Library } from '@vaxkit/object-format';
import { assembleFiles, kindOfFile, readText } from '@vaxkit/toolchain';
import { assemblyOptions } from '../../files/build-inputs';
import type { HostFiles } from '../../files/inputs';
import type { ProjectSettings } from '../../files/project';

const INPUT_TYPES = {
  object: ['.obj', '.mar'],
  shareable: ['.exe'],
  macro: ['.mar'],
  help: ['.hlp'],
  text: ['.txt'],
};

/** The files that are to go into a library. A source for an object library is assembled first, as `macro` would. */
export function readSources(
  names: readonly string[],
  type: Library['type'],
  tree: HostFiles,
  project: ProjectSettings | undefined,
): { sources: LibrarySource[]; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const sources = tree.open(names, INPUT_TYPES[type]).flatMap((input): LibrarySource[] => {
    const file = input.name;
    if (type !== 'object' && type !== 'shareable') {
      const source = readText(input, diagnostics);
      return source ? [{ file, text: source.text }] : [];
    }
    if (type === 'shareable' || kindOfFile(input) !== 'source') return [{ file, bytes: input.contents }];
    const assembly = assembleFiles([input], assemblyOptions({}, tree, project));
    diagnostics.push(...assembly.diagnostics);
    return assembly.module ? [{ file, modules: [assembly.module] }] : [];
  });
  return { sources, diagnostics };
}
