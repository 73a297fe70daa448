import { type Diagnostic, nearestName, type Place } from '@vaxkit/diagnostics';
import type { Module } from '../program/model';
import { FACILITY } from './finding';
import { RUN_TIME_SEVERITIES, SEVERITIES } from './kinds';

const COMMENT = /;[ \t]*nocheck(-file)?[ \t]+(\w+(?:[ \t]*,[ \t]*\w+)*)/di;
const BARE_COMMENT = /;[ \t]*nocheck(?:-file)?[ \t]*(?:[:;]|$)/i;
const KNOWN_IDS = Object.keys({ ...SEVERITIES, ...RUN_TIME_SEVERITIES });
const WHERE_IDS_ARE = 'use the last word between the brackets of the finding';
const WHOLE_FILE = 0;

/** The comments `nocheck ID` and `nocheck-file ID` of some sources. */
export class Silencing {
  /** Warnings of comments that name no finding. */
  readonly problems: Diagnostic[] = [];
  readonly #silenced = new Set<string>();

  constructor(sources: Module['sources']) {
    for (const { name, text } of new Map(sources.map((source) => [source.name, source])).values())
      if (/nocheck/i.test(text))
        text.split(/\r\n?|\n/).forEach((line, index) => this.#read(name, index + 1, line));
  }

  /** A comment counts on the finding's own line, and on any that its notes show. */
  covers({ id, place, notes = [] }: Diagnostic): boolean {
    return [place, ...notes.map((note) => note.place)].some(
      (at) => at && [at.line, WHOLE_FILE].some((line) => this.#silenced.has(keyOf(id, at.file, line))),
    );
  }

  #read(file: string, line: number, text: string): void {
    const bare = text.search(BARE_COMMENT);
    if (bare >= 0)
      this.#warn('nocheck names no finding', { file, line, column: bare + 1, text }, WHERE_IDS_ARE);
    const match = COMMENT.exec(text);
    if (!match) return;
    const isAlone = /^\s*;/.test(text);
    const covered = match[1] ? WHOLE_FILE : isAlone ? line + 1 : line;
    for (const { 0: word, index } of match[2].matchAll(/\w+/g)) {
      const id = word.toUpperCase();
      this.#silenced.add(keyOf(id, file, covered));
      if (KNOWN_IDS.includes(id)) continue;
      const near = nearestName(id, KNOWN_IDS);
      const place = {
        file,
        line,
        column: (match.indices?.[2]?.[0] ?? 0) + index + 1,
        length: word.length,
        text,
      };
      this.#warn(`no finding is called ${id}`, place, near ? `did you mean ${near}?` : WHERE_IDS_ARE);
    }
  }

  #warn(message: string, place: Place, help: string): void {
    this.problems.push({ severity: 'warning', facility: FACILITY, id: 'NOSUCHID', message, place, help });
  }
}

export function withSilencingHint(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, help: `${diagnostic.help} (to silence: ; nocheck ${diagnostic.id})` };
}

function keyOf(id: string, file: string, line: number | undefined): string {
  return `${id} ${line} ${file}`;
}
