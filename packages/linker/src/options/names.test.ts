import { expect, it } from 'vitest';
import { namesInOptions } from './names';

it.each([
  ['symbol=size,4', ['symbol SIZE defined at 1:8']],
  ['UNIV=ONE,-\n two', ['symbol ONE at 1:6', 'symbol TWO at 2:2']],
  ['PSECT_ATTR=DATA,NOSHR', ['psect DATA at 1:12']],
  ['COLLECT=FIRST,CODE,DATA', ['psect CODE at 1:15', 'psect DATA at 1:20']],
  ['S=A,1\nSTACK=20\nmain.obj/INCLUDE=A', []],
])('finds the names in %j', (text, names) => {
  const found = namesInOptions('a.opt', text).map(
    ({ kind, name, isDefinition, place }) =>
      `${kind} ${name}${isDefinition ? ' defined' : ''} at ${place.line}:${place.column}`,
  );
  expect(found).toEqual(names);
});
