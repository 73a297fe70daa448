import { expect, it } from 'vitest';
import { DEMO } from '../testing/programs';
import { commands } from '../testing/sessions';

const debug = () => commands(DEMO, { input: 'Ann\n' });

it.each([
  ['break 29 if COUNT == 2; continue; print COUNT', 'DEMO\\COUNT: 2'],
  ['b FACT; run; p *($ap+4) + 10', '14'],
  ['until 20; p/x 0x10 + 10', '0000001A'],
  ['next 5; p NAME', 'DEMO\\NAME: "Ann "'],
  ['p TABLE@3', 'DEMO\\TABLE+8: 8'],
  ['x/4dw &TABLE', 'DEMO\\TABLE+0C: 1'],
  ['tbreak demo.mar:29; c; finish', '30: RSB'],
  ['si; list 21,22', '22: SOBGTR R2,10$'],
])('%s', async (text, last) => {
  expect((await debug()(text)).at(-1)).toBe(last);
});

it('says what the command is called here, and then does it', async () => {
  const execute = debug();
  expect(await execute('bt')).toEqual([
    '%DEBUG-I-GDB, here that is SHOW CALLS',
    ...(await execute('SHOW CALLS')),
  ]);
  expect(await execute('info reg')).toEqual([
    expect.stringContaining('SHOW REGISTERS'),
    ...(await execute('SH REG')),
  ]);
});

it('leaves C to CANCEL when a keyword follows, and refuses what has no counterpart', async () => {
  const execute = debug();
  expect(await execute('b 21; C B/ALL; SH B')).toEqual([
    expect.stringContaining('GDB'),
    expect.stringContaining('NO'),
  ]);
  expect(await execute('run in.txt')).toEqual([expect.stringMatching(/^%DEBUG-E-GDB, .*takes nothing more/)]);
  expect(await execute('delete 1')).toEqual([expect.stringMatching(/^%DEBUG-E-GDB, .*CANCEL BREAK/)]);
});

it('examines a range of elements, and a whole array', async () => {
  const execute = debug();
  expect(await execute('E/DEC TABLE[1:2]')).toEqual(['DEMO\\TABLE+4: 3', 'DEMO\\TABLE+8: 8']);
  expect(await execute('E/DEC TABLE(1:2)')).toHaveLength(2);
  expect((await execute('E/DEC TABLE[*]')).map((line) => line.split(' ')[1])).toEqual(['5', '3', '8', '1']);
});

it('warns of a number that was meant as a line', async () => {
  const execute = debug();
  expect(await execute('SET BREAK 27')).toEqual([expect.stringMatching(/^%DEBUG-W-NOTLINE, .*%LINE 27$/)]);
  expect(await execute('SET BREAK %LINE 27')).toEqual([]);
});

it('remembers the last step until GO', async () => {
  const execute = debug();
  await execute('E COUNT; STEP/INTO 2; E COUNT');
  expect(execute.interpreter.lastStep).toBe('STEP/INTO 2');
  await execute('GO');
  expect(execute.interpreter.lastStep).toBeUndefined();
});
