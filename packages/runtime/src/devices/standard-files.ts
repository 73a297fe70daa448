// SYS$INPUT, SYS$OUTPUT and their kin, wherever their logical names lead.
import { LNM, RMS, SS } from '@vaxkit/starlet';
import { MadeDevices } from './devices';
import { TerminalOutput } from './terminal-output';
import { getFromTerminal, lineOf, lineOptions } from './terminal-records';
import type { Context } from '../core/context';
import { LogicalNames } from '../core/names/logical-names';
import { TERMINAL_NAME, withoutPermanentPrefix } from '../core/names/standard-names';
import { fail, Failure, type Task } from '../core/routine';
import type { FileUse, MessageKind, RecordFile } from '../core/wiring';
import { upcase } from '../host/latin1';

export type StandardFile = 'SYS$INPUT' | 'SYS$COMMAND' | 'SYS$OUTPUT' | 'SYS$ERROR';

const TERMINAL: RecordFile = {
  *read(context, prompt) {
    return lineOf(yield* getFromTerminal(context, lineOptions(prompt)));
  },
  write: (context, text) => context.part(TerminalOutput).record(text),
};

const HOST_ERRORS: RecordFile = {
  write: (context, text) => context.part(TerminalOutput).errorText(`${text}\n`),
};

/** As on VMS, an image opens each standard file once, when it first needs it. A command interpreter follows the names. */
class StandardFiles {
  readonly #context: Context;
  readonly #byName = new Map<StandardFile, RecordFile>();
  /** So that two names of one file do not make two versions of it. */
  readonly #byTranslation = new Map<string, RecordFile>();

  constructor(context: Context) {
    this.#context = context;
  }

  get(name: StandardFile, writing: FileUse = 'write'): RecordFile {
    const file = this.#byName.get(name) ?? this.#open(name, writing);
    if (!this.#context.program.isInterpreter) this.#byName.set(name, file);
    return file;
  }

  #open(name: StandardFile, writing: FileUse): RecordFile {
    const context = this.#context;
    const text = this.#translate(name);
    const { rest, permanentFile } = withoutPermanentPrefix(text);
    if (permanentFile && rest === `_${TERMINAL_NAME}:`)
      return permanentFile === 'SYS$ERROR' ? HOST_ERRORS : TERMINAL;
    const permanent = permanentFile && context.part(MadeDevices).byName.get(rest.slice(1, -1))?.records;
    if (permanent) return permanent;
    const isOutput = name === 'SYS$OUTPUT' || name === 'SYS$ERROR';
    const key = `${isOutput} ${text}`;
    const file =
      this.#byTranslation.get(key) ??
      context.wiring.openRecordFile(context, name, isOutput ? writing : 'read');
    this.#byTranslation.set(key, file);
    return file;
  }

  /** Follows a name as far as it leads to other names alone, as SYS$ERROR may to SYS$OUTPUT. */
  #translate(name: string, depth = 0): string {
    const next = this.#context.part(LogicalNames).translate(upcase(name).replace(/:$/, ''));
    return next === undefined || depth === LNM.C_MAXDEPTH ? name : this.#translate(next, depth + 1);
  }
}

/** Gives SS$_NORMAL, or the status with which the work failed. */
function statusOf(work: () => void): number {
  try {
    work();
    return SS.NORMAL;
  } catch (thrown) {
    if (thrown instanceof Failure) return thrown.status;
    throw thrown;
  }
}

/** Writes a line, and gives the status. */
export function putOutput(
  context: Context,
  text: string,
  to: StandardFile = 'SYS$OUTPUT',
  use: FileUse = 'write',
): number {
  return statusOf(() => {
    const file = context.part(StandardFiles).get(to, use);
    if (!file.write) fail(RMS.FAC);
    file.write(context, text);
  });
}

/** As LIB$PUT_OUTPUT, which adds to a file that exists. */
export function appendOutput(context: Context, text: string): number {
  return putOutput(context, text, 'SYS$OUTPUT', 'append');
}

/** At the end, or after an error, the text is empty and the status is RMS's. */
export function* readLine(
  context: Context,
  from: StandardFile,
  prompt: string,
): Task<{ text: string; status: number }> {
  try {
    const text = yield* context.part(StandardFiles).get(from).read?.(context, prompt) ?? fail(RMS.FAC);
    return { text: text ?? '', status: text === undefined ? RMS.EOF : RMS.NORMAL };
  } catch (thrown) {
    if (thrown instanceof Failure) return { text: '', status: thrown.status };
    throw thrown;
  }
}

/** Undefined if it cannot be opened. */
function standardFile(context: Context, name: StandardFile): RecordFile | undefined {
  let file: RecordFile | undefined;
  statusOf(() => (file = context.part(StandardFiles).get(name)));
  return file;
}

/** False if SYS$OUTPUT leads elsewhere. */
export function isOutputToTerminal(context: Context): boolean {
  return standardFile(context, 'SYS$OUTPUT') === TERMINAL;
}

export function isInputFromTerminal(context: Context, name: StandardFile = 'SYS$INPUT'): boolean {
  return standardFile(context, name) === TERMINAL;
}

/** False if SYS$ERROR or SYS$OUTPUT leads elsewhere. */
export function isErrorsToHost(context: Context): boolean {
  return standardFile(context, 'SYS$ERROR') === HOST_ERRORS && isOutputToTerminal(context);
}

/** Writes a line as $PUTMSG does: to SYS$OUTPUT and, unless it tells of plain success, to SYS$ERROR if that is another place. */
export function putMessage(context: Context, text: string, isSuccess: boolean): void {
  putOutput(context, text);
  if (isSuccess) return;
  const [output, errors] = [standardFile(context, 'SYS$OUTPUT'), standardFile(context, 'SYS$ERROR')];
  const areOneScreen =
    output === TERMINAL && errors === HOST_ERRORS && !context.host.terminal.errorsGoElsewhere;
  if (output !== errors && !areOneScreen) putOutput(context, text, 'SYS$ERROR');
}

/** As `putMessage`, for lines that the program did not ask for. Those of a failure stay out of the host's standard output. */
export function showMessage(context: Context, text: string, kind: MessageKind): void {
  const errors = kind === 'failure' ? standardFile(context, 'SYS$ERROR') : HOST_ERRORS;
  if (
    kind === 'notice' ||
    !errors ||
    (kind === 'failure' && errors === HOST_ERRORS && isOutputToTerminal(context))
  )
    HOST_ERRORS.write?.(context, text);
  else for (const line of text.split('\n')) putMessage(context, line, kind === 'success');
}
