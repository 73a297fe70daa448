import { PRV, SS } from '@vaxkit/starlet';
import type { ProcessContext } from '../core/context';
import { Asts } from '../core/events/asts';
import { CommonClusters, EventFlags } from '../core/events/event-flags';
import { Request } from '../core/events/request';
import { Timers } from '../core/events/timers';
import { Wakeup } from '../core/events/wakeup';
import { bufferText } from '../core/memory/descriptors';
import { requirePrivilege } from '../core/processes/identity';
import { currentContext, targetProcess } from '../core/processes/processes';
import { type Call, fail, type RoutineTable, type Task, waitUntil } from '../core/routine';
import { clockTime } from '../core/time/system-time';
import { dueTime } from '../core/time/vms-time';

const MAX_CLUSTER_NAME_LENGTH = 15;
/** A repeating wake-up comes no faster than the clock ticks. */
const SHORTEST_INTERVAL = 10;
/** The flag of $SETIMR for a timer of processor time. */
const PROCESSOR_TIME = 1;
/** The flags of $SUSPND. */
const [KERNEL_SUSPEND, WAIT_IN_CALLERS_MODE] = [1, 2];

function dueAt(call: Call, address: number): number {
  return dueTime(BigInt.asIntN(64, call.memory.quad(address)), clockTime(call));
}

function clusterName(call: Call, descriptor: number): string {
  const name = bufferText(call.memory, descriptor).replace(/^_/, '');
  return name === '' || name.length > MAX_CLUSTER_NAME_LENGTH ? fail(SS.IVLOGNAM) : name;
}

/** Those of the image that a process is running. */
function timersOf(process: ProcessContext): Timers {
  return currentContext(process).part(Timers);
}

/** Waits on a cluster. One that an AST dissociates meanwhile ends the wait, and the service fails. */
function* waitForFlags(call: Call, efn: number, test: (cluster: number) => boolean): Task<number> {
  const flags = call.part(EventFlags);
  while (!test(flags.cluster(efn))) yield* waitUntil(() => !flags.exists(efn) || test(flags.cluster(efn)));
  return SS.NORMAL;
}

function waitForFlag(call: Call, efn: number): Task<number> {
  return waitForFlags(call, efn, (cluster) => (cluster & (1 << efn)) !== 0);
}

export const eventServices: RoutineTable = {
  SYS$SETEF: (call, efn) => call.part(EventFlags).change(efn, true),
  SYS$CLREF: (call, efn) => call.part(EventFlags).change(efn, false),

  SYS$READEF(call, efn, state) {
    const flags = call.part(EventFlags);
    call.memory.setLong(state, flags.cluster(efn));
    return flags.isSet(efn) ? SS.WASSET : SS.WASCLR;
  },

  SYS$WAITFR: waitForFlag,
  SYS$WFLOR: (call, efn, mask) => waitForFlags(call, efn, (cluster) => (cluster & mask) !== 0),
  SYS$WFLAND: (call, efn, mask) => waitForFlags(call, efn, (cluster) => (~cluster & mask) === 0),

  /** A flag that something else has set is cleared, and the wait goes on until the status block is filled. */
  *SYS$SYNCH(call, efn, iosb) {
    const flags = call.part(EventFlags);
    if (iosb === 0) return yield* waitForFlag(call, efn);
    const isFilled = (): boolean => call.memory.word(iosb) !== 0;
    while (!isFilled()) {
      flags.change(efn, false);
      yield* waitUntil(() => !call.memory.canRead(iosb, 2) || isFilled());
    }
    flags.change(efn, true);
    return SS.NORMAL;
  },

  SYS$ASCEFC(call, efn, name, _prot, perm) {
    const cluster = clusterName(call, name);
    if (perm & 1 && !call.part(CommonClusters).has(cluster)) requirePrivilege(call, PRV.M_PRMCEB);
    call.part(EventFlags).associate(efn, cluster, (perm & 1) !== 0);
    return SS.NORMAL;
  },

  SYS$DLCEFC(call, name) {
    call.part(CommonClusters).makeTemporary(clusterName(call, name));
    return SS.NORMAL;
  },

  SYS$DACEFC(call, efn) {
    call.part(EventFlags).associate(efn);
    return SS.NORMAL;
  },

  SYS$DCLAST(call, astadr, astprm) {
    const asts = call.part(Asts);
    asts.checkQuota();
    asts.queue(astadr, astprm);
    return SS.NORMAL;
  },

  SYS$SETAST(call, enbflg) {
    const asts = call.part(Asts);
    const status = asts.enabled ? SS.WASSET : SS.WASCLR;
    asts.enabled = (enbflg & 1) !== 0;
    return status;
  },

  SYS$SETIMR(call, efn, daytim, astadr, reqidt, flags) {
    const timers = call.part(Timers);
    const due = dueAt(call, daytim);
    timers.checkQuota();
    const request = new Request(call, { efn, iosb: 0, astadr, astprm: reqidt });
    const timer = { due, request: reqidt, expire: () => request.complete(SS.NORMAL) };
    if (flags & PROCESSOR_TIME) timers.addForProcessorTime(timer);
    else timers.add(timer);
    return SS.NORMAL;
  },

  SYS$CANTIM(call, reqidt) {
    call
      .part(Timers)
      .cancel(({ request }) => (reqidt === 0 ? typeof request === 'number' : request === reqidt));
    return SS.NORMAL;
  },

  *SYS$HIBER(call) {
    yield* call.part(Wakeup).hibernate();
    return SS.NORMAL;
  },

  SYS$WAKE(call, pidadr, prcnam) {
    targetProcess(call, pidadr, prcnam).part(Wakeup).pending = true;
    return SS.NORMAL;
  },

  *SYS$SUSPND(call, pidadr, prcnam, flags) {
    if (flags & KERNEL_SUSPEND) return SS.NOPRIV;
    if (flags & WAIT_IN_CALLERS_MODE) return SS.WAIT_CALLERS_MODE;
    const wakeup = targetProcess(call, pidadr, prcnam).part(Wakeup);
    wakeup.suspended = !wakeup.resumed;
    wakeup.resumed = false;
    yield* waitUntil(() => !call.part(Wakeup).suspended);
    return SS.NORMAL;
  },

  SYS$RESUME(call, pidadr, prcnam) {
    const wakeup = targetProcess(call, pidadr, prcnam).part(Wakeup);
    wakeup.resumed = !wakeup.suspended;
    wakeup.suspended = false;
    return SS.NORMAL;
  },

  /** Turns are short, so the others soon have theirs. */
  SYS$RESCHED: () => SS.NORMAL,

  SYS$SCHDWK(call, pidadr, prcnam, daytim, reptim) {
    const target = targetProcess(call, pidadr, prcnam);
    const timers = timersOf(target);
    const repeat = reptim === 0 ? 0n : BigInt.asIntN(64, call.memory.quad(reptim));
    if (repeat > 0n) fail(SS.IVTIME);
    const interval = Math.max(dueTime(repeat, 0), SHORTEST_INTERVAL);
    const schedule = (due: number): void => {
      const expire = (): void => {
        target.part(Wakeup).pending = true;
        if (repeat !== 0n) schedule(Math.max(due + interval, clockTime(call)));
      };
      timers.add({ due, expire, request: 'wake' });
    };
    const first = dueAt(call, daytim);
    if (repeat !== 0n && first + interval < clockTime(call)) fail(SS.IVTIME);
    timers.checkQuota();
    schedule(first);
    return SS.NORMAL;
  },

  SYS$CANWAK(call, pidadr, prcnam) {
    timersOf(targetProcess(call, pidadr, prcnam)).cancel(({ request }) => request === 'wake');
    return SS.NORMAL;
  },
};
