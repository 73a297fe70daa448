/** The process control block, as longword indexes. Its address is physical. */
export const PCB_STACK_POINTERS = 0;
export const PCB_REGISTERS = 4;
export const PCB_PC = 18;
export const PCB_PSL = 19;
export const PCB_P0_BASE = 20;
export const PCB_P0_LENGTH = 21;
export const PCB_P1_BASE = 22;
export const PCB_P1_LENGTH = 23;
export const PCB_LONGWORDS = 24;

/** The AST level shares a longword with P0LR, and the performance monitor bit with P1LR. */
export const AST_LEVEL_SHIFT = 24;
export const AST_LEVEL_MASK = 7;
