import { startInterpreter } from '@vaxkit/dcl';
import { Complaint } from '@vaxkit/dcl/internal';
import { MemoryHost } from '@vaxkit/runtime';

/** A procedure may rightly never end. */
const MOST_INSTRUCTIONS = 30_000;

/** Carries out a command among some files in memory. It is refused if its status is a failure. */
export function runCommand(
  command: string,
  files: Record<string, string | Uint8Array>,
): 'accepted' | 'refused' {
  const host = new MemoryHost({
    files: { 'a.in': 'one\ntwo\n', 'sub/b.in': 'three\n', ...files },
    input: 'yes\n',
  });
  const vms = startInterpreter({ host, commands: [command] });
  while (vms.instructions < MOST_INSTRUCTIONS) {
    const pause = vms.run({ maxMilliseconds: 0 });
    if (pause.reason === 'ended') return pause.ending.status & 1 ? 'accepted' : 'refused';
  }
  vms.end('limit');
  return 'refused';
}

/** A complaint is how DCL's parsers refuse. Anything else that they throw is a fault. */
export function unlessRefused(parse: () => unknown): 'accepted' | 'refused' {
  try {
    parse();
    return 'accepted';
  } catch (error) {
    if (error instanceof Complaint) return 'refused';
    throw error;
  }
}
