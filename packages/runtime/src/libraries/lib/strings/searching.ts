// Each of these gives a position counted from 1, or 0 if it finds nothing.
import { firstCharacter, firstWhere } from '../../common/strings';
import { readString } from '../../../core/memory/descriptors';
import type { Call, RoutineTable } from '../../../core/routine';

/** These LIB$ functions have no way to report a bad descriptor, and take it for an empty string. */
const textOrEmpty = ({ memory }: Call, descriptor: number): string => readString(memory, descriptor) ?? '';

/** As LOCC and SKPC. */
function locate(call: Call, character: number, string: number, isEqual: boolean): number {
  const wanted = firstCharacter(call, character);
  return firstWhere(textOrEmpty(call, string), (candidate) => (candidate === wanted) === isEqual);
}

/** As SCANC and SPANC. */
function scan(call: Call, string: number, table: number, maskAddress: number, isMarked: boolean): number {
  const { memory } = call;
  const mask = memory.byte(maskAddress);
  const marks = (character: string): boolean => (memory.byte(table + character.charCodeAt(0)) & mask) !== 0;
  return firstWhere(textOrEmpty(call, string), (character) => marks(character) === isMarked);
}

function index(call: Call, string: number, substring: number): number {
  return textOrEmpty(call, string).indexOf(textOrEmpty(call, substring)) + 1;
}

export const libSearchingRoutines: RoutineTable = {
  LIB$ICHAR: (call, string) => textOrEmpty(call, string).charCodeAt(0) || 0,
  LIB$INDEX: index,
  LIB$MATCHC: (call, substring, string) => index(call, string, substring),
  LIB$LOCC: (call, character, string) => locate(call, character, string, true),
  LIB$SKPC: (call, character, string) => locate(call, character, string, false),
  LIB$SCANC: (call, string, table, mask) => scan(call, string, table, mask, true),
  LIB$SPANC: (call, string, table, mask) => scan(call, string, table, mask, false),
};
