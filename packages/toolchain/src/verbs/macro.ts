import type { Command } from '@vaxkit/cld';
import { buildTimeOf, type Interpreter, type Task, type VerbSet } from '@vaxkit/dcl/internal';
import { writeObjectFile } from '@vaxkit/object-format';
import type { assembleFiles } from '../build/assemble-files';
import { kindOfFile } from '../files/file-kind';
import { MACRO_DEFINITIONS } from './definitions';
import { joinedGroups, type ToolInput, ToolRun } from './tool-run';

/** A comma starts another module, and a plus sign goes on with the same one. */
function* macro(command: Command, dcl: Interpreter, assemble: typeof assembleFiles): Task<number> {
  const run = new ToolRun(command, dcl, 'MACRO');
  run.refuse('UPDATE', 'ANALYSIS_DATA', 'DIAGNOSTICS', 'RSX11', 'MIGRATION', 'ALPHA');
  const values = command.values('P1');
  const isLibrary = ({ value }: Pick<ToolInput, 'value'>): boolean => command.has('LIBRARY', value);
  const inputs = yield* run.inputs(values, (value) => (isLibrary({ value }) ? '.MLB' : '.MAR'));
  const libraries = inputs
    .filter(isLibrary)
    .map((file) => (kindOfFile(file) === 'library' ? file : { ...file, kind: 'macros' as const }));
  for (const group of joinedGroups(inputs, values)) {
    const sources = group.filter((input) => !isLibrary(input));
    if (sources.length === 0 && inputs.length > libraries.length) continue;
    // A qualifier on one of a module's files holds for the module, and names its output after that file.
    const qualified = sources.filter(({ value }) => value.qualifiers.length > 0);
    const first = sources.find(({ hostName }) => hostName !== undefined) ?? sources.at(0);
    const owner = (qualifier: string): ToolInput | undefined =>
      qualified.findLast(({ value }) => command.presence(qualifier, value)?.startsWith('locally')) ?? first;
    const has = (qualifier: string): boolean => command.has(qualifier, owner(qualifier)?.value);
    const words = (qualifier: string): string[] =>
      command.values(qualifier, owner(qualifier)?.value).map(({ text }) => text);
    const nameFor = (qualifier: string, type: string): ReturnType<ToolRun['nameFor']> =>
      run.nameFor(command.value(qualifier, owner(qualifier)?.value), owner(qualifier), type);
    const debug = has('DEBUG')
      ? words('DEBUG')
      : command.presence('DEBUG') === 'negated'
        ? ['NONE']
        : ['TRACEBACK'];
    const { module, listing, diagnostics } = assemble(sources, {
      tree: run.tree,
      libraries,
      time: buildTimeOf(dcl),
      commandLine: command.line,
      debug: debug.length === 0 || debug.includes('ALL') || debug.includes('SYMBOLS'),
      enable: words('ENABLE'),
      disable: [...words('DISABLE'), ...(debug.includes('NONE') ? ['DEBUG', 'TRACEBACK'] : [])],
      listing: has('LIST'),
      crossReference: has('LIST') && has('CROSS_REFERENCE'),
      show: words('SHOW'),
      noShow: words('NOSHOW'),
    });
    run.diagnostics.push(...diagnostics);
    if (has('LIST')) run.write(nameFor('LIST', '.LIS'), listing);
    if (has('OBJECT')) run.write(nameFor('OBJECT', '.OBJ'), module && writeObjectFile([module]));
  }
  return run.finish();
}

export function macroVerbs(assemble: typeof assembleFiles): VerbSet {
  return {
    definitions: MACRO_DEFINITIONS,
    routines: { MACRO: (command, dcl) => macro(command, dcl, assemble) },
  };
}
