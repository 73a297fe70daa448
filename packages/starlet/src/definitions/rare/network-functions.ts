import { symbolTable } from '../table';

/** A database's number, and the names of its fields that are bits, longwords and strings. */
type Database = readonly [number: number, bits: string, longwords: string, strings: string];

/** The fields of each type are numbered in a run, from these. */
const FIRST_INDEX = [1, 16, 64];
const TYPE_POSITION = 16;
const DATABASE_POSITION = 24;

// prettier-ignore
const DATABASES: Readonly<Record<string, Database>> = {
  LNI: [1, 'LCK ALI',
    'ADD ACL ITI OTI STA MLK DFA DWE IAT RFA ETY RTI RSI SAD MAD MLN MCO MHO MVI MBU BUS LPC LPL LPD DAC DPX PIQ LPH BRT MAR MBE MBR AMC AMH SBS ALA ALM',
    'COL NAM CNT IDE MVE NVE RVE PHA'],
  NDI: [2, 'LCK LOO REA',
    'TAD CTA ADD CTI ACL DEL DTY DCO DHO SDV CPU STY DAD DCT OHO IHO ACC PRX NND SNV INB',
    'COL HAC CNT NNA SLI SPA LOA SLO TLO SID DUM SDU NLI DLI PUS PAC PPW NUS NAC NPW RPA TPA DFL HWA LPA NNN LAA LAP'],
  OBI: [3, 'LCK SET ALO ALI', 'LPR HPR UCB CHN NUM PID PRX', 'COL ZNA SFI IAC NAM FID USR ACC PSW'],
  CRI: [4, 'LCK SER BLK VER_FILL DLM',
    'OWPID CTA SRV STA SUB LCT PNA BLO COS HET LIT MRC RCT POL PLS USE TYP CHN MBL MWI TRI BBT TRT MRB MTR ACB ACI IAB IAI IAT DYB DYI DYT DTH MST XPT MRT RPR DRT VER',
    'COL NAM VMSNAM CHR CNT P2P LOO PNN NUM DTE DEVNAM NET'],
  PLI: [5, 'LCK SER DUP CON CLO SWI HNG',
    'CTA STA SUB LCT PRO STI HTI MBL MRT MWI SLT DDT DLT SRT BFN BUS PLVEC RTT MOD LPC LPL LPD EPT LNS BFS TPI',
    'COL NAM VMSNAM CHR CNT MCD HWA DEVNAM NET'],
  EFI: [6, 'LCK', 'SIN SP1 B1 B2', 'COL EVE SB1 SB2 SB3'],
  ESI: [7, 'LCK', 'SNK STA SP1 B1 B2', 'COL LNA SB1 SB2 SB3'],
  LLI: [8, 'LCK', 'DLY STA LLN RLN PNA PID IPID XWB CNT', 'COL USR PRC PNN RID'],
  XNI: [9, 'LCK MNS_FILL', 'CAT CLT DBL DWI MBL MCL MRS MST MWI RST STT', 'COL NETENT PROF'],
  XGI: [10, 'LCK', 'GNM GTY', 'COL GRP GDT GNT'],
  XDI: [11, 'LCK', 'ACH ASW CTM MCH STA SUB MCI CAT CLT DBL DWI MBL MCL MRS MST MWI RST STT MODE ITT',
    'COL DTE CHN LIN DNT CNT'],
  XS5: [12, 'LCK', 'MCI STA ACI CTM', 'COL CNT'],
  XD5: [13, 'LCK', 'PRI SAD NOD RED', 'COL DST CMK CVL GRP SDTE OBJ FIL USR PSW ACC CDTE RDTE NET EMK EVL ACL IDTE'],
  XS9: [14, 'LCK', 'MCI STA ACI CTM', 'COL CNT'],
  XD9: [15, 'LCK', 'PRI SAD NOD RED', 'COL DST CMK CVL GRP SDTE OBJ FIL USR PSW ACC CDTE RDTE NET EMK EVL ACL IDTE'],
  XTI: [16, 'LCK', 'STA BFZ CPL MBK MBF MVR', 'COL FNM'],
  XTT: [17, 'LCK', 'TST CPS', 'COL TPT'],
  SPI: [18, 'LCK PRL', 'PID IRP CHN RNA', 'COL ACS RID SFI NCB PNM'],
  AJI: [19, 'LCK REA RRA', 'ADD TYP LIT BLO RPR', 'COL NNA CIR'],
  ARI: [20, 'LCK REA', 'ADD DCO DHO NND', 'COL DLI'],
  XDTE: [21, 'LCK', '', 'COL NET DTE ID ACL'],
  SDI: [26, 'LCK', 'SUB PID', 'COL CIR PHA PRC'],
  XAI: [27, 'LCK', 'NDA', 'COL NET USR PSW ACC NOD'],
};

function databaseSymbols(): Record<string, number> {
  const symbols: Record<string, number> = {};
  for (const [database, [number, ...types]] of Object.entries(DATABASES)) {
    symbols[`C_DB_${database}`] = number;
    for (const [type, names] of types.entries()) {
      const first = (number << DATABASE_POSITION) + (type << TYPE_POSITION) + FIRST_INDEX[type];
      names.match(/\w+/g)?.forEach((name, index) => (symbols[`C_${database}_${name}`] = first + index));
    }
  }
  return symbols;
}

/** $NFBDEF: the function block of DECnet's IO$_ACPCONTROL, and the fields of its databases. */
// prettier-ignore
export const NFB = symbolTable(() => ({
  values: {
    B_FCT: 0, B_FLAGS: 1, B_DATABASE: 2, B_OPER: 3, L_SRCH_KEY: 4, L_SRCH2_KEY: 8, B_OPER2: 12, B_MBZ1: 13,
    W_CELL_SIZE: 14, L_FLDID: 16, L_PARAM_ID: 0, L_LNG_VALUE: 0, L_BIT_VALUE: 0, W_STR_COUNT: 0, B_STR_TEXT: 2,
    C_DECLNAME: 21, C_DECLOBJ: 22, C_DECLSERV: 23, C_LOGEVENT: 28, C_READEVENT: 29, C_FC_DELETE: 33,
    C_FC_SHOW: 34, C_FC_SET: 35, C_FC_CLEAR: 36, C_FC_ZERCOU: 37, C_FC_LOOP: 38, C_OP_EQL: 0, C_OP_GTRU: 1,
    C_OP_LSSU: 2, C_OP_NEQ: 3, C_OP_FNDMIN: 4, C_OP_FNDMAX: 5, C_OP_FNDPOS: 6, C_TYP_BIT: 0, C_TYP_V: 0,
    C_TYP_LNG: 1, C_TYP_L: 1, C_TYP_STR: 2, C_TYP_S: 2, C_ENDOFLIST: 0, C_WILDCARD: 1, C_CTX_SIZE: 64,
    ERR_FCT: 1, ERR_DB: 2, ERR_P1: 3, ERR_P2: 4, ERR_P3: 5, ERR_P4: 6, ERR_P5: 7, ERR_P6: 8, ERR_CELL: 9,
    ERR_OPER: 10, ERR_SRCH: 11, ERR_SRCH2: 12, ERR_OPER2: 13, ERR_FLAGS: 14,
    ...databaseSymbols(),
  },
  constants: { LENGTH: 16 },
  bits: { ERRUPD: 0, MULT: 1, NOCTX: 2, INX: [0, 16], TYP: [TYPE_POSITION, 2], DB: [DATABASE_POSITION, 8] },
}));
