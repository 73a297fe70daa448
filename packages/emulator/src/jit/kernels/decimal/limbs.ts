import { f64, i32, i64, select, set, type Code, type Local } from '../../../wasm';
import type { Kernel, KernelDefinition } from '../kernel';
import { decodeLimbs, encodeLimb, LIMB_RANGE } from './binary';
import {
  DECIMAL,
  FAILED_DECIMAL,
  hasFailed,
  HIGH_DIGITS,
  LOST_DIGITS,
  NEGATIVE,
  operandsOf,
  type Decimal,
} from './number';

export type LimbKernelName = 'multiplyLimbs' | 'divideLimbs';

/** A magnitude in binary: four i64s, lowest first, each worth `LIMB_RANGE` times the one before. */
type Limbs = readonly Local[];

const LIMBS = 4;
/** Makes an estimated quotient lower than the true one, whatever the rounding of the doubles. */
const UNDERESTIMATE = 1 - 2 ** -46;

/** Products and quotients of any length. */
export function limbKernels(): Record<LimbKernelName, KernelDefinition> {
  const onLimbs = (operate: typeof multiply): KernelDefinition => ({
    signature: { parameters: [...DECIMAL, ...DECIMAL], results: DECIMAL },
    failure: FAILED_DECIMAL,
    body: (kernel) => {
      const [x, y] = operandsOf(kernel);
      const [first, second, result] = [0, 1, 2].map(() => kernel.variables(LIMBS, 'i64'));
      const [flags] = kernel.variables(1, 'i64');
      const half = (at: number): Code => i64.or(result[at], i64.shl(result[at + 1], 32n));
      return [
        kernel.failIf(hasFailed(x, y)),
        set(flags, i64.and(i64.xor(x.high, y.high), NEGATIVE)),
        [split(x, first), split(y, second)],
        operate(kernel, first, second, result, flags),
        result.map(encodeLimb),
        [half(0), i64.or(half(2), flags)],
      ];
    },
  });
  return { multiplyLimbs: onLimbs(multiply), divideLimbs: onLimbs(divide) };
}

function split({ low, high }: Decimal, limbs: Limbs): Code {
  return [
    set(high, i64.and(high, HIGH_DIGITS)),
    [low, high].map((half, at) => [
      decodeLimbs(half),
      set(limbs[2 * at], i64.extendU(i32.wrap(half))),
      set(limbs[2 * at + 1], i64.shrU(half, 32n)),
    ]),
  ];
}

/** Carries and borrows, which leaves any excess, and the sign, in the highest limb. */
function propagate(limbs: Limbs, carry: Local): Code {
  return limbs.slice(0, -1).map((limb, at) => {
    const borrow = i64.shrS(limb, 63n);
    return [
      set(carry, i64.xor(i64.divU(i64.xor(limb, borrow), LIMB_RANGE), borrow)),
      set(limb, i64.sub(limb, i64.mul(carry, LIMB_RANGE))),
      set(limbs[at + 1], i64.add(limbs[at + 1], carry)),
    ];
  });
}

function multiply(kernel: Kernel, x: Limbs, y: Limbs, product: Limbs, flags: Local): Code {
  const [excess] = kernel.variables(1, 'i64');
  const highest = product[LIMBS - 1];
  const highestRange = LIMB_RANGE / 10n;
  const terms = (isWanted: (place: number) => boolean): Code =>
    x
      .flatMap((limb, at) => y.filter((_, other) => isWanted(at + other)).map((each) => i64.mul(limb, each)))
      .reduce((sum, term) => i64.add(sum, term));
  const beyond = terms((place) => place >= LIMBS);
  return [
    product.map((limb, at) =>
      set(
        limb,
        terms((place) => place === at),
      ),
    ),
    propagate(product, excess),
    set(excess, i64.divU(highest, highestRange)),
    set(highest, i64.sub(highest, i64.mul(excess, highestRange))),
    set(flags, i64.or(flags, select(i64.eqz(i64.or(excess, beyond)), 0n, LOST_DIGITS))),
  ];
}

/** Each limb of the quotient is estimated at most one too low, which the next limb makes up. Fails for a divisor of 0. */
function divide(kernel: Kernel, rest: Limbs, divisor: Limbs, quotient: Limbs): Code {
  const [carry] = kernel.variables(1, 'i64');
  const [reciprocal] = kernel.variables(1, 'f64');
  const subtractMultiple = (factor: Code, place: number): Code => [
    rest.slice(place).map((limb, at) => set(limb, i64.sub(limb, i64.mul(factor, divisor[at])))),
    propagate(rest, carry),
  ];
  const findLimb = (limb: Local, place: number): Code => {
    const estimate = f64.mul(f64.mul(toDouble(rest), reciprocal), f64.constant(Number(LIMB_RANGE) ** -place));
    return [set(limb, i64.truncate(estimate)), subtractMultiple(limb, place)];
  };
  return [
    kernel.failIf(i64.eqz(divisor.reduce<Code>((all, limb) => i64.or(all, limb), 0n))),
    set(reciprocal, f64.div(f64.constant(UNDERESTIMATE), toDouble(divisor))),
    quotient.map(findLimb).reverse(),
    subtractMultiple(1n, 0),
    set(quotient[0], i64.add(quotient[0], i64.extendU(i32.eqz(i64.ltS(rest[LIMBS - 1], 0n))))),
    propagate(quotient, carry),
  ];
}

function toDouble(limbs: Limbs): Code {
  const range = f64.constant(Number(LIMB_RANGE));
  return limbs.map(f64.convertI64).reduceRight((higher, limb) => f64.add(f64.mul(higher, range), limb));
}
