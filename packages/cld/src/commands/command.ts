import type { Entity, Syntax, Verb } from '../definitions/model';
import { resolvePath } from '../definitions/paths';

/** One value of a parameter, a qualifier or a keyword. */
export interface Value {
  /** As CLI$GET_VALUE gives it: in upper case except where it was quoted, and a number in decimal. */
  readonly text: string;
  /** In the case in which it was written, without quotes. */
  readonly spelling: string;
  /** What joins it to the next value. */
  readonly separator?: ',' | '+';
  readonly keyword?: Use;
  /** The local qualifiers that follow a parameter's value. */
  readonly qualifiers: readonly Use[];
}

/** A qualifier or a keyword as a command gives it. */
export interface Use {
  readonly entity: Entity;
  readonly negated: boolean;
  readonly values: readonly Value[];
}

/** The answers of CLI$PRESENT. */
export type Presence = 'present' | 'defaulted' | 'absent' | 'negated' | 'locally present' | 'locally negated';

/** What the parser has found. */
export interface CommandParts {
  readonly verb: Verb;
  /** The verb's, after every change of syntax. */
  readonly syntax: Syntax;
  /** The whole command, in upper case and with single blanks. */
  readonly line: string;
  readonly parameters: readonly (readonly Value[])[];
  /** Those that apply to the whole command, in order. */
  readonly qualifiers: readonly Use[];
  /** The qualifiers that a change of syntax has dropped. */
  readonly ignored: readonly string[];
}

interface Finding {
  readonly presence: Presence;
  readonly values: readonly Value[];
}

const ABSENT: Finding = { presence: 'absent', values: [] };
const TRUE: readonly Presence[] = ['present', 'defaulted', 'locally present'];

/**
 * A parsed command. A `path` is a label, or labels with dots between them. `at` is a value of a parameter, whose
 * local qualifiers then count.
 */
export class Command implements CommandParts {
  readonly verb: Verb;
  readonly syntax: Syntax;
  readonly line: string;
  readonly parameters: readonly (readonly Value[])[];
  readonly qualifiers: readonly Use[];
  readonly ignored: readonly string[];

  constructor(parts: CommandParts) {
    this.verb = parts.verb;
    this.syntax = parts.syntax;
    this.line = parts.line;
    this.parameters = parts.parameters;
    this.qualifiers = parts.qualifiers;
    this.ignored = parts.ignored;
  }

  /** Undefined if the command's definition has no such entity. */
  presence(path: string, at?: Value): Presence | undefined {
    return this.#find(path, at)?.presence;
  }

  /** True if it is given, or is there by default. */
  has(path: string, at?: Value): boolean {
    return TRUE.includes(this.presence(path, at) ?? 'absent');
  }

  /** Those that are given, or else the default. */
  values(path: string, at?: Value): readonly Value[] {
    return this.#find(path, at)?.values ?? [];
  }

  value(path: string, at?: Value): Value | undefined {
    return this.values(path, at).at(0);
  }

  #find(path: string, at?: Value): Finding | undefined {
    const entities = resolvePath(this.syntax, path);
    if (!entities) return undefined;
    let finding = this.#findOutermost(entities[0], at);
    for (let index = 1; index < entities.length; index++) finding = findKeyword(finding, entities[index]);
    return finding;
  }

  #findOutermost(entity: Entity, at?: Value): Finding {
    const position = this.syntax.parameters?.indexOf(entity) ?? -1;
    if (position >= 0) {
      const values = this.parameters.at(position);
      if (values) return { presence: 'present', values };
      return byDefault(entity, entity.isDefault || entity.value?.default !== undefined);
    }
    const local = at && lastUse(at.qualifiers, entity);
    if (local) return given(local, entity, 'locally present', 'locally negated');
    const global = lastUse(this.qualifiers, entity);
    return global ? given(global, entity, 'present', 'negated') : byDefault(entity, entity.isDefault);
  }
}

/** A default keyword counts only where its owner is there, and is given no value. */
function findKeyword(owner: Finding, keyword: Entity): Finding {
  if (!TRUE.includes(owner.presence)) return ABSENT;
  const uses = owner.values.flatMap((value) => value.keyword ?? []);
  const use = lastUse(uses, keyword);
  const isLocal = owner.presence === 'locally present';
  if (use)
    return isLocal
      ? given(use, keyword, owner.presence, 'locally negated')
      : given(use, keyword, 'present', 'negated');
  const named = uses.length === 0 && owner.values.some(({ text }) => text === keyword.name);
  return byDefault(keyword, named);
}

function lastUse(uses: readonly Use[], entity: Entity): Use | undefined {
  return uses.findLast((use) => use.entity.name === entity.name);
}

function given(use: Use, entity: Entity, positive: Presence, negative: Presence): Finding {
  if (use.negated) return { presence: negative, values: [] };
  return { presence: positive, values: use.values.length > 0 ? use.values : defaultValues(entity) };
}

function byDefault(entity: Entity, isThere: boolean): Finding {
  return isThere ? { presence: 'defaulted', values: defaultValues(entity) } : ABSENT;
}

function defaultValues({ value }: Entity): Value[] {
  const keywords = value?.keywords?.filter(({ isDefault }) => isDefault).map(({ name }) => name) ?? [];
  const texts = value?.default === undefined ? keywords : [value.default];
  return texts.map((text, index) => ({
    text,
    spelling: text,
    separator: index < texts.length - 1 ? ',' : undefined,
    qualifiers: [],
  }));
}
