import type { DiagnosticLog, Place } from '@vaxkit/diagnostics';
import { MAX_NAME_LENGTH } from '@vaxkit/object-format';
import { type Message, STS } from '@vaxkit/starlet';
import { evaluate } from './expressions';
import * as limits from './limits';
import { expandKeyword, type Name, Scanner, StatementError } from './scanner';

/** Everything that a message source defines. */
export interface MessageSource {
  title?: string;
  ident?: string;
  readonly symbols: Map<string, number>;
  readonly messages: Map<number, Message>;
  readonly facilities: Map<number, string>;
  /** For each file, the value of the last symbol that each line defines. */
  readonly valuesByLine: Map<number, number>[];
}

/** The facility whose messages are being defined, and the defaults for the next one. */
interface Facility {
  readonly name: string;
  readonly prefix: string;
  /** Its part of each condition value. */
  readonly bits: number;
  severity?: number;
  nextNumber: number;
}

const SEVERITIES = {
  SUCCESS: STS.K_SUCCESS,
  INFORMATIONAL: STS.K_INFO,
  WARNING: STS.K_WARNING,
  ERROR: STS.K_ERROR,
  SEVERE: STS.K_SEVERE,
  FATAL: STS.K_SEVERE,
};
const severityNames = (): (keyof typeof SEVERITIES)[] =>
  Object.keys(SEVERITIES) as (keyof typeof SEVERITIES)[];

const DIRECTIVES = ['BASE', 'END', 'FACILITY', 'IDENT', 'LITERAL', 'PAGE', 'SEVERITY', 'TITLE'] as const;
const CUSTOMER_FACILITY = STS.M_CUST_DEF >>> STS.V_FAC_NO;

/** A text may hold its own closing mark, so it ends at the first one that can end it. */
const MESSAGE_TEXT = /<(.{0,1000}?)>(?=[ \t]*(?:[/!]|$|-[ \t]*(?:!|$)))|"([^"]*)"/y;

export interface MessageFile {
  readonly name: string;
  readonly text: string;
}

/** Reads the files one after another, as if they were one. */
export function parseMessages(files: readonly MessageFile[], log: DiagnosticLog): MessageSource {
  const parser = new Parser(log);
  for (const { name, text } of files) parser.parse(new Scanner(name, text));
  return parser.source;
}

class Parser {
  readonly source: MessageSource = {
    symbols: new Map(),
    messages: new Map(),
    facilities: new Map(),
    valuesByLine: [],
  };
  private readonly definedAt = new Map<string, Place>();
  private facility?: Facility;
  private scanner = new Scanner('', '');

  constructor(private readonly log: DiagnosticLog) {}

  parse(scanner: Scanner): void {
    this.scanner = scanner;
    this.source.valuesByLine.push(new Map());
    while (!this.log.isFull && this.scanner.nextLine()) {
      try {
        this.statement();
      } catch (error) {
        if (!(error instanceof StatementError)) throw error;
        this.log.error(error.id, error.message, { place: error.place, help: error.help });
        if (error.id === 'TOOMANYSYM') break;
        this.scanner.skipStatement();
      }
    }
  }

  private statement(): void {
    if (this.scanner.atEnd()) return;
    if (this.scanner.accept('.')) this.directive();
    else this.message();
    if (!this.scanner.atEnd()) this.scanner.expected('the end of the statement');
  }

  private directive(): void {
    const word = this.scanner.name('a directive');
    switch (expandKeyword(word, DIRECTIVES, 'directive')) {
      case 'BASE':
        this.currentFacility(word).nextNumber = this.number('a message number', limits.MAX_MESSAGE_NUMBER);
        return;
      case 'END':
        this.facility = undefined;
        return;
      case 'FACILITY':
        return this.facilityDirective();
      case 'IDENT':
        return this.identDirective();
      case 'LITERAL':
        return this.literalDirective();
      case 'PAGE':
        return;
      case 'SEVERITY':
        this.currentFacility(word).severity =
          SEVERITIES[expandKeyword(this.scanner.name('a severity'), severityNames(), 'severity')];
        return;
      case 'TITLE':
        this.source.title = this.name('a module name', MAX_NAME_LENGTH).text;
        this.scanner.take(/.*/y);
    }
  }

  // .FACILITY qualifiers name [","] number qualifiers
  private facilityDirective(): void {
    const given: { prefix?: string; SYSTEM?: true; SHARED?: true } = {};
    const qualifiers = (): void => {
      while (this.scanner.accept('/')) {
        const word = this.scanner.name('a qualifier');
        const qualifier = expandKeyword(word, ['PREFIX', 'SHARED', 'SYSTEM'], 'qualifier of .FACILITY');
        if (qualifier === 'PREFIX') given.prefix = this.afterEquals(() => this.scanner.name('a prefix').text);
        else given[qualifier] = true;
      }
    };
    qualifiers();
    const name = this.name('a facility name', limits.MAX_FACILITY_NAME_LENGTH);
    this.scanner.accept(',');
    const plainNumber = this.number('a facility number', limits.MAX_FACILITY_NUMBER);
    qualifiers();

    const number = given.SYSTEM ? plainNumber : plainNumber | CUSTOMER_FACILITY;
    this.facility = {
      name: name.text,
      prefix: given.prefix ?? name.text + (given.SYSTEM ? '$_' : '_'),
      bits: (number << STS.V_FAC_NO) | (given.SHARED ? 0 : STS.M_FAC_SP),
      nextNumber: 1,
    };
    this.declareFacility(name, number);
  }

  /** A facility may be taken up again, but its name and number belong together. */
  private declareFacility({ text, place }: Name, number: number): void {
    const owner = this.source.facilities.get(number) ?? text;
    if (owner !== text)
      throw new StatementError('CONFFAC', `${owner} has this facility number already`, place);
    this.source.facilities.set(number, text);
    const symbol = `${text}$_FACILITY`;
    if (this.source.symbols.get(symbol) !== number) this.define({ text: symbol, place }, number);
  }

  // .IDENT word | delimiter text delimiter
  private identDirective(): void {
    const place = this.scanner.here();
    const match = this.scanner.take(/([\w$.-]+)|([^\s!])(.*?)\2/y) ?? this.scanner.expected('an ident');
    const ident = match[3] ?? match[1].toUpperCase();
    this.checkLength({ text: ident, place }, 'an ident', MAX_NAME_LENGTH);
    this.source.ident = this.storable(ident, place);
  }

  // .LITERAL name ["=" expression] { "," name ["=" expression] }
  private literalDirective(): void {
    let value = 0;
    do {
      const name = this.scanner.name('a symbol');
      value = this.scanner.accept('=') ? evaluate(this.scanner, this.source.symbols) : value + 1;
      this.define(name, value);
    } while (this.scanner.accept(','));
  }

  // name qualifiers text qualifiers
  private message(): void {
    const name = this.scanner.name('a message name or a directive');
    const facility = this.currentFacility(name);
    const number = facility.nextNumber++;
    const fields = { severity: facility.severity, ident: name.text, faoCount: 0, userValue: 0 };
    this.messageQualifiers(fields);
    const text = this.messageText();
    this.messageQualifiers(fields);

    const { severity, ...details } = fields;
    if (severity === undefined) {
      const help = 'put a .SEVERITY directive before it, or give it a qualifier such as /ERROR';
      throw new StatementError('NOSEVER', `${name.text} has no severity`, name.place, help);
    }
    if (number > limits.MAX_MESSAGE_NUMBER) {
      throw new StatementError('BADVALUE', `message numbers end at ${limits.MAX_MESSAGE_NUMBER}`, name.place);
    }
    const id = facility.bits | (number << STS.V_CODE);
    this.define({ text: facility.prefix + name.text, place: name.place }, id | severity);
    const earlier = this.source.messages.get(id);
    if (!earlier) this.source.messages.set(id, { facility: facility.name, text, ...details });
    else {
      const warning = `${name.text} has the number of ${earlier.ident}, whose text it will show`;
      this.log.warning('DUPMSG', warning, { place: name.place });
    }
  }

  private messageQualifiers(fields: {
    severity?: number;
    ident: string;
    faoCount: number;
    userValue: number;
  }): void {
    const keywords = ['FAO_COUNT', 'IDENTIFICATION', 'USER_VALUE', ...severityNames()] as const;
    const byte = (what: string): number => this.afterEquals(() => this.number(what, limits.MAX_BYTE));
    while (this.scanner.accept('/')) {
      const qualifier = expandKeyword(this.scanner.name('a qualifier'), keywords, 'qualifier of a message');
      if (qualifier === 'FAO_COUNT') fields.faoCount = byte('an argument count');
      else if (qualifier === 'USER_VALUE') fields.userValue = byte('a user value');
      else if (qualifier !== 'IDENTIFICATION') fields.severity = SEVERITIES[qualifier];
      else fields.ident = this.afterEquals(() => this.name('an identification', MAX_NAME_LENGTH).text);
    }
  }

  private messageText(): string {
    const place = this.scanner.here();
    const match =
      this.scanner.take(MESSAGE_TEXT) ?? this.scanner.expected('a text in angle brackets or quotation marks');
    const text = match[1] ?? match[2];
    this.checkLength({ text, place }, 'a message text', limits.MAX_TEXT_LENGTH);
    return this.storable(text, place);
  }

  private storable(text: string, place: Place): string {
    const character = [...text].find((candidate) => candidate > '\xff');
    if (character === undefined) return text;
    const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
    throw new StatementError(
      'BADCHAR',
      `${character} (U+${code}) has no 8-bit code`,
      place,
      'use Latin-1 characters',
    );
  }

  private currentFacility({ place }: Name): Facility {
    if (this.facility) return this.facility;
    const help = 'begin with a directive such as .FACILITY MYAPP,1';
    throw new StatementError('NOFACIL', 'no facility is being defined', place, help);
  }

  private define(name: Name, value: number): void {
    this.checkLength(name, `the symbol ${name.text}`, MAX_NAME_LENGTH);
    const earlier = this.definedAt.get(name.text);
    if (earlier) {
      const notes = [{ message: 'it was first defined here', place: earlier }];
      return this.log.error('DUPSYM', `${name.text} is defined twice`, { place: name.place, notes });
    }
    if (this.definedAt.size === limits.MAX_SYMBOLS) {
      throw new StatementError('TOOMANYSYM', `more than ${limits.MAX_SYMBOLS} symbols`, name.place);
    }
    this.definedAt.set(name.text, name.place);
    this.source.symbols.set(name.text, value >>> 0);
    this.source.valuesByLine.at(-1)?.set(name.place.line ?? 0, value >>> 0);
  }

  private afterEquals<Value>(parse: () => Value): Value {
    return this.scanner.take(/[=:]/y) ? parse() : this.scanner.expected('an equal sign');
  }

  private name(what: string, maximum: number): Name {
    const name = this.scanner.name(what);
    this.checkLength(name, what, maximum);
    return name;
  }

  private checkLength({ text, place }: Name, what: string, maximum: number): void {
    if (text.length <= maximum) return;
    throw new StatementError('TOOLONG', `${what} may have ${maximum} characters, not ${text.length}`, place);
  }

  private number(what: string, maximum: number): number {
    const place = this.scanner.here();
    const value = evaluate(this.scanner, this.source.symbols);
    if (value >= 0 && value <= maximum) return value;
    throw new StatementError('BADVALUE', `${what} runs from 0 to ${maximum}, not to ${value}`, place);
  }
}
