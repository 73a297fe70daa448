import { LIB, SS } from '@vaxkit/starlet';
import { Zone, type ZoneSettings } from './zone';
import { callBack, withStackSpace } from '../../../core/calls/call-back';
import { isSuccess } from '../../../core/condition-value';
import { Heap } from '../../../core/memory/heap';
import { PAGE_BYTES } from '../../../core/memory/regions';
import { type Call, fail, Failure, type Task } from '../../../core/routine';

/** A program's routines in place of LIB$GET_VM_PAGE and LIB$FREE_VM_PAGE. For one that is 0, `pool` does the work. */
export interface PageSource {
  readonly getPage: number;
  readonly freePage: number;
  readonly pool: Zone;
}

interface Area {
  readonly pages: number;
  readonly address: number;
}

/** Both routines take a count and an address, by reference. Gives the status, and the address as the routine left it. */
function exchange(call: Call, routine: number, { pages, address }: Area): Task<[number, number]> {
  return withStackSpace(call, 8, function* (count) {
    call.memory.setLong(count, pages);
    call.memory.setLong(count + 4, address);
    return [yield* callBack(call, routine, [count, count + 4]), call.memory.long(count + 4)];
  });
}

/** A zone whose blocks lie in pages that the program supplies, as from a global section. */
export class PagedZone extends Zone {
  readonly #source: PageSource;
  readonly #heap: Heap;
  readonly #areas: Area[] = [];

  constructor(call: Call, settings: ZoneSettings, source: PageSource) {
    const heap = new Heap();
    super(call, settings, heap);
    this.#source = source;
    this.#heap = heap;
  }

  *extend(call: Call, pages: number): Task<void> {
    const { getPage, pool } = this.#source;
    const [status, address] =
      getPage === 0
        ? [SS.NORMAL, pool.allocate(pages * PAGE_BYTES)]
        : yield* exchange(call, getPage, { pages, address: 0 });
    if (!isSuccess(status)) fail(LIB.INSVIRMEM);
    this.#areas.push({ pages, address });
    this.#heap.add(address, pages * PAGE_BYTES);
  }

  /** As `allocate`, but asks for more pages if there is no room. */
  *allocateOrExtend(call: Call, bytes: number): Task<number> {
    try {
      return this.allocate(bytes);
    } catch (thrown) {
      if (!(thrown instanceof Failure) || thrown.status !== LIB.INSVIRMEM) throw thrown;
    }
    const { extendPages, byteLimit = Infinity } = this.settings;
    const needed = Math.ceil(this.rounded(bytes) / PAGE_BYTES);
    const left = this.#areas.reduce((rest, { pages }) => rest - pages, byteLimit / PAGE_BYTES);
    if (needed > left) fail(LIB.PAGLIMEXC);
    yield* this.extend(call, Math.min(Math.max(needed, extendPages), left));
    return this.allocate(bytes);
  }

  /** Gives back every page, and the status of the first failure to do so. */
  *release(call: Call): Task<number> {
    const { freePage, pool } = this.#source;
    let outcome: number = SS.NORMAL;
    for (const area of this.#areas.splice(0)) {
      if (freePage !== 0) {
        const [status] = yield* exchange(call, freePage, area);
        if (isSuccess(outcome)) outcome = status;
      } else if (pool.sizeOf(area.address) === area.pages * PAGE_BYTES) pool.free(area.address);
    }
    return outcome;
  }
}
