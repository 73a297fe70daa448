import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, type FormatConfig } from 'oxfmt';
import { commandReference } from './commands';
import { directiveReference } from './directives';
import { instructionReference } from './instructions';
import { projectJsonSchema } from './project-schema';
import { routineReference } from './routines';
import { signatureReference } from './signatures';

/** The pages of docs/ that are made from the product's own tables. */
export const GENERATED_PAGES: Readonly<Record<string, () => string>> = {
  'commands.md': commandReference,
  'directives.md': directiveReference,
  'instructions.md': instructionReference,
  'routines.md': routineReference,
  'signatures.md': signatureReference,
  'vaxkit.schema.json': () => JSON.stringify(projectJsonSchema()),
};

export function pathOfPage(name: string): string {
  return fileURLToPath(new URL(`../../docs/${name}`, import.meta.url));
}

export async function generatePage(name: string): Promise<string> {
  const settings = JSON.parse(
    readFileSync(new URL('../../.oxfmtrc.json', import.meta.url), 'utf8'),
  ) as FormatConfig;
  const { code, errors } = await format(name, GENERATED_PAGES[name](), settings);
  if (errors.length > 0) throw new Error(`docs/${name} cannot be formatted: ${errors[0].message}`);
  return code;
}
