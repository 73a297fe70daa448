import { SS } from '@vaxkit/starlet';
import type { Context } from '../context';
import { bufferText, MAX_STRING_LENGTH } from '../memory/descriptors';
import type { GuestMemory } from '../memory/guest-memory';
import { ANY_GROUP, ANY_MEMBER, USER } from '../processes/identity';
import { fail } from '../routine';
import { timeAt } from '../time/system-time';
import { formatTime } from '../time/vms-time';

/** The parameters of a control string, by number from 0. As on VMS, nothing marks their end. */
export type FaoArguments = (index: number) => number;

export function listArguments(values: readonly number[]): FaoArguments {
  return (index) => values[index] ?? 0;
}

export function memoryArguments(memory: GuestMemory, address: number): FaoArguments {
  return (index) => memory.long(address + 4 * index);
}

/**
 * Formatted ASCII output, as $FAO makes it. Fails with SS$_BADPARAM for a bad directive.
 * A result longer than any descriptor can hold is not finished.
 */
export function formatFao(context: Context, control: string, args: FaoArguments): string {
  return new Formatter(context, control, args).format();
}

/** The digits that a byte, word, longword and quadword take by default, by radix. */
const FULL_WIDTHS: Readonly<Record<string, Readonly<Record<number, number>>>> = {
  O: { 8: 3, 16: 6, 32: 11, 64: 22 },
  X: { 8: 2, 16: 4, 32: 8, 64: 16 },
};
/** An address or an integer (A, I, H, J) is a longword on a VAX. */
const BITS: Readonly<Record<string, number | undefined>> = {
  B: 8,
  W: 16,
  L: 32,
  Q: 64,
  A: 32,
  I: 32,
  H: 32,
  J: 32,
};
/** Finds each directive. Those of a conditional are the only ones that it matches with over two characters. */
const CONDITIONAL = /!(?:\d+%C|%E|%F|.)/gs;

class Formatter {
  readonly #context: Context;
  readonly #control: string;
  readonly #args: FaoArguments;
  #output = '';
  #position = 0;
  #nextArgument = 0;
  #lastNumber: number | bigint = 0;
  /** Where in the output the field of an open `!n<` ends. */
  #fieldEnd?: number;
  /** Within `!n%C ... !%E ... !%F`, one of the alternatives has been chosen. */
  #chosen = false;

  constructor(context: Context, control: string, args: FaoArguments) {
    this.#context = context;
    this.#control = control;
    this.#args = args;
  }

  format(): string {
    const control = this.#control;
    while (this.#position < control.length && this.#output.length <= MAX_STRING_LENGTH) {
      const mark = control.indexOf('!', this.#position);
      this.#output += control.slice(this.#position, mark < 0 ? undefined : mark);
      if (mark < 0) break;
      this.#position = mark + 1;
      this.#directive();
    }
    return this.#output;
  }

  /** directive = "!" [count] code | "!" count "(" [count] code ")" */
  #directive(): void {
    const count = this.#count();
    if (!this.#accept('(')) return this.#convert(count);
    const width = this.#count();
    const start = this.#position;
    const end = this.#control.indexOf(')', start + 1);
    if (count === undefined || end < 0) fail(SS.BADPARAM);
    for (let done = 0; done < count && this.#output.length <= MAX_STRING_LENGTH; done++) {
      this.#position = start;
      this.#convert(width);
      if (this.#position !== end) fail(SS.BADPARAM);
    }
    this.#position = end + 1;
  }

  /** count = digits | "#" */
  #count(): number | undefined {
    const start = this.#position;
    if (this.#accept('#')) return Math.min(Math.max(this.#argument() | 0, 0), MAX_STRING_LENGTH + 1);
    while (this.#control[this.#position] >= '0' && this.#control[this.#position] <= '9') this.#position++;
    if (this.#position === start) return undefined;
    return Math.min(Number(this.#control.slice(start, this.#position)), MAX_STRING_LENGTH + 1);
  }

  #convert(width: number | undefined): void {
    const indirect = this.#accept('@');
    const code = this.#character();
    switch (code) {
      case 'A':
        return this.#insert(this.#string(this.#character()), width);
      case 'O':
      case 'X':
      case 'Z':
      case 'U':
      case 'S':
        return this.#insert(this.#number(code, indirect, width));
      case '%':
        return this.#special(this.#character(), width);
      case '/':
        return this.#insert('\r\n');
      case '_':
        return this.#insert('\t');
      case '^':
        return this.#insert('\f');
      case '!':
        return this.#insert('!');
      case '*':
        return this.#insert(this.#character().repeat(width ?? fail(SS.BADPARAM)));
      case '<':
        this.#fieldEnd = this.#output.length + (width ?? fail(SS.BADPARAM));
        return;
      case '>':
        this.#output = fit(this.#output, this.#fieldEnd);
        this.#fieldEnd = undefined;
        return;
      case '-':
      case '+':
        this.#nextArgument += code === '+' ? 1 : -1;
        return;
      default:
        fail(SS.BADPARAM);
    }
  }

  #string(kind: string): string {
    const { memory } = this.#context;
    if (kind === 'S') return bufferText(memory, this.#argument());
    if (kind === 'C') return memory.countedText(this.#argument());
    if (kind === 'Z') return terminatedText(memory, this.#argument());
    if (kind !== 'D' && kind !== 'F') fail(SS.BADPARAM);
    const length = this.#argument() & MAX_STRING_LENGTH;
    const text = memory.text(this.#argument(), length);
    return kind === 'F' ? text.replace(/[^ -~\xa0-\xfe]/g, '.') : text;
  }

  /** Too narrow a field cuts an octal or hexadecimal number, and shows asterisks for a decimal one. */
  #number(code: string, indirect: boolean, width: number | undefined): string {
    const bits = BITS[this.#character()] ?? fail(SS.BADPARAM);
    const value = this.#integer(bits, code === 'S', indirect);
    this.#lastNumber = value;
    if (code === 'O' || code === 'X') {
      const digits = value.toString(code === 'O' ? 8 : 16).toUpperCase();
      const full = digits.padStart(FULL_WIDTHS[code][bits], '0');
      return width === undefined ? full : full.slice(Math.max(full.length - width, 0)).padStart(width);
    }
    const digits = value.toString();
    if (width === undefined) return digits;
    return digits.length > width ? '*'.repeat(width) : digits.padStart(width, code === 'Z' ? '0' : ' ');
  }

  /** A quadword does not fit in an argument, so it is always passed by reference. */
  #integer(bits: number, signed: boolean, indirect: boolean): number | bigint {
    const { memory } = this.#context;
    let value = this.#argument();
    if (bits === 64) return signed ? BigInt.asIntN(64, memory.quad(value)) : memory.quad(value);
    if (indirect)
      value = bits === 8 ? memory.byte(value) : bits === 16 ? memory.word(value) : memory.long(value);
    const unused = 32 - bits;
    return signed ? (value << unused) >> unused : (value << unused) >>> unused;
  }

  #special(code: string, width: number | undefined): void {
    switch (code) {
      case 'S':
        return this.#insert(Number(this.#lastNumber) === 1 ? '' : /[A-Z]$/.test(this.#output) ? 'S' : 's');
      case 'D':
      case 'T': {
        const time = formatTime(timeAt(this.#context, this.#argument()), code === 'T');
        return this.#insert(time ?? fail(SS.IVTIME), width);
      }
      case 'U':
      case 'I':
        return this.#insert(identifierText(this.#argument(), code === 'I'), width);
      case 'C':
      case 'E':
        if (this.#chosen || (code === 'C' && Number(this.#lastNumber) !== width)) this.#skipAlternative();
        else this.#chosen = true;
        return;
      case 'F':
        this.#chosen = false;
        return;
      default:
        fail(SS.BADPARAM);
    }
  }

  #skipAlternative(): void {
    const rest = this.#control.slice(this.#position);
    const next = [...rest.matchAll(CONDITIONAL)].find(([directive]) => directive.length > 2);
    this.#position += next?.index ?? rest.length;
  }

  #insert(text: string, width?: number): void {
    this.#output += fit(text, width);
  }

  #argument(): number {
    return this.#args(this.#nextArgument++);
  }

  #character(): string {
    return this.#control.at(this.#position++) ?? fail(SS.BADPARAM);
  }

  #accept(character: string): boolean {
    const found = this.#control[this.#position] === character;
    if (found) this.#position++;
    return found;
  }
}

function fit(text: string, width: number | undefined): string {
  return width === undefined ? text : text.slice(0, width).padEnd(width);
}

function terminatedText(memory: GuestMemory, address: number): string {
  let length = 0;
  while (length <= MAX_STRING_LENGTH && memory.byte(address + length) !== 0) length++;
  return memory.text(address, length);
}

/** A UIC as `[group,member]` in octal; by name, the only identifier known is the user's own. */
function identifierText(value: number, byName: boolean): string {
  if (byName && value === USER.uic) return `[${USER.name}]`;
  if (byName && value >>> 31) return `%X${value.toString(16).toUpperCase()}`;
  const part = (number: number, any: number): string => (number === any ? '*' : number.toString(8));
  return `[${part(value >>> 16, ANY_GROUP)},${part(value & 0xffff, ANY_MEMBER)}]`;
}
