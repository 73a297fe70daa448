import { decodeText, hasUnicodeMark } from '@vaxkit/object-format/internal';
import type { Context } from '../../core/context';
import type { Task } from '../../core/routine';
import { textOf } from '../../host/latin1';
import { openRecordFile } from '../../rms/files/record-file';
import { NamedFiles } from '../../rms/named-files';

/** A byte-order mark, or the NUL that UTF-16 has in each character of ASCII. */
const SIGN_OF_UNICODE = /^\xef\xbb\xbf|^\xff\xfe|^\xfe\xff|\0/;

/**
 * The lines of a file that a person wrote for a library to read, or undefined if it has more than `most` characters.
 * An editor may have saved it as Unicode. What Latin-1 lacks is then given in UTF-8, as it would be in a plain file.
 */
export function* readTextFile(
  context: Context,
  primary: string,
  defaults: string,
  most: number,
): Task<string | undefined> {
  const file = openRecordFile(context, primary, 'read', defaults);
  let text = '';
  try {
    for (let line; text.length <= most && (line = yield* file.read(context, '')) !== undefined;)
      text += `${line}\n`;
  } finally {
    file.close();
  }
  if (text.length > most) return undefined;
  if (!file.file.disk || !SIGN_OF_UNICODE.test(text)) return text;
  const bytes = new NamedFiles(context).readBytes({ primary, defaults });
  if (!hasUnicodeMark(bytes)) return text;
  return decodeText(bytes)
    .replace(/\r\n?/g, '\n')
    .replace(/[^\0-\xff]+/gu, (characters) => textOf(new TextEncoder().encode(characters)));
}
