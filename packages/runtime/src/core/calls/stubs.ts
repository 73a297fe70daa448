// The few instructions by which the program and the runtime hand control to each other.

const XFC = 0xfc;
const RET = 0x04;
const RSB = 0x05;

/** A called routine: an empty entry mask, the trap to the runtime, and the return. */
export const CALL_STUB = [0, 0, XFC, RET];
export const JSB_STUB = [XFC, RSB];
/** For an entry of unknown kind: it traps whether its first word is taken as an entry mask or as code. */
export const EITHER_STUB = [XFC, 0, XFC, RET];

/**
 * The return address of every call that the runtime makes, and where VMS's condition handlers return too.
 * Whenever PC is here, SP tells which suspended task goes on.
 */
export const RESUME = 0x80000014;
export const RESUME_STUB = [XFC];

const [MOVL, JMP] = [0xd0, 0x17];
const [IMMEDIATE, ABSOLUTE, IN_AP, IN_SP] = [0x8f, 0x9f, 0x5c, 0x5e];
export const ESCAPE_STUB_BYTES = 24;

/** A procedure that stores the address of its argument list in `cell`, and goes on with the task whose mark is `sp`. */
export function escapeStub(cell: number, sp: number): Uint8Array {
  const long = (value: number): number[] => [value, value >>> 8, value >>> 16, value >>> 24];
  const code = [
    [MOVL, IN_AP, ABSOLUTE, ...long(cell)],
    [MOVL, IMMEDIATE, ...long(sp), IN_SP],
    [JMP, ABSOLUTE, ...long(RESUME)],
  ];
  return Uint8Array.of(0, 0, ...code.flat());
}
