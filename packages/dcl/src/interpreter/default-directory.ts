import { Failure, LogicalNames } from '@vaxkit/runtime/internal';
import { upcase } from '@vaxkit/cld/internal';
import { LNM, RMS } from '@vaxkit/starlet';
import { complaint, dclComplaint } from '../complaint';
import type { DefaultPlace, ParsedName } from './file-names';
import { helpFor } from './files';
import type { Interpreter } from './interpreter';

/** As on VMS, it may be set to where there is nothing. To leave it would turn the next DELETE on the wrong files. */
export function setDefault(dcl: Interpreter, primary: string): void {
  const { files } = dcl;
  try {
    const target = files.parse({ primary });
    if (target.name !== '' || target.type !== '.' || target.isWild || !target.isOnDisk)
      throw dclComplaint('DIRECT', upcase(primary), /^[\w$-]+$/.test(primary) ? helpFor(RMS.DEV) : undefined);
    files.defaultDirectory = placeOf(dcl, primary, target);
    if (!files.named.directoryExists(target.fileName)) {
      const help = target.hasDevice ? undefined : helpFor(RMS.DEV);
      dcl.complain(complaint('DCL-I-INVDEF', `${target.device}${target.directory} does not exist`, { help }));
    }
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    const help = helpFor(thrown.status);
    throw complaint('DCL-F-INVDEF', `the default cannot be set to ${primary}`, {
      cause: thrown.status,
      help,
    });
  }
}

/** A rooted name or a search list stays the default disk, since what it stands for would not mean the same. */
function placeOf({ context, files }: Interpreter, primary: string, target: ParsedName): DefaultPlace {
  const { steps } = target.place;
  const deviceOf = (text: string): string | undefined => /^([\w$-]+)(?::|$)/.exec(upcase(text))?.[1];
  let name = deviceOf(primary) ?? deviceOf(files.defaultDirectory.disk);
  for (let depth = 0; name !== undefined && depth < LNM.C_MAXDEPTH; depth++) {
    const values = context.part(LogicalNames).find(name)?.entry.values ?? [];
    if (values.length === 0) break;
    const disk = `${name}:`;
    if (/\.[\]>]$/.test(values[0].text))
      return { disk, steps: steps.slice(files.parse({ primary: `${disk}[000000]` }).place.steps.length) };
    // A list's own directories would override any other, and a relative one must not move with the default.
    const isFixed = values.every(({ text }) => !/[[<][.\]>-]/.test(text));
    if (values.length > 1 && isFixed && files.parse({ primary: disk }).directory === target.directory)
      return { disk, steps };
    name = deviceOf(values[0].text);
  }
  return target.place;
}
