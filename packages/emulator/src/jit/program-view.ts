import { FP } from '@vaxkit/isa';
import { ENTRY_MASK_REGISTERS, FRAME_STATUS, STATUS_MASK_SHIFT } from '../architecture/call-frame';
import { NO_ADDRESS, type Memory } from '../memory';
import type { Processor } from '../processor/processor';
import type { ProgramView } from './plan/program';
import type { Profile } from './profile';

/** The program as it stands. */
export function viewProgram(
  cpu: Processor,
  profile: Profile,
  wasReached: (address: number) => boolean,
): ProgramView {
  const { memory, breakpoints, model } = cpu;
  return {
    byteAt: (address) => peekByte(memory, address),
    isVolatile: (address, length) => profile.isVolatile(address, length),
    isNative: (opcode) => model.support(opcode) === 'native',
    isAwkward: (address) => profile.isAwkward(address),
    onlyDestination: (address) => profile.sites.onlyDestination(address),
    hasBreakpoint: (address) => breakpoints.size > 0 && breakpoints.has(address >>> 0),
    wasReached,
    jumpTargetsNear: (address) => profile.jumpTargetsNear(address),
  };
}

/** The register mask in the current call frame; anything, if there is no frame. */
export function frameMaskOf({ memory, registers }: Processor): number {
  const address = (registers[FP] + FRAME_STATUS + STATUS_MASK_SHIFT / 8) | 0;
  return (peekByte(memory, address) | (peekByte(memory, (address + 1) | 0) << 8)) & ENTRY_MASK_REGISTERS;
}

/** Negative where a read would fault. */
export function peekByte(memory: Memory, address: number): number {
  const offset = memory.peek(address);
  return offset === NO_ADDRESS ? offset : memory.bytes[offset];
}
