import { SYSTEM_IMAGES } from '@vaxkit/starlet';
import { expect, it } from 'vitest';
import { routineSupport } from './routine-finder';
import { Signalled, testProcess } from '../testing/routines';

const NUMBERS = [0, 1, 2, 33, 0xffff, 0x7fffffff, 0x80000000, 0xffffffff, 0x4080, 0xffff7fff];
const ARGUMENTS = 12;
const ENDS_OR_WAITS = /^LIB\$(WAIT|CALLG|SIGNAL)$/;

it('answers wild arguments to any routine with a status or a signal', () => {
  const entries = SYSTEM_IMAGES.flatMap((image) => image.entries()).filter(
    ({ name }) => routineSupport(name) === 'runs' && !ENDS_OR_WAITS.test(name),
  );
  let p = testProcess();
  let turn = 0;
  const next = () => NUMBERS[(turn = (turn * 73 + 41) % 1009) % NUMBERS.length];
  const argument = () =>
    [p.longs(next(), next(), next(), next()), p.descriptor('12'), p.dynamic(), next()][next() & 3];

  const failures = entries.flatMap(({ name, kind }, index) => {
    // A signal leaves its frames on the stack.
    if (index % 50 === 0) p = testProcess();
    const args = Array.from({ length: ARGUMENTS }, argument);
    try {
      if (kind === 'jsb') p.jsb(name, ...args);
      else p.call(name, ...args);
      return [];
    } catch (error) {
      return error instanceof Signalled ? [] : [`${name}: ${String(error)}`];
    }
  });
  expect([failures, entries.length > 500]).toEqual([[], true]);
});
