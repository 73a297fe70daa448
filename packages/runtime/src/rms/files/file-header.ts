// What a file's header would hold on a VMS disk.
import { FAB } from '@vaxkit/starlet';
import { attempt } from './file-errors';
import { FileIds } from './file-ids';
import type { OpenFile } from './open-files';
import { type FileAttributes, MAX_RECORD_SIZE, ORGANIZATION_CODES } from '../organizations/attributes';
import type { Context } from '../../core/context';
import { integerText } from '../../core/memory/item-list';
import { PAGE_BYTES } from '../../core/memory/regions';
import { USER } from '../../core/processes/identity';
import { dueTime, vmsTimeOf } from '../../core/time/vms-time';

/** The longest record of a larger file is not looked for, and is given as the longest there can be. */
const MAX_SCANNED_BYTES = 1 << 24;

/** What a file's XABPRO shows unless a program has set it. The host's own permissions decide what can be opened. */
export class DefaultProtection {
  static readonly scope = 'process';
  /** S:RWED, O:RWED, G:RE, W: no access. A set bit denies. */
  mask = 0xfa00;
}

/** Dates are VMS's, and 0 for none. */
export interface HeaderFields {
  readonly created: bigint;
  readonly revised: bigint;
  readonly expires: bigint;
  readonly backedUp: bigint;
  readonly revision: number;
  readonly protection: number;
  readonly owner: number;
}

/** What programs have set, by file identification. A host file has no place for most of it. */
class SetFields {
  static readonly scope = 'system';
  readonly byId = new Map<number, Partial<HeaderFields>>();
}

function idOf(context: Context, { disk, name }: OpenFile): number {
  return disk ? context.part(FileIds).identify({ path: disk.path, file: name }) : 0;
}

export function headerOf(context: Context, file: OpenFile): HeaderFields {
  const status = file.disk && context.host.files.status(file.disk.path);
  return {
    created: status ? vmsTimeOf(status.created) : 0n,
    revised: status ? vmsTimeOf(file.disk?.modified ?? status.modified) : 0n,
    expires: 0n,
    backedUp: 0n,
    revision: 1,
    protection: context.part(DefaultProtection).mask,
    owner: USER.uic,
    ...context.part(SetFields).byId.get(idOf(context, file)),
  };
}

/** The host's one date becomes the revision date, or else the creation date, when the file is closed. */
export function setHeaderFields(context: Context, file: OpenFile, fields: Partial<HeaderFields>): void {
  if (!file.disk) return;
  const [{ byId }, id] = [context.part(SetFields), idOf(context, file)];
  const { revised, ...lasting } = fields;
  const date = revised ?? fields.created;
  byId.set(id, { ...byId.get(id), ...(context.host.files.setModified ? lasting : fields) });
  if (date !== undefined) file.disk.modified = dueTime(date, 0);
}

/** A program that reads a text's blocks finds line feeds in them, and is told so. */
export function visibleAttributes({ disk, attributes, accessor }: OpenFile): FileAttributes {
  if (!disk) return attributes;
  const mayReadBlocks = (accessor.access & (FAB.M_BIO | FAB.M_BRO)) !== 0;
  return disk.attributes.isText && mayReadBlocks && disk.data.size > 0
    ? { ...disk.attributes, format: FAB.C_STMLF }
    : disk.attributes;
}

export function blocksOf({ disk }: OpenFile): number {
  return disk?.openRecords?.description.allocation ?? Math.ceil((disk?.data.size ?? 0) / PAGE_BYTES);
}

/** The start of $FATDEF's structure, which XABFHC repeats. On the disk, the high word of a block number comes first. */
export function recordAttributeBlock(file: OpenFile, order: 'disk' | 'rms'): string {
  const { organization, format, recordAttributes, recordSize, controlSize, bucketSize } =
    visibleAttributes(file);
  const size = organization === 'sequential' ? (file.disk?.data.size ?? 0) : blocksOf(file) * PAGE_BYTES;
  const block = (number: number): string =>
    integerText(order === 'disk' ? (number << 16) | (number >>> 16) : number, 4);
  return [
    String.fromCharCode(format | ORGANIZATION_CODES[organization], recordAttributes),
    integerText(longestRecord(file), 2),
    block(blocksOf(file)),
    block(Math.floor(size / PAGE_BYTES) + 1),
    integerText(size % PAGE_BYTES, 2),
    String.fromCharCode(bucketSize, controlSize),
    integerText(recordSize, 2),
    integerText(file.disk?.openRecords?.description.extension ?? 0, 2),
  ].join('');
}

/** As on VMS, it is not kept for the variable records of a relative or an indexed file. */
function longestRecord({ disk }: OpenFile): number {
  if (!disk) return 0;
  const { organization, format, recordSize, controlSize } = disk.attributes;
  if (format === FAB.C_FIX || format === FAB.C_UDF) return recordSize;
  if (organization !== 'sequential') return 0;
  if (disk.data.size > MAX_SCANNED_BYTES) return MAX_RECORD_SIZE;
  const stream = disk.connect();
  let longest = 0;
  // This ends at the end of the file, or at a damaged record, which is for $GET to report.
  attempt(() => {
    for (;;) longest = Math.max(longest, stream.get().text.length - controlSize);
  });
  stream.close();
  return longest;
}
