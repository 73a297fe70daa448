// Givens rotations: the cosine and the sine that turn (a, b) into (r, 0).
import { absolute, compare, divide, multiply, negate, ONE, type Real, sign, ZERO } from '../common/real';
import { type Complex, conjugate, modulus, product } from '../mth/complex';

export interface Rotation {
  readonly rotated: Complex;
  /** What takes the place of b. For a real rotation, one number from which both the cosine and the sine follow. */
  readonly reconstruction: Complex;
  readonly cosine: Real;
  readonly sine: Complex;
}

/** r has the sign of the larger element. */
export function realRotation([a]: Complex, [b]: Complex): Rotation {
  const length = modulus([a, b]);
  const zero: Complex = [ZERO, ZERO];
  if (sign(length) === 0) return { rotated: zero, reconstruction: zero, cosine: ONE, sine: zero };
  const firstIsLarger = compare(absolute(a), absolute(b)) > 0;
  const r = sign(firstIsLarger ? a : b) < 0 ? negate(length) : length;
  const [cosine, sine] = [divide(a, r), divide(b, r)];
  const z = firstIsLarger ? sine : sign(a) === 0 ? ONE : divide(r, a);
  return { rotated: [r, ZERO], reconstruction: [z, ZERO], cosine, sine: [sine, ZERO] };
}

/** r has the direction of a. */
export function complexRotation(a: Complex, b: Complex): Rotation {
  const size = modulus(a);
  if (sign(size) === 0) return { rotated: b, reconstruction: b, cosine: ZERO, sine: [ONE, ZERO] };
  const length = modulus([size, modulus(b)]);
  const times = ([x, y]: Complex, factor: Real): Complex => [multiply(x, factor), multiply(y, factor)];
  return {
    rotated: times(a, divide(length, size)),
    reconstruction: b,
    cosine: divide(size, length),
    sine: times(product(a, conjugate(b)), divide(ONE, multiply(size, length))),
  };
}
