import { upcase } from '@vaxkit/cld/internal';
import type { Place } from '@vaxkit/diagnostics';
import type { SeverityRule } from './action-status';
import { type ItemName, keyOf } from './names';

export interface Action {
  /** With its prefixes, and with its macros still to be expanded. */
  readonly text: string;
  /** Absent for a built-in rule's. */
  readonly place?: Place;
}

export interface Dependency {
  readonly target: ItemName;
  readonly sources: ItemName[];
  actions: readonly Action[];
  /** Written with `::`, and so judged apart from the target's other dependencies. */
  readonly standsAlone: boolean;
  readonly place?: Place;
}

/** How a file of one type is made from a file of another. The types are in upper case, with their dots. */
export interface InferenceRule {
  readonly from: string;
  readonly to: string;
  /** The device and directory of each, if the rule names them. */
  readonly fromPrefix: string;
  readonly toPrefix: string;
  /** Further sources, which a dependency with wildcards may have. */
  readonly more: readonly ItemName[];
  readonly actions: readonly Action[];
}

/** What the description files and rules files have said. */
export class Description {
  /** In the order in which rules are tried. */
  suffixes: string[] = [];
  readonly rules: InferenceRule[] = [];
  /** By the key of the target. The first is built if none is named. */
  readonly dependencies = new Map<string, Dependency[]>();
  /** Those of .FIRST, .LAST and .DEFAULT. */
  readonly actions: Record<'FIRST' | 'LAST' | 'DEFAULT', Action[]> = { FIRST: [], LAST: [], DEFAULT: [] };
  /** Those of .ACTION_STATUS, by their names. */
  readonly severities = new Map<string, SeverityRule>();
  readonly phony = new Set<string>();
  isSilent = false;
  ignoresErrors = false;

  /** The dependency to which a line about this target adds. */
  dependencyFor(target: ItemName, standsAlone: boolean, place: Place | undefined): Dependency {
    const known = this.dependencies.get(keyOf(target)) ?? [];
    this.dependencies.set(keyOf(target), known);
    const shared = standsAlone ? undefined : known.find((other) => !other.standsAlone);
    if (shared) return shared;
    const dependency = { target, sources: [], actions: [], standsAlone, place };
    known.push(dependency);
    return dependency;
  }

  /** It takes the place of a rule for the same types and prefixes. */
  addRule(rule: InferenceRule): void {
    const identity = ({ from, to, fromPrefix, toPrefix }: InferenceRule): string =>
      upcase([from, to, fromPrefix, toPrefix].join());
    const index = this.rules.findIndex((other) => identity(other) === identity(rule));
    if (index < 0) this.rules.push(rule);
    else this.rules[index] = rule.actions.length > 0 ? rule : this.rules[index];
  }
}
