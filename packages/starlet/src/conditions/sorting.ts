import { symbolTable } from '../definitions/table';

/** $SORDEF: the statuses, options and statistics of SOR$. SEQ_CHECK, ROUTINE and NCS_TABLE have values of our own. */
// prettier-ignore
export const SOR = symbolTable(() => ({
  values: {
    GK_RECORD: 1, GK_TAG: 2, GK_INDEX: 3, GK_ADDRESS: 4,
    MISS_KEY: 0x1c8004, WORK_DEV: 0x1c800a, NO_WRK: 0x1c8012, VM_FAIL: 0x1c801c, WS_FAIL: 0x1c8024,
    SORT_ON: 0x1c802c, BAD_KEY: 0x1c8034, NUM_KEY: 0x1c803c, BAD_LEN: 0x1c8044, ONE_IN: 0x1c804c,
    IND_OVR: 0x1c8054, INCONSIS: 0x1c805c, VAR_FIX: 0x1c8060, BAD_TYPE: 0x1c806c, LRL_MISS: 0x1c8074,
    BAD_SPEC: 0x1c807c, BAD_LRL: 0x1c8082, BAD_FILE: 0x1c808c, BAD_ADR: 0x1c8094, MAP: 0x1c809c,
    EXTEND: 0x1c80a4, KEY_LEN: 0x1c80aa, CLEAN_UP: 0x1c80b4, BAD_MERGE: 0x1c80ba, BAD_ROUTIN: 0x1c80c4,
    INP_FILES: 0x1c80cc, BAD_ORDER: 0x1c80d0, DUP_OUTPUT: 0x1c80dc, MISS_PARAM: 0x1c80e4, END_SORT: 0x1c80e9,
    KEYED: 0x1c80f2, BAD_SRL: 0x1c80f8, NODUPEXC: 0x1c8104, DELETE1: 0x1c8109, DELETE2: 0x1c8111,
    DELBOTH: 0x1c8119, NYI: 0x1c8122, RTNERROR: 0x1c812a, KEYAMBINC: 0x1c8134, OBS_0: 0x1c813c,
    ROPRAND: 0x1c8142, UNDOPTION: 0x1c814c, STABLEEXC: 0x1c8154, SRTIWA: 0x1c815c, SPCOVR: 0x1c8160,
    SPCMIS: 0x1c8168, SPCSIS: 0x1c8170, SPCIVP: 0x1c817c, SPCIVS: 0x1c8184, SPCIVC: 0x1c818c,
    SPCIVF: 0x1c8194, SPCIVD: 0x1c819c, SPCIVX: 0x1c81a4, SPCIVK: 0x1c81ac, SPCIVI: 0x1c81b4,
    INCNOKEY: 0x1c81bc, INCNODATA: 0x1c81c4, INVFOLD: 0x1c81ca, OPERFAIL: 0x1c81d4, REQ_ALT: 0x1c81db,
    USE_ALT: 0x1c81e3, COL_ADJ: 0x1c81ec, COL_CMPLX: 0x1c81f4, COL_CHAR: 0x1c81fc, COL_PAD: 0x1c8204,
    COL_THREE: 0x1c820c, BADDTYPE: 0x1c8212, BADLENOFF: 0x1c821a, BADOCCURS: 0x1c8224, BADOVRLAY: 0x1c822a,
    BADPROTCL: 0x1c8234, CDDERROR: 0x1c823c, ILLBASE: 0x1c8242, ILLLITERL: 0x1c824c, ILLSCALE: 0x1c8252,
    INCDIGITS: 0x1c825a, MISLENOFF: 0x1c8260, MULTIDIM: 0x1c826a, NOTRECORD: 0x1c8274, SIGNCOMPQ: 0x1c8278,
    UNSUPLEVL: 0x1c8284, ENDDIAGS: 0x1c828b, OPREPLY: 0x1c8293, CHKPNT: 0x1c8299, ODD_LEN: 0x1c82a4,
    K_IDENT: 0, K_REC_INP: 1, K_REC_SOR: 2, K_REC_OUT: 3, K_LRL_INP: 4, K_LRL_INT: 5, K_LRL_OUT: 6,
    K_NODES: 7, K_INI_RUNS: 8, K_MRG_ORDER: 9, K_MRG_PASSES: 10, K_WRK_ALQ: 11, K_MBC_INP: 12, K_MBC_OUT: 13,
    K_MBF_INP: 14, K_MBF_OUT: 15, K_ROUTINE: 1, K_NCS_TABLE: 2,
  },
  bits: { STABLE: 0, EBCDIC: 1, MULTI: 2, NOSIGNAL: 3, SEQ_CHECK: 4, NODUPS: 6 },
}));

/** Those that vaxkit gives. */
export const SOR_TEXTS = `\
VM_FAIL failed to get the required virtual memory
SORT_ON sort or merge routines called in incorrect order
BAD_KEY invalid key specification
NUM_KEY too many keys specified
ONE_IN an address or index sort takes one input file
IND_OVR an indexed or overlaid output file must already exist and be empty
BAD_TYPE invalid sort process specified
LRL_MISS longest record length must be specified
BAD_LRL record is longer than the longest record length
KEY_LEN invalid length for a key
BAD_MERGE there must be 1 to 10 input files, and at most 10 work files
INP_FILES too many input files specified
BAD_ORDER input is out of order
DUP_OUTPUT output file has already been specified
MISS_PARAM required parameter is missing
NODUPEXC equal-key routine and no-duplicates option cannot both be specified
NYI not yet implemented
KEYAMBINC key specification is ambiguous or inconsistent
UNDOPTION undefined option flag was set
STABLEEXC equal-key routine and stable option cannot both be specified
SRTIWA the specification is too long
SPCMIS invalid merge specification, at line !UL
SPCSIS invalid sort specification, at line !UL
SPCIVP invalid sort process, at line !UL
SPCIVS invalid specification, at line !UL
SPCIVC invalid collating sequence specification, at line !UL
SPCIVF invalid field specification, at line !UL
SPCIVD invalid data type, at line !UL
SPCIVX invalid condition specification, at line !UL
SPCIVK invalid key or data specification, at line !UL
SPCIVI invalid include or omit specification, at line !UL
COL_PAD invalid pad character, at line !UL
CDDERROR there is no data dictionary for the path at line !UL`;
