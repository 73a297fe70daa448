import { expect, test } from 'vitest';
import { describeFdl } from './describe';
import { formatFdl } from './format';
import { parseFdl } from './parse';
import { defineFile } from '../format/description';
import { key, newIndexed } from '../testing/files';

const STAFF = `TITLE "Staff; all of them"
SYSTEM
	SOURCE		VAX/VMS
file; org ind      ! Abbreviated, and in any case
	PROTECTION	(system:RWED, owner:RWED, group:RE, world:)
RECORD; FORMAT fix; SIZE 80; CARRIAGE none
AREA 0
	ALLOCATION 12; BUCKET_SIZE 4; BEST_TRY_CONTIGUOUS yes
AREA 1
	BUCKET_SIZE 2; EXTENSION 6
KEY 0
	NAME "Say ""who"" ! first"
	SEG0_POSITION 10; SEG0_LENGTH 6; SEG1_LENGTH 2
	INDEX_AREA 1; DATA_FILL 80; DATA_RECORD_COMPRESSION no
KEY 1
	TYPE dint4; POSITION 20; DUPLICATES T; CHANGES true
KEY 2
	LENGTH 3; NULL_KEY yes; NULL_VALUE ';'
ACL
	ENTRY "(IDENTIFIER=[1,4],ACCESS=READ)"
	ENTRY "(IDENTIFIER=[*,*],ACCESS=NONE)"
ANALYSIS_OF_KEY 0
	DATA_KEY_COMPRESSION -12
`;

test('a description gives the file, its areas and its keys', () => {
  const fdl = parseFdl(STAFF);
  const segments = [
    { position: 10, length: 6 },
    { position: 0, length: 2 },
  ];
  expect(fdl.problems).toEqual([]);
  expect(describeFdl(fdl)).toEqual(
    defineFile({
      organization: 'indexed',
      format: 'fixed',
      recordSize: 80,
      carriageControl: 'none',
      areas: [
        { allocation: 12, bucketSize: 4, extension: 0, contiguity: 'best_try' },
        { allocation: 0, bucketSize: 2, extension: 6 },
      ],
      keys: [
        key(0, 0, {
          name: 'Say "who" ! first',
          segments,
          indexArea: 1,
          dataFill: 1638,
          recordCompression: false,
        }),
        key(20, 4, { type: 'int4', descending: true, duplicates: true, changes: true }),
        key(0, 3, { nullValue: 59, duplicates: true }),
      ],
    }),
  );
});

test("a file's own description makes another like it", () => {
  const { description } = newIndexed(describeFdl(parseFdl(STAFF))).file;
  const again = parseFdl(formatFdl(description));
  expect([again.problems, newIndexed(describeFdl(again)).file.description]).toEqual([[], description]);
});

test.each([
  ['FILE\nORGANISATION indexed', 'UNPRIKW', 2],
  ['SIZE 80', 'UNPRIKW', 1],
  ['FILE; ORG squential', 'UNQUAKW', 2],
  ['RECORD; BLOCK_SPAN 1', 'UNQUAKW', 2],
  ['FILE; CONT yes', 'ABKW', 2],
  ['A 0', 'ABPRIKW', 1],
  ['FILE; ALLOCATION', 'NOQUAL', 2],
  ['FILE; ALLOCATION many', 'SYNTAX', 2],
  ['RECORD; SIZE 32768', 'VALERR', 2],
  ['RECORD; SIZE 1; SIZE 2', 'MULSEC', 3],
  ['FILE; RECORD; FILE', 'MULPRI', 3],
  ['KEY', 'VALPRI', 1],
  ['KEY 0; KEY 2', 'OUTORDER', 2],
  ['__proto__; FILE', 'UNPRIKW', 1],
])('%j has the problem %s in statement %i', (text, code, statement) => {
  expect(parseFdl(text).problems).toMatchObject([{ code, statement }]);
});

test('an exact keyword wins over those that it begins', () => {
  expect(describeFdl(parseFdl('RECORD; FORMAT stream')).format).toBe('stream');
});

test('only an alternate key has duplicates by default', () => {
  const { keys } = describeFdl(parseFdl('KEY 0; LENGTH 1; KEY 1; LENGTH 1; KEY 2; LENGTH 1; DUPLICATES no'));
  expect(keys.map(({ duplicates }) => duplicates)).toEqual([false, true, false]);
});
