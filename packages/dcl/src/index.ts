export { Command, CommandProblem, compileDefinitions, parseCommand, readDefinitions } from '@vaxkit/cld';
export type { Explain } from './interpreter/images';
export type { Report } from './interpreter/messages';
export { commandInterpreter, type DclOptions, type InterpreterOptions, startInterpreter } from './start';
