import {
  type Command,
  formatVmsDate,
  type ObjectModule,
  type Psect,
  PSECT,
  pushAddress,
  pushConstant,
  SYMBOL,
} from '@vaxkit/object-format';
import {
  encodeMessagePointer,
  encodeMessageSection,
  encodeMessageVector,
  MAX_SECTION_MESSAGES,
} from '@vaxkit/starlet';
import type { MessageSource } from './parser';

export const TRANSLATOR = 'vaxkit Message';

const LONGWORD = 2;
const BYTE = 0;
const MESSAGE_FLAGS = PSECT.PIC | PSECT.REL | PSECT.RD | PSECT.VEC;

// The linker sorts psects by name. So the overlaid vector comes first, then every module's pointers to its
// sections, then one overlaid zero that ends the list.
const INDEX = { VECTOR: 1, POINTERS: 2, END: 3, SECTIONS: 4 };

export interface MessageOptions {
  /** The module's time stamp, read from the UTC fields. The default is now. */
  readonly time?: Date;
  /** Point to the image of this name, in place of holding the texts, as /FILE_NAME does. */
  readonly fileName?: string;
  /** Define the symbols. True by default. */
  readonly symbols?: boolean;
  /** Hold the texts. True by default, unless there is a `fileName`. */
  readonly text?: boolean;
  /** Make a listing too. */
  readonly listing?: boolean;
}

/** The object module of a message source, laid out as DEC's MESSAGE lays it out. */
export function buildModule(source: MessageSource, name: string, options: MessageOptions): ObjectModule {
  const { time = new Date(), fileName, symbols = true, text = true } = options;
  const sections =
    fileName !== undefined ? [encodeMessagePointer(fileName)] : text ? encodeSections(source) : [];
  return {
    name,
    ident: source.ident ?? '0',
    created: formatVmsDate(time),
    headers: [{ kind: 'translator', text: TRANSLATOR }],
    psects: [
      { name: '.  ABS  .', alignment: BYTE, flags: 0, size: 0 },
      ...(sections.length ? psectsOf(sections) : []),
    ],
    symbols: Array.from(symbols ? source.symbols : [], ([symbol, value]) => ({
      name: symbol,
      flags: SYMBOL.DEF,
      dataType: 0,
      psect: 0,
      value,
    })),
    text: sections.length ? textOf(sections) : [],
    debug: [],
    links: [],
    severity: 'success',
  };
}

/** A facility with no messages still gets a section, for it lends its name to the shared messages. */
function encodeSections({ messages, facilities }: MessageSource): Uint8Array[] {
  if (facilities.size === 0) return [];
  const all = [...messages];
  const count = Math.max(1, Math.ceil(all.length / MAX_SECTION_MESSAGES));
  return Array.from({ length: count }, (_, index) => {
    const share = all.slice(index * MAX_SECTION_MESSAGES, (index + 1) * MAX_SECTION_MESSAGES);
    return encodeMessageSection({ messages: new Map(share), facilities });
  });
}

function psectsOf(sections: readonly Uint8Array[]): Psect[] {
  const overlaid = MESSAGE_FLAGS | PSECT.OVR;
  const size = sections.reduce((total, section) => total + section.length, 0);
  return [
    { name: 'MSG$AAAAAAAAAAA', alignment: LONGWORD, flags: overlaid, size: encodeMessageVector().length },
    { name: 'MSG$AAAAAAAAAAB', alignment: LONGWORD, flags: MESSAGE_FLAGS, size: 4 * sections.length },
    { name: 'MSG$AAAAAAAAAAC', alignment: LONGWORD, flags: overlaid, size: 4 },
    { name: 'MSG$SECTION', alignment: BYTE, flags: MESSAGE_FLAGS, size },
  ];
}

function textOf(sections: readonly Uint8Array[]): Command[] {
  const moveTo = (psect: number): Command[] => [pushAddress(psect, 0), { op: 'CTL_SETRB' }];
  const store = (bytes: Uint8Array): Command => ({ op: 'STO_IMM', bytes });
  let offset = 0;
  const pointers = sections.flatMap((section): Command[] => {
    const address = pushAddress(INDEX.SECTIONS, offset);
    offset += section.length;
    return [pushConstant(-1), address, { op: 'STO_PIRR' }];
  });
  return [
    ...[...moveTo(INDEX.VECTOR), store(encodeMessageVector())],
    ...[...moveTo(INDEX.POINTERS), ...pointers],
    ...[...moveTo(INDEX.END), store(new Uint8Array(4))],
    ...[...moveTo(INDEX.SECTIONS), ...sections.map(store)],
  ];
}
