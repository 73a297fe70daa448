import { FAB, NAM, RMS } from '@vaxkit/starlet';
import { type Block, FILE_BLOCK, rmsService } from './control-block';
import { describeDevice } from './file-description';
import { EXPANDED, nameBlockOf, parseFab, returnResultant, setIdentification, stringOf } from './name-block';
import { findDirectories } from '../files/directories';
import { attempt } from '../files/file-errors';
import { FileIds } from '../files/file-ids';
import { FileSearch } from '../files/file-search';
import { DefaultDirectory, expandName, type FileName, isOnDisk } from '../names/file-name';
import { asLiteral, formatDirectory, isWild } from '../names/file-spec';
import { bufferText, fillBuffer } from '../../core/memory/descriptors';
import { type Call, fail, Failure, type RoutineTable } from '../../core/routine';
import { upcase } from '../../host/latin1';

/** The search that each NAM block is in the middle of, by the block's address. */
class Searches {
  readonly byBlock = new Map<number, FileSearch>();
}

/** One name of a search list whose directory exists is enough. The first gives its identification, if it has one. */
function checkDirectory(call: Call, nam: Block | undefined, names: readonly FileName[]): void {
  const results = names.map((name) =>
    attempt(() => (isOnDisk(name) ? findDirectories(call.host.files, name) : [])),
  );
  const [first] = results;
  if (results.every((result) => result instanceof Failure)) throw first;
  if (!nam) return;
  const path = first instanceof Failure ? undefined : first.at(0);
  const file = path && { ...names[0], directory: path.segments.map(asLiteral) };
  setIdentification(nam, NAM.W_DID, file ? call.part(FileIds).identify({ path, file }) : 0);
}

export function parse(call: Call, fab: Block): void {
  if (fab.word(FAB.W_IFI) !== 0) fail(RMS.IFI);
  const nam = nameBlockOf(fab);
  const searches = call.part(Searches).byBlock;
  if (nam) {
    searches.delete(nam.address);
    for (const field of [NAM.W_FID, NAM.W_DID]) setIdentification(nam, field, 0);
    nam.setLong(NAM.L_WCC, 0);
  }
  const names = parseFab(call, fab);
  if (nam && nam.byte(NAM.B_NOP) & NAM.M_SYNCHK) return;
  checkDirectory(call, nam, names);
  if (names[0].device) describeDevice(fab, names[0].device);
  if (nam) searches.set(nam.address, new FileSearch(call, names));
}

export function search(call: Call, fab: Block): void {
  if (fab.word(FAB.W_IFI) !== 0) fail(RMS.IFI);
  const nam = nameBlockOf(fab) ?? fail(RMS.NAM);
  const searches = call.part(Searches).byBlock;
  const current =
    searches.get(nam.address) ??
    new FileSearch(call, expandName(call, { primary: stringOf(nam, EXPANDED) || fail(RMS.ESL) }));
  searches.set(nam.address, current);
  const found = attempt(() => current.next());
  nam.setLong(NAM.L_WCC, found instanceof Failure ? NAM.M_SRCHNMF : NAM.M_SVCTX);
  // After a failure the resultant string is what was sought, which is what programs put in their messages.
  if (!(found instanceof Failure)) return returnResultant(call, fab, found.file, found.path);
  returnResultant(call, fab, current.names[0]);
  throw found;
}

export const fileNameServices: RoutineTable = {
  SYS$PARSE: rmsService(FILE_BLOCK, parse),
  SYS$SEARCH: rmsService(FILE_BLOCK, search),

  /** The new directory need not exist. */
  SYS$SETDDIR(call, newdir, length, curdir) {
    const directory = call.part(DefaultDirectory);
    const primary = newdir === 0 ? undefined : bufferText(call.memory, newdir);
    if (curdir !== 0) fillBuffer(call.memory, curdir, upcase(formatDirectory(directory.steps)), length);
    if (primary === undefined) return RMS.NORMAL;
    const [name] = expandName(call, { primary });
    if (!name.explicit.directory || name.directory.some(isWild)) return RMS.DIR;
    directory.steps = name.directory;
    return RMS.NORMAL;
  },
};
