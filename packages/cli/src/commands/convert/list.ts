import { writeBytes } from '@vaxkit/runtime/internal';
import { EXIT_SUCCESS } from '../../failure';
import { prepareOutputs, withDataFile } from '../../files/data-files';
import { isDevice, STANDARD_OUTPUT } from '../../files/devices';
import { HostFiles } from '../../files/inputs';
import { outputPath } from '../../files/output-names';
import { writeOutputs } from '../../files/outputs';
import type { ArgumentsOf } from '../command';
import type { convertCommand } from './command';
import { chunksOf } from './lines';

import { lineOf, recordsIn } from './records';

type Arguments = ArgumentsOf<typeof convertCommand>;

/** Writes the records of some files as lines. */
export function list(inputs: readonly string[], files: HostFiles, args: Arguments): number {
  const output =
    args.output === undefined ? STANDARD_OUTPUT : outputPath(args.output, inputs[0], '.txt', files);
  function* lines(): Generator<string> {
    for (const record of recordsIn(inputs, files, args.key)) yield lineOf(record, args.escape);
  }
  prepareOutputs([output], inputs, files);
  if (isDevice(output))
    for (const contents of chunksOf(lines())) writeOutputs([{ path: output, contents }], []);
  else withDataFile(output, 'write', (...place) => writeBytes(...place, chunksOf(lines())));
  return EXIT_SUCCESS;
}
