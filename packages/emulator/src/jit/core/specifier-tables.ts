import { MAX_SHORT_LITERAL, MODE, PC, type Operand } from '@vaxkit/isa';
import { expandLiteral, shapeOf } from '../../processor/operand-shape';
import { SPECIFIER_TABLES_OFFSET } from '../../state/layout';
import { registerOffset } from '../contract/cells';

const SPECIFIERS = 0x100;
const ELSEWHERE = -1;
const MAX_PLACE = 0x7fff;

/**
 * Tables of words, by specifier, that say where in the state's buffer an operand lies: in a register's cell, or among
 * the values of the short literals. An entry is negative for any other mode, and for one that is reserved.
 */
export class SpecifierTables {
  readonly #words: number[] = [];
  readonly #offsets = new Map<string, number>();

  /** What belongs at `SPECIFIER_TABLES_OFFSET`. */
  get bytes(): Uint8Array {
    return new Uint8Array(Int16Array.from(this.#words).buffer);
  }

  /** The offset of the table for an operand. */
  tableFor(operand: Operand): number {
    const entries = Array<number>(SPECIFIERS).fill(ELSEWHERE);
    for (let register = 0; register + Math.ceil(operand.size / 4) <= PC; register++)
      entries[(MODE.register << 4) | register] = registerOffset(register);
    if (operand.access === 'read') {
      const stride = Math.max(operand.size, 4);
      const values = this.#place(literalWords(operand, stride));
      if (values + MAX_SHORT_LITERAL * stride > MAX_PLACE)
        throw new Error('A table cannot name the place of a literal');
      for (let literal = 0; literal <= MAX_SHORT_LITERAL; literal++)
        entries[literal] = values + literal * stride;
    }
    return this.#place(entries);
  }

  /** Makes room among them for another table of an even length, and returns its offset. */
  add(table: Uint8Array): number {
    return this.#place([...new Int16Array(table.buffer)]);
  }

  /** Equal tables share a place. */
  #place(words: readonly number[]): number {
    const key = words.join();
    const known = this.#offsets.get(key);
    if (known !== undefined) return known;
    const offset = SPECIFIER_TABLES_OFFSET + 2 * this.#words.length;
    this.#words.push(...words);
    this.#offsets.set(key, offset);
    return offset;
  }
}

function literalWords(operand: Operand, stride: number): number[] {
  return Array.from({ length: MAX_SHORT_LITERAL + 1 }, (_, literal) => {
    const first = expandLiteral(literal, shapeOf(operand));
    return [first, first >> 16, ...Array<number>(stride / 2 - 2).fill(0)];
  }).flat();
}
