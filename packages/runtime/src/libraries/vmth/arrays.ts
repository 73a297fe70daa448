// What the routines that work on arrays in memory share.
import { encodeFloating, type FloatingType } from '@vaxkit/isa';
import { MTH } from '@vaxkit/starlet';
import { signedAt } from '../common/arguments';
import { decode, refuse } from '../common/floating';
import { MAX_VECTOR_ELEMENTS } from '../common/limits';
import type { Real } from '../common/real';
import { notifyOnce } from '../../core/notices';
import type { Call } from '../../core/routine';

/** Whether underflow is signalled does not depend on the caller's PSW. */
export function encode(value: Real, type: FloatingType, signalsUnderflow = false): bigint {
  const result = encodeFloating(value, type);
  if (result.kind === 'value') return result.bits;
  if (result.kind === 'overflow') return refuse(MTH.FLOOVEMAT);
  return signalsUnderflow ? refuse(MTH.FLOUNDMAT) : 0n;
}

/** What an instruction would leave of an exact result. */
export function rounded(value: Real, type: FloatingType): Real {
  return decode(encode(value, type), type);
}

/** A number of elements, passed by reference. A negative one is none. */
export function countAt(call: Call, address: number): number {
  const count = Math.max(0, signedAt(call, address));
  if (count <= MAX_VECTOR_ELEMENTS) return count;
  notifyOnce(call, 'LIMIT', `a vector routine takes at most ${MAX_VECTOR_ELEMENTS} elements`);
  return refuse(MTH.INVARGMAT);
}

/** Gives the address of each element, counted from 0. */
export type Elements = (index: number) => number;

export function elementsFrom(first: number, stepBytes: number): Elements {
  return (index) => (first + Math.imul(index, stepBytes)) >>> 0;
}
