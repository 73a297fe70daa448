import { FAB, RMS } from '@vaxkit/starlet';
import { attempt, orFail } from './file-errors';
import { OpenFiles } from './open-files';
import { OpenRecords } from './open-records';
import { expandName } from '../names/file-name';
import { TEXT } from '../organizations/attributes';
import type { Context } from '../../core/context';
import { Failure } from '../../core/routine';
import type { FileUse } from '../../core/wiring';

/** Opens a file, or makes a text file, for a library that reads or writes it line by line. */
export function openRecordFile(context: Context, primary: string, use: FileUse, defaults = ''): OpenRecords {
  const accessor = { access: use === 'read' ? FAB.M_GET : FAB.M_PUT, sharing: 0 };
  const files = context.part(OpenFiles);
  return orFail(() => {
    const names = expandName(context, { primary, defaults });
    const old = use === 'write' ? undefined : attempt(() => files.open(names, accessor));
    if (old instanceof Failure && (use === 'read' || old.status !== RMS.FNF)) throw old;
    if (old && !(old instanceof Failure)) return new OpenRecords(files, old, use === 'append');
    return new OpenRecords(files, files.create(names[0], accessor, { attributes: TEXT }), false);
  });
}
