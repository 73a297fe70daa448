import { CLI_STATUS } from './conditions/command-language';
import { CVT_STATUS } from './conditions/conversion';
import { FDL_STATUS } from './conditions/file-definition';
import { FOR } from './conditions/fortran';
import { JBC } from './conditions/job-controller';
import { LBR_STATUS } from './conditions/librarian';
import { OPC_STATUS } from './conditions/operator';
import { RMS } from './conditions/rms';
import { LIB, MTH, OTS, STR } from './conditions/run-time-library';
import { SMG_STATUS } from './conditions/screen-management';
import { SHR } from './conditions/shared';
import { SOR } from './conditions/sorting';
import { SS } from './conditions/system';
import { CHF, DSC, PLV, PSL, SF, STS } from './definitions/calling-standard';
import { CLI, CLI_SERVICE, CLI_VERB } from './definitions/command-language';
import { AT, DC, DEV, DIB, DT, DVI, DVS, MT } from './definitions/devices';
import { ATR, DMT, FAT, FCH, FIB, FID, MNT, SBK } from './definitions/file-system';
import * as imageHeader from './definitions/image-header';
import { AGN, CMB, IO, IOSB, MSG } from './definitions/input-output';
import {
  CVT,
  LBR,
  LIB_CLI,
  LIB_DATE,
  LIB_DCF,
  LIB_FIL,
  LIB_FIS,
  LIB_VM,
  LIB_WAIT,
  TPA,
} from './definitions/library-arguments';
import * as objectLanguage from './definitions/object-language';
import { ACC, ACR, JPI, PQL, PRC, PRV, PSCAN, SCH, UAI, UIC } from './definitions/processes';
import { IPL, OP, PR, PRT, PSW, PTE, SRM, VA } from './definitions/processor';
import { NSA } from './definitions/rare/auditing';
import { DST } from './definitions/rare/debug-records';
import { NMA, XM } from './definitions/rare/network';
import { NFB } from './definitions/rare/network-functions';
import * as symbols from './definitions/rare/object-symbols';
import { QUI, SJC } from './definitions/rare/queues';
import { SECSRV } from './definitions/rare/security-server';
import * as xab from './definitions/rms-attributes';
import { FAB, NAM, RAB, RME } from './definitions/rms-blocks';
import { SCR, SMG, SMG_CAPABILITY } from './definitions/screen-management';
import * as security from './definitions/security';
import {
  EFN,
  FSCN,
  ICC,
  ILE3,
  LCK,
  LKI,
  LKSB,
  LNM,
  OPC,
  RSDM,
  SEC,
  SECID,
} from './definitions/service-arguments';
import { SYI } from './definitions/system-information';
import { symbolName, symbolTable, type SymbolTable } from './definitions/table';
import { BRK, PTD, TRM, TT, TT2 } from './definitions/terminal';
import { CRE, FDL, HLP, INIT, LHI, MAIL, MODULE_HEADER } from './definitions/utilities';

type Tables = Readonly<Record<string, SymbolTable>>;

/** A group for each table, under its prefix. */
const eachAlone = (tables: Tables): Record<string, Tables> =>
  Object.fromEntries(Object.entries(tables).map(([prefix, table]) => [prefix, { [prefix]: table }]));

/** The command reads the folder `rare` when one of its names is first used, so no name is used until its table is. */
const rare = (table: () => SymbolTable): SymbolTable => symbolTable(() => ({ values: table() }));

const { OBJ, ...commonRecords } = objectLanguage;
// prettier-ignore
const objectRecords = {
  ...commonRecords,
  EPMM: rare(() => symbols.EPMM), EPMV: rare(() => symbols.EPMV), IDC: rare(() => symbols.IDC),
  LEPM: rare(() => symbols.LEPM), LPRO: rare(() => symbols.LPRO), LSDF: rare(() => symbols.LSDF),
  LSRF: rare(() => symbols.LSRF), PROM: rare(() => symbols.PROM), PROV: rare(() => symbols.PROV),
  SDFM: rare(() => symbols.SDFM), SDFV: rare(() => symbols.SDFV),
};

/** What each $xxxDEF macro defines: its tables, by prefix. */
// prettier-ignore
const GROUPS: Readonly<Record<string, Tables>> = {
  ...eachAlone({
    ACC, ATR, BRK, CHF, CLI, CMB, DEV, DIB, DMT, DSC, DVI, DVS, EFN, FAB, FAT, FCH, FDL, FIB, FID, FSCN,
    HLP, INIT, IO, IOSB, IPL, JPI, LBR, LCK, LIB, LKI, LNM, MAIL, MNT, MSG, MT, MTH, NAM, OP, OPC, OTS,
    PLV, PQL, PR, PRC, PRT, PRV, PSCAN, PSL, PSW, PTE, RAB, RME, RMS, SBK, SCR, SEC, SF, SHR, SMG, SRM,
    ACR, AGN, FOR, ICC, LKSB, PTD, RSDM, SECID,
    CRE, CVT, LHI, SOR, STR, STS, SYI, TPA, TRM, TT2, UAI, UIC, VA, ...imageHeader, ...objectRecords, ...security,
    DST: rare(() => DST), NFB: rare(() => NFB), NMA: rare(() => NMA), NSA: rare(() => NSA), QUI: rare(() => QUI),
    SJC: rare(() => SJC), XM: rare(() => XM),
  }),
  CLIMSG: { CLI: CLI_STATUS }, CLISERV: { CLI: CLI_SERVICE }, CLIVERB: { CLI: CLI_VERB }, DC: { DC, DT, AT },
  FDLMSG: { FDL: FDL_STATUS }, ILE: { ILE3 }, JBCMSG: { JBC }, LIBCLI: { LIB: LIB_CLI }, LIBDCF: { LIB: LIB_DCF }, LIBDT: { LIB: LIB_DATE },
  LIBVM: { LIB: LIB_VM }, OBJ: { OBJ, ...objectRecords }, OBJREC: { OBJ }, OPCMSG: { OPC: OPC_STATUS },
  SMGMSG: { SMG: SMG_STATUS }, SMGTRMPTR: { SMG: SMG_CAPABILITY }, SS: { SS, SYSTEM: { FACILITY: 0 } },
  LIBFIL: { LIB: LIB_FIL }, LIBFIS: { LIB: LIB_FIS }, MH: { MHD: objectLanguage.MHD }, MHD: { MHD: MODULE_HEADER },
  CVTMSG: { CVT: CVT_STATUS }, LBRMSG: { LBR: LBR_STATUS }, STATE: { SCH },
  LIBWAIT: { LIB: LIB_WAIT }, SECSRVMSG: { SECSRV: rare(() => SECSRV) },
  // Older programs get the second longword of characteristics from $TTDEF.
  TT: { TT, TT2 },
  XAB: { XAB: xab.XAB_COMMON }, XABALL: { XAB: xab.XAB_ALL }, XABDAT: { XAB: xab.XAB_DAT },
  XABFHC: { XAB: xab.XAB_FHC }, XABITM: { XAB: xab.XAB_ITM }, XABKEY: { XAB: xab.XAB_KEY },
  XABPRO: { XAB: xab.XAB_PRO }, XABRDT: { XAB: xab.XAB_RDT }, XABRU: { XAB: xab.XAB_RU },
  XABSUM: { XAB: xab.XAB_SUM }, XABTRM: { XAB: xab.XAB_TRM }, XABCXF: { XAB: xab.XAB_CXF },
  XABCXR: { XAB: xab.XAB_CXR }, XABJNL: { XAB: xab.XAB_JNL },
};

const IRREGULAR_MACROS: Readonly<Record<string, string | undefined>> = {
  CVTMSG: '$CVTMSG',
  GSD: '$GSDEF',
  OPCMSG: '$OPCMSG',
  SMGMSG: '$SMGMSG',
  SMGTRMPTR: '$SMGTRMPTR',
};

/** The groups of definitions: `SS` stands for the symbols of $SSDEF. */
export function definitionGroups(): string[] {
  return Object.keys(GROUPS);
}

/** The macro that defines a group. */
export function macroOfGroup(group: string): string {
  return IRREGULAR_MACROS[group] ?? `$${group}DEF`;
}

/** The symbols of one group with their values, or nothing if there is no such group. */
export function definitionsOf(group: string): [name: string, value: number][] | undefined {
  if (!Object.hasOwn(GROUPS, group)) return undefined;
  return Object.entries(GROUPS[group]).flatMap(([prefix, table]) =>
    Object.entries(table).map(([key, value]): [string, number] => [symbolName(prefix, key), value]),
  );
}

/** The value, as an unsigned longword, that some $xxxDEF macro gives to a symbol such as `SS$_NORMAL`. */
export function definedValue(name: string): number | undefined {
  const [, prefix, key] = /^([A-Z0-9]+)\$_?([A-Z0-9][A-Z0-9_]*)$/.exec(name) ?? [];
  if (key === undefined || symbolName(prefix, key) !== name) return undefined;
  for (const tables of Object.values(GROUPS)) {
    const value: number | undefined = tables[prefix]?.[key];
    if (value !== undefined) return value >>> 0;
  }
  return undefined;
}
