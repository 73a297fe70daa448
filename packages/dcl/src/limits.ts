/** Of `@` and CALL together. As in DCL. */
export const MAX_DEPTH = 32;
/** At each level. DCL allows 16. */
export const MAX_GOSUB_DEPTH = 64;
/** A symbol's value, or any string in an expression. VMS 7.3 allows 1,024. */
export const MAX_STRING_LENGTH = 32_767;
/** Of parentheses, operators and lexical functions, of IF within IF on one line, and of macros in an MMS file. */
export const MAX_NESTING = 64;
/** On one line, since a value may ask for substitution again. */
export const MAX_SUBSTITUTIONS = 1000;
/** INQUIRE commands in a row that meet the end of the input. */
export const MAX_UNANSWERED = 100;
/** DIFFERENCES/MATCH. */
export const MAX_MATCHED_RECORDS = 100;
/** A procedure, a description file, or a file that DIFFERENCES compares. */
export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;
/** A line of a description file, with its macros expanded. */
export const MAX_EXPANSION_LENGTH = 1024 * 1024;
/** The macro references and function calls in one line of a description file. */
export const MAX_EXPANSION_STEPS = 100_000;
export const MAX_INCLUDE_DEPTH = 16;
/** Targets that depend on one another in a chain. */
export const MAX_DEPENDENCY_DEPTH = 500;
/** Any file that is read whole. */
export const MAX_TOOL_INPUT_BYTES = 512 * 1024 * 1024;
