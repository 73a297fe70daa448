import { LCK, LKI, PSL, SS } from '@vaxkit/starlet';
import { type Lock, LockManager } from './lock-manager';
import { Request } from '../../core/events/request';
import { integerText, type Item, readItemList } from '../../core/memory/item-list';
import { USER } from '../../core/processes/identity';
import { type Call, fail, type Routine, type RoutineTable } from '../../core/routine';

/** In a search, the caller's longword holds this bit and the identifier of the lock that was found last. */
const SEARCHING = 0x80000000;
const START = 0xffffffff;
/** In a returned length: the item did not fit. */
const OVERFLOW = 0x80000000;

const long = (value: number): string => integerText(value, 4);

/** The requested mode, the granted mode and the queue. */
function stateOf({ granted, wanted }: Lock): string {
  const queue = !wanted ? LKI.C_GRANTED : granted ? LKI.C_CONVERT : LKI.C_WAITING;
  return String.fromCharCode(
    (wanted ?? granted)?.mode ?? LCK.K_NLMODE,
    granted?.mode ?? LCK.K_NLMODE,
    queue & 0xff,
  );
}

function valueOf(lock: Lock, code: number): string {
  const { resource } = lock;
  const all = [...resource.locks];
  const converting = resource.queue.filter(({ granted }) => granted).length;
  const below = new Set(all.flatMap(({ children }) => [...children].map((child) => child.resource)));
  const items: [codes: number[], value: number | string][] = [
    [[LKI.PID], lock.holder.pid],
    [[LKI.STATE], stateOf(lock)],
    [[LKI.PARENT], lock.parent?.id ?? 0],
    [[LKI.LCKREFCNT], lock.children.size],
    [[LKI.LOCKID, LKI.REMLKID, LKI.MSTLKID, LKI.LKID], lock.id],
    [[LKI.CSID, LKI.MSTCSID, LKI.SYSTEM], 0],
    [[LKI.NAMSPACE], (USER.uic >>> 16) | (PSL.C_USER << 16)],
    [[LKI.RESNAM], resource.name],
    [[LKI.RSBREFCNT], below.size],
    [[LKI.VALBLK], resource.value],
    [[LKI.LCKCOUNT, LKI.GRANTCOUNT], all.length - resource.queue.length],
    [[LKI.CVTCOUNT], converting],
    [[LKI.WAITCOUNT], resource.queue.length - converting],
  ];
  const value = items.find(([codes]) => codes.includes(code))?.[1] ?? fail(SS.BADPARAM);
  return typeof value === 'string' ? value : long(value);
}

function listOf(manager: LockManager, lock: Lock, code: number): Lock[] | undefined {
  const all = [...lock.resource.locks];
  if (code === LKI.BLOCKING) return manager.blockersOf(lock);
  if (code === LKI.BLOCKEDBY) return all.filter((other) => manager.blockersOf(other).includes(lock));
  return code === LKI.LOCKS ? all : undefined;
}

function entryOf(lock: Lock): string {
  return `${long(lock.id)}${long(lock.holder.pid)}${long(0)}${stateOf(lock)}\0${long(lock.id)}${long(0)}`;
}

/** Unlike other services' returned lengths, this is a longword: the bytes stored, the size of a list's entry, and overflow. */
function store({ memory }: Call, item: Item, value: string, entryBytes = 0): void {
  const text = value.slice(0, item.length - (entryBytes && item.length % entryBytes));
  memory.setText(item.address, text);
  const overflow = text.length < value.length ? OVERFLOW : 0;
  if (item.lengthAddress !== 0)
    memory.setLong(item.lengthAddress, overflow | (entryBytes << 16) | text.length);
}

function lockAt({ memory, part }: Call, address: number): Lock {
  if (address === 0) fail(SS.NOMORELOCK);
  const [{ locks }, id] = [part(LockManager), memory.long(address) >>> 0];
  if (id !== 0 && !(id & SEARCHING)) return locks.get(id) ?? fail(SS.IVLOCKID);
  const after = id === START ? 0 : id & ~SEARCHING;
  const next = [...locks.values()].find((lock) => lock.id > after) ?? fail(SS.NOMORELOCK);
  memory.setLong(address, SEARCHING | next.id);
  return next;
}

const getInformation: Routine = (call, efn, lkidadr, itmlst, iosb, astadr, astprm) => {
  const request = new Request(call, { efn, iosb, astadr, astprm });
  const lock = lockAt(call, lkidadr);
  for (const item of readItemList(call.memory, itmlst)) {
    const list = listOf(call.part(LockManager), lock, item.code);
    if (list) store(call, item, list.map(entryOf).join(''), LKI.C_LENGTH);
    else store(call, item, valueOf(lock, item.code));
  }
  request.complete(SS.NORMAL);
  return SS.NORMAL;
};

export const lockInformationServices: RoutineTable = {
  SYS$GETLKI: getInformation,
  SYS$GETLKIW: getInformation,
};
