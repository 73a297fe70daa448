// Turns a SORT or MERGE command into a job for SOR$.
import type { Command, Use, Value } from '@vaxkit/cld';
import { Failure, type JobKey, runSortJob, type SortJob, type Task } from '@vaxkit/runtime/internal';
import { FAB, SOR, systemMessage } from '@vaxkit/starlet';
import { Complaint, complaint } from '../complaint';
import { textOfBytes } from '../interpreter/encoding';
import { listedFile, stickyRequests } from '../interpreter/file-lists';
import type { Interpreter } from '../interpreter/interpreter';

const MAX_RECORD_LENGTH = 32767;
const MAX_BYTE = 255;
const MAX_BUCKET_SIZE = 63;
const MAX_ALLOCATION = 2 ** 31 - 1;
const SEQUENCES = ['ASCII', 'EBCDIC', 'MULTINATIONAL'] as const;
const PROCESSES = { RECORD: SOR.GK_RECORD, TAG: SOR.GK_TAG, ADDRESS: SOR.GK_ADDRESS, INDEX: SOR.GK_INDEX };
const ORGANIZATIONS = { SEQUENTIAL: FAB.C_SEQ, RELATIVE: FAB.C_REL, INDEXED_SEQUENTIAL: FAB.C_IDX };
const FORMATS = { FIXED: FAB.C_FIX, VARIABLE: FAB.C_VAR, CONTROLLED: FAB.C_VFC };

function numberOf(name: string, value: Value | undefined, most: number): number | undefined {
  if (!value) return undefined;
  const number = Number(value.text);
  if (number >= 1 && number <= most) return number;
  throw complaint('SORT-F-VALERR', `${name} must be from 1 to ${most}`, { segment: value.text });
}

/** One use of /KEY. Without NUMBER, it is the key after the one before it. */
function keyOf({ values }: Use, previous: number): JobKey & { readonly number: number } {
  const given = new Map(values.map(({ keyword }) => [keyword?.entity.name ?? '', keyword?.values.at(0)]));
  const words = new Set(given.keys());
  const position = numberOf('POSITION', given.get('POSITION'), MAX_RECORD_LENGTH);
  const size = numberOf('SIZE', given.get('SIZE') ?? given.get('SI'), MAX_RECORD_LENGTH);
  const isFloating = [...words].some((word) => word.endsWith('_FLOATING'));
  if (position === undefined || (size === undefined && !isFloating))
    throw complaint('SORT-F-BAD_KEY', 'a key needs a position and a size', {
      help: 'write it as /KEY=(POSITION:1,SIZE:10)',
    });
  if (words.has('ASCENDING') && words.has('DESCENDING'))
    throw complaint('SORT-F-BAD_KEY', 'a key cannot be both ascending and descending');
  const number = numberOf('NUMBER', given.get('NUMBER'), MAX_BYTE) ?? previous + 1;
  return { position, size: size ?? 0, words, number };
}

function keysOf({ qualifiers }: Command): JobKey[] {
  const keys: ReturnType<typeof keyOf>[] = [];
  for (const use of qualifiers.filter(({ entity }) => entity.name === 'KEY')) {
    const key = keyOf(use, keys.at(-1)?.number ?? 0);
    if (keys.some(({ number }) => number === key.number))
      throw complaint('SORT-F-BAD_KEY', `two keys have the number ${key.number}`);
    keys.push(key);
  }
  return keys.sort((a, b) => a.number - b.number);
}

/** The code of the first name that is in the command. */
function codeOf(codes: Readonly<Record<string, number>>, has: (name: string) => boolean): number | undefined {
  return Object.entries(codes).find(([name]) => has(name))?.[1];
}

/** Its type is the first input's by default. An input's /FORMAT only estimates sizes, of which there is no need. */
function outputOf(command: Command, type: string): SortJob['output'] {
  const [file] = command.values('P2');
  const formats = Object.keys(FORMATS).map((name) => `FORMAT.${name}`);
  const describesOutput = (input: Value): boolean =>
    formats.some((path) => command.presence(path, input) === 'locally present');
  if (command.values('P1').some(describesOutput))
    throw complaint('SORT-F-FORMAT', "an input's /FORMAT takes only FILE_SIZE and RECORD_SIZE");
  const size = formats.flatMap((path) => command.values(path, file)).at(0);
  return {
    name: file.spelling,
    defaults: type,
    overlays: command.has('OVERLAY'),
    organization: codeOf(ORGANIZATIONS, (name) => command.has(name)),
    format: codeOf(FORMATS, (name) => command.has(`FORMAT.${name}`, file)),
    recordSize: numberOf("a record's size", size, MAX_RECORD_LENGTH),
    controlSize: numberOf('SIZE', command.value('FORMAT.SIZE', file), MAX_BYTE),
    bucketSize: numberOf('/BUCKET_SIZE', command.value('BUCKET_SIZE'), MAX_BUCKET_SIZE),
    allocation: numberOf('/ALLOCATION', command.value('ALLOCATION'), MAX_ALLOCATION),
  };
}

function* jobOf(kind: SortJob['kind'], command: Command, dcl: Interpreter): Task<SortJob> {
  const requests = stickyRequests(dcl, command.values('P1'), () => '.DAT');
  const files = requests.map((each) =>
    dcl.files.isDevice(each) ? undefined : listedFile(dcl, each, 'SORT'),
  );
  const request = { primary: command.value('SPECIFICATION')?.spelling ?? '', defaults: '.SRT' };
  const hasSpecification = command.has('SPECIFICATION');
  if (hasSpecification && !dcl.files.isDevice(request)) dcl.files.input(request, 'SORT');
  const specification = hasSpecification ? yield* dcl.readText(request) : undefined;
  return {
    kind,
    inputs: requests.map(({ primary }, index) => files[index]?.specification ?? primary),
    output: outputOf(command, files[0]?.type ?? '.DAT'),
    keys: keysOf(command),
    options:
      (command.has('DUPLICATES') ? 0 : SOR.M_NODUPS) | (command.has('CHECK_SEQUENCE') ? SOR.M_SEQ_CHECK : 0),
    sequence: SEQUENCES.find((name) => command.has(`COLLATING_SEQUENCE.${name}`)),
    process: codeOf(PROCESSES, (name) => command.has(`PROCESS.${name}`)),
    specification: specification && textOfBytes(specification.contents),
  };
}

/** The detail of a fault in a specification is its line. */
function complaintOf({ status, detail }: Failure): Complaint | undefined {
  const message = systemMessage(status);
  if (message?.facility !== 'SORT') return undefined;
  return new Complaint(status, 'SORT', message.ident, message.text.replace('!UL', String(detail)));
}

export function* sortOrMerge(kind: SortJob['kind'], command: Command, dcl: Interpreter): Task {
  const job = yield* jobOf(kind, command, dcl);
  try {
    const { input, sorted, output } = yield* runSortJob(dcl.context, job);
    if (command.has('STATISTICS'))
      dcl.print(
        `Records read: ${input}  Records ${kind === 'sort' ? 'sorted' : 'merged'}: ${sorted}  Records output: ${output}`,
      );
  } catch (thrown) {
    throw (thrown instanceof Failure && complaintOf(thrown)) || thrown;
  }
}
