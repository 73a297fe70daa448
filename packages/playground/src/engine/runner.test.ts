import { describe, expect, it } from 'vitest';
import { lineOf, projectOf, started } from '../testing/projects';
import { Checker } from './checker';

const PRINT = ['10$: PUSHAQ TEXT', 'CALLS #1,G^LIB$PUT_OUTPUT'];

describe('a run', () => {
  it('writes nothing again when it repeats its past', async () => {
    const { runner, screen } = await started(projectOf(...PRINT, 'RET', 'TEXT: .ASCID /once/'));
    expect(await runner.move('go')).toMatchObject({ status: 1, next: undefined });
    expect(await runner.move('rewind')).toMatchObject({
      isPast: true,
      canGoBack: false,
      next: { source: lineOf(2) },
    });
    await runner.move('go');
    expect(screen.text).toBe('once\n');
  });

  it('waits for a screen that has fallen behind, and then loses nothing', async () => {
    let [written, unshown, most] = [0, 0, 0];
    async function show({ length }: string) {
      written += length;
      most = Math.max(most, (unshown += length));
      await new Promise((resolve) => setTimeout(resolve));
      unshown -= length;
    }
    const lines = [...PRINT, 'AOBLSS #10000,R5,10$', 'RET', `TEXT: .ASCID /${'x'.repeat(99)}/`];
    await (await started(projectOf(...lines), { show })).runner.move('go');
    expect([written, unshown]).toEqual([1_000_000, 0]);
    expect(most).toBeLessThan(200_000);
  });

  it('stops at a breakpoint on its first line, unless it began with a pause there', async () => {
    for (const [isPaused, reason] of [
      [false, 'breakpoint'],
      [true, 'exit'],
    ] as const) {
      const { runner } = await started(projectOf('MOVL #1,R0', 'RET'));
      runner.setBreakpoints([lineOf(2)]);
      if (isPaused) runner.pauseAtStart();
      expect((await runner.move('go')).reason).toBe(reason);
    }
  });

  it('shows the line and the cause of a crash, and of an even status', async () => {
    const crashing = await started(projectOf('MOVL 10,R2', 'RET'));
    await crashing.runner.move('go');
    expect(crashing.screen.text).toMatch(/MOVL 10,R2[^]*write #10/);
    const failing = await started(projectOf('MOVL #12,R0', 'RET'));
    await failing.runner.move('go');
    expect(failing.screen.text).toMatch(/ACCVIO[^]*R0 is the exit status/);
  });

  it('passes a warning, and stops for a severe error at the line that raised it', async () => {
    const warning = ['PUSHL #SS$_ENDOFFILE', 'CALLS #1,G^LIB$SIGNAL'];
    const { runner, screen } = await started(projectOf(...warning, 'DIVL2 #0,R2', 'NOP', 'RET'));
    expect(await runner.move('go')).toMatchObject({
      reason: 'condition',
      message: expect.stringContaining('INTDIV'),
      next: { source: lineOf(4) },
    });
    expect(screen.text).toContain('%SYSTEM-W-ENDOFFILE');
  });

  it('stays where it is, and says why, if it cannot step out', async () => {
    const { runner } = await started(projectOf('CLRL FP', 'RET'));
    await runner.move('over');
    expect(await runner.move('out')).toMatchObject({
      message: expect.stringContaining('no routine'),
      next: { source: lineOf(3) },
    });
  });

  it("reads the project's data, and reports only the files that it wrote", async () => {
    const { name, files } = projectOf(
      ...[
        '$OPEN FAB=IN',
        '$CONNECT RAB=READ',
        '$GET RAB=READ',
        'MOVL BUFFER,R5',
        '$CREATE FAB=OUT',
        '10$: BRB 10$',
      ],
      ...['.PSECT DATA,WRT,LONG', 'IN: $FAB FNM=<IN.TXT>', 'OUT: $FAB FNM=<OUT.TXT>'],
      ...['READ: $RAB FAB=IN,UBF=BUFFER,USZ=4', 'BUFFER: .LONG 0'],
    );
    const { runner } = await started({ name, files: [...files, { name: 'in.txt', contents: 'ABCD\n' }] });
    runner.setBreakpoints([lineOf(7)]);
    expect((await runner.move('go')).registers[5]).toBe(0x44434241);
    runner.setBreakpoints([]);
    void runner.move('go');
    await runner.close();
    expect(runner.writtenFiles().map((file) => file.name.toUpperCase())).toEqual(['OUT.TXT']);
  });
});

describe('a check', () => {
  it('tells a label from a constant, and knows no other name', async () => {
    const checker = new Checker();
    await checker.check(projectOf('RET', 'COUNT: .WORD 300', 'SIZE = 12').files);
    expect(['COUNT', 'SIZE', 'FACE'].map((name) => checker.symbol(name, lineOf(2)))).toEqual([
      { value: 0x203, contents: '012C' },
      { value: 12 },
      undefined,
    ]);
  });

  it('says what a source is called if there is none', async () => {
    const { diagnostics } = await new Checker().check([{ name: 'main.txt', contents: '' }]);
    expect(diagnostics).toMatchObject([{ id: 'NOSOURCE', help: expect.stringContaining('.mar') }]);
  });
});
