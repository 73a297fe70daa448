import type { State } from '../state';
import type { Import } from '../wasm';
import type { Compilation } from './cache/compilation';
import type { AddressSpace } from './contract/context';
import { INTERPRET, NESTED_DISPATCH, REGION } from './contract/dispatch';
import {
  NEEDS_INTERPRETER,
  NEEDS_KERNELS,
  RESULT_CODE_END,
  RESULT_CODE_START,
  RESULT_ENABLES,
  RESULT_LISTS,
} from './contract/exchange';
import { allKernels, kernelsAmong, type KernelName } from './module/kernel-library';
import { ModuleWriter } from './module/module-writer';

/** Gathers the regions of a batch into a module, as the compiler writes them. */
export class BatchModule {
  readonly compilations: Compilation[] = [];
  /** That of the first region's function. */
  readonly firstIndex: number;
  readonly #state: State;
  readonly #writer: ModuleWriter;
  #kernelNames: readonly KernelName[] | undefined;

  /** `offered` names what can be imported. The host compiles an adapter for the interpreter, so that must be needed. */
  constructor(state: State, space: AddressSpace, offered: readonly string[], regions: number, needs: number) {
    const imports: Import[] = [{ name: 'nestedDispatch', signature: NESTED_DISPATCH }];
    if (needs & NEEDS_INTERPRETER) imports.push({ name: 'interpret', signature: INTERPRET });
    const kernels = needs & NEEDS_KERNELS ? kernelsAmong(offered) : [];
    this.#state = state;
    this.#writer = new ModuleWriter(space, { imports, kernels });
    this.firstIndex = this.#writer.reserve(regions);
  }

  /** The index of the kernel that the record at this place names. */
  kernelIndex(place: number): number {
    const { cells } = this.#state;
    this.#kernelNames ??= Object.keys(allKernels()) as KernelName[];
    return this.#writer.kernelIndex(
      this.#kernelNames[cells[place + 1]],
      cells[place] > 1 ? cells[place + 2] : undefined,
    );
  }

  /** Takes the compiler's result. */
  takeRegion(serial: number): void {
    const { bytes, cells } = this.#state;
    let place = RESULT_LISTS;
    const takeList = (): Int32Array => cells.slice(place + 1, (place += cells[place] + 1));
    const body = bytes.slice(cells[RESULT_CODE_START], cells[RESULT_CODE_END]);
    this.#writer.define(this.firstIndex + this.compilations.length, {
      name: String(serial),
      signature: REGION,
      bytes: body,
    });
    this.compilations.push({
      serial,
      enables: cells[RESULT_ENABLES],
      entries: takeList(),
      addresses: takeList(),
      ranges: takeList(),
    });
  }

  encode(): Uint8Array<ArrayBuffer> {
    return this.#writer.encode({ memoryBytes: this.#state.buffer.byteLength });
  }
}
