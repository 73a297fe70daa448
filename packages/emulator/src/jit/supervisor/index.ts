import { PC } from '@vaxkit/isa';
import { ProcessorRegister } from '../../architecture/processor-register';
import {
  block,
  br,
  brIf,
  call,
  i32,
  Label,
  Locals,
  loop,
  minUnsigned,
  select,
  set,
  when,
  type Code,
} from '../../wasm';
import { registerOffset } from '../contract/cells';
import {
  ENDING_OFFSET,
  INTERPRETED_OFFSET,
  MID_BLOCK_OFFSET,
  STOPPED_AT_OFFSET,
  TERMS_OFFSET,
} from '../contract/core-cells';
import { DISPATCH, Ending, Terms } from '../contract/dispatch';
import { hasRequestAbove, levelOf, loadCell } from '../instructions/privileged-state';
import { increment } from '../kernels/kernel';
import type { ModuleWriter } from '../module/module-writer';
import { hasOutcome, Outcome, SLOW_PATHS_OFFSET, STREAK_OFFSET } from './cells';
import { defineExamine } from './examine';
import { defineTakeFault, defineTakeInterrupt } from './exceptions';
import { defineExecute } from './instructions';
import { definePaging } from './paging';

const { SISR } = ProcessorRegister;

/** Translations may evict one another, or an instruction may want more pages than are anticipated. */
const MAX_ATTEMPTS = 4;

/**
 * Slow paths that are this many instructions apart cost less than compiling again would. Most are accesses that share a check
 * and happen to lie across the end of a page. The fast interpreter takes them, but for one in so many, which the engine counts.
 */
const RARE_SLOW_PATH_INSTRUCTIONS = 256;
const SLOW_PATHS_TO_A_REPORT = 16;
/** A loop that passes the end of a page fails a few times running. After this many, each is counted. */
const LONG_STREAK = 5;

/**
 * Writes `Core.supervise`, given the index of the dispatcher. It takes over whenever that stops for an instruction, so no
 * region is then running, and it may switch process. Whatever is out of the ordinary it leaves as it found it.
 */
export function writeSupervisor(module: ModuleWriter, dispatcher: number): void {
  const paging = definePaging(module);
  const examine = defineExamine(module, paging);
  const execute = defineExecute(module, paging);
  const takeFault = defineTakeFault(module, paging);
  const takeInterrupt = defineTakeInterrupt(module, paging);

  const locals = new Locals(DISPATCH);
  const [awaited, context, fuel, room] = locals.parameters;
  const [before, attempts, interpreted, opcode, terms, left, atSlowPath] = Array.from({ length: 7 }, () =>
    locals.add(),
  );
  const [again, served, done] = [new Label(), new Label(), new Label()];
  const pc = i32.load(registerOffset(PC));
  const endedAs = (ending: number): Code => i32.eq(i32.load(ENDING_OFFSET), ending);

  const dispatchWith = (given: Code): Code => i32.xor(call(dispatcher, awaited, context, given, room), -1);
  const prepare = (given: Code): Code => [
    i32.store(STOPPED_AT_OFFSET, given),
    i32.store(INTERPRETED_OFFSET, 0),
    i32.store(ENDING_OFFSET, Ending.slowPath),
  ];

  const dispatch = [
    set(before, fuel),
    set(fuel, dispatchWith(fuel)),
    increment(interpreted, i32.load(INTERPRETED_OFFSET)),
    set(attempts, select(i32.eq(fuel, before), i32.add(attempts, 1), 0)),
    brIf(done, i32.or(i32.eqz(fuel), i32.eq(attempts, MAX_ATTEMPTS))),
    i32.store(MID_BLOCK_OFFSET, 0),
  ];
  const streak = i32.load(STREAK_OFFSET);
  const isSoonAgain = i32.ltU(i32.sub(atSlowPath, fuel), RARE_SLOW_PATH_INSTRUCTIONS);
  // With so little fuel the dispatcher starts no region, if there is one at PC.
  const interpretOrReport = [
    set(terms, i32.load(TERMS_OFFSET)),
    brIf(done, i32.or(endedAs(Ending.instruction), i32.and(terms, Terms.regionsOnly))),
    i32.store(STREAK_OFFSET, select(isSoonAgain, minUnsigned(i32.add(streak, 1), LONG_STREAK), 0)),
    brIf(done, i32.eq(streak, LONG_STREAK)),
    set(atSlowPath, fuel),
    i32.store(
      SLOW_PATHS_OFFSET,
      i32.and(i32.add(i32.load(SLOW_PATHS_OFFSET), 1), SLOW_PATHS_TO_A_REPORT - 1),
    ),
    brIf(done, i32.eqz(i32.load(SLOW_PATHS_OFFSET))),
    i32.store(TERMS_OFFSET, Terms.spendsAllFuel),
    i32.store(MID_BLOCK_OFFSET, pc),
    prepare(1),
    set(left, dispatchWith(1)),
    i32.store(TERMS_OFFSET, terms),
    i32.store(ENDING_OFFSET, Ending.slowPath),
    brIf(done, left),
    increment(interpreted),
    i32.store(MID_BLOCK_OFFSET, pc),
  ];
  const serve = block(served, [
    when(endedAs(Ending.site), [brIf(served, paging.resume(pc)), br(done)]),
    brIf(done, i32.eqz(i32.or(endedAs(Ending.slowPath), endedAs(Ending.instruction)))),
    set(opcode, examine()),
    when(hasOutcome(Outcome.admitted), [i32.store(MID_BLOCK_OFFSET, pc), br(served)]),
    brIf(done, hasOutcome(Outcome.unknown)),
    when(
      hasOutcome(Outcome.fault),
      brIf(done, i32.eqz(takeFault())),
      when(i32.eqz(execute(opcode)), interpretOrReport),
    ),
    increment(fuel, -1),
    set(attempts, 0),
    i32.store(ENDING_OFFSET, Ending.supervisor),
    // With no fuel left, a device may have something more urgent, or the run may be over.
    brIf(done, i32.eqz(fuel)),
    when(hasRequestAbove(loadCell(SISR), levelOf()), brIf(done, i32.eqz(takeInterrupt()))),
  ]);
  const body = [
    set(atSlowPath, fuel),
    block(done, loop(again, [dispatch, serve, prepare(fuel), br(again)])),
    i32.store(INTERPRETED_OFFSET, interpreted),
    i32.xor(fuel, -1),
  ];
  module.addFunction(locals, body, 'supervise');
}
