// The keys that a program or a command describes, and how records compare by them.
import { DSC, SOR } from '@vaxkit/starlet';
import type { Collation, Comparison } from './collation';
import { dataTypeOf } from './data-types';
import type { Keys, SlowComparison } from './ordering';
import { order } from '../common/collating';
import { compare } from '../common/real';
import type { GuestMemory } from '../../core/memory/guest-memory';
import { fail } from '../../core/routine';

export const MAX_KEYS = 255;
/** The code of the first type that SOR$DTYPE defines. No descriptor has one so high. */
export const FIRST_OWN_TYPE = 0x100;
const KEY_BYTES = 8;

export interface KeyDescription {
  /** A descriptor's code of a type, or one of the program's own. */
  readonly code: number;
  readonly isDescending: boolean;
  readonly offset: number;
  readonly length: number;
}

interface Key {
  readonly of: (record: string) => string;
  /** 1 for ascending, and -1 for descending. */
  readonly sign: number;
  readonly compare: Comparison;
  /** For a type of the program's own, this takes the place of `compare`. */
  readonly ask?: SlowComparison;
}

/** Those in the buffer of SOR$BEGIN_SORT. */
export function keyDescriptionsAt(memory: GuestMemory, address: number): KeyDescription[] {
  const count = memory.word(address);
  if (count > MAX_KEYS) fail(SOR.NUM_KEY);
  return Array.from({ length: count }, (_, index) => {
    const start = address + 2 + index * KEY_BYTES;
    const [code, descending, offset, length] = [0, 2, 4, 6].map((field) => memory.word(start + field));
    return descending > 1 ? fail(SOR.BAD_KEY) : { code, isDescending: descending === 1, offset, length };
  });
}

function keyOf(description: KeyDescription, text: Collation, ownTypes: readonly SlowComparison[]): Key {
  const { code, isDescending, offset, length } = description;
  const ask = code >= FIRST_OWN_TYPE ? ownTypes.at(code - FIRST_OWN_TYPE) : undefined;
  const { bytes, numberOf } = dataTypeOf(ask ? DSC.K_DTYPE_Z : code, length);
  const isText = code === DSC.K_DTYPE_T;
  return {
    of: (record) => record.slice(offset, offset + bytes).padEnd(bytes, isText ? text.pad : '\0'),
    sign: isDescending ? -1 : 1,
    compare: numberOf ? (a, b) => compare(numberOf(a), numberOf(b)) : isText ? text.compare : order,
    ask,
  };
}

/** With no keys, the whole record is one of text. A record that ends within a key is filled out. */
export function keysOf(
  descriptions: readonly KeyDescription[],
  text: Collation,
  ownTypes: readonly SlowComparison[] = [],
): Keys {
  if (descriptions.length === 0)
    return { quick: (a, b) => text.compare(a.text, b.text), of: (record) => record };
  if (descriptions.length > MAX_KEYS) fail(SOR.NUM_KEY);
  const keys = descriptions.map((description) => keyOf(description, text, ownTypes));
  const of = (record: string): string => keys.map((key) => key.of(record)).join('');
  if (keys.every(({ ask }) => !ask))
    return {
      of,
      quick: (a, b) =>
        keys.reduce((result, key) => result || key.sign * key.compare(key.of(a.text), key.of(b.text)), 0),
    };
  return {
    of,
    *slow(a, b) {
      for (const key of keys) {
        const [first, second] = [key.of(a.text), key.of(b.text)];
        const result = key.ask
          ? yield* key.ask({ text: first }, { text: second })
          : key.compare(first, second);
        if (result !== 0) return key.sign * result;
      }
      return 0;
    },
  };
}
