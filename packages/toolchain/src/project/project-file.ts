import { type Diagnostic, DiagnosticLog, nearestName } from '@vaxkit/diagnostics';
import * as z from 'zod/mini';
import type { AssembleFilesOptions } from '../build/assemble-files';
import { MACRO_LIBRARY_TYPES } from '../build/macro-libraries';
import type { FileTree, InputFile } from '../files/file-tree';
import { locateFile } from '../files/locate';
import { decodeText } from '../';

/** A project, with each of its files as a path in the tree. */
export interface Project {
  /** Its `vaxkit.json`. */
  readonly file: string;
  readonly libraries: readonly string[];
  readonly prefix: readonly string[];
  readonly defines: Readonly<Record<string, number>>;
  /** Each program's inputs. The sources of one input make one module. */
  readonly programs: ReadonlyMap<string, readonly (readonly string[])[]>;
}

const MAX_PROJECT_FILE_LENGTH = 1 << 20;

const path = z.string('must be a path').check(z.minLength(1, 'must be a path'));
const paths = z.array(path, 'must be a list of paths');
const LONGWORD = 'must be a whole number that fits in a longword';
const longword = z.int(LONGWORD).check(z.gte(-(2 ** 31), LONGWORD), z.lte(2 ** 32 - 1, LONGWORD));
const symbol = z.string().check(z.regex(/^[A-Za-z_$.][\w$.]{0,30}$/));

const described = <Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
): z.ZodMiniOptional<Schema> => z.optional(schema).check(z.describe(description));

export const projectSchema = z.strictObject(
  {
    $schema: z.optional(z.string('must be a string')),
    libraries: described(
      paths,
      'Macro libraries for every module: .MLB files, or text files of macros. The last is searched first.',
    ),
    prefix: described(paths, 'Sources that are assembled before every module, as in PREFIX+MODULE.'),
    defines: described(
      z.record(symbol, longword, 'must be an object of symbols and numbers'),
      'Symbols that are assigned before the first line of every module.',
    ),
    programs: described(
      z.record(
        z.string(),
        paths.check(z.minLength(1, 'must name a file')),
        'must be an object of names and lists of paths',
      ),
      "Each program's name, and the files that it is linked from. A+B joins sources into one module.",
    ),
  },
  'must be an object',
);

/** Reads a project file. Its paths are relative to it, and a file that is absent is an error. */
export function readProject(
  tree: FileTree,
  file: string,
): { readonly project?: Project; readonly diagnostics: readonly Diagnostic[] } {
  const log = new DiagnosticLog('VAXKIT');
  const settings = parse(decodeText(tree.read(file)), file, log);
  if (!settings) return { diagnostics: log.entries };
  const locate = (name: string, types: readonly string[]): string[] => {
    const found =
      locateFile(tree, tree.join(tree.folderOf(file), name), { types }) ??
      locateFile(tree, name, { types, from: file });
    if (found === undefined) log.error('OPENIN', `cannot read ${name}: no such file`, { place: { file } });
    return found === undefined ? [] : [found];
  };
  const inputOf = (word: string): string[] => word.split('+').flatMap((name) => locate(name, ['.mar']));
  const { libraries = [], prefix = [], defines = {}, programs = {} } = settings;
  const project: Project = {
    file,
    libraries: libraries.flatMap((name) => locate(name, MACRO_LIBRARY_TYPES)),
    prefix: prefix.flatMap((name) => locate(name, ['.mar'])),
    defines: Object.fromEntries(
      Object.entries(defines).map(([name, value]) => [name.toUpperCase(), value | 0]),
    ),
    programs: new Map(Object.entries(programs).map(([name, words]) => [name, words.map(inputOf)])),
  };
  return { project, diagnostics: log.entries };
}

/** What a project adds to some options. Their own libraries are searched first, and their own definitions win. */
export function projectOptions(
  { libraries, prefix, defines }: Project,
  tree: FileTree,
  own: AssembleFilesOptions = {},
): Pick<AssembleFilesOptions, 'libraries' | 'prefix' | 'defines'> {
  const read = (name: string): InputFile => ({ name, contents: tree.read(name) });
  return {
    prefix: prefix.map(read),
    libraries: [...libraries.map(read), ...(own.libraries ?? [])],
    defines: { ...defines, ...own.defines },
  };
}

function parse(text: string, file: string, log: DiagnosticLog): z.infer<typeof projectSchema> | undefined {
  const place = { file };
  let json: unknown;
  try {
    if (text.length > MAX_PROJECT_FILE_LENGTH)
      throw new Error(`it has more than ${MAX_PROJECT_FILE_LENGTH} characters`);
    json = JSON.parse(text);
  } catch (error) {
    log.error('BADJSON', `this cannot be read as JSON: ${(error as Error).message}`, { place });
    return undefined;
  }
  const { data, error } = projectSchema.safeParse(json);
  const fields = Object.keys(projectSchema.shape).filter((name) => name !== '$schema');
  for (const issue of error?.issues ?? []) {
    const name = issue.path.length > 0 ? `"${issue.path.join('.')}"` : 'a project';
    if (issue.code === 'invalid_key') log.error('BADFIELD', `${name} is not the name of a symbol`, { place });
    else if (issue.code !== 'unrecognized_keys') log.error('BADFIELD', `${name} ${issue.message}`, { place });
    for (const key of issue.code === 'unrecognized_keys' ? issue.keys : []) {
      const near = nearestName(key, fields);
      const help = near ? `did you mean "${near}"?` : `the fields are ${fields.join(', ')}`;
      log.error('BADFIELD', `there is no field "${key}"`, { place, help });
    }
  }
  return data;
}
