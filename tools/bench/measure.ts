import { fileURLToPath } from 'node:url';
import { bestTime, execute } from './timing';

const PRINT_PEAK = fileURLToPath(new URL('print-peak.cjs', import.meta.url));

/**
 * The best time of Node with these arguments, in milliseconds, and its peak memory in one more run, in megabytes.
 * `prepare` comes before each run.
 */
export function measureNode(
  folder: string,
  runs: number,
  args: readonly string[],
  prepare?: () => void,
): { time: number; peak: number } {
  function run(...options: string[]): string {
    prepare?.();
    return execute(folder, process.execPath, ...options, ...args);
  }
  const time = bestTime(runs, run);
  return { time, peak: Number(run('--require', PRINT_PEAK).trimEnd().split('\n').at(-1)) / 1024 };
}
