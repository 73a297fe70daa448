import { PSL_DV } from '../../architecture/psl';
import { i32, i64, type Code } from '../../wasm';
import type { Builder } from '../emit/builder';
import { resultCodes, type CodeValues } from '../emit/condition-codes';
import { read } from '../emit/memory-access';
import { unsignedValue, zeroExtend, type Operand } from '../emit/operands';
import { EDITED_PATTERN_SHIFT, EDITED_SIGN_SHIFT, EDITED_SIGNIFICANCE_SHIFT } from '../kernels/decimal/edit';
import { NOT_STORED, type DecimalLoad, type DecimalStore } from '../kernels/decimal/strings';
import { NOT_COMPARED } from '../kernels/decimal/sums';
import type { KernelName } from '../module/kernel-library';
import { named, setLowRegisters, type Emit, type Emitters } from './emitter';
import { writeResult } from './integer';

/** A decimal string's two operands. */
type DecimalString = readonly [length: Operand, address: Operand];

/**
 * The decimal string instructions (manual, 9.2.11 and 9.2.12). Each is a nest of calls to kernels, which hand on a
 * number, or their failure. The code for a number leaves two values on the stack, and may be used only once.
 */
export function decimalEmitters(): Emitters {
  return {
    ...named('ADDP{4,6}', arithmetic('addDecimals')),
    ...named('SUBP{4,6}', arithmetic('subtractDecimals')),
    MULP: arithmetic('multiplyDecimals', 'multiplyLimbs'),
    DIVP: arithmetic('divideDecimals', 'divideLimbs'),
    ASHP: shift,
    MOVP: move,
    CMPP3: (b, [length, first, second]) => compare(b, [length, first, length, second]),
    CMPP4: compare,
    CVTPS: convert('loadPacked', 'storeSeparate'),
    CVTSP: convert('loadSeparate', 'storePacked'),
    CVTLP: fromLongword,
    CVTPL: toLongword,
    CVTPT: toTrailing,
    CVTTP: fromTrailing,
    EDITPC: edit,
  };
}

function load(
  b: Builder,
  [length, address]: DecimalString,
  kernel: DecimalLoad = 'loadPacked',
  ...more: Code[]
): Code {
  return b.kernel(kernel, unsignedValue(length), address.value, ...more);
}

function store(
  b: Builder,
  number: Code,
  [length, address]: DecimalString,
  kernel: DecimalStore = 'storePacked',
  option: Code = i32.and(b.enables, PSL_DV),
): CodeValues {
  const result = b.value(b.kernel(kernel, unsignedValue(length), address.value, option, number));
  b.bailIf(i32.eq(result, NOT_STORED));
  return { ...resultCodes(i32.shrS(result, 1)), overflow: i32.shl(result, 31) };
}

/** Each string leaves a pair of registers holding zero and its address. */
function leaveAddresses(b: Builder, ...addresses: readonly Code[]): void {
  setLowRegisters(b, ...addresses.flatMap((address) => [0, address]));
}

/** `longKernel` serves where the other has often failed. */
function arithmetic(kernel: KernelName, longKernel = kernel): Emit {
  return (b, operands) => {
    const strings = [0, 2, 4]
      .filter((at) => at < operands.length)
      .map((at): DecimalString => [operands[at], operands[at + 1]]);
    const result = b.kernel(b.awkward ? longKernel : kernel, load(b, strings[1]), load(b, strings[0]));
    b.setCodes(store(b, result, strings[strings.length - 1]));
    leaveAddresses(b, ...strings.map(([, address]) => address.value));
  };
}

function shift(
  b: Builder,
  [count, sourceLength, source, round, length, destination]: readonly Operand[],
): void {
  const result = b.kernel('shiftDecimal', count.value, round.value, load(b, [sourceLength, source]));
  b.setCodes(store(b, result, [length, destination]));
  leaveAddresses(b, source.value, destination.value);
}

function move(b: Builder, [length, source, destination]: readonly Operand[]): void {
  b.setCodes({ ...store(b, load(b, [length, source]), [length, destination]), carry: undefined });
  leaveAddresses(b, source.value, destination.value);
}

function convert(from: DecimalLoad, to: DecimalStore): Emit {
  return (b, [sourceLength, source, length, destination]) => {
    b.setCodes(store(b, load(b, [sourceLength, source], from), [length, destination], to));
    leaveAddresses(b, source.value, destination.value);
  };
}

function compare(b: Builder, [firstLength, first, secondLength, second]: readonly Operand[]): void {
  const order = b.value(
    b.kernel('compareDecimals', load(b, [firstLength, first]), load(b, [secondLength, second])),
  );
  b.bailIf(i32.eq(order, NOT_COMPARED));
  leaveAddresses(b, first.value, second.value);
  b.setCodes(resultCodes(order));
}

function fromLongword(b: Builder, [source, length, destination]: readonly Operand[]): void {
  b.setCodes(store(b, b.kernel('decimalOfInteger', i64.extendS(source.value)), [length, destination]));
  leaveAddresses(b, 0, destination.value);
}

function toLongword(b: Builder, [length, source, destination]: readonly Operand[]): void {
  const value = b.value(b.kernel('integerOfDecimal', load(b, [length, source])), 'i64');
  const result = b.value(i32.wrap(value));
  b.bailIf(i64.ne(value, i64.extendS(result)));
  leaveAddresses(b, source.value, 0);
  writeResult(b, destination, result, 0, 0);
}

function toTrailing(
  b: Builder,
  [sourceLength, source, table, length, destination]: readonly Operand[],
): void {
  const lastByte = read(b, b.value(i32.add(source.value, i32.shrU(unsignedValue(sourceLength), 1))), 1);
  const trailing = read(b, b.value(i32.add(table.value, zeroExtend(lastByte, 1))), 1);
  b.setCodes(store(b, load(b, [sourceLength, source]), [length, destination], 'storeTrailing', trailing));
  leaveAddresses(b, source.value, destination.value);
}

function fromTrailing(
  b: Builder,
  [sourceLength, source, table, length, destination]: readonly Operand[],
): void {
  b.setCodes(store(b, load(b, [sourceLength, source], 'loadTrailing', table.value), [length, destination]));
  leaveAddresses(b, source.value, destination.value);
}

function edit(b: Builder, [operand, source, pattern, destination]: readonly Operand[]): void {
  const length = unsignedValue(operand);
  const result = b.value(b.kernel('edit', length, source.value, pattern.value, destination.value));
  b.bailIf(i32.eq(result, -1));
  const field = (start: number, end: number): Code =>
    i32.and(i32.shrU(result, start), (1 << (end - start)) - 1);
  const parsed = field(EDITED_PATTERN_SHIFT, EDITED_SIGNIFICANCE_SHIFT);
  const written = field(0, EDITED_PATTERN_SHIFT);
  setLowRegisters(
    b,
    length,
    source.value,
    0,
    i32.add(pattern.value, parsed),
    0,
    i32.add(destination.value, written),
  );
  b.setCodes({
    ...resultCodes(i32.shrS(result, EDITED_SIGN_SHIFT)),
    carry: field(EDITED_SIGNIFICANCE_SHIFT, EDITED_SIGN_SHIFT),
  });
}
