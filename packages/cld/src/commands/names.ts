// Verbs, qualifiers and keywords may be shortened, and may have NO before them.
import type { Entity, Verb } from '../definitions/model';
import { CommandProblem } from './problem';

/** DCL looks at no more of a verb or a qualifier than this, and old procedures have slips after it. */
const SIGNIFICANT_LETTERS = 4;

/** A whole name wins over those that it starts. */
function matching<Item>(word: string, named: readonly (readonly [string, Item])[], loosely: boolean): Item[] {
  const fitting = (fits: (name: string) => boolean): Item[] => [
    ...new Set(named.filter(([name]) => fits(name)).map(([, item]) => item)),
  ];
  if (word === '') return [];
  const whole = fitting((name) => name === word);
  if (whole.length > 0) return whole.slice(0, 1);
  const started = fitting((name) => name.startsWith(word));
  if (started.length > 0 || !loosely || word.length <= SIGNIFICANT_LETTERS) return started;
  const alike = fitting((name) => name.startsWith(word.slice(0, SIGNIFICANT_LETTERS)));
  return alike.length === 1 ? alike : [];
}

/** Of two verbs with one name, the first counts. */
export function findVerb(word: string, verbs: readonly Verb[]): Verb {
  const exact = verbs.find(({ name }) => name === word);
  if (exact) return exact;
  const named: [string, Verb][] = [];
  for (const verb of verbs) {
    if (verb.name[0] === word[0]) named.push([verb.name, verb]);
    for (const synonym of verb.synonyms) named.push([synonym, verb]);
  }
  const found = matching(word, named, true);
  const names = [...new Set(found.map(({ name }) => name))];
  if (names.length === 1) return found[0];
  if (names.length > 1) throw new CommandProblem('ABVERB', word, names);
  throw new CommandProblem(
    'IVVERB',
    word,
    verbs.map(({ name }) => name),
  );
}

export interface Named {
  readonly entity: Entity;
  readonly negated: boolean;
}

/** The entities that a word can mean, as they are or negated. */
export function entitiesNamed(word: string, entities: readonly Entity[], loosely: boolean): Named[] {
  const exact = entities.find(({ name }) => name === word);
  if (exact) return [{ entity: exact, negated: false }];
  const named = entities.map((entity) => [entity.name, entity] as const);
  const attempt = (loose: boolean): Named[] => {
    const plain = matching(word, named, loose).map((entity) => ({ entity, negated: false }));
    const negated = word.startsWith('NO') ? matching(word.slice(2), named, loose) : [];
    const allowed = negated.filter((entity) => entity.negatable);
    if (plain[0]?.entity.name === word || (plain.length > 0 && allowed.length === 0)) return plain;
    return (allowed.length > 0 ? allowed : negated).map((entity) => ({ entity, negated: true }));
  };
  const found = attempt(false);
  return found.length > 0 || !loosely ? found : attempt(true);
}

export function findEntity(
  word: string,
  entities: readonly Entity[],
  unknown: 'IVQUAL' | 'IVKEYW',
  loosely: boolean,
): Named {
  const found = entitiesNamed(word, entities, loosely);
  if (found.length === 0)
    throw new CommandProblem(
      unknown,
      word,
      entities.map(({ name }) => name),
    );
  if (found.length > 1)
    throw new CommandProblem(
      'ABKEYW',
      word,
      found.map(({ entity }) => entity.name),
    );
  if (found[0].negated && !found[0].entity.negatable) throw new CommandProblem('NOTNEG', word);
  return found[0];
}
