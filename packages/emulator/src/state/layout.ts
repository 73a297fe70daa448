/**
 * Where everything lies in the one buffer that the interpreter and compiled code share.
 * All values are byte offsets.
 *
 *   cells | vector unit | staging | entry table | sites | translation buffers | compiler | paging | guest memory | marks
 */

export const REGISTER_COUNT = 16;
export const REGISTERS_OFFSET = 0;
export const PSL_OFFSET = 64;
/** How many instructions may still run before the engine must return. */
export const BUDGET_OFFSET = 68;
/**
 * The address of the last instruction that completed, or `NO_JUMP` if that is known to have gone on to the next. Compiled
 * code sets it only as it leaves, so it holds only where control is at something that is never compiled.
 */
export const JUMPED_FROM_OFFSET = 72;
export const NO_JUMP = -1;
/** Cells that only the JIT uses. */
export const JIT_CELLS_OFFSET = 128;
/** Where a call frame is gathered when its pages lie apart. */
export const FRAME_STAGING_OFFSET = 0x400;
export const CORE_CELLS_OFFSET = 0x800;
/** The privileged registers, by number, and a few cells that go with them. */
export const SYSTEM_REGISTERS_OFFSET = 0xe00;

/** What the supervisor has found out about an instruction. */
export const SUPERVISOR_CELLS_OFFSET = 0xf80;

export const VECTOR_STATE_OFFSET = 0x1000;
/** 16 registers of 64 quadwords, then 64 bytes of control registers. */
export const VECTOR_STATE_BYTES = 16 * 64 * 8 + 64;
/** Scratch space for compiled vector instructions: two planes of 64 longwords, and a quadword. */
export const VECTOR_STAGING_OFFSET = 0x3100;

/** Where compiled code gathers strings whose pages lie apart. Each place has room to spare at both ends. */
export const STRING_STAGING_OFFSET = 0x10000;
export const STRING_STAGING_BYTES = 0x10100;

/** By one-byte opcode: its operands, as the supervisor examines them. */
export const SUPERVISOR_TABLE_OFFSET = 0x3800;

/** What the fast interpreter looks operand specifiers up in. */
export const SPECIFIER_TABLES_OFFSET = 0x4000;

/** The JIT's hash table from guest address to compiled code. */
export const ENTRY_TABLE_OFFSET = 0x80000;
export const ENTRY_TABLE_BYTES = 0x80000;

/** The JIT's profile: the heads of hash chains, and the records in them. */
export const SITE_HEADS_OFFSET = 0x100000;
export const SITE_HEADS_BYTES = 0x20000;
/** The fast interpreter's hash table from guest address to decoded block. */
export const BLOCK_TABLE_OFFSET = 0x120000;
export const BLOCK_TABLE_BYTES = 0x20000;
export const SITES_OFFSET = 0x200000;
export const SITES_BYTES = 0x600000;

/** Processors stall a load that follows a store with the same low twelve bits, as to a register and from a low page's entry. */
const TRANSLATION_STAGGER = 0x980;
export const TRANSLATION_OFFSET = SITES_OFFSET + SITES_BYTES + TRANSLATION_STAGGER;
/** Enough for 256 MB of addresses. */
export const TRANSLATION_TABLE_BYTES = 0x800000;
/** One table for each access mode. */
export const TRANSLATION_TABLE_COUNT = 4;

/** What the compiler and the engine tell each other, and the templates. */
export const EXCHANGE_OFFSET = TRANSLATION_OFFSET + TRANSLATION_TABLE_COUNT * TRANSLATION_TABLE_BYTES;
export const EXCHANGE_BYTES = 0x300000 - TRANSLATION_STAGGER;
/** Where the compiler writes a function. */
export const OUTPUT_OFFSET = EXCHANGE_OFFSET + EXCHANGE_BYTES;
export const OUTPUT_BYTES = 0x600000;
/** The compiler's own objects, where it is WebAssembly. It starts afresh with each batch, and needs a small part. */
export const COMPILER_HEAP_OFFSET = OUTPUT_OFFSET + OUTPUT_BYTES;
const COMPILER_HEAP_BYTES = 0xb00000;

/** The blocks that the fast interpreter has decoded. */
export const BLOCKS_OFFSET = COMPILER_HEAP_OFFSET + COMPILER_HEAP_BYTES;
export const BLOCKS_BYTES = 0x400000;

/** Two lists of the translations that a flush must clear. Either has room for all. */
export const FLUSH_LISTS_OFFSET = BLOCKS_OFFSET + BLOCKS_BYTES;
export const FLUSH_LIST_BYTES = 0x810000;
/** A byte for each block of guest memory, which is 1 if it may have changed since the last snapshot. */
export const DIRTY_BLOCKS_OFFSET = FLUSH_LISTS_OFFSET + 2 * FLUSH_LIST_BYTES;
const DIRTY_BLOCKS_BYTES = 0x20000;
/** What the JIT remembers of each process. */
export const RESIDENTS_OFFSET = DIRTY_BLOCKS_OFFSET + DIRTY_BLOCKS_BYTES;
const RESIDENTS_BYTES = 0x15c0000;

/** Physical address 0. */
export const GUEST_MEMORY_OFFSET = RESIDENTS_OFFSET + RESIDENTS_BYTES;

/** The most that a VAX's 30-bit physical address space gives to memory. */
export const MAX_MEMORY_BYTES = 0x20000000;
/** What a machine has unless it is told otherwise. */
export const BARE_MEMORY_BYTES = 64 << 20;
export const HOSTED_MEMORY_BYTES = 256 << 20;
