// The lines that answer one request for help.
import { HLP } from '@vaxkit/starlet';
import { subtopicsNamed, type Topic } from './topics';
import { upcase } from '../../../host/latin1';

export interface HelpLine {
  readonly text: string;
  /** How many of its leading blanks HELP has added. */
  readonly margin: number;
  /** As LBR$GET_HELP gives them. */
  readonly flags: number;
  readonly level: number;
}

export interface Answer {
  readonly lines: HelpLine[];
  /** From the library itself down to the topic whose subtopics were listed last, or to the parent of one that has none. */
  readonly path: readonly Topic[];
  readonly isFound: boolean;
}

const INDENT = 2;
const COLUMN_WIDTH = 11;
const EVERYTHING_BELOW = /\.\.\.$/;

/** A qualifier needs no blank before it. */
export function wordsOf(request: string): string[] {
  return request.match(/\/?[^\s/]+/g) ?? [];
}

/** `path` is where the words start from. */
export function answer(path: readonly Topic[], words: readonly string[], width: number): Answer {
  const showsAll = EVERYTHING_BELOW.test(words.at(-1) ?? '');
  let found = [path];
  for (const word of words) {
    const below = found.flatMap((above) =>
      subtopicsNamed(last(above), word.replace(EVERYTHING_BELOW, '')).map((topic) => [...above, topic]),
    );
    if (below.length === 0) return apology(found[0], [...keysOf(path), ...words], width);
    found = below;
  }
  const lines = found.flatMap((each) =>
    showsAll ? withAllBelow(each) : [...page(each), ...list(each, width)],
  );
  const [only] = found;
  const next =
    found.length > 1 || showsAll ? path : last(only).subtopics.length > 0 ? only : only.slice(0, -1);
  return { lines, path: next, isFound: true };
}

/** The answer to no words: the topic HELP, if there is one and it is wanted, and the list of topics. */
export function overview(root: Topic, width: number, withInstructions: boolean): Answer {
  const help = withInstructions ? root.subtopics.find(({ key }) => upcase(key) === 'HELP') : undefined;
  const lines = help
    ? [...page([root, help]), ...list([root], width)]
    : list([root], width, 'Information available:');
  return { lines, path: [root], isFound: true };
}

export const keysOf = (path: readonly Topic[]): string[] => path.slice(1).map(({ key }) => key);

const last = (path: readonly Topic[]): Topic => path[path.length - 1];

function indented(level: number, flags: number, texts: readonly string[]): HelpLine[] {
  const margin = INDENT * level;
  return texts.map((text) => ({ text: text && ' '.repeat(margin) + text, margin, flags, level }));
}

function headings(path: readonly Topic[]): HelpLine[] {
  return keysOf(path).flatMap((key, level) =>
    indented(level, HLP.M_KEYNAMLIN, ['', key]).map((line) => ({ ...line, level: level + 1 })),
  );
}

function page(path: readonly Topic[]): HelpLine[] {
  const { text, isQualifier } = last(path);
  const above = isQualifier ? path.slice(0, -1) : path;
  const isBlank = (line: string): boolean => line.trim() === '';
  const body = text.slice(
    text.findIndex((line) => !isBlank(line)),
    text.findLastIndex((line) => !isBlank(line)) + 1,
  );
  return [...headings(above), ...indented(above.length - 1, 0, body.length > 0 ? ['', ...body] : [])];
}

function withAllBelow(path: readonly Topic[]): HelpLine[] {
  const below = last(path).subtopics.filter(({ isQualifier }) => !isQualifier || path.length === 2);
  return [...page(path), ...below.flatMap((topic) => withAllBelow([...path, topic]))];
}

function list(
  path: readonly Topic[],
  width: number,
  title = 'Additional information available:',
): HelpLine[] {
  const level = Math.max(path.length - 1, 1);
  const rows: string[] = [];
  for (const { key } of last(path).subtopics) {
    const row = rows.at(-1);
    const padded = row?.padEnd((Math.floor(row.length / COLUMN_WIDTH) + 1) * COLUMN_WIDTH);
    if (padded !== undefined && INDENT * level + padded.length + key.length <= width)
      rows[rows.length - 1] = padded + key;
    else rows.push(key);
  }
  return rows.length === 0 ? [] : indented(level, HLP.M_OTHERINFO, ['', title, '', ...rows]);
}

function apology(path: readonly Topic[], words: readonly string[], width: number): Answer {
  const sorry = ['', `Sorry, no documentation on ${upcase(words.join(' '))}`];
  const lines = [
    ...headings(path),
    ...indented(Math.max(path.length - 1, 1), 0, sorry),
    ...list(path, width),
  ].map((line) => ({ ...line, flags: line.flags | HLP.M_NOHLPTXT }));
  return {
    lines,
    path: last(path).subtopics.length > 0 || path.length === 1 ? path : path.slice(0, -1),
    isFound: false,
  };
}
