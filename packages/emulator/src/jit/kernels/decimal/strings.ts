import { MAX_DECIMAL_DIGITS } from '@vaxkit/isa';
import {
  i32,
  i64,
  NOTHING,
  ret,
  select,
  set,
  v128,
  VECTOR_BYTES,
  when,
  type Code,
  type Local,
} from '../../../wasm';
import type { Kernel, KernelDefinition } from '../kernel';
import { laneNumbers } from '../vectors';
import { withFixedLengths } from './fixed-packed';
import {
  bitLength,
  DECIMAL,
  decimalAt,
  DIGIT_BITS,
  FAILED_DECIMAL,
  hasFailed,
  NEGATIVE,
  negativeIf,
  type Decimal,
} from './number';
import { fromPackedNibbles, packedBytes, toPackedNibbles } from './packed';

export type DecimalLoad = 'loadPacked' | 'loadSeparate' | 'loadTrailing';
export type DecimalStore = 'storePacked' | 'storeSeparate' | 'storeTrailing';

export const NOT_STORED = 4;

const [BLANK, PLUS, MINUS, ZERO] = [0x20, 0x2b, 0x2d, 0x30];

/**
 * Each takes a string's length and address. Loading a trailing numeric string also takes the table for its last byte.
 *
 * A store then takes whether overflow traps, or for a trailing numeric string its last byte, and the number. It gives
 * twice the sign for the condition codes, plus 1 for overflow; or `NOT_STORED`.
 */
export function decimalStringKernels(): Record<DecimalLoad | DecimalStore, KernelDefinition> {
  const load = (body: KernelDefinition['body'], more: 'i32'[] = []): KernelDefinition => ({
    signature: { parameters: ['i32', 'i32', ...more], results: DECIMAL },
    failure: FAILED_DECIMAL,
    body: (kernel, parameters) => [failIfTooLong(kernel, parameters[0]), body(kernel, parameters)],
  });
  const store = (body: (storing: Storing) => Code): KernelDefinition => ({
    signature: { parameters: ['i32', 'i32', 'i32', ...DECIMAL], results: ['i32'] },
    failure: NOT_STORED,
    body: (kernel, [length]) => [failIfTooLong(kernel, length), body(new Storing(kernel))],
  });
  return {
    loadPacked: withFixedLengths(load(loadPacked), 'loadPacked'),
    loadSeparate: load(loadSeparate),
    loadTrailing: load(loadTrailing, ['i32']),
    storePacked: withFixedLengths(
      store((storing) => storing.packed()),
      'storePacked',
    ),
    storeSeparate: store((storing) => storing.separate()),
    storeTrailing: store((storing) => storing.trailing()),
  };
}

function failIfTooLong(kernel: Kernel, length: Code): Code {
  return kernel.failIf(i32.gtU(length, MAX_DECIMAL_DIGITS));
}

/** The lanes that put the first `count` bytes of a vector in reverse order. The others are negative, and choose zero. */
function reversal(count: Code): Code {
  return v128.subtractBytes(v128.splatBytes(i32.sub(count, 1)), laneNumbers());
}

/** Stores the first `count` bytes of a vector in reverse order. The bytes after them are written as they were. */
function storeReversed(kernel: Kernel, host: Code, count: Code, vector: Code): Code {
  const [lanes] = kernel.variables(1, 'v128');
  const others = v128.and(v128.load(host), v128.lessBytes(lanes, v128.splatBytes(0)));
  return [set(lanes, reversal(count)), v128.store(host, v128.or(v128.swizzle(vector, lanes), others))];
}

function loadPacked(kernel: Kernel, [length, address]: readonly Code[]): Code {
  const [host, bytes] = kernel.variables(2);
  const [vector] = kernel.variables(1, 'v128');
  const nibbles = decimalAt(kernel.variables(2, 'i64'));
  return [
    set(bytes, packedBytes(length)),
    kernel.readable(address, bytes, host),
    // An even length leaves the first nibble unused.
    kernel.failIf(select(i32.and(length, 1), 0, i32.and(i32.load8U(host), 0xf0))),
    set(vector, v128.swizzle(v128.load(host), reversal(bytes))),
    set(nibbles.low, v128.quadword(vector, 0)),
    set(nibbles.high, v128.quadword(vector, 1)),
    fromPackedNibbles(kernel, nibbles),
  ];
}

function loadSeparate(kernel: Kernel, [length, address]: readonly Code[]): Code {
  const [host, sign] = kernel.variables(2);
  const number = decimalAt(kernel.variables(2, 'i64'));
  return [
    kernel.readable(address, i32.add(length, 1), host),
    set(sign, i32.load8U(host)),
    kernel.failIf(i32.and(i32.and(i32.ne(sign, PLUS), i32.ne(sign, MINUS)), i32.ne(sign, BLANK))),
    readCharacters(kernel, i32.add(host, 1), length, number),
    [number.low, i64.or(number.high, negativeIf(i32.eq(sign, MINUS)))],
  ];
}

function loadTrailing(kernel: Kernel, [length, address, table]: readonly Code[]): Code {
  const [host, lastByte] = kernel.variables(2);
  const { low, high } = decimalAt(kernel.variables(2, 'i64'));
  const leading = i32.sub(length, 1);
  return [
    when(i32.eqz(length), ret(0n, 0n)),
    kernel.readable(address, length, host),
    readCharacters(kernel, host, leading, { low, high }),
    kernel.readByte(i32.add(table, i32.load8U(i32.add(host, leading))), lastByte),
    set(high, i64.or(i64.shl(high, 8n), i64.shrU(low, 56n))),
    set(low, i64.or(i64.shl(low, 8n), i64.extendU(lastByte))),
    fromPackedNibbles(kernel, { low, high }),
  ];
}

/** Visits the characters of the high half, if there are any, and then those of the low half. */
function forEachHalf(
  kernel: Kernel,
  host: Code,
  count: Code,
  { low, high }: Decimal,
  visit: (place: Code, count: Code, half: Local) => Code,
): Code {
  const [leading] = kernel.variables(1);
  return [
    when(i32.gtU(count, VECTOR_BYTES), [
      set(leading, i32.sub(count, VECTOR_BYTES)),
      visit(host, leading, high),
    ]),
    visit(i32.add(host, leading), i32.sub(count, leading), low),
  ];
}

/** Fails for a character that is no digit. */
function readCharacters(kernel: Kernel, host: Code, length: Code, number: Decimal): Code {
  const [digits] = kernel.variables(1, 'v128');
  return forEachHalf(kernel, host, length, number, (place, count, half) => [
    set(digits, v128.swizzle(v128.subtractBytes(v128.load(place), v128.splatBytes(ZERO)), reversal(count))),
    kernel.failIf(v128.anyTrue(v128.excessBytes(digits, v128.splatBytes(9)))),
    set(digits, v128.shrWords(v128.or(v128.shlWords(digits, 8), v128.shlWords(digits, DIGIT_BITS)), 8)),
    set(half, v128.quadword(v128.narrowWords(digits, digits), 0)),
  ]);
}

/** The body of a kernel that stores. */
class Storing {
  readonly #length: Local;
  readonly #address: Local;
  readonly #option: Local;
  readonly #number: Decimal;
  readonly #host: Local;
  readonly #negative: Local;
  readonly #sign: Local;
  readonly #overflow: Local;
  readonly #kernel: Kernel;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
    [this.#length, this.#address, this.#option] = kernel.locals.parameters;
    this.#number = decimalAt(kernel.locals.parameters, 3);
    [this.#host, this.#negative, this.#sign, this.#overflow] = kernel.variables(4);
  }

  /** The condition codes describe what was stored, but a zero that overflowed keeps its minus sign. */
  packed(): Code {
    const kernel = this.#kernel;
    const length = this.#length;
    const host = this.#host;
    const sign = this.#sign;
    const { low, high } = this.#number;
    const [bytes] = kernel.variables(1);
    const nibbles = v128.ofQuadwords(...toPackedNibbles(low, high, this.#negative));
    return [
      this.#fit(this.#option, set(sign, select(i64.eqz(i64.or(low, high)), 0, sign))),
      set(bytes, packedBytes(length)),
      this.#write(bytes, storeReversed(kernel, host, bytes, nibbles)),
    ];
  }

  /** The condition codes describe the whole number. */
  separate(): Code {
    const length = this.#length;
    const host = this.#host;
    const sign = i32.store8(host, select(this.#negative, MINUS, PLUS));
    return [
      this.#fit(this.#option),
      this.#write(i32.add(length, 1), [sign, this.#characters(i32.add(host, 1))]),
    ];
  }

  /** Overflow is left to the interpreter. */
  trailing(): Code {
    const length = this.#length;
    const host = this.#host;
    const lastByte = i32.store8(i32.add(host, i32.sub(length, 1)), this.#option);
    return [
      this.#kernel.failIf(i32.eqz(length)),
      this.#fit(1),
      this.#write(length, [this.#characters(host), lastByte]),
    ];
  }

  /** Takes the sign off the number, and keeps the digits that fit. */
  #fit(traps: Code, afterOverflow: Code = NOTHING): Code {
    const kernel = this.#kernel;
    const number = this.#number;
    const sign = this.#sign;
    const negative = this.#negative;
    const { low, high } = number;
    const bits = i32.mul(this.#length, DIGIT_BITS);
    const kept = (half: Local): Code => set(half, i64.and(half, i64.sub(i64.shl(1n, i64.extendU(bits)), 1n)));
    return [
      set(negative, i32.wrap(i64.shrU(high, 63n))),
      set(high, i64.and(high, ~NEGATIVE)),
      set(sign, i64.ne(i64.or(low, high), 0n)),
      set(negative, i32.and(negative, sign)),
      set(sign, i32.sub(sign, i32.shl(negative, 1))),
      // The other flags lie above every digit.
      when(i32.gtU(bitLength(number), bits), [
        kernel.failIf(i32.or(traps, hasFailed(number))),
        set(this.#overflow, 1),
        when(i32.ltU(bits, 64), [set(high, 0n), kept(low)], kept(high)),
        afterOverflow,
      ]),
    ];
  }

  #write(bytes: Code, code: Code): Code {
    const kernel = this.#kernel;
    const address = this.#address;
    const host = this.#host;
    return [
      kernel.writable(address, bytes, host),
      code,
      kernel.finishWrite(address, bytes, host),
      i32.or(i32.shl(this.#sign, 1), this.#overflow),
    ];
  }

  #characters(host: Code): Code {
    const kernel = this.#kernel;
    const [pairs] = kernel.variables(1, 'v128');
    const digits = v128.and(v128.or(pairs, v128.shlWords(pairs, DIGIT_BITS)), v128.splatBytes(0xf));
    return forEachHalf(kernel, host, this.#length, this.#number, (place, count, half) => [
      set(pairs, v128.widenBytes(v128.splatQuadwords(half))),
      storeReversed(kernel, place, count, v128.or(digits, v128.splatBytes(ZERO))),
    ]);
  }
}
