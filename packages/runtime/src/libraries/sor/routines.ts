import { FAB, LIB, SOR, SS, STS } from '@vaxkit/starlet';
import { FIRST_OWN_TYPE, keyDescriptionsAt, MAX_KEYS } from './keys';
import { Operation } from './operation';
import { type Request, settingsOf } from './settings';
import { MAX_SPECIFICATION_LENGTH } from './specification/tokens';
import { userComparison, userRecord, userResolution } from './user-routines';
import { optionalAt } from '../common/arguments';
import { libraryString, returnString } from '../common/strings';
import { readTextFile } from '../common/text-file';
import { signal } from '../../core/conditions/signal';
import type { Context } from '../../core/context';
import { QUOTA } from '../../core/limits';
import { Heap } from '../../core/memory/heap';
import { type Call, fail, Failure, type Routine, type RoutineTable, type Task } from '../../core/routine';

/** The file options that only tune the writing, and CIF, which the manual asks for with an indexed output. */
const FILE_OPTIONS =
  FAB.M_DFW | FAB.M_CTG | FAB.M_CBT | FAB.M_TEF | FAB.M_SQO | FAB.M_RCK | FAB.M_WCK | FAB.M_MXV | FAB.M_CIF;
const MAX_STREAMS = 10;
const MAX_WORK_FILES = 10;
const IDENT = 'vaxkit SOR$';

/** An image's sorts, by the numbers in their context longwords. The one that has no such longword is 0. */
class Operations {
  readonly byNumber = new Map<number, Operation>();
  lastNumber = 0;
}

/** A counted string that names the version. */
class Ident {
  readonly address: number;

  constructor(context: Context) {
    this.address = context.part(Heap).allocate(1 + IDENT.length) ?? fail(LIB.INSVIRMEM);
    context.memory.setText(this.address, String.fromCharCode(IDENT.length) + IDENT);
  }
}

function operationAt(call: Call, context: number): Operation {
  const operations = call.part(Operations);
  const given = optionalAt(call, context, 0);
  const found = context !== 0 && given === 0 ? undefined : operations.byNumber.get(given);
  if (found) return found;
  if (given !== 0) fail(SOR.SORT_ON);
  if (operations.byNumber.size >= QUOTA) fail(SOR.VM_FAIL);
  const [number, operation] = [context === 0 ? 0 : ++operations.lastNumber, new Operation(call)];
  if (context !== 0) call.memory.setLong(context, number);
  operations.byNumber.set(number, operation);
  return operation;
}

/** The addresses that both SOR$BEGIN_SORT and SOR$BEGIN_MERGE are given. */
type Arguments = Readonly<Record<'keys' | 'lrl' | 'options' | 'compare' | 'equal' | 'context', number>>;

function requestAt(call: Call, operation: Operation, args: Arguments): Omit<Request, 'kind'> {
  const [{ memory }, { keys, lrl, compare, equal, context }] = [call, args];
  const options = optionalAt(call, args.options, 0);
  return {
    options,
    longest: lrl === 0 ? 0 : memory.word(lrl),
    keys: keys === 0 ? undefined : keyDescriptionsAt(memory, keys),
    sequence: options & SOR.M_MULTI ? 'MULTINATIONAL' : options & SOR.M_EBCDIC ? 'EBCDIC' : undefined,
    compare: compare === 0 ? undefined : userComparison(call, compare, context),
    equal: equal === 0 ? undefined : userResolution(call, equal, context),
    ownTypes: operation.ownTypes.map((routine) => userComparison(call, routine, context)),
  };
}

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- so that a body needs no `return`
type Outcome = number | void | Task;

/**
 * A routine whose context is the argument at `contextIndex`. A failure is signalled and then returned, unless the options,
 * which a first routine has at `optionsIndex`, say only to return it.
 */
function sorting(
  contextIndex: number,
  body: (call: Call, operation: Operation, ...args: number[]) => Outcome,
  optionsIndex?: number,
): Routine {
  return function* (call) {
    const args = Array.from({ length: contextIndex + 1 }, (_, index) => call.args.at(index) ?? 0);
    const operation = operationAt(call, args[contextIndex]);
    const options =
      optionsIndex === undefined ? operation.settings?.options : optionalAt(call, args[optionsIndex], 0);
    try {
      const outcome = body(call, operation, ...args);
      return (typeof outcome === 'object' ? yield* outcome : outcome) ?? SS.NORMAL;
    } catch (thrown) {
      if (!(thrown instanceof Failure) || options === undefined || options & SOR.M_NOSIGNAL) throw thrown;
      // RMS's detail is a second status, and that of a fault in a specification is an argument: its line.
      const count = (thrown.status & STS.M_FAC_NO) === (SOR.SPCIVS & STS.M_FAC_NO) ? [1] : [];
      yield* signal(call, [thrown.status, ...(thrown.detail ? [...count, thrown.detail] : [])]);
      return thrown.status;
    }
  };
}

export const sortRoutines: RoutineTable = {
  /** The text is parsed when the sort begins, since only then is it known whether to signal a fault. */
  SOR$SPEC_FILE: sorting(2, function* (call, operation, file, text) {
    if (operation.settings || operation.specification !== undefined) fail(SOR.SORT_ON);
    if ((file === 0) === (text === 0)) fail(SOR.MISS_PARAM);
    operation.specification =
      file === 0
        ? libraryString(call, text)
        : ((yield* readTextFile(call, libraryString(call, file).trim(), '.SRT', MAX_SPECIFICATION_LENGTH)) ??
          fail(SOR.SRTIWA));
  }),

  /** Its context comes first. There is no library of national character sets to take a sequence from. */
  SOR$DTYPE(call, context, code, usage, routine) {
    const { settings, ownTypes } = operationAt(call, context);
    if (settings) return SOR.SORT_ON;
    if (code === 0 || usage === 0 || routine === 0) return SOR.MISS_PARAM;
    if (call.memory.long(usage) !== SOR.K_ROUTINE) return SOR.NYI;
    if (ownTypes.length === MAX_KEYS) return SOR.NUM_KEY;
    call.memory.setWord(code, FIRST_OWN_TYPE + ownTypes.length);
    ownTypes.push(call.memory.long(routine));
    return SS.NORMAL;
  },

  /** The size of a block is for tapes, of which there are none. */
  SOR$PASS_FILES: sorting(10, (call, operation, input, output, org, rfm, bks, _bls, mrs, alq, fop, fsz) => {
    const [{ memory }, { files }] = [call, operation];
    if (operation.settings) fail(SOR.SORT_ON);
    if (output !== 0 && files.output) fail(SOR.DUP_OUTPUT);
    if (optionalAt(call, fop, 0) & ~FILE_OPTIONS) fail(SOR.NYI);
    if (input !== 0) files.addInput(libraryString(call, input).trim());
    if (output === 0) return;
    files.output = {
      name: libraryString(call, output).trim(),
      organization: org === 0 ? undefined : memory.byte(org),
      format: rfm === 0 ? undefined : memory.byte(rfm),
      recordSize: mrs === 0 ? undefined : memory.word(mrs) || undefined,
      bucketSize: bks === 0 ? undefined : memory.byte(bks),
      allocation: alq === 0 ? undefined : memory.long(alq) >>> 0,
      controlSize: fsz === 0 ? undefined : memory.byte(fsz),
    };
  }),

  SOR$BEGIN_SORT: sorting(
    8,
    (call, operation, keys, lrl, options, _blocks, compare, equal, process, workFiles, context) => {
      if (workFiles !== 0 && call.memory.byte(workFiles) > MAX_WORK_FILES) fail(SOR.BAD_MERGE);
      operation.settings = settingsOf(operation, {
        ...requestAt(call, operation, { keys, lrl, options, compare, equal, context }),
        kind: 'sort',
        process: process === 0 ? undefined : call.memory.byte(process),
      });
    },
    2,
  ),

  SOR$BEGIN_MERGE: sorting(
    7,
    (call, operation, keys, lrl, options, order, compare, equal, input, context) => {
      const streams = order === 0 ? 0 : call.memory.byte(order);
      const hasFiles = operation.files.inputs.length > 0;
      if (!hasFiles && input === 0) fail(SOR.MISS_PARAM);
      if (!hasFiles && (streams < 1 || streams > MAX_STREAMS)) fail(SOR.BAD_MERGE);
      const request = requestAt(call, operation, { keys, lrl, options, compare, equal, context });
      operation.settings = settingsOf(operation, { ...request, kind: 'merge' });
      return operation.merge(
        Array.from(
          { length: hasFiles ? 0 : streams },
          (_, index) => () => userRecord(call, input, context, index + 1, request.longest),
        ),
      );
    },
    2,
  ),

  SOR$RELEASE_REC: sorting(1, (call, operation, record) =>
    operation.release(libraryString(call, record || fail(SOR.MISS_PARAM))),
  ),
  SOR$SORT_MERGE: sorting(0, (_call, operation) => operation.sort()),

  SOR$RETURN_REC: sorting(2, (call, { result, counts, files }, descriptor, length) => {
    if (descriptor === 0) fail(SOR.MISS_PARAM);
    if (!result || files.output) fail(SOR.SORT_ON);
    if (counts.output === result.length) return SS.ENDOFFILE;
    const status = returnString(call, descriptor, result[counts.output++].text, length);
    return status & 1 ? SS.NORMAL : status;
  }),

  /** With no work files there are no trees, runs, passes or buffers to count. */
  SOR$STAT: sorting(2, (call, { counts, result }, code, address) => {
    if (code === 0 || address === 0) fail(SOR.MISS_PARAM);
    const wanted = call.memory.long(code);
    const values: Readonly<Record<number, number | undefined>> = {
      [SOR.K_REC_INP]: counts.input,
      [SOR.K_REC_SOR]: result ? counts.sorted : 0,
      [SOR.K_REC_OUT]: counts.output,
      [SOR.K_LRL_INP]: counts.longest,
      [SOR.K_LRL_INT]: counts.longest,
      [SOR.K_LRL_OUT]: result ? counts.longestOutput : counts.longest,
      [SOR.K_MRG_ORDER]: counts.runs,
    };
    if (wanted > SOR.K_MBF_OUT) return SOR.NYI;
    call.memory.setLong(address, wanted === SOR.K_IDENT ? call.part(Ident).address : (values[wanted] ?? 0));
    return SS.NORMAL;
  }),

  SOR$END_SORT(call, context) {
    const number = optionalAt(call, context, 0);
    if (context === 0 || number !== 0) call.part(Operations).byNumber.delete(number);
    if (context !== 0) call.memory.setLong(context, 0);
    return SS.NORMAL;
  },
};
