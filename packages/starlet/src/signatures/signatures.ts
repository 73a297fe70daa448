import { lazy } from '../lazy';
import { findLibraryEntry } from '../routines/libraries';
import { GENERAL_LIBRARY_ROWS } from './general-library';
import { mathematicsRows } from './mathematics';
import { readRows, type RoutineSignature, type Row, signatureOfRow } from './notation';
import { screenManagementRows, screenProcedureRows } from './screens';
import { SERVICE_ROWS, signatureOfService } from './services';
import { fortranFormatRows, STRING_ROWS } from './strings';
import { UTILITY_ROWS } from './utilities';
import { vectorRow } from './vector-library';

const rowsByName = lazy(() => {
  const tables = [
    SERVICE_ROWS,
    GENERAL_LIBRARY_ROWS,
    STRING_ROWS,
    UTILITY_ROWS,
    fortranFormatRows(),
    mathematicsRows(),
    screenManagementRows(),
    screenProcedureRows(),
  ];
  return new Map(tables.flatMap(readRows).map((row) => [row.name, row]));
});

const parsed = lazy(() => new Map<string, RoutineSignature>());

/** How to call a service or a library routine, by an upper-case name such as `LIB$GET_VM` or `SYS$QIOW`. */
export function routineSignature(name: string): RoutineSignature | undefined {
  const signature = parsed().get(name) ?? parseSignature(name);
  if (signature) parsed().set(name, signature);
  return signature;
}

function parseSignature(name: string): RoutineSignature | undefined {
  if (name.startsWith('SYS$')) {
    const row = rowsByName().get(name);
    return row && signatureOfService(row);
  }
  const found = findLibraryEntry(name);
  if (!found || found.entry.kind === 'data') return undefined;
  const { offset, kind } = found.entry;
  const synonyms = found.image.entries().filter((entry) => entry.offset === offset);
  const row = synonyms.map((entry) => rowOf(entry.name)).find((candidate) => candidate !== undefined);
  return row && signatureOfRow({ ...row, name }, kind);
}

function rowOf(name: string): Row | undefined {
  return vectorRow(name) ?? rowsByName().get(name.startsWith('MTH$') ? name.replace(/_R\d$/, '_R') : name);
}
