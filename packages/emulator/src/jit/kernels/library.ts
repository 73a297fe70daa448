import { checksumKernels, type ChecksumKernelName } from './checksum-kernels';
import { decimalKernels, type DecimalKernelName } from './decimal';
import { hKernels, type HKernelName } from './floating/h-kernels';
import type { KernelDefinition } from './kernel';
import { moveKernels, type MoveKernelName } from './move-kernels';
import { pageKernels, type PageKernelName } from './page-kernels';
import { searchKernels, type SearchKernelName } from './search-kernels';

/** Each kernel is described where it is defined. */
export type KernelName =
  PageKernelName | MoveKernelName | SearchKernelName | ChecksumKernelName | DecimalKernelName | HKernelName;

export type KernelLibrary = Readonly<Record<KernelName, KernelDefinition>>;

export function allKernels(): KernelLibrary {
  return {
    ...pageKernels(),
    ...moveKernels(),
    ...searchKernels(),
    ...checksumKernels(),
    ...decimalKernels(),
    ...hKernels(),
  };
}
