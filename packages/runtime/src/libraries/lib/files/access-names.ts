import { LIB, SS } from '@vaxkit/starlet';
import { DESCRIPTOR_SIZE } from '../../common/dynamic-strings';
import { libraryString } from '../../common/strings';
import { DescriptorClass, TEXT_TYPE } from '../../../core/memory/descriptors';
import { Heap } from '../../../core/memory/heap';
import { type Call, fail, type RoutineTable } from '../../../core/routine';
import { Devices } from '../../../devices/devices';
import { upcase } from '../../../host/latin1';
import { NamedFiles } from '../../../rms/named-files';

/** For each class of protected object, what the four bits of a protection grant. The fifth is always CONTROL. */
const ACCESS_NAMES = new Map([
  ['CAPABILITY', 'USE,,,'],
  ['COMMON_EVENT_CLUSTER', 'ASSOCIATE,,,DELETE'],
  ['DEVICE', 'READ,WRITE,PHYSICAL,LOGICAL'],
  ['FILE', 'READ,WRITE,EXECUTE,DELETE'],
  ['GROUP_GLOBAL_SECTION', 'READ,WRITE,EXECUTE,'],
  ['LOGICAL_NAME_TABLE', 'READ,WRITE,CREATE,DELETE'],
  ['QUEUE', 'READ,SUBMIT,MANAGE,DELETE'],
  ['RESOURCE_DOMAIN', 'READ,WRITE,LOCK,'],
  ['SECURITY_CLASS', 'READ,WRITE,,'],
  ['SYSTEM_GLOBAL_SECTION', 'READ,WRITE,EXECUTE,'],
  ['VOLUME', 'READ,WRITE,CREATE,DELETE'],
]);
const TABLE_ENTRIES = 32;

/** The tables that are in the program's memory, by their names. */
class AccessTables {
  readonly addresses = new Map<string, number>();
}

function makeTable(call: Call, names: string): number {
  const { memory } = call;
  const all = [...names.split(','), 'CONTROL'];
  const textOffset = TABLE_ENTRIES * DESCRIPTOR_SIZE;
  const table = call.part(Heap).allocate(textOffset + all.join('').length) ?? fail(LIB.INSVIRMEM);
  for (let index = 0, text = table + textOffset; index < TABLE_ENTRIES; index++) {
    const name = all.at(index) ?? '';
    memory.setLong(
      table + DESCRIPTOR_SIZE * index,
      (DescriptorClass.fixed << 24) | (TEXT_TYPE << 16) | name.length,
    );
    memory.setLong(table + DESCRIPTOR_SIZE * index + 4, text);
    memory.setText(text, name);
    text += name.length;
  }
  return table;
}

function requireObject(call: Call, objectClass: string, name: string): void {
  if (objectClass === 'FILE') new NamedFiles(call).find({ primary: name });
  else if (objectClass === 'DEVICE' || objectClass === 'VOLUME') call.part(Devices).find(name);
  else fail(SS.UNSUPPORTED);
}

export const accessNameRoutines: RoutineTable = {
  LIB$GET_ACCNAM(call, className, objectName, result) {
    if (call.args.length !== 3) return LIB.WRONUMARG;
    if (result === 0) return LIB.INVARG;
    const objectClass = className === 0 ? 'FILE' : upcase(libraryString(call, className).trimEnd());
    const names = ACCESS_NAMES.get(objectClass) ?? fail(SS.NOCLASS);
    if (objectName !== 0) requireObject(call, objectClass, libraryString(call, objectName).trimEnd());
    const { addresses } = call.part(AccessTables);
    const table = addresses.get(names) ?? makeTable(call, names);
    addresses.set(names, table);
    call.memory.setLong(result, table);
    return SS.NORMAL;
  },
};
