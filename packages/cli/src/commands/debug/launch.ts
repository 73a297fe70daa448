import { bareTarget, Debugger, processTarget, type Target } from '@vaxkit/debugger';
import type { Diagnostic } from '@vaxkit/diagnostics';
import { identifyFile } from '@vaxkit/object-format';
import {
  type Build,
  build,
  type BuildInput,
  kindOfFile,
  parseFileName,
  prepareProgram,
  type Program,
  readText,
  startProcess,
} from '@vaxkit/toolchain';
import { Failure, failure } from '../../failure';
import { assemblyOptions, openProgram } from '../../files/build-inputs';
import type { HostFiles } from '../../files/inputs';
import { refusePackaged } from '../../files/packaged';
import { findProject } from '../../files/project-search';
import type { BufferedConsole } from '../../host/console';
import { nodeHost } from '../../host/node-host';
import { commandLineOf } from '../../host/screen-text';
import { report } from '../../reporting';
import { MEGABYTE, physicalAddress } from '../boot/memory';
import type { ArgumentsOf } from '../command';
import { idleOptions, SOURCE_OPTIONS } from '../idle-options';
import { ChangedSources } from './changed-sources';
import type { debugCommand } from './command';
import type { SharedTerminal } from './shared-terminal';
import { sourcesOf } from './sources';

type Arguments = ArgumentsOf<typeof debugCommand>;

const MEMORY_TYPES = /^\.(exe|sys|bin|img|rom)$/i;
const OTHER_TYPES = /^\.(mar|msg|opt|obj|olb|mlb)$/i;
const NOTHING_BUILT: Build = { assemblies: [], shareables: [], diagnostics: [] };

/** Builds the program once, and gives the function that starts each run of it. */
export async function prepareLaunch(
  args: Arguments,
  files: HostFiles,
  terminal: SharedTerminal,
  console: BufferedConsole,
): Promise<() => Debugger> {
  const project = await findProject(args.files, files);
  const inputs = openProgram(args.files, files, project);
  const options = { ...assemblyOptions(args, files, project), debug: true };
  const memory = memoryImageAmong(inputs);
  if (memory && args.load === undefined) refusePackaged(inputs.flat()[0].name, memory);
  const wantsBare = args.boot || (args.system ?? args.load ?? args.start) !== undefined;
  const isBare = wantsBare || memory !== undefined;
  const program = isBare ? undefined : prepareProgram(inputs, options);
  const built =
    program ??
    (memory
      ? { ...NOTHING_BUILT, memory }
      : build(inputs, { ...options, type: 'system', base: args.system ?? args.load }));
  if (!built.image && !built.memory) throw new Failure(built.diagnostics);
  report([...idleAmong(args, built, isBare), ...built.diagnostics], args);
  if (isBare && !wantsBare)
    terminal.print('%DEBUG-I-BARE, the file has no image header, so it runs on a bare machine');

  const changes = new ChangedSources(inputs, (line) => terminal.print(line));
  const sources = sourcesOf(built, files, (path) => changes.checkNamed(path));
  const settings = { ...sources, historyBytes: args.history && args.history * MEGABYTE };
  return () => {
    changes.checkInputs();
    terminal.rewind();
    const target = program ? startVms(program, args, terminal) : startBare(built, args, console);
    return new Debugger(target, settings);
  };
}

function idleAmong(args: Arguments, { assemblies }: Build, isBare: boolean): Diagnostic[] {
  // The full model is the default, and is also the processor of a VMS process.
  const machine = { memory: args.memory, model: args.model !== 'full' };
  return [
    ...(assemblies.length === 0 ? idleOptions(args, SOURCE_OPTIONS, 'without a source') : []),
    ...(isBare
      ? idleOptions(args, ['logical'], 'on a bare machine')
      : idleOptions(machine, ['memory', 'model'], 'without --boot')),
  ];
}

/** A memory image has no header. It is the one input, and is named like one or is neither text nor a file of VMS. */
function memoryImageAmong(inputs: readonly BuildInput[]): Uint8Array | undefined {
  const [file, ...others] = inputs.flat();
  const { name, contents } = file;
  if (others.length > 0 || typeof contents === 'string' || contents.length === 0 || identifyFile(contents))
    return undefined;
  const { type } = parseFileName(name);
  if (MEMORY_TYPES.test(type)) return contents;
  return OTHER_TYPES.test(type) || (kindOfFile(file) === 'source' && readText(file, []))
    ? undefined
    : contents;
}

function startVms(program: Program, args: Arguments, terminal: SharedTerminal): Target {
  const diagnostics: Diagnostic[] = [];
  const host = { ...nodeHost(args.mount), terminal };
  const options = {
    host,
    engine: args.engine,
    commandLine: commandLineOf(args, program.commands !== undefined),
    logicalNames: args.logical,
    stopOnUnhandled: true,
  };
  const vms = startProcess(program, options, diagnostics);
  if (!vms) throw new Failure(diagnostics);
  return processTarget(vms);
}

/** With its source at hand, a program starts where its .END says. */
function startBare(
  { memory = new Uint8Array(), layout }: Build,
  args: Arguments,
  console: BufferedConsole,
): Target {
  const { system, engine, model } = args;
  const load = args.load ?? physicalAddress(system ?? 0);
  const base = system ?? load;
  const start = args.start ?? (layout?.transfer ?? base) - base + load;
  try {
    return bareTarget(memory, {
      load,
      base,
      start,
      engine,
      model,
      console,
      memoryBytes: args.memory && args.memory * MEGABYTE,
    });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw failure('NOROOM', error.message, 'load it lower with --load, or raise --memory');
  }
}
