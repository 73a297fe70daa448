// What makes a file the file it is, in the words of the File Definition Language.

export type Organization = 'sequential' | 'relative' | 'indexed';

/** In the order of their FAB$B_RFM codes. */
export const RECORD_FORMATS = [
  'undefined',
  'fixed',
  'variable',
  'vfc',
  'stream',
  'stream_lf',
  'stream_cr',
] as const;
export type RecordFormat = (typeof RECORD_FORMATS)[number];

export type CarriageControl = 'none' | 'fortran' | 'carriage_return' | 'print';

/** In the order of their XAB$B_DTP codes. */
export const KEY_TYPES = ['string', 'int2', 'bin2', 'int4', 'bin4', 'decimal', 'int8', 'bin8'] as const;
export type KeyType = (typeof KEY_TYPES)[number];

/** What VMS keeps in a file's header, so that a copy of its blocks lacks it. */
export interface RecordShape {
  readonly format: RecordFormat;
  /** The size of fixed records, or the greatest size of others. 0 sets no limit. */
  readonly recordSize: number;
  /** The fixed control area of a `vfc` record, which comes first in its bytes. */
  readonly controlSize: number;
  /** In blocks. 0 chooses the smallest that will do. */
  readonly bucketSize: number;
}

export interface Segment {
  readonly position: number;
  readonly length: number;
}

export interface KeyDefinition {
  readonly name: string;
  readonly type: KeyType;
  readonly descending: boolean;
  readonly segments: readonly Segment[];
  readonly duplicates: boolean;
  readonly changes: boolean;
  /** A record is left out of the index if its string key is all this byte, or its numeric key is zero. */
  readonly nullValue?: number;
  /** The first two apply only to a string key of six bytes or more, and the third only to the primary key. */
  readonly keyCompression: boolean;
  readonly indexCompression: boolean;
  readonly recordCompression: boolean;
  readonly dataArea: number;
  readonly indexArea: number;
  readonly lowestIndexArea: number;
  /** How many bytes of a bucket a load fills. 0 is all of them. */
  readonly dataFill: number;
  readonly indexFill: number;
}

/** Sizes are in blocks. */
export interface AreaDefinition {
  readonly allocation: number;
  readonly bucketSize: number;
  readonly extension: number;
  /** Kept for VMS. A host places its files as it likes. */
  readonly contiguity?: 'contiguous' | 'best_try';
}

export interface FileDescription extends RecordShape, AreaDefinition {
  readonly organization: Organization;
  readonly carriageControl: CarriageControl;
  /** Of a relative file. 0 sets no limit. */
  readonly maxRecordNumber: number;
  /** Of an indexed file. With no areas it has one, which the file's own sizes describe. */
  readonly areas: readonly AreaDefinition[];
  readonly keys: readonly KeyDefinition[];
}

/** What is left out takes the File Definition Language's default. */
export function defineFile(given: Partial<FileDescription>): FileDescription {
  return {
    organization: 'sequential',
    format: 'variable',
    recordSize: 0,
    controlSize: given.format === 'vfc' ? 2 : 0,
    carriageControl: 'carriage_return',
    bucketSize: 0,
    allocation: 0,
    extension: 0,
    maxRecordNumber: 0,
    areas: [],
    keys: [],
    ...given,
  };
}

export function defineKey(given: Partial<KeyDefinition> & Pick<KeyDefinition, 'segments'>): KeyDefinition {
  return {
    name: '',
    type: 'string',
    descending: false,
    duplicates: false,
    changes: false,
    keyCompression: true,
    indexCompression: true,
    recordCompression: true,
    dataArea: 0,
    indexArea: 0,
    lowestIndexArea: 0,
    dataFill: 0,
    indexFill: 0,
    ...given,
  };
}
