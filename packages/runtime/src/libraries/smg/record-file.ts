import { SMG_STATUS } from '@vaxkit/starlet';
import type { Context } from '../../core/context';
import { fail, type Task } from '../../core/routine';
import type { Device } from '../../devices/device';
import { TerminalDevice } from '../../devices/terminal-device';
import type { OpenRecords } from '../../rms/files/open-records';
import { openRecordFile } from '../../rms/files/record-file';
import { formatName } from '../../rms/names/file-name';

const MAX_FILE_NAME_LENGTH = 255;

export function checkFileNames(...names: string[]): void {
  if (names.some(({ length }) => length > MAX_FILE_NAME_LENGTH)) fail(SMG_STATUS.FILTOOLON);
}

/** A file or a device that an image has opened through SMG$. An error of RMS fails the routine. */
export class RecordFile {
  readonly name: string;
  readonly device: Device;
  readonly isTerminal: boolean;
  readonly #context: Context;
  readonly #file: OpenRecords;

  constructor(context: Context, use: 'read' | 'write', name: string, defaults = '') {
    checkFileNames(name, defaults);
    this.#context = context;
    this.#file = openRecordFile(context, name, use, defaults);
    this.name = formatName(this.#file.file.name);
    this.device = this.#file.file.device;
    this.isTerminal = this.device instanceof TerminalDevice;
  }

  /** Undefined at the end. */
  read(): Task<string | undefined> {
    return this.#file.read(this.#context, '');
  }

  write(text: string): void {
    this.#file.write(this.#context, text);
  }

  close(): void {
    this.#file.close();
  }
}
