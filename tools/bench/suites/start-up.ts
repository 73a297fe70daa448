import { fileURLToPath } from 'node:url';
import { measureNode } from '../measure';
import type { Session, Suite } from '../suite';
import { execute, VAXKIT } from '../timing';

/** These runs are short, so that many are cheap. */
const RUNS_FACTOR = 7;

const COMMANDS = [['hello'], ['hello-fao'], ['hello', '--engine', 'jit']];

export const startUpSuite: Suite = {
  name: 'start-up',
  description: 'Time and memory of a short program from source, over bare Node',
  run: (session) => {
    const bare = measure(session, ['-e', '0']);
    const rows = COMMANDS.map(([name, ...options]) => {
      const source = fileURLToPath(new URL(`../programs/start-up/${name}.mar`, import.meta.url));
      const output = execute(session.folder, process.execPath, VAXKIT, 'run', source, ...options);
      if (output !== 'Hello, world!\n') throw new Error(`${name}.mar printed ${JSON.stringify(output)}`);
      const { time, peak } = measure(session, [VAXKIT, 'run', source, ...options]);
      return [
        ['vaxkit run', `${name}.mar`, ...options].join(' '),
        ...[time, time - bare.time, peak, peak - bare.peak].map((each) => each.toFixed(0)),
      ];
    });
    const columns = ['Command', 'ms', 'Over bare Node', 'Peak MB', 'Over bare Node'];
    return [
      {
        title: 'Start-up',
        columns,
        rows: [['node -e 0', bare.time.toFixed(0), '', bare.peak.toFixed(0)], ...rows],
      },
    ];
  },
};

function measure({ folder, runs }: Session, args: readonly string[]): { time: number; peak: number } {
  return measureNode(folder, runs * RUNS_FACTOR, args);
}
