import { compareNames, type Library, type LibraryModule, writeLibrary } from '@vaxkit/object-format';
import { LBR_STATUS } from '@vaxkit/starlet';
import { MAX_LIBRARY_BYTES } from './limits';
import { fail } from '../../core/routine';
import { upcase } from '../../host/latin1';

/** A module's text and header. Its keys are in the indexes. */
export type Module = Omit<LibraryModule, 'name' | 'symbols'>;

/** What a record costs beyond its bytes, so that empty ones count towards the limit. */
const RECORD_OVERHEAD = 8;

/** A library in memory, as LBR$ sees it: modules with numbers, which serve as their addresses, and indexes of keys. */
export class OpenLibrary {
  readonly indexes: readonly Map<string, number>[];
  readonly #modules = new Map<number, Module>();
  #lastNumber = 0;
  #addedBytes = 0;

  constructor(readonly original: Library) {
    const hasSymbols = original.type === 'object' || original.type === 'shareable';
    this.indexes = Array.from({ length: hasSymbols ? 2 : 1 }, () => new Map<string, number>());
    for (const { name, symbols, ...module } of original.modules) {
      const number = this.add(module);
      this.indexes[0].set(name, number);
      for (const symbol of symbols) this.indexes[1].set(symbol, number);
    }
  }

  /** From 1. */
  index(number: number): Map<string, number> {
    return this.indexes[number - 1] ?? fail(LBR_STATUS.ILLIDXNUM);
  }

  /** The spelling that a key has, or would have, in an index. Only the keys of objects have a case. */
  spelling(index: Map<string, number>, key: string): string {
    if (this.indexes.length > 1 || index.has(key)) return key;
    const wanted = upcase(key);
    const mayBeMixed = this.original.type === 'help' && !index.has(wanted);
    return (mayBeMixed ? [...index.keys()].find((other) => upcase(other) === wanted) : undefined) ?? wanted;
  }

  add(module: Module): number {
    this.#modules.set(++this.#lastNumber, module);
    return this.#lastNumber;
  }

  module(number: number): Module {
    return this.#modules.get(number) ?? fail(LBR_STATUS.INVRFA);
  }

  append(number: number, record: Uint8Array): void {
    this.#addedBytes += record.length + RECORD_OVERHEAD;
    if (this.#addedBytes > MAX_LIBRARY_BYTES) fail(LBR_STATUS.WRITEERR);
    this.module(number).records.push(record);
  }

  countKeys(number: number): number {
    return this.indexes.flatMap((index) => [...index.values()]).filter((other) => other === number).length;
  }

  /** As on VMS, a module can be deleted twice. */
  delete(number: number): void {
    if (number < 1 || number > this.#lastNumber) fail(LBR_STATUS.INVRFA);
    if (this.countKeys(number) > 0) fail(LBR_STATUS.STILLKEYS);
    this.#modules.delete(number);
  }

  /** A module with several names is written once for each, and one with none is dropped. */
  toBytes(updated: bigint): Uint8Array {
    const symbols = new Map<number, string[]>();
    for (const [key, number] of sorted(this.indexes.at(1) ?? new Map<string, number>()))
      symbols.set(number, [...(symbols.get(number) ?? []), key]);
    const modules = sorted(this.indexes[0]).map(([name, number]) => {
      const module = { ...this.module(number), name, symbols: symbols.get(number) ?? [] };
      symbols.delete(number);
      return module;
    });
    return writeLibrary({ ...this.original, updated, modules });
  }
}

export function sorted(index: ReadonlyMap<string, number>): [key: string, module: number][] {
  return [...index].sort(([a], [b]) => compareNames(a, b));
}
