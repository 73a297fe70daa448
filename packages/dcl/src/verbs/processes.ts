// The verbs that start and end programs and processes.
import type { Command } from '@vaxkit/cld';
import { parseInteger, quote } from '@vaxkit/cld/internal';
import {
  attach,
  commandsOf,
  deleteProcess,
  fail,
  Identity,
  type ProcessContext,
  Processes,
  spawn,
  type SpawnOptions,
  type Started,
  type Task,
  waitForEnd,
  waitForTerminal,
  type Work,
} from '@vaxkit/runtime/internal';
import { SS, STS } from '@vaxkit/starlet';
import { complaint, dclComplaint } from '../complaint';
import { runForeign } from '../interpreter/dispatch';
import { runProgram } from '../interpreter/images';
import { INTERRUPTED, type Interpreter } from '../interpreter/interpreter';
import { type Outcome, UNCHANGED, type VerbSet } from '../interpreter/verb';
import { hexLongword } from '../language/values';

const STANDARD_FILES = `QUALIFIER INPUT VALUE(REQUIRED, TYPE=$FILE) QUALIFIER OUTPUT VALUE(REQUIRED, TYPE=$FILE)`;

/** They mean nothing here, except that RUN is to make a process. */
const QUOTAS = `PRIORITY PRIVILEGES AST_LIMIT BUFFER_LIMIT ENQUEUE_LIMIT EXTENT FILE_LIMIT IO_BUFFERED IO_DIRECT
  MAXIMUM_WORKING_SET PAGE_FILE QUEUE_LIMIT SUBPROCESS_LIMIT WORKING_SET AUTHORIZE DUMP SWAPPING UIC`;

const DEFINITIONS = `
  DEFINE VERB RUN SYNONYM R SYNONYM RU PARAMETER P1 VALUE(REQUIRED, TYPE=$FILE) PROMPT="File"
    QUALIFIER DEBUG QUALIFIER DETACHED QUALIFIER PROCESS_NAME VALUE(REQUIRED) ${STANDARD_FILES}
    QUALIFIER ERROR VALUE(REQUIRED, TYPE=$FILE)
    ${QUOTAS.split(/\s+/)
      .map((name) => `QUALIFIER ${name} VALUE(LIST)`)
      .join(' ')}
  DEFINE VERB MCR PARAMETER P1 VALUE(REQUIRED, TYPE=$REST_OF_LINE) PROMPT="Command"
  DEFINE VERB SPAWN PARAMETER P1 VALUE(TYPE=$REST_OF_LINE) ${STANDARD_FILES}
    QUALIFIER WAIT DEFAULT QUALIFIER LOG DEFAULT QUALIFIER PROCESS VALUE(REQUIRED) QUALIFIER SYMBOLS DEFAULT
    QUALIFIER LOGICAL_NAMES DEFAULT QUALIFIER NOTIFY QUALIFIER KEYPAD QUALIFIER CARRIAGE_CONTROL QUALIFIER PROMPT VALUE
    QUALIFIER TABLE VALUE(REQUIRED, TYPE=$FILE) QUALIFIER CLI VALUE QUALIFIER PRIVILEGES VALUE(LIST)
  DEFINE VERB ATTACH PARAMETER P1 QUALIFIER IDENTIFICATION VALUE(REQUIRED)
  DEFINE VERB STOP PARAMETER P1 QUALIFIER IDENTIFICATION VALUE(REQUIRED)`;

const spelling = (command: Command, path: string): string | undefined => command.value(path)?.spelling;

/** A Ctrl-C that ends the subprocess reaches the one that waits for it too. */
export function* awaitSubprocess(dcl: Interpreter, started: Started): Task<number> {
  const { status } = yield* waitForEnd(started);
  if (status === INTERRUPTED) dcl.interrupt();
  return status & 1 ? status : status | STS.M_INHIB_MSG;
}

function commands({ context }: Interpreter, line: string, hasInput: boolean, table?: string): Work {
  return commandsOf(context.process.settings.interpreter ?? fail(SS.UNSUPPORTED), line, hasInput, table);
}

function* spawnCommand(command: Command, dcl: Interpreter): Task<Outcome> {
  const [input, output] = [spelling(command, 'INPUT'), spelling(command, 'OUTPUT')];
  const line = spelling(command, 'P1') ?? '';
  const work = commands(dcl, line, input !== undefined, spelling(command, 'TABLE'));
  const started = spawn(dcl.context, work, {
    name: command.value('PROCESS')?.text,
    files: {
      SYS$INPUT: input ?? (line === '' ? 'SYS$COMMAND' : undefined),
      SYS$OUTPUT: output,
      SYS$ERROR: output && 'SYS$OUTPUT',
    },
    withoutSymbols: !command.has('SYMBOLS'),
    withoutLogicalNames: !command.has('LOGICAL_NAMES'),
    isBackground: !command.has('WAIT'),
  });
  // As on VMS, a procedure's SPAWN says nothing unless it is asked to or does not wait.
  const isLogged =
    command.presence('LOG') === 'present' || (command.has('LOG') && (dcl.isAtPrompt || !command.has('WAIT')));
  if (isLogged)
    dcl.complain(complaint('DCL-S-SPAWNED', `process ${started.context.part(Identity).name} spawned`));
  if (!command.has('WAIT')) return undefined;
  yield* waitForTerminal(dcl.context);
  return started.ending && (yield* awaitSubprocess(dcl, started));
}

function* run(command: Command, dcl: Interpreter): Task<Outcome> {
  const file = spelling(command, 'P1') ?? '';
  if (command.has('DEBUG'))
    throw complaint('RUN-E-NODEBUG', 'there is no debugger within DCL', {
      help: `use: vaxkit debug ${file}`,
    });
  if (command.qualifiers.every(({ entity }) => entity.name === 'DEBUG')) return yield* runProgram(dcl, file);
  const [input = 'NLA0:', output = 'NLA0:', errors = 'SYS$OUTPUT'] = ['INPUT', 'OUTPUT', 'ERROR'].map(
    (name) => spelling(command, name),
  );
  const options: SpawnOptions = {
    name: command.value('PROCESS_NAME')?.text ?? '',
    files: { SYS$INPUT: input, SYS$OUTPUT: output, SYS$ERROR: errors },
    withoutSymbols: true,
    withoutLogicalNames: true,
    isBackground: true,
    isDetached: command.has('DETACHED'),
  };
  const { context } = spawn(
    dcl.context,
    commands(dcl, /LOGINOUT/i.test(file) ? '' : `RUN ${quote(file)}`, false),
    options,
  );
  dcl.complain(
    complaint(
      'RUN-S-PROC_ID',
      `identification of created process is ${hexLongword(context.part(Identity).id)}`,
    ),
  );
  return undefined;
}

/** The process that a command names, or identifies. */
function namedProcess(command: Command, { context }: Interpreter): ProcessContext {
  const [name, id] = [command.value('P1')?.text, command.value('IDENTIFICATION')?.text];
  if (name === undefined && id === undefined) throw dclComplaint('INSFPRM');
  const number = parseInteger(`%X${id}`);
  if (number === 0) return context.process;
  const processes = context.part(Processes);
  return (name === undefined ? processes.withId(number ?? 0) : processes.named(name)) ?? fail(SS.NONEXPR);
}

function stop(command: Command, dcl: Interpreter): Outcome {
  if (command.has('P1') || command.has('IDENTIFICATION'))
    return deleteProcess(namedProcess(command, dcl), SS.ABORT | STS.M_INHIB_MSG);
  dcl.stop();
  return UNCHANGED;
}

export const processVerbs: VerbSet = {
  definitions: DEFINITIONS,
  routines: {
    RUN: run,
    MCR: (command, dcl) => runForeign(dcl, spelling(command, 'P1') ?? ''),
    SPAWN: spawnCommand,
    STOP: stop,
    *ATTACH(command, dcl) {
      if (!(yield* attach(dcl.context, namedProcess(command, dcl)))) throw dclComplaint('REFUSED');
    },
  },
};
