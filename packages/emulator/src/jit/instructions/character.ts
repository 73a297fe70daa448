import { i32, i64, minUnsigned, select, type Code } from '../../wasm';
import type { Builder } from '../emit/builder';
import { comparisonCodes, overflowIf, resultCodes } from '../emit/condition-codes';
import { loadUnsigned, readable, store, writable } from '../emit/memory-access';
import { unsignedValue, type Operand } from '../emit/operands';
import { setLowRegisters, type Emit, type Emitters } from './emitter';
import { compareStrings, findByte, findInTable } from './string-search';

/** A move of a fixed length up to this is done in line. */
const MAX_INLINE_MOVE = 40;

/** The character string instructions and CRC (manual, 9.2.9 and 9.2.10), by way of kernels. */
export function characterEmitters(): Emitters {
  return {
    MOVC3: (b, [length, source, destination]) => move(b, length, source.value, 0, length, destination.value),
    MOVC5: (b, [sourceLength, source, fill, length, destination]) =>
      move(b, sourceLength, source.value, unsignedValue(fill), length, destination.value),
    MOVTC: moveTranslated,
    MOVTUC: moveUntilEscape,
    CMPC3: (b, [length, first, second]) => compare(b, length, first.value, 0, length, second.value),
    CMPC5: (b, [firstLength, first, fill, secondLength, second]) =>
      compare(b, firstLength, first.value, unsignedValue(fill), secondLength, second.value),
    LOCC: locate(true),
    SKPC: locate(false),
    SCANC: scan(true),
    SPANC: scan(false),
    MATCHC: match,
    CRC: checksum,
  };
}

function lengthOf(b: Builder, operand: Operand): Code {
  return b.value(unsignedValue(operand));
}

function move(
  b: Builder,
  sourceLength: Operand,
  source: Code,
  fill: Code,
  length: Operand,
  destination: Code,
): void {
  const [available, wanted] = [lengthOf(b, sourceLength), lengthOf(b, length)];
  const same = sourceLength === length || available === wanted;
  if (same && typeof wanted === 'number' && wanted > 0 && wanted <= MAX_INLINE_MOVE && !b.awkward) {
    moveInLine(b, readable(b, source, wanted), writable(b, destination, wanted), wanted);
  } else b.bailIf(i32.eqz(b.kernel('move', available, source, fill, wanted, destination)));
  const moved = same ? wanted : b.value(minUnsigned(available, wanted));
  const unmoved = same ? 0 : i32.sub(available, moved);
  setLowRegisters(b, unmoved, i32.add(source, moved), 0, i32.add(destination, wanted), 0, 0);
  b.setCodes(same ? resultCodes(0) : comparisonCodes(sourceLength.value, length.value));
}

/** Loads all before it stores any, since the strings may overlap. The last piece overlaps the one before. */
function moveInLine(b: Builder, source: Code, destination: Code, length: number): void {
  const piece = Math.min(8, 1 << Math.floor(Math.log2(length)));
  const stores: Code[] = [];
  for (let done = 0; done < length; done += piece) {
    const at = Math.min(done, length - piece);
    if (piece === 8) stores.push(i64.store(destination, b.value(i64.load(source, at), 'i64'), at));
    else stores.push(store(destination, piece, b.value(loadUnsigned(source, piece, at)), at));
  }
  b.effect(stores);
}

function moveTranslated(
  b: Builder,
  [sourceLength, source, fill, table, length, destination]: readonly Operand[],
): void {
  const [available, wanted] = [lengthOf(b, sourceLength), lengthOf(b, length)];
  const done = b.kernel(
    'moveTranslated',
    available,
    source.value,
    unsignedValue(fill),
    wanted,
    destination.value,
    table.value,
  );
  b.bailIf(i32.eqz(done));
  const moved = b.value(minUnsigned(available, wanted));
  const sourceEnd = i32.add(source.value, moved);
  setLowRegisters(
    b,
    i32.sub(available, moved),
    sourceEnd,
    0,
    table.value,
    0,
    i32.add(destination.value, wanted),
  );
  b.setCodes(comparisonCodes(sourceLength.value, length.value));
}

function moveUntilEscape(
  b: Builder,
  [sourceLength, source, escape, table, length, destination]: readonly Operand[],
): void {
  const [available, wanted] = [lengthOf(b, sourceLength), lengthOf(b, length)];
  const moved = b.value(
    b.kernel(
      'moveUntilEscape',
      available,
      source.value,
      unsignedValue(escape),
      wanted,
      destination.value,
      table.value,
    ),
  );
  b.bailIf(i32.ltS(moved, 0));
  const rest = (total: Code, { value }: Operand): Code[] => [i32.sub(total, moved), i32.add(value, moved)];
  setLowRegisters(b, ...rest(available, source), 0, table.value, ...rest(wanted, destination));
  const escaped = i32.ltU(moved, minUnsigned(available, wanted));
  b.setCodes({ ...comparisonCodes(sourceLength.value, length.value), overflow: overflowIf(escaped) });
}

function match(b: Builder, [objectLength, object, sourceLength, source]: readonly Operand[]): void {
  const [wanted, available] = [lengthOf(b, objectLength), lengthOf(b, sourceLength)];
  const end = b.value(b.kernel('findString', wanted, object.value, available, source.value));
  b.bailIf(i32.ltS(end, 0));
  const unmatched = b.value(select(end, 0, wanted));
  const passed = b.value(select(end, end, available));
  setLowRegisters(
    b,
    unmatched,
    i32.add(object.value, i32.sub(wanted, unmatched)),
    i32.sub(available, passed),
    i32.add(source.value, passed),
  );
  b.setCodes(resultCodes(unmatched));
}

function checksum(b: Builder, [table, initial, operand, stream]: readonly Operand[]): void {
  const length = lengthOf(b, operand);
  const result = b.value(b.kernel('checksum', table.value, initial.value, length, stream.value), 'i64');
  b.bailIf(i64.ltS(result, 0n));
  const remainder = b.value(i32.wrap(result));
  setLowRegisters(b, remainder, 0, 0, i32.add(stream.value, length));
  b.setCodes(resultCodes(remainder));
}

function compare(
  b: Builder,
  firstLength: Operand,
  first: Code,
  fill: Code,
  secondLength: Operand,
  second: Code,
): void {
  const [lengthOfFirst, lengthOfSecond] = [lengthOf(b, firstLength), lengthOf(b, secondLength)];
  const strings = [
    { length: lengthOfFirst, address: first },
    { length: lengthOfSecond, address: second },
  ];
  const found = compareStrings(b, strings, fill);
  const index = b.value(i32.and(found, 0xffff));
  const rest = (length: Code, address: Code): Code[] => {
    const passed = b.value(minUnsigned(index, length));
    return [i32.sub(length, passed), i32.add(address, passed)];
  };
  setLowRegisters(b, ...rest(lengthOfFirst, first), ...rest(lengthOfSecond, second));
  b.setCodes(comparisonCodes(i32.extend8S(i32.shrU(found, 16)), i32.shrS(found, 24)));
}

function locate(wanted: boolean): Emit {
  return (b, [character, operand, { value: address }]) => {
    const length = lengthOf(b, operand);
    stopAt(b, findByte(b, { length, address }, character.value, wanted), length, address);
  };
}

function scan(wanted: boolean): Emit {
  return (b, [operand, { value: address }, { value: table }, mask]) => {
    const length = lengthOf(b, operand);
    stopAt(b, findInTable(b, { length, address }, table, unsignedValue(mask), wanted), length, address);
    b.setRegister(2, 0);
    b.setRegister(3, table);
  };
}

function stopAt(b: Builder, index: Code, length: Code, address: Code): void {
  const remaining = b.value(i32.sub(length, index));
  setLowRegisters(b, remaining, i32.add(address, index));
  b.setCodes(resultCodes(remaining));
}
