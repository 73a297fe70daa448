import { UsageError } from '../../failure';
import { HostFiles } from '../../files/inputs';
import type { ArgumentsOf } from '../command';
import type { dclCommand } from './command';
import { asBytes, DclSession } from './session';

const MAX_PARAMETERS = 8;

export default function runCommands(args: ArgumentsOf<typeof dclCommand>): Promise<number> {
  const session = new DclSession(args);
  const words = [...(args.parameters ?? []), ...(args['--'] ?? [])];
  if (words.length > MAX_PARAMETERS)
    throw new UsageError(`a procedure takes at most ${MAX_PARAMETERS} parameters`);
  if (args.procedure === undefined && words.length > 0)
    throw new UsageError('parameters need a procedure before them');
  if (args.procedure === undefined) return session.run({});

  const files = new HostFiles(args.mount);
  const path = files.locateOne(args.procedure.replace(/^@/, ''), ['.com']);
  // The user has named it, so it may lie outside what the procedure itself can reach.
  const file = session.specificationOf(path);
  const source = file === undefined ? { file: asBytes(path), contents: files.read(path) } : { file };
  return session.run({ procedure: { ...source, parameters: words.map(asParameter) } });
}

/** The shell has taken one pair of quotes away, so a word with a blank in it must have had them. */
function asParameter(word: string): string {
  const text = asBytes(word);
  const quoted = /^"(.*)"$/s.exec(text)?.[1].replaceAll('""', '"');
  return quoted ?? (/[ \t"]/.test(text) ? text : text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()));
}
