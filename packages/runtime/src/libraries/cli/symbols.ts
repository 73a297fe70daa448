import type { ProcessContext } from '../../core/context';
import { MAX_SYMBOLS } from '../common/limits';

export interface DclSymbol {
  /** In full, and in upper case. */
  readonly name: string;
  /** How few letters of the name will do, if an asterisk has marked that. */
  readonly shortest?: number;
  readonly value: string | number;
}

export class SymbolTable {
  readonly #byName = new Map<string, DclSymbol>();
  /** Those that may be shortened. */
  readonly #shortened = new Set<string>();

  get all(): DclSymbol[] {
    return [...this.#byName.values()];
  }

  find(name: string): DclSymbol | undefined {
    const whole = this.#byName.get(name);
    if (whole) return whole;
    for (const full of this.#shortened) {
      const symbol = this.#byName.get(full);
      if (full.startsWith(name) && name.length >= (symbol?.shortest ?? 0)) return symbol;
    }
    return undefined;
  }

  /** A name that stands for a longer one sets that. False if the table is full. */
  set({ name, shortest, value }: DclSymbol): boolean {
    const old = shortest === undefined ? this.find(name) : undefined;
    if (!old && !this.#byName.has(name) && this.#byName.size >= MAX_SYMBOLS) return false;
    this.#byName.set(old?.name ?? name, { name, shortest, ...old, value });
    if (shortest !== undefined) this.#shortened.add(name);
    return true;
  }

  delete(name: string): boolean {
    const full = this.find(name)?.name ?? name;
    this.#shortened.delete(full);
    return this.#byName.delete(full);
  }
}

/** SET SYMBOL/SCOPE can hide the local symbols of outer levels, and the global ones. */
export interface SymbolScope {
  seesOuter: boolean;
  seesGlobal: boolean;
}

/** The first word of a command has a scope of its own. */
export type SymbolUse = 'general' | 'verb';

/** One command level: a procedure, a CALL, or the prompt. */
export interface SymbolLevel extends Readonly<Record<SymbolUse, SymbolScope>> {
  readonly table: SymbolTable;
}

function levelWithin(outer?: SymbolLevel): SymbolLevel {
  const scope = (use: SymbolUse): SymbolScope => ({
    seesOuter: true,
    seesGlobal: outer?.[use].seesGlobal ?? true,
  });
  return { table: new SymbolTable(), general: scope('general'), verb: scope('verb') };
}

/** A process's symbols, which its command interpreter and its images share. */
export class Symbols {
  static readonly scope = 'process';
  readonly global = new SymbolTable();
  /** From the outermost. */
  readonly #levels: SymbolLevel[] = [levelWithin()];

  get level(): SymbolLevel {
    return this.#levels[this.#levels.length - 1];
  }

  enterLevel(): void {
    this.#levels.push(levelWithin(this.level));
  }

  leaveLevel(): void {
    this.#levels.pop();
  }

  find(name: string, use: SymbolUse = 'general'): { symbol: DclSymbol; isGlobal: boolean } | undefined {
    for (let depth = this.#levels.length - 1; depth >= 0; depth--) {
      const symbol = this.#levels[depth].table.find(name);
      if (symbol) return { symbol, isGlobal: false };
      if (!this.#levels[depth][use].seesOuter) break;
    }
    const symbol = this.level[use].seesGlobal ? this.global.find(name) : undefined;
    return symbol && { symbol, isGlobal: true };
  }

  /** As SPAWN does, copies the global symbols, and the local ones of every level into one. */
  inherit(from: ProcessContext): void {
    const parent = from.part(Symbols);
    for (const symbol of parent.global.all) this.global.set(symbol);
    for (const symbol of parent.#levels.flatMap(({ table }) => table.all)) this.level.table.set(symbol);
  }
}
