/** Only A to Z, since any other byte may be part of a character in UTF-8. */
export function upcase(text: string): string {
  return /[^\0-\x7f]/.test(text)
    ? text.replace(/[a-z]+/g, (letters) => letters.toUpperCase())
    : text.toUpperCase();
}

/** A quoted string, whose closing quote may be missing at the end of the line, or a stretch between two. */
const PIECES = /"[^"]*"?|[^"]+/g;

/** Changes the parts of a text that are not between quotes. */
export function outsideQuotes(text: string, change: (part: string) => string): string {
  if (!text.includes('"')) return text && change(text);
  return text.replace(PIECES, (piece) => (piece.startsWith('"') ? piece : change(piece)));
}

/** A line as DCL keeps it: in upper case and with single blanks, except between quotes. */
export function normalizeLine(text: string): string {
  return outsideQuotes(text.trim(), (part) => upcase(part).replace(/[ \t]+/g, ' '));
}

/** Takes the quotes away. Within them, two stand for one. */
export function unquote(text: string): string {
  if (!text.includes('"')) return text;
  return text.replace(/"((?:[^"]|"")*)"?/g, (_, inside: string) => inside.replaceAll('""', '"'));
}

export function quote(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export function withoutComment(line: string): string {
  let quoted = false;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === '"') quoted = !quoted;
    else if (line[at] === '!' && !quoted) return line.slice(0, at);
  }
  return line;
}

/** If a line ends in a hyphen, which a comment may follow, what stands before that. */
export function continuedPart(line: string): string | undefined {
  const command = withoutComment(line).trimEnd();
  const isInString = command.split('"').length % 2 === 0;
  return command.endsWith('-') && !isInString ? command.slice(0, -1) : undefined;
}

const RADICES: Readonly<Record<string, readonly [radix: number, digits: RegExp]>> = {
  D: [10, /^\d+$/],
  O: [8, /^[0-7]+$/],
  X: [16, /^[\dA-F]+$/],
};

/** The longword that `-12`, `%X1F` or `%O17` stands for. As in DCL, a number that is too large wraps round. */
export function parseInteger(text: string): number | undefined {
  const match = /^([+-]?)(?:%([DOX]))?(\w+)$/.exec(upcase(text.trim()));
  if (!match) return undefined;
  const [, sign, letter = 'D', digits] = match;
  const [radix, pattern] = RADICES[letter];
  if (!pattern.test(digits)) return undefined;
  const value = [...digits].reduce((sum, digit) => (Math.imul(sum, radix) + parseInt(digit, radix)) | 0, 0);
  return sign === '-' ? -value | 0 : value;
}
