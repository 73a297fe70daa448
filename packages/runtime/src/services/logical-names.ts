import { LNM, PRV, PSL, SS } from '@vaxkit/starlet';
import { hex } from '../core/condition-value';
import { bufferText, fillBuffer } from '../core/memory/descriptors';
import { type ItemValue, readItemList, returnItem } from '../core/memory/item-list';
import {
  type Equivalence,
  type LogicalName,
  LogicalNames,
  modesOf,
  type NameTable,
  plainName,
  PROCESS_TABLE,
} from '../core/names/logical-names';
import { hasPrivilege, requirePrivilege } from '../core/processes/identity';
import { type Call, fail, type RoutineTable } from '../core/routine';
import { upcase } from '../host/latin1';

export const MAX_INDEX = 127;
/** The attributes that belong to a name, and not to one of its equivalences. */
export const NAME_ATTRIBUTES = LNM.M_NO_ALIAS | LNM.M_CONFINE | LNM.M_CRELOG;
/** The old services know tables by number. The job table came later, and goes with the process's. */
const NUMBERED_TABLES = [['LNM$SYSTEM'], ['LNM$GROUP'], [PROCESS_TABLE, 'LNM$JOB']];

export function checkedName(name: string, longest: number = LNM.C_NAMLENGTH): string {
  return name === '' || name.length > longest ? fail(SS.IVLOGNAM) : name;
}

function nameAt(call: Call, descriptor: number): string {
  return checkedName(descriptor === 0 ? fail(SS.BADPARAM) : bufferText(call.memory, descriptor));
}

export function flagsAt(call: Call, address: number): number {
  return address === 0 ? 0 : call.memory.long(address);
}

/** The mode in the byte at `acmode`. Without SYSNAM it is the caller's, and kernel mode is kept for the system's own names. */
function modeAt(call: Call, acmode: number): number {
  if (acmode === 0 || !hasPrivilege(call, PRV.M_SYSNAM)) return PSL.C_USER;
  return Math.max(call.memory.byte(acmode) & PSL.C_USER, PSL.C_EXEC);
}

/** Where a name that is created in `tableName` goes, if the process may write there. */
export function writableTable(call: Call, tableName: string): NameTable {
  const table = call.part(LogicalNames).firstTable(tableName);
  if (table.name === 'LNM$SYSTEM_TABLE') requirePrivilege(call, PRV.M_SYSNAM);
  if (table.name.startsWith('LNM$GROUP_')) requirePrivilege(call, PRV.M_GRPNAM);
  return table;
}

function numberedTable(tblflg: number): string {
  return (NUMBERED_TABLES.at(tblflg) ?? fail(SS.IVLOGTAB))[0];
}

/** The equivalences of $CRELNM's item list. Attributes apply to the strings that follow them. */
export function readEquivalences(call: Call, itmlst: number, table: NameTable): Equivalence[] {
  const values: Equivalence[] = [];
  let attributes = 0;
  for (const item of readItemList(call.memory, itmlst)) {
    if (item.code === LNM.STRING)
      values.push({ text: checkedName(call.memory.text(item.address, item.length)), attributes });
    else if (item.code === LNM.ATTRIBUTES)
      attributes = call.memory.long(item.address) & (LNM.M_CONCEALED | LNM.M_TERMINAL);
    else if (item.code === LNM.TABLE) returnItem(call.memory, item, table.name);
    else fail(SS.BADPARAM);
  }
  return values.length > MAX_INDEX + 1 ? fail(SS.BADPARAM) : values;
}

function translationItem(code: number, entry: LogicalName, table: NameTable, index: number): ItemValue {
  const value = entry.values.at(index);
  const items: Readonly<Record<number, ItemValue | undefined>> = {
    [LNM.STRING]: value?.text ?? '',
    [LNM.LENGTH]: value?.text.length ?? 0,
    [LNM.ATTRIBUTES]: entry.attributes | (value ? value.attributes | LNM.M_EXISTS : 0),
    [LNM.TABLE]: table.name,
    [LNM.ACMODE]: String.fromCharCode(entry.accessMode),
    [LNM.MAX_INDEX]: entry.values.length - 1,
  };
  return items[code] ?? fail(SS.BADPARAM);
}

/** With no name, removes all that the table has of that mode, or of one further out. */
function removeNames(call: Call, tableName: string, lognam: number, mode: number = PSL.C_USER): number {
  const names = call.part(LogicalNames);
  const table = writableTable(call, tableName);
  if (lognam !== 0) return names.remove(nameAt(call, lognam), tableName, mode) ? SS.NORMAL : SS.NOLOGNAM;
  names.clear(table, mode);
  return SS.NORMAL;
}

function newTableName(call: Call, tabnam: number): string {
  if (tabnam === 0) return `LNM$${hex(call.part(LogicalNames).revision)}`;
  const name = upcase(bufferText(call.memory, tabnam));
  return /^[\w$]+$/.test(name) && name.length <= LNM.C_TABNAMLEN ? name : fail(SS.IVLOGTAB);
}

/** The work of $TRNLOG. A name that has no translation stands for itself, less a leading underscore. */
export function translateByNumber(
  call: Call,
  name: string,
  table: number,
  acmode: number,
  disabled: number,
): [string, number] {
  for (const number of [2, 1, 0].filter((candidate) => !((disabled >> candidate) & 1))) {
    const entry = NUMBERED_TABLES[number]
      .map((tables) => call.part(LogicalNames).find(name, tables)?.entry)
      .find(Boolean);
    if (!entry || name.startsWith('_')) continue;
    if (table !== 0) call.memory.setByte(table, number);
    if (acmode !== 0) call.memory.setByte(acmode, entry.accessMode);
    return [entry.values.at(0)?.text ?? '', SS.NORMAL];
  }
  return [name.replace(/^_/, ''), SS.NOTRAN];
}

export const nameServices: RoutineTable = {
  SYS$CRELNM(call, attr, tabnam, lognam, acmode, itmlst) {
    const name = nameAt(call, lognam);
    const table = writableTable(call, nameAt(call, tabnam));
    if (table.name.endsWith('_DIRECTORY')) checkedName(name, LNM.C_TABNAMLEN);
    const values = readEquivalences(call, itmlst, table);
    const attributes = flagsAt(call, attr) & NAME_ATTRIBUTES;
    const status = call
      .part(LogicalNames)
      .enter(table, { name, values, attributes, accessMode: modeAt(call, acmode) });
    const isCut = readItemList(call.memory, itmlst).some(
      ({ code, length }) => code === LNM.TABLE && length < table.name.length,
    );
    return isCut ? SS.BUFFEROVF : status;
  },

  SYS$TRNLNM(call, attr, tabnam, lognam, acmode, itmlst) {
    const mode = acmode === 0 ? PSL.C_USER : call.memory.byte(acmode) & PSL.C_USER;
    const caseBlind = (flagsAt(call, attr) & LNM.M_CASE_BLIND) !== 0;
    const found = call.part(LogicalNames).find(nameAt(call, lognam), nameAt(call, tabnam), caseBlind, mode);
    if (!found) return SS.NOLOGNAM;
    let index = 0;
    let status: number = SS.NORMAL;
    for (const item of readItemList(call.memory, itmlst)) {
      if (item.code === LNM.INDEX) index = call.memory.long(item.address);
      else if (!returnItem(call.memory, item, translationItem(item.code, found.entry, found.table, index))) {
        status = SS.BUFFEROVF;
      }
      if (item.code === LNM.LENGTH && index >= found.entry.values.length && item.lengthAddress !== 0)
        call.memory.setWord(item.lengthAddress, 0);
      if (index > MAX_INDEX) fail(SS.BADPARAM);
    }
    return status;
  },

  SYS$DELLNM: (call, tabnam, lognam, acmode) =>
    removeNames(call, nameAt(call, tabnam), lognam, modeAt(call, acmode)),

  SYS$CRELNT(call, attr, resnam, reslen, _quota, _promsk, tabnam, partab, acmode) {
    const names = call.part(LogicalNames);
    const parent = names.firstTable(checkedName(nameAt(call, partab), LNM.C_TABNAMLEN));
    const [name, flags] = [newTableName(call, tabnam), flagsAt(call, attr)];
    if (resnam !== 0 && !fillBuffer(call.memory, resnam, name, reslen)) fail(SS.RESULTOVF);
    const mode = modeAt(call, acmode);
    const existing = modesOf(names.directoryUnder(parent).names.get(name));
    if (flags & LNM.M_CREATE_IF && existing.some(({ accessMode }) => accessMode === mode)) return SS.NORMAL;
    if (name === parent.name) return SS.PARENT_DEL;
    const status = names.createTable(name, parent, mode, flags & NAME_ATTRIBUTES);
    return status === SS.SUPERSEDE ? status : SS.LNMCREATED;
  },

  SYS$CRELOG(call, tblflg, lognam, eqlnam) {
    const entry = { ...plainName(nameAt(call, lognam), [nameAt(call, eqlnam)]), attributes: LNM.M_CRELOG };
    return call.part(LogicalNames).enter(writableTable(call, numberedTable(tblflg)), entry);
  },

  SYS$DELLOG: (call, tblflg, lognam) => removeNames(call, numberedTable(tblflg), lognam),

  SYS$TRNLOG(call, lognam, rsllen, rslbuf, table, acmode, dsbmsk) {
    const [text, status] = translateByNumber(call, nameAt(call, lognam), table, acmode, dsbmsk);
    return fillBuffer(call.memory, rslbuf, text, rsllen) ? status : SS.RESULTOVF;
  },
};
