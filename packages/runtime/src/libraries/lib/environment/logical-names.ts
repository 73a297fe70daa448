import { LIB, LNM, PSL, SS } from '@vaxkit/starlet';
import { optionalAt } from '../../common/arguments';
import { libraryString, returnString } from '../../common/strings';
import {
  type Equivalence,
  FILE_TABLES,
  LogicalNames,
  plainName,
  PROCESS_TABLE,
} from '../../../core/names/logical-names';
import { fail, type RoutineTable } from '../../../core/routine';
import {
  checkedName,
  flagsAt,
  MAX_INDEX,
  NAME_ATTRIBUTES,
  readEquivalences,
  translateByNumber,
  writableTable,
} from '../../../services/logical-names';

/** The manual gives LIB$GET_LOGICAL's flag both by the name of $TRNLNM's and as this bit. */
const CASE_BLIND = 1;

export const logicalNameRoutines: RoutineTable = {
  LIB$SYS_TRNLOG(call, name, length, result, table, acmode, mask) {
    const disabled = mask === 0 ? 0 : call.memory.byte(mask);
    const [text, status] = translateByNumber(
      call,
      checkedName(libraryString(call, name)),
      table,
      acmode,
      disabled,
    );
    const stored = returnString(call, result, text, length);
    return stored === SS.NORMAL ? status : stored;
  },

  LIB$SET_LOGICAL(call, name, value, tableName, attributes, itmlst) {
    const names = call.part(LogicalNames);
    const table = writableTable(call, libraryString(call, tableName) || PROCESS_TABLE);
    const entry = plainName(checkedName(libraryString(call, name)), []);
    const flags = flagsAt(call, attributes);
    if (value === 0 && itmlst === 0) fail(LIB.INVARG);
    const single = (): Equivalence => ({
      text: checkedName(libraryString(call, value)),
      attributes: flags & (LNM.M_CONCEALED | LNM.M_TERMINAL),
    });
    return names.enter(table, {
      ...entry,
      attributes: flags & NAME_ATTRIBUTES,
      accessMode: PSL.C_SUPER,
      values: itmlst === 0 ? [single()] : readEquivalences(call, itmlst, table),
    });
  },

  LIB$GET_LOGICAL(call, name, result, length, tableName, maxIndex, indexAddress, acmode, flags) {
    const index = optionalAt(call, indexAddress, 0);
    if (name === 0 || index < 0 || index > MAX_INDEX) return LIB.INVARG;
    const caseBlind = (flagsAt(call, flags) & (LNM.M_CASE_BLIND | CASE_BLIND)) !== 0;
    const mode = acmode === 0 ? PSL.C_USER : call.memory.byte(acmode);
    const table = libraryString(call, tableName) || FILE_TABLES;
    const found = call
      .part(LogicalNames)
      .find(checkedName(libraryString(call, name)), table, caseBlind, mode);
    if (!found) return SS.NOLOGNAM;
    const { values } = found.entry;
    if (maxIndex !== 0) call.memory.setLong(maxIndex, values.length - 1);
    const text = values.at(index)?.text ?? '';
    if (result !== 0) return returnString(call, result, text, length);
    if (length !== 0) call.memory.setWord(length, text.length);
    return SS.NORMAL;
  },

  LIB$DELETE_LOGICAL(call, name, tableName) {
    const table = libraryString(call, tableName) || PROCESS_TABLE;
    writableTable(call, table);
    return call.part(LogicalNames).remove(checkedName(libraryString(call, name)), table, PSL.C_SUPER)
      ? SS.NORMAL
      : SS.NOLOGNAM;
  },
};
