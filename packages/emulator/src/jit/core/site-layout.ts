// A site is a record of the profile, for one virtual address. These are the byte offsets of its fields.

export const SITE_ADDRESS = 0;
/** The next site of its hash chain, or 0. */
export const SITE_NEXT = 4;
/** How many more blocks may start here before the engine is asked what to do. */
export const SITE_CREDIT = 8;
/** The epoch in which a block last started here; 0 if none has. */
export const SITE_LAST_RUN = 12;
/** Where the call at this address went. */
export const SITE_DESTINATION = 16;
/** Two bytes: to how many places that call has gone, up to `SEVERAL`; and whether a jump has come here. */
export const SITE_DESTINATIONS = 20;
export const SITE_IS_JUMP_TARGET = 21;
/** A word: how many instructions the last block that started here had, unless the reference interpreter ran one. */
export const SITE_LENGTH = 22;
export const SITE_BYTES = 24;

export const SEVERAL = 2;
