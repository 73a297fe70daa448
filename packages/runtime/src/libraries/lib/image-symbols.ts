import type { LoadedImage } from '@vaxkit/loader';
import { bareName, FormatError, type Image, readImage, SYMBOL } from '@vaxkit/object-format';
import { LIB, RMS, SS, SYSTEM_IMAGES } from '@vaxkit/starlet';
import { libraryString } from '../common/strings';
import { signal } from '../../core/conditions/signal';
import { Images } from '../../core/images/activation';
import { LogicalNames } from '../../core/names/logical-names';
import { type Call, Failure, type RoutineTable, type Task } from '../../core/routine';
import { upcase } from '../../host/latin1';
import { attempt } from '../../rms/files/file-errors';
import { NamedFiles } from '../../rms/named-files';

/** LIB$M_FIS_MIXEDCASE. */
const MIXED_CASE = 1 << 4;

function universalSymbol({ name: imageName, image, base }: LoadedImage, wanted: string): number | undefined {
  if (image) {
    const symbol = image.symbolTable?.symbols.find(
      ({ name, flags }) => name === wanted && flags & SYMBOL.DEF,
    );
    return symbol && (symbol.flags & SYMBOL.REL ? base + (symbol.vector ?? symbol.value) : symbol.value);
  }
  const entries = SYSTEM_IMAGES.find(({ name }) => name === imageName)?.entries();
  const entry = entries?.find(({ name }) => name === wanted);
  return entry && base + entry.offset;
}

/**
 * Where the offsets in one of VMS's images are not known, its routines are in VAXKITSHR.
 * Such an image's name begins as theirs do: SMGSHR, CMA$TIS_SHR.
 */
function* findSymbol(call: Call, image: LoadedImage, wanted: string): Task<number | undefined> {
  const found = universalSymbol(image, wanted);
  if (found !== undefined || image.image || wanted.slice(0, 3) !== image.name.slice(0, 3)) return found;
  const substitute = yield* call.part(Images).activate('VAXKITSHR');
  return typeof substitute === 'number' ? undefined : universalSymbol(substitute, wanted);
}

/**
 * The image that a name leads to by itself, by a logical name or by the default specification, or the status if that is no image.
 * If there is no such file, the image is still to be sought as those that the program was linked against are.
 */
function imageInFile(call: Call, primary: string, defaults: string): Image | number | undefined {
  const namesPlace =
    /[:[<]/.test(primary) || call.part(LogicalNames).translate(upcase(primary)) !== undefined;
  if (defaults === '' && !namesPlace) return undefined;
  const bytes = attempt(() => new NamedFiles(call).readBytes({ primary, defaults, related: '.EXE' }));
  if (bytes instanceof Failure) return undefined;
  try {
    return readImage(bytes);
  } catch (thrown) {
    if (thrown instanceof FormatError) return SS.BADIMGHDR;
    throw thrown;
  }
}

export const imageSymbolRoutines: RoutineTable = {
  /** As on VMS, a failure is signalled. */
  *LIB$FIND_IMAGE_SYMBOL(call, filename, symbol, result, defaults, flags) {
    const primary = libraryString(call, filename).trim();
    const given = libraryString(call, symbol).trimEnd();
    const file = imageInFile(call, primary, libraryString(call, defaults).trim());
    const image =
      typeof file === 'number' ? file : yield* call.part(Images).activate(bareName(upcase(primary)), file);
    const value =
      typeof image === 'number'
        ? undefined
        : yield* findSymbol(call, image, flags & MIXED_CASE ? given : upcase(given));
    if (value !== undefined) {
      call.memory.setLong(result, value);
      return SS.NORMAL;
    }
    const condition =
      typeof image === 'number'
        ? [LIB.ACTIMAGE, 1, filename, image, ...(image === RMS.FNF ? [0] : [])]
        : [LIB.KEYNOTFOU];
    yield* signal(call, condition);
    return condition[0];
  },
};
