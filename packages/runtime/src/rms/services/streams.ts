import { FAB, RAB, RMS } from '@vaxkit/starlet';
import type { Block } from './control-block';
import { orUndo } from '../files/file-errors';
import type { OpenFile } from '../files/open-files';
import { takesLocks } from '../files/sharing';
import { BlockStream } from '../organizations/block-stream';
import type { RecordStream } from '../organizations/record-stream';
import { type Call, fail } from '../../core/routine';

/** A RAB's connection to an open file. */
export interface Stream {
  readonly file: OpenFile;
  /** Both are absent for a device that has no files. */
  readonly records?: RecordStream;
  readonly blocks?: BlockStream;
  /** It was connected for blocks, and cannot handle records. */
  readonly blocksOnly: boolean;
  /** Set while an operation waits for a record's lock. It ends that wait. */
  cancel?: () => void;
  close(): void;
}

const MAX_STREAM_ID = 0xffff;

/** The record streams. An identifier is not soon used again, so a stale RAB fails. */
export class Streams {
  readonly #streams = new Map<number, Stream>();
  #lastId = 0;

  connect(file: OpenFile, rab: Block): void {
    const { disk, accessor, closers } = file;
    const { access, sharing } = accessor;
    if (closers.size > 0 && !(disk && sharing & FAB.M_MSE)) fail(RMS.CCR);
    if (this.#streams.size === MAX_STREAM_ID) fail(RMS.DME);
    if (disk?.attributes.organization === 'indexed' && rab.hasOption(RAB.M_EOF) && rab.byte(RAB.B_KRF) !== 0)
      fail(RMS.ROP);
    const blocksOnly = access & FAB.M_BRO ? rab.hasOption(RAB.M_BIO) : (access & FAB.M_BIO) !== 0;
    const mayUseBlocks = blocksOnly || disk?.attributes.organization === 'sequential';
    const records = blocksOnly ? undefined : disk?.connect(takesLocks(accessor));
    const blocks = disk && mayUseBlocks ? new BlockStream(disk) : undefined;
    do this.#lastId = (this.#lastId % MAX_STREAM_ID) + 1;
    while (this.#streams.has(this.#lastId));
    const id = this.#lastId;
    const close = (): void => {
      this.#streams.delete(id);
      closers.delete(close);
      stream.cancel?.();
      records?.close();
    };
    const stream: Stream = { file, records, blocks, blocksOnly, close };
    orUndo(() => moveTo(stream, rab, rab.hasOption(RAB.M_EOF) ? 'end' : 'start'), close);
    this.#streams.set(id, stream);
    closers.add(close);
    rab.setWord(RAB.W_ISI, id);
  }

  find(rab: Block): Stream | undefined {
    return this.#streams.get(rab.word(RAB.W_ISI));
  }
}

export function moveTo({ records, blocks }: Stream, rab: Block, end: 'start' | 'end'): void {
  records?.moveTo(end, rab.byte(RAB.B_KRF));
  blocks?.moveTo(end);
}

export function streamOf(call: Call, rab: Block): Stream {
  const stream = call.part(Streams).find(rab) ?? fail(RMS.ISI);
  return stream.cancel ? fail(RMS.RSA) : stream;
}

/** The RAB's stream, if the file was opened for this access and this kind of transfer. */
export function streamFor(call: Call, rab: Block, access: number, unit: 'records' | 'blocks'): Stream {
  const stream = streamOf(call, rab);
  const { accessor, name } = stream.file;
  // The process opened its permanent files, so the program's FAB$B_FAC does not count.
  const granted = accessor.access | (name.explicit.permanentFile ? FAB.M_GET | FAB.M_PUT : 0);
  if (!(granted & access) || (unit === 'blocks' && !(granted & (FAB.M_BIO | FAB.M_BRO)))) fail(RMS.FAC);
  if (unit === 'records' ? stream.blocksOnly : stream.records && !stream.blocks) fail(RMS.IOP);
  return stream;
}
