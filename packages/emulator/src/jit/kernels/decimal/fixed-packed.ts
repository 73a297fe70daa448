import { MAX_DECIMAL_DIGITS } from '@vaxkit/isa';
import { WRITE_TAG } from '../../../memory/translation-buffer';
import { i32, i64, ret, reverseWords, set, when, type Code, type Local } from '../../../wasm';
import { loadUnsigned, store } from '../../emit/memory-access';
import type { Kernel, KernelDefinition } from '../kernel';
import { decimalAt, DIGIT_BITS, HALF_DIGITS, inEachLane } from './number';
import { fromPackedNibbles, toPackedNibbles } from './packed';

const HALF_BYTES = 8;

/** Some bytes of a string, and where they lie in the half that holds them once they are reversed. */
interface Piece {
  readonly offset: number;
  readonly size: number;
  readonly half: number;
  readonly shift: bigint;
}

/**
 * A kernel for packed strings, with a short cut for each constant length. That touches just the string's own bytes,
 * so that the host can hand a store straight to the next load, and leaves anything unusual to the general form.
 */
export function withFixedLengths(
  general: KernelDefinition,
  name: 'loadPacked' | 'storePacked',
): KernelDefinition {
  const body: KernelDefinition['body'] = (kernel, parameters) => {
    const [length] = parameters;
    if (typeof length !== 'number' || length > MAX_DECIMAL_DIGITS) return general.body(kernel, parameters);
    const generally = ret(kernel.call(name, ...kernel.locals.parameters));
    return (name === 'loadPacked' ? loadFixed : storeFixed)(kernel, length, generally);
  };
  return { ...general, specialised: 0, body };
}

function piecesOf(bytes: number): Piece[] {
  const pieces = [];
  for (let done = 0; done < bytes;) {
    const size = Math.min(HALF_BYTES, 1 << Math.floor(Math.log2(bytes - done)));
    const [half, shift] = [Math.floor(done / HALF_BYTES), BigInt(8 * (done % HALF_BYTES))];
    done += size;
    pieces.push({ offset: bytes - done, size, half, shift });
  }
  return pieces;
}

/** Reverses the low bytes of an i64. Any others become zero, unless the size is 1. */
function reverseBytes(bits: Local, size: number): Code {
  if (size === 1) return [];
  const evenBytes = inEachLane(0xffn, 16);
  if (size < HALF_BYTES) {
    const lanes = (mask: number, turn: number): Code => i32.rotl(i32.and(i32.wrap(bits), mask), turn);
    return set(
      bits,
      i64.extendU(i32.shrU(i32.or(lanes(0x00ff00ff, 24), lanes(~0x00ff00ff, 8)), 32 - 8 * size)),
    );
  }
  return [
    set(bits, i64.or(i64.shl(i64.and(bits, evenBytes), 8n), i64.and(i64.shrU(bits, 8n), evenBytes))),
    set(bits, reverseWords(bits)),
  ];
}

function loadFixed(kernel: Kernel, length: number, generally: Code): Code {
  const [, address] = kernel.locals.parameters;
  const [host] = kernel.variables(1);
  const [bits, ...halves] = kernel.variables(3, 'i64');
  const bytes = (length >> 1) + 1;
  const firstNibble = i64.shrU(halves[Math.floor((bytes - 1) / HALF_BYTES)], BigInt(8 * bytes - DIGIT_BITS));
  return [
    when(kernel.isOutOfReach(address, bytes, host), generally),
    piecesOf(bytes).map(({ offset, size, half, shift }) => [
      set(bits, size === HALF_BYTES ? i64.load(host, offset) : i64.extendU(loadUnsigned(host, size, offset))),
      reverseBytes(bits, size),
      set(halves[half], i64.or(halves[half], i64.shl(bits, shift))),
    ]),
    length % 2 === 0 ? kernel.failIf(i64.ne(firstNibble, 0n)) : [],
    fromPackedNibbles(kernel, decimalAt(halves)),
  ];
}

function storeFixed(kernel: Kernel, length: number, generally: Code): Code {
  const [, address] = kernel.locals.parameters;
  const { low, high } = decimalAt(kernel.locals.parameters, 3);
  const [host, nonZero, negative] = kernel.variables(3);
  const [bits, magnitude] = kernel.variables(2, 'i64');
  const bytes = (length >> 1) + 1;
  const isShort = length < HALF_DIGITS;
  const beyond = i64.shrU(isShort ? low : magnitude, BigInt(DIGIT_BITS * length));
  const halves = toPackedNibbles(low, isShort ? 0n : magnitude, negative);
  return [
    set(magnitude, i64.shrU(i64.shl(high, 1n), 1n)),
    when(i64.ne(isShort ? i64.or(beyond, magnitude) : beyond, 0n), generally),
    when(kernel.isOutOfReach(address, bytes, host, WRITE_TAG), generally),
    when(kernel.marked(host, bytes), generally),
    set(nonZero, i64.ne(isShort ? low : i64.or(low, magnitude), 0n)),
    set(negative, i32.and(i32.wrap(i64.shrU(high, 63n)), nonZero)),
    piecesOf(bytes).map(({ offset, size, half, shift }) => [
      set(bits, i64.shrU(halves[half], shift)),
      reverseBytes(bits, size),
      size === HALF_BYTES ? i64.store(host, bits, offset) : store(host, size, i32.wrap(bits), offset),
    ]),
    i32.sub(i32.shl(nonZero, 1), i32.shl(negative, 2)),
  ];
}
