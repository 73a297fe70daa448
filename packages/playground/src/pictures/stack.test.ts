import { expect, it } from 'vitest';
import { lineOf, projectOf, started } from '../testing/projects';

async function framesAt(line: number, ...lines: string[]) {
  const { runner } = await started(projectOf(...lines));
  runner.setBreakpoints([lineOf(line)]);
  return runner.move('go');
}

const LINKAGE = ['handler', 'mask, PSW', 'saved AP', 'saved FP', 'return PC'];

it('names every longword from SP upwards, through JSB and CALLS', async () => {
  const { frames, registers } = await framesAt(
    12,
    ...['PUSHL #7', 'PUSHL #8', 'PUSHL #9', 'CALLS #2,PROC', 'RET'],
    ...['.ENTRY PROC,^M<R2,R5>', 'PUSHL #10', 'BSBB SUB', 'RET'],
    ...['SUB: PUSHL #11', 'RSB'],
  );
  expect(frames.map(({ routine }) => routine)).toEqual(['SUB', 'PROC', 'MAIN']);
  const cells = [...frames[0].cells, ...frames[1].cells, frames[2].cells[0]];
  expect(cells.map(({ name }) => name)).toEqual([
    ...['pushed', 'return PC'],
    ...['-4(FP)', ...LINKAGE, 'saved R2', 'saved R5', 'arg count', '4(AP)', '8(AP)'],
    '-4(FP)',
  ]);
  expect(cells.map(({ address }) => address)).toEqual(cells.map((_, index) => registers[14] + 4 * index));
  const data = cells.filter(({ kind }) => kind === 'local' || kind === 'argument');
  expect(data.map(({ value }) => value)).toEqual([11, 10, 2, 9, 8, 7]);
  expect(cells.find(({ name }) => name === 'mask, PSW')?.note).toBe('^M<R2,R5>');
});

it("shows CALLG's argument list where it lies, and cuts a large frame short", async () => {
  const { frames } = await framesAt(
    7,
    'CALLG LIST,PROC',
    'RET',
    'LIST: .LONG 1,42',
    '.ENTRY PROC,0',
    'SUBL #400,SP',
    'RET',
  );
  const [{ calledBy, cells }] = frames;
  expect(calledBy).toBe('CALLG');
  expect(cells.filter(({ kind }) => kind === 'local')).toHaveLength(16);
  expect(cells[15]).toMatchObject({ name: '-340(FP)', omitted: 84 });
  // The mask, a CALLG of 11 bytes and a RET come before the list.
  expect(cells.at(-1)).toMatchObject({ name: '4(AP)', value: 42, address: 0x200 + 2 + 11 + 1 + 4 });
});

it('shows only the innermost frames of a deep recursion', async () => {
  const snapshot = await framesAt(6, 'INCL R5', 'CMPL R5,#100', 'BEQL 10$', 'CALLS #0,MAIN', '10$: RET');
  expect([snapshot.frames.length, snapshot.hasMoreFrames]).toEqual([50, true]);
});
