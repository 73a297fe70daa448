// The files that a command names, as VMS's utilities find them.
import type { Value } from '@vaxkit/cld';
import { clockTime, escape, type NameRequest, shareTime, type Task } from '@vaxkit/runtime/internal';
import type { FoundFile } from './file-names';
import type { Interpreter } from './interpreter';

/** The device and directory of a name carry over to the next one that has neither, and so may its name and type. */
export function stickyRequests(
  dcl: Interpreter,
  values: readonly Value[],
  defaults: (value: Value) => string,
): NameRequest[] {
  let [place, related] = ['', undefined as string | undefined];
  return values.map((value, index) => {
    const primary = value.spelling;
    const isPlaced = /[:[</]/.test(primary);
    const request = { primary, defaults: (isPlaced ? '' : place) + defaults(value), related };
    const name = index + 1 < values.length ? dcl.files.tryParse(request) : undefined;
    if (!name?.isOnDisk) return request;
    related = name.relatedName;
    const { device, directory } = name.fileName.explicit;
    // It carries over as it was written, since it may be a search list.
    if ((device ?? directory) !== undefined)
      place = /^.*[:\]>]/.exec(primary)?.[0] ?? name.device + name.directory;
    return request;
  });
}

const withoutPlace = (defaults = ''): string => defaults.replace(/^.*[:\]>]/, '');

/** Each is to exist. One that is not where the name before it was is sought in the default directory too. */
export function listedFile(dcl: Interpreter, request: NameRequest, facility: string): FoundFile {
  const { files } = dcl;
  const { primary, defaults = '' } = request;
  const mayHaveMoved = withoutPlace(defaults) !== defaults;
  const found = mayHaveMoved
    ? files.findNamed([request, { primary, defaults: withoutPlace(defaults) }])
    : undefined;
  return found ?? files.input(request, facility, () => adviceOnPlace(dcl, request));
}

/** Most builds count on being started in their own directory. */
function adviceOnPlace(
  { files, level }: Interpreter,
  { primary, defaults }: NameRequest,
): string | undefined {
  const own = level.procedure && files.tryParse({ primary: level.procedure.specification });
  const beside =
    own && files.findAny([{ primary, defaults: own.device + own.directory + withoutPlace(defaults) }]);
  return beside && `there is ${beside.shown}: start the procedure in its own folder`;
}

/** As `listedFile`, for a name that may have wildcards. */
export function matchingFiles(dcl: Interpreter, request: NameRequest, facility: string): FoundFile[] {
  const found = /[*%]/.test(request.primary) ? dcl.files.findAll(request) : [];
  return found.length > 0 ? found : [listedFile(dcl, request, facility)];
}

/** What a qualifier leaves out of an output's name comes from the input's, in the letter case that the host has. */
export function outputName(given: Value | undefined, input: string, type: string): NameRequest {
  const stem = input.replace(/(\.[^.]*)?(;\d+)?$/, '');
  const primary = given?.spelling ?? '';
  const model = /[^:\]>/]*$/.exec(primary)?.[0].replace(/\..*/, '') || input;
  return { primary, defaults: escape(stem) + (/[a-z]/.test(model) ? type.toLowerCase() : type) };
}

/** The date for a module, an image or a library, which the tools take from its UTC fields. */
export function buildTimeOf({ context, equipment }: Interpreter): Date {
  return equipment.time ?? new Date(clockTime(context));
}

const RECORDS_PER_TURN = 1000;

/** Gives each record of a file to `take`, and says how many there were. */
export function* eachRecord(
  dcl: Interpreter,
  request: NameRequest,
  take: (text: string) => void,
): Task<number> {
  const input = dcl.files.open(request, 'read', true);
  try {
    for (let count = 0; ; count++) {
      const text = dcl.isInterrupted ? undefined : yield* input.read(dcl.context, '');
      if (text === undefined) return count;
      take(text);
      if (count % RECORDS_PER_TURN === RECORDS_PER_TURN - 1) yield* shareTime();
    }
  } finally {
    input.close();
  }
}
