import type { Command } from '@vaxkit/cld';
import { upcase } from '@vaxkit/cld/internal';
import type { Place } from '@vaxkit/diagnostics';
import type { Task } from '@vaxkit/runtime/internal';
import { SS, STS } from '@vaxkit/starlet';
import { Complaint, complaint } from '../complaint';
import { INTERRUPTED, type Interpreter } from '../interpreter/interpreter';
import { hexLongword } from '../language/values';
import { gravityOf } from './action-status';
import type { Action, Description } from './description';
import type { Locals, Macros } from './macros';

/** Silent, ignoring failure, set-up, tear-down and a rule of severity. With no blank after it, an at sign is DCL's. */
const PREFIXES = /^(?=[@<>?-])([@<>-]*)(?:\?([^\s@-]+)([@-]*))?(?:\s+|$)/;
const IGNORED_UP_TO: Readonly<Record<string, number | undefined>> = {
  WARNING: STS.K_WARNING,
  ERROR: STS.K_ERROR,
  FATAL: STS.M_SEVERITY,
};

/** An action's command, with its macros expanded, and what its prefixes say. */
export function readAction(
  { text }: Action,
  macros: Macros,
  locals: Locals,
): { line: string; marks: string; rule?: string } {
  const expanded = macros.expand(text, locals).trim();
  const [prefixes = '', before = '', rule, after = ''] = PREFIXES.exec(expanded) ?? [];
  return { line: expanded.slice(prefixes.length), marks: before + after, rule: rule && upcase(rule) };
}

/** Shows and carries out the actions of one MMS command. */
export class ActionRunner {
  /** The status of the last action, and the gravest of all. */
  last: number = SS.NORMAL;
  gravest: number = SS.NORMAL;
  readonly #command: Command;
  readonly #dcl: Interpreter;
  readonly #description: Description;
  readonly #macros: Macros;

  constructor(command: Command, dcl: Interpreter, description: Description, macros: Macros) {
    this.#command = command;
    this.#dcl = dcl;
    this.#description = description;
    this.#macros = macros;
  }

  /** Gives the failure that is to end the build, if there is one. */
  *run(target: string, action: Action, locals: Locals, place?: Place): Task<Complaint | undefined> {
    const [command, dcl, description] = [this.#command, this.#dcl, this.#description];
    dcl.level.place = action.place ?? place;
    const { line, marks, rule } = readAction(action, this.#macros, locals);
    const severityOf = rule === undefined ? undefined : description.severities.get(rule);
    if (rule !== undefined && !severityOf)
      throw complaint('MMS-F-NOSTATUS', `no .ACTION_STATUS directive defines ${rule}`);
    const isSilent =
      marks.includes('@') ||
      !command.has('VERIFY') ||
      (description.isSilent && command.presence('VERIFY') !== 'present');
    if (!isSilent || command.has('VERIFY.ALL') || !command.has('ACTION')) dcl.say(line);
    // A build within the build runs all the same, and is handed /NOACTION.
    if (!command.has('ACTION') && !/\$\(MMS\)/i.test(action.text)) return undefined;
    dcl.status = SS.NORMAL;
    yield* dcl.executeLine(line);
    dcl.level.place = undefined;
    const { status } = dcl;
    if (status === INTERRUPTED)
      throw new Complaint(INTERRUPTED, 'MMS', 'ABORT', `interrupted when updating target ${target}`);
    const severity = severityOf?.(status) ?? status & STS.M_SEVERITY;
    this.last = status;
    if (gravityOf(status) >= gravityOf(this.gravest)) this.gravest = status;
    if (severity & 1 || marks.includes('-') || severity <= this.#ignoredUpTo) return undefined;
    return complaint(
      'MMS-F-ERRUPD',
      `error status %X${hexLongword(status)} occurred when updating target ${target}`,
      {
        help: severity === STS.K_WARNING ? '/IGNORE=WARNING goes on after warnings' : undefined,
      },
    );
  }

  get #ignoredUpTo(): number {
    const command = this.#command;
    if (this.#description.ignoresErrors && command.presence('IGNORE') === 'absent') return STS.M_SEVERITY;
    return IGNORED_UP_TO[command.value('IGNORE')?.text ?? ''] ?? -1;
  }
}
