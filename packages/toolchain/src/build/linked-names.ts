import type { LinkInput } from '@vaxkit/linker';
import { type NameInOptions, namesInOptions } from '@vaxkit/linker/internal';
import { type ObjectModule, SYMBOL } from '@vaxkit/object-format';
import { decodeText } from '@vaxkit/object-format/internal';
import { kindOfFile } from '../files/file-kind';
import type { InputFile } from '../files/file-tree';
import { readForLinking } from './link-inputs';

/** A name that a file brings to a link. It has a place if the file is text. */
export type LinkedName = Omit<NameInOptions, 'place'> & Partial<Pick<NameInOptions, 'place'>>;

const ROUTINE_CLAUSE = /"[^"]*"?|!.*|(?<![\w$])ROUTINE\s+([\w$]+)/gi;

/** The global symbols and the psects that any file but a MACRO source defines or uses. A faulty file has none. */
export function linkedNames(file: InputFile): LinkedName[] {
  const input = readForLinking(file, undefined, []);
  const names = input ? namesOf(input) : [];
  if (kindOfFile(file) !== 'commands') return names;
  return [...names.filter(({ isDefinition }) => isDefinition), ...routinesOf(file)];
}

function namesOf(input: LinkInput): LinkedName[] {
  switch (input.kind) {
    case 'options':
      return namesInOptions(input.file, input.text);
    case 'object':
      return input.modules.flatMap(symbolsOf);
    case 'shareable':
      return input.image.symbolTable ? symbolsOf(input.image.symbolTable) : [];
    case 'library':
      return input.library.modules
        .flatMap(({ symbols }) => symbols)
        .map((name) => ({ kind: 'symbol', name, isDefinition: true }));
  }
}

function symbolsOf({ symbols }: ObjectModule): LinkedName[] {
  return symbols.map(({ name, flags }) => ({
    kind: 'symbol',
    name,
    isDefinition: (flags & SYMBOL.DEF) !== 0,
  }));
}

/** Where a command definition names the routines of its verbs. Strings and comments are passed over. */
function routinesOf({ name: file, contents }: InputFile): LinkedName[] {
  return decodeText(contents)
    .split(/\r\n?|\n/)
    .flatMap((text, index) =>
      [...text.matchAll(ROUTINE_CLAUSE)].flatMap(({ 0: clause, 1: name, index: start }): LinkedName[] => {
        if (!name) return [];
        const column = start + clause.length - name.length + 1;
        const place = { file, line: index + 1, column, length: name.length };
        return [{ kind: 'symbol', name: name.toUpperCase(), isDefinition: false, place }];
      }),
    );
}
