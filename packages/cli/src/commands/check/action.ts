import { check } from '@vaxkit/checker';
import { hasErrors } from '@vaxkit/diagnostics';
import { assembleFiles, kindOfFile } from '@vaxkit/toolchain';
import { MACRO_LIBRARY_TYPES } from '@vaxkit/toolchain/internal';
import { EXIT_FAILURE, EXIT_SUCCESS } from '../../failure';
import { assemblyOptions, openGroups, SOURCE_TYPES } from '../../files/build-inputs';
import { HostFiles } from '../../files/inputs';
import { findProject } from '../../files/project-search';
import { report } from '../../reporting';
import type { ArgumentsOf } from '../command';
import type { checkCommand } from './command';

export default async function checkSources(args: ArgumentsOf<typeof checkCommand>): Promise<number> {
  const files = new HostFiles(args.mount);
  const project = await findProject(args.sources, files);
  const groups =
    project
      ?.programNamed(args.sources)
      ?.map((input) => [input].flat())
      .filter((group) => group.some((file) => kindOfFile(file) === 'source')) ??
    openGroups(args.sources, files, SOURCE_TYPES, MACRO_LIBRARY_TYPES);
  const options = { ...assemblyOptions(args, files, project), readsSourceMap: true };
  const assemblies = groups.map((group) => assembleFiles(group, options));

  const diagnostics = [...assemblies.flatMap((assembly) => assembly.diagnostics), ...check(assemblies)];
  report(diagnostics, args);
  const hasWarnings = diagnostics.some(({ severity }) => severity === 'warning');
  return hasErrors(diagnostics) || (args.strict && hasWarnings) ? EXIT_FAILURE : EXIT_SUCCESS;
}
