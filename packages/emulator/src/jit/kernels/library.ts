import { decimalKernels, type DecimalKernelName } from './decimal-kernels';
import { editKernel } from './edit-kernel';
import { hKernels, type HKernelName } from './h-kernels';
import type { KernelDefinition } from './kernel';
import { moveKernels, type MoveKernelName } from './move-kernels';
import { pageKernels, type PageKernelName } from './page-kernels';
import { searchKernels, type SearchKernelName } from './search-kernels';
import { wideDecimalKernels, type WideKernelName } from './wide-decimal-kernels';

/** Each kernel is described where it is defined. */
export type KernelName =
  | PageKernelName
  | MoveKernelName
  | SearchKernelName
  | DecimalKernelName
  | WideKernelName
  | HKernelName
  | 'edit';

export type KernelLibrary = Readonly<Record<KernelName, KernelDefinition>>;

export function allKernels(): KernelLibrary {
  return {
    ...pageKernels(),
    ...moveKernels(),
    ...searchKernels(),
    ...decimalKernels(),
    ...wideDecimalKernels(),
    ...hKernels(),
    edit: editKernel(),
  };
}
