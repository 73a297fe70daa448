import type { Diagnostic } from '@vaxkit/diagnostics';
import type { Process } from '@vaxkit/runtime';
import { prepareProgram, type Program, startProcess } from '@vaxkit/toolchain';
import { EXIT_FAILURE, EXIT_SUCCESS, Failure } from '../../failure';
import { assemblyOptions, openProgram } from '../../files/build-inputs';
import { deliver } from '../../files/deliver';
import { HostFiles } from '../../files/inputs';
import { findProject } from '../../files/project-search';
import { nodeHost } from '../../host/node-host';
import { commandLineOf } from '../../host/screen-text';
import { STDERR, writeAll } from '../../host/standard-output';
import { report } from '../../reporting';
import type { ArgumentsOf } from '../command';
import { placeReport, reportFile, whyCutShort } from '../final-state';
import { idleOptions, SOURCE_OPTIONS } from '../idle-options';
import { describeStatistics } from '../statistics';
import type { runCommand } from './command';
import { runInterruptibly } from './interruptible';

export type RunArguments = Pick<ArgumentsOf<typeof runCommand>, 'files'> &
  Partial<ArgumentsOf<typeof runCommand>>;

/** Starts to watch a process, and gives the function that reports at its end. */
type Observe = (vms: Process, program: Program, files: HostFiles) => () => readonly Diagnostic[];

export async function runProgram(args: RunArguments, observe?: Observe): Promise<number> {
  const host = nodeHost(args.mount);
  const files = new HostFiles(args.mount);
  const project = await findProject(args.files, files);
  const inputs = openProgram(args.files, files, project);
  const program = prepareProgram(inputs, {
    ...assemblyOptions(args, files, project),
    allowUndefined: args.allowUndefined,
  });

  const idle = program.assemblies.length === 0 ? idleOptions(args, SOURCE_OPTIONS, 'without a source') : [];
  const diagnostics = [...idle, ...program.diagnostics];
  const options = {
    host,
    engine: args.engine,
    commandLine: commandLineOf(args, program.commands !== undefined),
    logicalNames: args.logical,
  };
  const vms = startProcess(program, options, diagnostics);
  if (!vms) throw new Failure(diagnostics);
  report(diagnostics, args);
  const reportPath = placeReport(args.report, inputs.flat()[0].name, files);

  const finishObserving = observe?.(vms, program, files);
  const ending = await runInterruptibly(vms, host.terminal, args.maxInstructions);
  const findings = finishObserving?.() ?? [];
  const hasFailed = !(ending.status & 1);
  const explanation = hasFailed
    ? (await import('./explain')).explainFailure(vms, ending, program, files)
    : [];
  if (args.stats) writeAll(STDERR, describeStatistics(vms.machine, vms.instructions));
  const code = deliver(
    reportFile(reportPath, ending),
    [...explanation, ...findings, ...whyCutShort(ending)],
    files,
    args,
  );
  return code === EXIT_SUCCESS && !hasFailed ? EXIT_SUCCESS : EXIT_FAILURE;
}
