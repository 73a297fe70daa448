import { type Fdl, type FdlProblem, parseFdl } from '@vaxkit/record-files';
import { formatSections, MAX_FDL_LENGTH, sectionsOf } from '@vaxkit/record-files/internal';
import { FAB, FDL, FDL_STATUS, NAM, RMS, SS } from '@vaxkit/starlet';
import { buildBlocks, releaseBlock } from './control-blocks';
import { readSettings } from './settings';
import { libraryString, returnString } from '../common/strings';
import { withStackSpace } from '../../core/calls/call-back';
import { isSuccess } from '../../core/condition-value';
import { signal } from '../../core/conditions/signal';
import { type Call, fail, Failure, type RoutineTable, type Task } from '../../core/routine';
import { using } from '../../rms/files/companions';
import { attempt } from '../../rms/files/file-errors';
import { NamedFiles } from '../../rms/named-files';
import { formatName } from '../../rms/names/file-name';
import { Block, FILE_BLOCK, RECORD_BLOCK } from '../../rms/services/control-block';
import { descriptionIn } from '../../rms/services/file-definition';
import { closeFile, createFile } from '../../rms/services/file-services';
import { EXPANDED, RESULTANT, stringOf } from '../../rms/services/name-block';

/** After these, VMS makes the file all the same. */
const WARNINGS: readonly FdlProblem['code'][] = ['ABKW', 'MULPRI', 'MULSEC', 'NOQUAL', 'UNQUAKW', 'VALPRI'];
const STATIC_TEXT = 0x010e0000;

/** A failure that concerns a file, with RMS's reason. */
class FileFailure extends Failure {
  constructor(
    status: number,
    readonly file: string,
    readonly cause: Failure,
  ) {
    super(status);
  }
}

function longAt({ memory }: Call, address: number): number {
  return address === 0 ? 0 : memory.long(address);
}

function setLong({ memory }: Call, address: number, value: number): void {
  if (address !== 0) memory.setLong(address, value);
}

/** Gives the work's status. With FDL$M_SIGNAL, any that is not a success is signalled first. */
function* reporting(call: Call, flags: number, work: () => number): Task<number> {
  const result = attempt(work);
  const status = result instanceof Failure ? result.status : result;
  if (isSuccess(status) || !(flags & FDL.M_SIGNAL)) return status;
  if (!(result instanceof FileFailure)) yield* signal(call, [status]);
  else
    yield* withStackSpace(call, 8 + result.file.length, (space) => {
      call.memory.setLong(space, STATIC_TEXT | result.file.length);
      call.memory.setLong(space + 4, space + 8);
      call.memory.setText(space + 8, result.file);
      return signal(call, [status, 1, space, result.cause.status, result.cause.detail]);
    });
  return status;
}

function fdlText(call: Call, descriptor: number, isString: boolean): string {
  const primary = libraryString(call, descriptor);
  if (isString || descriptor === 0) return primary;
  const text = attempt(() =>
    using(new NamedFiles(call).open({ primary, defaults: '.FDL' }, 'read'), (file) => {
      let whole = '';
      for (let line; whole.length <= MAX_FDL_LENGTH && (line = file.get()) !== undefined;)
        whole += `${line}\n`;
      return whole;
    }),
  );
  if (text instanceof Failure) throw new FileFailure(FDL_STATUS.OPENFDL, primary, text);
  return text;
}

/** The addresses of the arguments that FDL$CREATE and FDL$PARSE share. */
interface DefinitionArguments {
  readonly definition: number;
  readonly defaultDefinition: number;
  readonly flags: number;
  /** Gets the number of the first statement that is at fault, or of the last. */
  readonly statement: number;
}

/** Gives `work` the definition over its defaults. If that succeeds, a warning about the text is the status. */
function withDefinition(
  call: Call,
  args: DefinitionArguments,
  work: (sections: Fdl['sections']) => number,
): Task<number> {
  const flags = longAt(call, args.flags);
  return reporting(call, flags, () => {
    const under = parseFdl(fdlText(call, args.defaultDefinition, (flags & FDL.M_DEFAULT_STRING) !== 0));
    const over = parseFdl(fdlText(call, args.definition, (flags & FDL.M_FDL_STRING) !== 0));
    const problems = [...under.problems, ...over.problems];
    const error = problems.find(({ code }) => !WARNINGS.includes(code));
    setLong(call, args.statement, (error ?? problems.at(0))?.statement ?? over.statements);
    if (error) fail(FDL_STATUS.FDLERROR);
    const status = work(merged(under.sections, over.sections));
    return problems.length > 0 ? FDL_STATUS.WARNING : status;
  });
}

function merged(under: Fdl['sections'], over: Fdl['sections']): Fdl['sections'] {
  return Object.fromEntries(
    Object.keys({ ...under, ...over }).map((name) => [name, { ...under[name], ...over[name] }]),
  );
}

function returnText(call: Call, descriptor: number, text: string, length: number): number {
  if (descriptor === 0) return SS.NORMAL;
  setLong(call, length, 0);
  return returnString(call, descriptor, text, length);
}

export const fdlRoutines: RoutineTable = {
  FDL$CREATE(
    call,
    definition,
    file,
    defaults,
    result,
    fileId,
    flags,
    statement,
    length,
    sts,
    stv,
    defaultDefinition,
  ) {
    return withDefinition(call, { definition, defaultDefinition, flags, statement }, (sections) => {
      const [name, defaultName] = [libraryString(call, file), libraryString(call, defaults)];
      const FILE = {
        ...(name && { NAME: name }),
        ...(defaultName && { DEFAULT_NAME: defaultName }),
        USER_FILE_OPEN: false,
      };
      const { fab, rab, nam } = buildBlocks(call, merged(sections, { FILE, ACCESS: { BLOCK_IO: false } }));
      try {
        const outcome = attempt(() => {
          const status = createFile(call, fab);
          closeFile(call, fab);
          return status;
        });
        const made = stringOf(nam, RESULTANT) || stringOf(nam, EXPANDED) || name;
        setLong(call, sts, outcome instanceof Failure ? outcome.status : outcome);
        setLong(call, stv, outcome instanceof Failure ? outcome.detail : 0);
        if (outcome instanceof Failure) throw new FileFailure(FDL_STATUS.CREATE, made, outcome);
        returnText(call, result, made, length);
        for (let index = 0; fileId !== 0 && index < 3; index++)
          setLong(call, fileId + 4 * index, nam.word(NAM.W_FID + 2 * index));
        return outcome;
      } finally {
        for (const { address } of [fab, rab]) releaseBlock(call, address);
      }
    });
  },

  FDL$PARSE(call, definition, fabPointer, rabPointer, flags, defaultDefinition, statement) {
    return withDefinition(call, { definition, defaultDefinition, flags, statement }, (sections) => {
      const { fab, rab } = buildBlocks(call, sections);
      setLong(call, fabPointer, fab.address);
      setLong(call, rabPointer, rab.address);
      return SS.NORMAL;
    });
  },

  FDL$RELEASE(call, fabPointer, rabPointer, flags, badBlock) {
    return reporting(call, longAt(call, flags), () => {
      for (const [pointer, invalid] of [
        [fabPointer, RMS.FAB],
        [rabPointer, RMS.RAB],
      ]) {
        const address = longAt(call, pointer);
        if (address === 0 || releaseBlock(call, address)) continue;
        setLong(call, badBlock, address);
        return invalid;
      }
      return SS.NORMAL;
    });
  },

  FDL$GENERATE(call, flagsAddress, fabPointer, rabPointer, file, result, string, badBlock, length) {
    const flags = longAt(call, flagsAddress);
    const blockAt = (address: number, kind: typeof FILE_BLOCK): Block => {
      const block = attempt(() => Block.at(call.memory, address, kind));
      if (!(block instanceof Failure)) return block;
      setLong(call, badBlock, address);
      throw block;
    };
    return reporting(call, flags, () => {
      const fab = blockAt(longAt(call, fabPointer), FILE_BLOCK);
      const rab =
        longAt(call, rabPointer) === 0 ? undefined : blockAt(longAt(call, rabPointer), RECORD_BLOCK);
      if (fab.byte(FAB.B_RFM) > FAB.C_MAXRFM) fail(RMS.RFM);
      const settings = readSettings(fab, rab);
      const names = { FILE: { NAME: fab.textAt(FAB.L_FNA, fab.byte(FAB.B_FNS), RMS.FNA) || undefined } };
      const permanent = merged(sectionsOf(descriptionIn(fab)), names);
      const lines = formatSections(
        merged(permanent, flags & FDL.M_FULL_OUTPUT ? settings : { RECORD: settings.RECORD }),
      )
        .trimEnd()
        .split('\n');
      if (flags & FDL.M_FDL_STRING)
        return returnText(
          call,
          string,
          lines
            .filter(Boolean)
            .map((line) => `${line.trim().replace(/ +/, ' ')};`)
            .join(' '),
          length,
        );
      return using(
        new NamedFiles(call).create({ primary: libraryString(call, file), defaults: '.FDL' }),
        (output) => {
          for (const line of lines) output.write(call, line);
          return returnText(call, result, formatName(output.file.name), length);
        },
      );
    });
  },
};
