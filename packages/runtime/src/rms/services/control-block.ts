import { MemoryAccessError } from '@vaxkit/emulator';
import { FAB, NAM, RAB, RMS } from '@vaxkit/starlet';
import { asFailure } from '../files/file-errors';
import { isSuccess } from '../../core/condition-value';
import { Asts } from '../../core/events/asts';
import type { GuestMemory } from '../../core/memory/guest-memory';
import { type Call, fail, type Routine, type Task } from '../../core/routine';

/** What marks a block as sound, and the status if it is not. */
interface BlockKind {
  readonly id: number;
  readonly length: number;
  readonly invalid: number;
  /** Its SYNCSTS option. */
  readonly synchronous?: number;
}

export const FILE_BLOCK: BlockKind = {
  id: FAB.C_BID,
  length: FAB.C_BLN,
  invalid: RMS.FAB,
  synchronous: FAB.M_SYNCSTS,
};
export const RECORD_BLOCK: BlockKind = {
  id: RAB.C_BID,
  length: RAB.C_BLN,
  invalid: RMS.RAB,
  synchronous: RAB.M_SYNCSTS,
};
export const NAME_BLOCK: BlockKind = { id: NAM.C_BID, length: NAM.C_BLN_V2, invalid: RMS.NAM };

/** A FAB, RAB, NAM or XAB in the program's memory, with its fields by offset. */
export class Block {
  constructor(
    readonly memory: GuestMemory,
    readonly address: number,
  ) {}

  /** Fails unless a block of that kind is there. */
  static at(memory: GuestMemory, address: number, kind: BlockKind): Block {
    if (!memory.canWrite(address, kind.length) || memory.byte(address + FAB.B_BID) !== kind.id)
      fail(kind.invalid);
    if (memory.byte(address + FAB.B_BLN) < kind.length) fail(kind === NAME_BLOCK ? kind.invalid : RMS.BLN);
    return new Block(memory, address);
  }

  byte(offset: number): number {
    return this.memory.byte(this.address + offset);
  }

  word(offset: number): number {
    return this.memory.word(this.address + offset);
  }

  long(offset: number): number {
    return this.memory.long(this.address + offset);
  }

  setByte(offset: number, value: number): void {
    this.memory.setByte(this.address + offset, value);
  }

  setWord(offset: number, value: number): void {
    this.memory.setWord(this.address + offset, value);
  }

  setLong(offset: number, value: number): void {
    this.memory.setLong(this.address + offset, value);
  }

  /** Tests FAB$L_FOP or RAB$L_ROP, which lie at the same offset. */
  hasOption(mask: number): boolean {
    return (this.long(FAB.L_FOP) & mask) !== 0;
  }

  /** The text to which a field points. If it cannot be read, the service fails with `status`. */
  textAt(pointerOffset: number, length: number, status: number): string {
    const address = this.long(pointerOffset);
    try {
      return this.memory.text(address, length);
    } catch (thrown) {
      if (thrown instanceof MemoryAccessError) fail(status);
      throw thrown;
    }
  }
}

/** Does a service's work, and gives its status if that is not plain success. It may set the STV. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- as in `Result`
export type Status = number | void;
type Work = (call: Call, block: Block) => Status | Task<Status>;

/** Every service leaves its status in its block and in R0, and calls the completion routine for that outcome as an AST. */
export function rmsService(kind: BlockKind, work: Work): Routine {
  return (call, address) => {
    const block = Block.at(call.memory, address, kind);
    block.setLong(FAB.L_STV, 0);
    let status: number;
    try {
      const result = work(call, block);
      if (typeof result === 'object') return completeLater(call, block, kind, result);
      status = result ?? RMS.NORMAL;
    } catch (thrown) {
      if (thrown instanceof MemoryAccessError) return kind.invalid;
      status = statusOf(block, thrown);
    }
    if (status !== RMS.PENDING && !block.hasOption(kind.synchronous ?? 0))
      return complete(call, block, status);
    block.setLong(FAB.L_STS, status);
    return status === RMS.PENDING ? status : RMS.SYNCH;
  };
}

function* completeLater(call: Call, block: Block, kind: BlockKind, task: Task<Status>): Task<number> {
  try {
    return complete(call, block, (yield* task) ?? RMS.NORMAL);
  } catch (thrown) {
    return thrown instanceof MemoryAccessError
      ? kind.invalid
      : complete(call, block, statusOf(block, thrown));
  }
}

/** Stores a failure's secondary status, and gives its primary one. */
export function statusOf(block: Block, thrown: unknown): number {
  const { status, detail } = asFailure(thrown);
  block.setLong(FAB.L_STV, detail);
  return status;
}

export function complete(call: Call, block: Block, status: number): number {
  const routine = call.args[isSuccess(status) ? 2 : 1] ?? 0;
  block.setLong(FAB.L_STS, status);
  if (routine !== 0) call.part(Asts).queue(routine, block.address);
  return status;
}
