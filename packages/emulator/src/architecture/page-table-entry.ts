/** The top two bits of a virtual address. The fourth region is reserved. */
export const P0_REGION = 0;
export const P1_REGION = 1;
export const SYSTEM_REGION = 2;
export const REGION_SHIFT = 30;
export const PAGE_NUMBER_MASK = 0x1fffff;

/** The fields of a page table entry. */
export const VALID = 1 << 31;
export const PROTECTION_SHIFT = 27;
const PROTECTION_MASK = 0xf;
export const MODIFIED = 1 << 26;
export const FRAME_MASK = 0x1fffff;

/** By protection code, how many modes, from kernel outwards, may read and write. Code 1 is reserved. */
// prettier-ignore
const READERS = [
  // NA  -   KW  KR  UW  EW  ERKW ER  SW  SREW SRKW SR  URSW UREW URKW UR
     0,  0,  1,  1,  4,  2,  2,   2,  3,  3,   3,   3,  4,   4,   4,   4,
];
// prettier-ignore
const WRITERS = [
     0,  0,  1,  0,  4,  2,  1,   0,  3,  2,   1,   0,  3,   2,   1,   0,
];

export function allows(entry: number, write: boolean, mode: number): boolean {
  return mode < (write ? WRITERS : READERS)[(entry >>> PROTECTION_SHIFT) & PROTECTION_MASK];
}
