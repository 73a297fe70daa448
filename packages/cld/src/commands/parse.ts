import type { Entity, Syntax, ValueClause, Verb } from '../definitions/model';
import { MAX_COMMAND_LENGTH } from '../limits';
import { withoutComment } from '../text';
import { Command, type Use, type Value } from './command';
import { Cursor } from './cursor';
import { checkDisallows } from './disallow';
import { findEntity, findVerb } from './names';
import { CommandProblem } from './problem';
import { type Conversions, ValueReader } from './values';

export interface ParseOptions extends Conversions {
  /** Look at every letter of a qualifier. DCL passes over a slip after the fourth. */
  readonly exactNames?: boolean;
}

/** Parses one command, whose continuation lines have been joined, by the definition of its verb. */
export function parseCommand(
  text: string,
  verbs: readonly Verb[],
  options: ParseOptions = {},
): Command | CommandProblem {
  if (text.length > MAX_COMMAND_LENGTH) return new CommandProblem('BUFOVF');
  try {
    const cursor = new Cursor(withoutComment(text));
    if (cursor.peek() === '') return new CommandProblem('NOCOMD');
    const verb = findVerb(cursor.match(/[\w$?\xc0-\xff]+/y)?.toUpperCase() ?? cursor.segment(), verbs);
    const command = new Parser(cursor, verb, options).parse();
    checkDisallows(command);
    return command;
  } catch (thrown) {
    if (thrown instanceof CommandProblem) return thrown;
    throw thrown;
  }
}

interface OpenValue extends Value {
  separator?: ',' | '+';
  qualifiers: Use[];
}

/** As DCL does, it reads from left to right, and a change of syntax governs only what follows it. */
class Parser {
  readonly #cursor: Cursor;
  readonly #verb: Verb;
  readonly #options: ParseOptions;
  readonly #values: ValueReader;
  readonly #parameters: OpenValue[][] = [];
  readonly #ignored: string[] = [];
  #qualifiers: Use[] = [];
  #syntax: Syntax;

  constructor(cursor: Cursor, verb: Verb, options: ParseOptions) {
    this.#cursor = cursor;
    this.#verb = this.#syntax = verb;
    this.#options = options;
    this.#values = new ValueReader(cursor, options, (keyword) => this.#changeSyntax(keyword));
  }

  // command = verb {qualifier} {parameter}
  parse(): Command {
    const cursor = this.#cursor;
    this.#readQualifiers(undefined);
    while (cursor.peek() !== '') this.#readParameter();
    const defined = this.#syntax.parameters ?? [];
    const given = this.#parameters.length;
    const missing = defined.at(given);
    if (missing?.value?.required) throw new CommandProblem('INSFPRM', '', [], missing);
    return new Command({
      verb: this.#verb,
      syntax: this.#syntax,
      line: this.#values.line,
      parameters: this.#parameters,
      qualifiers: this.#qualifiers,
      ignored: this.#ignored,
    });
  }

  // parameter = value {qualifier} {("," | "+") value {qualifier}}
  #readParameter(): void {
    const cursor = this.#cursor;
    const entity = this.#syntax.parameters?.at(this.#parameters.length);
    if (!entity?.value)
      throw new CommandProblem(',+'.includes(cursor.peek()) ? 'PARMDEL' : 'MAXPARM', cursor.segment());
    const values: OpenValue[] = [];
    this.#parameters.push(values);
    for (;;) {
      const value = this.#readParameterValue(entity, entity.value);
      values.push(value);
      this.#readQualifiers(value);
      const separator = cursor.peek();
      if (separator !== ',' && separator !== '+') return;
      if (separator === ',' ? !entity.value.list : !entity.value.concatenate) {
        throw new CommandProblem(separator === ',' ? 'NOLIST' : 'NOCCAT', value.text + separator);
      }
      cursor.accept(separator);
      value.separator = separator;
    }
  }

  #readParameterValue(entity: Entity, clause: ValueClause): OpenValue {
    const value = this.#values.value(clause, 0, 'parameter');
    if (!value) throw new CommandProblem('NULFIL', this.#cursor.segment());
    this.#changeSyntax({ entity, negated: false, values: [] });
    return { ...value, qualifiers: [] };
  }

  // qualifier = "/" name [("=" | ":") values]
  #readQualifiers(after: OpenValue | undefined): void {
    const cursor = this.#cursor;
    while (cursor.peek() === '/' && !this.#slashStartsValue()) {
      cursor.accept('/');
      const word = cursor.name();
      if (word === '') throw new CommandProblem('NOKEYW', `/${cursor.segment()}`);
      const named = findEntity(word, this.#syntax.qualifiers ?? [], 'IVQUAL', !this.#options.exactNames);
      const use = this.#values.use(named, 0, false);
      if (!' \t/,+'.includes(cursor.text.charAt(cursor.at)))
        throw new CommandProblem('PARMDEL', cursor.segment());
      const { placement } = use.entity;
      if (placement === 'local' && !after) throw new CommandProblem('IVQLOC', word);
      (after && placement !== 'global' ? after.qualifiers : this.#qualifiers).push(use);
      this.#changeSyntax(use);
    }
  }

  /** A command that has no qualifiers leaves even a slash to a parameter that takes the rest of the line. */
  #slashStartsValue(): boolean {
    const { parameters, qualifiers = [] } = this.#syntax;
    const takesRest = parameters?.at(this.#parameters.length)?.value?.type === '$REST_OF_LINE';
    return takesRest && qualifiers.length === 0;
  }

  #changeSyntax({ entity, negated }: Use): void {
    const { syntax } = entity;
    if (!syntax || negated) return;
    const old = this.#syntax;
    const runs = (syntax.image ?? syntax.routine) === undefined ? old : syntax;
    this.#syntax = {
      name: syntax.name,
      image: runs.image,
      routine: runs.routine,
      parameters: syntax.parameters ?? old.parameters,
      qualifiers: syntax.qualifiers ?? old.qualifiers,
      disallows: syntax.disallows ?? old.disallows,
    };
    const stays = (use: Use): boolean =>
      this.#syntax.qualifiers?.some(({ name }) => name === use.entity.name) ?? false;
    const dropped = this.#qualifiers.filter((use) => !stays(use) && !use.entity.syntax);
    this.#ignored.push(...dropped.map((use) => use.entity.name));
    this.#qualifiers = this.#qualifiers.filter(stays);
  }
}
