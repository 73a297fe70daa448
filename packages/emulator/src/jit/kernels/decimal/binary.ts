import { i32, i64, set, type Code, type Local } from '../../../wasm';
import { inEachLane } from './number';

// Conversions between digits in nibbles and binary. They work in the lanes of an i64.

/** One more than the value of a limb, which is eight digits. */
export const LIMB_RANGE = 100_000_000n;

/** Replaces sixteen digits with two limbs, in binary. At each step a lane's high half was counted as worth too much. */
export function decodeLimbs(digits: Local): Code {
  return [4, 8, 16].map((bits) => {
    const highHalves = i64.and(
      i64.shrU(digits, BigInt(bits)),
      inEachLane((1n << BigInt(bits)) - 1n, 2 * bits),
    );
    const excess = (1n << BigInt(bits)) - 10n ** BigInt(bits / 4);
    return set(digits, i64.sub(digits, i64.mul(highHalves, excess)));
  });
}

/** Replaces sixteen digits with their value. */
export function decode(digits: Local): Code {
  return [
    decodeLimbs(digits),
    set(digits, i64.sub(digits, i64.mul(i64.shrU(digits, 32n), (1n << 32n) - LIMB_RANGE))),
  ];
}

/**
 * Replaces a limb with its eight digits. A ten counts for 6 more as a nibble, a hundred for 96 more than its tens, and
 * so on. The quotients are found together, by a multiplication and a shift that are exact up to 9999.
 */
export function encodeLimb(limb: Local): Code {
  const excess = (reciprocal: bigint, shift: bigint, factor: bigint): Code =>
    i64.mul(
      i64.and(i64.shrU(i64.mul(limb, reciprocal), shift), inEachLane(0xffffffffn >> shift, 32)),
      factor,
    );
  const myriads = i64.shrU(i64.mul(limb, 109_951_163n), 40n);
  return [
    set(limb, i64.add(limb, i64.mul(myriads, (1n << 32n) - 10_000n))),
    set(
      limb,
      i64.add(
        i64.add(limb, excess(6554n, 16n, 6n)),
        i64.add(excess(5243n, 19n, 96n), excess(8389n, 23n, 1536n)),
      ),
    ),
    set(limb, i64.extendU(i32.wrap(i64.or(limb, i64.shrU(limb, 16n))))),
  ];
}
