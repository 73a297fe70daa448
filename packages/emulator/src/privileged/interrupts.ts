import { ScbVector } from '../architecture/exceptions';
import { ProcessorRegister } from '../architecture/processor-register';
import { priorityLevel } from '../architecture/psl';
import type { Processor } from '../processor/processor';
import { initiateInterrupt } from './exception-initiation';

const { SISR } = ProcessorRegister;

const CONSOLE_PRIORITY_LEVEL = 20;

/** A hosted machine has no system control block, so it takes no interrupts. */
export function isInterruptDue(cpu: Processor): boolean {
  return highestRequest(cpu) > priorityLevel(cpu.psl) && !cpu.hostedSpace;
}

/** A bit for each level at which a device is asking for an interrupt. Whatever may add one ends the slice. */
export function deviceRequests({ model, terminal, timer }: Processor): number {
  const { receiveRequest, transmitRequest } = terminal.state;
  const console = receiveRequest || transmitRequest ? 1 << CONSOLE_PRIORITY_LEVEL : 0;
  return console | (timer.state.requesting ? 1 << model.timerPriorityLevel : 0);
}

/** Grants the most urgent request. */
export function takeInterrupt(cpu: Processor): void {
  const level = highestRequest(cpu);
  initiateInterrupt(cpu, acknowledge(cpu, level), level);
}

function highestRequest(cpu: Processor): number {
  return 31 - Math.clz32(deviceRequests(cpu) | cpu.system[SISR]);
}

/** Withdraws the request at this level, and returns its vector. */
function acknowledge({ model, system, terminal, timer }: Processor, level: number): number {
  if (level === model.timerPriorityLevel) {
    timer.state.requesting = false;
    return ScbVector.intervalTimer;
  }
  if (level < CONSOLE_PRIORITY_LEVEL) {
    system[SISR] &= ~(1 << level);
    return ScbVector.software + 4 * level;
  }
  if (terminal.state.receiveRequest) {
    terminal.state.receiveRequest = false;
    return ScbVector.consoleReceive;
  }
  terminal.state.transmitRequest = false;
  return ScbVector.consoleTransmit;
}
