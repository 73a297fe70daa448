import type { Opcode } from '@vaxkit/isa';
import { fixedAddress, type Flow, type Instruction } from './instruction';

/** How an opcode sends control elsewhere, apart from a conditional branch. */
export type Transfer =
  'none' | 'jump' | 'case' | 'subroutine' | 'procedure' | 'return' | 'mode' | 'exception';

export const ENTRY_MASK_BYTES = 2;

export function transferOf({ name }: Opcode): Transfer {
  return TRANSFERS[name] ?? 'none';
}

/** Whether it calls the routine that an operand specifier names. */
export function isComputedCall(opcode: Opcode): boolean {
  const transfer = transferOf(opcode);
  return transfer === 'procedure' || (transfer === 'subroutine' && opcode.operands[0].access === 'address');
}

const TRANSFERS: Readonly<Partial<Record<string, Transfer>>> = {
  BRB: 'jump',
  BRW: 'jump',
  JMP: 'jump',
  CASEB: 'case',
  CASEW: 'case',
  CASEL: 'case',
  BSBB: 'subroutine',
  BSBW: 'subroutine',
  JSB: 'subroutine',
  CALLS: 'procedure',
  CALLG: 'procedure',
  RSB: 'return',
  RET: 'return',
  CHMK: 'mode',
  CHME: 'mode',
  CHMS: 'mode',
  CHMU: 'mode',
  REI: 'mode',
  // These always take an exception or switch process, so nothing is gained by compiling them.
  HALT: 'exception',
  BPT: 'exception',
  XFC: 'exception',
  BUGL: 'exception',
  BUGW: 'exception',
  LDPCTX: 'exception',
  SVPCTX: 'exception',
};

export function flowOf(instruction: Instruction, transfer: Transfer): Flow {
  const { operands, next, callee, cases } = instruction;
  // The region carries on only if the interpreter arrives at the next instruction.
  if (instruction.irregular) return direct(transfer === 'none' ? [next] : []);
  switch (transfer) {
    case 'return':
      return { kind: 'return' };
    case 'mode':
      return direct([]);
    case 'subroutine':
      return { kind: 'call', target: callee };
    case 'procedure':
      return { kind: 'call', target: callee === undefined ? undefined : (callee + ENTRY_MASK_BYTES) | 0 };
    case 'jump': {
      const target = fixedAddress(operands[0]);
      return target === undefined ? { kind: 'computed' } : direct([target]);
    }
    case 'case':
      return cases ? direct([...new Set([...cases, (next + 2 * cases.length) | 0])]) : { kind: 'computed' };
    default: {
      const destination = branchDestination(instruction);
      if (destination !== undefined) return direct([next, destination]);
      return direct(retriesInPlace(instruction) ? [next, next] : [next]);
    }
  }
}

/** The fast path of such an instruction fails too often to leave the region. It calls the interpreter and carries on. */
export function retriesInPlace(instruction: Instruction): boolean {
  return (
    instruction.awkward &&
    transferOf(instruction.opcode) === 'none' &&
    branchDestination(instruction) === undefined
  );
}

export function branchDestination({ operands }: Instruction): number | undefined {
  if (operands.length === 0) return undefined;
  const last = operands[operands.length - 1];
  return last.access === 'branch' ? fixedAddress(last) : undefined;
}

function direct(targets: readonly number[]): Flow {
  return { kind: 'direct', targets };
}
