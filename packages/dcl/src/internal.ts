// What a set of verbs needs.
export { Complaint, complaint, dclComplaint } from './complaint';
export { buildTimeOf, matchingFiles, outputName, stickyRequests } from './interpreter/file-lists';
export type { FoundFile } from './interpreter/file-names';
export type { Files } from './interpreter/files';
export type { Interpreter } from './interpreter/interpreter';
export type { Outcome, VerbRoutine, VerbSet } from './interpreter/verb';
export type { NameRequest, Task } from '@vaxkit/runtime/internal';

// The parsers alone, for the fuzzer.
export { evaluateList, type Scope } from './language/expressions';
export { Procedure } from './language/procedure';
export { readAssignment } from './language/statement';
export { scanLine, substituteAmpersands } from './language/substitution';
export { Description } from './mms/description';
export { Macros } from './mms/macros';
export { Reader } from './mms/reader';
