import { PC } from '@vaxkit/isa';
import { currentMode } from '../architecture/psl';
import { tableOf } from '../memory/translation-buffer';
import { isInterruptDue } from '../privileged/interrupts';
import type { Processor } from '../processor/processor';
import { BUDGET_CELL } from '../state';
import type { CodeCache } from './cache/code-cache';
import { moveCodesToCells, moveCodesToPsl, suitsCompiledCode } from './contract/cells';
import { contextOf } from './contract/context';
import type { Core } from './core';
import {
  DEPARTURES_OFFSET,
  ENDING_OFFSET,
  INTERPRETED_OFFSET,
  MID_BLOCK_OFFSET,
  SCATTER_OFFSET,
  SPACE_OFFSET,
  STOPPED_AT_OFFSET,
  TABLE_OFFSET,
  TERMS_OFFSET,
  TIME_OFFSET,
} from './contract/core-cells';
import { Ending, Terms } from './contract/dispatch';
import type { Counters } from './statistics';
import { describeOperands } from './supervisor/operand-table';

/**
 * The host optimises a function in the background, but a call that is under way stays on the baseline
 * code. WebAssembly therefore returns after a share of the instructions that have run so far, within these bounds.
 */
const FUEL_SHARE = 1 / 8;
const MIN_FUEL = 1 << 18;
const MAX_FUEL = 1 << 20;

/** How deeply the program's calls may nest on the host's stack. Beyond that they all return, and start afresh. */
const MAX_NESTED_CALLS = 96;
/** No context is this, so the outermost dispatcher awaits nothing. */
const NO_CONTEXT = 0;

/** In place of an `Ending`: an instruction that a region had the interpreter run has changed too much to go on. */
const DISTURBED = -1;

/** Passes the processor to WebAssembly and back. */
export class Runner {
  readonly #cells: Int32Array;
  /** The part of the budget that is not in the running code's fuel. */
  #reserve = 0;
  /** The fuel that was left when a call of the interpreter ended the running code, or -1. */
  #abandonedFuel = -1;
  readonly #cpu: Processor;
  readonly #core: Core;
  readonly #cache: CodeCache;
  readonly #counters: Counters;

  constructor(cpu: Processor, core: Core, cache: CodeCache, counters: Counters) {
    this.#cpu = cpu;
    this.#core = core;
    this.#cache = cache;
    this.#counters = counters;
    this.#cells = cpu.state.cells;
  }

  /** Runs from PC on these `Terms`, and returns the `Ending`. PC is no site if it is `midBlock`. The PSL must suit. */
  run(terms: number, midBlock: number): number {
    const cells = this.#cells;
    const counters = this.#counters;
    const cpu = this.#cpu;
    const { context, scatterMask, table } = cpu.memory;
    const { instructionCount } = cpu;
    const fuel = Math.min(
      cpu.budget,
      MAX_FUEL,
      Math.max(MIN_FUEL, Math.floor(instructionCount * FUEL_SHARE)),
    );
    this.#reserve = cpu.budget - fuel;
    this.#abandonedFuel = -1;
    cells[TABLE_OFFSET >> 2] = table - tableOf(0);
    cells[SCATTER_OFFSET >> 2] = scatterMask;
    cells[SPACE_OFFSET >> 2] = contextOf(context, 0);
    moveCodesToCells(cells);
    const isLast = this.#reserve === 0 && !(terms & Terms.regionsOnly);
    cells[TERMS_OFFSET >> 2] = isLast ? terms | Terms.spendsAllFuel : terms;
    cells[MID_BLOCK_OFFSET >> 2] = midBlock;
    cells[STOPPED_AT_OFFSET >> 2] = fuel;
    cells[TIME_OFFSET >> 2] = instructionCount + fuel;
    cells[INTERPRETED_OFFSET >> 2] = cells[DEPARTURES_OFFSET >> 2] = 0;
    // A region that bails out does not say so.
    cells[ENDING_OFFSET >> 2] = Ending.slowPath;
    // Only the reference interpreter marks the watched bytes of a page that it translates.
    const isSupervised = scatterMask !== 0 && !cpu.memory.hasWatchpoints;
    if (isSupervised) describeOperands(cpu);
    const left = ~(isSupervised ? this.#core.supervise : this.#core.dispatch)(
      0,
      NO_CONTEXT,
      fuel,
      MAX_NESTED_CALLS,
    );
    const interpreted = cells[INTERPRETED_OFFSET >> 2];
    counters.interpretedInstructions += interpreted;
    counters.exits.unknownCode += cells[DEPARTURES_OFFSET >> 2];
    if (this.#abandonedFuel >= 0) {
      counters.executedInstructions += fuel - this.#abandonedFuel - interpreted;
      counters.exits.interpreter++;
      return DISTURBED;
    }
    this.#takeProcessorBack();
    cells[BUDGET_CELL] = this.#reserve + left;
    if (isSupervised && isInterruptDue(cpu)) cpu.endSlice();
    counters.executedInstructions += fuel - left - interpreted;
    const ending = cells[ENDING_OFFSET >> 2];
    if (ending === Ending.slowPath) counters.exits.slowPath++;
    else if (ending === Ending.region) counters.exits.budget++;
    return ending;
  }

  /** Compiled code calls this for an instruction that it does not do itself. Returns 1 if that code must end. */
  interpret(address: number, next: number, fuel: number, code: number): number {
    const cache = this.#cache;
    const cells = this.#cells;
    const cpu = this.#cpu;
    const budget = this.#reserve + fuel;
    const { generation } = cache;
    this.#takeProcessorBack();
    const context = contextOf(cpu.memory.context, cpu.psl);
    cells[BUDGET_CELL] = budget;
    cpu.registers[PC] = address;
    cpu.step();
    this.#counters.interpreterCalls.add(code);
    const undisturbed =
      cpu.budget > 0 &&
      cpu.budget === budget - 1 &&
      cache.generation === generation &&
      cpu.registers[PC] === next;
    if (undisturbed && contextOf(cpu.memory.context, cpu.psl) === context && suitsCompiledCode(cpu.psl)) {
      moveCodesToCells(cells);
      this.#counters.executedInstructions--;
      return 0;
    }
    this.#abandonedFuel = fuel;
    return 1;
  }

  /** WebAssembly keeps the condition codes apart, and may have changed the mode. */
  #takeProcessorBack(): void {
    const cells = this.#cells;
    const cpu = this.#cpu;
    moveCodesToPsl(cells);
    cpu.memory.setMode(currentMode(cpu.psl));
  }
}
