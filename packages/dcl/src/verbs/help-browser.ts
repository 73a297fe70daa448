import type { Command } from '@vaxkit/cld';
import { browseHelp, Failure, isInputFromTerminal, type Task } from '@vaxkit/runtime/internal';
import { complaint } from '../complaint';
import type { Interpreter } from '../interpreter/interpreter';

const USUAL_WIDTH = 80;

export function* help(command: Command, dcl: Interpreter): Task {
  const { context } = dcl;
  const { inputIsTerminal, size } = context.host.terminal;
  const library = command.value('LIBRARY')?.spelling;
  const name = command.value('OUTPUT')?.spelling ?? '';
  const file = command.has('OUTPUT')
    ? dcl.files.open({ primary: name, defaults: 'HELP.LIS' }, 'create')
    : undefined;
  const isDialogue = !file && inputIsTerminal && isInputFromTerminal(context);
  const window = {
    width: (isDialogue ? size?.columns : undefined) ?? USUAL_WIDTH,
    rows: command.has('PAGE') ? size?.rows : undefined,
    write: (line: string) => void (file ? file.write(context, line) : dcl.print(line)),
    ask: isDialogue && command.has('PROMPT') ? (prompt: string) => dcl.ask('SYS$INPUT', prompt) : undefined,
  };
  try {
    yield* browseHelp(context, command.value('P1')?.text ?? '', window, {
      library,
      usesUserLibraries: command.has('USERLIBRARY'),
      listsUserLibraries: command.has('LIBLIST'),
      withInstructions: command.has('INSTRUCTIONS'),
    });
  } catch (thrown) {
    if (!(thrown instanceof Failure) || library !== undefined || dcl.translate('HLP$LIBRARY') !== undefined)
      throw thrown;
    throw complaint('HELP-E-OPENIN', "vaxkit does not have VMS's help library", {
      help: 'give a library with /LIBRARY=file, or define HLP$LIBRARY as one',
    });
  } finally {
    file?.close();
  }
}
