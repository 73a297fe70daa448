import type { Command, Value } from '@vaxkit/cld';
import {
  buildTimeOf,
  type Interpreter,
  type NameRequest,
  type Task,
  type VerbSet,
} from '@vaxkit/dcl/internal';
import { writeImage, writeObjectFile } from '@vaxkit/object-format';
import type { build } from '../build/build';
import type { BuildFile } from '../build/link-inputs';
import type { InputFile } from '../files/file-tree';
import { LINK_DEFINITIONS } from './definitions';
import { type ToolInput, ToolRun } from './tool-run';

/** LNK$LIBRARY, LNK$LIBRARY_1 and so on name libraries for every link. */
function userLibraries(run: ToolRun, dcl: Interpreter): InputFile[] {
  const libraries: InputFile[] = [];
  for (;;) {
    const primary = `LNK$LIBRARY${libraries.length === 0 ? '' : `_${libraries.length}`}`;
    if (dcl.translate(primary) === undefined) return libraries;
    libraries.push(run.read(dcl.files.input({ primary, defaults: '.OLB' }, 'LINK')));
  }
}

function* link(
  command: Command,
  dcl: Interpreter,
  linkFiles: typeof build,
  allowUndefined: boolean,
): Task<number> {
  const run = new ToolRun(command, dcl, 'LINK');
  run.refuse('HEADER', 'ALPHA', 'SYSEXE');
  const hasOwn = (value: Value, name: string): boolean =>
    value.qualifiers.length > 0 && command.has(name, value);
  const typeOf = (value: Value): string =>
    hasOwn(value, 'OPTIONS')
      ? '.OPT'
      : hasOwn(value, 'LIBRARY') || hasOwn(value, 'INCLUDE')
        ? '.OLB'
        : '.OBJ';
  const inputs = yield* run.inputs(command.values('P1'), typeOf);
  const files = inputs.map(({ name, contents, value }): BuildFile => {
    const include = hasOwn(value, 'INCLUDE')
      ? command.values('INCLUDE', value).map(({ text }) => text)
      : undefined;
    const kind = hasOwn(value, 'OPTIONS') ? 'options' : undefined;
    return {
      name,
      contents,
      kind,
      include,
      search: !include || hasOwn(value, 'LIBRARY'),
      selective: hasOwn(value, 'SELECTIVE_SEARCH'),
    };
  });

  /** Undefined if it is not wanted. After a file, a qualifier names its output after that file. */
  function output(qualifier: string, type: string): NameRequest | undefined {
    const isLocal = ({ value }: ToolInput): boolean =>
      value.qualifiers.some(({ entity }) => entity.name === qualifier);
    const owner = inputs.findLast(isLocal) ?? inputs.find(({ hostName }) => hostName !== undefined);
    return command.has(qualifier, owner?.value)
      ? run.nameFor(command.value(qualifier, owner?.value), owner, type)
      : undefined;
  }
  const shareable = output('SHAREABLE', '.EXE');
  const executable = output('EXECUTABLE', '.EXE');
  const imageName = shareable?.primary || !executable?.primary ? (shareable ?? executable) : executable;
  const [mapName, symbolsName] = [output('MAP', '.MAP'), output('SYMBOL_TABLE', '.STB')];
  const detail = command.has('BRIEF') ? 'brief' : command.has('FULL') ? 'full' : 'default';
  const base = command.value('SYSTEM')?.text;

  const { image, memory, map, symbolTable, diagnostics } = linkFiles(
    [...files, ...(command.has('USERLIBRARY') ? userLibraries(run, dcl) : [])],
    {
      tree: run.tree,
      time: buildTimeOf(dcl),
      file: imageName && !dcl.files.isDevice(imageName) ? dcl.files.describeName(imageName) : undefined,
      type: shareable ? 'shareable' : base === undefined ? 'executable' : 'system',
      base: base === undefined ? undefined : Number(base) >>> 0,
      debug: command.has('DEBUG'),
      traceback: command.has('TRACEBACK') || command.has('DEBUG'),
      allowUndefined,
      symbolTable: symbolsName !== undefined,
      map: mapName && {
        detail,
        crossReference: command.has('CROSS_REFERENCE'),
        file: dcl.files.describeName(mapName),
        command: command.line,
      },
    },
  );
  run.diagnostics.push(...diagnostics);
  const status = run.finish();
  if (mapName) run.write(mapName, map);
  if (imageName) run.write(imageName, image ? writeImage(image) : memory);
  if (symbolsName) run.write(symbolsName, symbolTable && writeObjectFile([symbolTable]));
  return status;
}

export function linkVerbs(linkFiles: typeof build, allowUndefined: boolean): VerbSet {
  return {
    definitions: LINK_DEFINITIONS,
    routines: { LINK: (command, dcl) => link(command, dcl, linkFiles, allowUndefined) },
  };
}
