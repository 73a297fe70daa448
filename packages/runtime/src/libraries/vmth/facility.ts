import { blasRoutines } from './blas';
import { elementwiseRoutines } from './elementwise';
import { recurrenceRoutines } from './recurrences';
import type { Facility } from '../../core/routine';

/** The mathematics of the vector processor: the vector forms of MTH$ and OTS$, and BLAS1$. */
export const vmthFacility: Facility = () => [blasRoutines(), elementwiseRoutines(), recurrenceRoutines()];
