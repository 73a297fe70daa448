import { argumentPositions } from '@vaxkit/checker/internal';
import { AP } from '@vaxkit/isa';
import { routineSignature, type RoutineSignature } from '@vaxkit/starlet';
import { hex } from '../text/numbers';
import type { Account, Crash } from './crash';
import { addressText, misusedValue } from './values';

const LONGWORD = 4;

/** A service or a library routine raised the condition, so the fault is most likely in what it was given. */
export function accountForCall(crash: Crash, routine: string): Account {
  const signature = routineSignature(routine);
  const names = signature?.arguments.map(({ name }) => name).join(', ');
  const isAccess = crash.is('ACCVIO');
  const message = isAccess
    ? `${routine}, called here, could not use the address ${hex(crash.condition.args[1])}`
    : `${routine}, called here, signalled this`;
  const isInside = crash.inspector.target.isRuntimeCode(crash.pc) && signature?.linkage === 'call';
  const general = `check the arguments${names ? ` of ${routine}(${names})` : ''}, which are pushed last first`;
  return { message, help: (isAccess && isInside && blameArgument(crash, signature)) || general };
}

function blameArgument({ inspector, condition }: Crash, signature: RoutineSignature): string | undefined {
  const list = inspector.registers[AP];
  const count = inspector.readByte(list) ?? 0;
  const { least } = signature.argumentCount;
  if (count < least)
    return `it takes at least ${least} ${least === 1 ? 'argument' : 'arguments'}, but the count is ${count}`;
  const refused = condition.args[1];
  const isReadOnly = inspector.readByte(refused) !== undefined;
  for (const [position, { name, mechanism, bytes = 1, isOptional, access }] of argumentPositions(signature)) {
    const value = position <= count ? inspector.longwordAt(list + position * LONGWORD) : undefined;
    const title = `argument ${position} (${name})`;

    if (value === undefined || mechanism === 'value' || (value === 0 && isOptional)) continue;
    if (inspector.readByte(value) === undefined)
      return `${title} must be an address, but is ${misusedValue(value)}: pass it with PUSHAL or PUSHAQ, not PUSHL`;
    const data = mechanism === 'descriptor' ? (inspector.longwordAt(value + LONGWORD) ?? 0) : value;
    const length = mechanism === 'descriptor' ? (inspector.longwordAt(value) ?? 0) & 0xffff : bytes;
    if ((refused - data) >>> 0 >= Math.max(length, 1)) continue;
    if (isReadOnly && access !== 'read')
      return `${title} receives a result, so it must be in a psect that has WRT`;
    if (mechanism === 'descriptor')
      return `${title} must be the address of a descriptor, but ${addressText(inspector, value)} gives the length ${length} and the address ${hex(data)}`;
  }
  return undefined;
}
