import { type Diagnostic, diagnosticCode } from '@vaxkit/diagnostics';
import { formatVmsDate } from '@vaxkit/object-format';
import { TRANSLATOR } from './object-module';
import type { MessageFile, MessageSource } from './parser';
import { LINE_END } from './scanner';

const PAGE_LINES = 57;
/** The widths of the heading's fields, and of the two columns before the source. */
const WIDTH = { NAME: 32, TITLE: 29, TRANSLATOR: 40, PAGE: 4, VALUE: 33, LINE: 6 };

export interface ListingInput {
  readonly moduleName: string;
  readonly files: readonly MessageFile[];
  readonly source: MessageSource;
  readonly diagnostics: readonly Diagnostic[];
  readonly time: Date;
}

/** The source with the value that each line defines, in the columns of DEC's listing. */
export function writeListing({ moduleName, files, source, diagnostics, time }: ListingInput): string {
  const heading =
    moduleName.padEnd(WIDTH.NAME) +
    'Message definitions'.padEnd(WIDTH.TITLE) +
    `${formatVmsDate(time, 'seconds')}  ${TRANSLATOR.padEnd(WIDTH.TRANSLATOR)}`;
  const lines: string[] = [];
  let page = 0;
  for (const [index, file] of files.entries()) {
    const rows = rowsOf(file, source.valuesByLine[index], diagnostics);
    for (let first = 0; first < rows.length; first += PAGE_LINES) {
      lines.push(`\f${heading}Page${String(++page).padStart(WIDTH.PAGE)}`);
      lines.push(' '.repeat(WIDTH.NAME + WIDTH.TITLE) + file.name, '');
      lines.push(...rows.slice(first, first + PAGE_LINES));
    }
  }
  return [...lines, '', tally(diagnostics), ''].join('\n');
}

/** Each line of a file, followed by what is wrong with it. */
function rowsOf(
  { name, text }: MessageFile,
  values: ReadonlyMap<number, number>,
  diagnostics: readonly Diagnostic[],
): string[] {
  const lines = text.split(LINE_END);
  if (lines.at(-1) === '') lines.pop();
  const rows = lines.map((line, index) => {
    const value =
      values
        .get(index + 1)
        ?.toString(16)
        .toUpperCase()
        .padStart(8, '0') ?? '';
    return [`${value.padStart(WIDTH.VALUE)}${String(index + 1).padStart(WIDTH.LINE)} ${line}`];
  });
  for (const diagnostic of diagnostics) {
    const { file, line } = diagnostic.place ?? {};
    if (file === name && line !== undefined)
      rows[line - 1]?.push(`%${diagnosticCode(diagnostic)}, ${diagnostic.message}`);
  }
  return rows.flat();
}

function tally(diagnostics: readonly Diagnostic[]): string {
  const count = (...severities: Diagnostic['severity'][]): number =>
    diagnostics.filter(({ severity }) => severities.includes(severity)).length;
  return (
    `There were ${count('error', 'fatal')} errors, ${count('warning')} warnings, ` +
    `and ${count('info')} informational messages issued.`
  );
}
