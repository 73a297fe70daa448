import type { RoutineSignature, SignatureArgument } from '@vaxkit/starlet';
import type { Finding } from '../findings/finding';
import type { Value } from '../flow/state';
import { argumentPositions } from '../program/argument-positions';
import { type Datum, datumAt } from '../program/data';
import { callsProcedure } from '../program/entries';
import { type Address, type Instruction, isInstruction, itemAt, LONGWORD, nameOf } from '../program/model';
import { type Argument, argumentsOf } from './argument-lists';
import { maskRemedy } from './control';
import { overrun, storeInReadOnly } from './operands';
import type { Subject } from './subject';

/** No address of a program is in the first page. */
const FIRST_ADDRESS = 0x200;
const LONGEST_DESCRIPTOR = 12;
/** Arguments by value that are never addresses, as `astprm` or `p1` may be. */
const PLAIN_NUMBERS = /^(?:efn|chan|func|code|status|condition|count|acmode|flags)$/;
/** The last six arguments of $QIO mean what its function says. */
const DEPENDS_ON_FUNCTION = /^p\d$/;

/** One argument of one call of a system routine. */
interface Passing {
  readonly subject: Subject;
  readonly wanted: SignatureArgument;
  /** Such as `argument 1 of LIB$PUT_OUTPUT (text)`. */
  readonly title: string;
  readonly site: Pick<Finding, 'at' | 'operand' | 'related'>;
}

export function* wrongArguments(subject: Subject): Generator<Finding> {
  for (const call of subject.program.instructions.filter(callsProcedure)) {
    for (const visit of subject.visitsTo(call)) {
      const { callee } = visit;
      if (callee?.kind !== 'system' || callee.signature.linkage !== 'call') continue;
      yield* checkCall(subject, call, callee.signature, argumentsOf(subject, visit) ?? []);
    }
  }
}

function* checkCall(
  subject: Subject,
  call: Instruction,
  signature: RoutineSignature,
  given: readonly Argument[],
): Generator<Finding> {
  // With a wrong count, the arguments are not where they were meant to be.
  if (given.length < signature.argumentCount.least) return;
  for (const [position, wanted] of argumentPositions(signature)) {
    const { value, from = call } = given.at(position - 1) ?? {};
    const title = `argument ${position} of ${signature.name} (${wanted.name})`;
    const related =
      from.statement.line === call.statement.line ? undefined : { at: call, message: 'the call is here' };
    if (value && !DEPENDS_ON_FUNCTION.test(wanted.name))
      yield* checkArgument({ subject, wanted, title, site: { at: from, related } }, value);
  }
}

function* checkArgument(passing: Passing, value: Value): Generator<Finding> {
  const { wanted, subject } = passing;
  if (wanted.mechanism === 'value') {
    const datum = value.kind === 'address' && PLAIN_NUMBERS.test(wanted.name) && datumAt(value);
    if (datum) yield mismatch(passing, `the address of ${datum.name}`, 'pass the value, with PUSHL');
  } else if (value.kind === 'number' && value.value !== 0 && Math.abs(value.value) < FIRST_ADDRESS) {
    const remedy =
      wanted.mechanism === 'descriptor'
        ? 'make a descriptor, as .ASCID does, and pass its address with PUSHAQ'
        : 'put the number in memory, and pass its address with PUSHAL';
    yield mismatch(passing, `the number ${value.value}`, remedy);
  } else if (value.kind === 'contents') {
    const datum = datumAt({ ...value, kind: 'address' });
    if (datum && holdsNoPointer(subject, datum)) {
      const push = wanted.mechanism === 'descriptor' ? 'PUSHAQ' : 'PUSHAL';
      yield mismatch(
        passing,
        `the contents of ${datum.name}`,
        `pass its address, with ${push} ${datum.name}`,
      );
    }
  } else if (value.kind === 'address') {
    yield* checkAddress(passing, value);
  }
}

function holdsNoPointer(subject: Subject, { item, shape, bytes }: Datum): boolean {
  if (shape === 'descriptor' || shape === 'text' || bytes < LONGWORD) return true;
  const stored = item.section.valueAt(item.statement.offset, LONGWORD);
  if (stored?.kind !== 'number') return false;
  // A number that is written in the source may be a first value, but not for a pointer.
  if (stored.value !== 0) return Math.abs(stored.value) < FIRST_ADDRESS;
  return shape === 'reserved' && !subject.mayChange(item);
}

function* checkAddress(passing: Passing, address: Address): Generator<Finding> {
  const { subject, wanted, title, site } = passing;
  const item = itemAt(address);
  if (wanted.type === 'procedure' && isInstruction(item)) {
    const message = `${title} is called as a procedure, but ${nameOf(item) ?? 'this'} has no entry mask`;
    yield { ...site, kind: 'NOMASK', message, remedy: maskRemedy(item) };
  } else if (wanted.mechanism === 'descriptor') {
    const datum = datumAt(address);
    if (datum?.shape === 'text') {
      const remedy = `write ${datum.name} with .ASCID, which puts a descriptor before the text`;
      yield mismatch(passing, `the text at ${datum.name} itself`, remedy);
    } else if (datum && isBareBuffer(subject, datum)) {
      const remedy = `make a descriptor, with .LONG ${datum.item.statement.length} and then .ADDRESS ${datum.name}, and pass that`;
      yield mismatch(passing, `the buffer ${datum.name} itself`, remedy);
    }
  } else if (wanted.access !== 'read') {
    yield* storeInReadOnly(subject, site, address, `${title} is stored in`);
    if (wanted.bytes && wanted.bytes <= LONGWORD)
      yield* overrun(site, address, wanted.bytes, `${title} receives`);
  }
}

/** A descriptor that is filled in at run time is reserved as 8 bytes, or is stored in by name. */
function isBareBuffer(subject: Subject, { item, shape }: Datum): boolean {
  return (
    shape === 'reserved' &&
    item.statement.operator === '.BLKB' &&
    item.statement.length > LONGEST_DESCRIPTOR &&
    !subject.isStoredIn(item)
  );
}

function mismatch({ wanted, title, site }: Passing, given: string, remedy: string): Finding {
  const what = { value: 'a value', reference: 'an address', descriptor: 'the address of a descriptor' };
  return {
    ...site,
    kind: 'ARGMECH',
    message: `${title} is ${what[wanted.mechanism]}, but this passes ${given}`,
    remedy,
  };
}
