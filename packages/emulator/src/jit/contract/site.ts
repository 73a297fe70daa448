import { SITE_HEADS_BYTES } from '../../state/layout';

// A site is a record of the profile, for a virtual address at which blocks start. These are the byte offsets of its fields.

export const SITE_ADDRESS = 0;
/** The next site of its hash chain, or 0. */
export const SITE_NEXT = 4;
/** How many blocks have started here outside compiled code. It may wrap round. */
export const SITE_RUNS = 8;
/** No block starts here in the fast interpreter once the runs have come to this. Where there is a region, they have. */
export const SITE_LIMIT = 12;
/** What the runs were when its heat was last taken back to nothing. */
export const SITE_BASE = 16;
/** The clock when a block last started here; 0 if none has. */
export const SITE_LAST_RUN = 20;
/** A word: if that block ended in RET, the register mask of the frame plus `MASK_IS_KNOWN`. */
export const SITE_FRAME_MASK = 24;
/** The other fields are bytes. The context in which that block ran. */
export const SITE_CONTEXT = 26;
export const SITE_IS_JUMP_TARGET = 27;
/** It must run two to this power times as often as another to be warm or hot. */
export const SITE_RELUCTANCE = 28;
/** 0, or else the kind of entry that a region last had here. */
export const SITE_HAD_ENTRY = 29;
/** A word: the number of its decoded block, or else how often it has been interpreted towards having one. */
export const SITE_BLOCK = 30;
export const SITE_BYTES = 32;

/** A decoded block runs a short leaf in less time than it takes to come to its region and back. */
export const PLAIN_ENTRY = 1;
export const LEAF_ENTRY = 2;

export const MASK_IS_KNOWN = 0x8000;

/**
 * The head of an address's chain is at the address shifted left by this, under this mask. Blocks seldom start at
 * neighbouring bytes, and a dense table touches fewer of the host's pages.
 */
export const HEAD_SHIFT = 1;
export const HEAD_MASK = SITE_HEADS_BYTES - 4;
