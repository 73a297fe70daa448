import { JPI, SCH } from '@vaxkit/starlet';
import { VMS_VERSION } from './system-items';
import { WORKING_SET_PAGES } from '../memory/pages';
import { ProcessMessages } from '../../core/conditions/messages';
import type { Context, ProcessContext } from '../../core/context';
import { Asts } from '../../core/events/asts';
import { EventFlags } from '../../core/events/event-flags';
import { Wakeup } from '../../core/events/wakeup';
import { MAX_ADDED_BYTES, MAX_PROCESSES, QUOTA } from '../../core/limits';
import { integerText, type ItemSizes, type ItemValue } from '../../core/memory/item-list';
import { PAGE_BYTES, Regions } from '../../core/memory/regions';
import { DEFAULT_DISK, ROOT_DIRECTORY, TERMINAL_NAME } from '../../core/names/standard-names';
import {
  AUTHORIZED_PRIVILEGES,
  BASE_PRIORITY,
  Identity,
  NODE_NAME,
  USER,
} from '../../core/processes/identity';
import { masterOf, Processes } from '../../core/processes/processes';
import { ProcessorTime } from '../../core/time/processor-time';
import { DefaultProtection } from '../../rms/files/file-header';

const USER_MODE_BIT = 1 << 3;
const INNER_MODE_BITS = USER_MODE_BIT - 1;
/** Bits of $PCBDEF. */
const [RESIDENT, RESUME_PENDING, NO_RESOURCE_WAIT, WAKE_PENDING, INTERACTIVE] = [
  1 << 0,
  1 << 5,
  1 << 10,
  1 << 12,
  1 << 25,
];

/** The sizes of the numbers that are not longwords. */
export const PROCESS_ITEM_SIZES: ItemSizes = [
  [1, [JPI.VP_CONSUMER]],
  [2, [JPI.MAXDETACH, JPI.MAXJOBS, JPI.SHRFILLM]],
];

/** A process that waits for anything but a wake-up counts as computable. */
function stateOf(process: ProcessContext, caller: ProcessContext): number {
  const { suspended, hibernating, pending } = process.part(Wakeup);
  if (process === caller) return SCH.C_CUR;
  return suspended ? SCH.C_SUSP : hibernating && !pending ? SCH.C_HIB : SCH.C_COM;
}

/** The value of an item of $GETJPI. Counts of things that do not happen here, such as page faults, are 0. */
export function processItem(context: Context, code: number, caller = context.process): ItemValue | undefined {
  const { process, program } = context;
  const [identity, processes] = [context.part(Identity), context.part(Processes)];
  const isInteractive = masterOf(process) === processes.all[0];
  // The one identifier that a process holds is its UIC, with no attributes.
  const rights = integerText(USER.uic, 8);
  const values: readonly (readonly [codes: readonly number[], value: () => ItemValue])[] = [
    [[JPI.PID, JPI.INITIAL_THREAD_PID], () => identity.id],
    [[JPI.MASTER_PID], () => masterOf(process).part(Identity).id],
    [[JPI.OWNER], () => process.settings.owner?.part(Identity).id ?? 0],
    [[JPI.PRCCNT], () => processes.ownedBy(process).length],
    [
      [JPI.JOBPRCCNT],
      () => processes.all.filter((other) => masterOf(other) === masterOf(process)).length - 1,
    ],
    [[JPI.PRCLM], () => MAX_PROCESSES - 1],
    [[JPI.PROC_INDEX], () => identity.id & 0xff],
    [[JPI.IMAGECOUNT], () => identity.imageCount - Number(!program.isInterpreter)],
    [[JPI.PRCNAM], () => identity.name],
    [[JPI.USERNAME], () => USER.name.padEnd(12)],
    [[JPI.ACCOUNT], () => USER.account.padEnd(8)],
    [[JPI.UIC], () => USER.uic],
    [[JPI.GRP], () => USER.uic >>> 16],
    [[JPI.MEM], () => USER.uic & 0xffff],
    [[JPI.NODENAME], () => NODE_NAME],
    [[JPI.NODE_VERSION], () => VMS_VERSION],
    [[JPI.TERMINAL], () => (isInteractive ? `${TERMINAL_NAME}:` : '')],
    [[JPI.TT_PHYDEVNAM], () => (isInteractive ? `_${TERMINAL_NAME}:` : '')],
    [[JPI.TT_ACCPORNAM, JPI.TABLENAME, JPI.SYSTEM_RIGHTS, JPI.IMAGE_RIGHTS, JPI.CLASSIFICATION], () => ''],
    [[JPI.SCHED_CLASS_NAME, JPI.SUBSYSTEM_RIGHTS, JPI.INSTALL_RIGHTS], () => ''],
    [[JPI.RIGHTSLIST, JPI.PROCESS_RIGHTS], () => rights],
    [[JPI.RIGHTS_SIZE], () => rights.length],
    [[JPI.KT_COUNT], () => 1],
    [[JPI.CPU_ID], () => -1],
    [
      [JPI.STS],
      () =>
        RESIDENT |
        (context.part(Wakeup).resumed ? RESUME_PENDING : 0) |
        (context.part(Wakeup).pending ? WAKE_PENDING : 0) |
        (identity.waitsForResources ? 0 : NO_RESOURCE_WAIT) |
        (isInteractive ? INTERACTIVE : 0),
    ],
    [[JPI.CLINAME], () => 'DCL'],
    [
      [JPI.IMAGNAME],
      () => (program.isInterpreter ? '' : `${DEFAULT_DISK}:${ROOT_DIRECTORY}${program.images[0].name}.EXE;1`),
    ],
    [[JPI.MODE], () => (isInteractive ? JPI.K_INTERACTIVE : JPI.K_OTHER)],
    [[JPI.JOBTYPE], () => (isInteractive ? JPI.K_LOCAL : JPI.K_DETACHED)],
    [[JPI.STATE], () => stateOf(process, caller)],
    [[JPI.CREPRC_FLAGS], () => identity.creation.flags],
    [[JPI.TMBU], () => identity.creation.mailboxUnit],
    [[JPI.RMS_FILEPROT], () => context.part(DefaultProtection).mask],
    [[JPI.PRI, JPI.PRIB], () => identity.priority],
    [[JPI.AUTHPRI], () => BASE_PRIORITY],
    [[JPI.CURPRIV], () => identity.privileges],
    [[JPI.PROCPRIV], () => identity.permanentPrivileges],
    [[JPI.AUTHPRIV], () => AUTHORIZED_PRIVILEGES],
    [[JPI.IMAGPRIV, JPI.LAST_LOGIN_N], () => 0n],
    [[JPI.LOGINTIM, JPI.LAST_LOGIN_I], () => identity.loginTime],
    [[JPI.CPUTIM], () => context.part(ProcessorTime).ticks],
    [[JPI.ASTEN], () => INNER_MODE_BITS | (context.part(Asts).enabled ? USER_MODE_BIT : 0)],
    [[JPI.ASTACT], () => (context.part(Asts).inProgress ? USER_MODE_BIT : 0)],
    [[JPI.EFCS], () => context.part(EventFlags).cluster(0)],
    [[JPI.EFCU], () => context.part(EventFlags).cluster(32)],
    [[JPI.MSGMASK], () => context.part(ProcessMessages).parts],
    [[JPI.FREP0VA], () => context.part(Regions).programEnd],
    [[JPI.FREP1VA], () => context.part(Regions).controlStart - PAGE_BYTES],
    [[JPI.VIRTPEAK, JPI.WSPEAK, JPI.PPGCNT], () => context.part(Regions).programEnd / PAGE_BYTES],
    [[JPI.PGFLQUOTA, JPI.PAGFILCNT, JPI.FREPTECNT], () => MAX_ADDED_BYTES / PAGE_BYTES],
    [
      [JPI.WSSIZE, JPI.WSQUOTA, JPI.WSAUTH, JPI.WSEXTENT, JPI.WSAUTHEXT, JPI.DFWSCNT],
      () => WORKING_SET_PAGES,
    ],
    [
      [JPI.ASTLM, JPI.ASTCNT, JPI.BIOLM, JPI.BIOCNT, JPI.DIOLM, JPI.DIOCNT, JPI.BYTLM, JPI.BYTCNT],
      () => QUOTA,
    ],
    [[JPI.FILLM, JPI.FILCNT, JPI.TQLM, JPI.TQCNT, JPI.ENQLM, JPI.ENQCNT], () => QUOTA],
  ];
  const found = values.find(([codes]) => codes.includes(code));
  return found ? found[1]() : isProcessItem(code) ? 0 : undefined;
}

/** Each item's code has the kind of structure that holds it in the high byte. */
function isProcessItem(code: number): boolean {
  const ends = [JPI.LASTADR, JPI.LASTCTL, JPI.LASTPCB, JPI.LASTPHD];
  return ends.some((end) => code >> 8 === end >> 8 && code < end);
}
