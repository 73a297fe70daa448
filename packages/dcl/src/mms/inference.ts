// Which rule makes a target that has no actions of its own, and from what.
import { upcase } from '@vaxkit/cld/internal';
import type { Action, Description, InferenceRule } from './description';
import { type ItemName, keyOf, splitName } from './names';

export interface Inference {
  readonly source: ItemName;
  readonly more: readonly ItemName[];
  readonly actions: readonly Action[];
}

/** An image from an object from a source from a generator's input. */
const LONGEST_CHAIN = 3;

/** `typesOf` gives the types, in upper case, of the files that have a directory and a name. */
export function infer(
  description: Description,
  target: ItemName,
  sources: readonly ItemName[],
  typesOf: (stem: string) => readonly string[],
  chain = 1,
): Inference | undefined {
  const { prefix, name, type } = splitName(target.file);
  const rules = rulesFor(description, upcase(type), prefix);
  const among = (candidates: readonly ItemName[]): Inference | undefined => {
    for (const source of candidates.filter(({ module }) => !module)) {
      const parts = splitName(source.file);
      const fitting = rules.filter(({ from }) => from === upcase(parts.type));
      const rule =
        fitting.find(({ fromPrefix }) => upcase(fromPrefix) === upcase(parts.prefix)) ?? fitting.at(-1);
      if (rule) return { source, more: rule.more, actions: actionsOf(description, rule) };
    }
    return undefined;
  };
  if (target.module) return among([...sources, { file: target.module.file }]);
  // A library that depends on its modules is made by their rules.
  if (sources.some(({ module, file }) => module && keyOf({ file }) === keyOf(target))) return undefined;

  const namesake = among(sources.filter(({ file }) => upcase(splitName(file).name) === upcase(name)));
  if (namesake) return namesake;
  const exists = (stem: string, wanted: string): boolean => typesOf(stem).includes(upcase(wanted));
  for (const rule of rules) {
    const sourceType = type === type.toLowerCase() ? rule.from.toLowerCase() : rule.from;
    const stem = (isPrefixed(rule) ? rule.fromPrefix : prefix) + name;
    const source = { file: stem + sourceType };
    const canBeHad =
      description.dependencies.has(keyOf(source)) ||
      exists(stem, sourceType) ||
      (chain < LONGEST_CHAIN && !exists(prefix + name, type) && infer(description, source, [], typesOf, chain + 1));
    if (canBeHad) return { source, more: rule.more, actions: actionsOf(description, rule) };
  }
  return among(sources);
}

const isPrefixed = ({ fromPrefix, toPrefix }: InferenceRule): boolean => fromPrefix + toPrefix !== '';

/** In the order of the suffixes, and for each the rules with prefixes first. */
function rulesFor({ suffixes, rules }: Description, type: string, prefix: string): InferenceRule[] {
  if (!suffixes.includes(type)) return [];
  const fitting = rules.filter(
    (rule) => rule.to === type && (!isPrefixed(rule) || upcase(rule.toPrefix) === upcase(prefix)),
  );
  const ordered = [...fitting.filter(isPrefixed), ...fitting.filter((rule) => !isPrefixed(rule))];
  return suffixes.flatMap((suffix) => ordered.filter(({ from }) => from === suffix));
}

/** A rule that only adds prefixes has the actions of the first for its types. */
function actionsOf({ rules }: Description, rule: InferenceRule): readonly Action[] {
  const lender = rules.find(
    ({ from, to, actions }) => from === rule.from && to === rule.to && actions.length > 0,
  );
  return rule.actions.length > 0 ? rule.actions : (lender?.actions ?? []);
}
