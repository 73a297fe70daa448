import { LIB, STR } from '@vaxkit/starlet';
import { source } from './access';
import { multinationalUpcase } from '../common/character-tables';
import { collate, comparePadded, NATIONAL_LETTERS } from '../common/collating';
import { type RoutineTable, stop } from '../../core/routine';

const CASE_BLIND = 1;

/** `*` matches any run of characters, and `%` any one. Only the last `*` ever needs another try. */
function matchesWildcards(text: string, pattern: string): boolean {
  let [at, next] = [0, 0];
  let retry: { at: number; next: number } | undefined;
  while (at < text.length) {
    if (pattern[next] === '*') retry = { at, next: ++next };
    else if (pattern[next] === '%' || pattern[next] === text[at]) [at, next] = [at + 1, next + 1];
    else if (retry) [at, next] = [++retry.at, retry.next];
    else return false;
  }
  return /^\**$/.test(pattern.slice(next));
}

export const comparingRoutines: RoutineTable = {
  STR$COMPARE: (call, a, b) => comparePadded(source(call, a), source(call, b)),
  STR$COMPARE_EQL: (call, a, b) => (source(call, a) === source(call, b) ? 0 : 1),
  STR$CASE_BLIND_COMPARE(call, a, b) {
    const [first, second] = [a, b].map((string) => multinationalUpcase(source(call, string)));
    return comparePadded(first, second);
  },
  STR$COMPARE_MULTI(call, a, b, flags, language) {
    const alphabet = NATIONAL_LETTERS[language || 1] ?? stop(LIB.INVARG);
    return collate(source(call, a), source(call, b), (flags & CASE_BLIND) !== 0, alphabet);
  },
  STR$MATCH_WILD: (call, string, pattern) =>
    matchesWildcards(source(call, string), source(call, pattern)) ? STR.MATCH : STR.NOMATCH,
};
