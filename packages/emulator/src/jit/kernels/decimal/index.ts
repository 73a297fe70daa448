import type { KernelDefinition } from '../kernel';
import { editKernel } from './edit';
import { limbKernels, type LimbKernelName } from './limbs';
import { productKernels, type ProductKernelName } from './products';
import { decimalStringKernels, type DecimalLoad, type DecimalStore } from './strings';
import { sumKernels, type SumKernelName } from './sums';

export type DecimalKernelName =
  | DecimalLoad
  | DecimalStore
  | SumKernelName
  | ProductKernelName
  | LimbKernelName
  | 'edit';

export function decimalKernels(): Record<DecimalKernelName, KernelDefinition> {
  return {
    ...decimalStringKernels(),
    ...sumKernels(),
    ...productKernels(),
    ...limbKernels(),
    edit: editKernel(),
  };
}
