import type { RoutineSignature, SignatureArgument } from '@vaxkit/starlet';
import { LONGWORD } from './model';

/** Each argument of a routine, with its position in the list, from 1. A value may take several longwords. */
export function argumentPositions(signature: RoutineSignature): [position: number, SignatureArgument][] {
  let next = 1;
  return signature.arguments.map((argument) => {
    const position = next;
    next += argument.mechanism === 'value' ? Math.ceil((argument.bytes ?? 1) / LONGWORD) : 1;
    return [position, argument];
  });
}
