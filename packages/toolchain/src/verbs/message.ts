import type { Command } from '@vaxkit/cld';
import { buildTimeOf, type Interpreter, type Task, type VerbSet } from '@vaxkit/dcl/internal';
import { hasErrors } from '@vaxkit/diagnostics';
import { compileMessages } from '@vaxkit/message';
import { writeObjectFile } from '@vaxkit/object-format';
import { readText } from '../text/read-text';
import { MESSAGE_DEFINITIONS } from './definitions';
import { ToolRun } from './tool-run';

/** All the files make one module. */
function* message(command: Command, dcl: Interpreter): Task<number> {
  const run = new ToolRun(command, dcl, 'MESSAGE');
  run.refuse('SDL');
  const inputs = yield* run.inputs(command.values('P1'), () => '.MSG');
  const sources = inputs.flatMap((input) => readText(input, run.diagnostics) ?? []);
  if (hasErrors(run.diagnostics) || sources.length === 0) return run.finish();
  const { module, listing, diagnostics } = compileMessages(sources, {
    time: buildTimeOf(dcl),
    fileName: command.value('FILE_NAME')?.text,
    symbols: command.has('SYMBOLS'),
    text: command.presence('TEXT') === 'absent' ? undefined : command.has('TEXT'),
    listing: command.has('LIST'),
  });
  run.diagnostics.push(...diagnostics);
  if (command.has('LIST')) run.write(run.nameFor(command.value('LIST'), inputs[0], '.LIS'), listing);
  if (command.has('OBJECT'))
    run.write(run.nameFor(command.value('OBJECT'), inputs[0], '.OBJ'), module && writeObjectFile([module]));
  return run.finish();
}

export const messageVerbs: VerbSet = { definitions: MESSAGE_DEFINITIONS, routines: { MESSAGE: message } };
