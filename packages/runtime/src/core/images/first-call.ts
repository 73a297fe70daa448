// Follows a program's code, without running it, to see what it must call before anything else.
import { type ByteReader, decodeInstruction, type Instruction, type Specifier } from '@vaxkit/isa';
import type { Segment } from '@vaxkit/loader';

/** What a call of an address outside the program's own code comes to. A `quiet` routine leaves no trace, and returns. */
export type Callee = 'sought' | 'quiet' | 'other';

type CalleeAt = (address: number) => Callee | undefined;

/** Where the paths through a routine can end. */
interface Ends {
  /** At a call that is sought. */
  sought?: number;
  returns?: boolean;
  /** At any other call, or where the code cannot be followed. */
  isOpen?: boolean;
}

/** A program that has not made the call by then may be said to get somewhere. */
const MAX_INSTRUCTIONS = 20_000;
const MAX_DEPTH = 50;
const ENTRY_MASK_BYTES = 2;
/** Each leaves the code in a way that cannot be followed. */
const TRAPS = /^(?:HALT|BPT|XFC|REI|CHM.|BUG.)$/;

/**
 * The address of a sought routine, if the procedure at `entry` can neither return nor call any `other` routine
 * without first calling one.
 */
export function unavoidableCall(
  segments: readonly Segment[],
  entry: number,
  calleeAt: CalleeAt,
): number | undefined {
  const { sought, returns, isOpen } = new Paths(segments, calleeAt).ofCall(entry, ENTRY_MASK_BYTES, 0);
  return returns || isOpen ? undefined : sought;
}

class Paths {
  readonly #segments: readonly Segment[];
  readonly #calleeAt: CalleeAt;
  readonly #known = new Map<number, Ends>();
  #instructionsLeft = MAX_INSTRUCTIONS;

  constructor(segments: readonly Segment[], calleeAt: CalleeAt) {
    this.#segments = segments;
    this.#calleeAt = calleeAt;
  }

  ofCall(target: number | undefined, maskBytes: number, depth: number): Ends {
    if (target === undefined || depth > MAX_DEPTH) return { isOpen: true };
    const callee = this.#calleeAt(target);
    if (callee)
      return { sought: { sought: target }, quiet: { returns: true }, other: { isOpen: true } }[callee];
    if (!this.#known.has(target)) {
      // A recursive call can do no more than the routine does, but it may return.
      this.#known.set(target, { returns: true });
      this.#known.set(target, this.#follow(target + maskBytes, maskBytes > 0 ? 'RET' : 'RSB', depth));
    }
    return this.#known.get(target) ?? {};
  }

  #follow(start: number, exit: 'RET' | 'RSB', depth: number): Ends {
    const ends: Ends = {};
    // A set's loop also visits what is added meanwhile.
    const reached = new Set([start]);
    for (const address of reached) {
      const instruction = this.#instructionsLeft-- > 0 ? decodeInstruction(this.#read, address) : undefined;
      if (!instruction) return { isOpen: true };
      const { opcode, specifiers, length } = instruction;
      if (opcode.name === exit) ends.returns = true;
      else if (/^(?:CALL[SG]|JSB|BSB[BW])$/.test(opcode.name)) {
        const maskBytes = opcode.name.startsWith('CALL') ? ENTRY_MASK_BYTES : 0;
        const called = this.ofCall(this.#target(specifiers.at(-1)), maskBytes, depth + 1);
        if (called.isOpen) return called;
        ends.sought ??= called.sought;
        if (called.returns) reached.add(address + length);
      } else {
        const successors = this.#successors(instruction);
        if (!successors) return { isOpen: true };
        for (const next of successors) reached.add(next);
      }
    }
    return ends;
  }

  #successors({ opcode: { name }, specifiers, address, length }: Instruction): number[] | undefined {
    const next = address + length;
    const last = specifiers.at(-1);
    if (name === 'RET' || name === 'RSB' || TRAPS.test(name)) return undefined;
    if (name.startsWith('CASE'))
      return last && 'value' in last ? this.#cases(next, Number(last.value) + 1) : undefined;
    if (name !== 'JMP' && last?.mode !== 'branch') return [next];
    const target = this.#target(last);
    if (target === undefined) return undefined;
    return /^(?:JMP|BR[BW])$/.test(name) ? [target] : [next, target];
  }

  #cases(table: number, count: number): number[] | undefined {
    const view = this.#view(table, 2 * count);
    if (!view) return undefined;
    return [
      table + 2 * count,
      ...Array.from({ length: count }, (_, i) => table + view.getInt16(2 * i, true)),
    ];
  }

  /** A general address is deferred, through a cell that the loader has filled and that the program cannot change. */
  #target(specifier: Specifier | undefined): number | undefined {
    if (!specifier || !('target' in specifier) || specifier.index !== undefined) return undefined;
    if (specifier.mode !== 'relative' || !specifier.deferred) return specifier.target;
    if (this.#segmentAt(specifier.target)?.writable) return undefined;
    return this.#view(specifier.target, 4)?.getUint32(0, true);
  }

  readonly #read: ByteReader = (address) => {
    const segment = this.#segmentAt(address);
    return segment?.bytes?.[address - segment.address];
  };

  #view(address: number, length: number): DataView | undefined {
    const segment = this.#segmentAt(address);
    const bytes = segment?.bytes?.subarray(address - segment.address, address - segment.address + length);
    return bytes?.length === length ? new DataView(bytes.buffer, bytes.byteOffset, length) : undefined;
  }

  #segmentAt(wanted: number): Segment | undefined {
    return this.#segments.find(({ address, length }) => wanted >= address && wanted < address + length);
  }
}
