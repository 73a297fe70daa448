import { DC, DEV, PSL, SS } from '@vaxkit/starlet';
import type { Device, DeviceTraits, IoRequest } from './device';
import { Devices, MadeDevices } from './devices';
import { isRead, isWrite } from './plain-devices';
import type { Context } from '../core/context';
import { LogicalNames, PROCESS_TABLE } from '../core/names/logical-names';
import { permanentFileText } from '../core/names/standard-names';
import { fail, Failure } from '../core/routine';
import type { RecordFile } from '../core/wiring';

const CONTROLLER = 'PPA';
const LONGEST_RECORD = 32_767;

/** A process-permanent file as a device, so that whatever takes the name of a device or a file can reach it. */
class PermanentFile implements Device {
  constructor(
    readonly name: string,
    readonly records: RecordFile,
  ) {}

  describe(): DeviceTraits {
    const directions = (this.records.read ? DEV.M_IDV : 0) | (this.records.write ? DEV.M_ODV : 0);
    const characteristics = DEV.M_REC | DEV.M_AVL | directions;
    return {
      class: DC.MISC,
      type: 0,
      characteristics,
      bufferSize: LONGEST_RECORD,
      dependent: 0,
      extended: 0,
    };
  }

  /** Each write is a record. As on VMS, where such a file is on a disk, only RMS can read it. */
  queue({ context, code, parameters: [buffer, length], request }: IoRequest): void {
    if (!isWrite(code) || !this.records.write) fail(isRead(code) ? SS.FILNOTACC : SS.ILLIOFUNC);
    this.records.write(context, context.memory.text(buffer, length & 0xffff));
    request.complete(SS.NORMAL, length & 0xffff);
  }
}

/**
 * Gives a logical name to lines that the caller reads or writes: the data lines of a procedure as SYS$INPUT, say, or a
 * file that it has open. Images and subprocesses then reach them by that name. The result takes the name away again,
 * and brings back the one that it replaced.
 */
export function definePermanentFile(
  context: Context,
  name: string,
  records: RecordFile,
  accessMode: number = PSL.C_SUPER,
): () => void {
  const [made, names] = [context.part(MadeDevices), context.part(LogicalNames)];
  const device = new PermanentFile(made.nextName(CONTROLLER), records);
  const replaced = names.find(name, PROCESS_TABLE, false, accessMode);
  made.byName.set(device.name, device);
  names.define(name, [permanentFileText(name, device.name)], PROCESS_TABLE, accessMode);
  return () => {
    made.byName.delete(device.name);
    if (replaced?.entry.accessMode === accessMode) names.enter(replaced.table, replaced.entry);
    else names.remove(name, PROCESS_TABLE, accessMode);
  };
}

function isOnDisk(context: Context, specification: string): boolean {
  try {
    return context.part(Devices).find(specification).describe().class === DC.DISK;
  } catch (thrown) {
    if (thrown instanceof Failure) return specification !== '' && !specification.includes(':');
    throw thrown;
  }
}

/**
 * Does what DCL's DEFINE does when it sends SYS$OUTPUT or SYS$ERROR to a disk: every way of writing to that name then
 * adds to one file. The file is made at its first record, and stays open until the image of `context` ends.
 */
export function holdOutputFiles(context: Context): void {
  const opened = new Map<string, RecordFile>();
  for (const name of ['SYS$OUTPUT', 'SYS$ERROR']) {
    const specification = context.part(LogicalNames).translate(name) ?? '';
    if (!isOnDisk(context, specification)) continue;
    definePermanentFile(context, name, {
      write(writer, text) {
        const file =
          opened.get(specification) ?? context.wiring.openRecordFile(context, specification, 'write');
        opened.set(specification, file);
        file.write?.(writer, text);
      },
    });
  }
}
