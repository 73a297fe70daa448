import { formatRegisterMask, REGISTER_NAMES } from '@vaxkit/isa';

export const HOW_TO_CALL =
  'push one longword for each argument, the last one first, and give CALLS their number';

export function counted(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`;
}

export function amountOfStack(bytes: number): string {
  return bytes % 4 === 0 ? counted(bytes / 4, 'longword') : counted(bytes, 'byte');
}

export function listOfRegisters(registers: readonly number[]): string {
  const names = registers.map((register) => REGISTER_NAMES[register]);
  return names.length === 1 ? names[0] : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

export function maskWith(mask: number, registers: readonly number[]): string {
  return formatRegisterMask(
    registers.reduce((all, register) => all | (1 << register), mask),
    'entry',
  );
}
