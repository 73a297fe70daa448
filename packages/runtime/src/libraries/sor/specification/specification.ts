// What a specification file says, as chapter 9 of the User's Manual describes it.
import type { Sequence } from '../collation';
import type { DataType } from '../data-types';

/** A part of each record, or a constant. */
export type Field = { readonly type: DataType } & (
  | { readonly offset: number }
  | { readonly constant: string }
);

export const RELATIONS = {
  EQ: (order: number) => order === 0,
  NE: (order: number) => order !== 0,
  GT: (order: number) => order > 0,
  GE: (order: number) => order >= 0,
  LT: (order: number) => order < 0,
  LE: (order: number) => order <= 0,
} as const;

export interface Test {
  readonly left: Field;
  readonly relation: keyof typeof RELATIONS;
  readonly right: Field;
}

/** It holds if all the tests of any one list do. */
export type Condition = readonly (readonly Test[])[];

/** The field of the first case whose condition holds, or else `otherwise`. */
export interface Choice {
  readonly cases: readonly (readonly [Condition, Field])[];
  readonly otherwise: Field;
}

export interface Key extends Choice {
  readonly isDescending: boolean;
}

/** With no keys the key is the whole record, and with no data so is the output. */
export interface Format {
  readonly keys: Key[];
  readonly data: Choice[];
}

/** An /INCLUDE, or with no format an /OMIT. With no condition it takes every record that reaches it. */
export interface Rule {
  readonly condition?: Condition;
  readonly format?: Format;
}

export interface Specification extends Format {
  readonly rules: Rule[];
  sequence?: Sequence;
  pad?: string;
  process?: number;
  checksSequence?: boolean;
}

/** The widest of its fields, to which the others are filled out. */
export function widthOf({ cases, otherwise }: Choice): number {
  return cases.reduce((most, [, { type }]) => Math.max(most, type.bytes), otherwise.type.bytes);
}
