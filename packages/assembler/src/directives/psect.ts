import type { Assembly } from '../assembly';
import { ALIGNMENTS, alignmentName, ATTRIBUTES, DEFAULT_ATTRIBUTES, Psect } from '../object/psects';
import { StatementError } from '../reporting/errors';
import { isSymbolCharacter } from '../source/characters';
import type { Span } from '../source/line';
import { keywordHelp, readKeyword, readNameList } from './keywords';
import { readAlignment } from './location';

/** One argument of `.PSECT`. */
type Attribute = { readonly span: Span } & (
  | { readonly bit: number; readonly isSet: boolean }
  | { readonly alignment: number }
);

export function psect(assembly: Assembly, directive: Span): void {
  const { scanner, psects } = assembly;
  const mark = scanner.mark();
  const name = isSymbolCharacter(scanner.unit) ? scanner.readName() : '';
  const span = name === '' ? directive : scanner.since(mark);
  const attributes: Attribute[] = [];
  readNameList(scanner, () => attributes.push(...readAttribute(assembly)));

  const known = psects.find(name);
  if (known) checkAttributes(assembly, known, attributes);
  const chosen = known ?? psects.add(newPsect(name, attributes, span));
  assembly.observer?.name(chosen, span.line, !known);
  chosen.isUsed = true;
  chosen.moveTo(chosen.size);
  assembly.emitter.switchTo(chosen);
  assembly.localLabels.passBoundary();
  if (!chosen.isAbsolute) assembly.listing?.showPsect(chosen.location);
}

export function savePsect({ scanner, emitter, savedPsects, localLabels }: Assembly): void {
  const hasLocalBlock = !scanner.atEnd();
  if (hasLocalBlock) {
    readKeyword(scanner, { LOCAL_BLOCK: 'LSB' }, 'DIRSYNX', 'an argument of .SAVE_PSECT');
    localLabels.save();
  }
  savedPsects.push({ psect: emitter.psect, location: emitter.location, hasLocalBlock });
}

export function restorePsect({ emitter, savedPsects, localLabels, listing }: Assembly, span: Span): void {
  const saved = savedPsects.pop();
  if (!saved) throw new StatementError('PSECBUFUND', 'no psect has been saved', span);
  saved.psect.moveTo(saved.location);
  emitter.switchTo(saved.psect);
  if (saved.hasLocalBlock) localLabels.restore();
  if (!saved.psect.isAbsolute) listing?.showPsect(saved.location);
}

/** An unknown attribute is an error, but the psect is made without it. */
function readAttribute(assembly: Assembly): Attribute[] {
  const { scanner } = assembly;
  const span = scanner.ahead();
  const word = scanner.peekWord();
  const row = ATTRIBUTES.find(([, clear, set]) => word === clear || word === set);
  if (!row && (!scanner.atName() || word in ALIGNMENTS || assembly.symbols.find(word)?.value)) {
    return [{ span, alignment: readAlignment(assembly) }];
  }
  scanner.readWord();
  if (row) return [{ span, bit: row[0], isSet: word === row[2] }];
  const names = [...ATTRIBUTES.flatMap(([, clear, set]) => [set, clear]), ...Object.keys(ALIGNMENTS)];
  assembly.reporter.error('NOTPSECOPT', `${word} is not a psect attribute`, span, {
    help: keywordHelp(word, names),
  });
  return [];
}

function newPsect(name: string, attributes: readonly Attribute[], definition: Span): Psect {
  let flags = DEFAULT_ATTRIBUTES;
  let alignment = 0;
  for (const attribute of attributes) {
    if ('alignment' in attribute) alignment = attribute.alignment;
    else flags = attribute.isSet ? flags | attribute.bit : flags & ~attribute.bit;
  }
  return new Psect(name, flags, alignment, definition);
}

/**
 * A psect that is continued may repeat its attributes, but not change them. DEC's assembler compares an alignment as it
 * does the others, bit by bit, so BYTE agrees with any.
 */
function checkAttributes(
  { reporter }: Assembly,
  { name, flags, alignment, definition }: Psect,
  attributes: readonly Attribute[],
): void {
  for (const attribute of attributes) {
    const agrees =
      'alignment' in attribute
        ? (attribute.alignment & ~alignment) === 0
        : attribute.isSet === ((flags & attribute.bit) !== 0);
    if (agrees) continue;
    const row = 'bit' in attribute ? ATTRIBUTES.find(([bit]) => bit === attribute.bit) : undefined;
    const existing = row ? row[flags & row[0] ? 2 : 1] : `aligned to ${alignmentName(alignment)}`;
    reporter.error('PSECOPCNFL', `psect ${name} is already ${existing}`, attribute.span, {
      notes: definition && [{ message: 'it is defined here', span: definition }],
    });
  }
}
