/** Displays, pasteboards, keyboards and key tables: this many of each. */
export const MAX_OBJECTS = 4096;

/** The rows times the columns of one display, and of all of them. */
export const MAX_DISPLAY_CELLS = 1 << 20;
export const MAX_TOTAL_CELLS = 1 << 24;

/** As large as the terminal driver lets a terminal be. */
export const MAX_PASTEBOARD_ROWS = 255;
export const MAX_PASTEBOARD_COLUMNS = 511;

/** The manual's limit on a line of input. */
export const MAX_INPUT_LENGTH = 512;

export const MAX_MENU_CHOICES = 0xffff;
export const MAX_BELLS = 1000;

/** For a display's subprocess. The length is the manual's. */
export const MAX_COMMAND_LENGTH = 255;
export const MAX_WAITING_COMMANDS = 1024;

/** Characters in a file of key definitions. */
export const MAX_KEY_FILE_LENGTH = 1 << 20;
