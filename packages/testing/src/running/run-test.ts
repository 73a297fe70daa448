import { ExecutionCounts, type FileCoverage } from '@vaxkit/debugger';
import { type Diagnostic, renderDiagnostics } from '@vaxkit/diagnostics';
import { MemoryHost, type ProcessOptions, runToEnd, virtualClock } from '@vaxkit/runtime';
import { RMS, STS } from '@vaxkit/starlet';
import { type FileTree, prepareProgram, startProcess } from '@vaxkit/toolchain';
import { projectOptions } from '@vaxkit/toolchain/internal';
import { DEFAULT_INSTRUCTION_LIMIT, DEFAULT_OUTPUT_LIMIT } from '../limits';
import { ScreenSession } from '../screens/screen-session';
import type { TestCase } from '../suite/discover';
import { checkEnding } from './ending';
import { checkResults, expectationsOf } from './expectations';
import { ownFiles, type PreparedTest, prepareTest } from './prepare';
import { type Problem, type TestResult, unrunnable } from './result';

export interface TestOptions {
  /** Give new contents for the expected files that differ, if the program ends as it should. */
  readonly update?: boolean;
  /** Count the lines and branches that run. */
  readonly coverage?: boolean;
  readonly engine?: ProcessOptions['engine'];
  /** The limit for a test whose manifest sets none. */
  readonly maxInstructions?: number;
}

type Findings = Partial<Pick<TestResult, 'problems' | 'updates' | 'instructions' | 'coverage'>> & {
  /** The program's final status. */
  readonly status?: number;
};

/** What the clock shows when a test begins, unless its manifest says otherwise. */
const DEFAULT_TIME = '2000-01-01T12:00:00';

/** Builds and runs one test. Its scratch directory is in memory, and nothing is written to `tree`. */
export function runTest(test: TestCase, tree: FileTree, options: TestOptions = {}): Promise<TestResult> {
  return attempt(test, tree, options).catch((error: unknown) => unrunnable(test, error));
}

async function attempt(test: TestCase, tree: FileTree, options: TestOptions): Promise<TestResult> {
  const start = performance.now();
  const inputs = new Set<string>();
  const watched = noticingReads(tree, inputs);
  const { manifest, prepared, diagnostics } = prepareTest(test, watched);
  const skip = manifest?.skip;
  let findings: Findings = prepared
    ? await execute(prepared, watched, tree, options)
    : { problems: skip === undefined ? [refusal('setup', diagnostics)] : [] };
  // The directory starts empty, so that a program which lists it sees only what it has made itself.
  if (prepared && (test.manifest ?? test.sharedManifest) === undefined && lacksFile(findings))
    findings = await execute({ ...prepared, files: ownFiles(test, watched) }, watched, tree, options);
  const { problems = [], updates = [], instructions = 0, coverage } = findings;
  const ran = problems.length > 0 ? 'failed' : updates.length > 0 ? 'updated' : 'passed';
  return {
    test,
    outcome: skip === undefined ? ran : 'skipped',
    note: skip ?? manifest?.description,
    problems,
    updates,
    inputs: [...inputs],
    expectations: prepared ? expectationsOf(prepared) : [],
    instructions,
    milliseconds: performance.now() - start,
    coverage,
  };
}

function lacksFile({ status = 0 }: Findings): boolean {
  return ((status ^ RMS.FNF) & STS.M_COND_ID) === 0;
}

/** `tree` notes the inputs that are read from it; the expected results are read from `plainTree`. */
async function execute(
  test: PreparedTest,
  tree: FileTree,
  plainTree: FileTree,
  options: TestOptions,
): Promise<Findings> {
  const { defines, time = DEFAULT_TIME, arguments: words = [], limits = {}, status } = test.manifest;
  const {
    instructions = options.maxInstructions ?? DEFAULT_INSTRUCTION_LIMIT,
    outputBytes = DEFAULT_OUTPUT_LIMIT,
  } = limits;
  const now = new Date(time.replace(/Z?$/, 'Z'));
  const own = { tree, defines, libraries: test.macroLibraries, time: now };
  const program = prepareProgram(test.inputs, {
    ...own,
    ...(test.project && projectOptions(test.project, tree, own)),
  });
  const host = new MemoryHost({ input: test.input, files: test.files, clock: virtualClock(now.getTime()) });
  const diagnostics = [...program.diagnostics];
  const limited = limitingOutput(host, outputBytes);
  const session = test.screen && new ScreenSession(limited, test.screen);
  const settings = {
    host: session?.host ?? limited,
    engine: options.engine,
    commandLine: words.join(' '),
  };
  const process = startProcess(program, settings, diagnostics);
  if (!process) return { problems: [refusal('build', diagnostics)] };

  const counts = options.coverage ? new ExecutionCounts(process, { build: program }) : undefined;
  const ending = await runToEnd(process, { maxInstructions: instructions, signal: session?.signal });
  const screen = await session?.finish();
  const sources = new Set(program.assemblies.flatMap((assembly) => assembly.sources.map(({ name }) => name)));
  const coverage: FileCoverage[] | undefined = counts?.coverage().filter(({ file }) => sources.has(file));
  const measured = { instructions: ending.instructions, coverage, status: ending.status };

  const wrongEnding = checkEnding(
    { program, process, ending, errors: host.errors, outputLimit: outputBytes, session },
    status,
  );
  const { problems, updates } = checkResults(test, host, plainTree, screen);
  if (wrongEnding) {
    // The output of a program that was cut short says nothing more.
    return {
      ...measured,
      problems: wrongEnding.kind === 'status' ? [wrongEnding, ...problems] : [wrongEnding],
    };
  }
  return options.update && updates.length === problems.length
    ? { ...measured, updates }
    : { ...measured, problems };
}

function refusal(kind: 'setup' | 'build', diagnostics: readonly Diagnostic[]): Problem {
  const message = kind === 'setup' ? 'is not set up rightly' : 'does not build';
  return { kind, message, detail: renderDiagnostics(diagnostics).trimEnd(), diagnostics };
}

/** Past the limit, the terminal acts as a closed pipe. */
function limitingOutput(host: MemoryHost, limit: number): ProcessOptions['host'] {
  const { terminal, clock, files } = host;
  let written = 0;
  const write: typeof terminal.write = (bytes, stream) =>
    (written += bytes.length) <= limit && terminal.write(bytes, stream);
  return { clock, files, terminal: { ...terminal, write } };
}

function noticingReads(tree: FileTree, paths: Set<string>): FileTree {
  return {
    folderOf: (path) => tree.folderOf(path),
    nameOf: (path) => tree.nameOf(path),
    join: (folder, name) => tree.join(folder, name),
    list: (folder) => tree.list(folder),
    isFile: (path) => tree.isFile(path),
    read: (path) => {
      paths.add(path);
      return tree.read(path);
    },
  };
}
