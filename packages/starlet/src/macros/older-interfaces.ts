import { macrosIn } from './macro-text';

/** $RMSDEFEND frees the assembler's memory on VMS, and stores nothing. */
export const olderInterfaceMacros = macrosIn(
  () => `
.MACRO $CLIREQDESC RQTYPE=0
\t$CLIDEF
\t.BYTE RQTYPE,0[CLI$C_REQDESC-1]
.ENDM $CLIREQDESC
.MACRO $RMSDEFEND
.ENDM $RMSDEFEND
`,
);
