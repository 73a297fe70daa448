import type { Command } from '@vaxkit/cld';
import type { NameRequest, Task } from '@vaxkit/runtime/internal';
import { complaint } from '../complaint';
import type { FoundFile } from '../interpreter/file-names';
import type { Interpreter } from '../interpreter/interpreter';
import type { Outcome, VerbSet } from '../interpreter/verb';
import { blocksOf, FileWork, SELECTING } from './file-selection';

const SYMBOL_QUALIFIERS = 'QUALIFIER GLOBAL QUALIFIER LOCAL QUALIFIER ALL';

const DEFINITIONS = `
  DEFINE VERB DELETE IMAGE DELETE PARAMETER P1 VALUE(REQUIRED, LIST, TYPE=$FILE) PROMPT="File" ${SELECTING} QUALIFIER ERASE
    QUALIFIER SYMBOL SYNTAX=DELETE_SYMBOL QUALIFIER KEY SYNTAX=DELETE_KEY ${SYMBOL_QUALIFIERS}
    DISALLOW GLOBAL OR LOCAL OR ALL
  DEFINE SYNTAX DELETE_SYMBOL ROUTINE DELETE_SYMBOL PARAMETER P1 NODISALLOWS
  DEFINE SYNTAX DELETE_KEY ROUTINE ACCEPT NOQUALIFIERS NODISALLOWS PARAMETER P1 VALUE(TYPE=$REST_OF_LINE)
  DEFINE VERB PURGE IMAGE PURGE PARAMETER P1 VALUE(LIST, TYPE=$FILE) ${SELECTING} QUALIFIER ERASE
    QUALIFIER KEEP VALUE(REQUIRED, TYPE=$NUMBER)`;

/** The newest goes first, since its number is one more than that of the next. */
function* eraseAll(dcl: Interpreter, work: FileWork, chosen: readonly FoundFile[], id: string): Task {
  // Measured first, since an older version takes the host's name of one that goes.
  const sizes = chosen.map((file) => blocksOf(dcl, file));
  for (const [index, file] of chosen.entries()) {
    if (dcl.isInterrupted || !(yield* work.confirms(file))) continue;
    const isGone = work.attempt(
      'W-FILNOTDEL',
      `error deleting ${file.specification}`,
      () => (dcl.files.named[dcl.files.isDirectory(file) ? 'removeDirectory' : 'erase'](file.entry), true),
    );
    if (isGone) work.log(id, `${file.specification} deleted (${sizes[index]})`);
  }
}

/** A bare semicolon, or a second dot, counts as one. */
function hasVersion({ files }: Interpreter, request: NameRequest): boolean {
  return (
    /;|\..*\.$/.test(request.primary.replace(/.*[\]>]/, '')) ||
    files.parse(request).fileName.explicit.version !== undefined
  );
}

function* deleteFiles(command: Command, dcl: Interpreter): Task<Outcome> {
  const work = new FileWork(command, dcl, 'DELETE');
  const requests = work.requests('');
  if (!requests.every((request) => hasVersion(dcl, request))) {
    throw complaint('DELETE-E-DELVER', 'explicit version number or wild card required');
  }
  for (const request of requests)
    yield* eraseAll(dcl, work, work.select(request, 'W-SEARCHFAIL'), 'I-FILDEL');
  return work.status;
}

function* purge(command: Command, dcl: Interpreter): Task<Outcome> {
  const work = new FileWork(command, dcl, 'PURGE');
  const keep = Number(command.value('KEEP')?.text ?? 1);
  if (keep < 1) throw complaint('PURGE-E-BADVALUE', '/KEEP must keep at least one version');
  const requests = work.requests('*.*;*');
  if (requests.some((request) => hasVersion(dcl, request)))
    throw complaint('PURGE-E-PURGEVER', 'version numbers not permitted');
  let count = 0;
  for (const request of requests) {
    const versions = new Map<string, number>();
    // The versions of a file come newest first.
    const isOld = ({ specification }: FoundFile): boolean => {
      const name = specification.replace(/;\d+$/, '');
      const rank = (versions.get(name) ?? 0) + 1;
      versions.set(name, rank);
      return rank > keep;
    };
    const chosen = work.select(request, 'W-SEARCHFAIL', isOld);
    count += chosen.length;
    yield* eraseAll(dcl, work, chosen, 'I-FILPURG');
  }
  if (count === 0) work.log('I-NOFILPURG', 'no files purged');
  return work.status;
}

export const deletingVerbs: VerbSet = {
  definitions: DEFINITIONS,
  routines: { DELETE: deleteFiles, PURGE: purge },
};
