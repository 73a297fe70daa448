import type { FacilityEntry } from '../core/routine';
import type { Wiring } from '../core/wiring';
import { cliFacility } from '../libraries/cli/facility';
import { cmaFacility } from '../libraries/cma/facility';
import { cvtFacility } from '../libraries/cvt/facility';
import { fdlFacility } from '../libraries/fdl/facility';
import { forFacility } from '../libraries/for/facility';
import { lbrFacility } from '../libraries/lbr/facility';
import { basicFacility } from '../libraries/lib/basic-facility';
import { libFacility } from '../libraries/lib/facility';
import { mthFacility } from '../libraries/mth/facility';
import { otsFacility } from '../libraries/ots/facility';
import { scrFacility } from '../libraries/scr/facility';
import { smgFacility } from '../libraries/smg/facility';
import { sorFacility } from '../libraries/sor/facility';
import { strFacility } from '../libraries/str/facility';
import { vmthFacility } from '../libraries/vmth/facility';
import { rmsFacility } from '../rms/facility';
import { openRecordFile } from '../rms/files/record-file';
import { serviceFacility } from '../services/facility';

// The bundles load each import of this file only when its arrow function is called: see tools/build/facilities-plugin.ts.
// So use an import in no other way here, and import a facility nowhere else.

/** Every facility, with the names that it may have. A name is sought in each that matches, in this order. */
export const FACILITIES: readonly FacilityEntry[] = [
  { names: /^(SYS|LIB)\$/, load: () => basicFacility },
  { names: /^SYS\$/, load: () => serviceFacility },
  { names: /^SYS\$/, load: () => rmsFacility },
  { names: /^LIB\$/, load: () => libFacility },
  { names: /^STR\$/, load: () => strFacility },
  { names: /^(OTS|MTH|BLAS1)\$V/, load: () => vmthFacility },
  { names: /^OTS\$/, load: () => otsFacility },
  { names: /^MTH\$/, load: () => mthFacility },
  { names: /^CMA\$/, load: () => cmaFacility },
  { names: /^CVT\$/, load: () => cvtFacility },
  { names: /^FDL\$/, load: () => fdlFacility },
  { names: /^FOR\$/, load: () => forFacility },
  { names: /^(CLI|LIB|SYS)\$/, load: () => cliFacility },
  { names: /^(SCR|LIB)\$/, load: () => scrFacility },
  { names: /^LBR\$/, load: () => lbrFacility },
  { names: /^SOR\$/, load: () => sorFacility },
  { names: /^SMG\$/, load: () => smgFacility },
];

/** RMS, for a standard file that a logical name has sent to a disk. */
export const recordFileOpener = (): Wiring['openRecordFile'] => openRecordFile;
