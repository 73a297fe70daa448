import type { Fault } from '../architecture/exceptions';

/** Turns virtual addresses, signed or unsigned, into physical ones. */
export interface Translator {
  /** Whether the answer can depend on the access mode. */
  readonly usesMode: boolean;
  /** A translation is direct if the physical address is the virtual one under this mask. */
  readonly directMask: number;
  /** Translates for an access, setting the modify bit for a write. Returns or throws the fault if it is refused. */
  translate(address: number, write: boolean, mode: number): number | Fault;
  /** Translates for a read with no side effect. Gives `NO_ADDRESS` where the read would fault. */
  peek(address: number, mode: number): number;
  /**
   * Whether a page allows an access, given that another of its block does and so is contiguous with it. Absent where
   * the program could tell if a translation was made early.
   */
  allowsNeighbour?(address: number, write: boolean): boolean;
  /** Whether a write to a page that can be read would be allowed, and change no page table. Present where there are such. */
  isFreelyWritable?(address: number, mode: number): boolean;
}

export const NO_ADDRESS = -1;

const PHYSICAL_ADDRESS_MASK = 0x3fffffff;

/** Memory management off: the top two bits of an address are ignored. */
export const UNMAPPED: Translator = {
  usesMode: false,
  directMask: -1,
  translate: (address) => address & PHYSICAL_ADDRESS_MASK,
  peek: (address) => address & PHYSICAL_ADDRESS_MASK,
  allowsNeighbour: () => true,
};
