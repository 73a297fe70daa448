// DIFFERENCES, by which a procedure checks what a program has written.
import type { Command } from '@vaxkit/cld';
import { upcase } from '@vaxkit/cld/internal';
import { type NameRequest, shareTime, type Task } from '@vaxkit/runtime/internal';
import { complaint } from '../complaint';
import { eachRecord } from '../interpreter/file-lists';
import type { Interpreter } from '../interpreter/interpreter';
import type { Outcome, VerbSet } from '../interpreter/verb';
import { MAX_MATCHED_RECORDS, MAX_SOURCE_BYTES } from '../limits';
import { withOutput } from './copying';

const DEFINITIONS = `
  DEFINE VERB DIFFERENCES IMAGE DIFFERENCES PARAMETER P1 VALUE(REQUIRED, TYPE=$FILE) PROMPT="File 1"
    PARAMETER P2 VALUE(TYPE=$FILE) PROMPT="File 2" QUALIFIER OUTPUT VALUE(TYPE=$FILE) QUALIFIER NUMBER DEFAULT
    QUALIFIER MATCH DEFAULT NONNEGATABLE VALUE(DEFAULT="3", TYPE=$NUMBER)
    QUALIFIER MERGED DEFAULT NONNEGATABLE VALUE(DEFAULT="1", TYPE=$NUMBER) QUALIFIER IGNORE VALUE(REQUIRED, LIST, TYPE=IGNORED)
  DEFINE TYPE IGNORED KEYWORD SPACING KEYWORD TRAILING_SPACES KEYWORD FORM_FEEDS KEYWORD CASE KEYWORD BLANK_LINES`;

/** What procedures test for. */
const SAME = 0x006c8009;
const DIFFERENT = 0x006c8013;

interface Line {
  readonly number: number;
  readonly text: string;
  /** Equal for lines that match. */
  readonly key: number;
}

interface Compared {
  readonly name: string;
  readonly lines: readonly Line[];
}

type Pair<T> = readonly [T, T];

function edited(command: Command): (record: string) => string {
  const [feeds, spacing, trailing] = ['FORM_FEEDS', 'SPACING', 'TRAILING_SPACES'].map((keyword) =>
    command.has(`IGNORE.${keyword}`),
  );
  return (record) => {
    const fed = feeds ? record.replaceAll('\f', '') : record;
    const spaced = spacing ? fed.replace(/[ \t]+/g, ' ') : fed;
    return trailing ? spaced.replace(/(?<![ \t])[ \t]+$/, '') : spaced;
  };
}

function* read(
  command: Command,
  dcl: Interpreter,
  request: NameRequest,
  keys: Map<string, number>,
): Task<Compared> {
  const { files } = dcl;
  const name = files.isDevice(request) ? request.primary : files.input(request, 'DIFF').specification;
  const [edit, fold] = [edited(command), command.has('IGNORE.CASE') ? upcase : String];
  const keepsBlank = !command.has('IGNORE.BLANK_LINES');
  const lines: Line[] = [];
  let [number, bytes] = [0, 0];
  yield* eachRecord(dcl, { primary: name }, (record) => {
    if ((bytes += record.length + 1) > MAX_SOURCE_BYTES)
      throw complaint('DIFF-F-TOOBIG', `${name} has more than ${MAX_SOURCE_BYTES >> 20} MB`);
    const text = edit(record);
    const key = keys.get(fold(text)) ?? keys.size;
    keys.set(fold(text), key);
    number++;
    if (keepsBlank || text !== '') lines.push({ number, text, key });
  });
  return { name, lines };
}

/** The nearest places, by the farther of the two, at which `match` lines agree or both files end alike. */
function nextAgreement(files: Pair<Compared>, from: Pair<number>, match: number): Pair<number> {
  const seen = [new Map<string, number>(), new Map<string, number>()];
  for (let distance = 0; ; distance++)
    for (const side of [0, 1]) {
      const at = Math.min(from[side] + distance, files[side].lines.length);
      const run = files[side].lines
        .slice(at, at + match)
        .map(({ key }) => key)
        .join();
      const other = seen[1 - side].get(run);
      if (other !== undefined) return side === 0 ? [at, other] : [other, at];
      if (!seen[side].has(run)) seen[side].set(run, at);
    }
}

function* sections(
  files: Pair<Compared>,
  match: number,
): Generator<{ from: Pair<number>; to: Pair<number> }> {
  const [first, second] = files.map(({ lines }) => lines);
  for (let [a, b] = [0, 0]; a < first.length || b < second.length;) {
    if (first.at(a)?.key === second.at(b)?.key) [a, b] = [a + 1, b + 1];
    else {
      const to = nextAgreement(files, [a, b], match);
      yield { from: [a, b], to };
      [a, b] = to;
    }
  }
}

/** The second file takes what it leaves out from the first, and is the version before it if nothing else differs. */
function secondFile(command: Command, { files }: Interpreter, first: string): NameRequest {
  const defaults = first.replace(/;.*/, '');
  const request = { primary: command.value('P2')?.spelling ?? '', defaults };
  if (files.parse(request).specification !== `${defaults};`) return request;
  const versions = files.search({ primary: `${defaults};*` }).map(({ specification }) => specification);
  const lower = versions.at(versions.indexOf(first) + 1);
  if (lower === undefined) throw complaint('DIFF-F-NOLOWVER', `there is no lower version of ${first}`);
  return { primary: lower };
}

function* differences(command: Command, dcl: Interpreter): Task<Outcome> {
  const [match, merged] = ['MATCH', 'MERGED'].map((name) => Number(command.value(name)?.text));
  if (match < 1 || match > MAX_MATCHED_RECORDS || merged < 0 || merged > match)
    throw complaint('DIFF-F-BADVALUE', `/MATCH is to be 1 to ${MAX_MATCHED_RECORDS}, and /MERGED 0 to that`);
  const keys = new Map<string, number>();
  const first = yield* read(command, dcl, { primary: command.value('P1')?.spelling ?? '' }, keys);
  const files = [first, yield* read(command, dcl, secondFile(command, dcl, first.name), keys)] as const;
  const isNumbered = command.has('NUMBER');
  let [count, records] = [0, 0];
  const listing = first.name.replace(/^.*[:\]]|\..*/g, '') + '.DIF';
  yield* withOutput(
    command,
    dcl,
    function* (print) {
      for (const { from, to } of sections(files, match)) {
        files.forEach(({ name, lines }, side) => {
          ['*'.repeat(side === 0 ? 12 : 6), `File ${name}`].forEach(print);
          for (const { number, text } of lines.slice(from[side], to[side] + merged))
            print(isNumbered ? `${String(number).padStart(5)}   ${text}` : text);
        });
        print('*'.repeat(12));
        count++;
        records += Math.max(to[0] - from[0], to[1] - from[1]);
        yield* shareTime();
      }
      if (count > 0) print('');
      print(`Number of difference sections found: ${count}`);
      print(`Number of difference records found: ${records}`);
    },
    listing,
  );
  return count === 0 ? SAME : DIFFERENT;
}

export const differenceVerbs: VerbSet = { definitions: DEFINITIONS, routines: { DIFFERENCES: differences } };
