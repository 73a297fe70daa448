import { SS } from '@vaxkit/starlet';
import type { EntryPoint } from '../calls/entry-points';
import { notifyOnce } from '../notices';
import { type Routine, stop } from '../routine';

/** Routines whose result is a value. So may be that of any JSB entry, or of one that is known only by its offset. */
const GIVES_A_VALUE = /^(?:OTS|MTH|COB)\$|^LIB\$(?:\$|CVTDF|VM_)/;

/**
 * Stands in for a routine that vaxkit lacks, and returns a failure so that the program's own fallback can work. If the
 * caller would take that for a value, it is signalled as fatal.
 */
export function missingRoutine({ name, kind }: EntryPoint): Routine {
  return (call) => {
    notifyOnce(call, 'NOTIMPL', `the program called ${name}, which vaxkit does not have`);
    if (kind !== 'service' && (kind !== 'call' || GIVES_A_VALUE.test(name))) stop(SS.UNSUPPORTED);
    return SS.UNSUPPORTED;
  };
}
