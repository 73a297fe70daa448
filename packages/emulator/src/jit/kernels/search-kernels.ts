import {
  block,
  br,
  brIf,
  i32,
  Label,
  loop,
  minUnsigned,
  repeatWhile,
  ret,
  select,
  set,
  v128,
  VECTOR_BYTES,
  when,
  type Code,
  type Local,
} from '../../wasm';
import { increment, longwords, type Kernel, type KernelDefinition } from './kernel';

export type SearchKernelName = 'compare' | 'compareByPages' | 'findByte' | 'findInTable' | 'findString';

const EVERY_LANE = 0xffff;

/** The kernels that only read strings. */
export function searchKernels(): Record<SearchKernelName, KernelDefinition> {
  return {
    compare: { signature: longwords(5), failure: -1, body: compare },
    compareByPages: { signature: longwords(5), failure: -1, body: compareByPages },
    findByte: { signature: longwords(4), failure: -1, specialised: 3, body: findByte },
    findInTable: { signature: longwords(5), failure: -1, specialised: 4, body: findInTable },
    findString: { signature: longwords(4), failure: -1, body: findString },
  };
}

/** Tests a vector's worth of each string, and gives a bit for each byte at which a search should stop. */
type Probe = (places: readonly Code[]) => Code;

/**
 * Advances `index` through strings in step, to the first hit or to `length`. It goes a page at a time, so
 * that pages beyond the hit need not be accessible. At a hit, `hosts` plus the index are where the bytes lie.
 */
function search(
  kernel: Kernel,
  addresses: readonly Code[],
  index: Local,
  length: Code,
  probe: Probe,
  hosts = kernel.variables(addresses.length),
): Code {
  const [room, end, hits] = kernel.variables(3);
  const [found, pageDone] = [new Label(), new Label()];
  const locate = addresses.map((address, which) => [
    kernel.lookUp(i32.add(address, index), hosts[which], room),
    set(hosts[which], i32.sub(hosts[which], index)),
    set(end, minUnsigned(end, i32.add(index, room))),
  ]);
  const stop = [set(index, i32.add(index, i32.ctz(hits))), brIf(found, i32.ltU(index, end)), br(pageDone)];
  const examine = repeatWhile(i32.ltU(index, end), [
    set(hits, probe(hosts.map((host) => i32.add(host, index)))),
    when(hits, stop),
    set(index, i32.add(index, VECTOR_BYTES)),
  ]);
  return block(
    found,
    repeatWhile(i32.ltU(index, length), [
      set(end, length),
      locate,
      block(pageDone, examine),
      set(index, end),
    ]),
  );
}

/** Hits where a string's bytes equal those of `other` or, with every lane inverted, where they differ. */
function equality(other: (places: readonly Code[]) => Code, inversion: Code): Probe {
  return (places) => i32.xor(v128.byteSigns(v128.equalBytes(v128.load(places[0]), other(places))), inversion);
}

/** The index of the first byte that equals `byte`, or that does not, as `wanted` says; else the length. */
function findByte(kernel: Kernel, [length, address, byte, wanted]: readonly Code[]): Code {
  const [index] = kernel.variables(1);
  const probe = equality(() => v128.splatBytes(byte), select(wanted, 0, EVERY_LANE));
  return [search(kernel, [address], index, length, probe), index];
}

/** The index of the first byte whose table entry has bits of the mask, or has none; else the length. */
function findInTable(kernel: Kernel, [length, address, table, mask, wanted]: readonly Code[]): Code {
  const [index, host, end] = kernel.variables(3);
  const scan = (entryOf: (byte: Code) => Code): Code => {
    const again = new Label();
    const bits = i32.and(entryOf(i32.load8U(i32.add(host, index))), mask);
    return repeatWhile(i32.ltU(index, length), [
      kernel.lookUp(i32.add(address, index), host, end),
      set(host, i32.sub(host, index)),
      set(end, minUnsigned(i32.add(index, end), length)),
      loop(again, [
        when(select(wanted, bits, i32.eqz(bits)), ret(index)),
        increment(index),
        brIf(again, i32.ltU(index, end)),
      ]),
    ]);
  };
  return [kernel.withTable(table, scan), length];
}

/** What `compare` gives: an index in the low word, and above it the byte of each string there. Equal strings give zeros for those. */
export function comparison(index: Code, firstByte: Code, secondByte: Code): Code {
  return i32.or(i32.or(index, i32.shl(firstByte, 16)), i32.shl(secondByte, 24));
}

/** The `comparison` where two strings first differ, the shorter being extended with `fill`. */
function compare(kernel: Kernel, parameters: readonly Code[]): Code {
  const [firstLength, first, fill, secondLength, second] = parameters;
  const [index, end, hits, firstHost, secondHost] = kernel.variables(5);
  const byPages = ret(kernel.call('compareByPages', ...parameters));
  const at = (host: Local): Code => i32.add(host, index);
  const passEqual = (host: Local, other: Code): Code => {
    const again = new Label();
    return loop(again, [
      set(hits, i32.xor(v128.byteSigns(v128.equalBytes(v128.load(at(host)), other)), -1)),
      increment(index, i32.ctz(hits)),
      brIf(again, i32.and(i32.eq(hits, ~EVERY_LANE), i32.ltU(index, end))),
    ]);
  };
  const firstIsLonger = i32.gtU(firstLength, secondLength);
  const ownByte = i32.load8U(at(firstHost));
  return [
    when(kernel.isOutOfReach(first, firstLength, firstHost), byPages),
    when(kernel.isOutOfReach(second, secondLength, secondHost), byPages),
    set(end, minUnsigned(firstLength, secondLength)),
    passEqual(firstHost, v128.load(at(secondHost))),
    when(i32.ltU(index, end), ret(comparison(index, ownByte, i32.load8U(at(secondHost))))),
    set(index, end),
    set(end, select(firstIsLonger, firstLength, secondLength)),
    set(firstHost, select(firstIsLonger, firstHost, secondHost)),
    passEqual(firstHost, v128.splatBytes(fill)),
    when(
      i32.ltU(index, end),
      ret(comparison(index, select(firstIsLonger, ownByte, fill), select(firstIsLonger, fill, ownByte))),
    ),
    end,
  ];
}

/** Likewise for strings that are not each in one piece. */
function compareByPages(
  kernel: Kernel,
  [firstLength, first, fill, secondLength, second]: readonly Code[],
): Code {
  const [index, common, firstByte, secondByte] = kernel.variables(4);
  const readFirst = kernel.readByte(i32.add(first, index), firstByte);
  const readSecond = kernel.readByte(i32.add(second, index), secondByte);
  const hosts = kernel.variables(2);
  const differsFromFill = equality(() => v128.splatBytes(fill), EVERY_LANE);
  return [
    set(common, minUnsigned(firstLength, secondLength)),
    search(
      kernel,
      [first, second],
      index,
      common,
      equality((places) => v128.load(places[1]), EVERY_LANE),
      hosts,
    ),
    when(
      i32.ltU(index, common),
      ret(comparison(index, i32.load8U(i32.add(hosts[0], index)), i32.load8U(i32.add(hosts[1], index)))),
    ),
    search(kernel, [first], index, firstLength, differsFromFill),
    when(i32.ltU(index, firstLength), [readFirst, ret(comparison(index, firstByte, fill))]),
    search(kernel, [second], index, secondLength, differsFromFill),
    when(i32.ltU(index, secondLength), [readSecond, ret(comparison(index, fill, secondByte))]),
    index,
  ];
}

/** The index just beyond the first occurrence of the object in the source, or 0. Fails for an empty object. */
function findString(kernel: Kernel, [objectLength, object, length, source]: readonly Code[]): Code {
  const [wanted, index, starts, matched, byte] = kernel.variables(5);
  const mismatch = new Label();
  const last = i32.sub(objectLength, 1);
  const has = (offset: Code, place: Code): Code =>
    equality(() => v128.splatBytes(i32.load8U(i32.add(wanted, offset))), 0)([place]);
  const hasBothEnds: Probe = (places) => i32.and(has(0, places[0]), has(last, places[1]));
  return [
    kernel.failIf(i32.eqz(objectLength)),
    when(i32.gtU(objectLength, length), ret(0)),
    kernel.readable(object, objectLength, wanted),
    set(starts, i32.add(i32.sub(length, objectLength), 1)),
    repeatWhile(i32.ltU(index, starts), [
      search(kernel, [source, i32.add(source, last)], index, starts, hasBothEnds),
      when(i32.eq(index, starts), ret(0)),
      set(matched, 1),
      block(mismatch, [
        repeatWhile(i32.ltU(matched, last), [
          kernel.readByte(i32.add(i32.add(source, index), matched), byte),
          brIf(mismatch, i32.ne(byte, i32.load8U(i32.add(wanted, matched)))),
          increment(matched),
        ]),
        ret(i32.add(index, objectLength)),
      ]),
      increment(index),
    ]),
    0,
  ];
}
