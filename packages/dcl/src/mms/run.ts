import type { Command } from '@vaxkit/cld';
import { clockTime, type Suspension, type Task } from '@vaxkit/runtime/internal';
import { Complaint, complaint } from '../complaint';
import { setDefault } from '../interpreter/default-directory';
import type { DefaultPlace } from '../interpreter/file-names';
import type { Interpreter } from '../interpreter/interpreter';
import { isAbsentVerb } from '../verbs/absent';
import { numberedLines } from '../verbs/set-command';
import { ActionRunner, readAction } from './actions';
import { Builder, type BuilderSurroundings, type Update } from './builder';
import { dumpLines } from './dump';
import { FileTimes } from './file-times';
import { goalsOf } from './goals';
import { load, type Loaded, spellings } from './loading';
import { type Locals, Macros } from './macros';
import { display, type ItemName, keyOf, readNames } from './names';

/** Files that were unpacked together have dates within this many milliseconds of one another, in no useful order. */
const UNPACKING_TIME = 10_000;

/** Works as if in a directory. An action may change the default, but the names in the file still mean what they did. */
function within<T>({ files }: Interpreter, home: DefaultPlace, work: () => T): T {
  const away = files.defaultDirectory;
  if (away.disk === home.disk && away.steps === home.steps) return work();
  files.defaultDirectory = home;
  try {
    return work();
  } finally {
    files.defaultDirectory = away;
  }
}

/** Reads all that an MMS or MMK command names, in the process in which its actions are to run. */
export function* prepareRun(command: Command, dcl: Interpreter): Task<MmsRun> {
  const { files } = dcl;
  const directory = command.value('WORKING_DIRECTORY');
  if (directory) setDefault(dcl, directory.spelling);
  const home = files.defaultDirectory;
  const macros = new Macros(
    {
      symbol: (name) => dcl.scope.symbol(name)?.toString(),
      search: (primary) =>
        within(dcl, home, () => files.findAll({ primary }).map(({ specification }) => specification)),
      parse: (primary) => within(dcl, home, () => files.describeName({ primary })),
      say: (message) => void dcl.complain(message),
    },
    command.has('OVERRIDE'),
  );
  const loaded = yield* load(command, dcl, macros);
  if (command.has('LIST')) {
    const request = { primary: command.value('LIST')?.spelling ?? 'SYS$OUTPUT', defaults: '.LIS' };
    files.output(request, loaded.files.map(({ text }) => numberedLines(text)).join(''), 'MMS');
  }
  if (command.has('DUMP')) for (const line of dumpLines(loaded.description, macros)) dcl.say(line);
  return new MmsRun(command, dcl, { ...loaded, macros, home });
}

interface Prepared extends Loaded {
  readonly macros: Macros;
  readonly home: DefaultPlace;
}

/** The building that one command does. */
export class MmsRun {
  readonly actions: ActionRunner;
  readonly #command: Command;
  readonly #dcl: Interpreter;
  readonly #prepared: Prepared;
  readonly #times: FileTimes;
  /** The keys of the targets whose actions have run. */
  readonly #made = new Set<string>();
  #hasBegun = false;

  constructor(command: Command, dcl: Interpreter, prepared: Prepared) {
    this.#command = command;
    this.#dcl = dcl;
    this.#prepared = prepared;
    this.#times = new FileTimes(dcl.files);
    this.actions = new ActionRunner(command, dcl, prepared.description, prepared.macros);
  }

  /** True if there was nothing to do. */
  *run(): Task<boolean> {
    const builder = this.#builder((update) => this.#perform(update));
    let isUpToDate = true;
    for (const target of this.#prepared.targets) {
      const wasStale = yield* builder.build(target);
      isUpToDate &&= !wasStale;
      if (!wasStale) this.#say('NOUPDATE', `target ${display(target)} is up-to-date`);
      else if (this.#command.has('CHECK_STATUS'))
        this.#say('NEEDSUPD', `an update is required for target ${display(target)}`);
    }
    if (this.#hasBegun) yield* this.#runDirective('LAST', {});
    return isUpToDate;
  }

  #builder(perform: BuilderSurroundings<Suspension>['perform']): Builder<Suspension> {
    const [command, dcl, { description, home }] = [this.#command, this.#dcl, this.#prepared];
    return new Builder(
      description,
      {
        timeOf: (item) => this.#timeOf(item),
        typesOf: (stem) =>
          within(dcl, home, () => dcl.files.findAll({ primary: `${stem}.*` }).map(({ type }) => type)),
        perform,
      },
      {
        fromSources: command.has('FROM_SOURCES'),
        force: command.has('FORCE'),
        skipIntermediates: command.has('SKIP_INTERMEDIATES'),
        changed: command.has('CHANGED') ? spellings(command, 'CHANGED').flatMap(readNames) : undefined,
      },
    );
  }

  #timeOf(item: ItemName): number | undefined {
    return within(this.#dcl, this.#prepared.home, () => this.#times.of(item));
  }

  #say(id: string, text: string): void {
    this.#dcl.complain(complaint(`MMS-I-${id}`, text));
  }

  *#perform(update: Update): Task<boolean> {
    const [command, { target, locals }] = [this.#command, update];
    if (command.has('CHECK_STATUS')) return true;
    try {
      if (command.has('REVISE_DATE')) {
        this.#revise(target);
        return true;
      }
      if (!this.#hasBegun) {
        this.#hasBegun = true;
        yield* this.#runDirective('FIRST', locals);
      }
      if (command.has('LOG')) this.#say('PERFUPD', `performing actions to update ${display(target)}`);
      return yield* this.#runActions(update);
    } finally {
      this.#times.forget();
    }
  }

  #revise(target: ItemName): void {
    const dcl = this.#dcl;
    if (this.#timeOf(target) === undefined) return;
    if (this.#command.has('ACTION'))
      within(dcl, this.#prepared.home, () => this.#times.revise(target, new Date(clockTime(dcl.context))));
    if (this.#command.has('VERIFY')) this.#say('REVISED', `${display(target)} now has the present date`);
  }

  *#runDirective(name: 'FIRST' | 'LAST', locals: Locals): Task {
    for (const action of this.#prepared.description.actions[name]) {
      const failure = yield* this.actions.run(`.${name}`, action, locals);
      if (failure) throw failure;
    }
  }

  /** A target that came with its sources is kept, if it turns out to need a verb that vaxkit lacks. */
  *#runActions({ target, actions, locals, place, lag }: Update): Task<boolean> {
    const dcl = this.#dcl;
    const absence: { verb?: string; isExcused?: boolean } = {};
    dcl.excusesAbsence = (verb) => {
      absence.verb = verb;
      return (absence.isExcused = lag <= UNPACKING_TIME && this.#timeOf(target) !== undefined);
    };
    try {
      for (const action of actions) {
        const failure = yield* this.actions.run(display(target), action, locals, place);
        if (absence.isExcused) {
          this.#say(
            'KEPT',
            `vaxkit has no ${absence.verb}, so ${display(target)} is kept: it is as new as its sources, to within seconds`,
          );
          return false;
        }
        if (failure)
          throw absence.verb === undefined ? failure : failure.withHelp(yield* this.#whatCanBeBuilt(target));
      }
    } finally {
      dcl.excusesAbsence = undefined;
    }
    this.#made.add(keyOf(target));
    return true;
  }

  /** Names the goals that have been built, and those whose actions have only verbs that are here. */
  *#whatCanBeBuilt(failed: ItemName): Task<string | undefined> {
    const { description, targets, macros, files } = this.#prepared;
    const dcl = this.#dcl;
    // eslint-disable-next-line require-yield -- a trial runs nothing
    function* tryOut({ target, actions, locals }: Update): Task<boolean> {
      const lacks = actions.some((action) => isAbsentVerb(dcl, readAction(action, macros, locals).line));
      if (lacks || keyOf(target) === keyOf(failed)) throw complaint('MMS-F-ABSENT', display(target));
      return true;
    }
    const [built, possible] = [[] as string[], [] as string[]];
    for (const goal of goalsOf(description, targets)) {
      const isBuilt = this.#made.has(keyOf(goal));
      if (isBuilt) built.push(display(goal));
      try {
        if (isBuilt || (yield* this.#builder(tryOut).build(goal))) possible.push(display(goal));
      } catch (thrown) {
        if (!(thrown instanceof Complaint)) throw thrown;
      }
    }
    if (possible.length === 0) return undefined;
    const words = [
      ...(this.#command.has('DESCRIPTION') ? files.slice(0, 1).flatMap(({ name }) => ['-f', name]) : []),
      ...possible,
    ];
    const command = `vaxkit mms ${words.map((word) => (/^[\w./-]+$/.test(word) ? word : `'${word}'`)).join(' ')}`;
    const done =
      built.length === 0 ? '' : `${built.join(', ')} ${built.length === 1 ? 'has' : 'have'} been built; `;
    return `${done}to build only what vaxkit can: ${command}`;
  }
}
