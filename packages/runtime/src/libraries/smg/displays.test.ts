// Each group stands for the examples of the manual's entries that it names, with our own texts and sizes.
import { LIB, SMG, SMG_STATUS, SS } from '@vaxkit/starlet';
import { beforeEach, describe, expect, it } from 'vitest';
import { Raw, ScreenProcess } from '../../testing/screens';

const _ = undefined;
let vms: ScreenProcess;
beforeEach(() => void (vms = new ScreenProcess()));

const cursorOf = (display: number) => vms.results(2, (...at) => vms.do('RETURN_CURSOR_POS', display, ...at));
const plain = (rows: number, columns: number, lines: string[] = [], attributes = 0) =>
  vms.paste(vms.display(rows, columns, attributes, lines));

describe('PUT_CHARS', () => {
  it('writes in a display whose border lies around the place where it is pasted', () => {
    vms.paste(vms.display(3, 12, SMG.M_BORDER, ['', ' three rows']), 4, 15);
    expect(vms.screen.lines(3, 14)).toEqual([
      '┌────────────┐',
      '│            │',
      '│ three rows │',
      '│            │',
      '└────────────┘',
    ]);
    expect(vms.screen.cursor).toEqual([4, 15]);
  });

  it('drops what passes the edge, and marks that with a diamond if the display asks', () => {
    const [cut, marked] = [plain(1, 4), vms.paste(vms.display(1, 4, SMG.M_TRUNC_ICON), 2, 1)];
    for (const display of [cut, marked]) for (const text of ['abcd', 'e']) vms.do('PUT_CHARS', display, text);
    expect(vms.screen.lines()).toEqual(['abcd', 'abc◆']);
    expect(cursorOf(cut)).toEqual([1, 4]);
  });

  it('erases the line, or the rest of it, first', () => {
    const display = plain(2, 9, ['123456789', '123456789']);
    vms.do('PUT_CHARS', display, 'x', 1, 4, SMG.M_ERASE_LINE);
    vms.do('PUT_CHARS', display, 'x', 2, 4, SMG.M_ERASE_TO_EOL);
    expect(vms.screen.lines()).toEqual(['   x', '123x']);
  });

  it('takes the default rendition, sets bits and then complements them', () => {
    const [display] = vms.results(1, (id) => vms.do('CREATE_VIRTUAL_DISPLAY', 1, 5, id, _, SMG.M_BOLD));
    const { M_BOLD: bold, M_REVERSE: reverse } = SMG;
    for (const [set, complement] of [
      [0, 0],
      [reverse, 0],
      [0, bold],
      [reverse, reverse | bold],
    ])
      vms.do('PUT_CHARS', vms.paste(display), 'x', _, _, _, set, complement);
    expect(vms.screen.renditions()).toEqual(['13  1']);
  });

  it('obeys tabs and returns, pictures them on request, and never sends a control character', () => {
    plain(1, 20, ['a\tb\x1b[2J\x9b\rA']);
    vms.paste(vms.display(1, 9, SMG.M_DISPLAY_CONTROLS, ['\t\r\n\x1b']), 2, 1);
    expect(vms.screen.lines()).toEqual(['A       b[2J', '␉␍␊▒']);
  });

  it('has special graphics, and invisible text that can be read back', () => {
    const display = plain(1, 6);
    vms.do('PUT_CHARS', display, 'lqk', _, _, _, _, _, SMG.C_SPEC_GRAPHICS);
    vms.do('PUT_CHARS', display, 'key', _, _, _, SMG.M_INVISIBLE);
    expect(vms.screen.lines()).toEqual(['┌─┐']);
    expect(vms.texts(2, (text, masks) => vms.do('READ_FROM_DISPLAY', display, text, _, 1, masks))).toEqual([
      '+-+key',
      '\0\0\0\x10\x10\x10',
    ]);
  });

  it('spaces wide characters, which cannot share a row with others, and doubles high ones', () => {
    const display = plain(3, 9, ['old']);
    vms.do('PUT_CHARS_WIDE', display, 'wider', 1, 3);
    vms.do('PUT_CHARS_HIGHWIDE', display, 'hi', 2, 1);
    expect(vms.screen.lines()).toEqual(['  w i d', 'h i', 'h i']);
    expect(cursorOf(display)).toEqual([2, 5]);
    vms.do('PUT_CHARS', display, 'x', 1, 1);
    expect(vms.screen.lines()[0]).toBe('x');
    expect(vms.smg('PUT_CHARS_HIGHWIDE', display, 'hi', 3, 1)).toBe(SMG_STATUS.INVROW);
  });
});

describe('PUT_LINE', () => {
  it('advances as it is told, and gives a rendition to the text alone', () => {
    const display = plain(5, 12, ['xxxxxxxxxxxx']);
    vms.do('PUT_LINE', display, 'under ', 2, SMG.M_UNDERLINE);
    vms.do('PUT_LINE', display, 'blink', 1, SMG.M_BLINK);
    vms.do('PUT_LINE', display, 'rev', _, SMG.M_REVERSE);
    expect(vms.screen.lines()).toEqual(['under', '', 'blink', 'rev']);
    expect(vms.screen.renditions()).toEqual(['888888', '', '44444', '222']);
  });

  it('puts off a scroll until the next line, and forgets it if the cursor is moved', () => {
    const display = plain(4, 5, ['head', '', '', 'foot']);
    vms.do('SET_DISPLAY_SCROLL_REGION', display, 2, 3);
    vms.do('SET_CURSOR_ABS', display, 2, 1);
    for (const text of 'abc') vms.do('PUT_LINE', display, text);
    expect(vms.screen.lines()).toEqual(['head', 'b', 'c', 'foot']);
    vms.do('SET_CURSOR_ABS', display, 3, 1);
    vms.do('PUT_LINE', display, 'd');
    expect(vms.screen.lines()).toEqual(['head', 'b', 'd', 'foot']);
  });

  it('scrolls down from the top', () => {
    const display = plain(3, 5);
    for (const text of 'abcd') vms.do('PUT_LINE', display, text, _, _, _, _, _, SMG.M_DOWN);
    expect(vms.screen.lines()).toEqual(['d', 'c', 'b']);
  });

  it.each([
    [0, ['one two th']],
    [SMG.M_WRAP_CHAR, ['one two th', 'ree fourte', 'enthousand', 's']],
    [SMG.M_WRAP_WORD, ['one two', 'three', 'fourteenth', 'ousands']],
  ])('with the flags %i wraps as the manual says', (flags, lines) => {
    vms.do('PUT_LINE', plain(5, 10), 'one two three fourteenthousands', _, _, _, flags);
    expect(vms.screen.lines()).toEqual(lines);
  });

  it('in its MULTI form has a rendition for each character, across a wrap', () => {
    vms.do(
      'PUT_LINE_MULTI',
      plain(4, 5),
      'abcdefgh',
      '\x02\x02\x01\x01\x08\x08\x04\x04',
      _,
      _,
      SMG.M_WRAP_CHAR,
    );
    expect([vms.screen.lines(), vms.screen.renditions()]).toEqual([
      ['abcde', 'fgh'],
      ['22118', '844'],
    ]);
  });

  it('in its WIDE and HIGHWIDE forms takes two columns, and two rows', () => {
    const display = plain(3, 8);
    vms.do('PUT_LINE_WIDE', display, 'ab', 2, SMG.M_UNDERLINE);
    expect([vms.screen.lines(), vms.screen.renditions()]).toEqual([['a b'], ['8888']]);
    vms.do('PUT_LINE_HIGHWIDE', display, 'cd');
    expect(vms.screen.lines()).toEqual(['', 'c d', 'c d']);
  });
});

describe('the editing routines', () => {
  const TEXT = ['first row', 'the second', 'third row', 'last'];
  it.each<[string, (number | string | undefined)[], string[], number[]]>([
    ['DELETE_CHARS', [3, 2, 5], ['first row', 'the ond', 'third row', 'last'], [2, 5]],
    ['ERASE_CHARS', [3, 2, 5], ['first row', 'the    ond', 'third row', 'last'], [2, 5]],
    ['ERASE_CHARS', [99, 2, 5], ['first row', 'the', 'third row', 'last'], [2, 5]],
    ['DELETE_LINE', [2, 2], ['first row', 'last'], [2, 1]],
    ['ERASE_LINE', [3, 6], ['first row', 'the second', 'third', 'last'], [3, 6]],
    ['ERASE_LINE', [3], ['', 'the second', 'third row', 'last'], [1, 1]],
    ['ERASE_COLUMN', [2, 3, 3], ['first row', 'th  second', 'th rd row', 'last'], [2, 3]],
    ['ERASE_DISPLAY', [1, 6, 3, 5], ['first', '', '      row', 'last'], [1, 6]],
    ['ERASE_DISPLAY', [2, 4], ['first row', 'the'], [2, 4]],
    ['ERASE_DISPLAY', [_, _, 1, 1], [], [1, 1]],
    ['INSERT_CHARS', ['very ', 2, 5], ['first row', 'the very sec', 'third row', 'last'], [2, 10]],
    ['INSERT_LINE', [3, 'new'], ['the second', 'third row', 'new', 'last'], [3, 4]],
    ['INSERT_LINE', [2, 'new', SMG.M_DOWN], ['first row', 'new', 'the second', 'third row'], [2, 4]],
    [
      'INSERT_LINE',
      [2, 'wrapping onward', SMG.M_DOWN, _, _, SMG.M_WRAP_WORD],
      ['first row', 'wrapping', 'onward', 'the second'],
      [3, 7],
    ],
    ['SCROLL_DISPLAY_AREA', [], ['the second', 'third row', 'last'], [1, 1]],
    [
      'SCROLL_DISPLAY_AREA',
      [1, 1, 3, 3, SMG.M_DOWN, 2],
      ['   st row', '    second', 'firrd row', 'last'],
      [1, 1],
    ],
    [
      'SCROLL_DISPLAY_AREA',
      [2, 2, 2, 5, SMG.M_LEFT],
      ['first row', 'te se cond', 'tird  row', 'last'],
      [2, 2],
    ],
    [
      'SCROLL_DISPLAY_AREA',
      [4, 1, 1, _, SMG.M_RIGHT, 2],
      ['first row', 'the second', 'third row', '  last'],
      [4, 1],
    ],
    ['HOME_CURSOR', [SMG.C_LOWER_LEFT], TEXT, [4, 1]],
    ['HOME_CURSOR', [SMG.C_UPPER_RIGHT], TEXT, [1, 12]],
    ['SET_CURSOR_REL', [2, 3], TEXT, [3, 4]],
    ['CHANGE_VIRTUAL_DISPLAY', [2, 5], ['first', 'the s'], [1, 1]],
  ])('%s %j', (name, args, lines, cursor) => {
    const display = plain(4, 12, TEXT);
    vms.do(name, display, ...args);
    expect([vms.screen.lines(), cursorOf(display), vms.screen.cursor]).toEqual([lines, cursor, cursor]);
    expect([vms.smg('CURSOR_ROW', display), vms.smg('CURSOR_COLUMN', display)]).toEqual(cursor);
  });

  it('CHANGE_RENDITION restyles a rectangle', () => {
    vms.do('CHANGE_RENDITION', plain(4, 12, TEXT), 2, 3, 2, 4, SMG.M_REVERSE);
    expect([vms.screen.lines(), vms.screen.renditions()]).toEqual([TEXT, ['', '  2222', '  2222']]);
  });

  it('MOVE_TEXT moves a rectangle to another display, or copies it without its renditions', () => {
    const [source, target] = [plain(2, 12, TEXT.slice(0, 2)), vms.paste(vms.display(2, 9), 3, 1)];
    vms.do('CHANGE_RENDITION', source, 1, 1, 1, 5, SMG.M_BOLD);
    vms.do('MOVE_TEXT', source, 1, 1, 1, 2, target, 1, 8, SMG.M_TEXT_SAVE | SMG.M_TEXT_ONLY);
    vms.do('MOVE_TEXT', source, 1, 1, 2, 3, target);
    expect(vms.screen.lines()).toEqual(['   st row', '    second', 'fir    fi', 'the']);
    expect(vms.screen.renditions()).toEqual(['   11', '', '111']);
  });

  it('READ_FROM_DISPLAY reads from the cursor, or back to a terminator', () => {
    const display = plain(2, 12, TEXT.slice(0, 2));
    const read = (...args: (string | number | undefined)[]) =>
      vms.texts(1, (text) => vms.do('READ_FROM_DISPLAY', display, text, ...args))[0];
    vms.do('SET_CURSOR_ABS', display, 2, 7);
    expect([read(), read('hz'), read('z'), read('h', 1)]).toEqual([
      'cond  ',
      'he second  ',
      'the second  ',
      'first row   ',
    ]);
  });
});

describe('lines', () => {
  it('cross, whichever way they are drawn, and what is left of them is whole when one is removed', () => {
    const display = plain(3, 7);
    vms.do('DRAW_LINE', display, 1, 2, 3, 2);
    vms.do('DRAW_LINE', display, 3, 7, 1, 7);
    vms.do('DRAW_LINE', display, 2, 1, 2, 7);
    expect(vms.screen.lines()).toEqual([' │    │', '─┼────┤', ' │    │']);
    vms.do('REMOVE_LINE', display, 2, 1, 2, 7);
    expect(vms.screen.lines()).toEqual([' │    │', ' │    │', ' │    │']);
    expect(vms.smg('DRAW_LINE', display, 1, 1, 2, 2)).toBe(SMG_STATUS.DIALINNOT);
  });

  it('make rectangles that join', () => {
    const display = plain(3, 7);
    vms.do('DRAW_RECTANGLE', display, 1, 1, 3, 4);
    vms.do('DRAW_RECTANGLE', display, 1, 4, 3, 7, SMG.M_BOLD);
    expect([vms.screen.lines(), cursorOf(display)]).toEqual([
      ['┌──┬──┐', '│  │  │', '└──┴──┘'],
      [1, 1],
    ]);
  });

  it('can be drawn a character at a time', () => {
    const display = plain(1, 16);
    for (let flags = 0; flags < 16; flags++) vms.do('DRAW_CHAR', display, flags, _, flags + 1);
    expect(vms.screen.lines()).toEqual(['◆│││─└┌├─┘┐┤─┴┬┼']);
  });
});

describe('LABEL_BORDER', () => {
  it.each([
    [[], ['┌──ab───┐', '│       │', '│       │', '└───────┘']],
    [
      [SMG.K_BOTTOM, 1],
      ['┌───────┐', '│       │', '│       │', '└ab─────┘'],
    ],
    [[SMG.K_RIGHT], ['┌───────┐', '│       a', '│       b', '└───────┘']],
    [
      [SMG.K_LEFT, 1],
      ['┌───────┐', 'a       │', 'b       │', '└───────┘'],
    ],
  ])('with %j forces a border, and labels it', (args, lines) => {
    vms.do('LABEL_BORDER', vms.paste(vms.display(2, 7), 2, 2), 'ab', ...args);
    expect(vms.screen.lines()).toEqual(lines);
  });

  it('has its own rendition, on a block border too', () => {
    vms.do('LABEL_BORDER', vms.paste(vms.display(1, 3, SMG.M_BLOCK_BORDER), 2, 2), 'x', _, _, SMG.M_BOLD);
    expect([vms.screen.lines(), vms.screen.renditions()]).toEqual([['  x'], ['22122', '2   2', '22222']]);
  });
});

describe('a viewport', () => {
  const ROWS = ['1abcdefg', '2abcdefg', '3abcdefg', '4abcdefg'];
  const characteristics = (display: number) =>
    vms.results(4, (...places) => vms.do('GET_VIEWPORT_CHAR', display, ...places));

  it('shows once its display is pasted again, with the label centred on it, and can be changed', () => {
    const display = vms.box(4, 8, ROWS);
    vms.do('LABEL_BORDER', display, 'V');
    vms.do('CREATE_VIEWPORT', display, 2, 1, 2, 3);
    expect(vms.screen.lines()).toHaveLength(6);
    vms.paste(display, 2, 2);
    expect(vms.screen.lines()).toEqual(['┌─V─┐', '│2ab│', '│3ab│', '└───┘']);
    vms.do('CHANGE_VIEWPORT', display, 4, 5, 1);
    vms.do('PUT_CHARS', display, 'D');
    expect(vms.screen.lines()).toEqual(['┌─V─┐', '│Def│', '└───┘']);
    expect(vms.smg('CREATE_VIEWPORT', display, 1, 1, 1, 1)).toBe(SMG_STATUS.WINEXISTS);
    vms.do('DELETE_VIEWPORT', display);
    expect([vms.screen.lines(), vms.smg('DELETE_VIEWPORT', display)]).toEqual([[], SMG_STATUS.NO_WINASSOC]);
  });

  it('is cut to fit its display', () => {
    const display = vms.display(4, 34);
    vms.do('CREATE_VIEWPORT', display, 1, 5, 26, 55);
    expect(characteristics(display)).toEqual([1, 5, 4, 30]);
  });

  it('has the text scrolled under it, and shrinks at the edge', () => {
    const display = vms.display(4, 8, 0, ROWS);
    vms.do('CREATE_VIEWPORT', display, 2, 1, 2, 3);
    vms.paste(display);
    expect([vms.smg('SCROLL_VIEWPORT', display, SMG.M_UP), vms.screen.lines()]).toEqual([
      SS.NORMAL,
      ['3ab', '4ab'],
    ]);
    expect([vms.smg('SCROLL_VIEWPORT', display, SMG.M_LEFT, 2), vms.screen.lines()]).toEqual([
      SS.NORMAL,
      ['bcd', 'bcd'],
    ]);
    expect([vms.smg('SCROLL_VIEWPORT', display), characteristics(display)]).toEqual([
      SMG_STATUS.WINTRUNCFIT,
      [4, 3, 1, 3],
    ]);
  });
});

describe('a saved display', () => {
  it('comes back with its text, renditions, border and label', () => {
    const display = vms.display(2, 40, 0, ['saved']);
    vms.do('LABEL_BORDER', display, 'L', SMG.K_BOTTOM, 2);
    vms.do('DRAW_LINE', display, 2, 38, 2, 40, SMG.M_BOLD);
    vms.do('SAVE_VIRTUAL_DISPLAY', display);
    vms.paste(vms.results(1, (id) => vms.do('LOAD_VIRTUAL_DISPLAY', id, 'SMGDISPLY'))[0], 2, 2);
    const loaded = [vms.screen.lines(), vms.screen.renditions()];
    vms.paste(display, 2, 2);
    expect(loaded).toEqual([vms.screen.lines(), vms.screen.renditions()]);
    expect(loaded[0][3]).toBe(`└─L${'─'.repeat(38)}┘`);
  });

  it.each([
    ['vaxkit SMG$ display 1\n1 2 0 0 1 1 1 1 1 0 0 0\n00000680000169\n', SS.NORMAL],
    ['vaxkit SMG$ display 1\n1 2 0 0 1 1 1 1 1 0 0 0\n0000068\n', SMG_STATUS.INVARG],
    ['vaxkit SMG$ display 1\n9999 9999 0 0 1 1 1 1 1 0 0 0\n', LIB.INSVIRMEM],
    ['something else\n', SMG_STATUS.INVARG],
  ])('is read from %j', (contents, status) => {
    vms = new ScreenProcess({ files: { 'A.DAT': contents } });
    const [id] = vms.results(1, (place) => expect(vms.smg('LOAD_VIRTUAL_DISPLAY', place, 'A')).toBe(status));
    if (status === SS.NORMAL) vms.paste(id);
    expect(vms.screen.lines()).toEqual(status === SS.NORMAL ? ['hi'] : []);
  });
});

it('refuses bad arguments, and changes nothing', () => {
  const display = plain(3, 5, ['text']);
  const { INVARG, INVROW, INVCOL, INVDIS_ID, WRONUMARG } = SMG_STATUS;
  const id = new Raw(vms.space(4));
  const calls: [number, string, ...(number | string | Raw | undefined)[]][] = [
    [INVROW, 'PUT_CHARS', display, 'x', 4, 1],
    [INVCOL, 'PUT_CHARS', display, 'x', 1, 6],
    [INVARG, 'PUT_CHARS', display, 'x', 1, 1, SMG.M_ERASE_LINE, 0x20],
    [INVDIS_ID, 'PUT_CHARS', vms.pasteboard, 'x'],
    [WRONUMARG, 'PUT_CHARS', display],
    [WRONUMARG, 'DELETE_VIRTUAL_DISPLAY', display, 1],
    [INVARG, 'PUT_LINE', display, 'x', -1],
    [INVROW, 'SET_CURSOR_REL', display, -1],
    [INVARG, 'SCROLL_DISPLAY_AREA', display, 1, 1, 4],
    [INVARG, 'SET_DISPLAY_SCROLL_REGION', display, 2, 2],
    [INVARG, 'LABEL_BORDER', display, 'too long'],
    [INVARG, 'CREATE_VIRTUAL_DISPLAY', 0, 5, id],
    [LIB.INSVIRMEM, 'CREATE_VIRTUAL_DISPLAY', 2000, 2000, id],
  ];
  expect(calls.map(([, ...call]) => vms.smg(...call))).toEqual(calls.map(([status]) => status));
  expect(vms.signalOf('SMG$CURSOR_ROW', vms.longs(7))).toBe(INVDIS_ID);
  expect(vms.screen.lines()).toEqual(['text']);
});

it('tells of a display, and writes a rendition for each character', () => {
  const display = vms.box(2, 6);
  vms.do('PUT_CHARS_MULTI', display, 'abc', 2, 2, _, '\x01\x02', '\0\x02\x08');
  expect([vms.screen.lines(3, 3)[0], vms.screen.renditions(3, 3)]).toEqual(['abc  │', ['1 8']]);
  expect(vms.results(4, (...places) => vms.do('GET_DISPLAY_ATTR', display, ...places))).toEqual([
    2,
    6,
    SMG.M_BORDER,
    0,
  ]);
});
