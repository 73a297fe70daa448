import { BLOCK_TABLE_BYTES, BLOCK_TABLE_OFFSET, BLOCKS_BYTES, SITES_OFFSET } from '../../state/layout';
import {
  call,
  fillMemory,
  i32,
  Locals,
  minUnsigned,
  repeatWhile,
  ret,
  select,
  set,
  when,
  type Code,
} from '../../wasm';
import {
  BLOCKS_USED_OFFSET,
  DECODE_AFTER_OFFSET,
  SITES_USED_OFFSET,
  TIME_OFFSET,
  TO_ADDRESS_OFFSET,
} from '../contract/core-cells';
import { RARE_DISTANCE, RARE_RUNS, RUNS_IN_ADVANCE } from '../contract/limits';
import { SITE_ADDRESS, SITE_BLOCK, SITE_BYTES, SITE_LIMIT, SITE_RUNS } from '../contract/site';
import type { SpecifierTables } from '../core/specifier-tables';
import type { ModuleWriter } from '../module/module-writer';
import { writeDecoder } from './decoder';
import { writeExecutor } from './executor';
import {
  BLOCK_ADDRESS,
  BLOCK_CREDIT,
  BLOCK_DEADLINE,
  BLOCK_INSTRUCTIONS,
  BLOCK_IS_WHOLE,
  BLOCK_SHIFT,
  FIRST_BLOCK,
  placeOf,
  tableEntryOf,
} from './layout';
import { Repertoire } from './repertoire';

/** More than the micro-operations of any block come to. */
const LONGEST_BLOCK_BYTES = 0x1000;

/** The indexes of the functions that run the blocks of a flat profile without decoding them each time. */
interface BlockFunctions {
  /**
   * Takes a site that has just been counted, the place in the buffer of its code, and the fuel. Returns whether it has a decoded block,
   * which then has credit.
   */
  readonly prepare: number;
  /** See `writeExecutor`. */
  readonly execute: number;
}

export function writeBlockFunctions(module: ModuleWriter, tables: SpecifierTables): BlockFunctions {
  const repertoire = new Repertoire(tables);
  return {
    prepare: writePreparer(module, writeDecoder(module, repertoire)),
    execute: writeExecutor(module, repertoire.variants),
  };
}

function writePreparer(module: ModuleWriter, decoder: number): number {
  const locals = new Locals({ parameters: ['i32', 'i32', 'i32'], results: ['i32'] });
  const [site, stream, fuel] = locals.parameters;
  const [current, advance] = [locals.add(), locals.add()];
  const header = placeOf(current);
  const number = i32.load16U(site, SITE_BLOCK);
  const address = i32.load(site, SITE_ADDRESS);
  const isStale = i32.ne(i32.load(header, BLOCK_ADDRESS), address);
  const runs = i32.load(site, SITE_RUNS);
  const [credit, deadline] = [BLOCK_CREDIT, BLOCK_DEADLINE].map((field) => i32.load(header, field));
  const now = i32.sub(i32.load(TIME_OFFSET), fuel);
  const used = i32.load(BLOCKS_USED_OFFSET);
  const firstBlock = FIRST_BLOCK << BLOCK_SHIFT;
  const decode = [
    i32.store16(site, i32.add(number, 1), SITE_BLOCK),
    when(i32.ltU(number, i32.load(DECODE_AFTER_OFFSET)), ret(0)),
    when(i32.gtU(used, BLOCKS_BYTES - firstBlock - LONGEST_BLOCK_BYTES), forgetBlocks(locals)),
    set(current, i32.add(used, firstBlock)),
    i32.store(
      BLOCKS_USED_OFFSET,
      i32.sub(call(decoder, stream, i32.load(TO_ADDRESS_OFFSET), current), firstBlock),
    ),
    i32.store16(site, i32.shrU(current, BLOCK_SHIFT), SITE_BLOCK),
    i32.store(header, now, BLOCK_DEADLINE),
  ];
  const isRare = i32.and(i32.load8U(header, BLOCK_IS_WHOLE), i32.geS(i32.sub(now, deadline), 0));
  const renewCredit = [
    set(advance, minUnsigned(i32.sub(i32.load(site, SITE_LIMIT), runs), RUNS_IN_ADVANCE)),
    i32.store(site, i32.add(runs, advance), SITE_RUNS),
    i32.store(header, i32.mul(i32.add(advance, 1), select(isRare, RARE_RUNS, 1)), BLOCK_CREDIT),
    i32.store(header, i32.add(now, i32.mul(credit, RARE_DISTANCE)), BLOCK_DEADLINE),
  ];
  return module.addFunction(locals, [
    set(current, i32.shl(number, BLOCK_SHIFT)),
    when(i32.geU(number, FIRST_BLOCK), when(isStale, i32.store16(site, 0, SITE_BLOCK))),
    when(i32.ltU(number, FIRST_BLOCK), decode),
    when(i32.eqz(i32.load8U(header, BLOCK_INSTRUCTIONS)), ret(0)),
    when(i32.eqz(credit), renewCredit),
    i32.store(tableEntryOf(address), current),
    1,
  ]);
}

function forgetBlocks(locals: Locals): Code {
  const at = locals.add();
  return [
    repeatWhile(i32.ltU(at, i32.load(SITES_USED_OFFSET)), [
      i32.store16(at, 0, SITES_OFFSET + SITE_BLOCK),
      set(at, i32.add(at, SITE_BYTES)),
    ]),
    fillMemory(BLOCK_TABLE_OFFSET, 0, BLOCK_TABLE_BYTES),
    i32.store(BLOCKS_USED_OFFSET, 0),
  ];
}
