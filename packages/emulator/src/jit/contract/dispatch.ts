import type { Signature } from '../../wasm';

// Fuel is how many instructions may still run. Room is how many more calls may nest on the host's stack. A region and
// the dispatcher return the fuel that is left, complemented if all that called them must return too. PC is then in its
// cell, and so are the condition codes.

/** Takes the number of the entry at which to start, fuel and room. */
export const REGION: Signature = { parameters: ['i32', 'i32', 'i32'], results: ['i32'] };

/** Takes the address and the context at which to return, fuel and room. */
export const DISPATCH: Signature = { parameters: ['i32', 'i32', 'i32', 'i32'], results: ['i32'] };

/**
 * The same, and a vector that it ignores. For each module that imports a function, V8 compiles an adapter in case that is
 * JavaScript, unless JavaScript could not have its signature.
 */
export const NESTED_DISPATCH: Signature = { parameters: [...DISPATCH.parameters, 'v128'], results: ['i32'] };

/** Has the reference interpreter run an instruction. Takes its address, the next, the fuel and its opcode. */
export const INTERPRET: Signature = { parameters: ['i32', 'i32', 'i32', 'i32'], results: ['i32'] };

/** The bits of `TERMS_OFFSET`. */
export const Terms = {
  /** Fuel that is too little for a region goes to the fast interpreter. */
  spendsAllFuel: 1,
  /** The fast interpreter may not run. */
  regionsOnly: 2,
} as const;

export const Ending = {
  /** There is too little fuel to start a region. */
  region: 0,
  /** A region left an instruction to the reference interpreter. */
  slowPath: 1,
  /** Control is at a site that has no credit, or at code that has no region and may not be interpreted. */
  site: 2,
  /** The fast interpreter left an instruction to the reference interpreter. */
  instruction: 3,
  /** The fast interpreter has no more fuel. */
  fuel: 4,
  /** Calls have nested as deeply as they may. */
  room: 5,
  /** The supervisor has left an interrupt for the machine's loop to grant, or has spent the fuel. */
  supervisor: 6,
} as const;
