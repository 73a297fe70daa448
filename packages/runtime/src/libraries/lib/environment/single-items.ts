// LIB$GETJPI and its kin, which give one item and can also show it as DCL would.
import { DVI, JPI, LIB, PRV, SCH, SS, SYI } from '@vaxkit/starlet';
import { returnString } from '../../common/strings';
import { hex } from '../../../core/condition-value';
import { formatFao, listArguments } from '../../../core/formatting/fao';
import type { ItemValue } from '../../../core/memory/item-list';
import type { Call, RoutineTable } from '../../../core/routine';
import { formatTime } from '../../../core/time/vms-time';
import { isTruthItem } from '../../../services/information/device-items';
import { deviceItems, processItems, systemItems } from '../../../services/information/information-services';
import { SYSTEM_ITEM_SIZES } from '../../../services/information/system-items';

const MODES = ['OTHER', 'NETWORK', 'BATCH', 'INTERACTIVE'];
const ACP_TYPES = ['NONE', 'F11V1', 'F11V2', 'MTA', 'NET', 'REM'];

/** Where the item goes: as a number, as text, or both. */
interface Destination {
  readonly value: number;
  readonly text: number;
  readonly length: number;
}

function returnOne(call: Call, item: ItemValue | undefined, to: Destination, text?: string): number {
  if (item === undefined) return SS.BADPARAM;
  if (to.text === 0 && (to.value === 0 || typeof item === 'string')) return LIB.INVARG;
  if (to.value !== 0 && typeof item === 'number') call.memory.setLong(to.value, item);
  if (to.value !== 0 && typeof item === 'bigint') call.memory.setQuad(to.value, item);
  const usual =
    typeof item === 'bigint'
      ? (formatTime(item) ?? '')
      : String(typeof item === 'number' ? item >>> 0 : item);
  return to.text === 0 ? SS.NORMAL : returnString(call, to.text, text ?? usual, to.length);
}

function privilegeNames(mask: bigint): string {
  const held = Object.entries(PRV).filter(([key, bit]) => key.startsWith('V_') && (mask >> BigInt(bit)) & 1n);
  return held.map(([key]) => key.slice('V_'.length)).join(',');
}

/** The process items that LIB$GETJPI does not show in decimal. */
function processItemText(call: Call, code: number, item: ItemValue | undefined): string | undefined {
  const isAny = (...codes: number[]): boolean => codes.includes(code);
  if (typeof item === 'bigint' && isAny(JPI.CURPRIV, JPI.PROCPRIV, JPI.AUTHPRIV, JPI.IMAGPRIV))
    return privilegeNames(item);
  if (typeof item !== 'number') return undefined;
  if (isAny(JPI.PID, JPI.MASTER_PID, JPI.OWNER)) return hex(item);
  if (code === JPI.UIC) return identifier(call, item);
  if (code === JPI.STATE)
    return Object.entries(SCH)
      .find(([, state]) => state === item)?.[0]
      .slice('C_'.length);
  return code === JPI.MODE ? MODES[item] : undefined;
}

function deviceItemText(call: Call, code: number, item: ItemValue | undefined): string | undefined {
  if (typeof item !== 'number') return undefined;
  if (code === DVI.PID || code === DVI.ACPPID) return hex(item);
  if (code === DVI.ACPTYPE) return ACP_TYPES[item];
  if (code === DVI.VPROT) return volumeProtection(item);
  return code === DVI.OWNUIC ? identifier(call, item) : isTruthItem(code) ? truth(item) : undefined;
}

function systemItemText(code: number, item: ItemValue | undefined): string | undefined {
  if (typeof item !== 'number') return undefined;
  const bytes = SYSTEM_ITEM_SIZES.find(([, codes]) => codes.includes(code))?.[0] ?? 4;
  // Those of one byte are all flags, and those of more than a longword are identifiers.
  if (bytes === 1) return truth(item);
  return bytes > 4 || code === SYI.NODE_CSID ? hex(item).padStart(2 * bytes, '0') : undefined;
}

function volumeProtection(mask: number): string {
  const granted = (category: number): string =>
    [...'RWLP'].filter((_, bit) => !((mask >> (4 * category + bit)) & 1)).join('');
  return ['SYSTEM', 'OWNER', 'GROUP', 'WORLD']
    .map((name, category) => (granted(category) === '' ? name : `${name}=${granted(category)}`))
    .join(',');
}

function identifier(call: Call, uic: number): string {
  return formatFao(call, '!%I', listArguments([uic]));
}

function truth(value: number): string {
  return value === 0 ? 'FALSE' : 'TRUE';
}

export const singleItemRoutines: RoutineTable = {
  LIB$GETJPI(call, item, id, name, value, text, length) {
    const code = call.memory.word(item);
    const found = processItems(call, id, name)(code);
    return returnOne(call, found, { value, text, length }, processItemText(call, code, found));
  },

  LIB$GETSYI(call, item, value, text, length, id, name) {
    const code = call.memory.word(item);
    const found = systemItems(call, id, name)(code);
    return returnOne(call, found, { value, text, length }, systemItemText(code, found));
  },

  LIB$GETDVI(call, item, channel, name, value, text, length) {
    const code = call.memory.word(item);
    const found = deviceItems(call, channel === 0 ? 0 : call.memory.word(channel), name)(code);
    return returnOne(call, found, { value, text, length }, deviceItemText(call, code, found));
  },
};
