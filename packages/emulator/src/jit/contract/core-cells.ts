import { CORE_CELLS_OFFSET } from '../../state/layout';

// The core is the same for every machine, so what a region takes as constant it reads from these cells.

/** The translation table in use, as an offset from the first; and -1 if its slots are scattered, or else 0. */
export const TABLE_OFFSET = CORE_CELLS_OFFSET;
export const SCATTER_OFFSET = CORE_CELLS_OFFSET + 4;
export const MARKS_DISTANCE_OFFSET = CORE_CELLS_OFFSET + 8;
/** The model's system identification. */
export const MODEL_OFFSET = CORE_CELLS_OFFSET + 12;

/** Added to the place in the buffer of a byte of the current instruction, gives its virtual address. */
export const TO_ADDRESS_OFFSET = CORE_CELLS_OFFSET + 16;
/**
 * The place in the buffer at which the instruction must end. It is decoded on trust and checked once, so a specifier
 * that cannot be evaluated sets this to 0.
 */
export const LIMIT_OFFSET = CORE_CELLS_OFFSET + 20;
/** An i64 that lists the autoincrements and autodecrements of the current instruction. */
export const STEPS_OFFSET = CORE_CELLS_OFFSET + 24;
/** The virtual address of the last operand in memory that will be written. */
export const DESTINATION_OFFSET = CORE_CELLS_OFFSET + 32;

/** How many bytes of records the profile has. */
export const SITES_USED_OFFSET = CORE_CELLS_OFFSET + 36;
/** What a site is stamped with when it runs. It starts from 1. */
export const CLOCK_OFFSET = CORE_CELLS_OFFSET + 40;

/** For one call of the dispatcher: how many instructions were interpreted, and how often a region led to that. */
export const INTERPRETED_OFFSET = CORE_CELLS_OFFSET + 44;
export const DEPARTURES_OFFSET = CORE_CELLS_OFFSET + 48;
/** Why that call ended: an `Ending`. */
export const ENDING_OFFSET = CORE_CELLS_OFFSET + 52;

/** The context without the trap enables. An instruction that changes mode keeps this and `TABLE_OFFSET` up to date. */
export const SPACE_OFFSET = CORE_CELLS_OFFSET + 56;

/** How the dispatcher is to go about it: `Terms`. */
export const TERMS_OFFSET = CORE_CELLS_OFFSET + 60;
/** An address at which control last stopped in the middle of a block, and which is therefore no site. */
export const MID_BLOCK_OFFSET = CORE_CELLS_OFFSET + 64;
/** The fuel with which the call began, or that the fast interpreter last left. It differs once a region has run. */
export const STOPPED_AT_OFFSET = CORE_CELLS_OFFSET + 68;
/** The register mask of the frame that RET last unwound in the fast interpreter, plus `MASK_IS_KNOWN`. */
export const FRAME_MASK_OFFSET = CORE_CELLS_OFFSET + 72;

/** A block is decoded once it has been interpreted this often; or never, while this is 0. */
export const DECODE_AFTER_OFFSET = CORE_CELLS_OFFSET + 0x100;
/** How many bytes of decoded blocks there are. */
export const BLOCKS_USED_OFFSET = CORE_CELLS_OFFSET + 0x104;
/** Less the fuel, gives the count of instructions. It may wrap round. */
export const TIME_OFFSET = CORE_CELLS_OFFSET + 0x108;
/** How many familiar sites have run at this reading of the clock. */
export const BUSY_SITES_OFFSET = CORE_CELLS_OFFSET + 0x10c;
/** An i64 that counts their epochs, and the span of physical memory that the blocks of this one have. */
export const EPOCH_OFFSET = CORE_CELLS_OFFSET + 0x110;
export const SPAN_START_OFFSET = CORE_CELLS_OFFSET + 0x118;
export const SPAN_BYTES_OFFSET = CORE_CELLS_OFFSET + 0x11c;
/** 128 bytes for their decoder and their operands. */
export const BLOCK_SCRATCH_OFFSET = CORE_CELLS_OFFSET + 0x140;
