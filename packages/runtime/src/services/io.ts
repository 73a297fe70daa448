import { CMB, IO, LNM, PRV, SS } from '@vaxkit/starlet';
import { checkedName } from './logical-names';
import { EventFlags } from '../core/events/event-flags';
import { Request } from '../core/events/request';
import { bufferText, MAX_STRING_LENGTH } from '../core/memory/descriptors';
import { LogicalNames, plainName } from '../core/names/logical-names';
import { requirePrivilege } from '../core/processes/identity';
import { type Call, fail, type RoutineTable } from '../core/routine';
import { channelNumber, Channels } from '../devices/channels';
import type { Device } from '../devices/device';
import { Devices, MadeDevices } from '../devices/devices';
import { DEFAULT_MAILBOX_QUOTA, DEFAULT_MESSAGE_SIZE, Mailbox } from '../devices/mailbox';
import { isRead, isWrite } from '../devices/plain-devices';
import { TerminalDevice } from '../devices/terminal-device';
import { TerminalInput } from '../devices/terminal-input';
import { accessFile, isFileAccess } from '../rms/files/file-access';

/** CMB$M_READONLY and CMB$M_WRITEONLY, for each channel to a mailbox. $ASSIGN's flags are the same. */
class Directions {
  readonly byChannel = new Map<number, number>();
}

function checkDirection(call: Call, channel: number, code: number): void {
  const flags = call.part(Directions).byChannel.get(channel) ?? 0;
  const isOutput = isWrite(code) || code === IO.WRITEOF;
  if ((flags & CMB.M_READONLY && isOutput) || (flags & CMB.M_WRITEONLY && isRead(code))) fail(SS.ILLIOFUNC);
}

export function assignChannel(
  call: Call,
  device: Device,
  chan: number,
  mailbox?: Mailbox,
  flags = 0,
): number {
  if (device instanceof Mailbox && flags & CMB.M_READONLY && flags & CMB.M_WRITEONLY) fail(SS.BADPARAM);
  const channel = call.part(Channels).assign(device);
  if (device instanceof Mailbox) call.part(Directions).byChannel.set(channel, flags);
  call.memory.setWord(chan, channel);
  if (mailbox && device instanceof TerminalDevice) call.part(TerminalInput).associate(channel, mailbox);
  return SS.NORMAL;
}

/** As on VMS, a request that is refused still sets its event flag. */
function queueIo(call: Call): Request {
  const [efn, chan, func, iosb = 0, astadr = 0, astprm = 0, p1 = 0, p2 = 0, p3 = 0, p4 = 0, p5 = 0, p6 = 0] =
    call.args;
  try {
    const device = call.part(Channels).device(chan);
    if (device instanceof Mailbox) checkDirection(call, channelNumber(chan), func & IO.M_FCODE);
    const request = new Request(call, { efn, iosb, astadr, astprm });
    const parameters = [p1, p2, p3, p4, p5, p6] as const;
    const io = {
      context: call,
      channel: channelNumber(chan),
      code: func & IO.M_FCODE,
      modifiers: func,
      parameters,
      request,
    };
    if (isFileAccess(device, io)) accessFile(call, io);
    else device.queue(io);
    return request;
  } catch (thrown) {
    call.part(EventFlags).post(efn);
    throw thrown;
  }
}

export function createMailbox(
  call: Call,
  permanent: boolean,
  maxmsg: number,
  bufquo: number,
  logicalName?: string,
): Mailbox {
  const [made, names] = [call.part(MadeDevices), call.part(LogicalNames)];
  const table = permanent ? 'LNM$PERMANENT_MAILBOX' : 'LNM$TEMPORARY_MAILBOX';
  if (logicalName !== undefined) {
    const translation = names.find(logicalName, table)?.entry.values.at(0)?.text;
    const existing = translation && call.part(Devices).physical(translation.replace(/:$/, ''));
    if (existing instanceof Mailbox) return existing;
  }
  requirePrivilege(call, permanent ? PRV.M_PRMMBX : PRV.M_TMPMBX);
  if (maxmsg > MAX_STRING_LENGTH || bufquo > MAX_STRING_LENGTH) fail(SS.BADPARAM);
  const messageSize = maxmsg || DEFAULT_MESSAGE_SIZE;
  const mailbox: Mailbox = new Mailbox({
    name: made.nextName('MBA'),
    messageSize,
    quota: bufquo || Math.max(DEFAULT_MAILBOX_QUOTA, messageSize),
    remove() {
      made.byName.delete(mailbox.name);
      if (logicalName !== undefined) names.remove(logicalName, table);
    },
  });
  mailbox.permanent = permanent;
  if (logicalName !== undefined) {
    const values = [{ text: `${mailbox.name}:`, attributes: LNM.M_TERMINAL }];
    names.enter(names.firstTable(table), { ...plainName(logicalName, []), values });
  }
  made.byName.set(mailbox.name, mailbox);
  return mailbox;
}

export const ioServices: RoutineTable = {
  /** A terminal tells the mailbox `mbxnam` of input that no read is waiting for. */
  SYS$ASSIGN(call, devnam, chan, _acmode, mbxnam, flags) {
    const find = (name: number): Device => call.part(Devices).find(bufferText(call.memory, name));
    if (!call.memory.canWrite(chan, 2)) fail(SS.ACCVIO);
    const device = devnam === 0 ? fail(SS.IVDEVNAM) : find(devnam);
    const mailbox = mbxnam === 0 ? undefined : find(mbxnam);
    if (mailbox && !(mailbox instanceof Mailbox)) fail(SS.DEVNOTMBX);
    return assignChannel(call, device, chan, mailbox, flags);
  },

  SYS$DASSGN(call, chan) {
    call.part(TerminalInput).associate(channelNumber(chan));
    call.part(Channels).deassign(chan);
    return SS.NORMAL;
  },

  SYS$CANCEL(call, chan) {
    call.part(Channels).device(chan).cancel?.(channelNumber(chan), call);
    return SS.NORMAL;
  },

  SYS$QIO(call) {
    queueIo(call);
    return SS.NORMAL;
  },

  SYS$QIOW: (call) => queueIo(call).awaited(),

  SYS$CREMBX(call, prmflg, chan, maxmsg, bufquo, _promsk, _acmode, lognam, flags) {
    if ((prmflg & 0xff) > 1) fail(SS.IVSTSFLG);
    if (!call.memory.canWrite(chan, 2)) fail(SS.ACCVIO);
    const name = lognam === 0 ? undefined : checkedName(bufferText(call.memory, lognam));
    return assignChannel(
      call,
      createMailbox(call, (prmflg & 1) !== 0, maxmsg, bufquo, name),
      chan,
      undefined,
      flags,
    );
  },

  SYS$DELMBX(call, chan) {
    const device = call.part(Channels).device(chan);
    if (!(device instanceof Mailbox)) fail(SS.DEVNOTMBX);
    if (device.permanent) requirePrivilege(call, PRV.M_PRMMBX);
    device.permanent = false;
    return SS.NORMAL;
  },
};
