import { hasErrors } from '@vaxkit/diagnostics';
import { localTime } from '@vaxkit/runtime';
import { type BuildOptions, prepareProgram, type Program } from '@vaxkit/toolchain';
import { buildInputsOf, diskOf } from '../project/file-roles';
import type { ProjectFile } from '../project/project';
import type { Built, Purpose } from './built';
import { helpLibrariesOf } from './help-libraries';
import { buildByProcedure } from './procedure';

/** Builds a project by its procedure if it has chosen one, and otherwise by the types of its files. */
export async function buildProject(files: readonly ProjectFile[], purpose: Purpose): Promise<Built> {
  const procedure = files.find(({ builds }) => builds);
  if (procedure) return buildByProcedure(files, procedure, purpose);
  const program = linkAll(files, purpose === 'download' ? { listing: true, map: {} } : {});
  if (purpose !== 'run') return { program, disk: {}, log: '' };
  const help = helpLibrariesOf(files);
  return {
    program: {
      ...program,
      image: hasErrors(help.diagnostics) ? undefined : program.image,
      diagnostics: [...program.diagnostics, ...help.diagnostics],
    },
    disk: { ...diskOf(files), ...Object.fromEntries(help.libraries) },
    log: '',
  };
}

/** Assembles and links all of a project's files but its data, or reads its image. */
function linkAll(files: readonly ProjectFile[], options: BuildOptions): Program {
  const inputs = buildInputsOf(files);
  if (inputs.length > 0) return prepareProgram(inputs, { time: new Date(localTime(new Date())), ...options });
  const diagnostic = {
    severity: 'error',
    facility: 'VAXKIT',
    id: 'NOSOURCE',
    message: 'there is nothing to build',
    help: 'the name of a MACRO source ends in .mar',
  } as const;
  return { assemblies: [], shareables: [], diagnostics: [diagnostic], findShareable: () => undefined };
}
