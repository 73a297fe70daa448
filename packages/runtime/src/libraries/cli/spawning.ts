import { quote } from '@vaxkit/cld/internal';
import { CLI, LIB, SS, STS } from '@vaxkit/starlet';
import { attach, waitForTerminal } from './attaching';
import { interpreterOf, spawn } from './subprocesses';
import { optionalAt } from '../common/arguments';
import { libraryString } from '../common/strings';
import { Lifecycle } from '../../core/calls/lifecycle';
import type { CommandInterpreter } from '../../core/context';
import { Asts } from '../../core/events/asts';
import { EventFlags } from '../../core/events/event-flags';
import { Identity } from '../../core/processes/identity';
import { Processes } from '../../core/processes/processes';
import { waitForEnd } from '../../core/processes/starting';
import { type Call, fail, type RoutineTable, type Task } from '../../core/routine';
import type { Work } from '../../core/wiring';

const SPAWN_FLAGS = (CLI.M_SUBSYSTEM << 1) - 1;
const MAX_CHAINED_LENGTH = 255;

/** What an image has left for its command interpreter to do next. */
export class NextCommand {
  static readonly scope = 'process';
  text?: string;
}

/** Carries out a command, and then those of SYS$INPUT if there is no command or that is a file of its own. */
export function commandsOf(
  interpreter: CommandInterpreter,
  command: string,
  hasInput: boolean,
  table?: string,
): Work {
  return function* (context) {
    const status = command === '' ? SS.NORMAL : yield* interpreter(context, command, table);
    return command === '' || hasInput
      ? yield* interpreter(context, undefined, command ? undefined : table)
      : status;
  };
}

/** Ends the image, and has a command carried out after it. */
function* exitTo(call: Call, routine: string, command: string): Task {
  const interpreter = interpreterOf(call, routine);
  const lifecycle = call.part(Lifecycle);
  if (call.part(Identity).contexts[0].program.isInterpreter) {
    call.part(NextCommand).text = command;
    return yield* lifecycle.exit(SS.NORMAL);
  }
  // The image is all that keeps its process alive, so it only winds up, and then waits for an interpreter to finish.
  yield* lifecycle.callExitHandlers(SS.NORMAL);
  call.part(Asts).enabled = false;
  lifecycle.runDown();
  const { status } = yield* waitForEnd(
    call.wiring.start(call.process, (context) => interpreter(context, command), {}),
  );
  return yield* lifecycle.exit(status & 1 ? status : status | STS.M_INHIB_MSG);
}

/** On VMS the command interpreter does the waiting, so a program's ASTs come only after it. */
function* waitWithoutAsts(call: Call): Task {
  const asts = call.part(Asts);
  const { enabled } = asts;
  asts.enabled = false;
  try {
    yield* waitForTerminal(call);
  } finally {
    asts.enabled = enabled;
  }
}

/** The command or the file name that is to follow this image. */
function chainedText(call: Call, descriptor: number): string {
  const text = libraryString(call, descriptor);
  return text.length > MAX_CHAINED_LENGTH ? fail(LIB.INVARG) : text;
}

export const spawningRoutines: RoutineTable = {
  *LIB$SPAWN(
    call,
    command,
    input,
    output,
    flagsAddress,
    name,
    pid,
    completion,
    efn,
    astadr,
    astprm,
    _prompt,
    _cli,
    table,
  ) {
    const { memory } = call;
    const interpreter = interpreterOf(call, 'LIB$SPAWN');
    const flags = optionalAt(call, flagsAddress, 0);
    if (flags & ~SPAWN_FLAGS) return LIB.INVARG;
    const isBackground = (flags & CLI.M_NOWAIT) !== 0;
    const flag = efn === 0 || !isBackground ? undefined : memory.byte(efn);
    if (flag !== undefined) call.part(EventFlags).change(flag, false);
    const [source, destination] = [libraryString(call, input).trim(), libraryString(call, output).trim()];
    const work = commandsOf(
      interpreter,
      libraryString(call, command).trim(),
      source !== '',
      libraryString(call, table).trim() || undefined,
    );
    const started = spawn(call, work, {
      name: libraryString(call, name).trimEnd() || undefined,
      files: { SYS$INPUT: source, SYS$OUTPUT: destination, SYS$ERROR: destination && 'SYS$OUTPUT' },
      withoutSymbols: (flags & CLI.M_NOCLISYM) !== 0,
      withoutLogicalNames: (flags & CLI.M_NOLOGNAM) !== 0,
      isBackground,
      onEnd(status) {
        if (call.part(Lifecycle).ending) return;
        if (completion !== 0 && memory.canWrite(completion, 4))
          memory.setLong(completion, status || SS.NORMAL);
        if (flag !== undefined) call.part(EventFlags).post(flag);
        if (isBackground) call.part(Asts).queue(astadr, astprm);
      },
    });
    if (pid !== 0) memory.setLong(pid, started.context.part(Identity).id);
    if (!isBackground) yield* waitWithoutAsts(call);
    return SS.NORMAL;
  },

  LIB$DO_COMMAND: (call, command) => exitTo(call, 'LIB$DO_COMMAND', chainedText(call, command)),
  LIB$RUN_PROGRAM: (call, program) =>
    exitTo(call, 'LIB$RUN_PROGRAM', `RUN ${quote(chainedText(call, program).trim())}`),

  *LIB$ATTACH(call, pid) {
    interpreterOf(call, 'LIB$ATTACH');
    const target = call.part(Processes).withId(call.memory.long(pid));
    if (!target) return SS.NONEXPR;
    return (yield* attach(call, target)) ? SS.NORMAL : LIB.ATTREQREF;
  },
};
