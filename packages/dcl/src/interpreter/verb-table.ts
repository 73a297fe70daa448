import { readDefinitions, type Verb } from '@vaxkit/cld';
import type { ProcessContext } from '@vaxkit/runtime/internal';
import type { VerbRoutine, VerbSet } from './verb';

/** The verbs that every process of a run starts with. */
export class BuiltInVerbs {
  readonly verbs: readonly Verb[];
  readonly routines: ReadonlyMap<string, VerbRoutine>;

  /** Of two verbs with one name, that of the earlier set counts. */
  constructor(sets: readonly VerbSet[]) {
    const all = sets.flatMap(({ definitions }) => {
      const { table, diagnostics } = readDefinitions({ name: 'built-in verbs', text: definitions });
      if (!table) throw new Error(`${diagnostics[0].message}: ${diagnostics[0].place?.text}`);
      return table.verbs;
    });
    this.verbs = all.filter((verb, index) => all.findIndex(({ name }) => name === verb.name) === index);
    this.routines = new Map(sets.toReversed().flatMap(({ routines }) => Object.entries(routines)));
  }
}

/** One thing that SET COMMAND has done: it has added the verbs of a definition file, or deleted a verb. */
export type VerbChange =
  { readonly text: string; readonly verbs: readonly Verb[] } | { readonly deleted: string };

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
