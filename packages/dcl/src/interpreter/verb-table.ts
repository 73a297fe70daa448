import { readDefinitions, type Verb } from '@vaxkit/cld';
import type { ProcessContext } from '@vaxkit/runtime/internal';
import type { VerbRoutine, VerbSet } from './verb';

const VERB_HEADING = /DEFINE VERB (\w+)((?: SYNONYM \w+)*)/g;

/** A run uses few of the verbs, so a set's definitions are read when one of its own is first parsed. */
function verbsOf({ definitions }: VerbSet): Verb[] {
  let read: readonly Verb[] | undefined;
  function whole(index: number): Verb {
    if (read) return read[index];
    const { table, diagnostics } = readDefinitions({ name: 'built-in verbs', text: definitions });
    if (!table) throw new Error(`${diagnostics[0].message}: ${diagnostics[0].place?.text}`);
    return (read = table.verbs)[index];
  }
  return Array.from(
    definitions.matchAll(VERB_HEADING),
    ([, name, synonyms], index) =>
      new DeferredVerb(name, synonyms.split(' SYNONYM ').slice(1), () => whole(index)),
  );
}

class DeferredVerb implements Verb {
  readonly #whole: () => Verb;

  constructor(
    readonly name: string,
    readonly synonyms: readonly string[],
    whole: () => Verb,
  ) {
    this.#whole = whole;
  }

  get image(): Verb['image'] {
    return this.#whole().image;
  }

  get routine(): Verb['routine'] {
    return this.#whole().routine;
  }

  get parameters(): Verb['parameters'] {
    return this.#whole().parameters;
  }

  get qualifiers(): Verb['qualifiers'] {
    return this.#whole().qualifiers;
  }

  get disallows(): Verb['disallows'] {
    return this.#whole().disallows;
  }
}

/** The verbs that every process of a run starts with. */
export class BuiltInVerbs {
  readonly verbs: readonly Verb[];
  readonly routines: ReadonlyMap<string, VerbRoutine>;

  /** Of two verbs with one name, that of the earlier set counts. */
  constructor(sets: readonly VerbSet[]) {
    const latestFirst = sets.toReversed();
    this.verbs = [...new Map(latestFirst.flatMap(verbsOf).map((verb) => [verb.name, verb])).values()];
    this.routines = new Map(latestFirst.flatMap(({ routines }) => Object.entries(routines)));
  }
}

/** One thing that SET COMMAND has done: it has added the verbs of a definition file, or deleted a verb. */
export type VerbChange =
  | { readonly text: string; readonly verbs: readonly Verb[] }
  | { readonly deleted: string };

/** What SET COMMAND has changed. Unlike on VMS, a subprocess starts with its owner's changes. */
export class ProcessVerbs {
  static readonly scope = 'process';
  changes: readonly VerbChange[];

  constructor({ settings }: ProcessContext) {
    this.changes = settings.owner?.part(ProcessVerbs).changes ?? [];
  }

  among(builtIn: readonly Verb[]): readonly Verb[] {
    return this.changes.reduce((verbs, change) => {
      const added = 'verbs' in change ? change.verbs : [];
      const gone = 'verbs' in change ? added.map(({ name }) => name) : [change.deleted];
      return [...added, ...verbs.filter(({ name }) => !gone.includes(name))];
    }, builtIn);
  }
}
