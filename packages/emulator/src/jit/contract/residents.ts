import { RESIDENTS_OFFSET } from '../../state/layout';

// A resident is what is remembered of one process, or of system space, so that it can be brought back after a flush:
// the pages that it uses, and the slots of the entry table that it has. All values are byte offsets.

/** By the index of a region's function: a number that changes when the region's slots may no longer be brought back. */
export const STAMPS = RESIDENTS_OFFSET;
const STAMPS_BYTES = 0x40000;

/** A kind of space is these fields and then its residents. The offset from the first of the one that is current. */
export const SPACE_CURRENT = 0;
/** The index of the owner that will be replaced next. */
export const SPACE_OLDEST = 4;
/** The owner of each resident after the first. */
export const SPACE_OWNERS = 8;
/** The first resident is current from a flush until the supervisor resumes the space. It keeps nothing past either. */
export const SPACE_RESIDENTS = 0x400;

export const MAX_PROCESSES = 64;
export const RESIDENT_BYTES = 0x50000;

export const PROCESS_SPACE = STAMPS + STAMPS_BYTES;
/** It has only one owner. */
export const SYSTEM_SPACE = PROCESS_SPACE + SPACE_RESIDENTS + (1 + MAX_PROCESSES) * RESIDENT_BYTES;

/** The fields of a resident: how many bytes each of its lists has, and the lists. */
export const USES_LENGTH = 0;
export const PUBLICATIONS_LENGTH = 4;
export const USES = 8;
export const MAX_USES_BYTES = 0x2000;
export const PUBLICATIONS = USES + MAX_USES_BYTES;
export const MAX_PUBLICATIONS_BYTES = RESIDENT_BYTES - PUBLICATIONS;

/** A use is the address of a page plus an access mode. Then comes how many more flushes it will outlast. */
export const USE_TURNS = 4;
export const USE_BYTES = 8;

/** A publication is some slots of one region, and the conditions on which they hold. Where its stamp lies, and what that was. */
export const PUBLICATION_STAMP_PLACE = 0;
export const PUBLICATION_STAMP = 4;
/** How many more flushes it will outlast. */
export const PUBLICATION_TURNS = 8;
/** From its start to its slots, and to its end. */
export const PUBLICATION_SLOTS = 12;
export const PUBLICATION_END = 16;
/** Each page is a use, and then the physical address that it must have. */
export const PUBLICATION_PAGES = 20;
export const PAGE_FRAME = 4;
export const PAGE_RECORD_BYTES = 8;
/** Each slot is its place in the buffer, and then its contents. */
export const SLOT_CONTENTS = 4;
export const SLOT_RECORD_BYTES = 20;
