import { FAB, RAB, RMS } from '@vaxkit/starlet';
import { Block, FILE_BLOCK, RECORD_BLOCK, rmsService } from './control-block';
import { openFileOf } from './file-services';
import { waitingForLocks } from './lock-waits';
import {
  controlArea,
  controlSizeOf,
  fileAddress,
  getOptions,
  recordAddress,
  recordText,
  returnAddress,
  returnControlArea,
  returnRecord,
  terminalOptions,
  userBufferSize,
} from './record-block';
import { moveTo, type Stream, streamFor, streamOf, Streams } from './streams';
import { getFromDevice, putToDevice } from '../files/device-records';
import { asFailure } from '../files/file-errors';
import type { Located } from '../organizations/organization';
import type { RecordStream } from '../organizations/record-stream';
import { rfaOf } from '../organizations/sequential-place';
import { type Call, fail, type RoutineTable, type Task, waitUntil } from '../../core/routine';

function recordsOf({ records }: Stream): RecordStream {
  return records ?? fail(RMS.IOP);
}

function isSequential({ file }: Stream): boolean {
  return (file.disk ?? file).attributes.organization === 'sequential';
}

function* getFromRecordDevice(call: Call, rab: Block, { file }: Stream, keeps = true): Task<number> {
  const { text, status, detail } = yield* getFromDevice(
    call,
    file,
    terminalOptions(rab, keeps ? userBufferSize(rab) : file.device.describe().bufferSize),
  );
  if (keeps) returnRecord(rab, text);
  rab.setLong(RAB.L_STV, detail);
  return status;
}

/** $GET and $FIND. In a relative or an indexed file, a failure leaves no address. */
function read(call: Call, rab: Block, stream: Stream, how: 'get' | 'find'): number | Task<number> {
  const records = recordsOf(stream);
  const address = recordAddress(rab, stream);
  const options = getOptions(rab, stream, how === 'get' ? userBufferSize(rab) : 0);
  return waitingForLocks(call, rab, stream, () => {
    let record: Located;
    try {
      record = how === 'get' ? records.get(address, options) : records.find(address, options);
    } catch (thrown) {
      if (!isSequential(stream)) returnAddress(rab, stream, 0);
      throw thrown;
    }
    returnAddress(rab, stream, record.rfa);
    if (how === 'get') {
      const controlSize = controlSizeOf(stream);
      returnControlArea(rab, record.text.slice(0, controlSize));
      returnRecord(rab, record.text.slice(controlSize));
    }
    return record.status ?? RMS.NORMAL;
  });
}

function put(call: Call, rab: Block): number | Task<number> {
  const stream = streamFor(call, rab, FAB.M_PUT, 'records');
  const { records, file } = stream;
  const control = controlArea(rab, stream);
  const text = recordText(rab);
  if (!records) {
    putToDevice(call, file, text, control.charCodeAt(0) | (control.charCodeAt(1) << 8));
    return RMS.NORMAL;
  }
  const bits = rab.long(RAB.L_ROP);
  const { access } = file.accessor;
  const address = recordAddress(rab, stream);
  const mayNotReplace = bits & RAB.M_UIF && !(access & FAB.M_UPD) && !isSequential(stream);
  const options = {
    truncate: (bits & RAB.M_TPT) !== 0 && (access & FAB.M_TRN) !== 0,
    replace: (bits & RAB.M_UIF) !== 0 && !mayNotReplace,
    isLoad: (bits & RAB.M_LOA) !== 0,
  };
  if (bits & RAB.M_TPT && !options.truncate && !records.canAdd) fail(RMS.FAC);
  return waitingForLocks(call, rab, stream, () => {
    try {
      const { rfa, status } = records.put(
        control + text,
        address,
        options,
        (bits & (RAB.M_ULK | RAB.M_NLK)) === RAB.M_ULK,
      );
      returnAddress(rab, stream, rfa);
      return status ?? RMS.NORMAL;
    } catch (thrown) {
      const { status, detail } = asFailure(thrown);
      if (mayNotReplace && (status === RMS.REX || (status === RMS.DUP && detail === 0))) fail(RMS.FAC);
      throw thrown;
    }
  });
}

/** Every operation but a wait for a lock is complete when its service returns. It takes a RAB or a FAB. */
function* wait(call: Call, address: number): Task<number> {
  const { memory } = call;
  const isFab = memory.canRead(address, 1) && memory.byte(address) === FAB.C_BID;
  const block = Block.at(memory, address, isFab ? FILE_BLOCK : RECORD_BLOCK);
  const stream = isFab ? undefined : call.part(Streams).find(block);
  yield* waitUntil(() => !stream?.cancel);
  return block.long(RAB.L_STS);
}

export const recordServices: RoutineTable = {
  SYS$CONNECT: rmsService(RECORD_BLOCK, (call, rab) => {
    const fab = Block.at(call.memory, rab.long(RAB.L_FAB), FILE_BLOCK);
    call.part(Streams).connect(openFileOf(call, fab), rab);
  }),

  SYS$DISCONNECT: rmsService(RECORD_BLOCK, (call, rab) => {
    const stream = streamOf(call, rab);
    rab.setWord(RAB.W_ISI, 0);
    stream.close();
    stream.file.disk?.flush();
  }),

  SYS$GET: rmsService(RECORD_BLOCK, (call, rab) => {
    const stream = streamFor(call, rab, FAB.M_GET, 'records');
    return stream.records ? read(call, rab, stream, 'get') : getFromRecordDevice(call, rab, stream);
  }),

  /** A terminal's or a mailbox's record is read and discarded. */
  SYS$FIND: rmsService(RECORD_BLOCK, (call, rab) => {
    const stream = streamFor(call, rab, FAB.M_GET, 'records');
    return stream.records ? read(call, rab, stream, 'find') : getFromRecordDevice(call, rab, stream, false);
  }),

  SYS$PUT: rmsService(RECORD_BLOCK, put),

  SYS$UPDATE: rmsService(RECORD_BLOCK, (call, rab) => {
    const stream = streamFor(call, rab, FAB.M_UPD, 'records');
    const records = recordsOf(stream);
    const { rfa, status } = records.update(controlArea(rab, stream, records.current?.text) + recordText(rab));
    returnAddress(rab, stream, rfa);
    return status;
  }),

  SYS$DELETE: rmsService(RECORD_BLOCK, (call, rab) => {
    if (isSequential(streamOf(call, rab))) fail(RMS.IOP);
    const stream = streamFor(call, rab, FAB.M_DEL, 'records');
    recordsOf(stream).delete();
    returnAddress(rab, stream, 0);
  }),

  SYS$TRUNCATE: rmsService(RECORD_BLOCK, (call, rab) => {
    const stream = streamFor(call, rab, FAB.M_TRN, 'records');
    return isSequential(stream) ? recordsOf(stream).truncate() : RMS.IOP;
  }),

  SYS$REWIND: rmsService(RECORD_BLOCK, (call, rab) => {
    const stream = streamOf(call, rab);
    (stream.file.disk ?? fail(RMS.IOP)).flush();
    stream.records?.unlock();
    moveTo(stream, rab, 'start');
  }),

  SYS$FLUSH: rmsService(RECORD_BLOCK, (call, rab) => streamOf(call, rab).file.disk?.flush()),
  SYS$FREE: rmsService(RECORD_BLOCK, (call, rab) =>
    streamOf(call, rab).records?.unlock() ? RMS.NORMAL : RMS.RNL,
  ),

  SYS$RELEASE: rmsService(RECORD_BLOCK, (call, rab) =>
    streamOf(call, rab).records?.unlock(fileAddress(rab)) ? RMS.NORMAL : RMS.RNL,
  ),

  /** Only a tape has volumes. */
  SYS$NXTVOL: rmsService(RECORD_BLOCK, (call, rab) => {
    streamOf(call, rab);
    return RMS.IOP;
  }),

  SYS$READ: rmsService(RECORD_BLOCK, (call, rab) => {
    const stream = streamFor(call, rab, FAB.M_GET, 'blocks');
    if (!stream.blocks) return getFromRecordDevice(call, rab, stream);
    const { text, position } = stream.blocks.read(rab.long(RAB.L_BKT), userBufferSize(rab));
    returnAddress(rab, stream, rfaOf(position));
    return returnRecord(rab, text);
  }),

  SYS$WRITE: rmsService(RECORD_BLOCK, (call, rab) => {
    const stream = streamFor(call, rab, FAB.M_PUT | FAB.M_UPD, 'blocks');
    if (!stream.blocks) return putToDevice(call, stream.file, recordText(rab));
    const position = stream.blocks.write(rab.long(RAB.L_BKT), recordText(rab), rab.hasOption(RAB.M_TPT));
    returnAddress(rab, stream, rfaOf(position));
  }),

  SYS$SPACE: rmsService(RECORD_BLOCK, (call, rab) => {
    const count = rab.long(RAB.L_BKT) | 0;
    const moved = (streamFor(call, rab, ~0, 'blocks').blocks ?? fail(RMS.IOP)).space(count);
    rab.setLong(RAB.L_STV, moved);
    return moved === Math.abs(count) ? RMS.NORMAL : count < 0 ? RMS.BOF : RMS.EOF;
  }),

  SYS$WAIT: wait,
};
