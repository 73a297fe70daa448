// What the manual's examples show by putting routines together, with our own texts and sizes.
import { IO, SMG, SMG_STATUS, SS } from '@vaxkit/starlet';
import { beforeEach, expect, it } from 'vitest';
import { Raw, ScreenProcess } from '../../testing/screens';

const _ = undefined;
let vms: ScreenProcess;
beforeEach(() => void (vms = new ScreenProcess()));

it('gives a copy a label and a viewport of its own, and lets plain output follow below', () => {
  const whole = vms.box(2, 6, ['abcdef', 'ghijkl']);
  vms.do('LABEL_BORDER', whole, 'All', _, 1, SMG.M_BOLD);
  const [part] = vms.results(1, (id) => vms.do('COPY_VIRTUAL_DISPLAY', whole, id));
  vms.do('LABEL_BORDER', part, 'P');
  vms.do('CREATE_VIEWPORT', part, 2, 4, 9, 9);
  vms.paste(part, 2, 10);
  vms.do('SET_PHYSICAL_CURSOR', vms.pasteboard, 5, 1);
  vms.call('LIB$PUT_OUTPUT', 'below');
  expect(vms.screen.lines().filter(Boolean)).toEqual([
    '┌All───┐┌─P─┐',
    '│abcdef││jkl│',
    '│ghijkl│└───┘',
    '└──────┘',
    'below',
  ]);
  expect(vms.screen.renditions()).toEqual([' 111']);
});

it('takes the border along when a display is moved and pasted again', () => {
  const display = vms.box(1, 2, ['hi']);
  vms.do('MOVE_VIRTUAL_DISPLAY', display, vms.pasteboard, 3, 4);
  expect(vms.screen.lines()).toEqual(['', '  ┌──┐', '  │hi│', '  └──┘']);
  vms.do('REPASTE_VIRTUAL_DISPLAY', display, vms.pasteboard, 2, 2);
  expect(vms.screen.lines()).toEqual(['┌──┐', '│hi│', '└──┘']);
});

it('writes in the part of a display that another leaves uncovered', () => {
  const lower = vms.paste(vms.display(1, 8));
  vms.paste(vms.display(1, 2, 0, ['UP']), 1, 4);
  vms.do('PUT_CHARS', lower, 'occluded');
  expect(vms.screen.lines()).toEqual(['occUPded']);
});

it('gives inserted text its rendition, and moves that of the text after it', () => {
  const display = vms.paste(vms.display(3, 6));
  vms.do('PUT_CHARS', display, 'abcde', 2, 1, _, SMG.M_REVERSE);
  vms.do('INSERT_CHARS', display, 'XY', 2, 3, SMG.M_BOLD);
  vms.do('INSERT_LINE', display, 3, 'new', SMG.M_UP, SMG.M_UNDERLINE);
  expect([vms.screen.lines(), vms.screen.renditions()]).toEqual([
    ['abXYcd', '', 'new'],
    ['221122', '', '888'],
  ]);
});

it("draws characters with renditions in the cursor's column, and leaves the cursor there", () => {
  const display = vms.paste(vms.display(3, 4));
  vms.do('SET_CURSOR_REL', display, 1, 2);
  vms.do('DRAW_CHAR', display, SMG.M_DOWN | SMG.M_RIGHT, 1, _, SMG.M_BOLD);
  vms.do('DRAW_CHAR', display, SMG.M_UP | SMG.M_LEFT, 3, _, 0, SMG.M_REVERSE);
  expect([vms.screen.lines(), vms.screen.renditions(), vms.screen.cursor]).toEqual([
    ['  ┌', '', '  ┘'],
    ['  1', '', '  2'],
    [2, 3],
  ]);
});

it('turns between scrolling up and down, in a display that passes the edge of the screen', () => {
  const display = vms.paste(vms.display(3, 80), 1, 78);
  const put = (text: string, direction: number) =>
    vms.do('PUT_LINE', display, text, _, _, _, _, _, direction);
  for (const text of ['one', 'two']) put(text, SMG.M_UP);
  put('three', SMG.M_DOWN);
  vms.do('ERASE_LINE', display);
  expect([vms.screen.lines(1, 78), vms.screen.cursor]).toEqual([
    ['one', '', 'thr'],
    [2, 78],
  ]);
});

it('puts what it has read from a display back at the cursor, cut at the border', () => {
  const display = vms.box(2, 8, ['two fish']);
  vms.do('SET_CURSOR_ABS', display, 1, 7);
  const [text] = vms.texts(1, (place) => vms.do('READ_FROM_DISPLAY', display, place, 'f'));
  vms.do('SET_CURSOR_ABS', display, 2, 6);
  vms.do('PUT_LINE', display, text.padEnd(80));
  expect(vms.screen.lines(2)).toEqual(['│two fish│', '│     fis│', '└────────┘']);
});

it("reads what was typed ahead with the driver's own modifier, up to any control key", () => {
  const [text, length, code] = [vms.dynamic(), vms.space(2), vms.space(2)];
  const controls = '\xff'.repeat(4) + '\0'.repeat(12);
  const read = () => [
    vms.smg(
      'READ_STRING',
      vms.keyboard,
      new Raw(text),
      _,
      _,
      IO.M_TIMED,
      0,
      controls,
      new Raw(length),
      new Raw(code),
    ),
    vms.memory.word(length),
    vms.memory.word(code),
  ];
  vms.host.type('abc\tde');
  expect([read(), read()]).toEqual([
    [SS.NORMAL, 3, 9],
    [SS.TIMEOUT, 2, SMG.K_TRM_TIMEOUT],
  ]);
});

it('recalls only as many lines as its keyboard was made to keep', () => {
  const display = vms.paste(vms.display(4, 9));
  const [keyboard] = vms.results(1, (id) => vms.do('CREATE_VIRTUAL_KEYBOARD', id, _, _, _, 2));
  vms.host.type('ash\relm\roak\r');
  for (let line = 0; line < 3; line++)
    vms.texts(1, (text) => vms.do('READ_COMPOSED_LINE', keyboard, _, text, '>', _, display));
  vms.do('PUT_LINE', display, ...vms.texts(1, (text) => vms.do('RETURN_INPUT_LINE', keyboard, text, _, 2)));
  expect(vms.screen.lines()).toEqual(['>ash', '>elm', '>oak', 'elm']);
  expect(vms.smg('RETURN_INPUT_LINE', keyboard, new Raw(vms.dynamic()), 'ASH')).toBe(SMG_STATUS.LINNOTFND);
});

it('labels a display in reverse video, with and without that rendition', () => {
  const label = (column: number, ...complement: number[]) => {
    const [id] = vms.results(1, (place) =>
      vms.do('CREATE_VIRTUAL_DISPLAY', 1, 1, place, SMG.M_BORDER, SMG.M_REVERSE),
    );
    vms.do('LABEL_BORDER', vms.paste(id, 2, column), 'L', _, _, SMG.M_BOLD, ...complement);
  };
  label(2);
  label(5, SMG.M_REVERSE);
  const [top, middle] = vms.screen.renditions();
  expect([top[1], top[4], middle[1], middle[4]]).toEqual(['3', '1', '2', '2']);
});

it('shows a trapped broadcast in a display, and nowhere else', () => {
  const display = vms.box(1, 4);
  vms.do('SET_BROADCAST_TRAPPING', vms.pasteboard);
  vms.call('SYS$BRKTHRUW', 0, 'news', 'TT', 1);
  vms.call('LIB$WAIT', vms.longs(0x4080));
  vms.do(
    'PUT_CHARS',
    display,
    ...vms.texts(1, (text) => vms.do('GET_BROADCAST_MESSAGE', vms.pasteboard, text)),
  );
  expect(vms.screen.lines()).toEqual(['┌────┐', '│news│', '└────┘']);
});

it('keeps the prompt for a keystroke, and not the key, when lines follow', () => {
  const display = vms.paste(vms.display(3, 9));
  vms.host.type('z');
  const [code] = vms.results(1, (place) => vms.do('READ_KEYSTROKE', vms.keyboard, place, 'Key:', _, display));
  for (const line of [' ', `code ${code}`]) vms.do('PUT_LINE', display, line);
  // Figure SMG-37 has the empty row: the read ends its line.
  expect(vms.screen.lines()).toEqual(['Key:', '', 'code 122']);
});

it('lends the whole screen to a dialogue, and comes back as it was', () => {
  vms.box(1, 4, ['main']);
  const before = vms.screen.lines();
  const [saved] = vms.results(1, (id) => vms.do('SAVE_PHYSICAL_SCREEN', vms.pasteboard, id));
  vms.host.type('bye\r');
  vms.call('LIB$GET_INPUT', vms.dynamic(), 'Guest> ');
  expect(vms.screen.lines().filter(Boolean)).toEqual(['Guest> bye']);
  vms.do('RESTORE_PHYSICAL_SCREEN', vms.pasteboard, saved);
  expect(vms.screen.lines()).toEqual(before);
});
