// The names in a FAB, and what RMS returns in its NAM block.
import { FAB, NAM, RMS, SS } from '@vaxkit/starlet';
import { Block, NAME_BLOCK } from './control-block';
import type { Entry } from '../files/directories';
import { FileIds } from '../files/file-ids';
import type { Target } from '../files/open-files';
import { parentOf } from '../files/paths';
import type { Slot } from '../files/versions';
import { expandName, type FileName, hasWildcard, isOnDisk, nameFields } from '../names/file-name';
import { isWild } from '../names/file-spec';
import type { Context } from '../../core/context';
import { fail } from '../../core/routine';
import type { HostPath } from '../../host/file-system';

/** The offsets of a string's address, size and length in a NAM block, and the statuses for a bad address or size. */
interface NameString {
  readonly address: number;
  readonly size: number;
  readonly length: number;
  readonly unwritable: number;
  readonly tooSmall: number;
}

const MAX_RELATED = 255;
const DIRECTORY_LEVELS = 8;

export const EXPANDED: NameString = {
  address: NAM.L_ESA,
  size: NAM.B_ESS,
  length: NAM.B_ESL,
  unwritable: RMS.ESA,
  tooSmall: RMS.ESS,
};
export const RESULTANT: NameString = {
  address: NAM.L_RSA,
  size: NAM.B_RSS,
  length: NAM.B_RSL,
  unwritable: RMS.RST,
  tooSmall: RMS.RSS,
};

export function nameBlockOf(fab: Block): Block | undefined {
  const address = fab.long(FAB.L_NAM);
  return address === 0 ? undefined : Block.at(fab.memory, address, NAME_BLOCK);
}

export function stringOf(nam: Block, string: NameString): string {
  return nam.textAt(string.address, nam.byte(string.length), string.unwritable);
}

/** The resultant strings along NAM$L_RLF, the nearest first. A chain that comes round again ends there. */
function relatedNames(nam: Block): string[] {
  const names = new Map<number, string>();
  for (let address = nam.long(NAM.L_RLF); address !== 0 && !names.has(address);) {
    if (names.size === MAX_RELATED) fail(RMS.RLF);
    const related = Block.at(nam.memory, address, { ...NAME_BLOCK, invalid: RMS.RLF });
    names.set(address, stringOf(related, RESULTANT));
    address = related.long(NAM.L_RLF);
  }
  return [...names.values()];
}

/**
 * The names that a FAB stands for. The NAM block, if there is one, gets the first as its expanded string. With
 * `byDirectoryId`, the directory is the one that the NAM block identifies, if any.
 */
export function parseFab(context: Context, fab: Block, byDirectoryId = false): FileName[] {
  const nam = nameBlockOf(fab);
  const request = {
    primary: fab.textAt(FAB.L_FNA, fab.byte(FAB.B_FNS), RMS.FNA),
    defaults: fab.textAt(FAB.L_DNA, fab.byte(FAB.B_DNS), RMS.DNA),
    related: nam && relatedNames(nam),
    isOutput: fab.hasOption(FAB.M_OFP),
  };
  nam?.setByte(NAM.B_RSL, 0);
  nam?.setByte(NAM.B_ESL, 0);
  let names = expandName(context, request);
  if (!nam) return names;
  const directory = byDirectoryId && isOnDisk(names[0]) ? nam.long(NAM.W_DID) : 0;
  if (directory !== 0) names = [inDirectory(context, directory, names[0])];
  const isList = names.filter(({ keepsBlanks }) => !keepsBlanks).length > 1;
  nam.setLong(NAM.L_FNB, nameFlags(names[0]) | (isList ? NAM.M_SEARCH_LIST : 0));
  nam.memory.setText(nam.address + NAM.T_DVI, countedDeviceName(names[0]));
  storeName(nam, EXPANDED, names[0]);
  return names;
}

export function inDirectory(context: Context, id: number, name: FileName): FileName {
  return {
    ...(context.part(FileIds).within(id, name) ?? fail(RMS.DNF, SS.NOSUCHFILE)),
    explicit: name.explicit,
  };
}

/** The file that NAM$W_FID identifies, if that is not zero. */
export function identifiedFile(context: Context, nam: Block): Entry | undefined {
  const id = nam.long(NAM.W_FID);
  return id === 0 ? undefined : (context.part(FileIds).entryOf(id) ?? fail(RMS.FNF, SS.NOSUCHFILE));
}

/** As `parseFab`, but with the NAM option it is the file that $SEARCH or an earlier open has found. */
export function existingFile(context: Context, fab: Block): Target {
  const nam = fab.hasOption(FAB.M_NAM) ? nameBlockOf(fab) : undefined;
  return (nam && identifiedFile(context, nam)) ?? parseFab(context, fab, nam !== undefined);
}

/** Tells a FAB's NAM block which file was found or made. */
export function returnResultant(
  context: Context,
  fab: Block,
  file: FileName,
  path?: HostPath,
  slot?: Slot,
): void {
  const nam = nameBlockOf(fab);
  if (!nam) return;
  storeName(nam, RESULTANT, file);
  nam.memory.setText(nam.address + NAM.T_DVI, countedDeviceName(file));
  if (!path) return;
  setIdentification(nam, NAM.W_FID, context.part(FileIds).identify({ path, file }));
  setIdentification(nam, NAM.W_DID, context.part(FileIds).identify({ path: parentOf(path), file }));
  const versions = (slot?.hasLower ? NAM.M_LOWVER : 0) | (slot?.hasHigher ? NAM.M_HIGHVER : 0);
  nam.setLong(NAM.L_FNB, nam.long(NAM.L_FNB) | versions);
}

/** Its third word is the volume, of which there is one. */
export function setIdentification(nam: Block, offset: number, id: number): void {
  nam.setLong(offset, id);
  nam.setWord(offset + 4, 0);
}

/** The pointers to the name's fields always lead into the string that was stored last. */
function storeName(nam: Block, string: NameString, name: FileName): void {
  const [address, size] = [nam.long(string.address), nam.byte(string.size)];
  if (address === 0 || size === 0) return;
  const fields = ['', ...nameFields(name)];
  const text = fields.join('');
  if (text.length > size) fail(string.tooSmall);
  if (!nam.memory.canWrite(address, text.length)) fail(string.unwritable);
  nam.memory.setText(address, text);
  nam.setByte(string.length, text.length);
  if (nam.byte(NAM.B_BLN) < NAM.C_BLN) return;
  fields.forEach((field, index) => {
    nam.setByte(NAM.B_NODE + index, field.length);
    nam.setLong(NAM.L_NODE + 4 * index, address + fields.slice(0, index).join('').length);
  });
}

function countedDeviceName({ deviceName }: FileName): string {
  const text = `_${deviceName}`.slice(0, NAM.S_DVI - 1);
  return (String.fromCharCode(text.length) + text).padEnd(NAM.S_DVI, '\0');
}

function nameFlags(file: FileName): number {
  const { explicit, directory } = file;
  const levels = Math.min(Math.max(directory.length - 1, 0), NAM.M_DIR_LVLS >>> NAM.V_DIR_LVLS);
  const flags: readonly (readonly [boolean, number])[] = [
    [explicit.device !== undefined, NAM.M_EXP_DEV],
    [explicit.directory !== undefined, NAM.M_EXP_DIR],
    [explicit.name !== undefined, NAM.M_EXP_NAME],
    [explicit.type !== undefined, NAM.M_EXP_TYPE],
    [explicit.version !== undefined, NAM.M_EXP_VER],
    [explicit.permanentFile !== undefined, NAM.M_PPF],
    [(explicit.root?.length ?? 0) > 0, NAM.M_ROOT_DIR],
    [directory.some(isWild), NAM.M_WILD_DIR],
    ...directory
      .slice(0, DIRECTORY_LEVELS)
      .map((step, level) => [isWild(step), NAM.M_WILD_UFD << level] as const),
    [isWild(file.name), NAM.M_WILD_NAME],
    [isWild(file.type), NAM.M_WILD_TYPE],
    [isWild(file.version), NAM.M_WILD_VER],
    [hasWildcard(file), NAM.M_WILDCARD],
  ];
  return flags.reduce((bits, [isSet, mask]) => (isSet ? bits | mask : bits), levels << NAM.V_DIR_LVLS);
}
