import { FP, SP } from '@vaxkit/isa';
import { MAX_SLOTS } from '../limits';
import type { Constant, Instruction } from '../program/model';
import type { Section } from '../program/section';

/** What a longword holds on every path that has been followed to some point. */
export type Value =
  | Constant
  /** An address on the stack, counted from where SP was when the routine began. */
  | { readonly kind: 'stack'; readonly offset: number }
  /** What the caller left in a register. */
  | { readonly kind: 'inherited'; readonly register: number }
  | { readonly kind: 'return address' }
  /** Whatever was in memory at an address. */
  | { readonly kind: 'contents'; readonly section: Section; readonly offset: number };

/** A longword on the stack. */
export interface Slot {
  readonly value: Value | undefined;
  /** Undefined if paths differ. */
  readonly storedBy: Instruction | undefined;
  /** No call has come since. */
  readonly isFresh: boolean;
}

/** SP's offset from where it began. It is `growing` in a loop that has only pushed, and otherwise may be `lost`. */
export type Depth = number | 'growing' | 'lost';

/** What is known of the registers and the stack before an instruction. */
export class State {
  private constructor(
    public depth: Depth,
    readonly registers: (Value | undefined)[],
    /** For each register, an instruction that on some path has changed it for good. */
    readonly changedBy: (Instruction | undefined)[],
    /** By offset. */
    readonly slots: Map<number, Slot>,
    /** A mask of the registers whose inherited values have been copied to memory, from where they may come back. */
    public stashed: number,
  ) {}

  static atEntry(linkage: 'call' | 'jsb'): State {
    const registers = Array.from({ length: SP }, (_, register): Value => ({ kind: 'inherited', register }));
    const state = new State(0, registers, [], new Map(), 0);
    if (linkage === 'call') registers[FP] = { kind: 'stack', offset: 0 };
    else state.slots.set(0, { value: { kind: 'return address' }, storedBy: undefined, isFresh: false });
    return state;
  }

  clone(): State {
    const { depth, registers, changedBy, slots, stashed } = this;
    return new State(depth, [...registers], [...changedBy], new Map(slots), stashed);
  }

  /** The longword that SP points at. */
  get top(): Slot | undefined {
    return typeof this.depth === 'number' ? this.slots.get(this.depth) : undefined;
  }

  register(register: number): Value | undefined {
    if (register !== SP) return this.registers[register];
    return typeof this.depth === 'number' ? { kind: 'stack', offset: this.depth } : undefined;
  }

  setSlot(offset: number, slot: Slot): void {
    if (this.slots.size < MAX_SLOTS || this.slots.has(offset)) this.slots.set(offset, slot);
  }

  setDepth(depth: Depth): void {
    const isShallower = typeof depth === 'number' && !(typeof this.depth === 'number' && depth <= this.depth);
    if (isShallower) for (const offset of this.slots.keys()) if (offset < depth) this.slots.delete(offset);
    this.depth = depth;
  }

  /** Keeps only what holds on another path too, and tells whether that lost anything. */
  merge(other: State): boolean {
    let hasChanged = (other.stashed & ~this.stashed) !== 0;
    this.stashed |= other.stashed;
    for (let register = 0; register < SP; register++) {
      if (this.registers[register] && !isSame(this.registers[register], other.registers[register])) {
        this.registers[register] = undefined;
        hasChanged = true;
      }
      if (!this.changedBy[register] && other.changedBy[register]) {
        this.changedBy[register] = other.changedBy[register];
        hasChanged = true;
      }
    }
    for (const [offset, slot] of this.slots) {
      const theirs = other.slots.get(offset);
      if (theirs === slot) continue;
      const value = isSame(slot.value, theirs?.value) ? slot.value : undefined;
      const storedBy = slot.storedBy === theirs?.storedBy ? slot.storedBy : undefined;
      const isFresh = slot.isFresh && (theirs?.isFresh ?? false);
      if (value === slot.value && storedBy === slot.storedBy && isFresh === slot.isFresh) continue;
      this.slots.set(offset, { value, storedBy, isFresh });
      hasChanged = true;
    }
    return hasChanged;
  }
}

export function isInherited(value: Value | undefined, register: number): boolean {
  return value?.kind === 'inherited' && value.register === register;
}

/** The value with a number added, if that is still something known. */
export function plus(value: Value | undefined, addend: number): Value | undefined {
  if (addend === 0 || !value) return value;
  if (value.kind === 'number') return { kind: 'number', value: (value.value + addend) | 0 };
  const isPlace = value.kind === 'address' || value.kind === 'stack' || value.kind === 'external';
  return isPlace ? { ...value, offset: value.offset + addend } : undefined;
}

function isSame(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (!a || a.kind !== b?.kind) return false;
  const theirs: Readonly<Record<string, unknown>> = { ...b };
  return Object.entries(a).every(([key, part]) => theirs[key] === part);
}
