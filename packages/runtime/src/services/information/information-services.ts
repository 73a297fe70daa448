import { JPI, SS } from '@vaxkit/starlet';
import { deviceBlock, deviceItem } from './device-items';
import { PROCESS_ITEM_SIZES, processItem } from './process-items';
import { nextScanned } from './process-scan';
import { SYSTEM_ITEM_SIZES, systemItem } from './system-items';
import type { ProcessContext } from '../../core/context';
import { Request } from '../../core/events/request';
import { bufferText, fillBuffer } from '../../core/memory/descriptors';
import {
  integerText,
  type ItemSizes,
  type ItemValue,
  readItemList,
  returnItem,
} from '../../core/memory/item-list';
import { Identity, NODE_NAME } from '../../core/processes/identity';
import { currentContext, Processes, targetProcess } from '../../core/processes/processes';
import { type Call, fail, Failure, type Routine, type RoutineTable } from '../../core/routine';
import { Channels } from '../../devices/channels';
import type { Device } from '../../devices/device';
import { Devices } from '../../devices/devices';

type Items = (code: number) => ItemValue | undefined;

/** An id of -1 starts a search of all processes or nodes, and the service leaves this in its place. */
const WILDCARD = 0xffffffff;
const WILDCARD_EXHAUSTED = 0xffff0001;

/** True if the id asks for the first of all nodes. There is only one, so the next call ends the search. */
function isWildcard(call: Call, idAddress: number, noMore: number): boolean {
  const id = idAddress === 0 ? 0 : call.memory.long(idAddress);
  if (id === WILDCARD_EXHAUSTED) fail(noMore);
  if (id === WILDCARD) call.memory.setLong(idAddress, WILDCARD_EXHAUSTED);
  return id === WILDCARD;
}

/** In a search of all processes, the id's low word tells how far it has come. Undefined if this is no search. */
function nextProcess(call: Call, pidadr: number): ProcessContext | undefined {
  const id = pidadr === 0 ? 0 : call.memory.long(pidadr);
  if (id >>> 16 !== WILDCARD >>> 16) return nextScanned(call, id);
  const last = id === WILDCARD ? 0 : id & 0xffff;
  const next =
    call.part(Processes).all.find((process) => process.part(Identity).id > last) ?? fail(SS.NOMOREPROC);
  call.memory.setWord(pidadr, next.part(Identity).id);
  return next;
}

export function processItems(call: Call, pidadr: number, prcnam: number): Items {
  const context = currentContext(nextProcess(call, pidadr) ?? targetProcess(call, pidadr, prcnam));
  return (code) => processItem(context, code, call.process);
}

export function systemItems(call: Call, csidadr: number, nodename: number): Items {
  if (!isWildcard(call, csidadr, SS.NOMORENODE)) {
    if (csidadr !== 0 && call.memory.long(csidadr) !== 0) fail(SS.NOSUCHNODE);
    if (nodename !== 0 && bufferText(call.memory, nodename) !== NODE_NAME) fail(SS.NOSUCHNODE);
  }
  return (code) => systemItem(call, code);
}

function deviceOf(call: Call, chan: number, devnam: number): Device {
  if ((chan & 0xffff) !== 0) return call.part(Channels).device(chan);
  return call.part(Devices).find(devnam === 0 ? fail(SS.IVDEVNAM) : bufferText(call.memory, devnam));
}

export function deviceItems(call: Call, chan: number, devnam: number): Items {
  const device = deviceOf(call, chan, devnam);
  return (code) => deviceItem(call, device, code);
}

function answer(call: Call, items: Items, itmlst: number, sizes: ItemSizes): void {
  readItemList(call.memory, itmlst).forEach((item, index) => {
    if (index === 0 && item.code === (JPI.GETJPI_CONTROL_FLAGS & 0xffff)) return;
    const value = items(item.code) ?? fail(SS.BADPARAM);
    const size = sizes.find(([, codes]) => codes.includes(item.code))?.[0];
    returnItem(call.memory, item, size && typeof value === 'number' ? integerText(value, size) : value, true);
  });
}

/**
 * The three services differ only in how their second and third arguments name the subject. None has to wait.
 * As on VMS, a failure shows in the status block too.
 */
function itemService(
  subject: (call: Call, id: number, name: number) => Items,
  sizes: ItemSizes = [],
): Routine {
  return (call, efn, id, name, itmlst, iosb, astadr, astprm) => {
    const request = new Request(call, { efn, iosb, astadr, astprm });
    try {
      answer(call, subject(call, id, name), itmlst, sizes);
    } catch (thrown) {
      if (thrown instanceof Failure) request.conclude(thrown.status);
      throw thrown;
    }
    request.complete(SS.NORMAL);
    return SS.NORMAL;
  };
}

function returnDeviceBlocks(call: Call, device: Device): number {
  const [, prilen = 0, pribuf = 0, scdlen = 0, scdbuf = 0] = call.args;
  const fits = (buffer: number, length: number): boolean =>
    buffer === 0 || fillBuffer(call.memory, buffer, deviceBlock(call, device), length);
  return [fits(pribuf, prilen), fits(scdbuf, scdlen)].includes(false) ? SS.BUFFEROVF : SS.NORMAL;
}

const getProcessInformation = itemService(processItems, PROCESS_ITEM_SIZES);
const getSystemInformation = itemService(systemItems, SYSTEM_ITEM_SIZES);
const getDeviceInformation = itemService(deviceItems);

export const informationServices: RoutineTable = {
  SYS$GETJPI: getProcessInformation,
  SYS$GETJPIW: getProcessInformation,
  SYS$GETSYI: getSystemInformation,
  SYS$GETSYIW: getSystemInformation,
  SYS$GETDVI: getDeviceInformation,
  SYS$GETDVIW: getDeviceInformation,
  SYS$GETCHN: (call, chan) => returnDeviceBlocks(call, call.part(Channels).device(chan)),
  SYS$GETDEV: (call, devnam) => returnDeviceBlocks(call, deviceOf(call, 0, devnam)),
};
