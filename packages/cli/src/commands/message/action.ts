import { type Diagnostic, hasErrors } from '@vaxkit/diagnostics';
import { compileMessages } from '@vaxkit/message';
import { writeObjectFile } from '@vaxkit/object-format';
import { readText } from '@vaxkit/toolchain';
import { buildTime } from '../../build-time';
import { Failure, UsageError } from '../../failure';
import { openGroups } from '../../files/build-inputs';
import { deliver, type Product } from '../../files/deliver';
import { HostFiles } from '../../files/inputs';
import { namesOneFile, outputPath } from '../../files/output-names';
import type { ArgumentsOf } from '../command';
import type { messageCommand } from './command';

const MESSAGE_TYPES = ['.msg'];

export default function compileMessageFiles(args: ArgumentsOf<typeof messageCommand>): number {
  const files = new HostFiles(args.mount);
  const groups = openGroups(args.files, files, MESSAGE_TYPES, MESSAGE_TYPES);
  if (groups.length > 1 && [args.output, args.list].some((name) => namesOneFile(name, files)))
    throw new UsageError(
      'each file makes its own object: name a folder, such as out/, or join the files as A+B',
    );
  const diagnostics: Diagnostic[] = [];
  const sources = groups.map((group) => group.flatMap((file) => readText(file, diagnostics) ?? []));
  if (hasErrors(diagnostics)) throw new Failure(diagnostics);

  const options = {
    time: buildTime(),
    fileName: args.fileName,
    symbols: args.symbols,
    text: args.text,
    listing: args.list !== undefined,
  };
  const products = sources.flatMap((group): Product[] => {
    const { module, listing, diagnostics: found } = compileMessages(group, options);
    diagnostics.push(...found);
    const contents = module && !args.dryRun ? writeObjectFile([module]) : undefined;
    return [
      { path: outputPath(args.output, group[0].name, '.obj', files), contents },
      { path: outputPath(args.list, group[0].name, '.lis', files), contents: listing, despiteErrors: true },
    ];
  });
  return deliver(products, diagnostics, files, args);
}
