// OPEN, READ, WRITE, CLOSE and INQUIRE.
import type { Command } from '@vaxkit/cld';
import { normalizeLine, unquote } from '@vaxkit/cld/internal';
import {
  byKey,
  fail,
  Failure,
  getFromTerminal,
  isInputFromTerminal,
  lineOptions,
  readLine,
  type Task,
} from '@vaxkit/runtime/internal';
import { RMS, STS } from '@vaxkit/starlet';
import { Complaint, complaint, dclComplaint } from '../complaint';
import type { OpenMode } from '../interpreter/files';
import type { Interpreter } from '../interpreter/interpreter';
import { type Outcome, resultOf, type VerbRoutine, type VerbSet } from '../interpreter/verb';
import { evaluateList } from '../language/expressions';
import { scanLine } from '../language/substitution';
import { MAX_UNANSWERED } from '../limits';
import { goTo } from './control';

const DEFINITIONS = `
  DEFINE VERB OPEN PARAMETER P1 VALUE(REQUIRED) PROMPT="Log name" PARAMETER P2 VALUE(REQUIRED, TYPE=$FILE) PROMPT="File"
    QUALIFIER READ QUALIFIER WRITE QUALIFIER APPEND QUALIFIER SHARE VALUE QUALIFIER ERROR VALUE(REQUIRED)
    DISALLOW WRITE AND APPEND
  DEFINE VERB CLOSE PARAMETER P1 VALUE(REQUIRED) PROMPT="Log name"
    QUALIFIER LOG DEFAULT QUALIFIER ERROR VALUE(REQUIRED)
  DEFINE VERB READ PARAMETER P1 VALUE(REQUIRED) PROMPT="Log name" PARAMETER P2 VALUE(REQUIRED) PROMPT="Symbol"
    QUALIFIER END_OF_FILE VALUE(REQUIRED) QUALIFIER ERROR VALUE(REQUIRED) QUALIFIER PROMPT VALUE(REQUIRED)
    QUALIFIER TIME_OUT VALUE(REQUIRED, TYPE=$NUMBER) QUALIFIER LOCK
    QUALIFIER KEY VALUE(REQUIRED) QUALIFIER INDEX VALUE(REQUIRED, TYPE=$NUMBER) QUALIFIER MATCH VALUE(TYPE=MATCHES)
    QUALIFIER DELETE
  DEFINE TYPE MATCHES KEYWORD EQ KEYWORD GE KEYWORD GT KEYWORD LE KEYWORD LT
  DEFINE VERB WRITE PARAMETER P1 VALUE(REQUIRED, TYPE=$INSYM) PROMPT="Log name"
    PARAMETER P2 VALUE(REQUIRED, TYPE=$REST_OF_LINE) PROMPT="Expression"
    QUALIFIER ERROR VALUE(REQUIRED) QUALIFIER SYMBOL QUALIFIER UPDATE
  DEFINE VERB INQUIRE PARAMETER P1 VALUE(REQUIRED, TYPE=$INSYM) PROMPT="Symbol" PARAMETER P2
    QUALIFIER GLOBAL QUALIFIER LOCAL QUALIFIER PUNCTUATION DEFAULT
    DISALLOW GLOBAL AND LOCAL`;

const MATCHES: Readonly<Record<string, Parameters<typeof byKey>[2]>> = {
  EQ: 'equal',
  GE: 'equal-or-after',
  GT: 'after',
  LE: 'equal-or-before',
  LT: 'before',
};

const logicalName = (command: Command): string => command.value('P1')?.text.replace(/:$/, '') ?? '';

/** After a failure, /END_OF_FILE or /ERROR goes to its label with no message, and ON has no say. */
function withErrorLabels(routine: VerbRoutine): VerbRoutine {
  return function* (command, dcl) {
    try {
      return yield* resultOf(routine(command, dcl));
    } catch (thrown) {
      if (!(thrown instanceof Complaint || thrown instanceof Failure)) throw thrown;
      const status = (thrown instanceof Complaint ? thrown.details.cause : undefined) ?? thrown.status;
      const label = (status === RMS.EOF ? command.value('END_OF_FILE') : undefined) ?? command.value('ERROR');
      if (!label) throw thrown;
      dcl.status = status & ~STS.M_INHIB_MSG;
      return goTo(dcl, label.text);
    }
  };
}

/** As on VMS, a name that is in use stays with the file that it has. */
function open(command: Command, dcl: Interpreter): Outcome {
  const name = logicalName(command);
  const writing: OpenMode = command.has('READ') ? 'update' : 'create';
  const mode = command.has('APPEND') ? 'append' : command.has('WRITE') ? writing : 'read';
  const request = { primary: command.value('P2')?.spelling ?? '', defaults: '.DAT' };
  if (dcl.streams.has(name)) return RMS.NORMAL;
  try {
    dcl.streams.add(name, dcl.files.open(request, mode, command.has('SHARE')));
    return RMS.NORMAL;
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    throw dcl.files.openError('DCL', mode === 'create' ? 'output' : 'input', request, thrown);
  }
}

function* read(command: Command, dcl: Interpreter): Task<Outcome> {
  const file = dcl.streams.find(logicalName(command));
  if (!file) throw dclComplaint('UNDFIL', logicalName(command));
  const prompt = command.value('PROMPT')?.text ?? 'Data: ';
  const seconds = command.value('TIME_OUT')?.text;
  let text: string;
  if (typeof file === 'string') {
    const isTimed = seconds !== undefined && isInputFromTerminal(dcl.context, file);
    const line = yield* isTimed
      ? getFromTerminal(dcl.context, { ...lineOptions(prompt), timeout: 1000 * Number(seconds) })
      : readLine(dcl.context, file, prompt);
    text = line.status & 1 ? line.text : fail(line.status);
  } else {
    const [key, index] = [command.value('KEY')?.text, Number(command.value('INDEX')?.text ?? 0)];
    const locks = command.presence('LOCK') !== 'negated';
    if (key === undefined && command.has('INDEX')) file.rewind(index);
    const address =
      key === undefined ? undefined : byKey(key, index, MATCHES[command.value('MATCH')?.text ?? 'EQ']);
    text =
      (file.file.disk ? file.get(address, locks) : yield* file.read(dcl.context, prompt)) ?? fail(RMS.EOF);
    if (command.has('DELETE')) file.delete();
  }
  dcl.setSymbol(command.value('P2')?.text ?? '', text);
  return RMS.NORMAL;
}

function write(command: Command, dcl: Interpreter): Outcome {
  const file = dcl.streams.find(logicalName(command));
  if (!file) throw dclComplaint('UNDFIL', logicalName(command));
  const text = evaluateList(command.value('P2')?.spelling ?? '', dcl.scope).join('');
  if (typeof file === 'string') {
    const status = dcl.streams.put(text, file);
    if (!(status & 1)) fail(status);
  } else if (command.has('UPDATE')) file.update(text);
  else file.write(dcl.context, text);
  return RMS.NORMAL;
}

class Inquiries {
  unanswered = 0;
}

/** The answer is read as the text of `:=` is. At the end of the input it is empty. */
function* inquire(command: Command, dcl: Interpreter): Task {
  const name = command.value('P1')?.text ?? '';
  const prompt = (command.value('P2')?.text ?? name) + (command.has('PUNCTUATION') ? ': ' : '');
  const answer = yield* dcl.ask('SYS$COMMAND', prompt);
  const inquiries = dcl.context.part(Inquiries);
  inquiries.unanswered = answer === undefined ? inquiries.unanswered + 1 : 0;
  // A procedure that insists on an answer would otherwise ask for ever.
  if (inquiries.unanswered > MAX_UNANSWERED) {
    dcl.stop();
    throw complaint('DCL-F-NOANSWER', 'the procedure goes on asking, and the input has ended', {
      help: 'run it at a terminal, or pipe the answers in',
    });
  }
  dcl.setSymbol(
    name,
    unquote(normalizeLine(scanLine(answer ?? '', dcl.scope).command)),
    command.has('GLOBAL'),
  );
}

export const recordVerbs: VerbSet = {
  definitions: DEFINITIONS,
  routines: {
    OPEN: withErrorLabels(open),
    READ: withErrorLabels(read),
    WRITE: withErrorLabels(write),
    CLOSE: withErrorLabels((command, { streams }) => {
      const name = logicalName(command);
      if (!streams.close(name) && !streams.find(name) && command.has('LOG'))
        throw dclComplaint('UNDFIL', name);
    }),
    INQUIRE: inquire,
  },
};
