import { type Diagnostic, hasErrors } from '@vaxkit/diagnostics';
import { writeImage } from '@vaxkit/object-format';
import { type Ending, localTime, MemoryHost, virtualClock } from '@vaxkit/runtime';
import { STS } from '@vaxkit/starlet';
import { derivedFileName, memoryFileTree, prepareProgram, type Program } from '@vaxkit/toolchain';
import { recordBuild } from '@vaxkit/toolchain/internal';
import { MAX_BUILD_INSTRUCTIONS, MAX_CHECK_INSTRUCTIONS } from '../limits';
import { diskOf, isDescriptionFile, typeOf } from '../project/file-roles';
import { isSameName, type ProjectFile } from '../project/project';
import type { Built, Purpose } from './built';

/** DCL's complaint that it was told not to start a program. */
const NOT_RUN = 'NOTRUN';

/** Builds a project by its command procedure or description file, as a batch job on a copy of its files. */
export async function buildByProcedure(
  files: readonly ProjectFile[],
  procedure: ProjectFile,
  purpose: Purpose,
): Promise<Built> {
  const host = new MemoryHost({
    files: diskOf(files),
    clock: virtualClock(localTime(new Date())),
  });
  const reported: Diagnostic[] = [];
  const { ending, assemblies, link } = await recordBuild({
    host,
    ...(isDescriptionFile(procedure)
      ? { commands: [`MMK/FROM_SOURCES/DESCRIPTION="${procedure.name.replaceAll('"', '""')}"`] }
      : { procedure: { file: procedure.name } }),
    report: (diagnostics) => reported.push(...diagnostics),
    withReports: purpose === 'download',
    runsImages: purpose === 'run',
    maxInstructions: purpose === 'run' ? MAX_BUILD_INSTRUCTIONS : MAX_CHECK_INSTRUCTIONS,
  });
  const disk = host.files.contents();
  const diagnostics = judge(reported, ending, link?.image !== undefined, procedure.name, host.errors);
  const image = hasErrors(diagnostics) ? undefined : link?.image;
  const loaded = image && load(writeImage(image), disk);
  const program: Program = {
    findShareable: () => undefined,
    shareables: [],
    ...link,
    ...loaded,
    assemblies,
    image: loaded?.image && image,
    diagnostics: [...diagnostics, ...(loaded?.diagnostics ?? [])],
  };
  return { program, disk, log: host.output + host.errors };
}

/** The image finds its shareable images among the files. A .CLD file that was not compiled defines its command. */
function load(image: Uint8Array, disk: Built['disk']): Program {
  const files = Object.entries(disk).map(([name, contents]) => ({ name, contents }));
  const definitions = files.filter(
    (file) =>
      typeOf(file) === '.cld' &&
      !files.some(({ name }) => isSameName(name, derivedFileName(file.name, '.obj'))),
  );
  const tree = memoryFileTree(files);
  return prepareProgram([{ name: 'program.exe', contents: image }, ...definitions], { tree });
}

/** The procedure's messages, with an error among them if and only if there is no program to run. */
function judge(
  reported: readonly Diagnostic[],
  { reason, status }: Ending,
  hasImage: boolean,
  file: string,
  errors: string,
): Diagnostic[] {
  const about = (
    severity: Diagnostic['severity'],
    id: string,
    message: string,
    help?: string,
  ): Diagnostic => ({
    severity,
    facility: 'VAXKIT',
    id,
    message,
    help,
    place: { file },
  });
  const diagnostics = reported.filter(({ id }) => id !== NOT_RUN);
  const isPutOff = diagnostics.length < reported.length;
  const hasFailed = !(status & 1) && (status & STS.M_SEVERITY) !== STS.K_WARNING && !isPutOff;
  if (reason === 'limit' || reason === 'deadlock') {
    const help = 'it has no terminal to read from, and a limit on its instructions';
    return [
      ...diagnostics,
      about(hasImage ? 'warning' : 'error', 'UNFINISHED', 'the build did not end', help),
    ];
  }
  if (hasErrors(diagnostics) && (hasFailed || !hasImage)) return diagnostics;
  // The procedure chose to go on after these.
  const passed = diagnostics.map((diagnostic): Diagnostic =>
    hasErrors([diagnostic]) ? { ...diagnostic, severity: 'warning' } : diagnostic,
  );
  if (hasImage) return passed;
  if (isPutOff) return [about('info', NOT_RUN, 'the build runs a program, so the rest of it waits for Run')];
  return [...passed, about('error', 'NOIMAGE', 'the build linked no program', errors.trim() || undefined)];
}
