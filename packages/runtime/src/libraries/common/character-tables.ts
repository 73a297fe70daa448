const SUBSTITUTE_IN_EBCDIC = 0x3f;
const SUBSTITUTE_IN_ASCII = 0x5c;
const CASE_DISTANCE = 0x20;

/** The EBCDIC codes of the 128 ASCII characters, as ANSI X3.26 gives them. */
const EBCDIC =
  '00010203372d2e2f1605250b0c0d0e0f101112133c3d322618193f271c1d1e1f' +
  '404f7f7b5b6c507d4d5d5c4e6b604b61f0f1f2f3f4f5f6f7f8f97a5e4c7e6e6f' +
  '7cc1c2c3c4c5c6c7c8c9d1d2d3d4d5d6d7d8d9e2e3e4e5e6e7e8e94ae05a5f6d' +
  '79818283848586878889919293949596979899a2a3a4a5a6a7a8a9c06ad0a107';

/** The EBCDIC codes of the controls from 80 to 9F. */
const UPPER_CONTROLS = '202122232415061728292a2b2c090a1b30311a333435360838393a3b04143ee1';

const tableOf = (entry: (code: number) => number): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, code) => entry(code));

/** Pairs of an ASCII and an EBCDIC code. The code with every bit set stands for itself. */
function ebcdicPairs(): [ascii: number, ebcdic: number][] {
  const pair = (ascii: number): [number, number] => [ascii, parseInt(EBCDIC.substr(2 * ascii, 2), 16)];
  return [...Array.from({ length: 128 }, (_, ascii) => pair(ascii)), [0xff, 0xff]];
}

export function asciiToEbcdic(): Uint8Array {
  const codes = new Map(ebcdicPairs());
  return tableOf((ascii) => codes.get(ascii) ?? SUBSTITUTE_IN_EBCDIC);
}

export function ebcdicToAscii(): Uint8Array {
  const codes = new Map(ebcdicPairs().map(([ascii, ebcdic]) => [ebcdic, ascii]));
  return tableOf((ebcdic) => codes.get(ebcdic) ?? SUBSTITUTE_IN_ASCII);
}

/** The reversible table gives the codes from A0 (hex) on, in order, the EBCDIC codes that are still unused. */
function reversibleEbcdic(): Uint8Array {
  const used = asciiToEbcdic().subarray(0, 128);
  const first = Array.from(UPPER_CONTROLS.match(/../g) ?? [], (digits) => parseInt(digits, 16));
  const rest = tableOf(Number).filter((code) => !used.includes(code) && !first.includes(code));
  return Uint8Array.of(...used, ...first, ...rest);
}

function inverse(table: Uint8Array): Uint8Array {
  return tableOf((code) => table.indexOf(code));
}

/** Upper case in the DEC Multinational Character Set, which leaves F0, FE and FF without a letter. */
export function multinationalUpcase(text: string): string {
  return text.replace(/[a-z\xe0-\xef\xf1-\xfd]/g, (letter) =>
    String.fromCharCode(letter.charCodeAt(0) - CASE_DISTANCE),
  );
}

const upperCode = (code: number): number => multinationalUpcase(String.fromCharCode(code)).charCodeAt(0);
const lowerCode = (code: number): number =>
  code + CASE_DISTANCE <= 0xff && upperCode(code + CASE_DISTANCE) === code ? code + CASE_DISTANCE : code;

// The tables for CVTPT and CVTTP map the last byte of a packed number, a digit and a sign, to the last
// character of a trailing numeric string and back. Each string lists that character for +0 to +9, -0 to -9.
export const OVERPUNCHED = '{ABCDEFGHI}JKLMNOPQR';
export const ZONED = '0123456789pqrstuvwxy';
/** Other card punches' characters for +0 and -0. */
const OTHER_ZEROS = { '?': '{', '[': '{', '!': '}', ':': '}', ']': '}' };
const UNSIGNED = '01234567890123456789';
const [PLUS, MINUS] = [0xc, 0xd];

function packedToTrailing(characters: string, ifInvalid: string): Uint8Array {
  return tableOf((byte) => {
    const [digit, sign] = [byte >> 4, byte & 0xf];
    if (digit > 9 || sign < 0xa) return ifInvalid.charCodeAt(0);
    return characters.charCodeAt(sign === MINUS || sign === 0xb ? 10 + digit : digit);
  });
}

/** A character that is no digit becomes 00, whose sign makes CVTTP fault. */
function trailingToPacked(characters: string, synonyms: Readonly<Record<string, string>> = {}): Uint8Array {
  return tableOf((code) => {
    const character = synonyms[String.fromCharCode(code)] ?? String.fromCharCode(code);
    const index = /\d/.test(character) ? Number(character) : characters.indexOf(character);
    return index < 0 ? 0 : ((index % 10) << 4) | (index < 10 ? PLUS : MINUS);
  });
}

/** A character that is no overpunched digit stays as it is. */
function overpunchedToUnsigned(): Uint8Array {
  return trailingToPacked(OVERPUNCHED, OTHER_ZEROS).map((packed, code) =>
    packed === 0 ? code : UNSIGNED.charCodeAt(packed >> 4),
  );
}

const TABLES: Readonly<Record<string, () => Uint8Array>> = {
  LIB$AB_ASC_EBC: asciiToEbcdic,
  LIB$AB_EBC_ASC: ebcdicToAscii,
  LIB$AB_ASC_EBC_REV: reversibleEbcdic,
  LIB$AB_EBC_ASC_REV: () => inverse(reversibleEbcdic()),
  LIB$AB_CVT_O_U: overpunchedToUnsigned,
  LIB$AB_CVT_U_O: () => tableOf((index) => OVERPUNCHED.charCodeAt(index) || 0),
  LIB$AB_UPCASE: () => tableOf(upperCode),
  LIB$AB_LOWERCASE: () => tableOf(lowerCode),
  LIB$AB_CVTPT_O: () => packedToTrailing(OVERPUNCHED, '{'),
  LIB$AB_CVTPT_U: () => packedToTrailing(UNSIGNED, '\0'),
  LIB$AB_CVTPT_Z: () => packedToTrailing(ZONED, '0'),
  LIB$AB_CVTTP_O: () => trailingToPacked(OVERPUNCHED, OTHER_ZEROS),
  LIB$AB_CVTTP_U: () => trailingToPacked(UNSIGNED),
  LIB$AB_CVTTP_Z: () => trailingToPacked(ZONED),
};

/** The 256 bytes of a translation table such as LIB$AB_UPCASE, if it is provided. */
export function libraryTables(name: string): Uint8Array | undefined {
  return TABLES[name]?.();
}
