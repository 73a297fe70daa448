import {
  block,
  br,
  brIf,
  i32,
  Label,
  minUnsigned,
  select,
  set,
  v128,
  VECTOR_BYTES,
  type Code,
} from '../../wasm';
import type { Builder } from '../emit/builder';
import { hostCode, missCode, slotCode } from '../emit/memory-access';
import { TABLE_BYTES } from '../kernels/kernel';
import { comparison } from '../kernels/search-kernels';
import { laneNumbers } from '../kernels/vectors';

// Most searches end within their first few bytes, and a kernel's call would take longer than they do. Each function here
// gives what its kernel does, and calls that only if the start of the string does not settle it.

interface GuestString {
  readonly length: Code;
  readonly address: Code;
}

/** What code in line has to work with. */
interface Start {
  /** Gives where some bytes lie, if they can be read in one piece. Otherwise the kernel is called. */
  readonly locate: (address: Code, bytes: number) => Code;
  /** Calls the kernel if a search has passed this many bytes, and a string is longer than that. */
  readonly giveUpAt: (index: Code, bytes: number, strings: readonly GuestString[]) => void;
}

const SCANNED_BYTES = 12;

export function findByte(b: Builder, string: GuestString, byte: Code, wanted: boolean): Code {
  const { length, address } = string;
  return startInLine(
    b,
    () => b.kernel('findByte', length, address, byte, Number(wanted)),
    ({ locate, giveUpAt }) => {
      const equal = v128.byteSigns(
        v128.equalBytes(v128.load(locate(address, VECTOR_BYTES)), v128.splatBytes(byte)),
      );
      const index = b.value(i32.ctz(wanted ? i32.or(equal, 1 << VECTOR_BYTES) : i32.xor(equal, -1)));
      giveUpAt(index, VECTOR_BYTES, [string]);
      return minUnsigned(index, length);
    },
  );
}

export function findInTable(b: Builder, string: GuestString, table: Code, mask: Code, wanted: boolean): Code {
  const { length, address } = string;
  return startInLine(
    b,
    () => b.kernel('findInTable', length, address, table, mask, Number(wanted)),
    ({ locate, giveUpAt }) => {
      const [bytes, entries] = [locate(address, SCANNED_BYTES), locate(table, TABLE_BYTES)].map((host) =>
        b.value(host),
      );
      const index = b.variable();
      const found = new Label();
      const tests = Array.from({ length: SCANNED_BYTES }, (_, at) => {
        const bits = i32.and(i32.load8U(i32.add(entries, i32.load8U(bytes, at))), mask);
        return [set(index, at), brIf(found, wanted ? bits : i32.eqz(bits))];
      });
      b.emit(block(found, [tests, set(index, SCANNED_BYTES)]));
      giveUpAt(index, SCANNED_BYTES, [string]);
      return minUnsigned(index, length);
    },
  );
}

/** For equal strings the index may be beyond both, and the bytes are any that are equal. */
export function compareStrings(b: Builder, strings: readonly GuestString[], fill: Code): Code {
  const [first, second] = strings;
  const callKernel = (): Code =>
    b.kernel('compare', first.length, first.address, fill, second.length, second.address);
  return startInLine(b, callKernel, ({ locate, giveUpAt }) => {
    const hosts = strings.map(({ address }) => locate(address, VECTOR_BYTES));
    const [x, y] = strings.map(({ length }, at) => {
      const own = minUnsigned(length, VECTOR_BYTES);
      const bytes = v128.load(hosts[at]);
      return own === VECTOR_BYTES
        ? bytes
        : v128.blend(bytes, v128.splatBytes(fill), v128.lessBytes(laneNumbers(), v128.splatBytes(own)));
    });
    const index = b.value(i32.ctz(i32.xor(v128.byteSigns(v128.equalBytes(x, y)), -1)));
    giveUpAt(index, VECTOR_BYTES, strings);
    const [firstByte, secondByte] = strings.map(({ length }, at) =>
      select(i32.ltU(index, length), i32.load8U(i32.add(hosts[at], index)), fill),
    );
    return comparison(index, firstByte, secondByte);
  });
}

/** Bails out if the kernel fails, which it shows by -1. */
function startInLine(b: Builder, callKernel: () => Code, write: (start: Start) => Code): Code {
  const result = b.variable();
  const [settled, unsettled] = [new Label(), new Label()];
  const start: Start = {
    locate: (address, bytes) => {
      const slot = b.value(slotCode(b.space, address));
      b.emit(brIf(unsettled, missCode(b.space, slot, address, bytes, false)));
      return hostCode(b.space, slot, address);
    },
    giveUpAt: (index, bytes, strings) => {
      const isLong = strings
        .map(({ length }) => i32.gtU(length, bytes))
        .reduce((all, each) => i32.or(all, each));
      if (isLong !== 0) b.emit(brIf(unsettled, i32.eq(index, select(isLong, bytes, -1))));
    },
  };
  const inLine = b.arm(() => b.emit([set(result, write(start)), br(settled)]));
  b.emit(
    block(settled, [
      block(unsettled, inLine),
      set(result, callKernel()),
      brIf(b.bailLabel(), i32.eq(result, -1)),
    ]),
  );
  return b.value(result);
}
