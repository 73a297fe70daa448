import type { Diagnostic } from '@vaxkit/diagnostics';
import { describeFdl, type FileDescription, parseFdl } from '@vaxkit/record-files';
import { type Rejection, writeRecords } from '@vaxkit/runtime/internal';
import { readText } from '@vaxkit/toolchain';
import { Failure, failure, UsageError } from '../../failure';
import { prepareOutputs, withDataFile } from '../../files/data-files';
import { deliver } from '../../files/deliver';
import { isDevice } from '../../files/devices';
import { HostFiles } from '../../files/inputs';
import { outputPath } from '../../files/output-names';
import { writeOutputs } from '../../files/outputs';
import type { ArgumentsOf } from '../command';
import type { convertCommand } from './command';
import { chunksOf } from './lines';

import { lineOf, recordsIn, refusal, type SourceRecord } from './records';

type Arguments = ArgumentsOf<typeof convertCommand>;

const REJECTION_HELP: Readonly<Record<Rejection['code'], string>> = {
  DUP: 'give the key DUPLICATES yes, or set such records aside with --exceptions FILE',
  RTL: 'cut such records with --truncate, or set them aside with --exceptions FILE',
  RTS: 'fill such records with --pad, or set them aside with --exceptions FILE',
  RSK: 'set such records aside with --exceptions FILE',
};

function readDescription(name: string, files: HostFiles): { file: string; description: FileDescription } {
  const input = files.openOne(name, ['.fdl']);
  const diagnostics: Diagnostic[] = [];
  const fdl = parseFdl(readText(input, diagnostics)?.text ?? '');
  for (const { code: id, message, line } of fdl.problems)
    diagnostics.push({ severity: 'error', facility: 'FDL', id, message, place: { file: input.name, line } });
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new Failure(diagnostics);
  const description = describeFdl(fdl);
  if (fdl.statements === 0) throw failure('NOFDL', `${input.name} describes nothing`);
  if (description.keys.length > 0 && description.organization !== 'indexed')
    throw failure(
      'NOTIDX',
      `${input.name} has keys, but its file is ${description.organization}`,
      'add ORGANIZATION indexed to its FILE section',
    );
  return { file: input.name, description };
}

/** Makes the file that an FDL file describes, and puts the records of the inputs in it. */
export function load(fdl: string, inputs: readonly string[], files: HostFiles, args: Arguments): number {
  if (args.output === undefined) throw new UsageError('--fdl needs -o, to name the file to make');
  const { file, description } = readDescription(fdl, files);
  const output = outputPath(args.output, inputs.at(0) ?? file, '.dat', files);
  const exceptions =
    args.exceptions === undefined ? undefined : outputPath(args.exceptions, output, '.exc', files);
  if (isDevice(output)) throw new UsageError('with --fdl, the output must be a file');
  if (args.pad && description.format !== 'fixed')
    throw new UsageError(`--pad is for fixed records, and ${file} has ${description.format} ones`);
  prepareOutputs(exceptions ? [output, exceptions] : [output], inputs, files);

  const rejected: string[] = [];
  let current!: SourceRecord;
  function* records(): Generator<SourceRecord> {
    for (current of recordsIn(inputs, files, args.key, args.escape)) yield current;
    // The refused records are saved first, so that a kill cannot leave an output without them.
    if (exceptions)
      writeOutputs([{ path: exceptions, contents: Buffer.concat([...chunksOf(rejected)]) }], []);
  }
  const onRejection = ({ code, reason }: Rejection): void => {
    if (!exceptions) throw refusal(code, reason, current, REJECTION_HELP[code]);
    rejected.push(lineOf(current, args.escape));
  };
  const options = { pad: args.pad ? ' ' : undefined, truncate: args.truncate, onRejection };
  const { read } = withDataFile(output, 'write', (...place) =>
    writeRecords(...place, description, records(), options),
  );
  const message = `${rejected.length} of ${read} records were refused, and are in ${exceptions}`;
  return deliver(
    [],
    rejected.length > 0 ? [{ severity: 'warning', facility: 'CONVERT', id: 'EXCEPTIONS', message }] : [],
    files,
    args,
  );
}
