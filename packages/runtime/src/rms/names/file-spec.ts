// The syntax of a file specification: NODE::DEVICE:[ROOT.][DIRECTORY]NAME.TYPE;VERSION
import { RMS } from '@vaxkit/starlet';
import { fail } from '../../core/routine';

/** The step up in a directory's list of names, and the step down through any number of levels. */
export const PARENT = '..';
export const ELLIPSIS = '...';
const MASTER_DIRECTORY = '000000';

export interface Directory {
  /** It starts from the default directory, as `[.SUB]`, `[-]` and `[]` do. */
  readonly relative: boolean;
  readonly steps: readonly string[];
}

/** The fields that a specification gives, in the case in which it gives them, and without their punctuation. */
export interface FileSpec {
  readonly device?: string;
  /** What stands above the directory, from a rooted logical name. */
  readonly root?: readonly string[];
  readonly directory?: Directory;
  readonly name?: string;
  readonly type?: string;
  /** A number, or `*`. */
  readonly version?: string;
}

/** The fields with their punctuation, each empty if absent. Together they are the text up to where a specification ends. */
export type Fields = readonly [
  node: string,
  device: string,
  root: string,
  directory: string,
  name: string,
  type: string,
  version: string,
];

// A circumflex makes the next character an ordinary one, as on ODS-5 disks, so that any host name can be written.
const CHARACTER = String.raw`(?:\^.|[\w$*%?~+#@\x80-\xff-])`;
const FIELDS = String.raw`^((?:[\w$]+(?:"[^"]*")?::)*)([\w$-]+:)?([[<](?:\^.|[^\]>^])*[^.]\.[\]>])?([[<](?:\^.|[^\]>^])*[\]>])?`;
const STRICT = new RegExp(String.raw`${FIELDS}(${CHARACTER}*)(\.${CHARACTER}*)?([;.](?:\*|-?\d*))?`, 's');
/** Host names may also hold blanks and more than one dot. */
const WHOLE_NAME = new RegExp(String.raw`^((?:${CHARACTER}|[ .])*)(?:;(\*|-?\d{0,5}))?$`, 's');

/** Most specifications are no more than this. */
const PLAIN_NAME = /^([\w$]*)(?:\.([\w$*]*))?$/;

/** As $FILESCAN sees a text. */
export function scanFields(text: string): Fields {
  const [, node = '', device = '', root = '', directory = '', name = '', type = '', version = ''] =
    STRICT.exec(text) ?? [];
  return [node, device, root, directory, name, type, version];
}

/** Also takes a relative host path, such as `sub/notes.txt`. Fails with RMS's status for the faulty field. */
export function parseFileSpec(text: string): FileSpec {
  if (text === '') return {};
  const plain = PLAIN_NAME.exec(text);
  if (plain)
    return plain[2] === undefined
      ? { name: text }
      : plain[1]
        ? { name: plain[1], type: plain[2] }
        : { type: plain[2] };
  const trimmed = text.replaceAll('\0', '').replace(/^[\t-\r ]+|(?<!\^)[\t-\r ]+$/g, '');
  const [node, device, root, directory] = scanFields(trimmed);
  if (node !== '') fail(RMS.NOD);
  const folders = trimmed.slice(device.length + root.length + directory.length).split('/');
  const file = folders.pop() ?? '';
  if (folders.length > 0 && root + directory !== '') fail(RMS.SYN);
  return {
    ...(device !== '' && { device: device.slice(0, -1) }),
    ...(root !== '' && { root: parseDirectory(root.slice(1, -2)).steps }),
    ...(directory !== '' && { directory: parseDirectory(directory.slice(1, -1)) }),
    ...(folders.length > 0 && { directory: hostDirectory(folders) }),
    ...parseName(file),
  };
}

function parseDirectory(text: string): Directory {
  const tokens: string[] = text.match(/\.\.\.|\.|(?:\^.|[^.])+/gs) ?? [];
  const malformed = (token: string, index: number): boolean =>
    token === '.'
      ? (tokens[index + 1] ?? '.').startsWith('.')
      : token !== ELLIPSIS && !WHOLE_NAME.test(token);
  if (tokens.some(malformed)) fail(RMS.DIR);
  const steps = tokens
    .filter((token, index) => token !== '.' && !(index === 0 && token === MASTER_DIRECTORY))
    .flatMap((token) =>
      /^-+$/.test(token) ? [...token].map(() => PARENT) : [checkedStep(unescape(token), token)],
    );
  return { relative: /^($|\.|-+(\.|$))/.test(text), steps };
}

/** An escaped name must not turn into something that the host would read as a path. */
function checkedStep(name: string, token: string): string {
  return token !== ELLIPSIS && /^\.+$|[/\\]/.test(name) ? fail(RMS.DIR) : name;
}

function hostDirectory(folders: readonly string[]): Directory {
  if (folders[0] === '') fail(RMS.PRV);
  const steps = folders.filter((folder) => folder !== '' && folder !== '.');
  return {
    relative: true,
    steps: steps.map((folder) => (folder === PARENT ? folder : checkedStep(folder, ''))),
  };
}

function parseName(text: string): FileSpec {
  const [, body, afterSemicolon] = WHOLE_NAME.exec(text) ?? fail(text.includes(';') ? RMS.VER : RMS.SYN);
  const parts = body.split(/(?<=(?:^|[^^])(?:\^\^)*)\./).map(unescape);
  const dotted = parts.length === 3 && afterSemicolon === undefined && /^(\*|-?\d{0,5})$/.test(parts[2]);
  const version = dotted ? parts.pop() : afterSemicolon;
  const type = parts.length > 1 ? parts.pop() : undefined;
  const name = parts.join('.');
  if (version === '-') fail(RMS.VER);
  if (/[/\\]/.test(name + (type ?? ''))) fail(RMS.SYN);
  return {
    ...(name !== '' && { name }),
    ...(type !== undefined && { type }),
    ...(version ? { version } : {}),
  };
}

function unescape(text: string): string {
  return text.replace(/\^(.)/gs, (_, character: string) => (character === '_' ? ' ' : asLiteral(character)));
}

/** Within a parsed name, a wildcard's character that stands for itself is moved up by this, out of Latin-1. */
const LITERAL = 0xe000;

/** A host's name as a parsed one, in which nothing is a wildcard. */
export function asLiteral(text: string): string {
  return text.replace(/[*%?]/g, (character) => String.fromCharCode(LITERAL + character.charCodeAt(0)));
}

export function hostSpelling(text: string): string {
  return text.replace(/[\ue000-\ue0ff]/g, (character) =>
    String.fromCharCode(character.charCodeAt(0) - LITERAL),
  );
}

/** RMS drops blanks and tabs wherever they are. A host path keeps its own. */
export function withoutBlanks(text: string): string {
  return text.includes('/') ? text : text.replace(/\^.|[ \t]/gs, (found) => (found.length > 1 ? found : ''));
}

/** A name or a type as a specification must spell it. */
export function escape(text: string): string {
  return text.replace(
    /[^\w$*%?~+#@\x80-\xff-]/g,
    (character) => `^${character === ' ' ? '_' : hostSpelling(character)}`,
  );
}

export function formatDirectory(steps: readonly string[]): string {
  const text = steps.map((step, index) => {
    if (step === ELLIPSIS) return index === 0 ? MASTER_DIRECTORY + step : step;
    const isSpecial = /^-+$/.test(step) || (index === 0 && step === MASTER_DIRECTORY);
    return (index > 0 && steps[index - 1] !== ELLIPSIS ? '.' : '') + (isSpecial ? `^${step}` : escape(step));
  });
  return `[${text.join('') || MASTER_DIRECTORY}]`;
}

export function isWild(field: string): boolean {
  return field === ELLIPSIS || /[*%?]/.test(field);
}

/** `*` stands for any characters, and `%` or `?` for one. Both texts are in one case. */
export function matchesPattern(pattern: string, text: string): boolean {
  let [patternAt, textAt, star, resumeAt] = [0, 0, -1, 0];
  while (textAt < text.length) {
    const wanted = pattern.at(patternAt);
    if (wanted === '*') [star, resumeAt] = [patternAt++, textAt];
    else if (wanted === text[textAt] || wanted === '%' || wanted === '?')
      [patternAt, textAt] = [patternAt + 1, textAt + 1];
    else if (star < 0) return false;
    else [patternAt, textAt] = [star + 1, ++resumeAt];
  }
  return /^\**$/.test(pattern.slice(patternAt));
}
