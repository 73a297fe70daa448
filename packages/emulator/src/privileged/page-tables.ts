import {
  accessViolation,
  type Fault,
  MemoryFaultReason,
  translationNotValid,
} from '../architecture/exceptions';
import {
  allows,
  FRAME_MASK,
  MODIFIED,
  P0_REGION,
  P1_REGION,
  PAGE_NUMBER_MASK,
  REGION_SHIFT,
  SYSTEM_REGION,
  VALID,
} from '../architecture/page-table-entry';
import { ProcessorRegister } from '../architecture/processor-register';
import { KERNEL } from '../architecture/psl';
import { NO_ADDRESS, PAGE_OFFSET_MASK, PAGE_SHIFT, type PhysicalMemory, type Translator } from '../memory';
import type { SystemRegisters } from './system-registers';

const { P0BR, P0LR, P1BR, P1LR, SBR, SLR } = ProcessorRegister;

/** Why an entry cannot be reached: the complement of a reason mask, with this bit unless it is an access violation. */
const NOT_VALID = 0x100;
const BEYOND_LENGTH = ~MemoryFaultReason.lengthViolation;
const TABLE_BEYOND_LENGTH = ~(MemoryFaultReason.pageTableReference | MemoryFaultReason.lengthViolation);
const TABLE_PROTECTED = ~MemoryFaultReason.pageTableReference;
const TABLE_NOT_VALID = ~(MemoryFaultReason.pageTableReference | NOT_VALID);

/** Translates through the P0, P1 and system page tables. */
export class PageTables implements Translator {
  readonly usesMode = true;
  /** No table is kept of direct translations. */
  readonly directMask = 0;
  readonly #system: SystemRegisters;
  readonly #physical: PhysicalMemory;

  constructor(system: SystemRegisters, physical: PhysicalMemory) {
    this.#system = system;
    this.#physical = physical;
  }

  translate(address: number, write: boolean, mode: number): number | Fault {
    const intent = write ? MemoryFaultReason.writeIntent : 0;
    const entryAddress = this.#locateEntry(address);
    if (entryAddress < 0) return faultOf(entryAddress, intent, address);
    const entry = this.#physical.read32(entryAddress);
    // Protection counts even when the page is not valid (manual, E.2.2).
    if (!allows(entry, write, mode)) return accessViolation(intent, address);
    if (!(entry & VALID)) return translationNotValid(intent, address);
    if (write && !(entry & MODIFIED)) this.#physical.write32(entryAddress, entry | MODIFIED);
    return addressInFrame(entry, address);
  }

  peek(address: number, mode: number): number {
    const entry = this.#physical.peek32(this.#locateEntry(address));
    return entry & VALID && allows(entry, false, mode) ? addressInFrame(entry, address) : NO_ADDRESS;
  }

  isFreelyWritable(address: number, mode: number): boolean {
    const entry = this.#physical.peek32(this.#locateEntry(address));
    return (entry & MODIFIED) !== 0 && allows(entry, true, mode);
  }

  /** As PROBE asks: the page need not be valid, but the page that holds its entry must be. */
  isAccessible(address: number, write: boolean, mode: number): boolean {
    const entryAddress = this.#locateEntry(address);
    if (entryAddress === TABLE_NOT_VALID)
      throw faultOf(entryAddress, write ? MemoryFaultReason.writeIntent : 0, address);
    return entryAddress >= 0 && allows(this.#physical.read32(entryAddress), write, mode);
  }

  /**
   * The physical address of the page table entry for `address`, or a negative reason. If the way there leads out of
   * memory, this is where it does, so that the caller's read takes the machine check.
   */
  #locateEntry(address: number): number {
    const system = this.#system;
    const region = address >>> REGION_SHIFT;
    const page = pageNumber(address);
    if (region === SYSTEM_REGION) return page < system[SLR] ? system[SBR] + 4 * page : BEYOND_LENGTH;
    // P1 grows downwards, so its length register counts the pages that do not exist.
    const exists = region === P0_REGION ? page < system[P0LR] : region === P1_REGION && page >= system[P1LR];
    if (!exists) return BEYOND_LENGTH;
    return this.#locateProcessEntry(((region === P0_REGION ? system[P0BR] : system[P1BR]) + 4 * page) | 0);
  }

  /** A process's page tables lie in system space, where the processor reads them as the kernel would. */
  #locateProcessEntry(entryAddress: number): number {
    const physical = this.#physical;
    const system = this.#system;
    const page = pageNumber(entryAddress);
    if (entryAddress >>> REGION_SHIFT !== SYSTEM_REGION || page >= system[SLR]) return TABLE_BEYOND_LENGTH;
    const systemEntryAddress = system[SBR] + 4 * page;
    if (!physical.contains(systemEntryAddress, 4)) return systemEntryAddress;
    const systemEntry = physical.peek32(systemEntryAddress);
    if (!allows(systemEntry, false, KERNEL)) return TABLE_PROTECTED;
    return systemEntry & VALID ? addressInFrame(systemEntry, entryAddress) : TABLE_NOT_VALID;
  }
}

function faultOf(refusal: number, intent: number, address: number): Fault {
  const reason = (~refusal & ~NOT_VALID) | intent;
  return ~refusal & NOT_VALID ? translationNotValid(reason, address) : accessViolation(reason, address);
}

function pageNumber(address: number): number {
  return (address >>> PAGE_SHIFT) & PAGE_NUMBER_MASK;
}

function addressInFrame(entry: number, address: number): number {
  return ((entry & FRAME_MASK) << PAGE_SHIFT) | (address & PAGE_OFFSET_MASK);
}
