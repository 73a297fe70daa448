// The files of SET COMMAND/TABLE and /OUTPUT. DEC has not published their layout, so this is our own: the line
// `HEADING`, and then for each change either `!ADD` and definitions without comments, or `!DELETE` and a verb.
import { readDefinitions } from '@vaxkit/cld';
import { withoutComment } from '@vaxkit/cld/internal';
import { bytesOf, type NameRequest, textOf } from '@vaxkit/runtime/internal';
import { complaint } from '../complaint';
import type { Interpreter } from '../interpreter/interpreter';
import { ProcessVerbs, type VerbChange } from '../interpreter/verb-table';

const HEADING = '! vaxkit command table, version 1\n';

/** VMS's own table is the built-in verbs, and no file. */
function isSystemTable({ files }: Interpreter, request: NameRequest): boolean {
  const { name, hasDevice } = files.parse(request);
  return name === 'DCLTABLES' && !hasDevice;
}

export function readTable(dcl: Interpreter, primary: string): readonly VerbChange[] {
  const request = { primary, defaults: '.EXE' };
  if (isSystemTable(dcl, request)) return dcl.context.part(ProcessVerbs).changes;
  const file = dcl.files.input(request, 'CDU');
  const refuse = (): never => {
    throw complaint(
      'CDU-E-INVTABLE',
      `${file.specification} is not a command table that vaxkit has written`,
      {
        help: 'make it again from its .CLD files, with SET COMMAND/OUTPUT',
      },
    );
  };
  const contents = textOf(dcl.files.readBytes(file));
  if (!contents.startsWith(HEADING)) refuse();
  const [, ...entries] = contents.slice(HEADING.length).split(/^!/m);
  return entries.map((entry) => {
    const deleted = /^DELETE (\S+)\n$/.exec(entry)?.[1];
    if (deleted !== undefined) return { deleted };
    const text = entry.startsWith('ADD\n') ? entry.slice('ADD\n'.length) : refuse();
    return { text, verbs: (readDefinitions({ name: file.shown, text }).table ?? refuse()).verbs };
  });
}

export function writeTable(dcl: Interpreter, primary: string, changes: readonly VerbChange[]): void {
  const request = { primary, defaults: '.EXE' };
  if (isSystemTable(dcl, request)) {
    dcl.context.part(ProcessVerbs).changes = changes;
    dcl.complain(
      complaint('CDU-I-PROCESS', "there is no system's table here, so this process's has been changed"),
    );
    return;
  }
  const entries = changes.map((change) =>
    'deleted' in change
      ? `!DELETE ${change.deleted}\n`
      : `!ADD\n${change.text.trimEnd().split('\n').map(withoutComment).join('\n')}\n`,
  );
  dcl.files.output(request, bytesOf(HEADING + entries.join('')), 'CDU');
}
