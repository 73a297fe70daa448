import { bareName, type Image, SECTION } from '@vaxkit/object-format';
import { LNM, type MessageSet, readMessageVector } from '@vaxkit/starlet';
import type { Context } from '../context';
import { LogicalNames } from '../names/logical-names';
import { upcase } from '../../host/latin1';

const DEFAULT_DEVICE = 'SYS$MESSAGE:';

/**
 * The messages that an image holds, and those in the files that it points to. A file that is not found has
 * none, as on VMS, where its messages then show as numbers.
 */
export function messagesOfImage(context: Context, image: Image): MessageSet[] {
  const own = ownMessages(image);
  const files = new Set(own.flatMap((set) => set.files ?? []));
  return [...own, ...[...files].flatMap((file) => messagesOfFile(context, file))];
}

export function ownMessages({ sections }: Image): MessageSet[] {
  return sections.flatMap(({ flags, contents }) =>
    flags & SECTION.VECTOR && contents ? [readMessageVector(contents)] : [],
  );
}

function messagesOfFile(context: Context, file: string): MessageSet[] {
  const named = translate(context, upcase(file));
  const specification = /[:[<]/.test(named) ? named : translate(context, DEFAULT_DEVICE + named);
  const { findShareable } = context.program;
  const image = findShareable?.(specification) ?? findShareable?.(bareName(specification));
  return image ? ownMessages(image) : [];
}

/** Replaces a logical name that is the whole specification, or its device, until none is left. */
function translate(context: Context, specification: string): string {
  const names = context.part(LogicalNames);
  for (let depth = 0; depth < LNM.C_MAXDEPTH; depth++) {
    const [, name, rest = ''] = /^([\w$-]+)(?::(.*))?$/.exec(specification) ?? [];
    const equivalence = name && names.translate(name);
    if (!equivalence) break;
    specification = upcase(equivalence) + rest;
  }
  return specification;
}
