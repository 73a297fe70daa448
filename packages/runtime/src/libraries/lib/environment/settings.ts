import { LIB, PSL, SS } from '@vaxkit/starlet';
import { returnString } from '../../common/strings';
import { Frame } from '../../../core/calls/call-frames';
import { LogicalNames } from '../../../core/names/logical-names';
import { FP } from '../../../core/registers';
import type { Routine, RoutineTable } from '../../../core/routine';

const DEFAULT_PAGE_LINES = 66;
const [FEWEST_PAGE_LINES, MOST_PAGE_LINES] = [30, 255];

/** A national convention, which a logical name can change. */
function convention(logicalName: string, standard: string): Routine {
  return (call, result, length) =>
    returnString(call, result, call.part(LogicalNames).translate(logicalName) ?? standard, length);
}

/** Sets a trap-enable bit in the PSW that RET gives back to the caller, and returns its old state. */
function trapEnable(mask: number): Routine {
  return ({ memory, registers }, setting) => {
    const address = registers[FP] + Frame.maskAndPsw;
    const psw = memory.word(address);
    memory.setWord(address, memory.byte(setting) & 1 ? psw | mask : psw & ~mask);
    return Number((psw & mask) !== 0);
  };
}

export const settingRoutines: RoutineTable = {
  LIB$CURRENCY: convention('SYS$CURRENCY', '$'),
  LIB$DIGIT_SEP: convention('SYS$DIGIT_SEP', ','),
  LIB$RADIX_POINT: convention('SYS$RADIX_POINT', '.'),
  LIB$GET_USERS_LANGUAGE(call, result) {
    const chosen = call.part(LogicalNames).translate('SYS$LANGUAGE');
    const status = returnString(call, result, chosen ?? 'ENGLISH');
    return status === SS.NORMAL && chosen === undefined ? LIB.ENGLUSED : status;
  },
  LIB$LP_LINES(call) {
    const lines = Number(call.part(LogicalNames).translate('SYS$LP_LINES'));
    const isUsable = Number.isInteger(lines) && lines >= FEWEST_PAGE_LINES && lines <= MOST_PAGE_LINES;
    return isUsable ? lines : DEFAULT_PAGE_LINES;
  },

  LIB$INT_OVER: trapEnable(PSL.M_IV),
  LIB$FLT_UNDER: trapEnable(PSL.M_FU),
  LIB$DEC_OVER: trapEnable(PSL.M_DV),
};
