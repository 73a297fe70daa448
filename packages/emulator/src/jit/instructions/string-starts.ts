import { block, br, brIf, i32, Label, minUnsigned, NOTHING, select, set, v128, type Code } from '../../wasm';
import type { Builder } from '../emit/builder';
import { hostCode, missCode, slotCode } from '../emit/memory-access';
import { laneNumbers, VECTOR_BYTES } from '../kernels/vectors';

// Most searches and comparisons end within one vector, and a kernel's call would take longer than they do.

export interface GuestString {
  readonly length: Code;
  readonly address: Code;
}

/** Takes where the strings lie. Gives a kernel's results as the first vectors show them, and whether there is more to look at. */
type Start = (hosts: readonly Code[]) => { results: Code[]; isUnfinished: Code };

/** The results of a kernel that reads strings, which is called only if `start` will not do. Bails out if it fails. */
export function startInLine(
  b: Builder,
  strings: readonly GuestString[],
  count: number,
  start: Start,
  callKernel: () => Code,
): Code[] {
  const results = Array.from({ length: count }, () => b.variable());
  const [finished, unfinished] = [new Label(), new Label()];
  const inLine = (): void => {
    const hosts = strings.map(({ address }) => {
      const slot = b.value(slotCode(b.space, address));
      b.emit(brIf(unfinished, missCode(b.space, slot, address, VECTOR_BYTES, false)));
      return hostCode(b.space, slot, address);
    });
    const found = start(hosts);
    b.emit([
      brIf(unfinished, found.isUnfinished),
      results.map((result, at) => set(result, found.results[at])),
      br(finished),
    ]);
  };
  b.emit(
    block(finished, [
      block(unfinished, b.arm(inLine)),
      callKernel(),
      results.toReversed().map((result) => set(result, NOTHING)),
      brIf(b.bailLabel(), i32.ltS(results[0], 0)),
    ]),
  );
  return results.map((result) => b.value(result));
}

/** As the kernel `findByte`. */
export function findInStart(b: Builder, length: Code, byte: Code, wanted: boolean): Start {
  return ([host]) => {
    const equal = v128.byteSigns(v128.equalBytes(v128.load(host), v128.splatBytes(byte)));
    const index = b.value(
      minUnsigned(b.value(i32.ctz(wanted ? i32.or(equal, 1 << VECTOR_BYTES) : i32.xor(equal, -1))), length),
    );
    return { results: [index], isUnfinished: isBeyondStart(index, [length]) };
  };
}

/** As the kernel `compare`. For equal strings the index may be beyond both. */
export function compareStarts(b: Builder, strings: readonly GuestString[], fill: Code): Start {
  return (hosts) => {
    const [first, second] = strings.map(({ length }, at) => {
      const own = minUnsigned(length, VECTOR_BYTES);
      const bytes = v128.load(hosts[at]);
      return own === VECTOR_BYTES
        ? bytes
        : v128.blend(bytes, v128.splatBytes(fill), v128.lessBytes(laneNumbers(), v128.splatBytes(own)));
    });
    const index = b.value(i32.ctz(i32.xor(v128.byteSigns(v128.equalBytes(first, second)), -1)));
    const bytes = strings.map(({ length }, at) =>
      select(i32.ltU(index, length), i32.load8U(i32.add(hosts[at], index)), fill),
    );
    return {
      results: [index, ...bytes],
      isUnfinished: isBeyondStart(
        index,
        strings.map(({ length }) => length),
      ),
    };
  };
}

/** Whether a search has passed the first vector, and a string is longer than that. */
function isBeyondStart(index: Code, lengths: readonly Code[]): Code {
  const isLong = lengths
    .map((length) => i32.gtU(length, VECTOR_BYTES))
    .reduce((all, each) => i32.or(all, each));
  return i32.and(i32.eq(index, VECTOR_BYTES), isLong);
}
