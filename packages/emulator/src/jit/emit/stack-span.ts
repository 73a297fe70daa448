import { PAGE_BYTES, PAGE_OFFSET_MASK } from '../../memory';
import { FRAME_STAGING_OFFSET, GUEST_MEMORY_OFFSET } from '../../state/layout';
import { displace, i32, NOTHING, repeatWhile, select, set, when, type Code } from '../../wasm';
import type { Builder } from './builder';
import { bailIfMarked, missCode, physicalCode, slotCode, translate } from './memory-access';

/** The most that a call frame takes with its argument count, which is more than PUSHR does. */
export const LONGEST_SPAN_BYTES = 72;

/** Consecutive longwords on the stack. */
export interface Span {
  /** The place in the state's buffer of the longword at an offset. */
  at(offset: Code): Code;
  /** Must follow the stores to a span that is written. */
  readonly finish: Code;
}

/** In cautious code the longwords may be in two pages that lie apart. */
export function locateSpan(b: Builder, address: Code, length: Code, writes: boolean): Span {
  if (b.awkward || (b.cautious && b.space.scatterMask !== 0))
    return locateAnywhere(b, address, length, writes);
  const host = translate(b, address, length, writes);
  if (writes) bailIfAnyMarked(b, host, length);
  return { at: (offset) => advance(host, offset), finish: NOTHING };
}

/** Longwords that are not in one piece are read or written in a staging area. */
function locateAnywhere(b: Builder, address: Code, length: Code, writes: boolean): Span {
  const { space } = b;
  const [host, low, high, done] = Array.from({ length: 4 }, () => b.variable());
  const slot = b.value(slotCode(space, address));
  const room = i32.sub(PAGE_BYTES, i32.and(address, PAGE_OFFSET_MASK));
  const inGuest = i32.add(select(i32.gtU(room, done), low, high), done);
  const copy = [
    set(done, 0),
    repeatWhile(i32.ltU(done, length), [
      writes
        ? i32.store(inGuest, i32.load(done, FRAME_STAGING_OFFSET))
        : i32.store(done, i32.load(inGuest), FRAME_STAGING_OFFSET),
      set(done, i32.add(done, 4)),
    ]),
  ];
  const inPieces = b.arm(() => {
    const last = b.value(i32.sub(length, 4));
    // No longword may be in both pages.
    b.bailIf(i32.and(address, 3));
    b.emit(set(low, translate(b, address, 4, writes)));
    b.emit(set(high, i32.sub(translate(b, b.value(i32.add(address, last)), 4, writes), last)));
    if (writes) for (const piece of [low, high]) bailIfAnyMarked(b, piece, length);
    b.emit([writes ? NOTHING : copy, set(host, FRAME_STAGING_OFFSET)]);
  });
  const inOnePiece = b.arm(() => {
    b.emit(set(host, i32.add(physicalCode(space, slot, address), GUEST_MEMORY_OFFSET)));
    if (writes) bailIfAnyMarked(b, host, length);
  });
  b.emit(when(missCode(space, slot, address, length, writes), inPieces, inOnePiece));
  return { at: (offset) => advance(host, offset), finish: when(i32.eq(host, FRAME_STAGING_OFFSET), copy) };
}

/** For a length that is not constant, it also looks at bytes further down the stack. */
function bailIfAnyMarked(b: Builder, host: Code, length: Code): void {
  if (typeof length === 'number') bailIfMarked(b, host, length);
  else bailIfMarked(b, b.value(i32.sub(i32.add(host, length), LONGEST_SPAN_BYTES)), LONGEST_SPAN_BYTES);
}

function advance(host: Code, offset: Code): Code {
  return typeof offset === 'number' ? displace(host, offset) : i32.add(host, offset);
}
