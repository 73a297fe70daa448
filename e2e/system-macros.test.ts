import { expect, it } from 'vitest';
import { scratch } from './testing/cli';
import { followPage } from './testing/manual';

it('does what the page on system macros says', () => {
  expect(followPage('system-macros.md').list()).toEqual(['greet.mar']);
});

it('does what the page on message files says', () => {
  expect(followPage('messages.md').list()).toContain('stock.obj');
});

it.each(['message a.msg --list', 'message/list a'])('`%s` lists the values of a message file', (command) => {
  const { vaxkit, list, text } = scratch({ 'a.msg': '.FACILITY APP,1\n.SEVERITY ERROR\nBAD <bad>\n' });
  expect(vaxkit(command)).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(list()).toEqual(['a.lis', 'a.msg', 'a.obj']);
  expect(text('a.lis')).toMatch(/^ +0801800A +3 BAD <bad>$/m);
});
