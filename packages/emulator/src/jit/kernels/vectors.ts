import { v128, type Code } from '../../wasm';

export const VECTOR_BYTES = 16;

/** A vector of bytes, each of which is its own index. */
export function laneNumbers(): Code {
  return v128.constant(Array.from({ length: VECTOR_BYTES }, (_, lane) => lane));
}
