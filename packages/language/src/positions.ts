import { isNew } from './seen';

/** Lines and characters count from 0. A character is a UTF-16 unit, and a tab is one. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** From `start` up to `end`. */
export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly file: string;
  readonly range: Range;
}

export interface TextEdit {
  readonly range: Range;
  readonly newText: string;
}

export function rangeOf({
  line,
  from,
  to,
}: {
  readonly line: number;
  readonly from: number;
  readonly to: number;
}): Range {
  return { start: { line, character: from }, end: { line, character: to } };
}

/** Without the ones that begin where an earlier one does. */
export function distinct<Item extends Location>(locations: readonly Item[]): Item[] {
  const keyOf = ({ file, range: { start } }: Location): string => `${start.line}:${start.character}:${file}`;
  const seen = new Set<string>();
  return locations.filter((location) => isNew(seen, keyOf(location)));
}

/** The edits each lie within a line, and do not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces = text.split(/(\r\n|\r|\n)/);
  for (const { range, newText } of edits.toSorted(
    (a, b) => b.range.start.character - a.range.start.character,
  )) {
    const line = pieces[2 * range.start.line];
    pieces[2 * range.start.line] =
      line.slice(0, range.start.character) + newText + line.slice(range.end.character);
  }
  return pieces.join('');
}
