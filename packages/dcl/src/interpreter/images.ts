import type { Command } from '@vaxkit/cld';
import type { Diagnostic } from '@vaxkit/diagnostics';
import { FormatError, type Image, readImage } from '@vaxkit/object-format';
import { ActivationError, type Ending, type Process } from '@vaxkit/runtime';
import {
  Failure,
  isErrorsToHost,
  NextCommand,
  processOfImage,
  runImage,
  type Task,
  waitOnHost,
} from '@vaxkit/runtime/internal';
import { CLI_STATUS, STS } from '@vaxkit/starlet';
import { Complaint, complaint } from '../complaint';
import type { FoundFile } from './file-names';
import type { Interpreter } from './interpreter';

export interface ImageCommand {
  /** What LIB$GET_FOREIGN gives. */
  readonly commandLine?: string;
  readonly command?: Command;
  /** Where a name with no directory is sought first. */
  readonly home?: 'SYS$SYSTEM:';
}

/** Says why a program has failed. `file` is its image, as messages name it. */
export type Explain = (process: Process, ending: Ending, file: string) => Promise<readonly Diagnostic[]>;

/** Runs a program, and then whatever it has chained to. Its failure has been shown. */
export function* runProgram(
  dcl: Interpreter,
  name: string,
  { home, ...options }: ImageCommand = {},
): Task<number> {
  dcl.level.expectsData = true;
  if (dcl.equipment.runsImages === false) throw complaint('DCL-F-NOTRUN', `${name} is not run here`);
  const file = findImage(dcl, name, home);
  const findShareable = (shared: string): Image | undefined => {
    const places = ['SYS$SHARE:', '', file.device + file.directory];
    const found = dcl.files.findAny(places.map((place) => ({ primary: shared, defaults: `${place}.EXE` })));
    return found && imageIn(dcl, found);
  };
  try {
    const { started, ...ending } = yield* runImage(dcl.context, imageIn(dcl, file), {
      ...options,
      findShareable: lenient(findShareable),
    });
    const { reason, status } = ending;
    if (reason === 'interrupt') dcl.interrupt();
    if (reason === 'exit' && !(status & (1 | STS.M_INHIB_MSG)))
      dcl.messenger.show(dcl.messenger.textOf(status, started.context), status);
    // A log that a procedure keeps has only what VMS would have put there.
    const { explain } = dcl.equipment;
    if (explain && !(status & 1) && isErrorsToHost(dcl.context))
      dcl.messenger.diagnose(yield* waitOnHost(explain(processOfImage(started), ending, file.shown)));
    const next = dcl.context.part(NextCommand);
    [dcl.chained, next.text] = [next.text, undefined];
    return dcl.shown(status);
  } catch (thrown) {
    if (!(thrown instanceof ActivationError)) throw thrown;
    const { id, message, help } = thrown.diagnostic;
    throw complaint(`DCL-E-${id}`, message, { help });
  }
}

/** A program's own request for a damaged image must fail in the program, and not end the command from within it. */
function lenient(find: (name: string) => Image | undefined): (name: string) => Image | undefined {
  return (name) => {
    try {
      return find(name);
    } catch (thrown) {
      if (thrown instanceof Complaint || thrown instanceof Failure) return undefined;
      throw thrown;
    }
  };
}

/** The disks of the old system are not here, so a program that was on one is sought in the default directory. */
function findImage({ files }: Interpreter, primary: string, home = ''): FoundFile {
  const request = { primary, defaults: `${home}.EXE` };
  const { name, type, hasDevice } = files.parse(request);
  const others = [{ primary, defaults: '.EXE' }, ...(hasDevice ? [] : [{ primary: name + type }])];
  const found = files.findNamed([request, ...others]);
  if (found) return found;
  throw new Complaint(
    CLI_STATUS.IMAGEFNF,
    'DCL',
    'IMAGEFNF',
    `image file not found ${files.parse(others[0]).specification}`,
  );
}

export function imageIn({ files }: Interpreter, file: FoundFile): Image {
  try {
    return readImage(files.readBytes(file));
  } catch (thrown) {
    if (!(thrown instanceof FormatError)) throw thrown;
    throw complaint('DCL-E-ACTIMAGE', `error activating image ${file.specification}: ${thrown.message}`, {
      help: thrown.help,
    });
  }
}
