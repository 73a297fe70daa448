import { encodeFloating, type FloatingType } from '@vaxkit/isa';
import { MTH, SS } from '@vaxkit/starlet';
import { fitsSigned } from '../common/arguments';
import { decode, joinLongwords, loadRegisters, longwordsIn, mathRoutine, refuse } from '../common/floating';
import { divide, exactProduct, multiply, ONE, type Real, sign, ZERO } from '../common/real';
import { exp, log } from '../mth/elementary';
import { fromDatum, type QuickType, roundToRegisters } from '../mth/quick/data';
import { power } from '../mth/quick/functions';
import type { Routine } from '../../core/routine';

// The OTS$ powers take their arguments by value, and return even an H_floating result in registers.

export function realPower(base: Real, exponent: Real): Real {
  if (sign(base) < 0 || (sign(base) === 0 && sign(exponent) <= 0)) refuse(MTH.UNDEXP);
  return sign(base) === 0 ? ZERO : exp(multiply(exponent, log(base)));
}

function exactPower(baseType: FloatingType, exponentType: FloatingType, type: FloatingType): Routine {
  return mathRoutine('call', (call, round) => {
    const base = decode(joinLongwords(call.args, 0, baseType), baseType);
    const exponent = decode(joinLongwords(call.args, longwordsIn(baseType), exponentType), exponentType);
    loadRegisters(call, 0, type, round(realPower(base, exponent), type));
  });
}

function floatingPower(baseType: QuickType, exponentType: QuickType, type: QuickType): Routine {
  const exact = exactPower(baseType, exponentType, type);
  const next = longwordsIn(baseType);
  return (call) => {
    const { args, registers } = call;
    const value = power(
      fromDatum(baseType, args[0], args[1]),
      fromDatum(exponentType, args[next], args[next + 1]),
    );
    return roundToRegisters(registers, type, value) ? undefined : exact(call);
  };
}

/** Squares and multiplies in the type itself, rounding each product as the processor would. */
export function repeatedProduct(base: Real, exponent: number, type: FloatingType): Real {
  if (sign(base) === 0 && exponent <= 0) refuse(MTH.UNDEXP);
  const times = (a: Real, b: Real): Real => {
    const product = exactProduct(a, b);
    const rounded = encodeFloating(product, type);
    // A product out of range is carried on as it is: only the result's own range matters.
    return rounded.kind === 'value' ? decode(rounded.bits, type) : multiply(a, b);
  };
  let result = ONE;
  for (let rest = Math.abs(exponent), square = base; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2) result = times(result, square);
    square = times(square, square);
  }
  return exponent < 0 ? divide(ONE, result) : result;
}

function floatingToIntegerPower(type: FloatingType, isSigned: boolean): Routine {
  return mathRoutine('call', (call, round) => {
    const base = decode(joinLongwords(call.args, 0, type), type);
    const longword = call.args[longwordsIn(type)] ?? 0;
    const exponent = isSigned ? longword | 0 : longword;
    loadRegisters(call, 0, type, round(repeatedProduct(base, exponent, type), type));
  });
}

/** Of signed integers of `size` bytes. */
export function integerPower(first: number, second: number, size: number): number {
  const [base, exponent] = [first, second].map((value) => BigInt.asIntN(8 * size, BigInt(value)));
  if (base === 0n) return exponent > 0n ? 0 : refuse(MTH.UNDEXP);
  if (base === 1n || base === -1n) return exponent % 2n === 0n ? 1 : Number(base);
  if (exponent < 0n) return 0;
  return exponent < 8 * size && fitsSigned(base ** exponent, size)
    ? Number(base ** exponent)
    : refuse(SS.INTOVF);
}

function signedPower(size: number): Routine {
  return mathRoutine('call', ({ args: [base = 0, exponent = 0] }) => integerPower(base, exponent, size));
}

/** An unsigned power keeps its low longword. */
function unsignedPower(base: number, exponent: number): number {
  if (base === 0 && exponent === 0) refuse(MTH.UNDEXP);
  let result = 1;
  for (let rest = exponent, square = base; rest > 0; rest >>>= 1, square = Math.imul(square, square)) {
    if (rest & 1) result = Math.imul(result, square);
  }
  return result;
}

export function powerRoutines(): Record<string, Routine> {
  return {
    OTS$POWRR: floatingPower('F', 'F', 'F'),
    OTS$POWRD: floatingPower('F', 'D', 'D'),
    OTS$POWDR: floatingPower('D', 'F', 'D'),
    OTS$POWDD: floatingPower('D', 'D', 'D'),
    OTS$POWGG: floatingPower('G', 'G', 'G'),
    OTS$POWHH_R3: exactPower('H', 'H', 'H'),
    OTS$POWRJ: floatingToIntegerPower('F', true),
    OTS$POWDJ: floatingToIntegerPower('D', true),
    OTS$POWGJ: floatingToIntegerPower('G', true),
    OTS$POWHJ_R3: floatingToIntegerPower('H', true),
    OTS$POWRLU: floatingToIntegerPower('F', false),
    OTS$POWDLU: floatingToIntegerPower('D', false),
    OTS$POWGLU: floatingToIntegerPower('G', false),
    OTS$POWHLU_R3: floatingToIntegerPower('H', false),
    OTS$POWII: signedPower(2),
    OTS$POWJJ: signedPower(4),
    OTS$POWLULU: mathRoutine('call', ({ args: [base = 0, exponent = 0] }) => unsignedPower(base, exponent)),
  };
}
