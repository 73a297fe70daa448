/** The longest operand of LIB$ADDX and LIB$SUBX, in longwords. */
export const MAX_MULTIPLE_PRECISION_LONGWORDS = 1 << 20;

/** The symbols in each table of LIB$SET_SYMBOL. */
export const MAX_SYMBOLS = 10_000;

/** The zones that LIB$CREATE_VM_ZONE has made and that have not been deleted. */
export const MAX_ZONES = 100_000;

/** The contexts of LIB$INIT_DATE_TIME_CONTEXT that have not been freed. */
export const MAX_DATE_CONTEXTS = 10_000;

// A table of LIB$TPARSE that loops without reading would hang the host, which cannot interrupt a routine.
/** Subexpressions inside one another in LIB$TPARSE, where VMS would run out of stack. */
export const MAX_SUBEXPRESSION_DEPTH = 500;

/** Transitions that LIB$TPARSE may pass through with no input read and no action called. */
export const MAX_STEPS_WITHOUT_PROGRESS = 100_000;

/** Past these, what LIB$TPARSE was given is not a table: transitions in a state, and characters in a keyword. */
export const MAX_TRANSITIONS = 1000;
export const MAX_KEYWORD_LENGTH = 255;

/** The elements of a vector of BLAS1$, or the steps of a recurrence of MTH$, since the host cannot interrupt a routine. */
export const MAX_VECTOR_ELEMENTS = 1 << 22;
