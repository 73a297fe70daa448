// The routines that open, describe and close a library.
import { type Library, writeLibrary } from '@vaxkit/object-format';
import { CRE, LBR, LBR_STATUS, LHI } from '@vaxkit/starlet';
import { type Control, Controls, fileAt } from './controls';
import { readLibraryFile } from './library-file';
import { expandedName, requestAt, storeResultant } from './names';
import { OpenLibrary } from './open-library';
import { optionalAt } from '../common/arguments';
import { returnString } from '../common/strings';
import { type Call, fail, Failure, refusal, type RoutineTable } from '../../core/routine';
import { currentTime } from '../../core/time/system-time';
import type { Entry } from '../../rms/files/directories';
import { attempt } from '../../rms/files/file-errors';
import { NamedFiles } from '../../rms/named-files';
import { formatName, type NameRequest } from '../../rms/names/file-name';

/** In the order of their codes, from LBR$C_TYP_OBJ. */
const TYPES: readonly Library['type'][] = ['object', 'macro', 'help', 'text', 'shareable'];
const FORMAT_VERSION = 3;
const HEADER_BYTES = 512;
/** A status byte and a counted ident. */
export const OBJECT_USER_BYTES = 33;

/** The file has no place for binary keys, for more indexes than its type has, or for data of the program's in a module's header. */
function create(call: Call, request: NameRequest, options: number): { entry: Entry; library: Library } {
  const { memory } = call;
  if (options === 0) fail(LBR_STATUS.ILLCREOPT);
  const type = TYPES[memory.long(options + CRE.L_TYPE) - 1] ?? fail(LBR_STATUS.ILLTYP);
  const now = currentTime(call);
  const library: Library = { type, librarian: 'vaxkit Librarian', created: now, updated: now, modules: [] };
  const indexCount = new OpenLibrary(library).indexes.length;
  const keyLength = memory.long(options + CRE.L_KEYLEN);
  const fits =
    keyLength > 0 &&
    keyLength <= LBR.C_MAXKEYLEN &&
    memory.long(options + CRE.L_IDXMAX) <= indexCount &&
    memory.long(options + CRE.L_UHDMAX) <= (indexCount > 1 ? OBJECT_USER_BYTES : 0);
  if (!fits) fail(LBR_STATUS.ILLCREOPT);
  return { entry: new NamedFiles(call).writeBytes(request, writeLibrary(library)), library };
}

function open(call: Call, control: Control, request: NameRequest, options: number): string {
  const isNew = control.use === LBR.C_CREATE;
  const { entry, library: contents } = isNew
    ? create(call, request, options)
    : readLibraryFile(call, request);
  const [name, library] = [formatName(entry.file), new OpenLibrary(contents)];
  const longestKey = isNew ? call.memory.long(options + CRE.L_KEYLEN) : LBR.C_MAXKEYLEN;
  call
    .part(Controls)
    .attach(control, { name, library, longestKey, index: library.index(1), isChanged: false });
  return name;
}

const typeCode = ({ original }: OpenLibrary): number => TYPES.indexOf(original.type) + 1;

/** As VMS answers for a library that was made to keep none. */
const withoutHistory = refusal((call, id) => {
  fileAt(call, id);
  return LBR_STATUS.NOHISTORY;
});

export const fileRoutines: RoutineTable = {
  LBR$INI_CONTROL(call, id, func, type, nameBlock) {
    const control = { use: call.memory.long(func), type: optionalAt(call, type, LBR.C_TYP_UNK), nameBlock };
    if (control.use > LBR.C_UPDATE) return LBR_STATUS.ILLFUNC;
    call.memory.setLong(id, call.part(Controls).add(control));
    return LBR_STATUS.NORMAL;
  },

  LBR$OPEN(call, id, name, options, defaults, relatedBlock, result, resultLength) {
    const [{ memory }, controls] = [call, call.part(Controls)];
    const control = controls.at(id);
    if (control.file) return LBR_STATUS.LIBOPN;
    const request = requestAt(call, name, defaults, relatedBlock, control.nameBlock);
    const opened = attempt(() => open(call, control, request, options));
    const fullName = opened instanceof Failure ? expandedName(call, request) : opened;
    if (result !== 0) returnString(call, result, fullName);
    if (resultLength !== 0) memory.setLong(resultLength, fullName.length);
    if (opened instanceof Failure) {
      // As on VMS, the index is then free, and the program does not close it.
      controls.close(memory.long(id));
      controls.lastDetail = opened.detail;
      return opened.status;
    }
    storeResultant(call, control.nameBlock, opened);
    const isAsAsked = control.type === LBR.C_TYP_UNK || control.type === typeCode(fileAt(call, id).library);
    return isAsAsked ? LBR_STATUS.NORMAL : LBR_STATUS.TYPMISMCH;
  },

  LBR$CLOSE(call, id) {
    const controls = call.part(Controls);
    const wasOpen = controls.at(id).file !== undefined;
    controls.close(call.memory.long(id));
    return wasOpen ? LBR_STATUS.NORMAL : LBR_STATUS.LIBNOTOPN;
  },

  LBR$FLUSH(call, id, extent) {
    if (extent !== LBR.C_FLUSHALL && extent !== LBR.C_FLUSHDATA) return LBR_STATUS.BADPARAM;
    call.part(Controls).save(fileAt(call, id));
    return LBR_STATUS.NORMAL;
  },

  /** The fields that tell of blocks and history are 0. */
  LBR$GET_HEADER(call, id, header) {
    const [{ memory }, { library }] = [call, fileAt(call, id)];
    const { original, indexes } = library;
    memory.setBytes(header, new Uint8Array(HEADER_BYTES));
    memory.setText(
      header + LHI.T_LBRVER,
      String.fromCharCode(original.librarian.length) + original.librarian,
    );
    memory.setQuad(header + LHI.L_CREDAT, original.created);
    memory.setQuad(header + LHI.L_UPDTIM, original.updated);
    const fields = [
      [LHI.L_TYPE, typeCode(library)],
      [LHI.L_NINDEX, indexes.length],
      [LHI.L_MAJORID, FORMAT_VERSION],
      [LHI.L_IDXCNT, indexes.reduce((sum, { size }) => sum + size, 0)],
      [LHI.L_MODCNT, indexes[0].size],
      [LHI.L_MHDUSZ, indexes.length > 1 ? OBJECT_USER_BYTES : 0],
      [LHI.L_LIBSTATUS, 1],
    ];
    for (const [offset, value] of fields) memory.setLong(header + offset, value);
    return LBR_STATUS.NORMAL;
  },

  LBR$RET_RMSSTV: (call) => call.part(Controls).lastDetail,
  LBR$GET_HISTORY: withoutHistory,
  LBR$PUT_HISTORY: withoutHistory,
};
