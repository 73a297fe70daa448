import { DATA_SIZES } from '@vaxkit/isa';
import { countAt, type Elements, elementsFrom, encode, rounded } from './arrays';
import { signedAt } from '../common/arguments';
import { loadRegisters, longwordsIn, operand, readFloating, writeFloating } from '../common/floating';
import { exactProduct, exactSum, negate, type Real, ZERO } from '../common/real';
import type { Complex } from '../mth/complex';
import type { PartType } from '../mth/complex-routines';
import type { Call } from '../../core/routine';

/** The type of a vector's elements. */
export class ElementType {
  readonly bytes: number;

  constructor(
    readonly part: PartType,
    readonly isComplex: boolean,
  ) {
    this.bytes = DATA_SIZES[part] * (isComplex ? 2 : 1);
  }

  get real(): ElementType {
    return new ElementType(this.part, false);
  }

  read(call: Call, address: number): Complex {
    const { part, isComplex } = this;
    return [
      readFloating(call, address, part),
      isComplex ? readFloating(call, address + DATA_SIZES[part], part) : ZERO,
    ];
  }

  write(call: Call, address: number, value: Complex): void {
    const { part } = this;
    this.#data(value).forEach((bits, index) =>
      writeFloating(call, address + index * DATA_SIZES[part], part, bits),
    );
  }

  load(call: Call, value: Complex): void {
    const { part } = this;
    this.#data(value).forEach((bits, index) => loadRegisters(call, index * longwordsIn(part), part, bits));
  }

  times([a, b]: Complex, [c, d]: Complex): Complex {
    const term = (x: Real, y: Real): Real => rounded(exactProduct(x, y), this.part);
    if (!this.isComplex) return [term(a, c), ZERO];
    return this.plus([term(a, c), term(a, d)], [negate(term(b, d)), term(b, c)]);
  }

  plus([a, b]: Complex, [c, d]: Complex): Complex {
    return [rounded(exactSum(a, c), this.part), rounded(exactSum(b, d), this.part)];
  }

  #data(value: Complex): bigint[] {
    return value.slice(0, this.isComplex ? 2 : 1).map((part) => encode(part, this.part));
  }
}

/** Reads a routine's arguments in their order. */
export class Arguments {
  readonly #call: Call;
  readonly #type: ElementType;
  #next = 0;
  #count = 0;

  constructor(call: Call, type: ElementType) {
    this.#call = call;
    this.#type = type;
  }

  address(): number {
    return operand(this.#call, this.#next++);
  }

  count(): number {
    return (this.#count = countAt(this.#call, this.address()));
  }

  number(type: ElementType): Complex {
    return type.read(this.#call, this.address());
  }

  /** An array and its increment. A negative one starts at the far end. */
  vector(): Elements {
    const [first, step] = this.#arrayAndStep();
    return elementsFrom(step < 0 ? first - Math.imul(this.#count - 1, step) : first, step);
  }

  /** A routine that has only one vector ignores the sign of its increment. */
  onlyVector(): Elements {
    const [first, step] = this.#arrayAndStep();
    return elementsFrom(first, Math.abs(step));
  }

  #arrayAndStep(): [first: number, stepBytes: number] {
    return [this.address(), this.#type.bytes * signedAt(this.#call, this.address())];
  }
}
