import { LIB } from '@vaxkit/starlet';
import { libraryString, returnString } from '../common/strings';
import { isSuccess } from '../../core/condition-value';
import type { Call, RoutineTable, Task } from '../../core/routine';
import { appendOutput, readLine, type StandardFile } from '../../devices/standard-files';
import { upcase } from '../../host/latin1';

function* getLine(
  call: Call,
  source: StandardFile,
  result: number,
  prompt: number,
  length: number,
  edit: (line: string) => string = String,
): Task<number> {
  const { text, status } = yield* readLine(call, source, libraryString(call, prompt));
  const stored = returnInput(call, result, edit(text), length);
  return isSuccess(status) ? stored : status;
}

function returnInput(call: Call, result: number, text: string, length: number): number {
  const status = returnString(call, result, text, length);
  return status === LIB.STRTRU ? LIB.INPSTRTRU : status;
}

export const standardIoRoutines: RoutineTable = {
  LIB$PUT_OUTPUT: (call, message) => appendOutput(call, libraryString(call, message)),
  LIB$GET_INPUT: (call, result, prompt, length) => getLine(call, 'SYS$INPUT', result, prompt, length),
  LIB$GET_COMMAND: (call, result, prompt, length) => getLine(call, 'SYS$COMMAND', result, prompt, length),

  /** Prompts if there is no command line, or if the flag asks. The flag is then set, so that a loop prompts next time. */
  *LIB$GET_FOREIGN(call, result, prompt, length, flag) {
    const { commandLine } = call.program;
    const forced = flag !== 0 && isSuccess(call.memory.long(flag));
    if (flag !== 0) call.memory.setLong(flag, 1);
    if (prompt !== 0 && (forced || commandLine === ''))
      return yield* getLine(call, 'SYS$INPUT', result, prompt, length, upcase);
    return returnInput(call, result, forced ? '' : commandLine, length);
  },
};
