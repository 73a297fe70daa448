import { type ByteReader, DATA_SIZES, decodeInstruction, type Operand, type Specifier } from '@vaxkit/isa';
import { SS } from '@vaxkit/starlet';
import type { Fault } from './fault';
import { PC } from '../../../core/registers';
import { type Call, fail } from '../../../core/routine';

/** An operand is in registers from `register` up, or at `address`. A short literal or a branch has neither. */
export interface Place {
  readonly operand: Operand;
  readonly register?: number;
  readonly address?: number;
}

export interface FaultingInstruction {
  readonly mnemonic: string;
  readonly places: readonly Place[];
  /** R0 to PC, once all the specifiers have been evaluated. */
  readonly registersAfter: Uint32Array;
}

export function instructionBytes({ memory }: Call): ByteReader {
  return (address) => (memory.canRead(address, 1) ? memory.byte(address) : undefined);
}

/** Finds the operands of the instruction that has faulted, and changes nothing. */
export function faultingInstruction(call: Call, fault: Fault): FaultingInstruction {
  const registers = fault.registers();
  const { opcode, specifiers, length } =
    decodeInstruction(instructionBytes(call), registers[PC]) ?? fail(SS.RESIGNAL);
  const places = specifiers.map((specifier) => placeOf(call, specifier, registers));
  registers[PC] += length;
  return { mnemonic: opcode.name, places, registersAfter: registers };
}

/** Evaluates a specifier, which may step one of `registers`. */
export function placeOf(call: Call, specifier: Specifier, registers: Uint32Array): Place {
  const { operand, index } = specifier;
  if (specifier.mode === 'register') return { operand, register: specifier.register };
  const base = baseAddress(call, specifier, registers);
  if (base === undefined) return { operand };
  const offset = index === undefined ? 0 : registers[index] * DATA_SIZES[operand.type];
  return { operand, address: (base + offset) >>> 0 };
}

function baseAddress({ memory }: Call, specifier: Specifier, registers: Uint32Array): number | undefined {
  const size = DATA_SIZES[specifier.operand.type];
  const thenAdd = (register: number, step: number): number => (registers[register] += step) - step;
  const follow = (address: number, deferred: boolean): number =>
    deferred ? memory.long(address >>> 0) : address;
  switch (specifier.mode) {
    case 'registerDeferred':
      return registers[specifier.register];
    case 'autodecrement':
      return (registers[specifier.register] -= size);
    case 'autoincrement':
      return thenAdd(specifier.register, size);
    case 'autoincrementDeferred':
      return follow(thenAdd(specifier.register, 4), true);
    case 'displacement':
      return follow(registers[specifier.register] + specifier.displacement, specifier.deferred);
    case 'relative':
      return follow(specifier.target, specifier.deferred);
    case 'absolute':
      return specifier.target;
    case 'immediate':
    case 'inline':
      return specifier.address + specifier.length - size;
    default:
      return undefined;
  }
}
