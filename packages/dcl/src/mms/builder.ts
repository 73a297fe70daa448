import type { Place } from '@vaxkit/diagnostics';
import { complaint } from '../complaint';
import { MAX_DEPENDENCY_DEPTH } from '../limits';
import type { Action, Dependency, Description } from './description';
import { Inferrer } from './inference';
import type { Locals } from './macros';
import { display, type ItemName, keyOf, splitName, withoutType } from './names';

/** The work of bringing one target up to date. */
export interface Update {
  readonly target: ItemName;
  readonly actions: readonly Action[];
  /** MMS$TARGET and its kin. */
  readonly locals: Locals;
  /** Of the dependency that asks for it. */
  readonly place?: Place;
  /** By how many milliseconds the target is out of date. Infinite if it is missing, or a source has just been made. */
  readonly lag: number;
}

export interface BuilderSurroundings<Wait> {
  /** When a file was last changed or a module was put in its library; undefined if it does not exist. */
  timeOf(item: ItemName): number | undefined;
  /** The types of the files that have this directory and name. */
  typesOf(stem: string): readonly string[];
  /** False if the target has been left as it was. */
  perform(update: Update): Generator<Wait, boolean, void>;
}

export interface BuildMode {
  /** Take everything to be out of date. */
  readonly fromSources?: boolean;
  /** Run the named target's actions, and look at nothing else. */
  readonly force?: boolean;
  /** Do not make a missing source again if what it would be made from is old enough. */
  readonly skipIntermediates?: boolean;
  /** Look at no dates: these have changed, and nothing else. */
  readonly changed?: readonly ItemName[];
}

interface State {
  /** Of the newest thing that it stands for. */
  readonly time: number;
  readonly wasUpdated: boolean;
}

const isWrapping = ({ text }: Action): boolean => /^[@-]*[<>][@-]*\s/.test(text);

/** Brings targets up to date, each at most once, and its sources first. */
export class Builder<Wait> {
  readonly #description: Description;
  readonly #surroundings: BuilderSurroundings<Wait>;
  readonly #mode: BuildMode;
  readonly #inferrer: Inferrer;
  readonly #hasWrappers: boolean;
  readonly #done = new Map<string, State>();
  /** The targets that wait for the present one. */
  readonly #chain: ItemName[] = [];

  constructor(description: Description, surroundings: BuilderSurroundings<Wait>, mode: BuildMode) {
    this.#description = description;
    this.#surroundings = surroundings;
    this.#mode = mode;
    this.#inferrer = new Inferrer(description, (stem) => surroundings.typesOf(stem));
    this.#hasWrappers = description.rules.some(({ actions }) => actions.some(isWrapping));
  }

  /** True if anything had to be done. */
  *build(target: ItemName): Generator<Wait, boolean, void> {
    return (yield* this.#update(target, undefined, undefined)).wasUpdated;
  }

  /** `enough` is the time of the target that wants it, if that exists. */
  *#update(
    target: ItemName,
    wantedAt: Place | undefined,
    enough: number | undefined,
  ): Generator<Wait, State, void> {
    const known = this.#done.get(keyOf(target));
    if (known) return known;
    this.#enter(target, wantedAt);
    const time = this.#timeOf(target);
    const dependencies = this.#dependenciesOf(target, time !== undefined, wantedAt);
    const mayBeSkipped = time === undefined && enough !== undefined && this.#mode.skipIntermediates;
    let [newest, wasUpdated] = [time ?? -Infinity, false];
    for (const dependency of dependencies) {
      const state = yield* this.#satisfy(
        dependency,
        mayBeSkipped ? enough : time,
        dependency.place ?? wantedAt,
      );
      newest = time ?? Math.max(newest, state.time);
      wasUpdated ||= state.wasUpdated;
    }
    this.#chain.pop();
    const state = { time: newest, wasUpdated };
    if (wasUpdated || !mayBeSkipped) this.#done.set(keyOf(target), state);
    return state;
  }

  *#satisfy(
    dependency: Dependency,
    time: number | undefined,
    place: Place | undefined,
  ): Generator<Wait, State, void> {
    const { target, sources, actions } = dependency;
    const { force, fromSources } = this.#mode;
    const states: State[] = [];
    for (const source of force ? [] : sources) states.push(yield* this.#update(source, place, time));
    const isAll = time === undefined || force || fromSources;
    const changed = sources.filter(
      (_, index) => isAll || states[index].wasUpdated || states[index].time > time,
    );
    const newest = states.reduce((latest, state) => Math.max(latest, state.time), -Infinity);
    if (actions.length === 0 || (!isAll && changed.length === 0))
      return { time: newest, wasUpdated: states.some(({ wasUpdated }) => wasUpdated) };
    // A source that was skipped is needed after all.
    for (const source of force ? [] : sources) yield* this.#update(source, place, undefined);
    const isByDates = !isAll && !this.#mode.changed && !states.some(({ wasUpdated }) => wasUpdated);
    const wasUpdated = yield* this.#surroundings.perform({
      target,
      actions,
      locals: localsOf(target, sources, changed),
      place,
      lag: isByDates ? newest - time : Infinity,
    });
    return { time: newest, wasUpdated };
  }

  #enter(target: ItemName, place: Place | undefined): void {
    const key = keyOf(target);
    const start = this.#chain.findIndex((other) => keyOf(other) === key);
    if (start >= 0) {
      const segment = [...this.#chain.slice(start), target].map(display).join(' needs ');
      throw complaint('MMS-F-CIRCDEP', 'a target depends on itself', { segment, place });
    }
    if (this.#chain.push(target) > MAX_DEPENDENCY_DEPTH)
      throw complaint(
        'MMS-F-TOODEEP',
        `targets depend on one another more than ${MAX_DEPENDENCY_DEPTH} deep`,
        { place },
      );
  }

  #timeOf(item: ItemName): number | undefined {
    const time = this.#description.phony.has(keyOf(item)) ? undefined : this.#surroundings.timeOf(item);
    const { changed } = this.#mode;
    return changed && time !== undefined
      ? Number(changed.some((other) => keyOf(other) === keyOf(item)))
      : time;
  }

  /** Those that are written, with what the rules add to them. */
  #dependenciesOf(target: ItemName, exists: boolean, place: Place | undefined): Dependency[] {
    const description = this.#description;
    const written = description.dependencies.get(keyOf(target));
    const dependencies = (written ?? [{ target, sources: [], actions: [], standsAlone: false }]).map(
      (dependency) => this.#completed({ ...dependency, target }),
    );
    if (exists || dependencies.some(({ actions }) => actions.length > 0)) return dependencies;
    if (description.actions.DEFAULT.length > 0)
      return [{ ...dependencies[0], actions: description.actions.DEFAULT }];
    // A word such as ALL only gathers other targets, and a library is made by its modules.
    const gathers =
      splitName(target.file).type === '' ||
      dependencies.some(({ sources }) => sources.some(({ module }) => module));
    if (written && gathers) return dependencies;
    const name = display(target);
    if (written)
      throw complaint('MMS-F-NOACTION', `${name} does not exist, and no action or rule makes it`, {
        place: written[0].place,
      });
    if (this.#chain.length === 1) throw complaint('MMS-F-NOSUCHTRG', `there is no target ${name}`);
    throw complaint('MMS-F-CANTUPD', `${name} does not exist, and nothing says how to make it`, { place });
  }

  #completed(dependency: Dependency): Dependency {
    const { target, sources, actions } = dependency;
    if (actions.length > 0 && sources.length > 0 && !this.#hasWrappers) return dependency;
    const inference = this.#inferrer.infer(target, sources);
    if (!inference) return dependency;
    // A rule's set-up and tear-down lines are run even around a target's own actions.
    const marked = (mark: string): Action[] =>
      inference.actions.filter((action) => isWrapping(action) && /[<>]/.exec(action.text)?.[0] === mark);
    const main = actions.length > 0 ? actions : inference.actions.filter((action) => !isWrapping(action));
    const keepsSources = actions.length > 0 && sources.length > 0;
    const others = sources.filter((source) => keyOf(source) !== keyOf(inference.source));
    return {
      ...dependency,
      sources: keepsSources ? sources : [inference.source, ...others, ...inference.more],
      actions: [...marked('<'), ...main, ...marked('>')],
    };
  }
}

function localsOf(
  { file, module }: ItemName,
  sources: readonly ItemName[],
  changed: readonly ItemName[],
): Locals {
  const files = (items: readonly ItemName[]): string[] => [...new Set(items.map((item) => item.file))];
  const source = sources.at(0)?.file ?? '';
  return {
    MMS$TARGET: file,
    MMS$TARGET_SPEC: display({ file, module }),
    MMS$TARGET_NAME: module?.name ?? withoutType(file),
    MMS$TARGET_FNAME: module?.name ?? splitName(file).name,
    MMS$TARGET_MODULE: module?.name ?? '',
    MMS$LIB_ELEMENT: module ? `${module.name}=${module.file}` : '',
    MMS$SOURCE: source,
    MMS$SOURCE_NAME: withoutType(source),
    MMS$SOURCE_FNAME: splitName(source).name,
    MMS$SOURCE_LIST: files(sources).join(','),
    MMS$SOURCE_LIST_SPACES: files(sources).join(' '),
    MMS$CHANGED_LIST: files(changed).join(','),
    MMS$CHANGED_LIST_SPACES: files(changed).join(' '),
  };
}
