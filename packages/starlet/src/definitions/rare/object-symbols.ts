import { symbolTable } from '../table';

/** $LSRFDEF: a reference to a module-local symbol. */
// prettier-ignore
export const LSRF = symbolTable(() => ({
  values: { B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, W_ENVINDX: 4, B_NAMLNG: 6, T_NAME: 7, S_NAME: 31 },
  constants: { NAME: 7 },
}));

/** $LSDFDEF: a module-local symbol's definition. */
// prettier-ignore
export const LSDF = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, W_ENVINDX: 4, W_PSINDX: 6, L_VALUE: 8, B_NAMLNG: 12, T_NAME: 13,
    S_NAME: 31,
  },
  constants: { NAME: 13 },
}));

/** $LEPMDEF: a module-local entry point. */
// prettier-ignore
export const LEPM = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, W_ENVINDX: 4, W_PSINDX: 6, L_ADDRS: 8, W_MASK: 12, B_NAMLNG: 14,
    T_NAME: 15, S_NAME: 31,
  },
  constants: { NAME: 15 },
}));

/** $LPRODEF: a module-local procedure. */
// prettier-ignore
export const LPRO = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, W_ENVINDX: 4, W_PSINDX: 6, L_ADDRS: 8, W_MASK: 12, B_NAMLNG: 14,
    T_NAME: 15, S_NAME: 31,
  },
  constants: { NAME: 15 },
}));

/** $SDFVDEF: a vectored symbol's definition. */
// prettier-ignore
export const SDFV = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, B_PSINDX: 4, L_VALUE: 5, L_VECTOR: 9, B_NAMLNG: 13, T_NAME: 14,
    S_NAME: 31,
  },
  constants: { NAME: 14 },
}));

/** $EPMVDEF: a vectored entry point. */
// prettier-ignore
export const EPMV = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, B_PSINDX: 4, L_ADDRS: 5, L_VECTOR: 9, W_MASK: 13, B_NAMLNG: 15,
    T_NAME: 16, S_NAME: 31,
  },
  constants: { NAME: 16 },
}));

/** $PROVDEF: a vectored procedure. */
// prettier-ignore
export const PROV = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, B_PSINDX: 4, L_ADDRS: 5, L_VECTOR: 9, W_MASK: 13, B_NAMLNG: 15,
    T_NAME: 16, S_NAME: 31,
  },
  constants: { NAME: 16 },
}));

/** $SDFMDEF: a symbol's definition with a mask of versions. */
// prettier-ignore
export const SDFM = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, B_PSINDX: 4, L_VALUE: 5, L_VERSION_MASK: 9, B_NAMLNG: 13,
    T_NAME: 14, S_NAME: 31,
  },
  constants: { NAME: 14 },
}));

/** $EPMMDEF: an entry point with such a mask. */
// prettier-ignore
export const EPMM = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, B_PSINDX: 4, L_ADDRS: 5, L_VERSION_MASK: 9, W_MASK: 13,
    B_NAMLNG: 15, T_NAME: 16, S_NAME: 31,
  },
  constants: { NAME: 16 },
}));

/** $PROMDEF: a procedure with such a mask. */
// prettier-ignore
export const PROM = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, B_DATYP: 1, W_FLAGS: 2, B_PSINDX: 4, L_ADDRS: 5, L_VERSION_MASK: 9, W_MASK: 13,
    B_NAMLNG: 15, T_NAME: 16, S_NAME: 31,
  },
  constants: { NAME: 16 },
}));

/** $IDCDEF: a check that identifications agree. */
// prettier-ignore
export const IDC = symbolTable(() => ({
  values: {
    B_GSDTYP: 0, W_FLAGS: 1, B_NAMLNG: 3, T_NAME: 4, C_LEQ: 0, C_EQUAL: 1, V_BINIDENT: 0, V_IDMATCH: 1,
    S_IDMATCH: 2, V_ERRSEV: 3, S_ERRSEV: 3,
  },
}));
