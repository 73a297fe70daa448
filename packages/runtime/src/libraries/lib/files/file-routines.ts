import { DEV, DVI, LIB, NAM, RMS, SS } from '@vaxkit/starlet';
import { forEachFile } from './each-file';
import { fileSpecAt, requestOf } from './scan-block';
import { optionalAt } from '../../common/arguments';
import { libraryString, returnString, returnWithin, widthFor } from '../../common/strings';
import { type Call, fail, Failure, type RoutineTable } from '../../../core/routine';
import { Devices } from '../../../devices/devices';
import { makeDirectories } from '../../../rms/files/directories';
import { Disks } from '../../../rms/files/disks';
import { attempt } from '../../../rms/files/file-errors';
import { FileIds } from '../../../rms/files/file-ids';
import { findOne } from '../../../rms/files/open-files';
import {
  expandName,
  type FileName,
  formatName,
  hasWildcard,
  isOnDisk,
  nameFields,
} from '../../../rms/names/file-name';
import { scanFields } from '../../../rms/names/file-spec';
import { deviceItem } from '../../../services/information/device-items';

/** The flags of LIB$RENAME_FILE, which LIB$DELETE_FILE shares. The other two are about security and long names, which mean nothing here. */
const [KEEP_VERSION, FILE_FLAGS] = [1, 7];
const MAX_DEVICE_LENGTH = 64;

/** What the new name leaves out, or gives as a star, is the old one's. */
function newName(call: Call, primary: string, old: FileName): FileName {
  const [device, directory] = nameFields(old);
  return expandName(call, {
    primary,
    defaults: device + directory,
    related: formatName(old),
    isOutput: true,
  })[0];
}

export const fileRoutines: RoutineTable = {
  LIB$CREATE_DIR(call, specification) {
    const text = libraryString(call, specification).trimEnd();
    if (specification === 0 || text.length > NAM.C_MAXRSS) return LIB.INVARG;
    const result = attempt(() => {
      const [name] = expandName(call, { primary: text });
      const { directory, name: fileName, type, version } = name.explicit;
      if (!directory || (fileName ?? type ?? version) !== undefined || hasWildcard(name) || !isOnDisk(name))
        fail(LIB.INVFILSPE);
      return makeDirectories(call.host.files, name);
    });
    return result instanceof Failure ? result.status : result ? SS.CREATED : SS.NORMAL;
  },

  LIB$DELETE_FILE(
    call,
    filespec,
    defaults,
    related,
    onSuccess,
    onError,
    confirm,
    argument,
    result,
    context,
    flags,
  ) {
    if (call.args.length < 1) return LIB.WRONUMARG;
    if (optionalAt(call, flags, 0) & ~FILE_FLAGS) return LIB.INVARG;
    const request = requestOf(call, filespec, defaults, related);
    return forEachFile(
      call,
      { request, onSuccess, onError, confirm, argument, results: [result], context },
      (file) => ({
        names: () => [formatName(file)],
        act() {
          // Deleting one version can give the next its plain host name, so the file is looked up afresh.
          call.part(Disks).erase(findOne(call, [file]));
          return [formatName(file)];
        },
      }),
    );
  },

  LIB$RENAME_FILE(
    call,
    oldSpec,
    newSpec,
    defaults,
    related,
    flagsAddress,
    onSuccess,
    onError,
    confirm,
    argument,
    oldResult,
    newResult,
    context,
  ) {
    if (call.args.length < 2) return LIB.WRONUMARG;
    const flags = optionalAt(call, flagsAddress, 0);
    if (flags & ~FILE_FLAGS) return LIB.INVARG;
    const [request, primary] = [requestOf(call, oldSpec, defaults, related), fileSpecAt(call, newSpec)];
    const operation = {
      request,
      onSuccess,
      onError,
      confirm,
      argument,
      results: [oldResult, newResult],
      context,
    };
    return forEachFile(call, operation, (file) => ({
      names: () => [formatName(file), formatName(newName(call, primary, file))],
      act() {
        const target = newName(call, primary, file);
        if (hasWildcard(target)) fail(RMS.WLD);
        const version = target.version || (flags & KEEP_VERSION ? file.version : '');
        const renamed = call.part(Disks).rename(findOne(call, [file]), { ...target, version });
        return [formatName(file), formatName(renamed.file)];
      },
    }));
  },

  /** One identification serves every disk. The name has the device and the directory with which the file was found. */
  LIB$FID_TO_NAME(call, device, id, result, length, _directory, acpStatus) {
    const deviceName = libraryString(call, device);
    if (deviceName === '' || deviceName.length > MAX_DEVICE_LENGTH || id === 0 || result === 0)
      return LIB.INVARG;
    if (!(Number(deviceItem(call, call.part(Devices).find(deviceName.trimEnd()), DVI.DEVCHAR)) & DEV.M_DIR))
      return LIB.INVFILSPE;
    const name = call.part(FileIds).entryOf(call.memory.long(id))?.file;
    if (acpStatus !== 0) call.memory.setLong(acpStatus, name ? SS.NORMAL : SS.NOSUCHFILE);
    if (!name) return acpStatus === 0 ? SS.NOSUCHFILE : LIB.NORMAL;
    const status = returnString(call, result, formatName(name), length);
    return status === SS.NORMAL ? LIB.NORMAL : status;
  },

  /** Drops fields until the name fits: the node, the device, the directory, the version and the type. */
  LIB$TRIM_FILESPEC(call, old, result, width, length) {
    const text = libraryString(call, old).trimEnd();
    const room = widthFor(call, width, result);
    const fields = scanFields(text);
    const [, device, root, directory, name, type, version] = fields;
    const file = name + type + version;
    const shorter = [device + root + directory + file, root + directory + file, file, name + type, name];
    const choices = fields.join('') === text ? [text, ...shorter] : [text];
    const choice = choices.find((each) => each.length <= room) ?? choices[choices.length - 1];
    return returnWithin(call, result, choice, room, length);
  },
};
