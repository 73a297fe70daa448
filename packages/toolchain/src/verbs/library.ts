import type { Command } from '@vaxkit/cld';
import {
  buildTimeOf,
  complaint,
  type FoundFile,
  type Interpreter,
  outputName,
  type Task,
  type VerbSet,
} from '@vaxkit/dcl/internal';
import { hasErrors } from '@vaxkit/diagnostics';
import {
  createLibrary,
  deleteModules,
  extractModules,
  insertModules,
  type LibrarySource,
  listLibrary,
  removeSymbols,
  replaceModules,
  type UpdateResult,
} from '@vaxkit/librarian';
import { type Library, readLibrary, writeLibrary } from '@vaxkit/object-format';
import { bytesOf, readBinary } from '../files/read-binary';
import { readText } from '../text/read-text';
import { LIBRARY_DEFINITIONS } from './definitions';
import { ToolRun } from './tool-run';

/** For each kind of library: its qualifier, its file type, and that of what goes into it. */
const KINDS = {
  object: ['OBJECT', '.OLB', '.OBJ'],
  macro: ['MACRO', '.MLB', '.MAR'],
  text: ['TEXT', '.TLB', '.TXT'],
  help: ['HELP', '.HLB', '.HLP'],
  shareable: ['SHARE', '.OLB', '.EXE'],
} as const satisfies Record<Library['type'], readonly string[]>;

/** One LIBRARY command. As on VMS, it creates, deletes, adds, and then extracts or lists. */
class LibraryRun {
  readonly #command: Command;
  readonly #dcl: Interpreter;
  readonly #run: ToolRun;

  constructor(command: Command, dcl: Interpreter) {
    this.#command = command;
    this.#dcl = dcl;
    this.#run = new ToolRun(command, dcl, 'LIBRAR');
  }

  *perform(): Task<number> {
    const [command, run, { files }] = [this.#command, this.#run, this.#dcl];
    run.refuse('HISTORY', 'CROSS_REFERENCE', 'BEFORE', 'SINCE', 'RSX11', 'ALPHA');
    const given = command.value('P1');
    const kinds = Object.keys(KINDS) as Library['type'][];
    const type =
      kinds.find((kind) => command.has(KINDS[kind][0])) ??
      kinds.find((kind) => given?.text.includes(KINDS[kind][1])) ??
      'object';
    const name = outputName(given, '', KINDS[type][1]);
    // An archive seldom keeps a library, only the procedure that kept it up to date.
    const isLost =
      command.has('P2') && !command.has('INSERT') && !command.has('CREATE') && !files.findAny([name]);
    const file = command.has('CREATE') || isLost ? undefined : files.input(name, 'LIBRAR');
    const options = {
      file: file?.shown ?? files.describeName(name),
      time: buildTimeOf(this.#dcl),
      selective: command.has('SELECTIVE_SEARCH'),
      globals: command.presence('GLOBALS') !== 'negated',
    };
    const old = file
      ? readBinary(run.read(file), readLibrary, run.diagnostics)
      : this.#taken(createLibrary(type, [], options));
    let library = old;
    if (library && command.has('DELETE'))
      library = this.#taken(deleteModules(library, this.#words('DELETE'), options));
    if (library && command.has('P2')) {
      const sources = yield* this.#sources(library.type);
      const add =
        command.has('INSERT') || (command.has('CREATE') && !command.has('REPLACE'))
          ? insertModules
          : replaceModules;
      library = this.#taken(add(library, sources, options));
    }
    if (library && command.has('REMOVE'))
      library = this.#taken(removeSymbols(library, this.#words('REMOVE'), options));
    if (!old || !library || hasErrors(run.diagnostics)) return run.finish();

    if (isLost)
      this.#dcl.complain(
        complaint('LIBRAR-I-CREATED', `${options.file} did not exist, and has been created`),
      );
    if (!file) run.write(name, writeLibrary(library));
    else if (library !== old) files.replace(file, writeLibrary(library), 'LIBRAR');
    if (command.has('LOG')) this.#logChanges(old, library, file?.specification ?? options.file);
    this.#read(library, options.file, file);
    return run.finish();
  }

  #taken({ library, diagnostics }: UpdateResult): Library | undefined {
    this.#run.diagnostics.push(...diagnostics);
    return library;
  }

  #words(qualifier: string): string[] {
    return this.#command.values(qualifier).map(({ text }) => text);
  }

  *#sources(type: Library['type']): Task<LibrarySource[]> {
    const [command, run] = [this.#command, this.#run];
    const inputs = yield* run.inputs(command.values('P2'), () => KINDS[type][2]);
    return inputs.flatMap((input): LibrarySource[] => {
      if (type === 'object' || type === 'shareable') return [{ file: input.name, bytes: bytesOf(input) }];
      const source = readText(input, run.diagnostics);
      // A text module is named after its file.
      return source
        ? [{ file: command.value('MODULE', input.value)?.text ?? input.name, text: source.text }]
        : [];
    });
  }

  #logChanges(old: Library, { modules }: Library, file: string): void {
    const say = (id: string, name: string, preposition: string): void =>
      void this.#dcl.complain(
        complaint(`LIBRAR-S-${id}`, `module ${name} ${id.toLowerCase()} ${preposition} ${file}`),
      );
    const [before, after] = [old.modules, modules].map(
      (list) => new Map(list.map((module) => [module.name, module])),
    );
    for (const name of before.keys()) if (!after.has(name)) say('DELETED', name, 'from');
    for (const [name, module] of after)
      if (before.get(name) !== module) say(before.has(name) ? 'REPLACED' : 'INSERTED', name, 'in');
  }

  /** /EXTRACT, /LIST, and /COMPRESS, which has only to copy: a library here never holds unused space. */
  #read(library: Library, shown: string, file: FoundFile | undefined): void {
    const [command, run] = [this.#command, this.#run];
    const nameFor = (qualifier: string, type: string): ReturnType<typeof outputName> =>
      outputName(command.value(qualifier), file?.hostName ?? command.value('P1')?.spelling ?? '', type);
    if (command.has('EXTRACT')) {
      const { bytes, fileType, diagnostics } = extractModules(library, this.#words('EXTRACT'), {
        file: shown,
      });
      run.diagnostics.push(...diagnostics);
      run.write(nameFor('OUTPUT', fileType.toUpperCase()), bytes);
    } else if (command.has('COMPRESS') || command.has('DATA'))
      run.write(nameFor('OUTPUT', KINDS[library.type][1]), writeLibrary(library));
    if (!command.has('LIST')) return;
    const options = {
      file: shown,
      only: this.#words('ONLY'),
      full: command.has('FULL'),
      symbols: command.has('NAMES'),
    };
    const { text, diagnostics } = listLibrary(library, options);
    run.diagnostics.push(...diagnostics);
    run.write(command.value('LIST') ? nameFor('LIST', '.LIS') : { primary: 'SYS$OUTPUT' }, text);
  }
}

export const libraryVerbs: VerbSet = {
  definitions: LIBRARY_DEFINITIONS,
  routines: { LIBRARY: (command, dcl) => new LibraryRun(command, dcl).perform() },
};
