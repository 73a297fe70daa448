import type { Import } from '../../wasm';
import { checksumKernels, type ChecksumKernelName } from '../kernels/checksum-kernels';
import { decimalKernels, type DecimalKernelName } from '../kernels/decimal';
import { hKernels, type HKernelName } from '../kernels/floating/h-kernels';
import type { KernelDefinition } from '../kernels/kernel';
import { moveKernels, type MoveKernelName } from '../kernels/move-kernels';
import { pageKernels, type PageKernelName } from '../kernels/page-kernels';
import { searchKernels, type SearchKernelName } from '../kernels/search-kernels';

/** Each kernel is described where it is defined. */
export type KernelName =
  | PageKernelName
  | MoveKernelName
  | SearchKernelName
  | ChecksumKernelName
  | DecimalKernelName
  | HKernelName;

export type KernelLibrary = Readonly<Record<KernelName, KernelDefinition>>;

let library: KernelLibrary | undefined;

/** They are the same for every machine. */
export function allKernels(): KernelLibrary {
  return (library ??= {
    ...pageKernels(),
    ...moveKernels(),
    ...searchKernels(),
    ...checksumKernels(),
    ...decimalKernels(),
    ...hKernels(),
  });
}

/** Names a kernel that may be specialised on a constant. */
export function kernelKey(name: KernelName, constant: number | undefined): string {
  return `${name} ${constant ?? ''}`;
}

/** Those of these names that are the keys of kernels. */
export function kernelsAmong(names: readonly string[]): Import[] {
  const definitions: Partial<Record<string, KernelDefinition>> = allKernels();
  return names.flatMap((name) => {
    const definition = definitions[name.split(' ')[0]];
    return definition ? { name, signature: definition.signature } : [];
  });
}
