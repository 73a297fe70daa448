import { PC } from '@vaxkit/isa';
import { GUEST_MEMORY_OFFSET, JUMPED_FROM_OFFSET, PSL_OFFSET } from '../../state/layout';
import {
  block,
  br,
  brIf,
  call,
  displace,
  i32,
  Label,
  local,
  NOTHING,
  ret,
  set,
  v128,
  when,
  type Code,
} from '../../wasm';
import { MISSED_JUMP_OFFSET, registerOffset } from '../contract/cells';
import type { AddressSpace } from '../contract/context';
import { SPACE_OFFSET } from '../contract/core-cells';
import { DISPATCH_INDEX, FUEL, INTERPRET_INDEX, JUMP_TARGET, ROOM } from '../contract/template';
import { storedCodes } from '../emit/condition-codes';
import { markedCode, offsetCode, physicalCode, reachOf, slotCode } from '../emit/memory-access';
import { changeRecord } from './change';
import { fragmentOf, input } from './fragment';
import type { Items } from './record';

const OPERAND_SIZES = [1, 2, 4, 8, 16];

/** The fragments that the compiler itself uses in an address space, in the order of their items. Only a hosted machine traces jumps. */
export function kitRecord(general: AddressSpace, usual: AddressSpace, tracesJumps: boolean): Items {
  const [fuel, room, jumpTarget] = [local(FUEL), local(ROOM), local(JUMP_TARGET)];
  const [target, from, next, context, reach, enables, callee, route, calleeReach, serial, slot] = Array.from(
    { length: 11 },
    (_, at) => input(at),
  );
  const setPc = (address: Code): Code => i32.store(registerOffset(PC), address);
  const goToTarget = [setPc(target), tracesJumps ? i32.store(JUMPED_FROM_OFFSET, from) : NOTHING];
  const dispatch = set(fuel, call(DISPATCH_INDEX, next, context, fuel, room, v128.splatBytes(0)));
  const checkFuel = when(i32.ltS(fuel, reach), ret(fuel));
  const [indirect, astray, returned] = [new Label(), new Label(), new Label()];
  const directly = [
    brIf(indirect, i32.ne(i32.load(slot), serial)),
    brIf(indirect, i32.ltS(fuel, calleeReach)),
    brIf(indirect, i32.eqz(room)),
    set(fuel, call(callee.immediate, route, fuel, i32.sub(room, 1))),
    brIf(astray, i32.ne(i32.load(registerOffset(PC)), next)),
    general.scatterMask === 0
      ? NOTHING
      : brIf(astray, i32.ne(i32.or(i32.load(SPACE_OFFSET), enables), context)),
    brIf(returned, i32.eq(i32.load8U(PSL_OFFSET), enables)),
    br(astray),
  ];
  const transfers = {
    leave: [goToTarget, ret(i32.sub(fuel, input(2)))],
    bailOut: [setPc(input(0)), ret(i32.sub(input(1), fuel))],
    pause: [setPc(input(0)), ret(fuel)],
    missJump: [i32.store(MISSED_JUMP_OFFSET, jumpTarget), setPc(jumpTarget), ret(fuel)],
    interpret: when(call(INTERPRET_INDEX, input(0), input(1), i32.sub(fuel, input(2)), input(3)), ret(-1)),
    call: [goToTarget, dispatch, checkFuel],
    callDirectly: [
      block(returned, [block(astray, [block(indirect, directly), goToTarget]), dispatch]),
      checkFuel,
    ],
  };
  return [
    changeRecord(storedCodes()),
    ...Object.values(transfers).map((code) => fragmentOf(code)),
    translationRecord(general),
    translationRecord(usual),
  ];
}

function translationRecord(space: AddressSpace): Items {
  const address = input(0);
  const slot = slotCode(space, address);
  const physical = physicalCode(space, slot, address);
  const bail = new Label();
  const bailIfMarked = (size: number): Items =>
    fragmentOf(brIf(bail, markedCode(space, displace(address, GUEST_MEMORY_OFFSET), size)), bail);
  return [
    ...[false, true].map((writes) => fragmentOf(offsetCode(space, slot, address, writes))),
    ...[false, true].map((writes) => reachOf(space, writes)),
    physical === address ? undefined : fragmentOf(physical),
    space.directMask ?? 0,
    ...OPERAND_SIZES.map((size) => (space.needsMarks ? bailIfMarked(size) : undefined)),
  ];
}
