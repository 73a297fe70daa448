import { REACH, READ_TAG, WRITE_TAG } from '../../../memory/translation-buffer';
import { type Code, i32, set, v128, when } from '../../../wasm';
import { distanceCode, hostCode, marksCode, readable, slotCode, writable } from '../../emit/memory-access';
import type { Operand } from '../../emit/operands';
import { type Emitters, named } from '../emitter';
import { lanes } from './lanes';
import {
  type Element,
  GROUP_BYTES,
  type Plane,
  STAGING,
  type Sweep,
  VECTOR_BYTES,
  vectorEmitter,
} from './sweep';

/** Loads, stores, gathers and scatters. Adjacent longwords move four at a time, and anything else one by one. */
export function memoryEmitters(): Emitters {
  return {
    ...named(
      'V{LD,GATH}L',
      vectorEmitter((sweep, operands) => load(sweep, operands, 4)),
    ),
    ...named(
      'V{LD,GATH}Q',
      vectorEmitter((sweep, operands) => load(sweep, operands, 8)),
    ),
    ...named(
      'V{ST,SCAT}L',
      vectorEmitter((sweep, operands) => store(sweep, operands, 4)),
    ),
    ...named(
      'V{ST,SCAT}Q',
      vectorEmitter((sweep, operands) => store(sweep, operands, 8)),
    ),
  };
}

function load(sweep: Sweep, operands: readonly Operand[], size: number): void {
  const { b } = sweep;
  const destination = sweep.register('c').slice(0, size / 4);
  const span = denseSpan(sweep, operands, size, READ_TAG);
  const stageEach = sweep.elements((element) => {
    const host = readable(b, alignedAddress(sweep, operands, element, size), size);
    b.emit(destination.map((_, index) => element.store(STAGING[index], i32.load(host, 4 * index))));
  });
  // Either way the low plane is then copied from `source`.
  const source = b.variable();
  b.emit(when(span.isUsable, set(source, span.host), [stageEach, set(source, STAGING[0].offset)]));
  b.effect(sweep.copy([{ base: source, offset: 0 }, STAGING[1]], destination));
}

function store(sweep: Sweep, operands: readonly Operand[], size: number): void {
  const { b } = sweep;
  const source = sweep.register('c').slice(0, size / 4);
  const span = denseSpan(sweep, operands, size, WRITE_TAG);
  const isDense = b.variable();
  b.emit([set(isDense, 0), when(span.isUsable, set(isDense, i32.eqz(hasMarks(sweep, span.host))))]);
  const locateEach = sweep.elements((element) => {
    b.emit(element.store(STAGING[0], writable(b, alignedAddress(sweep, operands, element, size), size)));
  });
  b.emit(when(i32.eqz(isDense), locateEach));
  const storeEach = sweep.elements((element) => {
    const host = element.load(STAGING[0]);
    b.emit(source.map((plane, index) => i32.store(host, element.load(plane), 4 * index)));
  });
  // Lanes that take no part are written back as they were, which nothing can observe.
  const memory: Plane = { base: span.host, offset: 0 };
  b.effect(span.isUsable === 0 ? storeEach : when(isDense, sweep.copy(source, [memory]), storeEach));
}

/** Where a vector lies in the buffer, if it is of adjacent longwords that can be reached in one piece. */
function denseSpan(
  { b, bytes }: Sweep,
  [, base, stride]: readonly Operand[],
  size: number,
  tag: number,
): { isUsable: Code; host: Code } {
  const isAdjacent = size === 4 && stride ? i32.eq(stride.value, size) : 0;
  if (isAdjacent === 0) return { isUsable: 0, host: 0 };
  const slot = b.value(slotCode(b.space, base.value));
  const isInReach = i32.leU(distanceCode(b.space, slot, base.value, tag), i32.sub(REACH, bytes));
  // An empty vector could pass for one just beyond the entry's reach.
  const isRegular = i32.and(i32.eqz(i32.and(base.value, size - 1)), i32.ne(bytes, 0));
  return {
    isUsable: i32.and(i32.and(isInReach, isRegular), isAdjacent),
    host: b.value(hostCode(b.space, slot, base.value)),
  };
}

/** Whether any byte of a whole vector from here is compiled or watched. */
function hasMarks({ b }: Sweep, host: Code): Code {
  const marks = Array.from({ length: VECTOR_BYTES / GROUP_BYTES }, (_, group) =>
    v128.load(marksCode(b.space, host), group * GROUP_BYTES),
  );
  return lanes.any(marks.reduce((all, next) => lanes.or(all, next)));
}

function alignedAddress(
  sweep: Sweep,
  [, base, stride]: readonly Operand[],
  element: Element,
  size: number,
): Code {
  const offset = stride
    ? i32.mul(i32.shrU(element.at, 2), stride.value)
    : element.load(sweep.register('b')[0]);
  const address = sweep.b.value(i32.add(base.value, offset));
  sweep.b.bailIf(i32.and(address, size - 1));
  return address;
}
