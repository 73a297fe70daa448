import { i32, i64, repeatWhile, set, v128, VECTOR_BYTES, when, type Code, type Local } from '../../wasm';
import { increment, longwords, STAGING, type Kernel, type KernelDefinition } from './kernel';

export type ChecksumKernelName = 'checksum' | 'expandChecksumTable';

const TABLE_ENTRIES = 16;
const TABLE_BYTES = 4 * TABLE_ENTRIES;
const TABLE_VECTORS = Array.from({ length: TABLE_BYTES / VECTOR_BYTES }, (_, index) => index * VECTOR_BYTES);
/** Expanding a table costs about a third as much as it saves on this many bytes. */
const BYTES_BEFORE_EXPANDING = 1024;

/** Where the program's table is gathered if its pages lie apart. */
const GATHERED = STAGING.checksum;
/** The table that was last expanded. It starts as zeros, which is right for the zeros after it. */
const EXPANDED_FROM = GATHERED + TABLE_BYTES;
/** How many bytes have been taken with other tables since. */
const SLOW_BYTES = EXPANDED_FROM + TABLE_BYTES;
/** Four tables, of what each byte comes to when it is followed by none, one, two and three bytes of zero. */
const EXPANDED = [0, 1, 2, 3].map((zeros) => SLOW_BYTES + TABLE_BYTES + zeros * 4 * 256);

/** CRC's table takes a nibble at a time. One that is much used is expanded into tables that take a longword. */
export function checksumKernels(): Record<ChecksumKernelName, KernelDefinition> {
  return {
    checksum: { signature: { ...longwords(4), results: ['i64'] }, failure: -1n, body: checksum },
    expandChecksumTable: { signature: longwords(1, 0), failure: [], body: expand },
  };
}

function entryOf(entries: Code, index: Code): Code {
  return i32.load(i32.add(entries, i32.shl(index, 2)));
}

function takeByte(entries: Code, remainder: Local): Code {
  const takeNibble = set(
    remainder,
    i32.xor(i32.shrU(remainder, 4), entryOf(entries, i32.and(remainder, 0xf))),
  );
  return [takeNibble, takeNibble];
}

/** Returns the cyclic redundancy check, unsigned. */
function checksum(kernel: Kernel, [table, initial, length, address]: readonly Code[]): Code {
  const [entries, place, end, remainder] = kernel.variables(4);
  const differences = TABLE_VECTORS.map((at) =>
    v128.xor(v128.load(entries, at), v128.load(EXPANDED_FROM + at)),
  );
  const parts = EXPANDED.map((base, zeros) =>
    i32.load(i32.shl(i32.and(i32.shrU(remainder, 24 - 8 * zeros), 0xff), 2), base),
  );
  const takeLongwords = repeatWhile(i32.leU(i32.add(place, 4), end), [
    set(remainder, i32.xor(remainder, i32.load(place))),
    set(remainder, i32.xor(i32.xor(parts[0], parts[1]), i32.xor(parts[2], parts[3]))),
    increment(place, 4),
  ]);
  const countSlowBytes = [
    i32.store(SLOW_BYTES, i32.add(i32.load(SLOW_BYTES), length)),
    when(i32.geU(i32.load(SLOW_BYTES), BYTES_BEFORE_EXPANDING), kernel.call('expandChecksumTable', entries)),
  ];
  return [
    kernel.readable(table, TABLE_BYTES, entries, GATHERED),
    kernel.readable(address, length, place),
    set(end, i32.add(place, length)),
    set(remainder, initial),
    when(v128.anyTrue(differences.reduce((all, each) => v128.or(all, each))), countSlowBytes, takeLongwords),
    repeatWhile(i32.ltU(place, end), [
      set(remainder, i32.xor(remainder, i32.load8U(place))),
      takeByte(entries, remainder),
      increment(place),
    ]),
    i64.extendU(remainder),
  ];
}

/** Fails unless each entry is the exclusive OR of those for its bits, as in the table of any polynomial. */
function expand(kernel: Kernel, [entries]: readonly Code[]): Code {
  const [index, lowestBit, byte, remainder] = kernel.variables(4);
  const combined = i32.xor(entryOf(entries, lowestBit), entryOf(entries, i32.xor(index, lowestBit)));
  return [
    i32.store(SLOW_BYTES, 0),
    repeatWhile(i32.ltU(index, TABLE_ENTRIES), [
      set(lowestBit, i32.and(index, i32.sub(0, index))),
      kernel.failIf(i32.ne(entryOf(entries, index), combined)),
      increment(index),
    ]),
    TABLE_VECTORS.map((at) => v128.store(EXPANDED_FROM + at, v128.load(entries, at))),
    repeatWhile(i32.ltU(byte, 256), [
      set(remainder, byte),
      EXPANDED.map((base) => [takeByte(entries, remainder), i32.store(i32.shl(byte, 2), remainder, base)]),
      increment(byte),
    ]),
  ];
}
