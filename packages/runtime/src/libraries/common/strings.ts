import { LIB, SS } from '@vaxkit/starlet';
import type { Context } from '../../core/context';
import { readString, storeString, stringSpan } from '../../core/memory/descriptors';
import { fail } from '../../core/routine';

/** A string argument of a LIB$ routine; empty if it was left out. */
export function libraryString({ memory }: Context, descriptor: number): string {
  return descriptor === 0 ? '' : (readString(memory, descriptor) ?? fail(LIB.INVSTRDES));
}

/** Stores a LIB$ routine's result, and its length in a word if asked, and gives the status. */
export function returnString(context: Context, descriptor: number, text: string, lengthAddress = 0): number {
  const { outcome, length } = storeString(context, descriptor, text);
  if (outcome === 'bad-class') return LIB.INVSTRDES;
  if (outcome === 'no-memory') return LIB.INSVIRMEM;
  if (lengthAddress !== 0) context.memory.setWord(lengthAddress, length);
  return outcome === 'truncated' ? LIB.STRTRU : SS.NORMAL;
}

/** The length is not checked. A string that has no address stands for a blank. */
export function firstCharacter({ memory }: Context, descriptor: number): string {
  const address = descriptor === 0 ? 0 : stringSpan(memory, descriptor)?.address;
  return address ? memory.text(address, 1) : ' ';
}

/** A position counted from 1, or 0 if no character passes. */
export function firstWhere(text: string, test: (character: string) => boolean): number {
  return [...text].findIndex(test) + 1;
}

/** The width in the word at `width`, or else the present length of the string that is to hold the result. */
export function widthFor(context: Context, width: number, result: number): number {
  return width === 0 ? libraryString(context, result).length : context.memory.word(width);
}

/** As `returnString`, with no more than `width` characters. */
export function returnWithin(
  context: Context,
  descriptor: number,
  text: string,
  width: number,
  lengthAddress: number,
): number {
  const status = returnString(context, descriptor, text.slice(0, width), lengthAddress);
  return status === SS.NORMAL && text.length > width ? LIB.STRTRU : status;
}
