// The names of targets and sources, which MMS compares as they are written.
import { upcase } from '@vaxkit/cld/internal';

/** A file, a mere word such as ALL, or a module in a library. */
export interface ItemName {
  /** For a module, its library. */
  readonly file: string;
  readonly module?: { readonly name: string; readonly file: string };
}

export interface NameParts {
  /** The device and the directory. */
  readonly prefix: string;
  readonly name: string;
  /** With its dot. */
  readonly type: string;
}

/** By the type of a library, that of the files from which its modules come. */
const MODULE_TYPES: Readonly<Record<string, string | undefined>> = {
  '.MLB': '.MAR',
  '.HLB': '.HLP',
  '.TLB': '.TXT',
};

export function splitName(file: string): NameParts {
  const start = Math.max(file.lastIndexOf(':'), file.lastIndexOf(']'), file.lastIndexOf('>')) + 1;
  const [, name = '', type = ''] = /^([^.;]*)(\.[^.;]*)?/.exec(file.slice(start)) ?? [];
  return { prefix: file.slice(0, start), name, type };
}

export function withoutType(file: string): string {
  const { prefix, name } = splitName(file);
  return prefix + name;
}

export function display({ file, module }: ItemName): string {
  return module ? `${file}(${module.name})` : file;
}

export function keyOf(item: ItemName): string {
  return upcase(display(item)).replace(/^(SYS\$DISK:)?(\[\])?/, '');
}

/** Names with commas or blanks between them. `LIB(A,B=FILE)` stands for each of its modules. */
export function readNames(text: string): ItemName[] {
  const items = text.matchAll(/((?:\[[^\]\s]*\]|[^\s,()])+)(?:\s*\(([^()]*)\))?/g);
  return [...items].flatMap(([, file, modules]): ItemName[] => {
    if (modules === undefined) return [{ file }];
    const library = splitName(file).type === '' ? `${file}.OLB` : file;
    const moduleType = MODULE_TYPES[upcase(splitName(library).type)] ?? '.OBJ';
    return (modules.replace(/\s*=\s*/g, '=').match(/[^\s,]+/g) ?? []).map((entry) => {
      const [given, source = given] = entry.split('=');
      const module = {
        name: splitName(given).name,
        file: splitName(source).type === '' ? source + moduleType : source,
      };
      return { file: library, module };
    });
  });
}
