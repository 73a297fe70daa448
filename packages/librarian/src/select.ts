import { type DiagnosticLog, nearestName } from '@vaxkit/diagnostics';
import type { Library, LibraryModule } from '@vaxkit/object-format';

/** The modules that these names select, each once. `*` stands for any characters and `%` for one. */
export function selectModules(
  library: Library,
  patterns: readonly string[],
  file: string | undefined,
  log: DiagnosticLog,
): LibraryModule[] {
  const selected = patterns.flatMap((pattern) => {
    const exact = library.modules.filter(({ name }) => name === pattern);
    const upper = pattern.toUpperCase();
    const found =
      exact.length > 0 ? exact : library.modules.filter(({ name }) => matches(upper, name.toUpperCase()));
    if (found.length > 0) return found;
    const near = nearestName(
      upper,
      library.modules.map(({ name }) => name),
    );
    log.error('NOSUCHMOD', `the library has no module ${pattern}`, {
      ...(file !== undefined && { place: { file } }),
      ...(near && { help: `did you mean ${near}?` }),
    });
    return [];
  });
  return [...new Set(selected)];
}

/** Only the last `*` is ever tried again, so no pattern takes long. */
export function matches(pattern: string, name: string): boolean {
  let [inPattern, inName] = [0, 0];
  let retry: { inPattern: number; inName: number } | undefined;
  while (inName < name.length) {
    if (pattern[inPattern] === '*') retry = { inPattern: ++inPattern, inName };
    else if (pattern[inPattern] === '%' || pattern[inPattern] === name[inName])
      [inPattern, inName] = [inPattern + 1, inName + 1];
    else if (retry) [inPattern, inName] = [retry.inPattern, ++retry.inName];
    else return false;
  }
  return /^\**$/.test(pattern.slice(inPattern));
}
