// The orders of text: the three that SORT knows, and those that a specification makes.
import { asciiToEbcdic } from '../common/character-tables';
import { collate, order } from '../common/collating';

export type Comparison = (a: string, b: string) => number;

export interface Collation {
  readonly compare: Comparison;
  /** What a text that is too short is filled out with. */
  readonly pad: string;
}

export const SEQUENCE_NAMES = ['ASCII', 'EBCDIC', 'MULTINATIONAL'] as const;
export type SequenceName = (typeof SEQUENCE_NAMES)[number];

const allCharacters = (): string[] => Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));

export function comparisonOf(name: SequenceName): Comparison {
  if (name === 'MULTINATIONAL') return (a, b) => collate(a, b, false);
  if (name === 'ASCII') return order;
  const table = asciiToEbcdic();
  const translated = (text: string): string =>
    Array.from(text, (character) => String.fromCharCode(table[character.charCodeAt(0)])).join('');
  return (a, b) => order(translated(a), translated(b));
}

/** A collating sequence that can be changed. A letter is one character or two, and one that has no value is ignored. */
export class Sequence {
  folds = false;
  /** Decides between texts whose letters have equal values. */
  tieBreak?: Comparison;
  readonly #values = new Map<string, readonly number[]>();

  /** The letters must all differ. */
  constructor(letters: readonly string[]) {
    letters.forEach((letter, index) => this.#values.set(letter, [index]));
  }

  static named(name: SequenceName): Sequence {
    const compare = comparisonOf(name);
    const letters = allCharacters().sort(compare);
    const sequence = new Sequence(letters);
    // Where accent or case is all that parts two letters, the letters that follow them decide first.
    for (let index = 1; index < letters.length; index++) {
      const [before, letter] = [letters[index - 1], letters[index]];
      if (compare(`${before}B`, `${letter}A`) > 0) sequence.place(letter, '=', before);
    }
    if (name === 'MULTINATIONAL') sequence.tieBreak = compare;
    return sequence;
  }

  /** Puts a letter with, just before or just after another. False if that one has no place itself. */
  place(letter: string, relation: '=' | '<' | '>', other: string): boolean {
    const values = this.#valuesOf(other);
    if (values.length === 0 || (relation !== '=' && values.length > 1)) return false;
    if (relation === '=') return Boolean(this.#values.set(letter, values));
    const side = relation === '<' ? -1 : 1;
    const distances = [...this.#values.values()].flat().map((value) => side * (value - values[0]));
    const gap = distances.reduce((least, distance) => (distance > 0 ? Math.min(least, distance) : least), 1);
    return Boolean(this.#values.set(letter, [values[0] + (side * gap) / 2]));
  }

  ignore(letter: string): void {
    this.#values.set(letter, []);
  }

  readonly compare: Comparison = (a, b) => {
    const [first, second] = [this.#valuesOf(a), this.#valuesOf(b)];
    const index = first.findIndex((value, i) => value !== second[i]);
    if (index >= 0 && index < second.length) return order(first[index], second[index]);
    return order(first.length, second.length) || (this.tieBreak?.(a, b) ?? 0);
  };

  #valuesOf(given: string): number[] {
    const text = this.folds ? given.replace(/[a-z]+/g, (letters) => letters.toUpperCase()) : given;
    const values: number[] = [];
    for (let index = 0; index < text.length; index++) {
      const double = index + 1 < text.length ? this.#values.get(text.slice(index, index + 2)) : undefined;
      values.push(...(double ?? this.#values.get(text[index]) ?? []));
      if (double) index++;
    }
    return values;
  }
}
