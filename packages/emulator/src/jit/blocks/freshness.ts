import { GUEST_MEMORY_OFFSET } from '../../state/layout';
import {
  brIf,
  i32,
  i64,
  minUnsigned,
  select,
  set,
  v128,
  VECTOR_BYTES,
  when,
  type Code,
  type Label,
  type Local,
} from '../../wasm';
import type { AddressSpace } from '../contract/context';
import { EPOCH_OFFSET, SPAN_BYTES_OFFSET, SPAN_START_OFFSET } from '../contract/core-cells';
import { missCode, physicalCode, slotCode } from '../emit/memory-access';
import {
  BLOCK_CODE,
  BLOCK_CODE_BYTES,
  BLOCK_EPOCH,
  BLOCK_LENGTH,
  BLOCK_MASK,
  BLOCK_PHYSICAL,
} from './layout';

// No write or change of mapping is reported to a block. It is compared with the guest's code when it first starts in an
// epoch, which is a time in which only decoded blocks run. They change no mapping, and store nothing in the span of
// physical memory that holds the code that has been compared.

const epoch = (): Code => i64.load(EPOCH_OFFSET);
const spanStart = (): Code => i32.load(SPAN_START_OFFSET);
const spanBytes = (): Code => i32.load(SPAN_BYTES_OFFSET);

export function beginEpoch(): Code {
  return [i64.store(EPOCH_OFFSET, i64.add(epoch(), 1n)), i32.store(SPAN_BYTES_OFFSET, 0)];
}

/** Whether a store of up to `length` bytes, at this place in the buffer, could reach the span. */
export function touchesSpan(host: Code, length: number): Code {
  const last = i32.add(host, length - 1 - GUEST_MEMORY_OFFSET);
  return i32.ltU(i32.sub(last, spanStart()), i32.add(spanBytes(), length - 1));
}

/** For such a store: begins an epoch whose span has only the current block. If it has only that already, branches to `giveUp`. */
export function narrowSpan(header: Code, giveUp: Label): Code {
  return [
    brIf(giveUp, i32.eq(spanBytes(), BLOCK_CODE_BYTES)),
    beginEpoch(),
    setSpan(i32.load(header, BLOCK_PHYSICAL), BLOCK_CODE_BYTES),
  ];
}

interface Check {
  readonly space: AddressSpace;
  readonly header: Code;
  readonly address: Local;
  readonly temporaries: readonly Local[];
  /** Where it goes if the code cannot be read in one piece, and if that has changed. */
  readonly unreadable: Label;
  readonly stale: Label;
}

/** Compares a block that is about to start, unless that has been done in this epoch. */
export function checkBlock({ space, header, address, temporaries, unreadable, stale }: Check): Code {
  const [slot, physical, start, end] = temporaries;
  const sameFrom = (at: number): Code =>
    v128.byteSigns(
      v128.equalBytes(v128.load(physical, GUEST_MEMORY_OFFSET + at), v128.load(header, BLOCK_CODE + at)),
    );
  const same = i32.or(sameFrom(0), i32.shl(sameFrom(VECTOR_BYTES), VECTOR_BYTES));
  const blockEnd = i32.add(physical, BLOCK_CODE_BYTES);
  return when(i64.ne(i64.load(header, BLOCK_EPOCH), epoch()), [
    set(slot, slotCode(space, address)),
    brIf(unreadable, missCode(space, slot, address, i32.load8U(header, BLOCK_LENGTH), false)),
    set(physical, physicalCode(space, slot, address)),
    brIf(stale, i32.and(i32.xor(same, -1), i32.load(header, BLOCK_MASK))),
    i64.store(header, epoch(), BLOCK_EPOCH),
    i32.store(header, physical, BLOCK_PHYSICAL),
    set(start, select(spanBytes(), spanStart(), physical)),
    set(end, i32.add(start, spanBytes())),
    set(start, minUnsigned(start, physical)),
    setSpan(start, i32.sub(select(i32.gtU(end, blockEnd), end, blockEnd), start)),
  ]);
}

function setSpan(start: Code, bytes: Code): Code {
  return [i32.store(SPAN_START_OFFSET, start), i32.store(SPAN_BYTES_OFFSET, bytes)];
}
