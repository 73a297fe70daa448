import { parseFileName } from '../files/file-name';

/** Why a file that was given as a source cannot be one. */
export interface Unsuitable {
  readonly id: string;
  readonly message: string;
  readonly help?: string;
}

const SAMPLE_CHARACTERS = 16384;

/** Bell to shift-in, and escape, stand in the strings of real programs. Random bytes are 9% the other controls. */
const STRAY_CONTROL = /(?![\t-\r])\p{Cc}/gu;
const TERMINAL_CONTROLS = '\x07\x08\x0e\x0f\x1b';
const BINARY_SHARE = 0.04;

/** `HELLO   Greeting   18-DEC-1998 09:15:02  VAX MACRO V5.4-3   Page 1`, which no comment or directive starts. */
const LISTING_HEADING =
  /^\f?(?:\.MAIN\.|[\w$][\w$.]*) [^;]*\d-[A-Z]{3}-\d{4} \d\d:\d\d[^;]*(?:macro|vaxkit)[^;]*Page +\d+\s*$/i;
const MAP_HEADING = /^[\f\r\n]*[^;!\r\n]{0,160} \d\d:\d\d +\S* ?Linker [^;\n]{0,40}Page +1\s/;
/** Code bytes, then the location and the line number. */
const LISTING_LINE = /^[ \t\dA-FG']*(?<![^ \t'])[\dA-F]{4}[ \t]+\d+(?:[ \t]|$)/;
const LISTING_COLUMNS = 160;

/** Directives of MACRO and MESSAGE that no line has two of. */
const OUTLINE_DIRECTIVE = /\.(?:TITLE|IDENT|PSECT|ENTRY|MACRO|ENDM|END|FACILITY|SEVERITY)(?![\w$])/gi;
const SWALLOWS_LINE = /^(?:[;!]|\.(?:TITLE|SBTTL|SUBTITLE)\s)/i;
/** The last line of a program, with what stood before its operator. */
const ENDS_PROGRAM = /(?:\t|\s\s|\w)\.END(?:\s+[\w$.]+)?$/i;
const LONGEST_COMMENT = 255;

/** Recognises what people mistake for a text input, so that it gets one message and not one for each line. */
export function whyNotText(text: string): Unsuitable | undefined {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  if (looksLikeEbcdic(sample)) {
    return {
      id: 'NOTTEXT',
      message: 'the file is in EBCDIC',
      help: 'convert it, as with dd conv=ascii cbs=80',
    };
  }
  if (looksBinary(sample)) {
    return {
      id: 'NOTTEXT',
      message: 'the file is binary: it is not text, nor a VAX object, image or library',
      help: 'check the name, and that the file was transferred whole',
    };
  }
  if (MAP_HEADING.test(sample)) {
    return { id: 'LISTING', message: "the file is a linker's map", help: 'name the sources or the objects' };
  }
  if (looksLikeListing(sample)) {
    return {
      id: 'LISTING',
      message: 'the file is an assembler listing, not a source',
      help: 'use the .MAR file; or keep only the text to the right of the line numbers, without the page headings',
    };
  }
  if (hasLostLineEnds(text)) {
    return {
      id: 'NOLINEENDS',
      message: 'the file has lost its line ends: it is all one line',
      help: 'transfer it again as text; or, if its records are all N bytes long, split it with fold -b -w N',
    };
  }
  return undefined;
}

/** Recognises a command procedure or an MMS description file, which would draw an error for every line. */
export function whyBuildFile(file: string, text: string): Unsuitable | undefined {
  const notSource = (what: string, command: string): Unsuitable => ({
    id: 'NOTSOURCE',
    message: `the file is ${what}, not a source`,
    help: `use: vaxkit ${command} ${file}`,
  });
  const type = parseFileName(file).type.toLowerCase();
  if (type === '.com' && /^\s*\$[\s!]/m.test(text)) return notSource('a DCL command procedure', 'dcl');
  return type === '.mms' || type === '.mmk' ? notSource('an MMS description file', 'mms -f') : undefined;
}

/** A title or a comment at the start would swallow all the rest, and leave an empty module with no error. */
function hasLostLineEnds(text: string): boolean {
  const line = text.trim();
  if (/[\r\n]/.test(line)) return false;
  const directives = line.match(OUTLINE_DIRECTIVE)?.length ?? 0;
  const comment = line.slice(line.search(/[;!]|$/));
  return (
    directives > 1 ||
    ENDS_PROGRAM.test(comment) ||
    (SWALLOWS_LINE.test(line) && line.length > LONGEST_COMMENT)
  );
}

/** EBCDIC's blank is ASCII's at sign, and its letters are all above ASCII. */
function looksLikeEbcdic(sample: string): boolean {
  return sample.includes('@@@@') && !sample.includes(' ') && /[\xc1-\xe9]{3}/.test(sample);
}

function looksBinary(sample: string): boolean {
  const strays = (sample.match(STRAY_CONTROL) ?? []).filter(
    (c) => c < '\x7f' && !TERMINAL_CONTROLS.includes(c),
  );
  return strays.length >= 2 && strays.length > sample.length * BINARY_SHARE;
}

function looksLikeListing(sample: string): boolean {
  const lines = sample
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '')
    .map((line) => line.slice(0, LISTING_COLUMNS));
  if (lines.length === 0) return false;
  const listed = lines.filter((line) => LISTING_LINE.test(line)).length;
  return LISTING_HEADING.test(lines[0]) || (listed >= 2 && listed > lines.length / 2);
}
