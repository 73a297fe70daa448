import {
  call,
  defineFunction,
  encodeModule,
  type Code,
  type Environment,
  type FunctionDefinition,
  type Import,
  type Locals,
} from '../../wasm';
import type { AddressSpace } from '../contract/context';
import { constantFor, Kernel } from '../kernels/kernel';
import { allKernels, kernelKey, type KernelName } from './kernel-library';

interface Options {
  readonly imports?: readonly Import[];
  /** Those that can be imported too, after the others. */
  readonly kernels?: readonly Import[];
  readonly exportsKernels?: boolean;
}

/** Gathers functions into one module, with the kernels that they call. */
export class ModuleWriter {
  readonly #imports: readonly Import[];
  readonly #functions: FunctionDefinition[] = [];
  /** Of the kernels, by key. A kernel that is imported is not written. */
  readonly #indexes = new Map<string, number>();
  /** The indexes of the imported kernels that nothing calls. */
  readonly #unused = new Set<number>();
  readonly #exportsKernels: boolean;

  constructor(
    readonly space: AddressSpace,
    { imports = [], kernels = [], exportsKernels = false }: Options,
  ) {
    this.#imports = [...imports, ...kernels];
    this.#exportsKernels = exportsKernels;
    kernels.forEach(({ name }, at) => {
      this.#indexes.set(name, imports.length + at);
      this.#unused.add(imports.length + at);
    });
  }

  /** Sets aside places for functions that may call one another. Returns the index of the first. */
  reserve(count: number): number {
    const first = this.#imports.length + this.#functions.length;
    this.#functions.length += count;
    return first;
  }

  define(index: number, definition: FunctionDefinition): void {
    this.#functions[index - this.#imports.length] = definition;
  }

  /** Returns the function's index. It is exported if it has a name. */
  addFunction(locals: Locals, body: Code, name?: string): number {
    const index = this.reserve(1);
    this.define(index, defineFunction(name, locals, body));
    return index;
  }

  callKernel(name: KernelName, operands: readonly Code[]): Code {
    return call(this.kernelIndex(name, constantFor(allKernels()[name], operands)), ...operands);
  }

  /** A kernel is written when it is first wanted, and again for each constant that it is specialised on. */
  kernelIndex(name: KernelName, constant: number | undefined): number {
    const key = kernelKey(name, constant);
    let index = this.#indexes.get(key);
    if (index === undefined) {
      const definition = allKernels()[name];
      const kernel = new Kernel(this, definition);
      const parameters = kernel.locals.parameters.map((local, at) =>
        at === definition.specialised ? (constant ?? local) : local,
      );
      // For an export with several results, the host would compile an adapter at every start.
      const isExported = this.#exportsKernels && definition.signature.results.length <= 1;
      index = this.addFunction(
        kernel.locals,
        definition.body(kernel, parameters),
        isExported ? key : undefined,
      );
      this.#indexes.set(key, index);
    }
    this.#unused.delete(index);
    return index;
  }

  encode(environment: Environment): Uint8Array<ArrayBuffer> {
    // The host compiles an adapter for each signature that is imported, so the first import stands in for an unused kernel.
    const imports = this.#imports.map((each, index) => (this.#unused.has(index) ? this.#imports[0] : each));
    return encodeModule({ ...environment, imports, functions: this.#functions });
  }
}
