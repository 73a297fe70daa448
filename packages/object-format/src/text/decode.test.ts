import { describe, expect, it } from 'vitest';
import { decodeText, decodeWithRemarks } from './decode';

const TEXT = '\t.ASCII\t/café/\n\n\t.END\n';
const join = (...parts: (Uint8Array | number[])[]) => Uint8Array.from(parts.flatMap((part) => [...part]));
const record = (line: string, pad = 0) =>
  join([line.length, 0], Buffer.from(line, 'latin1'), line.length % 2 ? [pad] : []);
const records = (pad?: number) =>
  join(
    ...TEXT.trimEnd()
      .split('\n')
      .map((line) => record(line, pad)),
  );

const controlled = (control: (index: number) => number[]) =>
  join(
    ...TEXT.trimEnd()
      .split('\n')
      .map((line, i) => record(String.fromCharCode(...control(i)) + line)),
  );

describe('decoding text', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from('\ufeff' + TEXT)],
    ['a string with a mark', '\ufeff' + TEXT],
    ['UTF-16LE with a mark', Buffer.from('\ufeff' + TEXT, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from('\ufeff' + TEXT, 'utf16le').swap16()],
    ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(TEXT, 'latin1')],
    ['NUL padding', join(Buffer.from(TEXT), new Uint8Array(501))],
    ['a final Ctrl-Z', Buffer.from(TEXT + '\x1a\r\n')],
    ['variable-length records', records()],
    ['records with dirty pad bytes', records(0x41)],
    ['records in a padded block', join(records(), new Uint8Array(100))],
    ['VFC records of a print file', controlled(() => [1, 0x8d])],
    [
      'VFC records with no control',
      join(
        controlled(() => [0, 0]),
        new Uint8Array(100),
      ),
    ],
    ['VFC records with line numbers', controlled((i) => [(100 * i + 100) & 255, (100 * i + 100) >> 8])],
    ['records ended by FFFF', join(records(), [0xff, 0xff, 1, 2, 3])],
  ])('reads %s', (_, contents) => {
    expect(decodeText(contents)).toBe(TEXT);
  });

  it('does not take records for VFC because one of them starts with a control character', () => {
    const lines = ['one', '\x01two', 'three'];
    expect(decodeText(join(...lines.map((line) => record(line))))).toBe(`${lines.join('\n')}\n`);
  });

  it('keeps the bytes of an 8-bit file, CSI and the DEC MCS letters included', () => {
    expect(decodeText(join([0x41, 0x9b, 0xd7, 0x85]))).toBe('A\x9b\xd7\x85');
  });

  it('reads a stray 8-bit character in a UTF-8 file as Latin-1, and says where it is', () => {
    const strays: number[][] = [];
    const mixed = join(Buffer.from('café €\r\nnaïve '), Buffer.from('Zoë', 'latin1'));
    expect(decodeText(mixed, (...stray) => strays.push(stray))).toBe('café €\r\nnaïve Zoë');
    expect(strays).toEqual([[0xeb, 2]]);
  });

  it('keeps an 8-bit file as it is when two of its characters happen to spell UTF-8', () => {
    const text = '«CAFÉ» à côté';
    expect(decodeText(Buffer.from(text, 'latin1'), () => expect.unreachable())).toBe(text);
  });

  it('reads an empty file', () => {
    expect(decodeText(new Uint8Array(0))).toBe('');
  });
});

describe('a counted file with something after its end', () => {
  const block = (bytes: Uint8Array, stale: string) =>
    join(bytes, Buffer.alloc(512 - bytes.length, stale, 'latin1'));

  it.each(['older text ', '\0\0\0\0\x93\x81', '\x04\0\x01\x02\x03\x04', '\x7f\x01x'])(
    'ends at its .END before %j',
    (stale) => {
      expect(decodeWithRemarks(block(records(), stale), { onDoubtfulEnd: () => expect.unreachable() })).toBe(
        TEXT,
      );
      expect(
        decodeText(
          block(
            controlled(() => [1, 0x8d]),
            stale,
          ),
        ),
      ).toBe(TEXT);
    },
  );

  it('says where it stopped, if there is no .END', () => {
    const ends: number[][] = [];
    const file = block(join(record('A,B'), record('STACK=40')), 'older text ');
    expect(decodeWithRemarks(file, { onDoubtfulEnd: (...end) => ends.push(end) })).toBe('A,B\nSTACK=40\n');
    expect(ends).toEqual([[2, 512 - 6 - 10]]);
  });

  it('is not read in part if it was cut short', () => {
    expect(decodeText(join(record('A,B'), record('STACK=40'), record('NAME=X')).subarray(0, -1))).toContain(
      '\0',
    );
  });
});

describe('a file with no line ends', () => {
  const LINES = [
    '        .TITLE  HI',
    '; A remark',
    '',
    'GO::    MOVL    R0,R1',
    '        RSB',
    '        .END',
  ];
  const padded = (length: number) => LINES.map((line) => line.padEnd(length));

  it.each([
    ...[72, 80, 120, 128, 132, 133, 256, 512].map((length) => [
      `records of ${length}`,
      padded(length).join(''),
    ]),
    ['records and a last line feed', `${padded(80).join('')}\n`],
    ['records in a padded block', padded(80).join('').padEnd(512, '\0')],
    [
      'numbered cards',
      padded(72)
        .map((line, i) => `${line}HI00${i}010`)
        .join(''),
    ],
    ['next-line characters', `${LINES.join('\x85')}\x85`],
  ])('is read as %s', (_, text) => {
    expect(decodeText(Buffer.from(text, 'latin1'))).toBe(`${LINES.join('\n')}\n`);
  });

  it('is read as records of 80 that are nearly full', () => {
    const lines = [...Array(20).fill(`        .BYTE   ${'1,'.repeat(31)}12`), '        .END'];
    expect(decodeText(lines.map((line) => line.padEnd(80)).join(''))).toBe(`${lines.join('\n')}\n`);
  });

  it('is not cut at 80 because its length happens to allow that', () => {
    const text = LINES.join('').repeat(10).slice(0, 480);
    expect(decodeText(text)).toBe(text);
  });

  it('is not cut at 80 if its records are of 72', () => {
    const lines = [...LINES, ...LINES].slice(2);
    expect(decodeText(lines.map((line) => line.padEnd(72)).join(''))).toBe(`${lines.join('\n')}\n`);
  });
});
