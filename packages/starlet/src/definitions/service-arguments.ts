import { symbolTable } from './table';

/** $SECDEF: sections. */
// prettier-ignore
export const SEC = symbolTable(() => ({
  values: {
    L_CCB: 0, L_GSD: 0, W_SECXFL: 4, W_SECXBL: 6, L_VPXPFC: 8, B_PFC: 11, L_WINDOW: 12, L_VBN: 16,
    W_FLAGS: 20, B_AMOD: 21, L_REFCNT: 24, L_PAGCNT: 28, K_MATALL: 0, K_MATEQU: 1, K_MATLEQ: 2,
  },
  constants: { LENGTH: 32 },
  bits: {
    GBL: 0, CRF: 1, DZRO: 2, WRT: 3, SHMGS: 4, WRTMOD: [6, 2], AMOD: [8, 2], RESIDENT: 13, PERM: 14,
    SYSGBL: 15, PFNMAP: 16, EXPREG: 17, PROTECT: 18, PAGFIL: 19, EXECUTE: 20, NOPROTCHK: 21, NO_OVERMAP: 22,
    INPROG: 23, PARANOID: 24, GRANHINT: 25, VPX: [0, 22], PFC: [24, 8],
  },
}));

/** $LNMDEF: the attributes and items of logical names. */
// prettier-ignore
export const LNM = symbolTable(() => ({
  values: {
    C_TABNAMLEN: 31, C_NAMLENGTH: 255, C_MAXDEPTH: 10, INDEX: 1, STRING: 2, ATTRIBUTES: 3, TABLE: 4,
    LENGTH: 5, ACMODE: 6, MAX_INDEX: 7, PARENT: 8, LNMB_ADDR: 9, AGENT_ACMODE: 10, CHAIN: -1,
  },
  bits: {
    NO_ALIAS: 0, CONFINE: 1, CRELOG: 2, TABLE: 3, CONCEALED: 8, TERMINAL: 9, EXISTS: 10, SHAREABLE: 16,
    CLUSTERWIDE: 17, CREATE_IF: 24, CASE_BLIND: 25, INTERLOCKED: 26, LOCAL_ACTION: 27,
  },
}));

/** $LCKDEF: lock modes and flags. */
// prettier-ignore
export const LCK = symbolTable(() => ({
  values: { K_NLMODE: 0, K_CRMODE: 1, K_CWMODE: 2, K_PRMODE: 3, K_PWMODE: 4, K_EXMODE: 5 },
  bits: {
    VALBLK: 0, CONVERT: 1, NOQUEUE: 2, SYNCSTS: 3, SYSTEM: 4, NOQUOTA: 5, CVTSYS: 6, RECOVER: 7, PROTECT: 8,
    NODLCKWT: 9, NODLCKBLK: 10, EXPEDITE: 11, QUECVT: 12, BYPASS: 13, DEQALL: 0, CANCEL: 1, INVVALBLK: 2,
  },
}));

/** $LKIDEF: the items of $GETLKI. */
// prettier-ignore
export const LKI = symbolTable(() => ({
  values: {
    PID: 256, STATE: 257, PARENT: 258, LCKREFCNT: 259, LOCKID: 260, REMLKID: 261, MSTLKID: 262, LKID: 263,
    CSID: 264, NAMSPACE: 512, RESNAM: 513, RSBREFCNT: 514, VALBLK: 515, SYSTEM: 516, LCKCOUNT: 517,
    BLOCKEDBY: 518, BLOCKING: 519, LOCKS: 520, CVTCOUNT: 521, WAITCOUNT: 522, GRANTCOUNT: 523, MSTCSID: 524,
    L_LOCKID: 0, L_MSTLKID: 0, L_PID: 4, L_SYSID: 8, L_MSTCSID: 8, B_RQMODE: 12, B_GRMODE: 13, B_QUEUE: 14,
    L_LKID: 16, L_REMLKID: 16, L_CSID: 20, L_REMSYSID: 20, C_GRANTED: 1, C_CONVERT: 0, C_WAITING: -1,
    B_STATE_RQMODE: 0, B_STATE_GRMODE: 1, B_STATE_QUEUE: 2, W_GROUP: 0, B_RMOD: 2, B_STATUS: 3,
  },
  constants: { LENGTH: 24 },
  bits: { SYSNAM: 31 },
}));

/** $FSCNDEF: the items of $FILESCAN. */
// prettier-ignore
export const FSCN = symbolTable(() => ({
  values: {
    FILESPEC: 1, NODE: 2, DEVICE: 3, ROOT: 4, DIRECTORY: 5, NAME: 6, TYPE: 7, VERSION: 8, NODE_PRIMARY: 9,
    NODE_ACS: 10, NODE_SECONDARY: 11, S_ITEM_LEN: 8, W_LENGTH: 0, W_ITEM_CODE: 2, L_ADDR: 4,
  },
  bits: {
    NODE: 0, DEVICE: 1, ROOT: 2, DIRECTORY: 3, NAME: 4, TYPE: 5, VERSION: 6, NODE_PRIMARY: 7, NODE_ACS: 8,
    NODE_SECONDARY: 9,
  },
}));

/** $OPCDEF: requests to the operator. */
// prettier-ignore
export const OPC = symbolTable(() => ({
  values: {
    B_MS_TYPE: 0, B_MS_TARGET: 1, B_MS_ENAB: 1, W_MS_STATUS: 2, L_MS_MASK: 4, L_MS_RQSTID: 4, L_MS_RPLYID: 4,
    L_MS_TEXT: 8, W_MS_OUNIT: 8, T_MS_ONAME: 10, L_MS_OTEXT: 26, RQ_TERME: 1, RQ_LOGI: 2, RQ_RQST: 3,
    RQ_REPLY: 4, RQ_CANCEL: 5, RQ_STATUS: 6, RQ_SECURITY: 7, RQ_LICENSE: 8,
  },
  bits: {
    NM_CENTRL: 0, NM_PRINT: 1, NM_TAPES: 2, NM_DISKS: 3, NM_DEVICE: 4, NM_CARDS: 5, NM_NTWORK: 6,
    NM_CLUSTER: 7, NM_SECURITY: 8, NM_REPLY: 9, NM_SOFTWARE: 10, NM_LICENSE: 11, NM_OPER1: 12, NM_OPER2: 13,
    NM_OPER3: 14, NM_OPER4: 15, NM_OPER5: 16, NM_OPER6: 17, NM_OPER7: 18, NM_OPER8: 19, NM_OPER9: 20,
    NM_OPER10: 21, NM_OPER11: 22, NM_OPER12: 23,
  },
}));

/** $EFNDEF: the event flag number that means none. */
// prettier-ignore
export const EFN = symbolTable(() => ({
  values: { C_ENF: 128 },
}));

/** $ILEDEF: an entry of an item list. */
// prettier-ignore
export const ILE3 = symbolTable(() => ({
  values: { W_LENGTH: 0, W_CODE: 2, L_BUFADDR: 4, L_RETLEN_ADDR: 8 },
  constants: { LENGTH: 12 },
}));

/** $RSDMDEF: the functions of $SET_RESOURCE_DOMAIN. */
// prettier-ignore
export const RSDM = symbolTable(() => ({
  values: {
    JOIN_SYSTEM: 1, JOIN_DEFAULT: 2, JOIN_DOMAIN: 3, LEAVE: 4, K_SYSTEM_RSDM_ID: 1, K_PROCESS_RSDM_ID: 2,
  },
  bits: { READ: 0, WRITE: 1, LOCK: 2 },
}));

/** $LKSBDEF: a lock's status block. */
// prettier-ignore
export const LKSB = symbolTable(() => ({
  values: { W_STATUS: 0, L_LKID: 4, B_VALBLK: 8, S_VALBLK: 16 },
}));

/** $SECIDDEF: a global section's version. */
// prettier-ignore
export const SECID = symbolTable(() => ({
  values: { L_MATCH: 0, L_VERSION: 4 },
  constants: { LENGTH: 8 },
  bits: { MINOR_ID: [0, 24], MAJOR_ID: [24, 8] },
}));

/** $ICCDEF: the flags and events of the intra-cluster communication services. */
// prettier-ignore
export const ICC = symbolTable(() => ({
  values: {
    C_MAX_ASSOC_LEN: 31, C_MAX_CONN_DATA_LEN: 1000, S_ICC_CONNECTION_FLAGS: 1, C_EV_CONNECT: 0,
    C_EV_DISCONNECT: 1, C_DFLT_ASSOC_HANDLE: 1, C_DEFAULT_MAXFLOWBUFCNT: 5,
  },
}));
