import { LIB, RMS, SS } from '@vaxkit/starlet';
import { describe, expect, test } from 'vitest';
import { textOf } from '../../host/latin1';
import { runMacro } from '../../testing/programs';
import { rmsProcess } from '../../testing/rms';
import { testProcess } from '../../testing/routines';

test('LIB$PUT_OUTPUT writes each string as a line, and refuses what is no string', () => {
  const vms = testProcess();
  expect(
    ['one', '', 'a\r\nb', vms.longs(0x63000000, 0)].map((text) => vms.call('LIB$PUT_OUTPUT', text)),
  ).toEqual([SS.NORMAL, SS.NORMAL, SS.NORMAL, LIB.INVSTRDES]);
  expect(vms.host.output).toBe('one\n\na\nb\n');
});

describe.each(['LIB$GET_INPUT', 'LIB$GET_COMMAND'])('%s', (routine) => {
  test('stores a line in a string of any class, and then meets the end of file', () => {
    const vms = testProcess({ input: 'ab\ntoo long\ndynamic\nvarying' });
    const length = vms.space(2);
    const get = (result: number) => [
      vms.call(routine, result, 0, length),
      vms.string(result),
      vms.memory.word(length),
    ];
    expect(
      [vms.descriptor(4), vms.descriptor(4), vms.dynamic(), vms.varying(9), vms.dynamic()].map(get),
    ).toEqual([
      [SS.NORMAL, 'ab  ', 2],
      [LIB.INPSTRTRU, 'too ', 4],
      [SS.NORMAL, 'dynamic', 7],
      [SS.NORMAL, 'varying', 7],
      [RMS.EOF, '', 0],
    ]);
  });

  test('prompts on a line of its own', () => {
    const vms = testProcess({ input: 'me\r', interactive: true });
    vms.call('LIB$PUT_OUTPUT', 'Hello');
    vms.call(routine, vms.dynamic(), 'Who? ');
    vms.call('LIB$PUT_OUTPUT', 'Bye');
    expect(vms.host.output).toBe('Hello\nWho? me\nBye\n');
  });
});

test.each([
  [{ SYS$OUTPUT: 'OUT.TXT' }, 'one\ntwo\nthree\n'],
  [{ SYS$OUTPUT: 'SYS$LOGIN:OUT.TXT', SYS$ERROR: 'SYS$OUTPUT' }, 'one\ntwo\nthree\ntwo\n'],
  [{ SYS$OUTPUT: 'OUT.TXT', SYS$ERROR: 'OUT.TXT' }, 'one\ntwo\nthree\ntwo\n'],
])('RMS and LIB$PUT_OUTPUT add to one file, given the names %j', (logicalNames, text) => {
  const stream = (name: string) => `
        .ALIGN  LONG
${name}: $FAB   FNM=<SYS$${name}>,RAT=CR
${name}_RAB: $RAB FAB=${name},RBF=TWO,RSZ=3`;
  const put = (name: string) => `
        $CREATE FAB=${name}
        $CONNECT RAB=${name}_RAB
        $PUT    RAB=${name}_RAB
        $CLOSE  FAB=${name}`;
  const { host } = runMacro(
    `${stream('OUTPUT')}${stream('ERROR')}
TWO:    .ASCII  /two/
        .ENTRY  MAIN,^M<>
        SAY     <one>${put('OUTPUT')}
        SAY     <three>${put('ERROR')}
        RET`,
    { logicalNames },
  );
  expect(Object.entries(host.files.contents()).map(([name, bytes]) => [name, textOf(bytes)])).toEqual([
    ['OUT.TXT', text],
  ]);
});

test('logical names can send the standard files to disk', () => {
  const vms = rmsProcess({ 'in.txt': 'from a file\n' });
  const line = vms.dynamic();
  vms.call('LIB$SET_LOGICAL', 'SYS$INPUT', 'IN.TXT');
  vms.call('LIB$SET_LOGICAL', 'SYS$OUTPUT', 'OUT.TXT');
  expect([
    vms.call('LIB$GET_INPUT', line),
    vms.call('LIB$PUT_OUTPUT', line),
    vms.call('LIB$GET_INPUT', line),
  ]).toEqual([SS.NORMAL, SS.NORMAL, RMS.EOF]);
  vms.process.end('interrupt');
  expect([vms.files['OUT.TXT'], vms.host.output]).toEqual(['from a file\n', '']);
});

test.each([
  ['a b', 0, 'a b', ''],
  ['a b', 1, 'TYPED', '? \n'],
  ['', 0, 'TYPED', '? \n'],
])('LIB$GET_FOREIGN with the command line %j and the flag %i', (commandLine, flag, text, output) => {
  const vms = testProcess({ commandLine, input: 'typed\n' });
  const [result, flags] = [vms.dynamic(), vms.longs(flag)];
  expect([
    vms.call('LIB$GET_FOREIGN', result, '? ', 0, flags),
    vms.string(result),
    vms.host.output,
    vms.memory.long(flags),
  ]).toEqual([SS.NORMAL, text, output, 1]);
});
