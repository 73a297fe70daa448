import { lazy } from '../lazy';
import {
  CMA_TIS_VECTOR,
  LIBRTL2_VECTOR,
  LIBRTL_VECTOR,
  MTHRTL_VECTOR,
  VAXKITSHR2_VECTOR,
  VAXKITSHR_VECTOR,
} from './vector-tables';

/** A universal symbol of a run-time library. */
export interface LibraryEntry {
  readonly name: string;
  readonly offset: number;
  /** A procedure, a subroutine, or a translation table of 256 bytes. */
  readonly kind: 'call' | 'jsb' | 'data';
}

/** One of the shareable images that VMS supplies. All are matched by LEQUAL. */
export interface SystemImage {
  readonly name: string;
  /** GSMATCH's major number in the top byte and its minor number below, as in an image header. */
  readonly ident: number;
  /** The size of its first section. */
  readonly pages: number;
  /** In order of offset. Where names share an entry, the usual one comes first. */
  entries(): readonly LibraryEntry[];
  find(name: string): LibraryEntry | undefined;
}

const ENTRY_SIZE = 8;

/** The run-time libraries of OpenVMS VAX 7, and VAXKITSHR and VAXKITSHR2 for routines whose real offsets are unknown. */
export const SYSTEM_IMAGES: readonly SystemImage[] = [
  systemImage('LIBRTL', 0x0100000e, 264, LIBRTL_VECTOR),
  systemImage('MTHRTL', 0x8100800d, 337, MTHRTL_VECTOR),
  systemImage('LIBRTL2', 0x0100000c, 66, LIBRTL2_VECTOR),
  systemImage('VAXKITSHR', 0x01000000, 8, VAXKITSHR_VECTOR),
  systemImage('CMA$TIS_SHR', 0x01000006, 31, CMA_TIS_VECTOR),
  systemImage('VAXKITSHR2', 0x01000000, 32, VAXKITSHR2_VECTOR),
];

/** The image that holds a routine or table such as `LIB$PUT_OUTPUT`, and its entry there. */
export function findLibraryEntry(name: string): { image: SystemImage; entry: LibraryEntry } | undefined {
  for (const image of SYSTEM_IMAGES) {
    const entry = image.find(name);
    if (entry) return { image, entry };
  }
  return undefined;
}

function systemImage(name: string, ident: number, pages: number, vector: string): SystemImage {
  const entries = lazy(() => parseVector(vector));
  // An image without the facility's prefix need not be read.
  const find = (wanted: string): LibraryEntry | undefined => {
    const prefix = wanted.slice(0, wanted.indexOf('$') + 1);
    return prefix && vector.includes(prefix) ? entries().find((entry) => entry.name === wanted) : undefined;
  };
  return { name, ident, pages, entries, find };
}

function parseVector(vector: string): LibraryEntry[] {
  const entries: LibraryEntry[] = [];
  let prefix = '';
  let offset = 0;
  for (const word of vector.split(/\s/).flatMap(withEachChoice)) {
    if (word.endsWith(':')) offset = parseInt(word, 16);
    else if (word.endsWith('$')) prefix = word;
    else {
      for (const name of (prefix + word).split('=')) entries.push({ name, offset, kind: kindOf(name) });
      offset += ENTRY_SIZE;
    }
  }
  return entries;
}

function withEachChoice(word: string): string | string[] {
  if (!word.includes('{')) return word;
  const [before, choices, after] = word.split(/\{(.*?)\}(.*)/);
  return choices.split(',').flatMap((choice) => withEachChoice(before + choice + after));
}

/** A subroutine's name ends in the last register that it uses. */
function kindOf(name: string): LibraryEntry['kind'] {
  if (name.startsWith('LIB$AB_')) return 'data';
  // These are procedures that return a result in R0 to R3.
  if (/^OTS\$(POW|DIVC|MULC)/.test(name)) return 'call';
  // A vector routine that uses only R0 and R1 is a procedure.
  return /(R\d|D[DX]6|R[02-7]_V\d+)$/.test(name) ? 'jsb' : 'call';
}
