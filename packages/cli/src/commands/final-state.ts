import { dirname } from 'node:path';
import type { Diagnostic } from '@vaxkit/diagnostics';
import { hex } from '@vaxkit/object-format';
import type { Product } from '../files/deliver';
import type { HostFiles } from '../files/inputs';
import { outputPath } from '../files/output-names';
import { checkOutputs } from '../files/outputs';

export const PC = 15;

/** How a program or a bare machine ended. A bare machine has no status. */
export interface FinalState {
  readonly reason: string;
  readonly status: number | null;
  readonly registers: readonly number[];
  readonly psl: number;
  readonly instructions: number;
}

const CUT_SHORT: Readonly<Partial<Record<string, readonly [id: string, message: string, help?: string]>>> = {
  limit: [
    'LIMIT',
    'the instruction limit was reached',
    'raise --max-instructions, or look for an endless loop there',
  ],
  interrupt: ['INTERRUPT', 'interrupted'],
  deadlock: ['DEADLOCK', 'the program waits for an event that nothing can cause'],
};

/** Where `--report` goes. A name that cannot be written is refused before the run, which may be long. */
export function placeReport(
  given: string | undefined,
  program: string,
  files: HostFiles,
): string | undefined {
  if (given === undefined) return undefined;
  const path = outputPath(given, program, '.json', files);
  if (!files.foldersToMake.has(dirname(path))) checkOutputs([path], files.pathsRead);
  return path;
}

/** The file of `--report`, if one was asked for. */
export function reportFile(path: string | undefined, state: FinalState): Product[] {
  const { reason, status, registers, psl, instructions } = state;
  const contents = `${JSON.stringify({ reason, status, registers, psl, instructions })}\n`;
  return path === undefined ? [] : [{ path, contents, despiteErrors: true }];
}

/** An error, if the run did not end by itself. */
export function whyCutShort({ reason, registers, instructions }: FinalState): Diagnostic[] {
  const known = CUT_SHORT[reason];
  if (!known) return [];
  const [id, cause, help] = known;
  const message = `${cause}, at PC ${hex(registers[PC], 8)} after ${instructions} instructions`;
  return [{ severity: 'error', facility: 'VAXKIT', id, message, help }];
}
