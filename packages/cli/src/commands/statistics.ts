import type { Machine } from '@vaxkit/emulator';

const MNEMONICS_SHOWN = 8;

/** The text of `--stats`. In a process, the machine's count is more than the program's own by one for each service. */
export function describeStatistics(
  { statistics, instructionCount }: Machine,
  ownInstructions = instructionCount,
): string {
  const number = (value: number): string => value.toLocaleString('en-US');
  const rows: [label: string, value: string][] = [['Instructions run', number(ownInstructions)]];
  if (ownInstructions !== instructionCount)
    rows.push(['  with returns from services', number(instructionCount)]);
  if (statistics) {
    const { exits } = statistics;
    const withShare = (count: number): string =>
      `${number(count)} (${(instructionCount === 0 ? 0 : (100 * count) / instructionCount).toFixed(1)}%)`;
    const commonest = (counts: Readonly<Record<string, number>>): string =>
      Object.entries(counts)
        .slice(0, MNEMONICS_SHOWN)
        .map(([name, count]) => `${name} ${number(count)}`)
        .join(', ') || 'none';
    if (statistics.refused) rows.push(['WebAssembly', 'refused by the host']);
    rows.push(
      ['  in compiled code', withShare(statistics.executedInstructions)],
      ['  in the fast interpreter', withShare(statistics.interpretedInstructions)],
      ['Regions compiled', number(statistics.compiledRegions)],
      ['  instructions', number(statistics.compiledInstructions)],
      ['  bytes of WebAssembly', number(statistics.compiledBytes)],
      ['  milliseconds', statistics.compileMilliseconds.toFixed(1)],
      ['  dropped: code rewritten', number(statistics.rewrittenRegions)],
      ['  dropped: slow paths', number(statistics.revisedRegions)],
      ['  dropped: cache full', number(statistics.evictedRegions)],
      ['Compiled code left', number(Object.values(exits).reduce((sum, count) => sum + count))],
      ['  for code not compiled', number(exits.unknownCode)],
      ['  at the end of a time slice', number(exits.budget)],
      ['  for a slow path', number(exits.slowPath)],
      ['  after a change of state', number(exits.interpreter)],
      ['Slow paths', commonest(statistics.slowPaths)],
      ['Calls to the interpreter', commonest(statistics.interpreterCalls)],
    );
  } else {
    rows.push(['  in compiled code', 'none: the interpreter ran alone']);
  }
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `${label.padEnd(width)}  ${value}\n`).join('');
}
