import { BRK, SS, TT } from '@vaxkit/starlet';
import { Request } from '../core/events/request';
import { bufferText } from '../core/memory/descriptors';
import { TERMINAL_NAME } from '../core/names/standard-names';
import { USER } from '../core/processes/identity';
import { type Call, fail, type Routine, type RoutineTable } from '../core/routine';
import { writeControl } from '../devices/carriage-control';
import { Devices } from '../devices/devices';
import { TerminalDevice } from '../devices/terminal-device';
import { TerminalOutput } from '../devices/terminal-output';

const DEFAULT_CONTROL = 0x20;
const MAX_MESSAGE_LENGTH = 16_350;
const MAX_REQUESTER = 63;
const SHORTEST_TIMEOUT = 5;

function terminalNamed(call: Call, name: string, ifNoTerminal: number): TerminalDevice {
  const device = call.part(Devices).find(name);
  return device instanceof TerminalDevice ? device : fail(ifNoTerminal);
}

/** False if the terminal is set to refuse broadcasts. */
function broadcast(call: Call, device: TerminalDevice, msgbuf: number, carcon: number): boolean {
  const text = msgbuf === 0 ? '' : bufferText(call.memory, msgbuf);
  if (text.length > MAX_MESSAGE_LENGTH) fail(SS.BADPARAM);
  const { trapBroadcast } = call.part(TerminalOutput);
  if (trapBroadcast) trapBroadcast(text);
  else if (device.describe().dependent & TT.M_NOBRDCST) return false;
  else device.write(text, writeControl(carcon));
  return true;
}

/** The status block counts the terminals that got the message and, in its last word, those that refused it. */
const breakThrough: Routine = (
  call,
  efn,
  msgbuf,
  sendto,
  sndtyp,
  iosb,
  carcon,
  _flags,
  reqid,
  timout,
  astadr,
  astprm,
) => {
  if (sndtyp > BRK.C_MAXSENDTYPE || reqid > MAX_REQUESTER || (timout > 0 && timout < SHORTEST_TIMEOUT))
    fail(SS.BADPARAM);
  const request = new Request(call, { efn, iosb, astadr, astprm });
  const named = sndtyp === BRK.C_DEVICE || sndtyp === BRK.C_USERNAME ? bufferText(call.memory, sendto) : '';
  const isFound = sndtyp !== BRK.C_USERNAME || named.trimEnd() === USER.name;
  const terminal = terminalNamed(call, sndtyp === BRK.C_DEVICE ? named : TERMINAL_NAME, SS.NOSUCHDEV);
  const isSent =
    isFound && broadcast(call, terminal, msgbuf, call.args.length < 6 ? DEFAULT_CONTROL : carcon);
  request.complete(SS.NORMAL, Number(isSent), Number(isFound && !isSent) << 16);
  return SS.NORMAL;
};

export const broadcastServices: RoutineTable = {
  SYS$BRKTHRU: breakThrough,
  SYS$BRKTHRUW: breakThrough,

  SYS$BRDCST(call, msgbuf, devnam, _flags, carcon) {
    const name = (devnam !== 0 && bufferText(call.memory, devnam)) || TERMINAL_NAME;
    broadcast(
      call,
      terminalNamed(call, name, SS.DEVOFFLINE),
      msgbuf,
      call.args.length < 4 ? DEFAULT_CONTROL : carcon,
    );
    return SS.NORMAL;
  },
};
