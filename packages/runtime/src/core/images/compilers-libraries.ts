// vaxkit has none of the compilers' run-time libraries, and a program that needs one is told so at the outset.
import type { LoadedImage, LoadedProgram, LoadFailure } from '@vaxkit/loader';
import { SYSTEM_IMAGES } from '@vaxkit/starlet';
import { type Callee, unavoidableCall } from './first-call';
import type { Context } from '../context';
import { notifyOnce } from '../notices';

const COMPILERS_LIBRARIES = /^(?:(?:FOR|BAS|COB|PAS|PLI|RPG|ADA|VAXC)RTLG?2?|DECC\$SHR)$/;
/** They only compute, so a program that has called them has done nothing yet that its user could see. */
const QUIET_ROUTINES = /^(?:MTH|OTS|STR)\$|^LIB\$(?:ESTABLISH|GET_VM|SCOPY_\w+)$/;

function isLacking({ name, image, imports }: LoadedImage): boolean {
  return !image && imports.length > 0 && COMPILERS_LIBRARIES.test(name);
}

const describe = ({ name }: LoadedImage): string =>
  `${name}, a compiler's run-time library, which vaxkit does not have`;

/** Why the program is not worth starting, if it can do nothing before it calls such a library. */
export function failureForCompilersLibrary({
  images,
  segments,
  transfers,
}: LoadedProgram): LoadFailure | undefined {
  const entry = transfers.at(-1);
  if (entry === undefined || !images.some(isLacking)) return undefined;
  const builtInAt = (address: number): LoadedImage | undefined =>
    images.find(({ image, start, end }) => !image && address >= start && address < end);
  function calleeAt(address: number): Callee | undefined {
    const image = builtInAt(address);
    if (!image) return undefined;
    if (isLacking(image)) return 'sought';
    const entries = SYSTEM_IMAGES.find(({ name }) => name === image.name)?.entries();
    const routine = entries?.find(({ offset }) => offset === address - image.start);
    return routine && QUIET_ROUTINES.test(routine.name) ? 'quiet' : 'other';
  }
  const called = unavoidableCall(segments, entry, calleeAt);
  const library = called === undefined ? undefined : builtInAt(called);
  return (
    library && {
      severity: 'fatal',
      facility: 'IMGACT',
      id: 'NEEDSRTL',
      message: `the program begins by calling ${describe(library)}`,
      help: `if you have VMS's ${library.name}.EXE, put it beside the program`,
    }
  );
}

/** For a program that was started all the same. */
export function warnOfCompilersLibraries(context: Context, { images }: LoadedProgram): void {
  for (const library of images.filter(isLacking))
    notifyOnce(
      context,
      'NOTIMPL',
      `the program refers to ${describe(library)}; it will stop if it calls that`,
    );
}
