import { quote } from '@vaxkit/cld/internal';
import { ACC, CLI, LIB, MSG, PRC, SS, STS } from '@vaxkit/starlet';
import { attach, waitForTerminal } from './attaching';
import { interpreterOf, spawn } from './subprocesses';
import { optionalAt } from '../common/arguments';
import { libraryString } from '../common/strings';
import { Lifecycle } from '../../core/calls/lifecycle';
import type { CommandInterpreter, Context } from '../../core/context';
import { Asts } from '../../core/events/asts';
import { EventFlags } from '../../core/events/event-flags';
import { integerText } from '../../core/memory/item-list';
import { Identity, USER } from '../../core/processes/identity';
import { Processes } from '../../core/processes/processes';
import { waitForEnd } from '../../core/processes/starting';
import { type Call, type RoutineTable, type Task } from '../../core/routine';
import { currentTime } from '../../core/time/system-time';
import type { Work } from '../../core/wiring';
import { MadeDevices } from '../../devices/devices';
import { Mailbox } from '../../devices/mailbox';

/** The image by which a new process comes to have a command interpreter. */
const LOGIN_IMAGE = /(^|[:\]>])LOGINOUT(\.EXE)?(;\d*)?$/i;
const SPAWN_FLAGS = (CLI.M_SUBSYSTEM << 1) - 1;

/** What an image has left for its command interpreter to do next. */
export class NextCommand {
  static readonly scope = 'process';
  text?: string;
}

/** Carries out a command, and then those of SYS$INPUT if there is no command or that is a file of its own. */
export function commandsOf(interpreter: CommandInterpreter, command: string, hasInput: boolean): Work {
  return function* (context) {
    const status = command === '' ? SS.NORMAL : yield* interpreter(context, command);
    return command === '' || hasInput ? yield* interpreter(context) : status;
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

/** The accounting message that a termination mailbox receives. */
function terminationMessage(context: Context, status: number, { id, loginTime }: Identity): string {
  const fields: readonly (readonly [offset: number, text: string])[] = [
    [ACC.W_MSGTYP, integerText(MSG.DELPROC, 2)],
    [ACC.L_FINALSTS, integerText(status, 4)],
    [ACC.L_PID, integerText(id, 4)],
    [ACC.Q_TERMTIME, integerText(currentTime(context), 8)],
    [ACC.T_ACCOUNT, USER.account.padEnd(8)],
    [ACC.T_USERNAME, USER.name.padEnd(12)],
    [ACC.Q_LOGIN, integerText(loginTime, 8)],
    [ACC.L_OWNER, integerText(context.part(Identity).id, 4)],
  ];
  return fields.reduce((message, [offset, text]) => message.padEnd(offset, '\0') + text, '');
}

export const spawningRoutines: RoutineTable = {
  *LIB$SPAWN(call, command, input, output, flagsAddress, name, pid, completion, efn, astadr, astprm) {
    const { memory } = call;
    const interpreter = interpreterOf(call, 'LIB$SPAWN');
    const flags = optionalAt(call, flagsAddress, 0);
    if (flags & ~SPAWN_FLAGS) return LIB.INVARG;
    const isBackground = (flags & CLI.M_NOWAIT) !== 0;
    const flag = efn === 0 || !isBackground ? undefined : memory.byte(efn);
    if (flag !== undefined) call.part(EventFlags).change(flag, false);
    const [source, destination] = [libraryString(call, input).trim(), libraryString(call, output).trim()];
    const work = commandsOf(interpreter, libraryString(call, command).trim(), source !== '');
    const started = spawn(call, work, {
      name: libraryString(call, name).trimEnd() || undefined,
      files: { SYS$INPUT: source, SYS$OUTPUT: destination, SYS$ERROR: destination && 'SYS$OUTPUT' },
      withoutSymbols: (flags & CLI.M_NOCLISYM) !== 0,
      withoutLogicalNames: (flags & CLI.M_NOLOGNAM) !== 0,
      isBackground,
      onEnd(status) {
        if (call.part(Lifecycle).ending) return;
        if (completion !== 0 && memory.canWrite(completion, 4)) memory.setLong(completion, status);
        if (flag !== undefined) call.part(EventFlags).post(flag);
        if (isBackground) call.part(Asts).queue(astadr, astprm);
      },
    });
    if (pid !== 0) memory.setLong(pid, started.context.part(Identity).id);
    if (!isBackground) yield* waitForTerminal(call);
    return SS.NORMAL;
  },

  LIB$DO_COMMAND: (call, command) => exitTo(call, 'LIB$DO_COMMAND', libraryString(call, command)),
  LIB$RUN_PROGRAM: (call, program) =>
    exitTo(call, 'LIB$RUN_PROGRAM', `RUN ${quote(libraryString(call, program).trim())}`),

  /** Quotas, privileges and priority mean nothing here. As on VMS, an image that is not found fails in the new process. */
  SYS$CREPRC(
    call,
    pidadr,
    image,
    input,
    output,
    error,
    _prvadr,
    _quota,
    prcnam,
    _baspri,
    uic,
    mbxunt,
    stsflg,
  ) {
    const interpreter = interpreterOf(call, 'SYS$CREPRC', SS.NOPRIV);
    if (uic !== 0 && uic !== USER.uic) return SS.NOPRIV;
    const file = libraryString(call, image).trim();
    const [source, destination, errors] = [input, output, error].map((name) =>
      libraryString(call, name).trim(),
    );
    const work = commandsOf(interpreter, LOGIN_IMAGE.test(file) ? '' : `RUN ${quote(file)}`, false);
    const started = spawn(call, work, {
      name: libraryString(call, prcnam),
      files: {
        SYS$INPUT: source || 'NLA0:',
        SYS$OUTPUT: destination || 'NLA0:',
        SYS$ERROR: errors || 'SYS$OUTPUT',
      },
      withoutSymbols: true,
      withoutLogicalNames: true,
      isBackground: true,
      isDetached: uic !== 0 || (stsflg & PRC.M_DETACH) !== 0,
      onEnd(status, identity) {
        const mailbox = call.part(MadeDevices).byName.get(`MBA${mbxunt & 0xffff}`);
        if (mailbox instanceof Mailbox)
          mailbox.offer(terminationMessage(call, status, identity), identity.id);
      },
    });
    if (pidadr !== 0) call.memory.setLong(pidadr, started.context.part(Identity).id);
    return SS.NORMAL;
  },

  *LIB$ATTACH(call, pid) {
    interpreterOf(call, 'LIB$ATTACH');
    const target = call.part(Processes).withId(call.memory.long(pid));
    if (!target) return SS.NONEXPR;
    return (yield* attach(call, target)) ? SS.NORMAL : LIB.ATTREQREF;
  },
};
