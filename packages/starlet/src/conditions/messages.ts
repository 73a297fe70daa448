import { STS } from '../definitions/calling-standard';
import type { SymbolTable } from '../definitions/table';
import { CLI_STATUS, CLI_TEXTS } from './command-language';
import { CVT_STATUS, CVT_TEXTS } from './conversion';
import { FDL_STATUS, FDL_TEXTS } from './file-definition';
import { FOR, FOR_TEXTS } from './fortran';
import { LBR_STATUS, LBR_TEXTS } from './librarian';
import { RMS, RMS_TEXTS } from './rms';
import { LIB, LIB_TEXTS, MTH, MTH_TEXTS, OTS, OTS_TEXTS, STR, STR_TEXTS } from './run-time-library';
import { SMG_STATUS, SMG_TEXTS } from './screen-management';
import { SHR, SHR_TEXTS } from './shared';
import { SOR, SOR_TEXTS } from './sorting';
import { SS } from './system';
import { SS_TEXTS } from './system-texts';

/** What $GETMSG knows of a condition value. */
export interface Message {
  /** The name that follows the percent sign; `NONAME` for a shared message of an unknown facility. */
  readonly facility: string;
  readonly ident: string;
  /** A control string for $FAO. */
  readonly text: string;
  /** How many arguments the text takes. */
  readonly faoCount: number;
  /** The byte that /USER_VALUE sets. */
  readonly userValue: number;
}

/** A table of statuses, and their texts as lines of `IDENT text`. */
type Source = readonly [statuses: SymbolTable, texts: string];

const SHARED_SOURCES: readonly Source[] = [
  [SS, SS_TEXTS],
  [SHR, SHR_TEXTS],
];

const FACILITIES: Readonly<Record<number, { name: string; source?: Source }>> = {
  0: { name: 'SYSTEM' },
  1: { name: 'RMS', source: [RMS, RMS_TEXTS] },
  3: { name: 'CLI', source: [CLI_STATUS, CLI_TEXTS] },
  9: { name: 'TRACE' },
  18: { name: 'SMG', source: [SMG_STATUS, SMG_TEXTS] },
  21: { name: 'LIB', source: [LIB, LIB_TEXTS] },
  22: { name: 'MTH', source: [MTH, MTH_TEXTS] },
  23: { name: 'OTS', source: [OTS, OTS_TEXTS] },
  24: { name: 'FOR', source: [FOR, FOR_TEXTS] },
  28: { name: 'SORT', source: [SOR, SOR_TEXTS] },
  36: { name: 'STR', source: [STR, STR_TEXTS] },
  38: { name: 'LBR', source: [LBR_STATUS, LBR_TEXTS] },
  180: { name: 'FDL', source: [FDL_STATUS, FDL_TEXTS] },
  1530: { name: 'CVT', source: [CVT_STATUS, CVT_TEXTS] },
};

export function facilityNumberOf(condition: number): number {
  return (condition & STS.M_FAC_NO) >>> STS.V_FAC_NO;
}

/** The name of one of VMS's own facilities, by its number. */
export function systemFacilityName(facility: number): string | undefined {
  return FACILITIES[facility]?.name;
}

/**
 * VMS's message for a condition value, whatever its severity and control bits. A value that is not
 * facility-specific takes the system's or the shared text, under the name of its own facility.
 */
export function systemMessage(condition: number): Message | undefined {
  const facility = FACILITIES[facilityNumberOf(condition)];
  const name = facility?.name ?? 'NONAME';
  if (condition & STS.M_FAC_SP) {
    return facility?.source && findIn(facility.source, condition & STS.M_COND_ID, name);
  }
  for (const source of SHARED_SOURCES) {
    const message = findIn(source, condition & STS.M_CODE, name);
    if (message) return message;
  }
  return undefined;
}

function findIn([statuses, texts]: Source, id: number, facility: string): Message | undefined {
  for (const [ident, value] of Object.entries(statuses)) {
    if ((value & STS.M_COND_ID) !== id) continue;
    const text = new RegExp(`^${ident} (.*)`, 'm').exec(texts)?.[1];
    if (text !== undefined) return { facility, ident, text, faoCount: countFaoArguments(text), userValue: 0 };
  }
  return undefined;
}

/** Good for the directives that the tables above use, which take one argument or none, or for !AD two. */
function countFaoArguments(text: string): number {
  return text.match(/!(?=[AUX][A-Z]|\+)|(?<=!)AD/g)?.length ?? 0;
}
