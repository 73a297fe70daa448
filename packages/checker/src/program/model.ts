import type { MappedStatement, MappedSymbol } from '@vaxkit/assembler';
import type { StoredCode } from '@vaxkit/assembler/internal';
import type { Opcode, Operand as OperandType, Specifier } from '@vaxkit/isa';
import type { Section } from './section';

export const LONGWORD = 4;

/** A place in one module's part of a psect. */
export interface Address {
  readonly kind: 'address';
  readonly section: Section;
  readonly offset: number;
}

/** What an expression came to. An external symbol is one that no module in the check defines. */
export type Constant =
  | Address
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'external'; readonly name: string; readonly offset: number };

export interface Module {
  readonly name: string;
  readonly code: StoredCode;
  readonly sources: readonly { readonly name: string; readonly text: string }[];
}

/** A statement that stores or reserves bytes. */
export interface Item {
  readonly section: Section;
  readonly statement: MappedStatement;
  /** The statement's index in the source map. */
  readonly index: number;
  /** Those at its first byte. */
  readonly labels: readonly MappedSymbol[];
}

export interface Instruction extends Item {
  readonly opcode: Opcode;
  readonly operands: readonly Operand[];
}

export interface Operand extends OperandType {
  readonly mode: Specifier['mode'];
  readonly register?: number;
  readonly indexRegister?: number;
  readonly isDeferred: boolean;
  /** The offset in the psect of the byte after it. */
  readonly end: number;
  /** The literal, the displacement or the address that is written in it, if that is known. */
  readonly constant?: Constant;
}

export function isInstruction(item: Item | undefined): item is Instruction {
  return item !== undefined && 'opcode' in item;
}

export function number(value: number): Constant {
  return { kind: 'number', value: value | 0 };
}

export function addressOf({ section, statement }: Item, beyond = 0): Address {
  return { kind: 'address', section, offset: statement.offset + beyond };
}

/** The statement that begins exactly there. */
export function itemAt(address: Address): Item | undefined {
  return address.section.itemAt(address.offset);
}

/** The best of an item's labels to call it by. */
export function nameOf({ labels }: Item): string | undefined {
  return (labels.findLast(({ isLocalLabel }) => !isLocalLabel) ?? labels.at(-1))?.name;
}

/** The address that an operand names outright, with no register or pointer between. */
export function directTarget({ mode, isDeferred, indexRegister, constant }: Operand): Constant | undefined {
  const isDirect = mode === 'relative' || mode === 'absolute' || mode === 'branch';
  return isDirect && !isDeferred && indexRegister === undefined ? constant : undefined;
}
