// The services that change directory entries.
import { FAB, NAM, RMS } from '@vaxkit/starlet';
import { Block, FILE_BLOCK, rmsService } from './control-block';
import { requireClosed } from './file-services';
import {
  EXPANDED,
  existingFile,
  identifiedFile,
  inDirectory,
  nameBlockOf,
  parseFab,
  returnResultant,
  stringOf,
} from './name-block';
import { search } from './name-services';
import type { Entry } from '../files/directories';
import { Disks } from '../files/disks';
import { findOne, OpenFiles } from '../files/open-files';
import { expandName, type FileName, hasWildcard, isOnDisk } from '../names/file-name';
import { type Call, fail, type RoutineTable } from '../../core/routine';

/** With `firstOnly`, the later names of a search list are not tried. */
function diskFile(call: Call, fab: Block, firstOnly = false): Entry {
  requireClosed(fab);
  const named = existingFile(call, fab);
  const target =
    'path' in named || !firstOnly
      ? named
      : [named[0], ...named.filter((name) => name.keepsBlanks).slice(0, 1)];
  const entry = 'path' in target || isOnDisk(target[0]) ? findOne(call, target) : fail(RMS.IOP);
  returnResultant(call, fab, entry.file, entry.path);
  return entry;
}

function newName(name: FileName): FileName {
  if (!isOnDisk(name)) fail(RMS.IOP);
  return hasWildcard(name) ? fail(RMS.WLD) : name;
}

/** $ENTER and $REMOVE take the name that $PARSE has left in the NAM block, and its directory's identification. */
function parsedName(call: Call, nam: Block): FileName {
  const [name] = expandName(call, { primary: stringOf(nam, EXPANDED) || fail(RMS.ESL) });
  const directory = nam.long(NAM.W_DID);
  return directory === 0 || hasWildcard(name) || !isOnDisk(name) ? name : inDirectory(call, directory, name);
}

export const directoryServices: RoutineTable = {
  SYS$ERASE: rmsService(FILE_BLOCK, (call, fab) => call.part(Disks).erase(diskFile(call, fab, true))),

  SYS$RENAME: rmsService(FILE_BLOCK, (call, fab) => {
    const newFab = Block.at(call.memory, call.args[3], FILE_BLOCK);
    requireClosed(newFab);
    const from = diskFile(call, fab);
    const to = call.part(Disks).rename(from, newName(parseFab(call, newFab)[0]));
    returnResultant(call, newFab, to.file, to.path, to);
  }),

  SYS$ENTER: rmsService(FILE_BLOCK, (call, fab) => {
    requireClosed(fab);
    const nam = nameBlockOf(fab) ?? fail(RMS.NAM);
    const file = identifiedFile(call, nam) ?? fail(RMS.FNF);
    const slot = call.part(Disks).enter(file, newName(parsedName(call, nam)));
    returnResultant(call, fab, slot.file, slot.path, slot);
  }),

  /** With a wildcard, each call removes the next file that $SEARCH would find. */
  SYS$REMOVE: rmsService(FILE_BLOCK, (call, fab) => {
    requireClosed(fab);
    const nam = nameBlockOf(fab) ?? fail(RMS.NAM);
    const name = parsedName(call, nam);
    if (!isOnDisk(name)) fail(RMS.IOP);
    if (hasWildcard(name)) search(call, fab);
    const isIdentified = hasWildcard(name) || fab.hasOption(FAB.M_NAM);
    const entry = (isIdentified ? identifiedFile(call, nam) : undefined) ?? findOne(call, [name]);
    returnResultant(call, fab, entry.file, entry.path);
    call.part(OpenFiles).unname(entry);
  }),
};
