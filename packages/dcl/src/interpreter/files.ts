import { upcase } from '@vaxkit/cld/internal';
import type { HostPath } from '@vaxkit/runtime';
import {
  attempt,
  clockTime,
  type Context,
  DefaultDirectory,
  type Entry,
  fail,
  Failure,
  type FileName,
  formatDirectory,
  formatName,
  hasWildcard,
  LogicalNames,
  NamedFiles,
  type NameRequest,
  type OpenRecords,
  orFail,
  PROCESS_TABLE,
  writeBytes,
} from '@vaxkit/runtime/internal';
import { PSL, RMS } from '@vaxkit/starlet';
import { type Complaint, complaint } from '../complaint';
import { MAX_TOOL_INPUT_BYTES } from '../limits';
import { bytesOfText, textOfBytes } from './encoding';
import { type DefaultPlace, FoundFile, ParsedName, plainPath } from './file-names';

export type OpenMode = 'read' | 'create' | 'append' | 'update';

const BLOCK_BYTES = 512;

/** What someone whose project came from another disk can do about a failure. */
export function helpFor(status: number): string | undefined {
  if (status === RMS.DIR) return 'nothing lies above the top of the disk, which --root DIR sets';
  return status === RMS.DEV ? 'define the name with --logical NAME=TEXT or --mount NAME=DIR' : undefined;
}

export const specificationOf = ({ file }: OpenRecords): string => formatName(file.name);

/** The process's files, as commands name them. Unless it says otherwise, a method fails with RMS's status. */
export class Files {
  readonly named: NamedFiles;
  readonly #context: Context;
  /** A request lasts no longer than its command, which asks several things about it. */
  readonly #parsed = new WeakMap<NameRequest, FileName[]>();
  readonly #showPath: (path: HostPath) => string;

  constructor(context: Context, showPath = plainPath) {
    this.named = new NamedFiles(context);
    this.#context = context;
    this.#showPath = showPath;
  }

  get defaultDirectory(): DefaultPlace {
    const { part } = this.#context;
    return { disk: part(LogicalNames).translate('SYS$DISK') ?? '', steps: part(DefaultDirectory).steps };
  }

  set defaultDirectory({ disk, steps }: DefaultPlace) {
    const names = this.#context.part(LogicalNames);
    names.remove('SYS$DISK', PROCESS_TABLE, PSL.C_SUPER);
    names.define('SYS$DISK', [disk], PROCESS_TABLE, PSL.C_EXEC);
    this.#context.part(DefaultDirectory).steps = steps;
  }

  get defaultText(): string {
    const { disk, steps } = this.defaultDirectory;
    if (this.#context.part(LogicalNames).find(disk.replace(/:$/, '')))
      return upcase(disk + formatDirectory(steps));
    const { device, directory } = this.parse({ primary: '' });
    return device + directory;
  }

  /** The first name, if a search list gives several. */
  parse(request: NameRequest): ParsedName {
    return new ParsedName(this.#names(request)[0]);
  }

  /** Undefined for a malformed name. */
  tryParse(request: NameRequest): ParsedName | undefined {
    const name = attempt(() => this.parse(request));
    return name instanceof Failure ? undefined : name;
  }

  /** For a message. It never fails. */
  describeName(request: NameRequest): string {
    return this.tryParse(request)?.specification ?? request.primary;
  }

  /** True for the terminal, the null device, a mailbox or a file that DCL has open. */
  isDevice(request: NameRequest): boolean {
    return this.tryParse(request)?.isOnDisk === false;
  }

  /** Without a wildcard, a search list is only a list of places to try. */
  search(request: NameRequest): FoundFile[] {
    const entries = this.named.search(this.#names(request));
    const isSingle = entries.length > 1 && !this.#names(request).some(hasWildcard);
    return entries.slice(0, isSingle ? 1 : undefined).map((entry) => this.found(entry));
  }

  /** None for a name that is malformed, or whose directory does not exist. */
  findAll(request: NameRequest): FoundFile[] {
    const found = attempt(() => this.search(request));
    return found instanceof Failure ? [] : found;
  }

  /** The first file that any of the names has. */
  findAny(requests: readonly NameRequest[]): FoundFile | undefined {
    for (const request of requests) {
      const [file] = this.findAll(request);
      if (file) return file;
    }
    return undefined;
  }

  /** As `findAny`, for a command that takes no wildcards. */
  findNamed(requests: readonly NameRequest[]): FoundFile | undefined {
    return this.findAny(requests.filter((request) => !this.tryParse(request)?.isWild));
  }

  /** Ends the command with a message if there is no such file, or if the name has a wildcard. */
  input(request: NameRequest, facility: string, advise?: () => string | undefined): FoundFile {
    const file = attempt(() => {
      const first = this.search(request).at(0) ?? fail(RMS.FNF);
      return this.parse(request).isWild ? fail(RMS.WLD) : first;
    });
    if (file instanceof Failure) throw this.openError(facility, 'input', request, file, advise?.());
    return file;
  }

  openError(
    facility: string,
    use: 'input' | 'output',
    request: NameRequest,
    { status }: Failure,
    advice?: string,
  ): Complaint {
    const code = `${facility}-E-${use === 'input' ? 'OPENIN' : 'OPENOUT'}`;
    return complaint(code, `error opening ${this.describeName(request)} as ${use}`, {
      cause: status,
      help: helpFor(status) ?? advice,
    });
  }

  found(entry: Entry): FoundFile {
    return new FoundFile(entry, this.#showPath(entry.path));
  }

  status({ entry }: FoundFile): ReturnType<NamedFiles['status']> {
    return this.named.status(entry);
  }

  isDirectory(file: FoundFile): boolean {
    return file.type === '.DIR' && this.status(file).kind === 'directory';
  }

  blockCount(file: FoundFile): number {
    return this.isDirectory(file) ? 1 : Math.ceil(this.status(file).size / BLOCK_BYTES);
  }

  /** For a file that has just been found: it does not look for it again. */
  readBytes({ entry, shown }: FoundFile): Uint8Array {
    return orFail(() => {
      const file = this.#context.host.files.open(entry.path, 'read');
      try {
        const size = file.size();
        if (size <= MAX_TOOL_INPUT_BYTES) return file.read(0, size);
      } finally {
        file.close();
      }
      throw complaint(
        'DCL-E-TOOBIG',
        `${shown} is larger than ${MAX_TOOL_INPUT_BYTES >> 20} MiB, the limit for any input`,
      );
    });
  }

  /** A tool's product, as a new version or on a device. Ends the command with a message if that fails. */
  output(request: NameRequest, contents: Uint8Array | string, facility: string): void {
    const failure = attempt(() => {
      if (this.isDevice(request)) this.#writeLines(request, contents);
      else
        this.named.writeBytes(
          this.#names(request),
          typeof contents === 'string' ? bytesOfText(contents) : contents,
        );
    });
    if (failure instanceof Failure) throw this.openError(facility, 'output', request, failure);
  }

  /** As `output`, but the file keeps its version, as a library does. It changes whole or not at all. */
  replace(file: FoundFile, contents: Uint8Array, facility: string): void {
    const failure = attempt(() => writeBytes(this.#context.host.files, file.entry.path, [contents]));
    if (failure instanceof Failure)
      throw this.openError(facility, 'output', { primary: file.specification }, failure);
  }

  /** Makes now the file's date of revision. */
  touch({ entry: { path } }: FoundFile): void {
    const { files } = this.#context.host;
    orFail(() =>
      files.setModified
        ? files.setModified(path, clockTime(this.#context))
        : files.open(path, 'update').close(),
    );
  }

  open(request: NameRequest, mode: OpenMode, isShared = false): OpenRecords {
    return mode === 'create'
      ? this.named.create(request, undefined, isShared)
      : this.named.open(request, mode, isShared);
  }

  #names(request: NameRequest): FileName[] {
    const names = this.#parsed.get(request) ?? this.named.parse(request);
    this.#parsed.set(request, names);
    return names;
  }

  #writeLines(request: NameRequest, contents: Uint8Array | string): void {
    const device = this.open(request, 'create');
    try {
      const text = typeof contents === 'string' ? contents : textOfBytes(contents);
      for (const line of text.replace(/\n$/, '').split('\n')) device.write(this.#context, line);
    } finally {
      device.close();
    }
  }
}
