import { CLI_STATUS, DC, MSG, RMS, SMG, SMG_STATUS, SS, TRM } from '@vaxkit/starlet';
import { beforeEach, describe, expect, it } from 'vitest';
import { Raw, ScreenProcess } from '../../testing/screens';

const _ = undefined;
const [UP, DOWN, RIGHT, LEFT, PF1, PF3, KP5] = ['[A', '[B', '[C', '[D', 'OP', 'OR', 'Ou'].map(
  (rest) => `\x1b${rest}`,
);
let vms: ScreenProcess;
beforeEach(() => void (vms = new ScreenProcess()));

/** Types keys for a read, and gives its status, its text and its terminator. */
function read(keys: string, call: (text: Raw, code: Raw) => number): [number, string, number] {
  vms.host.type(keys);
  const [text, code] = [vms.dynamic(), vms.space(2)];
  return [call(new Raw(text), new Raw(code)), vms.string(text)!, vms.memory.word(code)];
}
const keystroke = (keys: string, ...rest: (string | number | undefined)[]) =>
  read(keys, (__, code) => vms.smg('READ_KEYSTROKE', vms.keyboard, code, ...rest));
const string = (
  keys: string,
  {
    prompt = '',
    most = 512,
    modifiers = 0,
    timeout = _ as number | undefined,
    terminators = _ as Raw | undefined,
    display = _ as number | undefined,
    initial = '',
  } = {},
) =>
  read(keys, (text, code) =>
    vms.smg(
      'READ_STRING',
      vms.keyboard,
      text,
      prompt,
      most,
      modifiers,
      timeout,
      terminators,
      _,
      code,
      display,
      initial,
    ),
  );
const composed = (keys: string, table?: number, display?: number, flags = 0) =>
  read(keys, (text, code) =>
    vms.smg('READ_COMPOSED_LINE', vms.keyboard, table, text, '->', _, display, flags, _, _, _, _, code),
  );
const keyTable = () => vms.results(1, (id) => vms.do('CREATE_KEY_TABLE', id))[0];

describe('READ_KEYSTROKE', () => {
  it.each([
    ['k', 107],
    [PF1, 256],
    [KP5, 265],
    [UP, 274],
    ['\x1bOA', 274],
    ['\x1b[29~', 296],
    ['\x1b[6~', 316],
    ['\x7f', 127],
    ['\x1b[99~', 511],
  ])('gives %j the code %i', (key, code) => {
    expect(keystroke(key)).toEqual([SS.NORMAL, '', code]);
  });

  it('prompts in a display, echoes nothing, and goes on to the next line', () => {
    const display = vms.box(2, 6);
    keystroke('k', '>>', _, display);
    vms.do('PUT_CHARS', display, 'next');
    expect(vms.screen.lines(2, 2)).toEqual(['>>    │', 'next  │', '──────┘']);
  });

  it('times out, takes what was typed ahead, and finds the end of file in Ctrl-Z', () => {
    expect(keystroke('', _, 9)).toEqual([SS.TIMEOUT, '', SMG.K_TRM_TIMEOUT]);
    expect(keystroke('d', _, 0)).toEqual([SS.NORMAL, '', 100]);
    expect(keystroke('\x1a')).toEqual([SMG_STATUS.EOF, '', 26]);
  });

  it('has names for the codes', () => {
    const name = (code: number) => vms.texts(1, (text) => vms.do('KEYCODE_TO_NAME', code, text))[0];
    expect([272, 295, 311, 1, 97].map(name)).toEqual(['COMMA', 'HELP', 'FIND', 'CTRLA', 'LOWERCASE_A']);
    expect(vms.results(1, (code) => vms.do('NAME_TO_KEYCODE', 'enter ', code))).toEqual([270]);
    expect(vms.smg('NAME_TO_KEYCODE', 'toString', 0)).toBe(SMG_STATUS.INVKEYNAM);
  });
});

describe('READ_STRING', () => {
  it('shows its prompt and each key in a display, within the border', () => {
    const display = vms.box(2, 10);
    const text = vms.dynamic();
    vms.start('READ_STRING', vms.keyboard, new Raw(text), 'say ', _, _, _, _, _, _, display);
    vms.type('');
    expect([vms.screen.lines()[1], vms.screen.cursor]).toEqual(['│say       │', [2, 6]]);
    vms.type(`xyz\x15hllo!\x7f${LEFT}${LEFT}${LEFT}e`);
    expect([vms.screen.lines()[1], vms.screen.cursor]).toEqual(['│say hello │', [2, 8]]);
    vms.host.type('\r');
    expect([vms.finish(), vms.string(text), vms.screen.cursor]).toEqual([SS.NORMAL, 'hello', [3, 2]]);
  });

  it('edits at the physical cursor without a display', () => {
    expect(string(`one two\ntree${LEFT}${LEFT}${LEFT}h\x05s\r`, { prompt: '? ' })).toEqual([
      SS.NORMAL,
      'one threes',
      13,
    ]);
    expect([vms.screen.lines(), vms.screen.cursor]).toEqual([['? one threes'], [2, 1]]);
  });

  it('ends when the buffer or the display is full, at a function key, and when its time is up', () => {
    expect(string('abc', { most: 3 })).toEqual([SS.NORMAL, 'abc', SMG.K_TRM_BUFFER_FULL]);
    expect(string('abc', { prompt: '>', display: vms.box(1, 4) })).toEqual([
      SS.NORMAL,
      'abc',
      SMG.K_TRM_BUFFER_FULL,
    ]);
    expect(string(`d${PF3}`, { initial: 'c' })).toEqual([SS.NORMAL, 'cd', SMG.K_TRM_PF3]);
    expect(string('d', { timeout: 5 })).toEqual([SS.TIMEOUT, 'd', SMG.K_TRM_TIMEOUT]);
    expect(string('', { most: 513 })[0]).toBe(SMG_STATUS.INVMAXLEN);
  });

  it('has modifiers and a set of terminators', () => {
    expect(string(`pw${UP}`, { modifiers: TRM.M_TM_NOECHO | TRM.M_TM_CVTLOW })).toEqual([
      SS.NORMAL,
      'PW',
      SMG.K_TRM_UP,
    ]);
    expect(vms.screen.lines()).toEqual([]);
    expect(string(`a${LEFT}`, { modifiers: TRM.M_TM_NOEDIT })).toEqual([SS.NORMAL, 'a', SMG.K_TRM_LEFT]);
    const comma = new Raw(vms.descriptor('\0\0\0\0\0\x10'));
    expect(string('a\rb,', { terminators: comma })).toEqual([SS.NORMAL, 'a\rb', 44]);
    expect(string('early', { modifiers: TRM.M_TM_PURGE, timeout: 0 })[1]).toBe('');
  });

  it('gives the text before Ctrl-Z first, and then the end of file', () => {
    expect([string('a\x1a'), string('')[0], string('\x1a')[0]]).toEqual([
      [SS.NORMAL, 'a', 26],
      SMG_STATUS.EOF,
      SMG_STATUS.EOF,
    ]);
  });

  it('is refused in a batched display', () => {
    const display = vms.box(1, 4);
    vms.do('BEGIN_DISPLAY_UPDATE', display);
    expect(string('', { display })[0]).toBe(SMG_STATUS.ILLBATFNC);
  });

  it('reads the records of a file as they are, and the lines of a pipe', () => {
    vms = new ScreenProcess({ interactive: false, input: 'piped\n', files: { 'KEYS.DAT': 'a\x7fb\nc\n' } });
    expect([string('', { prompt: '? ' }), string('', { timeout: 1 })[0], vms.host.output]).toEqual([
      [SS.NORMAL, 'piped', 13],
      SMG_STATUS.EOF,
      '? \n',
    ]);
    const [file] = vms.results(1, (id) => vms.do('CREATE_VIRTUAL_KEYBOARD', id, 'KEYS', '.DAT'));
    const next = () => read('', (text, code) => vms.smg('READ_STRING', file, text, _, _, _, _, _, _, code));
    expect([next(), next()[1], next()[0]]).toEqual([[SS.NORMAL, 'a\x7fb', 13], 'c', SMG_STATUS.EOF]);
    expect(vms.smg('CREATE_VIRTUAL_KEYBOARD', 1, 'NONE.DAT')).toBe(RMS.FNF);
  });
});

describe('READ_COMPOSED_LINE', () => {
  it('puts in what keys stand for, and echoes all but a silent terminator', () => {
    const table = keyTable();
    vms.do('ADD_KEY_DEF', table, 'PF1', _, _, 'ALL ');
    vms.do('ADD_KEY_DEF', table, 'kp5', _, _, 'SEEN');
    vms.do('ADD_KEY_DEF', table, 'PF3', _, SMG.M_KEY_NOECHO | SMG.M_KEY_TERMINATE, ' BUT THIS');
    expect(composed(`${PF1}IS \x1bOq${KP5}${PF3}`, table)).toEqual([
      SS.NORMAL,
      'ALL IS SEEN BUT THIS',
      SMG.K_TRM_PF3,
    ]);
    expect(vms.screen.lines()).toEqual(['->ALL IS SEEN']);
  });

  it('has states that pass, and states that are locked, from a file of commands', () => {
    const commands =
      '\xef\xbb\xbf! Keys\n$ DEFINE/KEY PF1 "" /SET=gold\ndef/key/if_state=(GOLD, SHIFT) -\n kp5 "Five ""5"""\nDEFINE /KEY KP5 five ! plain\nDEFINE/KEY/LOCK/SET_STATE=SHIFT PF3 ""\n';
    vms = new ScreenProcess({ files: { 'KEYS.COM': commands } });
    const table = keyTable();
    vms.do('LOAD_KEY_DEFS', table, 'KEYS', '.COM');
    expect(composed(`${PF1}${KP5},${KP5},${PF3}${KP5}${KP5}\r`, table)[1]).toBe(
      'Five "5",FIVE,Five "5"Five "5"',
    );
    expect(vms.texts(1, (old) => vms.do('SET_DEFAULT_STATE', table, 'default', old))).toEqual(['SHIFT']);
    expect(composed(`${KP5}\r`, table)[1]).toBe('FIVE');
  });

  it('loads a file of commands that is in UTF-16', () => {
    const text = '\ufeffDEFINE/KEY KP5 "caf\xe9"\r\n';
    const bytes = new Uint8Array(Uint16Array.from(text, (character) => character.charCodeAt(0)).buffer);
    vms = new ScreenProcess({ files: { 'KEYS.COM': bytes } });
    const table = keyTable();
    vms.do('LOAD_KEY_DEFS', table, 'KEYS.COM');
    expect(composed(`${KP5}\r`, table)[1]).toBe('caf\xe9');
  });

  it.each([
    ['DEFINE/KEY PF1', CLI_STATUS.INSFPRM],
    ['DEFINE/KEY PF1 a b', CLI_STATUS.MAXPARM],
    ['DEFINE/KEY/FAST PF1 a', CLI_STATUS.IVQUAL],
    ['DEFINE/KEY/LOCK PF1 a', CLI_STATUS.CONFLICT],
    ['DEFINE/KEY PF9 a', SMG_STATUS.INVKEYNAM],
    ['SHOW TIME', CLI_STATUS.IVVERB],
  ])('refuses %s', (command, status) => {
    expect(vms.smg('DEFINE_KEY', keyTable(), command)).toBe(status);
  });

  it('has definitions that can be listed, replaced, protected and deleted', () => {
    const table = keyTable();
    vms.do('DEFINE_KEY', table, 'DEFINE/KEY/NOECHO/TERM/SET=NEXT DO "go"');
    const [context, attributes] = [new Raw(vms.space(4)), vms.space(4)];
    expect(
      vms.texts(4, (name, state, ...rest) =>
        vms.do('LIST_KEY_DEFS', table, context, name, state, new Raw(attributes), ...rest),
      ),
    ).toEqual(['DO', 'DEFAULT', 'go', 'NEXT']);
    expect([vms.memory.long(attributes), vms.smg('LIST_KEY_DEFS', table, context)]).toEqual([
      0x13,
      SMG_STATUS.NOMOREKEYS,
    ]);
    expect(vms.smg('ADD_KEY_DEF', table, 'F16', _, SMG.M_KEY_PROTECTED, 'kept')).toBe(SMG_STATUS.PREDEFREP);
    expect([vms.smg('DELETE_KEY_DEF', table, 'DO'), vms.smg('DELETE_KEY_DEF', table, 'PF1')]).toEqual([
      SMG_STATUS.KEYDEFPRO,
      SMG_STATUS.KEYNOTDEF,
    ]);
    expect(vms.texts(1, (text) => vms.do('GET_KEY_DEF', table, 'DO', _, _, text))).toEqual(['kept']);
  });

  it('scrolls a display from prompt to prompt, and recalls earlier lines', () => {
    const display = vms.paste(vms.display(2, 20));
    for (const line of ['pear', 'plum', 'fig']) composed(`${line}\r`, _, display);
    expect(vms.screen.lines()).toEqual(['->plum', '->fig']);
    expect(composed(`${UP}${UP}${UP}${DOWN}s\r`, _, display, SMG.M_NOKEEP)[1]).toBe('plums');
    const recalled = (match?: string, number?: number) =>
      read('', (text) => vms.smg('RETURN_INPUT_LINE', vms.keyboard, text, match, number)).slice(0, 2);
    expect([recalled(_, 1)[1], recalled(_, 3)[1], recalled('PE')[1], recalled('fox')[0]]).toEqual([
      'fig',
      'pear',
      'pear',
      SMG_STATUS.LINNOTFND,
    ]);
    vms.do('REPLACE_INPUT_LINE', vms.keyboard, 'figplum', 2);
    expect([recalled(_, 1)[1], recalled(_, 2)[1]]).toEqual(['figplum', 'pear']);
  });
});

describe('READ_VERIFY', () => {
  const verify = (keys: string, modifiers = 0, picture = '\x04\x04\0\x01') =>
    read(keys, (text, code) =>
      vms.smg(
        'READ_VERIFY',
        vms.keyboard,
        text,
        '  - ',
        picture,
        ' ',
        '_',
        'No ',
        modifiers,
        _,
        _,
        _,
        code,
        vms.box(1, 8),
      ),
    );

  it('skips markers, and ends at a character that the picture does not allow', () => {
    expect(verify('12x')).toEqual([SS.NORMAL, '12- ', 120]);
    expect(vms.screen.lines()[1]).toBe('│No 12-_ │');
    expect(verify('34x', TRM.M_TM_CVTLOW | TRM.M_TM_AUTO_TAB)).toEqual([
      SS.NORMAL,
      '34-X',
      SMG.K_TRM_BUFFER_FULL,
    ]);
  });

  it('fills from the right', () => {
    expect(verify('12\r', TRM.M_TM_R_JUST, '\x04\x04\0\x04')).toEqual([SS.NORMAL, ' 1-2', 13]);
    expect(verify('', 0, '\x04')[0]).toBe(SMG_STATUS.LENNOTEQL);
  });
});

it('READ_LOCATOR has the terminal report a press of the mouse', () => {
  vms.host.type('\x1b[<0;3;3m\x1b[<2;40;12M');
  expect(vms.results(3, (...places) => vms.do('READ_LOCATOR', vms.keyboard, ...places))).toEqual([
    12,
    40,
    SMG.K_TRM_THIRD_DOWN,
  ]);
  expect(vms.sent()).toMatch(/1000h.*1000l$/);
});

it('GET_KEYBOARD_ATTRIBUTES tells of the terminal and of what was typed ahead', () => {
  const block = vms.space(36);
  vms.host.type('xy');
  vms.do('GET_KEYBOARD_ATTRIBUTES', vms.keyboard, new Raw(block), SMG.C_KEYBOARD_INFO_BLOCK);
  expect([...vms.memory.bytes(block + 12, 8)]).toEqual([DC.TERM, 20, 96, 120, 80, 0, 2, 0]);
  expect(vms.smg('GET_KEYBOARD_ATTRIBUTES', vms.keyboard, new Raw(block), 20)).toBe(SMG_STATUS.INVARG);
});

describe('a menu', () => {
  /** An array of strings, whose indexes count from `first` if that is given. */
  function choices(texts: string[], first?: number): Raw {
    const size = Math.max(...texts.map(({ length }) => length)) + 1;
    const address = vms.bytes(texts.map((text) => text.padEnd(size)).join(''));
    const bounds = first === undefined ? [0x01000000] : [0x01c00000];
    return new Raw(
      vms.longs(
        0x040e0000 | size,
        address,
        ...bounds,
        size * texts.length,
        0,
        texts.length,
        first ?? 0,
        (first ?? 0) + texts.length - 1,
      ),
    );
  }
  const select = (display: number, keys: string, flags = 0, first?: number, ...renditions: number[]) => {
    const number = vms.space(2);
    const [status, text, code] = read(keys, (string, key) =>
      vms.smg(
        'SELECT_FROM_MENU',
        vms.keyboard,
        display,
        new Raw(number),
        first,
        flags,
        _,
        _,
        key,
        string,
        ...renditions,
      ),
    );
    return { status, text: text.trimEnd(), code, number: vms.memory.word(number) };
  };
  const COMPASS = ['NW', 'N', 'NE', 'W', 'Here', 'E', 'SW', 'S', 'SE'];

  it('is a block by default, and can return at any key', () => {
    const display = vms.paste(vms.display(6, 21));
    vms.do('CREATE_MENU', display, choices(COMPASS), _, SMG.M_DOUBLE_SPACE, _, _, SMG.M_BOLD);
    expect(vms.screen.lines()).toEqual([
      ' NW      N       NE',
      '',
      ' W       Here    E',
      '',
      ' SW      S       SE',
    ]);
    expect(select(display, `${DOWN}${DOWN}${LEFT}q`, SMG.M_RETURN_IMMED, 5)).toEqual({
      status: SS.NORMAL,
      text: 'SW',
      code: 113,
      number: 7,
    });
    expect([vms.screen.renditions()[4], vms.screen.cursor]).toEqual([' 33      1       11', [5, 2]]);
    expect(select(display, `q${PF1}${RIGHT}\x1b[29~`).text).toBe('SE');
    expect(select(display, `${PF1}${UP}\x1a`)).toMatchObject({ status: SMG_STATUS.EOF, number: 1 });
  });

  it('scrolls down a column, ignores blank choices, and can lose those that were chosen', () => {
    const display = vms.paste(vms.display(2, 10));
    vms.do('CREATE_MENU', display, choices(['one', '', 'two', 'three'], 0), SMG.K_VERTICAL);
    expect(select(display, `${DOWN}${DOWN}\r`, SMG.M_REMOVE_ITEM)).toMatchObject({
      text: 'three',
      number: 3,
    });
    expect(vms.screen.lines()).toEqual([' two', ' three']);
    expect(select(display, `${DOWN}${DOWN}\r`, SMG.M_REMOVE_ITEM).text).toBe('two');
    expect(select(display, '\r', SMG.M_REMOVE_ITEM).number).toBe(0);
    expect(select(display, '').status).toBe(SMG_STATUS.INVARG);
    vms.do('DELETE_MENU', display, SMG.M_ERASE_MENU);
    expect([vms.screen.lines(), select(display, '').status]).toEqual([[], SMG_STATUS.INVDIS_ID]);
  });

  it('stays on the screen when it is deleted without being erased', () => {
    const display = vms.paste(vms.display(2, 10));
    vms.do('CREATE_MENU', display, choices(['tea', 'milk']), SMG.K_VERTICAL);
    vms.do('DELETE_MENU', display);
    expect([vms.screen.lines(), select(display, '').status]).toEqual([
      [' tea', ' milk'],
      SMG_STATUS.INVDIS_ID,
    ]);
  });

  it('scrolls along a row, with its own rendition for the current choice', () => {
    const display = vms.paste(vms.display(3, 16));
    vms.do(
      'CREATE_MENU',
      display,
      choices(['Add', 'Look up', 'Quit']),
      SMG.K_HORIZONTAL,
      _,
      2,
      SMG.M_REVERSE,
    );
    expect(vms.screen.lines()).toEqual(['', ' Add    Look up']);
    expect(select(display, `${RIGHT}${RIGHT}\r`, 0, 2, SMG.M_BOLD, 0).number).toBe(3);
    expect([vms.screen.lines(2), vms.screen.renditions(2)]).toEqual([
      [' Look up    Quit'],
      [' 2222222    1111'],
    ]);
  });

  it('can wrap, and highlight whole fields', () => {
    const display = vms.paste(vms.display(3, 10));
    vms.do(
      'CREATE_MENU',
      display,
      choices(['three', 'a']),
      SMG.K_VERTICAL,
      SMG.M_WRAP_MENU | SMG.M_FULL_FIELD,
    );
    expect([select(display, `${UP}\r`).text, vms.screen.renditions()]).toEqual(['a', ['', ' 222222']]);
  });
});

describe('trapping', () => {
  /** A routine that copies its first two arguments, and the block that the first may point to. */
  function recorder(copiesBlock = false) {
    const record = vms.space(12);
    const address = [...new Uint8Array(Uint32Array.of(record).buffer)];
    const copy = copiesBlock ? [0x28, 12, 0xbc, 4, 0x9f] : [0x7d, 0xac, 4, 0x9f];
    return {
      routine: new Raw(vms.bytes([0x3c, 0, ...copy, ...address, 0x04])),
      got: () => [0, 4, 8].map((at) => vms.memory.long(record + at)),
    };
  }
  const pause = () => vms.call('LIB$WAIT', vms.longs(0x4080));
  const broadcast = (text: string) => vms.call('SYS$BRKTHRUW', 0, text, 'TT', 1);

  it('keeps broadcasts off the screen, and tells of each', () => {
    const { routine, got } = recorder();
    vms.do('SET_BROADCAST_TRAPPING', vms.pasteboard, routine, new Raw(77));
    broadcast('mail');
    pause();
    const next = () =>
      read('', (text, type) => vms.smg('GET_BROADCAST_MESSAGE', vms.pasteboard, text, _, type));
    expect([got()[0], next(), next()[0], vms.screen.lines()]).toEqual([
      77,
      [SS.NORMAL, 'mail', MSG.TRMBRDCST],
      SMG_STATUS.NO_MORMSG,
      [],
    ]);
    vms.do('DISABLE_BROADCAST_TRAPPING', vms.pasteboard);
    broadcast('seen');
    expect(vms.screen.lines().join('')).toBe('seen');
  });

  it('tells of unsolicited input, and leaves it to be read', () => {
    const { routine, got } = recorder();
    vms.do('ENABLE_UNSOLICITED_INPUT', vms.pasteboard, routine, new Raw(77));
    pause();
    expect(got()[1]).toBe(0);
    vms.host.type('k');
    pause();
    expect([got().slice(0, 2), keystroke('')[2]]).toEqual([[vms.pasteboard, 77], 107]);
  });

  it('stops telling of unsolicited input', () => {
    const { routine, got } = recorder();
    vms.do('ENABLE_UNSOLICITED_INPUT', vms.pasteboard, routine, new Raw(77));
    vms.do('DISABLE_UNSOLICITED_INPUT', vms.pasteboard);
    vms.host.type('k');
    pause();
    expect([got()[1], keystroke('')[2]]).toEqual([0, 107]);
  });

  it('takes control keys out of band', () => {
    const { routine, got } = recorder(true);
    vms.do('SET_OUT_OF_BAND_ASTS', vms.pasteboard, (1 << 3) | (1 << 23), routine, new Raw(77));
    expect(keystroke('\x03k')[2]).toBe(107);
    pause();
    expect(got()).toEqual([vms.pasteboard, 77, 0x20202003]);
  });

  it('lets an AST cancel a read', () => {
    const keyboard = vms.longs(vms.keyboard);
    // The AST's own argument list is too long for SMG$, so a routine passes its first argument on.
    const target = [...new Uint8Array(Uint32Array.of(vms.addressOf('SMG$CANCEL_INPUT')).buffer)];
    const routine = vms.bytes([0, 0, 0xdd, 0xac, 4, 0xfb, 1, 0x9f, ...target, 0x04]);
    vms.call('SYS$SETIMR', 0, vms.quad(-10_000_000n), routine, keyboard);
    expect(string('ab', { timeout: 5 })).toEqual([SS.ABORT, 'ab', SMG.K_TRM_CANCELLED]);
  });
});

it('sets the keypad for applications and for numbers, and leaves it numeric', () => {
  const { keyboard } = vms;
  vms.do('SET_KEYPAD_MODE', keyboard, SMG.M_KEYPAD_NUMERIC);
  vms.do('SET_KEYPAD_MODE', keyboard, SMG.M_KEYPAD_APPLICATION);
  vms.do('DELETE_VIRTUAL_KEYBOARD', keyboard);
  expect(vms.sent()).toBe('\x1b=\x1b>\x1b=\x1b>');
  expect(vms.smg('SET_KEYPAD_MODE', keyboard, 0)).toBe(SMG_STATUS.INVKBD_ID);
});

// As on VMS 5.5.
it('takes a record of a file for each keystroke, and ends a menu at the end of the file', () => {
  vms = new ScreenProcess({ files: { 'KEYS.DAT': 'xyz\n\nBlue\n' } });
  const [file] = vms.results(1, (id) => vms.do('CREATE_VIRTUAL_KEYBOARD', id, 'KEYS.DAT'));
  const key = () => vms.results(1, (code) => vms.do('READ_KEYSTROKE', file, code))[0];
  expect([key(), key()]).toEqual([120, 13]);
  const display = vms.box(3, 9);
  vms.do(
    'CREATE_MENU',
    display,
    new Raw(vms.longs(0x040e0004, vms.bytes('Red Blue'), 0x01000000, 8)),
    SMG.K_VERTICAL,
  );
  const select = (choice: Raw, code: Raw) =>
    expect(vms.smg('SELECT_FROM_MENU', file, display, choice, _, _, _, _, code)).toBe(SMG_STATUS.EOF);
  expect(vms.results(2, select)).toEqual([1, 66]);
});

it("keeps a transcript on the last row, as VMS 4's adventure games do", () => {
  const display = vms.paste(vms.display(3, 12));
  vms.do('SET_CURSOR_ABS', display, 3, 1);
  vms.do('PUT_WITH_SCROLL', display, 'A hall.');
  vms.do('PUT_WITH_SCROLL', display);
  vms.host.type('go\r');
  vms.texts(1, (text) => vms.do('READ_COMPOSED_LINE', vms.keyboard, _, text, '>', _, display));
  expect(vms.screen.lines()).toEqual(['A hall.', '', '>go']);
  vms.do('PUT_WITH_SCROLL', display, 'A long corridor.', _, SMG.M_BOLD, _, 1);
  expect(vms.screen.lines()).toEqual(['>go', 'A long corri', 'dor.']);
});
