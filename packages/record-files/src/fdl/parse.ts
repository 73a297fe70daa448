import {
  type Attributes,
  grammar,
  HEADINGS,
  LIST_SECTIONS,
  NUMBERED_SECTIONS,
  type ValueKind,
} from './grammar';
import { MAX_FDL_LENGTH } from '../format/limits';

export type FdlValue = string | number | boolean;

/** Values by the full names of their attributes, in upper case. A keyword value is in full too, in lower case. */
export type FdlSection = Readonly<Record<string, FdlValue | undefined>>;

export interface FdlProblem {
  /** The name of VMS's message, without its `FDL$_`. */
  readonly code:
    | 'ABKW'
    | 'ABPRIKW'
    | 'MULPRI'
    | 'MULSEC'
    | 'NOQUAL'
    | 'OUTORDER'
    | 'SYNTAX'
    | 'UNPRIKW'
    | 'UNQUAKW'
    | 'VALERR'
    | 'VALPRI';
  readonly message: string;
  /** Both count from 1. A line can hold several statements, with semicolons between. */
  readonly line: number;
  readonly statement: number;
  readonly text: string;
  /** The attribute whose value is at fault. */
  readonly attribute?: string;
}

export interface Fdl {
  /** By names such as `RECORD` and `KEY 1`. */
  readonly sections: Readonly<Record<string, FdlSection | undefined>>;
  readonly statements: number;
  /** A statement that has a problem is left out, unless it only repeats another. */
  readonly problems: readonly FdlProblem[];
}

type Fault = Pick<FdlProblem, 'code' | 'message' | 'attribute'>;

const MAX_PROBLEMS = 100;
const SWITCHES = ['yes', 'true', 'no', 'false'];
/** A comment, or a statement up to a semicolon or a comment that is not in quotes. A closing quote may be missing. */
const STATEMENTS = /!.*|(?:"[^"]*"?|'[^']*'?|[^;!"'])+/gs;

/** The names that a word stands for: itself, or else all that it begins. */
function completions(word: string, names: readonly string[]): readonly string[] {
  return names.includes(word) ? [word] : names.filter((name) => name.startsWith(word));
}

function unquoted(text: string): string {
  const [quote] = text;
  if (quote !== '"' && quote !== "'") return text;
  const inner = text.length > 1 && text.endsWith(quote) ? text.slice(1, -1) : text.slice(1);
  return inner.replaceAll(quote + quote, quote);
}

function keywordValue(text: string, keywords: readonly string[]): string | Fault {
  const found = completions(text.toLowerCase(), keywords);
  if (found.length === 1) return found[0];
  return found.length > 1
    ? { code: 'ABKW', message: `could be ${found.join(' or ')}` }
    : { code: 'UNQUAKW', message: `must be one of ${keywords.join(', ')}` };
}

function valueOf(kind: ValueKind, text: string): FdlValue | Fault {
  if (text === '') return { code: 'NOQUAL', message: 'needs a value' };
  if (kind === 'text') return text;
  if (kind === 'string') return unquoted(text);
  if (kind === 'character') return /^(['"]).\1$/s.test(text) ? text.charCodeAt(1) : valueOf(0xff, text);
  if (typeof kind === 'number') {
    if (!/^\d+$/.test(text)) return { code: 'SYNTAX', message: 'must be a decimal number' };
    return Number(text) <= kind ? Number(text) : { code: 'VALERR', message: `can be at most ${kind}` };
  }
  const keyword = keywordValue(text, kind === 'switch' ? SWITCHES : kind);
  return kind === 'switch' && typeof keyword === 'string' ? keyword === 'yes' || keyword === 'true' : keyword;
}

class Reader {
  readonly sections: Record<string, Record<string, FdlValue> | undefined> = {};
  readonly #grammar = grammar();
  #attributes: Attributes;
  #section: string;

  constructor(section: string) {
    this.#section = section;
    this.#attributes = this.#grammar[section] ?? {};
  }

  /** A word that is no attribute of the current section starts another section. */
  statement(text: string): Fault | undefined {
    const [word] = text.split(/[\s"']/, 1);
    const [keyword, rest] = [word.toUpperCase(), text.slice(word.length).trim()];
    const isSection = Object.hasOwn(this.#grammar, keyword);
    const attributes = isSection || word === '' ? [] : completions(keyword, Object.keys(this.#attributes));
    if (attributes.length > 1)
      return { code: 'ABKW', message: `${keyword} could be ${attributes.join(' or ')}` };
    return attributes.length === 1 ? this.#attribute(attributes[0], rest) : this.#start(keyword, rest);
  }

  #attribute(attribute: string, text: string): Fault | undefined {
    const value = valueOf(this.#attributes[attribute], text);
    if (typeof value === 'object') return { ...value, attribute, message: `${attribute} ${value.message}` };
    const section = (this.sections[this.#section] ??= {});
    const isRepeated = attribute in section && !LIST_SECTIONS.includes(this.#section);
    section[attribute] = value;
    return isRepeated ? { code: 'MULSEC', message: `${this.#section} has ${attribute} twice` } : undefined;
  }

  #start(keyword: string, rest: string): Fault | undefined {
    const names = keyword === '' ? [] : completions(keyword, Object.keys(this.#grammar));
    if (names.length > 1) return { code: 'ABPRIKW', message: `${keyword} could be ${names.join(' or ')}` };
    if (names.length === 0) {
      const within =
        this.#section === '' ? 'not a section' : `neither an attribute of ${this.#section} nor a section`;
      return { code: 'UNPRIKW', message: `${keyword.slice(0, 40) || 'a string'} is ${within}` };
    }
    const [name] = names;
    const isNumbered = NUMBERED_SECTIONS.includes(name);
    const number = Number(rest);
    this.#attributes = this.#grammar[name];
    this.#section = isNumbered ? `${name} ${number}` : name;
    if (HEADINGS.includes(name)) return undefined;
    const isRepeated = this.#section in this.sections;
    this.sections[this.#section] ??= {};
    if (isNumbered && !/^\d+$/.test(rest)) return { code: 'VALPRI', message: `${name} needs its number` };
    if (!isNumbered && rest !== '') return { code: 'SYNTAX', message: `${name} takes no value` };
    if (isRepeated) return { code: 'MULPRI', message: `${this.#section} comes twice` };
    const follows = !isNumbered || number === 0 || `${name} ${number - 1}` in this.sections;
    return follows
      ? undefined
      : { code: 'OUTORDER', message: `${this.#section} must follow ${name} ${number - 1}` };
  }
}

/** Reads a text in the File Definition Language. `within` is a section that it may start in without naming it. */
export function parseFdl(text: string, within = ''): Fdl {
  const reader = new Reader(within);
  const problems: FdlProblem[] = [];
  let statements = 0;
  if (text.length > MAX_FDL_LENGTH) {
    const message = `a description has at most ${MAX_FDL_LENGTH} characters`;
    return {
      sections: {},
      statements,
      problems: [{ code: 'SYNTAX', message, line: 1, statement: 1, text: '' }],
    };
  }
  text.split(/\r\n?|\n/).forEach((line, index) => {
    for (const part of line.match(STATEMENTS) ?? []) {
      const statement = part.trim();
      if (statement === '' || statement.startsWith('!')) continue;
      const fault = reader.statement(statement);
      statements++;
      if (fault && problems.length < MAX_PROBLEMS)
        problems.push({ ...fault, line: index + 1, statement: statements, text: statement });
    }
  });
  return { sections: reader.sections, statements, problems };
}
