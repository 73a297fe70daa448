import { DVI, LIB, LNM, SS } from '@vaxkit/starlet';
import { describe, expect, it } from 'vitest';
import { runMacro } from '../../../testing/programs';
import { testProcess } from '../../../testing/routines';

describe('event flags and logical units', () => {
  it.each([
    ['EF', 63, 32, LIB.INSEF, LIB.EF_ALRFRE, LIB.EF_RESSYS],
    ['LUN', 119, 100, LIB.INSLUN, LIB.LUNALRFRE, LIB.LUNRESSYS],
  ])(
    'LIB$GET_%s gives out %i down to %i, and takes them back once',
    (kind, first, last, noneLeft, isFree, isSystem) => {
      const p = testProcess();
      const cell = p.space(4);
      const get = () => [p.call(`LIB$GET_${kind}`, cell), p.memory.long(cell) | 0];
      const free = (number: number) => p.call(`LIB$FREE_${kind}`, p.longs(number));
      for (let number = first; number >= last; number--) expect(get()).toEqual([1, number]);
      expect(get()).toEqual([noneLeft, -1]);
      expect([free(last + 5), free(last + 5), free(24)]).toEqual([1, isFree, isSystem]);
      expect(get()).toEqual([1, last + 5]);
    },
  );

  it('reserves a flag that is free', () => {
    const p = testProcess();
    const statuses = [63, 63, 5, 0].map((flag) => p.call('LIB$RESERVE_EF', p.longs(flag)));
    expect(statuses).toEqual([1, LIB.EF_ALRRES, LIB.EF_ALRRES, LIB.EF_RESSYS]);
  });
});

describe('symbols', () => {
  it('are found in the local table before the global one, until they are deleted', () => {
    const p = testProcess();
    const [global, table] = [p.longs(2), p.space(4)];
    const get = () => [
      ...p.textOf((length, text) => p.call('LIB$GET_SYMBOL', 'name ', text, length, table)),
      p.memory.long(table),
    ];
    p.call('LIB$SET_SYMBOL', 'NAME', 'far', global);
    p.call('LIB$SET_SYMBOL', 'Name', 'near');
    expect(get()).toEqual([1, 'near', 1]);
    expect([p.call('LIB$DELETE_SYMBOL', 'NAME'), p.call('LIB$DELETE_SYMBOL', 'NAME')]).toEqual([
      1,
      LIB.NOSUCHSYM,
    ]);
    expect(get()).toEqual([1, 'far', 2]);
    p.call('LIB$DELETE_SYMBOL', 'NAME', global);
    expect(get()[0]).toBe(LIB.NOSUCHSYM);
  });

  it('need a proper name, table and value', () => {
    const p = testProcess();
    expect(p.call('LIB$SET_SYMBOL', '?A', 'x')).toBe(LIB.INVSYMNAM);
    expect(p.call('LIB$SET_SYMBOL', 'A', 'x', p.longs(3))).toBe(LIB.INVARG);
    expect(p.call('LIB$SET_SYMBOL', 'A', 'x'.repeat(1025))).toBe(LIB.INVARG);
  });

  it('have beside them a common area of 252 characters', () => {
    const p = testProcess();
    expect([p.call('LIB$PUT_COMMON', 'A'), p.call('LIB$PUT_COMMON', 'x'.repeat(253))]).toEqual([
      1,
      LIB.STRTRU,
    ]);
    expect(p.textOf((length, text) => p.call('LIB$GET_COMMON', text, length))).toEqual([1, 'x'.repeat(252)]);
  });
});

describe('settings', () => {
  it.each([
    ['LIB$CURRENCY', 'SYS$CURRENCY', '$'],
    ['LIB$DIGIT_SEP', 'SYS$DIGIT_SEP', ','],
    ['LIB$RADIX_POINT', 'SYS$RADIX_POINT', '.'],
  ])('%s follows %s', (routine, logicalName, standard) => {
    const p = testProcess();
    const text = p.dynamic();
    expect([p.call(routine, text), p.string(text)]).toEqual([1, standard]);
    p.call('LIB$SET_LOGICAL', logicalName, 'X');
    expect([p.call(routine, text), p.string(text)]).toEqual([1, 'X']);
  });

  it('give a page 66 lines, or a sensible number from SYS$LP_LINES', () => {
    const p = testProcess();
    const lines = ['72', '5'].map(
      (value) => p.call('LIB$SET_LOGICAL', 'SYS$LP_LINES', value) && p.call('LIB$LP_LINES'),
    );
    expect(lines).toEqual([72, 66]);
  });

  it.each([
    ['LIB$INT_OVER', '20'],
    ['LIB$FLT_UNDER', '40'],
    ['LIB$DEC_OVER', '80'],
  ])("%s sets the caller's trap bit, and returns the old one", (routine, bit) => {
    const { lines } = runMacro(`
        .ENTRY  MAIN,0
        .IRP    SETTING,<1,0>
        PUSHL   #SETTING
        PUSHL   SP
        CALLS   #1,G^${routine}
        MOVPSL  R1
        BICL    #^X1F,R1
        SHOW    <!UL !XB>,R0,R1
        .ENDR
        RET`);
    expect(lines).toEqual([`0 ${bit}`, '1 00']);
  });
});

it('LIB$GET_LOGICAL gives any value of a search list', () => {
  const vms = testProcess();
  vms.call('LIB$SET_LOGICAL', 'LIST', 0, 0, 0, vms.items([LNM.STRING, 'A'], [LNM.STRING, 'B']).address);
  const last = vms.space(4);
  const get = (name: string) =>
    vms.textOf((length, text) => vms.call('LIB$GET_LOGICAL', name, text, length, 0, last, vms.longs(1)));
  expect([get('LIST'), vms.memory.long(last), get('NONE')[0]]).toEqual([[SS.NORMAL, 'B'], 1, SS.NOLOGNAM]);
});

it('the routines for node names know simple names', () => {
  const vms = testProcess();
  expect([
    vms.textOf((length, text) => vms.call('LIB$GET_HOSTNAME', text, length, 1)),
    vms.textOf((length, text) => vms.call('LIB$FIT_NODENAME', 'NODE', text, vms.longs(3), length)),
    vms.textOf((length, text) => vms.call('LIB$BUILD_NODESPEC', 'A B', text, '"ME"', 'C', length)),
    vms.textOf((length, text) => vms.call('LIB$EXPAND_NODENAME', '', text, length)),
  ]).toEqual([
    [SS.NORMAL, 'VAXKIT::'],
    [LIB.STRTRU, 'NOD'],
    [SS.NORMAL, '"A B""ME"::C::'],
    [LIB.INVARG, ''],
  ]);
});

it.each([
  [DVI.ACPTYPE, 'F11V2'],
  [DVI.VPROT, 'SYSTEM=RWLP,OWNER=RWLP,GROUP=RWLP,WORLD=RWLP'],
  [DVI.REMOTE_DEVICE, 'FALSE'],
])('LIB$GETDVI shows item %i of a disk as %s', (code, expected) => {
  const vms = testProcess();
  expect(
    vms.textOf((length, text) => vms.call('LIB$GETDVI', vms.longs(code), 0, 'SYS$DISK', 0, text, length))[1],
  ).toBe(expected);
});
