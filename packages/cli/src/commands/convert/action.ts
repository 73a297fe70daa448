import { UsageError } from '../../failure';
import { HostFiles } from '../../files/inputs';
import type { ArgumentsOf } from '../command';
import type { convertCommand } from './command';
import { list } from './list';
import { load } from './load';

type Arguments = ArgumentsOf<typeof convertCommand>;

export default function convert(args: Arguments): number {
  const files = new HostFiles(args.mount);
  const inputs = files.locate(args.files ?? [], ['.dat']);
  const loadOption = (['pad', 'truncate', 'exceptions'] as const).find((name) => args[name]);
  if (args.fdl !== undefined) return load(args.fdl, inputs, files, args);
  if (inputs.length === 0) throw new UsageError('name a file to read, or give --fdl to make one');
  if (loadOption) throw new UsageError(`--${loadOption} needs --fdl`);
  return list(inputs, files, args);
}
