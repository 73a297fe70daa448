import { keyOf, type ItemName, splitName } from './names';
import type { Description } from './description';

/** What the targets stand for, where they are words such as ALL that only gather others. */
export function goalsOf({ dependencies }: Description, targets: readonly ItemName[]): ItemName[] {
  const seen = new Set<string>();
  const goals: ItemName[] = [];
  const pending = targets.toReversed();
  for (let target; (target = pending.pop());) {
    if (seen.has(keyOf(target))) continue;
    seen.add(keyOf(target));
    const isWord = splitName(target.file).type === '';
    const sources = isWord ? (dependencies.get(keyOf(target)) ?? []).flatMap((each) => each.sources) : [];
    if (sources.length === 0) goals.push(target);
    for (const source of sources.toReversed()) pending.push(source);
  }
  return goals;
}
