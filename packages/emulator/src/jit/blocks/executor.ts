import { PC } from '@vaxkit/isa';
import { JUMPED_FROM_OFFSET, NO_JUMP } from '../../state/layout';
import { block, br, brIf, choose, i32, Label, Locals, loop, ret, set, when } from '../../wasm';
import { registerOffset } from '../contract/cells';
import type { ModuleWriter } from '../module/module-writer';
import { writeArms } from './arms';
import { beginEpoch, checkBlock, narrowSpan } from './freshness';
import {
  BLOCK_ADDRESS,
  BLOCK_CREDIT,
  BLOCK_HEADER_BYTES,
  BLOCK_INSTRUCTIONS,
  MICRO_ADDRESS,
  MICRO_KIND,
  MICRO_ORDINAL,
  placeOf,
  tableEntryOf,
} from './layout';
import type { Frame } from './micro-builder';
import type { Variant } from './repertoire';

/**
 * Writes the function that runs decoded blocks, and returns its index. It takes an address, the fuel, and whether nothing
 * else has run since it returned. It returns whether it stopped at the start of a block, and the fuel, with PC in its cell.
 */
export function writeExecutor(module: ModuleWriter, variants: readonly Variant[]): number {
  const { space } = module;
  const locals = new Locals({ parameters: ['i32', 'i32', 'i32'], results: ['i32', 'i32'] });
  const [target, fuel, isUndisturbed] = locals.parameters;
  const [micro, link, current, ...temporaries] = Array.from({ length: 7 }, () => locals.add());
  const [dispatch, follow, narrow, giveUp, stale, stop] = Array.from({ length: 6 }, () => new Label());
  const labels = { dispatch, follow, narrow, giveUp };
  const frame: Frame = { space, locals, temporaries: { i32: temporaries }, micro, target, link, ...labels };
  const header = placeOf(current);
  const isUnwanted = i32.ne(i32.load(header, BLOCK_ADDRESS), target);
  const instructions = i32.load8U(header, BLOCK_INSTRUCTIONS);
  const [credit, left] = temporaries;

  const followLink = [
    set(current, i32.load(link)),
    when(isUnwanted, [
      set(current, i32.load(tableEntryOf(target))),
      brIf(stop, isUnwanted),
      i32.store(link, current),
    ]),
  ];
  const enterBlock = [
    checkBlock({ space, header, address: target, temporaries, unreadable: stop, stale }),
    set(credit, i32.sub(i32.load(header, BLOCK_CREDIT), 1)),
    set(left, i32.sub(fuel, instructions)),
    brIf(stop, i32.ltS(i32.or(credit, left), 0)),
    i32.store(header, credit, BLOCK_CREDIT),
    set(fuel, left),
    set(micro, i32.add(current, BLOCK_HEADER_BYTES)),
  ];
  const runMicros = loop(dispatch, [
    block(narrow, choose(i32.load8U(placeOf(micro), MICRO_KIND), writeArms(frame, variants))),
    narrowSpan(header, giveUp),
    br(dispatch),
  ]);
  const address = i32.load(placeOf(micro), MICRO_ADDRESS);
  return module.addFunction(locals, [
    when(i32.eqz(isUndisturbed), beginEpoch()),
    set(link, tableEntryOf(target)),
    block(giveUp, [
      block(stop, [
        block(stale, loop(follow, [followLink, enterBlock, runMicros])),
        i32.store(header, i32.xor(target, -1), BLOCK_ADDRESS),
        i32.store(header, 0, BLOCK_CREDIT),
      ]),
      when(micro, i32.store(JUMPED_FROM_OFFSET, address)),
      i32.store(registerOffset(PC), target),
      ret(1, fuel),
    ]),
    i32.store(JUMPED_FROM_OFFSET, NO_JUMP),
    i32.store(registerOffset(PC), address),
    ret(0, i32.add(fuel, i32.sub(instructions, i32.load8U(placeOf(micro), MICRO_ORDINAL)))),
  ]);
}
