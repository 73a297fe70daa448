import { PC } from '@vaxkit/isa';
import { ScbVector } from '../architecture/exceptions';
import { PSL_T, PSL_TP } from '../architecture/psl';
import { deviceRequests, isInterruptDue, takeInterrupt } from '../privileged/interrupts';
import { DEVICE_REQUESTS } from '../privileged/system-registers';
import type { Engine } from '../processor/engine';
import { type Processor, PSL_SINGLE_STEP } from '../processor/processor';
import type { Stop } from '../processor/stop';
import type { RunOptions } from './options';

/** The budget is a 32-bit cell. */
const LONGEST_SLICE = 1 << 30;

/**
 * Does all that happens between instructions, in the architecture's order, and leaves the stretches in which
 * nothing can happen to the engine. Events wait for the next run when the limit is reached, so that two runs do
 * exactly what one of their joint length does.
 */
export function runUntilStop(cpu: Processor, engine: Engine, options: RunOptions): Stop {
  const { maxInstructions = Infinity, resume = false, observer } = options;
  const { registers, terminal, timer } = cpu;
  // A hosted machine takes no interrupts, and comes here for each of the host's routines.
  const hasDevices = !cpu.hostedSpace;
  const end = cpu.instructionCount + maxInstructions;
  let passedBreakpoint = resume ? registers[PC] : undefined;
  for (;;) {
    const stop = takeStop(cpu);
    if (stop) return stop;
    const now = cpu.instructionCount;
    if (now >= end) return { reason: 'limit' };
    if (hasDevices) {
      timer.advance(now);
      terminal.advance(now);
    }

    if (hasDevices && isInterruptDue(cpu)) {
      takeInterrupt(cpu);
    } else if (cpu.psl & PSL_TP) {
      cpu.psl &= ~PSL_TP;
      cpu.takeException(ScbVector.trace, []);
    } else {
      const atBreakpoint = cpu.breakpoints.size > 0 && cpu.breakpoints.has(registers[PC] >>> 0);
      if (atBreakpoint && registers[PC] !== passedBreakpoint) return { reason: 'breakpoint' };
      passedBreakpoint = undefined;
      if (atBreakpoint || observer || cpu.psl & PSL_SINGLE_STEP) {
        runOneInstruction(cpu, observer);
      } else {
        if (hasDevices) cpu.system[DEVICE_REQUESTS] = deviceRequests(cpu);
        const sliceEnd = hasDevices ? Math.min(end, timer.nextEvent, terminal.nextEvent) : end;
        // As an integer, it keeps the count of instructions out of floating point.
        cpu.beginSlice(Math.min(sliceEnd - now, LONGEST_SLICE) | 0);
        engine.run();
      }
    }
  }
}

/** When one instruction both writes a watched byte and stops the machine, the stop waits for the next run. */
function takeStop(cpu: Processor): Stop | undefined {
  const { stop, watchedWrite } = cpu;
  cpu.watchedWrite = undefined;
  if (watchedWrite !== undefined) return { reason: 'watchpoint', address: watchedWrite };
  cpu.stop = undefined;
  return stop;
}

function runOneInstruction(cpu: Processor, observer: RunOptions['observer']): void {
  const pc = cpu.registers[PC] >>> 0;
  if (cpu.psl & PSL_T) cpu.psl |= PSL_TP;
  cpu.beginSlice(1);
  if (cpu.step()) observer?.(pc, cpu.registers[PC] >>> 0);
}
