import { PAGE_BYTES, PAGE_OFFSET_MASK } from '../../memory';
import { displace, i32, select, type Code } from '../../wasm';
import type { Builder } from './builder';
import { bailIfMarked, translate } from './memory-access';

/** The most that a call frame or PUSHR takes. */
const LONGEST_SPAN_BYTES = 68;

/** Gives the place in the state's buffer of the longword at an offset. */
export type Span = (offset: Code) => Code;

/** Locates consecutive longwords on the stack. In cautious code they may be in two pages that lie apart. */
export function locateSpan(b: Builder, address: Code, length: Code, writes: boolean): Span {
  const isPiecewise = b.awkward || (b.cautious && b.space.scattered);
  if (isPiecewise) return locatePieces(b, address, length, writes);
  const host = translate(b, address, length, writes);
  if (writes) bailIfAnyMarked(b, host, length);
  return (offset) => advance(host, offset);
}

function locatePieces(b: Builder, address: Code, length: Code, writes: boolean): Span {
  const last = b.value(i32.sub(length, 4));
  const low = b.value(translate(b, address, 4, writes));
  const high = b.value(i32.sub(translate(b, b.value(i32.add(address, last)), 4, writes), last));
  // No longword may be in both pages.
  b.bailIfBoth(i32.and(address, 3), i32.ne(low, high));
  const room = b.value(i32.sub(PAGE_BYTES, i32.and(address, PAGE_OFFSET_MASK)));
  const span: Span = (offset) => advance(select(i32.gtU(room, offset), low, high), offset);
  if (writes && typeof length === 'number')
    for (let at = 0; at < length; at += 4) bailIfMarked(b, span(at), 4);
  else if (writes) for (const host of [low, high]) bailIfAnyMarked(b, host, length);
  return span;
}

/** For a length that is not constant, it also looks at bytes further down the stack. */
function bailIfAnyMarked(b: Builder, host: Code, length: Code): void {
  if (typeof length === 'number') bailIfMarked(b, host, length);
  else bailIfMarked(b, b.value(i32.sub(i32.add(host, length), LONGEST_SPAN_BYTES)), LONGEST_SPAN_BYTES);
}

function advance(host: Code, offset: Code): Code {
  return typeof offset === 'number' ? displace(host, offset) : i32.add(host, offset);
}
