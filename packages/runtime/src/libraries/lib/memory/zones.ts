import { LIB, LIB_VM, SS } from '@vaxkit/starlet';
import { PagedZone } from './paged-zone';
import { DEFAULT_ZONE, PAGE_POOL, Zone, type ZoneSettings } from './zone';
import { optionalAt } from '../../common/arguments';
import { MAX_ZONES } from '../../common/limits';
import { libraryString } from '../../common/strings';
import { callBack, withStackSpace } from '../../../core/calls/call-back';
import { isSuccess } from '../../../core/condition-value';
import type { Context } from '../../../core/context';
import { PAGE_BYTES } from '../../../core/memory/regions';
import { type Call, fail, type RoutineTable, type Task } from '../../../core/routine';

const MAX_ALIGNMENT = 512;
const DEFAULT_EXTEND_PAGES = 16;
/** Places in the argument list of LIB$CREATE_VM_ZONE. */
const [INITIAL_SIZE_ARGUMENT, NAME_ARGUMENT, GET_PAGE_ARGUMENT] = [5, 10, 11];
/** The most lookaside lists of the two algorithms that have them. */
const MAX_LISTS: Readonly<Record<number, number | undefined>> = {
  [LIB_VM.K_VM_QUICK_FIT]: 128,
  [LIB_VM.K_VM_FREQ_SIZES]: 16,
};

/** A zone whose work is done by routines of the program. */
export class UserZone {
  constructor(
    readonly routines: Readonly<Record<'allocate' | 'free' | 'reset' | 'delete', number>>,
    readonly argument: number,
    readonly name: string,
  ) {}

  /** The zone's own argument comes last, by reference. */
  *perform(call: Call, operation: keyof UserZone['routines'], args: readonly number[] = []): Task<number> {
    const routine = this.routines[operation];
    if (routine === 0) return LIB.INVOPEZON;
    return yield* withStackSpace(call, 4, (address) => {
      call.memory.setLong(address, this.argument);
      return callBack(call, routine, [...args, address]);
    });
  }
}

export class Zones {
  readonly standard: Zone;
  readonly pages: Zone;
  readonly created = new Map<number, Zone | UserZone>();
  lastId = 0;

  constructor(context: Context) {
    this.standard = new Zone(context, DEFAULT_ZONE);
    this.pages = new Zone(context, PAGE_POOL);
  }
}

function createdZone(call: Call, idAddress: number): Zone | UserZone {
  return call.part(Zones).created.get(call.memory.long(idAddress)) ?? fail(LIB.BADBLOADR);
}

/** An id that is 0, or is left out, is the default zone's. */
export function zoneAt(call: Call, idAddress: number): Zone | UserZone {
  return optionalAt(call, idAddress, 0) === 0 ? call.part(Zones).standard : createdZone(call, idAddress);
}

function addZone(call: Call, idAddress: number, zone: Zone | UserZone): number {
  const zones = call.part(Zones);
  if (zones.created.size === MAX_ZONES) return LIB.INSVIRMEM;
  call.memory.setLong(idAddress, ++zones.lastId);
  zones.created.set(zones.lastId, zone);
  return SS.NORMAL;
}

function zoneSettings(call: Call): ZoneSettings {
  const [, algorithm, size, flags, extendPages, initialPages, grain, alignment, pageLimit] = Array.from(
    { length: 9 },
    (_, index) => optionalAt(call, call.args[index] ?? 0, 0),
  );
  const isPowerOfTwo = (value: number, least: number): boolean =>
    value === 0 || (value >= least && value <= MAX_ALIGNMENT && (value & (value - 1)) === 0);
  const isFirstFit = algorithm === 0 || algorithm === LIB_VM.K_VM_FIRST_FIT;
  const cannotExtend = (flags & LIB_VM.M_VM_NO_EXTEND) !== 0;
  const isValid = [
    algorithm >= 0 && algorithm <= LIB_VM.K_VM_FIXED,
    isFirstFit || (size > 0 && size <= (MAX_LISTS[algorithm] ?? Infinity)),
    flags >>> 8 === 0,
    initialPages >= Number(cannotExtend),
    pageLimit >= 0,
    isPowerOfTwo(grain, 8) && isPowerOfTwo(alignment, 4),
  ];
  if (isValid.includes(false)) fail(LIB.INVARG);
  const pages = cannotExtend ? initialPages : pageLimit;
  return {
    name: libraryString(call, call.args[NAME_ARGUMENT] ?? 0),
    algorithm: algorithm || LIB_VM.K_VM_FIRST_FIT,
    lookasideLists: algorithm in MAX_LISTS ? size : undefined,
    initialPages: initialPages || DEFAULT_EXTEND_PAGES,
    extendPages: extendPages || DEFAULT_EXTEND_PAGES,
    flags,
    grain: grain || DEFAULT_ZONE.grain,
    alignment: Math.max(alignment, DEFAULT_ZONE.alignment),
    fixedSize: algorithm === LIB_VM.K_VM_FIXED ? size : undefined,
    byteLimit: pages ? pages * PAGE_BYTES : undefined,
    freesAnyRange: isFirstFit && !(flags & LIB_VM.M_VM_BOUNDARY_TAGS),
  };
}

function* newZone(call: Call): Task<Zone> {
  const settings = zoneSettings(call);
  const [getPage = 0, freePage = 0] = call.args.slice(GET_PAGE_ARGUMENT);
  if (getPage === 0 && freePage === 0) return new Zone(call, settings);
  const zone = new PagedZone(call, settings, { getPage, freePage, pool: call.part(Zones).pages });
  const initialPages = optionalAt(call, call.args[INITIAL_SIZE_ARGUMENT], 0);
  if (initialPages > 0) yield* zone.extend(call, initialPages);
  return zone;
}

function* empty(call: Call, id: number, operation: 'reset' | 'delete'): Task<number> {
  const zone = createdZone(call, id);
  if (zone instanceof UserZone) return yield* zone.perform(call, operation);
  zone.reset();
  return operation === 'delete' && zone instanceof PagedZone ? yield* zone.release(call) : SS.NORMAL;
}

export const zoneRoutines: RoutineTable = {
  *LIB$CREATE_VM_ZONE(call, id) {
    return addZone(call, id, yield* newZone(call));
  },

  LIB$CREATE_USER_VM_ZONE: (call, id, argument, allocate, free, reset, remove, name) =>
    addZone(
      call,
      id,
      new UserZone(
        { allocate, free, reset, delete: remove },
        optionalAt(call, argument, 0),
        libraryString(call, name),
      ),
    ),

  LIB$RESET_VM_ZONE: (call, id) => empty(call, id, 'reset'),

  *LIB$DELETE_VM_ZONE(call, id) {
    const [key, zone] = [call.memory.long(id), createdZone(call, id)];
    const status = yield* empty(call, id, 'delete');
    if (isSuccess(status) || zone instanceof PagedZone) call.part(Zones).created.delete(key);
    return status;
  },

  /** The context is one more than the last id that was given. */
  LIB$FIND_VM_ZONE(call, context, id) {
    const least = call.memory.long(context);
    const next = [0, ...call.part(Zones).created.keys()].find((each) => each >= least) ?? fail(LIB.NOTFOU);
    call.memory.setLong(id, next);
    call.memory.setLong(context, next + 1);
    return SS.NORMAL;
  },

  /** A zone's books are out of the program's reach, so any that exists is sound. */
  LIB$VERIFY_VM_ZONE(call, id) {
    zoneAt(call, id);
    return SS.NORMAL;
  },
};
