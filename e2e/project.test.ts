import { expect, it } from 'vitest';
import { scratch } from './testing/cli';

const FILES = {
  'vaxkit.json': JSON.stringify({
    libraries: ['lib/macros.mar'],
    prefix: ['defs.mar'],
    defines: { LETTER: 65 },
    programs: { show: ['src/main.mar', 'src/text.mar'] },
  }),
  'lib/macros.mar': '.MACRO SAY WHAT\nPUSHAQ WHAT\nCALLS #1,G^LIB$PUT_OUTPUT\n.ENDM\n',
  'defs.mar': 'NEXT = LETTER+1\n',
  'src/main.mar': '.TITLE MAIN\n.ENTRY MAIN,0\nSAY TEXT\nRET\n.END MAIN\n',
  'src/text.mar': '.TITLE TEXT\nTEXT:: .ASCID <LETTER><NEXT>\n.END\n',
  'src/main.expected': 'AB\n',
  'src/main.test.json': '{ "modules": ["text.mar"] }',
};

it('gives its libraries, prefix files, definitions and programs to each command', () => {
  const { vaxkit, path, list } = scratch(FILES);
  expect(vaxkit('run show')).toEqual({ code: 0, stdout: 'AB\n', stderr: '' });
  expect(vaxkit('run main text -D LETTER=88', { cwd: path('src') }).stdout).toBe('XY\n');
  expect(vaxkit('test', { cwd: path('src') }).code).toBe(0);
  expect([vaxkit('macro src/text.mar').code, vaxkit('link show').code]).toEqual([0, 0]);
  expect(list()).toEqual(expect.arrayContaining(['show.exe', 'text.obj']));
});

it('applies to a source that goes into a library', () => {
  const { vaxkit } = scratch(FILES);
  expect(vaxkit('library create text.olb src/text.mar')).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(vaxkit('run src/main.mar text.olb').stdout).toBe('AB\n');
});

it('is refused if it is wrong', () => {
  const { vaxkit } = scratch({ ...FILES, 'vaxkit.json': '{ "libraries": ["gone"] }' });
  expect(vaxkit('run src/main.mar')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^vaxkit\.json: error: cannot read gone/),
  });
});
