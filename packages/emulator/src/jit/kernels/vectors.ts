import { v128, VECTOR_BYTES, type Code } from '../../wasm';

/** A vector of bytes, each of which is its own index. */
export function laneNumbers(): Code {
  return v128.constant(Array.from({ length: VECTOR_BYTES }, (_, lane) => lane));
}
