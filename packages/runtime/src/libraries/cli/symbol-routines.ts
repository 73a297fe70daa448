import { LIB, LIB_CLI, SS } from '@vaxkit/starlet';
import { Symbols, type SymbolTable } from './symbols';
import { optionalAt } from '../common/arguments';
import { libraryString, returnString } from '../common/strings';
import { type Call, fail, type RoutineTable } from '../../core/routine';
import { upcase } from '../../host/latin1';

const MAX_NAME_LENGTH = 255;
const MAX_VALUE_LENGTH = 1024;
const MAX_COMMON_LENGTH = 252;

/** What LIB$PUT_COMMON leaves for the process's later images. */
class Common {
  static readonly scope = 'process';
  text = '';
}

function symbolName(call: Call, descriptor: number): string {
  const name = upcase(libraryString(call, descriptor)).trimEnd();
  return /^[\w$-]/.test(name) && name.length <= MAX_NAME_LENGTH ? name : fail(LIB.INVSYMNAM);
}

function tableAt(call: Call, address: number): SymbolTable {
  const kind = optionalAt(call, address, LIB_CLI.K_CLI_LOCAL_SYM);
  const { level, global } = call.part(Symbols);
  return kind === LIB_CLI.K_CLI_LOCAL_SYM
    ? level.table
    : kind === LIB_CLI.K_CLI_GLOBAL_SYM
      ? global
      : fail(LIB.INVARG);
}

export const symbolRoutines: RoutineTable = {
  LIB$SET_SYMBOL(call, nameDescriptor, valueDescriptor, kind) {
    const [name, value] = [symbolName(call, nameDescriptor), libraryString(call, valueDescriptor)];
    const table = tableAt(call, kind);
    if (value.length > MAX_VALUE_LENGTH) return LIB.INVARG;
    return table.set({ name, value }) ? SS.NORMAL : LIB.INSCLIMEM;
  },
  LIB$GET_SYMBOL(call, nameDescriptor, result, length, kindAddress) {
    const found = call.part(Symbols).find(symbolName(call, nameDescriptor));
    if (!found) return LIB.NOSUCHSYM;
    const kind = found.isGlobal ? LIB_CLI.K_CLI_GLOBAL_SYM : LIB_CLI.K_CLI_LOCAL_SYM;
    if (kindAddress !== 0) call.memory.setLong(kindAddress, kind);
    return returnString(call, result, String(found.symbol.value), length);
  },
  LIB$DELETE_SYMBOL: (call, name, kind) =>
    tableAt(call, kind).delete(symbolName(call, name)) ? SS.NORMAL : LIB.NOSUCHSYM,

  LIB$PUT_COMMON(call, string, length) {
    const text = libraryString(call, string);
    const kept = text.slice(0, MAX_COMMON_LENGTH);
    call.part(Common).text = kept;
    if (length !== 0) call.memory.setWord(length, kept.length);
    return kept === text ? SS.NORMAL : LIB.STRTRU;
  },
  LIB$GET_COMMON: (call, result, length) => returnString(call, result, call.part(Common).text, length),
};
