import type { HostPath, Process, ProcessOptions } from '@vaxkit/runtime';
import {
  type CommandInterpreter,
  type Context,
  interpreterProcess,
  type Task,
} from '@vaxkit/runtime/internal';
import { PSL, STS } from '@vaxkit/starlet';
import type { Explain } from './interpreter/images';
import type { Equipment, Interpreter } from './interpreter/interpreter';
import { Level } from './interpreter/level';
import type { Report } from './interpreter/messages';
import { interpreterOf } from './interpreter/of-context';
import { openProcedure, runLevel } from './interpreter/procedures';
import { interact } from './interpreter/prompt';
import { textOfBytes } from './interpreter/encoding';
import { type Outcome, UNCHANGED, type VerbSet } from './interpreter/verb';
import { BuiltInVerbs, ProcessVerbs } from './interpreter/verb-table';
import { Procedure } from './language/procedure';
import { findLexical } from './lexicals/find';
import { mmsVerbs } from './mms/verb';
import { absentVerbs } from './verbs/absent';
import { controlVerbs } from './verbs/control';
import { convertingVerbs } from './verbs/converting';
import { copyingVerbs } from './verbs/copying';
import { deletingVerbs } from './verbs/deleting';
import { differenceVerbs } from './verbs/differences';
import { helpVerbs } from './verbs/help';
import { listingVerbs } from './verbs/listing';
import { logicalNameVerbs } from './verbs/logical-names';
import { pipeVerbs } from './verbs/pipe';
import { processVerbs } from './verbs/processes';
import { recordVerbs } from './verbs/records';
import { searchingVerbs } from './verbs/searching';
import { settingVerbs } from './verbs/settings';
import { showingVerbs } from './verbs/showing';
import { sortingVerbs } from './verbs/sorting';
import { symbolVerbs } from './verbs/symbols';
import { readTable } from './verbs/table-files';

export interface InterpreterOptions {
  /** More verbs, such as the tools' in `@vaxkit/toolchain`. */
  readonly verbs?: readonly VerbSet[];
  /** Shows the messages that have a place in a file. By default they go to the host's standard error, as text. */
  readonly report?: Report;
  /** A file as those messages are to name it. By default, its path from the top of its disk. */
  readonly showPath?: (path: HostPath) => string;
  /** The date for objects, images and libraries, from its UTC fields. By default, the host's clock gives it. */
  readonly time?: Date;
  /** If false, a command that would start a program fails as `NOTRUN`. */
  readonly runsImages?: boolean;
  /** Is asked about each program that fails. What it says is shown as the tools' messages are. */
  readonly explain?: Explain;
}

export interface DclOptions
  extends InterpreterOptions, Pick<ProcessOptions, 'host' | 'engine' | 'logicalNames'> {
  /** The names of the folders from the top of the disk down to the default directory. */
  readonly directory?: readonly string[];
  /** Lines to carry out in turn, up to the first error. Each has a character for each byte. */
  readonly commands?: readonly string[];
  /**
   * A procedure to run after those. `file` is a VMS file specification, unless `contents` is given: then it is only
   * a name for messages. With no commands and no procedure, commands are read from the terminal.
   */
  readonly procedure?: {
    readonly file: string;
    readonly contents?: Uint8Array;
    readonly parameters?: readonly string[];
  };
}

export function builtInVerbs(more: readonly VerbSet[] = []): BuiltInVerbs {
  const language = [
    controlVerbs,
    recordVerbs,
    logicalNameVerbs,
    settingVerbs,
    showingVerbs,
    symbolVerbs,
    processVerbs,
    pipeVerbs,
  ];
  return new BuiltInVerbs([
    ...more,
    ...language,
    copyingVerbs,
    convertingVerbs,
    deletingVerbs,
    differenceVerbs,
    helpVerbs,
    listingVerbs,
    searchingVerbs,
    sortingVerbs,
    mmsVerbs,
    absentVerbs,
  ]);
}

function equip({ verbs, report, showPath, time, runsImages, explain }: InterpreterOptions): Equipment {
  return { builtIn: builtInVerbs(verbs), lexical: findLexical, report, showPath, time, runsImages, explain };
}

/** A failure has been shown by the time that its status leaves the interpreter. */
function* session(
  context: Context,
  equipment: Equipment,
  work: (dcl: Interpreter) => Task<Outcome>,
): Task<number> {
  const dcl = interpreterOf(context, equipment);
  const outcome = yield* dcl.attempt(function* () {
    dcl.streams.holdOutputs();
    return yield* work(dcl);
  });
  const status = outcome === undefined || outcome === UNCHANGED ? dcl.status : dcl.conclude(outcome);
  return status & 1 ? status : (status | STS.M_INHIB_MSG) >>> 0;
}

function* readCommands(dcl: Interpreter): Task<Outcome> {
  const file = dcl.streams.diskFileOf('SYS$INPUT', PSL.C_SUPER);
  return yield* file === undefined ? interact(dcl) : runLevel(dcl, new Level(openProcedure(dcl, file)), []);
}

function interpreterWith(equipment: Equipment): CommandInterpreter {
  return (context, command, table) =>
    session(context, equipment, function* (dcl) {
      if (table !== undefined) context.part(ProcessVerbs).changes = readTable(dcl, table);
      return yield* command === undefined ? readCommands(dcl) : dcl.executeLine(command);
    });
}

/** For `ProcessOptions.interpreter`, so that a program can call LIB$SPAWN and its kin. */
export function commandInterpreter(options: InterpreterOptions = {}): CommandInterpreter {
  return interpreterWith(equip(options));
}

/** A process that runs DCL. Give it to `runToEnd`, whose ending has the final $STATUS. */
export function startInterpreter(options: DclOptions): Process {
  const { host, engine, logicalNames, directory, commands = [], procedure } = options;
  const equipment = equip(options);
  function* work(dcl: Interpreter): Task<Outcome> {
    for (const line of commands) {
      yield* dcl.executeLine(line);
      const isError = !(dcl.status & 1) && (dcl.status & STS.M_SEVERITY) !== STS.K_WARNING;
      if (isError || dcl.level.isOver) return undefined;
    }
    if (!procedure) return commands.length > 0 ? undefined : yield* readCommands(dcl);
    const { file, contents, parameters = [] } = procedure;
    const text = contents && new Procedure(file, textOfBytes(contents));
    return yield* runLevel(dcl, new Level(text ?? openProcedure(dcl, file)), parameters);
  }
  return interpreterProcess(
    function* (context) {
      const { files } = interpreterOf(context, equipment);
      if (directory) files.defaultDirectory = { ...files.defaultDirectory, steps: directory };
      return yield* session(context, equipment, work);
    },
    { host, engine, logicalNames, interpreter: interpreterWith(equipment) },
  );
}
