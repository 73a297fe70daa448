import type { Diagnostic } from '@vaxkit/diagnostics';
import { createLibrary } from '@vaxkit/librarian';
import { writeLibrary } from '@vaxkit/object-format';
import { contentsOf } from '../project/file-roles';
import type { ProjectFile } from '../project/project';

const HELP_TYPE = /\.hlp$/i;

/** A help library for each help file, by its name, unless the project has that library already. */
export function helpLibrariesOf(files: readonly ProjectFile[]): {
  libraries: [string, Uint8Array][];
  diagnostics: Diagnostic[];
} {
  const diagnostics: Diagnostic[] = [];
  const libraries = files.flatMap((file): [string, Uint8Array][] => {
    const name = file.name.replace(HELP_TYPE, '.hlb');
    if (files.some((other) => other.name.toLowerCase() === name.toLowerCase())) return [];
    const made = createLibrary('help', [{ name: file.name, contents: contentsOf(file) }]);
    diagnostics.push(...made.diagnostics);
    return made.library ? [[name, writeLibrary(made.library)]] : [];
  });
  return { libraries, diagnostics };
}
