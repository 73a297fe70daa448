import { describe, expect, it } from 'vitest';
import { WorkingSets } from './working-sets';

/** Plays turns of one process, and counts what they cost. */
function play(sets: WorkingSets, process: number, turns: number, pagesOf: (turn: number) => number[]) {
  const cost = { misses: 0, admissions: 0 };
  for (let turn = 0; turn < turns; turn++) {
    sets.suspend();
    const admitted = sets.resume(process).slice();
    const missing = pagesOf(turn).filter((page) => !admitted.includes(page));
    for (const page of missing) sets.noteMiss(page);
    cost.misses += missing.length;
    cost.admissions += admitted.length;
  }
  return cost;
}

describe('working sets', () => {
  it('spare nearly all the misses of a page that is used in every turn', () => {
    expect(play(new WorkingSets(), 1, 1000, () => [512]).misses).toBeLessThan(20);
  });

  it.each([
    ['once', (turn: number) => [512 * turn]],
    ['seldom', (turn: number) => [512 * (turn % 100)]],
  ])('admit no page that is used %s', (_, pagesOf) => {
    expect(play(new WorkingSets(), 1, 1000, pagesOf)).toEqual({ misses: 1000, admissions: 0 });
  });

  it('let go of a page that has fallen out of use', () => {
    const sets = new WorkingSets();
    play(sets, 1, 2000, (turn) => (turn < 1000 ? [512] : []));
    expect(play(sets, 1, 1, () => []).admissions).toBe(0);
  });

  it('keep processes apart', () => {
    const sets = new WorkingSets();
    play(sets, 1, 3, () => [512]);
    expect([2, 1].map((process) => play(sets, process, 1, () => []).admissions)).toEqual([0, 1]);
  });

  it('forget everything rather than grow without bound', () => {
    const sets = new WorkingSets();
    play(sets, 1, 3, () => [512]);
    play(sets, 2, 100_000, (turn) => [512 * turn]);
    expect(play(sets, 1, 1, () => []).admissions).toBe(0);
  });
});
