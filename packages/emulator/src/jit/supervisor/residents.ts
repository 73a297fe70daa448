import { ProcessorRegister } from '../../architecture/processor-register';
import { READ_TAG } from '../../memory/translation-buffer';
import {
  block,
  brIf,
  copyMemory,
  i32,
  Label,
  repeatWhile,
  ret,
  select,
  set,
  v128,
  when,
  type Code,
  type Local,
} from '../../wasm';
import { SLOT_CONTEXT, SLOT_SERIAL } from '../contract/entry-slot';
import {
  MAX_PROCESSES,
  MAX_USES_BYTES,
  PAGE_FRAME,
  PAGE_RECORD_BYTES,
  PROCESS_SPACE,
  PUBLICATION_END,
  PUBLICATION_PAGES,
  PUBLICATION_SLOTS,
  PUBLICATION_STAMP,
  PUBLICATION_STAMP_PLACE,
  PUBLICATION_TURNS,
  PUBLICATIONS,
  PUBLICATIONS_LENGTH,
  RESIDENT_BYTES,
  SLOT_CONTENTS,
  SLOT_RECORD_BYTES,
  SPACE_CURRENT,
  SPACE_OLDEST,
  SPACE_OWNERS,
  SPACE_RESIDENTS,
  SYSTEM_SPACE,
  USE_BYTES,
  USE_TURNS,
  USES,
  USES_LENGTH,
} from '../contract/residents';
import { loadCell } from '../instructions/privileged-state';
import { increment } from '../kernels/kernel';
import type { ModuleWriter } from '../module/module-writer';
import { frameOf } from './page-tables';
import { defineRoutine, type Routine } from './routine';
import { admits, entryOf, modeOfUse } from './translation-buffer';

/** A miss costs about as much as admitting a page after this many flushes. Nothing tells when a page falls out of use. */
const TURNS_OF_A_USE = 32;

export interface Residents {
  /** Takes a kind of space that is being flushed, and withdraws its code. */
  readonly suspend: Routine;
  /**
   * Takes an address. If its space has been flushed, brings back the pages and the code that the owner had, as far as the
   * page tables now allow, and gives 1. Otherwise gives 0.
   */
  readonly resume: Routine;
  /** Takes a use that has missed. Its space must have been resumed. */
  readonly remember: Routine;
}

export function defineResidents(module: ModuleWriter, inspect: Routine, admit: Routine): Residents {
  const suspend = defineSuspend(module);
  const findResident = defineFindResident(module);
  const readmit = defineReadmit(module, admit);
  const republish = defineRepublish(module, inspect);
  const resume = defineRoutine(module, 1, 1, ([address, space]) => [
    set(space, spaceOf(address)),
    when(i32.load(space, SPACE_CURRENT), ret(0)),
    suspend(space),
    // P0BR tends to be the same whenever a process is current, and to differ for others. A wrong guess costs only time.
    i32.store(
      space,
      findResident(space, select(i32.ltS(address, 0), 0, loadCell(ProcessorRegister.P0BR))),
      SPACE_CURRENT,
    ),
    readmit(currentOf(space)),
    republish(currentOf(space)),
    1,
  ]);
  const remember = defineRoutine(module, 1, 0, ([use, resident, length]) => [
    set(resident, currentOf(spaceOf(use))),
    set(length, i32.load(resident, USES_LENGTH)),
    when(i32.eq(length, MAX_USES_BYTES), ret()),
    i32.store(i32.add(resident, length), use, USES),
    i32.store(i32.add(resident, length), TURNS_OF_A_USE, USES + USE_TURNS),
    i32.store(resident, i32.add(length, USE_BYTES), USES_LENGTH),
  ]);
  return { suspend, resume, remember };
}

function spaceOf(address: Code): Code {
  return select(i32.ltS(address, 0), SYSTEM_SPACE, PROCESS_SPACE);
}

function currentOf(space: Code): Code {
  return i32.add(i32.add(space, i32.load(space, SPACE_CURRENT)), SPACE_RESIDENTS);
}

function forEachRecord(at: Local, first: Code, end: Code, bytes: number, visit: Code): Code {
  return [set(at, first), repeatWhile(i32.ltU(at, end), [visit, increment(at, bytes)])];
}

/** Visits a resident's publications. `visit` may overwrite the one that it is at. */
function forEachPublication(resident: Code, start: Local, end: Local, visit: Code): Code {
  const first = i32.add(resident, PUBLICATIONS);
  return [
    set(start, first),
    repeatWhile(i32.ltU(start, i32.add(first, i32.load(resident, PUBLICATIONS_LENGTH))), [
      set(end, i32.add(start, i32.load(start, PUBLICATION_END))),
      visit,
      set(start, end),
    ]),
  ];
}

function slotsOf(publication: Code): Code {
  return i32.add(publication, i32.load(publication, PUBLICATION_SLOTS));
}

/** As `Publications.suspend`. */
function defineSuspend(module: ModuleWriter): Routine {
  return defineRoutine(module, 1, 0, ([space, resident, start, end, at, slot]) => {
    const withdraw = [
      set(slot, i32.load(at)),
      when(
        i32.eq(i32.load(slot, SLOT_SERIAL), i32.load(at, SLOT_CONTENTS + SLOT_SERIAL)),
        [SLOT_SERIAL, SLOT_CONTEXT].map((field) => i32.store(slot, 0, field)),
      ),
    ];
    return [
      set(resident, currentOf(space)),
      forEachPublication(
        resident,
        start,
        end,
        forEachRecord(at, slotsOf(start), end, SLOT_RECORD_BYTES, withdraw),
      ),
      i32.store(space, 0, SPACE_CURRENT),
      i32.store(space, 0, SPACE_RESIDENTS + PUBLICATIONS_LENGTH),
    ];
  });
}

/** From a kind of space and an owner to the offset of its resident. A new owner takes over the oldest. */
function defineFindResident(module: ModuleWriter): Routine {
  return defineRoutine(module, 2, 1, ([space, owner, index]) => {
    const place = i32.add(space, i32.shl(index, 2));
    const resident = i32.mul(i32.add(index, 1), RESIDENT_BYTES);
    return [
      forEachRecord(
        index,
        0,
        MAX_PROCESSES,
        1,
        when(i32.eq(i32.load(place, SPACE_OWNERS), owner), ret(resident)),
      ),
      set(index, i32.load(space, SPACE_OLDEST)),
      i32.store(space, i32.and(i32.add(index, 1), MAX_PROCESSES - 1), SPACE_OLDEST),
      i32.store(place, owner, SPACE_OWNERS),
      [USES_LENGTH, PUBLICATIONS_LENGTH].map((field) =>
        i32.store(i32.add(space, resident), 0, SPACE_RESIDENTS + field),
      ),
      resident,
    ];
  });
}

/** Admits a resident's uses. It drops those whose turns are over, that cannot be admitted, or that are listed twice. */
function defineReadmit(module: ModuleWriter, admit: Routine): Routine {
  return defineRoutine(module, 1, 0, ([resident, at, kept, use]) => {
    const dropped = new Label();
    const first = i32.add(resident, USES);
    const turns = i32.load(at, USE_TURNS);
    const visit = block(dropped, [
      set(use, i32.load(at)),
      brIf(dropped, i32.eqz(turns)),
      brIf(dropped, admits(entryOf(module, use, modeOfUse(use)), READ_TAG, use)),
      brIf(dropped, i32.eqz(admit(use))),
      i32.store(kept, use),
      i32.store(kept, i32.sub(turns, 1), USE_TURNS),
      increment(kept, USE_BYTES),
    ]);
    return [
      set(kept, first),
      forEachRecord(at, first, i32.add(first, i32.load(resident, USES_LENGTH)), USE_BYTES, visit),
      i32.store(resident, i32.sub(kept, first), USES_LENGTH),
    ];
  });
}

/** Puts a resident's slots back. It drops a publication whose turns are over, or whose region was revoked or has moved. */
function defineRepublish(module: ModuleWriter, inspect: Routine): Routine {
  return defineRoutine(module, 1, 0, ([resident, start, end, at, kept, use, entry]) => {
    const dropped = new Label();
    const first = i32.add(resident, PUBLICATIONS);
    const turns = i32.load(start, PUBLICATION_TURNS);
    const checkPage = [
      // Regions that follow one another are often in one page.
      when(i32.or(i32.eqz(entry), i32.ne(i32.load(at), use)), [
        set(use, i32.load(at)),
        set(entry, inspect(use)),
      ]),
      brIf(dropped, i32.or(i32.eqz(entry), i32.ne(frameOf(entry), i32.load(at, PAGE_FRAME)))),
    ];
    const visit = block(dropped, [
      brIf(dropped, i32.eqz(turns)),
      brIf(
        dropped,
        i32.ne(i32.load(i32.load(start, PUBLICATION_STAMP_PLACE)), i32.load(start, PUBLICATION_STAMP)),
      ),
      forEachRecord(at, i32.add(start, PUBLICATION_PAGES), slotsOf(start), PAGE_RECORD_BYTES, checkPage),
      forEachRecord(
        at,
        slotsOf(start),
        end,
        SLOT_RECORD_BYTES,
        v128.store(i32.load(at), v128.load(at, SLOT_CONTENTS)),
      ),
      i32.store(start, i32.sub(turns, 1), PUBLICATION_TURNS),
      when(i32.ne(kept, start), copyMemory(kept, start, i32.sub(end, start))),
      increment(kept, i32.sub(end, start)),
    ]);
    return [
      set(kept, first),
      forEachPublication(resident, start, end, visit),
      i32.store(resident, i32.sub(kept, first), PUBLICATIONS_LENGTH),
    ];
  });
}
