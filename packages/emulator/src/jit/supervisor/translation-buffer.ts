import { MODE_MASK } from '../../architecture/psl';
import { PAGE_BYTES, PAGE_OFFSET_MASK } from '../../memory';
import {
  DELTA,
  EMPTY_LOW_TAG,
  FLAGS,
  IN_PROCESS_LIST,
  LOW_SLOTS_BYTES,
  PROCESS_LIST,
  REACH,
  READ_TAG,
  SLOT_MASK,
  tableOf,
  WRITE_TAG,
} from '../../memory/translation-buffer';
import { FLUSH_LIST_BYTES, TRANSLATION_OFFSET, TRANSLATION_TABLE_BYTES } from '../../state/layout';
import { i32, repeatWhile, ret, select, set, when, type Code, type Local } from '../../wasm';
import { slotCode } from '../emit/memory-access';
import type { ModuleWriter } from '../module/module-writer';
import {
  allowsAccess,
  frameOf,
  isBeyondMemory,
  isDirty,
  isModified,
  isValid,
  loadPhysical,
  locateEntry,
} from './page-tables';
import { defineRoutine, type Routine } from './routine';

// What `TranslationBuffer` does, under page tables. A use is the address of a page plus an access mode.

/** Where the entry for an address lies in the state's buffer. */
export function entryOf({ space }: ModuleWriter, address: Code, mode: Code): Code {
  const slot = slotCode({ ...space, scatterMask: -1, tableOffset: 0 }, address);
  return i32.add(i32.add(slot, i32.mul(mode, TRANSLATION_TABLE_BYTES)), tableOf(0));
}

/** Whether an entry's tag, which may be an expression, admits the byte at an address. */
export function admits(entry: Code, tag: Code, address: Code): Code {
  return i32.ltU(i32.sub(address, i32.load(i32.add(entry, tag))), REACH);
}

export function useOf(address: Code, mode: Code): Code {
  return i32.or(i32.and(address, ~PAGE_OFFSET_MASK), mode);
}

export function modeOfUse(use: Code): Code {
  return i32.and(use, MODE_MASK);
}

/** Sets `entry` to the page table entry for a use. Returns 0 from the function unless that lets the mode read a frame in memory. */
function inspect(use: Local, entry: Local, spare: Local): Code {
  return [
    locateEntry(use, entry, spare, ret(0)),
    set(entry, loadPhysical(entry)),
    [
      i32.eqz(isValid(entry)),
      i32.eqz(allowsAccess(entry, 0, modeOfUse(use))),
      isBeyondMemory(frameOf(entry)),
    ].map((fails) => when(fails, ret(0))),
  ];
}

/** From a use to the page table entry that `inspect` finds, or 0. */
export function defineInspect(module: ModuleWriter): Routine {
  return defineRoutine(module, 1, 1, ([use, entry, spare]) => [inspect(use, entry, spare), entry]);
}

/**
 * Admits a use for whatever needs neither a modify bit set nor a block marked dirty, and gives 1. It gives 0 if the page
 * cannot be read, or its entry has another translation, which is seldom enough to leave to the reference interpreter.
 */
export function defineAdmit(module: ModuleWriter): Routine {
  return defineRoutine(
    module,
    1,
    1,
    ([use, found, page, mode, delta, entry, neighbour, other, list, listBit]) => {
      const isFreelyWritable = i32.and(
        i32.and(isModified(found), allowsAccess(found, 1, mode)),
        isDirty(frameOf(found)),
      );
      const holdsPage = i32.and(admits(entry, READ_TAG, page), i32.eq(i32.load(entry, DELTA), delta));
      const isSystem = i32.shrU(page, 31);
      const addToList = [
        i32.store(entry, i32.or(i32.load(entry, FLAGS), listBit), FLAGS),
        set(list, i32.add(i32.mul(isSystem, FLUSH_LIST_BYTES), PROCESS_LIST)),
        i32.store(list, i32.add(i32.load(list), 1)),
        i32.store(i32.add(list, i32.shl(i32.load(list), 2)), i32.shrU(entry, 2)),
      ];
      /** Lets the lower of two pages reach into the higher, if their frames follow too, for each access that both allow. */
      const join = (distance: number): Code => {
        const [lower, lowerPage] = distance > 0 ? [entry, page] : [neighbour, other];
        const isContiguous = i32.eq(i32.load(neighbour, DELTA), delta);
        const inOneSpace = i32.geS(i32.xor(page, other), 0);
        return [
          set(other, i32.add(page, distance)),
          set(neighbour, entryOf(module, other, mode)),
          when(
            isContiguous,
            [READ_TAG, WRITE_TAG].map((tag) =>
              when(
                i32.and(inOneSpace, i32.and(admits(entry, tag, page), admits(neighbour, tag, other))),
                i32.store(lower, lowerPage, tag),
              ),
            ),
          ),
        ];
      };
      return [
        inspect(use, found, page),
        set(page, i32.and(use, ~PAGE_OFFSET_MASK)),
        set(mode, modeOfUse(use)),
        set(delta, i32.sub(frameOf(found), page)),
        set(entry, entryOf(module, page, mode)),
        when(i32.ne(i32.load(entry, READ_TAG), emptyTagOf(entry)), when(i32.eqz(holdsPage), ret(0))),
        set(listBit, i32.shl(IN_PROCESS_LIST, isSystem)),
        when(i32.eqz(i32.and(i32.load(entry, FLAGS), listBit)), addToList),
        i32.store(entry, delta, DELTA),
        i32.store(entry, i32.sub(page, PAGE_BYTES), READ_TAG),
        i32.store(
          entry,
          select(isFreelyWritable, i32.sub(page, PAGE_BYTES), i32.load(entry, WRITE_TAG)),
          WRITE_TAG,
        ),
        join(PAGE_BYTES),
        join(-PAGE_BYTES),
        1,
      ];
    },
  );
}

/** Forgets the translations of P0 and P1 space. */
export function defineFlushProcess(module: ModuleWriter): Routine {
  return defineRoutine(module, 0, 0, ([count, entry]) => [
    set(count, i32.load(PROCESS_LIST)),
    i32.store(PROCESS_LIST, 0),
    repeatWhile(count, [
      set(entry, i32.shl(i32.load(i32.shl(count, 2), PROCESS_LIST), 2)),
      i32.store(entry, i32.and(i32.load(entry, FLAGS), ~IN_PROCESS_LIST), FLAGS),
      // A page of system space may have taken the entry since it was listed.
      when(
        i32.geS(i32.add(i32.load(entry, READ_TAG), PAGE_BYTES), 0),
        [READ_TAG, WRITE_TAG].map((tag) => i32.store(entry, emptyTagOf(entry), tag)),
      ),
      set(count, i32.sub(count, 1)),
    ]),
  ]);
}

function emptyTagOf(entry: Code): Code {
  return select(
    i32.ltU(i32.and(i32.sub(entry, TRANSLATION_OFFSET), SLOT_MASK), LOW_SLOTS_BYTES),
    EMPTY_LOW_TAG,
    0,
  );
}
