import {
  brIf,
  copyMemory,
  fillMemory,
  i32,
  i64,
  Label,
  loop,
  set,
  v128,
  VECTOR_BYTES,
  when,
  type Code,
  type Local,
} from '../../wasm';
import { increment, type Kernel } from './kernel';

// Copies and fills of one byte or more in the state's buffer. The last piece of each overlaps the one before.

/** The bulk memory instructions call out of WebAssembly, which pays only beyond this length. */
const MAX_LOOP_BYTES = 144;

interface Piece extends Pick<typeof i32, 'load' | 'store'> {
  readonly size: number;
  readonly type: 'i32' | 'i64' | 'v128';
}

function vectorPiece(): Piece {
  return { load: v128.load, store: v128.store, size: VECTOR_BYTES, type: 'v128' };
}

/** Chooses the largest piece that fits, so that a string of up to two vectors is its first piece and its last. */
function byPiece(count: Code, write: (piece: Piece) => Code, oneByte: Code): Code {
  const pieces: Piece[] = [
    { load: i32.load16U, store: i32.store16, size: 2, type: 'i32' },
    { load: i32.load, store: i32.store, size: 4, type: 'i32' },
    { load: i64.load, store: i64.store, size: 8, type: 'i64' },
    vectorPiece(),
  ];
  return pieces.reduce((smaller, piece) => when(i32.geU(count, piece.size), write(piece), smaller), oneByte);
}

/** Visits the offsets of the vectors before the last piece. */
function forEachVector(kernel: Kernel, count: Code, visit: (offset: Local) => Code): Code {
  const [offset] = kernel.variables(1);
  const again = new Label();
  return loop(again, [
    visit(offset),
    increment(offset, VECTOR_BYTES),
    brIf(again, i32.ltU(offset, i32.sub(count, VECTOR_BYTES))),
  ]);
}

/** The strings may overlap. */
export function copyBytes(kernel: Kernel, from: Code, to: Code, count: Code): Code {
  const withLast = ({ load, store, size, type }: Piece, others: Code): Code => {
    const [last] = kernel.variables(1, type);
    const at = i32.sub(count, size);
    return [set(last, load(i32.add(from, at))), others, store(i32.add(to, at), last)];
  };
  const vectors = forEachVector(kernel, count, (at) =>
    v128.store(i32.add(to, at), v128.load(i32.add(from, at))),
  );
  const wouldOverwriteSource = i32.ltU(i32.sub(to, from), count);
  return when(
    i32.gtU(count, 2 * VECTOR_BYTES),
    when(
      i32.or(i32.gtU(count, MAX_LOOP_BYTES), wouldOverwriteSource),
      copyMemory(to, from, count),
      withLast(vectorPiece(), vectors),
    ),
    byPiece(
      count,
      (piece) => withLast(piece, piece.store(to, piece.load(from))),
      i32.store8(to, i32.load8U(from)),
    ),
  );
}

/** `byte` must be from 0 to 255. */
export function fillBytes(kernel: Kernel, to: Code, byte: Code, count: Code): Code {
  const patterns = {
    i32: i32.mul(byte, 0x01010101),
    i64: i64.mul(i64.extendU(byte), 0x0101010101010101n),
    v128: v128.splatBytes(byte),
  };
  const write = ({ store, size, type }: Piece): Code => {
    const storeAt = (at: Code): Code => store(i32.add(to, at), patterns[type]);
    return [
      type === 'v128' ? forEachVector(kernel, count, storeAt) : storeAt(0),
      storeAt(i32.sub(count, size)),
    ];
  };
  return when(
    i32.gtU(count, MAX_LOOP_BYTES),
    fillMemory(to, byte, count),
    byPiece(count, write, i32.store8(to, byte)),
  );
}
