// A protection mask has four bits for each of system, owner, group and world. A bit that is set denies an access.
import { LIB, SS, STR } from '@vaxkit/starlet';
import { DESCRIPTOR_SIZE } from '../../common/dynamic-strings';
import { libraryString, returnString } from '../../common/strings';
import type { Call, RoutineTable } from '../../../core/routine';
import { upcase } from '../../../host/latin1';

const CATEGORIES = ['System', 'Owner', 'Group', 'World'];
const FILE_ACCESS = ['R', 'W', 'E', 'D'];
const CATEGORY_BITS = 0xf;

/** The four strings of an array of descriptors, or `standard` if its address is 0. */
function namesAt(call: Call, array: number, standard: readonly string[]): readonly string[] {
  return array === 0
    ? standard
    : standard.map((_, index) => libraryString(call, array + DESCRIPTOR_SIZE * index));
}

/** The letter of each bit in a category. */
function accessLetters(call: Call, accessNames: number): string[] {
  return namesAt(call, accessNames, FILE_ACCESS).map((name) => upcase(name.slice(0, 1)));
}

/** Reads letters from the start of a text, up to the first character that is neither one of them nor a blank. */
function readAccess(text: string, letters: readonly string[]): { granted: number; length: number } {
  let [granted, length] = [0, 0];
  for (const character of upcase(text)) {
    // A file's names serve for every class of object.
    const bit = (letters.includes(character) ? letters : FILE_ACCESS).indexOf(character);
    if (bit >= 0) granted |= 1 << bit;
    else if (!/[ \t]/.test(character)) break;
    length++;
  }
  return { granted, length };
}

/** Stores how far a text was understood, and gives the status. */
function endAt(call: Call, address: number, position: number, isWhole: boolean): number {
  if (address !== 0) call.memory.setWord(address, position);
  return isWhole ? SS.NORMAL : LIB.INVARG;
}

export const protectionRoutines: RoutineTable = {
  LIB$FORMAT_SOGW_PROT(call, mask, accessNames, ownerNames, ownerSeparator, listSeparator, result, length) {
    if (mask === 0 || result === 0) return LIB.INVARG;
    const letters = accessLetters(call, accessNames);
    const separator = (address: number, standard: string): string =>
      address === 0 ? standard : libraryString(call, address);
    const parts = namesAt(call, ownerNames, CATEGORIES).map((name, category) => {
      const denied = call.memory.word(mask) >> (4 * category);
      const granted = letters.filter((_, bit) => !((denied >> bit) & 1)).join('');
      return granted === '' ? name : name + separator(ownerSeparator, ': ') + granted;
    });
    const status = returnString(call, result, parts.join(separator(listSeparator, ', ')), length);
    return status === LIB.STRTRU ? STR.TRU : status;
  },

  LIB$PARSE_SOGW_PROT(call, string, accessNames, mask, present, end) {
    if (string === 0 || mask === 0 || present === 0) return LIB.INVARG;
    const letters = accessLetters(call, accessNames);
    const text = libraryString(call, string);
    let [denied, named, position] = [0, 0, 0];
    for (const item of text.split(',')) {
      const [head, word] = /^([A-Z \t]*)[:=]?/.exec(upcase(item)) ?? ['', ''];
      const name = word.replace(/[ \t]/g, '');
      const category = CATEGORIES.findIndex((each) => name !== '' && upcase(each).startsWith(name));
      if (category < 0) return endAt(call, end, position, false);
      const { granted, length } = readAccess(item.slice(head.length), letters);
      if (head.length + length < item.length) return endAt(call, end, position + head.length + length, false);
      denied = (denied & ~(CATEGORY_BITS << (4 * category))) | ((~granted & CATEGORY_BITS) << (4 * category));
      named |= CATEGORY_BITS << (4 * category);
      position += item.length + 1;
    }
    call.memory.setWord(mask, denied);
    call.memory.setWord(present, named);
    return endAt(call, end, text.length, true);
  },

  /** In this mask a bit that is set grants the access. */
  LIB$PARSE_ACCESS_CODE(call, string, accessNames, category, mask, end) {
    if (string === 0 || category === 0 || mask === 0) return LIB.INVARG;
    const text = libraryString(call, string);
    const { granted, length } = readAccess(text, accessLetters(call, accessNames));
    if (length === text.length) call.memory.setWord(mask, (granted * 0x1111) & call.memory.word(category));
    return endAt(call, end, length, length === text.length);
  },
};
