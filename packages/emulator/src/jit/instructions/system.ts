import { ProcessorRegister } from '../../architecture/processor-register';
import {
  HIGHEST_IPL,
  MODE_MASK,
  PSL_IPL,
  PSL_IPL_SHIFT,
  PSL_PREVIOUS_MODE_SHIFT,
} from '../../architecture/psl';
import { READ_TAG, WRITE_TAG } from '../../memory/translation-buffer';
import {
  HELD_REGISTERS,
  PHYSICAL_BASE_MASK,
  SOFTWARE_LEVEL_MASK,
  SOFTWARE_LEVELS,
} from '../../privileged/processor-registers';
import { TABLE_SELECTOR } from '../../privileged/system-registers';
import { PSL_OFFSET } from '../../state/layout';
import { i32, select, type Code } from '../../wasm';
import type { Builder } from '../emit/builder';
import { logicalCodes } from '../emit/condition-codes';
import { zeroExtend, type Operand } from '../emit/operands';
import type { Emit, Emitters, PartialEmitter } from './emitter';
import { flushPage } from './flush-page';
import { move } from './logical';
import {
  bailIfInterrupted,
  entryAdmitting,
  loadCell,
  levelOf,
  modeOf,
  type InterruptCheck,
  pslField,
  storeCell,
  tableFor,
} from './privileged-state';

const { ESP, SSP, USP, PCBB, IPL, SIRR, SISR, TBIS } = ProcessorRegister;

/** In kernel mode, none of these is the stack in use. */
const OUTER_STACKS: readonly number[] = [ESP, SSP, USP];

/** What a kernel does all the time, and which has no effect on modes, devices or compiled code (manual, 9.2.14). */
export function systemEmitters(): Emitters {
  return {
    MFPR: privileged(0, [IPL, ...OUTER_STACKS, ...HELD_REGISTERS], moveFrom),
    MTPR: privileged(1, [IPL, SIRR, PCBB, TBIS, ...OUTER_STACKS], (b, register, { value }) =>
      moveTo(b, register, value, bailIfInterrupted),
    ),
    PROBER: probeByTable(READ_TAG),
    PROBEW: probeByTable(WRITE_TAG),
  };
}

/** For these registers, in kernel mode. */
function privileged(
  operand: number,
  registers: readonly number[],
  emit: (b: Builder, register: number, other: Operand) => void,
): PartialEmitter {
  return {
    accepts: ({ constants }) => registers.includes(constants[operand] ?? registers[0]),
    emit: (b, operands, { constants }) => {
      const constant = constants[operand];
      forRegisters(b, operands[operand].value, constant === undefined ? registers : [constant], (register) =>
        emit(b, register, operands[1 - operand]),
      );
    },
  };
}

/** Writes an instruction for each of these values of `number`. It bails out for any other, and outside kernel mode. */
export function forRegisters(
  b: Builder,
  number: Code,
  [usual, ...others]: readonly number[],
  write: (register: number) => void,
): void {
  b.bailIf(modeOf());
  for (const register of others) {
    b.fork(i32.eq(number, register), () => {
      write(register);
      // To proceed would have a region repeat the instructions that follow.
      b.leave(b.next);
    });
  }
  b.bailIf(i32.ne(number, usual));
  write(usual);
}

function moveFrom(b: Builder, register: number, destination: Operand): void {
  move(b, destination, register === IPL ? levelOf() : loadCell(register));
}

export function moveTo(b: Builder, register: number, value: Code, checkInterrupts: InterruptCheck): void {
  if (register === IPL) {
    const level = b.value(i32.and(value, HIGHEST_IPL));
    checkInterrupts(b, loadCell(SISR), level);
    b.effect(
      i32.store(PSL_OFFSET, i32.or(i32.and(i32.load(PSL_OFFSET), ~PSL_IPL), i32.shl(level, PSL_IPL_SHIFT))),
    );
  } else if (register === SIRR) {
    const request = i32.and(i32.shl(1, i32.and(value, SOFTWARE_LEVEL_MASK)), SOFTWARE_LEVELS);
    const requests = b.value(i32.or(loadCell(SISR), request));
    checkInterrupts(b, requests, levelOf());
    b.effect(storeCell(SISR, requests));
  } else if (register === TBIS) {
    b.bailIf(i32.eqz(loadCell(TABLE_SELECTOR)));
    flushPage(b, value);
  } else b.effect(storeCell(register, register === PCBB ? i32.and(value, PHYSICAL_BASE_MASK) : value));
  b.setCodes(logicalCodes(value));
}

/** PROBER and PROBEW. `isAccessible` gives 1 or 0 for an address in a mode, or bails out. */
export function probe(
  b: Builder,
  [mode, length, first]: readonly Code[],
  isAccessible: (address: Code, mode: Code) => Code,
): void {
  const asked = b.value(i32.and(mode, MODE_MASK));
  const previous = b.value(pslField(PSL_PREVIOUS_MODE_SHIFT, MODE_MASK));
  const probed = b.value(select(i32.gtU(asked, previous), asked, previous));
  const last = b.value(i32.sub(i32.add(first, zeroExtend(length, 2)), 1));
  b.setCodes(logicalCodes(b.value(i32.and(isAccessible(first, probed), isAccessible(last, probed)))));
}

/** Bails out unless the probed mode's translation table admits both ends. */
function probeByTable(tag: number): Emit {
  return (b, operands) =>
    probe(
      b,
      operands.map(({ value }) => value),
      (address, mode) => {
        entryAdmitting(b, tableFor(b, mode), address, 1, tag);
        return 1;
      },
    );
}
