import { FP, MAX_SHORT_LITERAL, MODE, PC, SP } from '@vaxkit/isa';
import { PAGE_BYTES, PAGE_OFFSET_MASK } from '../../memory';
import {
  ADDRESS,
  BRANCH,
  MODIFY,
  READ,
  SHAPE_ACCESS,
  SHAPE_SIZE,
  WRITE,
} from '../../processor/operand-shape';
import { REGISTER_COUNT, SUPERVISOR_TABLE_OFFSET } from '../../state/layout';
import {
  block,
  br,
  drop,
  i32,
  Label,
  minUnsigned,
  repeatWhile,
  ret,
  select,
  set,
  when,
  type Code,
} from '../../wasm';
import { registerOffset } from '../contract/cells';
import { LONGEST_SPAN_BYTES } from '../emit/stack-span';
import { modeOf } from '../instructions/privileged-state';
import { increment } from '../kernels/kernel';
import type { ModuleWriter } from '../module/module-writer';
import {
  examinedRegister,
  hasOutcome,
  isOutcomeFinal,
  noteOutcome,
  Outcome,
  OUTCOME_OFFSET,
  VALUES_OFFSET,
} from './cells';
import { ROW_SHIFT } from './operand-table';
import type { Paging } from './paging';
import { defineRoutine, type Routine } from './routine';

const [MOVC3, MOVC5] = [0x28, 0x2c];
const IMMEDIATE = (MODE.autoincrement << 4) | PC;

/** The routines that reach memory in the current mode, as the reference interpreter does. */
interface Reader {
  /** Takes an address and a size up to 4. Gives what is there, sign-extended. */
  readonly read: Routine;
  /** Takes a size, and reads the instruction stream. */
  readonly fetch: Routine;
}

/**
 * Makes the translations that the reference interpreter would make for the instruction at PC, in the same order, until
 * that would do anything else. It anticipates those that the instruction may make later. It gives the first byte of the
 * opcode, notes the outcome, and changes no register.
 */
export function defineExamine(module: ModuleWriter, paging: Paging): Routine {
  const reader = defineReader(module, paging);
  const examineOperand = defineExamineOperand(module, paging, reader);
  const examineMove = defineExamineMove(module, paging);
  const value = (operand: number): Code => i32.load(VALUES_OFFSET + 4 * operand);
  const length = (operand: number): Code => i32.load16U(VALUES_OFFSET + 4 * operand);
  return defineRoutine(module, 0, 1, ([opcode, operand, shape]) => {
    const shapeOfOperand = i32.load8U(i32.add(i32.shl(opcode, ROW_SHIFT), operand), SUPERVISOR_TABLE_OFFSET);
    const register = (number: number, distance: number): Code =>
      i32.add(i32.load(examinedRegister(number)), distance);
    const implicit = [
      register(SP, -LONGEST_SPAN_BYTES),
      register(SP, LONGEST_SPAN_BYTES),
      register(FP, 0),
      register(FP, LONGEST_SPAN_BYTES),
    ];
    return [
      i32.store(OUTCOME_OFFSET, Outcome.unchanged),
      Array.from({ length: REGISTER_COUNT }, (_, number) =>
        i32.store(examinedRegister(number), i32.load(registerOffset(number))),
      ),
      set(opcode, i32.and(reader.fetch(1), 0xff)),
      repeatWhile(
        [set(shape, shapeOfOperand), shape],
        [i32.store(i32.shl(operand, 2), examineOperand(shape), VALUES_OFFSET), increment(operand)],
      ),
      when(i32.eq(opcode, MOVC3), examineMove(length(0), value(1), length(0), value(2))),
      when(i32.eq(opcode, MOVC5), examineMove(length(0), value(1), length(3), value(4))),
      when(
        hasOutcome(Outcome.unchanged),
        implicit.map((address) => paging.anticipate(address, modeOf())),
      ),
      opcode,
    ];
  });
}

/**
 * Takes the length and address of a source and of a destination, and goes through their pages as a move forwards does.
 * Kernels clear and copy pages so. A fault is left to the reference interpreter, which suspends the instruction.
 */
function defineExamineMove(module: ModuleWriter, { demand }: Paging): Routine {
  return defineRoutine(module, 4, 0, ([sourceLength, source, length, destination, done, count]) => {
    const [from, to] = [source, destination].map((start) => i32.add(start, done));
    const runsBackwards = i32.ltU(i32.sub(i32.sub(destination, source), 1), sourceLength);
    const copies = i32.ltU(done, sourceLength);
    return [
      when(i32.or(isOutcomeFinal(), runsBackwards), ret()),
      repeatWhile(i32.ltU(done, length), [
        set(count, roomInPage(to)),
        when(copies, [drop(demand(from, modeOf(), 0)), set(count, minUnsigned(count, roomInPage(from)))]),
        drop(demand(to, modeOf(), 1)),
        increment(done, count),
      ]),
      when(isOutcomeFinal(), i32.store(OUTCOME_OFFSET, Outcome.unknown)),
    ];
  });
}

function roomInPage(address: Code): Code {
  return i32.sub(PAGE_BYTES, i32.and(address, PAGE_OFFSET_MASK));
}

function defineReader(module: ModuleWriter, { demand }: Paging): Reader {
  const read = defineRoutine(module, 2, 1, ([address, size, bits, room, unused]) => {
    const roomBits = i32.shl(room, 3);
    const rest = i32.shl(i32.load(demand(i32.add(address, room), modeOf(), 0)), roomBits);
    return [
      set(bits, i32.load(demand(address, modeOf(), 0))),
      set(room, roomInPage(address)),
      when(i32.ltU(room, size), set(bits, i32.or(i32.and(bits, i32.sub(i32.shl(1, roomBits), 1)), rest))),
      set(unused, i32.sub(32, i32.shl(size, 3))),
      i32.shrS(i32.shl(bits, unused), unused),
    ];
  });
  const fetch = defineRoutine(module, 1, 1, ([size, address]) => [
    set(address, i32.load(examinedRegister(PC))),
    i32.store(examinedRegister(PC), i32.add(address, size)),
    read(address, size),
  ]);
  return { read, fetch };
}

/** As `Operands.evaluate`, for one shape. It gives what belongs at `VALUES_OFFSET`. */
function defineExamineOperand(
  module: ModuleWriter,
  { anticipate, demand }: Paging,
  { fetch, read }: Reader,
): Routine {
  return defineRoutine(module, 1, 1, ([shape, specifier, index, address, writes]) => {
    const size = i32.and(shape, SHAPE_SIZE);
    const has = (access: number): Code => i32.eq(i32.and(shape, SHAPE_ACCESS), access);
    const mode = i32.shrU(specifier, 4);
    const isMode = (wanted: number): Code => i32.eq(mode, wanted);
    const number = i32.and(specifier, PC);
    const register = i32.load(examinedRegister(number));
    const takeSpecifier = set(specifier, i32.and(fetch(1), 0xff));
    const giveUpIf = (condition: Code): Code => when(condition, [noteOutcome(Outcome.unknown), ret(0)]);
    const step = (amount: Code): Code => i32.store(examinedRegister(number), i32.add(register, amount));
    const defer = set(address, read(address, 4));
    const located = new Label();

    const inRegisters = [
      giveUpIf(i32.or(has(ADDRESS), i32.geU(i32.add(number, i32.shrU(i32.sub(size, 1), 2)), PC))),
      ret(register),
    ];
    const takeIndex = [
      giveUpIf(i32.eq(number, PC)),
      set(index, i32.mul(register, size)),
      takeSpecifier,
      giveUpIf(i32.or(i32.eq(specifier, IMMEDIATE), i32.ltU(mode, MODE.registerDeferred))),
    ];
    const locate = block(located, [
      when(i32.geU(mode, MODE.byteDisplacement), [
        set(address, i32.add(fetch(i32.shl(1, i32.shrU(i32.sub(mode, MODE.byteDisplacement), 1))), register)),
        when(i32.and(mode, 1), defer),
        br(located),
      ]),
      set(address, register),
      when(isMode(MODE.autoincrement), [step(size), br(located)]),
      when(isMode(MODE.autoincrementDeferred), [step(4), defer, br(located)]),
      giveUpIf(i32.eq(number, PC)),
      when(isMode(MODE.autodecrement), [step(i32.sub(0, size)), set(address, register)]),
    ]);
    const access = [
      drop(demand(address, modeOf(), writes)),
      when(
        i32.ltU(roomInPage(address), size),
        drop(demand(i32.add(address, roomInPage(address)), modeOf(), writes)),
      ),
    ];
    return [
      when(has(BRANCH), ret(fetch(size))),
      takeSpecifier,
      when(i32.leU(specifier, MAX_SHORT_LITERAL), [giveUpIf(i32.eqz(has(READ))), ret(specifier)]),
      when(isMode(MODE.register), inRegisters),
      when(isMode(MODE.index), takeIndex),
      locate,
      set(address, i32.add(address, index)),
      when(i32.leU(shape, READ | 4), ret(read(address, size))),
      set(writes, i32.or(has(MODIFY), has(WRITE))),
      when(i32.or(writes, has(READ)), access, [
        anticipate(address, modeOf()),
        // An address is often that of a string.
        anticipate(i32.add(address, select(has(ADDRESS), PAGE_BYTES - 1, i32.sub(size, 1))), modeOf()),
      ]),
      address,
    ];
  });
}
