// The files and macros that an MMS command brings together into one description.
import type { Command } from '@vaxkit/cld';
import { quote } from '@vaxkit/cld/internal';
import type { Suspension, Task } from '@vaxkit/runtime/internal';
import { complaint } from '../complaint';
import type { FoundFile } from '../interpreter/file-names';
import type { Interpreter } from '../interpreter/interpreter';
import { sourceText } from '../interpreter/source-text';
import { builtInRules, identifyingMacros } from './built-in-rules';
import { Description } from './description';
import type { Macros } from './macros';
import { display, type ItemName, keyOf, readNames, splitName } from './names';
import { type DescriptionFile, Reader } from './reader';

/** Those that a build does not hand on to the builds that it starts. */
const OWN_QUALIFIERS = ['DESCRIPTION', 'WORKING_DIRECTORY', 'OUTPUT', 'LIST'];

export interface Loaded {
  readonly description: Description;
  /** The description files themselves, without rules and included files. */
  readonly files: readonly DescriptionFile[];
  readonly targets: readonly ItemName[];
}

export function* load(command: Command, dcl: Interpreter, macros: Macros): Task<Loaded> {
  const description = new Description();
  const read = (file: FoundFile): DescriptionFile => ({
    name: file.shown,
    text: sourceText(dcl.files, file),
  });
  const open = (primary: string): DescriptionFile => read(find(dcl, primary));
  const reader = new Reader<Suspension>(description, macros, { open, capture: (line) => capture(dcl, line) });
  const named = spellings(command, 'P1').flatMap(readNames);
  const special = {
    ...identifyingMacros(command.verb.name),
    MMSQUALIFIERS: qualifiersOf(command),
    MMSTARGETS: named.map(display).join(),
  };
  for (const [name, value] of Object.entries(special)) macros.define(name, value, 'SPECIAL');
  for (const definition of spellings(command, 'MACRO')) {
    const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(definition) ?? [];
    const file = value === undefined ? dcl.files.findAny([{ primary: name, defaults: '.MMS' }]) : undefined;
    if (file) yield* reader.read(read(file), 'COMMAND LINE');
    else macros.define(name.trim(), value?.trimStart() ?? '1', 'COMMAND LINE');
  }
  if (command.presence('RULES_FILE') !== 'negated')
    yield* reader.read({ name: 'built-in rules', text: builtInRules() }, 'DEFAULT');
  for (const name of rulesFiles(command, dcl)) yield* reader.read(open(name));

  const found = descriptionFiles(command, dcl, named);
  const files = found.map(read);
  for (const [index, file] of files.entries()) {
    macros.define('MMSDESCRIPTION_FILE', found[index].specification, 'SPECIAL');
    yield* reader.read(file);
  }
  const namesFile =
    named.length === 1 &&
    keyOf(named[0]) === found.at(0)?.name &&
    !description.dependencies.has(keyOf(named[0]));
  if (named.length > 0 && !namesFile) return { description, files, targets: named };
  const first = description.dependencies.values().next().value?.[0].target;
  if (!first) throw complaint('MMS-F-NOTARGETS', 'the description file has no target');
  return { description, files, targets: [first] };
}

export const spellings = (command: Command, name: string): string[] =>
  command.values(name).map(({ spelling }) => spelling);

function rulesFiles(command: Command, dcl: Interpreter): string[] {
  const ifDefined = (name: string): string[] => (dcl.translate(name) ? [name] : []);
  const local = command.has('LOCAL_RULES') ? ifDefined('MMK_LOCAL_RULES') : [];
  const given = spellings(command, 'RULES_FILE');
  if (command.has('RULES_FILE')) return [...local, ...(given.length > 0 ? given : ['MMS$RULES'])];
  if (command.presence('RULES_FILE') === 'negated') return local;
  return [...local, ...ifDefined(command.verb.name === 'MMK' ? 'MMK_PERSONAL_RULES' : 'MMS$RULES')];
}

/** The last resort is a file that is called after the target. With none, the built-in rules alone may make that. */
function descriptionFiles(command: Command, dcl: Interpreter, [target]: readonly ItemName[]): FoundFile[] {
  const { files } = dcl;
  const given = spellings(command, 'DESCRIPTION');
  if (command.presence('DESCRIPTION') === 'negated') return [];
  if (given.length > 0) return given.map((primary) => find(dcl, primary));
  const names = ['DESCRIP.MMS', 'MAKEFILE.', ...(target ? [`${splitName(target.file).name}.MMS`] : [])];
  const usual = files.findAny(names.map((primary) => ({ primary })));
  if (usual || target) return usual ? [usual] : [];
  const [other, procedure] = [
    ['*.MMS', '*.MMK'],
    ['*BUILD*.COM', '*MAKE*.COM'],
  ].map((patterns) => files.findAny(patterns.map((primary) => ({ primary }))));
  throw complaint('MMS-F-NOOPNDSC', `there is no DESCRIP.MMS or MAKEFILE in ${files.defaultText}`, {
    help: other ? `try: vaxkit mms -f ${other.shown}` : procedure && `try: vaxkit dcl ${procedure.shown}`,
  });
}

function find({ files }: Interpreter, primary: string): FoundFile {
  const request = { primary, defaults: '.MMS' };
  return files.findAny([request, { primary }]) ?? files.input(request, 'MMS');
}

function qualifiersOf({ qualifiers }: Command): string {
  const handedOn = qualifiers.filter(({ entity }) => !OWN_QUALIFIERS.includes(entity.name));
  const written = handedOn.map(({ entity, negated, values }) => {
    const list = values.map(({ keyword, spelling }) => (keyword ? spelling : quote(spelling))).join();
    return `/${negated ? 'NO' : ''}${entity.name}${list && `=(${list})`}`;
  });
  return written.join('');
}

function* capture(dcl: Interpreter, line: string): Task<string> {
  const lines: string[] = [];
  const restore = dcl.streams.collect(lines);
  try {
    yield* dcl.executeLine(line);
  } finally {
    restore();
  }
  return lines.join(' ');
}
