// Key names, and the tables of definitions that SMG$READ_COMPOSED_LINE uses.
import { LIB, SMG, SMG_STATUS, SS } from '@vaxkit/starlet';
import { storeLongs, storeText, takes } from './arguments';
import { parseKeyCommand } from '../input/define-key';
import { codeOfName, nameOfCode } from '../input/key-codes';
import { DEFAULT_STATE, type KeyDefinition, KeyTable } from '../input/key-table';
import { MAX_KEY_FILE_LENGTH, MAX_OBJECTS } from '../limits';
import { Objects } from '../objects';
import { checkFileNames } from '../record-file';
import { optionalAt } from '../../common/arguments';
import { libraryString } from '../../common/strings';
import { readTextFile } from '../../common/text-file';
import { isSuccess } from '../../../core/condition-value';
import { LogicalNames } from '../../../core/names/logical-names';
import { type Call, fail, type RoutineTable } from '../../../core/routine';
import { upcase } from '../../../host/latin1';

const STATE_NAME = /^[A-Z0-9$_]{1,31}$/;

function tableAt(call: Call, address: number): KeyTable {
  return call.part(Objects).keyTables.at(address);
}

function keyCode(name: string): number {
  return codeOfName(upcase(name).trimEnd()) ?? fail(SMG_STATUS.INVKEYNAM);
}

function stateName(text: string, ifBlank: string): string {
  const name = upcase(text).trimEnd();
  return name === '' ? ifBlank : STATE_NAME.test(name) ? name : fail(SMG_STATUS.INVSTANAM);
}

function definitionAt(call: Call, table: KeyTable, name: number, ifState: number): KeyDefinition {
  const [code, state] = [
    keyCode(libraryString(call, name)),
    stateName(libraryString(call, ifState), DEFAULT_STATE),
  ];
  return table.find(code, state) ?? fail(SMG_STATUS.KEYNOTDEF);
}

function remove(table: KeyTable, definition: KeyDefinition): void {
  if (definition.attributes & SMG.M_KEY_PROTECTED) fail(SMG_STATUS.KEYDEFPRO);
  table.remove(definition);
}

function add(table: KeyTable, definition: KeyDefinition): number {
  const old = table.find(definition.code, definition.ifState);
  if (old) remove(table, old);
  if (table.definitions.length >= MAX_OBJECTS) fail(LIB.INSVIRMEM);
  const setsState = definition.newState === '' ? 0 : SMG.M_KEY_SETSTATE;
  table.add({ ...definition, attributes: (definition.attributes & ~SMG.M_KEY_SETSTATE) | setsState });
  return old ? SMG_STATUS.PREDEFREP : SS.NORMAL;
}

function defineKey(table: KeyTable, line: string): number {
  const command = parseKeyCommand(line);
  if (!command) return SS.NORMAL;
  const { name, ifStates, attributes, equivalence } = command;
  const definition = {
    code: keyCode(name),
    attributes,
    equivalence,
    newState: stateName(command.newState, ''),
  };
  const statuses = ifStates.map((state) =>
    add(table, { ...definition, ifState: stateName(state, DEFAULT_STATE) }),
  );
  return statuses.includes(SMG_STATUS.PREDEFREP) ? SMG_STATUS.PREDEFREP : SS.NORMAL;
}

function describe(
  call: Call,
  definition: KeyDefinition,
  [attributes, equivalence, newState]: number[],
): void {
  storeLongs(call, [attributes, definition.attributes]);
  storeText(call, equivalence, definition.equivalence);
  storeText(call, newState, definition.newState);
}

export const keyTableRoutines: RoutineTable = {
  SMG$NAME_TO_KEYCODE: takes(2, (call, name, code) =>
    call.memory.setWord(code, keyCode(libraryString(call, name))),
  ),

  SMG$KEYCODE_TO_NAME: takes(2, (call, code, name) =>
    storeText(call, name, nameOfCode(call.memory.word(code)) ?? fail(SMG_STATUS.INVKEYNAM)),
  ),

  SMG$CREATE_KEY_TABLE: takes(1, (call, id) => {
    call.part(Objects).keyTables.add(id, () => new KeyTable());
  }),

  SMG$ADD_KEY_DEF: takes(2, (call, id, name, ifState, flags, equivalence, newState) => {
    const table = tableAt(call, id);
    const attributes = optionalAt(call, flags, 0);
    if (attributes & ~(2 * SMG.M_KEY_SETSTATE - 1)) fail(SMG_STATUS.INVDEFATT);
    return add(table, {
      code: keyCode(libraryString(call, name)),
      ifState: stateName(libraryString(call, ifState), DEFAULT_STATE),
      attributes,
      equivalence: libraryString(call, equivalence),
      newState: stateName(libraryString(call, newState), ''),
    });
  }),

  SMG$DELETE_KEY_DEF: takes(2, (call, id, name, ifState) => {
    const table = tableAt(call, id);
    remove(table, definitionAt(call, table, name, ifState));
  }),

  SMG$GET_KEY_DEF: takes(2, (call, id, name, ifState, attributes, equivalence, newState) =>
    describe(call, definitionAt(call, tableAt(call, id), name, ifState), [attributes, equivalence, newState]),
  ),

  SMG$LIST_KEY_DEFS: takes(2, (call, id, context, name, ifState, attributes, equivalence, newState) => {
    const { definitions } = tableAt(call, id);
    const index = call.memory.long(context);
    const definition = definitions.at(index) ?? fail(SMG_STATUS.NOMOREKEYS);
    call.memory.setLong(context, index + 1);
    storeText(call, name, nameOfCode(definition.code) ?? '');
    storeText(call, ifState, definition.ifState);
    describe(call, definition, [attributes, equivalence, newState]);
  }),

  SMG$SET_DEFAULT_STATE: takes(1, (call, id, newState, oldState) => {
    const table = tableAt(call, id);
    const old = table.defaultState;
    if (newState !== 0)
      table.defaultState = stateName(libraryString(call, newState), '') || fail(SMG_STATUS.INVSTANAM);
    storeText(call, oldState, old);
  }),

  SMG$DEFINE_KEY: takes(2, (call, id, command) => defineKey(tableAt(call, id), libraryString(call, command))),

  /** With the flag, the name is a logical name, and counts for nothing unless it has a translation. */
  SMG$LOAD_KEY_DEFS: takes(2, function* (call, id, name, defaults, flags) {
    const table = tableAt(call, id);
    const given = libraryString(call, name).trimEnd();
    const isUndefined =
      isSuccess(optionalAt(call, flags, 0)) && call.part(LogicalNames).translate(upcase(given)) === undefined;
    const [file, defaultName] = [isUndefined ? '' : given, libraryString(call, defaults).trimEnd()];
    checkFileNames(file, defaultName);
    const text = (yield* readTextFile(call, file, defaultName, MAX_KEY_FILE_LENGTH)) ?? fail(LIB.INSVIRMEM);
    let command = '';
    for (const line of text.split('\n')) {
      const continued = /^((?:[^"!]|"[^"]*")*)-\s*(?:!.*)?$/.exec(line);
      command += continued?.[1] ?? line;
      if (continued) continue;
      defineKey(table, command);
      command = '';
    }
    defineKey(table, command);
    return SS.NORMAL;
  }),
};
