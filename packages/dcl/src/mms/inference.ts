// Which rule makes a target that has no actions of its own, and from what.
import { upcase } from '@vaxkit/cld/internal';
import type { Action, Description, InferenceRule } from './description';
import { type ItemName, keyOf, type NameParts, splitName } from './names';

export interface Inference {
  readonly source: ItemName;
  readonly more: readonly ItemName[];
  readonly actions: readonly Action[];
}

/** An image from an object from a source from a generator's input. */
const LONGEST_CHAIN = 3;

/** Infers by a description that has been read to its end. */
export class Inferrer {
  readonly #description: Description;
  readonly #typesOf: (stem: string) => readonly string[];
  readonly #rules = new Map<string, readonly InferenceRule[]>();
  /** For one target, since any action may make files. */
  readonly #types = new Map<string, readonly string[]>();

  /** `typesOf` gives the types, in upper case, of the files that have a directory and a name. */
  constructor(description: Description, typesOf: (stem: string) => readonly string[]) {
    this.#description = description;
    this.#typesOf = typesOf;
  }

  infer(target: ItemName, sources: readonly ItemName[]): Inference | undefined {
    this.#types.clear();
    const { prefix, name, type } = splitName(target.file);
    const rules = this.#rulesFor(upcase(type), prefix);
    if (rules.length === 0) return undefined;
    if (target.module) return this.#among(rules, [...sources, { file: target.module.file }]);
    // A library that depends on its modules is made by their rules.
    if (sources.some(({ module, file }) => module && keyOf({ file }) === keyOf(target))) return undefined;
    const namesakes = sources.filter(({ file }) => upcase(splitName(file).name) === upcase(name));
    return (
      this.#among(rules, namesakes) ?? this.#seek({ prefix, name, type }, 1) ?? this.#among(rules, sources)
    );
  }

  #among(rules: readonly InferenceRule[], candidates: readonly ItemName[]): Inference | undefined {
    for (const source of candidates.filter(({ module }) => !module)) {
      const { prefix, type } = splitName(source.file);
      const fitting = rules.filter(({ from }) => from === upcase(type));
      const rule = fitting.find(({ fromPrefix }) => upcase(fromPrefix) === upcase(prefix)) ?? fitting.at(-1);
      if (rule) return this.#by(rule, source);
    }
    return undefined;
  }

  /** The first rule whose source exists, or can itself be made. */
  #seek(target: NameParts, chain: number): Inference | undefined {
    const { name, type } = target;
    const isLowerCase = type === type.toLowerCase();
    for (const rule of this.#rulesFor(upcase(type), target.prefix)) {
      const prefix = isPrefixed(rule) ? rule.fromPrefix : target.prefix;
      const parts = { prefix, name, type: isLowerCase ? rule.from.toLowerCase() : rule.from };
      const source = { file: prefix + name + parts.type };
      const canBeHad =
        this.#description.dependencies.has(keyOf(source)) ||
        this.#exists(parts) ||
        (chain < LONGEST_CHAIN && !this.#exists(target) && this.#seek(parts, chain + 1));
      if (canBeHad) return this.#by(rule, source);
    }
    return undefined;
  }

  #exists({ prefix, name, type }: NameParts): boolean {
    const stem = prefix + name;
    const types = this.#types.get(stem) ?? this.#typesOf(stem);
    this.#types.set(stem, types);
    return types.includes(upcase(type));
  }

  /** In the order of the suffixes, and for each the rules with prefixes first. */
  #rulesFor(type: string, prefix: string): readonly InferenceRule[] {
    const known = this.#rules.get(prefix + type);
    if (known) return known;
    const { suffixes, rules } = this.#description;
    const fitting = rules.filter(
      (rule) =>
        rule.to === type &&
        suffixes.includes(type) &&
        (!isPrefixed(rule) || upcase(rule.toPrefix) === upcase(prefix)),
    );
    const ordered = [...fitting.filter(isPrefixed), ...fitting.filter((rule) => !isPrefixed(rule))];
    const found = suffixes.flatMap((suffix) => ordered.filter(({ from }) => from === suffix));
    this.#rules.set(prefix + type, found);
    return found;
  }

  /** A rule that only adds prefixes has the actions of the first for its types. */
  #by(rule: InferenceRule, source: ItemName): Inference {
    const lender =
      rule.actions.length > 0
        ? rule
        : this.#description.rules.find(
            ({ from, to, actions }) => from === rule.from && to === rule.to && actions.length > 0,
          );
    return { source, more: rule.more, actions: lender?.actions ?? [] };
  }
}

const isPrefixed = ({ fromPrefix, toPrefix }: InferenceRule): boolean => fromPrefix + toPrefix !== '';
