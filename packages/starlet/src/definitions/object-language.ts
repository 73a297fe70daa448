import { symbolTable } from './table';

/** $OBJRECDEF: the types of record, and the limits of the language. */
// prettier-ignore
export const OBJ = symbolTable(() => ({
  values: {
    B_RECTYP: 0, B_SUBTYP: 1, B_MHD_STRLV: 2, W_MHD_RECSZ: 3, T_MHD_NAME: 5, C_HDR: 0, C_GSD: 1, C_TIR: 2,
    C_EOM: 3, C_DBG: 4, C_TBT: 5, C_LNK: 6, C_EOMW: 7, C_HDR_MHD: 0, C_HDR_LNM: 1, C_HDR_SRC: 2,
    C_HDR_TTL: 3, C_HDR_CPR: 4, C_HDR_MTC: 5, C_HDR_GTX: 6, C_GSD_PSC: 0, C_GSD_SYM: 1, C_GSD_EPM: 2,
    C_GSD_PRO: 3, C_GSD_SYMW: 4, C_GSD_EPMW: 5, C_GSD_PROW: 6, C_GSD_IDC: 7, C_GSD_ENV: 8, C_GSD_LSY: 9,
    C_GSD_LEPM: 10, C_GSD_LPRO: 11, C_GSD_SPSC: 12, C_MAXRECTYP: 7, C_MAXRECSIZ: 2048, C_STRLVL: 0,
    C_SYMSIZ: 31, C_PSCALILIM: 9, C_STOREPLIM: -1, C_GSD_SYMV: 13, C_GSD_EPMV: 14, C_GSD_PROV: 15,
    C_GSD_SYMM: 16, C_GSD_EPMM: 17, C_GSD_PROM: 18,
  },
  constants: { SUBTYP: 1 },
}));

/** $MHDEF: a header record. */
// prettier-ignore
export const MHD = symbolTable(() => ({
  values: {
    B_RECTYP: 0, B_HDRTYP: 1, B_STRLVL: 2, W_RECSIZ: 3, B_NAMLNG: 5, T_NAME: 6, C_MHD: 0, C_LNM: 1, C_SRC: 2,
    C_TTL: 3, C_CPR: 4, C_MTC: 5, C_GTX: 6, C_MAXHDRTYP: 6,
  },
}));

/** $EOMDEF: the end of a module. */
// prettier-ignore
export const EOM = symbolTable(() => ({
  values: {
    B_RECTYP: 0, B_COMCOD: 1, B_PSINDX: 2, L_TFRADR: 3, B_TFRFLG: 7, C_SUCCESS: 0, C_WARNING: 1, C_ERROR: 2,
    C_ABORT: 3,
  },
  bits: { WKTFR: 0 },
}));

/** $EOMWDEF: the same, with a word for the psect's number. */
// prettier-ignore
export const EOMW = symbolTable(() => ({
  values: { B_RECTYP: 0, B_COMCOD: 1, W_PSINDX: 2, L_TFRADR: 4, B_TFRFLG: 8 },
  bits: { WKTFR: 0 },
}));

/** $LNKDEF: a record that names a file for the linker. */
// prettier-ignore
export const LNK = symbolTable(() => ({
  values: {
    B_RECTYP: 0, B_LNKTYP: 1, W_FLAGS: 2, W_NAMLNG: 4, T_NAME: 6, C_OLB: 0, C_SHR: 1, C_OLI: 2, C_OBJ: 3,
    C_SHA: 4, C_MAXRECTYP: 4,
  },
  bits: { SELSER: 0, LIBSRCH: 1 },
}));

/** $GSDEF: the types of entry in the global symbol directory. */
// prettier-ignore
export const GSD = symbolTable(() => ({
  values: {
    B_RECTYP: 0, B_GSDTYP: 1, C_PSC: 0, C_SYM: 1, C_EPM: 2, C_PRO: 3, C_SYMW: 4, C_EPMW: 5, C_PROW: 6, C_IDC: 7, C_ENV: 8,
    C_LSY: 9, C_LEPM: 10, C_LPRO: 11, C_SPSC: 12, C_SYMV: 13, C_EPMV: 14, C_PROV: 15,
    C_SYMM: 16, C_EPMM: 17, C_PROM: 18, C_MAXRECTYP: 18,
  },
  constants: { ENTRIES: 1 },
}));

/** $GPSDEF: a psect. */
// prettier-ignore
export const GPS = symbolTable(() => ({
  values: { B_GSDTYP: 0, B_ALIGN: 1, W_FLAGS: 2, L_ALLOC: 4, B_NAMLNG: 8, T_NAME: 9, S_NAME: 31 },
  constants: { NAME: 9 },
  bits: { PIC: 0, LIB: 1, OVR: 2, REL: 3, GBL: 4, SHR: 5, EXE: 6, RD: 7, WRT: 8, VEC: 9, NOMOD: 10, COM: 11 },
}));

/** $SGPSDEF: a psect of a shareable image. */
// prettier-ignore
export const SGPS = symbolTable(() => ({
  values: { B_GSDTYP: 0, B_ALIGN: 1, W_FLAGS: 2, L_ALLOC: 4, L_BASE: 8, B_NAMLNG: 12, T_NAME: 13, S_NAME: 31 },
  constants: { NAME: 13 },
  bits: { PIC: 0, LIB: 1, OVR: 2, REL: 3, GBL: 4, SHR: 5, EXE: 6, RD: 7, WRT: 8, VEC: 9, NOMOD: 10, COM: 11 },
}));

/** $GSYDEF: what all global symbols begin with. */
// prettier-ignore
export const GSY = symbolTable(() => ({
  values: { B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2 },
  bits: { WEAK: 0, DEF: 1, UNI: 2, REL: 3, COMM: 4 },
}));

/** $SRFDEF: a reference to a symbol. */
// prettier-ignore
export const SRF = symbolTable(() => ({
  values: { B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, B_NAMLNG: 4, T_NAME: 5, S_NAME: 31 },
  constants: { NAME: 5 },
}));

/** $SDFDEF: a symbol's definition. */
// prettier-ignore
export const SDF = symbolTable(() => ({
  values: { B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, B_PSINDX: 4, L_VALUE: 5, B_NAMLNG: 9, T_NAME: 10, S_NAME: 31 },
  constants: { NAME: 10 },
}));

/** $SDFWDEF: the same, with a word for the psect's number. */
// prettier-ignore
export const SDFW = symbolTable(() => ({
  values: { B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, W_PSINDX: 4, L_VALUE: 6, B_NAMLNG: 10, T_NAME: 11, S_NAME: 31 },
  constants: { NAME: 11 },
}));

/** $EPMDEF: an entry point. */
// prettier-ignore
export const EPM = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, B_PSINDX: 4, L_ADDRS: 5, W_MASK: 9, B_NAMLNG: 11, T_NAME: 12, S_NAME: 31,
  },
  constants: { NAME: 12 },
}));

/** $EPMWDEF: the same, with a word for the psect's number. */
// prettier-ignore
export const EPMW = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, W_PSINDX: 4, L_ADDRS: 6, W_MASK: 10, B_NAMLNG: 12, T_NAME: 13, S_NAME: 31,
  },
  constants: { NAME: 13 },
}));

/** $PRODEF: a procedure. */
// prettier-ignore
export const PRO = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, B_PSINDX: 4, L_ADDRS: 5, W_MASK: 9, B_NAMLNG: 11, T_NAME: 12, S_NAME: 31,
  },
  constants: { NAME: 12 },
}));

/** $PROWDEF: the same, with a word for the psect's number. */
// prettier-ignore
export const PROW = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, W_PSINDX: 4, L_ADDRS: 6, W_MASK: 10, B_NAMLNG: 12, T_NAME: 13, S_NAME: 31,
  },
  constants: { NAME: 13 },
}));

/** $FMLDEF: the counts of a procedure's arguments. */
// prettier-ignore
export const FML = symbolTable(() => ({
  values: { B_MINARGS: 0, B_MAXARGS: 1 },
  constants: { SIZE: 2 },
}));

/** $ARGDEF: one of those arguments. */
// prettier-ignore
export const ARG = symbolTable(() => ({
  values: { B_VALCTL: 0, B_BYTECNT: 1, C_UNKNOWN: 0, C_VALUE: 1, C_REF: 2, C_DESC: 3 },
  constants: { SIZE: 2 },
  bits: { PASSMECH: [0, 2] },
}));

/** $ENVDEF: an environment. */
// prettier-ignore
export const ENV = symbolTable(() => ({
  values: { B_GSDTYP: 0, W_FLAGS: 1, W_ENVINDX: 3, B_NAMLNG: 5, T_NAME: 6 },
  bits: { DEF: 0, NESTED: 1 },
}));

/** $LSYDEF: what all module-local symbols begin with. */
// prettier-ignore
export const LSY = symbolTable(() => ({
  values: { B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, W_ENVINDX: 4 },
  bits: { WEAK: 0, DEF: 1, UNI: 2, REL: 3 },
}));

/** $TIRDEF: the commands of text records. */
// prettier-ignore
export const TIR = symbolTable(() => ({
  values: {
    C_STA_GBL: 0, C_STA_SB: 1, C_STA_SW: 2, C_STA_LW: 3, C_STA_PB: 4, C_STA_PW: 5, C_STA_PL: 6, C_STA_UB: 7,
    C_STA_UW: 8, C_STA_BFI: 9, C_STA_WFI: 10, C_STA_LFI: 11, C_STA_EPM: 12, C_STA_CKARG: 13, C_STA_WPB: 14,
    C_STA_WPW: 15, C_STA_WPL: 16, C_STA_LSY: 17, C_STA_LIT: 18, C_STA_LEPM: 19, C_STO_SB: 20, C_STO_SW: 21,
    C_STO_L: 22, C_STO_BD: 23, C_STO_WD: 24, C_STO_LD: 25, C_STO_LI: 26, C_STO_PIDR: 27, C_STO_PICR: 28,
    C_STO_RSB: 29, C_STO_RSW: 30, C_STO_RL: 31, C_STO_VPS: 32, C_STO_USB: 33, C_STO_USW: 34, C_STO_RUB: 35,
    C_STO_RUW: 36, C_STO_B: 37, C_STO_W: 38, C_STO_RB: 39, C_STO_RW: 40, C_STO_RIVB: 41, C_STO_PIRR: 42,
    C_OPR_NOP: 50, C_OPR_ADD: 51, C_OPR_SUB: 52, C_OPR_MUL: 53, C_OPR_DIV: 54, C_OPR_AND: 55, C_OPR_IOR: 56,
    C_OPR_EOR: 57, C_OPR_NEG: 58, C_OPR_COM: 59, C_OPR_INSV: 60, C_OPR_ASH: 61, C_OPR_USH: 62, C_OPR_ROT: 63,
    C_OPR_SEL: 64, C_OPR_REDEF: 65, C_OPR_DFLIT: 66, C_CTL_SETRB: 80, C_CTL_AUGRB: 81, C_CTL_DFLOC: 82,
    C_CTL_STLOC: 83, C_CTL_STKDL: 84, C_MINSTACOD: 0, C_MAXSTACOD: 19, C_MINSTOCOD: 20, C_MAXSTOCOD: 42,
    C_MINOPRCOD: 50, C_MAXOPRCOD: 66, C_MINCTLCOD: 80, C_MAXCTLCOD: 84,
  },
}));
