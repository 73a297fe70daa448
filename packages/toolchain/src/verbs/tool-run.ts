import type { Command, Value } from '@vaxkit/cld';
import {
  complaint,
  type FoundFile,
  type Interpreter,
  matchingFiles,
  type NameRequest,
  outputName,
  stickyRequests,
  type Task,
} from '@vaxkit/dcl/internal';
import type { Diagnostic } from '@vaxkit/diagnostics';
import { type FileTree, type InputFile, memoryFileTree } from '../files/file-tree';

/** An item of a command's list of files. */
export interface ToolInput extends InputFile {
  readonly value: Value;
  /** What the outputs are called after. SYS$INPUT has none. */
  readonly hostName?: string;
}

/** VMS's own libraries and symbol tables. What we have of them is built in. */
const SYSTEM_FILE =
  /^SYS\$(?:(?:LIBRARY|SHARE):(?:STARLET|LIB|IMAGELIB|VAXCRTL|ARCH_DEFS)|SYSTEM:(?:SYS|(?:SYS|DCL|RMS|NET|SCS|IMG|DECDTM)DEF|REQSYSDEF))(?:\.(?:MLB|OLB|STB|MAR))?(?:;\d*)?$/;

/** What sources that are shared with the Alpha test for, as DEC's guide to porting gives it for the VAX. */
const ARCHITECTURE = {
  name: 'SYS$LIBRARY:ARCH_DEFS.MAR',
  contents: 'VAX = 1\nVAXPAGE = 1\nADDRESSBITS = 32\n',
};

/** One command of a tool: its files, by their VMS names, and its messages. */
export class ToolRun {
  readonly diagnostics: Diagnostic[] = [];
  /** For the files that sources and options files name. */
  readonly tree: FileTree;
  readonly #command: Command;
  readonly #dcl: Interpreter;
  readonly #facility: string;
  readonly #byName = new Map<string, FoundFile>();

  constructor(command: Command, dcl: Interpreter, facility: string) {
    this.#command = command;
    this.#dcl = dcl;
    this.#facility = facility;
    this.tree = {
      ...memoryFileTree([]),
      findByVmsName: (name, { types, from }) => this.#locate(name, types, from),
      read: (name) => {
        const file = this.#byName.get(name);
        return file ? dcl.files.readBytes(file) : '';
      },
    };
  }

  /** Ends the command if it has a qualifier that vaxkit cannot honour. */
  refuse(...qualifiers: string[]): void {
    const { parameters, qualifiers: uses } = this.#command;
    const locals = parameters.map((values) => values.map((value) => value.qualifiers)).flat(2);
    const found = uses
      .concat(locals)
      .find(({ entity, negated }) => !negated && qualifiers.includes(entity.name))?.entity.name;
    if (found)
      throw complaint(`${this.#facility}-E-NOTIMPL`, `vaxkit's ${this.#command.verb.name} has no /${found}`);
  }

  /** The files of a parameter. `typeOf` gives each its default type. */
  *inputs(values: readonly Value[], typeOf: (value: Value) => string): Task<ToolInput[]> {
    const dcl = this.#dcl;
    const inputs: ToolInput[] = [];
    for (const [index, request] of stickyRequests(dcl, values, typeOf).entries()) {
      const value = values[index];
      if (dcl.files.isDevice(request)) {
        inputs.push({ ...(yield* dcl.readText(request)), value });
        continue;
      }
      const found = this.#filesOf(request, value);
      for (const file of found) inputs.push({ ...this.read(file), hostName: file.hostName, value });
      if (found.length === 0 && value.text.includes('ARCH_DEFS')) inputs.push({ ...ARCHITECTURE, value });
    }
    return inputs;
  }

  read(file: FoundFile): InputFile {
    this.#byName.set(file.shown, file);
    return { name: file.shown, contents: this.#dcl.files.readBytes(file) };
  }

  /** The name of an output, from the value of its qualifier and the file that it is called after. */
  nameFor(given: Value | undefined, input: ToolInput | undefined, type: string): NameRequest {
    return outputName(given, input?.hostName ?? 'SYS$INPUT', type);
  }

  write(name: NameRequest, contents: Uint8Array | string | undefined): void {
    if (contents !== undefined) this.#dcl.files.output(name, contents, this.#facility);
  }

  /** Shows the messages, and gives the status. */
  finish(): number {
    return this.#dcl.messenger.diagnose(this.diagnostics.splice(0));
  }

  #filesOf(request: NameRequest, { text }: Value): FoundFile[] {
    const { files } = this.#dcl;
    const isOwn = !text.includes(':') || files.tryParse(request)?.hasDevice !== false;
    // Someone may have mounted a folder of libraries as SYS$LIBRARY.
    if (isOwn && (!SYSTEM_FILE.test(text) || files.findAny([request])))
      return matchingFiles(this.#dcl, request, this.#facility);
    const nearby = this.#withoutDevice(request);
    if (nearby) this.#note(`there is no ${text.split(':')[0]}: here, so ${nearby.shown} stands for ${text}`);
    return nearby ? [nearby] : SYSTEM_FILE.test(text) ? [] : [files.input(request, this.#facility)];
  }

  /** The disks and logical names of the old system are not here, so a file on one is sought in the default directory. */
  #withoutDevice(request: NameRequest): FoundFile | undefined {
    const { files } = this.#dcl;
    const { hasDevice, name, type } = files.parse(request);
    return hasDevice ? undefined : files.findAny([{ primary: name + type }]);
  }

  #note(text: string): void {
    this.#dcl.complain(complaint(`${this.#facility}-I-NEARBY`, text));
  }

  #locate(name: string, types: readonly string[], from: string | undefined): string | undefined {
    const { files } = this.#dcl;
    const source = from === undefined ? undefined : this.#byName.get(from);
    const places = ['', ...(source ? [source.device + source.directory] : [])];
    const requests = places.flatMap((place) =>
      types.map((type) => ({ primary: name.trim(), defaults: place + type })),
    );
    const isWellFormed = requests.length > 0 && files.tryParse(requests[0]) !== undefined;
    const file = files.findNamed(requests) ?? (isWellFormed ? this.#withoutDevice(requests[0]) : undefined);
    if (file) this.#byName.set(file.shown, file);
    return file?.shown;
  }
}

/** The items of a list, divided at its commas, so that those which plus signs join stay together. */
export function joinedGroups(inputs: readonly ToolInput[], values: readonly Value[]): ToolInput[][] {
  const groups: ToolInput[][] = [];
  let isJoined = false;
  for (const value of values) {
    const own = inputs.filter((input) => input.value === value);
    // A wildcard that stands alone makes a module of each file.
    if (isJoined) groups[groups.length - 1].push(...own);
    else groups.push(...(value.separator === '+' ? [own] : own.map((input) => [input])));
    isJoined = value.separator === '+';
  }
  return groups;
}
