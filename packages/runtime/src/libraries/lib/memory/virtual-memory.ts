import { LIB, LIB_VM, SS } from '@vaxkit/starlet';
import { PagedZone } from './paged-zone';
import { Zone } from './zone';
import { UserZone, zoneAt, Zones } from './zones';
import { showLine } from '../../common/action-routine';
import { optionalAt, signedAt } from '../../common/arguments';
import { PAGE_BYTES } from '../../../core/memory/regions';
import { type Call, fail, Failure, type RoutineTable, type Task } from '../../../core/routine';

/** By the code of LIB$STAT_VM and LIB$SHOW_VM. Codes 0 and 4 show the three that follow them. */
function statistics(call: Call): Map<number, readonly [count: number, meaning: string]> {
  const { standard, pages, created } = call.part(Zones);
  const total = (count: (zone: Zone) => number): number =>
    [standard, ...created.values()].reduce((sum, zone) => sum + (zone instanceof Zone ? count(zone) : 0), 0);
  return new Map([
    [1, [total((zone) => zone.allocations), 'calls to LIB$GET_VM']],
    [2, [total((zone) => zone.releases), 'calls to LIB$FREE_VM']],
    [3, [total((zone) => zone.bytesInUse), 'bytes still allocated']],
    [5, [pages.allocations, 'calls to LIB$GET_VM_PAGE']],
    [6, [pages.releases, 'calls to LIB$FREE_VM_PAGE']],
    [7, [pages.bytesInUse / PAGE_BYTES, 'pages still allocated']],
  ]);
}

/** As C's malloc: 0 if there is no memory. */
function malloc(call: Call, bytes: number): number {
  try {
    return call.part(Zones).standard.allocate(Math.max(bytes, 1));
  } catch (thrown) {
    if (thrown instanceof Failure) return 0;
    throw thrown;
  }
}

function* getFromPages(call: Call, zone: PagedZone, size: number, base: number): Task<number> {
  call.memory.setLong(base, yield* zone.allocateOrExtend(call, signedAt(call, size)));
  return SS.NORMAL;
}

export const virtualMemoryRoutines: RoutineTable = {
  LIB$GET_VM(call, size, base, id) {
    const zone = zoneAt(call, id);
    if (zone instanceof UserZone) return zone.perform(call, 'allocate', [size, base]);
    if (zone instanceof PagedZone) return getFromPages(call, zone, size, base);
    call.memory.setLong(base, zone.allocate(signedAt(call, size)));
    return SS.NORMAL;
  },
  LIB$FREE_VM(call, size, base, id) {
    const zone = zoneAt(call, id);
    if (zone instanceof UserZone) return zone.perform(call, 'free', [size, base]);
    const knowsSize = zone.settings.flags & LIB_VM.M_VM_BOUNDARY_TAGS;
    zone.free(call.memory.long(base), knowsSize ? undefined : signedAt(call, size));
    return SS.NORMAL;
  },
  LIB$GET_VM_PAGE(call, count, base) {
    call.memory.setLong(base, call.part(Zones).pages.allocate(signedAt(call, count) * PAGE_BYTES));
    return SS.NORMAL;
  },
  LIB$FREE_VM_PAGE(call, count, base) {
    call.part(Zones).pages.free(call.memory.long(base), signedAt(call, count) * PAGE_BYTES);
    return SS.NORMAL;
  },

  LIB$STAT_VM(call, code, result) {
    const [count] = statistics(call).get(signedAt(call, code)) ?? fail(LIB.INVARG);
    call.memory.setLong(result, count);
    return SS.NORMAL;
  },
  LIB$SHOW_VM(call, codeAddress, action, argument) {
    const code = optionalAt(call, codeAddress, 0);
    const all = statistics(call);
    const codes = code === 0 || code === 4 ? [code + 1, code + 2, code + 3] : [code];
    const parts = codes.map((each) => (all.get(each) ?? fail(LIB.INVARG)).join(' '));
    return showLine(call, ` ${parts.join(', ')}`, action, argument);
  },

  LIB$VM_MALLOC: malloc,
  LIB$VM_CALLOC(call, count, size) {
    const address = malloc(call, count * size);
    if (address !== 0) call.memory.setBytes(address, new Uint8Array(count * size));
    return address;
  },
  LIB$VM_FREE(call, address) {
    if (address !== 0) call.part(Zones).standard.free(address);
    return 0;
  },
  LIB$VM_REALLOC(call, old, bytes) {
    const zone = call.part(Zones).standard;
    const oldSize = old === 0 ? 0 : zone.sizeOf(old);
    const address = oldSize === undefined ? 0 : malloc(call, bytes);
    if (address === 0 || !oldSize) return address;
    call.memory.setBytes(address, call.memory.bytes(old, Math.min(oldSize, bytes)));
    zone.free(old);
    return address;
  },
};
