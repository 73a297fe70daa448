import type { FloatingType } from '@vaxkit/isa';
import { f64, i32, i64, select } from '../../../wasm';
import type { Builder } from '../../emit/builder';
import { logicalCodes, resultCodes } from '../../emit/condition-codes';
import { write, type Operand } from '../../emit/operands';
import { branchIf } from '../control';
import { last, named, type Emit, type Emitters } from '../emitter';
import { writeResult } from '../integer';
import { dFormat } from './d-format';
import { extendedEmitters } from './extended';
import { fFormat } from './f-format';
import { checked, SCALE, signOf, type Format, type Real } from './format';
import { gFormat } from './g-format';
import { extendedHEmitters, hFormat, roundFromH, widenToH } from './h-format';

const SIGN_BIT = 0x8000;

/** Floating point (manual, 9.2.8). */
export function floatingEmitters(): Emitters {
  const [f, d, g] = [fFormat(), dFormat(), gFormat()];
  return {
    ...narrowEmittersOf('F', f),
    ...narrowEmittersOf('D', d),
    ...narrowEmittersOf('G', g),
    ...emittersOf('H', hFormat()),
    ...extendedHEmitters(),
    CVTFD: convert(f, d),
    CVTFG: convert(f, g),
    CVTDF: convert(d, f),
    CVTGF: convert(g, f),
  };
}

function narrowEmittersOf(letter: 'F' | 'D' | 'G', format: Format): Emitters {
  return {
    ...emittersOf(letter, format),
    ...extendedEmitters(letter),
    [`CVT${letter}H`]: (b, [source, destination]) =>
      writeReal(b, destination, widenToH(b, letter, checked(b, format.exponentMask, source))),
    [`CVTH${letter}`]: (b, [source, destination]) => writeReal(b, destination, roundFromH(b, letter, source)),
  };
}

function emittersOf(letter: FloatingType, format: Format): Emitters {
  const arithmetic = (name: string, operate: (b: Builder, second: Real, first: Real) => Real): Emitters =>
    named(`${name}${letter}{2,3}`, (b, operands) =>
      writeReal(b, last(operands), operate(b, operands[1], operands[0])),
    );
  return {
    ...arithmetic('ADD', (b, augend, addend) => format.add(b, augend, addend, false)),
    ...arithmetic('SUB', (b, minuend, subtrahend) => format.add(b, minuend, subtrahend, true)),
    ...arithmetic('MUL', format.multiply),
    ...arithmetic('DIV', format.divide),
    ...named(`CVT{B,W,L}${letter}`, fromInteger(format)),
    ...named(`CVT${letter}{B,W,L}`, toInteger(format, false)),
    [`CVTR${letter}L`]: toInteger(format, true),
    [`MOV${letter}`]: (b, [source, destination]) =>
      writeReal(b, destination, checked(b, format.exponentMask, source), true),
    [`MNEG${letter}`]: (b, [source, destination]) =>
      writeReal(b, destination, negated(b, checked(b, format.exponentMask, source))),
    [`TST${letter}`]: (b, [source]) =>
      b.setCodes(resultCodes(signOf(checked(b, format.exponentMask, source)))),
    [`CMP${letter}`]: compare(format),
    [`ACB${letter}`]: addCompareAndBranch(format),
  };
}

function negated(b: Builder, { longwords: [low, ...rest] }: Real): Real {
  return { longwords: [b.value(select(low, i32.xor(low, SIGN_BIT), 0)), ...rest] };
}

function writeReal(b: Builder, destination: Operand, real: Real, keepsCarry = false): void {
  b.setCodes((keepsCarry ? logicalCodes : resultCodes)(signOf(real)));
  write(b, destination, ...real.longwords);
  if (destination.register !== undefined && destination.type && real.unpacked !== undefined)
    b.noteUnpackedRegister(destination.register, destination.type, real.unpacked);
}

function compare(format: Format): Emit {
  return (b, [first, second]) => {
    const [left, right] = format.compare(b, first, second);
    b.setCodes({ left, right, overflow: 0, carry: 0 });
  };
}

function addCompareAndBranch(format: Format): Emit {
  return (b, operands) => {
    const [limit, step, index] = operands;
    const sum = format.add(b, index, step, false);
    const [left, right] = format.compare(b, sum, limit);
    writeReal(b, index, sum, true);
    branchIf(b, select(i32.and(step.value, SIGN_BIT), i32.geS(left, right), i32.leS(left, right)), operands);
  };
}

function convert(from: Format, to: Format): Emit {
  return (b, [source, destination]) => writeReal(b, destination, to.fromScaled(b, from.toScaled(b, source)));
}

function fromInteger(format: Format): Emit {
  return (b, [source, destination]) => {
    const scaled = f64.mul(f64.convertI32(source.value), f64.constant(SCALE));
    writeReal(b, destination, format.fromScaled(b, scaled));
  };
}

function toInteger(format: Format, rounds: boolean): Emit {
  return (b, [source, destination]) => {
    const scaled = b.value(format.toScaled(b, source), 'f64');
    const largest = 2 ** (8 * destination.size - 1) - 1;
    b.bailIf(f64.gt(f64.abs(scaled), f64.constant(largest * SCALE)));
    const halves = b.value(i64.truncate(f64.mul(scaled, f64.constant(2 / SCALE))), 'i64');
    const adjusted = rounds ? i64.add(halves, i64.or(i64.shrS(halves, 63n), 1n)) : halves;
    writeResult(b, destination, b.value(i32.wrap(i64.divS(adjusted, 2n))), 0, 0);
  };
}
