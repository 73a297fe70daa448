/** Characters in all of a project's files. A binary file counts for four thirds of its bytes. */
export const MAX_PROJECT_SIZE = 4 * 1024 * 1024;

export const MAX_FILES = 100;

/** Characters in the name of a file or of a project. */
export const MAX_NAME_LENGTH = 80;

/** Characters in the program's command line. */
export const MAX_COMMAND_LINE = 1024;

/** Characters in the part of a shared link that holds the project. */
export const MAX_LINK_LENGTH = 256 * 1024;

/** What a procedure may use in building a project, for a run and after an edit. A command counts as 100. */
export const MAX_BUILD_INSTRUCTIONS = 100_000_000;
export const MAX_CHECK_INSTRUCTIONS = 2_000_000;

/** Lines that the terminal keeps. */
export const SCROLLBACK_LINES = 5000;

/** Call frames that the stack pane shows. */
export const MAX_FRAMES_SHOWN = 50;

/** Longwords of a frame's own data, and arguments, that the stack pane shows. */
export const MAX_CELLS_SHOWN = 16;

/** Instructions of one macro call that can be drawn. */
export const MAX_INSTRUCTIONS_OF_LINE = 200;

export const MAX_BREAKPOINTS_IN_FILE = 1000;
/** Characters in a change to a register or to memory. */
export const MAX_ASSIGNMENT_LENGTH = 200;
/** Rows of the symbol list. Its filter reaches the others. */
export const MAX_SYMBOLS_SHOWN = 300;
