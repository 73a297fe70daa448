export { Memory, type MemoryEvents } from './memory';
export { bytesLeftInPage, PAGE_BYTES, PAGE_OFFSET_MASK, PAGE_SHIFT } from './page';
export type { PhysicalMemory, PhysicalSnapshot } from './physical-memory';
export { SparseSpace, type Protection, type Refusal, type SpaceSnapshot } from './sparse-space';
export { NO_ADDRESS, UNMAPPED, type Translator } from './translator';
