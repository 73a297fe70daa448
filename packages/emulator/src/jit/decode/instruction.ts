import type { Opcode, Operand } from '@vaxkit/isa';

/** A short literal, an immediate, or a branch's destination. */
export interface ConstantSpecifier {
  readonly kind: 'constant';
  readonly longwords: readonly number[];
}

export interface RegisterSpecifier {
  readonly kind: 'register';
  readonly register: number;
}

/** A displacement that the program changes, which is therefore read each time. */
export interface LiveDisplacement {
  readonly address: number;
  readonly size: number;
}

/** Every other mode. One that is relative to the PC has no base: the PC is in its displacement. */
export interface MemorySpecifier {
  readonly kind: 'memory';
  readonly base: number | undefined;
  readonly displacement: number;
  readonly live: LiveDisplacement | undefined;
  /** Added to the base register: before its use if negative, after if positive. */
  readonly step: number;
  readonly deferred: boolean;
  readonly index: number | undefined;
}

export type Specifier = ConstantSpecifier | RegisterSpecifier | MemorySpecifier;

export interface DecodedOperand extends Pick<Operand, 'access' | 'type' | 'size'> {
  readonly specifier: Specifier;
  /** Whether the architecture defines the use of this specifier for this operand. */
  readonly regular: boolean;
}

/** Where control may go after an instruction. */
export type Flow =
  /** To each of these addresses; one appears twice if there are two ways to it. */
  | { readonly kind: 'direct'; readonly targets: readonly number[] }
  /** Into a routine, whose first instruction may be known, and then to the next instruction. */
  | { readonly kind: 'call'; readonly target: number | undefined }
  | { readonly kind: 'return' }
  | { readonly kind: 'computed' };

export interface ByteRange {
  readonly address: number;
  readonly length: number;
}

/** An instruction decoded once, ahead of its execution. Addresses are signed. */
export interface Instruction {
  readonly address: number;
  /** The address after its last operand. */
  readonly next: number;
  readonly opcode: Opcode;
  readonly operands: readonly DecodedOperand[];
  /** It has a reserved or unpredictable addressing mode, so only the reference interpreter may run it. */
  readonly irregular: boolean;
  /** Its fast path has often failed, so its code should presume less. */
  readonly awkward: boolean;
  /** For a call, the routine that it always has called, and that procedure's entry mask. */
  readonly callee: number | undefined;
  readonly entryMask: number | undefined;
  /** For CASE, the destinations in its table, if they are known. */
  readonly cases: readonly number[] | undefined;
  readonly flow: Flow;
  /** The bytes on which all this depends. */
  readonly source: readonly ByteRange[];
}

/** The value of an operand that is read, if it is fixed. */
export function constantValue({ specifier }: DecodedOperand): number | undefined {
  return specifier.kind === 'constant' ? specifier.longwords[0] : undefined;
}

/** Where an operand leads, if that is fixed: a branch's destination, or an address. */
export function fixedAddress(operand: DecodedOperand): number | undefined {
  const { specifier } = operand;
  if (specifier.kind !== 'memory') return operand.access === 'branch' ? constantValue(operand) : undefined;
  const varies = specifier.base !== undefined || specifier.index !== undefined || specifier.deferred;
  return varies || specifier.live ? undefined : specifier.displacement;
}
