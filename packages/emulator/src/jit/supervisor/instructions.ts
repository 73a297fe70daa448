import { ProcessorRegister } from '../../architecture/processor-register';
import { DEVICE_REQUESTS } from '../../privileged/system-registers';
import { i32, ret, when, type Code } from '../../wasm';
import type { Builder } from '../emit/builder';
import { returnFromException } from '../instructions/mode-change';
import { hasRequestAbove, loadCell, type InterruptCheck } from '../instructions/privileged-state';
import { forRegisters, moveTo, probe } from '../instructions/system';
import type { ModuleWriter } from '../module/module-writer';
import { VALUES_OFFSET } from './cells';
import type { Paging } from './paging';
import { loadProcessContext, saveProcessContext } from './process-context';
import { defineOperation, defineRoutine, type Routine } from './routine';

const { IPL, SIRR } = ProcessorRegister;
const [REI, LDPCTX, SVPCTX, PROBER, PROBEW, MTPR] = [0x02, 0x06, 0x07, 0x0c, 0x0d, 0xda];

/** Takes the opcode of an instruction that has been examined. Runs it and gives 1, if it is one of these and nothing is out of the ordinary. */
export function defineExecute(module: ModuleWriter, paging: Paging): Routine {
  const checkDevices: InterruptCheck = (b, _, level) =>
    b.bailIf(hasRequestAbove(loadCell(DEVICE_REQUESTS), level));
  const moveToRegister =
    (register: number) =>
    (b: Builder): void => {
      const [value, number] = operandValues(b, 2);
      forRegisters(b, number, [register], () => moveTo(b, register, value, checkDevices));
    };
  const probeTables =
    (writes: number) =>
    (b: Builder): void =>
      probe(b, operandValues(b, 3), (address, mode) => {
        const answer = b.value(paging.probe(address, mode, writes));
        b.bailIf(i32.ltS(answer, 0));
        return answer;
      });
  const instructions: [number, (b: Builder) => void][] = [
    [REI, (b) => returnFromException(b, checkDevices)],
    [LDPCTX, (b) => loadProcessContext(b, paging)],
    [SVPCTX, saveProcessContext],
    [PROBER, probeTables(0)],
    [PROBEW, probeTables(1)],
    [MTPR, moveToRegister(IPL)],
    [MTPR, moveToRegister(SIRR)],
  ];
  return defineRoutine(module, 1, 1, ([opcode]) => [
    instructions.map(([code, write]) =>
      when(i32.eq(opcode, code), when(defineOperation(module, write)(), ret(1))),
    ),
    0,
  ]);
}

function operandValues(b: Builder, count: number): Code[] {
  return Array.from({ length: count }, (_, operand) => b.value(i32.load(VALUES_OFFSET + 4 * operand)));
}
