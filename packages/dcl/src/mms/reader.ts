import { upcase } from '@vaxkit/cld/internal';
import { Complaint, complaint } from '../complaint';
import { MAX_INCLUDE_DEPTH } from '../limits';
import { readSeverityRule } from './action-status';
import { areEqual, Conditionals, holds, isDefined } from './conditions';
import type { Action, Dependency, Description, InferenceRule } from './description';
import { wordsOf } from './functions';
import { type LogicalLine, logicalLines } from './lines';
import type { Macros, Origin } from './macros';
import { display, type ItemName, keyOf, type NameParts, readNames, splitName } from './names';

export interface DescriptionFile {
  readonly name: string;
  readonly text: string;
}

/** What reading needs of the process. `Wait` is whatever a command yields while it runs. */
export interface ReaderSurroundings<Wait> {
  open(specification: string): DescriptionFile;
  /** Runs a command, and gives what it wrote. */
  capture(command: string): Generator<Wait, string, void>;
}

const DEFINITION = /^([^\s=:]+?)\s*([+?|~]?)=\s*(.*)$/s;
const INFERENCE_RULE = /^(?:\{([^}]*)\})?(\.[\w$~-]*)\s*(?:\{([^}]*)\})?(\.[\w$~-]*)\s*(?::|DEPENDS_ON)?$/i;
/** A colon that touches a name on both sides, or only on its left with more to come, belongs to a device. */
const SEPARATOR = /\s(::?|DEPENDS_ON(?=\s|$)|ADDITIONALLY_DEPENDS_ON(?=\s|$))|(::?)(?=\s|$)/i;
const CONDITIONAL = /^(\.?)(IFDEF|IFNDEF|IFEQ|IFNEQ|IF|ELSIF|ELSEIF|ELSE|ENDIF)(?![\w$.])\s*(.*)$/is;

/** Adds what description files and rules files say to a description. */
export class Reader<Wait> {
  readonly #description: Description;
  readonly #macros: Macros;
  readonly #surroundings: ReaderSurroundings<Wait>;
  /** Takes the action lines that follow a rule or a dependency. */
  #addAction?: (action: Action) => void;

  constructor(description: Description, macros: Macros, surroundings: ReaderSurroundings<Wait>) {
    this.#description = description;
    this.#macros = macros;
    this.#surroundings = surroundings;
  }

  *read({ name, text }: DescriptionFile, origin: Origin = 'FILE', depth = 0): Generator<Wait, void, void> {
    const conditionals = new Conditionals();
    for (const line of logicalLines(name, text)) {
      try {
        if (this.#conditional(line, conditionals) || !conditionals.isLive || line.withComment === '')
          continue;
        if (line.isIndented && this.#addAction) {
          const place = origin === 'DEFAULT' ? undefined : line.place;
          if (!line.text.startsWith('#')) this.#addAction({ text: line.withComment, place });
        } else if (line.text !== '' && !line.text.startsWith('#'))
          yield* this.#statement(line, origin, depth);
      } catch (thrown) {
        throw thrown instanceof Complaint ? thrown.at(line.place) : thrown;
      }
    }
    this.#addAction = undefined;
    if (conditionals.isOpen)
      throw complaint('MMS-F-NOENDIF', 'an .IF or .IFDEF has no .ENDIF', { place: { file: name } });
  }

  #conditional({ text, isIndented }: LogicalLine, conditionals: Conditionals): boolean {
    const [, dot, word = '', rest = ''] = CONDITIONAL.exec(text) ?? [];
    const name = upcase(word);
    // GNU make's have no dot. An indented ELSE is an action, and `IF = 1` a definition.
    if (name === '' || (dot === '' && (isIndented || name === 'IF' || /^[:=]/.test(rest)))) return false;
    const macros = this.#macros;
    if (name === 'ENDIF') conditionals.end();
    else if (name === 'ELSE') conditionals.alternative();
    else if (name.startsWith('ELS')) conditionals.alternative(() => holds(rest, macros));
    else if (name === 'IF') conditionals.begin(() => holds(rest, macros));
    else if (name.endsWith('EQ')) conditionals.begin(() => areEqual(rest, macros) === (name === 'IFEQ'));
    else conditionals.begin(() => isDefined(macros.expand(rest).trim(), macros) === (name === 'IFDEF'));
    return true;
  }

  *#statement(line: LogicalLine, origin: Origin, depth: number): Generator<Wait, void, void> {
    this.#addAction = undefined;
    const definition = DEFINITION.exec(line.text);
    if (definition && !/(?<!\$)\(/.test(definition[1])) {
      return yield* this.#define(this.#macros.expand(definition[1]), definition[2], definition[3], origin);
    }
    const text = this.#macros.expand(line.text).trim();
    const included = /^\.?INCLUDE\s+([^\s:].*)$/i.exec(text);
    if (included) {
      if (depth >= MAX_INCLUDE_DEPTH)
        throw complaint('MMS-F-INCDEPTH', `files include one another more than ${MAX_INCLUDE_DEPTH} deep`);
      return yield* this.read(this.#surroundings.open(included[1]), origin, depth + 1);
    }
    if (text !== '' && !this.#directive(text) && !this.#inferenceRule(text)) this.#dependency(text, line);
  }

  *#define(name: string, operator: string, right: string, origin: Origin): Generator<Wait, void, void> {
    const macros = this.#macros;
    const old = macros.lookUp(name)?.value;
    if (operator === '?' && old !== undefined) return;
    let value = operator === '~' || operator === '|' ? macros.expand(right) : macros.expandKnown(right, name);
    if (operator === '|') value = yield* this.#surroundings.capture(value);
    macros.define(name, (operator === '+' ? (old ?? '') : '') + value, origin);
  }

  #directive(text: string): boolean {
    const description = this.#description;
    const [, word = '', rest = ''] = /^\.(\w+)(?![\w.{~])\s*:?\s*(.*)$/s.exec(text) ?? [];
    const name = upcase(word);
    if (name.startsWith('SUFFIXES')) this.#changeSuffixes(name, wordsOf(upcase(rest).replaceAll(',', ' ')));
    else if (name === 'FIRST' || name === 'LAST' || name === 'DEFAULT')
      this.#addAction = (action) => description.actions[name].push(action);
    else if (name === 'SILENT') description.isSilent = true;
    else if (name === 'IGNORE') description.ignoresErrors = true;
    else if (name === 'PHONY') for (const target of readNames(rest)) description.phony.add(keyOf(target));
    else if (name === 'ACTION_STATUS') description.severities.set(...readSeverityRule(rest));
    else if (name === 'ERROR') throw complaint('MMS-F-ERROR', rest);
    // The first two turn on what is always on here, and no failed action's target is ever deleted.
    else if (!['BUILTIN', 'GNU_SYNTAX', 'PRECIOUS'].includes(name)) return false;
    return true;
  }

  #changeSuffixes(directive: string, given: readonly string[]): void {
    const description = this.#description;
    const isPlaced = directive.endsWith('_BEFORE') || directive.endsWith('_AFTER');
    const types = given.slice(isPlaced ? 1 : 0);
    const others = description.suffixes.filter((type) => !types.includes(type));
    if (isPlaced) {
      const index = others.indexOf(given[0]);
      if (index < 0)
        throw complaint('MMS-F-NOSUFFIX', `${given[0] ?? 'the first type'} is not in the list of suffixes`);
      description.suffixes = others.toSpliced(index + Number(directive.endsWith('_AFTER')), 0, ...types);
    } else if (directive.endsWith('_DELETE')) description.suffixes = others;
    else description.suffixes = types.length === 0 ? [] : [...new Set([...description.suffixes, ...types])];
    this.#macros.define('MMSSUFFIXES', description.suffixes.join(','), 'SPECIAL');
  }

  #inferenceRule(text: string): boolean {
    const match = INFERENCE_RULE.exec(text);
    if (!match) return false;
    const [, fromPrefix = '', from, toPrefix = '', to] = match;
    this.#beginRule({ from: upcase(from), to: upcase(to), fromPrefix, toPrefix, more: [] });
    return true;
  }

  #beginRule(head: Omit<InferenceRule, 'actions'>): void {
    const actions: Action[] = [];
    const rule = { ...head, actions };
    this.#description.addRule(rule);
    this.#addAction = (action) => {
      actions.push(action);
      this.#description.addRule(rule);
    };
  }

  /** DEC's MMS takes `*.OBJ : *.MAR` for a rule. */
  #wildcardRule([target, ...others]: readonly ItemName[], [source, ...more]: readonly ItemName[]): void {
    const [to, from] = [target.file, source?.file ?? ''].map(splitName);
    const isPlain = ({ prefix, name, type }: NameParts): boolean =>
      name === '*' && !/[*%]/.test(prefix + type);
    if (others.length > 0 || !isPlain(to) || !isPlain(from))
      throw complaint('MMS-F-BADWILD', 'a dependency with wildcards must have the form *.TYPE : *.TYPE');
    const types = [to.type, from.type].map(upcase);
    this.#changeSuffixes('SUFFIXES', types);
    this.#beginRule({ to: types[0], from: types[1], toPrefix: to.prefix, fromPrefix: from.prefix, more });
  }

  #dependency(text: string, { place, isIndented, text: written }: LogicalLine): void {
    const separator = SEPARATOR.exec(text);
    const targets = separator ? readNames(text.slice(0, separator.index)) : [];
    // A macro may have left it with no targets at all.
    if (!separator || (targets.length === 0 && written.startsWith(':'))) {
      if (isIndented) throw complaint('MMS-F-ACTNODEPRULE', 'this action follows no dependency and no rule');
      const help =
        'a dependency has a blank on each side of its colon, and an action starts with a blank or a tab';
      throw complaint('MMS-F-PARSERR', 'this is not a definition, a dependency, a rule or a directive', {
        help,
      });
    }
    // DEC's MMS allows one action after a semicolon.
    const [sources, ...inline] = text.slice(separator.index + separator[0].length).split(/\s;\s/);
    const standsAlone = /::|ADDITIONALLY/i.test(separator[0]);
    if (targets.some(({ file }) => file.includes('*'))) this.#wildcardRule(targets, readNames(sources));
    else {
      const dependencies = targets.map((target) =>
        this.#description.dependencyFor(target, standsAlone, place),
      );
      const named = readNames(sources);
      for (const dependency of dependencies) for (const source of named) dependency.sources.push(source);
      this.#addAction = actionsOf(dependencies);
    }
    if (inline.length > 0) this.#addAction?.({ text: inline.join(' ; '), place });
  }
}

function actionsOf(dependencies: readonly Dependency[]): (action: Action) => void {
  const actions: Action[] = [];
  const commands = (list: readonly Action[]): boolean => list.some(({ text }) => !text.startsWith('!'));
  return (action) => {
    actions.push(action);
    for (const dependency of dependencies) {
      if (dependency.actions === actions || !commands(actions)) continue;
      if (commands(dependency.actions))
        throw complaint('MMS-F-MULACTION', `${display(dependency.target)} has actions already`);
      dependency.actions = actions;
    }
  };
}
