import { DSC, LIB, SS } from '@vaxkit/starlet';
import { asciiToEbcdic, ebcdicToAscii } from '../../common/character-tables';
import { firstCharacter, libraryString, returnString } from '../../common/strings';
import { readDescriptor, stringSpan } from '../../../core/memory/descriptors';
import { type Call, fail, type RoutineTable } from '../../../core/routine';
import { bytesOf, textOf } from '../../../host/latin1';

function translate(text: string, entry: (code: number) => number): string {
  return textOf(bytesOf(text).map(entry));
}

/** A table is read only where the text leads, so it may be shorter than 256 bytes. */
function translateBy(call: Call, string: number, table: number): string {
  const { address } = stringSpan(call.memory, table) ?? fail(LIB.INVSTRDES);
  return translate(libraryString(call, string), (code) => call.memory.byte(address + code));
}

/** How many characters a string can take. */
function capacity({ memory }: Call, descriptor: number): number {
  const { class: kind, length } = readDescriptor(memory, descriptor);
  if (kind === DSC.K_CLASS_D) return Infinity;
  return kind === DSC.K_CLASS_VS ? length : (stringSpan(memory, descriptor)?.length ?? fail(LIB.INVSTRDES));
}

/** Stores a text, with `fill` rather than blanks in the rest of a fixed string. With none, the rest stays. */
function storeFilled(call: Call, descriptor: number, text: string, fill: string | undefined): number {
  const kind = call.memory.byte(descriptor + DSC.B_CLASS);
  if (kind === DSC.K_CLASS_D || kind === DSC.K_CLASS_VS) return returnString(call, descriptor, text);
  const old = libraryString(call, descriptor);
  return returnString(call, descriptor, fill ? text.padEnd(old.length, fill) : text + old.slice(text.length));
}

/** A code has no equivalent if it does not come back through the opposite table. */
function recode(call: Call, string: number, result: number, table: Uint8Array, opposite: Uint8Array): number {
  const text = libraryString(call, string);
  if (text.length > capacity(call, result)) return LIB.INVARG;
  const recoded = translate(text, (code) => table[code]);
  const status = storeFilled(call, result, recoded, undefined);
  return status === SS.NORMAL && translate(recoded, (code) => opposite[code]) !== text ? LIB.INVCHA : status;
}

export const translatingRoutines: RoutineTable = {
  LIB$CHAR: (call, result, code) => returnString(call, result, String.fromCharCode(call.memory.byte(code))),
  LIB$MOVTC: (call, string, fill, table, result) =>
    storeFilled(call, result, translateBy(call, string, table), firstCharacter(call, fill)),
  LIB$MOVTUC(call, string, stopCharacter, table, result, fill) {
    const text = translateBy(call, string, table).slice(0, capacity(call, result));
    const stop = text.indexOf(firstCharacter(call, stopCharacter));
    storeFilled(
      call,
      result,
      stop < 0 ? text : text.slice(0, stop),
      fill ? firstCharacter(call, fill) : undefined,
    );
    return stop + 1;
  },
  LIB$TRA_ASC_EBC: (call, string, result) => recode(call, string, result, asciiToEbcdic(), ebcdicToAscii()),
  LIB$TRA_EBC_ASC: (call, string, result) => recode(call, string, result, ebcdicToAscii(), asciiToEbcdic()),
};
