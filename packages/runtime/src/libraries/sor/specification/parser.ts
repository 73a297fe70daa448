import { DSC, SOR } from '@vaxkit/starlet';
import { constantOf, MAX_RECORD_LENGTH, readField } from './fields';
import { readSequence } from './sequences';
import {
  type Choice,
  type Condition,
  type Field,
  type Format,
  RELATIONS,
  type Specification,
  type Test,
  widthOf,
} from './specification';
import { Tokens } from './tokens';
import { dataTypeOf } from '../data-types';
import { MAX_KEYS } from '../keys';

const MAX_FIELDS = 255;

/** Each qualifier, with the status of a fault in it. */
const QUALIFIERS = {
  FIELD: SOR.SPCIVF,
  CONDITION: SOR.SPCIVX,
  KEY: SOR.SPCIVK,
  DATA: SOR.SPCIVK,
  INCLUDE: SOR.SPCIVI,
  OMIT: SOR.SPCIVI,
  COLLATING_SEQUENCE: SOR.SPCIVC,
  PAD: SOR.COL_PAD,
  PROCESS: SOR.SPCIVP,
  WORK_FILES: SOR.SPCIVS,
  CDD_PATH_NAME: SOR.CDDERROR,
  STABLE: SOR.SPCIVS,
  NOSTABLE: SOR.SPCIVS,
  CHECK_SEQUENCE: SOR.SPCIVS,
  NOCHECK_SEQUENCE: SOR.SPCIVS,
} as const;
type Qualifier = keyof typeof QUALIFIERS;

const keysOf = <Key extends string>(table: Readonly<Record<Key, unknown>>): Key[] =>
  Object.keys(table) as Key[];

/** Fails with the number of the line that is at fault. */
export function parseSpecification(text: string, kind: 'sort' | 'merge'): Specification {
  return new Parser(text).parse(kind);
}

class Parser {
  readonly #tokens: Tokens;
  readonly #fields = new Map<string, Field>();
  readonly #conditions = new Map<string, Condition>();
  readonly #result: Specification = { keys: [], data: [], rules: [] };

  constructor(text: string) {
    this.#tokens = new Tokens(text);
  }

  parse(kind: 'sort' | 'merge'): Specification {
    const tokens = this.#tokens;
    while (!tokens.atEnd) {
      tokens.status = SOR.SPCIVS;
      tokens.expect('/');
      const qualifier = tokens.keyword(keysOf(QUALIFIERS));
      tokens.status = QUALIFIERS[qualifier];
      if (kind === 'merge' && (qualifier === 'PROCESS' || qualifier === 'WORK_FILES'))
        tokens.fail(SOR.SPCMIS);
      if (kind === 'sort' && qualifier.endsWith('CHECK_SEQUENCE')) tokens.fail(SOR.SPCSIS);
      this.#qualifier(qualifier);
    }
    return this.#result;
  }

  /** Every sort is stable, and none has work files. */
  #qualifier(qualifier: Qualifier): void {
    const [tokens, result] = [this.#tokens, this.#result];
    if (qualifier === 'STABLE' || qualifier === 'NOSTABLE') return;
    if (qualifier.endsWith('CHECK_SEQUENCE'))
      return void (result.checksSequence = qualifier === 'CHECK_SEQUENCE');
    if (qualifier === 'INCLUDE' || qualifier === 'OMIT') return this.#rule(qualifier);
    tokens.equals();
    if (qualifier === 'FIELD') this.#define(this.#fields, ...readField(tokens));
    else if (qualifier === 'CONDITION') this.#condition();
    else if (qualifier === 'KEY') this.#key(result);
    else if (qualifier === 'DATA') this.#data(result);
    else if (qualifier === 'COLLATING_SEQUENCE') result.sequence = readSequence(tokens);
    else if (qualifier === 'PAD') result.pad = tokens.characters(1);
    else if (qualifier === 'PROCESS')
      result.process = SOR[`GK_${tokens.keyword(['RECORD', 'TAG', 'ADDRESS', 'INDEX'])}`];
    else if (qualifier === 'WORK_FILES') tokens.list(() => tokens.characters(MAX_RECORD_LENGTH));
    else tokens.fail();
  }

  #define<Meaning>(names: Map<string, Meaning>, name: string, meaning: Meaning): void {
    if (names.has(name) || names.size === MAX_FIELDS) this.#tokens.fail();
    names.set(name, meaning);
  }

  #named<Meaning>(names: ReadonlyMap<string, Meaning>): Meaning {
    return names.get(this.#tokens.name()) ?? this.#tokens.fail();
  }

  /** (NAME=name, TEST=(test AND test OR test ...)). AND binds more closely than OR. */
  #condition(): void {
    const tokens = this.#tokens;
    const alternatives: Test[][] = [];
    let name: string | undefined;
    tokens.list(() => {
      const keyword = tokens.keyword(['NAME', 'TEST']);
      tokens.equals();
      if (keyword === 'NAME') return void (name = tokens.name());
      tokens.expect('(');
      do {
        const tests = [this.#test()];
        while (tokens.accept('AND')) tests.push(this.#test());
        alternatives.push(tests);
      } while (tokens.accept('OR'));
      tokens.expect(')');
    });
    if (alternatives.length === 0) tokens.fail();
    this.#define(this.#conditions, name ?? tokens.fail(), alternatives);
  }

  /** field relation (field | constant). The constant has the type of the field. */
  #test(): Test {
    const tokens = this.#tokens;
    const [left, relation, constant] = [
      this.#named(this.#fields),
      tokens.keyword(keysOf(RELATIONS)),
      tokens.constant(),
    ];
    const right = constant === undefined ? this.#named(this.#fields) : constantOf(constant, left.type);
    return right && !left.type.numberOf === !right.type.numberOf ? { left, relation, right } : tokens.fail();
  }

  /** A field or a constant. A number is a longword. */
  #value(): Field {
    const constant = this.#tokens.constant();
    if (constant === undefined) return this.#named(this.#fields);
    const type = typeof constant === 'string' ? { bytes: constant.length } : dataTypeOf(DSC.K_DTYPE_L, 0);
    return constantOf(constant, type) ?? this.#tokens.fail();
  }

  /** [IF condition THEN value ELSE]... value */
  #choice(): Choice {
    const tokens = this.#tokens;
    const cases: [Condition, Field][] = [];
    while (tokens.accept('IF')) {
      const condition = this.#named(this.#conditions);
      tokens.expect('THEN');
      cases.push([condition, this.#value()]);
      tokens.expect('ELSE');
    }
    return { cases, otherwise: this.#value() };
  }

  /** choice, or (choice[, order]) */
  #key({ keys }: Format): void {
    const tokens = this.#tokens;
    const isBracketed = tokens.accept('(');
    const choice = this.#choice();
    const order = isBracketed && tokens.accept(',') ? tokens.keyword(['ASCENDING', 'DESCENDING']) : undefined;
    if (isBracketed) tokens.expect(')');
    if (keys.push({ ...choice, isDescending: order === 'DESCENDING' }) > MAX_KEYS) tokens.fail();
  }

  #data({ data }: Format): void {
    this.#tokens.list(() => data.push(this.#choice()));
    if (data.reduce((sum, choice) => sum + widthOf(choice), 0) > MAX_RECORD_LENGTH) this.#tokens.fail();
  }

  /** [=(CONDITION=name, KEY=..., DATA=...)] */
  #rule(qualifier: 'INCLUDE' | 'OMIT'): void {
    const tokens = this.#tokens;
    const format: Format | undefined = qualifier === 'INCLUDE' ? { keys: [], data: [] } : undefined;
    let condition: Condition | undefined;
    if (tokens.accept('=', ':'))
      tokens.list(() => {
        const keyword = tokens.keyword(['CONDITION', 'KEY', 'DATA']);
        tokens.equals();
        if (keyword === 'CONDITION') condition = this.#named(this.#conditions);
        else if (keyword === 'KEY') this.#key(format ?? tokens.fail());
        else this.#data(format ?? tokens.fail());
      });
    this.#result.rules.push({ condition, format });
  }
}
