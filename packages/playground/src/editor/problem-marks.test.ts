import { Text } from '@codemirror/state';
import { expect, it } from 'vitest';
import { Checker } from '../engine/checker';
import { Editing } from '../engine/editing';
import { projectOf } from '../testing/projects';
import { problemMarks } from './problem-marks';

it.each([
  ['an unknown operator', ['MOVK R1,R2'], 'MOVK'],
  ['an operand that is missing', ['MOVL R1'], 'MOVL R1'],
  ['a symbol that the linker lacks', ['INCL NOWHERE', 'RET'], 'NOWHERE'],
  ['an error inside a system macro', ['$EXIT_S CODE=R1[R2]'], 'R1[R2]'],
])('underlines %s', async (_, lines, expected) => {
  const { files } = projectOf(...lines);
  const doc = Text.of(files[0].contents.split('\n'));
  const editing = new Editing();
  await editing.update(files);
  const { diagnostics } = await new Checker().check(files);
  const marks = problemMarks(diagnostics, editing.diagnostics('main.mar'), 'main.mar', doc);
  expect(marks.map(({ from, to }) => doc.sliceString(from, to))).toEqual([expect.stringContaining(expected)]);
});
