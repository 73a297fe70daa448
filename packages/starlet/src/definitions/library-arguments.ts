import { symbolTable } from './table';

/** $TPADEF: the argument block of LIB$TPARSE, and its targets and token types. */
// prettier-ignore
export const TPA = symbolTable(() => ({
  values: {
    L_COUNT: 0, L_OPTIONS: 4, B_MCOUNT: 7, L_STRINGCNT: 8, L_STRINGPTR: 12, L_TOKENCNT: 16, L_TOKENPTR: 20,
    B_CHAR: 24, L_NUMBER: 28, L_PARAM: 32, K_COUNT0: 8, S_TPADEF: 36, EXIT: -1, FAIL: -2, KEYWORD: 0x100,
    NODE_ACS: 0x1e7, NODE_PRIMARY: 0x1e8, NODE: 0x1e9, FILESPEC: 0x1ea, UIC: 0x1eb, IDENT: 0x1ec, ANY: 0x1ed,
    ALPHA: 0x1ee, DIGIT: 0x1ef, STRING: 0x1f0, SYMBOL: 0x1f1, BLANK: 0x1f2, DECIMAL: 0x1f3, OCTAL: 0x1f4,
    HEX: 0x1f5, LAMBDA: 0x1f6, EOS: 0x1f7,
    SUBXPR: 0x1f8,
  },
  constants: { LENGTH0: 36 },
  bits: { BLANKS: 0, ABBREV: 1, ABBRFM: 2, AMBIG: 16 },
}));

/**
 * $CVTDEF: the formats and options of CVT$CONVERT_FLOAT and CVT$FTOF. What only the second has is not published with values.
 * Ours keep clear of the likely ones, so that a type or an option in an object from VMS is refused and not misread.
 */
// prettier-ignore
export const CVT = symbolTable(() => ({
  values: {
    K_VAX_F: 0, K_VAX_D: 1, K_VAX_G: 2, K_VAX_H: 3, K_IEEE_S: 4, K_IEEE_T: 5, K_IBM_LONG: 6, K_IBM_SHORT: 7,
    K_CRAY: 8, K_IEEE_X: 9, K_CRAY_SINGLE: 8, K_BIG_ENDIAN_IEEE_S: 256, K_BIG_ENDIAN_IEEE_T: 257,
    K_BIG_ENDIAN_IEEE_X: 258, K_NORMAL: 1,
  },
  bits: {
    ROUND_TO_NEAREST: 0, TRUNCATE: 1, ROUND_TO_ZERO: 1, ROUND_TO_POS: 2, ROUND_TO_NEG: 3, VAX_ROUNDING: 4,
    BIG_ENDIAN: 5, ERR_UNDERFLOW: 6, BIASED_ROUNDING: 4, REPORT_ALL: 16, FORCE_ALL_SPECIAL_VALUES: 17,
    FORCE_DENORM_TO_ZERO: 18, FORCE_INF_TO_MAX_FLOAT: 19, FORCE_INVALID_TO_ZERO: 20, ALLOW_OVRFLW_RANGE_VALUES: 21,
    ALLOW_UDRFLW_RANGE_VALUES: 22, ALLOW_UNNORMALIZED_VALUES: 23, INVALID_INPUT_TYPE: 1, INVALID_OUTPUT_TYPE: 2,
    INVALID_OPTION: 3, RESULT_INFINITE: 4, RESULT_DENORMALIZED: 5, RESULT_OVERFLOW_RANGE: 6,
    RESULT_UNDERFLOW_RANGE: 7, RESULT_UNNORMALIZED: 8, RESULT_INVALID: 9, RESULT_OVERFLOW: 10, RESULT_UNDERFLOW: 11,
    RESULT_INEXACT: 12,
  },
}));

/** $LIBCLIDEF: the symbol tables and control characters of the interpreter. */
// prettier-ignore
export const LIB_CLI = symbolTable(() => ({
  values: { K_CLI_LOCAL_SYM: 1, K_CLI_GLOBAL_SYM: 2 },
  bits: { CLI_CTRLT: 20, CLI_CTRLY: 25 },
}));

/** $LIBVMDEF: the algorithms and flags of a memory zone. */
// prettier-ignore
export const LIB_VM = symbolTable(() => ({
  values: { K_VM_FIRST_FIT: 1, K_VM_QUICK_FIT: 2, K_VM_FREQ_SIZES: 3, K_VM_FIXED: 4 },
  bits: {
    VM_BOUNDARY_TAGS: 0, VM_GET_FILL0: 1, VM_GET_FILL1: 2, VM_FREE_FILL0: 3, VM_FREE_FILL1: 4,
    VM_EXTEND_AREA: 5, VM_NO_EXTEND: 6, VM_TAIL_LARGE: 7,
  },
}));

/** $LIBDTDEF: the operations of the date and time routines. */
// prettier-ignore
export const LIB_DATE = symbolTable(() => ({
  values: {
    K_MONTH_OF_YEAR: 1, K_DAY_OF_YEAR: 2, K_HOUR_OF_YEAR: 3, K_MINUTE_OF_YEAR: 4, K_SECOND_OF_YEAR: 5,
    K_DAY_OF_MONTH: 6, K_HOUR_OF_MONTH: 7, K_MINUTE_OF_MONTH: 8, K_SECOND_OF_MONTH: 9, K_DAY_OF_WEEK: 10,
    K_HOUR_OF_WEEK: 11, K_MINUTE_OF_WEEK: 12, K_SECOND_OF_WEEK: 13, K_HOUR_OF_DAY: 14, K_MINUTE_OF_DAY: 15,
    K_SECOND_OF_DAY: 16, K_MINUTE_OF_HOUR: 17, K_SECOND_OF_HOUR: 18, K_SECOND_OF_MINUTE: 19,
    K_JULIAN_DATE: 20, K_DELTA_WEEKS: 21, K_DELTA_DAYS: 22, K_DELTA_HOURS: 23, K_DELTA_MINUTES: 24,
    K_DELTA_SECONDS: 25, K_DELTA_WEEKS_F: 26, K_DELTA_DAYS_F: 27, K_DELTA_HOURS_F: 28, K_DELTA_MINUTES_F: 29,
    K_DELTA_SECONDS_F: 30, K_MAX_OPERATION: 31, K_MONTH_NAME: 0, K_OUTPUT_FORMAT: 1, K_INPUT_FORMAT: 2,
    K_MONTH_NAME_ABB: 3, K_LANGUAGE: 4, K_WEEKDAY_NAME: 6, K_WEEKDAY_NAME_ABB: 9, K_MERIDIEM_INDICATOR: 12,
    K_RELATIVE_DAY_NAME: 15, K_FORMAT_MNEMONICS: 18,
  },
  bits: {
    TIME_FIELDS: 0, DATE_FIELDS: 1, YEAR: 0, MONTH: 1, DAY: 2, HOUR: 3, MINUTE: 4, SECOND: 5, HUNDREDTHS: 6,
  },
}));

/** $LIBDCFDEF: the operand descriptions of LIB$DECODE_FAULT. */
// prettier-ignore
export const LIB_DCF = symbolTable(() => ({
  values: {
    K_DCFACC_R: 1, K_DCFACC_M: 2, K_DCFACC_W: 3, K_DCFACC_A: 4, K_DCFACC_V: 5, K_DCFACC_B: 6, K_DCFTYP_B: 1,
    K_DCFTYP_W: 2, K_DCFTYP_L: 3, K_DCFTYP_Q: 4, K_DCFTYP_O: 5, K_DCFTYP_F: 6, K_DCFTYP_D: 7, K_DCFTYP_G: 8,
    K_DCFTYP_H: 9, K_DCFOPR_RB: 9, K_DCFOPR_RW: 17, K_DCFOPR_RL: 25, K_DCFOPR_RQ: 33, K_DCFOPR_RO: 41,
    K_DCFOPR_RF: 49, K_DCFOPR_RD: 57, K_DCFOPR_RG: 65, K_DCFOPR_RH: 73, K_DCFOPR_MB: 10, K_DCFOPR_MW: 18,
    K_DCFOPR_ML: 26, K_DCFOPR_MQ: 34, K_DCFOPR_MO: 42, K_DCFOPR_MF: 50, K_DCFOPR_MD: 58, K_DCFOPR_MG: 66,
    K_DCFOPR_MH: 74, K_DCFOPR_WB: 11, K_DCFOPR_WW: 19, K_DCFOPR_WL: 27, K_DCFOPR_WQ: 35, K_DCFOPR_WO: 43,
    K_DCFOPR_WF: 51, K_DCFOPR_WD: 59, K_DCFOPR_WG: 67, K_DCFOPR_WH: 75, K_DCFOPR_AB: 12, K_DCFOPR_AW: 20,
    K_DCFOPR_AL: 28, K_DCFOPR_AQ: 36, K_DCFOPR_AO: 44, K_DCFOPR_AF: 52, K_DCFOPR_AD: 60, K_DCFOPR_AG: 68,
    K_DCFOPR_AH: 76, K_DCFOPR_VB: 13, K_DCFOPR_VW: 21, K_DCFOPR_VL: 29, K_DCFOPR_VQ: 37, K_DCFOPR_VO: 45,
    K_DCFOPR_VF: 53, K_DCFOPR_VD: 61, K_DCFOPR_VG: 69, K_DCFOPR_VH: 77, K_DCFOPR_BB: 14, K_DCFOPR_BW: 22,
    K_DCFOPR_BL: 30, K_DCFOPR_END: 0,
  },
  bits: { DCFACC: [0, 3], DCFTYP: [3, 5] },
}));

/** $LBRDEF: the functions and library types of the librarian's routines. */
// prettier-ignore
export const LBR = symbolTable(() => ({
  values: {
    C_CREATE: 0, C_READ: 1, C_UPDATE: 2, C_TYP_UNK: 0, C_TYP_OBJ: 1, C_TYP_MLB: 2, C_TYP_HLP: 3, C_TYP_TXT: 4,
    C_TYP_SHSTB: 5, C_TYP_NCS: 6, C_MAXRECSIZ: 2048, C_PAGESIZE: 512, C_MAXKEYLEN: 128, C_FLUSHALL: 0,
    C_FLUSHDATA: 1,
  },
}));

/**
 * A transition in a table of LIB$TPARSE is a type byte and a flag byte, then the fields that the flags
 * announce, in this order. An address is stored as its distance from the end of its field.
 */
export const TRANSITION = {
  /** The type is a keyword's number or a token type, less 256, and not a character. */
  CODED: 0x01,
  /** A second flag byte, whose low bit announces a longword parameter after the subexpression. */
  MORE_FLAGS: 0x02,
  LAST_OF_STATE: 0x04,
  /** A word: the subexpression's first state. */
  SUBEXPRESSION: 0x08,
  /** A longword: the action routine. */
  ACTION: 0x80,
  /** A longword: where the mask or the token is stored. */
  ADDRESS: 0x40,
  /** A longword. */
  MASK: 0x20,
  /** A word: the next state, or TPA$_EXIT or TPA$_FAIL. */
  TARGET: 0x10,
  /** Keywords are numbered below this. */
  KEYWORD_LIMIT: 220,
} as const;

/** $LIBFISDEF: the flags of LIB$FIND_IMAGE_SYMBOL. */
// prettier-ignore
export const LIB_FIS = symbolTable(() => ({
  bits: { FIS_PARANOID: 0, FIS_NOTRANSLOG: 3, FIS_MIXEDCASE: 4, FIS_TV_AV: 5 },
}));

/** $LIBFILDEF: the flags of LIB$FIND_FILE. */
// prettier-ignore
export const LIB_FIL = symbolTable(() => ({
  bits: { FIL_NOWILD: 0, FIL_MULTIPLE: 1 },
}));

/** $LIBWAITDEF: the flag of LIB$WAIT, and its types of number. */
// prettier-ignore
export const LIB_WAIT = symbolTable(() => ({
  values: { K_NOWAKE: 1, K_VAX_F: 0, K_VAX_D: 1, K_VAX_G: 2, K_VAX_H: 3, K_IEEE_S: 4, K_IEEE_T: 5 },
}));
