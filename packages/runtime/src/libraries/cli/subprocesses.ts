import { LIB, PSL, SS } from '@vaxkit/starlet';
import { returnTerminal } from './attaching';
import { Symbols } from './symbols';
import { Lifecycle } from '../../core/calls/lifecycle';
import type { CommandInterpreter, Context } from '../../core/context';
import { LogicalNames, PROCESS_TABLE } from '../../core/names/logical-names';
import { notifyOnce } from '../../core/notices';
import { checkedProcessName, Identity, USER } from '../../core/processes/identity';
import { Processes } from '../../core/processes/processes';
import { startProcess } from '../../core/processes/starting';
import { type Call, fail } from '../../core/routine';
import type { Started, Work } from '../../core/wiring';
import { DefaultDirectory } from '../../rms/names/file-name';

export interface SpawnOptions {
  /** By default a name such as `USER_1`. An empty one leaves it without. */
  readonly name?: string;
  /** Where its standard files lead, if not where its maker's do. */
  readonly files?: Readonly<Partial<Record<'SYS$INPUT' | 'SYS$OUTPUT' | 'SYS$ERROR', string>>>;
  readonly withoutSymbols?: boolean;
  readonly withoutLogicalNames?: boolean;
  readonly isBackground?: boolean;
  readonly isDetached?: boolean;
  /** Called as it ends, in whatever way. */
  readonly onEnd?: (status: number, identity: Identity) => void;
}

/** What a process passes on even when it keeps its other logical names to itself. */
const ALWAYS_INHERITED = ['SYS$DISK', 'SYS$INPUT', 'SYS$OUTPUT', 'SYS$ERROR'];

/** Fails `routine` with `status` if there is none. */
export function interpreterOf(call: Call, routine: string, status: number = LIB.NOCLI): CommandInterpreter {
  const { interpreter } = call.process.settings;
  if (!interpreter)
    notifyOnce(call, 'CONTAINED', `the program called ${routine}, but it runs with no command interpreter`);
  return interpreter ?? fail(status);
}

/** Starts a process with its maker's default directory, symbols and logical names. Fails as `startProcess` does. */
export function spawn(parent: Context, work: Work, options: SpawnOptions = {}): Started {
  const { name = freeName(parent), isBackground, isDetached, onEnd } = options;
  return startProcess(parent, work, {
    name: name && checkedProcessName(name),
    isBackground,
    isDetached,
    prepare(child) {
      child.part(DefaultDirectory).steps = parent.part(DefaultDirectory).steps;
      if (!options.withoutSymbols) child.part(Symbols).inherit(parent.process);
      inheritNames(child.part(LogicalNames), parent.part(LogicalNames), options);
      const lifecycle = child.part(Lifecycle);
      lifecycle.atRundown(() => {
        onEnd?.(lifecycle.ending?.status ?? SS.ABORT, child.part(Identity));
        if (!isBackground) returnTerminal(child.process, parent.process);
        return SS.NORMAL;
      });
    },
  });
}

function inheritNames(
  own: LogicalNames,
  from: LogicalNames,
  { withoutLogicalNames, files = {} }: SpawnOptions,
): void {
  const table = own.firstTable(PROCESS_TABLE);
  if (!withoutLogicalNames) own.inherit(from);
  for (const name of withoutLogicalNames ? ALWAYS_INHERITED : []) {
    const entry = from.find(name, PROCESS_TABLE)?.entry;
    if (entry) own.enter(table, entry);
  }
  for (const [name, text] of Object.entries(files)) {
    // A name that is given as itself is to stay as it is.
    if (!text || text.replace(/:$/, '').toUpperCase() === name) continue;
    own.remove(name);
    own.define(name, [text], PROCESS_TABLE, PSL.C_SUPER);
  }
}

function freeName(context: Context): string {
  for (let number = 1; ; number++) {
    if (!context.part(Processes).named(`${USER.name}_${number}`)) return `${USER.name}_${number}`;
  }
}
