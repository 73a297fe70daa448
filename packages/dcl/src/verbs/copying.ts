// The verbs that make files from other files or from data lines.
import type { Command } from '@vaxkit/cld';
import type { FileDescription } from '@vaxkit/record-files';
import type { NameRequest, OpenRecords, Task } from '@vaxkit/runtime/internal';
import { complaint } from '../complaint';
import { eachRecord } from '../interpreter/file-lists';
import type { FoundFile } from '../interpreter/file-names';
import { specificationOf } from '../interpreter/files';
import type { Interpreter } from '../interpreter/interpreter';
import type { Outcome, VerbSet } from '../interpreter/verb';
import { blocksOf, FileWork, SELECTING } from './file-selection';
import { createNameTable } from './logical-names';

/** These concern space on a disk, protection and checking, which are the host's affair. */
const WITHOUT_EFFECT = `QUALIFIER ALLOCATION VALUE QUALIFIER CONTIGUOUS QUALIFIER EXTENSION VALUE QUALIFIER PROTECTION VALUE(LIST)
  QUALIFIER OWNER_UIC VALUE QUALIFIER VOLUME VALUE QUALIFIER READ_CHECK QUALIFIER WRITE_CHECK QUALIFIER TRUNCATE
  QUALIFIER VERSION_LIMIT VALUE`;
const FROM_AND_TO = `PARAMETER P1 VALUE(REQUIRED, LIST, TYPE=$FILE) PROMPT="From"
  PARAMETER P2 VALUE(REQUIRED, TYPE=$FILE) PROMPT="To" ${SELECTING}`;

const DEFINITIONS = `
  DEFINE VERB COPY IMAGE COPY ${FROM_AND_TO} ${WITHOUT_EFFECT} QUALIFIER CONCATENATE DEFAULT QUALIFIER REPLACE
  DEFINE VERB APPEND IMAGE APPEND ${FROM_AND_TO} ${WITHOUT_EFFECT} QUALIFIER NEW_VERSION
  DEFINE VERB RENAME IMAGE RENAME ${FROM_AND_TO} QUALIFIER NEW_VERSION
  DEFINE VERB TYPE SYNONYM T IMAGE TYPE PARAMETER P1 VALUE(REQUIRED, LIST, TYPE=$FILE) PROMPT="File" ${SELECTING}
    QUALIFIER OUTPUT VALUE(TYPE=$FILE) QUALIFIER PAGE VALUE QUALIFIER HEADER
    QUALIFIER TAIL VALUE(DEFAULT="22", TYPE=$NUMBER)
  DEFINE VERB CREATE IMAGE CREATE PARAMETER P1 VALUE(REQUIRED, LIST, TYPE=$FILE) PROMPT="File"
    QUALIFIER LOG ${WITHOUT_EFFECT} QUALIFIER DIRECTORY SYNTAX=CREATE_DIRECTORY QUALIFIER NAME_TABLE SYNTAX=CREATE_TABLE
    QUALIFIER FDL VALUE(REQUIRED, TYPE=$FILE) SYNTAX=CREATE_FDL
  DEFINE SYNTAX CREATE_DIRECTORY IMAGE CREATE_DIRECTORY
  DEFINE SYNTAX CREATE_FDL IMAGE CREATE_FDL PARAMETER P1 VALUE(TYPE=$FILE)
  DEFINE SYNTAX CREATE_TABLE ROUTINE CREATE_TABLE QUALIFIER LOG QUALIFIER PARENT_TABLE VALUE(REQUIRED)
    QUALIFIER USER_MODE QUALIFIER SUPERVISOR_MODE QUALIFIER EXECUTIVE_MODE QUALIFIER PROTECTION VALUE(LIST) QUALIFIER QUOTA VALUE`;

/** A file on a disk, or the name of a device such as SYS$INPUT. */
type Source = FoundFile | NameRequest;

export function sourcesOf(dcl: Interpreter, work: FileWork, defaults: string, missing: string): Source[] {
  return work
    .requests(defaults)
    .flatMap<Source>((request) => (dcl.files.isDevice(request) ? [request] : work.select(request, missing)));
}

export const requestOf = (source: Source): NameRequest =>
  'specification' in source ? { primary: source.specification } : source;

function* pour(
  dcl: Interpreter,
  work: FileWork,
  sources: readonly Source[],
  output: OpenRecords,
  id: string,
): Task {
  try {
    for (const source of sources) {
      const name = dcl.files.describeName(requestOf(source));
      if (name === specificationOf(output))
        throw complaint('APPEND-E-SAMEFILE', `${name} cannot be added to itself`);
      const count = yield* eachRecord(dcl, requestOf(source), (text) => output.write(dcl.context, text));
      work.log(`S-${id}`, `${name} ${id.toLowerCase()} to ${specificationOf(output)} (${count} records)`);
    }
  } finally {
    output.close();
  }
}

/** Text is made as text, and anything else like the first file that goes into it. */
function unlessText(description: FileDescription): FileDescription | undefined {
  const isText = description.organization === 'sequential' && /^(variable|stream)/.test(description.format);
  return isText ? undefined : description;
}

function destination(command: Command, source: Source | undefined): NameRequest {
  const related = source && 'specification' in source ? source.relatedName : undefined;
  return { primary: command.value('P2')?.spelling ?? '', related, isOutput: true };
}

function* confirmed(work: FileWork, sources: readonly Source[]): Task<Source[]> {
  const kept: Source[] = [];
  for (const source of sources)
    if (!('specification' in source) || (yield* work.confirms(source))) kept.push(source);
  return kept;
}

/** Several files become one, unless the output's name leaves room for each to keep its own. */
function* copy(command: Command, dcl: Interpreter): Task<Outcome> {
  const { files } = dcl;
  const work = new FileWork(command, dcl, 'COPY');
  const sources = yield* confirmed(work, sourcesOf(dcl, work, '', 'E-OPENIN'));
  const target = { primary: command.value('P2')?.spelling ?? '' };
  const { name, type, isWild } = files.parse(target);
  const isJoined =
    command.has('CONCATENATE') && !isWild && (name !== '' || type !== '.' || files.isDevice(target));
  for (const group of isJoined && sources.length > 0 ? [sources] : sources.map((source) => [source])) {
    const [first] = group;
    const request = destination(command, first);
    const failure = `error opening ${files.describeName(request)} as output`;
    if (group.length === 1 && 'specification' in first && !files.isDevice(request)) {
      const made = files.isDirectory(first)
        ? undefined
        : work.attempt('E-OPENOUT', failure, () =>
            files.found(files.named.copy(first.entry, request, command.has('REPLACE'))),
          );
      if (made)
        work.log(
          'S-COPIED',
          `${first.specification} copied to ${made.specification} (${blocksOf(dcl, made)})`,
        );
    } else {
      const like = 'specification' in first ? first : undefined;
      const output = work.attempt('E-OPENOUT', failure, () =>
        files.named.create(request, like && unlessText(files.named.describe(like.entry))),
      );
      if (output) yield* pour(dcl, work, group, output, 'COPIED');
    }
  }
  return work.status;
}

function* append(command: Command, dcl: Interpreter): Task<Outcome> {
  const { files } = dcl;
  const work = new FileWork(command, dcl, 'APPEND');
  const sources = yield* confirmed(work, sourcesOf(dcl, work, '', 'E-OPENIN'));
  if (sources.length === 0) return work.status;
  const request = destination(command, sources[0]);
  const isNew = command.has('NEW_VERSION') && !files.findAny([request]);
  const failure = `error opening ${files.describeName(request)} as output`;
  const output = work.attempt('E-OPENOUT', failure, () => files.open(request, isNew ? 'create' : 'append'));
  if (output) yield* pour(dcl, work, sources, output, 'APPENDED');
  return work.status;
}

function* rename(command: Command, dcl: Interpreter): Task<Outcome> {
  const work = new FileWork(command, dcl, 'RENAME');
  for (const request of work.requests('')) {
    // The oldest goes first, so that the versions keep their order under the new name.
    for (const file of work.select(request, 'E-SEARCHFAIL').sort((a, b) => a.number - b.number)) {
      if (!(yield* work.confirms(file))) continue;
      const to = { ...destination(command, file), defaults: file.device + file.directory };
      const isPlaced = /[:[</]/.test(to.primary);
      const moved = work.attempt('E-OPENOUT', `error renaming ${file.specification}`, () =>
        dcl.files.found(dcl.files.named.rename(file.lasting, isPlaced ? destination(command, file) : to)),
      );
      if (moved) work.log('I-RENAMED', `${file.specification} renamed to ${moved.specification}`);
    }
  }
  return work.status;
}

/** Calls `work` with what writes a line to the file of /OUTPUT, or to SYS$OUTPUT. */
export function* withOutput(
  command: Command,
  dcl: Interpreter,
  work: (print: (text: string) => void) => Task,
  defaults = `${command.verb.name}.LIS`,
): Task {
  const primary = command.has('OUTPUT') ? (command.value('OUTPUT')?.spelling ?? '') : undefined;
  const file = primary === undefined ? undefined : dcl.files.open({ primary, defaults }, 'create');
  try {
    if (command.presence('OUTPUT') === 'negated') yield* work(() => {});
    else yield* work((text) => (file ? file.write(dcl.context, text) : dcl.print(text)));
  } finally {
    file?.close();
  }
}

function* type(command: Command, dcl: Interpreter): Task<Outcome> {
  const work = new FileWork(command, dcl, 'TYPE');
  const sources = yield* confirmed(work, sourcesOf(dcl, work, '.LIS', 'W-SEARCHFAIL'));
  const isMany = sources.length > 1 || command.values('P1').some(({ text }) => /[*%]/.test(text));
  const tail = command.value('TAIL')?.text;
  yield* withOutput(command, dcl, function* (print) {
    for (const source of sources) {
      const isHeaded = command.presence('HEADER') === 'absent' ? isMany : command.has('HEADER');
      if (isHeaded && 'specification' in source) ['', source.specification, ''].forEach(print);
      const last: string[] = [];
      yield* eachRecord(dcl, requestOf(source), (text) =>
        tail === undefined ? print(text) : last.push(text) > Number(tail) && last.shift(),
      );
      last.forEach(print);
    }
  });
  return work.status;
}

function* create(command: Command, dcl: Interpreter): Task<Outcome> {
  const work = new FileWork(command, dcl, 'CREATE');
  for (const { spelling: primary } of command.values('P1')) {
    const output = work.attempt(
      'E-OPENOUT',
      `error opening ${dcl.files.describeName({ primary })} as output`,
      () => dcl.files.open({ primary }, 'create'),
    );
    if (!output) continue;
    try {
      yield* eachRecord(dcl, { primary: 'SYS$INPUT' }, (text) => output.write(dcl.context, text));
    } finally {
      output.close();
    }
    work.log('I-CREATED', `${specificationOf(output)} created`);
  }
  return work.status;
}

function createDirectory(command: Command, dcl: Interpreter): Outcome {
  const work = new FileWork(command, dcl, 'CREATE');
  for (const { spelling: primary, text } of command.values('P1')) {
    const isMade = work.attempt('E-DIRNOTCRE', `${text} directory file not created`, () =>
      dcl.files.named.makeDirectory({ primary }),
    );
    if (isMade) work.log('I-CREATED', `${text} created`);
    else if (isMade === false && command.presence('LOG') !== 'negated')
      dcl.complain(complaint('CREATE-I-EXISTS', `${text} already exists`));
  }
  return work.status;
}

export const copyingVerbs: VerbSet = {
  definitions: DEFINITIONS,
  routines: {
    COPY: copy,
    APPEND: append,
    RENAME: rename,
    TYPE: type,
    CREATE: create,
    CREATE_DIRECTORY: createDirectory,
    CREATE_TABLE: createNameTable,
  },
};
