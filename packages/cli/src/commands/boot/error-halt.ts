import type { Diagnostic } from '@vaxkit/diagnostics';
import { type ErrorHalt, type Machine, ScbVector } from '@vaxkit/emulator';
import { hex } from '@vaxkit/object-format';
import { PC } from '../final-state';
import type { Halt } from './slices';

const HELP: Readonly<Partial<Record<ErrorHalt, string>>> = {
  'interrupt stack not valid': 'the machine starts with SP zero; point it, or ISP, at the top of a stack',
  'invalid vector in the system control block': 'point SCBB at a table of longword-aligned handlers',
  'change mode on the interrupt stack': 'the machine starts on that stack; leave it with an REI first',
};

/** An error, if the processor halted itself. */
export function whyHalted(halt: Halt, { registers }: Machine): Diagnostic[] {
  if (halt.reason !== 'error-halt') return [];
  const { cause, vector } = halt;
  const message = `the processor halted at PC ${hex(registers[PC], 8)}, on the way to ${describeVector(vector)}: ${cause}`;
  return [{ severity: 'error', facility: 'VAXKIT', id: 'ERRHALT', message, help: HELP[cause] }];
}

function describeVector(vector: number): string {
  const name = Object.entries(ScbVector).find(([, offset]) => offset === vector)?.[0] ?? 'softwareInterrupt';
  return `vector ${hex(vector, 2)} (${name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)})`;
}
