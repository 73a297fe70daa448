import { PC } from '@vaxkit/isa';
import { ENTRY_TABLE_OFFSET, PSL_OFFSET } from '../../state/layout';
import {
  block,
  br,
  brIf,
  call,
  callIndirect,
  i32,
  Label,
  Locals,
  loop,
  NOTHING,
  ret,
  set,
  unreachable,
  v128,
  when,
  type Code,
} from '../../wasm';
import { registerOffset } from '../contract/cells';
import { TRAP_ENABLES } from '../contract/trap-enables';
import {
  DEPARTURES_OFFSET,
  ENDING_OFFSET,
  INTERPRETED_OFFSET,
  MID_BLOCK_OFFSET,
  SPACE_OFFSET,
  STOPPED_AT_OFFSET,
  TERMS_OFFSET,
} from '../contract/core-cells';
import {
  ENTRY_SLOT_MASK,
  SECOND_CHOICE,
  SLOT_ADDRESS,
  SLOT_BYTES_SHIFT,
  SLOT_CONTEXT,
  SLOT_FUNCTION,
  SLOT_REACH,
  SLOT_ROUTE,
} from '../contract/entry-slot';
import { DISPATCH, Ending, NESTED_DISPATCH, REGION, Terms } from '../contract/dispatch';
import type { ModuleWriter } from '../module/module-writer';

/** Must be the module's first function, so that a region's type has this index. */
export function declareRegionType(module: ModuleWriter): number {
  return module.addFunction(new Locals(REGION), 0);
}

/** Writes `Core.dispatch`, given the index of the fast interpreter, and returns its index. */
export function writeDispatcher(module: ModuleWriter, regionType: number, interpreter: number): number {
  const withoutRegion = writeWithoutRegion(module, interpreter);
  const locals = new Locals(NESTED_DISPATCH);
  const [awaited, awaitedContext, fuel, room] = locals.parameters;
  const [address, context, slot] = [locals.add(), locals.add(), locals.add()];
  const [again, unknown] = [new Label(), new Label()];
  const field = (offset: number): Code => i32.load16U(slot, ENTRY_TABLE_OFFSET + offset);
  const misses = i32.or(
    i32.xor(i32.load(slot, ENTRY_TABLE_OFFSET + SLOT_ADDRESS), address),
    i32.xor(field(SLOT_CONTEXT), context),
  );
  const runRegion = [
    set(slot, i32.and(i32.shl(address, SLOT_BYTES_SHIFT), ENTRY_SLOT_MASK)),
    when(misses, [set(slot, i32.xor(slot, SECOND_CHOICE)), when(misses, [set(slot, -1), br(unknown)])]),
    brIf(unknown, i32.ltS(fuel, field(SLOT_REACH))),
    when(i32.eqz(room), stop(Ending.room, fuel)),
    set(fuel, callIndirect(regionType, field(SLOT_ROUTE), fuel, i32.sub(room, 1), field(SLOT_FUNCTION))),
    br(again),
  ];
  const body = loop(again, [
    when(i32.ltS(fuel, 0), ret(fuel)),
    set(address, i32.load(registerOffset(PC))),
    set(context, i32.or(i32.and(i32.load8U(PSL_OFFSET), TRAP_ENABLES), i32.load(SPACE_OFFSET))),
    when(i32.eq(address, awaited), when(i32.eq(context, awaitedContext), ret(fuel))),
    block(unknown, runRegion),
    set(fuel, call(withoutRegion, fuel, i32.geS(slot, 0))),
    br(again),
  ]);
  const nested = module.addFunction(locals, [body, unreachable()], 'nestedDispatch');
  const outermost = new Locals(DISPATCH);
  return module.addFunction(outermost, call(nested, ...outermost.parameters, v128.splatBytes(0)), 'dispatch');
}

/**
 * Writes the function that has the fast interpreter run up to a site that has no credit, as one with a region has. It
 * takes the fuel, and whether there is a region at PC for which that is too little.
 */
function writeWithoutRegion(module: ModuleWriter, interpreter: number): number {
  const locals = new Locals({ parameters: ['i32', 'i32'], results: ['i32'] });
  const [fuel, isShort] = locals.parameters;
  const [left, ending] = [locals.add(), locals.add()];
  const terms = i32.load(TERMS_OFFSET);
  const address = i32.load(registerOffset(PC));
  const hasRunRegion = i32.ne(fuel, i32.load(STOPPED_AT_OFFSET));
  const count = (offset: number, amount: Code): Code => i32.store(offset, i32.add(i32.load(offset), amount));
  const beginsBlock = i32.and(
    i32.eqz(isShort),
    i32.or(hasRunRegion, i32.ne(address, i32.load(MID_BLOCK_OFFSET))),
  );
  // If no region has run since the fast interpreter stopped at this site, the engine must be asked about it.
  const atUnknownCode = [
    when(
      hasRunRegion,
      count(DEPARTURES_OFFSET, 1),
      when(i32.load(INTERPRETED_OFFSET), stop(Ending.site, fuel)),
    ),
    when(i32.and(terms, Terms.regionsOnly), stop(Ending.site, fuel)),
  ];
  return module.addFunction(locals, [
    when(
      isShort,
      when(i32.eqz(i32.and(terms, Terms.spendsAllFuel)), stop(Ending.region, fuel)),
      atUnknownCode,
    ),
    set(left, call(interpreter, address, fuel, beginsBlock)),
    set(ending, NOTHING),
    count(INTERPRETED_OFFSET, i32.sub(fuel, left)),
    i32.store(STOPPED_AT_OFFSET, left),
    when(i32.or(i32.ne(ending, Ending.site), i32.eq(left, fuel)), stop(ending, left)),
    left,
  ]);
}

function stop(ending: Code, fuel: Code): Code {
  return [i32.store(ENDING_OFFSET, ending), ret(i32.xor(fuel, -1))];
}
