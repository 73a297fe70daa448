import { argumentPositions, HOW_TO_CALL } from '@vaxkit/checker/internal';
import { AP, FP, REGISTER_NAMES } from '@vaxkit/isa';
import { routineSignature, type RoutineSignature } from '@vaxkit/starlet';
import { ENTRY_MASK_BYTES } from '../program/routines';
import type { Inspector } from '../state/inspector';
import { hex } from '../text/numbers';
import type { Data } from './data';
import type { Findings } from './findings';
import type { MemoryCheck } from './memory-check';
import { isWithin } from './pointers';

const LONGWORD = 4;
const FIRST_PRESERVED = 2;
/** For each routine that gives or takes back memory, the bytes in a unit of its first argument. */
const ALLOCATORS: Readonly<Partial<Record<string, number>>> = {
  LIB$GET_VM: 1,
  LIB$FREE_VM: 1,
  LIB$GET_VM_PAGE: 512,
  LIB$FREE_VM_PAGE: 512,
};
/** The classes of descriptor whose length is all the room that there is: unspecified, and fixed. */
const FIXED_CLASSES = [0, 1];

/** A procedure that has been called, and has not returned. */
interface Activation {
  readonly call: number;
  readonly entry: number;
  readonly frame: number;
  /** R2 to R11. */
  readonly preserved: readonly number[];
  /** What to note if it succeeds. */
  readonly onSuccess?: () => void;
}

/** Checks what procedures do to their callers' registers, and what system routines are given. */
export class CallCheck {
  readonly #active: Activation[] = [];
  readonly #signatures = new Map<string, RoutineSignature | undefined>();

  constructor(
    private readonly inspector: Inspector,
    private readonly findings: Findings,
    private readonly memory: MemoryCheck,
    private readonly data: Data,
  ) {}

  /** After CALLS or CALLG at `call`. */
  called(call: number): void {
    const { registers, pc, target } = this.inspector;
    const frame = registers[FP];
    // An unwind leaves frames without returning from them.
    while ((this.#active.at(-1)?.frame ?? Infinity) <= frame) this.#active.pop();
    const routine = target.nameOfAddress(pc);
    if (routine !== undefined) this.#checkArguments(call, routine);
    this.#active.push({
      call,
      entry: pc - ENTRY_MASK_BYTES,
      frame,
      preserved: this.#preserved(),
      onSuccess: routine === undefined ? undefined : this.#allocation(call, routine),
    });
  }

  /** After RET from a frame. */
  returned(frame: number): void {
    while ((this.#active.at(-1)?.frame ?? Infinity) < frame) this.#active.pop();
    const activation = this.#active.at(-1);
    if (activation?.frame !== frame) return;
    this.#active.pop();
    const { call, entry, preserved, onSuccess } = activation;
    if (this.inspector.registers[0] & 1) onSuccess?.();
    const now = this.#preserved();
    const changed = [...now.keys()].filter((index) => now[index] !== preserved[index]);
    if (changed.length === 0 || this.inspector.target.isRuntimeCode(entry)) return;
    const nameOf = (index: number): string => REGISTER_NAMES[FIRST_PRESERVED + index];
    this.findings.add('UNSAVEDREG', call, () => {
      const name = this.inspector.labelAt(entry) ?? 'the procedure';
      const changes = changed.map(
        (index) => `${nameOf(index)} from ${hex(preserved[index])} to ${hex(now[index])}`,
      );
      return {
        message: `${name}, called here, changed ${changes.join(', ')}`,
        related: { address: entry, message: 'its entry mask is here' },
        help: `add ${changed.map(nameOf).join(',')} to the mask: a procedure may change only R0 and R1`,
      };
    });
  }

  #preserved(): number[] {
    return Array.from(this.inspector.registers).slice(FIRST_PRESERVED, AP);
  }

  /** Zero for one that is not in the list. */
  #argument(position: number): number {
    const list = this.inspector.registers[AP];
    const isGiven = position <= (this.inspector.readByte(list) ?? 0);
    return (isGiven && this.inspector.longwordAt(list + position * LONGWORD)) || 0;
  }

  #allocation(call: number, routine: string): (() => void) | undefined {
    const unit = ALLOCATORS[routine];
    if (unit === undefined) return undefined;
    const { inspector, memory } = this;
    const length = unit * (inspector.longwordAt(this.#argument(1)) ?? 0);
    const cell = this.#argument(2);
    if (routine.includes('GET')) return () => memory.allocate(inspector.longwordAt(cell) ?? 0, length);
    const address = inspector.longwordAt(cell) ?? 0;
    memory.checkNotFreed({ pc: call, address, length: 1, action: `${routine} is given` });
    return () => memory.free(address, length, call);
  }

  #checkArguments(pc: number, routine: string): void {
    const { inspector, memory } = this;
    if (!this.#signatures.has(routine)) this.#signatures.set(routine, routineSignature(routine));
    const signature = this.#signatures.get(routine);
    if (!signature) return;
    const count = inspector.readByte(inspector.registers[AP]) ?? 0;
    if (count < signature.argumentCount.least) {
      this.findings.add('ARGCOUNT', pc, () => ({
        message: `the count of arguments is ${count}, but ${routine} needs ${signature.argumentCount.least}`,
        help: HOW_TO_CALL,
      }));
    }
    for (const [position, { mechanism, access, bytes, type }] of argumentPositions(signature)) {
      const value = this.#argument(position);

      if (mechanism === 'value' || value === 0 || type === 'procedure') continue;
      const head = mechanism === 'descriptor' ? inspector.longwordAt(value) : undefined;
      if (head !== undefined && !FIXED_CLASSES.includes(head >>> 24)) continue;
      const address = head === undefined ? value : (inspector.longwordAt(value + LONGWORD) ?? 0);
      const length = head === undefined ? (bytes ?? 1) : head & 0xffff;
      const use = { pc, address, length, action: `${routine} ${access === 'read' ? 'reads' : 'may write'}` };
      if (length === 0 || memory.checkNotFreed(use)) continue;
      if (access === 'read' && type !== 'block') memory.checkWritten(use, 1);
      const datum = memory.blocks.get(address) ?? this.data.around(address);
      if (head !== undefined && access !== 'read' && datum && !isWithin(use, datum))
        memory.reportOverrun(use, datum, "make the descriptor's length no more than the room that there is");
    }
  }
}
