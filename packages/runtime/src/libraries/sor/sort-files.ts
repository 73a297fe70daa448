import { defineFile, type FileDescription } from '@vaxkit/record-files';
import { RECORD_FORMATS } from '@vaxkit/record-files/internal';
import { FAB, RMS, SOR } from '@vaxkit/starlet';
import type { SortRecord } from './ordering';
import type { Context } from '../../core/context';
import { fail, Failure, type Task } from '../../core/routine';
import { attempt } from '../../rms/files/file-errors';
import type { OpenRecords } from '../../rms/files/open-records';
import { NamedFiles } from '../../rms/named-files';
import { isOnDisk, type NameRequest } from '../../rms/names/file-name';

/** What SOR$PASS_FILES or a command says of the output. The codes are a FAB's. */
export interface OutputFile {
  readonly name: string;
  readonly defaults?: string;
  /** True if it is there already, and empty, as an indexed one must be. */
  readonly overlays?: boolean;
  readonly organization?: number;
  readonly format?: number;
  readonly recordSize?: number;
  readonly bucketSize?: number;
  readonly allocation?: number;
  readonly controlSize?: number;
}

const MAX_INPUTS = 10;
const DEFAULTS = '.DAT';
const USUAL_CONTROL_SIZE = 2;
const ORGANIZATIONS: Readonly<Record<number, FileDescription['organization'] | undefined>> = {
  [FAB.C_SEQ]: 'sequential',
  [FAB.C_REL]: 'relative',
  [FAB.C_IDX]: 'indexed',
};

export const longestOf = (records: readonly SortRecord[]): number =>
  records.reduce((most, { text }) => Math.max(most, text.length), 0);

/** What the program leaves unsaid is as in `like`. */
function describe(output: OutputFile, like: FileDescription, longest: number): FileDescription {
  const organization =
    output.organization === undefined
      ? like.organization
      : (ORGANIZATIONS[output.organization] ?? fail(RMS.ORG));
  const format =
    output.format === undefined ? like.format : (RECORD_FORMATS.at(output.format) ?? fail(RMS.RFM));
  const needsSize = format === 'fixed' || organization === 'relative';
  const bucketSize = output.bucketSize ?? (organization === like.organization ? like.bucketSize : 0);
  return defineFile({
    organization,
    format,
    recordSize: output.recordSize ?? (needsSize ? longest || like.recordSize || 1 : 0),
    controlSize: format === 'vfc' ? (output.controlSize ?? like.controlSize) || USUAL_CONTROL_SIZE : 0,
    carriageControl:
      like.carriageControl === 'print' && format !== 'vfc' ? 'carriage_return' : like.carriageControl,
    bucketSize: organization === 'sequential' ? 0 : bucketSize,
    allocation: output.allocation ?? 0,
  });
}

/** The files of one sort or merge. The output is made only when all the input has been read, so it may have an input's name. */
export class SortFiles {
  readonly inputs: string[] = [];
  output?: OutputFile;
  readonly #context: Context;
  #firstDescription?: FileDescription;
  readonly #files: NamedFiles;

  constructor(context: Context) {
    this.#context = context;
    this.#files = new NamedFiles(context);
  }

  /** Fails unless it can be opened. */
  addInput(name: string): void {
    if (this.inputs.length === MAX_INPUTS) fail(SOR.INP_FILES);
    const file = this.#open(name);
    this.#firstDescription ??= file.file.disk?.records.description;
    file.close();
    this.inputs.push(name);
  }

  *read(name: string, take: (record: SortRecord) => void): Task {
    const file = this.#open(name);
    try {
      for (let text; (text = yield* file.read(this.#context, '')) !== undefined;)
        take({ text, ...file.current });
    } finally {
      file.close();
    }
  }

  /** The output of an address or index sort, `isPointers`, takes nothing from the input's form. */
  write(output: OutputFile, records: readonly SortRecord[], isPointers: boolean): void {
    const like = isPointers
      ? defineFile({ format: 'fixed', carriageControl: 'none' })
      : (this.#firstDescription ?? defineFile({}));
    const description = describe(output, like, longestOf(records));
    const request = { primary: output.name, defaults: output.defaults ?? DEFAULTS };
    const file = output.overlays ? this.#openEmpty(request) : this.#openOutput(request, description);
    const { format, recordSize } = file.file.disk?.records.description ?? description;
    const size = format === 'fixed' ? recordSize : 0;
    try {
      for (const { text, control } of records) file.write(this.#context, text.padEnd(size, '\0'), control);
    } finally {
      file.close();
    }
  }

  /** An indexed file must be there already, and empty. Any other is made. */
  #openOutput(request: NameRequest, description: FileDescription): OpenRecords {
    const { organization, format } = description;
    const isText = format === 'stream_lf' && organization === 'sequential';
    if (isText || !isOnDisk(this.#files.parse(request)[0])) return this.#files.create(request);
    if (organization !== 'indexed') return this.#files.create(request, description);
    return this.#openEmpty(request, organization);
  }

  #openEmpty(request: NameRequest, organization?: FileDescription['organization']): OpenRecords {
    const file = attempt(() => this.#files.open(request, 'update'));
    if (file instanceof Failure) throw file.status === RMS.FNF ? new Failure(SOR.IND_OVR) : file;
    const isSuitable = !organization || file.file.attributes.organization === organization;
    if (isSuitable && file.get() === undefined) return file;
    file.close();
    return fail(SOR.IND_OVR);
  }

  #open(primary: string): OpenRecords {
    return this.#files.open({ primary, defaults: DEFAULTS }, 'read');
  }
}
