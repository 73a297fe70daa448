import { readLibrary, textOfModule } from '@vaxkit/object-format';
import { HLP, LBR, LBR_STATUS, LHI, NAM, PRT, RMS, SS } from '@vaxkit/starlet';
import { describe, expect, it } from 'vitest';
import { helpLibrary } from '../../testing/help-library';
import { TestProcess } from '../../testing/routines';
import { Raw, ScreenProcess } from '../../testing/screens';

const files = {
  'h.hlb': helpLibrary(),
  'more.hlb': helpLibrary({ EXTRA: '1 EXTRA| More.' }),
  'bad.hlb': 'text',
};
const split = (text: string) => text.split('\n').filter((line) => line !== '');

function opened(use: number, name = 'H.HLB', options = [0]) {
  const vms = new TestProcess({ files });
  const [id, rfa] = [vms.space(4), vms.space(8)];
  vms.call('LBR$INI_CONTROL', id, vms.longs(use));
  const status = vms.call('LBR$OPEN', id, name, vms.longs(...options, 0, 0, 0, 0));
  const lbr = (routine: string, ...args: (number | string)[]) => vms.call(`LBR$${routine}`, id, ...args);
  // An action routine that prints its first argument: PUSHL 4(AP); CALLS #1,@#LIB$PUT_OUTPUT; RET
  const target = new Uint8Array(Uint32Array.of(vms.addressOf('LIB$PUT_OUTPUT')).buffer);
  const print = vms.bytes([0, 0, 0xdd, 0xac, 4, 0xfb, 1, 0x9f, ...target, 4]);
  return {
    vms,
    status,
    lbr,
    rfa,
    print,
    saved: (file: string) => readLibrary(vms.host.files.contents()[file]),
  };
}

describe('a library', () => {
  it('is read by key, in either mode', () => {
    const { vms, lbr, rfa } = opened(LBR.C_READ);
    const result = vms.descriptor(0);
    expect([lbr('GET_RECORD', vms.descriptor(9)), lbr('LOOKUP_KEY', 'COP', rfa)]).toEqual([
      LBR_STATUS.LKPNOTDON,
      LBR_STATUS.KEYNOTFND,
    ]);
    lbr('LOOKUP_KEY', 'copyright', rfa);
    expect([lbr('GET_RECORD', vms.descriptor(6), result), vms.string(result)]).toEqual([
      LBR_STATUS.RECTRUNC,
      '1 COPY',
    ]);
    lbr('SET_LOCATE');
    expect([lbr('GET_RECORD', 0, result), vms.string(result), lbr('GET_RECORD')]).toEqual([
      SS.NORMAL,
      ' None.',
      RMS.EOF,
    ]);
    expect([lbr('FIND', rfa), lbr('GET_RECORD'), lbr('FIND', vms.longs(99, 0))]).toEqual([
      1,
      1,
      LBR_STATUS.INVRFA,
    ]);
    expect([lbr('DELETE_KEY', 'COPY'), lbr('CLOSE'), lbr('CLOSE')]).toEqual([
      LBR_STATUS.ILLOP,
      LBR_STATUS.NORMAL,
      LBR_STATUS.ILLCTL,
    ]);
  });

  it('lists its keys and describes itself', () => {
    const { vms, lbr, print } = opened(LBR.C_READ);
    const header = vms.space(512);
    const statuses = ['C*', 'c*'].map((pattern) => lbr('GET_INDEX', vms.longs(1), print, pattern));
    expect([statuses, vms.host.output]).toEqual([[SS.NORMAL, LBR_STATUS.NOMTCHFOU], 'COPY\nCOPYRIGHT\n']);
    expect(lbr('SET_INDEX', vms.longs(2))).toBe(LBR_STATUS.ILLIDXNUM);
    lbr('GET_HEADER', header);
    expect([LHI.L_TYPE, LHI.L_MODCNT, LHI.L_UPDTIM].map((field) => vms.memory.long(header + field))).toEqual([
      3, 4, 2,
    ]);
  });

  it('has a module replaced as the manual says', () => {
    const { vms, lbr, rfa, saved } = opened(LBR.C_UPDATE);
    const [old, other] = [vms.space(8), vms.space(4)];
    for (const line of ['1 HELP', ' New.']) lbr('PUT_RECORD', line, rfa);
    lbr('PUT_END');
    expect([lbr('INSERT_KEY', 'help', rfa), lbr('REPLACE_KEY', 'HELP', old, rfa)]).toEqual([
      LBR_STATUS.DUPKEY,
      1,
    ]);
    expect([lbr('DELETE_DATA', rfa), lbr('DELETE_DATA', old), lbr('DELETE_KEY', 'LONG')]).toEqual([
      LBR_STATUS.STILLKEYS,
      1,
      1,
    ]);
    vms.call('LBR$INI_CONTROL', other, vms.longs(LBR.C_UPDATE));
    expect(vms.call('LBR$OPEN', other, 'H.HLB')).toBe(RMS.FLK);
    lbr('CLOSE');
    const { modules } = saved('h.hlb');
    expect([modules.map(({ name }) => name), textOfModule(modules[2])]).toEqual([
      ['COPY', 'COPYRIGHT', 'HELP'],
      '1 HELP\n New.\n',
    ]);
  });

  it('is opened again by its NAM block, and named even when it is missing', () => {
    const vms = new TestProcess({ files });
    const [id, block, result] = [vms.space(4), vms.space(NAM.C_BLN), vms.dynamic()];
    vms.memory.setByte(block + NAM.B_RSS, 255);
    vms.memory.setLong(block + NAM.L_RSA, vms.space(255));
    const open = (name: string | number) => {
      vms.call('LBR$INI_CONTROL', id, vms.longs(LBR.C_READ), 0, block);
      const status = vms.call('LBR$OPEN', id, name, 0, '.HLB', 0, result);
      vms.call('LBR$CLOSE', id);
      return [status, vms.string(result)?.replace(/.*]/, '')];
    };
    expect(open(0)[0]).toBe(LBR_STATUS.NOFILNAM);
    expect([open('NONE'), open('H'), open(0)]).toEqual([
      [RMS.FNF, 'NONE.HLB;'],
      [LBR_STATUS.NORMAL, 'H.HLB;1'],
      [LBR_STATUS.NORMAL, 'H.HLB;1'],
    ]);
  });

  it('takes the name of a related file, but not its device or directory', () => {
    const vms = new TestProcess({ files });
    const [id, related, result] = [vms.space(4), vms.space(NAM.C_BLN), vms.dynamic()];
    const [name, text] = ['ELSEWHERE:[OTHER]MORE.HLP;1', vms.space(32)];
    vms.memory.setText(text, name);
    vms.memory.setByte(related + NAM.B_RSL, name.length);
    vms.memory.setLong(related + NAM.L_RSA, text);
    vms.call('LBR$INI_CONTROL', id, vms.longs(LBR.C_READ));
    expect(vms.call('LBR$OPEN', id, '.HLB', 0, 0, related, result)).toBe(LBR_STATUS.NORMAL);
    expect(vms.string(result)).toMatch(/]MORE\.HLB;1$/);
  });

  it('has a key replaced although the old address is in read-only memory', () => {
    const { vms, lbr, rfa } = opened(LBR.C_UPDATE);
    const [range, found] = [vms.space(8), vms.space(8)];
    vms.call('SYS$EXPREG', 1, range);
    const old = vms.memory.long(range);
    lbr('LOOKUP_KEY', 'HELP', old);
    expect(vms.call('SYS$SETPRT', range, 0, 0, PRT.C_UR)).toBe(SS.NORMAL);
    lbr('LOOKUP_KEY', 'COPY', rfa);
    expect([lbr('REPLACE_KEY', 'HELP', old, rfa), lbr('LOOKUP_KEY', 'HELP', found)]).toEqual([1, 1]);
    expect(vms.memory.text(found, 6)).toBe(vms.memory.text(rfa, 6));
  });

  // These three are as VMS 7.1 was seen to do.
  it('gives LBR$_NORMAL for what concerns its file, and SS$_NORMAL for its keys', () => {
    const { vms, lbr, status, rfa } = opened(LBR.C_UPDATE);
    expect([status, lbr('GET_HEADER', vms.space(512)), lbr('LOOKUP_KEY', 'COPY', rfa), lbr('CLOSE')]).toEqual(
      [LBR_STATUS.NORMAL, LBR_STATUS.NORMAL, SS.NORMAL, LBR_STATUS.NORMAL],
    );
  });

  it('frees its index when it cannot be opened', () => {
    const { lbr, status } = opened(LBR.C_UPDATE, 'NONE.HLB');
    expect([status, lbr('CLOSE')]).toEqual([RMS.FNF, LBR_STATUS.ILLCTL]);
  });

  it('lets a module be deleted twice, once it has no key', () => {
    const { vms, lbr, rfa } = opened(LBR.C_UPDATE);
    lbr('LOOKUP_KEY', 'COPY', rfa);
    const early = lbr('DELETE_DATA', rfa);
    lbr('DELETE_KEY', 'COPY');
    expect([
      early,
      lbr('DELETE_DATA', rfa),
      lbr('DELETE_DATA', rfa),
      lbr('DELETE_DATA', vms.longs(99, 0)),
    ]).toEqual([LBR_STATUS.STILLKEYS, SS.NORMAL, SS.NORMAL, LBR_STATUS.INVRFA]);
  });

  it('cannot lose a key while its keys are being given out', () => {
    const { vms, lbr } = opened(LBR.C_UPDATE);
    const bytesOf = (address: number) => new Uint8Array(Uint32Array.of(address).buffer);
    // PUSHL 4(AP); PUSHL #index; CALLS #2,@#LBR$DELETE_KEY; RET
    const [index, target] = [vms.longs(1), vms.addressOf('LBR$DELETE_KEY')].map(bytesOf);
    const deleting = vms.bytes([0, 0, 0xdd, 0xac, 4, 0xdd, 0x8f, ...index, 0xfb, 2, 0x9f, ...target, 4]);
    expect([lbr('GET_INDEX', vms.longs(1), deleting), lbr('DELETE_KEY', 'COPY')]).toEqual([
      LBR_STATUS.UPDURTRAV,
      SS.NORMAL,
    ]);
  });

  it('is flushed only in the two ways that there are', () =>
    expect(opened(LBR.C_UPDATE).lbr('FLUSH', 2)).toBe(LBR_STATUS.BADPARAM));

  it('of objects is made, with symbols and an ident', () => {
    const { vms, lbr, rfa, print, saved } = opened(LBR.C_CREATE, 'n.olb', [LBR.C_TYP_OBJ, 31, 0, 2, 33]);
    lbr('PUT_RECORD', 'abc', rfa);
    lbr('PUT_END');
    lbr('INSERT_KEY', 'ONE', rfa);
    lbr('SET_INDEX', vms.longs(2));
    for (const key of ['b', 'A']) lbr('INSERT_KEY', key, rfa);
    expect(lbr('INSERT_KEY', 'X'.repeat(32), rfa)).toBe(LBR_STATUS.INVKEY);
    const header = vms.descriptor(49);
    lbr('SET_MODULE', rfa, header, 0, '\x01\x02V2');
    lbr('SEARCH', vms.longs(2), rfa, print);
    expect([vms.host.output, vms.string(header)![4], vms.string(header)!.slice(16, 20)]).toEqual([
      'A\nb\n',
      '\x03',
      '\x01\x02V2',
    ]);
    lbr('FLUSH', 0);
    expect(saved('n.olb').modules).toMatchObject([
      { name: 'ONE', symbols: ['A', 'b'], ident: 'V2', selective: true },
    ]);
  });

  it.each([
    [LBR.C_READ, 'NONE.HLB', [], RMS.FNF],
    [LBR.C_READ, 'BAD.HLB', [], LBR_STATUS.ILLFMT],
    [LBR.C_CREATE, 'N.TLB', [LBR.C_TYP_TXT, 0], LBR_STATUS.ILLCREOPT],
    [LBR.C_CREATE, 'N.TLB', [LBR.C_TYP_TXT, 31, 0, 1, 8], LBR_STATUS.ILLCREOPT],
    [LBR.C_CREATE, 'N.LIB', [128, 31], LBR_STATUS.ILLTYP],
  ])('is refused: %i %s %j', (use, name, options, status) =>
    expect(opened(use, name, options).status).toBe(status),
  );
});

describe('help', () => {
  function help(request: string, input?: string, library = 'H') {
    const vms = new TestProcess({ files, input });
    vms.call('LIB$SET_LOGICAL', 'HLP$LIBRARY', 'MORE');
    const flags = vms.longs(HLP.M_PROCESS | HLP.M_HELP | (input === undefined ? 0 : HLP.M_PROMPT));
    const status = vms.call(
      'LBR$OUTPUT_HELP',
      vms.addressOf('LIB$PUT_OUTPUT'),
      vms.longs(30),
      request,
      library,
      flags,
      vms.addressOf('LIB$GET_INPUT'),
    );
    return status === SS.NORMAL ? split(vms.host.output) : status;
  }
  const TOPICS = ['  Additional information available:', '  COPY       COPYRIGHT  HELP', '  LONG'];

  it.each([
    ['', ['HELP', '   Name a topic.', ...TOPICS]],
    ['copy', ['COPY', '   Copies a file.', TOPICS[0], '  Parameters Qualifiers /LOG', '  /NEW']],
    ['copy p in', ['COPY', '  Parameters', '    Input', '       The first.']],
    ['copy/n', ['COPY', '  /NEW[=n]', '   Makes one.']],
    ['copy q', ['COPY', '  Qualifiers', '    /LOG', '     Says so.', '    /NEW[=n]', '     Makes one.']],
    ['*P*t', ['COPYRIGHT', '   None.']],
    [
      'copy par...',
      ['COPY', '  Parameters', '     Two files.', 'COPY', '  Parameters', '    Input', '       The first.'],
    ],
    ['zz top', ['  Sorry, no documentation on ZZ TOP', ...TOPICS]],
    ['@none', ['  Sorry, no documentation on @NONE', ...TOPICS]],
    ['ex', ['EXTRA', '   More.']],
  ])('answers %j', (request, lines) => expect(help(request)).toEqual(lines));

  it('prompts at each level, and goes up at an empty line', () => {
    const prompts = (help('copy', 'par\ninp\n\n\n@more\n\n\nunread\n') as string[]).filter((line) =>
      /\? $|EXTRA/.test(line),
    );
    expect(prompts).toEqual([
      'COPY Subtopic? ',
      'COPY Parameters Subtopic? ',
      'COPY Parameters Subtopic? ',
      'COPY Subtopic? ',
      'Topic? ',
      '  EXTRA',
      '@MORE Topic? ',
      'Topic? ',
    ]);
  });

  it('needs its library', () => expect(help('', undefined, 'NONE')).toBe(RMS.FNF));

  it('goes to the routine of LBR$GET_HELP', () => {
    const { vms, lbr, print } = opened(LBR.C_READ);
    lbr('GET_HELP', 0, print, 0, 'COPY', '/LOG', '', 'ignored');
    expect(split(vms.host.output)).toEqual(['COPY', '/LOG', ' Says so.']);
  });

  it('marks every line of a miss for the routine of LBR$GET_HELP', () => {
    const { vms, lbr } = opened(LBR.C_READ);
    const seen = vms.space(1);
    const place = new Uint8Array(Uint32Array.of(seen).buffer);
    // Sets the bit that the flags number: BBSS @8(AP),@#seen,.+0; MOVL #1,R0; RET
    lbr(
      'GET_HELP',
      0,
      vms.bytes([0, 0, 0xe2, 0xbc, 8, 0x9f, ...place, 0, 0xd0, 1, 0x50, 4]),
      0,
      'COPY',
      'ZZ',
    );
    // A log of VMS 7.1 has 3 for the keys, 1 for the apology and 5 for the other topics.
    expect(vms.memory.byte(seen)).toBe((1 << 3) | (1 << 1) | (1 << 5));
  });

  it('is about HELP when LBR$GET_HELP has no key', () => {
    const { vms, lbr } = opened(LBR.C_READ);
    lbr('GET_HELP');
    expect(split(vms.host.output)).toEqual(['HELP', '   Name a topic.']);
  });

  it('lists the topics without instructions when no flags are given', () => {
    const vms = new TestProcess({ files, input: '\n' });
    vms.call(
      'LBR$OUTPUT_HELP',
      vms.addressOf('LIB$PUT_OUTPUT'),
      0,
      '',
      'H',
      0,
      vms.addressOf('LIB$GET_INPUT'),
    );
    expect(split(vms.host.output)[0]).toBe('  Information available:');
  });

  it('is paged in a display', () => {
    const vms = new ScreenProcess({ files });
    vms.start('PUT_HELP_TEXT', vms.paste(vms.display(8, 40)), vms.keyboard, 'long', 'H');
    vms.type('');
    expect(vms.screen.lines()).toEqual([
      '',
      'LONG',
      '',
      '   Line 1',
      '   Line 2',
      '   Line 3',
      '',
      'Press RETURN to continue ...',
    ]);
    vms.type('\r');
    expect(vms.screen.lines().slice(-3)).toEqual(['   Line 9', '', 'Topic?']);
    vms.host.type('\r');
    expect(vms.finish()).toBe(SS.NORMAL);
  });

  it('covers a menu at the Help key, for its current choice', () => {
    const vms = new ScreenProcess({ files });
    const display = vms.paste(vms.display(2, 40));
    vms.do('CREATE_MENU', display, new Raw(vms.longs(0x040e0005, vms.bytes('Help Copyr'), 0x01000000, 10)));
    const menu = vms.screen.lines();
    vms.start('SELECT_FROM_MENU', vms.keyboard, display, new Raw(vms.space(4)), undefined, undefined, 'H');
    vms.type('\x1b[C\x1b[28~');
    expect(vms.screen.lines()).toEqual(['', 'COPYRIGHT', '', '   None.', '', 'Topic?']);
    vms.type('\r');
    expect(vms.screen.lines()).toEqual(menu);
  });
});
