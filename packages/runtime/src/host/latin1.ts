// Inside the runtime, text is a JavaScript string with one character for each of the program's bytes.

/** `String.fromCharCode` takes its bytes as arguments, and the stack bounds their number. */
const CHUNK = 8192;

/** ASCII is also UTF-8, which the host converts far faster. From this length on, that repays the call. */
const LONG_TEXT = 256;

export function textOf(bytes: Uint8Array): string {
  if (bytes.length >= LONG_TEXT && isAscii(bytes)) return new TextDecoder().decode(bytes);
  let text = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    const chunk = bytes.length <= CHUNK ? bytes : bytes.subarray(start, start + CHUNK);
    text += Reflect.apply(String.fromCharCode, undefined, chunk) as string;
  }
  return text;
}

function isAscii(bytes: Uint8Array): boolean {
  let bits = 0;
  for (let index = 0; index < bytes.length; index++) bits |= bytes[index];
  return bits < 0x80;
}

export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  // Any other character takes two bytes or more, and so leaves no room for the last.
  if (text.length >= LONG_TEXT && new TextEncoder().encodeInto(text, bytes).read === text.length)
    return bytes;
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Upper case as VMS's services make it: only a to z change. */
export function upcase(text: string): string {
  return /[^\0-\x7f]/.test(text)
    ? text.replace(/[a-z]+/g, (letters) => letters.toUpperCase())
    : text.toUpperCase();
}
