import { writeImage, writeObjectFile } from '@vaxkit/object-format';
import { build, derivedFileName } from '@vaxkit/toolchain';
import { commandLine } from '../../command-line';
import { assemblyOptions, LINK_TYPES, openGroups } from '../../files/build-inputs';
import { deliver } from '../../files/deliver';
import { isDevice } from '../../files/devices';
import { HostFiles } from '../../files/inputs';
import { findProject } from '../../files/project-search';
import { outputPath } from '../../files/output-names';
import type { ArgumentsOf } from '../command';
import { idleOptions } from '../idle-options';
import type { linkCommand } from './command';

export default async function linkFiles(args: ArgumentsOf<typeof linkCommand>): Promise<number> {
  const files = new HostFiles(args.mount);
  const project = await findProject(args.files, files);
  const program = project?.programNamed(args.files);
  // To LINK, a plus sign is the same as a comma.
  const inputs = program ?? openGroups(args.files, files, LINK_TYPES, ['.olb']).flat();
  const name = program ? args.files[0] : inputs.flat()[0].name;
  const imagePath = outputPath(args.output, name, '.exe', files);
  const mapPath = outputPath(args.map, name, '.map', files);
  const symbolsPath = outputPath(args.symbolTable, name, '.stb', files);
  const detail = args.brief ? 'brief' : args.full ? 'full' : 'default';

  const { image, memory, map, symbolTable, diagnostics } = build(inputs, {
    ...assemblyOptions({}, files, project),
    file: isDevice(imagePath) ? derivedFileName(name, '.exe') : imagePath,
    type: args.shareable ? 'shareable' : args.system === undefined ? 'executable' : 'system',
    base: typeof args.system === 'number' ? args.system : undefined,
    debug: args.debug,
    traceback: args.traceback,
    allowUndefined: args.allowUndefined,
    symbolTable: args.symbolTable !== undefined,
    map:
      args.map === undefined
        ? undefined
        : { detail, crossReference: args.crossReference, file: mapPath, command: commandLine() },
  });
  const products = [
    { path: imagePath, contents: args.dryRun ? undefined : image ? writeImage(image) : memory },
    { path: symbolsPath, contents: symbolTable && writeObjectFile([symbolTable]) },
    { path: mapPath, contents: map, despiteErrors: true },
  ];
  const idle =
    args.map === undefined ? idleOptions(args, ['brief', 'full', 'cross-reference'], 'without --map') : [];
  return deliver(products, [...idle, ...diagnostics], files, args);
}
