import { HLP, LBR_STATUS, LIB, RMS, SS } from '@vaxkit/starlet';
import { fileAt } from './controls';
import { browseHelp } from './help/browsing';
import { answer, type HelpLine } from './help/pages';
import { topicsOf } from './help/topics';
import { MAX_HELP_KEYS } from './limits';
import { withDescriptor } from '../common/action-routine';
import { optionalAt } from '../common/arguments';
import { libraryString } from '../common/strings';
import { callBack, withStackSpace } from '../../core/calls/call-back';
import { isSuccess } from '../../core/condition-value';
import { type Call, fail, type RoutineTable, type Task } from '../../core/routine';
import { putOutput } from '../../devices/standard-files';

const USUAL_WIDTH = 80;
const LONGEST_REPLY = 255;
const USER_LIBRARIES = HLP.M_PROCESS | HLP.M_GROUP | HLP.M_SYSTEM;

function widthAt(call: Call, address: number): number {
  const width = optionalAt(call, address, 0) || USUAL_WIDTH;
  return width < 0 ? fail(LBR_STATUS.ILLOUTWID) : width;
}

/** Calls a routine that is like LIB$GET_INPUT. */
function* ask(call: Call, routine: number, prompt: string): Task<string | undefined> {
  return yield* withDescriptor(call, ' '.repeat(LONGEST_REPLY), (reply) =>
    withDescriptor(call, prompt, (shown) =>
      withStackSpace(call, 4, function* (length) {
        const status = yield* callBack(call, routine, [reply, shown, length]);
        if (status === RMS.EOF) return undefined;
        return isSuccess(status) || status === LIB.INPSTRTRU
          ? libraryString(call, reply).trim()
          : fail(status);
      }),
    ),
  );
}

/** The routine has the level, and makes its own margin. */
function giveLine(call: Call, routine: number, data: number, line: HelpLine): Task<number> {
  const { text, margin, flags, level } = line;
  return withStackSpace(call, 12, (numbers) => {
    [flags, level, 0].forEach((value, index) => call.memory.setLong(numbers + 4 * index, value));
    return withDescriptor(call, text.slice(margin), (descriptor) =>
      callBack(call, routine, [descriptor, numbers, data || numbers + 8, numbers + 4]),
    );
  });
}

export const helpRoutines: RoutineTable = {
  *LBR$OUTPUT_HELP(call, output, width, request, library, flagsAddress, input) {
    const flags = optionalAt(call, flagsAddress, HLP.M_PROMPT | USER_LIBRARIES);
    if (call.args.length > 6) return LBR_STATUS.TOOMNYARG;
    if (output === 0) return LBR_STATUS.ILLOUTROU;
    if (flags & HLP.M_PROMPT && input === 0) return LBR_STATUS.ILLINROU;
    const window = {
      width: widthAt(call, width),
      *write(line: string): Task {
        const status = yield* withDescriptor(call, line, (text) => callBack(call, output, [text]));
        if (!isSuccess(status)) fail(status);
      },
      ask: flags & HLP.M_PROMPT ? (prompt: string) => ask(call, input, prompt) : undefined,
    };
    yield* browseHelp(call, libraryString(call, request), window, {
      library: libraryString(call, library).trim(),
      usesUserLibraries: (flags & USER_LIBRARIES) !== 0,
      listsUserLibraries: (flags & HLP.M_LIBLIST) !== 0,
      withInstructions: (flags & HLP.M_HELP) !== 0,
    });
    return SS.NORMAL;
  },

  *LBR$GET_HELP(call, id, width, routine, data) {
    const { original } = fileAt(call, id).library;
    if (original.type !== 'help') return LBR_STATUS.NOTHLPLIB;
    const keys = call.args.slice(4, 4 + MAX_HELP_KEYS).map((key) => libraryString(call, key).trim());
    const [root, words] = [topicsOf(original), keys.slice(0, [...keys, ''].indexOf(''))];
    const columns = widthAt(call, width);
    for (const line of answer([root], words.length > 0 ? words : ['HELP'], columns).lines) {
      const status = routine === 0 ? putOutput(call, line.text) : yield* giveLine(call, routine, data, line);
      if (!isSuccess(status)) return status;
    }
    return SS.NORMAL;
  },
};
