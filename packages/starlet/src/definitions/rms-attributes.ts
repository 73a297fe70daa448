import { symbolTable } from './table';

/** $XABDEF: what several kinds of extended attribute block share. */
// prettier-ignore
export const XAB_COMMON = symbolTable(() => ({
  values: {
    B_COD: 0, B_BLN: 1, L_NXT: 4, W_RVN: 8, Q_RDT: 12, S_RDT: 8, L_RDT0: 12, L_RDT4: 16, B_BKZ: 22,
    C_CXT_VER1: 1,
  },
}));

/** $XABALLDEF: allocation. */
// prettier-ignore
export const XAB_ALL = symbolTable(() => ({
  values: {
    C_ALL: 20, B_AOP: 8, B_ALN: 9, W_VOL: 10, L_LOC: 12, L_ALQ: 16, W_DEQ: 20, B_AID: 23, W_RFI: 24, S_RFI: 6,
    W_RFI0: 24, W_RFI2: 26, W_RFI4: 28, C_ANY: 0, C_CYL: 1, C_LBN: 2, C_VBN: 3, C_RFI: 4, S_XABALLDEF: 32,
  },
  constants: { ALLLEN: 32 },
  bits: { HRD: 0, ONC: 1, CBT: 5, CTG: 7 },
}));

/** $XABDATDEF: dates and times. */
// prettier-ignore
export const XAB_DAT = symbolTable(() => ({
  values: {
    C_DAT: 18, Q_CDT: 20, S_CDT: 8, L_CDT0: 20, L_CDT4: 24, Q_EDT: 28, S_EDT: 8, L_EDT0: 28, L_EDT4: 32,
    Q_BDT: 36, S_BDT: 8, L_BDT0: 36, L_BDT4: 40, Q_RCD: 44, S_RCD: 8, L_RCD0: 44, L_RCD4: 48, Q_EFF: 52,
    S_EFF: 8, L_EFF0: 52, L_EFF4: 56, S_XABDATDEF: 60,
  },
  constants: { DATLEN: 60, DATLEN_V2: 36, DATLEN_V54: 44 },
}));

/** $XABFHCDEF: file header characteristics. */
// prettier-ignore
export const XAB_FHC = symbolTable(() => ({
  values: {
    C_FHC: 29, B_RFO: 8, B_ATR: 9, W_LRL: 10, L_HBK: 12, W_HBK0: 12, W_HBK2: 14, L_EBK: 16, W_EBK0: 16,
    W_EBK2: 18, W_FFB: 20, B_HSZ: 23, W_MRZ: 24, W_DXQ: 26, W_GBC: 28, W_VERLIMIT: 38, L_SBN: 40,
    S_XABFHCDEF: 44,
  },
  constants: { FHCLEN: 44 },
  bits: { FTN: 0, CR: 1, PRN: 2, BLK: 3 },
}));

/** $XABITMDEF: an item list. */
// prettier-ignore
export const XAB_ITM = symbolTable(() => ({
  values: {
    C_ITM: 36, L_ITEMLIST: 8, B_MODE: 12, K_SENSEMODE: 1, K_SETMODE: 2, NET_BUFFER_SIZE: 1,
    NET_BLOCK_COUNT: 2, NET_REMOTE_SYSTEM: 3, NET_REMOTE_FILE_SYSTEM: 4, NET_EXTPROT: 5, NET_SYSCAP_LOCAL: 6,
    NET_SYSCAP_REMOTE: 7, NET_DAPVER_LOCAL: 8, NET_DAPVER_REMOTE: 9, NET_LINK_TIMEOUT: 10,
    NET_DATA_CRC_ENABLE: 11, NET_LINK_CACHE_ENABLE: 12, STAT_ENABLE: 64, UCHAR: 128, UCHAR_WASCONTIG: 129,
    UCHAR_NOBACKUP: 130, UCHAR_WRITEBACK: 131, UCHAR_READCHECK: 132, UCHAR_WRITECHECK: 133,
    UCHAR_CONTIGB: 134, UCHAR_LOCKED: 135, UCHAR_CONTIG: 136, UCHAR_BADACL: 137, UCHAR_SPOOL: 138,
    UCHAR_DIRECTORY: 139, UCHAR_BADBLOCK: 140, UCHAR_MARKDEL: 141, UCHAR_NOCHARGE: 142, UCHAR_ERASE: 143,
    UCHAR_NOMOVE: 144, UCHAR_SHELVED: 145, UCHAR_NOSHELVABLE: 146, UCHAR_PRESHELVED: 147,
    STORED_SEMANTICS: 192, ACCESS_SEMANTICS: 193, RMS_EXTENSION: 194, MULTIBUFFER_COUNT: 256, NORECORD: 257,
    RECOVERY: 258, RUJVOLNAM: 259, TID: 320,
  },
  constants: { ITMLEN: 32 },
}));

/** $XABKEYDEF: a key of an indexed file. */
// prettier-ignore
export const XAB_KEY = symbolTable(() => ({
  values: {
    C_KEY: 21, B_IAN: 8, B_LAN: 9, B_DAN: 10, B_LVL: 11, B_IBS: 12, B_DBS: 13, L_RVB: 14, B_FLG: 18,
    B_DTP: 19, B_NSG: 20, B_NUL: 21, B_TKS: 22, B_REF: 23, W_MRL: 24, W_IFL: 26, W_DFL: 28, W_POS: 30,
    W_POS0: 30, W_POS1: 32, W_POS2: 34, W_POS3: 36, W_POS4: 38, W_POS5: 40, W_POS6: 42, W_POS7: 44, B_SIZ: 46,
    B_SIZ0: 46, B_SIZ1: 47, B_SIZ2: 48, B_SIZ3: 49, B_SIZ4: 50, B_SIZ5: 51, B_SIZ6: 52, B_SIZ7: 53, L_KNM: 56,
    L_DVB: 60, B_TYP: 64, B_TYP0: 64, B_TYP1: 65, B_TYP2: 66, B_TYP3: 67, B_TYP4: 68, B_TYP5: 69, B_TYP6: 70,
    B_TYP7: 71, B_PROLOG: 72, L_COLTBL: 76, L_COLSIZ: 80, L_COLNAM: 84, C_STG: 0, C_IN2: 1, C_BN2: 2,
    C_IN4: 3, C_BN4: 4, C_PAC: 5, C_IN8: 6, C_BN8: 7, C_COL: 8, C_MAX_ASCEND: 8, C_DSTG: 32, C_DIN2: 33,
    C_DBN2: 34, C_DIN4: 35, C_DBN4: 36, C_DPAC: 37, C_DIN8: 38, C_DBN8: 39, C_DCOL: 40, C_MAXDTP: 40,
    C_PRG3: 3, C_PRG2: 2, C_PRG1: 1,
  },
  constants: { KEYLEN: 100, KEYLEN_V2: 64, KEYLEN_V4: 76 },
  bits: { DUP: 0, CHG: 1, NUL: 2, IDX_NCMPR: 3, KEY_NCMPR: 6, DAT_NCMPR: 7 },
}));

/** $XABPRODEF: protection and owner. */
// prettier-ignore
export const XAB_PRO = symbolTable(() => ({
  values: {
    C_PRO: 19, W_PRO: 8, B_MTACC: 10, B_PROT_OPT: 11, L_UIC: 12, W_MBM: 12, W_GRP: 14, Q_PROT_MODE: 16,
    B_PROT_MODE: 16, L_ACLBUF: 24, W_ACLSIZ: 28, W_ACLLEN: 30, L_ACLCTX: 32, L_ACLSTS: 36,
  },
  constants: { PROLEN: 88, PROLEN_V3: 16 },
  bits: {
    SYS: [0, 4], OWN: [4, 4], GRP: [8, 4], WLD: [12, 4], NOREAD: 0, NOWRITE: 1, NOEXE: 2, NODEL: 3,
    PROPAGATE: 0,
  },
}));

/** $XABRDTDEF: the revision date. */
// prettier-ignore
export const XAB_RDT = symbolTable(() => ({
  values: { C_RDT: 30, S_XABRDTDEF: 20 },
  constants: { RDTLEN: 20 },
}));

/** $XABRUDEF: a recovery unit. */
// prettier-ignore
export const XAB_RU = symbolTable(() => ({
  values: { C_RU: 35, W_RU_FLAGS: 8, L_RU_HANDLE: 12, L_RU_HANDLE_JOINED: 16 },
  constants: { RULEN: 48 },
  bits: { NOJOIN: 0 },
}));

/** $XABSUMDEF: the summary of an indexed file. */
// prettier-ignore
export const XAB_SUM = symbolTable(() => ({
  values: { C_SUM: 22, B_NOA: 8, B_NOK: 9, W_PVN: 10 },
  constants: { SUMLEN: 12 },
}));

/** $XABTRMDEF: a terminal item list. */
// prettier-ignore
export const XAB_TRM = symbolTable(() => ({
  values: { C_TRM: 31, L_ITMLST: 8, W_ITMLST_LEN: 12, S_XABTRMDEF: 36 },
  constants: { TRMLEN: 36 },
}));

/** Every kind of extended attribute block. */
// prettier-ignore
export const XAB = symbolTable(() => ({
  values: {
    ...XAB_COMMON, ...XAB_ALL, ...XAB_DAT, ...XAB_FHC, ...XAB_ITM, ...XAB_KEY, ...XAB_PRO, ...XAB_RDT,
    ...XAB_RU, ...XAB_SUM, ...XAB_TRM,
  },
}));

/** $XABCXFDEF: a file's context. */
// prettier-ignore
export const XAB_CXF = symbolTable(() => ({
  values: {
    C_CXF: 32, L_CXFSTS: 8, L_CXFSTV: 12, L_CXFCOP: 16, L_CXFBKP: 20, W_CXFIFI: 24, B_CXFVER: 26,
    W_CXFDEQ: 32, B_CXFFAC: 34, B_CXFSHR: 35, W_CXFRTE: 36, B_CXFORG: 39, W_CXFGBC: 40, B_CXFRTV: 42,
  },
  constants: { CXFLEN: 60 },
  bits: { CXFRST: 0 },
}));

/** $XABCXRDEF: a stream's context. */
// prettier-ignore
export const XAB_CXR = symbolTable(() => ({
  values: {
    C_CXR: 33, C_CXB_VER1: 1, C_CXRBLEN: 512, L_CXRSTS: 8, L_CXRSTV: 12, L_CXRCOP: 16, V_CXRBVER: 28,
    S_CXRBVER: 4, L_CXRBKP: 20, W_CXRISI: 24, B_CXRVER: 26, B_CXRMBF: 32, B_CXRMBC: 33, W_CXRBFZ: 34,
    L_CXRVBN: 36, W_CXROFF: 40, L_CXRPOS0: 44, W_CXRPOS4: 48, L_CXRCUR0: 52, W_CXRCUR4: 56, L_CXRSID0: 60,
    W_CXRSID4: 64, W_CXRCNT: 68, B_CXRKREF: 70, B_CXRKLEN: 71, L_CXRBUF: 72,
  },
  constants: { CXRLEN: 84 },
  bits: { CXRRST: 0 },
}));

/** $XABJNLDEF: journaling. */
// prettier-ignore
export const XAB_JNL = symbolTable(() => ({
  values: {
    C_JNL: 34, C_JNL_TYPE_NONE: 0, C_AI: 1, C_BI: 2, C_AT: 3, C_RU_DEFAULT: 4, B_XABJNL_TYPE: 8,
    W_JNL_FLAGS: 10, L_JNL_FAB: 12, L_VOLNAM_BUF: 16, W_VOLNAM_SIZ: 20, W_VOLNAM_LEN: 22,
    Q_JNL_VERIFY_CDATE: 24, S_JNL_VERIFY_CDATE: 8, L_JNLIDX: 32, L_BACKUP_SEQNO: 36, Q_JNL_MOD_TIME: 40,
    S_JNL_MOD_TIME: 8,
  },
  bits: { JOURNAL_DISABLED: 0, BACKUP_DONE: 1 },
}));
