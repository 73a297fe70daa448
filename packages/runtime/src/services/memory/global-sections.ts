import type { AddressSpace } from '@vaxkit/emulator';
import { SEC, SS } from '@vaxkit/starlet';
import type { Section } from './section';
import type { SystemContext } from '../../core/context';
import { MAX_GLOBAL_BYTES } from '../../core/limits';
import { bufferText } from '../../core/memory/descriptors';
import { PAGE_BYTES } from '../../core/memory/regions';
import { LogicalNames } from '../../core/names/logical-names';
import { Processes } from '../../core/processes/processes';
import { type Call, fail } from '../../core/routine';

const MAX_NAME_LENGTH = 43;
const MAX_TRANSLATIONS = 10;
const MINOR_BITS = 24;
/** The bits of an ident's first longword that count. */
const MATCH_CONTROL = 3;

/** The name and the version by which a program asks for a global section. */
export interface SectionId {
  readonly name: string;
  readonly version: number;
  /** SEC$K_MATALL, SEC$K_MATEQU or SEC$K_MATLEQ. */
  readonly match: number;
}

export function sectionId(call: Call, gsdnam: number, ident: number): SectionId {
  const name = translated(call, bufferText(call.memory, gsdnam));
  if (name === '' || name.length > MAX_NAME_LENGTH) fail(SS.IVLOGNAM);
  // What comes before a colon names a multiport memory, and there is none.
  if (name.includes(':')) fail(SS.SHMNOTCNCT);
  const [match, version] =
    ident === 0 ? [0, 0] : [call.memory.long(ident) & MATCH_CONTROL, call.memory.long(ident + 4)];
  return { name, version, match };
}

function translated(call: Call, name: string, depth = 0): string {
  if (name.startsWith('_')) return name.slice(1);
  const next = call.part(LogicalNames).translate(`GBL$${name}`);
  if (next === undefined || next === name) return name;
  return depth < MAX_TRANSLATIONS ? translated(call, next, depth + 1) : fail(SS.TOOMANYLNAM);
}

function accepts({ name, version, match }: SectionId, found: SectionId): boolean {
  if (name !== found.name || (found.version === 0 && version !== 0)) return false;
  if (match === SEC.K_MATALL || version === found.version) return true;
  return (
    match === SEC.K_MATLEQ &&
    version >>> MINOR_BITS === found.version >>> MINOR_BITS &&
    version < found.version
  );
}

/** The sections that any process may map. Each lasts as long as some image has it mapped. */
export class GlobalSections {
  static readonly scope = 'system';
  /** One that $DGBLSC has deleted has no id. */
  readonly #ids = new Map<Section, SectionId | undefined>();

  constructor(system: SystemContext) {
    system.part(Processes).betweenTurns = () => {
      for (const section of this.#ids.keys()) if (section.mappings.size > 1) section.reconcile();
    };
  }

  get freePages(): number {
    return [...this.#ids.keys()].reduce(
      (free, { traits }) => free - traits.pageCount,
      MAX_GLOBAL_BYTES / PAGE_BYTES,
    );
  }

  has(name: string): boolean {
    return [...this.#ids.values()].some((id) => id?.name === name);
  }

  /** Those of which an image has a page in this range. */
  mappedIn(space: AddressSpace, start: number, bytes: number): Section[] {
    const isInRange = (page: number): boolean => page >= start && page < start + bytes;
    return [...this.#ids.keys()].filter(({ mappings }) =>
      [...mappings].some((mapping) => mapping.space === space && [...mapping.pages.values()].some(isInRange)),
    );
  }

  find(wanted: SectionId): Section | undefined {
    if (wanted.match > SEC.K_MATLEQ) fail(SS.IVSECIDCTL);
    return [...this.#ids].findLast(([, id]) => id && accepts(wanted, id))?.[0];
  }

  add(section: Section, id: SectionId): void {
    this.#ids.set(section, id);
  }

  unname(section: Section): void {
    this.#ids.set(section, undefined);
  }

  remove(section: Section): void {
    this.#ids.delete(section);
  }
}
