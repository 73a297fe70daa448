import { FIRST_ESCAPE_BYTE, type Opcode, type Operand } from '../opcodes/opcode';
import { opcodeByCode } from '../opcodes/table';
import { MAX_SHORT_LITERAL, MODE } from '../operands/addressing-mode';
import { PC } from '../operands/registers';

/** Gives the byte at an address, or undefined where there is none. */
export type ByteReader = (address: number) => number | undefined;

/** Bytes in a displacement. */
export type Width = 1 | 2 | 4;

/** What a specifier says. `branch` and `inline` are the operands that have no mode byte. */
export type Addressing =
  | { readonly mode: 'literal' | 'immediate' | 'inline'; readonly value: bigint }
  | { readonly mode: RegisterMode; readonly register: number }
  | {
      readonly mode: 'displacement';
      readonly register: number;
      readonly displacement: number;
      readonly width: Width;
      readonly deferred: boolean;
    }
  | { readonly mode: 'relative'; readonly target: number; readonly width: Width; readonly deferred: boolean }
  | { readonly mode: 'absolute' | 'branch'; readonly target: number };

type RegisterMode =
  | 'register'
  | 'registerDeferred'
  | 'autodecrement'
  | 'autoincrement'
  | 'autoincrementDeferred';

/** One operand as it lies in the instruction stream. */
export type Specifier = Addressing & {
  readonly operand: Operand;
  readonly address: number;
  readonly length: number;
  /** The index register, if there is one. */
  readonly index: number | undefined;
};

export interface Instruction {
  readonly opcode: Opcode;
  readonly address: number;
  /** Bytes of opcode and specifiers. A CASE instruction's table is not counted. */
  readonly length: number;
  readonly specifiers: readonly Specifier[];
}

/** Reads one instruction. Undefined for a reserved opcode, an index on an index, or bytes that run out. */
export function decodeInstruction(read: ByteReader, address: number): Instruction | undefined {
  const stream = new InstructionStream(read, address);
  const first = stream.byte();
  const opcode = opcodeByCode(first < FIRST_ESCAPE_BYTE ? first : first | (stream.byte() << 8));
  if (!opcode) return undefined;
  const specifiers = readSpecifiers(stream, opcode.operands);
  return specifiers && { opcode, address, length: stream.lengthFrom(address), specifiers };
}

/** Reads the specifiers that follow an opcode, for an instruction that the caller defines. */
export function decodeSpecifiers(
  read: ByteReader,
  address: number,
  operands: readonly Operand[],
): Specifier[] | undefined {
  return readSpecifiers(new InstructionStream(read, address), operands);
}

function readSpecifiers(stream: InstructionStream, operands: readonly Operand[]): Specifier[] | undefined {
  const specifiers: Specifier[] = [];
  for (const operand of operands) {
    const specifier = decodeSpecifier(stream, operand);
    if (!specifier) return undefined;
    specifiers.push(specifier);
  }
  return stream.ranOut ? undefined : specifiers;
}

function decodeSpecifier(stream: InstructionStream, operand: Operand): Specifier | undefined {
  const { address } = stream;
  let index: number | undefined;
  let addressing: Addressing;
  if (operand.access === 'branch') {
    addressing = { mode: 'branch', target: stream.target(operand.size) };
  } else if (operand.access === 'inline') {
    addressing = { mode: 'inline', value: stream.unsigned(operand.size) };
  } else {
    let byte = stream.byte();
    if (byte >> 4 === MODE.index) {
      index = byte & 0xf;
      byte = stream.byte();
      if (byte >> 4 === MODE.index) return undefined;
    }
    addressing = decodeAddressing(stream, byte, operand);
  }
  return { ...addressing, operand, address, length: stream.lengthFrom(address), index };
}

const REGISTER_MODES: readonly RegisterMode[] = [
  'register',
  'registerDeferred',
  'autodecrement',
  'autoincrement',
  'autoincrementDeferred',
];

function decodeAddressing(stream: InstructionStream, byte: number, operand: Operand): Addressing {
  if (byte <= MAX_SHORT_LITERAL) return { mode: 'literal', value: BigInt(byte) };
  const mode = byte >> 4;
  const register = byte & 0xf;
  if (mode >= MODE.byteDisplacement) {
    const width = (1 << ((mode - MODE.byteDisplacement) >> 1)) as Width;
    const deferred = (mode & 1) !== 0;
    return register === PC
      ? { mode: 'relative', target: stream.target(width), width, deferred }
      : { mode: 'displacement', register, displacement: stream.signed(width), width, deferred };
  }
  if (register === PC && mode === MODE.autoincrement)
    return { mode: 'immediate', value: stream.unsigned(operand.size) };
  if (register === PC && mode === MODE.autoincrementDeferred)
    return { mode: 'absolute', target: stream.signed(4) >>> 0 };
  return { mode: REGISTER_MODES[mode - MODE.register], register };
}

class InstructionStream {
  ranOut = false;
  readonly #read: ByteReader;

  constructor(
    read: ByteReader,
    public address: number,
  ) {
    this.#read = read;
  }

  byte(): number {
    const byte = this.#read(this.address);
    this.address = (this.address + 1) >>> 0;
    if (byte === undefined) this.ranOut = true;
    return byte ?? 0;
  }

  unsigned(size: number): bigint {
    let value = 0n;
    for (let shift = 0; shift < size * 8; shift += 8) value |= BigInt(this.byte()) << BigInt(shift);
    return value;
  }

  signed(size: number): number {
    return Number(BigInt.asIntN(size * 8, this.unsigned(size)));
  }

  /** Reads a displacement, which counts from its own end. */
  target(size: number): number {
    return (this.signed(size) + this.address) >>> 0;
  }

  lengthFrom(start: number): number {
    return (this.address - start) >>> 0;
  }
}
