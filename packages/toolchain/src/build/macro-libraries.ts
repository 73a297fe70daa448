import { type MacroLibrary, macroLibraryOfModules, macroLibraryOfText } from '@vaxkit/assembler';
import type { Diagnostic } from '@vaxkit/diagnostics';
import { readLibrary } from '@vaxkit/object-format';
import { systemMacroLibrary } from '@vaxkit/starlet';
import { kindOfFile } from '../files/file-kind';
import type { FileTree, InputFile } from '../files/file-tree';
import { locateFile } from '../files/locate';
import { readBinary } from '../files/read-binary';
import { readText } from '../text/read-text';

/** The types to try for a macro library that is named without one. */
export const MACRO_LIBRARY_TYPES: readonly string[] = ['.mlb', '.mar'];

const SYSTEM_LIBRARY_NAME = /(^|[:\]>])STARLET(\.MLB)?(;\d*)?$/i;

/** A real .MLB, or a text file of macros. */
export function readMacroLibrary(file: InputFile, diagnostics: Diagnostic[]): MacroLibrary | undefined {
  if (kindOfFile(file) !== 'library') {
    const macros = readText(file, diagnostics);
    return macros && macroLibraryOfText(macros.name, macros.text);
  }
  const library = readBinary(file, readLibrary, diagnostics);
  if (library?.type === 'macro') return macroLibraryOfModules(file.name, library);
  if (library) {
    const message = `the library holds ${library.type} modules, not macros`;
    diagnostics.push({
      severity: 'error',
      facility: 'MACRO',
      id: 'NOTMACLIB',
      message,
      place: { file: file.name },
    });
  }
  return undefined;
}

/** The library that a `.LIBRARY` directive names. A STARLET of the user's own comes before ours. */
export function openMacroLibrary(
  specification: string,
  from: string,
  tree: FileTree,
  diagnostics: Diagnostic[],
): MacroLibrary | undefined {
  const name = locateFile(tree, specification, { types: MACRO_LIBRARY_TYPES, from });
  if (name !== undefined) return readMacroLibrary({ name, contents: tree.read(name) }, diagnostics);
  return SYSTEM_LIBRARY_NAME.test(specification.trim()) ? systemMacroLibrary : undefined;
}
