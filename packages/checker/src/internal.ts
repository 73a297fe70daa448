// What the debugger needs to explain a crash, and to report what it finds in a running program.
export { FACILITY } from './findings/finding';
export { type RunTimeKind, RUN_TIME_SEVERITIES } from './findings/kinds';
export { Silencing, withSilencingHint } from './findings/silencing';
export { HOW_TO_CALL } from './findings/wording';
export { argumentPositions } from './program/argument-positions';
export { storesIn } from './program/instruction-facts';
export { type StatementPlace, type Suspect, suspectsIn } from './suspects';
