import { Cursor, parseInteger, unquote, upcase } from '@vaxkit/cld/internal';
import { dclComplaint } from '../complaint';
import { MAX_NESTING } from '../limits';
import { type SymbolValue, toInteger, withinLimit } from './values';

/** One that is left out is undefined. */
export type Arguments = readonly (SymbolValue | undefined)[];

export interface LexicalFunction {
  /** The argument that is the name of a symbol, and not its value. */
  readonly byName?: number;
  call(args: Arguments): SymbolValue;
}

/** What the names in an expression mean. */
export interface Scope {
  symbol(name: string): SymbolValue | undefined;
  /** Throws if there is none that the name stands for. */
  lexical(name: string): LexicalFunction;
}

export const SYMBOL_NAME = /[A-Za-z_$][\w$]*/y;
const STRING = /"(?:[^"]|"")*"?/y;
const NUMBER = /%[A-Za-z]\w*|\d[\w$]*/y;
/** The second dot may be left out before a blank. */
const OR = /\.\s*OR(?:\.|(?![\w$]))/iy;
const AND = /\.\s*AND(?:\.|(?![\w$]))/iy;
const NOT = /\.\s*NOT(?:\.|(?![\w$]))/iy;
const COMPARISON = /\.\s*(?:EQ|NE|LT|LE|GT|GE)S?(?:\.|(?![\w$]))/iy;
const LARGEST = 0x7fffffff;

/** The value of a text that holds one expression and nothing else. */
export function evaluate(text: string, scope: Scope): SymbolValue {
  const [value, ...more] = evaluateList(text, scope);
  if (more.length > 0) throw dclComplaint('SYMDEL', ',');
  return value;
}

/** The values of expressions with commas between them, as WRITE has them. */
export function evaluateList(text: string, scope: Scope): SymbolValue[] {
  const cursor = new Cursor(text);
  const values = [readExpression(cursor, scope)];
  while (cursor.accept(',')) values.push(readExpression(cursor, scope));
  if (cursor.peek() !== '') throw dclComplaint(cursor.peek() === '.' ? 'IVOPER' : 'EXPSYN', cursor.segment());
  return values;
}

/** Evaluates as much as forms an expression, and leaves the cursor after it. Every operand is evaluated. */
export function readExpression(cursor: Cursor, scope: Scope): SymbolValue {
  let depth = 0;

  function operator(pattern: RegExp): string | undefined {
    cursor.peek();
    return cursor.match(pattern)?.replace(/[.\s]/g, '').toUpperCase();
  }

  function nested(read: () => SymbolValue): SymbolValue {
    if (++depth > MAX_NESTING) throw dclComplaint('COMPLX');
    const value = read();
    depth--;
    return value;
  }

  // disjunction = conjunction {.OR. conjunction}
  function disjunction(): SymbolValue {
    let value = conjunction();
    while (operator(OR)) value = toInteger(value) | toInteger(conjunction());
    return value;
  }

  // conjunction = comparison {.AND. comparison}
  function conjunction(): SymbolValue {
    let value = comparison();
    while (operator(AND)) value = toInteger(value) & toInteger(comparison());
    return value;
  }

  // comparison = sum {relation sum}
  function comparison(): SymbolValue {
    let value = sum();
    for (let relation; (relation = operator(COMPARISON));) value = Number(compare(relation, value, sum()));
    return value;
  }

  // sum = product {("+" | "-") product}
  function sum(): SymbolValue {
    let value = product();
    for (let sign; (sign = operator(/[+-]/y));) value = (sign === '+' ? add : subtract)(value, product());
    return value;
  }

  // product = operand {("*" | "/") operand}
  function product(): SymbolValue {
    let value = operand();
    for (let sign; (sign = operator(/[*/]/y));) {
      const [left, right] = [toInteger(value), toInteger(operand())];
      value = sign === '*' ? Math.imul(left, right) : right === 0 ? LARGEST : (left / right) | 0;
    }
    return value;
  }

  // operand = .NOT. comparison | ("+" | "-") operand | "(" disjunction ")" | string | number | name [arguments] | "&" name
  function operand(): SymbolValue {
    if (operator(NOT)) return ~toInteger(nested(comparison));
    if (cursor.accept('+')) return toInteger(nested(operand));
    if (cursor.accept('-')) return -toInteger(nested(operand)) | 0;
    if (cursor.accept('(')) return closed(nested(disjunction));
    if (cursor.accept('&')) return nested(indirect);
    const string = cursor.match(STRING);
    if (string !== undefined) return unquote(string);
    const digits = cursor.match(NUMBER);
    if (digits !== undefined) return number(digits);
    const name = cursor.match(SYMBOL_NAME);
    if (name === undefined) throw dclComplaint(cursor.peek() === '.' ? 'IVOPER' : 'EXPSYN', cursor.segment());
    return named(upcase(name));
  }

  /** The symbol's value stands in its place, and so is itself a name, a number or a string. */
  function indirect(): SymbolValue {
    const text = String(scope.symbol(symbolName()) ?? '');
    if (text.includes('&')) throw dclComplaint('EXPSYN', text);
    return evaluate(text, scope);
  }

  function named(name: string): SymbolValue {
    if (name.startsWith('F$') && cursor.accept('(')) return nested(() => call(scope.lexical(name)));
    const value = scope.symbol(name);
    if (value === undefined) throw dclComplaint('UNDSYM', name);
    return value;
  }

  // arguments = "(" [[disjunction] {"," [disjunction]}] ")"
  function call(lexical: LexicalFunction): SymbolValue {
    const args: (SymbolValue | undefined)[] = [];
    do {
      if (',)'.includes(cursor.peek())) args.push(undefined);
      else args.push(args.length === lexical.byName ? symbolName() : disjunction());
    } while (cursor.accept(','));
    closed(0);
    return withinLimit(lexical.call(args.length === 1 && args[0] === undefined ? [] : args));
  }

  function symbolName(): string {
    if (cursor.accept('&')) return upcase(String(scope.symbol(nested(symbolName).toString()) ?? ''));
    const name = cursor.match(SYMBOL_NAME);
    if (name === undefined) throw dclComplaint('IVSYMB', cursor.segment());
    return upcase(name);
  }

  function closed(value: SymbolValue): SymbolValue {
    if (!cursor.accept(')')) throw dclComplaint('NOPAREN', cursor.segment());
    return value;
  }

  return disjunction();
}

function number(digits: string): number {
  const value = parseInteger(digits);
  if (value === undefined) throw dclComplaint('IVCHAR', upcase(digits));
  return value;
}

function add(left: SymbolValue, right: SymbolValue): SymbolValue {
  if (typeof left === 'string' && typeof right === 'string') return withinLimit(left + right);
  return (toInteger(left) + toInteger(right)) | 0;
}

function subtract(left: SymbolValue, right: SymbolValue): SymbolValue {
  if (typeof left === 'string' && typeof right === 'string') return left.replace(right, '');
  return (toInteger(left) - toInteger(right)) | 0;
}

function compare(relation: string, left: SymbolValue, right: SymbolValue): boolean {
  const [a, b] = [left, right].map<SymbolValue>(relation.endsWith('S') ? String : toInteger);
  const holds: Record<string, boolean> = {
    EQ: a === b,
    NE: a !== b,
    LT: a < b,
    LE: a <= b,
    GT: a > b,
    GE: a >= b,
  };
  return holds[relation.slice(0, 2)];
}
