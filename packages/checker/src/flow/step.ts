import { AP, SP } from '@vaxkit/isa';
import { type Instruction, LONGWORD, type Operand } from '../program/model';
import { isInherited, plus, type State, type Value } from './state';

/** Where an operand is. */
export type Location =
  | { readonly kind: 'register'; readonly register: number }
  | { readonly kind: 'literal'; readonly value: Value | undefined }
  | { readonly kind: 'memory'; readonly address: Value | undefined };

/** One instruction at work: `state` begins as a copy of the state before it, and ends as the state after. */
export class Step {
  readonly state: State;
  /** The highest longword of the argument list that it names. */
  argument = 0;
  /** It takes more from the stack than the routine has put there. */
  underflows = false;

  /** `needed` gathers the instructions whose pushes something reads, pops or points at. */
  constructor(
    readonly instruction: Instruction,
    readonly before: State,
    private readonly needed: Set<Instruction>,
  ) {
    this.state = before.clone();
  }

  locate(operand: Operand): Location {
    const { mode, register = 0, constant, indexRegister, isDeferred, size } = operand;
    if (mode === 'register') return { kind: 'register', register };
    if (mode === 'literal' || mode === 'immediate' || mode === 'inline')
      return { kind: 'literal', value: constant };
    const base = this.#baseOf(operand, isDeferred ? LONGWORD : size);
    const address = isDeferred ? this.read({ kind: 'memory', address: base }) : base;
    if (indexRegister === undefined) return { kind: 'memory', address };
    if (address?.kind === 'stack') this.needFrom(address.offset);
    return { kind: 'memory', address: undefined };
  }

  /** One of an operand's longwords. */
  read(location: Location, longword = 0): Value | undefined {
    if (location.kind === 'literal') return longword === 0 ? location.value : undefined;
    if (location.kind === 'register') return this.#pointer(this.state.register(location.register + longword));
    const address = plus(location.address, longword * LONGWORD);
    if (address?.kind === 'address') return { ...address, kind: 'contents' };
    if (address?.kind !== 'stack') return undefined;
    this.needFrom(address.offset - LONGWORD + 1, address.offset + LONGWORD);
    return this.before.slots.get(address.offset)?.value;
  }

  addressOf(location: Location): Value | undefined {
    return location.kind === 'memory' ? this.#pointer(location.address) : undefined;
  }

  /** `mayRestore` says that the value comes from memory, and so may be one that was saved there. */
  write(location: Location, value: Value | undefined, longword = 0, mayRestore = false): void {
    if (location.kind === 'register')
      return this.setRegister(location.register + longword, value, mayRestore);
    if (location.kind === 'literal') return;
    const { state, instruction } = this;
    if (value?.kind === 'inherited') state.stashed |= 1 << value.register;
    const address = plus(location.address, longword * LONGWORD);
    if (address?.kind !== 'stack') return;
    for (let offset = address.offset - LONGWORD + 1; offset < address.offset + LONGWORD; offset++)
      state.slots.delete(offset);
    state.setSlot(address.offset, { value, storedBy: instruction, isFresh: true });
  }

  setRegister(register: number, value: Value | undefined, mayRestore = false): void {
    const { state } = this;
    if (register === SP) return value?.kind === 'stack' ? this.#moveStackTo(value.offset) : this.loseStack();
    if (register > SP) return;
    const isUnknown = value === undefined || value.kind === 'contents';
    const isRestored =
      isInherited(value, register) || (mayRestore && isUnknown && state.stashed & (1 << register));
    state.registers[register] = value;
    state.changedBy[register] = isRestored ? undefined : (state.changedBy[register] ?? this.instruction);
  }

  push(value: Value | undefined): void {
    this.adjust(SP, -LONGWORD);
    this.write({ kind: 'memory', address: this.state.register(SP) }, value);
  }

  pop(): Value | undefined {
    const value = this.read({ kind: 'memory', address: this.state.register(SP) });
    this.adjust(SP, LONGWORD);
    return value;
  }

  adjust(register: number, bytes: number): void {
    if (register === SP && this.state.depth === 'growing' && bytes <= 0) return;
    this.setRegister(register, plus(this.state.register(register), bytes));
  }

  loseStack(): void {
    this.needFrom(-Infinity);
    this.state.setDepth('lost');
  }

  /** Notes that what was pushed between two offsets is not left over. */
  needFrom(from: number, to = Infinity): void {
    for (const [offset, { storedBy }] of this.state.slots)
      if (storedBy && offset >= from && offset < to) this.needed.add(storedBy);
  }

  #baseOf({ mode, register = 0, constant }: Operand, size: number): Value | undefined {
    const { state } = this;
    if (mode === 'autodecrement') this.adjust(register, -size);
    const base = state.register(register);
    switch (mode) {
      case 'autodecrement':
      case 'registerDeferred':
        return base;
      case 'autoincrement':
      case 'autoincrementDeferred':
        this.adjust(register, size);
        return base;
      case 'displacement':
        if (constant?.kind !== 'number')
          return base?.kind === 'number' ? plus(constant, base.value) : undefined;
        if (register === AP && isInherited(base, AP))
          this.argument = Math.max(this.argument, Math.floor(constant.value / LONGWORD));
        return plus(base, constant.value);
      default:
        return constant;
    }
  }

  /** A pointer into the stack may be used to read or change anything at or above it. */
  #pointer(value: Value | undefined): Value | undefined {
    if (value?.kind !== 'stack') return value;
    this.needFrom(value.offset);
    const slot = this.state.slots.get(value.offset);
    if (slot && slot.value?.kind !== 'inherited' && slot.value?.kind !== 'return address')
      this.state.slots.set(value.offset, { ...slot, value: undefined });
    return value;
  }

  #moveStackTo(offset: number): void {
    const { depth } = this.state;
    if (typeof depth === 'number' && offset > depth) this.underflows ||= offset > 0 && depth <= 0;
    this.needFrom(-Infinity, offset);
    this.state.setDepth(offset);
  }
}
