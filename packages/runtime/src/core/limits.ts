import { MEGABYTE } from '../host/limits';

/** The pages that a process has touched: of its images, its stack and all that it has added. */
export const MAX_TOUCHED_BYTES = 256 * MEGABYTE;
/** How far the user stack grows. */
export const MAX_STACK_BYTES = 64 * MEGABYTE;
/** What a program can add to its images with $EXPREG, $CRETVA, LIB$GET_VM and dynamic strings. */
export const MAX_ADDED_BYTES = 192 * MEGABYTE;
/** The size of all global sections together. */
export const MAX_GLOBAL_BYTES = 192 * MEGABYTE;
/** How many timers, pending ASTs, channels, queued requests of a device, logical names or open files there can be. */
export const QUOTA = 10_000;
/** A program that reads on past the end of its input is ended after this many reads, as by a hang-up. */
export const MAX_READS_PAST_END = 1000;
/** A longer traceback shows this many innermost calls. */
export const MAX_TRACEBACK_LINES = 100;
/** How many handlers can be active at once, each for a condition that arose in the one before. */
export const MAX_NESTED_SIGNALS = 200;
/** How many calls from services and library routines back into the program can be under way at once. */
export const MAX_CALLS_BACK = 100_000;
/** How many processes can exist at once. Each image, and each command interpreter, has a machine of its own. */
export const MAX_PROCESSES = 32;
