// LIB$DECODE_FAULT. The handler's frames stay on the stack while the action routine runs, and go when it has decided.
import { decodeSpecifiers, isLegalSpecifier } from '@vaxkit/isa';
import { CHF, DSC, LIB, PSL, SS } from '@vaxkit/starlet';
import { opcodeAt, operandsOf } from './definitions';
import { Description } from './description';
import { Fault } from './fault';
import { instructionBytes } from './operands';
import { callBackWithEscape } from '../../../core/calls/call-back';
import { push } from '../../../core/calls/call-frames';
import { signal } from '../../../core/conditions/signal';
import { readDescriptor } from '../../../core/memory/descriptors';
import { PC, SP, userPsl } from '../../../core/registers';
import { type Call, fail, type RoutineTable, type Task } from '../../../core/routine';

const DECODED: readonly number[] = [
  ...[SS.ACCVIO, SS.BREAK, SS.FLTDIV_F, SS.FLTOVF_F, SS.FLTUND_F],
  ...[SS.OPCCUS, SS.OPCDEC, SS.ROPRAND, SS.TBIT],
];

/** The longwords that follow a count. */
function listAt({ memory }: Call, address: number): number[] {
  return Array.from({ length: memory.byte(address) }, (_, index) => memory.long(address + 4 + 4 * index));
}

/** Fills in a description. Gives the fault that an operand would cause first, if there is one. */
function describe(
  call: Call,
  fault: Fault,
  into: Description,
  condition: number,
  definitions: number,
): number[] | undefined {
  const { psl } = fault;
  const registers = fault.registers();
  const { code, length } = opcodeAt(call.memory, registers[PC]);
  const operands = operandsOf(call.memory, code, definitions) ?? fail(SS.RESIGNAL);
  into.set('opcode', [code]);
  into.set('pc', [registers[PC]]);
  into.set('psl', [psl & PSL.M_TBIT ? psl | PSL.M_TP : psl]);
  into.set('originals', registers);
  const specifiers = decodeSpecifiers(instructionBytes(call), registers[PC] + length, operands);
  if (!specifiers?.every(isLegalSpecifier)) return [SS.RADRMOD];
  // An instruction that is partly done has its operands in registers.
  const evaluated = psl & PSL.M_FPD ? [] : specifiers;
  for (const [index, specifier] of evaluated.entries()) {
    const earlier = into.addOperand(index, specifier, registers, condition);
    if (earlier) return earlier;
  }
  registers[PC] += specifiers.reduce((sum, specifier) => sum + specifier.length, length);
  into.set('count', [evaluated.length]);
  into.set('registers', registers);
  return undefined;
}

/** Goes on after the instruction, or else before it, as if it had not begun. */
function resume(call: Call, fault: Fault, description: Description, isDone: boolean, deepest?: number): void {
  const { psl } = description;
  fault.dismiss(description.registers(isDone ? 'registers' : 'originals'), deepest);
  call.machine.psl = userPsl(isDone ? psl : psl & ~PSL.M_TP);
}

function resignal(fault: Fault, description: Description): void {
  const registers = description.registers('registers');
  for (const number of [0, 1, PC]) fault.setRegister(number, registers[number]);
  fault.psl = description.psl;
  fault.returnFromHandler(SS.RESIGNAL);
}

/** A bound procedure has its address, and the environment that it wants in R1. */
function procedureOf({ memory, registers }: Call, descriptor: number): number {
  const { type, pointer } = readDescriptor(memory, descriptor);
  if (type !== DSC.K_DTYPE_BPV) return pointer;
  registers[1] = memory.long(pointer + 4);
  return memory.long(pointer);
}

/** Serves the action routine's call of its signal procedure. The manual's text and its example order the arguments differently. */
function signalFor(call: Call, fault: Fault, description: Description, list: number): Task {
  const [flag = 0, ...others] = listAt(call, list);
  const isContext = (argument: number): boolean =>
    [argument, call.memory.long(argument)].includes(description.at.opcode);
  const condition = listAt(call, others.find((argument) => !isContext(argument)) ?? 0);
  const isFault = (call.memory.long(flag) & 1) !== 0;
  resume(call, fault, description, !isFault, list);
  return signal(call, condition.length > 0 ? condition : [0], isFault ? 'fault' : 'trap');
}

export const decodingRoutines: RoutineTable = {
  *LIB$DECODE_FAULT(call, signalArray, mechanism, action, argument, definitions) {
    const condition = call.memory.long(signalArray + CHF.L_SIG_NAME);
    if (!DECODED.includes(condition)) return SS.RESIGNAL;
    const fault = new Fault(call, signalArray, mechanism);
    const description = new Description(call, (call.registers[SP] -= Description.bytes));
    const earlier = describe(call, fault, description, condition, definitions);
    if (earlier) {
      resume(call, fault, description, false);
      return yield* signal(call, earlier, 'fault');
    }
    // An operand on top of the stack may lie where the signal array does.
    const original = listAt(call, signalArray);
    const signalCopy = push(call, [original.length, ...original]);
    const { opcode, pc, psl, registers, count, types, reads, writes, originals } = description.at;
    const outcome = yield* callBackWithEscape(call, procedureOf(call, action), (signalProcedure) => [
      ...[opcode, pc, psl, registers, count, types, reads, writes],
      ...[signalCopy, signalProcedure, opcode, argument, originals],
    ]);
    if ('escapeList' in outcome) return yield* signalFor(call, fault, description, outcome.escapeList);
    if (outcome.result & 1) resume(call, fault, description, outcome.result !== LIB.RESTART);
    else resignal(fault, description);
    return undefined;
  },

  /** The debugger never alters memory, so no breakpoint hides an opcode. */
  LIB$GET_OPCODE: ({ memory }, address) => memory.byte(address),
};
