import { MODELESS_CONTEXT, type Memory } from '../../memory/memory';
import { DIRECT_TABLE, tableOf } from '../../memory/translation-buffer';
import type { State } from '../../state';
import { i32, type Code } from '../../wasm';
import { MARKS_DISTANCE_OFFSET, SCATTER_OFFSET, TABLE_OFFSET } from './core-cells';
import { TRAP_ENABLES } from './trap-enables';

/**
 * What compiled code takes for granted: the translation table in use, and the PSW's trap enables.
 * It is never zero, which marks an empty slot of the entry table.
 */
export type Context = number;

export function contextOf(memoryContext: number, psl: number): Context {
  return (memoryContext + 1) | (psl & TRAP_ENABLES);
}

/** The context with no trap enabled. */
export function spaceOf(context: Context): Context {
  return context & ~TRAP_ENABLES;
}

/** The access mode of a context, or `MODELESS_CONTEXT`. */
export function modeOfSpace(context: Context): number {
  return spaceOf(context) - 1;
}

/** What inline code must know to reach guest memory. */
export interface AddressSpace {
  readonly table: number;
  /** Added to `table` at run time, by code that serves every context. */
  readonly tableOffset: Code;
  /** -1 if the table's slots are scattered, or else 0. */
  readonly scatterMask: Code;
  readonly marksDistance: Code;
  /** False if the table admits no write to a page that has marks. */
  readonly needsMarks: boolean;
  /** Present if the table holds only direct translations. */
  readonly directMask: number | undefined;
  /** Present if any address below it can be read as it stands, without a look at the table. */
  readonly flatBytes: number | undefined;
}

export function addressSpaceOf(context: Context, { marksDistance }: State): AddressSpace {
  const mode = modeOfSpace(context);
  const scattered = mode !== MODELESS_CONTEXT;
  return {
    table: tableOf(scattered ? mode : 0),
    tableOffset: 0,
    scatterMask: scattered ? -1 : 0,
    marksDistance,
    needsMarks: true,
    directMask: undefined,
    flatBytes: undefined,
  };
}

/** The space for code that presumes its translations to be direct, where any can be. */
export function directSpaceOf(space: AddressSpace, memory: Memory): AddressSpace {
  if (space.scatterMask !== 0) return space;
  const { directMask, directTableAdmitsMarks: needsMarks, physical } = memory;
  return {
    ...space,
    table: DIRECT_TABLE,
    needsMarks,
    directMask,
    flatBytes: directMask === -1 ? physical.size : undefined,
  };
}

/** The address space, whichever it is. */
export function anySpace(): AddressSpace {
  return {
    table: tableOf(0),
    tableOffset: i32.load(TABLE_OFFSET),
    scatterMask: i32.load(SCATTER_OFFSET),
    marksDistance: i32.load(MARKS_DISTANCE_OFFSET),
    needsMarks: true,
    directMask: undefined,
    flatBytes: undefined,
  };
}
