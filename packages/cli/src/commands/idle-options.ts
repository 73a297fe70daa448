import type { Diagnostic } from '@vaxkit/diagnostics';

/** The options of `ASSEMBLY_OPTIONS`, which only a source can use. */
export const SOURCE_OPTIONS = ['library', 'define', 'enable', 'disable'] as const;

/**
 * A warning for each of these options that was given. It is no error, because build scripts pass the same options to
 * every command. `circumstance` ends the sentence, as `without --map` does.
 */
export function idleOptions<Arguments>(
  args: Arguments,
  names: readonly (keyof Arguments & string)[],
  circumstance: string,
): Diagnostic[] {
  return names
    .filter((name) => args[name])
    .map((name) => ({
      severity: 'warning',
      facility: 'VAXKIT',
      id: 'NOEFFECT',
      message: `--${name} has no effect ${circumstance}`,
    }));
}
