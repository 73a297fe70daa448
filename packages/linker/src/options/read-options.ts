import { type DiagnosticLog, nearestName } from '@vaxkit/diagnostics';
import { MAX_NAME_LENGTH, PAGE_SIZE, psectAttributeNames } from '@vaxkit/object-format';
import { MAX_NAMED_FILES, MAX_OPTIONS_CHARACTERS, MAX_SECTIONS } from '../limits';
import { ALIGNMENT_NAMES, findAttribute } from '../psect-attributes';
import type { OptionsInput } from '../request';
import { readFileList } from './file-list';
import type { Cluster, NamedFile, PsectChange, Settings } from './settings';
import { OptionProblem, readStatements, StatementReader } from './statements';

export const LONGEST_IMAGE_NAME = 39;
export const LONGEST_IMAGE_IDENT = 15;
const LARGEST_WORD = 0xffff;
const LARGEST_LONGWORD = 0xffffffff;

/** One options file while it is being read. The switches last to its end. */
interface Reading {
  readonly settings: Settings;
  readonly files: NamedFile[];
  keepsCase: boolean;
  protects: boolean;
}

type Option = (reader: StatementReader, reading: Reading) => void;

const OPTIONS = {
  BASE: (reader, { settings }) => (settings.base = readBase(reader)),
  CASE_SENSITIVE: (reader, reading) => (reading.keepsCase = readSwitch(reader)),
  CLUSTER: readCluster,
  COLLECT: readCollect,
  DZRO_MIN: (reader, { settings }) =>
    (settings.demandZeroMinimum = reader.number('a count of pages', 0, LARGEST_WORD)),
  GSMATCH: readGsmatch,
  IDENTIFICATION: (reader, { settings }) =>
    (settings.ident = reader.name('an identification', LONGEST_IMAGE_IDENT)),
  IOSEGMENT: readIoSegment,
  ISD_MAX: (reader, { settings }) =>
    (settings.sectionMaximum = Math.min(
      reader.number('a count of sections', 0, LARGEST_WORD),
      MAX_SECTIONS / 2,
    )),
  NAME: (reader, { settings }) => (settings.name = reader.name('an image name', LONGEST_IMAGE_NAME)),
  PROTECT: (reader, reading) => (reading.protects = readSwitch(reader)),
  PSECT_ATTRIBUTE: readPsectAttributes,
  RMS_RELATED_CONTEXT: readSwitch,
  STACK: (reader, { settings }) => (settings.stackPages = reader.number('a count of pages', 0, LARGEST_WORD)),
  SYMBOL: readSymbol,
  UNIVERSAL: readUniversals,
  UNSUPPORTED: (reader, { settings }) =>
    (settings.compressesShareable = reader.number('a number', 0, LARGEST_LONGWORD) % 2 === 1),
} satisfies Record<string, Option>;

export const OPTION_NAMES = Object.keys(OPTIONS) as (keyof typeof OPTIONS)[];

/** Applies an options file to `settings`, and returns the files that it names. */
export function readOptions(
  { file, text }: OptionsInput,
  settings: Settings,
  log: DiagnosticLog,
): NamedFile[] {
  if (text.length > MAX_OPTIONS_CHARACTERS) {
    log.error('OPTTOOBIG', `an options file has at most ${MAX_OPTIONS_CHARACTERS} characters`, {
      place: { file },
    });
    return [];
  }
  const reading: Reading = { settings, files: [], keepsCase: false, protects: false };
  for (const statement of readStatements(file, text)) {
    try {
      if (statement instanceof OptionProblem) throw statement;
      readStatement(new StatementReader(statement, reading.keepsCase), reading);
    } catch (problem) {
      if (!(problem instanceof OptionProblem)) throw problem;
      log.error(problem.id, problem.message, {
        place: problem.place,
        ...(problem.help && { help: problem.help }),
      });
    }
    if (log.isFull || reading.files.length > MAX_NAMED_FILES) break;
  }
  return reading.files;
}

/** statement = option "=" values | file-list */
function readStatement(reader: StatementReader, reading: Reading): void {
  if (reader.isAt('=', 1)) {
    const option: Option = OPTIONS[reader.keyword('an option', OPTION_NAMES, helpForOption)];
    reader.expect('=');
    option(reader, reading);
  } else readFiles(reader, reading, reading.settings.defaultCluster);
  reader.expectEnd();
}

function helpForOption(word: string): string {
  if (/^SYMBOL_[VT]/.test(word))
    return 'it belongs to Alpha and Itanium; on the VAX use .TRANSFER or UNIVERSAL=';
  const near = nearestName(word, [...OPTION_NAMES, 'IDENT', 'PSECT_ATTR']);
  return near ? `did you mean ${near}?` : `the options are ${OPTION_NAMES.join(', ')}`;
}

function readFiles(reader: StatementReader, reading: Reading, cluster: Cluster): void {
  for (const file of readFileList(reader, cluster)) reading.files.push(file);
}

function readSwitch(reader: StatementReader): boolean {
  return reader.keyword('YES or NO', ['YES', 'NO']) === 'YES';
}

/** An address is rounded up to a page. */
function readBase(reader: StatementReader): number {
  return Math.ceil(reader.number('an address', 0, LARGEST_LONGWORD + 1 - PAGE_SIZE) / PAGE_SIZE) * PAGE_SIZE;
}

function readClusterName(reader: StatementReader, reading: Reading): Cluster {
  const cluster = reading.settings.cluster(reader.name('a cluster name', MAX_NAME_LENGTH));
  cluster.isProtected ||= reading.protects;
  return cluster;
}

/** CLUSTER = name [, [base] [, [page fault cluster] [, file-list]]] */
function readCluster(reader: StatementReader, reading: Reading): void {
  const cluster = readClusterName(reader, reading);
  const hasField = (): boolean => reader.accept(',') && reader.next !== undefined && !reader.isAt(',');
  if (hasField()) cluster.base = readBase(reader);
  if (hasField()) cluster.faultCluster = reader.number('a page fault cluster', 0, 0xff);
  if (hasField()) readFiles(reader, reading, cluster);
}

/** COLLECT = cluster, psect { "," psect } */
function readCollect(reader: StatementReader, reading: Reading): void {
  const cluster = readClusterName(reader, reading);
  reader.expect(',');
  do reading.settings.collected.set(readPsectName(reader), { cluster, place: reader.place });
  while (reader.accept(','));
}

/** The two psects whose names hold blanks are written `. BLANK .` and `. ABS .`, with or without quotes. */
function readPsectName(reader: StatementReader): string {
  let name = reader.name('a psect name', MAX_NAME_LENGTH);
  if (name !== '.') return name;
  while (reader.next?.kind === 'word') name += ` ${reader.name('a psect name', MAX_NAME_LENGTH)}`;
  return name === '. ABS .' ? '.  ABS  .' : name;
}

/** GSMATCH = control [, major, minor] */
function readGsmatch(reader: StatementReader, { settings }: Reading): void {
  const control = reader.keyword('a match control', ['ALWAYS', 'EQUAL', 'LEQUAL']);
  if (control === 'ALWAYS' && !reader.next) {
    settings.match = { control, major: 0, minor: 0 };
    return;
  }
  reader.expect(',');
  const major = reader.number('the major id', 0, 0xff);
  reader.expect(',');
  settings.match = { control, major, minor: reader.number('the minor id', 0, 0xffffff) };
}

/** IOSEGMENT = pages [, [NO]P0BUFS] */
function readIoSegment(reader: StatementReader, { settings }: Reading): void {
  settings.ioPages = reader.number('a count of pages', 0, LARGEST_WORD);
  if (reader.accept(','))
    settings.allowsP0Buffers = reader.keyword('P0BUFS or NOP0BUFS', ['P0BUFS', 'NOP0BUFS']) === 'P0BUFS';
}

/** PSECT_ATTRIBUTE = psect { "," (attribute | alignment) } */
function readPsectAttributes(reader: StatementReader, { settings }: Reading): void {
  const name = readPsectName(reader);
  const change: PsectChange = settings.psectChanges.get(name) ?? { place: reader.place, set: 0, clear: 0 };
  settings.psectChanges.set(name, change);
  const alignments = Object.entries(ALIGNMENT_NAMES);
  const words = [
    ...psectAttributeNames(~0),
    ...psectAttributeNames(0),
    ...alignments.map(([, word]) => word ?? ''),
  ];
  while (reader.accept(',')) {
    if (/^[\d%]/.test(reader.next?.text ?? '')) {
      change.alignment = reader.number('an alignment', 0, Math.log2(PAGE_SIZE));
      continue;
    }
    const word = reader.keyword('a psect attribute', words);
    const attribute = findAttribute(word);
    if (attribute) {
      const { bit, isSet } = attribute;
      change.set = isSet ? change.set | bit : change.set & ~bit;
      change.clear = isSet ? change.clear & ~bit : change.clear | bit;
    } else change.alignment = Number(alignments.find(([, name]) => name === word)?.[0]);
  }
}

/** SYMBOL = name, value */
function readSymbol(reader: StatementReader, { settings }: Reading): void {
  const name = reader.name('a symbol', MAX_NAME_LENGTH);
  reader.expect(',');
  settings.symbols.set(name, reader.number("a symbol's value", -0x80000000, LARGEST_LONGWORD) >>> 0);
}

/** UNIVERSAL = (symbol | "*") { "," symbol } */
function readUniversals(reader: StatementReader, { settings }: Reading): void {
  do settings.universals.set(reader.name('a symbol', MAX_NAME_LENGTH), reader.place);
  while (reader.accept(','));
}
