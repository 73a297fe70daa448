import type { Processor } from '../../processor/processor';
import { instantiate } from '../../wasm';
import { MARKS_DISTANCE_OFFSET, MODEL_OFFSET } from '../contract/core-cells';
import { coreModule } from './module';

/** The part of the JIT that is WebAssembly from the start: the dispatcher, the fast interpreter and the profile. */
export interface Core extends WebAssembly.Exports {
  /**
   * Runs from PC, in regions where the entry table knows one and else in the fast interpreter, until control is at this
   * address in this context, or until an `Ending`. See `DISPATCH`.
   */
  dispatch(address: number, context: number, fuel: number, room: number): number;
  /** Likewise under page tables, and serves misses, faults and context switches on the way. */
  supervise: Core['dispatch'];
  /** Where the record for an address lies in the state's buffer. It is added if there is none. */
  siteAt(address: number): number;
}

/** Throws if the host refuses to compile WebAssembly. */
export function createCore(
  { model, state }: Processor,
  memory: WebAssembly.Memory,
  table: WebAssembly.Table,
): Core {
  state.cells[MARKS_DISTANCE_OFFSET >> 2] = state.marksDistance;
  state.cells[MODEL_OFFSET >> 2] = model.systemIdentification;
  return instantiate(coreModule(), { memory, table }) as unknown as Core;
}
