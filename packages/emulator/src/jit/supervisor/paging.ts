import { MemoryFaultReason, ScbVector } from '../../architecture/exceptions';
import { MODIFIED } from '../../architecture/page-table-entry';
import { DELTA, READ_TAG, WRITE_TAG } from '../../memory/translation-buffer';
import { GUEST_MEMORY_OFFSET } from '../../state';
import { displace, i32, ret, select, set, when, type Code } from '../../wasm';
import { PROCESS_SPACE } from '../contract/residents';
import { markedCode } from '../emit/memory-access';
import type { ModuleWriter } from '../module/module-writer';
import {
  FAULT_ADDRESS_OFFSET,
  FAULT_REASON_OFFSET,
  FAULT_VECTOR_OFFSET,
  isOutcomeFinal,
  noteOutcome,
  Outcome,
} from './cells';
import {
  allowsAccess,
  locateEntry,
  frameOf,
  isBeyondMemory,
  isModified,
  isValid,
  loadPhysical,
  markDirty,
} from './page-tables';
import { defineResidents, type Residents } from './residents';
import { defineRoutine, type Routine } from './routine';
import { admits, defineAdmit, defineFlushProcess, defineInspect, entryOf, useOf } from './translation-buffer';

/** What `demand` gives once the outcome is final. It is safe to read there. */
const NOT_LOCATED = 0;

export interface Paging {
  /**
   * Takes an address, a mode, and 1 for a write. Translates as the reference interpreter would for that access, and gives
   * where the byte lies in the state's buffer. It notes the outcome.
   */
  readonly demand: Routine;
  /** Takes an address and a mode that may be about to use it. Admits its page, if that changes nothing else. */
  readonly anticipate: Routine;
  /** Takes the same as `demand`, and gives 1 or 0 as PROBE would; or -1 if only the reference interpreter can tell. */
  readonly probe: Routine;
  readonly resume: Residents['resume'];
  /** Code that forgets the translations and the compiled code of P0 and P1 space. */
  readonly flushProcess: Code;
}

export function definePaging(module: ModuleWriter): Paging {
  const inspect = defineInspect(module);
  const admit = defineAdmit(module);
  const { remember, resume, suspend } = defineResidents(module, inspect, admit);
  const resumeSpace = (address: Code): Code => when(resume(address), noteOutcome(Outcome.admitted));
  const isAdmitted = (address: Code, mode: Code, tag: Code): Code =>
    admits(entryOf(module, address, mode), tag, address);

  const anticipate = defineRoutine(module, 2, 0, ([address, mode]) => [
    when(i32.or(isOutcomeFinal(), isAdmitted(address, mode, READ_TAG)), ret()),
    resumeSpace(address),
    when(admit(useOf(address, mode)), [remember(useOf(address, mode)), noteOutcome(Outcome.admitted)]),
  ]);

  const serveMiss = defineRoutine(module, 3, 0, ([address, mode, writes, place, entry]) => {
    const giveUpIf = (condition: Code): Code => when(condition, [noteOutcome(Outcome.unknown), ret()]);
    const faultUnless = (condition: Code, vector: number): Code =>
      when(i32.eqz(condition), [
        i32.store(FAULT_VECTOR_OFFSET, vector),
        i32.store(FAULT_REASON_OFFSET, select(writes, MemoryFaultReason.writeIntent, 0)),
        i32.store(FAULT_ADDRESS_OFFSET, address),
        noteOutcome(Outcome.fault),
        ret(),
      ]);
    const setModifyBit = [
      giveUpIf(markedCode(module.space, displace(place, GUEST_MEMORY_OFFSET), 4)),
      markDirty(place),
      i32.store(place, i32.or(entry, MODIFIED), GUEST_MEMORY_OFFSET),
    ];
    return [
      locateEntry(address, place, entry, giveUpIf(1)),
      set(entry, loadPhysical(place)),
      faultUnless(allowsAccess(entry, writes, mode), ScbVector.accessViolation),
      faultUnless(isValid(entry), ScbVector.translationNotValid),
      giveUpIf(isBeyondMemory(frameOf(entry))),
      when(writes, [markDirty(frameOf(entry)), when(i32.eqz(isModified(entry)), setModifyBit)]),
      giveUpIf(i32.eqz(admit(useOf(address, mode)))),
      remember(useOf(address, mode)),
      noteOutcome(Outcome.admitted),
    ];
  });

  const demand = defineRoutine(module, 3, 1, ([address, mode, writes, entry]) => {
    const misses = i32.eqz(admits(entry, select(writes, WRITE_TAG, READ_TAG), address));
    const failIfFinal = when(isOutcomeFinal(), ret(NOT_LOCATED));
    return [
      failIfFinal,
      set(entry, entryOf(module, address, mode)),
      when(misses, [resumeSpace(address), when(misses, serveMiss(address, mode, writes)), failIfFinal]),
      i32.add(i32.add(address, i32.load(entry, DELTA)), GUEST_MEMORY_OFFSET),
    ];
  });

  const probe = defineRoutine(module, 3, 1, ([address, mode, writes, place, spare]) => [
    anticipate(address, mode),
    when(isAdmitted(address, mode, select(writes, WRITE_TAG, READ_TAG)), ret(1)),
    locateEntry(address, place, spare, ret(-1)),
    allowsAccess(loadPhysical(place), writes, mode),
  ]);

  return {
    demand,
    anticipate,
    probe,
    resume,
    flushProcess: [defineFlushProcess(module)(), suspend(PROCESS_SPACE)],
  };
}
