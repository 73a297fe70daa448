import type { Tokens } from './tokens';
import { Sequence, SEQUENCE_NAMES } from '../collation';
import { order } from '../../common/collating';

/** ("A"-"L", "LL", %X20): letters and ranges of them. */
function readLetters(tokens: Tokens): string[] {
  const letters: string[] = [];
  tokens.list(() => {
    const first = tokens.characters(2);
    if (!tokens.accept('-')) return void letters.push(first);
    const last = tokens.characters(1);
    if (first.length > 1 || last < first) tokens.fail();
    for (let code = first.charCodeAt(0); code <= last.charCodeAt(0); code++)
      letters.push(String.fromCharCode(code));
  });
  return letters;
}

/** SEQUENCE=name, or SEQUENCE=letters */
function readBase(tokens: Tokens): Sequence {
  if (/^[A-Z]/.test(tokens.ahead)) return Sequence.named(tokens.keyword(SEQUENCE_NAMES));
  const letters = readLetters(tokens);
  return new Set(letters).size === letters.length ? new Sequence(letters) : tokens.fail();
}

/** "CH" > "C" */
function modify(tokens: Tokens, sequence: Sequence): void {
  const [letter, relation, other] = [tokens.characters(2), tokens.take(), tokens.characters(2)];
  const isRelation = relation === '=' || relation === '<' || relation === '>';
  if (!isRelation || !sequence.place(letter, relation, other)) tokens.fail();
}

/** (SEQUENCE=..., MODIFICATION=(...), IGNORE=(...), FOLD, [NO]TIE_BREAK) */
export function readSequence(tokens: Tokens): Sequence {
  let sequence: Sequence | undefined;
  tokens.list(() => {
    const keyword = tokens.keyword([
      'SEQUENCE',
      'MODIFICATION',
      'IGNORE',
      'FOLD',
      'TIE_BREAK',
      'NOTIE_BREAK',
    ]);
    if (keyword === 'SEQUENCE' || keyword === 'MODIFICATION' || keyword === 'IGNORE') tokens.equals();
    if (keyword === 'SEQUENCE') return void (sequence = sequence ? tokens.fail() : readBase(tokens));
    const changed = sequence ?? tokens.fail();
    if (keyword === 'MODIFICATION') tokens.list(() => modify(tokens, changed));
    else if (keyword === 'IGNORE') for (const letter of readLetters(tokens)) changed.ignore(letter);
    else if (keyword === 'FOLD') changed.folds = true;
    else changed.tieBreak = keyword === 'TIE_BREAK' ? (changed.tieBreak ?? order) : undefined;
  });
  return sequence ?? tokens.fail();
}
