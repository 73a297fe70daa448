// From the sections of an FDL text to the file that they describe.
import type { Fdl, FdlSection } from './parse';
import { BLOCK_BYTES } from '../format/bytes';
import {
  type AreaDefinition,
  defineFile,
  defineKey,
  type FileDescription,
  KEY_TYPES,
  type KeyDefinition,
  type KeyType,
} from '../format/description';
import { MAX_SEGMENTS } from '../format/limits';

function numbered({ sections }: Pick<Fdl, 'sections'>, name: string): FdlSection[] {
  const found: FdlSection[] = [];
  for (let section; (section = sections[`${name} ${found.length}`]);) found.push(section);
  return found;
}

function areaOf(section: FdlSection): AreaDefinition {
  return {
    allocation: Number(section.ALLOCATION ?? 0),
    bucketSize: Number(section.BUCKET_SIZE ?? 0),
    extension: Number(section.EXTENSION ?? 0),
    ...(section.CONTIGUOUS === true && { contiguity: 'contiguous' }),
    ...(section.BEST_TRY_CONTIGUOUS === true && { contiguity: 'best_try' }),
  };
}

function keyOf(
  section: FdlSection,
  isAlternate: boolean,
  bucketSizeOf: (area: number) => number,
): KeyDefinition {
  const number = (name: string): number => Number(section[name] ?? 0);
  // A fill is a percentage of its area's bucket size. As on VMS, it needs that size to be given.
  const fill = (name: string, area: string): number =>
    Math.floor((number(name) * bucketSizeOf(number(area)) * BLOCK_BYTES) / 100);
  const given = String(section.TYPE ?? 'string');
  const descending = !KEY_TYPES.includes(given as KeyType);
  const type = (descending ? given.slice(1) : given) as KeyType;
  const segments = Array.from({ length: MAX_SEGMENTS }, (_, index) => ({
    position: number(`SEG${index}_POSITION`) || (index === 0 ? number('POSITION') : 0),
    length: number(`SEG${index}_LENGTH`) || (index === 0 ? number('LENGTH') || Number(type.at(-1)) || 0 : 0),
  }));
  const lastGiven = segments.findLastIndex(({ length }) => length > 0);
  return defineKey({
    name: String(section.NAME ?? ''),
    type,
    descending,
    segments: segments.slice(0, Math.max(lastGiven + 1, 1)),
    duplicates: Boolean(section.DUPLICATES ?? isAlternate),
    changes: section.CHANGES === true,
    ...(section.NULL_KEY === true && { nullValue: number('NULL_VALUE') }),
    keyCompression: section.DATA_KEY_COMPRESSION !== false,
    indexCompression: section.INDEX_COMPRESSION !== false,
    recordCompression: section.DATA_RECORD_COMPRESSION !== false,
    dataArea: number('DATA_AREA'),
    indexArea: number('INDEX_AREA'),
    lowestIndexArea: number('LEVEL1_INDEX_AREA'),
    dataFill: fill('DATA_FILL', 'DATA_AREA'),
    indexFill: fill('INDEX_FILL', 'INDEX_AREA'),
  });
}

export function describeFdl(fdl: Pick<Fdl, 'sections'>): FileDescription {
  const { FILE: file = {}, RECORD: record = {} } = fdl.sections;
  const [whole, areas] = [areaOf(file), numbered(fdl, 'AREA').map(areaOf)];
  const bucketSizeOf = (area: number): number => areas.at(area)?.bucketSize || whole.bucketSize;
  const named = {
    organization: file.ORGANIZATION,
    format: record.FORMAT,
    carriageControl: record.CARRIAGE_CONTROL,
  };
  const description = defineFile({
    ...(Object.fromEntries(Object.entries(named).filter(([, value]) => value)) as Partial<FileDescription>),
    ...whole,
    recordSize: Number(record.SIZE ?? 0),
    ...(record.FORMAT === 'vfc' && { controlSize: Number(record.CONTROL_FIELD_SIZE ?? 2) }),
    maxRecordNumber: Number(file.MAX_RECORD_NUMBER ?? 0),
    areas,
    keys: numbered(fdl, 'KEY').map((section, number) => keyOf(section, number > 0, bucketSizeOf)),
  });
  const isOneArea = description.organization !== 'indexed' && areas.length > 0;
  return isOneArea ? { ...description, ...areas[0], bucketSize: bucketSizeOf(0), areas: [] } : description;
}
