import {
  type Choice,
  type Condition,
  type Field,
  type Format,
  RELATIONS,
  type Specification,
  widthOf,
} from './specification';
import type { Collation } from '../collation';
import type { Keys, SortRecord } from '../ordering';
import { compare, type Real } from '../../common/real';

/** What a field holds. */
interface Datum {
  readonly text: string;
  readonly number?: Real;
}

interface KeyDatum extends Datum {
  readonly isDescending: boolean;
}

/** Does to records what a specification says: keeps or omits each, orders them, and makes their output. */
export class Selection {
  readonly #specification: Specification;
  readonly #collation: Collation;
  readonly #keysByRecord = new WeakMap<SortRecord, readonly KeyDatum[]>();

  constructor(specification: Specification, collation: Collation) {
    this.#specification = specification;
    this.#collation = collation;
  }

  get reformats(): boolean {
    const { data, rules } = this.#specification;
    return data.length > 0 || rules.some(({ format }) => format?.data.length);
  }

  readonly keys: Keys = {
    of: (record) =>
      this.#keysOf(record)
        .map(({ text }) => text)
        .join(''),
    quick: (a, b) => {
      const [first, second] = [this.#keptKeysOf(a), this.#keptKeysOf(b)];
      for (let index = 0; index < Math.min(first.length, second.length); index++) {
        const [one, other] = [first[index], second[index]];
        // So it is in the manual's sort of signed amounts: the descending ones come first.
        if (one.isDescending !== other.isDescending) return one.isDescending ? -1 : 1;
        const order = this.#compare(one, other);
        if (order !== 0) return one.isDescending ? -order : order;
      }
      return first.length - second.length;
    },
  };

  keeps(record: string): boolean {
    return this.#formatOf(record) !== undefined;
  }

  outputOf(record: string): string {
    const data = this.#partOf(record, 'data');
    return data.length === 0 ? record : data.map((choice) => this.#chosen(choice, record).text).join('');
  }

  /** A record that no rule takes has the opposite fate to those that the last rule does. */
  #formatOf(record: string): Format | undefined {
    const { rules } = this.#specification;
    const rule = rules.find(({ condition }) => !condition || this.#holds(condition, record));
    if (rule) return rule.format;
    return rules.at(-1)?.format ? undefined : this.#specification;
  }

  #partOf<Part extends keyof Format>(record: string, part: Part): Format[Part] {
    const own = this.#formatOf(record)?.[part];
    return own?.length ? own : this.#specification[part];
  }

  #keysOf(record: string): KeyDatum[] {
    const keys = this.#partOf(record, 'keys');
    if (keys.length === 0) return [{ text: record, isDescending: false }];
    return keys.map((key) => ({ ...this.#chosen(key, record), isDescending: key.isDescending }));
  }

  #keptKeysOf(record: SortRecord): readonly KeyDatum[] {
    const keys = this.#keysByRecord.get(record) ?? this.#keysOf(record.text);
    this.#keysByRecord.set(record, keys);
    return keys;
  }

  #chosen(choice: Choice, record: string): Datum {
    const field = choice.cases.find(([condition]) => this.#holds(condition, record))?.[1] ?? choice.otherwise;
    const { text, number } = this.#datum(field, record);
    return { text: text.padEnd(widthOf(choice), this.#collation.pad), number };
  }

  #holds(condition: Condition, record: string): boolean {
    return condition.some((tests) =>
      tests.every(({ left, relation, right }) =>
        RELATIONS[relation](this.#compare(this.#datum(left, record), this.#datum(right, record))),
      ),
    );
  }

  #datum(field: Field, record: string): Datum {
    const { bytes, numberOf } = field.type;
    const given = 'constant' in field ? field.constant : record.slice(field.offset, field.offset + bytes);
    const text = given.padEnd(bytes, numberOf ? '\0' : this.#collation.pad);
    return { text, number: numberOf?.(text) };
  }

  #compare(a: Datum, b: Datum): number {
    return a.number && b.number ? compare(a.number, b.number) : this.#collation.compare(a.text, b.text);
  }
}
