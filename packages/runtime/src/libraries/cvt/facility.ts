import { conversionRoutines } from './conversion';
import { portableConversionRoutines } from './portable-conversion';
import type { Facility } from '../../core/routine';

/** CVT$: floating numbers in the formats of other machines. */
export const cvtFacility: Facility = () => [conversionRoutines, portableConversionRoutines];
