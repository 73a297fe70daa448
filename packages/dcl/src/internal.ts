// What a set of verbs needs.
export { Complaint, complaint, dclComplaint } from './complaint';
export { buildTimeOf, matchingFiles, outputName, stickyRequests } from './interpreter/file-lists';
export type { FoundFile } from './interpreter/file-names';
export type { Files } from './interpreter/files';
export type { Interpreter } from './interpreter/interpreter';
export type { Outcome, VerbRoutine, VerbSet } from './interpreter/verb';
export type { NameRequest, Task } from '@vaxkit/runtime/internal';
