import { normalizeLine, unquote } from '@vaxkit/cld/internal';
import { dclComplaint } from '../complaint';
import { evaluate, evaluateList, type Scope } from '../language/expressions';
import type { Assignment } from '../language/statement';
import { substituteAmpersands } from '../language/substitution';
import { type SymbolValue, toInteger } from '../language/values';
import { MAX_STRING_LENGTH } from '../limits';

const LONGWORD_BITS = 32;

/** The value that an assignment gives its symbol. */
export function assignedValue({ name, field, isText, right }: Assignment, scope: Scope): SymbolValue {
  const value = isText ? unquote(normalizeLine(substituteAmpersands(right, scope))) : evaluate(right, scope);
  if (field === undefined) return value;
  const [offset, size, ...more] = evaluateList(field, scope).map(toInteger);
  const fits = isText
    ? offset + size <= MAX_STRING_LENGTH
    : size <= LONGWORD_BITS && offset + size <= 8 * MAX_STRING_LENGTH;
  if (more.length > 0 || !(offset >= 0 && size >= 0 && fits)) throw dclComplaint('INVRANGE', field);
  const old = scope.symbol(name) ?? '';
  if (!isText) return withBits(old, offset, size, toInteger(value));
  const padded = String(old).padEnd(offset);
  return padded.slice(0, offset) + String(value).padEnd(size).slice(0, size) + padded.slice(offset + size);
}

/** An integer stays one, and a string grows to hold the bits. */
function withBits(old: SymbolValue, position: number, size: number, bits: number): SymbolValue {
  const bytes =
    typeof old === 'string'
      ? Array.from(old, (byte) => byte.charCodeAt(0))
      : [0, 8, 16, 24].map((shift) => (old >>> shift) & 0xff);
  if (typeof old === 'number' && position + size > LONGWORD_BITS)
    throw dclComplaint('INVRANGE', `${position},${size}`);
  while (8 * bytes.length < position + size) bytes.push(0);
  for (let bit = 0; bit < size; bit++) {
    const [index, mask] = [(position + bit) >> 3, 1 << ((position + bit) & 7)];
    bytes[index] = (bits >>> bit) & 1 ? bytes[index] | mask : bytes[index] & ~mask;
  }
  return typeof old === 'string'
    ? String.fromCharCode(...bytes)
    : bytes.reduceRight((sum, byte) => (sum << 8) | byte, 0);
}
