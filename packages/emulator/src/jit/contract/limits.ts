/** The code cache holds at most this many regions and bytes of WebAssembly. The oldest regions give way. */
export const MAX_CACHED_REGIONS = 4096;
export const MAX_CACHED_BYTES = 16 << 20;

/**
 * The reference interpreter runs these. A program that ends sooner would not earn back the start of WebAssembly.
 * After many more the host would set about optimising that interpreter, just as its threads are wanted for WebAssembly.
 */
export const FIRST_INSTRUCTIONS = 1000;

/** A block is compiled when it has run this often, and with it those that are warm: that is cheaper than later. */
export const HOT_RUNS = 1024;
export const WARM_RUNS = 128;
/** The more is compiled, the less the rest can matter. So a warm block also needs a run for each so many instructions, up to a bound. Where the profile is flat, it needs that bound. */
export const INSTRUCTIONS_PER_WARM_RUN = 64;
export const MAX_WARM_RUNS = 512;
/** A block that has run this often is compiled with one that leads to it. */
export const MIN_LIKELY_RUNS = 16;

/**
 * A program has a flat profile if the fast interpreter runs this many sites in one tick of its clock, each of which has run
 * often enough to be familiar. Only then are blocks decoded: other programs gain more by compiling.
 */
export const FLAT_PROFILE_SITES = 3072;
export const FAMILIAR_RUNS = 8;
/** There a block is decoded when it has run this often. */
export const RUNS_BEFORE_DECODING = 8;
/** Its site is told of so many further runs at a time, which it may never make. */
export const RUNS_IN_ADVANCE = 15;
/**
 * A decoded block is rare while more instructions than this lie between its runs. The host's caches would not keep it if it
 * were compiled, so it must run this many times as often as another to be warm or hot.
 */
export const RARE_DISTANCE = 2048;
export const RARE_RUNS = 32;
/** A region with no more instructions than this is a short leaf, if it has no loop or call. */
export const MAX_LEAF_INSTRUCTIONS = 12;

/** So many instructions are interpreted before the first batch, and between two. That takes longer than a small batch does. */
export const FIRST_BATCH_INSTRUCTIONS = 50_000;
export const BATCH_INTERVAL = 60_000;

/** The reference interpreter takes about this many times as long as the fast one. */
export const REFERENCE_COST = 8;

/** The most addresses whose slow paths, or patches, are remembered. */
export const MAX_PROFILED_ADDRESSES = 1 << 18;

/** A region stops growing at this many instructions, and takes a few more to finish a block. */
export const MAX_REGION_INSTRUCTIONS = 600;
export const MAX_OVERRUN_INSTRUCTIONS = 40;
/** Unless the program is small, it stops at this many. The host optimises a short function sooner, and only if it is busy. */
export const SHORT_REGION_INSTRUCTIONS = 300;
/** Branch targets that have never run are added only to a region smaller than this. */
export const MAX_SPECULATIVE_INSTRUCTIONS = 80;

/** Once this many instructions are compiled, nothing is speculative. */
export const SMALL_PROGRAM_INSTRUCTIONS = 1000;
/** A smaller region is better compiled again as part of a larger one. */
export const MIN_COVERING_INSTRUCTIONS = 40;
/** If more of a region's trees than this must be cautious, all are. */
export const MAX_CAUTIOUS_TREES = 2;

/** A module takes no further region once it has about this many instructions, which bounds the compiler's memory. */
export const MAX_BATCH_WEIGHT = 3000;

/** A longer CASE table is read at run time. */
export const MAX_CASE_ENTRIES = 512;
/** The most targets of computed jumps that a region expects. */
export const MAX_EXPECTED_JUMPS = 96;

/** How many regions are kept for one address, as processes with different code there take turns. */
export const MAX_VERSIONS = 8;
