import { DC, SMG, SMG_CAPABILITY, SMG_STATUS, SS, TT, TT2 } from '@vaxkit/starlet';
import { beforeEach, describe, expect, it } from 'vitest';
import { textOf } from '../../host/latin1';
import { Raw, ScreenProcess } from '../../testing/screens';

const _ = undefined;
let vms: ScreenProcess;
beforeEach(() => void (vms = new ScreenProcess()));

/** Three displays in a row, each over the one before. */
const overlapping = () =>
  ['aaaa', 'bbbb', 'cccc'].map((text, index) => vms.paste(vms.display(1, 4, 0, [text]), 1, 1 + 2 * index));
const isOccluded = (display: number) =>
  vms.results(1, (state) => vms.do('CHECK_FOR_OCCLUSION', display, vms.pasteboard, state))[0];

describe('composition', () => {
  it.each<[string, number[], string]>([
    ['UNPASTE_VIRTUAL_DISPLAY', [], 'aaaacccc'],
    ['REPASTE_VIRTUAL_DISPLAY', [1, 4], 'aaabbbbc'],
    ['MOVE_VIRTUAL_DISPLAY', [1, 4], 'aaabcccc'],
    ['MOVE_VIRTUAL_DISPLAY', [1, -1], 'bbaacccc'],
    ['PASTE_VIRTUAL_DISPLAY', [], 'aabbbbcc'],
    ['POP_VIRTUAL_DISPLAY', [], 'aaaa'],
  ])('%s %j of the middle one of three', (name, args, line) => {
    vms.do(name, overlapping()[1], vms.pasteboard, ...args);
    expect(vms.screen.lines()).toEqual([line]);
  });

  it('pastes under another display, and lists the order', () => {
    const [a, b, c] = overlapping();
    vms.do('REPASTE_VIRTUAL_DISPLAY', c, vms.pasteboard, 1, 4, a);
    const context = new Raw(vms.space(4));
    const next = () =>
      vms.results(3, (...places) => vms.smg('LIST_PASTING_ORDER', vms.pasteboard, context, ...places));
    expect([next(), next(), next(), next()]).toEqual([
      [c, 1, 4],
      [a, 1, 1],
      [b, 1, 3],
      [0, 0, 0],
    ]);
    expect(vms.screen.lines()).toEqual(['aabbbbc']);
    expect(vms.results(3, (...places) => vms.do('GET_PASTING_INFO', b, vms.pasteboard, ...places))).toEqual([
      1, 1, 3,
    ]);
    expect(vms.results(2, (...places) => vms.do('LIST_PASTEBOARD_ORDER', b, ...places))).toEqual([
      1,
      vms.pasteboard,
    ]);
    expect(vms.results(1, (id) => vms.do('FIND_CURSOR_DISPLAY', vms.pasteboard, id, 1, 7))).toEqual([c]);
  });

  it('counts a border in occlusion, and a copy covers what it is pasted over', () => {
    const lower = vms.box(2, 6, ['lower', 'hidden']);
    const upper = vms.paste(vms.display(1, 2, SMG.M_BORDER, ['up']), 4, 4);
    expect([isOccluded(lower), isOccluded(upper)]).toEqual([1, 0]);
    expect(vms.screen.lines()).toEqual(['┌──────┐', '│lower │', '│h┌──┐n│', '└─│up│─┘', '  └──┘']);
    vms.paste(vms.results(1, (id) => vms.do('COPY_VIRTUAL_DISPLAY', lower, id))[0], 2, 5);
    expect(vms.screen.lines()).toEqual([
      '┌──┌──────┐',
      '│lo│lower │',
      '│h┌│hidden│',
      '└─│└──────┘',
      '  └──┘',
    ]);
    expect(isOccluded(upper)).toBe(1);
  });

  it('deletes the displays that it pops', () => {
    const [a, b, c] = overlapping();
    vms.do('POP_VIRTUAL_DISPLAY', b, vms.pasteboard);
    expect([a, b, c].map((id) => vms.smg('HOME_CURSOR', id))).toEqual([
      SS.NORMAL,
      SMG_STATUS.INVDIS_ID,
      SMG_STATUS.INVDIS_ID,
    ]);
  });
});

describe('batching', () => {
  it('keeps a display as it was, even where it is uncovered meanwhile, until the outermost batch ends', () => {
    const [a, b] = overlapping();
    const statuses = ['BEGIN', 'BEGIN', 'END'].map((verb) => vms.smg(`${verb}_DISPLAY_UPDATE`, a));
    vms.do('PUT_CHARS', a, 'AAA');
    vms.do('DELETE_VIRTUAL_DISPLAY', b);
    expect([statuses, vms.screen.lines()]).toEqual([
      [SS.NORMAL, SMG_STATUS.BATWAS_ON, SMG_STATUS.BATSTIPRO],
      ['aaaacccc'],
    ]);
    expect(vms.smg('MOVE_VIRTUAL_DISPLAY', a, vms.pasteboard, 2, 2)).toBe(SMG_STATUS.ILLBATFNC);
    vms.do('FLUSH_DISPLAY_UPDATE', a);
    vms.do('PUT_CHARS', a, 'Z');
    expect(vms.screen.lines()).toEqual(['AAAacccc']);
    expect([vms.smg('END_DISPLAY_UPDATE', a), vms.smg('END_DISPLAY_UPDATE', a)]).toEqual([
      SS.NORMAL,
      SMG_STATUS.BATWASOFF,
    ]);
    expect(vms.screen.lines()).toEqual(['AAAZcccc']);
  });

  it('of a pasteboard sends only the net change', () => {
    const [a] = overlapping();
    vms.sent();
    vms.do('BEGIN_PASTEBOARD_UPDATE', vms.pasteboard);
    vms.do('ERASE_DISPLAY', a);
    vms.do('PUT_CHARS', a, 'aX');
    expect([vms.sent(), vms.smg('DELETE_PASTEBOARD', vms.pasteboard)]).toEqual(['', SMG_STATUS.ILLBATFNC]);
    vms.do('END_PASTEBOARD_UPDATE', vms.pasteboard);
    expect(vms.sent()).toBe('\x1b[1;2HX');
  });

  it('in a buffer holds output until it is flushed', () => {
    const [a] = overlapping();
    const mode = SMG.M_MINUPD | SMG.M_BUF_ENABLED;
    expect(vms.results(1, (old) => vms.do('CONTROL_MODE', vms.pasteboard, mode, old))).toEqual([
      SMG.M_MINUPD | SMG.M_PROTECT,
    ]);
    vms.do('PUT_CHARS', a, 'X');
    expect(vms.screen.lines()).toEqual(['aabbcccc']);
    vms.do('FLUSH_BUFFER', vms.pasteboard);
    expect(vms.screen.lines()).toEqual(['Xabbcccc']);
  });
});

describe('the terminal', () => {
  const mess = () => vms.call('LIB$PUT_OUTPUT', 'MESS MESS MESS');

  it('has one pasteboard, which clears it unless told not to', () => {
    mess();
    const [id, ...facts] = vms.results(4, (id, rows, columns, type) =>
      vms.do('CREATE_PASTEBOARD', id, _, rows, columns, SMG.M_KEEP_CONTENTS, type),
    );
    expect(facts).toEqual([24, 80, SMG.K_VTTERMTABLE]);
    expect(vms.pasteboard).toBe(id);
    vms.paste(vms.display(1, 4, 0, ['x']), 1, 6);
    expect(vms.screen.lines()).toEqual(['MESS x    MESS']);
    vms.do('DELETE_PASTEBOARD', id);
    expect([vms.screen.lines(), vms.smg('REPAINT_SCREEN', id)]).toEqual([[], SMG_STATUS.INVPAS_ID]);
  });

  it.each(['REPAINT_SCREEN', 'REPAINT_LINE', 'INVALIDATE_DISPLAY'])('is mended by %s', (name) => {
    const display = vms.paste(vms.display(2, 20, 0, ['head', 'text']));
    mess();
    expect(vms.screen.lines()).toEqual(['head', 'MESS MESS MESS']);
    vms.do(
      name,
      name === 'INVALIDATE_DISPLAY' ? display : vms.pasteboard,
      ...(name === 'REPAINT_LINE' ? [2] : []),
    );
    expect(vms.screen.lines()).toEqual(['head', 'text']);
  });

  it("shows LIB$GET_INPUT's prompt where a display has left the cursor", () => {
    vms.do('PUT_CHARS', vms.box(2, 20), 'Name', 1, 1);
    vms.begin('LIB$GET_INPUT', vms.dynamic(), ': ');
    vms.type('Ada');
    expect(vms.screen.lines()[1]).toBe('│Name: Ada           │');
  });

  it('is erased until the next output', () => {
    const [a] = overlapping();
    vms.do('ERASE_PASTEBOARD', vms.pasteboard);
    expect([vms.screen.lines(), vms.screen.cursor]).toEqual([[], [1, 1]]);
    vms.do('PUT_CHARS', a, 'X');
    expect(vms.screen.lines()).toEqual(['Xabbcccc']);
  });

  it('lends rows to other output, which scrolls within them, and takes them back', () => {
    vms.paste(vms.display(4, 5, 0, ['one', 'two', 'three', 'four']));
    const [saved] = vms.results(1, (id) => vms.do('SAVE_PHYSICAL_SCREEN', vms.pasteboard, id, 2, 3));
    for (const text of 'abc') vms.call('LIB$PUT_OUTPUT', text);
    expect(vms.screen.lines()).toEqual(['one', 'b', 'c', 'four']);
    vms.do('RESTORE_PHYSICAL_SCREEN', vms.pasteboard, saved);
    expect(vms.screen.lines()).toEqual(['one', 'two', 'three', 'four']);
  });

  it('tells of itself and of its cursor', () => {
    const [, b] = overlapping();
    vms.do('CHANGE_RENDITION', b, 1, 1, 1, 1, SMG.M_BLINK | SMG.M_USER2);
    vms.do('SET_PHYSICAL_CURSOR', vms.pasteboard, 1, 3);
    expect(vms.screen.cursor).toEqual([1, 3]);
    expect(
      vms.results(3, (...places) => vms.do('GET_CHAR_AT_PHYSICAL_CURSOR', vms.pasteboard, ...places)),
    ).toEqual([0x62, SMG.M_BLINK, 2]);
    const { memory } = vms;
    const block = vms.space(36);
    vms.do('GET_PASTEBOARD_ATTRIBUTES', vms.pasteboard, new Raw(block), SMG.C_PASTEBOARD_INFO_BLOCK);
    expect([...memory.bytes(block + 12, 6), memory.word(block + 26), memory.long(block + 28)]).toEqual([
      DC.TERM,
      6,
      TT.VT100,
      24,
      80,
      0,
      3,
      b,
    ]);
    expect(vms.smg('SET_PHYSICAL_CURSOR', vms.pasteboard, 25, 1)).toBe(SMG_STATUS.INVARG);
  });

  it('can be made smaller but not larger, and its modes are undone with the pasteboard', () => {
    overlapping();
    const change = (width: Raw, height: Raw, color: Raw) =>
      vms.do('CHANGE_PBD_CHARACTERISTICS', vms.pasteboard, 5, width, 99, height, SMG.C_COLOR_LIGHT, color);
    expect([vms.results(3, change), vms.screen.lines()]).toEqual([[5, 24, SMG.C_COLOR_LIGHT], ['aabbc']]);
    const old = (id: number, ...changes: number[]) =>
      vms.results(2, (...olds) => vms.do('SET_TERM_CHARACTERISTICS', id, ...changes, ...olds));
    const before = old(vms.pasteboard, 0, TT2.M_EDIT, TT.M_WRAP, 0);
    expect(old(vms.pasteboard, 0, 0, 0, 0)).toEqual([before[0] & ~TT.M_WRAP, before[1] | TT2.M_EDIT]);
    vms.do('SET_CURSOR_MODE', vms.pasteboard, SMG.M_CURSOR_OFF);
    expect(vms.sent()).toBe('\x1b[?25l');
    vms.do('DELETE_PASTEBOARD', vms.pasteboard, 0);
    expect(vms.sent()).toBe('\x1b[?5l\x1b[?25h');
    const [id, columns] = vms.results(2, (place, width) => vms.do('CREATE_PASTEBOARD', place, _, _, width));
    expect([columns, old(id, 0, 0, 0, 0)]).toEqual([80, before]);
  });

  it('is left with its picture, a numeric keypad and the cursor at the foot when the image ends', () => {
    overlapping();
    expect([vms.keyboard, vms.sent().slice(-2)]).toEqual([expect.any(Number), '\x1b=']);
    vms.process.end('interrupt');
    expect(vms.sent()).toContain('\x1b>');
    expect([vms.screen.lines(), vms.screen.cursor]).toEqual([['aabbcccc'], [24, 1]]);
  });

  it('rings', () => {
    const [a] = overlapping();
    vms.sent();
    vms.do('RING_BELL', a, 3);
    expect(vms.sent()).toBe('\x07\x07\x07');
  });
});

describe('a pasteboard that is not a screen', () => {
  it('gives a pipe plain lines before a read, before it is taken apart, and never twice', () => {
    vms = new ScreenProcess({ interactive: false, input: 'k' });
    const display = vms.box(1, 3, ['one']);
    expect(vms.host.output).toBe('');
    vms.results(1, (code) => vms.do('READ_KEYSTROKE', vms.keyboard, code));
    vms.do('PUT_CHARS', display, 'two');
    vms.do('DELETE_VIRTUAL_DISPLAY', display);
    vms.process.end('interrupt');
    expect(vms.host.output).toBe('+---+\n|one|\n+---+\n+---+\n|two|\n+---+\n');
  });

  it('gives a file the snapshots that are asked for', () => {
    const [file] = vms.results(1, (id) => vms.do('CREATE_PASTEBOARD', id, 'PAGE.LIS'));
    vms.do('CHANGE_PBD_CHARACTERISTICS', file, 20, _, 2);
    const display = vms.paste(vms.display(1, 5, 0, ['both']));
    vms.do('PASTE_VIRTUAL_DISPLAY', display, file, 1, 3);
    expect([vms.smg('SNAPSHOT', vms.pasteboard), vms.smg('SNAPSHOT', file, SMG.M_FORM_FEED)]).toEqual([
      SMG_STATUS.NOTRMSOUT,
      SS.NORMAL,
    ]);
    vms.do('PUT_CHARS', display, 'B');
    vms.do('DELETE_PASTEBOARD', file);
    expect([textOf(vms.host.files.contents()['PAGE.LIS']), vms.screen.lines()]).toEqual([
      '\f\n  both\n  \n',
      ['Both'],
    ]);
  });

  // The sizes, the statuses and the picture are those of a run on VMS 5.5.
  it('is a page of a printer if it is a file, which shows a move in its next snapshot', () => {
    const [file, ...page] = vms.results(4, (id, rows, columns, type) =>
      vms.do('CREATE_PASTEBOARD', id, 'PAGE.LIS', rows, columns, _, type),
    );
    const [framed, boxed] = [vms.display(5, 30, SMG.M_BORDER), vms.display(6, 20)];
    vms.do('LABEL_BORDER', framed, ' Fourteen long');
    vms.do('PUT_CHARS', framed, 'bold', 2, 2, _, SMG.M_BOLD);
    vms.do('DRAW_RECTANGLE', boxed, 1, 1, 3, 8);
    vms.do('SET_CURSOR_ABS', boxed, 4, 1);
    for (const line of 'abcd') vms.do('PUT_LINE', boxed, line);
    expect([
      vms.smg('PASTE_VIRTUAL_DISPLAY', framed, file, 2, 3),
      vms.smg('PASTE_VIRTUAL_DISPLAY', boxed, file, 1, 1),
      vms.smg('MOVE_VIRTUAL_DISPLAY', boxed, file, 5, 25),
      vms.smg('SNAPSHOT', file),
      vms.smg('UNPASTE_VIRTUAL_DISPLAY', framed, file),
    ]).toEqual([SS.NORMAL, SS.NORMAL, SMG_STATUS.WILUSERMS, SS.NORMAL, SMG_STATUS.WILUSERMS]);
    vms.do('DELETE_PASTEBOARD', file);
    expect([...page, SMG_STATUS.WILUSERMS & 1]).toEqual([66, 132, SMG.K_UNKNOWN, 1]);
    expect(textOf(vms.host.files.contents()['PAGE.LIS']).split('\n')).toEqual([
      ' +-------- Fourteen long--------+',
      ' |                              |',
      ' | bold                         |',
      ' |                              |',
      ' |                      |      |',
      ' |                      +------+',
      ' +----------------------a',
      ...['b', 'c', 'd'].map((line) => line.padStart(25)),
      ...Array(56).fill('  '),
      '',
    ]);
  });

  it('can be given to an action routine', () => {
    vms = new ScreenProcess({ interactive: false });
    vms.do('CHANGE_PBD_CHARACTERISTICS', vms.pasteboard, 4, _, 2);
    vms.box(1, 1, ['x']);
    vms.do('PUT_PASTEBOARD', vms.pasteboard, new Raw(vms.addressOf('LIB$PUT_OUTPUT')));
    expect(vms.host.output).toBe('+-+ \n|x| \n');
  });
});

describe('TERMTABLE', () => {
  const data = (terminal: string, code: number, ...args: number[]) => {
    const [entry] = vms.results(1, (place) => vms.do('INIT_TERM_TABLE', terminal, place));
    const [buffer, vector] = [vms.space(20), args.length > 0 ? new Raw(vms.longs(args.length, ...args)) : _];
    const [length] = vms.results(1, (place) =>
      vms.do('GET_TERM_DATA', entry, code, 20, place, new Raw(buffer), vector),
    );
    return vms.memory.text(buffer, length);
  };

  it('substitutes arguments as in the examples of the manual', () => {
    const { K_SET_CURSOR_ABS: move, K_INSERT_LINE: insert } = SMG_CAPABILITY;
    expect([data('vt300_series', move, 3, 12), data('VT100', move), data('VT52', move, 3, 12)]).toEqual([
      '\x1b[3;12H',
      '\x1b[1;1H',
      '\x1bY"+',
    ]);
    expect([data('VT100', insert), data('VT102', insert, 2)]).toEqual(['', '\x1b[2L']);
  });

  it('finds a terminal by its type, and gives numbers', () => {
    let entry = 0;
    const names = vms.texts(
      1,
      (name) =>
        ([entry] = vms.results(1, (place) => vms.do('INIT_TERM_TABLE_BY_TYPE', TT.VT100, place, name))),
    );
    const columns = vms.results(1, (value) =>
      vms.do('GET_NUMERIC_DATA', entry, SMG_CAPABILITY.K_WIDE_SCREEN_COLUMNS, value),
    );
    expect([names, columns]).toEqual([['VT100'], [132]]);
    expect([vms.smg('INIT_TERM_TABLE', 'ADM3A', 0), vms.smg('GET_NUMERIC_DATA', 7, 1, 0)]).toEqual([
      SMG_STATUS.UNDTERNOP,
      SMG_STATUS.INVTERTAB,
    ]);
    expect(vms.smg('DEL_TERM_TABLE')).toBe(SS.NORMAL);
  });
});

it('has no status line and no printer, and says so', () => {
  const { pasteboard } = vms;
  expect([
    vms.smg('PUT_STATUS_LINE', pasteboard, 'text'),
    vms.smg('SNAPSHOT_TO_PRINTER', pasteboard, 'LN03'),
    vms.smg('PRINT_PASTEBOARD', pasteboard),
  ]).toEqual([SMG_STATUS.OPNOTSUP, SMG_STATUS.OPNOTSUP, SS.DEVOFFLINE]);
});
