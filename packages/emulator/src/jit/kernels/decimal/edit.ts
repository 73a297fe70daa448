import { MAX_DECIMAL_DIGITS } from '@vaxkit/isa';
import { EO, REPEAT_COUNT } from '../../../architecture/edit-pattern';
import {
  block,
  br,
  choose,
  i32,
  Label,
  loop,
  minUnsigned,
  repeatWhile,
  select,
  set,
  v128,
  VECTOR_BYTES,
  when,
  type Code,
  type Local,
} from '../../../wasm';
import { increment, longwords, overlap, STAGING, type Kernel, type KernelDefinition } from '../kernel';
import { DIGIT_BITS } from './number';
import { hasMinus, packedBytes } from './packed';

const BLANK = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
/** A longer pattern is left to the interpreter. Its output is then sure to fit where it is staged. */
const MAX_PATTERN_BYTES = 256;
/** The source's digits are spread out here, a byte each. Before them is room for its bytes, and for leading zeros. */
const DIGITS = STAGING.source + 4 * VECTOR_BYTES;
const OUTPUT = STAGING.edited;

/** The fields of the kernel's result, below which is the length of the edited string. The sign is the top two bits. */
export const EDITED_PATTERN_SHIFT = 16;
export const EDITED_SIGNIFICANCE_SHIFT = 29;
export const EDITED_SIGN_SHIFT = 30;

/**
 * EDITPC, from the source's length and address, the pattern and the destination. Returns the lengths of the result and
 * the pattern, the significance and the number's sign. Fails for a reserved operand or an overflow.
 */
export function editKernel(): KernelDefinition {
  return {
    signature: longwords(4),
    failure: -1,
    body: (kernel, parameters) => new Editor(kernel, parameters).body(),
  };
}

const VARIABLES = [
  // Offsets in `DIGITS`: of the next digit, of the first that is not a zero supplied by EO$ADJUST_INPUT, and of the end.
  ...(['next', 'first', 'end'] as const),
  ...(['negative', 'nonZero', 'significant', 'fill', 'sign'] as const),
  // Where the pattern lies, how much of it can be read there, and how much has been.
  ...(['host', 'room', 'read'] as const),
  ...(['written', 'operator', 'operand', 'blanks'] as const),
];

type Variables = Readonly<Record<(typeof VARIABLES)[number], Local>>;

class Editor {
  readonly #v: Variables;
  readonly #kernel: Kernel;
  readonly #parameters: readonly Code[];

  constructor(kernel: Kernel, parameters: readonly Code[]) {
    this.#kernel = kernel;
    this.#parameters = parameters;
    this.#v = Object.fromEntries(VARIABLES.map((name) => [name, kernel.locals.add()])) as Variables;
  }

  body(): Code {
    const kernel = this.#kernel;
    const v = this.#v;
    const [length, source, pattern, destination] = this.#parameters;
    const [again, done] = [new Label(), new Label()];
    return [
      kernel.failIf(i32.gtU(length, MAX_DECIMAL_DIGITS)),
      this.#spreadDigits(),
      set(v.fill, BLANK),
      set(v.sign, select(v.negative, MINUS, BLANK)),
      kernel.lookUp(pattern, v.host, v.room),
      set(v.room, minUnsigned(v.room, MAX_PATTERN_BYTES)),
      block(done, loop(again, [this.#readPattern(v.operator), choose(v.operator, this.#arms(again, done))])),
      kernel.failIf(i32.ne(v.next, v.end)),
      kernel.failIf(overlap(destination, v.written, source, packedBytes(length))),
      kernel.failIf(overlap(destination, v.written, pattern, v.read)),
      kernel.failIf(i32.eqz(kernel.call('place', v.written, OUTPUT, 0, v.written, destination))),
      [
        i32.shl(i32.sub(v.read, 1), EDITED_PATTERN_SHIFT),
        i32.shl(v.significant, EDITED_SIGNIFICANCE_SHIFT),
        i32.shl(select(v.negative, i32.sub(0, v.nonZero), v.nonZero), EDITED_SIGN_SHIFT),
      ].reduce((all, field) => i32.or(all, field), v.written),
    ];
  }

  #spreadDigits(): Code {
    const kernel = this.#kernel;
    const v = this.#v;
    const [length, source] = this.#parameters;
    const [pairs] = kernel.variables(1, 'v128');
    const digits = v128.or(v128.shrWords(pairs, DIGIT_BITS), v128.shlWords(pairs, 8));
    return [
      kernel.readable(source, packedBytes(length), v.host),
      set(v.negative, hasMinus(i32.load8U(i32.add(v.host, i32.shrU(length, 1))))),
      [0, VECTOR_BYTES].map((at) => [
        set(pairs, v128.widenBytes(v128.load(v.host, at / 2))),
        v128.store(DIGITS + at, v128.and(digits, v128.splatBytes(0xf))),
      ]),
      // An even length leaves the first nibble unused.
      set(v.end, i32.or(length, 1)),
      set(v.first, i32.sub(v.end, length)),
      set(v.next, v.first),
    ];
  }

  /** The code for each operator, and last that for those that are reserved. */
  #arms(again: Label, done: Label): Code[] {
    const arms = Array<Code>((EO.FLOAT | REPEAT_COUNT) + 2).fill(this.#kernel.failIf(1));
    const v = this.#v;
    arms[EO.END] = br(done);
    for (const [operator, code] of this.#plain()) arms[operator] = [code, br(again)];
    for (const [operator, code] of this.#withOperand())
      arms[operator] = [this.#readPattern(v.operand), code, br(again)];
    for (const [operator, code] of this.#repeated()) {
      const arm = [set(v.operand, i32.and(v.operator, REPEAT_COUNT)), code, br(again)];
      arms.fill(arm, operator + 1, operator + 1 + REPEAT_COUNT);
    }
    return arms;
  }

  #plain(): [number, Code][] {
    const v = this.#v;
    return [
      [EO.END_FLOAT, [this.#store(v.sign, i32.eqz(v.significant)), set(v.significant, 1)]],
      [EO.CLEAR_SIGNIF, set(v.significant, 0)],
      [EO.SET_SIGNIF, set(v.significant, 1)],
      [EO.STORE_SIGN, this.#store(v.sign)],
    ];
  }

  #withOperand(): [number, Code][] {
    const kernel = this.#kernel;
    const v = this.#v;
    const checkDistance = kernel.failIf(i32.geU(i32.sub(v.operand, 1), v.written));
    const fillBack = i32.store8(i32.sub(v.written, v.operand), v.fill, OUTPUT);
    const fillFromThere = repeatWhile(v.operand, [fillBack, increment(v.operand, -1)]);
    return [
      [EO.LOAD_FILL, set(v.fill, v.operand)],
      [EO.LOAD_SIGN, set(v.sign, v.operand)],
      [EO.LOAD_PLUS, set(v.sign, select(v.negative, v.sign, v.operand))],
      [EO.LOAD_MINUS, set(v.sign, select(v.negative, v.operand, v.sign))],
      [EO.INSERT, this.#store(select(v.significant, v.operand, v.fill))],
      [EO.BLANK_ZERO, [checkDistance, when(i32.eqz(v.nonZero), fillFromThere)]],
      [EO.REPLACE_SIGN, [checkDistance, when(i32.eqz(v.nonZero), fillBack)]],
      [EO.ADJUST_INPUT, this.#adjustInput()],
    ];
  }

  #repeated(): [number, Code][] {
    const v = this.#v;
    return [
      [EO.FILL, this.#storeMany(v128.splatBytes(v.fill), v.operand)],
      [EO.MOVE, this.#moveDigits(false)],
      [EO.FLOAT, this.#moveDigits(true)],
    ];
  }

  /** Fails if it passes over a digit that is not zero. */
  #adjustInput(): Code {
    const kernel = this.#kernel;
    const v = this.#v;
    return [
      kernel.failIf(i32.geU(i32.sub(v.operand, 1), MAX_DECIMAL_DIGITS)),
      set(v.first, select(i32.ltS(v.first, v.next), v.next, v.first)),
      set(v.next, i32.sub(v.end, v.operand)),
      repeatWhile(i32.ltS(v.first, v.next), [kernel.failIf(i32.load8U(v.first, DIGITS)), increment(v.first)]),
      [1, 2].map((count) => v128.store(v.first, v128.splatBytes(0), DIGITS - count * VECTOR_BYTES)),
    ];
  }

  /** All the digits at once: the fill for those before significance starts, perhaps the sign, and then the rest. */
  #moveDigits(floats: boolean): Code {
    const kernel = this.#kernel;
    const v = this.#v;
    const digits = v128.load(i32.add(v.next, DIGITS));
    const zeros = v128.byteSigns(v128.equalBytes(digits, v128.splatBytes(0)));
    const found = v.operator;
    return [
      kernel.failIf(i32.gtS(i32.add(v.next, v.operand), v.end)),
      set(v.blanks, i32.ctz(i32.or(i32.xor(zeros, -1), i32.shl(1, v.operand)))),
      set(found, i32.ne(v.blanks, v.operand)),
      // EO$FLOAT expects significance to start clear. If it was forced, a digit leaves Z set.
      floats ? set(found, i32.gtU(found, v.significant)) : [],
      set(v.blanks, select(v.significant, 0, v.blanks)),
      this.#storeMany(v128.splatBytes(v.fill), v.blanks),
      floats ? this.#store(v.sign, found) : [],
      increment(v.next, v.blanks),
      set(v.operand, i32.sub(v.operand, v.blanks)),
      this.#storeMany(v128.or(digits, v128.splatBytes(ZERO)), v.operand),
      increment(v.next, v.operand),
      [v.significant, v.nonZero].map((flag) => set(flag, i32.or(flag, found))),
    ];
  }

  #readPattern(byte: Local): Code {
    const kernel = this.#kernel;
    const v = this.#v;
    const [, , pattern] = this.#parameters;
    const beyond = [
      kernel.failIf(i32.gtU(v.read, MAX_PATTERN_BYTES)),
      kernel.readByte(i32.add(pattern, v.read), byte),
    ];
    return [
      when(i32.ltU(v.read, v.room), set(byte, i32.load8U(i32.add(v.host, v.read))), beyond),
      increment(v.read),
    ];
  }

  /** What is stored beyond `count` is overwritten later, or never used. */
  #store(character: Code, count: Code = 1): Code {
    return [i32.store8(this.#v.written, character, OUTPUT), increment(this.#v.written, count)];
  }

  #storeMany(characters: Code, count: Code): Code {
    return [v128.store(this.#v.written, characters, OUTPUT), increment(this.#v.written, count)];
  }
}
