import { LIB, SS } from '@vaxkit/starlet';
import { readInteger, signedAt, writeInteger } from '../../common/arguments';
import { type Call, type RoutineTable, stop } from '../../../core/routine';

const MAX_FIELD_SIZE = 32;

/** A variable-length bit field, and the bytes that hold it. */
class Field {
  readonly #call: Call;
  readonly #address: number;
  readonly #shift: bigint;
  readonly #byteCount: number;

  constructor(
    call: Call,
    readonly position: number,
    readonly size: number,
    base: number,
  ) {
    this.#call = call;
    if (size > MAX_FIELD_SIZE) stop(SS.ROPRAND);
    this.#address = (base + (position >> 3)) >>> 0;
    this.#shift = BigInt(position & 7);
    this.#byteCount = size === 0 ? 0 : ((position & 7) + size + 7) >> 3;
  }

  get(): bigint {
    return BigInt.asUintN(this.size, this.#bytes() >> this.#shift);
  }

  set(value: bigint): void {
    const change = (this.get() ^ BigInt.asUintN(this.size, value)) << this.#shift;
    writeInteger(this.#call, this.#address, this.#byteCount, this.#bytes() ^ change);
  }

  #bytes(): bigint {
    return readInteger(this.#call, this.#address, this.#byteCount);
  }
}

function fieldAt(call: Call, position: number, size: number, base: number): Field {
  return new Field(call, signedAt(call, position), call.memory.byte(size), base);
}

function findFirst(call: Call, field: Field, wanted: bigint, result: number): number {
  const bits = field.get();
  let offset = 0;
  while (offset < field.size && ((bits >> BigInt(offset)) & 1n) !== wanted) offset++;
  call.memory.setLong(result, field.position + offset);
  return offset < field.size ? SS.NORMAL : LIB.NOTFOU;
}

function exchangeBit(call: Call, position: number, base: number, value: bigint): number {
  const field = new Field(call, signedAt(call, position), 1, base);
  const old = field.get();
  field.set(value);
  return Number(old);
}

export const bitFieldRoutines: RoutineTable = {
  LIB$EXTZV: (call, position, size, base) => Number(fieldAt(call, position, size, base).get()),
  LIB$EXTV(call, position, size, base) {
    const field = fieldAt(call, position, size, base);
    return Number(BigInt.asIntN(field.size, field.get()));
  },
  LIB$INSV(call, value, position, size, base) {
    fieldAt(call, position, size, base).set(BigInt(call.memory.long(value)));
    return SS.NORMAL;
  },
  LIB$FFS: (call, position, size, base, result) =>
    findFirst(call, fieldAt(call, position, size, base), 1n, result),
  LIB$FFC: (call, position, size, base, result) =>
    findFirst(call, fieldAt(call, position, size, base), 0n, result),
  LIB$BBSSI: (call, position, base) => exchangeBit(call, position, base, 1n),
  LIB$BBCCI: (call, position, base) => exchangeBit(call, position, base, 0n),
};
