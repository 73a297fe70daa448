import { DEV, FAB, LIB, NAM, RMS, SS } from '@vaxkit/starlet';
import { perform, requestOf, ScanBlock, type Specifications } from './scan-block';
import { optionalAt } from '../../common/arguments';
import { returnString } from '../../common/strings';
import { callBack } from '../../../core/calls/call-back';
import { isSuccess } from '../../../core/condition-value';
import type { Call, RoutineTable } from '../../../core/routine';
import { Block, FILE_BLOCK } from '../../../rms/services/control-block';
import { EXPANDED, nameBlockOf, stringOf } from '../../../rms/services/name-block';
import { parse, search } from '../../../rms/services/name-services';

const NO_WILDCARDS = 1;
const STICKY_DEFAULTS = 2;

const isWild = (nam: Block | undefined): boolean => ((nam?.long(NAM.L_FNB) ?? 0) & NAM.M_WILDCARD) !== 0;

/** A device such as a terminal has no files to search for, and stands for one itself. */
const hasDirectories = (fab: Block): boolean => (fab.long(FAB.L_DEV) & DEV.M_DIR) !== 0;

/** Goes on with the block's search, or starts one if the specification is new. */
function findNext(block: ScanBlock, request: Specifications, flags: number): number {
  if (block.primary === request.primary && !(flags & NO_WILDCARDS))
    return hasDirectories(block.fab) ? block.next() : RMS.NMF;
  const related = flags & STICKY_DEFAULTS ? block.sticky : request.related;
  const status = block.parse({ ...request, related });
  if (flags & NO_WILDCARDS && isWild(block.nam)) return LIB.NOWILD;
  return isSuccess(status) && hasDirectories(block.fab) ? block.next() : status;
}

/** With a context, the last name that was parsed is the related file, unless the program gives its own. */
function parseForScan(call: Call, fab: Block, context: number): number {
  const nam = nameBlockOf(fab);
  if (context === 0 || !nam || nam.long(NAM.L_RLF) !== 0) return perform(call, fab, parse);
  const block = ScanBlock.at(call, context);
  nam.setLong(NAM.L_RLF, block.relatedBlock(block.sticky));
  const status = perform(call, fab, parse);
  nam.setLong(NAM.L_RLF, 0);
  block.sticky = stringOf(nam, EXPANDED);
  return status;
}

export const fileFindingRoutines: RoutineTable = {
  /** When nothing is found, the result is the name that was looked for. After RMS$_NMF the search starts again. */
  LIB$FIND_FILE(call, filespec, result, context, defaults, related, stv, flagsAddress) {
    const request = requestOf(call, filespec, defaults, related);
    const flags = optionalAt(call, flagsAddress, 0);
    const block = ScanBlock.at(call, context);
    const status = findNext(block, request, flags);
    if (stv !== 0) call.memory.setLong(stv, block.detail);
    const stored = returnString(call, result, block.name);
    if (isSuccess(status)) return isSuccess(stored) ? RMS.NORMAL : stored;
    // Only "file not found" is followed by "no more files": any other failure comes again.
    if (status !== RMS.FNF) block.primary = undefined;
    if (status === RMS.NMF && !(flags & STICKY_DEFAULTS)) ScanBlock.end(call, context);
    return status;
  },

  LIB$FIND_FILE_END: (call, context) => ScanBlock.end(call, context),

  /** Gives the last status: RMS$_NMF, unless the name has no wildcard. */
  *LIB$FILE_SCAN(call, address, onSuccess, onError, context) {
    const fab = Block.at(call.memory, address, FILE_BLOCK);
    let status = parseForScan(call, fab, context);
    for (let more = isSuccess(status); more;) {
      if (hasDirectories(fab)) status = perform(call, fab, search);
      more = isSuccess(status) && hasDirectories(fab) && isWild(nameBlockOf(fab));
      if (isSuccess(status) && onSuccess !== 0) yield* callBack(call, onSuccess, [address]);
    }
    if (!isSuccess(status) && status !== RMS.NMF && onError !== 0) yield* callBack(call, onError, [address]);
    return status;
  },

  LIB$FILE_SCAN_END(call, fab, context) {
    if (fab !== 0) Block.at(call.memory, fab, FILE_BLOCK);
    return context === 0 ? SS.NORMAL : ScanBlock.end(call, context);
  },
};
