import { writeObjectFile } from '@vaxkit/object-format';
import { assembleFiles } from '@vaxkit/toolchain';
import { MACRO_LIBRARY_TYPES } from '@vaxkit/toolchain/internal';
import { commandLine } from '../../command-line';
import { UsageError } from '../../failure';
import { assemblyOptions, openGroups, SOURCE_TYPES } from '../../files/build-inputs';
import { deliver, type Product } from '../../files/deliver';
import { HostFiles } from '../../files/inputs';
import { findProject } from '../../files/project-search';
import { namesOneFile, outputPath } from '../../files/output-names';
import type { ArgumentsOf } from '../command';
import { idleOptions } from '../idle-options';
import type { macroCommand } from './command';

/** Bytes of source whose assembly lasts long enough for V8 to start optimising. */
const LARGE_SOURCES = 200_000;

export default async function assembleSources(args: ArgumentsOf<typeof macroCommand>): Promise<number> {
  const { sources, output, list, crossReference } = args;
  const files = new HostFiles(args.mount);
  const groups = openGroups(sources, files, SOURCE_TYPES, MACRO_LIBRARY_TYPES);
  if (groups.length > 1 && [output, list].some((name) => namesOneFile(name, files))) {
    throw new UsageError(
      'each source makes its own object and listing: name a folder, such as out/, or join the sources as A+B',
    );
  }
  const options = {
    ...assemblyOptions(args, files, await findProject(sources, files)),
    debug: args.debug,
    listing: list !== undefined,
    crossReference,
    show: args.show,
    noShow: args.hide,
    commandLine: commandLine(),
  };
  if (groups.flat().reduce((size, { contents }) => size + contents.length, 0) > LARGE_SOURCES)
    (await import('./tune-engine')).tuneEngine();
  const assemblies = groups.map((group) => assembleFiles(group, options));

  const products = assemblies.flatMap(({ sources: [first], module, listing }): Product[] =>
    first === undefined
      ? []
      : [
          {
            path: outputPath(output, first.name, '.obj', files),
            contents: module && !args.dryRun ? writeObjectFile([module]) : undefined,
          },
          { path: outputPath(list, first.name, '.lis', files), contents: listing, despiteErrors: true },
        ],
  );
  const isListed = list !== undefined || crossReference;
  const idle = isListed ? [] : idleOptions(args, ['show', 'hide'], 'without --list');
  return deliver(products, [...idle, ...assemblies.flatMap(({ diagnostics }) => diagnostics)], files, args);
}
