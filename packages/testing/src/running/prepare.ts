import { type Diagnostic, DiagnosticLog, hasErrors } from '@vaxkit/diagnostics';
import {
  decodeText,
  type FileTree,
  type InputFile,
  kindOfFile,
  locateFile,
  parseFileName,
} from '@vaxkit/toolchain';
import { findProjectFile, type Project, readProject } from '@vaxkit/toolchain/internal';
import { MAX_SNAPSHOTS } from '../limits';
import { parseKeys } from '../screens/keys';
import type { ScreenSettings } from '../screens/screen-session';
import type { TestCase } from '../suite/discover';
import { type Manifest, parseManifest } from '../suite/manifest';
import { readingsOf } from './saved-text';

/** All that a test needs, read from its files. */
export interface PreparedTest {
  readonly manifest: Manifest;
  /** The one that the test lies in, whose libraries, prefix files and definitions it has too. */
  readonly project?: Project;
  /** What to build, the test's own source first. */
  readonly inputs: readonly InputFile[];
  readonly macroLibraries: readonly InputFile[];
  readonly input?: Uint8Array;
  /** For a test that runs at a terminal. Its expected output is then the screen. */
  readonly screen?: ScreenSettings;
  /** By their names in the scratch directory. */
  readonly files: Readonly<Record<string, Uint8Array>>;
  /** The paths of the expected results, which the first update creates. */
  readonly expectedOutput: string;
  readonly expectedErrors?: string;
  readonly expectedFiles: Readonly<Record<string, string>>;
}

const MODULE_TYPES = ['.mar', '.obj', '.msg', '.opt'];
const LIBRARY_TYPES = ['.olb', '.mlb', '.mar'];
/** `name`, `folder/name` or `DEVICE:folder/name`, with no way out of the scratch directory. */
const SCRATCH_NAME = /^(?:[A-Z0-9_$]+:)?(?:(?!\.\.?(?:\/|$))[^/\\:]+(?:\/|$))*$/;

/** Reads a test's manifest and the files that it names. A skipped test has only its manifest read. */
export function prepareTest(
  test: TestCase,
  tree: FileTree,
): {
  readonly manifest?: Manifest;
  readonly prepared?: PreparedTest;
  readonly diagnostics: readonly Diagnostic[];
} {
  const parts = [test.sharedManifest, test.manifest].flatMap((path) =>
    path === undefined ? [] : parseManifest(decodeText(tree.read(path)), path),
  );
  const diagnostics = parts.flatMap((part) => part.diagnostics);
  const manifest: Manifest | undefined = hasErrors(diagnostics)
    ? undefined
    : { ...parts.at(0)?.manifest, ...parts.at(1)?.manifest };
  if (!manifest || manifest.skip !== undefined) return { manifest, diagnostics };
  const reader = new TestReader(test, tree);
  const prepared = reader.read(manifest);
  return {
    manifest,
    prepared: hasErrors(reader.log.entries) ? undefined : prepared,
    diagnostics: reader.log.entries,
  };
}

/** The files that have the name of a test's program, such as `sort.mar` and `sort.dat`, less the expected results. */
export function ownFiles({ source }: TestCase, tree: FileTree): PreparedTest['files'] {
  const folder = tree.folderOf(source);
  const prefix = `${parseFileName(tree.nameOf(source)).stem}.`.toLowerCase();
  const isOwn = (name: string): boolean =>
    name.toLowerCase().startsWith(prefix) &&
    !/\.expected$/i.test(name) &&
    tree.isFile(tree.join(folder, name));
  const names = tree.list(folder).filter(isOwn);
  return Object.fromEntries(names.map((name) => [name, bytesOf(tree.read(tree.join(folder, name)))]));
}

class TestReader {
  readonly log = new DiagnosticLog('TEST');

  constructor(
    private readonly test: TestCase,
    private readonly tree: FileTree,
  ) {}

  read(manifest: Manifest): PreparedTest {
    const { test, tree } = this;
    const { modules = [], libraries = [], files = [], expectedFiles = {}, expectedErrors } = manifest;
    const libraryFiles = libraries.flatMap((name) => this.#open(name, LIBRARY_TYPES));
    const isMacroText = (file: InputFile): boolean => kindOfFile(file) === 'source';
    const named = Array.isArray(files)
      ? files.map((path) => [tree.nameOf(path), path])
      : Object.entries(files);
    return {
      manifest,
      project: this.#project(),
      inputs: [
        { name: test.source, contents: tree.read(test.source) },
        ...modules.flatMap((name) => this.#open(name, MODULE_TYPES)),
        ...libraryFiles.filter((file) => !isMacroText(file)),
      ],
      macroLibraries: libraryFiles.filter(isMacroText),
      input: test.input === undefined ? undefined : typedText(bytesOf(tree.read(test.input))),
      screen: manifest.screen && this.#screen(manifest.screen),
      files: Object.fromEntries(
        named.flatMap(([name, path]) =>
          this.#open(path, []).map(({ contents }) => [this.#scratchName(name), bytesOf(contents)]),
        ),
      ),
      expectedOutput: test.expected,
      expectedErrors: expectedErrors && this.#beside(expectedErrors),
      expectedFiles: Object.fromEntries(
        Object.entries(expectedFiles).map(([name, path]) => [this.#scratchName(name), this.#beside(path)]),
      ),
    };
  }

  #screen({
    keys = '',
    rows = 24,
    columns = 80,
    renditions = false,
  }: NonNullable<Manifest['screen']>): ScreenSettings {
    const parsed = parseKeys(keys);
    const steps = Array.isArray(parsed) ? parsed : [];
    if (!Array.isArray(parsed)) this.#complain('BADFIELD', `"screen.keys" ${parsed.message}`, parsed.help);
    if (steps.filter(({ kind }) => kind === 'snapshot').length > MAX_SNAPSHOTS)
      this.#complain('BADFIELD', `"screen.keys" has more than ${MAX_SNAPSHOTS} snapshots`);
    if (this.test.input !== undefined)
      this.#complain(
        'BADFIELD',
        `a screen test cannot read ${this.test.input}`,
        'give what is typed in "screen.keys"',
      );
    return { rows, columns, renditions, steps };
  }

  #project(): Project | undefined {
    const file = findProjectFile(this.tree, this.tree.folderOf(this.test.source));
    const { project, diagnostics = [] } = file === undefined ? {} : readProject(this.tree, file);
    for (const diagnostic of diagnostics) this.log.add(diagnostic);
    return project;
  }

  #beside(path: string): string {
    return this.tree.join(this.tree.folderOf(this.test.source), path);
  }

  #open(name: string, types: readonly string[]): InputFile[] {
    const path = locateFile(this.tree, this.#beside(name), { types });
    if (path !== undefined) return [{ name: path, contents: this.tree.read(path) }];
    this.#complain('OPENIN', `there is no file ${this.#beside(name)}`);
    return [];
  }

  #scratchName(name: string): string {
    if (name === '' || !SCRATCH_NAME.test(name)) {
      this.#complain(
        'BADFIELD',
        `"${name}" is not a name in the scratch directory, such as "in.dat" or "DATA:sub/in.dat"`,
      );
    }
    return name;
  }

  #complain(id: string, message: string, help?: string): void {
    this.log.error(id, message, {
      place: { file: this.test.manifest ?? this.test.sharedManifest ?? this.test.source },
      help,
    });
  }
}

/** Input that has no byte-order mark may be binary, whatever it looks like. */
function typedText(bytes: Uint8Array): Uint8Array {
  const MARK_STARTS = [0xef, 0xfe, 0xff];
  return (MARK_STARTS.includes(bytes[0]) ? readingsOf(bytes).at(0) : undefined) ?? bytes;
}

/** A tree in memory may hold text, which stands for its UTF-8. */
export function bytesOf(contents: Uint8Array | string): Uint8Array {
  return typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
}
