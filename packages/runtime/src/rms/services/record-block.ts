// What a RAB asks for, and what is returned in it.
import type { KeyMatch } from '@vaxkit/record-files';
import { FAB, RAB, RMS, XAB } from '@vaxkit/starlet';
import { attributeBlocks } from './attribute-blocks';
import type { Block } from './control-block';
import type { Stream } from './streams';
import { type KeyValue, NEXT_RECORD, type RecordAddress, RFA_SCALE } from '../organizations/organization';
import type { Lock } from '../organizations/record-locks';
import type { GetOptions } from '../organizations/record-stream';
import { fail } from '../../core/routine';
import { itemListOptions } from '../../devices/read-options';
import type { ReadOptions } from '../../devices/terminal-read';

/** By the options that ask for each. */
const MATCHES: Readonly<Record<number, KeyMatch | undefined>> = {
  0: 'equal',
  [RAB.M_KGE]: 'equal-or-after',
  [RAB.M_KGT]: 'after',
  [RAB.M_REV | RAB.M_KGE]: 'equal-or-before',
  [RAB.M_REV | RAB.M_KGT]: 'before',
};

/** The key that a RAB gives. Its buffer is read only if the operation needs it. */
class GivenKey implements KeyValue {
  readonly by = 'key';
  readonly keyNumber: number;
  readonly match: KeyMatch | undefined;
  readonly size: number;
  readonly #rab: Block;

  constructor(rab: Block) {
    this.#rab = rab;
    this.keyNumber = rab.byte(RAB.B_KRF);
    this.match = MATCHES[rab.long(RAB.L_ROP) & (RAB.M_KGE | RAB.M_KGT | RAB.M_REV)];
    this.size = rab.byte(RAB.B_KSZ);
  }

  read(length: number): string {
    return this.#rab.textAt(RAB.L_KBF, length, RMS.KBF);
  }
}

export function fileAddress(rab: Block): number {
  return rab.long(RAB.L_RFA0) * RFA_SCALE + rab.word(RAB.W_RFA4);
}

export function recordAddress(rab: Block, { file }: Stream): RecordAddress {
  const access = rab.byte(RAB.B_RAC);
  if (access === RAB.C_SEQ) return NEXT_RECORD;
  if (access > RAB.C_MAXRAC) fail(RMS.RAC);
  if ((file.accessor.options ?? 0) & FAB.M_SQO && file.disk?.attributes.organization === 'sequential')
    fail(RMS.SQO);
  return access === RAB.C_RFA ? { by: 'rfa', rfa: fileAddress(rab) } : new GivenKey(rab);
}

function lockIn(options: number): Lock | undefined {
  if (options & RAB.M_NLK) return undefined;
  const mode = options & RAB.M_RLK ? 'write' : options & RAB.M_REA ? 'read' : 'exclusive';
  return { mode, isManual: (options & RAB.M_ULK) !== 0 };
}

export function getOptions(rab: Block, { file }: Stream, wanted: number): GetOptions {
  const options = rab.long(RAB.L_ROP);
  const regardless = file.disk?.attributes.organization === 'sequential' ? RMS.NORMAL : RMS.OK_RRL;
  return {
    wanted,
    evenIfAbsent: (options & RAB.M_NXR) !== 0,
    limit: options & RAB.M_LIM ? new GivenKey(rab) : undefined,
    seeksDuplicate: (options & RAB.M_CDK) !== 0,
    lock: lockIn(options),
    regardless: options & RAB.M_RRL ? regardless : undefined,
  };
}

/** In milliseconds. */
export function timeoutIn(rab: Block): number | undefined {
  return rab.hasOption(RAB.M_TMO) ? rab.byte(RAB.B_TMO) * 1000 : undefined;
}

/** With the ETO option, an XABTRM's item list takes the place of the other options. */
export function terminalOptions(rab: Block, size: number): ReadOptions {
  if (rab.hasOption(RAB.M_ETO)) {
    const xab = attributeBlocks(rab, XAB.C_TRM, RAB.L_XAB).at(0) ?? fail(RMS.XNF);
    return {
      size,
      isRecord: true,
      ...itemListOptions(rab.memory, xab.long(XAB.L_ITMLST), xab.word(XAB.W_ITMLST_LEN)),
    };
  }
  return {
    size,
    isRecord: true,
    prompt: rab.hasOption(RAB.M_PMT) ? rab.textAt(RAB.L_PBF, rab.byte(RAB.B_PSZ), RMS.PBF) : '',
    timeout: timeoutIn(rab),
    noEcho: rab.hasOption(RAB.M_RNE),
    noEditing: rab.hasOption(RAB.M_RNF),
    upcase: rab.hasOption(RAB.M_CVT),
    purge: rab.hasOption(RAB.M_PTA),
  };
}

/** A relative file also gives the record's number in RAB$L_BKT. */
export function returnAddress(rab: Block, { file, blocksOnly }: Stream, rfa: number): void {
  const first = Math.floor(rfa / RFA_SCALE);
  rab.setLong(RAB.L_RFA0, first);
  rab.setWord(RAB.W_RFA4, rfa - first * RFA_SCALE);
  if (rfa > 0 && !blocksOnly && file.disk?.attributes.organization === 'relative')
    rab.setLong(RAB.L_BKT, first);
}

/** The size of the user buffer, which must be writable. Until a record is in it, the record size is 0. */
export function userBufferSize(rab: Block): number {
  const size = rab.word(RAB.W_USZ);
  rab.setWord(RAB.W_RSZ, 0);
  return rab.memory.canWrite(rab.long(RAB.L_UBF), size) ? size : fail(RMS.UBF);
}

/** A record that is too big is cut, and its true size is the STV. */
export function returnRecord(rab: Block, text: string): void {
  const kept = text.slice(0, rab.word(RAB.W_USZ));
  const buffer = rab.long(RAB.L_UBF);
  rab.memory.setText(buffer, kept);
  rab.setLong(RAB.L_RBF, buffer);
  rab.setWord(RAB.W_RSZ, kept.length);
  if (kept.length < text.length) fail(RMS.RTB, text.length);
}

export function recordText(rab: Block): string {
  return rab.textAt(RAB.L_RBF, rab.word(RAB.W_RSZ), RMS.RBF);
}

export function controlSizeOf({ file }: Stream): number {
  return (file.disk ?? file).attributes.controlSize;
}

/** The fixed control area of a record to be written. If the program has none, it is `otherwise` or zeros. */
export function controlArea(rab: Block, stream: Stream, otherwise = ''): string {
  const size = controlSizeOf(stream);
  if (size === 0) return '';
  return rab.long(RAB.L_RHB) === 0
    ? otherwise.slice(0, size).padEnd(size, '\0')
    : rab.textAt(RAB.L_RHB, size, RMS.RHB);
}

export function returnControlArea(rab: Block, control: string): void {
  const header = control === '' ? 0 : rab.long(RAB.L_RHB);
  if (header === 0) return;
  if (!rab.memory.canWrite(header, control.length)) fail(RMS.RHB);
  rab.memory.setText(header, control);
}
