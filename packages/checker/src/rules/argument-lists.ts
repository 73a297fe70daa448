import { argumentCount } from '../flow/calls';
import type { Visit } from '../flow/routine';
import type { Value } from '../flow/state';
import { type Item, LONGWORD } from '../program/model';
import type { Subject } from './subject';

export interface Argument {
  readonly value: Value | undefined;
  /** The push, or the statement of the list, that gives it. */
  readonly from: Item | undefined;
}

/** The arguments of a CALLS, or of a CALLG whose list is written out. Undefined if their number is not known. */
export function argumentsOf(
  subject: Subject,
  { instruction, operands, state }: Visit,
): Argument[] | undefined {
  const [{ value: first }] = operands;
  if (instruction.opcode.name === 'CALLS') {
    const length = argumentCount(first);
    const { depth, slots } = state;
    if (length === undefined) return undefined;
    return Array.from({ length }, (_, index) => {
      const slot = typeof depth === 'number' ? slots.get(depth + index * LONGWORD) : undefined;
      return { value: slot?.value, from: slot?.storedBy };
    });
  }

  if (first?.kind !== 'address') return undefined;
  const { section, offset } = first;
  const isWrittenOut = (item: Item | undefined): boolean =>
    /^\.(?:LONG|ADDRESS)$/.test(item?.statement.operator ?? '');
  const length = argumentCount(section.valueAt(offset, LONGWORD));
  if (length === undefined || !isWrittenOut(section.itemAt(offset))) return undefined;
  const items = Array.from({ length: length + 1 }, (_, index) =>
    section.itemAround(offset + index * LONGWORD),
  );
  if (items.some((item) => item && subject.mayChange(item))) return undefined;
  return items.slice(1).map((from, index) => ({
    from,
    value: isWrittenOut(from) ? section.valueAt(offset + (index + 1) * LONGWORD, LONGWORD) : undefined,
  }));
}
