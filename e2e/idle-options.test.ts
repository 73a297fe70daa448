import { expect, it } from 'vitest';
import { scratch } from './testing/cli';

it('warns of an option that can have no effect, and goes on', () => {
  const { vaxkit, list } = scratch({
    'a.mar': '.ENTRY A,0\nMOVL #1,R0\nRET\n.END A\n',
  });
  for (const [command, warning] of [
    ['macro a --show EXPANSIONS', '--show has no effect without --list'],
    ['link a --full', '--full has no effect without --map'],
    ['run a.exe -D SIZE=2', '--define has no effect without a source'],
    ['debug a.mar --model subset', '--model has no effect without --boot'],
    ['library create a.olb a.obj -o b', '--output has no effect with create'],
  ])
    expect(vaxkit(command)).toMatchObject({ code: 0, stderr: `warning: ${warning} [VAXKIT-W-NOEFFECT]\n` });
  expect(list()).toEqual(['a.exe', 'a.mar', 'a.obj', 'a.olb']);
});
