// DIRECTORY.
import type { Command } from '@vaxkit/cld';
import { formatTime, shareTime, type Task, vmsTimeOf } from '@vaxkit/runtime/internal';
import { complaint } from '../complaint';
import type { FoundFile } from '../interpreter/file-names';
import type { Interpreter } from '../interpreter/interpreter';
import type { Outcome, VerbSet } from '../interpreter/verb';
import { withOutput } from './copying';
import { FileWork, plural, SELECTING } from './file-selection';

const DEFINITIONS = `
  DEFINE VERB DIRECTORY IMAGE DIRECTORY PARAMETER P1 VALUE(LIST, TYPE=$FILE) ${SELECTING}
    QUALIFIER BRIEF QUALIFIER FULL QUALIFIER SIZE VALUE QUALIFIER DATE VALUE(LIST) QUALIFIER OWNER QUALIFIER PROTECTION
    QUALIFIER COLUMNS VALUE(REQUIRED, TYPE=$NUMBER) QUALIFIER VERSIONS VALUE(REQUIRED, TYPE=$NUMBER)
    QUALIFIER HEADING DEFAULT QUALIFIER TRAILING DEFAULT QUALIFIER TOTAL QUALIFIER OUTPUT VALUE(TYPE=$FILE)
    QUALIFIER WIDTH VALUE(LIST, TYPE=WIDTHS) QUALIFIER PAGE QUALIFIER GRAND_TOTAL
  DEFINE TYPE WIDTHS KEYWORD FILENAME VALUE(REQUIRED, TYPE=$NUMBER) KEYWORD SIZE VALUE(REQUIRED, TYPE=$NUMBER)`;

/** What procedures test for. */
const NO_FILES = 0x10018290;
const WIDEST_FIELD = 256;

function rowsOf(command: Command, dcl: Interpreter, files: readonly FoundFile[]): string[] {
  const number = (path: string, otherwise: number): number =>
    Math.max(1, Math.min(Number(command.value(path)?.text ?? otherwise), WIDEST_FIELD));
  const wants = (name: string): boolean => command.has(name) || command.has('FULL');
  const width = number('WIDTH.FILENAME', 19);
  const rows = files.flatMap((file) => {
    const name = command.has('HEADING') ? file.name + file.type + file.version : file.specification;
    const details = [
      ...(wants('SIZE') ? [String(dcl.files.blockCount(file)).padStart(number('WIDTH.SIZE', 6) + 1)] : []),
      ...(wants('DATE') ? [formatTime(vmsTimeOf(dcl.files.status(file).modified))] : []),
      ...(wants('OWNER') ? ['[USER]'] : []),
      ...(wants('PROTECTION') ? ['(RWED,RWED,RE,)'] : []),
    ].join('  ');
    if (details === '') return [name];
    return name.length > width
      ? [name, `${' '.repeat(width)} ${details}`]
      : [`${name.padEnd(width)} ${details}`];
  });
  const isBrief = command.has('HEADING') && !['SIZE', 'DATE', 'OWNER', 'PROTECTION'].some(wants);
  return isBrief ? inColumns(rows, width + 1, number('COLUMNS', 4)) : rows;
}

/** A long name takes as many columns as it needs. */
function inColumns(names: readonly string[], width: number, columns: number): string[] {
  const lines = [''];
  for (const name of names) {
    const cell = name.padEnd(width * (Math.floor(name.length / width) + 1));
    const line = lines[lines.length - 1];
    if (line !== '' && line.length + cell.length > width * columns) lines.push(cell);
    else lines[lines.length - 1] += cell;
  }
  return lines.map((line) => line.trimEnd());
}

function* directory(command: Command, dcl: Interpreter): Task<Outcome> {
  const work = new FileWork(command, dcl, 'DIRECT');
  const most = Number(command.value('VERSIONS')?.text ?? Infinity);
  const found = work.requests('*.*;*').flatMap((request) => work.select(request));
  const isShown = (file: FoundFile, index: number): boolean =>
    index < most || found[index - most].specification.split(';')[0] !== file.specification.split(';')[0];
  const groups = new Map<string, FoundFile[]>();
  for (const file of found.filter(isShown)) {
    const place = file.device + file.directory;
    if (!groups.get(place)?.push(file)) groups.set(place, [file]);
  }
  if (groups.size === 0 && work.status & 1) {
    dcl.complain(complaint('DIRECT-W-NOFILES', 'no files found'));
    return NO_FILES;
  }
  const total = (files: readonly FoundFile[]): string => {
    const blocks = (): number => files.reduce((sum, file) => sum + dcl.files.blockCount(file), 0);
    return `${plural(files.length, 'file')}${command.has('SIZE') || command.has('FULL') ? `, ${plural(blocks(), 'block')}` : ''}.`;
  };
  yield* withOutput(command, dcl, function* (print) {
    for (const [place, files] of command.has('GRAND_TOTAL') ? [] : groups) {
      if (command.has('HEADING')) ['', `Directory ${place}`].forEach(print);
      if (!command.has('TOTAL'))
        [...(command.has('HEADING') ? [''] : []), ...rowsOf(command, dcl, files)].forEach(print);
      if (command.has('TRAILING') && command.has('HEADING')) ['', `Total of ${total(files)}`].forEach(print);
      yield* shareTime();
    }
    const all = [...groups.values()].flat();
    if (!command.has('TRAILING') || groups.size === 0) return;
    const places = `${groups.size} ${groups.size > 1 ? 'directories' : 'directory'}`;
    if (groups.size > 1 || command.has('GRAND_TOTAL'))
      ['', `Grand total of ${places}, ${total(all)}`].forEach(print);
    else if (!command.has('HEADING')) ['', `Total of ${total(all)}`].forEach(print);
  });
  return work.status;
}

export const listingVerbs: VerbSet = {
  definitions: DEFINITIONS,
  routines: { DIRECTORY: directory },
};
