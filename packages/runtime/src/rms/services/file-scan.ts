// $FILESCAN, which finds the fields of a file specification and gives them no meaning.
import { FSCN, SS } from '@vaxkit/starlet';
import { scanFields } from '../names/file-spec';
import { QUOTA } from '../../core/limits';
import { bufferOf, bufferText, fillBuffer } from '../../core/memory/descriptors';
import type { RoutineTable } from '../../core/routine';

const QUOTED = '"(?:[^"]|"")*"';
const NODE_NAME = String.raw`${QUOTED}|[\w$-]+(?::?\.[\w$-]+)*`;
const NODES = new RegExp(`^(${NODE_NAME})(${QUOTED})?::((?:(?:${NODE_NAME})(?:${QUOTED})?::)*)`);
/** After a node, this stands for a file in the other system's own syntax. */
const FOREIGN_NAME = new RegExp(`^${QUOTED}`);

type Field = readonly [start: number, length: number];

/** The text that the fields lie in, and the fields that it has, by item code. */
function scan(source: string, unquotesNode: boolean): { text: string; fields: Map<number, Field> } {
  const [nodes = '', given = '', access = '', secondary = ''] = NODES.exec(source) ?? [];
  const primary = unquotesNode ? given.replace(/^"|"$/g, '').replaceAll('""', '"') : given;
  const rest = source.slice(nodes.length);
  const foreign = nodes && FOREIGN_NAME.exec(rest)?.[0];
  const [, ...local] = foreign ? ['', '', '', '', foreign] : scanFields(rest);
  const fields = new Map<number, Field>();
  let end = 0;
  const note = (code: number, { length }: string): void => {
    if (length > 0) fields.set(code, [end, length]);
    end += length;
  };
  if (nodes) {
    note(FSCN.NODE_PRIMARY, primary);
    note(FSCN.NODE_ACS, access);
    end += '::'.length;
    note(FSCN.NODE_SECONDARY, secondary);
    fields.set(FSCN.NODE, [0, end]);
  }
  local.forEach((field, index) => note(FSCN.DEVICE + index, field));
  if (end > 0) fields.set(FSCN.FILESPEC, [0, end]);
  // An empty name has a place, so that a program can add the lengths of the type and the version to it.
  const afterName = fields.get(FSCN.TYPE) ?? fields.get(FSCN.VERSION);
  if (afterName && !fields.has(FSCN.NAME)) fields.set(FSCN.NAME, [afterName[0], 0]);
  return { text: primary + source.slice(given.length), fields };
}

export const fileScanServices: RoutineTable = {
  /** Each item is a length, a code and an address, which is made to point into the source or into its copy. */
  SYS$FILESCAN({ memory }, srcstr, valuelst, fldflags, auxout, retlen) {
    const { text, fields } = scan(bufferText(memory, srcstr), auxout !== 0);
    if (auxout !== 0 && !fillBuffer(memory, auxout, text, retlen)) return SS.ACCVIO;
    const { address } = bufferOf(memory, auxout || srcstr);
    for (let item = valuelst, count = 0; item !== 0 && memory.long(item) !== 0; item += FSCN.S_ITEM_LEN) {
      const code = memory.word(item + FSCN.W_ITEM_CODE);
      if (code < FSCN.FILESPEC || code > FSCN.NODE_SECONDARY || count++ > QUOTA) return SS.BADPARAM;
      const field = fields.get(code);
      memory.setWord(item + FSCN.W_LENGTH, field ? field[1] : 0);
      memory.setLong(item + FSCN.L_ADDR, field ? address + field[0] : 0);
    }
    const flagged = [...fields.keys()].filter((code) => code !== FSCN.FILESPEC);
    if (fldflags !== 0)
      memory.setLong(
        fldflags,
        flagged.reduce((flags, code) => flags | (1 << (code - FSCN.NODE)), 0),
      );
    return SS.NORMAL;
  },
};
