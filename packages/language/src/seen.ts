/** Adds a key to a set, and tells whether it was absent. */
export function isNew(seen: Set<string>, key: string): boolean {
  if (seen.has(key)) return false;
  seen.add(key);
  return true;
}
