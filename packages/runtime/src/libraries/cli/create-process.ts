// $CREPRC, which is here because a command interpreter runs the new process's image.
import { quote } from '@vaxkit/cld/internal';
import { ACC, MSG, PRC, SS } from '@vaxkit/starlet';
import { commandsOf } from './spawning';
import { interpreterOf, spawn } from './subprocesses';
import { libraryString } from '../common/strings';
import type { Context } from '../../core/context';
import { Wakeup } from '../../core/events/wakeup';
import { integerText } from '../../core/memory/item-list';
import { Identity, USER } from '../../core/processes/identity';
import { fail, type Routine, type RoutineTable } from '../../core/routine';
import { ProcessorTime } from '../../core/time/processor-time';
import { currentTime } from '../../core/time/system-time';
import type { Work } from '../../core/wiring';
import { MadeDevices } from '../../devices/devices';
import { Mailbox } from '../../devices/mailbox';

/** The image by which a new process comes to have a command interpreter. */
const LOGIN_IMAGE = /(^|[:\]>])LOGINOUT(\.EXE)?(;\d*)?$/i;
const MAX_NAME_LENGTH = 255;
const FIRST_RESERVED_FLAG = 23;
const PRIVILEGED_FLAGS = PRC.M_PSWAPM | PRC.M_NOACNT | PRC.M_BATCH | PRC.M_NETWRK | PRC.M_TCB;

/** The accounting message that a termination mailbox receives. */
function terminationMessage(context: Context, status: number, ended: Context): string {
  const { id, loginTime } = ended.part(Identity);
  const fields: readonly (readonly [offset: number, text: string])[] = [
    [ACC.W_MSGTYP, integerText(MSG.DELPROC, 2)],
    [ACC.L_FINALSTS, integerText(status, 4)],
    [ACC.L_PID, integerText(id, 4)],
    [ACC.Q_TERMTIME, integerText(currentTime(context), 8)],
    [ACC.T_ACCOUNT, USER.account.padEnd(8)],
    [ACC.T_USERNAME, USER.name.padEnd(12)],
    [ACC.L_CPUTIM, integerText(ended.part(ProcessorTime).ticks, 4)],
    [ACC.Q_LOGIN, integerText(loginTime, 8)],
    [ACC.L_OWNER, integerText(context.part(Identity).id, 4)],
  ];
  return fields.reduce((message, [offset, text]) => message.padEnd(offset, '\0') + text, '');
}

function afterWakeup(work: Work): Work {
  return function* (context) {
    yield* context.part(Wakeup).hibernate();
    return yield* work(context);
  };
}

/** Quotas mean nothing here. As on VMS, an image that is not found fails in the new process. */
const createProcess: Routine = (
  call,
  pidadr,
  image,
  input,
  output,
  error,
  prvadr,
  _quota,
  prcnam,
  baspri,
  uic,
  mbxunt,
  stsflg,
) => {
  const interpreter = interpreterOf(call, 'SYS$CREPRC', SS.NOPRIV);
  if (stsflg >>> FIRST_RESERVED_FLAG !== 0) return SS.IVSTSFLG;
  if ((uic !== 0 && uic !== USER.uic) || stsflg & PRIVILEGED_FLAGS) return SS.NOPRIV;
  const [file, source, destination, errors] = [image, input, output, error].map((descriptor) => {
    const name = libraryString(call, descriptor).trim();
    return name.length > MAX_NAME_LENGTH ? fail(SS.IVLOGNAM) : name;
  });
  const creator = call.part(Identity);
  const privileges = prvadr === 0 ? creator.privileges : creator.privileges & call.memory.quad(prvadr);
  const work = commandsOf(interpreter, LOGIN_IMAGE.test(file) ? '' : `RUN ${quote(file)}`, false);
  const { context } = spawn(call, stsflg & PRC.M_HIBER ? afterWakeup(work) : work, {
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
    onEnd(status, { id }) {
      const mailbox = call.part(MadeDevices).byName.get(`MBA${mbxunt & 0xffff}`);
      if (mailbox instanceof Mailbox) mailbox.offer(terminationMessage(call, status, context), id);
    },
  });
  const created = context.part(Identity);
  created.privileges = created.permanentPrivileges = privileges;
  created.priority = Math.min(baspri & 0x1f, creator.priority);
  created.waitsForResources = (stsflg & PRC.M_SSRWAIT) === 0;
  created.creation = { flags: stsflg, mailboxUnit: mbxunt & 0xffff };
  if (pidadr !== 0) call.memory.setLong(pidadr, created.id);
  return SS.NORMAL;
};

export const processCreationServices: RoutineTable = { SYS$CREPRC: createProcess };
