export const MEGABYTE = 1 << 20;

const REGION_BITS = 0xc000_0000;

/** With mapping off, the processor ignores the bits that choose an address's region. So one in system space serves too. */
export function physicalAddress(address: number): number {
  return address & ~REGION_BITS;
}
