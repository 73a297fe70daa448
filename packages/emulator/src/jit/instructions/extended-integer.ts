import { i32, i64, select, type Code } from '../../wasm';
import type { Builder } from '../emit/builder';
import { overflowIf, resultCodes, signOfLongwords } from '../emit/condition-codes';
import { quadwordValue, splitQuadword, write, type Operand } from '../emit/operands';
import type { Emitters } from './emitter';
import { writeResult } from './integer';

/** The arithmetic shifts, and the arithmetic on quadwords (manual, 9.2.1). */
export function extendedIntegerEmitters(): Emitters {
  return { ASHL: shiftLongword, ASHQ: shiftQuadword, EMUL: extendedMultiply, EDIV: extendedDivide };
}

/** How far a negative count shifts right. WebAssembly would take a longer count modulo the width. */
function rightCount(count: Code, width: number): Code {
  return select(i32.leS(count, -width), width - 1, i32.sub(0, count));
}

function shiftLongword(
  b: Builder,
  [{ value: count }, { value: source }, destination]: readonly Operand[],
): void {
  const left = select(i32.ltS(count, 32), i32.shl(source, count), 0);
  const result = b.value(select(i32.ltS(count, 0), i32.shrS(source, rightCount(count, 32)), left));
  const overflowed = select(i32.gtS(count, 0), i32.ne(i32.shrS(result, count), source), 0);
  writeResult(b, destination, result, overflowIf(overflowed), 0);
}

function shiftQuadword(b: Builder, [{ value: count }, operand, destination]: readonly Operand[]): void {
  const source = b.value(quadwordValue(operand), 'i64');
  const left = select(i32.ltS(count, 64), i64.shl(source, i64.extendU(count)), 0n);
  const right = i64.shrS(source, i64.extendU(rightCount(count, 64)));
  const result = b.value(select(i32.ltS(count, 0), right, left), 'i64');
  const overflowed = select(i32.gtS(count, 0), i64.ne(i64.shrS(result, i64.extendU(count)), source), 0);
  b.bailIfTrapping(overflowIf(overflowed));
  const longwords = splitQuadword(b, result);
  b.setCodes({ ...resultCodes(signOfLongwords(longwords)), overflow: overflowIf(overflowed) });
  write(b, destination, ...longwords);
}

function extendedMultiply(b: Builder, operands: readonly Operand[]): void {
  const [multiplier, multiplicand, addend] = operands.map(({ value }) => i64.extendS(value));
  const longwords = splitQuadword(b, i64.add(i64.mul(multiplier, multiplicand), addend));
  b.setCodes(resultCodes(signOfLongwords(longwords)));
  write(b, operands[3], ...longwords);
}

function extendedDivide(
  b: Builder,
  [{ value: divisor }, dividend, quotient, remainder]: readonly Operand[],
): void {
  // Division by 0, or of the most negative quadword by -1, would trap in WebAssembly.
  b.bailIf(i32.leU(i32.add(divisor, 1), 1));
  const exact = b.value(i64.divS(quadwordValue(dividend), i64.extendS(divisor)), 'i64');
  const result = b.value(i32.wrap(exact));
  b.bailIf(i64.ne(exact, i64.extendS(result)));
  writeResult(b, quotient, result, 0, 0);
  write(b, remainder, i32.sub(dividend.value, i32.mul(result, divisor)));
}
