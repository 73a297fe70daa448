import { type Command, compileDefinitions, type DefinitionFile } from '@vaxkit/cld';
import { hasErrors } from '@vaxkit/diagnostics';
import { writeObjectFile } from '@vaxkit/object-format';
import type { Task } from '@vaxkit/runtime/internal';
import { dclComplaint } from '../complaint';
import { textOfBytes } from '../interpreter/encoding';
import { buildTimeOf, matchingFiles, outputName, stickyRequests } from '../interpreter/file-lists';
import type { Interpreter } from '../interpreter/interpreter';
import { sourceText } from '../interpreter/source-text';
import { ProcessVerbs } from '../interpreter/verb-table';
import { readTable, writeTable } from './table-files';

export const SET_COMMAND_CLAUSES = `
  PARAMETER P2 VALUE(LIST, TYPE=$FILE)
  QUALIFIER OBJECT VALUE(TYPE=$FILE) QUALIFIER DELETE VALUE(REQUIRED, LIST) QUALIFIER REPLACE
  QUALIFIER LISTING VALUE(TYPE=$FILE) QUALIFIER LOG QUALIFIER VAX
  QUALIFIER TABLES VALUE(TYPE=$FILE) QUALIFIER OUTPUT VALUE(TYPE=$FILE)
  DISALLOW ANY2(OBJECT, DELETE, REPLACE) OR OBJECT AND (TABLES OR OUTPUT)`;

interface Definitions extends DefinitionFile {
  /** What the outputs are called after. */
  readonly hostName: string;
}

/** From files, which may have wildcards, or from data lines. */
function* definitionsOf(command: Command, dcl: Interpreter): Task<Definitions[]> {
  const { files } = dcl;
  const found: Definitions[] = [];
  for (const request of stickyRequests(dcl, command.values('P2'), () => '.CLD')) {
    if (files.isDevice(request)) {
      const { name, contents } = yield* dcl.readText(request);
      found.push({ name, text: textOfBytes(contents), hostName: 'SYS$INPUT' });
    } else {
      for (const file of matchingFiles(dcl, request, 'CDU'))
        found.push({ name: file.shown, text: sourceText(files, file), hostName: file.hostName });
    }
  }
  return found;
}

/** Adds verbs to a table, takes them away, or with /OBJECT compiles a table for CLI$DCL_PARSE. */
export function* setCommand(command: Command, dcl: Interpreter): Task<number> {
  if (!['P2', 'DELETE', 'TABLES', 'OUTPUT'].some((name) => command.has(name))) throw dclComplaint('INSFPRM');
  const own = dcl.context.part(ProcessVerbs);
  const [input, output] = ['TABLES', 'OUTPUT'].map((name) => command.value(name)?.spelling);
  const changes = [
    ...(input === undefined ? own.changes : readTable(dcl, input)),
    ...command.values('DELETE').map(({ text }) => ({ deleted: text })),
  ];
  const diagnostics = (yield* definitionsOf(command, dcl)).flatMap(({ name, text, hostName }) => {
    const {
      table,
      module,
      diagnostics: found,
    } = compileDefinitions({ name, text }, { time: buildTimeOf(dcl) });
    const write = (qualifier: string, type: string, contents: Uint8Array | string): void =>
      dcl.files.output(outputName(command.value(qualifier), hostName, type), contents, 'CDU');
    if (command.has('LISTING')) write('LISTING', '.LIS', numberedLines(text));
    if (command.has('OBJECT') && module) write('OBJECT', '.OBJ', writeObjectFile([module]));
    if (table) changes.push({ text, verbs: table.verbs });
    return found;
  });
  const isWanted =
    !hasErrors(diagnostics) && !command.has('OBJECT') && command.presence('OUTPUT') !== 'negated';
  if (isWanted && output !== undefined) writeTable(dcl, output, changes);
  else if (isWanted) own.changes = changes;
  return dcl.messenger.diagnose(diagnostics);
}

/** A plain listing. */
export function numberedLines(text: string): string {
  return text
    .trimEnd()
    .split('\n')
    .map((line, index) => `${String(index + 1).padStart(6)}  ${line}\n`)
    .join('');
}
