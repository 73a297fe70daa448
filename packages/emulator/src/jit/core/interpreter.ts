import { PC } from '@vaxkit/isa';
import { REACH, READ_TAG } from '../../memory/translation-buffer';
import { JUMPED_FROM_OFFSET, NO_JUMP, PSL_OFFSET } from '../../state/layout';
import {
  br,
  brIf,
  call,
  i32,
  i64,
  Label,
  Locals,
  loop,
  NOTHING,
  ret,
  set,
  unreachable,
  when,
  type Code,
} from '../../wasm';
import { writeBlockFunctions } from '../blocks';
import { MISSED_JUMP_OFFSET, registerOffset } from '../contract/cells';
import { distanceCode, hostCode, slotCode } from '../emit/memory-access';
import type { ModuleWriter } from '../module/module-writer';
import {
  BUSY_SITES_OFFSET,
  CLOCK_OFFSET,
  DECODE_AFTER_OFFSET,
  FRAME_MASK_OFFSET,
  LIMIT_OFFSET,
  SPACE_OFFSET,
  STEPS_OFFSET,
  TO_ADDRESS_OFFSET,
} from '../contract/core-cells';
import { Ending } from '../contract/dispatch';
import { FAMILIAR_RUNS, RUNS_IN_ADVANCE } from '../contract/limits';
import {
  LEAF_ENTRY,
  SITE_CONTEXT,
  SITE_FRAME_MASK,
  SITE_HAD_ENTRY,
  SITE_IS_JUMP_TARGET,
  SITE_LAST_RUN,
  SITE_LIMIT,
  SITE_RUNS,
} from '../contract/site';
import { BAILED_OUT, TRANSFERRED } from './handler-builder';
import type { HandlerWriter } from './handlers';
import { undoSteps } from './locators';
import { callHandler } from './opcode-switch';
import type { SiteWriter } from './sites';

/**
 * Writes the fast interpreter's loop, and returns its index. It takes an address, the fuel, and whether that address
 * begins a block. It returns an `Ending` and the fuel, with PC in its cell.
 *
 * It decodes the guest's own bytes each time, unless the block has been decoded: see `blocks`.
 */
export function writeInterpreter(module: ModuleWriter, handlers: HandlerWriter, sites: SiteWriter): number {
  const { space } = module;
  const locals = new Locals({ parameters: ['i32', 'i32', 'i32'], results: ['i32', 'i32'] });
  const [address, fuel, beginsBlock] = locals.parameters;
  const [site, slot, distance, stream, result, hasRunDecoded] = Array.from({ length: 6 }, () => locals.add());
  const [onwards, nextInstruction] = [new Label(), new Label()];
  const end = (ending: number, at: Code = address): Code => [
    i32.store(registerOffset(PC), at),
    ret(ending, fuel),
  ];
  const current = i32.add(stream, i32.load(TO_ADDRESS_OFFSET));

  const ranOn = i32.store(JUMPED_FROM_OFFSET, NO_JUMP);

  const becomesBusy = i32.and(
    i32.ne(i32.load(site, SITE_LAST_RUN), i32.load(CLOCK_OFFSET)),
    i32.gtU(i32.load(site, SITE_RUNS), FAMILIAR_RUNS),
  );
  const enterBlock = [
    sites.locate(address, site),
    when(i32.eq(i32.load(site, SITE_RUNS), i32.load(site, SITE_LIMIT)), [
      when(
        i32.eqz(i32.and(hasRunDecoded, i32.eq(i32.load8U(site, SITE_HAD_ENTRY), LEAF_ENTRY))),
        end(Ending.site),
      ),
      i32.store(site, i32.add(i32.load(site, SITE_LIMIT), 1 + RUNS_IN_ADVANCE), SITE_LIMIT),
    ]),
    i32.store(site, i32.add(i32.load(site, SITE_RUNS), 1), SITE_RUNS),
    i32.store(BUSY_SITES_OFFSET, i32.add(i32.load(BUSY_SITES_OFFSET), becomesBusy)),
    i32.store(site, i32.load(CLOCK_OFFSET), SITE_LAST_RUN),
    i32.store8(site, i32.or(i32.load8U(PSL_OFFSET), i32.load(SPACE_OFFSET)), SITE_CONTEXT),
    when(i32.eq(address, i32.load(MISSED_JUMP_OFFSET)), i32.store8(site, 1, SITE_IS_JUMP_TARGET)),
  ];
  const enterPage = [
    when(i32.eqz(fuel), end(Ending.fuel)),
    set(slot, slotCode(space, address)),
    set(distance, distanceCode(space, slot, address, READ_TAG)),
    when(i32.geU(distance, REACH), end(Ending.instruction)),
    set(stream, hostCode(space, slot, address)),
    i32.store(TO_ADDRESS_OFFSET, i32.sub(address, stream)),
    i32.store(LIMIT_OFFSET, i32.add(i32.sub(stream, distance), REACH)),
  ];
  const runInstructions = loop(nextInstruction, [
    i64.store(STEPS_OFFSET, 0n),
    callHandler(module, handlers, stream, result),
    when(i32.gtS(result, BAILED_OUT), [
      set(stream, result),
      set(fuel, i32.sub(fuel, 1)),
      brIf(nextInstruction, fuel),
      ranOn,
      end(Ending.fuel, current),
    ]),
  ]);
  // Their tables must come after those of the handlers.
  const blocks = writeBlockFunctions(module, handlers.tables);
  const runDecoded = when(call(blocks.prepare, site, stream, fuel), [
    set(result, call(blocks.execute, address, fuel, hasRunDecoded)),
    set(beginsBlock, NOTHING),
    when(i32.ne(result, fuel), [
      set(fuel, result),
      set(address, i32.load(registerOffset(PC))),
      set(hasRunDecoded, 1),
      set(site, 0),
      br(onwards),
    ]),
  ]);
  const afterTransfer = [
    set(fuel, i32.sub(fuel, 1)),
    when(site, i32.store16(site, i32.load(FRAME_MASK_OFFSET), SITE_FRAME_MASK)),
    set(address, i32.load(registerOffset(PC))),
    set(beginsBlock, 1),
    br(onwards),
  ];
  // An instruction may have bailed out only because the code went on into another page.
  const afterBailOut = [
    undoSteps(locals),
    when(i32.eq(current, address), end(Ending.instruction)),
    ranOn,
    set(address, current),
    set(beginsBlock, 0),
    br(onwards),
  ];
  const body = loop(onwards, [
    when(beginsBlock, enterBlock),
    enterPage,
    when(beginsBlock, when(i32.load(DECODE_AFTER_OFFSET), runDecoded)),
    set(hasRunDecoded, 0),
    runInstructions,
    when(i32.eq(result, TRANSFERRED), afterTransfer),
    afterBailOut,
  ]);
  return module.addFunction(locals, [body, unreachable()]);
}
