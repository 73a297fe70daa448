// SEARCH.
import type { Command } from '@vaxkit/cld';
import { upcase } from '@vaxkit/cld/internal';
import type { Task } from '@vaxkit/runtime/internal';
import { complaint } from '../complaint';
import { eachRecord } from '../interpreter/file-lists';
import type { Interpreter } from '../interpreter/interpreter';
import type { Outcome, VerbSet } from '../interpreter/verb';
import { requestOf, sourcesOf, withOutput } from './copying';
import { FileWork, SELECTING } from './file-selection';

const DEFINITIONS = `
  DEFINE VERB SEARCH IMAGE SEARCH PARAMETER P1 VALUE(REQUIRED, LIST, TYPE=$FILE) PROMPT="File(s)"
    PARAMETER P2 VALUE(REQUIRED, LIST) PROMPT="String(s)" ${SELECTING}
    QUALIFIER EXACT QUALIFIER HEADING DEFAULT QUALIFIER NUMBERS QUALIFIER OUTPUT VALUE(TYPE=$FILE) QUALIFIER HIGHLIGHT VALUE
    QUALIFIER WINDOW VALUE(LIST, TYPE=$NUMBER, DEFAULT="5") QUALIFIER WARNINGS DEFAULT QUALIFIER MATCH VALUE(REQUIRED, TYPE=MATCHINGS)
  DEFINE TYPE MATCHINGS KEYWORD OR KEYWORD AND KEYWORD NOR KEYWORD NAND`;

/** What procedures test for, after a search that finds nothing. */
const NO_MATCHES = 0x08d78053;

/** Shows one file's matching lines, with those that /WINDOW wants around them. */
class SearchWindow {
  readonly #print: (text: string) => void;
  readonly #isNumbered: boolean;
  readonly #before: number;
  readonly #after: number;
  readonly #held: string[] = [];
  #heading?: string;
  #number = 0;
  #lastMatch = -Infinity;

  constructor(command: Command, print: (text: string) => void, heading: string | undefined) {
    const [first = 1, second] = command.values('WINDOW').map(({ text }) => Math.max(0, Number(text)));
    this.#before = second === undefined ? (first - 1) >> 1 : first;
    this.#after = second ?? first >> 1;
    [this.#print, this.#isNumbered, this.#heading] = [print, command.has('NUMBERS'), heading];
  }

  add(line: string, isMatch: boolean): void {
    const number = ++this.#number;
    const shown = this.#isNumbered ? `${String(number).padStart(6)}\t${line}` : line;
    if (isMatch) {
      const hasGap =
        Number.isFinite(this.#lastMatch) && number - this.#held.length > this.#lastMatch + this.#after + 1;
      if (this.#heading !== undefined) ['', '*'.repeat(30), this.#heading, ''].forEach(this.#print);
      else if (hasGap && this.#before + this.#after > 0) this.#print('*'.repeat(15));
      [...this.#held.splice(0), shown].forEach(this.#print);
      [this.#heading, this.#lastMatch] = [undefined, number];
    } else if (number <= this.#lastMatch + this.#after) this.#print(shown);
    else if (this.#held.push(shown) > this.#before) this.#held.shift();
  }
}

function* search(command: Command, dcl: Interpreter): Task<Outcome> {
  const work = new FileWork(command, dcl, 'SEARCH');
  const sources = sourcesOf(dcl, work, '.LIS', 'W-OPENIN');
  const fold = command.has('EXACT') ? String : upcase;
  const wanted = command.values('P2').map(({ text }) => fold(text));
  const rule = command.value('MATCH')?.text ?? 'OR';
  const matches = (line: string): boolean =>
    wanted[rule.endsWith('AND') ? 'every' : 'some']((text) => line.includes(text)) !== rule.startsWith('N');
  const namesOnly =
    command
      .values('WINDOW')
      .map(({ text }) => text)
      .join() === '0';
  let isFound = false;
  yield* withOutput(command, dcl, function* (print) {
    for (const source of sources) {
      const name = dcl.files.describeName(requestOf(source));
      const window = new SearchWindow(
        command,
        print,
        command.has('HEADING') && sources.length > 1 ? name : undefined,
      );
      let hasMatch = false;
      yield* eachRecord(dcl, requestOf(source), (line) => {
        const isMatch = matches(fold(line));
        hasMatch ||= isMatch;
        if (!namesOnly) window.add(line, isMatch);
      });
      if (hasMatch && namesOnly) print(name);
      isFound ||= hasMatch;
    }
  });
  if (isFound || !(work.status & 1)) return work.status;
  if (command.has('WARNINGS')) dcl.complain(complaint('SEARCH-I-NOMATCHES', 'no strings matched'));
  return NO_MATCHES;
}

export const searchingVerbs: VerbSet = { definitions: DEFINITIONS, routines: { SEARCH: search } };
