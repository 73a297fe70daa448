import { MemoryFaultReason } from '@vaxkit/emulator';
import { AP, REGISTER_NAMES, SP } from '@vaxkit/isa';
import { CONTROL_REGION } from '../checking/memory-check';
import type { OperandPlace } from '../state/operands';
import type { Account, Crash } from './crash';
import { addressText, misusedValue } from './values';

/** No instruction pushes more than this. */
const PUSH_REACH = 512;
const FIRST_PAGE = 0x200;

/** An instruction of the program was refused an address. */
export function accountForAccess(crash: Crash): Account {
  const { inspector, condition } = crash;
  const [reason, address] = condition.args;
  const isWrite = (reason & MemoryFaultReason.writeIntent) !== 0;
  const isReadable = inspector.readByte(address) !== undefined;
  const where = addressText(inspector, address);
  const message = `this ${isWrite ? 'writes to' : 'reads'} ${where}, ${isReadable && isWrite ? 'which is read-only' : 'where there is no memory'}`;

  const sp = inspector.registers[SP];
  if (isWrite && !isReadable && sp > CONTROL_REGION && Math.abs(sp - address) <= PUSH_REACH) {
    return {
      message: 'the stack is full',
      help: 'look for a routine that calls itself without end, or a loop that pushes and does not pop',
    };
  }
  const psect = isReadable ? inspector.program.psectAt(address) : undefined;
  const operand = crash.operands.find((place) => touches(place, address));
  const hasRunOn = operand?.specifier.mode === 'autoincrement' || operand?.specifier.index !== undefined;
  if (psect && !hasRunOn)
    return { message, help: `psect ${psect.name} is NOWRT: keep what changes in a psect that has WRT` };
  return { message, help: operand ? blameOperand(crash, operand, address) : blameInstruction(crash) };
}

function touches({ specifier, address, pointer }: OperandPlace, refused: number): boolean {
  const within = (start: number | undefined, size: number): boolean =>
    start !== undefined && (refused - start) >>> 0 < size;
  return within(pointer, 4) || within(address, specifier.operand.size);
}

function blameOperand(
  { inspector }: Crash,
  { specifier, base, pointer }: OperandPlace,
  refused: number,
): string {
  const { registers } = inspector;
  const isMapped = (address: number | undefined): boolean =>
    address !== undefined && inspector.readByte(address) !== undefined;
  if (specifier.index !== undefined && base !== undefined && isMapped(base)) {
    const index = `the index ${REGISTER_NAMES[specifier.index]} is ${registers[specifier.index] | 0}`;
    return `${index}, which leads outside ${addressText(inspector, base)}; it counts elements from 0, and all 32 of its bits count`;
  }
  if (pointer !== undefined && base !== undefined) {
    return 'register' in specifier && specifier.register === AP
      ? `@ takes the argument for an address, but it is ${misusedValue(base)}: pass an address with PUSHAL, or leave out the @`
      : `@ takes the longword at ${addressText(inspector, pointer)} for an address, but that is ${misusedValue(base)}`;
  }
  if (!('register' in specifier))
    return refused < FIRST_PAGE
      ? 'a number needs # before it; without that, it is an address'
      : 'the address is outside the program: check the expression, and put # before a number';

  const name = REGISTER_NAMES[specifier.register];
  const value = registers[specifier.register];
  const { size } = specifier.operand;
  if (specifier.mode.startsWith('auto') && (isMapped(value - size) || isMapped(value)))
    return `${name} has run past the end of its data: check the count or the test that should end the loop`;
  if (isMapped(value)) return `the displacement is too large for what ${name} points at`;
  return `${name} holds ${misusedValue(value)}, which is no address: load an address with MOVAB or MOVAL, since MOVL loads what is stored there`;
}

function blameInstruction({ instruction }: Crash): string {
  const { group, name } = instruction?.opcode ?? {};
  if (group === 'character' || group === 'decimal' || group === 'crc')
    return 'the length runs past the end of a string: lengths come first, are words, and need # if they are numbers';
  if (name === 'RET') return 'FP, or the call frame that it points at, has been overwritten';
  return 'SP or a pointer does not hold the address that it should';
}
