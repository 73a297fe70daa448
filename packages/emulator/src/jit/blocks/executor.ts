import { PC } from '@vaxkit/isa';
import { GUEST_MEMORY_OFFSET, JUMPED_FROM_OFFSET, NO_JUMP } from '../../state/layout';
import {
  block,
  brIf,
  choose,
  i32,
  Label,
  Locals,
  loop,
  ret,
  set,
  v128,
  when,
  type Code,
  type Local,
} from '../../wasm';
import { registerOffset } from '../contract/cells';
import { missCode, physicalCode, slotCode } from '../emit/memory-access';
import { VECTOR_BYTES } from '../kernels/vectors';
import type { ModuleWriter } from '../module/module-writer';
import { writeArms } from './arms';
import {
  BLOCK_ADDRESS,
  BLOCK_CODE,
  BLOCK_CREDIT,
  BLOCK_HEADER_BYTES,
  BLOCK_INSTRUCTIONS,
  BLOCK_LENGTH,
  BLOCK_MASK,
  MICRO_ADDRESS,
  MICRO_KIND,
  MICRO_ORDINAL,
  placeOf,
  tableEntryOf,
} from './layout';
import type { Frame } from './micro-builder';
import type { Variant } from './repertoire';

/**
 * Writes the function that runs decoded blocks, and returns its index. It takes an address and the fuel. It returns
 * whether it stopped at the start of a block, and the fuel, with PC in its cell.
 *
 * A block is compared with the guest's code each time that it starts, so no write or change of mapping need be reported to it.
 */
export function writeExecutor(module: ModuleWriter, variants: readonly Variant[]): number {
  const { space } = module;
  const locals = new Locals({ parameters: ['i32', 'i32'], results: ['i32', 'i32'] });
  const [target, fuel] = locals.parameters;
  const [micro, physical, link, current, slot] = Array.from({ length: 5 }, () => locals.add());
  const [dispatch, follow, giveUp, stale, stop] = Array.from({ length: 5 }, () => new Label());
  const temporaries = { i32: [slot] };
  const frame: Frame = {
    space,
    locals,
    temporaries,
    micro,
    physical,
    target,
    link,
    dispatch,
    follow,
    giveUp,
  };
  const header = placeOf(current);
  const isUnwanted = i32.ne(i32.load(header, BLOCK_ADDRESS), target);
  const instructions = i32.load8U(header, BLOCK_INSTRUCTIONS);
  const credit = i32.load(header, BLOCK_CREDIT);

  const followLink = [
    set(current, i32.load(link)),
    when(isUnwanted, [
      set(current, i32.load(tableEntryOf(target))),
      brIf(stop, isUnwanted),
      i32.store(link, current),
    ]),
  ];
  const enterBlock = [
    brIf(stop, i32.eqz(credit)),
    brIf(stop, i32.ltS(fuel, instructions)),
    set(slot, slotCode(space, target)),
    brIf(stop, missCode(space, slot, target, i32.load8U(header, BLOCK_LENGTH), false)),
    set(physical, physicalCode(space, slot, target)),
    brIf(stale, changedBytes(header, physical)),
    i32.store(header, i32.sub(credit, 1), BLOCK_CREDIT),
    set(fuel, i32.sub(fuel, instructions)),
    set(micro, i32.add(current, BLOCK_HEADER_BYTES)),
  ];
  const run = [
    set(link, tableEntryOf(target)),
    loop(follow, [
      followLink,
      enterBlock,
      loop(dispatch, choose(i32.load8U(placeOf(micro), MICRO_KIND), writeArms(frame, variants))),
    ]),
  ];
  const address = i32.load(placeOf(micro), MICRO_ADDRESS);
  return module.addFunction(locals, [
    block(giveUp, [
      block(stop, [
        block(stale, run),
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

/** A bit for each byte of a block's code that is no longer as it was decoded. */
function changedBytes(header: Code, physical: Local): Code {
  const sameFrom = (at: number): Code =>
    v128.byteSigns(
      v128.equalBytes(v128.load(physical, GUEST_MEMORY_OFFSET + at), v128.load(header, BLOCK_CODE + at)),
    );
  const same = i32.or(sameFrom(0), i32.shl(sameFrom(VECTOR_BYTES), VECTOR_BYTES));
  return i32.and(i32.xor(same, -1), i32.load(header, BLOCK_MASK));
}
