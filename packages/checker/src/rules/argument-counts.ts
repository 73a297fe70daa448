import type { Finding } from '../findings/finding';
import { amountOfStack, counted, HOW_TO_CALL } from '../findings/wording';
import type { Routine, Visit } from '../flow/routine';
import { isConditional } from '../flow/successors';
import { callsProcedure } from '../program/entries';
import { type Instruction, LONGWORD } from '../program/model';
import { argumentsOf } from './argument-lists';
import type { Subject } from './subject';

/** Each call gets one finding at most, since one wrong count shows in several ways. */
export function* wrongCounts(subject: Subject): Generator<Finding> {
  for (const routine of subject.routines) {
    for (const [instruction, visits] of routine.visits) {
      const count = callsProcedure(instruction) ? argumentsOf(subject, visits[0])?.length : undefined;
      if (count === undefined) continue;
      const finding =
        tooFewPushes(visits, count, routine) ??
        (visits.length === 1 ? tooManyPushes(subject, visits[0], count, routine) : undefined) ??
        againstCallee(subject, visits[0], count);
      if (finding) yield finding;
    }
  }
}

function tooFewPushes(visits: readonly Visit[], count: number, { procedure }: Routine): Finding | undefined {
  const [{ instruction, state }] = visits;
  const isShort = ({ underflows, state: { slots } }: Visit): boolean =>
    underflows && (procedure !== undefined || slots.get(0)?.value?.kind === 'return address');
  if (instruction.opcode.name !== 'CALLS' || !visits.every(isShort)) return undefined;
  const pushed = -Number(state.depth);
  return {
    kind: 'ARGCOUNT',
    at: instruction,
    operand: 0,
    message: `the count is ${count}, but ${pushed === 0 ? 'nothing was' : `only ${amountOfStack(pushed)} ${pushed === LONGWORD ? 'was' : 'were'}`} pushed`,
    remedy: HOW_TO_CALL,
  };
}

/** Pushes that no call has come after, and that nothing ever reads or pops, can only have been meant as arguments. */
function tooManyPushes(
  subject: Subject,
  visit: Visit,
  count: number,
  { needed }: Routine,
): Finding | undefined {
  const { instruction, state } = visit;
  const { depth, slots } = state;
  if (instruction.opcode.name !== 'CALLS' || typeof depth !== 'number') return undefined;
  const extra: Instruction[] = [];
  for (let offset = depth + count * LONGWORD; ; offset += LONGWORD) {
    const { storedBy, isFresh } = slots.get(offset) ?? {};
    if (!storedBy || !isFresh || needed.has(storedBy) || !/^PUSH[LA]/.test(storedBy.opcode.name)) break;
    extra.push(storedBy);
  }
  if (extra.length === 0) return undefined;
  const pushed = count + extra.length;
  return {
    kind: againstCallee(subject, visit, count)?.kind ?? 'EXTRAARG',
    at: instruction,
    operand: 0,
    message: `the count is ${count}, but ${counted(pushed, 'argument')} ${pushed === 1 ? 'was' : 'were'} pushed`,
    related: { at: extra[0], message: 'this one is not passed' },
    remedy: `make the count #${pushed}`,
  };
}

function againstCallee(
  { flow }: Subject,
  { instruction, callee }: Visit,
  count: number,
): Finding | undefined {
  const site = { at: instruction, operand: 0 };
  if (callee?.kind === 'own') {
    const routine = flow.routineAt(callee.entry);
    const reader = routine?.procedure && firstVisits(routine).find(({ argument }) => argument > count);
    if (!reader) return undefined;
    return {
      ...site,
      kind: 'ARGCOUNT',
      message: `${callee.name} uses argument ${reader.argument}, but this call passes ${counted(count, 'argument')}`,
      related: { at: reader.instruction, message: 'it is used here' },
      remedy: HOW_TO_CALL,
    };
  }
  if (callee?.signature.linkage !== 'call') return undefined;
  const { least, most } = callee.signature.argumentCount;
  if (count >= least && count <= most) return undefined;
  const bound = least === most ? '' : count < least ? 'at least ' : 'at most ';
  const names = callee.signature.arguments.map(({ name, isOptional }) => (isOptional ? `[${name}]` : name));
  return {
    ...site,
    kind: count < least ? 'ARGCOUNT' : 'EXTRAARG',
    message: `${callee.name} takes ${bound}${counted(count < least ? least : most, 'argument')}, not ${count}`,
    remedy: `the call is ${callee.name}(${names.join(', ')})`,
  };
}

/** What a routine does before its first test, and so whatever it is given. */
function firstVisits({ visits }: Routine): Visit[] {
  const all = Array.from(visits.values(), ([visit]) => visit);
  const test = all.findIndex(({ instruction }) => isConditional(instruction));
  return test < 0 ? all : all.slice(0, test);
}
