// DCL's texts have a character for each byte, so that what a procedure writes is in the procedure's own encoding.
import { textOf } from '@vaxkit/runtime/internal';

const UTF8_MARK = '\xef\xbb\xbf';
const END_OF_FILE = '\x1a';

export function wideEncodingOf([first, second]: Uint8Array): string | undefined {
  return first === 0xff && second === 0xfe
    ? 'utf-16le'
    : first === 0xfe && second === 0xff
      ? 'utf-16be'
      : undefined;
}

/** With plain line ends, and without what a transfer may have left at either end. UTF-16 becomes UTF-8. */
export function textOfBytes(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  const text = textOf(wide ? new TextEncoder().encode(new TextDecoder(wide).decode(bytes)) : bytes);
  const body = text.slice(
    text.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0,
    text.endsWith(END_OF_FILE) ? -1 : undefined,
  );
  // Where lines end in line feeds, a lone carriage return is part of its line.
  return body.replace(body.includes('\n') ? /\r+(\n|$)/g : /\r+/g, '\n').replace(/^\f+/gm, '');
}

/** A listing or a map, which is in UTF-8 as the other commands write it. */
export function bytesOfText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
