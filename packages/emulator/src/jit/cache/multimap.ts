const FILTER_MASK = 0x7fff;

/** A map from a number to a short list of distinct values, newest first. Lists are replaced, never changed. */
export class Multimap<Value> {
  readonly #lists = new Map<number, readonly Value[]>();
  readonly #empty: readonly Value[] = [];
  /** By the low bits of a key: whether one with those bits was ever added. Most look-ups are for absent keys. */
  readonly #filter = new Uint8Array(FILTER_MASK + 1);

  get(key: number): readonly Value[] {
    if (this.#filter[key & FILTER_MASK] === 0) return this.#empty;
    return this.#lists.get(key) ?? this.#empty;
  }

  add(key: number, value: Value): void {
    const list = this.get(key);
    this.#filter[key & FILTER_MASK] = 1;
    if (list.length === 0) this.#lists.set(key, [value]);
    else if (!list.includes(value)) this.#lists.set(key, list.toSpliced(0, 0, value));
  }

  delete(key: number, value: Value): void {
    const rest = this.get(key).filter((each) => each !== value);
    if (rest.length > 0) this.#lists.set(key, rest);
    else this.#lists.delete(key);
  }
}
